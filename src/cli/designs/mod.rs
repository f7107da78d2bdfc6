//! The commands that read and write designs.

use super::output::{Answer, Failure};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Answer, Failure> {
        match self {}
    }
}
