//! Random draws as symbols, and how they get their names.

use super::alphabets::{table_of, whole_numbers};
use super::builtin::{LibraryName, Namespace};
use super::machine::Evaluator;
use super::value::{Keyword, Value};
use crate::input::diagnostic::{Outcome, fail};
use crate::input::limits::MAX_LISTED;
use crate::input::linear::{Alphabet, Dtype, Form, Origin, Place, Symbol};
use crate::input::span::Span;
use itertools::Itertools;
use std::ops::Range;
use std::rc::Rc;

/// A function that draws random numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Draw {
    /// `randn(m, n)`.
    StandardNormal,
    /// `normal(mean, deviation, size)`.
    Normal,
    /// `rand(m, n)`.
    Uniform,
    /// `randi(range, m, n)`.
    IntegersUpTo,
    /// Python's `randint(low, high, size)`, and MATLAB's old `randint(m, n)`.
    Between,
    /// `choice(items, size)` and `randsrc(m, n, items)`.
    Choice,
}

impl Draw {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "randn" | "standard_normal" => Self::StandardNormal,
            "normal" | "normrnd" | "gauss" => Self::Normal,
            "rand" | "random" => Self::Uniform,
            "randi" | "unidrnd" => Self::IntegersUpTo,
            "randint" | "integers" | "uniform" | "binomial" => Self::Between,
            "randsrc" | "choice" | "choices" => Self::Choice,
            _ => return None,
        })
    }

    fn origin(self) -> Origin {
        match self {
            Self::StandardNormal | Self::Normal => Origin::Gaussian,
            Self::Uniform | Self::IntegersUpTo | Self::Between => Origin::Bits,
            Self::Choice => Origin::Levels,
        }
    }

    /// The arguments that give the shape.
    fn sides(self, is_python: bool) -> Range<usize> {
        match (self, is_python) {
            (Self::StandardNormal | Self::Uniform, _) => 0..4,
            (Self::IntegersUpTo, _) => 1..5,
            (Self::Normal, false) => 2..6,
            (Self::Normal | Self::Between, true) => 2..3,
            (Self::Between | Self::Choice, false) => 0..2,
            (Self::Choice, true) => 1..2,
        }
    }
}

