//! A value of a file that could be its design.

use crate::algebra::Matrix;
use crate::input::diagnostic::{Amend, Diagnostic, error};
use crate::input::guess::Guess;
use crate::input::linear::{Array, Pattern, Symbol};
use crate::input::number::Number;
use crate::input::sites::Sites;
use crate::input::span::{Span, line_at};
use std::collections::BTreeSet;

/// A matrix with symbols, which are numbered by their places in `symbols`.
#[derive(Clone)]
pub struct Codeword {
    pub array: Array,
    pub symbols: Vec<Symbol>,
}

/// A product of a codeword and a channel.
#[derive(Clone, Copy)]
pub struct Sending {
    pub offset: usize,
    /// Whether the channel stands on its left, and so its columns are the time slots.
    pub is_channel_first: bool,
}

#[derive(Clone, Default)]
pub enum Shape {
    /// Neither a codeword nor weights.
    #[default]
    Other,
    /// A statement that might have given the design, and has no value.
    Failure(Diagnostic),
    Codeword(Codeword),
    Constant(Matrix<Number>),
    /// Constant matrices, each with its name.
    List(Vec<(String, Matrix<Number>)>),
}

#[derive(Clone, Default)]
pub struct Candidate {
    pub shape: Shape,
    pub notation: &'static str,
    /// Empty if no variable holds it.
    pub name: String,
    /// The name of its function; empty in a script or a paper.
    pub owner: String,
    /// The statements that make it.
    pub span: Span,
    /// An offset in the last of them that stands for it.
    pub site: usize,

    /// The sites that it is built from.
    pub uses: Sites,
    /// The sites at which a channel or noise enters it.
    pub channels: Sites,
    /// The sites of the constant matrices that were gathered into it.
    pub members: Vec<usize>,

    pub notes: Vec<String>,
    pub guesses: Vec<Guess>,
    /// The names given to `--set` that it rests on, as they were typed.
    pub settings: BTreeSet<String>,
    /// The names that it conjugates. If it is constant, they hold sample values.
    pub conjugated: Vec<String>,
    /// The first function value that is not exact.
    pub inexact: Option<Span>,
    /// Whether it rests on definitions such as `Z = x + jy`.
    pub has_sums: bool,
    /// Whether a matrix is written out in it.
    pub is_written: bool,
    /// Whether it is what its variable holds when the script or function ends.
    pub is_final: bool,
    /// Whether it is made in a branch that the file does not take.
    pub is_dormant: bool,
    /// Whether it is made in a branch that the file may not take.
    pub is_rival: bool,
    /// Whether its symbols are random.
    pub is_drawn: bool,
    /// Whether it looks like a channel or a receiver's work.
    pub is_receiver: bool,
    /// Whether it stands under `if __name__ == "__main__"`.
    pub is_demo: bool,
    /// Where a channel multiplies it.
    pub sending: Option<Sending>,
}

impl Candidate {
    /// What a formula or a stored array gives, before its shape is known.
    pub fn written(notation: &'static str, name: &str, site: usize) -> Self {
        let name = name.into();
        Self { notation, name, site, is_written: true, is_final: true, ..Self::default() }
    }

    /// Constant matrices as one list of weights.
    pub fn family(name: &str, members: &[&Self]) -> Self {
        let mut family = Self { name: name.into(), ..members[0].clone() };
        let mut weights = Vec::new();
        family.notes.clear();
        family.guesses.clear();
        for (number, member) in (1..).zip(members) {
            let own = if member.is_named() { member.name.clone() } else { format!("W{number}") };
            weights.push((own, member.matrices()[0].clone()));
            family.uses.absorb(&member.uses);
            family.members.push(member.site);
            family.notes.extend(member.notes.iter().cloned());
            family.guesses.extend(member.guesses.iter().cloned());
            family.settings.extend(member.settings.iter().cloned());
            family.inexact = family.inexact.or(member.inexact);
        }
        Self { shape: Shape::List(weights), ..family }
    }

    pub fn codeword(&self) -> Option<&Codeword> {
        if let Shape::Codeword(codeword) = &self.shape { Some(codeword) } else { None }
    }

    pub fn array(&self) -> Option<&Array> {
        self.codeword().map(|codeword| &codeword.array)
    }

    pub fn fault(&self) -> Option<&Diagnostic> {
        if let Shape::Failure(fault) = &self.shape { Some(fault) } else { None }
    }

