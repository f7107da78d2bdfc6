//! What evaluation leaves behind: the values that could be the design, and notes on them.

use super::context::Context;
use super::control::Mode;
use crate::input::diagnostic::Outcome;
use crate::input::eval::value::Value;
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

#[derive(Default)]
pub struct Findings {
    /// By the offset of the statement and the name, and then by why it was run.
    pub records: BTreeMap<(usize, String), BTreeMap<Mode, Record>>,
    /// The branches that have been searched for candidates, by the end of their first statement.
    pub explored: BTreeSet<(usize, Mode)>,
    /// The functions that have been tried on symbols, by their offset.
    pub surveyed: BTreeSet<(usize, Mode)>,
    /// The variable that holds each function, by the offset of the function.
    pub function_names: BTreeMap<usize, String>,
    pub notes: BTreeSet<Note>,
    /// The first function value that was not exact.
    pub inexact: Option<Span>,
}
