//! Small files, one for each kind of fault seen in public ones: each has one pinned outcome.
//!
//! `files/expected.json` gives the right answer of each, model-labelled. A file with `refused` must
//! be refused with those words instead.

use crate::common::uwd_with_input;
use serde_json::Value;

const KEYS: [&str; 7] = [
    "rows",
    "cols",
    "real_symbols",
    "rate",
    "linearly_independent",
    "unitary_weights",
    "group_sizes",
];

/// What is wrong with the answer for `file`, if anything.
fn fault(file: &str, expected: &Value) -> Option<String> {
    let flags = expected["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
    let path = format!("tests/files/{file}");
    let arguments: Vec<&str> =
        ["design", &path, "--format", "json"].into_iter().chain(flags).collect();
    let run = uwd_with_input(&arguments, "");
    let wrong = match (run.code, expected["refused"].as_str()) {
        (2, Some(cause)) if !run.stderr.contains(cause) => {
            format!("refused for another cause\n{}", run.stderr)
        }
        (2, Some(_)) if run.stderr.contains("help: ") => return None,
        (2, Some(_)) => format!("refused with no advice\n{}", run.stderr),
        (0, Some(_)) => "read, where a refusal is pinned".into(),
        (0, None) => {
            let found = run.json();
            let key = KEYS.into_iter().find(|&key| found[key] != expected[key])?;
            format!("MISREAD: {key} is {}, not {}", found[key], expected[key])
        }
        (code, _) => format!("exit {code}\n{}", run.stderr),
    };
    Some(format!("{file}: {wrong}"))
}

fn cases() -> Value {
    serde_json::from_str(include_str!("files/expected.json")).unwrap()
}

fn check(is_wanted: impl Fn(&str) -> bool) {
    let cases = cases();
    let cases = cases.as_object().unwrap().iter();
    let cases: Vec<_> =
        cases.filter(|case| is_wanted(case.0.rsplit('.').next().unwrap())).collect();
    let faults: Vec<String> = cases.iter().filter_map(|case| fault(case.0, case.1)).collect();
    assert!(!cases.is_empty() && faults.is_empty(), "{}", faults.join("\n"));
}

/// Follows advice on a refused file, which must lead to its right answer.
#[track_caller]
fn follow(file: &str, advice: &str, flags: &[&str]) {
    let path = format!("tests/files/{file}");
    let refusal = uwd_with_input(&["design", &path], "").stderr;
    assert!(refusal.contains(advice), "{refusal}");
    let mut expected = cases()[file].clone();
    expected["flags"] = flags.into();
    expected["refused"] = Value::Null;
    assert_eq!(fault(file, &expected), None);
}

#[test]
fn what_a_refusal_offers_gives_the_right_answer() {
    follow("code_in_table.md", "`--select 3`", &["--select", "3"]);
    follow("unit_norm.m", "`--select 3:5`", &["--select", "3:5"]);
}

#[test]
#[ignore = "needs Octave"]
fn the_run_that_a_refusal_offers_gives_the_right_answer() {
    follow(
        "common_function.m",
        "`--run 'ciod(s)' --inputs 2`",
        &["--run", "ciod(s)", "--inputs", "2"],
    );
}

#[test]
fn a_ragged_matrix_is_named_beside_the_others() {
    let run = uwd_with_input(&["design", "tests/files/ragged_unlisted.tex"], "");
    assert_eq!(run.code, 2);
    for words in ["is a separator missing?", "`B` (line 4) cannot be read", "`--select A`"] {
        assert!(run.stderr.contains(words), "{}", run.stderr);
    }
}

#[test]
fn a_rotated_alphabet_keeps_its_full_diversity() {
    for file in ["rotated_alphabet.m", "rotated_table.m", "modulator_phase.m"] {
        let run = uwd_with_input(&["gain", &format!("tests/files/{file}"), "--format", "json"], "");
        assert_eq!(run.json()["full_diversity"], true, "{file}");
    }
}

#[test]
fn matlab() {
    check(|extension| extension == "m");
}

#[test]
fn python() {
    check(|extension| extension == "py");
}

#[test]
fn arrays() {
    check(|extension| extension == "mat");
}

#[test]
fn documents() {
    check(|extension| !["m", "py", "mat"].contains(&extension));
}
