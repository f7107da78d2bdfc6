//! What all reports of a gain say alike.

use crate::design::gain::{Enclosure, Radical, Rotation};
use crate::report::design::aligned;
use crate::report::{Detail, Document, Tone};
use itertools::Itertools;
use serde_json::{Value, json};

/// The columns of a terminal that a matrix may fill.
const MATRIX_WIDTH: usize = 76;

/// A rotation, and what to call it.
#[derive(Clone)]
pub struct UsedRotation {
    pub name: String,
    pub rotation: Rotation,
}

impl UsedRotation {
    pub(super) fn show(&self, document: &mut Document) {
        let row = |row: &Vec<f64>| row.iter().map(|entry| format!("{entry:.12}")).collect();
        document.paragraph("G acts on columns, and is to twelve places:");
        add_matrix(document, &self.rotation.rows().iter().map(row).collect_vec());
    }
}

/// In as many pieces, side to side, as the width of a terminal needs.
pub fn add_matrix(document: &mut Document, rows: &[Vec<String>]) {
    let widest: usize = rows.iter().flatten().map(|entry| entry.chars().count()).max().unwrap_or(1);
    let (cols, together) = (rows[0].len(), (MATRIX_WIDTH / (widest + 2)).max(1));
    for first in (0..cols).step_by(together) {
        let end: usize = cols.min(first + together);
        let piece: String = aligned(&rows.iter().map(|row| row[first..end].to_vec()).collect_vec());
        document.verbatim(match cols > together {
            true => format!("columns {} to {end}\n{piece}", first + 1),
            false => piece,
        });
    }
}

/// To three decimals at most.
pub fn bits(bits: f64) -> String {
    ((bits * 1000.0).round() / 1000.0).to_string()
}

pub fn add_remarks(
    document: &mut Document,
    doubtful: Option<String>,
    better_transpose: Option<&Enclosure>,
) {
    if let Some(doubtful) = doubtful {
        document.paragraph(format!(
            "The entries are not known to enough digits: within their rounding, Δz = {doubtful} may or may not lose rank."
        ));
    }
    if let Some(better) = better_transpose {
        document.paragraph(Tone::Caution.of(format!(
            "The transpose of G does much better, with a coding gain of {}. Tables of rotations \
             are often written for row vectors, z·G. Add or drop --transpose to use it.",
            with_decibels(better, &None)
        )));
    }
}

pub fn add_headline(document: &mut Document, full_diversity: Option<bool>, gain: &str) {
    let (tone, verdict): (Tone, &str) = match full_diversity {
        Some(true) => (Tone::Good, "Full diversity"),
        Some(false) => (Tone::Bad, "No full diversity"),
        None => (Tone::Caution, "Full diversity is undecided"),
    };
    document.heading(tone.of(format!("{verdict}; coding gain {gain}")));
}

/// Each figure after its name. A verbose report has the `further` ones too.
pub fn add_figures(
    document: &mut Document,
    figures: &[(&str, String)],
    further: &[(&str, String)],
    detail: Detail,
) {
    let shown = figures.iter().chain(further.iter().filter(|_| detail == Detail::Verbose));
    document.list(shown.map(|(name, value)| format!("{name}: {value}")));
}

pub fn vector(entries: &[i32]) -> String {
    format!("({})", entries.iter().join(", "))
}

pub fn with_closed_form(value: &Enclosure, exact: &Option<Radical>) -> String {
    exact.as_ref().map_or_else(|| value.to_string(), |exact| format!("{exact} ≈ {value}"))
}

pub fn with_decibels(value: &Enclosure, exact: &Option<Radical>) -> String {
    let plain: String = with_closed_form(value, exact);
    match value.decibels() {
        Some((low, high)) if low == high => format!("{plain} ({low} dB)"),
        Some((low, high)) => format!("{plain} ({low} to {high} dB)"),
        None => plain,
    }
}

/// The decimals are rigorous as written.
pub fn bounds(value: &Enclosure, exact: &Option<Radical>) -> Value {
    let (low, high) = value.floats();
    let mut bounds: Value = json!({ "low": low, "high": high });
    if let Some(exact) = exact {
        bounds["exact"] = exact.to_string().into();
    }
    bounds
}
