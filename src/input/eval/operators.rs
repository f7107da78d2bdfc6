//! An operator on any two values: lists, words, and arrays whose size may be open.

use super::machine::Evaluator;
use super::value::{List, Value};
use crate::input::diagnostic::{Amend, Outcome, error, fail};
use crate::input::limits::check_side;
use crate::input::linear::{Array, Class, Origin, Symbol};
use crate::input::syntax::Operator;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Evaluator<'_> {
    pub fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Outcome<Value> {
        if let Some(truth) = self.test(operator, left, right) {
            let is_denied =
                matches!(operator, Operator::NotEqual | Operator::NotIn | Operator::IsNot);
            return Ok(self.boolean(truth? != is_denied));
        }
        match (operator, left, right) {
            (Operator::BitXor, ..) => fail!("`^` is not a power in Python").help("write `**`"),
            (Operator::Add, Value::List(first), Value::List(second)) if self.is_python() => {
                self.spend(first.items.len() + second.items.len())?;
                first.sequence.of([&first.items[..], &second.items].concat())
            }
            (Operator::Multiply, Value::List(list), count)
            | (Operator::Multiply, count, Value::List(list))
                if self.is_python() && count.is_scalar() =>
            {
                repeated(list, count)
            }
            _ => {
                let fitted_left = self.fitted(operator, left, Side::Left, right);
                let fitted_right = self.fitted(operator, right, Side::Right, left);
                let result = self.on_arrays(operator, &*fitted_left?, &*fitted_right?)?;
                if operator.is_sum() {
                    self.sum_of_draws(left, right, result)
                } else {
                    Ok(result.into())
                }
            }
        }
    }

    /// A test of membership, or of equality between words, before any `not` in the operator.
    fn test(&mut self, operator: Operator, left: &Value, right: &Value) -> Option<Outcome<bool>> {
        let has_word = self.is_python() && (left.word().is_some() || right.word().is_some());
        match (operator, right) {
            (Operator::In | Operator::NotIn, Value::List(list)) => {
                let mut tests = list.items.iter().map(|item| self.are_equal(left, item));
                Some(tests.find(|test| *test != Ok(false)).unwrap_or(Ok(false)))
            }
            (Operator::In, _) if !self.is_python() => Some(self.are_equal(left, right)),
            (Operator::Equal | Operator::NotEqual | Operator::Is | Operator::IsNot, _)
                if has_word =>
            {
                Some(self.are_equal(left, right))
            }
            _ => None,
        }
    }

    fn are_equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Text(left), Value::Text(right)) => Ok(left == right),
            (Value::None, Value::None) => Ok(true),
            (Value::None, _) | (_, Value::None) => Ok(false),
            (Value::Array(_), Value::Array(_)) => {
                let equal = self.operate(Operator::Equal, left, right)?;
                self.truth(&equal)
            }
            _ => {
                let symbols = left.symbols().into_iter().chain(right.symbols());
                Err(self.blaming(error("this comparison has no known value"), symbols))
            }
        }
    }

    /// An operand as an array. Symbols of unknown shape that are used as a vector get its length.
    fn fitted(
        &mut self,
        operator: Operator,
        own: &Value,
        side: Side,
        other: &Value,
    ) -> Outcome<Rc<Array>> {
        let other = self.array(other)?;
        if let Some(turned) = self.turned_to_fit(operator, own, side, &other) {
            return Ok(Rc::new(turned));
        }
        if other.is_scalar() || !operator.is_product() || !self.symbols.is_shapeless(own) {
            return self.array(own);
        }
        let is_matrix_product = operator == Operator::MatrixMultiply
            || operator == Operator::Multiply && other.class != Class::Array;
        let is_vector = operator == Operator::MatrixMultiply
            || is_matrix_product && self.is_used_as_vector(own)
            || self.may_be_vector(own);
        if !is_vector {
            return self.array(own);
        }
        let shape = match (&other.shape[..], side, is_matrix_product) {
            (_, _, false) if other.sides().len() == 1 => other.shape.clone(),
            (&[.., length], Side::Right, true) | (&[length, ..], Side::Left, true)
                if other.class == Class::Array =>
            {
                vec![length]
            }
            (&[_, cols], Side::Right, true) => vec![cols, 1],
            (&[rows, _], Side::Left, true) => vec![1, rows],
            _ => return fail!("the size of these symbols is not known"),
        };
        for id in own.symbols() {
            self.symbols[id].is_column |= side == Side::Right && !self.is_python();
        }
        let vector = self.vector(own, Some(shape.iter().product()))?;
        Ok(Rc::new(vector.reshaped(shape).with_class(other.class)))
    }

    /// MATLAB's `s(3:4)` lies as `s` does. If that is not known, a matrix beside it shows it.
    fn turned_to_fit(
        &self,
        operator: Operator,
        own: &Value,
        side: Side,
        other: &Array,
    ) -> Option<Array> {
        let is_product = operator == Operator::Multiply
            && !self.is_python()
            && other.rank() == 2
            && !other.is_line();
        let line = own
            .as_array()
            .filter(|line| is_product && line.rank() == 2 && line.sides().len() == 1)?;
        let (inner, wanted) = match side {
            Side::Left => (line.shape[1], other.shape[0]),
            Side::Right => (line.shape[0], other.shape[1]),
        };
        let is_open = self.symbols.are_all(own, |symbol| symbol.parent.is_some());
        (inner == 1 && line.count() == wanted && is_open).then(|| line.reversed())
    }

    /// In `z = U*s`, the `s` is a vector if `z` is then taken apart, and is no entry itself.
    fn is_used_as_vector(&self, symbols: &Value) -> bool {
        let (target, value) = self.written(self.now.span()).split_once('=').unwrap_or_default();
        let is_taken_apart = self.file.indexes(target.trim())
            || value.contains("diag(")
            || value.contains("reshape(");
        let is_entry =
            |symbol: &Symbol| symbol.name.ends_with(|c: char| c.is_numeric() || "])".contains(c));
        let may_be_whole = |symbol: &Symbol| {
            symbol.origin != Origin::Declared && !is_entry(symbol) || symbol.name.contains(':')
        };
        is_taken_apart && self.symbols.are_all(symbols, may_be_whole)
    }
}

/// Python's `list * count`.
fn repeated(list: &List, count: &Value) -> Outcome<Value> {
    let Some(count) = count.as_integer() else {
        return fail!("a plain list cannot be scaled").help("make it an array first");
    };
    let length = check_side(list.items.len().saturating_mul(count.max(0) as usize))?;
    list.sequence.of(list.items.iter().cycle().take(length).cloned().collect())
}
