//! The values of a program.

use super::builtin::LibraryName;
use crate::input::diagnostic::Outcome;
use crate::input::limits::{MAX_NODES, check_nesting, within};
use crate::input::linear::{Array, Class, Memory, SymbolId};
use crate::input::span::Span;
use crate::input::syntax::Function;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Names a scope of variables.
pub type ScopeId = usize;
/// A point in the log of changes in place. A value that was had before a change may be stale.
pub type Moment = usize;

#[derive(Clone)]
pub enum Value {
    Array(Rc<Array>),
    List(Rc<List>),
    Text(String),
    None,
    /// Python's `...`.
    Ellipsis,
    /// A module or a function that the file does not define.
    Library(LibraryName),
    Function(Rc<Closure>),
    /// An instance of a Python class, by the scope that holds its members.
    Object(ScopeId),
    Slice(Slice),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequence {
    /// A Python list or a MATLAB cell array.
    List,
    /// A Python tuple, or MATLAB's list of values such as `c{:}`.
    Tuple,
}

#[derive(Clone)]
pub struct List {
    pub items: Vec<Value>,
    pub sequence: Sequence,
    pub memory: Memory,
    /// How deep lists go inside it.
    pub depth: usize,
    /// Its items, with those of the lists inside it.
    pub bulk: usize,
}

/// The default is the whole axis, `:`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Slice {
    pub start: Option<i64>,
    pub stop: Option<i64>,
    pub step: Option<i64>,
}

/// An argument that is given by name.
#[derive(Clone)]
pub struct Keyword {
    pub name: String,
    pub value: Outcome<Value>,
}

pub struct Closure {
    pub function: Rc<Function>,
    pub defaults: Vec<Keyword>,
    /// When the defaults were evaluated.
    pub made: Moment,
    /// The scope that it sees beside its own.
    pub scope: ScopeId,
    pub span: Span,
}

/// The value of the keyword with this name.
pub fn keyword<'k>(keywords: &'k [Keyword], name: &str) -> Option<&'k Outcome<Value>> {
    keywords.iter().find(|keyword| keyword.name == name).map(|keyword| &keyword.value)
}

impl From<Array> for Value {
    /// A matrix has two axes, and a MATLAB array no last axis of 1 beyond them.
    fn from(mut array: Array) -> Self {
        if array.class != Class::Array && array.rank() < 2 {
            array = Array { memory: array.memory, is_view: array.is_view, ..array.padded(2) };
        }
        while array.class == Class::Matlab && array.shape[2..].last() == Some(&1) {
            array.shape.pop();
        }
        Self::Array(Rc::new(array))
    }
}

impl List {
    pub fn is_tuple(&self) -> bool {
        self.sequence == Sequence::Tuple
    }

    /// The same list with other items.
    pub fn holding(&self, items: Vec<Value>) -> Outcome<Value> {
        let inner = || items.iter().filter_map(Value::as_list);
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        let bulk = items.len() + inner().map(|list| list.bulk).sum::<usize>();
        check_nesting(depth)?;
        within(bulk, MAX_NODES, "items in a list")?;
        Ok(Value::List(Rc::new(Self { items, depth, bulk, ..*self })))
    }
}

impl Sequence {
    pub fn of(self, items: Vec<Value>) -> Outcome<Value> {
        let memory = Memory::fresh();
        List { items: Vec::new(), sequence: self, memory, depth: 0, bulk: 0 }.holding(items)
    }
}

impl Value {
    pub fn as_array(&self) -> Option<&Array> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    pub fn as_list(&self) -> Option<&List> {
        if let Self::List(list) = self { Some(list) } else { None }
    }

    pub fn as_integer(&self) -> Option<i64> {
        self.as_array()?.as_constant()?.as_integer()
    }

    pub fn is_scalar(&self) -> bool {
        self.as_array().is_some_and(Array::is_scalar)
    }

    /// Whether it is an array with no entries, such as MATLAB's `[]`.
    pub fn is_empty(&self) -> bool {
        self.as_array().is_some_and(|array| array.count() == 0)
    }

    pub fn is_slice(&self) -> bool {
        matches!(self, Self::Slice(_))
    }

    /// Whether it is a lone `:`.
    pub fn is_whole_axis(&self) -> bool {
        matches!(self, Self::Slice(slice) if *slice == Slice::default())
    }

    /// What it says as an option: `complex` of `"complex"` and of `np.complex`.
    pub fn word(&self) -> Option<&str> {
        match self {
            Self::Text(text) => text.rsplit('.').next().filter(|word| !word.is_empty()),
            Self::Library(library) => Some(library.name()),
            Self::None => Some("None"),
            _ => None,
        }
    }

    /// It, and everything inside its lists.
    pub fn descendants(&self) -> Vec<&Self> {
        let mut all = vec![self];
        for item in self.as_list().into_iter().flat_map(|list| &list.items) {
            all.extend(item.descendants());
        }
        all
    }

    /// Its memory, if it can be changed in place.
    pub fn memory(&self) -> Option<Memory> {
        match self {
            Self::Array(array) if array.is_view || array.rank() > 0 => Some(array.memory),
            Self::List(list) if !list.is_tuple() => Some(list.memory),
            _ => None,
        }
    }

    /// Its memory, and that of everything inside it.
    pub fn memories(&self) -> Vec<Memory> {
        self.descendants().into_iter().filter_map(Self::memory).collect()
    }

    fn arrays(&self) -> impl Iterator<Item = &Array> {
        self.descendants().into_iter().filter_map(Self::as_array)
    }

    pub fn symbols(&self) -> BTreeSet<SymbolId> {
        self.arrays().flat_map(Array::symbols).collect()
    }

    pub fn has_symbols(&self) -> bool {
        self.arrays().any(Array::has_symbols)
    }
}
