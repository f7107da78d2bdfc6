//! What reading a file gives.

use crate::design::analysis::Code;
use crate::input::candidate::Candidate;
use crate::input::guess::Guess;
use std::collections::BTreeMap;

/// A design, and what the user should know about how it was found.
#[derive(Clone, Debug)]
pub struct Reading {
    pub code: Code,
    pub notation: &'static str,
    /// What in the file was taken for the design.
    pub source: String,
    pub notes: Vec<String>,
    /// What the file did not settle, in the order of its lines.
    pub guesses: Vec<Guessed>,
    /// Why the weights are numerical, if they are.
    pub inexact: Option<String>,
    /// Whether the matrix in the file is the transpose of the code.
    pub is_transposed: bool,
    /// For a small codeword: by row and column as written, the line on which the entry stands.
    pub lines: BTreeMap<(usize, usize), usize>,
    /// The sizes of the groups, if the file states them.
    pub stated_sizes: Option<Vec<usize>>,
    /// The PAM that a finished code was made for.
    pub stated_pam: Option<u64>,
}

/// A guess, with the line on which its cause stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guessed {
    pub guess: Guess,
    pub line: usize,
}

impl Reading {
    pub fn of(code: Code, inexact: Option<String>) -> Self {
        Self {
            code,
            notation: "",
            source: String::new(),
            notes: Vec::new(),
            guesses: Vec::new(),
            inexact,
            is_transposed: false,
            lines: BTreeMap::new(),
            stated_sizes: None,
            stated_pam: None,
        }
    }

    /// With a note, if the file is a code that was made for another PAM.
    pub fn used_with(mut self, points: u64) -> Self {
        if let Some(stated) = self.stated_pam.filter(|&stated| stated != points) {
            self.notes.push(format!(
                "This code was made for {stated}-PAM, and is used here with {points}-PAM. Say \
                 `--pam {stated}` for its own."
            ));
        }
        self
    }
}

/// What the bytes of a file turn out to hold.
pub(super) enum Content<'a> {
    Text(&'a str),
    /// One array of floating-point weights, which needs no choice and no exact numbers.
    Design(Box<Reading>),
    /// The arrays that could be the design or a part of it.
    Variables(Vec<Candidate>),
}
