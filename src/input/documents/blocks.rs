//! What a block of code in a document holds.

use crate::input::cues::prose_blocks::announces_output;
use crate::input::detect::Genre::Single;
use crate::input::detect::genre;
use crate::input::documents::canvas::{Canvas, Reason};
use crate::input::options::Notation::{self, Latex, Matlab, Plain, Python};
use crate::input::pattern::regex;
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

/// How many bytes before a block are looked at for the words that bring it in.
const MAX_INTRODUCTION: usize = 200;

/// Finds two lines of entries with only spaces between them, such as `s1 s2` above `-s2* s1*`.
///
/// If an entry is conjugated, a line may also start with a label or a name.
fn has_bare_rows(code: &str) -> bool {
    let entry = regex!(r"^(conj|sqrt|exp|pi|[ij]?\pL(_?\d+|\b)|[-+*/^'().,;√·\d\pM])+$");
    let has_conjugate = regex!(r"\b\pL_?\d*\^?[*'](\s|$)|conj\(").is_match(code);
    let is_row = |line: &&str| {
        let mut fields: Vec<&str> = line.split_whitespace().filter(|&field| field != "|").collect();
        if has_conjugate && fields.len() > 2 {
            fields.remove(0);
        }
        fields.len() > 1
            && fields.iter().all(|field| entry.is_match(field))
            && fields.iter().any(|field| regex!(r"\b[ij]?[a-hk-z](_?\d+|\b)").is_match(field))
    };
    code.lines().filter(is_row).count() > 1
}

/// Finds what a program printed: it has a banner or a shell's prompt, or the prose announces it.
///
/// One that has symbols or numbered matrices may be the design, or change it, and so is read.
fn is_output(code: &str, before: &str) -> bool {
    let near = &before[before.floor_char_boundary(before.len().saturating_sub(MAX_INTRODUCTION))..];
    let introduction = regex!(r"(```|~~~|\.\. code).*\s*$").replace(near, "");
    let has_banner = regex!(r"(?m)^ *(====|----|\*\*\*\*|\$ )").is_match(code);
    let may_bear = regex!(r"[-+*=\[;] *[a-hk-z]_?\d*\b|\b[A-Z]_?\d+ *= *\[").is_match(code);
    (has_banner || announces_output(&introduction)) && !may_bear && !has_bare_rows(code)
}

/// The notation of a block; nothing if it is no part of a design, as a shell session is not.
fn notation(code: &str, tag: Tag) -> Option<Notation> {
    let has_matrix = code.contains('[') || code.contains('|') && code.contains('=');
    let is_typed =
        has_matrix || has_bare_rows(code) || code.trim().lines().all(|line| line.contains('='));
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
    let code = &text[block.clone()];
    let is_untagged = matches!(tag, Tag::Missing | Tag::Text);
    match notation(code, tag) {
        Some(Latex) => {}
        Some(Plain | Matlab) if is_untagged && is_output(code, &text[..block.start]) => {
            canvas.skip(block, Reason::Output)
        }
        Some(Plain) if tag == Tag::Matlab => {
            canvas.loose_matlab.push(block.clone());
            canvas.lift(block, Plain)
        }
        Some(notation) => canvas.lift(block, notation),
        None => canvas.erase(block),
    }
}
