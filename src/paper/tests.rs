//! Statuses are computed: changing the transcription changes them.

use super::derive::{coefficients, monomials, product};
use super::formula::{Element, Scope, Size};
use super::ledger::LEDGER;
use super::*;
use std::sync::LazyLock;

static AUDIT: LazyLock<Audit> = LazyLock::new(|| audit().unwrap());

fn edited(old: &str, new: &str) -> String {
    assert!(TRANSCRIPTION.contains(old), "{old}");
    TRANSCRIPTION.replacen(old, new, 1)
}

fn status_in(audit: &Audit, id: &str) -> Status {
    audit.claim(id).unwrap().status
}

/// What one claim's own check finds in a transcription.
fn found(id: &str, transcription: &str) -> Result<inquiry::Found, AuditError> {
    let entry = LEDGER.iter().find(|entry| entry.id == id).unwrap();
    status::examine(entry, &Printed::parse(transcription)?, &AUDIT.patterns)
}

#[test]
fn a_flipped_sign_turns_verified_into_misprint() {
    let (right, wrong) = ("a_i2 c_j7 - a_i3 c_j6 = 0", "a_i2 c_j7 + a_i3 c_j6 = 0");
    assert_eq!(status_in(&AUDIT, "eq-14"), Status::Verified);
    let audit = audit_of(&edited(right, wrong)).unwrap();
    let claim = audit.claim("eq-14").unwrap();
    assert_eq!(claim.status, Status::Misprint);
    assert_eq!(
        claim.corrections().collect_vec(),
        [(&Formula::written(wrong), &Formula::written(right))]
    );
}

#[test]
fn mending_the_misprints_turns_them_into_verified() {
    let mut text = TRANSCRIPTION.to_owned();
    for (printed, right) in AUDIT.claims.iter().flat_map(Claim::corrections) {
        assert_eq!(text.matches(&printed.to_string()).count(), 1, "{printed}");
        text = text.replace(&printed.to_string(), &right.to_string());
    }
    let mended = audit_of(&text).unwrap();
    assert_eq!(status_in(&AUDIT, "eq-11"), Status::Misprint);
    for claim in &AUDIT.claims {
        let expected =
            if claim.status == Status::Misprint { Status::Verified } else { claim.status };
        assert_eq!(status_in(&mended, claim.id), expected, "{}", claim.id);
    }
}

#[test]
fn a_mended_figure_clears_the_claim_and_the_gap_that_it_caused() {
    let text = edited("value: 0.6503", "value: 0.2728")
        .replace("gain: 1.3006", "gain: 0.5456")
        .replace("1.1414", "-2.6313")
        .replace("least-a: 1", "least-a: 2");
    let audit = audit_of(&text).unwrap();
    for id in ["delta-u", "example-3", "theorem-3-range"] {
        assert_eq!(
            (status_in(&AUDIT, id), status_in(&audit, id)),
            (Status::Refuted, Status::Verified),
            "{id}"
        );
    }
}

#[test]
fn a_false_premise_opens_a_gap_in_the_claims_that_use_it() {
    let audit = audit_of(&edited("odd: r, s, p", "odd: r, s")).unwrap();
    assert_eq!(status_in(&audit, "lemma-4"), Status::Refuted);
    let user = audit.claim("monomials-a").unwrap();
    assert_eq!(
        (user.status, user.statement, user.argument),
        (Status::Gap, Statement::True, Argument::Gap)
    );
    assert!(user.finding.contains("Lemma 4"));
    assert_eq!(status_in(&audit, "step-1"), Status::Gap);
}

#[test]
fn every_sign_in_the_transcription_is_checked() {
    let faults = |found: inquiry::Found| {
        let count = |evidence: &Evidence| match evidence {
            Evidence::Printed { lines, .. } => lines
                .iter()
                .filter(|line| line.verdict != Verdict::Holds)
                .map(|line| line.printed.to_string())
                .collect(),
            Evidence::Check { what, holds: false } => vec![what.clone()],
            _ => Vec::new(),
        };
        found.evidence.iter().flat_map(count).collect_vec()
    };
    let (mut id, mut start, mut flipped, mut unnoticed) = ("", 0, 0, Vec::new());
    for line in TRANSCRIPTION.split_inclusive('\n') {
        if let Some(name) = line.trim().strip_prefix('[') {
            id = name.trim_end_matches(']');
        } else if !line.starts_with('#') {
            let is_sign = |&(place, _): &(usize, &str)| line[..place].ends_with([' ', '(']);
            for (place, sign) in line.match_indices(['+', '-']).filter(is_sign) {
                let mut text = TRANSCRIPTION.to_owned();
                text.replace_range(
                    start + place..=start + place,
                    if sign == "+" { "-" } else { "+" },
                );
                // Negating a symbol keeps Example 2 a design, but changes its determinant.
                let id = if line.starts_with("symbol") { "example-3-block-form" } else { id };
                if faults(found(id, &text).unwrap()) == faults(found(id, TRANSCRIPTION).unwrap()) {
                    unnoticed.push((id, place, line));
                }
                flipped += 1;
            }
        }
        start += line.len();
    }
    assert_eq!(unnoticed, []);
    assert!(flipped > 400, "{flipped}");
}

