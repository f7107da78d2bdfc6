//! The one tree that Python and MATLAB are lowered to.

use super::*;

#[derive(Clone, PartialEq)]
pub struct Expr {
    pub kind: Kind,
    pub parts: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    Number(Number),
    /// So many zero entries side by side, which is most of a large design.
    Zeros(usize),
    Name(String),
    Text(String),
    /// What no definition can hide: the path of an import, `None`, or an operator such as `'`.
    Library(String),
    /// The operators between the parts: of one precedence, and taken from left to right.
    Chain(Vec<String>),
    /// A function and its arguments, or in MATLAB an array and its indices.
    Call,
    Keyword(String),
    /// `x[…]` in Python, `x{…}` in MATLAB.
    Index,
    Attribute(String),
    /// Start, stop and step, each perhaps `None`; no parts for MATLAB's lone `:`.
    Range,
    /// MATLAB's brackets. Each part is a list of blocks.
    Rows,
    /// A Python list or a MATLAB cell array.
    List,
    Tuple,
    /// The parts are the defaults of its parameters, as keywords.
    Function(Rc<Function>),
    /// Valid syntax outside the subset, named as in a message.
    Opaque(String),
}

#[derive(PartialEq)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<String>,
    /// The variables that hold its results. Python's is named `return`.
    pub outputs: Vec<String>,
    pub body: Vec<Statement>,
}

/// How a block ends.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Flow {
    Next,
    Continue,
    Break,
    Return,
    Raise,
}

#[derive(Clone, PartialEq)]
pub enum Action {
    /// The target, the value, and whether the old value is changed in place, as by Python's `+=`.
    Assign(Expr, Expr, bool),
    Show(Expr),
    If(Vec<(Expr, Vec<Statement>)>),
    /// `for` with its target and items, or `while` with only its condition.
    Loop(Option<Expr>, Expr, Vec<Statement>),
    Leave(Flow),
    /// Is not evaluated, and may change these names in any scope.
    Unreadable(Vec<String>, Diagnostic),
}

pub type Statement = (Action, Span);

impl Kind {
    pub fn of(self, parts: impl Into<Vec<Expr>>, span: Span) -> Expr {
        Expr { kind: self, parts: parts.into(), span }
    }
}

impl Expr {
    pub fn binary(self, operator: &str, right: Self) -> Self {
        let span = self.span.to(right.span);
        Kind::Chain(vec![operator.into()]).of([self, right], span)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, Kind::Name(own) if own == name)
    }

    /// A name, or names joined by dots; empty for anything else.
    pub fn path(&self) -> String {
        match (&self.kind, &self.parts[..]) {
            (Kind::Name(name), _) => name.clone(),
            (Kind::Attribute(name), [base]) if base.is_path() => format!("{}.{name}", base.path()),
            _ => String::new(),
        }
    }

    pub fn is_path(&self) -> bool {
        let is_field = matches!(self.kind, Kind::Attribute(_));
        matches!(self.kind, Kind::Name(_)) || is_field && self.parts[0].is_path()
    }

    /// The last name of the function that it calls, or nothing.
    pub fn callee(&self) -> &str {
        match self.parts.first().filter(|_| self.kind == Kind::Call).map(|callee| &callee.kind) {
            Some(Kind::Name(name) | Kind::Library(name) | Kind::Attribute(name)) => name,
            _ => "",
        }
    }

    /// It and everything inside it.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.parts.iter().flat_map(Self::all)).collect()
    }

    /// Whether it writes out a matrix of several rows and columns.
    pub fn is_matrix(&self) -> bool {
        let has_rows = matches!(self.kind, Kind::Rows | Kind::List) && self.parts.len() > 1;
        has_rows && self.parts.iter().any(|row| row.kind == Kind::List && row.parts.len() > 1)
    }

    /// The variables that it changes as the target of an assignment.
    pub fn targets(&self) -> Vec<String> {
        let count = if matches!(self.kind, Kind::List | Kind::Tuple) { usize::MAX } else { 1 };
        let inner = self.parts.iter().take(count).flat_map(Self::targets);
        if self.is_path() { vec![self.path()] } else { inner.collect() }
    }
}

/// The variables that a block assigns to.
pub fn changes(block: &[Statement]) -> Vec<String> {
    let names = block.iter().flat_map(|statement| match &statement.0 {
        Action::Assign(target, ..) => target.targets(),
        Action::If(branches) => branches.iter().flat_map(|branch| changes(&branch.1)).collect(),
        Action::Loop(Some(item), _, body) => [item.targets(), changes(body)].concat(),
        Action::Loop(None, _, body) => changes(body),
        Action::Unreadable(names, _) => names.clone(),
        _ => Vec::new(),
    });
    names.collect()
}
