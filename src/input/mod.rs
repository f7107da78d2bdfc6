//! Users' files into designs. Nothing here executes one.

mod arrays;
mod candidate;
mod choose;
mod cues;
mod decode;
mod detect;
mod diagnostic;
mod documents;
mod eval;
mod guess;
mod json;
mod latex;
mod limits;
mod names;
mod number;
mod options;
mod parse;
mod pattern;
mod reading;
mod span;
mod syntax;
mod weights;
mod words;

pub use documents::{layers, notebook};
pub use limits::{MAX_FILE_BYTES, MAX_WEIGHTS};
pub use options::{Axis, Notation, Options, Pairs};
pub use {parse::tree, reading::Reading, weights::note_absent};

use crate::algebra::cyclotomic::{Cyclotomic, MAX_DEGREE, field_degree};
use crate::algebra::{Gaussian, Matrix, Rational, Scalar};
use crate::design::Design;
use crate::design::analysis::{self, Code, Float, Layout, Part, RealSymbol, Weights};
use Notation::{Latex, Matlab, Plain, Python};
use analysis::measured_code;
use itertools::{Itertools, iproduct};
use num_complex::Complex64 as C64;
use num_rational::BigRational;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::{iter::once, iter::repeat, iter::successors, rc::Rc};
use {
    ::regex::Regex, cues::functions::*, cues::variables::*, names::*, pattern::*, span::*,
    std::sync::LazyLock,
};
use {candidate::*, choose::Inventory, diagnostic::*, eval::*, limits::*, number::*, words::*};

/// Why a file could not be read.
#[derive(Debug)]
pub struct ReadError {
    diagnostic: Diagnostic,
    text: String,
}

impl ReadError {
    /// A refusal that has no place in the file.
    pub fn new(cause: impl Into<String>, help: Option<&str>) -> Self {
        Self { diagnostic: help.into_iter().fold(error(cause), Amend::help), text: String::new() }
    }

    /// The whole message, from `error:` on, for a file of this name.
    pub fn render(&self, file: &str) -> String {
        self.diagnostic.render(file, &self.text)
    }
}

enum Content<'a> {
    Text(&'a str),
    /// One array of floating-point weights, which needs no choice and no exact numbers.
    Design(Reading),
    /// The arrays that could be the design or a part of it.
    Variables(Vec<Found>),
}

fn with_content<T: Send, F>(bytes: &[u8], options: &Options, read: F) -> Result<T, ReadError>
where
    F: FnOnce(Content) -> Outcome<T> + Send,
{
    let mut text = String::new();
    let work = || {
        ensure!(bytes.len() <= MAX_FILE_BYTES, past_limit(MAX_FILE_BYTES >> 20, "MiB in a file"));
        if let Some(arrays) = arrays::stored(bytes, options) {
            return read(arrays?);
        }
        text = decode::decode(bytes)?;
        ensure!(!text.trim().is_empty(), "the file is empty");
        read(Content::Text(&text))
    };
    // Nesting up to the limit needs more stack than a caller's thread may have.
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work);
        let ending = thread.map_err(|cause| fault!("{cause}"))?.join();
        ending.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    outcome.map_err(|diagnostic| ReadError { diagnostic, text })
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
        let Content::Text(text) = content else { return fail!("expected a JSON design") };
        let Reading { code, stated_sizes, .. } = reading::of_json(text, &Options::default())?;
        let fault = fail!("an entry is rounded or not algebraic").help("`uwd design` checks it");
        let Weights::Exact(mut all) = code.weights else { return fault };
        let groups = stated_sizes.into_iter().flatten().map(|size| all.drain(..size).collect());
        Ok(Design { groups: groups.collect() })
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
        let matrix = reading::with_inventory(content, &Options::default(), &|x| x.constant())?;
        let symbol = RealSymbol { name: "the matrix".into(), part: Part::Whole };
        weights::finish(vec![(symbol, matrix.clone())], None, None)?;
        let (inexact, places) = weights::precision(std::slice::from_ref(&matrix));
        let rational = |x: f64| BigRational::from_float(x).map_or(Rational::ZERO, Rational::from);
        let rounded = |z: C64| Gaussian::new(rational(z.re), rational(z.im)).into();
        let exact = |x: &Number| x.exact().filter(|_| inexact.is_none()).cloned();
        let matrix = matrix.map(|x| exact(x).unwrap_or_else(|| rounded(x.approximate())));
        let places = places.into_iter().chain(inexact.map(|_| 12)).min();
        Ok(Constant { matrix, places: places.map(u32::from) })
    })
}
