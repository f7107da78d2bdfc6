//! The chains of deductions for the paper's cases: in words, for a terminal and as JSON.

mod json;
mod terminal;
pub mod words;

pub use json::json;
pub use terminal::{overview, write};
