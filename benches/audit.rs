//! Times the audit and the patterns, certificates included, and fails if the audit is too slow.

mod common;

use common::{UWD, median_time};
use std::time::Duration;

const RUNS: usize = 9;
const BUDGET: Duration = Duration::from_secs(5);

fn main() {
    println!("| command | median of {RUNS} runs |\n|---|---|");
    for line in
        ["audit", "audit --full", "audit --format json", "patterns", "patterns --a 4 --format json"]
    {
        let arguments: Vec<&str> = line.split(' ').collect();
        let time: Duration = median_time(UWD, &arguments, RUNS);
        println!("| `uwd {line}` | {} ms |", time.as_millis());
        assert!(time < BUDGET, "`uwd {line}` must take under {BUDGET:?}");
    }
}
