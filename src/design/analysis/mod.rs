//! What can be said about a list of weights that a user brings.

mod code;
mod facts;
mod float;
mod independence;
mod products;

pub use code::{Code, Layout, Part, RealSymbol, Weights};
pub use facts::{Facts, has_redundant_imaginary_parts};
pub use float::Float;
