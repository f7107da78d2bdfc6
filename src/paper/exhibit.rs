//! Designs that the audit shows, each checked as real matrices.

use super::formula::{Element, Formula, Size};
use crate::algebra::{Gaussian, Matrix, Rational};
use crate::design::{Design, Fault};

/// A design that has passed all three conditions as real matrices with rational entries.
#[derive(Clone, Debug)]
pub struct Exhibit {
    pub a: usize,
    /// The weights as sums of monomials.
    pub weights: Design<Formula>,
    pub matrices: Design<Matrix<Gaussian>>,
}

impl Exhibit {
    /// The weights must hold no unknown.
    pub(super) fn checked(a: usize, design: &Design<Element>) -> Result<Self, Fault> {
        let matrices: Design<Matrix<Gaussian>> =
            design.map(|weight| weight.matrix(a).expect("a weight holds no unknown"));
        confirm_as_real(&matrices)?;
        Ok(Self { a, weights: design.map(|weight| weight.formula(Size::Exactly(a))), matrices })
    }
}

/// Writes each x + jy as the block (x, −y; y, x), and checks the design over the rationals.
pub(super) fn confirm_as_real(design: &Design<Matrix<Gaussian>>) -> Result<(), Fault> {
    let as_real = |matrix: &Matrix<Gaussian>| -> Matrix<Rational> {
        let blocks = matrix.entries().flat_map(|(row, col, z)| {
            let block =
                [(0, 0, z.re.clone()), (0, 1, -&z.im), (1, 0, z.im.clone()), (1, 1, z.re.clone())];
            block.map(|(down, across, value)| (2 * row + down, 2 * col + across, value))
        });
        Matrix::from_entries(2 * matrix.rows(), 2 * matrix.cols(), blocks)
    };
    design.map(as_real).confirm()
}
