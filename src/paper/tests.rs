//! Statuses are computed: changing the transcription changes them.

use super::derive::{coefficients, monomials, product};
use super::formula::{Element, Scope, Size};
use super::ledger::LEDGER;
use super::*;
use itertools::Itertools;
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

fn findings(audit: &Audit) -> Vec<&'static str> {
    audit.findings().iter().map(|claim| claim.id).collect()
}

#[test]
fn a_mended_figure_clears_the_claim_and_its_consequence() {
    let text = edited("value: 0.6503", "value: 0.2728");
    // Alone, it leaves a gain that follows from nothing.
    assert_eq!(status_in(&audit_of(&text).unwrap(), "example-3"), Status::Refuted);
    let text = text.replace("gain: 1.3006", "gain: 0.5456").replace("1.1414", "-2.6313");
    let audit = audit_of(&text).unwrap();
    for (id, status) in [("delta-u", Status::Refuted), ("example-3", Status::Consequence)] {
        assert_eq!((status_in(&AUDIT, id), status_in(&audit, id)), (status, Status::Verified));
    }
}

#[test]
fn a_cause_is_offered_only_for_a_figure_that_it_could_give() {
    let finding = |text: &str| found("delta-u", text).unwrap().finding;
    assert!(finding(TRANSCRIPTION).contains("give 0.6507"));
    assert!(!finding(&edited("value: 0.6503", "value: 0.6603")).contains("likely cause"));
}

#[test]
fn symbols_in_the_running_text_are_held_against_their_meaning() {
    for (id, old, right, wrong) in [
        ("corollary-1-proof", "removed: A_i_4", "removed: A_i4", "removed: A_i5"),
        ("eq-21-indices", "indices: i, k", "indices: k, j", "indices: j"),
        ("step-3-case-1-trace", "c_1 = 0", "c_j1 = 0", "c_j4 = 0"),
    ] {
        let is_faulty = |new: &str| {
            let found = found(id, &edited(old, new)).unwrap();
            found.has_misprint || found.is_false
        };
        assert_eq!([old, right, wrong].map(is_faulty), [true, false, true], "{id}");
    }
}

#[test]
fn a_false_claim_is_flagged_once_and_its_dependents_are_not_counted() {
    let audit = audit_of(&edited("odd: r, s, p", "odd: r, s")).unwrap();
    assert_eq!(status_in(&audit, "lemma-4"), Status::Refuted);
    assert_eq!(findings(&audit), [vec!["lemma-4"], findings(&AUDIT)].concat());
    let dependents = audit.dependents("lemma-4");
    for id in ["monomials-a", "step-1", "theorem-3", "theorem-4"] {
        assert!(dependents.iter().any(|claim| claim.id == id), "{id}");
    }
    for claim in dependents {
        assert_eq!(claim.status, status_in(&AUDIT, claim.id), "{}", claim.id);
    }
}

#[test]
fn a_whole_with_a_false_part_is_a_consequence() {
    let audit = audit_of(&edited("2 A_0r A_0s", "A_0r A_0s")).unwrap();
    assert_eq!(status_in(&audit, "appendix-d"), Status::Consequence);
    assert_eq!(audit.findings().len(), AUDIT.findings().len() + 1);
}

#[test]
fn case_1_is_ambiguous_only_because_its_appeal_to_symmetry_is_sound() {
    let statuses =
        |audit: &Audit| ["step-3-case-1", "step-3", "step-3-case-3"].map(|id| status_in(audit, id));
    assert_eq!(statuses(&AUDIT), [Status::Ambiguous, Status::Ambiguous, Status::Verified]);
    for (old, new) in [
        ("symmetric-branch: a_21", "branch: a_21"),
        ("a_35 != 0, a_32 != 0 => none", "a_35 != 0, a_36 != 0 => none"),
    ] {
        let audit = audit_of(&edited(old, new)).unwrap();
        assert_eq!(statuses(&audit), [Status::Refuted, Status::Consequence, Status::Verified]);
    }
}

#[test]
fn a_range_of_a_is_refuted_only_if_it_takes_in_two_antennas() {
    assert_eq!(status_in(&AUDIT, "theorem-3-range"), Status::Remark);
    assert!(found("theorem-3-range", &edited("least-a: 2", "least-a: 1")).unwrap().is_false);
}

#[test]
#[ignore = "long"]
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
    let mut as_printed = std::collections::HashMap::new();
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
                let unflipped = || faults(found(id, TRANSCRIPTION).unwrap());
                if faults(found(id, &text).unwrap())
                    == *as_printed.entry(id).or_insert_with(unflipped)
                {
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
        ("step-3-case-5", "a_24 = 0 => a_i4", "a_22 = 0 => a_i4"),
        ("step-3", "zeros: none; ", "zeros: "),
        ("step-3-constants", "i ≠ 9", "i ≠ 8"),
        ("eq-9", "Psi > 0", "Psi > 1"),
        ("step-5", "z_4, z_11, z_17", "z_4, z_11, z_16"),
    ] {
        assert!(!found(id, TRANSCRIPTION).unwrap().is_false, "{id}");
        assert!(found(id, &edited(old, new)).unwrap().is_false, "{id}: {new}");
    }
    assert!(found("step-4", &edited("zeros: none; ", "zeros: ")).unwrap().has_gap);
    assert!(found("step-3-case-6", &edited("0 => a_22 = 0\n", "0 => a_23 = 0\n")).unwrap().has_gap);
    let text = edited("[step-4]\nzeros: none", "[step-4]\nzeros: 5");
    assert!(found("step-5", &text).unwrap().has_gap);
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

#[test]
fn a_claim_can_be_named_as_the_paper_names_it() {
    for (typed, id) in [
        ("(14)", "eq-14"),
        ("Lemma 3", "lemma-3"),
        ("case1", "step-3-case-1"),
        ("thm3", "theorem-3"),
        ("Thm. 4", "theorem-4"),
        ("App. B", "appendix-b"),
        ("eqn 9", "eq-9"),
        ("cor1", "corollary-1"),
    ] {
        assert_eq!(claim_id(typed), Ok(id));
    }
}
