//! Exact verifier of the rate bounds for unitary-weight space-time block codes.

mod algebra;
mod cli;
mod clifford;
mod design;
mod input;
mod kernel;
mod paper;
mod report;
mod search;
mod teaching;
#[cfg(test)]
mod testing;

pub use cli::run_command_line;
pub use clifford::Monomial;
pub use kernel::{Rejection, Theorem, check_certificate};
pub use search::decision::find_certificate;
