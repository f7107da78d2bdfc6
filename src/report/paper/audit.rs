//! The audit as a table of all claims, and one claim with its evidence.

use super::evidence;
use crate::algebra::InOrder;
use crate::paper::{Argument, Audit, Claim, Statement, Status};
use crate::report::{Detail, Document, Tone, counted};
use itertools::Itertools;

const COLUMNS: [&str; 6] = ["claim", "status", "statement", "argument", "depends on", "assumes"];

fn tone(status: Status) -> Tone {
    match status {
        Status::Refuted | Status::Consequence => Tone::Bad,
        Status::Ambiguous | Status::Gap | Status::Misprint => Tone::Caution,
        Status::Verified | Status::Remark | Status::Assumed => Tone::Plain,
    }
}

fn with_status(audit: &Audit, status: Status) -> impl Iterator<Item = &Claim> {
    audit.claims.iter().filter(move |claim| claim.status == status)
}

/// The assumed claims that it rests on, besides itself.
fn assumed_by(claim: &Claim) -> impl Iterator<Item = &'static str> {
    claim.rests_on.iter().copied().filter(|id| *id != claim.id)
}

/// The numbers of the theorems whose statements are true, as `1, 2, 3`.
pub(super) fn true_theorems(audit: &Audit) -> String {
    let sound = audit.claims.iter().filter(|claim| claim.statement == Statement::True);
    sound.filter_map(|claim| claim.name.strip_prefix("Theorem ")).join(", ")
}

/// The headline, which counts distinct findings.
pub fn tally(audit: &Audit) -> String {
    let findings = audit.findings();
    let kinds = findings.chunk_by(|x, y| x.status == y.status).map(|alike| {
        let noun = match alike[0].status {
            Status::Refuted => "refuted claim",
            Status::Ambiguous => "ambiguous step",
            status => status.word(),
        };
        counted(alike.len(), noun)
    });
    let total = format!("{} claims, {}", audit.claims.len(), counted(findings.len(), "finding"));
    if findings.is_empty() { total + "." } else { format!("{total}: {}.", kinds.format(", ")) }
}

pub(super) fn capitalised(text: &str) -> String {
    text.chars()
        .take(1)
        .map(|first| first.to_ascii_uppercase())
        .chain(text.chars().skip(1))
        .collect()
}

pub fn overview(audit: &Audit, detail: Detail) -> Document {
    let mut document: Document = Document::default();
    document
        .heading(format!("arXiv:1104.5117: Theorems {} hold for a ≥ 2", true_theorems(audit)))
        .paragraph(format!("{} `uwd audit ID` shows one with its evidence.", tally(audit)));
    match detail {
        Detail::Brief => add_findings(&mut document, audit),
        Detail::Verbose => {
            add_dependents(&mut document, audit);
            add_every_claim(&mut document, audit);
        }
    }
    document
}

fn add_findings(document: &mut Document, audit: &Audit) {
    let (misprints, weightier): (Vec<&Claim>, Vec<&Claim>) =
        audit.findings().into_iter().partition(|claim| claim.status == Status::Misprint);
    let item = |claim: &Claim| {
        let meaning: String = capitalised(claim.status.meaning());
        tone(claim.status).of(format!("{} claims: {} {meaning}.", id_and_status(claim), claim.says))
    };
    document.list(weightier.into_iter().map(item));
    if !misprints.is_empty() {
        let ids: String = misprints.iter().map(|claim| claim.id).join(", ");
        document.paragraph(format!("The misprints, which affect no later step: {ids}."));
    }
    document.paragraph(format!(
        "Rests on {} and a model-made transcription; see --verbose.",
        counted(with_status(audit, Status::Assumed).count(), "assumed fact")
    ));
}

fn add_dependents(document: &mut Document, audit: &Audit) {
    let finding = |claim: &Claim| {
        let dependents = audit.dependents(claim.id).iter().map(|user| user.id).join(", ");
        let leaning = if dependents.is_empty() { "" } else { "; these depend on it: " };
        tone(claim.status).of(format!(
            "{} ({}){leaning}{dependents}",
            claim.id,
            claim.status.word()
        ))
    };
    document.heading("Findings, by weight").list(audit.findings().into_iter().map(finding));
}

