//! `uwd check`.

use crate::answers::catalogue::ENTRIES;
use crate::cli::arguments::{AntennaArguments, sizes};
use crate::cli::designs::unreadable;
use crate::cli::output::{Answer, Exit, Failure, Format, read_limited};
use crate::design::AntennaCount;
use crate::input;
use crate::kernel::{BlockClaim, check_certificate, limits};
use crate::report::Detail;
use crate::report::proofs::{Checked, CheckedFile, checked_document, checked_json};
use crate::search::block_certificate;
use flate2::read::MultiGzDecoder;
use std::io::Read;
use std::path::{Path, PathBuf};

const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

#[derive(clap::Args)]
#[command(
    mut_group("on", |group| group.required(false)),
    after_help = "With --a or --antennas, a file that is not about those antennas is rejected."
)]
pub struct Arguments {
    /// Certificates, or designs saved as JSON; - is standard input. A certificate that a report cites is found from any folder
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    antennas: AntennaArguments,
    /// How to write the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// UTF-8, or UTF-16 with its mark. A byte that is neither becomes a character that no step allows.
fn decoded(bytes: &[u8]) -> String {
    encoding_rs::UTF_8.decode(bytes).0.into_owned()
}

/// The certificate that reports cite by this path, unless a file of that name stands in its way.
fn built_in(path: &Path) -> Result<Option<String>, Failure> {
    if path.symlink_metadata().is_ok() {
        return Ok(None);
    }
    if let Some(claim) = path.to_str().and_then(|name| name.strip_prefix("blocks:")) {
        let unreadable = |cause: String| Failure::usage(format!("{}: {cause}", path.display()));
        return block_claim(claim).map(|claim| Some(block_certificate(&claim))).map_err(unreadable);
    }
    let cited: &Path = path.strip_prefix(".").unwrap_or(path);
    Ok(ENTRIES.iter().find(|entry| Path::new(entry.path) == cited).map(|entry| entry.text().into()))
}

fn block_claim(text: &str) -> Result<BlockClaim, String> {
    let (count, list) =
        text.split_once(':').ok_or("give the antennas and sizes, as in blocks:6:5,5,4")?;
    BlockClaim::new(count.parse::<AntennaCount>()?.0, sizes(list)?.0)
        .map_err(|cause| cause.to_string())
}

/// The contents of a certificate in gzip.
fn unpacked(path: &Path, packed: &[u8]) -> Result<Vec<u8>, Failure> {
    let mut bytes: Vec<u8> = Vec::new();
    let read = MultiGzDecoder::new(packed).take(limits::BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Failure::usage(format!("cannot unpack {}: {error}", path.display())))?;
    if bytes.len() > limits::BYTES {
        let (name, limit) = (path.display(), limits::BYTES);
        return Err(Failure::usage(format!("{name} unpacks to more than {limit} bytes")));
    }
    Ok(bytes)
}

pub fn check_file(path: &Path) -> Result<Checked, Failure> {
    if let Some(text) = built_in(path)? {
        return Ok(Checked::Certificate(check_certificate(&text)));
    }
    let bytes: Vec<u8> = read_limited(path, input::MAX_FILE_BYTES.max(limits::BYTES))?;
    if bytes.starts_with(&GZIP_MARK) {
        return Ok(Checked::Certificate(check_certificate(&decoded(&unpacked(path, &bytes)?))));
    }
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
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let file = |path: &PathBuf| {
            let checked: Checked = check_file(path)?;
            let misses = self.antennas.given().filter(|count| !checked.is_about(count));
            let (name, is_built_in) = (path.display().to_string(), built_in(path)?.is_some());
            Ok(CheckedFile { name, is_built_in, checked, misses })
        };
        let files: Vec<CheckedFile> =
            self.files.iter().map(file).collect::<Result<_, Failure>>()?;
        let exit: Exit =
            if files.iter().all(CheckedFile::holds) { Exit::Answered } else { Exit::Rejected };
        Ok(Answer::new(
            self.format.render(|| checked_document(&files, detail), || checked_json(&files)),
            exit,
        ))
    }
}
