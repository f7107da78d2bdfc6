//! `uwd construct`.

use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, by_extension, write_atomically};
use crate::design::{MAX_MATRIX_A, standard_design};
use crate::report::design::Construction;
use crate::report::export::{self, MAX_ENTRIES};
use std::io::IsTerminal;
use std::path::PathBuf;

/// Every pair of weights is checked, so the time grows with the square of this.
const MAX_WEIGHTS: usize = 8192;

#[derive(clap::Args)]
pub struct Arguments {
    /// The design is for 2^a antennas
    #[arg(long, value_name = "N", value_parser = exponent, allow_negative_numbers = true)]
    a: usize,
    /// Real symbols in each group, from 1 to 2^a
    #[arg(long, value_name = "L", value_parser = group_size, allow_negative_numbers = true)]
    lambda: usize,
    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    #[value(aliases = ["m", "octave"])]
    Matlab,
    #[value(aliases = ["py", "numpy"])]
    Python,
    #[value(alias = "tex")]
    Latex,
    Npy,
}

fn group_size(text: &str) -> Result<usize, String> {
    let allowed: &str = "λ must be a whole number from 1 to 2^a";
    match text.trim().parse::<usize>() {
        Ok(0) => Err(format!("λ = 0 leaves every group empty; {allowed}")),
        Ok(lambda) if lambda <= MAX_WEIGHTS / 2 => Ok(lambda),
        Ok(_) => Err(format!(
            "that is past the limit of {MAX_WEIGHTS} weights in all; {allowed}, and at most {}",
            MAX_WEIGHTS / 2
        )),
        Err(_) => Err(allowed.into()),
    }
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let format: Format =
            self.format.or_else(|| by_extension(self.out.as_deref())).unwrap_or(Format::Text);
        if format == Format::Npy && self.out.is_none() && std::io::stdout().is_terminal() {
            return Err(Failure::usage("npy is a binary format; give --out FILE.npy"));
        }
        let output: Vec<u8> = written(&self.build(format)?, format);
        let Some(path) = &self.out else {
            return Ok(Answer::new(output, Exit::Answered));
        };
        write_atomically(path, &output)?;
        Ok(Answer::new("", Exit::Answered))
    }

    fn build(&self, format: Format) -> Result<Construction, Failure> {
        let (a, lambda) = (self.a, self.lambda);
        let monomials = standard_design(a, lambda).ok_or_else(|| {
            Failure::usage(format!(
                "the construction has no groups of λ = {lambda} on 2^{a} antennas, because it \
                 needs λ ≤ 2^a; with a = {a}, λ can be 1 to {}, and λ = {lambda} needs a ≥ {}. \
                 `uwd bound` and `uwd prove` know other constructions",
                1usize << a,
                lambda.next_power_of_two().ilog2()
            ))
        })?;
        let weights: usize = monomials.groups.len() * lambda;
        if weights > MAX_WEIGHTS {
            return Err(Failure::usage(format!(
                "that design has {weights} weights, past the limit of {MAX_WEIGHTS}; lower a or λ"
            )));
        }
        let is_report: bool = matches!(format, Format::Text | Format::Markdown);
        if a > MAX_MATRIX_A && !is_report && format != Format::Json {
            return Err(Failure::usage(format!(
                "that format needs matrices, which are built only for a ≤ {MAX_MATRIX_A}; for \
                 a = {a}, --format text, markdown or json gives the weights as monomials"
            )));
        }
        if a <= MAX_MATRIX_A && !is_report && weights << (2 * a) > MAX_ENTRIES {
            return Err(Failure::usage(format!(
                "the matrices have {} entries, past the limit of {MAX_ENTRIES}; lower a or λ, or \
                 use --format text, which gives the weights as monomials",
                weights << (2 * a)
            )));
        }
        let matrices = (a <= MAX_MATRIX_A).then(|| monomials.map(|weight| weight.matrix(a)));
        let confirmed = (matrices.as_ref()).map_or_else(|| monomials.confirm(), |m| m.confirm());
        confirmed.map_err(|fault| Failure {
            message: format!("error: the construction failed its own check: {fault}"),
            exit: Exit::Rejected,
        })?;
        Ok(Construction { a, lambda, monomials, matrices })
    }
}

fn written(built: &Construction, format: Format) -> Vec<u8> {
    match (format, &built.matrices) {
        (Format::Text, _) => built.document().text().into(),
        (Format::Markdown, _) => built.document().markdown().into(),
        (_, None) => format!("{:#}\n", built.monomial_json()).into(),
        (Format::Json, Some(design)) => export::design_json_text(design, &built.summary()).into(),
        (Format::Matlab, Some(design)) => export::matlab(design, &built.title()).into(),
        (Format::Python, Some(design)) => export::python(design, &built.title()).into(),
        (Format::Latex, Some(design)) => export::latex(design, &built.title()).into(),
        (Format::Npy, Some(design)) => export::npy(design),
    }
}
