//! The values of a program.

use super::*;

#[derive(Clone)]
pub struct List {
    pub items: Vec<Value>,
    pub is_tuple: bool,
    pub memory: usize,
    /// How deep lists go inside it, and their items in all.
    pub depth: usize,
    pub bulk: usize,
}

pub struct Closure {
    pub function: Rc<Function>,
    /// With the number of changes in place before they were evaluated.
    pub defaults: (Vec<Keyword>, usize),
    pub scope: usize,
    pub span: Span,
}

pub type Keyword = (String, Outcome<Value>);

#[derive(Clone)]
pub enum Value {
    Array(Rc<Array>),
    List(Rc<List>),
    Text(String),
    /// The path of something that the file does not define, or `None`.
    Library(String),
    Function(Rc<Closure>),
    /// Start, stop and step.
    Slice([Option<i64>; 3]),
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
    /// The same list with other items.
    pub fn holding(&self, items: Vec<Value>) -> Outcome<Value> {
        let inner = || items.iter().filter_map(Value::as_list);
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        let bulk = items.len() + inner().map(|list| list.bulk).sum::<usize>();
        check_nesting(depth).and(within(bulk, MAX_NODES, "items in a list"))?;
        Ok(Value::List(Rc::new(Self { items, depth, bulk, ..*self })))
    }
}

impl Value {
    pub fn list(items: Vec<Self>, is_tuple: bool) -> Outcome<Self> {
        List { items: Vec::new(), is_tuple, memory: tick(), depth: 0, bulk: 0 }.holding(items)
    }

    pub fn as_array(&self) -> Option<&Array> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    pub fn as_list(&self) -> Option<&List> {
        if let Self::List(list) = self { Some(list) } else { None }
    }

    pub fn is_scalar(&self) -> bool {
        self.as_array().is_some_and(Array::is_scalar)
    }

    pub fn is_empty(&self) -> bool {
        self.as_array().is_some_and(|array| array.count() == 0)
    }

    pub fn as_integer(&self) -> Option<i64> {
        self.as_array()?.as_constant()?.as_integer()
    }

    /// A text, or the last name in a library's path.
    pub fn word(&self) -> &str {
        let (Self::Text(path) | Self::Library(path)) = self else { return "" };
        path.rsplit('.').next().unwrap_or(path)
    }

    /// It, and everything inside its lists.
    pub fn all(&self) -> Vec<&Self> {
        let items = self.as_list().into_iter().flat_map(|list| &list.items);
        once(self).chain(items.flat_map(Self::all)).collect()
    }

    /// Its memory, if it can be changed in place.
    pub fn memory(&self) -> Option<usize> {
        let array = self.as_array().filter(|array| array.is_view || array.rank() > 0);
        array.map(|x| x.memory).or(self.as_list().filter(|x| !x.is_tuple).map(|x| x.memory))
    }

    pub fn memories(&self) -> Vec<usize> {
        self.all().into_iter().filter_map(Self::memory).collect()
    }

    pub fn symbols(&self) -> BTreeSet<usize> {
        self.all().into_iter().filter_map(Self::as_array).flat_map(Array::symbols).collect()
    }

    pub fn has_symbols(&self) -> bool {
        self.all().into_iter().filter_map(Self::as_array).any(Array::has_symbols)
    }
}
