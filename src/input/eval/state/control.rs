//! Where evaluation stands among blocks, conditions and calls.

use super::variables::Scopes;
use crate::input::diagnostic::{Diagnostic, Outcome};
use crate::input::eval::value::Value;
use crate::input::span::Span;
use crate::input::syntax::Flow;

/// Why a statement is run. Inside a call, the later of the two modes holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    /// It is in the script, or in a function that is given symbols.
    #[default]
    Own,
    /// It is in a function that the file calls.
    Called,
    /// It is in a branch that the file does not take.
    Dormant,
    /// It stands for the passes of a loop that are not made: only what it changes counts.
    Blind,
}

/// One way that a program may go under a condition that is not known.
pub struct Way {
    /// How it left its block.
    pub flow: Flow,
    pub scopes: Scopes,
    /// Names the condition.
    pub doubt: Diagnostic,
}

/// A function that is being run.
pub struct Call {
    pub function: Span,
    /// How many undecided conditions were open when it began.
    pub undecided: usize,
}

#[derive(Default)]
pub struct Control {
    pub mode: Mode,
    /// The ways that left a block early, and wait for the end of their loop or function.
    pub pending: Vec<Way>,
    pub calls: Vec<Call>,
    /// How many undecided conditions are open.
    pub undecided: usize,
    /// How many blocks and expressions are open.
    pub depth: usize,
    /// The last call of one of the file's functions, and all its results.
    pub last_results: Option<(Span, Vec<Outcome<Value>>)>,
    /// Whether a class is being run only for one of its own members.
    pub is_static: bool,
    /// What MATLAB's `end` stands for, innermost last.
    pub ends: Vec<usize>,
}
