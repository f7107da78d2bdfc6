//! The evaluator: every value is a constant or is linear in the symbols.
//!
//! What it cannot evaluate becomes a fault in the variables that it may have changed, and so
//! matters only if it feeds a candidate. A file cannot reach the system; a budget bounds the work.
//!
//! `machine` holds the state, whose parts are in `state`. Each other file gives it one skill.

mod builtin;
mod entry;
mod machine;
mod state;
mod value;

// Whole runs.
mod literals;
mod settings;
mod survey;
mod trials;

// Statements.
mod aliasing;
mod assignment;
mod branches;
mod commands;
mod loops;
mod statements;

// Expressions.
mod calls;
mod chains;
mod expression;
mod functions;
mod indexing;
mod names;
mod objects;
mod writing;

// Operations on values.
mod arithmetic;
mod constructors;
mod conversions;
mod declarations;
mod joining;
mod library;
mod listing;
mod operators;

// Where symbols come from.
mod alphabets;
mod draws;
mod modulators;
mod shapeless;

// From values to candidates.
mod capture;
mod codeword;
mod orientation;
mod records;
mod sending;
mod streams;

pub use builtin::{Builtin, LibraryName, Make, Namespace, Rearrange};
pub use entry::EntryPoint;
pub use literals::number_in;
pub use machine::Evaluator;
pub use state::Key;
pub use trials::evaluate;
