//! Times whole runs of a program.
#![allow(dead_code)]

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The binary under test, built with the release profile.
pub const UWD: &str = env!("CARGO_BIN_EXE_uwd");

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
