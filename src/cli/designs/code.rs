//! `uwd code`.

use super::construct::too_wide_for_latex;
use super::reading::{ReadArguments, protect};
use super::sizes::{SizeArguments, Wanted};
use crate::cli::output::{
    Answer, Exit, Failure, by_extension, for_stdout, progress_bar, require_folder, save,
};
use crate::cli::proofs::export::{DesignFormat, EXTENSIONS};
use crate::design::MAX_MATRIX_ROWS;
use crate::design::gain::Pam;
use crate::design::signal::{
    DEFAULT_BUDGET, Finished, MAX_BUDGET, Merging, Request, Stage, Unfinished, code_from_design,
    code_with_sizes,
};
use crate::input::Reading;
use crate::report::Detail;
use crate::report::code::Report;
use crate::report::export::{
    Language, MAX_ENTRIES, MAX_LATEX_COLUMNS, encoder, finished_latex, weights_npy,
};
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

/// The length of a progress bar.
const STEPS: f64 = 1e9;

#[derive(clap::Args)]
#[command(mut_group("on", |group| group.required(false)))]
pub struct Arguments {
    /// Your own design, as `uwd design` reads it, or - for standard input
    #[arg(conflicts_with_all = ["on", "lambda", "groups", "best", "sizes"], required_unless_present = "on")]
    file: Option<PathBuf>,
    #[command(flatten)]
    sizes: SizeArguments,
    /// The number of PAM points for each real symbol, from 2 to 16
    #[arg(long, value_name = "M", default_value = "2")]
    pam: Pam,
    /// Join the groups of your design in pairs, where that raises the gain
    #[arg(long, requires = "file", conflicts_with = "on")]
    merge: bool,
    /// The seed of the search
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The work that the search may do; 1 is a second or two on one core
    #[arg(long, value_name = "B", value_parser = budget, default_value_t = DEFAULT_BUDGET)]
    budget: f64,
    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<DesignFormat>,
    /// Write the code to this file, and its report to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    read: ReadArguments,
}

fn budget(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().ok().filter(|&value| value > 0.0 && value <= MAX_BUDGET);
    value.ok_or_else(|| format!("the budget must be a number above 0 and up to {MAX_BUDGET}"))
}

impl From<Unfinished> for Failure {
    fn from(cause: Unfinished) -> Self {
        let exit: Exit = match cause {
            Unfinished::Infeasible
            | Unfinished::PastLimit(_)
            | Unfinished::LadderTooLong
            | Unfinished::Wide
            | Unfinished::Dependent => Exit::BadInput,
            Unfinished::NoInvertibleMember(_)
            | Unfinished::Unsearchable(_)
            | Unfinished::Uncertain
            | Unfinished::Uncertified(_) => Exit::Undecided,
            Unfinished::Fault(_) => Exit::Rejected,
        };
        Self { exit, ..Self::usage(cause) }
    }
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let format: DesignFormat = self.format()?;
        self.out.as_deref().map(require_folder).transpose()?;
        let reading: Option<Reading> = self.reading()?;
        let bar = progress_bar(STEPS as u64);
        let progress = |stage: Stage, more: f64| {
            let message: &str = if stage == Stage::Searching { "searching" } else { "certifying" };
            if bar.message() != message {
                bar.set_position(0);
                bar.set_message(message);
            }
            bar.inc((more * STEPS) as u64);
        };
        let Self { pam, seed, budget, .. } = self;
        let request: Request = Request { pam, seed, budget, progress: &progress };
        let code: Finished = match &reading {
            Some(Reading { code, .. }) => {
                require_room(format, code.shape(), code.symbols.len())?;
                let merging = if self.merge { Merging::InPairs } else { Merging::Never };
                code_from_design(code, merging, &request)?
            }
            None => with_sizes(&self.sizes.wanted()?, format, &request)?,
        };
        bar.finish_and_clear();
        let report: Report = Report { code: &code, reading: reading.as_ref(), seed, budget };
        let output: Vec<u8> = match &self.out {
            Some(path) => {
                let (contents, what) = written(&report, format, Detail::Verbose);
                save(path, &contents, what)?;
                for_stdout(&report.document(detail, true)).into()
            }
            None if format == DesignFormat::Text => {
                for_stdout(&report.document(detail, false)).into()
            }
            None => {
                if !format.is_report() {
                    // The code is what matters, even with standard error closed.
                    let _ = write!(std::io::stderr(), "{}", report.warnings().text());
                }
                written(&report, format, detail).0
            }
        };
        Ok(Answer::new(output, Exit::Answered))
    }

    fn format(&self) -> Result<DesignFormat, Failure> {
        match (self.format, &self.out) {
            (Some(DesignFormat::Npy), None) if std::io::stdout().is_terminal() => {
                Err(Failure::usage("npy is a binary format; give --out FILE.npy"))
            }
            (Some(format), _) => Ok(format),
            (None, Some(out)) => by_extension(out, &EXTENSIONS, DesignFormat::Text),
            (None, None) => Ok(DesignFormat::Text),
        }
    }

    fn reading(&self) -> Result<Option<Reading>, Failure> {
        match &self.file {
            Some(file) => {
                protect(file, self.out.as_deref())?;
                self.read.load(file).map(Some)
            }
            None if self.read != ReadArguments::default() => {
                Err(Failure::usage("the flags for reading a design need a FILE"))
            }
            None => Ok(None),
        }
    }
}