fn add_every_claim(document: &mut Document, audit: &Audit) {
    let assumed: Vec<&str> = with_status(audit, Status::Assumed).map(|claim| claim.id).collect();
    document.heading("How to read the tables").table(
        &["status", "meaning"],
        Status::ALL.map(|status| vec![status.word().into(), status.meaning().into()]),
    );
    document.paragraph(format!(
        "Each claim is judged given its premises, so a fault is charged once. The statement is \
         true, corrected (true once its misprints are), false, ambiguous or assumed. The printed \
         argument is valid, has a gap, is ambiguous, is cited from other work, or there is none. \
         The last two columns name the findings that it depends on, and the assumed claims that it \
         rests on: {}.",
        (1..).zip(&assumed).map(|(number, id)| format!("{number} is {id}")).join(", ")
    ));
    let width: usize = audit.claims.iter().map(|claim| claim.id.len()).max().unwrap_or(0);
    let row = |claim: &Claim| {
        let places = assumed.iter().positions(|id| assumed_by(claim).contains(id));
        let cells: Vec<String> = vec![
            format!("{:width$}", claim.id),
            claim.status.word().into(),
            claim.statement.word().into(),
            claim.argument.word().into(),
            claim.depends_on.join(", "),
            places.map(|place| place + 1).join(","),
        ];
        (tone(claim.status), cells)
    };
    for claims in audit.claims.chunk_by(|x, y| x.place == y.place) {
        document.heading(claims[0].place).toned_table(&COLUMNS, claims.iter().map(row));
    }
    document.heading("Certificates that stand in for the printed argument").list(repairs(audit));
}

/// Certificates that repair the same claims share a line.
fn repairs(audit: &Audit) -> Vec<String> {
    let repaired = |name: &String| {
        audit
            .claims
            .iter()
            .filter(|claim| claim.repaired_by.contains(name))
            .map(|claim| claim.id)
            .join(", ")
    };
    let names: Vec<&String> =
        audit.claims.iter().flat_map(|claim| &claim.repaired_by).in_order().dedup().collect();
    let alike = names.chunk_by(|x, y| repaired(x) == repaired(y));
    alike.map(|names| format!("{}: {}", names.iter().join(" and "), repaired(names[0]))).collect()
}

pub fn claim(audit: &Audit, claim: &Claim, detail: Detail) -> Document {
    let mut document: Document = Document::default();
    add_claim(&mut document, audit, claim, detail);
    document
}

/// The claim and all its parts, or else the overview and every claim, each with its evidence.
pub fn in_full(audit: &Audit, only: Option<&Claim>) -> Document {
    let (mut document, claims) = match only {
        Some(claim) => (Document::default(), audit.with_parts(claim)),
        None => (overview(audit, Detail::Verbose), audit.claims.iter().collect()),
    };
    for claim in claims {
        add_claim(&mut document, audit, claim, Detail::Verbose);
    }
    document
}

pub fn add_claim(document: &mut Document, audit: &Audit, claim: &Claim, detail: Detail) {
    let tone: Tone = if claim.status == Status::Verified { Tone::Good } else { tone(claim.status) };
    document.heading(tone.of(format!("{}: {}", claim.id, claim.status.word())));
    let place: String = if claim.place.ends_with(claim.name) {
        claim.place.into()
    } else {
        format!("{}, {}", claim.place, claim.name)
    };
    document.paragraph(format!("{place}. The claim: {}", claim.says));
    if !claim.finding.is_empty() {
        document.paragraph(&claim.finding);
    }
    add_readings(document, claim);
    match detail {
        Detail::Brief => add_gist(document, audit, claim),
        Detail::Verbose => add_evidence(document, audit, claim),
    }
}

