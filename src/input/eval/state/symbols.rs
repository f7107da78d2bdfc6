//! The table of symbols, and what is supposed of streams whose length is not known.

use crate::input::eval::value::Value;
use crate::input::linear::{Cut, Form, Origin, Symbol, SymbolId};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// What makes two mentions the same symbol.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Name(String),
    /// To SymPy, a real and a complex symbol of one name are two symbols.
    RealName(String),
    /// In a paper, one name may be real here and complex there.
    Printed {
        name: String,
        is_real: bool,
        has_named_parts: bool,
    },
    /// What a call gives, by its text.
    Call(String),
    /// The entries of a table, by its name and first entry.
    Table(String, String),
    /// An entry that is never set.
    Unset,
    Field(SymbolId, String),
    /// With several indices, the cut tells parts apart too.
    Entry(SymbolId, Vec<IndexKey>, Option<Cut>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum IndexKey {
    Number(i64),
    /// An index with symbols, written out.
    Unknown(String),
    /// `:` or `...`.
    Open,
}

#[derive(Default)]
pub struct Symbols {
    all: Vec<Symbol>,
    by_key: BTreeMap<Key, SymbolId>,
}

impl Index<SymbolId> for Symbols {
    type Output = Symbol;

    fn index(&self, id: SymbolId) -> &Symbol {
        &self.all[id]
    }
}

impl IndexMut<SymbolId> for Symbols {
    fn index_mut(&mut self, id: SymbolId) -> &mut Symbol {
        &mut self.all[id]
    }
}

impl Symbols {
    pub fn find(&self, key: &Key) -> Option<SymbolId> {
        self.by_key.get(key).copied()
    }

    /// Without a key it is like no other.
    pub fn add(&mut self, key: Option<Key>, symbol: Symbol) -> SymbolId {
        let id = self.all.len();
        self.all.push(symbol);
        self.by_key.extend(key.map(|key| (key, id)));
        id
    }

    pub fn iter(&self) -> impl Iterator<Item = &Symbol> {
        self.all.iter()
    }

    /// The greatest single index at which a symbol has been taken apart.
    pub fn last_entry(&self, id: SymbolId) -> Option<usize> {
        let keys = self
            .by_key
            .range(Key::Entry(id, Vec::new(), None)..Key::Entry(id + 1, Vec::new(), None));
        let numbers = keys.filter_map(|(key, _)| match key {
            Key::Entry(_, indices, _) if let [IndexKey::Number(number)] = indices[..] => {
                number.try_into().ok()
            }
            _ => None,
        });
        numbers.max()
    }

    /// The first thing that was taken by its name to give one of a value's symbols.
    pub fn maker_in(&self, value: &Value) -> Option<Rc<str>> {
        value.symbols().into_iter().find_map(|id| self[id].maker.clone())
    }

    /// The name of a form's first symbol.
    pub fn name_in(&self, form: &Form) -> &str {
        form.symbols().next().map_or("", |id| &self[id].name)
    }

    /// Whether every symbol of a value passes the test.
    pub fn are_all(&self, value: &Value, test: impl Fn(&Symbol) -> bool) -> bool {
        value.symbols().into_iter().all(|id| test(&self[id]))
    }

    /// Whether a value is one form in symbols that may each be an array.
    pub fn is_shapeless(&self, value: &Value) -> bool {
        value.is_scalar()
            && value.has_symbols()
            && self.are_all(value, |symbol| symbol.is_shapeless)
    }

    /// Whether each entry is the same multiple of a random symbol of its own.
    pub fn is_plain_draw(&self, value: &Value) -> bool {
        let Some(array) = value.as_array() else { return false };
        let mut factors = array.forms().map(|form| {
            let (id, factor) = form.as_multiple()?;
            self[id].origin.is_random().then_some(factor)
        });
        array.cells.len() == array.count()
            && matches!(factors.all_equal_value(), Ok(Some(_)))
            && array.symbols().all_unique()
    }

    /// The latest origin among a value's symbols. Names count as modulated, and so do symbols that
    /// stand in it twice, since it is then a codeword.
    pub fn stage(&self, value: &Value) -> Option<Origin> {
        let is_code = value.as_array().is_some_and(|array| !array.symbols().all_unique());
        let stage = |id: SymbolId| match self[id].origin {
            origin if origin.is_named() || is_code => Origin::Modulated,
            origin => origin,
        };
        value.symbols().into_iter().map(stage).max()
    }

    /// Whether a value's stage is random data or later.
    pub fn is_random(&self, value: &Value) -> bool {
        self.stage(value).is_some_and(Origin::is_random)
    }
}

/// A supposition on what a file leaves open about a stream.
#[derive(Clone, Copy)]
pub struct Trial {
    pub length: usize,
    pub is_row: bool,
}

#[derive(Default)]
pub struct Stream {
    pub trial: Option<Trial>,
    /// Whether something failed that might not on a trial.
    pub wants_trial: bool,
}
