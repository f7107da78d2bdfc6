//! Designs: their conditions, groups, constructions, signal sets and coding gain.

pub mod analysis;
mod antennas;
mod blocks;
mod conditions;
mod construction;
pub mod gain;
mod induction;
pub mod signal;
pub mod split;
mod standard;
mod tensor;

pub use antennas::AntennaCount;
pub use conditions::{Design, Fault, conflict_graph};
pub use construction::{
    Construction, Effort, Evidence, MAX_MATRIX_ROWS, Method, Unbuilt, can_construct, construct,
};
pub use induction::{confirm_doubling, confirm_sign_product};
pub use standard::{MAX_A, standard_design, standard_groups};
