//! The steps of a certificate. Columns and equations count from 0 here, and from 1 in the text.

use super::limits;
use crate::algebra::{Poly, Rational, Unknown};

/// `poly = 0` or `poly != 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub poly: Poly,
    pub is_zero: bool,
}

/// The sum of `multiplier · fact` over equations, divided by `over`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combination {
    pub terms: Vec<(Poly, usize)>,
    pub over: Rational,
}

/// A fact that the kernel derives from the claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    /// An equation of AᴴB + BᴴA = 0, for vectors of two groups.
    Cross { vectors: [usize; 2], equation: usize },
    /// An equation of AᴴA = I, for a weight.
    Unitary { vector: usize, equation: usize },
    /// Two eigenvalues that `diagonal` set apart differ.
    Distinct { vector: usize, columns: [usize; 2] },
    /// One coordinate of a weight, in terms of its group's echelon basis.
    Span { vector: usize, column: usize },
    /// A group's two later weights have a non-zero determinant at its pivots.
    Independent { group: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    Given(Given),
    /// The stated polynomial is the combination.
    Combine(Combination),
    /// The stated polynomial times the `nonzero` one is the `equation`.
    Cancel {
        equation: usize,
        nonzero: usize,
    },
    /// The `equation` is the sum of `weight · root²` divided by `over`, and one root is stated.
    Squares {
        equation: usize,
        squares: Vec<(Rational, Poly)>,
        over: Rational,
    },
    /// The stated polynomial times `cofactor` is a combination with one non-zero term, its first.
    Factor {
        cofactor: Poly,
        of: Combination,
    },
}

/// A rule whose cases differ in the vectors that they take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Division {
    /// Cases `one`, with a new row of the group's echelon basis, and `zero`.
    Pivot { vector: usize, group: usize, column: usize },
    /// A non-zero vector that vanishes at `zeros`, with a case for each leading column.
    Pick { vector: usize, group: usize, zeros: Vec<usize> },
    /// The first weight of the first free group, with a case for each signature.
    Signature { vector: usize },
    /// Case `scalar`, and a case for each way in which a vector's eigenvalues cut the blocks.
    Diagonal { vector: usize, group: usize, part: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Derive {
        number: usize,
        fact: Fact,
        reason: Reason,
    },
    /// Cases `zero` and `nonzero`, in each of which the hypothesis is fact `number`.
    Split {
        number: usize,
        poly: Poly,
    },
    Divide(Division),
    /// Opens the next case of the latest rule that has one left.
    Case(String),
    /// Closes a case by the fact `1 = 0` or `0 != 0`.
    Absurd(usize),
    /// Closes a case in which the group needs more rows than it has columns left.
    Crowded(usize),
    /// Closes a case in which the four weights have these supports.
    Support([String; 4]),
}

const STRIDE: usize = limits::INDEX + 1;

/// The unknown for one coordinate of a vector. Both numbers are within [`limits::INDEX`].
pub fn unknown_at(vector: usize, column: usize) -> Unknown {
    assert!(vector < STRIDE && column < STRIDE);
    Unknown::try_from(vector * STRIDE + column).expect("two bytes fit")
}

/// The inverse of [`unknown_at`].
pub fn vector_and_column(unknown: Unknown) -> (usize, usize) {
    (unknown as usize / STRIDE, unknown as usize % STRIDE)
}
