//! The gain of Theorem 2's code.

use super::figures::{
    UsedRotation, add_figures, add_headline, add_remarks, bounds, vector, with_closed_form,
    with_decibels,
};
use crate::design::gain::CodeGain;
use crate::report::{Detail, Document};
use itertools::Itertools;
use serde_json::{Value, json};

/// The gain of a constructed code, and that with the transposed rotation if it is much better.
pub struct CodeReport {
    pub rotation: UsedRotation,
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
            self.rotation.name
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
        if detail == Detail::Verbose {
            self.rotation.show(&mut document);
        }
        if delta_u.has_rank(4) == Some(false) {
            document.paragraph(format!(
                "`uwd code --a {a} --lambda 4` gives these groups full diversity."
            ));
        }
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
            "rotation": self.rotation.name,
            "rotation_matrix": self.rotation.rotation.rows(),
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
