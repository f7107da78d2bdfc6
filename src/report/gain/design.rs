//! The gain of a user's design.

use super::figures::{
    UsedRotation, add_figures, add_headline, add_remarks, bits, bounds, vector, with_decibels,
};
use crate::algebra::InOrder;
use crate::design::analysis::Code;
use crate::design::gain::{DesignGain, Enclosure, Ground, Signal};
use crate::input::Guessed;
use crate::report::guesses::{add_guesses, guesses_json};
use crate::report::{Detail, Document, Tone, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// The gain of a user's design, and that with the transposed rotation if it is much better.
pub struct DesignReport<'a> {
    pub name: String,
    pub code: &'a Code,
    /// What the reader had to say about the file.
    pub notes: &'a [String],
    pub guesses: &'a [Guessed],
    pub rotation: Option<&'a UsedRotation>,
    pub gain: DesignGain,
    pub better_transpose: Option<DesignGain>,
}

impl DesignReport<'_> {
    fn symbols(&self, group: usize) -> Vec<String> {
        self.gain.groups[group]
            .weights
            .iter()
            .map(|&weight| self.code.symbols[weight].to_string())
            .collect()
    }

    pub(super) fn bits_per_channel_use(&self) -> f64 {
        self.gain.pam.bits_per_channel_use(self.code.symbols.len(), self.code.shape().0)
    }

    fn ceiling(&self) -> Enclosure {
        Enclosure::exactly(self.gain.pam.ceiling(self.code.symbols.len(), self.code.shape().0))
    }

    pub(super) fn least_rank(&self) -> String {
        let rank = &self.gain.minimum.rank;
        format!(
            "{} of {}",
            [rank.start(), rank.end()].iter().dedup().join(" to "),
            self.code.shape().1
        )
    }

    pub(super) fn least_determinant(&self) -> String {
        let least: Option<Enclosure> = self.gain.least_determinant(self.code.shape().1);
        least.map_or("past 1e308".into(), |least| least.to_string())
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
            .map(|group| (group.weights.len(), formula(group.signal)))
            .in_order()
            .dedup_with_count();
        let caveat: &str = if self.code.tolerance().is_some() { ", numerically" } else { "" };
        let gain: String = with_decibels(&minimum.value, &None) + caveat;
        add_headline(&mut document, minimum.has_rank(antennas), &gain);
        add_guesses(&mut document, self.guesses);
        let rotation: String =
            self.rotation.map_or(String::new(), |used| format!(", where G is {}", used.name));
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
        let figures = [
            ("least rank", self.least_rank()),
            ("minimising Δz", self.located(&minimum.difference, self.gain.minimising_group)),
        ];
        let scale: String =
            format!("{}, for average energy 1 in each entry", self.gain.energy_scale);
        let further = [
            ("bits per channel use", bits(self.bits_per_channel_use())),
            ("ceiling on the gain at that rate", self.ceiling().to_string()),
            ("least determinant, as papers scale it", self.least_determinant()),
            ("energy scale", scale),
            ("differences tried", self.gain.differences.to_string()),
        ];
        add_figures(&mut document, &figures, &further, detail);
        if let Some(used) = self.rotation.filter(|_| detail == Detail::Verbose) {
            used.show(&mut document);
        }
        if groups.iter().any(|group| group.ground == Ground::Ladder) {
            document.paragraph(
                "Where each weight of a group outweighs all the smaller ones together, the least \
                 determinant is that of the smallest, and no other difference was tried.",
            );
        }
        if let Some(tolerance) = self.code.tolerance() {
            document.paragraph(Tone::Caution.of(format!(
                "This is numerical, not proved: the groups were found, and the entries taken, to a \
                 relative tolerance of {tolerance:.1e}."
            )));
        }
        if time_slots < antennas {
            document.paragraph("There are fewer time slots than antennas. If time runs along the columns, say --time columns.");
        } else if minimum.has_rank(antennas) == Some(false) {
            document.paragraph(
                "`uwd code FILE` looks for a signal set that gives these groups full diversity.",
            );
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
            "rotation": self.rotation.map(|used| &used.name),
            "rotation_matrix": self.rotation.map(|used| used.rotation.rows()),
            "bits_per_channel_use": self.bits_per_channel_use(),
            "tolerance": self.code.tolerance(),
            "signal_sets": groups.iter().enumerate().map(|(index, group)| json!({
                "symbols": self.symbols(index), "signal": formula(group.signal),
            })).collect_vec(),
            "full_diversity": minimum.has_rank(antennas),
            "diversity": { "low": minimum.rank.start(), "high": minimum.rank.end() },
            "coding_gain": bounds(&minimum.value, &None),
            "ceiling": bounds(&self.ceiling(), &None),
            "least_determinant":
                self.gain.least_determinant(antennas).map(|least| bounds(&least, &None)),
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
