//! Designs that the audit shows, each checked as real matrices.

use super::Formula;
use crate::algebra::{Gaussian, Matrix};
use crate::design::Design;

/// A design that has passed all three conditions as real matrices with rational entries.
#[derive(Clone, Debug)]
pub struct Exhibit {
    pub a: usize,
    /// The weights as sums of monomials.
    pub weights: Design<Formula>,
    pub matrices: Design<Matrix<Gaussian>>,
}
