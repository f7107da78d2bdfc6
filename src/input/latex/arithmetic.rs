//! The arithmetic of printed matrices: MATLAB's, without what only a program would mean.

use super::*;

pub fn scalar(form: impl Into<Form>, span: Span) -> Array {
    let mut array = Array::zeros(vec![1, 1], Class::Matlab, Dtype::Complex);
    array.add([0; 4], form.into(), span);
    array
}

pub fn is_word(array: &Array) -> bool {
    !array.is_line() && array.has_symbols()
}

pub fn are_equal(x: &Array, y: &Array) -> bool {
    x.shape == y.shape && x.cells.keys().eq(y.cells.keys()) && x.forms().eq(y.forms())
}

/// Entry k of a row or column.
pub fn entry(line: &Array, k: usize, span: Span) -> Option<Array> {
    (line.is_line() && k < line.count()).then(|| scalar(line.get(place_of(&line.shape, k)), span))
}

impl Parser<'_> {
    pub fn names_in(&self, value: &Array) -> Vec<String> {
        value.symbols().unique().map(|id| self.math.sources[id].name.clone()).collect()
    }

    pub fn natural(&mut self, value: &Array) -> Outcome<usize> {
        let count = self.math.natural(&value.clone().into())?;
        if count <= MAX_SIDE { Ok(count) } else { fail!("expected a small whole number") }
    }

    /// Remembers the first value that is not exact, to tell the user why the answer is numerical.
    fn watched(&mut self, value: Outcome<Array>, start: Span) -> Outcome<Array> {
        let span = start.to(self.last);
        self.trace.inexact = self.trace.inexact.or(self.math.inexact.take().and(Some(span)));
        value.at(span)
    }

    pub fn operate(&mut self, operator: &str, x: Array, y: Array, start: Span) -> Outcome<Array> {
        let is_zero = |array: &Array| array.is_scalar() && array.cells.is_empty();
        let (is_sum, are_matrices) = (operator == "+", !x.is_scalar() && !y.is_scalar());
        if is_sum && (is_zero(&x) || is_zero(&y)) {
            return Ok(if is_zero(&x) { y } else { x });
        }
        ensure!(!is_sum || x.shape == y.shape, "{} and {} have no sum", x.size(), y.size());
        let value = self.math.on_arrays(operator, &x, &y);
        // A Gram matrix, or a channel at work, is no design.
        self.watched(value, start).amend(|fault| {
            let is_product = fault.cause == Cause::Product;
            fault.is_aside = is_product && (are_matrices || hints("`h", &fault.message));
        })
    }

    pub fn apply(&mut self, function: &str, value: &Array, start: Span) -> Outcome<Array> {
        let name = if among("bar overline", function) { "conj" } else { function };
        let fits = value.is_scalar() || among("conj Re Im transpose adjoint", name);
        ensure!(fits, fault!("`{name}` of a matrix is not evaluated").at(start.to(self.last)));
        let value = self.math.builtin(&format!("matlab.{name}"), &[value.clone().into()], &[]);
        let value = value.and_then(|value| self.math.array(&value)).map(Rc::unwrap_or_clone);
        self.watched(value, start)
    }
}
