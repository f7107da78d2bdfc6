//! Designs: their conditions, groups, constructions and coding gain.

pub mod analysis;
mod blocks;
mod conditions;
mod construction;
pub mod gain;
mod induction;
mod standard;
mod tensor;

pub use conditions::{Design, Fault, conflict_graph};
pub use construction::{Construction, Evidence, MAX_MATRIX_A, Method, Unbuilt, construct};
pub use induction::{confirm_doubling, confirm_sign_product};
pub use standard::{MAX_A, standard_design};
