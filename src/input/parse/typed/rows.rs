//! Matrices that are typed a row to a line, with or without brackets.

use crate::input::pattern::regex;
use regex::Captures;

/// A part of the text, and what to put after it.
pub struct Piece<'t> {
    pub text: &'t str,
    pub glue: &'static str,
}

/// A line that holds one row of a matrix.
#[derive(Clone, Copy)]
struct Row<'t> {
    /// Such as `X = `.
    head: &'t str,
    entries: &'t str,
    /// Such as `/ √2`.
    tail: &'t str,
}

impl Row<'_> {
    fn is_blank(&self) -> bool {
        self.entries.trim().is_empty()
    }

    fn has_head(&self) -> bool {
        !self.head.trim().is_empty()
    }
}

/// Blanks comments, drawn corners and numbers of equations. In a string, `%` starts no comment.
pub fn without_comments(file: &str) -> String {
    let comment_or_string =
        regex!(r"(?ms)\('[^'\n]*'|^ *[%#]\{ *$.*?^ *[%#]\} *$|[%#][^\n]*|[┌┐└┘]|  \(\d+\)$");
    let blanked = |found: &Captures| match &found[0] {
        string if string.starts_with('(') => string.to_owned(),
        comment => " ".repeat(comment.len()),
    };
    comment_or_string.replace_all(file, blanked).into()
}

fn change_of_depth(c: char) -> i32 {
    match c {
        '(' | '[' | '{' => 1,
        ')' | ']' | '}' => -1,
        _ => 0,
    }
}

/// The lines of a text, which go on while a bracket is open.
fn lines(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_end = |c: char| {
        depth += change_of_depth(c);
        c == '\n' && depth <= 0
    };
    text.split(is_end).collect()
}

/// Whether no bracket closes before it opens, as one does inside `(a) + (b)`.
fn stays_inside(entries: &str) -> bool {
    let mut depth = 0;
    entries.chars().all(|c| {
        depth += change_of_depth(c);
        depth >= 0
    })
}

fn row(line: &str) -> Option<Row<'_>> {
    let line = line.trim_end_matches([' ', ';']);
    let statement =
        regex!(r";|^ *(syms|clear|clc|close|format|disp|using|return|end|function|if|else)\b");
    if statement.is_match(line) {
        return None;
    }
    let forms = [
        // X = | a  b |
        regex!(r"^([^|│⎡⎢⎣⎛⎜⎝]*)[|│⎡⎢⎣⎛⎜⎝](.*)[|│⎤⎥⎦⎞⎟⎠](.*)$"),
        // X = [ a  b ] / 2
        regex!(r"^([^=]*=|) *[\[(](.*)[\])]( */.*|)$"),
        // X = a  b
        regex!(r"^(\w+ *=)(.*[\w*)] +-?\w.*)()$"),
        // a  b
        regex!("^()([^=\n]*)()$"),
    ];
    let rows = forms.iter().filter_map(|form| {
        let (_, [head, entries, tail]) = form.captures(line)?.extract();
        Some(Row { head, entries, tail })
    });
    rows.into_iter().find(|row| stays_inside(row.entries))
}

/// The rows that the lines start with, blank ones too. One of them may name the matrix.
///
/// A blank line parts rows only if they are numbers without a name, or are named midway.
fn leading_rows<'t>(lines: &[&'t str], is_named: bool) -> Vec<Row<'t>> {
    let mut crosses_blanks = is_named || regex!("[a-hk-z]").is_match(lines[0]);
    let mut heads = 0;
    let mut rows = Vec::new();
    for row in lines.iter().map_while(|line| row(line)) {
        if row.has_head() {
            heads += 1;
            crosses_blanks &= lines[0].contains(row.head);
        }
        if heads > 1 || row.is_blank() && !crosses_blanks {
            break;
        }
        rows.push(row);
    }
    rows
}

/// Two or more rows as `heads [row; row;] tails`.
fn matrix<'t>(rows: &[Row<'t>], pieces: &mut Vec<Piece<'t>>) {
    let start = &rows[0].entries[..0];
    let end = &rows[rows.len() - 1].tail[..0];
    pieces.extend(rows.iter().map(|row| Piece { text: row.head, glue: "" }));
    pieces.push(Piece { text: start, glue: " [" });
    pieces.extend(rows.iter().map(|row| Piece { text: row.entries, glue: ";" }));
    pieces.push(Piece { text: end, glue: "]" });
    pieces.extend(rows.iter().map(|row| Piece { text: row.tail, glue: "" }));
    pieces.push(Piece { text: end, glue: "\n" });
}

/// Julia's `x::Real` as `syms x Real`.
fn real_parameters<'t>(line: &'t str, pieces: &mut Vec<Piece<'t>>) {
    for found in regex!(r"(\w+)::(Real|Float64)").captures_iter(line) {
        let (_, [name, kind]) = found.extract();
        pieces.push(Piece { text: &name[..0], glue: "syms " });
        pieces.push(Piece { text: name, glue: " " });
        pieces.push(Piece { text: kind, glue: "\n" });
    }
}

/// The text in the order in which MATLAB would have it.
pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let lines = lines(text);
    let mut pieces = Vec::new();
    // Whether the last line ended with `=`, and so names what comes next.
    let mut awaits_value = false;
    let mut next = 0;
    while let Some(&line) = lines.get(next) {
        let is_blank = line.trim().is_empty();
        let mut rows = leading_rows(&lines[next..], awaits_value && !is_blank);
        let taken = rows.len();
        rows.retain(|row| !row.is_blank());
        if rows.len() > 1 {
            matrix(&rows, &mut pieces);
            awaits_value = false;
            next += taken;
        } else {
            if !is_blank {
                awaits_value = line.trim_end().ends_with('=');
                pieces.push(Piece { text: line, glue: if awaits_value { " " } else { "\n" } });
            }
            next += 1;
        }
        real_parameters(line, &mut pieces);
    }
    pieces
}
