//! `uwd simulate`.

mod progress;
mod range;

use super::reading::{ReadArguments, is_same_file, require_stdin_once, shown};
use crate::cli::output::{Answer, Exit, Failure, by_extension, for_stdout, missing_folder, save};
use crate::report::Detail;
use crate::report::simulation::{Curve, Curves, Rate};
use crate::run::DeferredSignals;
use crate::simulation::{Alphabet, Effort, Link, SimulationError};
use range::{Snrs, snrs};
use std::io::Write;
use std::path::{Path, PathBuf};

const EXTENSIONS: [&str; 5] = ["svg", "csv", "json", "md", "txt"];
/// The plot has a different look for each of this many curves.
const MAX_FILES: usize = 32;

#[derive(clap::Args)]
pub struct Arguments {
    /// Designs, as `uwd design` reads them; - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The number of PAM points for each real symbol: 2, 4, 8 or 16; or one for each file, as 4,2
    #[arg(long, value_name = "M", default_value = "2", value_delimiter = ',', value_parser = alphabet)]
    pam: Vec<Alphabet>,
    /// The number of receive antennas
    #[arg(long, value_name = "R", default_value_t = 1)]
    receive: usize,
    /// The SNR at each receive antenna, in dB: FIRST:STEP:LAST, or a list with commas
    #[arg(long, value_name = "DB", default_value = "0:2:20", value_parser = snrs, allow_hyphen_values = true)]
    snr: Snrs,
    /// End a point after this many codeword errors
    #[arg(long, value_name = "N", default_value_t = Effort::DEFAULT_ERRORS, value_parser = count)]
    errors: u64,
    /// End a point after this many codewords, such as 1e7, if that comes first
    #[arg(long, value_name = "N", default_value_t = Effort::DEFAULT_CODEWORDS, value_parser = count)]
    codewords: u64,
    /// The same seed gives the same output, on any number of threads
    #[arg(long, value_name = "N", default_value_t = Effort::DEFAULT_SEED)]
    seed: u64,
    /// How to write to standard output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also write this .svg, .csv, .json, .md or .txt file; may be repeated
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// The error rate that a plot shows
    #[arg(long, value_enum, value_name = "RATE", default_value_t)]
    plot: RateFlag,
    #[command(flatten)]
    read: ReadArguments,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    #[value(alias = "txt")]
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    Csv,
    Svg,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum RateFlag {
    /// Of bits
    #[default]
    Ber,
    /// Of codewords
    Cer,
}

fn alphabet(text: &str) -> Result<Alphabet, SimulationError> {
    Alphabet::new(text.trim().parse().map_err(|_| SimulationError::Pam)?)
}

fn count(text: &str) -> Result<u64, &'static str> {
    let whole = text.trim().parse::<f64>().ok().filter(|x| *x >= 0.0 && x.fract() == 0.0);
    whole.map(|x| x as u64).ok_or("expected a whole number, such as 500 or 1e7")
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        // All that can be refused is refused before the long part.
        let effort = Effort::new(self.errors, self.codewords, self.seed).map_err(Failure::usage)?;
        let formats: Vec<Format> =
            self.out.iter().map(|out| self.format_of(out)).collect::<Result<_, _>>()?;
        let mut curves = self.empty_curves()?;

        let signals = DeferredSignals::new().map_err(Failure::usage)?;
        progress::add_points(&mut curves, &self.snr.0, effort, &signals);
        let curves = Curves { curves, effort, points_asked: self.snr.0.len() };
        let answer = self.write(&curves, &formats, detail);
        signals.dismiss();
        Ok(answer)
    }

    fn format_of(&self, out: &Path) -> Result<Format, Failure> {
        let refusal =
            |cause: &str| Failure::usage(format!("cannot write {}: {cause}", out.display()));
        if self.files.iter().any(|file| is_same_file(file, out)) {
            Err(refusal("--out would write over a design"))
        } else if out.is_dir() {
            Err(refusal("it is a folder"))
        } else if missing_folder(out).is_some() {
            Err(refusal("its folder does not exist"))
        } else {
            by_extension(out, &EXTENSIONS, self.format)
        }
    }

    fn empty_curves(&self) -> Result<Vec<Curve>, Failure> {
        let (files, alphabets) = (self.files.len(), self.pam.len());
        if files > MAX_FILES {
            return Err(Failure::usage(format!("this is past the limit of {MAX_FILES} files")));
        }
        if alphabets != 1 && alphabets != files {
            return Err(Failure::usage(format!(
                "--pam has {alphabets} values; give one, or one for each file"
            )));
        }
        require_stdin_once(&self.files)?;
        let jobs = self.files.iter().zip(self.pam.iter().cycle());
        jobs.map(|(file, &alphabet)| self.empty_curve(file, alphabet)).collect()
    }

    fn empty_curve(&self, file: &Path, alphabet: Alphabet) -> Result<Curve, Failure> {
        let (name, reading) =
            (shown(file), self.read.load(file)?.used_with(alphabet.points().into()));
        let refusal = |error: SimulationError| {
            let of_file = Failure::usage(format!("{name}: {error}"));
            match error {
                SimulationError::Hopeless(_) => Failure { exit: Exit::Undecided, ..of_file },
                SimulationError::Count { .. } => Failure::usage(error),
                _ => of_file,
            }
        };
        let link = Link::new(&reading.code, alphabet, self.receive).map_err(refusal)?;
        link.probe(&self.snr.0).map_err(refusal)?;
        Ok(Curve { name, reading, link, points: Vec::new() })
    }

    /// A file that cannot be written does not cost the run its other output.
    fn write(&self, curves: &Curves, formats: &[Format], detail: Detail) -> Answer {
        let mut exit = if curves.is_complete() { Exit::Answered } else { Exit::Undecided };
        let mut complaints = String::new();
        for (out, &format) in self.out.iter().zip(formats) {
            let what = if format == Format::Svg { "the plot" } else { "the estimates" };
            if curves.points_done() == 0 {
                complaints += &format!("Wrote nothing to {}.\n", out.display());
            } else if let Err(failure) =
                save(out, self.view(curves, format, detail).as_bytes(), what)
            {
                complaints += &format!("{}\n", failure.message);
                exit = failure.exit;
            }
        }
        if matches!(self.format, Format::Csv | Format::Svg) {
            complaints += &curves.cautions().text();
        } else if let Some(interruption) = curves.interruption() {
            complaints += &format!("{interruption}\n");
        }
        // With standard error closed there is nobody to tell.
        let _ = std::io::stderr().write_all(complaints.as_bytes());
        let output = match self.format {
            Format::Text => for_stdout(&curves.document(detail)),
            format => self.view(curves, format, detail),
        };
        Answer::new(output, exit)
    }

    fn view(&self, curves: &Curves, format: Format, detail: Detail) -> String {
        match format {
            Format::Text => curves.document(detail).text(),
            Format::Markdown => curves.document(detail).markdown(),
            Format::Json => format!("{:#}\n", curves.json()),
            Format::Csv => curves.csv(),
            Format::Svg => curves.svg(match self.plot {
                RateFlag::Ber => Rate::Bits,
                RateFlag::Cer => Rate::Codewords,
            }),
        }
    }
}
