//! Ranges, and the functions that make or go through sequences.

use super::builtin::Listing;
use super::conversions::mark_as_count;
use super::library::Applied;
use super::machine::Evaluator;
use super::value::{Sequence, Value};
use crate::algebra::Scalar;
use crate::input::diagnostic::{Amend, Outcome, ensure};
use crate::input::limits::{MAX_LISTED, check_side};
use crate::input::linear::{Class, Dtype, Form};
use crate::input::number::Number;
use crate::input::syntax::Operator;
use itertools::Itertools;

/// So near a whole number of steps, a range has exactly that many.
const ROUNDING: f64 = 1e-10;

/// Item k of each list, for every k that all have.
fn zipped(lists: &[Vec<Value>]) -> Outcome<Value> {
    let length = lists.iter().map(Vec::len).min().unwrap_or(0);
    let row = |k: usize| Sequence::Tuple.of(lists.iter().map(|list| list[k].clone()).collect());
    Sequence::Tuple.of((0..length).map(row).try_collect()?)
}

impl Evaluator<'_> {
    pub fn listing(
        &mut self,
        function: Listing,
        applied: Applied,
        given: &[Value],
    ) -> Outcome<Value> {
        match (function, given) {
            (Listing::Arange, [stop]) => self.progression(&[self.count(0), stop.clone()]),
            (Listing::Arange, [_, _, ..]) => self.progression(given),
            (Listing::Range, _) => {
                let numbers = self.listing(Listing::Arange, applied, given)?;
                Sequence::Tuple.of(self.items(&numbers)?)
            }
            (Listing::List, [value]) => Sequence::List.of(self.items(value)?),
            (Listing::Tuple, [value]) => Sequence::Tuple.of(self.items(value)?),
            (Listing::ToList, [value]) if value.is_scalar() => Ok(value.clone()),
            (Listing::ToList, [Value::Array(array)]) => {
                let rows = self.items(&array.copy().with_class(Class::Array).into())?;
                let rows = rows.into_iter().map(|row| self.listing(function, applied, &[row]));
                Sequence::List.of(rows.try_collect()?)
            }
            (Listing::Deal, _) => Sequence::Tuple.of(given.to_vec()),
            (Listing::Cell, _) => match self.square_shape_from(given)?[..] {
                [1, count] | [count, 1] => {
                    Sequence::List.of(vec![self.empty(); check_side(count)?])
                }
                _ => Err(applied.misfit()),
            },
            (Listing::Sum, [list, start @ ..]) => {
                let start = start.first().cloned().unwrap_or(self.count(0));
                let items = self.items(list)?;
                items.iter().try_fold(start, |sum, item| self.operate(Operator::Add, &sum, item))
            }
            (Listing::Enumerate, [list]) => {
                let items = self.items(list)?;
                zipped(&[(0..items.len()).map(|k| self.count(k)).collect(), items])
            }
            (Listing::Zip, [_, ..]) => {
                let lists: Vec<Vec<Value>> =
                    given.iter().map(|list| self.items(list)).try_collect()?;
                zipped(&lists)
            }
            _ => Err(applied.misfit()),
        }
    }

    /// From the start by steps to the stop, which MATLAB includes and Python does not.
    /// The ends may hold symbols, as in `k:k+1`, if their difference does not.
    pub fn progression(&mut self, bounds: &[Value]) -> Outcome<Value> {
        let step = bounds.get(2).map_or(Ok(Number::one()), |step| self.constant(step))?;
        let start = self.array(&bounds[0])?;
        let stop = self.array(&bounds[1])?;
        let width =
            self.known(&stop.first().plus(&start.first().negated())).amend(mark_as_count)?;
        let steps = width.approximate().re / step.approximate().re;
        let count = if self.is_python() {
            (steps - ROUNDING).ceil()
        } else {
            (steps + ROUNDING).floor() + 1.0
        };
        self.stream.wants_trial |= count > MAX_LISTED as f64;
        ensure!(start.is_scalar() && stop.is_scalar(), "a range needs numbers");
        ensure!(count <= MAX_LISTED as f64, "this range has more than {MAX_LISTED} items");
        let blank =
            self.zeros(self.row_shape(count as usize), start.dtype.clamp(Dtype::Int, Dtype::Real));
        let items = self.tabulate(blank, |_, [row, col, ..]| {
            let offset = step.times(&Number::integer((row + col) as i64));
            Ok(start.first().plus(&Form::from(offset)))
        });
        Ok(items?.into())
    }
}
