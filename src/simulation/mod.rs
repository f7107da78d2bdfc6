//! Error rates over a fading channel, estimated by sending random codewords. Nothing here is proof.
//!
//! Y = X·H + N, with H and N independent complex Gaussian, and H known and constant over a
//! codeword. An entry of X has average energy 1, and the SNR is that of each receive antenna in
//! each time slot. The decoder is maximum likelihood, in double precision.

// The hot loops count by index: without link-time optimisation, `zip` is a call.
#![allow(clippy::needless_range_loop)]

mod alphabet;
mod channel;
mod error;
mod estimate;
mod forms;
mod lanes;
mod link;
mod metric;
mod order;
mod point;
mod points;
mod probe;
mod snr;
mod sphere;
mod tally;
#[cfg(test)]
mod tests;
mod trial;
mod weights;

pub use alphabet::Alphabet;
pub use error::SimulationError;
pub use estimate::{CONFIDENCE, Estimate};
pub use link::{Link, ORTHOGONAL};
pub use point::{Effort, Observer, Point, Unobserved};
pub use snr::Snr;
