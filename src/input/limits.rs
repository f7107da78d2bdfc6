//! How much the readers take. Each limit is far above real use.

use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, fault};

/// Bytes in a file, and in a `.mat` file once it is decompressed.
pub const MAX_FILE_BYTES: usize = 160 << 20;
/// Brackets, blocks and calls inside one another.
pub const MAX_NESTING: usize = 64;
/// Rows, or columns, of a matrix; and items of a list or range.
pub const MAX_SIDE: usize = 1024;
/// Real symbols, and so weights.
pub const MAX_WEIGHTS: usize = 1024;
/// Non-zero entries of all the weights together.
pub const MAX_NON_ZEROS: usize = 1 << 20;
/// Numbers, names and operators in a text, not counting runs of zeros.
pub const MAX_NODES: usize = 1 << 22;
/// Items of a range, and entries of a draw, that are spelled out.
pub const MAX_LISTED: usize = 1 << 12;
/// Lines, and statements, of typed text.
pub const MAX_TYPED: usize = 1 << 16;
/// Arithmetic steps of the evaluator.
pub const MAX_STEPS: usize = 1 << 24;
/// Bits of an exact numerator or denominator.
pub const MAX_BITS: u64 = 1024;

/// The refusal of more than `limit` of `what`.
pub fn past_limit(limit: impl std::fmt::Display, what: &str) -> Diagnostic {
    fault!("this is past the limit of {limit} {what}").because(Cause::Limit)
}

pub fn within(count: usize, limit: usize, what: &str) -> Outcome<()> {
    if count <= limit { Ok(()) } else { Err(past_limit(limit, what)) }
}

pub fn check_nesting(depth: usize) -> Outcome<()> {
    within(depth, MAX_NESTING, "levels of nesting")
}

pub fn check_side(side: usize) -> Outcome<usize> {
    within(side, MAX_SIDE, "rows, columns or items")?;
    Ok(side)
}

pub fn check_non_zeros(count: usize) -> Outcome<()> {
    within(count, MAX_NON_ZEROS, "non-zero entries")
}
