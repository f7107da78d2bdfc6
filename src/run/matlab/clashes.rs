//! Refuses where a local function shares its name with a file, and the wrong one could be called.

use crate::run::matlab::outline::{FileKind, Outline};
use crate::run::matlab::text::{defined_name, names, words};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub fn check(outline: &Outline, kind: FileKind, expression: &str, file: &Path) -> io::Result<()> {
    let moved = outline.functions.iter().map(|function| function.name);
    let unmoved = outline.unmoved.iter().map(String::as_str);
    let locals: BTreeSet<&str> = moved.chain(unmoved).collect();
    for &name in locals.iter().filter(|name| neighbour(file, name).is_some()) {
        let is_unclear = match kind {
            FileKind::Class | FileKind::Function => false,
            // The file is called where it is, so its local functions are out of our reach.
            FileKind::UnparsedFunction => {
                outline.is_called_by(expression) && words(expression).contains(&name)
            }
            FileKind::Script => {
                may_be_undefined(outline, name)
                    || neighbour_calls(name, &locals, outline.code, expression, file)
            }
        };
        if is_unclear {
            return Err(io::Error::other(format!(
                "`{name}` is both a local function and a file, and it is not clear which would \
                 be called; rename one of them"
            )));
        }
    }
    Ok(())
}

/// The file of this function beside `file`.
fn neighbour(file: &Path, name: &str) -> Option<PathBuf> {
    let path = file.with_file_name(format!("{name}.m"));
    (path != file && path.is_file()).then_some(path)
}

/// Whether a function that stays in the script may be called before its definition, or after a
/// `clear`. Octave would then take the file in silence.
fn may_be_undefined(outline: &Outline, name: &str) -> bool {
    if !outline.unmoved.contains(name) {
        return false;
    }
    let lines: Vec<&str> = outline.code.lines().collect();
    let definition = lines.iter().position(|line| defined_name(line) == Some(name)).unwrap_or(0);
    let (before, after) = lines.split_at(definition);
    let holds = |lines: &[&str], word: &str| lines.iter().any(|line| words(line).contains(&word));
    holds(before, name) || holds(after, "clear")
}

/// Whether another file that the code may reach calls `name`. Octave would give that file the
/// script's function, and MATLAB the neighbour.
fn neighbour_calls(
    name: &str,
    locals: &BTreeSet<&str>,
    code: &str,
    expression: &str,
    file: &Path,
) -> bool {
    let mut seen: BTreeSet<String> = locals.iter().copied().map(String::from).collect();
    let mut waiting: Vec<String> = words(code).chain(words(expression)).map(String::from).collect();
    while let Some(callee) = waiting.pop() {
        if !seen.insert(callee.clone()) {
            continue;
        }
        let Some(bytes) = neighbour(file, &callee).and_then(|path| fs::read(path).ok()) else {
            continue;
        };
        let text = String::from_utf8_lossy(&bytes);
        let called = names(&text);
        if called.contains(name) {
            return true;
        }
        waiting.extend(called.into_iter().map(String::from));
    }
    false
}
