//! The commands that decide, bound, and check proofs.

mod bound;
mod check;
mod equations;
pub mod export;
mod prove;
mod verify;

use super::output::{Answer, Failure};
use crate::report::Detail;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Prove the paper's bounds afresh, for λ = 1 to 4 and every a
    Verify(verify::Arguments),
    /// Decide whether a design with given group sizes exists
    Prove(prove::Arguments),
    /// Check certificates and saved designs, with no search
    Check(check::Arguments),
    /// Find the most groups, their largest size, or the least depth
    Bound(bound::Arguments),
    /// Print the equations, or a proof's cases, for another solver
    Equations(equations::Arguments),
}

impl Command {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        match self {
            Self::Verify(arguments) => arguments.run(detail),
            Self::Prove(arguments) => arguments.run(detail),
            Self::Check(arguments) => arguments.run(detail),
            Self::Bound(arguments) => arguments.run(detail),
            Self::Equations(arguments) => arguments.run(),
        }
    }
}
