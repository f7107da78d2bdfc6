//! Diversity and coding gain with M-PAM.
//!
//! Weights of different groups are orthogonal, so ΔSᴴΔS is a sum of one positive semidefinite
//! matrix for each group. Its least rank and its least determinant are therefore reached by a
//! difference in a single group, and no codeword pairs are listed.
//!
//! The coding gain is the least det(ΔSᴴΔS)^(1/N) on N antennas, with the codewords scaled so that
//! an entry has average energy 1.

mod complex;
mod constructed;
mod custom;
mod enclosure;
mod error;
mod group;
mod interval;
mod kruskemper;
mod pam;
mod product;
mod rotation;
mod signs;

pub use constructed::{CodeGain, constructed_gain};
pub use custom::{DesignGain, Signalling, design_gain};
pub use enclosure::{Enclosure, Radical};
pub use error::GainError;
pub use group::Signal;
pub use pam::Pam;
pub use product::{Minimum, product_distance, product_distance_without_zeros};
pub use rotation::Rotation;
