//! Times the answers that come from the block theorem, up to the limits.

use crate::common::{UWD, median_time};
use itertools::Itertools;
use std::time::Duration;

const TARGET: Duration = Duration::from_millis(100);
const MILLION: usize = 1_000_000;

/// On each line, rows and then sizes that miss them narrowly at every count of blocks, so that the
/// rule takes its smallest steps. Each was made from the top count down, by adding a group a little
/// larger than the count wherever a split would have fitted.
const HARDEST: &str = include_str!("hardest.txt");

fn antennas(rows: usize, groups: usize) -> String {
    format!("{rows}*2^{}", (groups - 1) / 2)
}

fn is_refuted(rows: usize, sizes: &[usize]) -> bool {
    let antennas = num_bigint::BigUint::from(rows) << ((sizes.len() - 1) / 2);
    let (groups, sizes) = (sizes.len(), sizes.iter().join(","));
    let claim = format!("claim infeasible antennas {antennas} groups {groups} sizes {sizes}");
    uwd::check_certificate(&format!("uwd-certificate 2\n{claim}\nblocks")).is_ok()
}

/// The most rows that are too few.
fn edge(sizes: &[usize]) -> usize {
    (1..=MILLION).collect_vec().partition_point(|&rows| is_refuted(rows, sizes))
}

fn report(what: &str, time: Duration) {
    println!("{what}: {time:.1?}{}", if time < TARGET { "" } else { ", OVER the 0.1 s target" });
}

fn time_refutation(what: &str, rows: usize, sizes: &[usize]) {
    assert!(is_refuted(rows, sizes));
    let (antennas, list) = (antennas(rows, sizes.len()), sizes.iter().join(","));
    let time = median_time(UWD, &["prove", "--antennas", &antennas, "--sizes", &list], 5);
    report(&format!("uwd prove, {} {what} on {antennas} antennas", sizes.len()), time);
}

/// The slowest cell, among those that no committed certificate settles if `by_theorem`.
fn time_cells(flag: &str, given: &[&str], by_theorem: bool) {
    let counts = "6 12 16 60 128 250 256 1000 1024 3*2^20 2^32 2^64 2^200 999*2^1000 2^1024";
    let cells = counts.split(' ').cartesian_product(given).filter_map(|(count, number)| {
        let arguments = ["bound", "--antennas", count, flag, number, "--format", "json"];
        let answer =
            serde_json::from_slice::<serde_json::Value>(&crate::output(UWD, &arguments).stdout);
        // A largest size past the limit is refused, and has no answer to time.
        let is_by_theorem = answer.ok()?["certificate"]["path"].as_str()?.starts_with("blocks:");
        (is_by_theorem == by_theorem).then(|| (median_time(UWD, &arguments[..5], 3), arguments))
    });
    let cells = cells.collect_vec();
    let (time, slowest) = cells.iter().max().expect("a cell");
    let what = format!("uwd {}, the slowest of {} cells", slowest[..5].join(" "), cells.len());
    if by_theorem {
        report(&format!("{what} by the theorem"), *time);
    } else {
        println!("{what} that check a committed certificate: {time:.1?}");
    }
}

/// The search is needed below about n²/2 symbols, and the closed form serves from there on.
fn time_depths() {
    let sample = |antennas: usize| {
        let searched = (1..=40).map(move |step| step * antennas * antennas / 80);
        searched.chain([2 * antennas * antennas]).map(move |symbols| (antennas, symbols))
    };
    let time = |(antennas, symbols): (usize, usize)| {
        let line = format!("bound --antennas {antennas} --symbols {symbols}");
        (median_time(UWD, &line.split(' ').collect_vec(), 3), line)
    };
    let cells = [16, 32, 64, 192, 255, 256].into_iter().flat_map(sample).map(time).collect_vec();
    let (slowest, line) = cells.iter().max().expect("a cell");
    report(&format!("uwd {line}, the slowest of {} cells", cells.len()), *slowest);
}

pub fn time_answers() {
    time_depths();
    let sizes = ["1", "3", "5", "8", "9", "17", "33", "64", "100", "500", "4097", "1000000"];
    time_cells("--lambda", &sizes, true);
    time_cells("--lambda", &sizes, false);
    time_cells(
        "--groups",
        &["1", "2", "3", "4", "5", "9", "61", "390", "2001", "2030", "2041"],
        true,
    );
    for groups in [1800, 1801, 2009] {
        let spread = (0..groups).map(|group| MILLION - group * (MILLION / groups)).collect_vec();
        for (what, sizes) in
            [("equal sizes", vec![MILLION; groups]), ("evenly spread sizes", spread)]
        {
            time_refutation(what, edge(&sizes), &sizes);
        }
    }
    for (rows, sizes) in HARDEST.lines().filter_map(|line| line.split_once(' ')) {
        let sizes = sizes.split(',').map(|size| size.parse().expect("a size")).collect_vec();
        time_refutation("sizes chosen to be slow", rows.parse().expect("rows"), &sizes);
    }
}
