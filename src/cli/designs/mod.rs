//! The commands that read and write designs.

mod construct;
mod design;
mod reading;

pub use reading::{ReadArguments, load_constant, unreadable};

use super::output::{Answer, Failure};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a design with λ real symbols in each group, confirm it exactly and write it out
    Construct(construct::Arguments),
    /// Check your own design, from MATLAB, Python, LaTeX, plain text, JSON, .npy or .mat
    Design(design::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Answer, Failure> {
        match self {
            Self::Construct(arguments) => arguments.run(),
            Self::Design(arguments) => arguments.run(),
        }
    }
}
