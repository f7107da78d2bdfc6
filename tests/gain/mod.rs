//! `uwd gain`.

mod files;

use crate::common::{both_snapshots_of, snapshot_of, uwd};

fn gain_of(line: &str) -> (f64, f64) {
    let gain = &uwd(&format!("gain {line} --format json")).json()["coding_gain"];
    (gain["low"].as_f64().unwrap(), gain["high"].as_f64().unwrap())
}

fn assert_tight_around(line: &str, expected: f64) {
    let (low, high) = gain_of(line);
    assert!(
        low <= expected && expected <= high && high - low < 1e-9,
        "{line}: {low} to {high}, not {expected}"
    );
}

#[test]
fn the_reports_read_as_they_did() {
    both_snapshots_of("gain_kruskemper", "gain");
    snapshot_of("gain_printed", "gain --a 3 --rotation printed");
    snapshot_of("gain_none", "gain --rotation none");
    snapshot_of("gain_json", "gain --a 4 --pam 4 --format json");
}

#[test]
fn the_gain_follows_the_antennas_and_the_pam_energy() {
    let delta_u = 4.0 / 725f64.powf(0.25);
    assert_tight_around("--a 2", 2.0 * delta_u);
    assert_tight_around("--a 3 --pam 16", 2.0 * delta_u / 85.0);
    assert_tight_around("--a 5 --pam 4", 4.0 * delta_u / 5.0);
    assert!(gain_of("--a 1024").0 > 1e304);
}

#[test]
fn the_enclosure_for_the_printed_digits_holds_the_true_value() {
    for pam in [2, 4, 16] {
        let printed = gain_of(&format!("--rotation printed --transpose --pam {pam}"));
        let exact = gain_of(&format!("--pam {pam}"));
        assert!(printed.0 <= exact.0 && exact.1 <= printed.1);
    }
}

#[test]
fn diversity_that_the_digits_leave_open_exits_3() {
    let run = uwd("gain --rotation printed --pam 8");
    assert_eq!(run.code, 3);
    crate::common::snapshot("gain_undecided", &run.stdout);
}

#[test]
fn bad_usage_says_what_is_allowed() {
    for (line, cause) in [
        ("gain --a 1", "a ≥ 2"),
        ("gain --pam 17", "from 2 to 16"),
        ("gain --pam 1", "from 2 to 16"),
    ] {
        let run = uwd(line);
        assert_eq!(run.code, 2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
