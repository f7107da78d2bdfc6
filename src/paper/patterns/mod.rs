//! The support patterns that Step 3 sets out to list, each with a witness.

mod third_group;
mod witness;

pub(super) use witness::two_groups_of_three;

use super::derive::coefficients;
use super::printed::{Printed, Section};
use super::{AuditError, Deduction, Exhibit, theorem_of};
use crate::algebra::Gaussian;
use crate::answers::{Assumption, assumptions, catalogue};
use itertools::Itertools;
use std::collections::BTreeSet;

/// Past this a, a witness is checked as matrices at the least a of the same parity.
const MAX_MATRIX_A: usize = 4;

/// Which of the 8 coefficients of a_2, a_3, c_2 and c_3 are not zero, in the paper's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Support(pub [[bool; 8]; 4]);

/// The names of the four vectors of a [`Support`].
pub const VECTORS: [&str; 4] = ["a_2", "a_3", "c_2", "c_3"];

impl Support {
    /// Whether a coefficient such as `a_21` is non-zero. `None` for any other name.
    pub fn uses(&self, name: &str) -> Option<bool> {
        let vector: usize = VECTORS.iter().position(|vector| name.starts_with(vector))?;
        let place: usize = coefficients(VECTORS[vector]).iter().position(|known| known == name)?;
        Some(self.0[vector][place])
    }

    /// Four strings such as `11001100`.
    pub fn strings(&self) -> [String; 4] {
        self.0.map(|vector| vector.iter().map(|&used| if used { '1' } else { '0' }).collect())
    }
}

/// The two kinds of second and third weight that occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// Coefficients 1 and 5 are not zero, and neither are both of each pair on the axis.
    Generic,
    /// The group's first weight times a matrix of signs: only coefficients among 4, 6 and 7.
    Sign,
}

/// The pairs of coefficients, Y's then X's, that belong to each of the three directions.
pub const DIRECTIONS: [(usize, usize); 3] = [(2, 6), (3, 7), (8, 4)];

/// A support pattern that has a solution.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub support: Support,
    /// Its number in the list that ends Step 3, if it is there.
    pub in_paper: Option<usize>,
    /// Which of the [`DIRECTIONS`] the common axis of all four weights has a part in.
    pub axis: [bool; 3],
    pub kinds: [Kind; 4],
    /// One for each parity of a that was asked for, even first.
    pub witnesses: Vec<Witness>,
    pub third_group: ThirdGroup,
}

/// An exact solution with a given support.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The vectors a_2, a_3, c_2 and c_3. They serve every a of this parity.
    pub coefficients: [[Gaussian; 8]; 4],
    /// The design that they make, with two weights in every other group.
    pub exhibit: Exhibit,
}

/// Why no solution with a given support leaves room for a third group of three.
#[derive(Clone, Debug)]
pub struct ThirdGroup {
    /// What follows for the coefficients b_k1 … b_k8 of any weight of that group.
    pub steps: Vec<Deduction>,
    /// The coefficients that stay free, and so the most weights that the group can have.
    pub free: Vec<String>,
}

/// Every support pattern that has a solution.
#[derive(Clone, Debug)]
pub struct Patterns {
    /// The a that was asked for, or `None` for every a ≥ 2.
    pub a: Option<usize>,
    /// The paper's first, in its order; then by kinds, and by axis in the same order.
    pub patterns: Vec<Pattern>,
    /// The certificates which show that no other pattern has a solution.
    pub certificates: Vec<String>,
    /// What those certificates rest on.
    pub assumed: Vec<Assumption>,
}

impl Patterns {
    pub(super) fn find(a: Option<usize>, printed: &Printed) -> Result<Self, AuditError> {
        let sizes: Vec<usize> = match a {
            None => vec![2, 3],
            Some(a @ ..=1) => return Err(AuditError::TooFewAntennas(a)),
            Some(a) => vec![if a <= MAX_MATRIX_A { a } else { 2 + a % 2 }],
        };
        let listed: Vec<Support> = listed_in(printed.section("step-3"))?;
        let constraints = third_group::constraints();
        let mut patterns: Vec<Pattern> = Vec::new();
        for &size in &sizes {
            let mut open: BTreeSet<[String; 4]> =
                theorem_of(catalogue::supports(size))?.supports().clone();
            for candidate in witness::candidates(size) {
                let support: Support = candidate.support();
                let Ok(witness) = candidate.checked() else {
                    continue;
                };
                if !open.remove(&support.strings()) {
                    return Err(AuditError::Inconsistent(format!(
                        "{support} has a witness but was ruled out"
                    )));
                }
                match patterns.iter_mut().find(|pattern| pattern.support == support) {
                    Some(pattern) => pattern.witnesses.push(witness),
                    None => patterns.push(Pattern {
                        support,
                        in_paper: listed
                            .iter()
                            .position(|known| *known == support)
                            .map(|place| place + 1),
                        axis: candidate.axis,
                        kinds: candidate.kinds,
                        witnesses: vec![witness],
                        third_group: third_group::third_group(&constraints, &support),
                    }),
                }
            }
            if let Some(support) = open.first() {
                return Err(AuditError::NoWitness(support.join(" ")));
            }
        }
        let certificates =
            sizes.iter().map(|&size| catalogue::supports(size).path.into()).collect();
        let theorems: Vec<_> =
            sizes.iter().map(|&size| theorem_of(catalogue::supports(size))).try_collect()?;
        Ok(Self { a, patterns, certificates, assumed: assumptions(theorems) })
    }
}

impl std::fmt::Display for Support {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.strings().join(" "))
    }
}

/// The patterns of a printed list, in which all vectors have their zeros in the same places.
pub(super) fn listed_in(section: Section) -> Result<Vec<Support>, AuditError> {
    section.optional("zeros", |text| {
        let places =
            text.split_whitespace().filter(|word| *word != "none").map(str::parse::<usize>);
        let zeros: Vec<usize> = places.try_collect().map_err(|cause| cause.to_string())?;
        Ok(Support([std::array::from_fn(|place| !zeros.contains(&(place + 1))); 4]))
    })
}

/// The pattern with the fewest non-zero coefficients; of equals, the one with the shortest monomials.
pub(super) fn simplest<'a>(patterns: impl Iterator<Item = &'a Pattern>) -> Option<&'a Pattern> {
    patterns.min_by_key(|pattern| {
        (pattern.support.0.iter().flatten().filter(|&&used| used).count(), pattern.axis)
    })
}
