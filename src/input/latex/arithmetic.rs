//! The arithmetic of printed matrices: MATLAB's, without what only a program would mean.
//!
//! This is the only file of the LaTeX reader that knows the evaluator.

use crate::input::candidate::{Candidate, Shape};
use crate::input::cues::prose_names::{is_coefficient_of, is_gain};
use crate::input::diagnostic::{Amend, Cause, Outcome, ensure, error};
use crate::input::eval::{
    Builtin, Evaluator, Key, LibraryName, Make, Namespace, Rearrange, number_in,
};
use crate::input::latex::operations::{Function, Operator};
use crate::input::latex::settings::typeable;
use crate::input::limits::MAX_SIDE;
use crate::input::linear::{self, Array, Class, Dtype, Form, Origin, place_of};
use crate::input::number::Number;
use crate::input::options::{Notation, Options};
use crate::input::span::Span;
use crate::input::syntax;
use itertools::Itertools;
use std::rc::Rc;

/// A number or a matrix, whose entries are linear in the symbols.
#[derive(Clone)]
pub struct Value(Array);

impl Value {
    fn of_form(form: Form, span: Span) -> Self {
        let mut array = Array::zeros(vec![1, 1], Class::Matlab, Dtype::Complex);
        array.add([0; 4], form, span);
        Self(array)
    }

    pub fn number(number: Number, span: Span) -> Self {
        Self::of_form(number.into(), span)
    }

    /// The number that is typed as `pi/4` or the like.
    pub fn typed(text: &str, span: Span) -> Outcome<Self> {
        Ok(Self::number(number_in(text)?, span))
    }

    pub fn integer(integer: i64, span: Span) -> Self {
        Self::number(Number::integer(integer), span)
    }

    pub fn rows(&self) -> usize {
        self.0.shape[0]
    }

    /// How many entries it has.
    pub fn count(&self) -> usize {
        self.0.count()
    }

    /// Its size, for a message.
    pub fn size(&self) -> String {
        self.0.size()
    }

    /// The steps that a copy of it counts for.
    pub fn cost(&self) -> usize {
        self.0.cost()
    }

    pub fn is_scalar(&self) -> bool {
        self.0.is_scalar()
    }

    /// Whether it is a row or column of several entries.
    pub fn is_vector(&self) -> bool {
        self.0.sides().len() == 1
    }

    pub fn is_zero(&self) -> bool {
        self.0.cells.is_empty()
    }

    pub fn is_number(&self) -> bool {
        self.0.as_constant().is_some()
    }

    pub fn has_symbols(&self) -> bool {
        self.0.has_symbols()
    }

    /// Whether it is a sum such as `x + jy`.
    pub fn is_sum_of_symbols(&self) -> bool {
        self.is_scalar() && self.0.symbols().count() > 1
    }

    /// Whether it is a matrix with symbols, and more than a row or column.
    pub fn is_codeword(&self) -> bool {
        !self.0.is_line() && self.has_symbols()
    }

    pub fn equals(&self, Self(other): &Self) -> bool {
        let Self(own) = self;
        own.shape == other.shape
            && own.cells.keys().eq(other.cells.keys())
            && own.forms().eq(other.forms())
    }

    pub fn negated(&self) -> Self {
        Self(self.0.map(Form::negated))
    }

    pub fn conjugate(&self) -> Self {
        Self(self.0.map(Form::conjugate))
    }

    /// An entry, from 0, of a row or column.
    pub fn entry(&self, number: usize, span: Span) -> Option<Self> {
        let Self(line) = self;
        let exists = line.is_line() && number < line.count();
        exists.then(|| Self::of_form(line.get(place_of(&line.shape, number)), span))
    }

    /// The list of `count` matrices that stand side by side in it.
    pub fn into_list(self, count: usize) -> Outcome<Self> {
        let cols = self.0.shape[1];
        ensure!(cols.is_multiple_of(count), "these matrices differ in size");
        Ok(Self(self.0.reshaped([self.rows(), count, cols / count]).permuted(&[0, 2, 1])))
    }
}

/// A name with no definition.
pub struct Symbol<'a> {
    pub name: &'a str,
    pub span: Span,
    pub is_real: bool,
    /// Whether the text names its parts, as `x_I` and `x_Q`.
    pub has_named_parts: bool,
    /// Whether `--symbols` names it.
    pub is_forced: bool,
}

/// A row of a matrix as it is written: each entry or block with its place.
pub struct Row {
    pub blocks: Vec<(Value, Span)>,
    pub span: Span,
}

pub struct Arithmetic<'a> {
    evaluator: Evaluator<'a>,
}

impl<'a> Arithmetic<'a> {
    pub fn new(text: &'a str, options: &Options) -> Self {
        Self { evaluator: Evaluator::new(text, Notation::Latex, options) }
    }

