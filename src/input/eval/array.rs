//! Sparse arrays of linear forms with up to four axes.

use super::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// An index on each axis, and 0 beyond the last.
pub type Place = [usize; 4];
/// Each term's entry, variable and rounded coefficient.
pub type Pattern = Vec<(usize, usize, [i64; 2])>;

/// Whose rules an array follows for `*` and indices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Array,
    Matrix,
    Sympy,
    Matlab,
}

/// NumPy's type of entry. Where it is in doubt it is taken too narrow, which can only refuse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dtype {
    Bool,
    Int,
    Real,
    Complex,
    Object,
}

#[derive(Clone)]
pub struct Array {
    pub shape: Vec<usize>,
    /// The non-zero entries, each with where it was written.
    pub cells: BTreeMap<Place, (Form, Span)>,
    pub class: Class,
    pub dtype: Dtype,
    /// Names its memory, which a view shares with another array.
    pub memory: usize,
    pub is_view: bool,
}

/// A number greater than all before it, and than those of the first scopes.
pub fn tick() -> usize {
    static CLOCK: AtomicUsize = AtomicUsize::new(SCRIPT + 1);
    CLOCK.fetch_add(1, Ordering::Relaxed)
}

/// The place of an entry from its number, with the last axis running fastest.
pub fn place_of(shape: &[usize], mut number: usize) -> Place {
    let mut place = [0; 4];
    for (index, side) in place.iter_mut().zip(shape).rev() {
        (*index, number) = (number % side, number / side);
    }
    place
}

/// Refuses a shape whose entries could not be numbered.
pub fn checked(shape: Vec<usize>) -> Outcome<Vec<usize>> {
    ensure!(shape.len() <= 4, "an array with more than four axes is not evaluated");
    let count = shape.iter().fold(1, |count: usize, &side| count.saturating_mul(side.max(1)));
    within(count, 1 << 30, "entries in an array").map(|()| shape)
}

impl Array {
    pub fn zeros(shape: Vec<usize>, class: Class, dtype: Dtype) -> Self {
        Self { shape, cells: BTreeMap::new(), class, dtype, memory: tick(), is_view: false }
    }

    /// Zeros of its kind, in memory of their own.
    pub fn blank(&self, shape: impl Into<Vec<usize>>) -> Self {
        Self::zeros(shape.into(), self.class, self.dtype)
    }

    pub fn copy(&self) -> Self {
        Self { memory: tick(), is_view: false, ..self.clone() }
    }

    pub fn viewing(self, base: &Self) -> Self {
        Self { memory: base.memory, is_view: true, ..self }
    }

    pub fn rank(&self) -> usize {
        self.shape.len()
    }

    pub fn count(&self) -> usize {
        self.shape.iter().product()
    }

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

    pub fn is_line(&self) -> bool {
        self.sides().len() < 2
    }

    pub fn forms(&self) -> impl Iterator<Item = &Form> + Clone {
        self.cells.values().map(|cell| &cell.0)
    }

    pub fn cost(&self) -> usize {
        1 + self.forms().map(Form::cost).sum::<usize>()
    }

    /// Each symbol, once for each entry that holds it.
    pub fn symbols(&self) -> impl Iterator<Item = usize> {
        self.forms().flat_map(|form| form.symbols().dedup())
    }

    pub fn has_symbols(&self) -> bool {
        self.symbols().next().is_some()
    }

    pub fn get(&self, place: Place) -> Form {
        self.cells.get(&place).map(|cell| cell.0.clone()).unwrap_or_default()
    }

    pub fn first(&self) -> Form {
        self.get([0; 4])
    }

    pub fn as_constant(&self) -> Option<Number> {
        self.first().as_constant().filter(|_| self.count() == 1)
    }

    fn number_of(&self, place: Place) -> usize {
        self.shape.iter().zip(place).fold(0, |number, (side, index)| number * side + index)
    }

    /// What arrays have in common that differ in the names of symbols and, if `is_scaled`, in scale.
    pub fn pattern(&self, is_scaled: bool) -> Pattern {
        let (mut numbers, mut scale) = (BTreeMap::from([(0, 0)]), (!is_scaled).then_some(1.0));
        let terms = self.cells.iter().flat_map(|(at, x)| x.0.terms().iter().zip(repeat(*at)));
        let rounded = terms.map(|((variable, factor), at)| {
            let (count, z) = (numbers.len(), factor.approximate());
            let z = z * 1e10 / *scale.get_or_insert(z.norm());
            let symbol = *numbers.entry(variable.div_ceil(2)).or_insert(count);
            (self.number_of(at), 2 * symbol + variable % 2, [z.re, z.im].map(|x| x.round() as i64))
        });
        rounded.sorted().collect()
    }

