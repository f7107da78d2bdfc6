//! Tells the notation of a text from its content.

use super::syntax::Notation;

/// Each line up to its comment, in any of the languages.
fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text[..text.floor_char_boundary(1 << 18)].lines();
    lines.map(|line| line.split(['%', '#']).next().unwrap_or_default().trim())
}

pub fn is_json(text: &str) -> bool {
    text.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

pub fn notation(text: &str) -> Notation {
    let starts = |prefixes: &[&str]| {
        code_lines(text).any(|line| prefixes.iter().any(|prefix| line.starts_with(prefix)))
    };
    let is_import = |line: &str| line.starts_with("from ") && line.contains(" import ");
    if starts(&["import numpy", "import sympy", "import math", "import cmath", "def "])
        || code_lines(text).any(is_import)
    {
        return Notation::Python;
    }
    let code: String = code_lines(text).collect::<Vec<_>>().join("\n");
    let has = |marks: &[&str]| marks.iter().any(|mark| code.contains(mark));
    if has(&["\\begin", "\\end{", "\\\\", "\\pmatrix", "\\matrix", "\\documentclass"])
        && !starts(&["function ", "syms "])
    {
        return Notation::Latex;
    }
    let packed: String = code.split_whitespace().collect();
    let mut open: usize = 0;
    let has_row_semicolon: bool = packed.bytes().any(|byte| {
        open = (open + usize::from(byte == b'[')).saturating_sub(usize::from(byte == b']'));
        byte == b';' && open > 0
    });
    let has_nested_rows: bool = packed.contains("[[") && packed.contains("],[");
    if !has_row_semicolon
        && (has_nested_rows || has(&["np.", "sp.", "numpy.", "sympy.", "Matrix("]))
    {
        return Notation::Python;
    }
    // In MATLAB a product never ends a line or an entry.
    let has_postfix_star: bool = code
        .split('*')
        .skip(1)
        .any(|after| after.trim_start_matches(' ').starts_with([';', ',', ']', ')', '\n', '/']));
    if has_postfix_star || code.ends_with('*') { Notation::Plain } else { Notation::Matlab }
}
