//! Small files, one for each kind of fault seen in public ones: each has one pinned outcome.
//!
//! `files/expected.json` gives the right answer of each, model-labelled. A file with `refused` must
//! be refused with those words instead.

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
    let run = crate::common::uwd_with_input(&arguments, "");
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

fn check(is_wanted: impl Fn(&str) -> bool) {
    let cases: Value = serde_json::from_str(include_str!("files/expected.json")).unwrap();
    let cases = cases.as_object().unwrap().iter();
    let cases: Vec<_> =
        cases.filter(|case| is_wanted(case.0.rsplit('.').next().unwrap())).collect();
    let faults: Vec<String> = cases.iter().filter_map(|case| fault(case.0, case.1)).collect();
    assert!(!cases.is_empty() && faults.is_empty(), "{}", faults.join("\n"));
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
