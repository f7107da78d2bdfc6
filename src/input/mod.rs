//! Users' files into designs. Only [`Run::read`] executes one.

#[macro_use]
mod diagnostic;
#[macro_use]
mod words;

mod arrays;
mod choose;
mod decode;
mod detect;
mod documents;
mod eval;
mod json;
mod latex;
mod limits;
mod number;
mod options;
mod parse;
mod reading;
mod run;
mod syntax;
mod weights;

pub use limits::MAX_FILE_BYTES;
pub use options::{Axis, Notation, Options, Pairs};
pub use reading::Reading;
pub use run::Run;

use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Gaussian, Matrix, Rational, Scalar};
use crate::design::Design;
use crate::design::analysis::{self, Code, Float, Layout, Part, RealSymbol};
use itertools::{Itertools, iproduct};
use num_complex::Complex64 as C64;
use num_rational::BigRational;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::{iter::successors, rc::Rc};
use {choose::*, diagnostic::*, eval::*, limits::*, number::*, weights::Precision, words::*};

/// Why a file could not be read.
#[derive(Debug)]
pub struct ReadError {
    diagnostic: Diagnostic,
    text: String,
}

impl ReadError {
    /// The whole message, from `error:` on, for a file of this name.
    pub fn render(&self, file: &str) -> String {
        let Details { message, span, help, .. } = &*self.diagnostic;
        let shown = match span.filter(|_| !self.text.is_empty()) {
            Some(span) => snippet(message, file, &self.text, span),
            None => format!("error: {file}: {message}"),
        };
        let all = std::iter::once(&shown).chain(help).join("\n  = help: ");
        all.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
    }
}

/// A file as text, or as the arrays that it holds.
enum Content<'a> {
    Text(&'a str),
    Arrays(arrays::Stored),
}

fn with_content<T: Send>(
    bytes: &[u8],
    options: &Options,
    read: impl FnOnce(Content) -> Outcome<T> + Send,
) -> Result<T, ReadError> {
    let mut text = String::new();
    let outcome = if bytes.len() > MAX_FILE_BYTES {
        Err(past_limit(MAX_FILE_BYTES >> 20, "MiB in a file"))
    } else if let Some(arrays) = arrays::stored(bytes, options) {
        arrays.and_then(|arrays| read(Content::Arrays(arrays)))
    } else {
        decode::decode(bytes).and_then(|decoded| {
            text = decoded;
            ensure(!text.trim().is_empty(), "the file is empty")?;
            on_a_deep_stack(|| read(Content::Text(&text)))
        })
    };
    outcome.map_err(|diagnostic| ReadError { diagnostic, text })
}

/// Nesting up to the limit needs more stack than a caller's thread may have.
fn on_a_deep_stack<T: Send>(work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work);
        let thread = thread.map_err(|fault| error(fault.to_string()))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Reads a design in any notation.
pub fn read_design(bytes: &[u8], options: &Options) -> Result<Reading, ReadError> {
    with_content(bytes, options, |content| reading::read(content, options))
}

/// Whether the bytes look like a JSON object.
pub fn is_json(bytes: &[u8]) -> bool {
    decode::decode(&bytes[..bytes.len().min(256)]).is_ok_and(|head| detect::is_json(&head))
}

/// Reads a JSON design with the groups that it states. Every entry must be exact.
pub fn read_stated_design(bytes: &[u8]) -> Result<Design<Matrix<Cyclotomic>>, ReadError> {
    with_content(bytes, &Options::default(), |content| {
        let Content::Text(text) = content else { return fail("expected a JSON design") };
        let design = Design { groups: json::groups(text)? };
        let precision = Precision::of(&design.groups.concat())?;
        precision.within_limits()?;
        let fault = "an entry is rounded or not algebraic, so the design cannot be checked exactly";
        let is_exact = ensure(precision.tolerance().is_none(), fault);
        is_exact.map_err(|fault| fault.help("`uwd design` checks it numerically"))?;
        Ok(design.map(weights::exact))
    })
}

/// A matrix of numbers, such as a rotation.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Decimals and floating-point numbers are here as the rationals that they are.
    pub matrix: Matrix<Cyclotomic>,
    /// The decimal places to which the entries are known; `None` if they are exact.
    pub places: Option<u32>,
}

/// Reads one matrix of numbers in any notation, bare rows included.
pub fn read_constant(bytes: &[u8]) -> Result<Constant, ReadError> {
    with_content(bytes, &Options::default(), |content| {
        let matrix = [reading::with_inventory(content, &Options::default(), |all| all.constant())?];
        let precision = Precision::of(&matrix)?;
        precision.within_limits()?;
        weights::finished(&matrix, precision.tolerance())?;
        let rational = |x: f64| BigRational::from_float(x).map_or(Rational::ZERO, Rational::from);
        let rounded = |z: C64| Gaussian::new(rational(z.re), rational(z.im));
        let value = |number: &Number| match number.exact() {
            Some(exact) if precision.inexact.is_none() => exact.clone(),
            _ => rounded(number.approximate()).into(),
        };
        let places = precision.places.into_iter().chain(precision.inexact.map(|_| 12)).min();
        Ok(Constant { matrix: matrix[0].map(value), places: places.map(u32::from) })
    })
}
