//! Designs: their conditions, groups, constructions and coding gain.

pub mod analysis;
mod conditions;
pub mod gain;
mod standard;

pub use conditions::{Design, Fault, Weight, conflict_graph};
pub use standard::{MAX_A, standard_design};
