//! The main result: the largest number of groups for λ = 1 to 4, from both sides.

use super::coq::{CoqTheorem, MOST_GROUPS, MOST_GROUPS_THEOREM};
use super::{Assumption, assumptions};
use crate::algebra::in_parallel;
use crate::design::{
    AntennaCount, Effort, Evidence, Unbuilt, confirm_doubling, confirm_sign_product, construct,
};
use crate::kernel::{Antennas, Claim, Goal, Theorem};
use crate::search::{Certified, Meter, Stop, prove};
use itertools::Itertools;
use std::ops::RangeInclusive;

pub const LAMBDAS: RangeInclusive<usize> = 1..=4;
/// The least a at which all of those have a design of the standard kind.
pub const LEAST_A: usize = 2;
/// For the result about every a, the designs are also built one by one up to this.
const SAMPLED_A: usize = 16;

/// What is searched for: groups less 2a, and the sizes that are too much for that many.
const CLAIMS: [(isize, &[usize]); 3] = [(3, &[1, 1, 1, 1, 1]), (1, &[2, 2, 1]), (-1, &[3, 3, 3])];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Rejected,
    Undecided,
}

/// Numbers of groups, each less 2a; `None` where nothing was shown.
#[derive(Clone, Debug)]
pub struct Row {
    pub lambda: usize,
    pub constructed: Option<isize>,
    pub refuted: Option<isize>,
}

impl Row {
    /// The largest number of groups less 2a, if the two sides meet.
    pub fn largest(&self) -> Option<isize> {
        self.constructed.filter(|&most| self.refuted == Some(most + 1))
    }
}

#[derive(Debug)]
pub struct Verification {
    /// One a, or every a from [`LEAST_A`].
    pub a: Option<usize>,
    pub rows: Vec<Row>,
    pub proofs: Vec<(Claim, Result<Certified, Stop>)>,
    /// The a whose designs were all confirmed as matrices, and as monomials.
    pub on_matrices: Vec<usize>,
    pub on_monomials: Vec<usize>,
    /// Whether the steps that carry the designs to every a were checked and hold.
    pub by_induction: bool,
    /// What went wrong in the constructions.
    pub faults: Vec<String>,
}

impl Verification {
    pub fn theorems(&self) -> impl Iterator<Item = &Theorem> {
        self.proofs
            .iter()
            .filter_map(|(_, result)| result.as_ref().ok())
            .map(|found| &found.theorem)
    }

    pub fn assumed(&self) -> Vec<Assumption> {
        assumptions(self.theorems())
    }

    /// The theorem of Coq that has the same rows, if they are the same.
    pub fn in_coq(&self) -> Option<CoqTheorem> {
        self.rows.iter().map(Row::largest).eq(MOST_GROUPS.map(Some)).then_some(MOST_GROUPS_THEOREM)
    }

    pub fn verdict(&self) -> Verdict {
        let is_contradictory = |row: &Row| row.refuted.is_some() && row.constructed >= row.refuted;
        if !self.faults.is_empty()
            || self.rows.iter().any(is_contradictory)
            || self.proofs.iter().any(|proof| matches!(proof.1, Err(Stop::Rejected(_))))
        {
            Verdict::Rejected
        } else if self.rows.iter().all(|row| row.largest().is_some()) {
            Verdict::Proved
        } else {
            Verdict::Undecided
        }
    }

    /// The fewest groups of `lambda`, less 2a, that the theorems rule out for every a in scope.
    fn fewest_refuted(&self, lambda: usize) -> Option<isize> {
        let refutes = |offset: isize, a: usize| {
            // A theorem about a parity that covers the least a of that parity covers them all.
            let is_about_a_parity = |claim: &Claim| matches!(claim.antennas, Antennas::Parity(_));
            let mut usable = self
                .theorems()
                .filter(|t| self.a.is_some() || t.by_cases().is_some_and(is_about_a_parity));
            (2 * a)
                .checked_add_signed(offset)
                .is_some_and(|groups| usable.any(|t| t.refutes(a, &vec![lambda; groups])))
        };
        let scope: Vec<usize> = self.a.map_or(vec![LEAST_A, LEAST_A + 1], |a| vec![a]);
        let offsets = self.theorems().filter_map(Theorem::by_cases).map(|claim| claim.offset);
        offsets.filter(|&offset| scope.iter().all(|&a| refutes(offset, a))).min()
    }
}

/// The values of a at which the design for one λ was confirmed.
#[derive(Default)]
struct Confirmed {
    on_matrices: Vec<usize>,
    on_monomials: Vec<usize>,
}

