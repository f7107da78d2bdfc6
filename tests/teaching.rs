//! `uwd explain`, and what can be asked of `uwd report` without a browser.

use crate::common::{snapshot, snapshot_of, uwd, uwd_with_input};
use itertools::Itertools;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// What stands between each `opening` and the next quotation mark.
fn quoted<'a>(page: &'a str, opening: &str) -> Vec<&'a str> {
    page.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn the_page_is_small_whole_and_linked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.html");
    let summary =
        uwd_with_input(&["report", "--format", "json", "--out", path.to_str().unwrap()], "").json();
    let page = std::fs::read_to_string(path).unwrap();
    assert_eq!(summary["bytes"], page.len());
    assert!(page.len() < 2_000_000, "{} bytes", page.len());
    assert!(page == uwd("report --out -").stdout, "two runs differ");
    for unwanted in ["class=\"unconverted\"", "\"//", "https:", " src=", "@import", " title="] {
        let place =
            page.find(unwanted).map(|start| page[start..].chars().take(200).collect::<String>());
        assert_eq!(place, None);
    }

    let words = page.split("&lt;").skip(1).filter_map(|rest| rest.split_once("&gt;"));
    let is_slot = |name: &&str| name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    assert_eq!(words.map(|word| word.0).find(is_slot), None, "a slot was not filled");

    let ids = quoted(&page, " id=\"");
    assert_eq!(ids.iter().duplicates().collect_vec(), Vec::<&&str>::new());
    let ids: BTreeSet<&str> = ids.into_iter().collect();
    let topics = uwd("explain --format json").json();
    let named = ["lessons", "claims", "nodes"]
        .into_iter()
        .flat_map(|kind| topics[kind].as_array().unwrap());
    let terms = topics["terms"].as_array().unwrap().iter();
    let terms = terms.map(|term| format!("term-{}", term.as_str().unwrap())).collect_vec();
    let targets = named.map(|topic| topic.as_str().unwrap()).chain(quoted(&page, " href=\"#"));
    for target in targets.chain(terms.iter().map(String::as_str)) {
        assert!(ids.contains(target), "no anchor {target}");
    }
}

#[test]
fn a_page_that_cannot_be_written_is_an_error() {
    let run = uwd("report --out no/such/folder/proof.html");
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("cannot write no/such/folder/proof.html"));
}

#[test]
fn the_lessons_read_as_they_did() {
    for (name, topic) in [
        ("topics", ""),
        ("clifford", "clifford"),
        ("short_proof", "short-proof"),
        ("two_groups", "two-groups"),
        ("cases", "cases"),
        ("blocks", "blocks"),
        ("cut", "blocks=2+1,1,0"),
        ("glossary", "glossary"),
    ] {
        snapshot_of(&format!("explain_{name}"), &format!("explain {topic}"));
    }
}

#[test]
fn products_and_cases_read_as_they_did() {
    snapshot_of("explain_product", "explain F1F2*F2F3");
    for node in ["node", "node-46-4", "node-42-42"] {
        snapshot_of(&format!("explain_{}", node.replace('-', "_")), &format!("explain {node}"));
    }
    assert_eq!(uwd("explain -jF3*F1 --format json").json()["product"], "jF1F3");
}

#[test]
fn assumptions_read_as_they_did() {
    snapshot_of("explain_impossible", "explain a21=0,a25!=0");
    snapshot_of("explain_possible", "explain a21=0");
}

#[test]
fn each_step_of_the_explorer_has_a_reason_of_its_own() {
    let text = uwd("explain a21=0").stdout.replace("\n    ", " ");
    let reasons =
        text.lines().filter_map(|line| line.strip_prefix("  - ")?.split([':', '.']).nth(1));
    assert_eq!((reasons.clone().count(), reasons.unique().count()), (4, 4));
}

#[test]
fn a_case_starts_with_its_chain_and_ends_as_the_audit_has_it() {
    for topic in ["case-1", "case-2", "case-8", "step-5"] {
        let (text, audited) = (uwd(&format!("explain {topic}")), uwd(&format!("audit {topic}")));
        let title = audited.stdout.lines().next().unwrap();
        let (chain, claim) = text.stdout.split_at(text.stdout.find(title).unwrap());
        assert!(claim.split_whitespace().eq(audited.stdout.split_whitespace()), "{claim}");
        assert!(chain.lines().take(12).any(|line| line.starts_with("1. ")), "{chain}");
        snapshot(&format!("explain_chain_{}", topic.replace('-', "_")), chain);
    }
}

fn steps_that_z3_doubts(explained: &Value) -> String {
    let mut python = assert_cmd::Command::new("python3");
    let run = python.arg("tests/chain_steps.py").write_stdin(explained.to_string()).assert();
    String::from_utf8(run.success().get_output().stdout.clone()).unwrap()
}

#[test]
#[ignore = "needs Python with z3"]
fn z3_confirms_every_deduction_and_doubts_a_false_one() {
    let explained = |topic: &str| uwd(&format!("explain {topic} --format json")).json();
    for topic in
        (1..=8).map(|number| format!("case-{number}")).chain(["step-4".into(), "step-5".into()])
    {
        assert_eq!(steps_that_z3_doubts(&explained(&topic)), "", "{topic}");
    }
    let mut wrong = explained("case-3");
    wrong["chain"][2]["settles"]["zero"] = json!(["a_27"]);
    wrong["chain"][3]["equations"] = json!([]);
    wrong["chain"][4]["settles"] = Value::Null;
    assert_eq!(
        steps_that_z3_doubts(&wrong),
        (3..=5).map(|k| format!("step {k} does not follow\n")).join("")
    );
}

#[test]
fn the_terms_of_the_output_are_known_however_they_are_typed() {
    for (typed, term) in [
        ("pivot", "pivot"),
        ("Kernel", "kernel"),
        ("supports", "support"),
        ("anchored", "anchored"),
        ("coding gain", "coding-gain"),
        ("infeasible", "feasible"),
        ("#term-block-sum", "block-sum"),
        ("misprint", "misprint"),
    ] {
        assert_eq!(
            uwd_with_input(&["explain", typed, "--format", "json"], "").json()["term"],
            term
        );
    }
}

#[test]
fn the_sizes_of_a_cut_are_those_of_a_design_that_can_be_built() {
    let cut = uwd("explain blocks=2+1,1,0 --format json").json();
    assert_eq!(
        (&cut["antennas"], &cut["sizes"], &cut["rate"]),
        (&json!(8), &json!([11, 4, 3]), &json!("9/8"))
    );
    assert_eq!(uwd("construct --a 3 --sizes 11,4,3").code, 0);
}

#[test]
fn a_bad_topic_says_what_is_wrong() {
    for (topic, cause) in [
        ("lema-4", "nearest are lemma-4"),
        ("shortproof", "nearest are short-proof"),
        ("pivto", "nearest are pivot"),
        ("blocks=2,x", "cannot read \"x\""),
        ("node-99", "no topic \"node-99\""),
        ("F1*F0", "no generator F0"),
        ("a29=0", "no coefficient \"a29\""),
        ("a21=0,a21!=0", "cannot both be assumed"),
    ] {
        let run = uwd(&format!("explain {topic}"));
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
