//! Starts Python, Octave or MATLAB on a driver. No shell is involved.

use crate::run::folder::Folder;
use crate::run::language::Language;
use crate::run::process::Process;
use crate::run::program::{Origin, Program};
use crate::run::request::Run;
use itertools::Itertools;
use std::fs::File;
use std::io;
use std::path::{Path, absolute};
use std::process::{Command, Stdio};

/// Paths go through the environment, so that they need no quoting.
const START_MATLAB_DRIVER: &str = "addpath(getenv('UWD_WORK')); uwd_driver";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpreter {
    Python,
    Octave,
    Matlab,
}

impl Interpreter {
    fn of(language: Language, binary: &Path) -> Self {
        let name = binary.file_name().unwrap_or_default().to_string_lossy();
        match language {
            Language::Python => Self::Python,
            Language::Matlab if name.contains("matlab") => Self::Matlab,
            Language::Matlab => Self::Octave,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Python => "Python",
            Self::Octave => "Octave",
            Self::Matlab => "MATLAB",
        }
    }

    pub fn language(self) -> Language {
        match self {
            Self::Python => Language::Python,
            Self::Octave | Self::Matlab => Language::Matlab,
        }
    }
}

/// Starts the driver that lies in `folder`, with the first interpreter that can be started.
pub fn start(run: &Run, program: &Program, folder: &Folder) -> io::Result<(Interpreter, Process)> {
    let binaries = match (&run.interpreter, program.language) {
        (Some(binary), _) => vec![binary.as_path()],
        (None, Language::Python) => vec![Path::new("python3"), Path::new("python")],
        (None, Language::Matlab) => vec![Path::new("octave"), Path::new("matlab")],
    };
    let mut cause = io::Error::from(io::ErrorKind::NotFound);
    for binary in &binaries {
        match Process::start(command(binary, run, program, folder)?) {
            Ok(process) => return Ok((Interpreter::of(program.language, binary), process)),
            Err(error) => cause = error,
        }
    }
    let tried = binaries.iter().map(|binary| binary.display()).join("` or `");
    Err(io::Error::other(format!(
        "cannot start `{tried}`: {cause}; install it, or name another with `--interpreter`"
    )))
}

fn command(binary: &Path, run: &Run, program: &Program, folder: &Folder) -> io::Result<Command> {
    // A relative path is meant from here, and not from the folder in which the interpreter starts.
    let is_path = binary.components().count() > 1;
    let mut command = Command::new(if is_path { absolute(binary)? } else { binary.into() });
    match Interpreter::of(program.language, binary) {
        Interpreter::Python => command.arg(folder.file("uwd_driver.py")),
        Interpreter::Octave => command.args(["-qHW", "--eval", START_MATLAB_DRIVER]),
        Interpreter::Matlab => command.args(["-batch", START_MATLAB_DRIVER]),
    };
    let origin = match program.origin {
        Origin::SourceFile => "file",
        Origin::Document => "document",
    };
    command
        .current_dir(program.folder())
        .env("UWD_WORK", folder.path())
        .env("UWD_FILE", &program.file)
        .env("UWD_ORIGIN", origin)
        .env("UWD_EXPRESSION", &run.expression)
        .env("MPLBACKEND", "Agg")
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(File::create(folder.file("log"))?);
    Ok(command)
}
