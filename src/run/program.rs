//! Finds the code to run in a user's file.

use crate::input::{Notation, ReadError};
use crate::run::language::Language;
use crate::run::parsing::code_in;
use itertools::Itertools;
use std::ffi::OsStr;
use std::path::{Path, PathBuf, absolute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The code is the whole file.
    SourceFile,
    /// The code was lifted from a notebook, Markdown or reStructuredText, and may hold magics.
    Document,
}

/// A user's code, in which each line has the number that it has in the file.
pub struct Program {
    /// An absolute path, since the interpreter starts in another folder.
    pub file: PathBuf,
    pub language: Language,
    pub origin: Origin,
    /// Bytes, since a Python file may declare its own encoding.
    pub code: Vec<u8>,
}

impl Program {
    /// The extension tells the language, or else the `stated` notation or the content does.
    pub fn find(file: &Path, bytes: &[u8], stated: Option<Notation>) -> Result<Self, ReadError> {
        let file = absolute(file).map_err(|cause| ReadError::new(cause.to_string(), None))?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let text = String::from_utf8_lossy(bytes);
        let found = match file.extension().and_then(OsStr::to_str) {
            Some("py") => Some((Language::Python, text.to_string())),
            Some("m") => Some((Language::Matlab, text.to_string())),
            _ => code_in(&text, stated),
        };
        let Some((language, code)) = found else {
            return Err(ReadError::new("only Python, Octave and MATLAB can be run", None));
        };
        if code == text {
            return Ok(Self { file, language, origin: Origin::SourceFile, code: bytes.into() });
        }
        Ok(Self { file, language, origin: Origin::Document, code: dedent(&code).into() })
    }

    /// The folder of the file, in which the interpreter starts.
    pub fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }
}

/// Removes the margin that a document gives its code, and the blanks left by its prose.
fn dedent(code: &str) -> String {
    let margin = code.lines().filter_map(|line| line.find(|c| c != ' ')).min().unwrap_or(0);
    code.lines().map(|line| line.get(margin..).unwrap_or_default().trim_end()).join("\n")
}

#[cfg(test)]
mod tests {
    use super::dedent;

    #[test]
    fn dedent_keeps_lines_and_their_relative_depth() {
        assert_eq!(dedent(" \n   if x:\n     y  \n"), "\nif x:\n  y");
    }
}
