//! Views of diversity and coding gain.

use super::guesses::{add_guesses, guesses_json};
use super::{Detail, Document, Tone, counted};
use crate::design::analysis::Code;
use crate::design::gain::{CodeGain, DesignGain, Enclosure, Radical, Signal};
use crate::input::Guessed;
use itertools::Itertools;
use serde_json::{Value, json};

/// The gain of a constructed code, and that with the transposed rotation if it is much better.
pub struct CodeReport {
    pub rotation: String,
    pub gain: CodeGain,
    pub better_transpose: Option<CodeGain>,
}

impl CodeReport {
    pub fn document(&self, detail: Detail) -> Document {
        let CodeGain { a, groups, pam, delta_u, .. } = &self.gain;
        let mut document: Document = Document::default();
        let gain: String = with_decibels(&self.gain.coding_gain, &self.gain.exact_gain);
        add_headline(&mut document, delta_u.has_rank(4), &gain);
        document.paragraph(format!(
            "Theorem 2's code on 2^{a} antennas has {groups} groups of 4 symbols. Each sends \
             `x = e·P⁻¹·G·z`, where z holds four {}-PAM points and G is {}.",
            pam.points(),
            self.rotation
        ));
        let quarters = |count: &usize| match a {
            ..=20 => (count << (a - 2)).to_string(),
            _ => format!("{count}·2^{}", a - 2),
        };
        let least_rank: String =
            [delta_u.rank.start(), delta_u.rank.end()].map(quarters).iter().dedup().join(" to ");
        let figures = [
            ("least rank", format!("{least_rank} of {}", quarters(&4))),
            ("minimising Δz", format!("{} in any one group", vector(&delta_u.difference))),
        ];
        let further = [
            ("coding gain e²·δ_u", gain),
            ("δ_u", with_closed_form(&delta_u.value, &delta_u.exact)),
            ("e²", format!("{}, for average energy 1 in each entry", self.gain.energy_scale)),
        ];
        add_figures(&mut document, &figures, &further, detail);
        add_remarks(
            &mut document,
            delta_u.doubtful.as_deref().map(vector),
            self.better_transpose.as_ref().map(|better| &better.coding_gain),
        );
        document
    }

    pub fn json(&self) -> Value {
        let CodeGain { a, groups, pam, delta_u, .. } = &self.gain;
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

/// The gain of a user's design, and that with the transposed rotation if it is much better.
pub struct DesignReport<'a> {
    pub name: String,
    pub code: &'a Code,
    /// What the reader had to say about the file.
    pub notes: &'a [String],
    pub guesses: &'a [Guessed],
    pub rotation: Option<String>,
    pub gain: DesignGain,
    pub better_transpose: Option<DesignGain>,
}

impl DesignReport<'_> {
    fn symbols(&self, group: usize) -> Vec<String> {
        self.gain.groups[group]
            .0
            .iter()
            .map(|&weight| self.code.symbols[weight].to_string())
            .collect()
    }

    fn located(&self, difference: &[i32], group: usize) -> String {
        format!("{} for {}", vector(difference), self.symbols(group).join(", "))
    }

