//! Sparse arrays of linear forms with up to four axes.

use super::form::Form;
use super::symbol::SymbolId;
use crate::input::diagnostic::{Outcome, ensure};
use crate::input::limits::within;
use crate::input::number::Number;
use crate::input::span::Span;
use itertools::Itertools;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

const MAX_AXES: usize = 4;
const MAX_ENTRIES: usize = 1 << 30;

/// An index on each axis, and 0 beyond the last.
pub type Place = [usize; MAX_AXES];

/// Whose rules an array follows for `*` and indices. Where two meet, the later one's hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// NumPy's `ndarray`, and Python's numbers.
    Array,
    /// NumPy's `matrix`.
    Matrix,
    Sympy,
    Matlab,
}

/// NumPy's type of entry. Where it is in doubt it is taken too narrow, which can only refuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dtype {
    Bool,
    Int,
    Real,
    Complex,
    Object,
}

/// Names the storage of an array or a list, which its views and its other names share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Memory(usize);

impl Memory {
    pub fn fresh() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// A non-zero entry, and where it was written.
#[derive(Clone, Debug)]
pub struct Cell {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Array {
    pub shape: Vec<usize>,
    pub cells: BTreeMap<Place, Cell>,
    pub class: Class,
    pub dtype: Dtype,
    pub memory: Memory,
    pub is_view: bool,
}

/// What arrays have in common that differ only in the names of their symbols: each term's entry,
/// variable and rounded coefficient. It tells copies apart, and gives no verdict on a design.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern(Vec<(usize, usize, [i64; 2])>);

/// The place of an entry from its number, with the last axis running fastest.
pub fn place_of(shape: &[usize], mut number: usize) -> Place {
    let mut place = [0; MAX_AXES];
    for (index, side) in place.iter_mut().zip(shape).rev() {
        *index = number % side;
        number /= side;
    }
    place
}

/// Every place of an array of this shape, in order.
pub fn places_in(shape: &[usize]) -> impl Iterator<Item = Place> {
    (0..shape.iter().product()).map(|number| place_of(shape, number))
}

/// Refuses a shape whose entries could not be numbered.
pub fn checked(shape: Vec<usize>) -> Outcome<Vec<usize>> {
    ensure!(shape.len() <= MAX_AXES, "an array with more than four axes is not evaluated");
    let count = shape.iter().fold(1, |count: usize, &side| count.saturating_mul(side.max(1)));
    within(count, MAX_ENTRIES, "entries in an array")?;
    Ok(shape)
}

impl Array {
    pub fn zeros(shape: Vec<usize>, class: Class, dtype: Dtype) -> Self {
        let memory = Memory::fresh();
        Self { shape, cells: BTreeMap::new(), class, dtype, memory, is_view: false }
    }

    /// Zeros of its kind, in memory of their own.
    pub fn blank(&self, shape: impl Into<Vec<usize>>) -> Self {
        Self::zeros(shape.into(), self.class, self.dtype)
    }

    pub fn copy(&self) -> Self {
        Self { memory: Memory::fresh(), is_view: false, ..self.clone() }
    }

    pub fn viewing(self, base: &Self) -> Self {
        Self { memory: base.memory, is_view: true, ..self }
    }

    pub fn with_class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    pub fn rank(&self) -> usize {
        self.shape.len()
    }

    pub fn count(&self) -> usize {
        self.shape.iter().product()
    }

    /// As in `2×3`.
    pub fn size(&self) -> String {
        self.shape.iter().join("×")
    }

    /// The lengths of its axes that are not 1.
    pub fn sides(&self) -> Vec<usize> {
        self.shape.iter().copied().filter(|&side| side != 1).collect()
    }

    pub fn is_scalar(&self) -> bool {
        self.shape.is_empty() || self.class == Class::Matlab && self.count() == 1
    }

    /// Whether it is a number, a row or a column.
    pub fn is_line(&self) -> bool {
        self.shape.iter().filter(|&&side| side != 1).count() < 2
    }

    pub fn forms(&self) -> impl Iterator<Item = &Form> + Clone {
        self.cells.values().map(|cell| &cell.form)
    }

    /// Roughly the steps that going through it takes.
    pub fn cost(&self) -> usize {
        1 + self.forms().map(Form::cost).sum::<usize>()
    }

    /// Each symbol, once for each entry that holds it.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.forms().flat_map(Form::symbols)
    }

    pub fn has_symbols(&self) -> bool {
        self.symbols().next().is_some()
    }

    pub fn get(&self, place: Place) -> Form {
        self.cells.get(&place).map(|cell| cell.form.clone()).unwrap_or_default()
    }

    pub fn first(&self) -> Form {
        self.get([0; MAX_AXES])
    }

    pub fn as_constant(&self) -> Option<Number> {
        self.first().as_constant().filter(|_| self.count() == 1)
    }

