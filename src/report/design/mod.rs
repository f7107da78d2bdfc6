//! Views of the constructions and of the analysis of a user's design.

mod bound;
mod codeword;
mod construction;
mod decoding;
mod depth;
mod graph;
mod json;
mod repairs;
mod text;

pub use bound::Certified;
pub use construction::Construction;

use crate::answers::depth::DepthStanding;
use crate::answers::standing::Standing;
use crate::design::analysis::{Analysis, Change, Hint, Unconfirmed, Unmet, sum_text};
use crate::input::Reading;
use itertools::Itertools;
use num_rational::Ratio;

const MAX_LISTED: usize = 12;

/// All that `uwd design` has found.
pub struct Findings {
    pub file: String,
    pub reading: Reading,
    pub analysis: Analysis,
    /// For independent square weights.
    pub standing: Option<Standing>,
    /// For the same, or why they are not known to be invertible.
    pub depth: Option<Result<DepthStanding, Unconfirmed>>,
    /// For those that are also unitary, on 2^a antennas.
    pub certified: Option<Certified>,
    pub unmet: Vec<Unmet>,
}

impl Findings {
    fn name(&self, weight: usize) -> String {
        self.reading.code.symbols[weight].to_string()
    }

    fn names(&self, weights: &[usize]) -> Vec<String> {
        weights.iter().map(|&weight| self.name(weight)).collect()
    }

    /// As in `A[x] - 2*A[y]`, from `(weight, coefficient)` terms.
    fn sum_of_weights(&self, terms: impl Iterator<Item = (usize, String)>) -> String {
        sum_text(terms.map(|(k, c)| (c, format!("A[{}]", self.name(k)))))
    }

    /// As in `{a, b} {c}`.
    fn sets(&self, sets: &[Vec<usize>]) -> String {
        sets.iter().map(|set| format!("{{{}}}", self.names(set).join(", "))).join(" ")
    }

    /// Complex symbols for each channel use.
    fn rate(&self) -> Ratio<usize> {
        Ratio::new(self.reading.code.symbols.len(), 2 * self.reading.code.shape().0)
    }

    /// The flags that give the hint's reading.
    fn flags(&self, hint: &Hint) -> String {
        let time: &str = if self.reading.is_transposed { "--time rows" } else { "--time columns" };
        let flags = [
            hint.transposed.then(|| time.into()),
            hint.real.then(|| "--real".into()),
            hint.tolerance.map(|t| format!("--tolerance {t}")),
        ];
        flags.into_iter().flatten().collect::<Vec<String>>().join(" ")
    }

    /// Row and column from 1, as the file has them, and the line if it is known.
    fn place(&self, change: &Change) -> (usize, usize, Option<usize>) {
        let (row, col) = change.place;
        let (row, col) = if self.reading.is_transposed { (col, row) } else { (row, col) };
        (row + 1, col + 1, self.reading.lines.get(&(row, col)).copied())
    }
}

/// The first few, and how many are left out.
fn listed(items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let left_out: usize = items.len().saturating_sub(MAX_LISTED);
    let rest = (left_out > 0).then(|| format!("and {left_out} more; --format json lists all"));
    items.take(MAX_LISTED).chain(rest).collect()
}

/// Rows of entries, with the columns aligned on the right.
pub(super) fn aligned(rows: &[Vec<String>]) -> String {
    let width = |col: usize| rows.iter().map(|row| row[col].chars().count()).max();
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        format!("[ {} ]", cells.map(|(cell, &width)| format!("{cell:>width$}")).join("  "))
    };
    rows.iter().map(line).join("\n")
}
