//! The `uwd-design` format, and any other JSON object with its `groups`.

use crate::algebra::Matrix;
use crate::input::diagnostic::{Amend, Diagnostic, Outcome, ensure, error, fail, fault};
use crate::input::eval::number_in;
use crate::input::limits::{MAX_WEIGHTS, check_non_zeros, check_side, within};
use crate::input::number::Number;
use crate::input::span::Span;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::HashMap;

const SHAPE: &str = "`groups` is a list of groups, each a list of matrices, each a list of rows";

/// The rows of a matrix. They are parsed one at a time, so that a vast file is refused early.
type Rows<'a> = Vec<&'a RawValue>;

#[derive(Deserialize)]
struct File<'a> {
    format: Option<String>,
    version: Option<f64>,
    /// Of a finished code. Any other value is ignored, as other keys are.
    pam: Option<serde_json::Value>,
    #[serde(borrow)]
    groups: Option<&'a RawValue>,
}

#[derive(Debug)]
pub struct Stated {
    /// The weights of each group.
    pub groups: Vec<Vec<Matrix<Number>>>,
    pub pam: Option<u64>,
}

pub fn stated(text: &str) -> Outcome<Stated> {
    let file: File = parse(text, text)?;
    check_format(&file)?;
    let Some(written) = file.groups else { return fail!("this JSON has no `groups`") };
    let written: Vec<Vec<Rows>> = parse(text, written.get())?;
    within(written.iter().flatten().count(), MAX_WEIGHTS, "weights")?;
    let has_weights = !written.is_empty() && !written.iter().any(Vec::is_empty);
    ensure!(has_weights, "`groups`, or one of its groups, is empty");
    let rows = check_side(written[0][0].len())?;
    let mut reader = WeightReader { text, rows, cols: None, numbers: HashMap::new(), entries: 0 };
    let mut groups = Vec::new();
    for (group_number, group) in written.iter().enumerate() {
        let mut weights = Vec::new();
        for (number, weight) in (1..).zip(group) {
            weights
                .push(reader.weight(weight, &format!("weight {number} of group {group_number}"))?);
        }
        groups.push(weights);
    }
    Ok(Stated { groups, pam: file.pam.and_then(|pam| pam.as_u64()) })
}

fn check_format(file: &File) -> Outcome<()> {
    match (file.format.as_deref().unwrap_or("uwd-design"), file.version.unwrap_or(1.0)) {
        ("uwd-design", 1.0) => Ok(()),
        ("uwd-design", version) => {
            fail!("this is version {version} of the design format, and 1 is read here")
        }
        ("uwd-monomials", _) => fail!("weights given as monomials are not read, only matrices"),
        (other, _) => fail!("the format is {other:?}, not \"uwd-design\""),
    }
}

/// Parses `part`, which is a slice of `text`.
fn parse<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Outcome<T> {
    serde_json::from_str(part).map_err(|fault| placed(&fault, text, part))
}

/// A fault in `part`, with its place in the whole text instead of the one that it states.
fn placed(fault: &serde_json::Error, text: &str, part: &str) -> Diagnostic {
    let lines_before = part.split_inclusive('\n').take(fault.line().saturating_sub(1));
    let line_start = Span::of_slice(text, part).start + lines_before.map(str::len).sum::<usize>();
    let offset = line_start + fault.column().saturating_sub(1);
    let message = fault.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    fault!("{cause:.200}").at(Span::new(offset, offset + 1)).help(SHAPE)
}

/// Reads matrices that must all have the size of the first.
struct WeightReader<'a> {
    text: &'a str,
    rows: usize,
    cols: Option<usize>,
    /// The entries that have been evaluated, by their text.
    numbers: HashMap<&'a str, Number>,
    /// How many entries, other than plain zeros, the matrices have had.
    entries: usize,
}

impl<'a> WeightReader<'a> {
    fn weight(&mut self, written: &Rows<'a>, name: &str) -> Outcome<Matrix<Number>> {
        let rows = self.rows;
        ensure!(
            written.len() == rows,
            "{name} has {} rows, and the first has {rows}",
            written.len()
        );
        let mut cells = Vec::new();
        for (row, written_row) in written.iter().enumerate() {
            for (col, entry) in self.row(written_row.get(), row, name)?.into_iter().enumerate() {
                if !matches!(entry.get(), "\"0\"" | "0") {
                    cells.push((row, col, self.number(entry.get())?));
                }
            }
        }
        self.entries += cells.len();
        check_non_zeros(self.entries)?;
        let cols = self.cols.unwrap_or(0);
        ensure!(cols > 0, "{name} is empty");
        Ok(Matrix::from_entries(rows, cols, cells))
    }

    fn row(&mut self, written: &'a str, row: usize, name: &str) -> Outcome<Vec<&'a RawValue>> {
        // Before anything is allocated; an entry may hold a few commas of its own.
        check_side(written.bytes().filter(|&byte| byte == b',').count() / 4)?;
        let entries: Vec<&RawValue> = parse(self.text, written)?;
        let count = check_side(entries.len())?;
        let cols = *self.cols.get_or_insert(count);
        ensure!(
            count == cols,
            fault!("row {} of {name} has {count} entries, not {cols}", row + 1)
                .at(Span::of_slice(self.text, written))
        );
        Ok(entries)
    }

    /// The value of a JSON number, or of the arithmetic in a JSON string.
    fn number(&mut self, entry: &'a str) -> Outcome<Number> {
        if let Some(known) = self.numbers.get(entry) {
            return Ok(known.clone());
        }
        let source: String = serde_json::from_str(entry).unwrap_or_else(|_| entry.to_owned());
        let span = Span::of_slice(self.text, entry);
        let number = number_in(&source).map_err(|fault| error(fault.message).at(span))?;
        self.numbers.insert(entry, number.clone());
        Ok(number)
    }
}

#[cfg(test)]
mod tests {
    use super::stated;

    #[test]
    fn a_fault_is_placed_in_the_whole_text() {
        let text = "{\"groups\":\n [[ [[1, 0], [1]] ]]}";
        let fault = stated(text).unwrap_err();
        assert_eq!(fault.span.unwrap().text(text), "[1]");
    }
}
