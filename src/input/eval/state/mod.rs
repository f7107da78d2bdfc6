//! The parts of the evaluator's state.

mod budget;
mod context;
mod control;
mod file;
mod findings;
mod symbols;
mod variables;

pub use budget::Budget;
pub use context::{Context, Lineage};
pub use control::{Call, Control, Mode, Way};
pub use file::File;
pub use findings::{Findings, Note, Record, Survey};
pub use symbols::{IndexKey, Key, Stream, Symbols, Trial};
pub use variables::{FUNCTIONS, Home, SCRIPT, Scopes, Variable, Variables};
