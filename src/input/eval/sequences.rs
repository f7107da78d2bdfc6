//! The functions that count, measure and go through lists.

use super::{Evaluator, Flavor, Listing, Value};
use crate::input::diagnostic::{Outcome, Span};
use crate::input::syntax::Op;
use std::rc::Rc;

impl Evaluator<'_> {
    /// `None` if there is no such function for these arguments.
    pub(super) fn on_sequences(
        &mut self,
        name: &str,
        arguments: &[Value],
        span: Span,
    ) -> Outcome<Option<Value>> {
        let value: Value = match (name, arguments) {
            ("sum", [list @ (Value::Grid(_) | Value::List(_)), start @ ..])
                if start.len() < 2 && self.is_python() && list.is_python_list() =>
            {
                let start: Value = match start {
                    [] => Value::count(0),
                    [Value::Grid(_)] => start[0].clone(),
                    _ => return Ok(None),
                };
                self.items(list)?
                    .into_iter()
                    .try_fold(start, |sum, item| self.operate(Op::Add, sum, item, span))?
            }
            ("range" | "arange", _) => {
                let flavor: Flavor = if name == "range" { Flavor::List } else { Flavor::Vector };
                match arguments.iter().map(Value::integer).collect::<Outcome<Vec<i64>>>()?[..] {
                    [stop] => self.progression(0, stop, 1, flavor, span)?,
                    [start, stop] => self.progression(start, stop, 1, flavor, span)?,
                    [start, stop, step] => self.progression(start, stop, step, flavor, span)?,
                    _ => return Ok(None),
                }
            }
            ("list" | "tuple", [value]) => {
                self.items(value).and_then(|items| self.list_of(items, span))?
            }
            ("deal", _) => Value::list(arguments.to_vec(), Listing::Loose)?,
            ("len", [value]) => Value::count(self.items(value)?.len()),
            ("length" | "numel", [Value::List(list)]) if list.listing == Listing::Loose => {
                Value::count(list.items.len())
            }
            ("length", [Value::Grid(grid)]) => Value::count(grid.rows.max(grid.cols)),
            ("numel", [Value::Grid(grid)]) => Value::count(grid.rows * grid.cols),
            ("size" | "shape", [value, axis @ ..])
                if (name == "shape") == self.is_python() && axis.len() < 2 =>
            {
                let sides: Vec<usize> = match value {
                    Value::Grid(grid) if self.is_python() && grid.flavor <= Flavor::Vector => {
                        vec![grid.cols]
                    }
                    Value::Grid(grid) => vec![grid.rows, grid.cols],
                    Value::List(list) => match (list.listing, list.pages().first()) {
                        (Listing::FirstAxis, Some(page)) => {
                            vec![list.items.len(), page.rows, page.cols]
                        }
                        (Listing::LastAxis, Some(page)) => {
                            vec![page.rows, page.cols, list.items.len()]
                        }
                        _ => return Ok(None),
                    },
                    _ => return Ok(None),
                };
                match axis {
                    [axis] => Value::count(
                        sides.get(axis.natural()?.wrapping_sub(1)).copied().unwrap_or(1),
                    ),
                    _ => self
                        .list_of(sides.into_iter().map(Value::count).collect(), span)
                        .map(|list| self.in_language(list))?,
                }
            }
            ("enumerate", [list]) => {
                let pairs = self
                    .items(list)?
                    .into_iter()
                    .enumerate()
                    .map(|(k, item)| Value::list(vec![Value::count(k), item], Listing::Loose));
                Value::list(pairs.collect::<Outcome<_>>()?, Listing::Loose)?
            }
            ("zip", [_, ..]) => {
                let lists: Vec<Vec<Value>> =
                    arguments.iter().map(|list| self.items(list)).collect::<Outcome<_>>()?;
                let tuple = |k: usize| {
                    Value::list(lists.iter().map(|list| list[k].clone()).collect(), Listing::Loose)
                };
                Value::list(
                    (0..lists.iter().map(Vec::len).min().unwrap_or(0))
                        .map(tuple)
                        .collect::<Outcome<_>>()?,
                    Listing::Loose,
                )?
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    /// Outside Python every matrix follows the rules of algebra.
    pub(super) fn in_language(&self, value: Value) -> Value {
        match value {
            Value::Grid(grid) if !self.is_python() => {
                Rc::unwrap_or_clone(grid).with(Flavor::Matrix).into()
            }
            other => other,
        }
    }
}
