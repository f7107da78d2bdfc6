//! The commands for coding gain and for teaching.

mod gain;

use super::output::{Answer, Failure};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Diversity and coding gain with M-PAM, of a constructed code or of your own design
    Gain(gain::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Answer, Failure> {
        match self {
            Self::Gain(arguments) => arguments.run(),
        }
    }
}
