//! A confirmed design with given group sizes, from whichever known construction reaches them.

use super::blocks::{self, Block};
use super::conditions::{Design, Fault, Weight};
use super::standard::standard_design;
use super::tensor::{Tensor, Term};
use crate::algebra::{Gaussian, Matrix};
use crate::clifford::Phased;

/// The largest a whose matrices are built.
pub const MAX_MATRIX_A: usize = 8;
/// X and Y of a block sum have at most 2 to this power rows.
const MAX_SIDE_EXPONENT: usize = 7;
/// Confirming costs about the square of the number of weights times the rows of each.
const MAX_WORK: usize = 1 << 27;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Method {
    /// Theorem 2, or its analogue for another power of two.
    Standard,
    /// The sizes of the diagonal blocks.
    BlockSum(Vec<usize>),
}

/// The weights that were confirmed.
#[derive(Clone, Debug)]
pub enum Evidence {
    Matrices(Design<Matrix<Gaussian>>),
    /// Formulas in the generators, for an a whose matrices are too large.
    Monomials(Design<String>),
}

/// A design that passed all three conditions. Only [`construct`] makes one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction {
    pub method: Method,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unbuilt {
    #[error("no known construction reaches these sizes")]
    Unreached,
    #[error("a construction may reach these sizes, but it is too large to confirm")]
    TooLarge,
    #[error("the construction has other sizes than were asked for")]
    Misshapen,
    #[error("the construction failed its own check: {0}")]
    Faulty(#[from] Fault),
}

impl Construction {
    pub fn sizes(&self) -> Vec<usize> {
        match &self.evidence {
            Evidence::Matrices(design) => design.sizes(),
            Evidence::Monomials(design) => design.sizes(),
        }
    }
}

/// A design on 2^a antennas whose groups have these sizes, in this order.
pub fn construct(a: usize, sizes: &[usize]) -> Result<Construction, Unbuilt> {
    let largest: usize = sizes.iter().copied().max().ok_or(Unbuilt::Unreached)?;
    let t: usize = (sizes.len() - 1) / 2;
    let room: usize = a.checked_sub(t).ok_or(Unbuilt::Unreached)?;
    let affordable = |side: usize| {
        let rows: usize = if a <= MAX_MATRIX_A { 1 << a } else { side };
        (sizes.iter().sum::<usize>().saturating_pow(2).saturating_mul(rows) <= MAX_WORK)
            .then_some(())
            .ok_or(Unbuilt::TooLarge)
    };
    if largest.next_power_of_two().ilog2() as usize <= room {
        affordable(1)?;
        let mut design = standard_design(a, largest).ok_or(Unbuilt::Unreached)?;
        design.groups.truncate(sizes.len());
        design.groups.iter_mut().zip(sizes).for_each(|(group, &size)| group.truncate(size));
        return confirmed((a, sizes), Method::Standard, &design, least_exponent, |weight| {
            weight.matrix(a)
        });
    }
    let smallest_split: Option<Vec<Block>> =
        (0..=room.min(MAX_SIDE_EXPONENT)).find_map(|exponent| blocks::split(1 << exponent, sizes));
    let split: Vec<Block> = smallest_split.ok_or(if room > MAX_SIDE_EXPONENT {
        Unbuilt::TooLarge
    } else {
        Unbuilt::Unreached
    })?;
    let block_sizes: Vec<usize> = split.iter().map(|block| block.size).collect();
    affordable(block_sizes.iter().sum())?;
    let exponent = |weight: &Tensor| -> usize {
        let of_term = |(x, monomial): &Term| {
            x.rows().next_power_of_two().ilog2() as usize + t.max(least_exponent(monomial))
        };
        weight.0.iter().map(of_term).max().unwrap_or(0)
    };
    confirmed(
        (a, sizes),
        Method::BlockSum(block_sizes),
        &blocks::design(&split, sizes),
        exponent,
        |weight| weight.matrix(t, a),
    )
}

/// `exponent` gives the least a at which a weight exists.
fn confirmed<W: Weight + ToString>(
    (a, sizes): (usize, &[usize]),
    method: Method,
    design: &Design<W>,
    exponent: impl Fn(&W) -> usize,
    matrix: impl Fn(&W) -> Matrix<Gaussian>,
) -> Result<Construction, Unbuilt> {
    if design.sizes() != sizes || design.groups.iter().flatten().any(|weight| exponent(weight) > a)
    {
        return Err(Unbuilt::Misshapen);
    }
    let evidence: Evidence = if a <= MAX_MATRIX_A {
        let matrices: Design<Matrix<Gaussian>> = design.map(matrix);
        matrices.confirm().map(|()| Evidence::Matrices(matrices))?
    } else {
        design.confirm().map(|()| Evidence::Monomials(design.map(W::to_string)))?
    };
    Ok(Construction { method, evidence })
}

/// A monomial in the first 2t generators has matrices of size 2^t.
fn least_exponent(weight: &Phased) -> usize {
    weight.monomial.generators().last().unwrap_or(0).div_ceil(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_design_of_other_sizes_or_on_more_antennas_is_not_the_answer() {
        let design = standard_design(10, 2).unwrap();
        let answer = |a, sizes: &[usize]| {
            confirmed((a, sizes), Method::Standard, &design, least_exponent, |w| w.matrix(a)).err()
        };
        assert_eq!(answer(10, &[2; 20]), None);
        assert_eq!(answer(10, &[2; 21]), Some(Unbuilt::Misshapen));
        assert_eq!(answer(9, &[2; 20]), Some(Unbuilt::Misshapen));
    }
}
