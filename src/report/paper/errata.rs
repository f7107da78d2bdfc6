//! The errata, as a letter to the paper's authors.

use super::audit::{add_readings, capitalised, corrections, tally, true_theorems};
use super::evidence::add_weights;
use crate::paper::{Audit, Claim, Status};
use crate::report::Document;
use itertools::Itertools;

pub fn errata(audit: &Audit) -> Document {
    let mut letter = Document::default();
    letter.heading("Errata for arXiv:1104.5117").paragraph("Dear authors,").paragraph(format!(
        "We have checked your paper with a program, in exact arithmetic. The count is {} The transcription of your \
         formulas and the paraphrases of your claims are model-made, so a finding may be our slip, and we would be \
         glad of correction. Equation numbers are those of the compiled paper, and `uwd audit ID` gives the evidence \
         for an entry.",
        tally(audit)
    ));
    add_what_holds(&mut letter, audit);
    let (misprints, weightier): (Vec<_>, Vec<_>) =
        audit.findings().into_iter().partition(|claim| claim.status == Status::Misprint);
    for (number, claim) in (1..).zip(weightier) {
        add_finding(&mut letter, audit, number, claim);
    }
    if !misprints.is_empty() {
        letter.heading("Misprints").paragraph(
            "None of these affects a later step. In plain text we write Ahat for Â, a run of generators as F1..F(2a), \
             and d_ij for entry j of the difference in group i.",
        );
    }
    for claim in misprints {
        letter.paragraph(format!("{}:", cited(claim))).verbatim(corrections(claim));
    }
    let with = |status: Status| audit.claims.iter().filter(move |claim| claim.status == status);
    for claim in with(Status::Remark) {
        letter.heading(format!("A remark on {}", claim.name));
        letter.paragraph(format!("{} {} (`{}`)", claim.says, claim.finding, claim.id));
    }
    let assumed =
        |claim: &Claim| format!("{} (`{}`). {}", capitalised(claim.name), claim.id, claim.says);
    letter
        .heading("What we took as given")
        .paragraph("To follow the printed argument we assume these classical facts. The proof in Coq needs none of them.")
        .list(with(Status::Assumed).map(assumed))
        .paragraph("With thanks for the paper, and for the question that it left open,")
        .paragraph("The uwd project")
        .paragraph("(`uwd audit --errata --format markdown` writes this letter.)");
    letter
}

fn cited(claim: &Claim) -> String {
    let place = if claim.place == claim.name { "" } else { claim.place };
    format!(
        "{} (`{}`)",
        [place, claim.name].iter().filter(|part| !part.is_empty()).join(", "),
        claim.id
    )
}

fn add_what_holds(letter: &mut Document, audit: &Audit) {
    let theorems: String = true_theorems(audit);
    let verified = audit.claims.iter().filter(|claim| claim.status == Status::Verified).count();
    letter.heading("What holds").paragraph(format!(
        "Theorems {theorems} are true for a ≥ 2, and {verified} of the claims check as they stand, given those that they \
         use. We confirmed the constructions on exact matrices, and proved the upper bounds by machine-checked \
         certificates that lean on none of the points below. The bounds also follow from a general theorem that is \
         proved in Coq with no axiom, which `proofs/coq/check` checks."
    ));
}

fn add_finding(letter: &mut Document, audit: &Audit, number: usize, claim: &Claim) {
    let kind = match claim.status {
        Status::Ambiguous => "a step with two readings",
        Status::Gap => "a gap in the argument for a true statement",
        _ => "a statement that does not hold as printed",
    };
    letter.heading(format!("{number}. {}: {kind}", cited(claim)));
    letter.paragraph(format!("The claim: {}", claim.says)).paragraph(&claim.finding);
    add_readings(letter, claim);
    if claim.status == Status::Ambiguous {
        add_weights(
            letter,
            "This design tells the readings apart, since a_21 = a_25 = 0 in it",
            &audit.counterexample,
        );
    }
    let (sound, touched): (Vec<_>, Vec<_>) =
        audit.dependents(claim.id).into_iter().partition(|user| user.status == Status::Verified);
    for user in touched {
        letter.paragraph(format!(
            "It carries over to {} (`{}`). {}",
            user.name, user.id, user.finding
        ));
    }
    if !sound.is_empty() {
        let names = sound.iter().map(|user| user.name).join(", ");
        letter.paragraph(format!("These build on it, and are sound given it: {names}."));
    }
}
