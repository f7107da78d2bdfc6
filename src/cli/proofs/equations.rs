//! `uwd equations`.

use super::check::check_file;
use crate::cli::arguments::exponent;
use crate::cli::output::{Answer, Exit, Failure, for_stdout};
use crate::design::MAX_A;
use crate::kernel::{Antennas, Claim, Frame, Goal};
use crate::report::proofs::{Checked, Equations, solvers};
use crate::search::cases::{PivotCase, Selection, pivot_cases};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// For 2^a antennas; `even` or `odd` keeps a symbolic
    #[arg(long, value_name = "N", value_parser = antennas, allow_negative_numbers = true, required_unless_present = "cases")]
    a: Option<Antennas>,
    /// Export this certificate's pivot cases, as smtlib (the default here) or json
    #[arg(long, value_name = "FILE", conflicts_with = "a")]
    cases: Option<PathBuf>,
    /// With --cases: only the equations that each case's refutation rests on
    #[arg(long, requires = "cases", conflicts_with = "a")]
    cited: bool,
    /// How to write them
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
    Latex,
    Smtlib,
    Singular,
}

fn antennas(text: &str) -> Result<Antennas, String> {
    match ["even", "odd"].iter().position(|&word| word == text) {
        Some(parity) => Ok(Antennas::Parity(parity)),
        None => match exponent(text).map_err(|cause| cause + ", or `even` or `odd`")? {
            1 => Err(format!(
                "the equations are for three of 2a−1 groups, and a = 1 has only one; a must be from 2 to {MAX_A}, or `even` or `odd`"
            )),
            a => Ok(Antennas::Exactly(a)),
        },
    }
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let output: String = match (&self.cases, self.a) {
            (Some(path), _) => cases(
                path,
                if self.cited { Selection::Cited } else { Selection::All },
                self.format,
            )?,
            (None, Some(antennas)) => system(antennas, self.format)?,
            (None, None) => return Err(Failure::usage("give --a or --cases")),
        };
        Ok(Answer::new(output, Exit::Answered))
    }
}

fn system(antennas: Antennas, format: Format) -> Result<String, Failure> {
    let mut sizes: Vec<usize> = vec![3; 3];
    if let Antennas::Exactly(a) = antennas {
        sizes.resize(2 * a - 1, 1);
    }
    let frame = Frame::new(Claim { goal: Goal::Infeasible, antennas, offset: -1, sizes });
    let equations: Equations =
        frame.and_then(|frame| Equations::of(&frame)).map_err(Failure::usage)?;
    Ok(match format {
        Format::Text => for_stdout(&equations.document()),
        Format::Markdown => equations.document().markdown(),
        Format::Json => format!("{:#}\n", equations.json()),
        Format::Latex => equations.latex(),
        Format::Smtlib => equations.smtlib(),
        Format::Singular => equations.singular(),
    })
}

fn cases(path: &Path, selection: Selection, format: Format) -> Result<String, Failure> {
    let cases: Vec<PivotCase> = match check_file(path)? {
        Checked::Certificate(Ok(theorem))
            if theorem.by_cases().is_some_and(|claim| claim.goal == Goal::Infeasible) =>
        {
            pivot_cases(&theorem, selection).map_err(Failure::usage)?
        }
        Checked::Certificate(Ok(theorem)) if theorem.by_cases().is_none() => {
            return Err(Failure::usage(format!(
                "{} goes by the block theorem, so it has no pivot cases; `uwd prove --fresh` searches for a proof that has",
                path.display()
            )));
        }
        Checked::Certificate(Err(rejection)) => {
            return Err(Failure {
                message: format!("error: {}: {rejection}", path.display()),
                exit: Exit::Rejected,
            });
        }
        _ => {
            return Err(Failure::usage(format!(
                "{} is not a certificate of infeasibility",
                path.display()
            )));
        }
    };
    match format {
        Format::Text | Format::Smtlib => Ok(solvers::cases_smtlib(&cases)),
        Format::Json => Ok(format!("{:#}\n", solvers::cases_json(&cases))),
        _ => Err(Failure::usage("--cases writes smtlib or json")),
    }
}
