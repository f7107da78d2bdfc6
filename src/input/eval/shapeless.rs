//! Symbols of unknown shape, such as an argument `s`. Each is one number until it is taken apart.

use super::machine::Evaluator;
use super::state::{IndexKey, Key};
use super::value::Value;
use crate::input::cues::variables::{is_bits, is_channel};
use crate::input::diagnostic::{Amend, Cause, Outcome, ensure, fail};
use crate::input::limits::MAX_LISTED;
use crate::input::linear::{
    Array, Class, Cut, Dtype, Form, Origin, Parent, Symbol, SymbolId, checked,
};
use crate::input::names::root;
use crate::input::syntax::Expr;
use itertools::Itertools;
use std::collections::BTreeMap;
use std::rc::Rc;

const STEPS_OF_A_SYMBOL: usize = 128;

/// One index into symbols of unknown shape. Its name and key differ if its value is not known.
#[derive(Clone)]
struct Label {
    name: String,
    key: IndexKey,
}

/// A part of each symbol of a form.
struct Part<'p> {
    key: &'p dyn Fn(SymbolId) -> Key,
    /// What follows the name of the whole, such as `(1)` or `.re`.
    suffix: String,
    cut: Cut,
    is_shapeless: bool,
}

impl Label {
    fn number(number: i64) -> Self {
        Self { name: number.to_string(), key: IndexKey::Number(number) }
    }

    fn of(index: &Value, written: &str) -> Self {
        let key = match (index.as_integer(), index.as_array()) {
            (Some(number), _) => return Self::number(number),
            (_, Some(array)) => IndexKey::Unknown(format!("{:?}", array.first())),
            _ => IndexKey::Open,
        };
        Self { name: written.into(), key }
    }
}

/// Whether an index takes a whole axis, or adds one.
fn is_open(index: &Value) -> bool {
    index.is_whole_axis() || matches!(index, Value::None | Value::Ellipsis)
}