fn add_gist(document: &mut Document, audit: &Audit, claim: &Claim) {
    if claim.corrections().next().is_some() {
        document.verbatim(corrections(claim));
    }
    document.list(claim.evidence.iter().filter_map(evidence::as_item));
    let parts = claim.parts.iter().filter_map(|id| audit.claim(id));
    let faulty: String = parts.filter(|part| part.status.is_fault()).map(id_and_status).join(", ");
    if !faulty.is_empty() {
        document.paragraph(format!("Among its parts: {faulty}."));
    }
    if !claim.depends_on.is_empty() {
        let findings = claim.depends_on.iter().filter_map(|id| audit.claim(id));
        let findings: String = findings.map(id_and_status).join(", ");
        document.paragraph(format!("Its printed argument depends on {findings}."));
    }
    document.paragraph(match assumed_by(claim).count() {
        0 => "--verbose gives all the evidence.".into(),
        count => format!(
            "Rests on {}; --verbose gives all the evidence.",
            counted(count, "assumed fact")
        ),
    });
}

fn id_and_status(claim: &Claim) -> String {
    match claim.status {
        Status::Verified => claim.id.to_owned(),
        status => format!("{} ({})", claim.id, status.word()),
    }
}

fn add_evidence(document: &mut Document, audit: &Audit, claim: &Claim) {
    document.list(standing(audit, claim));
    if !claim.evidence.is_empty() {
        evidence::add_all(document.heading(format!("Evidence for {}", claim.id)), &claim.evidence);
    }
    let parts: Vec<&Claim> = claim.parts.iter().filter_map(|id| audit.claim(id)).collect();
    if !parts.is_empty() {
        let row = |part: &&Claim| [part.id, part.status.word(), part.name].map(String::from).into();
        document
            .heading(format!("Parts of {}", claim.id))
            .table(&["claim", "status", "in the paper"], parts.iter().map(row));
    }
    for part in parts.iter().filter(|part| part.corrections().next().is_some()) {
        document.paragraph(format!("In {}:", part.name)).verbatim(corrections(part));
    }
}

pub(super) fn add_readings(document: &mut Document, claim: &Claim) {
    for (number, reading) in (1..).zip(&claim.readings) {
        document.paragraph(format!("Reading {number}: {}", reading.supposes)).list([
            format!("In the paper: {}", reading.support),
            format!("What follows: {}", reading.follows),
        ]);
    }
}

pub(super) fn corrections(claim: &Claim) -> String {
    claim.corrections().map(|(printed, right)| evidence::correction(printed, right)).join("\n\n")
}

fn standing(audit: &Audit, claim: &Claim) -> Vec<String> {
    let statement: &str = match claim.statement {
        Statement::True => "The statement is true.",
        Statement::TrueOnceCorrected => "The statement is true once it is corrected.",
        Statement::False => "The statement is false as printed.",
        Statement::Ambiguous => "The statement is true on one reading.",
        Statement::Assumed => "The statement is assumed: this audit does not prove it.",
    };
    let argument: &str = match claim.argument {
        Argument::Valid if claim.depends_on.is_empty() => "The printed argument is valid.",
        Argument::Valid => "The printed argument is valid, given the claims that it uses.",
        Argument::Ambiguous => "The printed argument is valid on that reading.",
        Argument::Gap => "The printed argument has a gap.",
        Argument::Cited => "The paper cites other work for it.",
        Argument::None => "The paper gives no argument for it.",
    };
    let uses =
        claim.uses.iter().filter(|id| !claim.parts.contains(id)).filter_map(|id| audit.claim(id));
    let lists = [
        ("It rests on assumed facts:", assumed_by(claim).join(", ")),
        ("It depends on the findings at", claim.depends_on.join(", ")),
        ("These depend on it:", audit.dependents(claim.id).iter().map(|user| user.id).join(", ")),
        ("Certificates stand in for the printed argument:", claim.repaired_by.join(", ")),
        ("It uses", uses.map(id_and_status).join(", ")),
        ("It is used by", audit.users(claim.id).iter().map(|user| user.id).join(", ")),
    ];
    let lists = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(label, list)| format!("{label} {list}."));
    [statement.into(), argument.into()].into_iter().chain(lists).collect()
}