impl Evaluator<'_> {
    pub fn random(
        &mut self,
        draw: Draw,
        function: &LibraryName,
        given: &[Outcome<Value>],
        named: &[Keyword],
    ) -> Outcome<Value> {
        let is_size = |keyword: &&Keyword| matches!(keyword.name.as_str(), "size" | "shape" | "k");
        let places = draw.sides(self.is_python());
        let sides: Outcome<Vec<Value>> = match named.iter().find(is_size) {
            Some(size) => size.value.clone().map(|size| vec![size]),
            None => given.iter().take(places.end).skip(places.start).cloned().collect(),
        };
        let shape = sides.and_then(|sides| {
            if self.is_python() { self.shape_from(&sides) } else { self.square_shape_from(&sides) }
        });
        let alphabet = self.alphabet_of_draw(draw, function, given).map(Rc::new);
        let like = Symbol {
            origin: draw.origin(),
            is_real: draw != Draw::Choice,
            alphabet,
            ..Symbol::default()
        };
        self.drawn(shape.ok().as_deref(), like)
    }

    /// The numbers among which it draws, if they are few and known.
    fn alphabet_of_draw(
        &mut self,
        draw: Draw,
        function: &LibraryName,
        given: &[Outcome<Value>],
    ) -> Option<Alphabet> {
        let argument = |k: usize| given.get(k)?.as_ref().ok();
        let whole = |k: usize| argument(k)?.as_integer();
        match (draw, function.name()) {
            (Draw::IntegersUpTo, _) if let Some(last) = whole(0) => whole_numbers(1, last),
            (Draw::IntegersUpTo, _) => match &self.items(argument(0)?).ok()?[..] {
                [first, last] => whole_numbers(first.as_integer()?, last.as_integer()?),
                _ => None,
            },
            (Draw::Between, "randint" | "integers") if self.is_python() => {
                // Only Python's own `randint` may give its upper end.
                let is_included =
                    function.namespace == Namespace::Other && function.path == "random.randint";
                match given.len() {
                    1 => whole_numbers(0, whole(0)?.checked_sub(1)?),
                    _ => whole_numbers(whole(0)?, whole(1)?.checked_sub((!is_included).into())?),
                }
            }
            (Draw::Choice, _)
                if self.is_python()
                    && let Some(count) = whole(0) =>
            {
                whole_numbers(0, count.checked_sub(1)?)
            }
            (Draw::Choice, _) => {
                table_of(&*self.array(argument(if self.is_python() { 0 } else { 2 })?).ok()?)
            }
            _ => None,
        }
    }

    /// New symbols, one for each entry; or one of unknown shape, if they are many.
    pub fn drawn(&mut self, shape: Option<&[usize]>, mut like: Symbol) -> Outcome<Value> {
        self.rest_on_nameless(&mut like);
        like.name = self.span.excerpt(self.file.text);
        like.span = self.span;
        like.is_nameless = true;
        let all = self.symbol_id(None, &like.name, like.origin)?;
        self.symbols[all] = Symbol { is_shapeless: true, ..like.clone() };
        self.budget.waste += 1;

        let on_trial = |&side: &usize| match self.stream.trial {
            Some(trial) if side > MAX_LISTED => trial.length,
            _ => side,
        };
        let blank =
            shape.map(|shape| self.zeros(shape.iter().map(on_trial).collect_vec(), Dtype::Complex));
        let Some(blank) = blank.filter(|blank| blank.count() <= MAX_LISTED) else {
            return self.value_of_symbol(all, Dtype::Complex);
        };
        self.spend(128 * blank.count())?;
        self.budget.waste += blank.count() / 16;
        let entries =
            self.tabulate(blank, |this, _| Ok(Form::symbol(this.symbols.add(None, like.clone()))));
        Ok(entries?.into())
    }

    /// Steps that no variable has held count as one, so it also rests on what they rest on.
    fn rest_on_nameless(&self, symbol: &mut Symbol) {
        let nameless =
            symbol.rests_on.iter().map(|&id| &self.symbols[id]).filter(|own| own.is_nameless);
        let earlier = nameless.map(|own| own.rests_on.clone()).dedup_by(Rc::ptr_eq).collect_vec();
        Rc::make_mut(&mut symbol.rests_on).extend(earlier.iter().flat_map(|ids| ids.iter()));
    }

    /// New symbols for the entries of `old`, which take the same values.
    pub fn redrawn(&mut self, old: &Value, origin: Origin, is_real: bool) -> Outcome<Value> {
        let Some(array) = old.as_array() else { return fail!("expected a number or a matrix") };
        let shape = (!self.symbols.is_shapeless(old)).then_some(&array.shape[..]);
        let maker = self.symbols.maker_in(old);
        let like =
            Symbol { origin, is_real, maker, rests_on: old.symbols().into(), ..Symbol::default() };
        let new = self.drawn(shape, like)?;
        let alphabets = self.alphabets_of(array, &|point| Some(point.clone()));
        self.endow(&new, &alphabets);
        Ok(new)
    }

    /// Names new symbols after the target that first holds them. If that `is_whole` variable, a
    /// positive scale goes into their alphabets.
    pub fn christened(&mut self, value: Value, target: Span, is_whole: bool) -> Value {
        let is_new = self.symbols.is_plain_draw(&value)
            && self.symbols.are_all(&value, |own| own.is_nameless);
        let Some(array) = value.as_array().filter(|_| is_new) else { return value };
        let name = target.excerpt(self.file.text);
        for (place, id) in array.cells.keys().zip(array.symbols()) {
            self.symbols[id].name =
                format!("{name}{}", self.suffix_of(place, &array.shape, array.is_line()));
            self.symbols[id].is_nameless = false;
        }
        let factor = array.first().terms()[0].factor.clone();
        let scale = factor.approximate();
        if is_whole && scale.im == 0.0 && scale.re > 0.0 && scale.re != 1.0 {
            let alphabets = self.alphabets_of(array, &|point| Some(point.clone()));
            self.endow(&value, &alphabets);
            return array
                .map(|form| form.symbols().next().map(Form::symbol).unwrap_or_default())
                .into();
        }
        value
    }

    /// `(2)` for an entry of a row or a column, `(2,1)` for one of a matrix.
    fn suffix_of(&self, place: &Place, shape: &[usize], is_line: bool) -> String {
        let axes = place.iter().zip(shape).filter(|&(_, &side)| side > 1 || !is_line);
        let indices = axes.map(|(index, _)| index + self.first_index()).join(",");
        if indices.is_empty() { indices } else { self.subscript(indices) }
    }
}