impl Evaluator<'_> {
    /// The symbol that goes by `key`, which is `new` if there is none yet.
    pub fn intern(&mut self, key: Option<Key>, new: Symbol) -> Outcome<SymbolId> {
        if let Some(id) = key.as_ref().and_then(|key| self.symbols.find(key)) {
            return Ok(id);
        }
        self.spend(STEPS_OF_A_SYMBOL)?;
        Ok(self.symbols.add(key, new))
    }

    /// A symbol of unknown shape. If it is a channel or noise, the present statement has met one.
    pub fn symbol_id(&mut self, key: Option<Key>, name: &str, origin: Origin) -> Outcome<SymbolId> {
        let origin = if self.is_forced(name) { origin.max(Origin::Declared) } else { origin };
        let new = Symbol {
            name: name.into(),
            origin,
            span: self.span,
            is_shapeless: true,
            ..Symbol::default()
        };
        let id = self.intern(key, new)?;
        self.now.lineage.has_symbols |=
            !matches!(origin, Origin::Undefined | Origin::Bits | Origin::Counter);
        if self.symbols[id].origin == Origin::Gaussian || is_channel(name) {
            self.now.lineage.channels.insert(self.symbols[id].span.start);
        }
        Ok(id)
    }

    /// The one symbol that goes by `key`, as a value.
    pub fn symbol(&mut self, key: Key, name: &str, origin: Origin) -> Outcome<Value> {
        let id = self.symbol_id(Some(key), name, origin)?;
        self.value_of_symbol(
            id,
            if origin == Origin::Declared { Dtype::Object } else { Dtype::Complex },
        )
    }

    /// A symbol that is like no other.
    pub fn fresh_symbol(&mut self, name: &str, origin: Origin) -> Outcome<Value> {
        let origin =
            if origin == Origin::Argument && is_bits(name) { Origin::Bits } else { origin };
        let id = self.symbol_id(None, name, origin)?;
        if origin == Origin::Bits {
            self.symbols[id].maker = Some(name.into());
        }
        self.value_of_symbol(id, Dtype::Complex)
    }

    pub fn value_of_symbol(&mut self, id: SymbolId, dtype: Dtype) -> Outcome<Value> {
        // An argument may be an array, which another name could change in place.
        let is_view = !self.symbols[id].origin.is_named();
        self.spelled_out(Array { is_view, ..self.scalar(Form::symbol(id), dtype) }.into())
    }

    fn part_of(&mut self, whole: &Form, part: &Part) -> Outcome<Form> {
        self.now.lineage.has_symbols = true;
        let mut parts = BTreeMap::new();
        for id in whole.symbols() {
            let mut new = self.symbols[id].clone();
            new.name += &part.suffix;
            new.is_shapeless = part.is_shapeless;
            new.length = None;
            new.parent = Some(Parent { id, cut: part.cut.clone() });
            parts.insert(id, self.intern(Some((part.key)(id)), new)?);
        }
        Ok(whole.renamed(|id| parts[&id]))
    }

    /// `s.name`, for a struct or an object that is not known.
    pub fn field_of(&mut self, whole: &Array, name: &str) -> Outcome<Value> {
        let key = |id: SymbolId| Key::Field(id, name.into());
        let part =
            Part { key: &key, suffix: format!(".{name}"), cut: Cut::Field, is_shapeless: true };
        let form = self.part_of(&whole.first(), &part)?;
        self.spelled_out(self.scalar(form, whole.dtype).viewing(whole).into())
    }

    /// Whether symbols of unknown shape are indexed somewhere, and so are no single numbers.
    pub fn may_be_vector(&self, value: &Value) -> bool {
        let is_indexed = |symbol: &Symbol| {
            symbol.parent.is_none()
                && symbol.origin != Origin::Declared
                && self.file.indexes(&symbol.name)
        };
        self.symbols.is_shapeless(value) && self.symbols.are_all(value, is_indexed)
    }

    /// Takes symbols of unknown shape for a vector: of `length`, or else of the length on trial.
    pub fn sized(&mut self, value: &Value, length: Option<usize>) -> Outcome<Value> {
        let Some(array) = value.as_array().filter(|_| self.symbols.is_shapeless(value)) else {
            return Ok(value.clone());
        };
        self.stream.wants_trial |= length.is_none();
        let length = length.or(self.stream.trial.map(|trial| trial.length));
        if length.is_none_or(|length| length > MAX_LISTED) {
            array.symbols().for_each(|id| self.symbols[id].lacks_length = true);
            let name = self.symbols.name_in(&array.first());
            return fail!("the size of `{name}` is not known").because(Cause::UnknownLength);
        }
        for id in array.symbols() {
            self.symbols[id].length = length;
        }
        self.spelled_out(value.clone())
    }

    pub fn vector(&mut self, value: &Value, length: Option<usize>) -> Outcome<Rc<Array>> {
        let sized = self.sized(value, length)?;
        self.array(&sized)
    }

    /// The entries of symbols that have been given a length; any other value as it is.
    pub fn spelled_out(&mut self, value: Value) -> Outcome<Value> {
        let Some(whole) = value.as_array().filter(|_| self.symbols.is_shapeless(&value)) else {
            return Ok(value);
        };
        let Some(length) = whole.symbols().find_map(|id| self.symbols[id].length) else {
            return Ok(value);
        };
        let is_column = !self.is_python() && self.stream.trial.is_some_and(|trial| !trial.is_row);
        let shape = if is_column { vec![length, 1] } else { self.row_shape(length) };
        let entries = self.tabulate(whole.blank(shape), |this, [row, col, ..]| {
            let number = row + col + this.first_index();
            let key = |id: SymbolId| Key::Entry(id, vec![IndexKey::Number(number as i64)], None);
            let cut = Cut::Indices { are_open: vec![false], variable: String::new() };
            let part = Part { key: &key, suffix: this.subscript(number), cut, is_shapeless: false };
            this.part_of(&whole.first(), &part)
        });
        Ok(entries?.viewing(whole).into())
    }

    /// Parts of symbols whose shape is not known. A slice of a batch, as `s(:,1)`, is one symbol.
    pub fn members_of(
        &mut self,
        whole: &Array,
        indices: &[Value],
        written: &[Expr],
    ) -> Outcome<Value> {
        if indices.iter().all(is_open) {
            return Ok(whole.clone().viewing(whole).into());
        }
        let mut axes = Vec::new();
        for (axis, index) in indices.iter().enumerate() {
            let text = written.get(axis).map(|expr| expr.span.excerpt(self.file.text));
            axes.push(self.labels(index, &text.unwrap_or_default())?);
        }
        let shape = checked(self.shape_of_members(indices, &axes)?)?;
        // An index that is random data picks many entries.
        let takes_many = |index: &Value| {
            is_open(index) || self.symbols.is_shapeless(index) && self.symbols.is_random(index)
        };
        let are_open = indices.iter().map(takes_many).collect_vec();
        let is_shapeless = self.is_python() || are_open.contains(&true);
        let has_several = indices.len() > 1;
        let variable =
            if has_several { root(self.written(self.span)).into() } else { String::new() };
        let cut = Cut::Indices { are_open, variable };

        let mut choices = axes.iter().multi_cartesian_product();
        let parts = self.tabulate(whole.blank(shape), |this, _| {
            let Some(labels) = choices.next() else { return fail!("this index is empty") };
            let keys = labels.iter().map(|label| label.key.clone()).collect_vec();
            let key = |id: SymbolId| Key::Entry(id, keys.clone(), has_several.then(|| cut.clone()));
            let suffix = this.subscript(labels.iter().map(|label| &label.name).join(","));
            this.part_of(
                &whole.first(),
                &Part { key: &key, suffix, cut: cut.clone(), is_shapeless },
            )
        })?;
        if indices.iter().any(|index| self.symbols.is_random(index)) {
            for id in parts.symbols() {
                self.symbols[id].is_nameless = true;
                self.symbols[id].origin = Origin::Modulated;
            }
        }
        let is_entry = indices.iter().all(Value::is_scalar);
        self.spelled_out(if is_entry { parts } else { parts.viewing(whole) }.into())
    }

    fn labels(&mut self, index: &Value, written: &str) -> Outcome<Vec<Label>> {
        if is_open(index) || index.is_scalar() {
            return Ok(vec![Label::of(index, written)]);
        }
        if let Value::Slice(slice) = index {
            let stop = slice.stop.and_then(|stop| usize::try_from(stop).ok());
            let places =
                self.places(index, stop.map_or(MAX_LISTED, |stop| stop.min(MAX_LISTED)))?;
            return Ok(places.into_iter().map(|place| Label::number(place as i64)).collect());
        }
        let array = self.vector(index, None)?;
        let entries =
            self.items(&array.reshaped([array.count()]).with_class(Class::Array).into())?;
        Ok(entries.iter().map(|entry| Label::of(entry, written)).collect())
    }

    fn shape_of_members(&mut self, indices: &[Value], axes: &[Vec<Label>]) -> Outcome<Vec<usize>> {
        if let [index @ (Value::Array(_) | Value::List(_))] = indices {
            return Ok(self.array(index)?.shape.clone());
        }
        let lists = indices.iter().filter(|index| !index.is_scalar() && !index.is_slice());
        let lists: Vec<_> =
            lists.filter(|list| !is_open(list)).map(|list| self.array(list)).try_collect()?;
        // NumPy pairs several lists of indices, and gives a table of them axes of its own.
        let are_plain = lists.len() < 2 && lists.iter().all(|list| list.rank() < 2);
        ensure!(are_plain || !self.is_python(), "this kind of index is not evaluated");
        let is_kept = |index: &Value| !self.is_python() || !is_open(index) && !index.is_scalar();
        let kept = indices.iter().zip(axes).filter(|(index, _)| is_kept(index));
        Ok(kept.map(|(_, labels)| labels.len().max(1)).collect())
    }
}
