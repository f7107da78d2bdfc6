//! What the user asks to have run.

use std::path::PathBuf;
use std::time::Duration;

/// What to evaluate in a user's file, and with what.
#[derive(Clone, Debug)]
pub struct Run {
    /// In the file's language.
    pub expression: String,
    /// The length of the vector `s` of symbols. Without it the value is a list of weights.
    pub inputs: Option<usize>,
    /// In place of the Python, Octave or MATLAB on the `PATH`.
    pub interpreter: Option<PathBuf>,
    /// How long the interpreter may take.
    pub timeout: Duration,
}