impl Confirmed {
    /// Builds 2(a − k) + 2 groups of `lambda` for each a in scope, and gives that number less 2a.
    fn build(&mut self, only: Option<usize>, lambda: usize) -> Result<isize, Unbuilt> {
        let k: usize = confirm_sign_product(lambda)?;
        for a in only.map_or(LEAST_A..=SAMPLED_A, |a| a..=a) {
            let t: usize = a.checked_sub(k).ok_or(Unbuilt::Unreached)?;
            match construct(&AntennaCount::power_of_two(a), &vec![lambda; 2 * t + 2], Effort::Full)?
                .evidence
            {
                Evidence::Matrices(_) => self.on_matrices.push(a),
                Evidence::Monomials(_) => self.on_monomials.push(a),
            }
        }
        Ok(2 - 2 * k.cast_signed())
    }
}

/// Searches for the proofs, has them checked, and confirms the constructions.
pub fn verify(a: Option<usize>, meter: &Meter) -> Verification {
    let claims = CLAIMS.iter().flat_map(|&(offset, listed)| {
        let (scopes, groups) = match a {
            Some(a) => (vec![Antennas::Exactly(a)], (2 * a).saturating_add_signed(offset)),
            None => (vec![Antennas::Parity(0), Antennas::Parity(1)], listed.len()),
        };
        let sizes: Vec<usize> = listed.iter().copied().pad_using(groups, |_| 1).collect();
        scopes.into_iter().map(move |antennas| Claim {
            goal: Goal::Infeasible,
            antennas,
            offset,
            sizes: sizes.clone(),
        })
    });
    conclude(a, claims.map(|claim| (claim.clone(), prove(&claim, meter))).collect())
}

fn conclude(a: Option<usize>, proofs: Vec<(Claim, Result<Certified, Stop>)>) -> Verification {
    let mut result: Verification = Verification {
        a,
        proofs,
        rows: Vec::new(),
        on_matrices: Vec::new(),
        on_monomials: Vec::new(),
        by_induction: false,
        faults: Vec::new(),
    };
    result
        .faults
        .extend(confirm_doubling().err().map(|fault| format!("the doubling step: {fault}")));
    let build = |lambda: usize| {
        let mut confirmed: Confirmed = Confirmed::default();
        (lambda, confirmed.build(a, lambda), confirmed)
    };
    for (lambda, constructed, confirmed) in
        in_parallel(LAMBDAS.count(), &|k| build(LAMBDAS.start() + k))
    {
        result.on_matrices.extend(confirmed.on_matrices);
        result.on_monomials.extend(confirmed.on_monomials);
        result
            .faults
            .extend(constructed.as_ref().err().map(|fault| format!("λ = {lambda}: {fault}")));
        result.rows.push(Row {
            lambda,
            constructed: constructed.ok(),
            refuted: result.fewest_refuted(lambda),
        });
    }
    for list in [&mut result.on_matrices, &mut result.on_monomials] {
        let counts = list.iter().copied().sorted().dedup_with_count();
        *list = counts.filter(|&(count, _)| count == LAMBDAS.count()).map(|(_, a)| a).collect();
    }
    result.by_induction = a.is_none() && result.faults.is_empty();
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::check_certificate;

    fn verdict_with_last_proof(result: Result<Certified, Stop>) -> (Verdict, Vec<Option<isize>>) {
        let mut proofs = verify(None, &Meter::unlimited()).proofs;
        proofs.last_mut().unwrap().1 = result;
        let verification = conclude(None, proofs);
        (verification.verdict(), verification.rows.iter().map(Row::largest).collect())
    }

    #[test]
    fn a_missing_parity_leaves_the_result_undecided() {
        assert_eq!(
            verdict_with_last_proof(Err(Stop::OutOfTime)),
            (Verdict::Undecided, vec![Some(2), Some(0), None, None])
        );
    }

    #[test]
    fn a_proof_for_one_odd_a_does_not_stand_for_all() {
        let claim = Claim {
            goal: Goal::Infeasible,
            antennas: Antennas::Exactly(3),
            offset: -1,
            sizes: vec![3, 3, 3, 1, 1],
        };
        assert_eq!(
            verdict_with_last_proof(prove(&claim, &Meter::unlimited())).0,
            Verdict::Undecided
        );
    }

    #[test]
    fn a_design_that_a_theorem_refutes_rejects_the_result() {
        let mut verification = verify(Some(2), &Meter::unlimited());
        verification.rows[0].constructed = verification.rows[0].refuted;
        assert_eq!(verification.verdict(), Verdict::Rejected);
    }

    #[test]
    fn a_rejected_proof_rejects_the_result() {
        let rejection = check_certificate("").unwrap_err();
        assert_eq!(verdict_with_last_proof(Err(rejection.into())).0, Verdict::Rejected);
    }
}
