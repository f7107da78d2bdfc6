//! The report of `uwd prove`.

use super::coq::{COVERAGE, add_grounds, add_rests_on, behind_refutations, rests_on_json};
use super::reasons::{WhyInfeasible, add_why_feasible, existence_json};
use super::wording::{
    add_assumed, antennas, antennas_json, assumed_json, confirmed_on, joined, method, proof_size,
    rate, size_list, statement, theorem_json,
};
use crate::answers::assumptions;
use crate::answers::coq::{BLOCK_THEOREM, CoqTheorem};
use crate::answers::decision::{ByCases, Decision, Existence, Outcome, Refutation};
use crate::design::{Evidence, Unbuilt};
use crate::kernel::Theorem;
use crate::report::export::{MAX_ENTRIES, design_json_text, entries};
use crate::report::{Detail, Document, Tone, counted};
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
        "Proved without the block theorem too: {}. {origin} a certificate of {} and {}, \
         and the kernel checked it.",
        statement(theorem),
        counted(cases, "case"),
        counted(steps, "step")
    )
}

pub fn decision_document(decision: &Decision, detail: Detail) -> Document {
    let (count, sizes) = (&decision.antennas, &decision.sizes[..]);
    let (tone, remark): (Tone, String) = match decision.outcome {
        Outcome::Feasible(_) => (Tone::Good, format!(", rate {}", rate(count, sizes.iter().sum()))),
        Outcome::Infeasible(_) if is_undecided(decision) => {
            (Tone::Caution, " by the search".into())
        }
        Outcome::Infeasible(_) => (Tone::Bad, String::new()),
    };
    let question: String = format!("Sizes {} on {}", size_list(sizes), antennas(count));
    let mut document: Document = Document::default();
    document.heading(tone.of(format!("{question}: {}{remark}", verdict(decision))));
    match &decision.outcome {
        Outcome::Feasible(exists) => {
            add_why_feasible(&mut document, count, &exists.split);
            add_design(&mut document, exists, detail);
        }
        Outcome::Infeasible(refutation) => {
            add_unfinished_search(&mut document, refutation);
            WhyInfeasible::of(count, sizes, refutation).add_to(&mut document);
            match detail {
                Detail::Brief => add_second_proof(&mut document, refutation),
                Detail::Verbose => add_proofs(&mut document, refutation),
            }
        }
    }
    let theorems: Vec<CoqTheorem> = coq_theorems(decision);
    match detail {
        // The further theorems only carry the verdict beyond unitary weights.
        Detail::Brief => add_grounds(&mut document, &[], &theorems[..theorems.len().min(1)]),
        Detail::Verbose => add_rests_on(&mut document, &theorems),
    }
    document
}

fn add_design(document: &mut Document, exists: &Existence, detail: Detail) {
    let Some(built) = &exists.design else {
        document.paragraph("The design was not built: it is too large to confirm.");
        return;
    };
    if detail == Detail::Verbose {
        document.paragraph(format!(
            "The design is {}. Unitarity, orthogonality across groups and independence over the \
             reals were confirmed exactly, on {}.",
            method(built),
            confirmed_on(built)
        ));
    }
    document.paragraph(match built.evidence {
        Evidence::Matrices(_) => "A design was built and confirmed exactly; nothing is assumed.",
        Evidence::Monomials(_) => {
            "A design was confirmed exactly, on monomials; Lemma 2 of the paper is assumed."
        }
    });
}

fn add_unfinished_search(document: &mut Document, refutation: &Refutation) {
    if let ByCases::Unfinished(stop, progress) = &refutation.by_cases {
        document.list([
            format!("No refutation by cases: {stop}."),
            format!(
                "The search closed {}, about {}% of its tree.",
                counted(progress.closed, "case"),
                progress.percent()
            ),
            "So the independent check did not finish. Without --fresh the verdict is infeasible, \
             as follows."
                .into(),
        ]);
    }
}

fn add_second_proof(document: &mut Document, refutation: &Refutation) {
    let (source, theorem): (&str, &Theorem) = match &refutation.by_cases {
        ByCases::Committed(entry, theorem) => (entry.path, theorem),
        ByCases::Found(found) => ("a fresh search", &found.theorem),
        ByCases::None | ByCases::Unfinished(..) => return,
    };
    let facts: String = counted(assumptions([theorem]).len(), "assumed fact");
    document.paragraph(format!("Proved without Coq too, from {facts}, by {source}."));
}

fn add_proofs(document: &mut Document, refutation: &Refutation) {
    document.paragraph(format!(
        "The kernel checked that no cut fits, so by the block theorem no such design exists. \
         {COVERAGE}"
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
            object["reason"] = json!(WhyInfeasible::of(count, sizes, refutation).sentences());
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
