//! Evidence, laid out in a document.

use crate::algebra::{Gaussian, Matrix};
use crate::paper::{Deduction, Evidence, Exhibit, Formula, Line, Verdict};
use crate::report::{Document, Phrase, Tone};
use itertools::Itertools;

/// Past this width a formula continues on the next line.
const WIDTH: usize = 78;

/// Neighbouring checks and certificates share one list.
pub fn add_all(document: &mut Document, all: &[Evidence]) {
    for run in all.chunk_by(|x, y| as_item(x).is_some() && as_item(y).is_some()) {
        match &run[0] {
            Evidence::Check { .. } | Evidence::Certificate { .. } => {
                document.list(run.iter().filter_map(as_item))
            }
            Evidence::Note(text) => document.paragraph(text),
            Evidence::Printed { caption, lines } => document
                .paragraph(format!("{caption}:"))
                .verbatim(lines.iter().map(line).join("\n")),
            Evidence::Derived { caption, formulas } => document
                .paragraph(format!("{caption}:"))
                .verbatim(formulas.iter().map(|formula| labelled("", formula)).join("\n")),
            Evidence::Deductions { caption, steps } => {
                document.paragraph(format!("{caption}:")).verbatim(deductions(steps))
            }
            Evidence::Table { caption, header, rows } => {
                document.paragraph(format!("{caption}:")).table(header, rows.clone())
            }
            Evidence::Design { caption, exhibit } => {
                add_weights(document, caption, exhibit);
                document.paragraph("Its matrices, group by group:").verbatim(matrices(exhibit))
            }
        };
    }
}

/// A check or a certificate, as an item of a list.
pub fn as_item(evidence: &Evidence) -> Option<Phrase> {
    match evidence {
        Evidence::Check { what, holds: true } => Some(format!("holds: {what}").into()),
        Evidence::Check { what, holds: false } => Some(Tone::Bad.of(format!("FAILS: {what}"))),
        Evidence::Certificate { name, proves } => Some(format!("proved: {proves} ({name})").into()),
        _ => None,
    }
}

/// The formula after its label. A long one is broken outside brackets, or failing that at a sign.
fn labelled(label: &str, formula: &Formula) -> String {
    let text: String = formula.to_string();
    let mut pieces: Vec<&str> = Vec::new();
    let (mut start, mut depth): (usize, usize) = (0, 0);
    for (place, c) in text.char_indices() {
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        let at_sign: bool =
            [" + ", " - ", " = "].iter().any(|sign| text[place..].starts_with(sign));
        let between_factors: bool = depth == 1 && c == '(' && text[..place].ends_with(')');
        if between_factors || at_sign && (depth == 0 || place - start > WIDTH * 2 / 3) {
            pieces.push(&text[std::mem::replace(&mut start, place)..place]);
        }
    }
    pieces.push(&text[start..]);
    let mut lines: Vec<String> = vec![label.into()];
    for (index, piece) in pieces.into_iter().enumerate() {
        match lines.last_mut() {
            Some(line) if index == 0 || line.len() + piece.len() <= WIDTH => *line += piece,
            _ => lines.push(format!("{}  {}", " ".repeat(label.len()), piece.trim_start())),
        }
    }
    lines.join("\n")
}

pub fn correction(printed: &Formula, right: &Formula) -> String {
    format!("{}\n{}", labelled("PRINTED  ", printed), labelled("RIGHT    ", right))
}

fn line(line: &Line) -> String {
    match &line.verdict {
        Verdict::Holds => labelled("holds    ", &line.printed),
        Verdict::Corrected(right) => correction(&line.printed, right),
        Verdict::Fails => labelled("FAILS    ", &line.printed),
    }
}

pub fn deductions(steps: &[Deduction]) -> String {
    let step = |step: &Deduction| {
        let reason: String = format!(
            "{}, by {}, as {} ≠ 0:",
            step.conclusion,
            step.source,
            step.non_zero.join(", ")
        );
        match reason.chars().count() + step.equation.to_string().len() < WIDTH {
            true => format!("{reason} {}", step.equation),
            false => format!("{reason}\n{}", labelled("    ", &step.equation)),
        }
    };
    steps.iter().map(step).join("\n")
}

pub fn add_weights(document: &mut Document, caption: &str, exhibit: &Exhibit) {
    let named = exhibit.weights.groups.iter().enumerate().flat_map(|(group, weights)| {
        (1..)
            .zip(weights)
            .map(move |(place, weight)| labelled(&format!("A_{group}{place} = "), weight))
    });
    let sizes: String = exhibit.weights.sizes().iter().join(", ");
    document
        .paragraph(format!(
            "{caption} (a = {}, group sizes {sizes}; checked as real matrices):",
            exhibit.a
        ))
        .verbatim(named.format("\n").to_string());
}

/// Each group's matrices side by side.
fn matrices(exhibit: &Exhibit) -> String {
    let rows = |matrix: &Matrix<Gaussian>| -> Vec<String> {
        let width: usize =
            matrix.entries().map(|entry| entry.2.to_string().len()).max().unwrap_or(1);
        let row = |row: usize| {
            (0..matrix.cols())
                .map(|col| format!("{:>width$}", matrix.get(row, col).to_string()))
                .join(" ")
        };
        (0..matrix.rows()).map(|k| format!("[ {} ]", row(k))).collect()
    };
    let group = |weights: &Vec<Vec<String>>| {
        (0..1 << exhibit.a).map(|row| weights.iter().map(|rows| &rows[row]).join("   ")).join("\n")
    };
    exhibit.matrices.map(rows).groups.iter().map(group).join("\n\n")
}
