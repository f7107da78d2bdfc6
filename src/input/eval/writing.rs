//! Writing into a part of an array.

use super::indexing::Selection;
use super::machine::Evaluator;
use super::state::Home;
use super::value::Value;
use crate::input::diagnostic::{Diagnostic, Outcome, ensure, error, fault};
use crate::input::limits::check_side;
use crate::input::linear::{Array, Class, checked, places_in};
use crate::input::syntax::Expr;
use itertools::Itertools;
use std::rc::Rc;

/// One step from a variable to the part of it that is assigned to.
#[derive(Clone, Copy)]
pub enum Access<'e> {
    /// MATLAB's `(…)`.
    Round(&'e [Expr]),
    /// Python's `[…]`, and MATLAB's `{…}`.
    Square(&'e [Expr]),
    /// The place after the last item of a list.
    Append,
}

pub fn not_assignable() -> Diagnostic {
    error("this way of assigning is not evaluated")
}

/// The shape of an array once it holds the selected places.
fn grown_shape(array: &Array, selection: &Selection) -> Outcome<Vec<usize>> {
    let mut shape = array.shape.clone();
    shape.resize(selection.places.len(), if array.shape == [0, 0] { 0 } else { 1 });
    for (side, places) in shape.iter_mut().zip(&selection.places) {
        *side = places.iter().fold(*side, |side, place| side.max(place + 1));
    }
    checked(shape)
}

/// Puts `new`, which has the selection's sides, in its places. A repeated index's last use stands.
fn overwrite(array: &mut Array, selection: &Selection, mut new: Array) {
    for place in places_in(&new.shape) {
        match new.cells.remove(&place) {
            Some(cell) => array.cells.insert(selection.in_whole(place), cell),
            None => array.cells.remove(&selection.in_whole(place)),
        };
    }
}

impl Evaluator<'_> {
    /// `whole`, which is or lies in the variable `own`, with `value` where `steps` say.
    pub fn write(
        &mut self,
        whole: Value,
        steps: &[Access],
        value: Value,
        own: &Home,
    ) -> Outcome<Value> {
        let (whole, indices) = self.joined_indices(whole, steps)?;
        let mut array = self.array(&whole)?;
        let mut new = self.array(&value)?;
        if !self.is_python()
            && new.shape == [0, 0]
            && let Ok(axis) = indices.iter().positions(|index| !index.is_whole_axis()).exactly_one()
        {
            return self.deleted(&whole, indices.clone(), axis);
        }
        let selection = self.select(&array, &indices, Some(&new))?;
        let room = array.blank(checked(selection.sides())?);
        if room.sides().len() == 1 && (self.stream.trial.is_some() || self.may_be_vector(&value)) {
            new = self.vector(&value, Some(room.count()))?;
        } else if array.count() < 2 && room.count() == 1 {
            // What fills one entry is one number, and so the array has a known size.
            for id in new.symbols() {
                self.symbols[id].is_shapeless = false;
            }
        }
        let new = self.fitted_to(&new, &room, &selection)?;
        self.spend(room.count() / 4 + new.cost())?;
        self.check_dtype(&new, array.dtype)?;
        let shape = grown_shape(&array, &selection)?;

        // Nothing fails from here on, so the variable can let go of the array, which saves a copy.
        drop(whole);
        if matches!(self.value_at(own), Some(Value::Array(held)) if Rc::ptr_eq(held, &array)) {
            self.variables.remove(own);
        }
        if Rc::get_mut(&mut array).is_none() {
            self.budget.charge(array.cells.len() / 4);
        }
        let mut array = Rc::unwrap_or_clone(array);
        if !self.is_python() {
            array.dtype = array.dtype.max(new.dtype);
        }
        array.shape = shape;
        overwrite(&mut array, &selection, new);
        Ok(array.into())
    }

    /// The array with a known size, and the indices of all steps: in NumPy `X[1][0]` is `X[1, 0]`.
    fn joined_indices(&mut self, whole: Value, steps: &[Access]) -> Outcome<(Value, Vec<Value>)> {
        let mut whole = self.sized(&whole, None)?;
        let is_numpy = whole.as_array().is_some_and(|array| array.class == Class::Array);
        let mut indices: Vec<Value> = Vec::new();
        for step in steps {
            let (Access::Round(written) | Access::Square(written)) = step else {
                return Err(not_assignable());
            };
            ensure!(indices.iter().all(|index| is_numpy && index.is_scalar()), not_assignable());
            indices.extend(self.indices(&mut whole, written)?);
        }
        Ok((whole, indices))
    }

    /// `new` in the shape of the `room`. NumPy repeats its axes of 1, and MATLAB a lone number.
    fn fitted_to(&mut self, new: &Array, room: &Array, selection: &Selection) -> Outcome<Array> {
        if new.sides() == room.sides() {
            return Ok(new.reshaped(&room.shape));
        }
        let misfit = || fault!("a {} array does not fit in {} entries", new.size(), room.size());
        ensure!(new.count() == 1 || room.class == Class::Array, misfit());
        let spread = self.spread(new, &selection.shape).map_err(|_| misfit())?;
        Ok(spread.reshaped(&room.shape))
    }

    /// MATLAB's `X(:, k) = []`.
    fn deleted(&mut self, whole: &Value, mut indices: Vec<Value>, axis: usize) -> Outcome<Value> {
        let array = self.array(whole)?;
        ensure!(indices.len() == array.rank(), "only rows or columns can be deleted");
        let length = check_side(array.shape[axis])?;
        let gone = self.places(&indices[axis], length)?;
        let kept = (0..length).filter(|place| !gone.contains(place));
        let kept = kept.map(|place| self.count(place + 1)).collect_vec();
        indices[axis] = self.concatenated(self.placed(&kept), 1)?;
        self.pick(whole, &indices, None)
    }
}
