//! A table as aligned lines that fit a width.

use super::wrap::{fitted, width};
use super::{Phrase, Row};
use itertools::Itertools;

/// The blanks before each column.
const GAP: usize = 2;
/// A cell no wider than this stays on one line.
const UNBROKEN: usize = 12;

fn cell(row: &Row, col: usize) -> &str {
    row.cells.get(col).map_or("", String::as_str)
}

fn widest(rows: &[Row], col: usize, measure: fn(&str) -> usize) -> usize {
    rows.iter().map(|row| measure(cell(row, col))).max().unwrap_or(0)
}

fn least_width(cell: &str) -> usize {
    let longest_word: usize = cell.split_whitespace().map(width).max().unwrap_or(0);
    longest_word.max(width(cell).min(UNBROKEN))
}

/// The columns, in as few panels as fit. Each panel repeats the first column.
fn panels(least: &[usize], limit: usize) -> Vec<Vec<usize>> {
    let extent = |panel: &[usize]| panel.iter().map(|&col| GAP + least[col]).sum::<usize>();
    let mut panels: Vec<Vec<usize>> = vec![vec![0]];
    for col in 1..least.len() {
        match panels.last_mut() {
            Some(panel) if col == 1 || extent(panel) + extent(&[col]) <= limit => panel.push(col),
            _ => panels.push(vec![0, col]),
        }
    }
    panels
}

/// The widest columns give way first, each down to its least width.
fn narrowed(mut widths: Vec<usize>, least: &[usize], limit: usize) -> Vec<usize> {
    for _ in limit..widths.iter().map(|width| GAP + width).sum() {
        let loose = (0..widths.len()).filter(|&col| widths[col] > least[col]);
        match loose.max_by_key(|&col| widths[col]) {
            Some(col) => widths[col] -= 1,
            None => break,
        }
    }
    widths
}

fn row_lines(row: &Row, columns: &[usize], widths: &[usize]) -> Vec<Phrase> {
    let cells = columns.iter().zip(widths).map(|(&col, &width)| fitted(cell(row, col), width));
    let cells: Vec<Vec<String>> = cells.collect();
    let line = |index: usize| {
        let padded = cells.iter().zip(widths).map(|(cell, width)| {
            format!("{:GAP$}{:width$}", "", cell.get(index).map_or("", String::as_str))
        });
        row.tone.of(padded.collect::<String>().trim_end())
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(1)).map(line).collect()
}

pub fn lines(rows: &[Row], limit: usize) -> Vec<Phrase> {
    let count: usize = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(1);
    let least: Vec<usize> = (0..count).map(|col| widest(rows, col, least_width)).collect();
    let panel = |columns: Vec<usize>| {
        let natural: Vec<usize> = columns.iter().map(|&col| widest(rows, col, width)).collect();
        let least: Vec<usize> = columns.iter().map(|&col| least[col]).collect();
        let widths: Vec<usize> = narrowed(natural, &least, limit);
        rows.iter().flat_map(|row| row_lines(row, &columns, &widths)).collect_vec()
    };
    panels(&least, limit).into_iter().map(panel).collect_vec().join(&Phrase::from(""))
}
