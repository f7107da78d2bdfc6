//! The report of `uwd prove`.

use super::coq::{COVERAGE, add_rests_on, behind_refutations, rests_on_json};
use super::reasons::{existence_json, why_feasible, why_infeasible};
use super::wording::{
    add_assumed, antennas, antennas_json, assumed_json, confirmed_on, joined, method, proof_size,
    rate, size_list, statement, theorem_json,
};
use crate::answers::assumptions;
use crate::answers::coq::{BLOCK_THEOREM, CoqTheorem};
use crate::answers::decision::{ByCases, Decision, Outcome, Refutation};
use crate::design::{Evidence, Unbuilt};
use crate::kernel::Theorem;
use crate::report::Document;
use crate::report::counted;
use crate::report::export::{MAX_ENTRIES, design_json_text, entries};
use serde_json::{Value, json};

/// An independent check that did not finish borrows no verdict from the block theorem.
pub fn is_undecided(decision: &Decision) -> bool {
    matches!(
        decision.outcome,
        Outcome::Infeasible(Refutation { by_cases: ByCases::Unfinished(..), .. })
    )
}

fn verdict(decision: &Decision) -> &'static str {
    match decision.outcome {
        Outcome::Feasible(_) => "feasible",
        Outcome::Infeasible(_) if is_undecided(decision) => "undecided",
        Outcome::Infeasible(_) => "infeasible",
    }
}

fn coq_theorems(decision: &Decision) -> Vec<CoqTheorem> {
    match &decision.outcome {
        Outcome::Feasible(exists) => {
            Vec::from_iter(exists.design.is_none().then_some(BLOCK_THEOREM))
        }
        Outcome::Infeasible(_) => behind_refutations([decision.sizes.len()]),
    }
}

fn by_cases(origin: &str, theorem: &Theorem) -> String {
    let (cases, steps) = proof_size(theorem);
    format!(
        "Proved without the block theorem too: {}. {origin} a certificate of {} and {}, and the kernel checked it.",
        statement(theorem),
        counted(cases, "case"),
        counted(steps, "step")
    )
}

pub fn decision_document(decision: &Decision) -> Document {
    let (count, sizes) = (&decision.antennas, &decision.sizes[..]);
    let mut document: Document = Document::default();
    let by: &str = if is_undecided(decision) { " by the search" } else { "" };
    document.heading(format!(
        "Sizes {} on {}: {}{by}",
        size_list(sizes),
        antennas(count),
        verdict(decision)
    ));
    match &decision.outcome {
        Outcome::Feasible(exists) => {
            let rate: String = rate(count, sizes.iter().sum());
            document.paragraph(why_feasible(count, &exists.split)).paragraph(match &exists.design {
                Some(built) => format!(
                    "The design is {}. Its rate is {rate}. Unitarity, orthogonality across groups and independence over the reals were confirmed exactly, on {}.",
                    method(built), confirmed_on(built)
                ),
                None => format!(
                    "The design exists by the block theorem, and was not built: it is too large to confirm. Its rate is {rate}."
                ),
            });
        }
        Outcome::Infeasible(refutation) => add_refutation(&mut document, decision, refutation),
    }
    add_rests_on(&mut document, &coq_theorems(decision));
    document
}

fn add_refutation(document: &mut Document, decision: &Decision, refutation: &Refutation) {
    if let ByCases::Unfinished(stop, progress) = &refutation.by_cases {
        document.list([
            format!("No refutation by cases: {stop}."),
            format!(
                "The search closed {}, about {}% of its tree.",
                counted(progress.closed, "case"),
                progress.percent()
            ),
            "So the independent check did not finish. Without --fresh the verdict is infeasible, as follows.".into(),
        ]);
    }
    document.paragraph(why_infeasible(&decision.antennas, &decision.sizes, refutation));
    document.paragraph(format!(
        "The kernel checked that no cut fits, so by the block theorem no such design exists. {COVERAGE}"
    ));
    match &refutation.by_cases {
        ByCases::Committed(entry, theorem) => {
            document
                .paragraph(by_cases(&format!("The program holds, as {},", entry.path), theorem));
        }
        ByCases::Found(found) => {
            document.paragraph(by_cases("The search found", &found.theorem));
        }
        ByCases::None | ByCases::Unfinished(..) => {}
    }
    add_assumed(document, &assumptions([refutation.certificate().1]));
}

pub fn decision_json(decision: &Decision) -> String {
    let (count, sizes) = (&decision.antennas, &decision.sizes[..]);
    let mut object: Value = joined(json!({ "verdict": verdict(decision) }), antennas_json(count));
    object["rests_on"] = rests_on_json(&coq_theorems(decision));
    match &decision.outcome {
        Outcome::Feasible(exists) => {
            object["rate"] = json!(rate(count, sizes.iter().sum()));
            object = joined(object, existence_json(count, exists));
            match exists.design.as_ref().map(|built| &built.evidence) {
                Some(Evidence::Matrices(design)) if entries(count, sizes) <= Some(MAX_ENTRIES) => {
                    return design_json_text(design, &object);
                }
                Some(evidence) => {
                    object["groups_omitted"] = json!(format!(
                        "its matrices have more than {MAX_ENTRIES} entries or more than 256 rows"
                    ));
                    if let Evidence::Monomials(design) = evidence {
                        object["monomials"] = json!(design.groups);
                    }
                }
                None => {
                    object["groups_omitted"] =
                        json!("it is too large to confirm, and was not built")
                }
            }
        }
        Outcome::Infeasible(refutation) => {
            object["reason"] = json!(why_infeasible(count, sizes, refutation));
            object["covers_full_diversity"] = json!(true);
            object = joined(object, refutation_json(refutation));
        }
    }
    object["sizes"] = json!(sizes);
    format!("{object:#}\n")
}

fn refutation_json(refutation: &Refutation) -> Value {
    let path: Option<&str> = match &refutation.by_cases {
        ByCases::Unfinished(stop, progress) => {
            return json!({
                "no_design": Unbuilt::Unreached.to_string(),
                "no_refutation": stop.to_string(),
                "progress": { "closed_cases": progress.closed, "percent": progress.percent() },
            });
        }
        ByCases::Committed(entry, _) => Some(entry.path),
        ByCases::None | ByCases::Found(_) => None,
    };
    let theorem: &Theorem = refutation.certificate().1;
    json!({
        "certificate": joined(theorem_json(theorem), json!({ "path": path })),
        "assumed": assumed_json(&assumptions([theorem])),
    })
}
