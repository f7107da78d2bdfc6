//! On generated programs, the reader agrees with the real language or refuses.

use serde_json::Value;
use std::process::Command;

const PROGRAMS: u64 = 600;

fn compare(uwd: &str, language: &str, count: u64) -> (Value, String) {
    let run = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/differential/compare.py"))
        .args([uwd, language, &count.to_string()])
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&run.stderr).into_owned();
    assert!(run.status.success(), "{errors}");
    (serde_json::from_slice(&run.stdout).unwrap(), errors)
}

fn assert_agrees_or_refuses(language: &str) {
    let (tally, errors) = compare(env!("CARGO_BIN_EXE_uwd"), language, PROGRAMS);
    assert_eq!(tally["wrong"], 0, "{errors}");
    // A reader that refused everything would never be wrong.
    assert!(tally["agreed"].as_u64().unwrap() > PROGRAMS / 4, "{tally}");
}

#[test]
#[ignore = "needs python3 with numpy and sympy"]
fn numpy() {
    assert_agrees_or_refuses("numpy");
}

#[test]
#[ignore = "needs python3 with numpy and sympy"]
fn sympy() {
    assert_agrees_or_refuses("sympy");
}

#[test]
#[ignore = "needs octave, and python3 with numpy and sympy"]
fn octave() {
    assert_agrees_or_refuses("octave");
}

#[test]
#[cfg(unix)]
#[ignore = "needs python3 with numpy and sympy"]
fn a_reader_that_drops_transposes_is_caught() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let faulty = folder.path().join("uwd");
    let uwd = env!("CARGO_BIN_EXE_uwd");
    let script = format!("#!/bin/sh\nsed -i.old 's/\\.T//g' \"$2\"\nexec '{uwd}' \"$@\"\n");
    std::fs::write(&faulty, script).unwrap();
    std::fs::set_permissions(&faulty, std::fs::Permissions::from_mode(0o755)).unwrap();
    let (tally, errors) = compare(faulty.to_str().unwrap(), "numpy", 60);
    assert!(tally["wrong"] != 0 && errors.contains(", but it is "), "{tally}");
}
