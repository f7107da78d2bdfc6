//! `uwd check`.

use crate::cli::designs::unreadable;
use crate::cli::output::{Answer, Exit, Failure, Format, read_limited};
use crate::input;
use crate::kernel::{check_certificate, limits};
use crate::report::proofs::{Checked, checked_document, checked_json};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates, or designs saved as JSON; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// UTF-8, or UTF-16 with its mark. A byte that is neither becomes a character that no step allows.
fn decoded(bytes: &[u8]) -> String {
    encoding_rs::UTF_8.decode(bytes).0.into_owned()
}

pub fn check_file(path: &Path) -> Result<Checked, Failure> {
    let bytes: Vec<u8> = read_limited(path, input::MAX_FILE_BYTES.max(limits::BYTES))?;
    if !input::is_json(&bytes) {
        return Ok(Checked::Certificate(check_certificate(&decoded(&bytes))));
    }
    let design = input::read_stated_design(&bytes).map_err(|error| unreadable(path, &error))?;
    let (rows, cols) = (design.groups.iter().flatten().next())
        .map_or((0, 0), |first| (first.rows(), first.cols()));
    let fault: Option<String> = if rows == cols {
        design.confirm().err().map(|fault| fault.to_string())
    } else {
        Some(format!("the weights are {rows}×{cols}, so not unitary; `uwd design` takes any shape"))
    };
    Ok(Checked::Design { rows, cols, sizes: design.sizes(), fault })
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let named = |path: &PathBuf| Ok((path.display().to_string(), check_file(path)?));
        let files: Vec<(String, Checked)> =
            self.files.iter().map(named).collect::<Result<_, Failure>>()?;
        let exit: Exit =
            if files.iter().all(|file| file.1.holds()) { Exit::Answered } else { Exit::Rejected };
        Ok(Answer::new(
            self.format.render(|| checked_document(&files), || checked_json(&files)),
            exit,
        ))
    }
}
