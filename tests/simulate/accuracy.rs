//! The estimates against a closed form and another program, and against themselves.

use super::{number, points};
use crate::common::command;
use serde_json::Value;
use std::process::Command;

/// Alamouti's code at 2-PAM is BPSK with 2·`receive` branches combined.
fn alamouti_ber(snr_db: f64, receive: i32) -> f64 {
    let (gamma, branches) = (10f64.powf(snr_db / 10.0) / 4.0, 2 * receive);
    let p = (1.0 - (gamma / (1.0 + gamma)).sqrt()) / 2.0;
    let choose =
        |k: i32| (1..=k).map(|i| f64::from(branches - 1 + i) / f64::from(i)).product::<f64>();
    p.powi(branches) * (0..branches).map(|k| choose(k) * (1.0 - p).powi(k)).sum::<f64>()
}

/// How many of the intervals hold the closed form, with its SNR off by `shift` dB.
fn covered(points: &[Value], receive: i32, shift: f64) -> usize {
    let holds = |point: &&Value| {
        let exact = alamouti_ber(number(point, "snr_db") + shift, receive);
        (number(point, "ber_low")..=number(point, "ber_high")).contains(&exact)
    };
    points.iter().filter(holds).count()
}

#[test]
fn alamouti_agrees_with_the_closed_form() {
    for receive in [1, 2] {
        let points = points(&format!("examples/alamouti.m --receive {receive} --snr -2:7"));
        // One interval in twenty may miss, and three of ten would one time in a hundred.
        assert!(covered(&points, receive, 0.0) >= 8, "{points:#?}");
        assert!(covered(&points, receive, 1.0) <= 1 && covered(&points, receive, -1.0) <= 1);
    }
}

#[test]
#[ignore = "runs 4,000 points"]
fn the_intervals_hold_the_closed_form_as_often_as_they_say() {
    for stop in ["--errors 1", "--errors 10", "--errors 300", "--codewords 20"] {
        let points = points(&format!("examples/alamouti.m --snr 0.01:0.01:10 {stop}"));
        // Less three standard deviations of the count.
        assert!(covered(&points, 1, 0.0) >= 950 - 21, "{stop}: {}", covered(&points, 1, 0.0));
    }
}

#[test]
fn the_output_depends_on_the_seed_and_not_on_the_threads() {
    let output = |threads: &str, seed: &str| {
        let line = "simulate examples/golden.tex --snr 4,16 --errors 300 --codewords 2500 --seed";
        let mut uwd = command();
        uwd.env("RAYON_NUM_THREADS", threads).args(line.split(' ')).args([seed, "--format=csv"]);
        uwd.assert().success().get_output().stdout.clone()
    };
    let alone = output("1", "5");
    assert!(alone == output("2", "5") && alone == output("7", "5"));
    assert_ne!(alone, output("1", "6"));
}

#[test]
fn a_point_does_not_depend_on_what_else_is_asked() {
    let among_others =
        points("examples/alamouti.m examples/golden.tex --snr 0:0.1:0.3 --errors 50");
    assert_eq!(among_others[3], points("examples/alamouti.m --snr 0.3 --errors 50")[0]);
}

/// The larger gap between the two programs' BER or CER, in standard deviations of that gap.
fn gap(ours: &Value, theirs: &Value) -> f64 {
    let of = |rate: &str| {
        let key = |suffix: &str| format!("{rate}_{suffix}");
        let deviation = (number(ours, &key("high")) - number(ours, &key("low"))) / (2.0 * 1.96);
        let both = deviation.hypot(number(theirs, &key("deviation")));
        (number(ours, rate) - number(theirs, rate)).abs() / both
    };
    of("ber").max(of("cer"))
}

#[test]
#[ignore = "needs python3 with numpy"]
fn the_golden_code_agrees_with_numpy() {
    for (pam, receive, snr, codewords) in [(2, 2, 8, 60_000), (2, 1, 14, 60_000), (4, 2, 14, 4000)]
    {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/simulate/golden.py");
        let arguments = [pam, receive, snr, codewords].map(|value| value.to_string());
        let run = Command::new("python3").arg(script).args(arguments).output().unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let theirs: Value = serde_json::from_slice(&run.stdout).unwrap();
        let flags =
            format!("--pam {pam} --receive {receive} --snr {snr}:{} --errors 8000", snr + 1);
        let ours = points(&format!("examples/golden.tex {flags}"));
        assert!(gap(&ours[0], &theirs) < 3.5, "{} against {theirs}", ours[0]);
        assert!(gap(&ours[1], &theirs) > 3.5, "an error of 1 dB would pass");
    }
}
