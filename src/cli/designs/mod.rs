//! The commands that read and write designs.

mod code;
mod construct;
mod design;
mod gain;
mod reading;
mod simulate;
mod sizes;

pub use reading::unreadable;

use super::output::{Answer, Failure};
use crate::report::Detail;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a design, confirm it exactly and write it out
    Construct(construct::Arguments),
    /// Make a full-diversity code, from sizes or your own design
    Code(Box<code::Arguments>),
    /// Analyse a design in MATLAB, Python, LaTeX, text or an array file
    Design(design::Arguments),
    /// Find the diversity and coding gain of codes, and compare them
    Gain(gain::Arguments),
    /// Estimate error rates over a fading channel, and plot them
    Simulate(simulate::Arguments),
}

impl Command {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        match self {
            Self::Construct(arguments) => arguments.run(),
            Self::Code(arguments) => arguments.run(detail),
            Self::Design(arguments) => arguments.run(detail),
            Self::Gain(arguments) => arguments.run(detail),
            Self::Simulate(arguments) => arguments.run(detail),
        }
    }
}
