//! What evaluation leaves behind: the values that could be the design, and notes on them.

use super::context::Context;
use super::control::Mode;
use crate::input::candidate::Sending;
use crate::input::diagnostic::Outcome;
use crate::input::eval::entry::EntryPoint;
use crate::input::eval::value::{Keyword, ScopeId, Value};
use crate::input::linear::Pattern;
use crate::input::span::Span;
use std::collections::{BTreeMap, BTreeSet};

/// The last value that a statement gave a name.
pub struct Record {
    pub value: Outcome<Value>,
    pub context: Context,
    /// The name of the function that it is in.
    pub owner: String,
    /// That of its codeword.
    pub pattern: Option<Pattern>,
    /// Whether an earlier codeword of that statement was not like it.
    pub varies: bool,
    /// Whether the variable still holds it when its script or function ends.
    pub is_final: bool,
    /// Whether another branch gives the variable another value.
    pub is_rival: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Note {
    /// For whatever rests on the statement at this offset.
    On(usize, String),
    /// For any design of the file.
    General(String),
}

/// A function that has been tried on symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Survey {
    /// Its offset.
    pub function: usize,
    /// For a method, the instance whose attributes it saw.
    pub instance: Option<ScopeId>,
}

#[derive(Default)]
pub struct Findings {
    /// By the offset of the statement and the name, and then by why it was run.
    pub records: BTreeMap<(usize, String), BTreeMap<Mode, Record>>,
    /// The branches that have been searched for candidates, by the end of their first statement.
    pub explored: BTreeSet<(usize, Mode)>,
    pub surveyed: BTreeSet<Survey>,
    /// What the file's calls give in place of defaults, by the offset of the function.
    pub options: BTreeMap<usize, Vec<Vec<Keyword>>>,
    /// The classes of which the file makes instances, and their bases.
    pub instantiated: BTreeSet<String>,
    pub entry_points: Vec<EntryPoint>,
    /// The names whose values from `--set` were used.
    pub settings: BTreeSet<String>,
    /// The codewords that a channel multiplies, keyed as the records are.
    pub sent: BTreeMap<(usize, String), Sending>,
    /// The `if __name__ == "__main__"` blocks.
    pub demos: Vec<Span>,
    /// The variable that holds each function, by the offset of the function.
    pub function_names: BTreeMap<usize, String>,
    pub notes: BTreeSet<Note>,
    /// The first function value that was not exact.
    pub inexact: Option<Span>,
}
