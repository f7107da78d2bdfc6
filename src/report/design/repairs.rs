//! The changed entries that would improve a design.

use super::Findings;
use super::json::outcome;
use crate::design::analysis::{Change, Repair, Repairs, Search};
use crate::report::{Document, Tone};
use serde_json::{Value, json};

impl Findings {
    fn change(&self, change: &Change) -> String {
        let (row, col, line) = self.place(change);
        let weight = change.weight.map(|k| format!(" of {}", self.name(k)));
        let holder = weight.or(line.map(|line| format!(" (line {line})"))).unwrap_or_default();
        let Change { kind, old, new, .. } = change;
        format!("row {row}, column {col}{holder}, {kind}: changing {old} to {new}")
    }

    pub(super) fn repairs(&self, document: &mut Document) {
        let Repairs { best, is_smallest, singles, .. } = &self.analysis.repairs;
        let set = best.as_ref().filter(|best| best.changes.len() > 1);
        if let Some(Repair { changes, facts }) = set {
            let count = if changes.len() == 2 { "Two" } else { "Three" };
            let title = format!("{count} changes together would give {}", self.gain(facts));
            document
                .heading(Tone::Caution.of(title))
                .list(changes.iter().map(|change| self.change(change)));
            if !is_smallest {
                document
                    .paragraph("Not every smaller set of changes was tried, for lack of budget.");
            }
        }
        let single = |Repair { changes, facts }: &Repair| {
            format!("{} gives {}", self.change(&changes[0]), self.gain(facts))
        };
        if !singles.is_empty() {
            let alone = if set.is_some() { " alone" } else { "" };
            document
                .heading(Tone::Caution.of(format!("One changed entry{alone} would improve it")))
                .list(singles.iter().map(single));
        }
    }

    fn change_json(&self, change: &Change) -> Value {
        let (row, col, line) = self.place(change);
        json!({
            "row": row,
            "column": col,
            "line": line,
            "weight": change.weight.map(|weight| self.name(weight)),
            "kind": change.kind,
            "from": change.old,
            "to": change.new,
        })
    }

    pub(super) fn repair_set_json(&self) -> Option<Value> {
        let Repair { changes, facts } = self.analysis.repairs.best.as_ref()?;
        let changes: Value = changes.iter().map(|change| self.change_json(change)).collect();
        Some(outcome(
            facts,
            json!({ "changes": changes, "smallest": self.analysis.repairs.is_smallest }),
        ))
    }

    pub(super) fn repairs_json(&self) -> Value {
        let single = |repair: &Repair| outcome(&repair.facts, self.change_json(&repair.changes[0]));
        self.analysis.repairs.singles.iter().map(single).collect()
    }

    pub(super) fn repair_search(&self) -> &'static str {
        match self.analysis.repairs.search {
            Search::NotNeeded => "not-needed",
            Search::Complete => "complete",
            Search::TooLarge => "too-large",
            Search::OutOfBudget => "out-of-budget",
        }
    }
}
