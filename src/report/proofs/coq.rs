//! What a verdict owes to the proof in Coq, which no run of `uwd` checks.

use crate::answers::Assumption;
use crate::answers::coq::{BLOCK_THEOREM, CHECK, CoqTheorem, full_rank_theorem};
use crate::report::{Document, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// The block theorem, and those that carry its refutations of these numbers of groups beyond
/// unitary weights.
pub(super) fn behind_refutations(groups: impl IntoIterator<Item = usize>) -> Vec<CoqTheorem> {
    let further = groups.into_iter().sorted().map(full_rank_theorem).dedup();
    std::iter::once(BLOCK_THEOREM).chain(further).collect()
}

/// Which designs a refutation covers, by the theorems that [`behind_refutations`] names.
pub(super) const COVERAGE: &str = "The upper bound holds without unitary weights too, if each \
    group's real span holds an invertible matrix. So it covers every full-diversity square design \
    whose groups are encoded independently.";

/// The one line of a brief report, after `Rests on`. `None` if it rests on nothing unchecked.
pub fn grounds(assumed: &[Assumption], theorems: &[CoqTheorem]) -> Option<String> {
    let facts = (!assumed.is_empty()).then(|| counted(assumed.len(), "assumed fact"));
    let coq: Option<String> = match theorems {
        [] => None,
        [theorem] => Some(format!("Coq's {} (not rechecked)", theorem.name)),
        several => Some(format!("{} theorems of Coq (not rechecked)", several.len())),
    };
    let parts: Vec<String> = facts.into_iter().chain(coq).collect();
    (!parts.is_empty()).then(|| format!("{}; see --verbose.", parts.join(" and ")))
}

pub(super) fn add_grounds(
    document: &mut Document,
    assumed: &[Assumption],
    theorems: &[CoqTheorem],
) {
    if let Some(grounds) = grounds(assumed, theorems) {
        document.paragraph(format!("Rests on {grounds}"));
    }
}

/// One sentence, for a report that has no room for a section.
pub fn rests_on(theorems: &[CoqTheorem]) -> String {
    let mut names = theorems.iter().map(|theorem| format!("`{}`", theorem.name));
    let last = names.next_back();
    let earlier = Some(names.join(", ")).filter(|names| !names.is_empty());
    format!(
        "This rests on {}, proved in Coq with no axiom and not rechecked in this run; `{CHECK}`, in the \
         source of uwd, checks the proof.",
        earlier.into_iter().chain(last).join(" and ")
    )
}

pub fn add_rests_on(document: &mut Document, theorems: &[CoqTheorem]) {
    if !theorems.is_empty() {
        document
            .heading("Proved in Coq, and not rechecked in this run")
            .list(theorems.iter().map(|theorem| format!("`{}`: {}.", theorem.name, theorem.says)))
            .paragraph(format!(
                "To have Coq check the proof, and that it uses no axiom, run `{CHECK}` in the source of uwd."
            ));
    }
}

/// `null` if there are no theorems.
pub fn rests_on_json(theorems: &[CoqTheorem]) -> Value {
    let names: Vec<&str> = theorems.iter().map(|theorem| theorem.name).collect();
    json!(
        (!names.is_empty())
            .then(|| json!({ "theorems": names, "command": CHECK, "rechecked": false }))
    )
}
