//! Exact numbers, polynomials, matrices and rank.
#![deny(clippy::float_arithmetic, clippy::cast_possible_truncation)]

pub mod cyclotomic;
mod gaussian;
pub mod gf2;
mod matrix;
mod order;
mod pages;
mod parallel;
mod poly;
mod rank;
mod rational;
mod scalar;
mod substitution;
mod vectors;

pub use gaussian::Gaussian;
pub use matrix::Matrix;
pub use order::InOrder;
pub use pages::Pages;
pub use parallel::in_parallel;
pub use poly::{Poly, Powers, Unknown};
pub use rank::{Span, real_span};
pub use rational::Rational;
pub use scalar::Scalar;
pub use vectors::Vectors;