fn with_sizes(
    wanted: &Wanted,
    format: DesignFormat,
    request: &Request,
) -> Result<Finished, Failure> {
    let antennas: usize = wanted.antennas.up_to(usize::MAX).unwrap_or(usize::MAX);
    if antennas <= MAX_MATRIX_ROWS {
        require_room(format, (antennas, antennas), wanted.sizes.iter().sum())?;
    }
    let code: Finished = code_with_sizes(antennas, &wanted.sizes, request)?;
    if let Some(groups) = wanted.more_groups {
        // With standard error closed there is nobody to tell.
        let _ =
            writeln!(std::io::stderr(), "With --best, the code would have {groups} such groups.");
    }
    Ok(code)
}

/// Refuses, before any search, a code that is too large for the format.
fn require_room(
    format: DesignFormat,
    (rows, cols): (usize, usize),
    symbols: usize,
) -> Result<(), Failure> {
    match (format, rows * cols * symbols) {
        (DesignFormat::Latex, _) if cols > MAX_LATEX_COLUMNS => Err(too_wide_for_latex()),
        (DesignFormat::Json | DesignFormat::Npy, entries) if entries > MAX_ENTRIES => {
            Err(Failure::usage(format!(
                "the weights have {entries} entries, past the limit of {MAX_ENTRIES}; an encoder \
                 in MATLAB or Python has no such limit"
            )))
        }
        _ => Ok(()),
    }
}

/// The contents of a file, and what to call them.
fn written(report: &Report, format: DesignFormat, detail: Detail) -> (Vec<u8>, &'static str) {
    let in_language = |language: Language| encoder(report.code, language, &report.remarks()).into();
    match format {
        DesignFormat::Text => (report.document(detail, true).text().into(), "the report"),
        DesignFormat::Markdown => {
            (report.document(detail, true).markdown().into(), "the report as Markdown")
        }
        DesignFormat::Json => (report.json_text().into(), "the code as a design file"),
        DesignFormat::Matlab => (in_language(Language::Matlab), "the MATLAB function encode(z)"),
        DesignFormat::Python => (in_language(Language::Python), "the Python function encode(z)"),
        DesignFormat::Latex => {
            (finished_latex(report.code, &report.remarks()).into(), "the codeword as LaTeX")
        }
        DesignFormat::Npy => {
            (weights_npy(&report.code.code.approximate_weights()), "the weights as a NumPy array")
        }
    }
}
