//! Diversity and coding gain with M-PAM.
//!
//! Weights of different groups are orthogonal, so ΔSᴴΔS is a sum of one positive semidefinite
//! matrix for each group. Its least rank and its least determinant are therefore reached by a
//! difference in a single group, and no codeword pairs are listed.
//!
//! The coding gain is the least det(ΔSᴴΔS)^(1/N) on N antennas, with the codewords scaled so that
//! an entry has average energy 1.

mod block;
mod complex;
mod constructed;
mod custom;
mod enclosure;
mod error;
mod factor;
mod group;
mod horner;
mod interval;
mod kruskemper;
mod ladder;
mod minimum;
mod pam;
mod pencil;
mod pivots;
mod polynomial;
mod product;
mod rotation;
mod scan;
mod screen;
mod signs;

pub use constructed::{CodeGain, constructed_gain};
pub use custom::{DesignGain, Ground, Signalling, design_gain};
pub use enclosure::{Enclosure, Radical};
pub use error::GainError;
pub use group::Signal;
pub use minimum::Minimum;
pub use pam::Pam;
pub use product::{product_distance, product_distance_without_zeros};
pub use rotation::Rotation;
