//! What an expression can stand for.

use super::form::Form;
use super::grid::{Flavor, Grid, check_side};
use crate::input::diagnostic::{Outcome, Span, error, past_limit};
use crate::input::limits::{MAX_NESTING, MAX_NODES};
use crate::input::number::Number;
use crate::input::syntax::Function;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Value {
    Scalar(Form),
    Grid(Rc<Grid>),
    List(Rc<List>),
    /// A name with no definition: a symbol, or a vector of symbols, as its use will show.
    Free(String),
    Text(String),
    /// A function of a library, and whether that is SymPy.
    Builtin(String, bool),
    Function(Rc<Closure>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    /// A Python list or a MATLAB cell array.
    Loose,
    /// An array with three axes, cut into matrices of one shape along its first.
    FirstAxis,
    LastAxis,
}

#[derive(Debug)]
pub struct List {
    pub items: Vec<Value>,
    pub listing: Listing,
    depth: usize,
    /// Its items, their items and so on, each as often as it occurs.
    pub bulk: usize,
}

#[derive(Debug)]
pub struct Closure {
    pub function: Rc<Function>,
    pub captured: Scope,
    depth: usize,
}

/// A definition. One that failed keeps its error until something needs it.
#[derive(Clone, Debug)]
pub struct Variable {
    pub value: Outcome<Value>,
    pub span: Span,
    /// The names that it was built from, directly or not.
    pub sources: Rc<BTreeSet<String>>,
    pub has_matrix: bool,
}

pub type Scope = BTreeMap<String, Variable>;

impl Variable {
    pub fn new(value: Outcome<Value>, span: Span) -> Self {
        Self { value, span, sources: Rc::default(), has_matrix: false }
    }
}

fn one_deeper<'a>(inner: impl Iterator<Item = &'a Value>) -> Outcome<usize> {
    let depths = inner.map(|value| match value {
        Value::List(list) => list.depth,
        Value::Function(closure) => closure.depth,
        _ => 0,
    });
    let depth: usize = 1 + depths.max().unwrap_or(0);
    (depth <= MAX_NESTING)
        .then_some(depth)
        .ok_or_else(|| past_limit(MAX_NESTING, "levels of nesting"))
}

impl From<Grid> for Value {
    fn from(grid: Grid) -> Self {
        match (grid.shape(), grid.flavor) {
            ((1, 1), Flavor::Matrix) => Self::Scalar(grid.get((0, 0))),
            _ => Self::Grid(Rc::new(grid)),
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Scalar(number.into())
    }
}

impl Value {
    pub fn count(count: usize) -> Self {
        Number::integer(count as i64).into()
    }

    pub fn list(items: Vec<Self>, listing: Listing) -> Outcome<Self> {
        check_side(items.len())?;
        let bulk = items.iter().map(|item| match item {
            Self::List(list) => 1 + list.bulk,
            Self::Grid(grid) => 1 + grid.cells.len(),
            _ => 1,
        });
        let (depth, bulk): (usize, usize) = (one_deeper(items.iter())?, bulk.sum());
        if bulk > MAX_NODES {
            return Err(past_limit(MAX_NODES, "entries in a list"));
        }
        Ok(Self::List(Rc::new(List { items, listing, depth, bulk })))
    }

    /// Matrices of one shape as an array with three axes.
    pub fn stack(pages: Vec<Rc<Grid>>, listing: Listing) -> Outcome<Self> {
        if let Some(odd) = pages.iter().position(|page| page.shape() != pages[0].shape()) {
            let (first, other) = (pages[0].size(), pages[odd].size());
            return Err(error(format!("matrix {} is {other}, but the first is {first}", odd + 1)));
        }
        Self::list(pages.into_iter().map(Self::Grid).collect(), listing)
    }

    pub fn closure(function: Rc<Function>, captured: Scope) -> Outcome<Self> {
        let depth: usize = one_deeper(captured.values().flat_map(|variable| &variable.value))?;
        Ok(Self::Function(Rc::new(Closure { function, captured, depth })))
    }

    pub fn as_constant(&self) -> Option<Number> {
        match self {
            Self::Scalar(form) => form.as_constant(),
            _ => None,
        }
    }

    pub fn integer(&self) -> Outcome<i64> {
        (self.as_constant().and_then(|number| number.as_integer()))
            .ok_or_else(|| error("expected a whole number"))
    }

    pub fn natural(&self) -> Outcome<usize> {
        usize::try_from(self.integer()?)
            .map_err(|_| error("expected a whole number that is not negative"))
    }

    pub fn is_text(&self, wanted: &str) -> bool {
        matches!(self, Self::Text(text) if text == wanted)
    }

    pub fn is_python_list(&self) -> bool {
        match self {
            Self::List(list) => list.listing == Listing::Loose,
            Self::Grid(grid) => grid.flavor == Flavor::List,
            _ => false,
        }
    }

    /// Roughly the steps of one pass over it.
    pub fn cost(&self) -> usize {
        match self {
            Self::Scalar(form) => 1 + form.cost(),
            Self::Grid(grid) => grid.cost(),
            Self::List(list) => 1 + list.bulk,
            _ => 1,
        }
    }
}

impl List {
    /// The matrices of an array with three axes.
    pub fn pages(&self) -> Vec<&Grid> {
        let pages = self.items.iter().filter_map(|item| match item {
            Value::Grid(grid) => Some(&**grid),
            _ => None,
        });
        pages.collect()
    }
}
