//! The report, the JSON, the CSV and the plot.

use super::{number, points};
use crate::common::{both_snapshots_of, command, has, snapshot_of, uwd, uwd_with_input};
use serde_json::json;
use std::fs;

const PAIR: &str = "simulate examples/alamouti.m examples/golden.tex --receive 2 --snr 0,8,30 \
                    --errors 100 --codewords 1000";

#[test]
fn the_views_read_as_they_did() {
    both_snapshots_of("simulate", PAIR);
    snapshot_of("simulate_csv", &format!("{PAIR} --format csv"));
    snapshot_of("simulate_svg", &format!("{PAIR} --format svg"));
}

#[test]
fn a_point_with_no_errors_is_an_upper_bound() {
    let points = points("examples/alamouti.m --snr 0,90 --codewords 100");
    has(&points[0], json!({ "upper_bound": false, "codewords": 100, "mean_nodes": 4.0 }));
    has(&points[1], json!({ "upper_bound": true, "codeword_errors": 0, "snr_db": 90.0 }));
    for key in ["ber", "ber_high", "cer", "cer_high"] {
        assert!((number(&points[1], key) - (1.0 - 0.025f64.powf(0.01))).abs() < 1e-9, "{key}");
    }
}

#[test]
fn only_bit_rates_that_differ_are_remarked_on() {
    for (pam, differ) in [("2", true), ("4,2", false)] {
        let line = format!("{PAIR} --pam {pam} --format");
        assert_eq!(uwd(&format!("{line} json")).json()["bit_rates_differ"], differ);
        let plot = uwd(&format!("{line} svg"));
        assert_eq!(
            [plot.stdout, plot.stderr].map(|text| text.contains("rates differ")),
            [differ; 2]
        );
    }
}

#[test]
fn what_the_results_rest_on_is_said_in_every_format() {
    for (design, flag, remark) in [
        ("s = mapper(randi(4, 2, 1));\nX = [s(1) s(2); -s(2)' s(1)'];", "", "rests on 1 guess"),
        ("X = [a b; -b' 0.9*a'];", "--tolerance=0.1", "4 groups only within the tolerance"),
        ("X = [a+b; a+b];", "", "not independent"),
        ("X = [a b];", "", "--time columns"),
    ] {
        let run = |format: &str| {
            let line = format!("simulate - --snr 0 --errors 5 --format {format} {flag}");
            uwd_with_input(&line.split_whitespace().collect::<Vec<_>>(), design)
        };
        for text in [run("text").stdout, run("csv").stderr] {
            assert!(text.replace('\n', " ").contains(remark), "{text}");
        }
        let guesses = run("json").json()["curves"][0]["guesses"].as_array().unwrap().len();
        assert_eq!(guesses, usize::from(remark.contains("guess")));
    }
}

#[test]
#[cfg(unix)]
fn one_run_writes_several_files_in_which_names_stay_text() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "=<b>&\",\u{1}.m");
    fs::copy("examples/alamouti.m", folder.path().join(name)).unwrap();
    let flags = "--snr 0 --errors 5 --plot cer --out a.svg --out a.csv --out a.json --format json";
    let mut uwd = command();
    let run = uwd.current_dir(&folder).args(["simulate", name]).args(flags.split(' ')).assert();
    let read = |file: &str| fs::read_to_string(folder.path().join(file)).unwrap();
    run.success().stdout(read("a.json"));
    assert!(read("a.csv").contains("\n\"'=<b>&\"\",\u{fffd}.m\",2,1,"));
    assert!(read("a.svg").contains(">=&lt;b&gt;&amp;&quot;,\u{fffd}.m, 2-PAM"));
    assert!(read("a.svg").contains("codeword error rate"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_cannot_be_written_does_not_lose_the_run() {
    let run = uwd("simulate examples/alamouti.m --snr 0 --errors 5 --out /dev/full");
    assert_eq!(run.code, 2);
    assert!(run.stdout.starts_with("Estimated") && run.stderr.contains("cannot write /dev/full"));
}
