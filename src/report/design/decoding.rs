//! What it costs to decode a design: group by group, and with some symbols fixed first.

use super::{Findings, listed};
use crate::design::analysis::Step;
use crate::report::Document;
use crate::report::proofs::depth::{COST_ASSUMES, qam_cost, qam_exponent};
use itertools::Itertools;
use serde_json::{Value, json};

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

    fn qam_cost(&self) -> String {
        qam_cost(self.analysis.decoding.depth)
    }

    pub(super) fn depth_or_range(&self) -> String {
        let decoding = &self.analysis.decoding;
        match decoding.is_exact() {
            true => decoding.depth.to_string(),
            false => format!("between {} and {}", decoding.least_depth, decoding.depth),
        }
    }

    pub(super) fn depth_in_brief(&self) -> String {
        format!(
            "{}: order {} for independent PAM symbols from square M-QAM",
            self.depth_or_range(),
            self.qam_cost()
        )
    }

    pub(super) fn decoding_in_brief(&self) -> String {
        let at_most: &str = if self.analysis.decoding.is_exact() { "" } else { "at most " };
        format!(
            "{at_most}order {} for square M-QAM, assuming independent PAM symbols",
            self.qam_cost()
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
             {}, if {}. {extent} This is what the structure achieves, not a lower bound for every decoder.",
            decoding.depth,
            self.qam_cost(),
            COST_ASSUMES.join(" and "),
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
            "qam_exponent": qam_exponent(decoding.depth),
            "qam_worst_case": self.qam_cost(),
            "assumed": COST_ASSUMES,
            "steps": decoding.steps.iter().map(step).collect_vec(),
        })
    }
}
