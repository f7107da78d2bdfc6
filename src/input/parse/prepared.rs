//! A text as the grammars take it, with the way back to the file.

use crate::input::span::Span;
use std::collections::{BTreeMap, BTreeSet};

/// What the grammars cannot spell. The prepared text holds a placeholder in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StandIn {
    /// So many zero entries, written as one name.
    Zeros(usize),
    /// The target of Octave's `x += y`, written as a name at the start of its value.
    Target,
    /// A typed name that MATLAB would not take, such as `θ` or `x_{12}`.
    Name(String),
    /// `⊗`, written as `*`.
    Kronecker,
    /// `√`, written as `~`.
    SquareRoot,
}

/// What to write in place of the next bytes of the file.
pub struct Rewrite {
    /// How many bytes it replaces; none if it only inserts.
    pub length: usize,
    pub text: String,
    /// What a placeholder in `text` stands for, and its offset there.
    pub stand_in: Option<(usize, StandIn)>,
}

impl Rewrite {
    pub fn new(length: usize, text: impl Into<String>) -> Self {
        Self { length, text: text.into(), stand_in: None }
    }

    /// Copies a token whole, so that no rule sees its inside.
    pub fn keep(token: &str) -> Self {
        Self::new(token.len(), token)
    }

    pub fn insert(text: &str) -> Self {
        Self::new(0, text)
    }

    pub fn standing_for(self, offset: usize, stand_in: StandIn) -> Self {
        Self { stand_in: Some((offset, stand_in)), ..self }
    }
}

/// The same place in the prepared text and in the file.
struct Anchor {
    prepared: usize,
    file: usize,
}

#[derive(Default)]
pub struct Prepared {
    pub text: String,
    /// Where each line ends that is not inside brackets.
    pub line_ends: Vec<usize>,
    /// The brackets that are open, innermost last, with their places in the file.
    pub open: Vec<(char, Span)>,
    /// In typed text, the names that are defined as numbers.
    pub constants: BTreeSet<String>,
    /// One after each change of length.
    anchors: Vec<Anchor>,
    stand_ins: BTreeMap<usize, StandIn>,
}

impl Prepared {
    /// Notes that what is written next comes from this offset of the file.
    pub fn anchor(&mut self, file: usize) {
        self.anchors.push(Anchor { prepared: self.text.len(), file });
    }

    /// Notes what a placeholder stands for that is about to be written, so many bytes on.
    pub fn expect(&mut self, offset: usize, stand_in: StandIn) {
        self.stand_ins.insert(self.text.len() + offset, stand_in);
    }

    /// Writes a token that stands at `place` in the file.
    pub fn write(&mut self, token: &str, place: Span) {
        self.text += token;
        match token {
            "(" => self.open.push(('(', place)),
            "[" => self.open.push(('[', place)),
            "{" => self.open.push(('{', place)),
            ")" | "]" | "}" => _ = self.open.pop(),
            "\n" if self.open.is_empty() => self.line_ends.push(self.text.len() - 1),
            _ => {}
        }
    }

    /// The place in the file of an offset in the prepared text.
    pub fn original(&self, offset: usize) -> usize {
        let count = self.anchors.partition_point(|anchor| anchor.prepared <= offset);
        match self.anchors[..count].last() {
            Some(anchor) => anchor.file + offset - anchor.prepared,
            None => offset,
        }
    }

    pub fn stand_in(&self, offset: usize) -> Option<&StandIn> {
        self.stand_ins.get(&offset)
    }

    /// Whether the text so far ends with the placeholder of a typed name.
    pub fn ends_with_typed_name(&self) -> bool {
        match self.stand_ins.last_key_value() {
            Some((&start, StandIn::Name(_))) => self.text[start..].chars().all(char::is_alphabetic),
            _ => false,
        }
    }

    /// The innermost bracket that is open.
    pub fn bracket(&self) -> Option<char> {
        self.open.last().map(|&(bracket, _)| bracket)
    }

    /// Whether the last character so far, spaces aside, is one of these. A text starts a line.
    pub fn follows(&self, marks: &str) -> bool {
        marks.contains(self.text.trim_end_matches(' ').chars().next_back().unwrap_or('\n'))
    }
}
