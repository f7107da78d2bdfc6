//! Clifford monomials as bitmasks and their matrices.
//!
//! The generators F1, F2, … anticommute, are anti-Hermitian and square to −I.
//! Bit `k` of a mask stands for F(k+1), and a monomial lists its generators in ascending order.
#![deny(clippy::float_arithmetic, clippy::cast_possible_truncation)]

mod matrices;
mod monomial;
mod names;
mod phased;

pub use monomial::Monomial;
pub use phased::Phased;
