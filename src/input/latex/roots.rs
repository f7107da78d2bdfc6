//! Works out each formula for its own sake, since any of them may be the design.

use crate::input::cues::prose_names::is_received_entry;
use crate::input::diagnostic::Outcome;
use crate::input::latex::arithmetic::Value;
use crate::input::latex::brackets::{enclosed, split_at};
use crate::input::latex::definitions::Definition;
use crate::input::latex::names::{Indices, take_name};
use crate::input::latex::operations::Function;
use crate::input::latex::ranges::indices_for;
use crate::input::latex::reader::{Reader, Trace};
use crate::input::latex::token::Token::{Char, Letter};
use crate::input::latex::token::{Lexemes, first, has, span_of};
use itertools::Itertools;

/// A formula, with its value and what that rests on.
pub struct Root<'a> {
    pub definition: &'a Definition<'a>,
    pub value: Outcome<Value>,
    pub trace: Trace,
}

/// The one mark of a left side such as `X^T` or `X^H`. `X^t` may be the codeword at time t.
fn turn_in(head: Lexemes) -> Option<Function> {
    let mut rest = head;
    match take_name(&mut rest, &Indices::default()).ok()?.marks[..] {
        [Function::Conjugate] => None,
        [mark] if rest.is_empty() && !has(head, Letter('t')) => Some(mark),
        _ => None,
    }
}

impl<'a> Reader<'a> {
    /// Every formula with its value. Only a limit stops the reading.
    pub fn roots(&mut self) -> Outcome<Vec<Root<'a>>> {
        let definitions = self.paper.definitions.iter();
        let wholes = definitions.filter(|own| !own.is_entry() || is_received_entry(&own.name));
        let mut roots = Vec::new();
        for definition in wholes.unique_by(|own| own.place.formula) {
            match self.confirmed_value(definition) {
                Err(fault) if fault.is_limit() => return Err(fault),
                value => {
                    roots.push(Root { definition, value, trace: std::mem::take(&mut self.trace) })
                }
            }
        }
        Ok(roots)
    }

    fn confirmed_value(&mut self, definition: &'a Definition) -> Outcome<Value> {
        let value = self.linear_value(definition)?;
        let is_set =
            first(definition.value) == Char('⟨') && !value.has_symbols() && value.rows() > 1;
        let value = if is_set && let Some(members) = enclosed(definition.value) {
            // A set of matrices has been read as a row of them.
            value.into_list(split_at(members, &[Char(',')]).len())?
        } else if definition.name.is_empty() && !definition.head.is_empty() {
            self.turned_back(definition, value)?
        } else {
            value
        };
        self.confirm(definition, &value)?;
        Ok(value)
    }

    /// A number that was passed over as a sample is a coefficient, if only that makes it linear.
    fn linear_value(&mut self, definition: &'a Definition) -> Outcome<Value> {
        let indices = indices_for(definition, &definition.name).unwrap_or_default();
        let value = self.evaluate(definition, &definition.name, indices.clone());
        let is_product =
            value.as_ref().is_err_and(|fault| !fault.is_aside && fault.is_not_linear());
        if !is_product || self.trace.guesses.is_empty() {
            return value;
        }
        self.trace = Trace::default();
        self.scope.takes_numbers = true;
        let again = self.evaluate(definition, &definition.name, indices);
        self.scope.takes_numbers = false;
        if again.as_ref().is_ok_and(Value::has_symbols) { again } else { value }
    }

    /// The code, given the value of a left side that is no name, such as `X^T`.
    fn turned_back(&mut self, definition: &Definition, value: Value) -> Outcome<Value> {
        let turn = turn_in(definition.head);
        let left = span_of(definition.head).excerpt(self.paper.text);
        let taken = match turn {
            Some(turn) => format!("its {}", turn.name()),
            None => "that matrix as written".into(),
        };
        self.trace
            .notes
            .push(format!("The file gives `{left}`; the code was taken to be {taken}."));
        match turn {
            Some(turn) => self.apply(turn, &value, definition.span),
            None => Ok(value),
        }
    }
}
