//! Views of diversity and coding gain.

use super::Document;
use crate::design::gain::{CodeGain, Enclosure, Minimum, Radical};
use itertools::Itertools;
use serde_json::{Value, json};

/// The gain of a constructed code, and that with the transposed rotation if it is much better.
pub struct CodeReport {
    pub rotation: String,
    pub gain: CodeGain,
    pub better_transpose: Option<CodeGain>,
}

impl CodeReport {
    pub fn document(&self) -> Document {
        let CodeGain {
            a,
            groups,
            pam,
            delta_u,
            ..
        } = &self.gain;
        let mut document: Document = Document::default();
        document.heading(format!(
            "Theorem 2's code on 2^{a} antennas: {groups} groups of 4 symbols, {}-PAM",
            pam.points()
        ));
        document.paragraph(format!(
            "Each group sends x = e·P⁻¹·G·z, where z holds four PAM points and G is {}.",
            self.rotation
        ));
        let quarters = |count: &usize| match a {
            ..=20 => (count << (a - 2)).to_string(),
            _ => format!("{count}·2^{}", a - 2),
        };
        let least_rank: String = [delta_u.rank.start(), delta_u.rank.end()]
            .map(quarters)
            .iter()
            .dedup()
            .join(" to ");
        document.table(
            &["full diversity", verdict(delta_u.has_rank(4))],
            [
                [
                    "least rank".into(),
                    format!("{least_rank} of {}", quarters(&4)),
                ],
                [
                    "coding gain e²·δ_u".into(),
                    with_decibels(&self.gain.coding_gain, &self.gain.exact_gain),
                ],
                [
                    "δ_u".into(),
                    with_closed_form(&delta_u.value, &delta_u.exact),
                ],
                [
                    "e²".into(),
                    format!(
                        "{}, for average energy 1 in each entry",
                        self.gain.energy_scale
                    ),
                ],
                [
                    "minimising Δz".into(),
                    format!("{} in any one group", vector(&delta_u.difference)),
                ],
            ]
            .map(Vec::from),
        );
        add_remarks(
            &mut document,
            delta_u,
            self.better_transpose
                .as_ref()
                .map(|better| &better.coding_gain),
        );
        document
    }

    pub fn json(&self) -> Value {
        let CodeGain {
            a,
            groups,
            pam,
            delta_u,
            ..
        } = &self.gain;
        json!({
            "a": a,
            "groups": groups,
            "pam": pam.points(),
            "rotation": self.rotation,
            "full_diversity": delta_u.has_rank(4),
            "coding_gain": bounds(&self.gain.coding_gain, &self.gain.exact_gain),
            "delta_u": bounds(&delta_u.value, &delta_u.exact),
            "energy_scale": bounds(&self.gain.energy_scale, &None),
            "difference": delta_u.difference,
            "doubtful_difference": delta_u.doubtful,
            "better_transpose": self.better_transpose.as_ref().map(|better| json!({
                "coding_gain": bounds(&better.coding_gain, &better.exact_gain),
            })),
        })
    }
}

fn add_remarks(document: &mut Document, minimum: &Minimum, better_transpose: Option<&Enclosure>) {
    if let Some(doubtful) = &minimum.doubtful {
        document.paragraph(format!(
            "The entries are not known to enough digits: within their rounding, Δz = {} may or may not lose rank.",
            vector(doubtful)
        ));
    }
    if let Some(better) = better_transpose {
        document.paragraph(format!(
            "The transpose of G does much better, with a coding gain of {}. Tables of rotations \
             are often written for row vectors, z·G. Add or drop --transpose to use it.",
            with_decibels(better, &None)
        ));
    }
}

fn verdict(full_diversity: Option<bool>) -> &'static str {
    match full_diversity {
        Some(true) => "yes",
        Some(false) => "no",
        None => "undecided",
    }
}

fn vector(entries: &[i32]) -> String {
    format!("({})", entries.iter().join(", "))
}

fn with_closed_form(value: &Enclosure, exact: &Option<Radical>) -> String {
    exact
        .as_ref()
        .map_or_else(|| value.to_string(), |exact| format!("{exact} ≈ {value}"))
}

fn with_decibels(value: &Enclosure, exact: &Option<Radical>) -> String {
    let plain: String = with_closed_form(value, exact);
    match value.decibels() {
        Some((low, high)) if low == high => format!("{plain} ({low} dB)"),
        Some((low, high)) => format!("{plain} ({low} to {high} dB)"),
        None => plain,
    }
}

/// Twelve digits survive a reader's floating point, so the decimals are rigorous as written.
fn bounds(value: &Enclosure, exact: &Option<Radical>) -> Value {
    let (low, high) = value.decimals(12);
    let mut bounds: Value =
        json!({ "low": low.parse::<f64>().ok(), "high": high.parse::<f64>().ok() });
    if let Some(exact) = exact {
        bounds["exact"] = exact.to_string().into();
    }
    bounds
}
