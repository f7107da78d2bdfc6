//! The support patterns that Step 3 sets out to list, each with a witness.

use super::{Deduction, Exhibit};
use crate::algebra::Gaussian;

/// Which of the 8 coefficients of a_2, a_3, c_2 and c_3 are not zero, in the paper's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Support(pub [[bool; 8]; 4]);

/// The names of the four vectors of a [`Support`].
pub const VECTORS: [&str; 4] = ["a_2", "a_3", "c_2", "c_3"];

impl Support {
    /// Four strings such as `11001100`.
    pub fn strings(&self) -> [String; 4] {
        self.0.map(|vector| {
            vector
                .iter()
                .map(|&used| if used { '1' } else { '0' })
                .collect()
        })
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
}
