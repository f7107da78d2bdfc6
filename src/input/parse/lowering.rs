//! The state of lowering, and what both languages need of it.

use super::grammar::{Language, children};
use super::prepared::{Prepared, StandIn};
use crate::input::diagnostic::{Amend, Cause, Diagnostic, Outcome, error, fault};
use crate::input::limits::check_nesting;
use crate::input::names::is_in_name;
use crate::input::span::Span;
use crate::input::syntax::{Action, Expr, Statement};
use itertools::Itertools;
use std::collections::BTreeMap;
use tree_sitter::Node;

/// A method or an attribute of a Python class.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub value: Expr,
    pub span: Span,
}

/// What a subclass needs of a Python class.
#[derive(Default)]
pub struct Class {
    pub members: Vec<Member>,
    /// The methods of its bases, named as in `Base.method`.
    pub inherited: Vec<Member>,
    /// The parameters that `@dataclass` gives it.
    pub fields: Vec<String>,
    /// Its name, and those of its bases.
    pub lineage: Vec<String>,
}

pub struct Lowering<'a> {
    pub file: &'a str,
    pub prepared: Prepared,
    pub language: Language,
    /// What stands for each line that does not parse, by its offset in the prepared text.
    pub broken: BTreeMap<usize, Statement>,
    pub classes: BTreeMap<String, Class>,
    /// What `super()` stands for.
    pub base: Option<String>,
    /// How many statements and operands are open. A level of nesting takes about two.
    depth: usize,
}

/// Stands for `global x`, and for whatever else lets distant code set these names.
pub fn shared(names: Vec<String>, span: Span) -> Action {
    let fault = error(
        "a variable that functions share, or an attribute that is changed later, is not evaluated",
    )
    .at(span);
    Action::Unreadable { names, fault }
}

/// Refuses a node whose kind is not classified.
pub fn unclassified(node: Node) -> Diagnostic {
    fault!("this kind of syntax, `{}`, is not read", node.kind())
}

impl<'a> Lowering<'a> {
    pub fn new(file: &'a str, prepared: Prepared, language: Language) -> Self {
        Self {
            file,
            prepared,
            language,
            broken: BTreeMap::new(),
            classes: BTreeMap::new(),
            base: None,
            depth: 0,
        }
    }

    pub fn span(&self, node: Node) -> Span {
        let last = self.prepared.original(node.end_byte().saturating_sub(1));
        Span::new(self.prepared.original(node.start_byte()), last + 1)
    }

    pub fn stand_in(&self, node: Node) -> Option<&StandIn> {
        self.prepared.stand_in(node.start_byte())
    }

    /// A node's text as the grammar saw it, but a typed name as it was typed.
    pub fn word<'t>(&self, node: impl Into<Option<Node<'t>>>) -> String {
        let Some(node) = node.into() else { return String::new() };
        match self.stand_in(node) {
            Some(StandIn::Name(name)) if node.child_count() == 0 => name.clone(),
            _ => self.prepared.text[node.byte_range()].into(),
        }
    }

    /// The text of each child.
    pub fn words<'t>(&self, node: impl Into<Option<Node<'t>>>) -> Vec<String> {
        children(node).into_iter().map(|child| self.word(child)).collect()
    }

    /// The levels of nesting that are open.
    pub fn nesting(&self) -> usize {
        self.depth / 2
    }

    pub fn deeper<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.depth += 1;
        let lowered = check_nesting(self.nesting()).and_then(|()| work(self));
        self.depth -= 1;
        lowered.at(span)
    }

    /// Blanks the line that holds an error. Whatever it may assign to has no value after it.
    pub fn set_aside(&mut self, node: Node) -> Diagnostic {
        let language = match self.language {
            Language::Python => "Python",
            Language::Matlab => "MATLAB or Octave",
        };
        let fault = fault!("this is not valid {language}").because(Cause::Syntax);
        let fault = fault.at(self.span(node));

        let ends = &self.prepared.line_ends;
        let number = ends.partition_point(|&end| end < node.start_byte()).min(ends.len() - 1);
        let end = ends[number];
        let indented = ends[..number].last().map_or(0, |previous| previous + 1);
        let line = self.prepared.text[indented..end].trim_start().to_owned();
        let start = end - line.len();
        // A lone `0` is a statement in both languages, and keeps a block from being empty.
        let blank = format!("0{}", " ".repeat(line.len()));
        self.prepared.text.replace_range(start..end, &blank[..line.len()]);

        // A Python call may change its arguments too.
        let changed = match self.language {
            Language::Python => &line[..],
            Language::Matlab => &line[..line.rfind('=').unwrap_or(0)],
        };
        let names = changed.split(|c| !is_in_name(c)).unique().map(String::from).collect();
        let span = Span::new(self.prepared.original(start), self.prepared.original(end));
        self.broken.insert(start, Action::Unreadable { names, fault: fault.clone() }.at(span));
        fault
    }
}
