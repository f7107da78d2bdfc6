//! Ctrl-C keeps the finished points.

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

/// Whether the process has a handler for SIGINT, which it installs as the points start.
fn is_listening(id: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{id}/status")).unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
    u64::from_str_radix(mask.trim(), 16).unwrap() & 0b10 != 0
}

/// In hundredths of a second. Unlike the clock, it does not run while the machine is busy.
fn processor_time(id: u32) -> u64 {
    let stat = fs::read_to_string(format!("/proc/{id}/stat")).unwrap();
    stat.rsplit_once(") ").unwrap().1.split(' ').nth(11).unwrap().parse().unwrap()
}

fn wait_until(holds: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !holds() && start.elapsed() < Duration::from_secs(30) {
        sleep(Duration::from_millis(5));
    }
    holds()
}

/// At 0 dB one error comes at once, and at 100 dB none ever does.
fn interrupted(snr: &str, out: &Path) -> Output {
    let uwd = Command::new("env")
        .args([
            "--default-signal=INT",
            env!("CARGO_BIN_EXE_uwd"),
            "simulate",
            "examples/alamouti.m",
        ])
        .args(["--snr", snr, "--errors=1", "--codewords=1e10", "--format=json", "--out"])
        .arg(out)
        .env("RAYON_NUM_THREADS", "1")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let has_started = wait_until(|| is_listening(uwd.id()));
    let start = processor_time(uwd.id());
    let has_worked = wait_until(|| processor_time(uwd.id()) > start + 10);
    kill_process(Pid::from_child(&uwd), Signal::INT).unwrap();
    let output = uwd.wait_with_output().unwrap();
    assert!(has_started && has_worked);
    assert_eq!(output.status.code(), Some(3));
    output
}

#[test]
fn finished_points_are_kept_and_the_rest_are_missed_aloud() {
    let folder = tempfile::tempdir().unwrap();
    let plot = folder.path().join("curves.svg");
    let output = interrupted("0,100", &plot);
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(answer["complete"], false);
    assert_eq!(answer["curves"][0]["points"].as_array().unwrap().len(), 1);
    for text in [String::from_utf8(output.stderr).unwrap(), fs::read_to_string(plot).unwrap()] {
        assert!(text.contains("Interrupted: kept 1 of 2 points."), "{text}");
    }
}

#[test]
fn a_run_with_no_finished_point_leaves_an_old_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("curves.csv");
    fs::write(&table, "old").unwrap();
    assert!(
        String::from_utf8(interrupted("100", &table).stderr).unwrap().contains("Wrote nothing")
    );
    assert_eq!(fs::read_to_string(table).unwrap(), "old");
}
