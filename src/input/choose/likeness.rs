//! When one codeword is only another form of a second.
//!
//! Floating point is used here to choose among values, and never for a verdict on one.

use crate::algebra::Matrix;
use crate::design::analysis::Float;
use crate::input::candidate::Candidate;
use crate::input::cues::variables::is_named_after;
use crate::input::limits::MAX_WEIGHTS;
use crate::input::linear::{Array, Form, Term};

/// A codeword's value where its symbols are given numbers, which repeat after so many symbols.
fn sample(word: &Candidate, period: usize) -> Matrix<Float> {
    let term = |term: &Term| {
        term.factor.approximate() * ((term.variable.index() % (2 * period)) as f64 + 0.5).sin()
    };
    let cells = word.array().into_iter().flat_map(|array| &array.cells);
    let entries = cells
        .map(|(&[row, col, ..], cell)| (row, col, Float(cell.form.terms().iter().map(term).sum())));
    let (rows, cols) = word.size();
    Matrix::from_entries(rows, cols, entries)
}

/// Whether `image` is `original` transposed, with this done to each entry, and differs from it.
fn mirrors(image: &Candidate, original: &Candidate, change: fn(&Form) -> Form) -> bool {
    let mirrored = original.array().map(|array| array.reversed().map(change).pattern());
    image.array().map(Array::pattern) == mirrored && !image.equals(original)
}

fn is_real(word: &Candidate) -> bool {
    word.array().is_some_and(|array| array.forms().all(|form| *form == form.conjugate()))
}

/// A complex code written in real numbers serves a lattice decoder or a plot, and is not sent.
///
/// `G = [real(X) -imag(X); imag(X) real(X)]`, `Xre = real(X)`.
fn is_real_form(form: &Candidate, word: &Candidate) -> bool {
    is_real(form) && !is_real(word)
}

/// Whether one codeword is the transpose or the adjoint of another.
pub fn is_transpose_of(form: &Candidate, word: &Candidate) -> bool {
    mirrors(form, word, Form::conjugate) || mirrors(form, word, Form::clone)
}

/// The difference of two codewords serves the rank criterion. It vanishes where they are equal.
///
/// `D = X - Xhat`.
fn is_difference(form: &Candidate, word: &Candidate) -> bool {
    let count = word.names().len();
    form.names().len() > count && sample(form, count).values().all(|entry| entry.0.norm() < 1e-12)
}

/// Whether `form` is built from the codeword `word`, and does not take its place.
///
/// A transpose or a real part counts only if it is named after the codeword: `XH = X'`.
pub fn is_form_of(form: &Candidate, word: &Candidate, heeds_names: bool) -> bool {
    if form.array().is_none() || word.array().is_none() || !word.feeds(form) {
        return false;
    }
    let is_named_so = heeds_names && is_named_after(&form.name, &word.name);
    (is_named_so || form.area() > word.area()) && is_real_form(form, word)
        || is_named_so && is_transpose_of(form, word)
        || is_difference(form, word)
}

/// Whether `turned` is `word` times unitary matrices and a scale, which leave the groups as they
/// are. Those also leave tr(G²)/tr(G)² as it is, for the Gram matrix G of any codeword.
pub fn is_unitary_turn_of(turned: &Candidate, word: &Candidate) -> bool {
    let energy =
        |matrix: &Matrix<Float>| matrix.values().map(|entry| entry.0.norm_sqr()).sum::<f64>();
    let spread = |one: &Candidate| {
        let value = sample(one, MAX_WEIGHTS);
        energy(&value.adjoint().times(&value)) / energy(&value).powi(2)
    };
    (spread(turned) - spread(word)).abs() < 1e-9 && !mirrors(turned, word, Form::conjugate)
}
