//! The least depth of decoding with one level of conditioning, and a design held against it.
//!
//! Fix some of K symbols so that the rest fall into groups. The fixed ones and a largest group are
//! searched jointly, so the depth is K less the *saving*: the symbols of all the other groups.

mod least;
mod search;
mod standing;

pub use least::{Basis, LeastDepth, MAX_SYMBOLS};
pub use standing::{Comparison, DepthStanding};
