//! Reading parts of arrays and lists, by each language's rules.

use super::conversions::unknown_index;
use super::machine::Evaluator;
use super::modulators::Step;
use super::value::{List, Sequence, Slice, Value};
use crate::input::diagnostic::{Amend, Cause, Outcome, ensure, fail};
use crate::input::linear::{Array, Class, Dtype, Place, checked, place_of, places_in};
use crate::input::syntax::{Expr, ExprKind};
use itertools::Itertools;

/// The longest that an axis of a MATLAB array may grow.
const MAX_GROWN: usize = 1 << 24;

/// What indices pick from an array.
pub struct Selection {
    /// The places on each axis.
    pub places: Vec<Vec<usize>>,
    /// The shape that the language gives the part, which may have fewer axes.
    pub shape: Vec<usize>,
}

impl Selection {
    /// The shape of the part, with every axis of the whole.
    pub fn sides(&self) -> Vec<usize> {
        self.places.iter().map(Vec::len).collect()
    }

    /// Where an entry of the part lies in the whole.
    pub fn in_whole(&self, place: Place) -> Place {
        std::array::from_fn(|axis| self.places.get(axis).map_or(0, |places| places[place[axis]]))
    }
}

/// Whether an index counts from the end of its axis, or runs up to it.
fn needs_length(index: &Value) -> bool {
    match index {
        Value::Slice(_) if index.is_whole_axis() => false,
        &Value::Slice(Slice { start, stop, step }) => {
            stop.is_none() || [start, stop, step].into_iter().flatten().any(i64::is_negative)
        }
        _ => index.as_integer().is_some_and(i64::is_negative),
    }
}

/// Python counts a negative index from the end.
fn from_start(index: i64, length: i64) -> i64 {
    if index < 0 { index + length } else { index }
}

fn sliced(slice: Slice, length: i64) -> Outcome<Vec<usize>> {
    let step = slice.step.unwrap_or(1).clamp(-1 << 32, 1 << 32);
    ensure!(step != 0, "a step cannot be zero");
    let (first, end) = if step > 0 { (0, length) } else { (length - 1, -1) };
    let clamped = |index: i64| from_start(index, length).clamp(first.min(end), first.max(end));
    let start = slice.start.map_or(first, clamped);
    let stop = slice.stop.map_or(end, clamped);
    let is_before_stop = |place: &i64| if step > 0 { *place < stop } else { *place > stop };
    let places = (0..).map(|k| start + k * step).take_while(is_before_stop);
    Ok(places.map(|place| place as usize).collect())
}

/// NumPy's indices with `...`, or the missing last ones, as whole axes.
fn with_whole_axes(indices: &[Value], rank: usize) -> Vec<Value> {
    let mut all = indices.to_vec();
    let dots = indices.iter().position(|index| matches!(index, Value::Ellipsis));
    if let Some(dots) = dots {
        all.remove(dots);
    }
    let gap = dots.unwrap_or(all.len());
    let missing = rank.saturating_sub(all.len());
    all.splice(gap..gap, vec![Value::Slice(Slice::default()); missing]);
    all
}

fn written_indices(expr: &Expr) -> &[Expr] {
    match &expr.kind {
        ExprKind::Call(_, indices) | ExprKind::Index(_, indices) => indices,
        _ => &[],
    }
}

