//! The errata: only what the audit finds at fault.

use super::audit::{capitalised, corrections, repairs, tally};
use super::evidence::add_weights;
use crate::paper::{Audit, Claim, Status};
use crate::report::Document;

pub fn errata(audit: &Audit) -> Document {
    let mut document: Document = Document::default();
    let with = |status: Status| {
        audit
            .claims
            .iter()
            .filter(move |claim| claim.status == status)
    };
    let title = |claim: &Claim| format!("{} ({})", capitalised(claim.name), claim.id);
    let entry = |claim: &Claim| {
        format!(
            "{}. The claim: {} {}",
            title(claim),
            claim.says,
            claim.finding
        )
    };
    document.heading("Errata for arXiv:1104.5117");
    document.paragraph(format!(
        "The audit covers {} This page is the output of \"uwd audit --errata\", and \"uwd audit ID\" gives the evidence for \
         an entry. Claims are paraphrased, and equation numbers are those of the compiled paper.",
        tally(audit)
    ));
    document
        .heading("Statements that are false as printed")
        .list(with(Status::Refuted).map(entry));
    add_weights(
        &mut document,
        "A design in which a_21 = a_25 = 0",
        &audit.counterexample,
    );
    document
        .heading("True statements whose printed argument has a gap")
        .list(with(Status::Gap).map(entry));
    document
        .heading("Which certificate repairs what")
        .list(repairs(audit));
    document.heading("Misprints");
    for claim in audit
        .claims
        .iter()
        .filter(|claim| claim.corrections().next().is_some())
    {
        document
            .paragraph(format!("{}, {} ({}):", claim.place, claim.name, claim.id))
            .verbatim(corrections(claim));
    }
    document
        .heading("Assumed")
        .list(with(Status::Assumed).map(|claim| format!("{}. {}", title(claim), claim.says)));
    document
}
