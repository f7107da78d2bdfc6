//! Views of estimated error rates.

mod axes;
mod csv;
mod curves;
mod json;
mod marks;
mod numbers;
mod plot;
mod text;

pub use curves::{Curve, Curves};
pub use plot::Rate;
