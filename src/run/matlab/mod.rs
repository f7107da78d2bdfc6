//! Lays out MATLAB code so that the expression can call its local functions.
//!
//! Each local function gets a file in `code/private`. For the code in `code`, a private function
//! outranks every other file, as a local one does: the user's folder and any `addpath` too.

mod clashes;
mod outline;
mod stubs;
mod text;

use crate::run::folder::Folder;
use crate::run::program::Program;
use crate::run::request::Run;
use outline::{FileKind, Outline};
use std::{fs, io};

/// Writes the driver, the script, its functions and the expression.
pub fn prepare(folder: &Folder, run: &Run, program: &Program) -> io::Result<()> {
    let code = text::runnable(&String::from_utf8_lossy(&program.code), program.origin);
    let outline = Outline::of(&code);
    let kind = outline.kind(&program.file);
    clashes::check(&outline, kind, &run.expression, &program.file)?;

    folder.write("uwd_driver.m", include_str!("uwd_driver.m"))?;
    stubs::write(folder)?;
    copy_private_functions(folder, program)?;
    write_functions(folder, &outline, kind)?;

    let script = if needs_script(&outline, kind, run) { outline.script.as_str() } else { "" };
    // With `1;` it is a script even if it begins with a function.
    folder.write("code/uwd_script.m", format!("1;{}\n", with_own_path(script)))?;

    // As a parameter, `s` leaves alone any variable or global of that name.
    let parameter = if run.inputs.is_some() { "s" } else { "" };
    let function = format!("uwd_function = @({parameter}) {}\n", run.expression.trim());
    folder.write("code/uwd_expression.m", function)
}

/// The user's own private functions must stay in reach of the code that is moved away from them.
fn copy_private_functions(folder: &Folder, program: &Program) -> io::Result<()> {
    let entries = fs::read_dir(program.folder().join("private")).into_iter().flatten();
    for entry in entries.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(".m") && entry.path().is_file() {
            folder.write(&format!("code/private/{name}"), fs::read(entry.path())?)?;
        }
    }
    Ok(())
}

fn write_functions(folder: &Folder, outline: &Outline, kind: FileKind) -> io::Result<()> {
    // The interpreter finds the first function of a function file where it is.
    let in_place = usize::from(kind == FileKind::Function);
    for function in outline.functions.iter().skip(in_place) {
        // Blank lines keep the numbers in a traceback right.
        let content = "\n".repeat(function.line) + &with_own_path(function.text) + "\n";
        folder.write(&format!("code/private/{}.m", function.name), &content)?;
        if kind == FileKind::Script {
            // Octave lets other files call the functions of a script.
            folder.write(&format!("code/{}.m", function.name), &content)?;
        }
    }
    Ok(())
}

/// Code that is moved must still find the data beside the user's file.
fn with_own_path(code: &str) -> String {
    code.replace("mfilename('fullpath')", "getenv('UWD_FILE')")
}

/// A long simulation need not run for the sake of a function that stands under it.
fn needs_script(outline: &Outline, kind: FileKind, run: &Run) -> bool {
    let mut asked = text::names(&run.expression);
    if run.inputs.is_some() {
        asked.remove("s");
    }
    match kind {
        FileKind::Class | FileKind::Function => return false,
        // Only as a script can it give the expression its other functions.
        FileKind::UnparsedFunction => return !outline.is_called_by(&run.expression),
        FileKind::Script => {}
    }
    let mut calls_local = false;
    for function in &outline.functions {
        calls_local |= asked.remove(function.name);
    }
    asked.extend(["global", "addpath"]);
    !calls_local || !outline.unmoved.is_empty() || !asked.is_disjoint(&text::names(&outline.script))
}
