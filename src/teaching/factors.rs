//! The kernel's monomials as the factors of f_i ⊗ X + Γ ⊗ Y.
//!
//! The generators' matrices put the 2×2 factor first, so f ⊗ X is `X.kron(f)` here.

use crate::algebra::{Gaussian, Matrix};
use crate::clifford::{Monomial, Phased};
use crate::kernel::{Antennas, Claim, Frame, Goal, Head};
use itertools::iproduct;

pub(super) type Complex = Matrix<Gaussian>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Letter {
    X,
    Y,
}

/// What one real coefficient multiplies: ± a Pauli matrix, inside X or Y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub letter: Letter,
    /// 0 for the identity, then σx, σy and σz.
    pub pauli: usize,
    pub negative: bool,
    /// Whether the paper's coefficient is j times the real one.
    pub imaginary: bool,
}

/// The kernel's frame for 2a − 1 groups of which `listed` are named.
pub(super) fn frame(antennas: Antennas, listed: usize) -> Result<Frame, String> {
    Frame::new(Claim { goal: Goal::Infeasible, antennas, offset: -1, sizes: vec![3; listed] })
        .map_err(|cause| cause.to_string())
}

pub(super) fn heads(a: usize, group: usize) -> Result<Vec<Head>, String> {
    Ok(frame(Antennas::Exactly(a), 2 * a - 1)?.heads(group))
}

pub(super) fn pauli(index: usize) -> Complex {
    let entries: [(usize, usize, u8); 2] = [
        [(0, 0, 0), (1, 1, 0)],
        [(0, 1, 0), (1, 0, 0)],
        [(0, 1, 3), (1, 0, 1)],
        [(0, 0, 0), (1, 1, 2)],
    ][index];
    Matrix::from_entries(2, 2, entries.map(|(row, col, turns)| (row, col, Gaussian::unit(turns))))
}

/// f_group ⊗ `small` or Γ ⊗ `small`.
pub(super) fn embedded(a: usize, group: usize, letter: Letter, small: &Complex) -> Complex {
    let large: Phased = match letter {
        Letter::X => Phased::new(0, Monomial::of((group > 0).then_some(group))),
        Letter::Y => Phased::anti_hermitian(Monomial::of(1..=2 * a - 2)),
    };
    small.kron(&large.matrix(a - 1))
}

pub(super) fn signed(matrix: &Complex, negative: bool) -> Complex {
    matrix.scaled(&Gaussian::unit(2 * u8::from(negative)))
}

/// The part of each of a group's columns, found by comparing matrices.
pub(super) fn parts(a: usize, group: usize) -> Result<Vec<Part>, String> {
    let part_of = |head: &Head| {
        let matrix: Complex = head.phased.matrix(a);
        let imaginary: bool = head.phased.quarter_turns % 2 == 1;
        iproduct!([Letter::X, Letter::Y], 0..4, [false, true])
            .find(|&(letter, index, negative)| {
                embedded(a, group, letter, &signed(&pauli(index), negative)) == matrix
            })
            .map(|(letter, pauli, negative)| Part { letter, pauli, negative, imaginary })
            .ok_or_else(|| format!("{} is neither f ⊗ X nor Γ ⊗ Y", head.phased))
    };
    heads(a, group)?.iter().map(part_of).collect()
}