    fn number_of(&self, place: Place) -> usize {
        self.shape.iter().zip(place).fold(0, |number, (side, index)| number * side + index)
    }

    pub fn pattern(&self) -> Pattern {
        self.pattern_at_scale(1.0)
    }

    /// The pattern that it shares with its positive multiples.
    pub fn pattern_up_to_scale(&self) -> Pattern {
        let first = self.forms().flat_map(Form::terms).next();
        self.pattern_at_scale(first.map_or(1.0, |term| term.factor.approximate().norm()))
    }

    fn pattern_at_scale(&self, scale: f64) -> Pattern {
        // Symbols are numbered as they are met.
        let mut numbers = BTreeMap::new();
        let mut terms = Vec::new();
        for (&place, cell) in &self.cells {
            for term in cell.form.terms() {
                let next = numbers.len();
                let variable = term.variable.renamed(|id| *numbers.entry(id).or_insert(next));
                let z = term.factor.approximate() * 1e10 / scale;
                let rounded = [z.re, z.im].map(|part| part.round() as i64);
                terms.push((self.number_of(place), variable.index(), rounded));
            }
        }
        terms.sort_unstable();
        Pattern(terms)
    }

    /// Adds to an entry, which keeps the place where it was first written.
    pub fn add(&mut self, place: Place, form: Form, span: Span) {
        let cell = match self.cells.remove(&place) {
            Some(old) => Cell { form: old.form.plus(&form), span: old.span },
            None => Cell { form, span },
        };
        if !cell.form.is_zero() {
            self.cells.insert(place, cell);
        }
    }

    /// Applies `change`, which must keep zero at zero.
    pub fn map(&self, change: impl Fn(&Form) -> Form) -> Self {
        let mut changed = self.blank(self.shape.clone());
        for (&place, cell) in &self.cells {
            changed.add(place, change(&cell.form), cell.span);
        }
        changed
    }

    /// Puts each entry in another place of an array of the given shape.
    pub fn moved(&self, shape: Vec<usize>, to: impl Fn(Place) -> Place) -> Self {
        let cells = self.cells.iter().map(|(&place, cell)| (to(place), cell.clone()));
        Self { cells: cells.collect(), ..self.blank(shape) }
    }

    /// Axis k of the result is its axis `order[k]`.
    pub fn permuted(&self, order: &[usize]) -> Self {
        let shape = order.iter().map(|&axis| self.shape[axis]).collect();
        self.moved(shape, |place| {
            std::array::from_fn(|k| order.get(k).map_or(0, |&old| place[old]))
        })
    }

    /// With its axes in reverse order, which for a matrix is the transpose.
    pub fn reversed(&self) -> Self {
        self.permuted(&(0..self.rank()).rev().collect_vec())
    }

    /// With the last axis running fastest.
    pub fn reshaped(&self, shape: impl AsRef<[usize]>) -> Self {
        let shape = shape.as_ref();
        self.moved(shape.into(), |place| place_of(shape, self.number_of(place)))
    }

    /// With axes of 1 up to `rank`: after its own in MATLAB, and before them in Python.
    pub fn padded(&self, rank: usize) -> Self {
        let ones = vec![1; rank.saturating_sub(self.rank())];
        let own = self.shape.clone();
        let halves = if self.class == Class::Matlab { [own, ones] } else { [ones, own] };
        self.reshaped(halves.concat())
    }
}

#[cfg(test)]
mod tests {
    use super::{Array, Class, Dtype, Form, Number, Span};

    fn row(forms: [Form; 2]) -> Array {
        let mut array = Array::zeros(vec![1, 2], Class::Matlab, Dtype::Complex);
        for (col, form) in forms.into_iter().enumerate() {
            array.add([0, col, 0, 0], form, Span::default());
        }
        array
    }

    #[test]
    fn a_pattern_forgets_names_and_nothing_else() {
        let plain = row([Form::symbol(0), Form::symbol(1)]);
        assert_eq!(plain.pattern(), row([Form::symbol(7), Form::symbol(2)]).pattern());
        assert_ne!(plain.pattern(), row([Form::symbol(0), Form::symbol(0)]).pattern());
        let doubled = plain.map(|form| form.scaled(&Number::integer(2)));
        assert_ne!(plain.pattern(), doubled.pattern());
        assert_eq!(plain.pattern_up_to_scale(), doubled.pattern_up_to_scale());
        assert_ne!(plain.pattern_up_to_scale(), plain.map(Form::negated).pattern_up_to_scale());
    }

    #[test]
    fn each_language_pads_on_its_own_side() {
        let matlab = Array::zeros(vec![2, 3], Class::Matlab, Dtype::Real);
        assert_eq!(matlab.padded(3).shape, [2, 3, 1]);
        assert_eq!(matlab.with_class(Class::Array).padded(3).shape, [1, 2, 3]);
    }
}