    pub fn add(&mut self, place: Place, form: Form, span: Span) {
        let old = self.cells.remove(&place);
        let (form, span) = old.map(|old| (old.0.plus(&form), old.1)).unwrap_or((form, span));
        self.cells.extend((!form.terms().is_empty()).then_some((place, (form, span))));
    }

    /// Applies `change`, which must keep zero at zero.
    pub fn map(&self, change: impl Fn(&Form) -> Form) -> Self {
        let mut changed = self.blank(self.shape.clone());
        self.cells.iter().for_each(|(at, (form, span))| changed.add(*at, change(form), *span));
        changed
    }

    /// Puts each entry in another place of an array of the given shape.
    pub fn moved(&self, shape: Vec<usize>, to: impl Fn(Place) -> Place) -> Self {
        let cells = self.cells.iter().map(|(place, cell)| (to(*place), cell.clone()));
        Self { cells: cells.collect(), ..self.blank(shape) }
    }

    /// Axis k of the result is its axis `order[k]`.
    pub fn permuted(&self, order: &[usize]) -> Self {
        let shape = order.iter().map(|&axis| self.shape[axis]).collect();
        self.moved(shape, |at| from_fn(|k| order.get(k).map_or(0, |&axis| at[axis])))
    }

    pub fn reversed(&self) -> Self {
        self.permuted(&(0..self.rank()).rev().collect_vec())
    }

    /// With the last axis running fastest.
    pub fn reshaped(&self, shape: impl AsRef<[usize]>) -> Self {
        self.moved(shape.as_ref().into(), |at| place_of(shape.as_ref(), self.number_of(at)))
    }

    /// With axes of 1 up to `rank`: after its own in MATLAB, and before them in Python.
    pub fn padded(&self, rank: usize) -> Self {
        let (ones, own) = (vec![1; rank.saturating_sub(self.rank())], self.shape.clone());
        self.reshaped(if self.class == Class::Matlab { [own, ones] } else { [ones, own] }.concat())
    }

    /// Joins arrays along an axis. Each comes with the place where it is written.
    pub fn joined(parts: Vec<(Self, Span)>, axis: usize) -> Outcome<Self> {
        let has_axis = !parts.is_empty() && parts.iter().all(|part| axis < part.0.rank());
        ensure!(has_axis, "these arrays cannot be joined along this axis");
        let others = |k: usize| (&parts[k].0.shape[..axis], &parts[k].0.shape[axis + 1..]);
        let counts = (0..parts.len()).map(others).counts();
        let usual = (0..parts.len()).rev().max_by_key(|&k| counts[&others(k)]).unwrap_or(0);
        if let Some(odd) = (0..parts.len()).find(|&k| others(k) != others(usual)) {
            let [(x, row), (y, model)] = [odd, usual].map(|k| (parts[k].0.size(), k + 1));
            let fault = match (axis, others(odd).1, others(usual).1) {
                (0, [1], [n]) => fail!("row {row} has 1 entry, but row {model} has {n}"),
                (0, [m], [n]) => fail!("row {row} has {m} entries, but row {model} has {n}"),
                _ => fail!("a {x} block and a {y} block do not fit together"),
            };
            return fault.at(parts[odd].1);
        }
        check_non_zeros(parts.iter().map(|part| part.0.cells.len()).sum())?;
        let mut whole = parts[0].0.blank(parts[0].0.shape.clone());
        whole.shape[axis] = 0;
        for (part, _) in parts {
            let shift = |at: Place| from_fn(|k| at[k] + usize::from(k == axis) * whole.shape[axis]);
            whole.cells.extend(part.cells.into_iter().map(|(at, cell)| (shift(at), cell)));
            whole.shape[axis] += part.shape[axis];
            (whole.class, whole.dtype) = (whole.class.max(part.class), whole.dtype.max(part.dtype));
        }
        Ok(Self { shape: checked(whole.shape)?, ..whole })
    }
}
