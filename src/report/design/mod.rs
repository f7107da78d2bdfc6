//! Views of the constructions and of the analysis of a user's design.

mod construction;

pub use construction::Construction;

use itertools::Itertools;

/// Rows of entries, with the columns aligned on the right.
fn aligned(rows: &[Vec<String>]) -> String {
    let width = |col: usize| rows.iter().map(|row| row[col].chars().count()).max();
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len))
        .filter_map(width)
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        format!(
            "[ {} ]",
            cells
                .map(|(cell, &width)| format!("{cell:>width$}"))
                .join("  ")
        )
    };
    rows.iter().map(line).join("\n")
}

/// `1 group`, `2 groups`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
