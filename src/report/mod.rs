//! Views of results. Nothing here decides anything.

pub mod code;
pub mod design;
mod document;
pub mod export;
pub mod gain;
mod guesses;
pub mod paper;
pub mod proofs;
pub mod simulation;
pub mod teaching;

pub use document::{Detail, Document, Phrase, Tone, set_terminal_width};

/// `1 group`, `2 groups`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
