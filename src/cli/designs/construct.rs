//! `uwd construct`.

use super::sizes::{MAX_WEIGHTS, SizeArguments, Wanted};
use crate::cli::output::{
    Answer, Exit, Failure, by_extension, for_stdout, require_extension, save,
};
use crate::cli::proofs::export::{DesignFormat, EXTENSIONS};
use crate::design::{Effort, Unbuilt, construct};
use crate::report::design::Construction;
use crate::report::export::MAX_LATEX_COLUMNS;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    sizes: SizeArguments,
    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<DesignFormat>,
    /// Write one codeword matrix in LaTeX, not the list of weights
    #[arg(long)]
    codeword: bool,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let format: DesignFormat = self.format()?;
        if format == DesignFormat::Npy && self.out.is_none() && std::io::stdout().is_terminal() {
            return Err(Failure::usage("npy is a binary format; give --out FILE.npy"));
        }
        let wanted: Wanted = self.sizes.wanted()?;
        if self.codeword && wanted.antennas.up_to(MAX_LATEX_COLUMNS).is_none() {
            return Err(too_wide_for_latex());
        }
        let built = confirmed(&wanted, format)?;
        let view: Construction = Construction { built: &built, more_groups: wanted.more_groups };
        let codeword: Option<String> = self.codeword.then(|| view.codeword_latex()).flatten();
        let output: Vec<u8> = match (&self.out, codeword) {
            (Some(path), Some(latex)) => {
                save(path, latex.as_bytes(), "the codeword as LaTeX").map(|()| Vec::new())?
            }
            (None, Some(latex)) => latex.into(),
            (Some(path), None) => format.save(&view, path).map(|()| Vec::new())?,
            (None, None) if format == DesignFormat::Text => for_stdout(&view.document()).into(),
            (None, None) => format.written(&view),
        };
        if let Some(better) = view.better().filter(|_| self.out.is_some() || !format.is_report()) {
            // The design is what matters, even with standard error closed.
            let _ = writeln!(std::io::stderr(), "{better}");
        }
        Ok(Answer::new(output, Exit::Answered))
    }

    fn format(&self) -> Result<DesignFormat, Failure> {
        match (self.format, &self.out) {
            (Some(format), _) if self.codeword && format != DesignFormat::Latex => {
                Err(Failure::usage("--codeword is written as LaTeX only"))
            }
            (Some(format), _) => Ok(format),
            (None, Some(out)) if self.codeword => {
                require_extension(out, &["tex"]).map(|()| DesignFormat::Latex)
            }
            (None, Some(out)) => by_extension(out, &EXTENSIONS, DesignFormat::Text),
            (None, None) if self.codeword => Ok(DesignFormat::Latex),
            (None, None) => Ok(DesignFormat::Text),
        }
    }
}

pub(super) fn too_wide_for_latex() -> Failure {
    Failure::usage(format!(
        "a codeword is written as LaTeX for at most {MAX_LATEX_COLUMNS} antennas"
    ))
}

fn confirmed(
    wanted: &Wanted,
    format: DesignFormat,
) -> Result<crate::design::Construction, Failure> {
    let (Wanted { antennas, sizes, .. }, why) = (wanted, wanted.where_to_ask());
    let weights: usize = sizes.iter().sum();
    if weights > MAX_WEIGHTS {
        return Err(Failure::usage(format!(
            "that design has {weights} weights, past the limit of {MAX_WEIGHTS}; {why} it exists"
        )));
    }
    format.holds(antennas, sizes).map_err(Failure::usage)?;
    construct(antennas, sizes, Effort::Full).map_err(|unbuilt| match unbuilt {
        Unbuilt::TooLarge => {
            Failure::usage(format!("that design is too large to confirm; {why} it exists"))
        }
        fault => Failure { message: format!("error: {fault}"), exit: Exit::Rejected },
    })
}
