//! The evaluator's state, and the small values that every part of it makes.

use super::state::{Budget, Context, Control, File, Findings, Stream, Symbols, Variables};
use super::value::Value;
use crate::input::diagnostic::{Outcome, ensure};
use crate::input::limits::{MAX_LISTED, check_non_zeros};
use crate::input::linear::{Array, Class, Dtype, Form, Place, places_in};
use crate::input::number::Number;
use crate::input::options::{Notation, Options};
use crate::input::span::Span;

pub struct Evaluator<'a> {
    pub file: File<'a>,
    pub budget: Budget,
    pub control: Control,
    pub variables: Variables,
    pub symbols: Symbols,
    pub stream: Stream,
    pub findings: Findings,
    /// The statement being run.
    pub now: Context,
    /// The expression being evaluated.
    pub span: Span,
}

impl<'a> Evaluator<'a> {
    pub fn new(text: &'a str, notation: Notation, options: &Options) -> Self {
        Self {
            file: File::new(text, notation, options),
            budget: Budget::new(),
            control: Control::default(),
            variables: Variables::new(),
            symbols: Symbols::default(),
            stream: Stream::default(),
            findings: Findings::default(),
            now: Context::default(),
            span: Span::default(),
        }
    }

    /// Any other notation follows MATLAB's rules.
    pub fn is_python(&self) -> bool {
        self.file.notation == Notation::Python
    }

    /// Whether `--symbols` names it.
    pub fn is_forced(&self, name: &str) -> bool {
        self.file.options.forces(name)
    }

    pub fn written(&self, span: Span) -> &'a str {
        span.text(self.file.text)
    }

    /// Takes steps from the budget. What is too long for it may be a stream.
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        let spent = self.budget.spend(steps);
        self.stream.wants_trial |= spent.is_err();
        spent
    }

    /// The number of an array's first entry, as the language counts.
    pub fn first_index(&self) -> usize {
        if self.is_python() { 0 } else { 1 }
    }

    /// Indices as the language writes them after a name.
    pub fn subscript(&self, indices: impl std::fmt::Display) -> String {
        if self.is_python() { format!("[{indices}]") } else { format!("({indices})") }
    }

    pub fn row_shape(&self, length: usize) -> Vec<usize> {
        if self.is_python() { vec![length] } else { vec![1, length] }
    }

    pub fn zeros(&self, shape: impl Into<Vec<usize>>, dtype: Dtype) -> Array {
        let class = if self.is_python() { Class::Array } else { Class::Matlab };
        Array::zeros(shape.into(), class, dtype)
    }

    /// MATLAB's `[]`.
    pub fn empty(&self) -> Value {
        self.zeros([0, 0], Dtype::Real).into()
    }

    pub fn scalar(&self, form: impl Into<Form>, dtype: Dtype) -> Array {
        let mut array = self.zeros(if self.is_python() { vec![] } else { vec![1, 1] }, dtype);
        array.add([0; 4], form.into(), self.span);
        array
    }

    pub fn count(&self, count: usize) -> Value {
        self.scalar(Number::integer(count as i64), Dtype::Int).into()
    }

    pub fn boolean(&self, truth: bool) -> Value {
        self.scalar(Number::integer(truth.into()), Dtype::Bool).into()
    }

    /// Fills an array of zeros, entry by entry.
    pub fn tabulate(
        &mut self,
        mut array: Array,
        mut entry: impl FnMut(&mut Self, Place) -> Outcome<Form>,
    ) -> Outcome<Array> {
        let is_stream = array.shape.iter().any(|&side| side > 16 * MAX_LISTED);
        self.stream.wants_trial |= is_stream;
        ensure!(!is_stream, "this array is too long to be spelled out");
        check_non_zeros(array.count())?;
        self.spend(2 * array.count())?;
        for place in places_in(&array.shape.clone()) {
            let form = entry(self, place)?;
            self.spend(form.cost())?;
            array.add(place, form, self.span);
        }
        Ok(array)
    }
}
