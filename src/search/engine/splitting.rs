//! Case splits on whether a polynomial is zero.

use super::known::{Known, Why, next_serial};
use super::shapes::{common_factors, exact_quotient};
use super::system::System;
use crate::algebra::{Poly, Unknown};
use crate::search::budget::{Meter, Stop};
use crate::search::proof::{Ending, Proof};
use itertools::Itertools;
use std::cmp::Reverse;
use std::rc::Rc;

/// Rounds of completion between one split and the next.
const ROUNDS: usize = 8;

/// A proof that the system has no real solution, with at most `depth` splits inside one another.
pub fn refute(mut system: System, depth: usize, meter: &Meter) -> Result<Proof, Stop> {
    for round in 0..=ROUNDS {
        meter.tick()?;
        if let Err(absurd) = system.simplify() {
            return Ok(Proof::absurd(absurd));
        }
        // Splitting a product is cheap and reads well, so completion waits until none is left.
        let has_product: bool =
            system.equations.iter().any(|known| common_factors(known.poly()).next().is_some());
        if round == ROUNDS
            || (has_product && depth > 0)
            || !(system.interreduce() || system.cancel_leading_terms())
        {
            break;
        }
    }
    let unknown: Unknown = system.best_split().filter(|_| depth > 0).ok_or(Stop::Stuck)?;
    split_on(&system, &Poly::unknown(unknown), |case, _| refute(case, depth - 1, meter))
}

/// Closes both cases with `close`. If one case does not use its hypothesis, that is the proof.
pub fn split_on(
    system: &System,
    poly: &Poly,
    mut close: impl FnMut(System, &Rc<Known>) -> Result<Proof, Stop>,
) -> Result<Proof, Stop> {
    let mut cases: Vec<(Rc<Known>, Proof)> = Vec::new();
    for is_zero in [true, false] {
        let hypothesis: Rc<Known> = Known::new(poly.clone(), is_zero, Why::Hypothesis);
        let mut case: System = system.clone();
        case.add(hypothesis.clone());
        let start: u64 = next_serial();
        let mut proof: Proof = close(case, &hypothesis)?.stating_from(start);
        if !proof.discharge(&hypothesis) {
            return Ok(proof);
        }
        cases.push((hypothesis, proof));
    }
    Ok(Proof::new(Ending::Split(cases)))
}

impl System {
    /// Each p for which some equation says `p · x = 0`, with x wanted and nothing in p wanted.
    pub fn cofactors(&self, is_wanted: impl Fn(Unknown) -> bool) -> impl Iterator<Item = Poly> {
        self.equations.iter().filter_map(move |known| {
            let x: Unknown = common_factors(known.poly()).find(|&x| is_wanted(x))?;
            exact_quotient(known.poly(), &Poly::unknown(x))
                .filter(|rest| !rest.unknowns().any(&is_wanted))
        })
    }

    /// An unknown that divides many short equations; failing that, one that is in many.
    fn best_split(&self) -> Option<Unknown> {
        let score = |known: &Rc<Known>| -> usize {
            720 / known.poly().terms().len() / known.poly().degree()
        };
        let factors = self
            .equations
            .iter()
            .flat_map(|e| common_factors(e.poly()).map(|x| (x, (score(e), 0))));
        let present =
            self.equations.iter().flat_map(|e| e.poly().unknowns().map(|x| (x, (0, score(e)))));
        let totals = factors
            .chain(present)
            .into_grouping_map()
            .reduce(|sum, _, add| (sum.0 + add.0, sum.1 + add.1));
        let undecided = totals.into_iter().filter(|&(x, _)| !self.is_nonzero(&Poly::unknown(x)));
        undecided.max_by_key(|&(x, total)| (total, Reverse(x))).map(|(x, _)| x)
    }
}
