//! What a block of code in a document holds.

use crate::input::detect::Genre::Single;
use crate::input::detect::genre;
use crate::input::documents::canvas::Canvas;
use crate::input::options::Notation::{self, Latex, Matlab, Plain, Python};
use std::ops::Range;

/// What the tag of a block says of its language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    Missing,
    Text,
    Maths,
    Python,
    Matlab,
    Julia,
    Other,
}

impl Tag {
    /// The tag in what follows a fence or a directive, such as `python` or `{.matlab}`.
    pub fn parse(written: &str) -> Self {
        let word = written.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        match &*word.unwrap_or_default().to_lowercase() {
            "" => Self::Missing,
            "text" | "txt" | "plain" | "plaintext" | "none" => Self::Text,
            "math" | "latex" | "tex" => Self::Maths,
            "python" | "py" | "ipython" | "pycon" => Self::Python,
            "matlab" | "octave" | "m" => Self::Matlab,
            "julia" => Self::Julia,
            _ => Self::Other,
        }
    }
}

/// The notation of a block; nothing if it is no part of a design, as a shell session is not.
fn notation(code: &str, tag: Tag) -> Option<Notation> {
    let has_matrix = code.contains('[') || code.contains('|') && code.contains('=');
    let is_typed = has_matrix || code.trim().lines().all(|line| line.contains('='));
    Some(match (tag, genre(code)) {
        (Tag::Maths, _) | (Tag::Missing | Tag::Text, Single(Latex)) => Latex,
        (Tag::Python, _) | (Tag::Missing, Single(Python)) => Python,
        (Tag::Matlab, Single(Plain)) | (Tag::Julia, _) => Plain,
        (Tag::Matlab, _) => Matlab,
        (Tag::Missing, Single(Matlab)) if has_matrix && code.contains(";\n") => Matlab,
        (Tag::Missing | Tag::Text, _) if is_typed => Plain,
        _ => return None,
    })
}

/// Puts a block of the text in the layer of its language.
pub fn place(canvas: &mut Canvas, text: &str, block: Range<usize>, tag: Tag) {
    match notation(&text[block.clone()], tag) {
        Some(Latex) => {}
        Some(notation) => canvas.lift(block, notation),
        None => canvas.erase(block),
    }
}