#[test]
fn wrong_statements_without_a_sign_are_caught_too() {
    for (id, old, new) in [
        ("eq-14", "; a_i6 c_j7 - a_i7 c_j6 = 0", ""),
        ("eq-14", "a_i6 c_j7 - a_i7 c_j6 = 0", "a_i6 c_j7 - 2 a_i7 c_j6 = 0"),
        ("eq-19", "ratio: a_i3/a_i5 = -c_j3/c_j5 = z_7", ""),
        ("reality-b", "imaginary: b_k4", "imaginary: b_k3"),
        ("corollary-1", "rate: 3(a - 1)/2^a", "rate: 4(a - 1)/2^a"),
        ("example-2", "rate: 1; 3/4\n\n# d_1", "rate: 1; 1/2\n\n# d_1"),
        ("energy", "inverse: 1/4", "inverse: 1/2"),
        ("eq-10", "q_1^2 q_2^2", "q_1^4 q_2^2"),
        ("eq-27", "2 A_0r A_0s", "A_0r A_0s"),
        ("eq-30", "d_i4)^2)^(n/4)", "d_i4)^2)^(n/2)"),
        ("step-3-case-5", "a_24 = 0 => a_i4", "a_28 = 0 => a_i4"),
        ("step-5", "z_4, z_11, z_17", "z_4, z_11, z_16"),
    ] {
        assert!(!found(id, TRANSCRIPTION).unwrap().is_false, "{id}");
        assert!(found(id, &edited(old, new)).unwrap().is_false, "{id}: {new}");
    }
    assert!(found("step-4", &edited("zeros: none; ", "zeros: ")).unwrap().has_gap);
    assert!(
        !found("step-3-case-3", &edited("claim: a_22 = 0 =>", "claim: a_22 = 0, a_21 != 0 =>"))
            .unwrap()
            .is_false
    );
}

#[test]
fn a_broken_transcription_is_an_error_that_names_the_place() {
    let message = |old, new| found("eq-14", &edited(old, new)).err().unwrap().to_string();
    assert!(message("a_i2 c_j4 +", "(a_i2 c_j4 +").ends_with(": a bracket is not closed"));
    assert!(
        message("[eq-14]", "[eq-41]")
            .ends_with("`equation` in [eq-14] is missing or has the wrong shape")
    );
}

#[test]
fn the_deductions_about_a_third_group_are_true_of_the_one_in_each_witness() {
    for (pattern, witness) in AUDIT
        .patterns
        .patterns
        .iter()
        .flat_map(|pattern| pattern.witnesses.iter().map(move |witness| (pattern, witness)))
    {
        let a = witness.exhibit.a;
        let mut scope = Scope::new(Size::Exactly(a));
        let second: Element = scope.value(witness.exhibit.weights.groups[0][1].node()).unwrap();
        let parts = (-&(&product(&[1]) * &second)).coefficients();
        for (name, monomial) in coefficients("b_k").into_iter().zip(monomials("b_k")) {
            scope.define(
                name,
                parts
                    .iter()
                    .find(|part| part.0 == monomial.at(a))
                    .map(|part| part.1.clone())
                    .unwrap_or_default(),
            );
        }
        for (name, value) in
            VECTORS.into_iter().flat_map(coefficients).zip(witness.coefficients.iter().flatten())
        {
            scope.define(name, value.into());
        }
        for formula in
            pattern.third_group.steps.iter().flat_map(|step| [&step.conclusion, &step.equation])
        {
            assert!(
                scope.values(formula.node()).unwrap().iter().all_equal(),
                "{}: {formula}",
                pattern.support
            );
        }
        // The bound is met: the witness has as many weights there as coefficients stay free.
        assert_eq!(pattern.third_group.free.len(), witness.exhibit.weights.groups[0].len());
    }
}

#[test]
fn every_pattern_follows_the_rule_that_the_report_states() {
    for pattern in &AUDIT.patterns.patterns {
        for (vector, kind) in pattern.support.0.iter().zip(pattern.kinds) {
            let generic = kind == Kind::Generic;
            assert_eq!((vector[0], vector[4]), (generic, generic));
            for ((y, x), on_axis) in DIRECTIONS.into_iter().zip(pattern.axis) {
                assert_eq!((vector[y - 1], vector[x - 1]), (on_axis && generic, on_axis));
            }
        }
    }
}

#[test]
fn every_id_names_one_claim_and_every_section_belongs_to_one() {
    assert!(LEDGER.iter().all(|entry| claim_id(entry.id) == Ok(entry.id) && claim_id(entry.name) == Ok(entry.id)));
    for section in
        TRANSCRIPTION.lines().filter_map(|line| line.strip_prefix('[')?.strip_suffix(']'))
    {
        assert!(AUDIT.claim(section).is_some(), "{section}");
    }
}
