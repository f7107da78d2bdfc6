//! Times whole runs of a program.
#![allow(dead_code)]

use serde_json::Value;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The binary under test, built with the release profile.
pub const UWD: &str = env!("CARGO_BIN_EXE_uwd");

pub fn output_of(program: &str, arguments: &[&str]) -> Vec<u8> {
    let output = Command::new(program).args(arguments).output().expect("the program starts");
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

pub fn json_of(program: &str, arguments: &[&str]) -> Value {
    serde_json::from_slice(&output_of(program, arguments)).expect("the output is JSON")
}

/// The median wall time of `runs` runs, each of which must succeed.
pub fn median_time(program: &str, arguments: &[&str], runs: usize) -> Duration {
    let once = |_| {
        let start: Instant = Instant::now();
        let status = Command::new(program).args(arguments).stdout(Stdio::null()).status();
        assert!(status.is_ok_and(|status| status.success()), "{program} {arguments:?} failed");
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..runs).map(once).collect();
    times.sort();
    times[runs / 2]
}