    /// Counts steps against the limit.
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.evaluator.spend(steps)
    }

    /// Whether a value that is not exact has been made since the last call.
    pub fn take_inexact(&mut self) -> bool {
        self.evaluator.findings.inexact.take().is_some()
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Outcome<Value> {
        let Symbol { name, span, is_real, has_named_parts, is_forced } = symbol;
        let origin = if is_forced { Origin::Declared } else { Origin::Undefined };
        let key = Key::Printed { name: name.into(), is_real, has_named_parts };
        let name = name.into();
        let new =
            linear::Symbol { name, origin, span, is_real, has_named_parts, ..Default::default() };
        let id = self.evaluator.intern(Some(key), new)?;
        Ok(Value::of_form(Form::symbol(id), span))
    }

    /// The names of the symbols in a value, in the order of its entries.
    pub fn names_in(&self, Value(array): &Value) -> Vec<String> {
        array.symbols().unique().map(|id| self.evaluator.symbols[id].name.clone()).collect()
    }

    pub fn has_complex_symbol(&self, Value(array): &Value) -> bool {
        array.symbols().any(|id| !self.evaluator.symbols[id].is_real)
    }

    /// The small whole number that a value is.
    pub fn natural(&mut self, Value(array): &Value) -> Outcome<usize> {
        let count = self.evaluator.natural(&array.clone().into())?;
        ensure!(count <= MAX_SIDE, "expected a small whole number");
        Ok(count)
    }

    pub fn identity(&mut self, rows: usize, cols: usize) -> Outcome<Value> {
        self.evaluator.identity(rows, cols).map(Value)
    }

    pub fn zero_matrix(&mut self, rows: usize, cols: usize) -> Outcome<Value> {
        Ok(Value(self.evaluator.identity(rows, cols)?.blank([rows, cols])))
    }

    /// A run of zeros in a row.
    pub fn zeros(&self, count: usize) -> Value {
        Value(self.evaluator.zeros([1, count], Dtype::Int))
    }

    /// The diagonal matrix of one vector's entries, or of several blocks.
    pub fn diagonal(&mut self, parts: Vec<Value>) -> Outcome<Value> {
        let function = match parts.len() {
            1 => Builtin::Rearrange(Rearrange::Diag),
            _ => Builtin::Make(Make::BlockDiagonal),
        };
        let parts = parts.into_iter().map(|Value(array)| array.into()).collect_vec();
        let matrix = self.evaluator.apply(function, &parts)?;
        Ok(Value(Rc::unwrap_or_clone(self.evaluator.array(&matrix)?)))
    }

    pub fn matrix(&mut self, rows: Vec<Row>) -> Outcome<Value> {
        let placed = |(Value(array), span): (Value, Span)| (array.into(), span);
        let row = |row: Row| (row.blocks.into_iter().map(placed).collect(), row.span);
        let matrix = self.evaluator.assembled(rows.into_iter().map(row).collect())?;
        let array = matrix.as_array().filter(|array| array.count() > 0);
        array.cloned().map(Value).ok_or_else(|| error("this matrix is empty"))
    }

    pub fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Outcome<Value> {
        let sign = match operator {
            Operator::Plus => syntax::Operator::Add,
            Operator::Times => syntax::Operator::Multiply,
            Operator::Over => syntax::Operator::Divide,
            Operator::Power => syntax::Operator::Power,
            Operator::Kronecker => syntax::Operator::Kronecker,
        };
        self.evaluator.on_arrays(sign, &left.0, &right.0).map(Value).amend(|fault| {
            fault.is_aside = fault.cause == Cause::Product && self.is_no_design(left, right);
            if fault.is_not_linear() && !fault.is_aside {
                fault.unknowns = match operator {
                    Operator::Over => self.unknowns(right, |_| true),
                    Operator::Power => {
                        [left, right].map(|own| self.unknowns(own, |_| true)).concat()
                    }
                    _ => [self.coefficients(left, right), self.coefficients(right, left)].concat(),
                };
            }
        })
    }

    /// The names in a value that pass the test and that `--symbols` does not name, for `--set`.
    fn unknowns(&self, Value(array): &Value, test: impl Fn(&str) -> bool) -> Vec<String> {
        let sources = array.symbols().unique().map(|id| &self.evaluator.symbols[id]);
        let unknown = sources.filter(|own| own.origin == Origin::Undefined && test(&own.name));
        unknown.map(|own| typeable(&own.name)).collect()
    }

    /// The names in one factor that look like coefficients of the other.
    fn coefficients(&self, factor: &Value, other: &Value) -> Vec<String> {
        let others = self.names_in(other);
        self.unknowns(factor, |name| others.iter().any(|other| is_coefficient_of(name, other)))
    }

    /// Whether a product of symbols is meant: a Gram matrix `X^H X`, or a channel at work,
    /// `h_1 s_1`.
    fn is_no_design(&self, left: &Value, right: &Value) -> bool {
        let leads_with_gain =
            |value| self.names_in(value).first().is_some_and(|name| is_gain(name));
        !left.is_scalar() && !right.is_scalar() || leads_with_gain(left) || leads_with_gain(right)
    }

    pub fn apply(&mut self, function: Function, argument: &Value) -> Outcome<Value> {
        let name = LibraryName::new(Namespace::Matlab, function.name());
        let value = self.evaluator.call_library(&name, &[argument.0.clone().into()], &[]).amend(
            |fault| {
                if fault.is_not_linear() {
                    fault.unknowns = self.unknowns(argument, |_| true);
                }
            },
        )?;
        Ok(Value(Rc::unwrap_or_clone(self.evaluator.array(&value)?)))
    }

    /// Whether a value is a codeword, a constant matrix or a list of them.
    pub fn shape(&mut self, Value(array): Value, found: &mut Candidate) -> Outcome<Shape> {
        self.evaluator.shape(&array.into(), found)
    }
}

/// The sum of two values if one is a lone 0, which stands for a zero of any size; or else nothing,
/// once it is sure that they are of one size. A number is not added to each entry of a matrix.
pub fn trivial_sum(left: &Value, right: &Value) -> Outcome<Option<Value>> {
    for (zero, other) in [(left, right), (right, left)] {
        if zero.is_scalar() && zero.is_zero() {
            return Ok(Some(other.clone()));
        }
    }
    ensure!(left.0.shape == right.0.shape, "{} and {} have no sum", left.size(), right.size());
    Ok(None)
}
