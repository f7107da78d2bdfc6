//! `uwd audit` and `uwd patterns`, as a user runs them.

use crate::common::{both_snapshots_of, command, snapshot_of, uwd};
use serde_json::Value;

fn claims(line: &str) -> Vec<Value> {
    uwd(line).json()["claims"].as_array().unwrap().clone()
}

#[test]
fn the_overview() {
    both_snapshots_of("audit_overview", "audit");
}

#[test]
fn each_step_with_all_its_parts() {
    for step in 1..=5 {
        snapshot_of(&format!("audit_step_{step}"), &format!("audit step-{step} --full"));
    }
}

#[test]
fn claims_outside_appendix_b() {
    both_snapshots_of("audit_theorem_3", "audit theorem-3");
    snapshot_of("audit_misprint", "audit eq-22");
    for id in ["appendix-a", "delta-u", "example-3-block-form"] {
        snapshot_of(&format!("audit_{}", id.replace('-', "_")), &format!("audit {id} --verbose"));
    }
    snapshot_of("audit_appendix_d", "audit appendix-d --full");
}

#[test]
fn the_json_of_a_misprint_and_the_graph_of_a_theorem() {
    snapshot_of("audit_json", "audit eq-28 --format json");
    snapshot_of("audit_dot", "audit theorem-5 --format dot");
}

#[test]
fn the_patterns() {
    both_snapshots_of("audit_patterns", "patterns");
    let run = uwd("patterns --witnesses --reasons");
    let section = &run.stdout
        [run.stdout.find("Pattern 22:").unwrap()..run.stdout.find("Pattern 23:").unwrap()];
    crate::common::snapshot("audit_pattern_22", section);
}

/// With `UWD_UPDATE` set, writes the page in place of comparing it.
#[test]
fn the_errata_page_is_current() {
    let (path, run) = (
        concat!(env!("CARGO_MANIFEST_DIR"), "/docs/errata.md"),
        uwd("audit --errata --format markdown"),
    );
    assert_eq!(run.code, 0, "{}", run.stderr);
    if std::env::var_os("UWD_UPDATE").is_some() {
        std::fs::write(path, &run.stdout).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == run.stdout,
        "docs/errata.md is stale; run `UWD_UPDATE=1 cargo test errata`"
    );
}

#[test]
fn every_part_of_the_paper_has_a_claim_and_every_fault_has_its_evidence() {
    let all = claims("audit --format json");
    let numbered = [
        ("lemma", 1, 5),
        ("theorem", 1, 5),
        ("corollary", 1, 1),
        ("example", 1, 3),
        ("step", 1, 5),
        ("step-3-case", 1, 8),
        ("eq", 6, 31),
    ];
    let ids = numbered
        .iter()
        .flat_map(|&(stem, first, last)| (first..=last).map(move |k| format!("{stem}-{k}")));
    for id in ids.chain(["a", "b", "c", "d"].map(|letter| format!("appendix-{letter}"))) {
        assert!(all.iter().any(|claim| claim["id"] == id), "{id}");
    }
    for claim in &all {
        let has = |kind: &str| {
            claim["evidence"].as_array().unwrap().iter().any(|evidence| evidence["kind"] == kind)
        };
        let shown = match claim["status"].as_str().unwrap() {
            "refuted" | "consequence" => claim["finding"].as_str().unwrap().contains("G_4"),
            "ambiguous" => has("design") && claim["readings"].as_array().unwrap().len() == 2,
            "remark" => has("design") && claim["finding"].is_string(),
            "gap" => {
                has("certificate")
                    && claim["repaired_by"][0].is_string()
                    && claim["statement"] == "true"
            }
            "misprint" => claim["corrections"][0].is_object(),
            _ => claim["finding"].is_null() && claim["corrections"][0].is_null(),
        };
        assert!(shown, "{}", claim["id"]);
    }
    let faulty = all.iter().filter(|claim| claim["status"] != "verified").cloned();
    assert_eq!(claims("audit --errata --format json"), faulty.collect::<Vec<_>>());
}

#[test]
fn findings_are_causes_and_the_three_bounds_are_treated_alike() {
    let json = uwd("audit --format json").json();
    assert_eq!(
        json["finding_counts"],
        serde_json::json!({ "refuted": 1, "ambiguous": 1, "gap": 1, "misprint": 10 })
    );
    assert_eq!(json["findings"][0]["dependents"], serde_json::json!(["example-3"]));
    let all = json["claims"].as_array().unwrap();
    for id in ["theorem-1", "theorem-3", "theorem-4", "step-3-case-2", "step-3-case-8", "step-5"] {
        let claim = all.iter().find(|claim| claim["id"] == id).unwrap();
        assert!(claim["status"] == "verified" && claim["depends_on"][0].is_string(), "{id}");
    }
}

#[test]
fn text_wraps_to_the_columns_of_the_terminal() {
    let longest = |columns: &str| {
        let output = command().env("COLUMNS", columns).args(["audit", "thm3"]).output().unwrap();
        String::from_utf8(output.stdout).unwrap().lines().map(|line| line.chars().count()).max()
    };
    assert!((50..=60).contains(&longest("60").unwrap()));
    assert!((70..=80).contains(&longest("not a number").unwrap()));
}

#[test]
fn patterns_have_witnesses_for_the_parity_that_is_asked() {
    for (a, checked_at) in [(2, 2), (3, 3), (4, 4), (1023, 3)] {
        let json = uwd(&format!("patterns --a {a} --format json")).json();
        let patterns = json["patterns"].as_array().unwrap();
        assert_eq!(patterns.len(), 63);
        assert_eq!(patterns.iter().filter(|pattern| pattern["in_paper"] == true).count(), 7);
        for pattern in patterns {
            assert_eq!(pattern["witness"]["a"], checked_at);
            assert_eq!(pattern["witness"]["groups"].as_array().unwrap().len(), 2 * checked_at - 1);
            for (place, name) in ["a_2", "a_3", "c_2", "c_3"].into_iter().enumerate() {
                let entries = pattern["witness"]["coefficients"][name].as_array().unwrap();
                assert_eq!(
                    pattern["support"][place],
                    entries
                        .iter()
                        .map(|entry| if entry == "0" { '0' } else { '1' })
                        .collect::<String>()
                );
            }
        }
    }
}

#[test]
fn bad_usage_says_what_to_do() {
    for (line, words) in [
        ("audit lema-3", "the nearest are lemma-3, "),
        ("audit delta", "the nearest are delta-u, "),
        ("audit step-3-case-9", "the nearest are step-3-case-1, "),
        ("audit eq-14 --errata", "cannot be used with"),
        ("audit --errata --format dot", "the errata have no graph"),
        ("patterns --a 1", "the patterns need a ≥ 2"),
        ("patterns --a 5000", "past the limit"),
    ] {
        let run = uwd(line);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{line}");
        assert!(run.stderr.contains(words), "{line}: {}", run.stderr);
    }
}

#[test]
#[ignore = "needs python3 with sympy"]
fn sympy_agrees_that_every_witness_is_a_design() {
    let mut python = assert_cmd::Command::new("python3");
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/audit_witnesses.py"));
    python
        .write_stdin(uwd("patterns --format json").stdout)
        .assert()
        .success()
        .stdout("126 designs\n");
}
