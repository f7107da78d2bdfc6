//! The report of `uwd verify`.

use super::coq::{add_grounds, add_rests_on, rests_on_json};
use super::wording::{
    add_assumed, antennas, assumed_json, claim_parts, proof_size, rate, theorem_json, twice_a_plus,
    verdict_tone, verdict_word,
};
use crate::answers::verification::{LEAST_A, Row, Verdict, Verification};
use crate::design::AntennaCount;
use crate::report::{Detail, Document, counted};
use itertools::Itertools;
use serde_json::{Value, json};

/// A number of groups, given less 2a.
fn groups(result: &Verification, offset: Option<isize>) -> String {
    match (offset, result.a) {
        (None, _) => "undecided".into(),
        (Some(offset), None) => twice_a_plus(offset),
        (Some(offset), Some(a)) => (2 * a).saturating_add_signed(offset).to_string(),
    }
}

fn largest_rate(result: &Verification, row: &Row) -> String {
    match (row.largest(), result.a) {
        (None, _) => "undecided".into(),
        (Some(offset), Some(a)) => {
            rate(&AntennaCount::power_of_two(a), row.lambda * (2 * a).saturating_add_signed(offset))
        }
        (Some(offset), None) => {
            let times: String =
                if row.lambda == 1 { String::new() } else { row.lambda.to_string() };
            let half: String = if offset == 0 {
                "a".into()
            } else {
                format!("(a{:+})", offset / 2).replace('-', "−")
            };
            format!("{times}{half}/2^a")
        }
    }
}

fn span(values: &[usize]) -> Option<String> {
    let (first, last) = (values.first()?, values.last()?);
    Some(match values.len() {
        count if count > 2 && last - first + 1 == count => format!("a = {first} to {last}"),
        _ => format!("a = {}", values.iter().join(", ")),
    })
}

/// A run that did not prove the bounds is always reported in full.
pub fn verification_document(result: &Verification, detail: Detail) -> Document {
    let scope: String = result.a.map_or(format!("2^a antennas, for every a ≥ {LEAST_A}"), |a| {
        antennas(&AntennaCount::power_of_two(a))
    });
    let mut document: Document = Document::default();
    let verdict: Verdict = result.verdict();
    let title: String = format!("Unitary-weight designs on {scope}: {}", verdict_word(verdict));
    document.heading(verdict_tone(verdict).of(title));
    match (detail, verdict) {
        (Detail::Brief, Verdict::Proved) => add_summary(&mut document, result),
        _ => add_account(&mut document, result),
    }
    document
}

fn add_summary(document: &mut Document, result: &Verification) {
    let row = |row: &Row| {
        vec![row.lambda.to_string(), groups(result, row.largest()), largest_rate(result, row)]
    };
    document
        .table(&["symbols per group λ", "most groups", "largest rate"], result.rows.iter().map(row))
        .paragraph(format!(
            "Designs with that many groups were confirmed exactly. A search found {} that rule \
             out one group more, and the kernel checked them.",
            counted(result.theorems().count(), "proof")
        ));
    add_grounds(document, &result.assumed(), &[]);
}

fn add_account(document: &mut Document, result: &Verification) {
    let rows = result.rows.iter().map(|row| {
        let counts =
            [row.largest(), row.constructed, row.refuted].map(|offset| groups(result, offset));
        let [largest, constructed, refuted] = counts;
        vec![row.lambda.to_string(), largest, largest_rate(result, row), constructed, refuted]
    });
    document.table(
        &["symbols per group λ", "most groups", "largest rate", "constructed", "infeasible"],
        rows,
    );
    let proofs = result.proofs.iter().map(|(claim, found)| {
        let outcome: String = match found.as_ref().map(|found| proof_size(&found.theorem)) {
            Ok((cases, steps)) => format!("checked: {cases} cases, {steps} steps"),
            Err(stop) => format!("none: {stop}"),
        };
        claim_parts(claim).into_iter().chain([outcome]).collect()
    });
    document
        .heading("Infeasible, by search and then by the kernel")
        .table(&["for", "groups", "sizes", "certificate"], proofs);
    let confirmed = [
        span(&result.on_matrices).map(|values| format!("on exact matrices for {values}")),
        span(&result.on_monomials).map(|values| format!("on monomials for {values}")),
        result
            .by_induction
            .then(|| "for every a, by the step from 2k+1 anticommuting matrices to 2k+3".into()),
    ];
    let faults = result.faults.iter().map(|fault| format!("FAILED: {fault}"));
    document
        .heading("Constructions confirmed unitary, orthogonal across groups and independent")
        .list(confirmed.into_iter().flatten().chain(faults));
    add_assumed(document, &result.assumed());
    if let Some(theorem) = result.in_coq() {
        document.paragraph("Coq proves the same bounds without these assumed facts. The verdict above does not use that proof.");
        add_rests_on(document, &[theorem]);
    }
    if result.verdict() != Verdict::Proved {
        document.paragraph("The bounds are not established by this run.");
    }
}

pub fn verification_json(result: &Verification) -> Value {
    let count = |offset: Option<isize>| -> Option<Value> {
        offset.map(|offset| {
            result.a.map_or_else(
                || json!(twice_a_plus(offset).replace('−', "-")),
                |a| json!((2 * a).saturating_add_signed(offset)),
            )
        })
    };
    let rows = result.rows.iter().map(|row| {
        json!({
            "lambda": row.lambda,
            "max_groups": count(row.largest()),
            "rate": row.largest().map(|_| largest_rate(result, row).replace('−', "-")),
            "constructed": count(row.constructed),
            "infeasible": count(row.refuted),
        })
    });
    let proofs = result.proofs.iter().map(|(claim, found)| match found {
        Ok(found) => theorem_json(&found.theorem),
        Err(stop) => json!({ "claim": claim.to_string(), "error": stop.to_string() }),
    });
    json!({
        "verdict": verdict_word(result.verdict()),
        "a": result.a,
        "bounds": rows.collect_vec(),
        "certificates": proofs.collect_vec(),
        "constructions": {
            "on_matrices": result.on_matrices,
            "on_monomials": result.on_monomials,
            "by_induction": result.by_induction,
            "faults": result.faults,
        },
        "assumed": assumed_json(&result.assumed()),
        "also_in_coq": rests_on_json(result.in_coq().as_slice()),
    })
}
