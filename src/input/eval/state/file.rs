//! What is fixed while a file is evaluated.

use crate::input::eval::value::Value;
use crate::input::names::is_in_name;
use crate::input::options::{Notation, Options};
use std::collections::{BTreeMap, BTreeSet};

/// How much of a text is searched for its names.
const SEARCHED: usize = 1 << 16;

pub struct File<'a> {
    pub text: &'a str,
    pub notation: Notation,
    pub options: Options,
    /// The values of `--set`, and those that a trial supposes.
    pub settings: BTreeMap<String, Value>,
    /// The names near the start of the text, alone and with the character after them.
    words: BTreeSet<&'a str>,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str, notation: Notation, options: &Options) -> Self {
        let mut words = BTreeSet::new();
        for word in text[..text.floor_char_boundary(SEARCHED)].split_inclusive(|c| !is_in_name(c)) {
            words.insert(word);
            words.insert(word.trim_end_matches(|c| !is_in_name(c)));
        }
        Self { text, notation, options: options.clone(), settings: BTreeMap::new(), words }
    }

    /// Whether it is typed or printed, and so a lone 0 may stand for a block.
    pub fn is_typed(&self) -> bool {
        matches!(self.notation, Notation::Plain | Notation::Latex)
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// Whether a variable or field of this name is indexed anywhere.
    pub fn indexes(&self, path: &str) -> bool {
        let name = path.rsplit('.').next().unwrap_or_default();
        let bracket = if self.notation == Notation::Python { '[' } else { '(' };
        !name.is_empty() && self.has_word(&format!("{name}{bracket}"))
    }
}
