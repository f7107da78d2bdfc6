//! The flags that say how a design is read, for every command that takes one.

use crate::cli::output::{Exit, Failure, read_limited};
use crate::input::{
    self, Axis, Constant, MAX_FILE_BYTES, Notation, Options, Pairs, ReadError, Reading,
};
use crate::run::Run;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Reading the design")]
pub struct ReadArguments {
    /// The direction in which time runs in the matrix as written
    #[arg(long, value_enum, default_value_t)]
    time: Time,
    /// Take every symbol as real
    #[arg(long, conflicts_with = "complex")]
    real: bool,
    /// Take every symbol as complex, unless the file declares it real
    #[arg(long)]
    complex: bool,
    /// What two lists of weights A and B mean
    #[arg(long, value_enum, value_name = "CONVENTION")]
    pairs: Option<PairsFlag>,
    /// Check numerically, with this relative tolerance [default: exact, or by the digits given]
    #[arg(long, value_name = "T", value_parser = tolerance)]
    tolerance: Option<f64>,
    /// The name or line of the design, if the file holds several matrices
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    select: Vec<String>,
    /// Take these names as symbols, whatever the file assigns to them
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    symbols: Vec<String>,
    /// Give a parameter, an option or a constant its value, such as Nt=4 or theta=pi/4
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// Refuse where a name, an English word or an unknown function decided anything
    #[arg(long)]
    strict: bool,
    /// The axis of an array that counts the weights [default: first for NumPy, last for MATLAB]
    #[arg(long, value_enum, value_name = "AXIS")]
    weight_axis: Option<AxisFlag>,
    /// The notation of a text [default: told from the content]
    #[arg(long, value_enum)]
    notation: Option<NotationFlag>,
    /// Execute the file in your Python, Octave or MATLAB, and take this expression as the design
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true, conflicts_with_all = ["select", "symbols", "set", "pairs", "weight_axis"])]
    run: Option<String>,
    /// With --run: `s` is a vector of N symbols [default: the value is a list of weights]
    #[arg(long, value_name = "N", requires = "run", value_parser = clap::value_parser!(u16).range(1..))]
    inputs: Option<u16>,
    /// With --run: the program to start [default: python3, or octave or matlab]
    #[arg(long, value_name = "PROGRAM", requires = "run")]
    interpreter: Option<PathBuf>,
    /// With --run: stop the interpreter after this long [default: 60]
    #[arg(long, value_name = "SECONDS", requires = "run", value_parser = seconds)]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Time {
    /// Each row is a time slot
    #[default]
    Rows,
    /// Each column is a time slot
    #[value(alias = "cols")]
    Columns,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum PairsFlag {
    /// Re(s) A + j Im(s) B
    ReJim,
    /// Re(s) A + Im(s) B
    ReIm,
    /// s A + conj(s) B
    Conj,
    /// Each matrix is the weight of a real symbol of its own
    Separate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum AxisFlag {
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum NotationFlag {
    Matlab,
    Python,
    Latex,
    Plain,
}

fn tolerance(text: &str) -> Result<f64, String> {
    let value = text.trim().parse::<f64>().ok().filter(|value| (1e-14..=0.1).contains(value));
    value.ok_or_else(|| "the tolerance must be a number from 1e-14 to 0.1".into())
}

fn setting(text: &str) -> Result<(String, String), String> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => {
            Ok((name.into(), value.into()))
        }
        _ => Err("expected NAME=VALUE, such as Nt=4".into()),
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let value = text.trim().parse::<f64>().ok().filter(|value| (0.001..=1e6).contains(value));
    value
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "expected from 0.001 to 1000000 seconds".into())
}

/// A file's name in messages.
pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// What to print when `path` could not be read.
pub fn unreadable(path: &Path, error: &ReadError) -> Failure {
    Failure { message: error.render(&shown(path)), exit: Exit::BadInput }
}

/// Whether both exist and are one file.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|own| own == first))
}

/// Refuses an `--out` that is the design's own file.
pub fn protect(file: &Path, out: Option<&Path>) -> Result<(), Failure> {
    if out.is_some_and(|out| is_same_file(file, out)) {
        return Err(Failure::usage("--out would write over the design itself"));
    }
    Ok(())
}

pub fn require_stdin_once(files: &[PathBuf]) -> Result<(), Failure> {
    if files.iter().filter(|file| *file == Path::new("-")).count() > 1 {
        return Err(Failure::usage("only one design can come from standard input"));
    }
    Ok(())
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, Failure> {
    if path.metadata().is_ok_and(|file| file.len() > MAX_FILE_BYTES as u64) {
        let limit: usize = MAX_FILE_BYTES >> 20;
        return Err(Failure::usage(format!(
            "{}: this is past the limit of {limit} MiB in a file",
            shown(path)
        )));
    }
    read_limited(path, MAX_FILE_BYTES)
}

/// Reads one matrix of numbers from a file, or from standard input for `-`.
pub fn load_constant(path: &Path) -> Result<Constant, Failure> {
    input::read_constant(&bytes_of(path)?).map_err(|error| unreadable(path, &error))
}

impl ReadArguments {
    /// Reads a design from a file, or from standard input for `-`.
    pub fn load(&self, path: &Path) -> Result<Reading, Failure> {
        let (bytes, options) = (bytes_of(path)?, self.options());
        let run = self.run.clone().map(|expression| Run {
            expression,
            inputs: self.inputs.map(Into::into),
            interpreter: self.interpreter.clone(),
            timeout: self.timeout.unwrap_or(Duration::from_secs(60)),
        });
        match run {
            Some(run) => run.read(path, &bytes, &options),
            None => input::read_design(&bytes, &options),
        }
        .map_err(|error| unreadable(path, &error))
    }

    fn options(&self) -> Options {
        Options {
            notation: self.notation.map(|flag| match flag {
                NotationFlag::Matlab => Notation::Matlab,
                NotationFlag::Python => Notation::Python,
                NotationFlag::Latex => Notation::Latex,
                NotationFlag::Plain => Notation::Plain,
            }),
            time_in_columns: self.time == Time::Columns,
            real: self.real,
            complex: self.complex,
            pairs: self.pairs.map(|flag| match flag {
                PairsFlag::ReJim => Pairs::ReJIm,
                PairsFlag::ReIm => Pairs::ReIm,
                PairsFlag::Conj => Pairs::Conjugate,
                PairsFlag::Separate => Pairs::Separate,
            }),
            weight_axis: self.weight_axis.map(|flag| match flag {
                AxisFlag::First => Axis::First,
                AxisFlag::Last => Axis::Last,
            }),
            tolerance: self.tolerance,
            select: self.select.clone(),
            symbols: self.symbols.clone(),
            set: self.set.clone(),
            strict: self.strict,
        }
    }
}
