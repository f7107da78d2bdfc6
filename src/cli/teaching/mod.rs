//! The commands for teaching.

mod explain;
mod report;

use super::output::{Answer, Exit, Failure};
use crate::report::Detail;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Explain a claim, a case of the proof, a term or a product
    Explain(explain::Arguments),
    /// Write one self-contained HTML page that teaches the proof
    Report(report::Arguments),
}

impl Command {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        match self {
            Self::Explain(arguments) => arguments.run(detail),
            Self::Report(arguments) => arguments.run(),
        }
    }
}

fn failed_check(cause: String) -> Failure {
    Failure { message: format!("error: a check failed: {cause}"), exit: Exit::Rejected }
}
