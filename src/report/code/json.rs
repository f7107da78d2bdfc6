//! A finished code as a design file.

use super::Report;
use super::origin::{described, kind};
use crate::design::analysis::Float;
use crate::design::gain::{Enclosure, Ground};
use crate::design::signal::SignalSet;
use crate::report::export::code_json_text;
use crate::report::gain::figures::bounds;
use crate::report::guesses::guesses_json;
use itertools::Itertools;
use serde_json::{Value, json};

impl Report<'_> {
    /// Its weights are those of the PAM points, with the signal sets folded in.
    pub fn json_text(&self) -> String {
        let (code, gain) = (self.code, &self.code.gain);
        let ground = |ground: Ground| match ground {
            Ground::Tried => "enumeration",
            Ground::Ladder => "ladder",
            Ground::Norm => "norm",
        };
        let least = gain.least_determinant(self.shape().1);
        let keys: Value = json!({
            "pam": gain.pam.points(),
            "rate": self.rate().to_string(),
            "bits_per_channel_use": self.bits_per_channel_use(),
            "full_diversity": gain.minimum.has_rank(self.shape().1),
            "coding_gain": bounds(&gain.minimum.value, &None),
            "ceiling": bounds(&Enclosure::exactly(code.ceiling()), &None),
            "meets_ceiling": code.meets_ceiling(),
            "least_determinant": least.map(|least| bounds(&least, &None)),
            "non_vanishing_determinant": self.is_non_vanishing(),
            "certified_by": gain.groups.iter().map(|group| ground(group.ground)).unique().collect_vec(),
            "tolerance": code.code.tolerance(),
            "cautions": self.cautions(),
            "seed": self.seed,
            "budget": self.budget,
            "signal_sets": code.sets.iter().map(|set| self.set_json(set)).collect_vec(),
            "codeword": code.frame.codeword(),
            "notes": self.reading.map_or(&[][..], |reading| &reading.notes),
            "guesses": guesses_json(self.reading.map_or(&[], |reading| &reading.guesses)),
        });
        code_json_text(&code.code.weights, &code.sizes(), &keys)
    }

    fn set_json(&self, set: &SignalSet) -> Value {
        let generator = &set.generator;
        let row = |row: usize| {
            (0..generator.cols())
                .map(|col| Float::from(&generator.get(row, col)).0.re)
                .collect_vec()
        };
        let outputs = set.outputs.iter().map(|&k| self.code.frame.symbols[k].to_string());
        json!({
            "group": set.group,
            "origin": kind(&set.origin),
            "description": described(&set.origin),
            "weights": set.inputs.clone().collect_vec(),
            "symbols": outputs.collect_vec(),
            "generator": (0..generator.rows()).map(row).collect_vec(),
        })
    }
}