impl Evaluator<'_> {
    /// The places, from 0, that an index names on an axis of this length.
    pub fn places(&mut self, index: &Value, length: usize) -> Outcome<Vec<usize>> {
        self.places_below(index, length, length)
    }

    /// As [`Self::places`], but a MATLAB array grows to hold what is written.
    pub fn places_to_write(&mut self, index: &Value, length: usize) -> Outcome<Vec<usize>> {
        self.places_below(index, length, if self.is_python() { length } else { MAX_GROWN })
    }

    fn places_below(&mut self, index: &Value, length: usize, limit: usize) -> Outcome<Vec<usize>> {
        if let Value::Slice(slice) = *index {
            self.spend(16 * length)?;
            return sliced(slice, length as i64);
        }
        let array = self.array(index)?;
        let is_line = if self.is_python() { array.rank() < 2 } else { array.is_line() };
        ensure!(is_line && array.dtype != Dtype::Bool, "this kind of index is not evaluated");
        self.spend(array.count())?;
        let mut places = Vec::new();
        for entry in places_in(&array.shape) {
            let number = array.get(entry).as_constant().and_then(|number| number.as_integer());
            let number = number.ok_or_else(unknown_index)?;
            let place = if self.is_python() {
                from_start(number, length as i64)
            } else {
                number.saturating_sub(1)
            };
            ensure!((0..limit as i64).contains(&place), "index {number} is out of range");
            places.push(place as usize);
        }
        Ok(places)
    }

    /// What indices pick from an array, to read it or to write `new` there.
    pub fn select(
        &mut self,
        array: &Array,
        given: &[Value],
        new: Option<&Array>,
    ) -> Outcome<Selection> {
        let is_matlab_vector =
            !self.is_python() && array.rank() == 2 && (array.is_line() || array.count() == 0);
        let is_algebraic = matches!(array.class, Class::Sympy | Class::Matlab);
        let indices = match given {
            [index] if is_matlab_vector && array.shape[0] > 1 => vec![index.clone(), self.count(1)],
            [index] if is_matlab_vector => vec![self.count(1), index.clone()],
            [index] if is_algebraic && index.is_scalar() => {
                return self.numbered_entry(array, index);
            }
            _ if is_algebraic => given.to_vec(),
            _ => with_whole_axes(given, array.rank()),
        };
        self.check_indices(array, &indices)?;
        let open_axes = indices.iter().filter(|index| !index.is_scalar()).count();
        // On an empty array, a colon takes its length from what is assigned.
        let mut new_sides = match new {
            Some(new) if new.rank() == open_axes => new.shape.clone(),
            Some(new) => new.sides(),
            None => Vec::new(),
        }
        .into_iter();
        let mut selection = Selection { places: Vec::new(), shape: Vec::new() };
        for (axis, index) in indices.iter().enumerate() {
            let length = array.shape.get(axis).copied().unwrap_or(1);
            let new_side = if index.is_scalar() { None } else { new_sides.next() };
            let places = match new {
                None => self.places(index, length)?,
                Some(_) if array.shape == [0, 0] && index.is_whole_axis() => {
                    self.places_to_write(index, new_side.unwrap_or(1))?
                }
                Some(_) => self.places_to_write(index, length)?,
            };
            // A matrix keeps both its axes, unless one entry is picked.
            if !index.is_scalar() || array.class != Class::Array && open_axes > 0 {
                selection.shape.push(places.len());
            }
            selection.places.push(places);
        }
        selection.shape = checked(selection.shape)?;
        Ok(selection)
    }

    /// NumPy pairs two lists of indices, and moves the axis of one, which is not followed.
    fn check_indices(&self, array: &Array, indices: &[Value]) -> Outcome<()> {
        let lists = indices.iter().filter(|index| !index.is_slice() && !index.is_scalar()).count();
        let fits = if self.is_python() {
            indices.len() == array.rank() && (lists == 0 || lists == 1 && array.rank() < 3)
        } else {
            (array.rank()..=4).contains(&indices.len())
        };
        ensure!(fits, "these indices of a {} array are not evaluated", array.size());
        Ok(())
    }

    /// One index into a matrix: MATLAB counts down the columns, and SymPy along the rows.
    fn numbered_entry(&mut self, array: &Array, index: &Value) -> Outcome<Selection> {
        let number = self.places(index, array.count())?[0];
        let mut shape = array.shape.clone();
        if !self.is_python() {
            shape.reverse();
        }
        let mut places =
            place_of(&shape, number)[..shape.len()].iter().map(|&k| vec![k]).collect_vec();
        if !self.is_python() {
            places.reverse();
        }
        Ok(Selection { places, shape: Vec::new() })
    }

    /// Evaluates indices, in which MATLAB's `end` is the length of its axis.
    /// Symbols of unknown shape in `base` get a length, if the indices need one.
    pub fn indices(&mut self, base: &mut Value, indices: &[Expr]) -> Outcome<Vec<Value>> {
        if !self.is_python() && indices.iter().any(|index| index.mentions("end")) {
            *base = self.sized(base, None)?;
        }
        let shape = match &base {
            Value::Array(array) => array.shape.clone(),
            Value::List(list) => vec![list.items.len()],
            _ => Vec::new(),
        };
        let mut values = Vec::new();
        for (axis, index) in indices.iter().enumerate() {
            // The last index runs over all the axes that are left.
            let axes = if axis + 1 == indices.len() { usize::MAX } else { 1 };
            self.control.ends.push(shape.iter().skip(axis).take(axes).product());
            values.push(self.evaluate(index));
            self.control.ends.pop();
        }
        let mut values: Vec<Value> = values.into_iter().collect::<Outcome<_>>()?;
        if let [Value::List(tuple)] = &values[..]
            && tuple.is_tuple()
            && self.is_python()
        {
            values = tuple.items.clone();
        }
        if values.iter().any(needs_length) {
            *base = self.sized(base, None)?;
        }
        Ok(values)
    }

    /// The part of `base` that `expr`, a call or an index, names.
    pub fn picked(&mut self, base: Outcome<Value>, expr: &Expr) -> Outcome<Value> {
        match base {
            Ok(mut base) => {
                let indices = self.indices(&mut base, written_indices(expr))?;
                self.pick(&base, &indices, Some(expr))
            }
            // A table that cannot be evaluated still maps random data to symbols.
            Err(fault) => {
                let indices = self.each(written_indices(expr));
                self.modulated(fault, Step::Table, &indices)
            }
        }
    }

    /// `x(…)`, or MATLAB's `x{…}` and Python's `x[…]`, as it is `written`.
    pub fn pick(
        &mut self,
        base: &Value,
        indices: &[Value],
        written: Option<&Expr>,
    ) -> Outcome<Value> {
        let is_round =
            written.map_or(!self.is_python(), |expr| !matches!(expr.kind, ExprKind::Index(..)));
        let is_shapeless = self.symbols.is_shapeless(base);
        if indices.iter().any(Value::has_symbols) && !is_shapeless {
            let symbols = self.entries_of_table(base)?;
            return self.pick(&symbols, indices, written);
        }
        match (base, indices) {
            (Value::Array(whole), [_, ..]) if is_shapeless => {
                self.members_of(whole, indices, written.map_or(&[], written_indices))
            }
            (Value::List(list), [index]) if self.is_python() || !list.is_tuple() => {
                self.pick_from_list(list, index, is_round)
            }
            (Value::Array(array), [index])
                if is_round && (index.is_whole_axis() || array.sides().len() != 1) =>
            {
                let line = self.down_the_columns(array, index)?;
                self.pick_from_array(&line, indices)
            }
            (Value::Array(array), [_, ..]) if is_round != self.is_python() => {
                self.pick_from_array(array, indices)
            }
            _ => fail!("this value cannot be indexed in this way").because(Cause::Index),
        }
    }

    /// MATLAB's `c(k)` is a cell array, and its `c{k}` the item or a list of values.
    fn pick_from_list(&mut self, list: &List, index: &Value, is_round: bool) -> Outcome<Value> {
        let places = self.places(index, list.items.len())?;
        if index.is_scalar() && !is_round {
            return Ok(list.items[places[0]].clone());
        }
        let sequence = if self.is_python() || is_round { list.sequence } else { Sequence::Tuple };
        sequence.of(places.into_iter().map(|place| list.items[place].clone()).collect())
    }

    /// A MATLAB array as the row or column that one index runs over.
    fn down_the_columns(&mut self, array: &Array, index: &Value) -> Outcome<Array> {
        let is_row = index.as_array().is_some_and(|index| index.shape[0] == 1);
        let shape = if is_row { [1, array.count()] } else { [array.count(), 1] };
        self.spend(array.cost())?;
        Ok(array.reversed().reshaped(shape))
    }

    fn pick_from_array(&mut self, array: &Array, indices: &[Value]) -> Outcome<Value> {
        let selection = self.select(array, indices, None)?;
        let sides = selection.sides();
        let mut part = array.blank(&sides[..]);
        self.spend(part.count())?;
        for place in places_in(&sides) {
            if let Some(cell) = array.cells.get(&selection.in_whole(place)) {
                part.cells.insert(place, cell.clone());
            }
        }
        self.spend(part.cost())?;
        if selection.shape.is_empty() {
            return Ok(self.scalar(part.first(), part.dtype).into());
        }
        let has_list = indices.iter().any(|index| !index.is_scalar() && !index.is_slice());
        let part = part.reshaped(selection.shape);
        Ok(if has_list || array.class == Class::Sympy { part } else { part.viewing(array) }.into())
    }
}

#[cfg(test)]
mod tests {
    use super::{Slice, sliced};

    #[test]
    fn slices_are_pythons() {
        let of_five = |start, stop, step| sliced(Slice { start, stop, step }, 5).unwrap();
        assert_eq!(of_five(Some(1), None, Some(2)), [1, 3]);
        assert_eq!(of_five(None, None, Some(-1)), [4, 3, 2, 1, 0]);
        assert_eq!(of_five(Some(-2), Some(99), None), [3, 4]);
        assert_eq!(of_five(Some(3), Some(1), None), [0; 0]);
    }
}
