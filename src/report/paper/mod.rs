//! Views of the audit and of the support patterns.

mod audit;
mod errata;
mod evidence;
mod graph;
pub mod json;
mod patterns;

pub use audit::{add_claim, claim, in_full, overview, tally};
pub use errata::errata;
pub use graph::dot;
pub use patterns::patterns;
