//! What every command hands back, and how it reaches files and the terminal.

use crate::report::Document;
use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{Read, Write};
use std::path::Path;

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Answered = 0,
    Rejected = 1,
    BadInput = 2,
    Undecided = 3,
}

/// What goes to standard output.
pub struct Answer {
    pub output: Vec<u8>,
    pub exit: Exit,
}

impl Answer {
    pub fn new(output: impl Into<Vec<u8>>, exit: Exit) -> Self {
        Self { output: output.into(), exit }
    }
}

/// What goes to standard error, as it stands, in place of an answer.
pub struct Failure {
    pub message: String,
    pub exit: Exit,
}

impl Failure {
    /// Bad usage or unreadable input.
    pub fn usage(cause: impl Display) -> Self {
        Self { message: format!("error: {cause}"), exit: Exit::BadInput }
    }
}

/// The formats that every report has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    #[value(alias = "md")]
    Markdown,
    Json,
}

impl Format {
    /// Builds only the view that was asked for.
    pub fn render(
        self,
        document: impl FnOnce() -> Document,
        json: impl FnOnce() -> serde_json::Value,
    ) -> String {
        match self {
            Self::Text => for_stdout(&document()),
            Self::Markdown => document().markdown(),
            Self::Json => format!("{:#}\n", json()),
        }
    }
}

/// In colour on a terminal, unless `NO_COLOR` is set, and anywhere if `CLICOLOR_FORCE` is.
pub fn for_stdout(document: &Document) -> String {
    match AutoStream::choice(&std::io::stdout()) {
        ColorChoice::Never => document.text(),
        _ => document.coloured_text(),
    }
}

/// Text wraps at `COLUMNS` if that is set, or else at the width of a terminal that it goes to.
pub fn fit_terminal() {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse::<u16>().ok());
    let measured = || terminal_size::terminal_size_of(std::io::stdout()).map(|size| size.0.0);
    if let Some(columns) = stated.filter(|&columns| columns > 0).or_else(measured) {
        crate::report::set_terminal_width(columns.into());
    }
}

/// Refuses a file that has an extension, unless that is among those `writable`.
pub fn require_extension(out: &Path, writable: &[&str]) -> Result<(), Failure> {
    let is_writable = |name: &OsStr| writable.iter().any(|known| name.eq_ignore_ascii_case(known));
    if out.extension().is_none_or(is_writable) {
        return Ok(());
    }
    Err(Failure::usage(format!(
        "cannot write {}: this command has no format with that extension; it writes .{}",
        out.display(),
        writable.join(", .")
    )))
}

/// The folder that a file would be in, if there is no such folder.
pub fn missing_folder(out: &Path) -> Option<&Path> {
    out.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
}

/// Refuses, before long work, a file whose folder does not exist.
pub fn require_folder(out: &Path) -> Result<(), Failure> {
    match missing_folder(out) {
        Some(folder) => Err(Failure::usage(format!(
            "cannot write {}: there is no folder {}",
            out.display(),
            folder.display()
        ))),
        None => Ok(()),
    }
}

/// The format that the extension of a file names. A file with none, or with one of those
/// `writable` that names no format, gets the `default`.
pub fn by_extension<F: clap::ValueEnum>(
    out: &Path,
    writable: &[&str],
    default: F,
) -> Result<F, Failure> {
    let named = out.extension().and_then(|name| F::from_str(name.to_str()?, true).ok());
    named.map_or_else(|| require_extension(out, writable).map(|()| default), Ok)
}

/// Reads a file, or standard input for `-`, but no more than one byte past `limit`.
///
/// The caller refuses a result longer than `limit`, in its own words.
pub fn read_limited(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let read = || -> std::io::Result<Vec<u8>> {
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(std::io::stdin())
        } else {
            Box::new(std::fs::File::open(path)?)
        };
        let mut bytes: Vec<u8> = Vec::new();
        source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| Failure::usage(format!("cannot read {}: {error}", path.display())))
}

/// Writes the file of an `--out`, and says on standard error `what` it holds.
pub fn save(path: &Path, contents: &[u8], what: impl Display) -> Result<(), Failure> {
    write_atomically(path, contents)?;
    // With standard error closed there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "Wrote {what} to {}.", path.display());
    Ok(())
}

/// Leaves either the old file or the whole new one, whatever happens.
fn write_atomically(path: &Path, contents: &[u8]) -> Result<(), Failure> {
    let write = || -> std::io::Result<()> {
        let existing: Option<std::fs::Metadata> = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe must be written to, never replaced.
            return std::fs::write(path, contents);
        }
        let target: std::path::PathBuf = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder: &Path =
            target.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened by hand so that a new file gets the usual permissions, not a temporary file's.
        let mut draft =
            tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.write_all(contents)?;
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| Failure::usage(format!("cannot write {}: {error}", path.display())))
}

/// A bar on standard error, if that is a terminal. It shows from its first update until dropped.
pub fn progress_bar(length: u64) -> ProgressBar {
    let style: ProgressStyle =
        ProgressStyle::with_template("{bar:30} {percent:>3}%  {elapsed}  {msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::stderr_with_hz(5))
        .with_style(style)
}
