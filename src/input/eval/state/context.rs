//! What is known of a statement, and so of the value that it makes.

use crate::input::linear::Memory;
use crate::input::sites::Sites;
use crate::input::span::Span;

/// What a value rests on, directly or not.
#[derive(Clone, Default)]
pub struct Lineage {
    /// The statements and written matrices that went into it.
    pub uses: Sites,
    /// Where a channel or noise enters it.
    pub channels: Sites,
    /// Whether a statement among them adds symbols up into one number, as `Z = x + jy` does.
    pub has_sums: bool,
    /// Whether one of them writes out a matrix.
    pub has_matrix: bool,
    /// Whether symbols went into it, and not only bits or names with no definition.
    pub has_symbols: bool,
    /// Where a constant such as `exp(jθ)` went into it.
    pub phase: Option<Span>,
}

impl Lineage {
    /// Tells the steps that it took.
    pub fn absorb(&mut self, other: &Self) -> usize {
        self.has_sums |= other.has_sums;
        self.has_matrix |= other.has_matrix;
        self.has_symbols |= other.has_symbols;
        self.phase = self.phase.or(other.phase);
        self.uses.absorb(&other.uses) + self.channels.absorb(&other.channels)
    }

    pub fn is_empty(&self) -> bool {
        self.uses.is_empty() && self.channels.is_empty()
    }
}

#[derive(Clone, Default)]
pub struct Context {
    /// The statement; `None` for a value that is no candidate of its own, such as an argument.
    pub statement: Option<Span>,
    /// Where the variable was last assigned as a whole.
    pub first: Option<Span>,
    pub lineage: Lineage,
    /// Whether a matrix is written out in it.
    pub has_matrix: bool,
    /// Whether its value names its own target, as in `n = n/2`.
    pub is_update: bool,
    /// The variables that it conjugates.
    pub conjugated: Vec<String>,
    /// The memory that it may share, if it could not be evaluated.
    pub holds: Vec<Memory>,
}

impl Context {
    /// The statement, or else the start of the file.
    pub fn span(&self) -> Span {
        self.statement.unwrap_or_default()
    }
}
