//! The tables of `uwd bound`: a column for each number of antennas, a row for each given number.

use crate::design::AntennaCount;
use crate::report::Document;
use itertools::Itertools;
use std::iter::once;

pub struct Cell<'a> {
    pub antennas: &'a AntennaCount,
    pub given: usize,
    pub text: String,
}

/// The `cells` come column by column, and `given` names what the rows count.
pub fn add_table<'a>(
    document: &mut Document,
    given: &str,
    by_exponent: bool,
    cells: impl Iterator<Item = Cell<'a>>,
) {
    let cells = cells.collect_vec();
    let columns = cells.chunk_by(|x, y| x.antennas == y.antennas).collect_vec();
    let name = |column: &&[Cell]| match column[0].antennas.exponent() {
        Some(a) if by_exponent => format!("a = {a}"),
        _ => format!("n = {}", column[0].antennas),
    };
    let header = once(given.into()).chain(columns.iter().map(name)).collect_vec();
    let rows = columns[0].iter().enumerate().map(|(row, first)| {
        let texts = columns.iter().map(|column| column[row].text.clone());
        once(first.given.to_string()).chain(texts).collect()
    });
    document.table(&header.iter().map(String::as_str).collect_vec(), rows);
}
