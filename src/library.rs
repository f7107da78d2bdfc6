//! What the crate exports for reading and analysing a design.

pub mod codes;
pub mod simulation;

use crate::design::analysis::{Decoding, Facts};
use crate::input::{self, Guessed, Options, Pairs, Reading};
use std::ops::RangeInclusive;

/// What a file does not say itself. Each field is the flag of `uwd design` with that name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Every symbol is real.
    pub real: bool,
    /// Each column is a time slot, as with `--time columns`.
    pub time_in_columns: bool,
    /// The name or line of the design, if the file holds several.
    pub select: Vec<String>,
    /// Names that are symbols, whatever the file assigns to them.
    pub symbols: Vec<String>,
    /// What two lists of weights mean.
    pub pairs: Option<WeightPairs>,
    /// Names and the values that they are given, such as `("theta", "pi/4")`.
    pub set: Vec<(String, String)>,
    /// Refuse where a name, an English word or an unknown function decided anything.
    pub strict: bool,
}

/// How two lists of weights A and B make a codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightPairs {
    /// Re(s) A + j Im(s) B
    ReJIm,
    /// Re(s) A + Im(s) B
    ReIm,
    /// s A + conj(s) B
    Conjugate,
    /// Each matrix is the weight of a real symbol of its own.
    Separate,
}

/// Why a design could not be read. It displays the place and the cause, as `uwd design` does.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(String);

/// A space-time code that has been read: one weight matrix for each real symbol.
#[derive(Clone, Debug)]
pub struct Design(Reading);

impl Design {
    /// Its time slots and its antennas.
    pub fn shape(&self) -> (usize, usize) {
        self.0.code.shape()
    }

    /// The names of its real symbols, such as `Re(s1)`.
    pub fn symbols(&self) -> Vec<String> {
        self.0.code.symbols.iter().map(ToString::to_string).collect()
    }

    /// The codeword as it was understood, row by row, if it is small enough to read.
    pub fn codeword(&self) -> Option<Vec<Vec<String>>> {
        self.0.code.codeword()
    }

    /// What a person should know about how it was read.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// What the file did not settle. Any answer about the design rests on these.
    ///
    /// ```
    /// let script = b"s = mapper(randi(4, 2, 1));\nX = [s(1) s(2); -s(2)' s(1)'];";
    /// let guesses = uwd::read_design(script, &Default::default())?.guesses();
    /// assert_eq!((guesses[0].kind, guesses[0].line), ("modulator", 1));
    ///
    /// let mut options = uwd::ReadOptions::default();
    /// options.strict = true;
    /// assert!(uwd::read_design(script, &options).is_err());
    /// # Ok::<(), uwd::ReadError>(())
    /// ```
    pub fn guesses(&self) -> Vec<Guess> {
        let public = |Guessed { guess, line }: &Guessed| Guess {
            kind: guess.kind.name(),
            line: *line,
            message: guess.message.clone(),
            flag: guess.flag.clone(),
        };
        self.0.guesses.iter().map(public).collect()
    }
}

/// A choice that the reader made where a file did not settle it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    /// As in the JSON of `uwd design`, such as `modulator`.
    pub kind: &'static str,
    /// The line of its cause, from 1.
    pub line: usize,
    /// What was taken for what.
    pub message: String,
    /// The flag of `uwd design` that overrides it.
    pub flag: String,
}

/// What [`analyse_design`] finds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// The groups that can be decoded apart, as places in [`Design::symbols`].
    pub groups: Vec<Vec<usize>>,
    /// Whether the weights are linearly independent over the reals.
    pub linearly_independent: bool,
    /// Whether the weights are unitary up to one common scale.
    pub unitary_weights: bool,
    /// The most real symbols that conditional decoding searches jointly, in the best order.
    /// The ends differ only if the search for that order ran out of its budget.
    pub decoding_depth: RangeInclusive<usize>,
    /// The relative tolerance of a numerical answer, or `None` if the answer is exact.
    pub tolerance: Option<f64>,
}

/// Reads the content of a file in any notation that `uwd design` takes. Nothing is executed.
///
/// ```
/// let mut options = uwd::ReadOptions::default();
/// options.real = true;
/// let design = uwd::read_design(b"X = [a b; -b a];", &options)?;
/// assert_eq!(design.symbols(), ["a", "b"]);
///
/// let fault = uwd::read_design(b"X = [a a*b; b a];", &options).unwrap_err();
/// assert!(fault.to_string().contains("<design>:1:8"));
/// # Ok::<(), uwd::ReadError>(())
/// ```
pub fn read_design(content: &[u8], options: &ReadOptions) -> Result<Design, ReadError> {
    let options = Options {
        real: options.real,
        time_in_columns: options.time_in_columns,
        select: options.select.clone(),
        symbols: options.symbols.clone(),
        set: options.set.clone(),
        strict: options.strict,
        pairs: options.pairs.map(|pairs| match pairs {
            WeightPairs::ReJIm => Pairs::ReJIm,
            WeightPairs::ReIm => Pairs::ReIm,
            WeightPairs::Conjugate => Pairs::Conjugate,
            WeightPairs::Separate => Pairs::Separate,
        }),
        ..Options::default()
    };
    let reading = input::read_design(content, &options);
    reading.map(Design).map_err(|fault| ReadError(fault.render("<design>")))
}

/// Finds a design's groups, independence, unitarity and depth of conditional decoding.
///
/// ```
/// let alamouti = uwd::read_design(b"X = [s1 s2; -s2' s1'];", &Default::default())?;
/// let analysis = uwd::analyse_design(&alamouti);
/// assert_eq!(analysis.groups.len(), 4);
/// assert!(analysis.unitary_weights && analysis.linearly_independent);
/// assert_eq!((analysis.decoding_depth, analysis.tolerance), (1..=1, None));
///
/// let slip = uwd::read_design(b"X = [s1 s2; s2' s1'];", &Default::default())?;
/// assert_eq!(uwd::analyse_design(&slip).groups.len(), 1);
/// # Ok::<(), uwd::ReadError>(())
/// ```
pub fn analyse_design(design: &Design) -> Analysis {
    let facts = Facts::of(&design.0.code, &|| ());
    let decoding = Decoding::of(&facts.groups, &facts.conflicts);
    Analysis {
        linearly_independent: facts.is_independent(),
        unitary_weights: facts.is_unitary(),
        decoding_depth: decoding.least_depth..=decoding.depth,
        tolerance: design.0.code.tolerance(),
        groups: facts.groups,
    }
}
