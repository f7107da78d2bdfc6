//! The commands for coding gain and for teaching.

use super::output::{Answer, Failure};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Answer, Failure> {
        match self {}
    }
}
