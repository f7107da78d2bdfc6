//! Tells the kind of a text from its content.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    Markdown,
    Rst,
    Single(Notation),
}

pub fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|x| x.trim_start().starts_with(['"', '}']))
}

fn is_python(line: &str) -> bool {
    regex!(r"^(import [^ *]*[^ *;.]($| as [^ ]+)|from [^ ]+ import\b|def .*\()").is_match(line)
}

/// In doubt it is MATLAB, which is tried as plain text if it fails.
pub fn genre(whole: &str) -> Genre {
    let remarks = regex!(r"(?ms)^ *[%#]\{ *$.*?^ *[%#]\} *$|(\(')[^'\n]*");
    let text = &*remarks.replace_all(&whole[..whole.floor_char_boundary(1 << 18)], "$1");
    // Each line up to its comment, in any of the languages.
    let lines = || text.lines().map(|x| x.split(['%', '#']).next().unwrap_or_default().trim_end());
    let code = format!("\n{}\n", lines().join("\n").trim_end_matches(['\n', ';']));
    let has = |marks: &[&str]| marks.iter().any(|mark| code.contains(mark));
    let unfenced = || code.split("```").step_by(2).flat_map(str::lines);
    let has_maths = has(&["\\begin", "\\pmatrix", "\\matrix", "\\frac", "$$", "\\["]);
    let is_markdown = (has_maths || has(&["`", "$"])) && regex!("(?m)^#+ ").is_match(text);
    let is_matlab = has(&["\nsyms ", "\nfunction ", "('", "printf("]) && !has(&["\\begin"]);
    // In MATLAB a product never ends a line or an entry.
    let has_star = regex!(r"\* *[;,\])\n/|]").is_match(&code) && !text.contains(['"', '{']);
    let is_typed = has(&["√", "^*", "⊗", "::C", "::R", "\nusing "]) && !has(&["'"]);
    // MATLAB would take `where a = 1` for a command, and pass over it.
    let defines = regex!(r"(?mi)^ *((where|with|and|let|set) +\w+|\w+('| [-+] \w+)) *=[^=]");
    let has_lists = regex!(r"\]\s*,\s*\[").is_match(&code) && !has(&[";"]) && has(&["[[", "[\n"]);
    Genre::Single(match () {
        _ if unfenced().any(is_python) && !has(&["\\documentclass", "\n~~~"]) => Python,
        _ if regex!("(?m)^( *```|~~~([^~]|$))").is_match(whole) => return Genre::Markdown,
        _ if has(&[".. math", ".. code", ":math:`", "::\n\n  "]) => return Genre::Rst,
        _ if is_markdown && !is_matlab => return Genre::Markdown,
        _ if has_maths && !is_matlab => Latex,
        _ if has_star && !has(&["'*"]) || is_typed || defines.is_match(&code) => Plain,
        _ if regex!(r";\n|\nfunction |\] *; *\[").is_match(&code) => Matlab,
        _ if has_lists || has(&["np.", "sp.", "numpy.", "sympy.", "Matrix(["]) => Python,
        _ if lines().any(|line| is_python(line.trim_start())) => Python,
        _ => Matlab,
    })
}