    pub fn document(&self, detail: Detail) -> Document {
        let DesignGain { pam, groups, minimum, .. } = &self.gain;
        let (time_slots, antennas) = self.code.shape();
        let mut document: Document = Document::default();
        let sizes = groups
            .iter()
            .map(|(members, signal)| (members.len(), formula(*signal)))
            .sorted()
            .dedup_with_count();
        let caveat: &str = if self.code.tolerance().is_some() { ", numerically" } else { "" };
        let gain: String = with_decibels(&minimum.value, &None) + caveat;
        add_headline(&mut document, minimum.has_rank(antennas), &gain);
        add_guesses(&mut document, self.guesses);
        let rotation: String =
            self.rotation.as_ref().map_or(String::new(), |name| format!(", where G is {name}"));
        let signals = sizes.map(|(count, (size, formula))| {
            format!("`{formula}` in {} of {size}", counted(count, "group"))
        });
        document.paragraph(format!(
            "{} is {time_slots}×{antennas}. Its real symbols x come from {}-PAM points z, as \
             {}{rotation}.",
            self.name,
            pam.points(),
            signals.format(" and ")
        ));
        let least_rank: String =
            [minimum.rank.start(), minimum.rank.end()].iter().dedup().join(" to ");
        let figures = [
            ("least rank", format!("{least_rank} of {antennas}")),
            ("minimising Δz", self.located(&minimum.difference, self.gain.minimising_group)),
        ];
        let scale: String =
            format!("{}, for average energy 1 in each entry", self.gain.energy_scale);
        let further =
            [("energy scale", scale), ("differences tried", self.gain.differences.to_string())];
        add_figures(&mut document, &figures, &further, detail);
        if let Some(tolerance) = self.code.tolerance() {
            document.paragraph(Tone::Caution.of(format!(
                "This is numerical, not proved: the groups were found, and the entries taken, to a \
                 relative tolerance of {tolerance:.1e}."
            )));
        }
        if time_slots < antennas {
            document.paragraph("There are fewer time slots than antennas. If time runs along the columns, say --time columns.");
        }
        let doubtful = minimum.doubtful.as_deref().zip(self.gain.doubtful_group);
        add_remarks(
            &mut document,
            doubtful.map(|(difference, group)| self.located(difference, group)),
            self.better_transpose.as_ref().map(|better| &better.minimum.value),
        );
        self.notes.iter().for_each(|note| _ = document.paragraph(note));
        document
    }

    pub fn json(&self) -> Value {
        let DesignGain { pam, groups, minimum, .. } = &self.gain;
        let (time_slots, antennas) = self.code.shape();
        json!({
            "rows": time_slots,
            "cols": antennas,
            "pam": pam.points(),
            "rotation": self.rotation,
            "tolerance": self.code.tolerance(),
            "signal_sets": groups.iter().enumerate().map(|(index, group)| json!({
                "symbols": self.symbols(index), "signal": formula(group.1),
            })).collect_vec(),
            "full_diversity": minimum.has_rank(antennas),
            "diversity": { "low": minimum.rank.start(), "high": minimum.rank.end() },
            "coding_gain": bounds(&minimum.value, &None),
            "energy_scale": bounds(&self.gain.energy_scale, &None),
            "difference": minimum.difference,
            "difference_symbols": self.symbols(self.gain.minimising_group),
            "doubtful_difference": minimum.doubtful,
            "doubtful_symbols": self.gain.doubtful_group.map(|group| self.symbols(group)),
            "differences_tried": self.gain.differences,
            "better_transpose": self.better_transpose.as_ref().map(|better| json!({
                "coding_gain": bounds(&better.minimum.value, &None),
            })),
            "notes": self.notes,
            "guesses": guesses_json(self.guesses),
        })
    }
}

fn formula(signal: Signal) -> &'static str {
    match signal {
        Signal::Plain => "x = z",
        Signal::Rotated => "x = G·z",
        Signal::Diagonalised => "x ∝ P⁻¹·G·z",
    }
}

fn add_remarks(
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

fn add_headline(document: &mut Document, full_diversity: Option<bool>, gain: &str) {
    let (tone, verdict): (Tone, &str) = match full_diversity {
        Some(true) => (Tone::Good, "Full diversity"),
        Some(false) => (Tone::Bad, "No full diversity"),
        None => (Tone::Caution, "Full diversity is undecided"),
    };
    document.heading(tone.of(format!("{verdict}; coding gain {gain}")));
}

/// Each figure after its name. A verbose report has the `further` ones too.
fn add_figures(
    document: &mut Document,
    figures: &[(&str, String)],
    further: &[(&str, String)],
    detail: Detail,
) {
    let shown = figures.iter().chain(further.iter().filter(|_| detail == Detail::Verbose));
    document.list(shown.map(|(name, value)| format!("{name}: {value}")));
}

fn vector(entries: &[i32]) -> String {
    format!("({})", entries.iter().join(", "))
}

fn with_closed_form(value: &Enclosure, exact: &Option<Radical>) -> String {
    exact.as_ref().map_or_else(|| value.to_string(), |exact| format!("{exact} ≈ {value}"))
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
