//! The findings on a design, for programs.

use super::Findings;
use crate::design::analysis::{Expectation, Facts, Unmet};
use crate::report::guesses::guesses_json;
use itertools::Itertools;
use serde_json::{Value, json};

pub(super) fn outcome(facts: &Facts, mut object: Value) -> Value {
    object["group_sizes"] = json!(facts.sizes());
    object["unitary_weights"] = json!(facts.is_unitary());
    object
}

impl Findings {
    pub fn json(&self) -> Value {
        let (reading, facts) = (&self.reading, &self.analysis.facts);
        let (rows, cols) = reading.code.shape();
        let term = |(weight, coefficient): &(usize, String)| json!({ "symbol": self.name(*weight), "coefficient": coefficient });
        let hints = self
            .analysis
            .hints
            .iter()
            .map(|hint| outcome(&hint.facts, json!({ "flags": self.flags(hint) })));
        json!({
            "rows": rows,
            "cols": cols,
            "real_symbols": reading.code.symbols.len(),
            "rate": self.rate().to_string(),
            "linearly_independent": facts.is_independent(),
            "unitary_weights": facts.is_unitary(),
            "group_sizes": facts.sizes(),
            "arithmetic": if reading.inexact.is_some() { "numerical" } else { "exact" },
            "tolerance": reading.code.tolerance(),
            "largest_ignored": facts.largest_ignored,
            "numerical_because": reading.inexact,
            "notation": reading.notation,
            "source": reading.source,
            "codeword": self.codeword(),
            "symbols": reading.code.symbols.iter().map(ToString::to_string).collect_vec(),
            "symbol_groups": facts.groups.iter().map(|group| self.names(group)).collect_vec(),
            "decoding_cost": self.decoding_cost(),
            "decoding_depth": self.analysis.decoding.depth,
            "conditional_decoding": self.decoding_json(),
            "scale": facts.scale,
            "not_unitary": facts.not_unitary.iter().map(|failure| self.name(failure.0)).collect_vec(),
            "dependencies": facts.dependencies.iter().map(|terms| terms.iter().map(term).collect_vec()).collect_vec(),
            "bound": self.certified.as_ref().map(|certified| self.bound_json(certified)),
            "block_bound": self.standing.as_ref().map(|standing| self.block_bound_json(standing)),
            "depth_bound": self.depth.as_ref().map(|depth| self.depth_bound_json(depth)),
            "repair_set": self.repair_set_json(),
            "repairs": self.repairs_json(),
            "repair_search": self.repair_search(),
            "hints": hints.collect_vec(),
            "notes": reading.notes,
            "guesses": guesses_json(&reading.guesses),
            "failed_expectations": self.unmet.iter().map(|unmet| self.unmet_json(unmet)).collect_vec(),
        })
    }

    fn unmet_json(&self, unmet: &Unmet) -> Value {
        let mut object: Value = match unmet.expectation {
            Expectation::Groups(groups) => json!({ "expected": "groups", "groups": groups }),
            Expectation::Unitary => json!({ "expected": "unitary" }),
        };
        if let Some(evidence) = &unmet.evidence {
            let entry = |(row, col, value): &(usize, usize, String)| json!({ "row": row + 1, "column": col + 1, "value": value });
            object["symbols"] = json!(self.names(&evidence.weights));
            object["product"] = json!(Some(&evidence.matrix).filter(|matrix| !matrix.is_empty()));
            object["first_entries"] = evidence.entries.iter().map(entry).collect();
        }
        object
    }
}
