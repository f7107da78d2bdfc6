//! What it costs to decode a design: group by group, and with some symbols fixed first.

use super::{Findings, listed};
use crate::design::analysis::Step;
use crate::report::Document;
use itertools::Itertools;
use serde_json::{Value, json};

const ASSUMED: [&str; 2] = [
    "the real symbols are independent PAM symbols",
    "the last symbol of each search is found by rounding",
];

impl Findings {
    /// Metric evaluations with q values for each real symbol, as in `2q + q^2`.
    pub(super) fn decoding_cost(&self) -> String {
        let term = |(count, size): (usize, usize)| {
            let factor: String = if count == 1 { String::new() } else { count.to_string() };
            if size == 1 { format!("{factor}q") } else { format!("{factor}q^{size}") }
        };
        self.analysis.facts.sizes().into_iter().rev().dedup_with_count().map(term).join(" + ")
    }

    pub(super) fn exhaustive_cost(&self) -> String {
        let saving = match self.analysis.facts.groups.len() {
            1 => String::new(),
            _ => format!(" in place of q^{}", self.reading.code.symbols.len()),
        };
        format!("{} metrics{saving}, with q values for each real symbol", self.decoding_cost())
    }

    /// The power of M for square M-QAM: √M values for each symbol searched but the last.
    fn qam_exponent(&self) -> f64 {
        (self.analysis.decoding.depth - 1) as f64 / 2.0
    }

    pub(super) fn depth_in_brief(&self) -> String {
        let decoding = &self.analysis.decoding;
        let depth = match decoding.is_exact() {
            true => decoding.depth.to_string(),
            false => format!("between {} and {}", decoding.least_depth, decoding.depth),
        };
        format!(
            "{depth}: order M^{} for independent PAM symbols from square M-QAM",
            self.qam_exponent()
        )
    }

    pub(super) fn decoding_in_brief(&self) -> String {
        let at_most: &str = if self.analysis.decoding.is_exact() { "" } else { "at most " };
        format!(
            "{at_most}order M^{} for square M-QAM, assuming independent PAM symbols",
            self.qam_exponent()
        )
    }

    pub(super) fn conditional_decoding(&self, document: &mut Document) {
        let decoding = &self.analysis.decoding;
        if decoding.steps.is_empty() && decoding.is_exact() {
            return;
        }
        let extent = match decoding.is_exact() {
            true => "No other choice of symbols to fix does better.".into(),
            false => format!(
                "The search ran out of budget: another choice of symbols to fix may do better, down to {}.",
                decoding.least_depth
            ),
        };
        document.heading("Conditional decoding").paragraph(format!(
            "At most {} real symbols are searched jointly. For square M-QAM the worst case is then of order \
             M^{}, if {}. {extent} This is what the structure achieves, not a lower bound for every decoder.",
            decoding.depth,
            self.qam_exponent(),
            ASSUMED.join(" and "),
        ));
        let step = |Step { fixed, groups }: &Step| {
            format!("fixing {} leaves {}", self.names(fixed).join(", "), self.sets(groups))
        };
        if !decoding.steps.is_empty() {
            document.list(listed(decoding.steps.iter().map(step)));
        }
    }

    pub(super) fn decoding_json(&self) -> Value {
        let decoding = &self.analysis.decoding;
        let step = |Step { fixed, groups }: &Step| {
            let groups = groups.iter().map(|group| self.names(group)).collect_vec();
            json!({ "fix": self.names(fixed), "groups": groups })
        };
        json!({
            "exact": decoding.is_exact(),
            "depth_at_least": decoding.least_depth,
            "qam_exponent": self.qam_exponent(),
            "qam_worst_case": format!("M^{}", self.qam_exponent()),
            "assumed": ASSUMED,
            "steps": decoding.steps.iter().map(step).collect_vec(),
        })
    }
}
