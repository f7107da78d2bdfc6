//! What is refused before any point is run.

use crate::common::{Run, uwd, uwd_with_input};
use itertools::Itertools;

/// One time slot, in which each antenna sends a complex symbol of its own.
fn simulate_wide(antennas: usize, pam: &str) -> Run {
    let design = format!("X = [{}];", (1..=antennas).map(|k| format!("s{k}")).join(" "));
    uwd_with_input(&["simulate", "-", "--pam", pam], design)
}

#[track_caller]
fn assert_refused(run: Run, code: i32, cause: &str) {
    assert_eq!((run.code, run.stdout.as_str()), (code, ""), "{}", run.stderr);
    assert!(run.stderr.contains(cause), "{}", run.stderr);
}

#[test]
fn bad_usage_says_what_is_allowed() {
    for (flags, cause) in [
        ("--pam 3", "2, 4, 8 or 16"),
        ("--pam 2,4", "one for each file"),
        ("--receive 0", "receive antennas must be from 1 to 64"),
        ("--receive 65", "receive antennas must be from 1 to 64"),
        ("--errors 0", "errors must be from 1"),
        ("--codewords 1e11", "codewords must be from 1 to 10000000000"),
        ("--codewords 2.5", "a whole number"),
        ("--snr 0:20:2,-51", "from -50 to 100 dB"),
        ("--out curves.png", "it writes .svg"),
        ("--out no/such/curves.svg", "its folder does not exist"),
        ("--out examples", "it is a folder"),
        ("- -", "only one design"),
        ("missing.m", "cannot read missing.m"),
        (&"examples/golden.tex ".repeat(32), "limit of 32 files"),
    ] {
        assert_refused(uwd(&format!("simulate examples/alamouti.m {flags}")), 2, cause);
    }
}

#[test]
fn a_design_is_never_written_over() {
    let design = tempfile::Builder::new().suffix(".txt").tempfile().unwrap();
    std::fs::write(&design, "X = [a b; -b' a'];").unwrap();
    let path = design.path().to_str().unwrap();
    assert_refused(uwd_with_input(&["simulate", path, "--out", path], ""), 2, "over a design");
}

#[test]
fn a_hopeless_size_is_refused_with_the_reason() {
    let reason =
        "<stdin>: exact decoding is out of reach: a group of 18 real symbols carries 72 bits";
    assert_refused(simulate_wide(9, "16"), 3, reason);
    assert_refused(simulate_wide(13, "2"), 3, "2 real dimensions, which leaves 2^23 candidates");
    assert_refused(simulate_wide(65, "16"), 2, "limit of 512 bits in a codeword");
}
