//! The estimates for a program.

use super::curves::{Curve, Curves, rate_or_bound};
use crate::report::guesses::guesses_json;
use crate::simulation::{CONFIDENCE, ORTHOGONAL, Point};
use itertools::Itertools;
use serde_json::{Value, json};

impl Curves {
    pub fn json(&self) -> Value {
        json!({
            "estimate": true,
            "complete": self.is_complete(),
            "receive": self.receive(),
            "seed": self.effort.seed(),
            "max_errors": self.effort.errors(),
            "max_codewords": self.effort.codewords(),
            "confidence": CONFIDENCE,
            "bit_rates_differ": self.bit_rates_differ(),
            "curves": self.curves.iter().map(curve).collect_vec(),
        })
    }
}

fn curve(Curve { name, reading, link, points }: &Curve) -> Value {
    let (rows, cols) = link.shape();
    json!({
        "file": name,
        "rows": rows,
        "cols": cols,
        "pam": link.alphabet.points(),
        "bits_per_codeword": link.bits_per_codeword(),
        "bits_per_channel_use": link.bits_per_channel_use(),
        "group_sizes": link.groups.iter().map(Vec::len).sorted().collect_vec(),
        "decoding_depth": link.depth(),
        "orthogonal_within": reading.code.tolerance().map(|_| ORTHOGONAL),
        "groups_within_tolerance": link.looser_groups,
        "linearly_independent": link.is_independent,
        "exhaustive_codewords": link.exhaustive_codewords(),
        "exhaustive_by_group": link.exhaustive_by_group(),
        "notes": reading.notes,
        "guesses": guesses_json(&reading.guesses),
        "points": points.iter().map(point).collect_vec(),
    })
}

fn point(point: &Point) -> Value {
    json!({
        "snr_db": point.snr_db,
        "codewords": point.codewords,
        "codeword_errors": point.codeword_errors,
        "bit_errors": point.bit_errors,
        "upper_bound": point.codeword_errors == 0,
        "ber": rate_or_bound(&point.ber),
        "ber_low": point.ber.low,
        "ber_high": point.ber.high,
        "cer": rate_or_bound(&point.cer),
        "cer_low": point.cer.low,
        "cer_high": point.cer.high,
        "mean_nodes": point.mean_nodes,
    })
}
