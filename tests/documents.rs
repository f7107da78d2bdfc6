//! Papers, Markdown, reStructuredText, notebooks and typed text: what is applied, and what is not.

use crate::common::{assert_cases, uwd, uwd_with_input};
use itertools::Itertools;
use serde_json::json;

/// Writes out each `[[a, b; c, d]]` as a `bmatrix`.
fn with_matrices(text: &str) -> String {
    let mut parts = text.split("[[");
    let matrix = |part: &str| {
        let (rows, after) = part.split_once("]]").unwrap();
        let mut depth = 0;
        let spelled = rows.chars().map(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            match (c, depth) {
                (',', 0) => " &".into(),
                (';', 0) => r" \\".into(),
                _ => c.to_string(),
            }
        });
        format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}{after}", spelled.collect::<String>())
    };
    parts.next().unwrap().to_owned() + &parts.map(matrix).join("")
}

#[test]
fn every_text_gives_its_codeword_or_is_refused_for_its_reason() {
    assert_cases(&with_matrices(include_str!("documents/formulas.txt")));
}

#[test]
fn every_typed_text_gives_its_codeword_or_is_refused_for_its_reason() {
    assert_cases(include_str!("documents/typed.txt"));
}

#[test]
fn each_example_of_a_whole_paper_is_offered_and_can_be_selected() {
    let command = "design tests/documents/paper.tex --format json";
    let unasked = uwd(command);
    assert_eq!(unasked.code, 2);
    for (line, groups) in [(16, json!([2, 2])), (21, json!([1, 1])), (33, json!([1, 1, 1, 1]))] {
        let flag = format!("--select {line}");
        assert!(unasked.stderr.contains(&flag), "{}", unasked.stderr);
        assert_eq!(uwd(&format!("{command} {flag}")).json()["group_sizes"], groups);
    }
}

#[test]
fn what_the_prose_says_is_applied_or_refused() {
    assert_cases(&with_matrices(include_str!("documents/prose.txt")));
}

#[test]
fn tables_and_blocks_are_read_or_refused() {
    assert_cases(&with_matrices(include_str!("documents/blocks.txt")));
}

#[test]
fn a_left_side_that_is_no_name_is_noted() {
    for (left, taken) in [("X^T", "its transpose"), ("2X", "that matrix as written")] {
        let text = with_matrices(&format!("${left} = [[p, q; q, p]]$"));
        let answer = uwd_with_input(&["design", "-", "--format", "json"], text).json();
        let note = format!("The file gives `{left}`; the code was taken to be {taken}.");
        assert_eq!(answer["notes"], json!([note]));
    }
}

#[test]
fn thousands_of_general_definitions_are_refused_unread() {
    let text = with_matrices("$X = [[z_1, 0; 0, z_2]]$") + &"\n$z_k = z_{k+1}$".repeat(4000);
    let run = uwd_with_input(&["design", "-"], text);
    assert!(run.stderr.contains("1024 definitions with an index letter"), "{}", run.stderr);
}
