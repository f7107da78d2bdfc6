//! Expressions and statements.

use super::operator::{Operator, Unary};
use crate::input::diagnostic::Diagnostic;
use crate::input::number::Number;
use crate::input::span::Span;
use std::rc::Rc;

/// The variable that holds what a Python function or a lambda gives. No file can name it.
pub const RESULT: &str = "return";

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    True,
    False,
    None,
    Ellipsis,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Number(Number),
    /// So many zero entries side by side, which is most of a large design.
    Zeros(usize),
    Name(String),
    Text(String),
    Constant(Constant),
    /// What an import binds, by its whole path, such as `numpy.linalg`.
    Imported(String),
    Unary(Unary, Box<Expr>),
    /// Operands and the operators between them, of one precedence and taken from left to right.
    Chain(Vec<Expr>, Vec<Operator>),
    /// A function and its arguments, or in MATLAB an array and its indices.
    Call(Box<Expr>, Vec<Expr>),
    /// `name=value` among arguments.
    Keyword(String, Box<Expr>),
    /// Python's `*items` among arguments or in a list.
    Starred(Box<Expr>),
    /// Python's `name := value`.
    Bind(String, Box<Expr>),
    /// The instance whose class is being run.
    This,
    /// MATLAB's `@name`.
    Handle(Box<Expr>),
    /// `x[…]` in Python, `x{…}` in MATLAB.
    Index(Box<Expr>, Vec<Expr>),
    Attribute(Box<Expr>, String),
    /// Start, stop and step; no parts for MATLAB's lone `:`.
    Range(Vec<Expr>),
    /// MATLAB's brackets. Each row is a list of blocks.
    Rows(Vec<Expr>),
    /// A Python list or a MATLAB cell array.
    List(Vec<Expr>),
    Tuple(Vec<Expr>),
    /// A function, and the defaults of its parameters as keywords.
    Function(Rc<Function>, Vec<Expr>),
    /// Valid syntax outside the subset, named as in a message, and the expressions inside it.
    Opaque(String, Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    /// Whether it takes all further arguments, as `*args` and `varargin` do.
    pub is_variadic: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FunctionKind {
    #[default]
    Plain,
    /// A comprehension or a conditional expression, whose `:=` binds in the scope around it.
    Inline,
    /// A Python class, which gives an instance.
    Class,
    /// A method that is called at the mention of its name.
    Property,
}

#[derive(Clone, Debug, Default)]
pub struct Function {
    pub kind: FunctionKind,
    /// For a class: its name, and those of its bases.
    pub lineage: Vec<String>,
    /// Empty for a lambda.
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// The variables that hold its results.
    pub outputs: Vec<String>,
    pub body: Vec<Statement>,
}

/// How a block ends. A later way leaves more of the program than an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flow {
    Next,
    Continue,
    Break,
    Return,
    Raise,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub condition: Expr,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub enum Action {
    Assign {
        target: Expr,
        value: Expr,
    },
    /// Python's `+=` and its like, which change the old value in place.
    Update {
        target: Expr,
        value: Expr,
    },
    /// An expression that stands alone.
    Show(Expr),
    /// Values that are only printed or asserted.
    Inspect(Vec<Expr>),
    /// The first branch whose condition holds is run.
    If(Vec<Branch>),
    For {
        target: Expr,
        items: Expr,
        body: Vec<Statement>,
    },
    While {
        condition: Expr,
        body: Vec<Statement>,
    },
    Leave(Flow),
    /// `from package import *`.
    ImportAll(String),
    /// Is not evaluated, and may change these names in any scope.
    Unreadable {
        names: Vec<String>,
        fault: Diagnostic,
    },
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    pub span: Span,
}

impl ExprKind {
    pub fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}

impl Expr {
    pub fn name(name: &str, span: Span) -> Self {
        ExprKind::Name(name.into()).at(span)
    }

    pub fn constant(constant: Constant, span: Span) -> Self {
        ExprKind::Constant(constant).at(span)
    }

    pub fn opaque(what: &str, span: Span) -> Self {
        ExprKind::Opaque(what.into(), Vec::new()).at(span)
    }

    /// A function whose body sets [`RESULT`].
    pub fn function(
        name: &str,
        parameters: Vec<Parameter>,
        defaults: Vec<Self>,
        body: Vec<Statement>,
        span: Span,
    ) -> Self {
        let function = Function::giving_result(name, parameters, body);
        ExprKind::Function(Rc::new(function), defaults).at(span)
    }

    pub fn binary(self, operator: Operator, right: Self) -> Self {
        let span = self.span.to(right.span);
        ExprKind::Chain(vec![self, right], vec![operator]).at(span)
    }

    /// With an operator that stands at `sign`.
    pub fn unary(self, operator: Unary, sign: Span) -> Self {
        let span = sign.to(self.span);
        ExprKind::Unary(operator, Box::new(self)).at(span)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, ExprKind::Name(own) if own == name)
    }

    /// A name, or names joined by dots.
    pub fn path(&self) -> Option<String> {
        match &self.kind {
            ExprKind::Name(name) => Some(name.clone()),
            ExprKind::Attribute(base, name) => Some(format!("{}.{name}", base.path()?)),
            _ => None,
        }
    }

    pub fn is_path(&self) -> bool {
        match &self.kind {
            ExprKind::Name(_) => true,
            ExprKind::Attribute(base, _) => base.is_path(),
            _ => false,
        }
    }

    /// The last name of the function that it calls: `conj` of `np.conj(x)`.
    pub fn callee(&self) -> Option<&str> {
        let ExprKind::Call(callee, _) = &self.kind else { return None };
        match &callee.kind {
            ExprKind::Name(name) | ExprKind::Attribute(_, name) => Some(name),
            _ => None,
        }
    }

    /// Whether it calls a function with one of these last names.
    pub fn calls(&self, names: &[&str]) -> bool {
        self.callee().is_some_and(|callee| names.contains(&callee))
    }

    /// The expressions directly inside it, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (first, rest): (Option<&Self>, &[Self]) = match &self.kind {
            ExprKind::Number(_)
            | ExprKind::Zeros(_)
            | ExprKind::Name(_)
            | ExprKind::Text(_)
            | ExprKind::Constant(_)
            | ExprKind::This
            | ExprKind::Imported(_) => (None, &[]),
            ExprKind::Unary(_, only)
            | ExprKind::Keyword(_, only)
            | ExprKind::Bind(_, only)
            | ExprKind::Starred(only)
            | ExprKind::Handle(only)
            | ExprKind::Attribute(only, _) => (Some(only), &[]),
            ExprKind::Call(first, rest) | ExprKind::Index(first, rest) => (Some(first), rest),
            ExprKind::Chain(all, _)
            | ExprKind::Range(all)
            | ExprKind::Rows(all)
            | ExprKind::List(all)
            | ExprKind::Tuple(all)
            | ExprKind::Function(_, all)
            | ExprKind::Opaque(_, all) => (None, all),
        };
        first.into_iter().chain(rest)
    }

    /// It and everything inside it, each before its own parts.
    pub fn descendants(&self) -> Vec<&Self> {
        let mut all = Vec::new();
        self.gather(&mut all);
        all
    }

    fn gather<'e>(&'e self, all: &mut Vec<&'e Self>) {
        all.push(self);
        for child in self.children() {
            child.gather(all);
        }
    }

    /// The names that `:=` binds in it.
    fn bound_names(&self) -> Vec<String> {
        let bound = self.descendants().into_iter().filter_map(|part| match &part.kind {
            ExprKind::Bind(name, _) => Some(name.clone()),
            _ => None,
        });
        bound.collect()
    }

    /// Whether the name stands anywhere in it.
    pub fn mentions(&self, name: &str) -> bool {
        self.is_name(name) || self.children().any(|child| child.mentions(name))
    }

    /// Whether it writes out a matrix of several rows and columns.
    pub fn is_matrix(&self) -> bool {
        let (ExprKind::Rows(rows) | ExprKind::List(rows)) = &self.kind else { return false };
        let is_wide = |row: &Self| matches!(&row.kind, ExprKind::List(items) if items.len() > 1);
        rows.len() > 1 && rows.iter().any(is_wide)
    }

    /// The variables that it changes as the target of an assignment: `X` of `X[0][1]`.
    pub fn targets(&self) -> Vec<String> {
        if let Some(path) = self.path() {
            return vec![path];
        }
        match &self.kind {
            ExprKind::List(items) | ExprKind::Tuple(items) => {
                items.iter().flat_map(Self::targets).collect()
            }
            ExprKind::Unary(..) => Vec::new(),
            _ => self.children().next().map(Self::targets).unwrap_or_default(),
        }
    }
}

