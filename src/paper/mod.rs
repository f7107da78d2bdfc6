//! The claims of arXiv:1104.5117, each with the check that gives its status.

mod claim;
mod deduce;
mod exhibit;
mod formula;
mod patterns;

pub use claim::{Argument, Claim, Evidence, Line, Statement, Status, Verdict};
pub use deduce::Deduction;
pub use exhibit::Exhibit;
pub use formula::Formula;
pub use patterns::{DIRECTIONS, Kind, Pattern, Patterns, Support, ThirdGroup, VECTORS, Witness};

/// Every claim with its status.
#[derive(Clone, Debug)]
pub struct Audit {
    /// In the paper's order.
    pub claims: Vec<Claim>,
    /// For both parities of a.
    pub patterns: Patterns,
    /// The design with group sizes 2, 3, 3 on four antennas in which a_21 = a_25 = 0.
    pub counterexample: Exhibit,
}
