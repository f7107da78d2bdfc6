//! The rules of inference, one file for each family.

mod algebra;
mod symmetry;
mod vectors;
mod weights;

pub use algebra::Facts;
pub use vectors::Space;