impl Function {
    /// One whose body sets [`RESULT`].
    pub fn giving_result(name: &str, parameters: Vec<Parameter>, body: Vec<Statement>) -> Self {
        Self {
            name: name.into(),
            parameters,
            outputs: vec![RESULT.into()],
            body,
            ..Self::default()
        }
    }
}

impl Parameter {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), is_variadic: false }
    }
}

impl Action {
    pub fn at(self, span: Span) -> Statement {
        Statement { action: self, span }
    }
}

impl Statement {
    pub fn assign(name: &str, value: Expr, span: Span) -> Self {
        Action::Assign { target: Expr::name(name, span), value }.at(span)
    }

    /// The body of a function that only gives a value.
    pub fn giving(value: Expr) -> Vec<Self> {
        let span = value.span;
        vec![Self::assign(RESULT, value, span)]
    }

    /// The variables that it assigns to, in any of its blocks.
    pub fn assigned_names(&self) -> Vec<String> {
        let (expressions, mut names): (Vec<&Expr>, Vec<String>) = match &self.action {
            Action::Assign { target, value } | Action::Update { target, value } => {
                (vec![value], target.targets())
            }
            Action::If(branches) => (
                branches.iter().map(|branch| &branch.condition).collect(),
                branches.iter().flat_map(|branch| assigned_names(&branch.body)).collect(),
            ),
            Action::For { target, items, body } => {
                (vec![items], [target.targets(), assigned_names(body)].concat())
            }
            Action::While { condition, body } => (vec![condition], assigned_names(body)),
            Action::Show(shown) => (vec![shown], Vec::new()),
            Action::Inspect(values) => (values.iter().collect(), Vec::new()),
            Action::Unreadable { names, .. } => (Vec::new(), names.clone()),
            Action::Leave(_) | Action::ImportAll(_) => (Vec::new(), Vec::new()),
        };
        names.extend(expressions.into_iter().flat_map(Expr::bound_names));
        names
    }
}

/// The variables that a block assigns to.
pub fn assigned_names(block: &[Statement]) -> Vec<String> {
    block.iter().flat_map(Statement::assigned_names).collect()
}