    /// The names of its symbols.
    pub fn names(&self) -> BTreeSet<&String> {
        let symbols = self.codeword().into_iter().flat_map(|codeword| &codeword.symbols);
        symbols.map(|symbol| &symbol.name).collect()
    }

    /// Its constant matrices.
    pub fn matrices(&self) -> Vec<&Matrix<Number>> {
        match &self.shape {
            Shape::Constant(matrix) => vec![matrix],
            Shape::List(weights) => weights.iter().map(|(_, matrix)| matrix).collect(),
            _ => Vec::new(),
        }
    }

    /// Rows and columns.
    pub fn size(&self) -> (usize, usize) {
        match (self.array(), self.matrices().first()) {
            (Some(array), _) => (array.shape[0], array.shape[1]),
            (_, Some(matrix)) => (matrix.rows(), matrix.cols()),
            _ => (0, 0),
        }
    }

    pub fn area(&self) -> usize {
        let (rows, cols) = self.size();
        rows * cols
    }

    pub fn is_failure(&self) -> bool {
        self.fault().is_some()
    }

    /// Whether it is a row or a column of symbols.
    pub fn is_line(&self) -> bool {
        self.array().is_some_and(Array::is_line)
    }

    /// Whether it has symbols, in several rows and columns.
    pub fn is_word(&self) -> bool {
        self.array().is_some_and(|array| !array.is_line())
    }

    pub fn is_final_constant(&self) -> bool {
        matches!(self.shape, Shape::Constant(_)) && self.is_final
    }

    pub fn is_final_list(&self) -> bool {
        matches!(self.shape, Shape::List(_)) && self.is_final
    }

    pub fn is_family(&self) -> bool {
        self.members.len() > 1
    }

    pub fn is_named(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn is_local(&self) -> bool {
        !self.owner.is_empty()
    }

    /// Whether it is assigned whole, and not filled in by further statements.
    pub fn is_one_statement(&self) -> bool {
        self.span.start == self.site
    }

    /// Whether both are what one statement gives one name.
    pub fn is_at(&self, other: &Self) -> bool {
        self.site == other.site && self.name == other.name
    }

    /// Whether both are values of one variable.
    pub fn is_namesake(&self, other: &Self) -> bool {
        self.is_named() && self.name == other.name && self.owner == other.owner
    }

    /// Whether `other` is built from it.
    pub fn feeds(&self, other: &Self) -> bool {
        let is_used = |&site: &usize| other.uses.contains(site);
        !self.is_at(other) && (is_used(&self.site) || self.members.iter().any(is_used))
    }

    /// But for the names of symbols.
    pub fn equals(&self, other: &Self) -> bool {
        self.agrees_with(other, Array::pattern)
    }

    /// But for the names of symbols, and a positive factor on a codeword.
    pub fn equals_up_to_scale(&self, other: &Self) -> bool {
        self.agrees_with(other, Array::pattern_up_to_scale)
    }

    fn agrees_with(&self, other: &Self, pattern: fn(&Array) -> Pattern) -> bool {
        self.size() == other.size()
            && self.matrices() == other.matrices()
            && self.array().map(pattern) == other.array().map(pattern)
    }

    /// Its fault, and why that matters if it lies elsewhere.
    pub fn report(&self, text: &str) -> Diagnostic {
        let Some(fault) = self.fault().cloned() else { return error("it has no value") };
        if self.is_named() && fault.span.is_some_and(|span| !self.span.covers(span)) {
            return fault.help(format!("{} needs this, and might be the design", self.label(text)));
        }
        fault
    }

    /// Where the user would say that it stands.
    pub fn offset(&self) -> usize {
        if self.array().is_some() && self.is_named() { self.site } else { self.span.start }
    }

    /// As in "`X` (line 3)".
    pub fn label(&self, text: &str) -> String {
        let line = line_at(text, self.offset());
        match &self.shape {
            Shape::List(weights)
                if self.is_family()
                    && let [(first, _), .., (last, _)] = &weights[..] =>
            {
                format!("`{first}` to `{last}`")
            }
            _ if text.is_empty() => format!("`{}`", self.name),
            _ if self.is_named() => format!("`{}` (line {line})", self.name),
            _ => format!("the matrix on line {line}"),
        }
    }
}
