//! A value as the array, number, truth or sequence that an operation needs.

use super::machine::Evaluator;
use super::value::Value;
use crate::algebra::Scalar;
use crate::input::diagnostic::{
    Amend, Cause, Details, Diagnostic, Outcome, ensure, error, fail, fault,
};
use crate::input::linear::{Array, Class, Dtype, Form, Origin, Term, Variable, checked};
use crate::input::number::Number;
use std::rc::Rc;

/// The names that a fault blames stand where a whole number must.
pub fn mark_as_count(fault: &mut Details) {
    if !fault.unknowns.is_empty() {
        fault.cause = Cause::UnknownCount;
    }
}

pub fn unknown_index() -> Diagnostic {
    error("an index must be a whole number that is known").because(Cause::Index)
}

impl Evaluator<'_> {
    /// As NumPy makes an array of nested lists.
    pub fn array(&mut self, value: &Value) -> Outcome<Rc<Array>> {
        match value {
            Value::Array(array) => Ok(array.clone()),
            Value::List(list) if self.is_python() => Ok(Rc::new(self.stacked(&list.items, 0)?)),
            _ if let Some(e) = self.as_euler(value) => Ok(Rc::new(self.scalar(e, Dtype::Real))),
            _ => fail!("expected a number or a matrix"),
        }
    }

    pub fn known(&self, form: &Form) -> Outcome<Number> {
        form.as_constant().ok_or_else(|| {
            let fault = fault!("`{}` has no known value", self.symbols.name_in(form));
            self.blaming(fault, form.symbols())
        })
    }

    pub fn constant(&mut self, value: &Value) -> Outcome<Number> {
        let array = self.array(value)?;
        ensure!(array.count() == 1, "expected one number");
        self.known(&array.first())
    }

    pub fn integer(&mut self, value: &Value) -> Outcome<i64> {
        match self.constant(value).amend(mark_as_count)?.as_integer() {
            Some(integer) => Ok(integer),
            None => fail!("expected a whole number").because(Cause::Index),
        }
    }

    pub fn natural(&mut self, value: &Value) -> Outcome<usize> {
        match self.integer(value)?.try_into() {
            Ok(natural) => Ok(natural),
            Err(_) => fail!("expected a whole number that is not negative").because(Cause::Index),
        }
    }

    pub fn truth(&mut self, value: &Value) -> Outcome<bool> {
        match value {
            Value::List(list) if self.is_python() => Ok(!list.items.is_empty()),
            Value::None => Ok(false),
            _ => Ok(!self.constant(value)?.is_zero()),
        }
    }

    /// What going through a value gives in Python, and the entries of a MATLAB array.
    pub fn items(&mut self, value: &Value) -> Outcome<Vec<Value>> {
        match self.sized(value, None)? {
            Value::List(list) => {
                self.spend(list.items.len())?;
                Ok(list.items.clone())
            }
            Value::Text(text) => Ok(text.chars().map(|c| Value::Text(c.into())).collect()),
            Value::Array(array) if matches!(array.class, Class::Sympy | Class::Matlab) => {
                self.along_first_axis(&array.reshaped([array.count()]).with_class(Class::Array))
            }
            Value::Array(array) if array.rank() > 0 => self.along_first_axis(&array),
            _ => fail!("expected a list or a vector"),
        }
    }

    fn along_first_axis(&mut self, array: &Array) -> Outcome<Vec<Value>> {
        self.spend(array.cost() + 32 * array.shape[0])?;
        let item = |k: usize| {
            let mut part = array.blank(&array.shape[1..]);
            for (&[_, a, b, c], cell) in array.cells.range([k, 0, 0, 0]..[k + 1, 0, 0, 0]) {
                part.cells.insert([a, b, c, 0], cell.clone());
            }
            if part.is_scalar() {
                self.scalar(part.first(), part.dtype)
            } else {
                part.viewing(array)
            }
        };
        Ok((0..array.shape[0]).map(item).map(Value::from).collect())
    }

    /// The numbers that are given one by one or as one list.
    pub fn listed(&mut self, given: &[Value]) -> Outcome<Vec<Value>> {
        match given {
            [list] if !list.is_scalar() => self.items(list),
            _ => Ok(given.into()),
        }
    }

    /// The lengths of axes.
    pub fn shape_from(&mut self, given: &[Value]) -> Outcome<Vec<usize>> {
        let sides = self.listed(given)?;
        checked(sides.iter().map(|side| self.natural(side)).collect::<Outcome<_>>()?)
    }

    /// As [`Self::shape_from`], where one length means a square, as in MATLAB and SymPy.
    pub fn square_shape_from(&mut self, given: &[Value]) -> Outcome<Vec<usize>> {
        match self.shape_from(given)?[..] {
            [side] => checked(vec![side, side]),
            ref sides => Ok(sides.into()),
        }
    }

    /// An axis of an array of this rank, from 0.
    pub fn axis(&mut self, given: &Value, rank: usize) -> Outcome<usize> {
        self.integer(given)?;
        Ok(self.places(given, rank)?[0])
    }

    /// Refuses entries that a NumPy array of this type would not keep as they are.
    pub fn check_dtype(&self, array: &Array, dtype: Dtype) -> Outcome<()> {
        if !self.is_python() || array.forms().all(|form| self.is_kept(form, dtype)) {
            return Ok(());
        }
        let kind = if dtype == Dtype::Real { "real" } else { "whole-number" };
        fail!("this array has a {kind} dtype, so NumPy would change these entries")
            .help("make the array with `dtype=complex`")
    }

    fn is_kept(&self, form: &Form, dtype: Dtype) -> bool {
        let is_absent =
            |term: &Term| self.file.options.real && matches!(term.variable, Variable::Im(_));
        match dtype {
            Dtype::Bool => form.as_constant() == Some(Number::one()),
            Dtype::Int => form.as_constant().is_some_and(|number| number.as_integer().is_some()),
            Dtype::Real => {
                form.symbols().any(|id| self.symbols[id].origin == Origin::Unset)
                    || form.terms().iter().all(|term| term.factor.is_real() || is_absent(term))
            }
            Dtype::Complex | Dtype::Object => true,
        }
    }
}
