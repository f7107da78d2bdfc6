//! Users' files into designs. Nothing here executes one.
//!
//! A file becomes text or arrays, those give candidates, one of which is chosen and becomes weights.

// What every part uses.
mod candidate;
mod cues;
mod diagnostic;
mod guess;
mod limits;
mod linear;
mod names;
mod number;
mod options;
mod pattern;
mod reading;
mod sites;
mod span;

// From bytes to text or arrays.
mod arrays;
mod decode;
mod detect;
mod documents;
mod json;

// From text to candidates.
mod eval;
mod latex;
mod notations;
mod parse;
mod syntax;

// From candidates to a design.
mod advice;
mod choose;
mod constant;
mod design;
mod precision;
mod slips;
mod weights;

pub use constant::Constant;
pub use documents::{Purpose, layers, notebook};
pub use limits::{MAX_FILE_BYTES, MAX_WEIGHTS};
pub use options::{Axis, Notation, Options, Pairs};
pub use parse::{Language, tree};
pub use reading::{Guessed, Reading};
pub use weights::note_absent;

use crate::algebra::Matrix;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::design::Design;
use crate::design::analysis::Weights;
use diagnostic::{Amend, Diagnostic, Outcome, ensure, error, fail, fault};
use limits::past_limit;
use reading::Content;

/// Nesting up to the limit needs more stack than a caller's thread may have.
const STACK_BYTES: usize = 64 << 20;
/// So much of a file tells whether it is JSON.
const HEAD_BYTES: usize = 256;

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

fn with_content<T: Send>(
    bytes: &[u8],
    options: &Options,
    read: impl FnOnce(Content) -> Outcome<T> + Send,
) -> Result<T, ReadError> {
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
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let ending = thread.map_err(|cause| fault!("{cause}"))?.join();
        ending.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    outcome.map_err(|diagnostic| ReadError { diagnostic, text })
}

/// Reads a design in any notation.
pub fn read_design(bytes: &[u8], options: &Options) -> Result<Reading, ReadError> {
    with_content(bytes, options, |content| design::read(content, options))
}

/// Reads one matrix of numbers in any notation, bare rows included.
pub fn read_constant(bytes: &[u8]) -> Result<Constant, ReadError> {
    with_content(bytes, &Options::default(), constant::read)
}

/// Whether the bytes look like a JSON object.
pub fn is_json(bytes: &[u8]) -> bool {
    decode::decode(&bytes[..bytes.len().min(HEAD_BYTES)]).is_ok_and(|head| detect::is_json(&head))
}

/// Reads a JSON design with the groups that it states. Every entry must be exact.
pub fn read_stated_design(bytes: &[u8]) -> Result<Design<Matrix<Cyclotomic>>, ReadError> {
    with_content(bytes, &Options::default(), |content| {
        let Content::Text(text) = content else { return fail!("expected a JSON design") };
        let Reading { code, stated_sizes, .. } = design::of_json(text, &Options::default())?;
        let Weights::Exact(mut all) = code.weights else {
            return fail!("an entry is rounded or not algebraic").help("`uwd design` checks it");
        };
        let groups = stated_sizes.into_iter().flatten().map(|size| all.drain(..size).collect());
        Ok(Design { groups: groups.collect() })
    })
}
