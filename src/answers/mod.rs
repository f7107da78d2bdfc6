//! Decisions and bounds, from designs, certificates and the block theorem.
#![deny(clippy::float_arithmetic, clippy::cast_possible_truncation)]

mod assumptions;
pub mod blocks;
pub mod bounds;
pub mod catalogue;
pub mod computation;
pub mod coq;
pub mod decision;
pub mod depth;
pub mod maximal;
pub mod shortfall;
pub mod standing;
#[cfg(test)]
mod tests;
pub mod verification;

pub use assumptions::{Assumption, assumptions};
