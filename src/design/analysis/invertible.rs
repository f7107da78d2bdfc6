//! Invertible matrices, which the bounds ask of weights that are not unitary: one in each group's
//! real span, or every weight.

use super::dense::is_clearly_invertible;
use super::modular::Residues;
use super::{Code, Facts, Float, Weights};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::{Matrix, Rational, Scalar, in_parallel};
use itertools::Itertools;

/// The weights that are tested one by one, times the cube of their side.
const MAX_WORK: usize = 1 << 30;
const PRIMES_FOR_A_WEIGHT: usize = 3;

/// The `(weight, coefficient)` of a sum.
pub type Member = Vec<(usize, i64)>;

/// What the search through the groups of a square code gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Invertible {
    /// One for each group.
    Found(Vec<Member>),
    /// The first group in which none was found. That does not prove that it has none.
    NotFound(usize),
}

/// The first weight, the sum of all, and then sums with ever larger scattered coefficients. If the
/// span has an invertible member, almost every sum is one.
fn trials(group: &[usize]) -> impl Iterator<Item = Member> {
    let mut next = super::seeded();
    let mut scattered = move |range: u64| ((next() >> 33) % range + 1) as i64;
    let sum = move |range: u64| group.iter().map(|&k| (k, scattered(range))).collect();
    std::iter::once(vec![(group[0], 1)]).chain([1, 9, 999, 999_999, 999_999].into_iter().map(sum))
}

fn sum<S: Scalar>(weights: &[Matrix<S>], member: &Member) -> Matrix<S> {
    Matrix::combination(weights, member.iter().map(|&(k, c)| (k, Rational::from(c).into())))
}

/// `Some` is a proof. Each trial has its own prime, in case one divides the determinant.
fn exactly_invertible(matrix: &Matrix<Cyclotomic>, trial: usize) -> Option<()> {
    let residues = Residues::of(&[matrix], trial)?;
    let mut rows = vec![vec![0; matrix.cols()]; matrix.rows()];
    for (row, col, x) in matrix.entries() {
        rows[row][col] = residues.with_conjugate(x)?[0];
    }
    residues.are_independent(rows).then_some(())
}

impl Invertible {
    pub fn of(code: &Code, groups: &[Vec<usize>]) -> Self {
        let is_invertible = |(trial, member): &(usize, Member)| match &code.weights {
            Weights::Exact(weights) => exactly_invertible(&sum(weights, member), *trial).is_some(),
            Weights::Numerical { weights, tolerance } => {
                is_clearly_invertible(&sum::<Float>(weights, member), *tolerance)
            }
        };
        let member = |(index, group): (usize, &Vec<usize>)| {
            trials(group).enumerate().find(is_invertible).map(|found| found.1).ok_or(index)
        };
        groups.iter().enumerate().map(member).try_collect().map_or_else(Self::NotFound, Self::Found)
    }
}

/// Why not every weight is known to be invertible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unconfirmed {
    /// The first that failed the test. That does not prove it singular.
    Weight(usize),
    TooLarge,
}

/// For a square code. A multiple of a unitary weight needs no test.
pub fn confirm_invertible_weights(code: &Code, facts: &Facts) -> Result<(), Unconfirmed> {
    let skewed = facts.not_unitary.iter().filter(|(_, scale)| scale.is_none());
    let skewed = skewed.map(|&(weight, _)| weight).collect_vec();
    if skewed.len() * code.shape().0.pow(3) > MAX_WORK {
        return Err(Unconfirmed::TooLarge);
    }
    let is_invertible = |k: usize| match &code.weights {
        Weights::Exact(weights) => {
            (0..PRIMES_FOR_A_WEIGHT).any(|trial| exactly_invertible(&weights[k], trial).is_some())
        }
        Weights::Numerical { weights, tolerance } => is_clearly_invertible(&weights[k], *tolerance),
    };
    let verdicts: Vec<bool> = in_parallel(skewed.len(), &|k| is_invertible(skewed[k]));
    let doubtful = verdicts.iter().position(|&is_invertible| !is_invertible);
    doubtful.map_or(Ok(()), |k| Err(Unconfirmed::Weight(skewed[k])))
}
