//! `uwd explain`, and what can be asked of `uwd report` without a browser.

mod common;

use common::{snapshot_of, uwd, uwd_with_input};
use itertools::Itertools;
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

    let ids = quoted(&page, " id=\"");
    assert_eq!(ids.iter().duplicates().collect_vec(), Vec::<&&str>::new());
    let ids: BTreeSet<&str> = ids.into_iter().collect();
    let topics = uwd("explain --format json").json();
    let named = ["lessons", "claims", "nodes"]
        .into_iter()
        .flat_map(|kind| topics[kind].as_array().unwrap());
    for target in named.map(|topic| topic.as_str().unwrap()).chain(quoted(&page, " href=\"#")) {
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
fn a_claim_is_explained_as_the_audit_has_it() {
    assert_eq!(uwd("explain step-3-case-1").stdout, uwd("audit step-3-case-1").stdout);
    assert_eq!(uwd("explain step-3-case-1 --format json").json()["status"], "refuted");
}

#[test]
fn a_bad_topic_says_what_is_wrong() {
    for (topic, cause) in [
        ("lema-4", "nearest are lemma-4"),
        ("shortproof", "nearest are short-proof"),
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
