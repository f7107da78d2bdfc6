//! The reader's guesses: that each is reported, can be overridden, and what `--strict` makes of it.

use crate::common::{answer, design, snapshot, uwd_with_input};
use itertools::Itertools;
use serde_json::Value;

const CASES: &str = include_str!("designs/guessed.txt");
/// The kinds that rest on the form of a file alone.
const STRICT_ALLOWS: [&str; 9] = [
    "draws",
    "alphabet",
    "stream",
    "size",
    "real-parts",
    "conjugated",
    "time-axis",
    "branch",
    "definition-not-applied",
];
const SIMULATION: &str = "d = randi([0 3], 2, 1);\ns = mapper(d);\nX = [s(1) s(2); -s(2)' s(1)'];";

struct Case {
    title: &'static str,
    text: &'static str,
    /// As in `modulator on 2, receiver on 4`.
    guesses: &'static str,
}

fn cases() -> impl Iterator<Item = Case> {
    CASES.split("\n=== ").skip(1).map(|case| {
        let (title, rest) = case.split_once('\n').unwrap();
        let (text, guesses) = rest.trim_end().rsplit_once("\n--> ").unwrap();
        Case { title, text, guesses }
    })
}

fn guesses(flags: &str, text: &str) -> Vec<Value> {
    answer(flags, text)["guesses"].as_array().unwrap().clone()
}

fn assert_none(faults: impl Iterator<Item = String>) {
    let faults = faults.collect_vec().join("\n");
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn each_guess_is_reported_with_its_kind_and_its_line() {
    assert_none(cases().filter_map(|case| {
        let placed =
            |guess: &Value| format!("{} on {}", guess["kind"].as_str().unwrap(), guess["line"]);
        let found = guesses("", case.text).iter().map(placed).join(", ");
        let found = if found.is_empty() { "none".into() } else { found };
        (found != case.guesses).then(|| format!("{}: {found}", case.title))
    }));
}

#[test]
fn strict_refuses_just_what_a_name_or_a_word_decided() {
    assert_none(cases().filter_map(|case| {
        let is_allowed = |guess: &Value| STRICT_ALLOWS.contains(&guess["kind"].as_str().unwrap());
        let run = design("--strict", case.text);
        let is_right = match guesses("", case.text).iter().all(is_allowed) {
            true => run.code == 0,
            false => run.code == 2 && run.stderr.contains("--strict"),
        };
        (!is_right).then(|| format!("{}: exit {}\n{}", case.title, run.code, run.stderr))
    }));
}

#[test]
fn the_flag_of_a_guess_does_away_with_it() {
    let faults = cases().flat_map(|case| {
        guesses("", case.text).into_iter().filter_map(move |guess| {
            // `--run` needs an expression of the user's, and `--set` a value.
            let flag = guess["flag"].as_str().unwrap().replace("VALUE", "2");
            if flag.starts_with("--run") || flag.contains("NAME") {
                return None;
            }
            let run = design(&format!("--format json {flag}"), case.text);
            let is_gone =
                run.code == 0 && !run.json()["guesses"].as_array().unwrap().contains(&guess);
            (!is_gone).then(|| format!("{}: {flag}\n{}", case.title, run.stderr))
        })
    });
    assert_none(faults);
}

#[test]
fn a_flag_that_would_lose_a_rotation_is_not_offered() {
    let text = "s = qammod(randi(4, 2, 1) - 1, 4);\ns(2) = s(2)*exp(1i*pi/4);\nX = [s(1) s(2); s(2) s(1)];";
    assert_eq!(guesses("", text)[0]["flag"], "--run EXPRESSION");
}

#[test]
fn guesses_stand_right_under_the_headline() {
    snapshot("design_with_a_guess", &design("", SIMULATION).stdout);
    snapshot("gain_with_a_guess", &uwd_with_input(&["gain", "-"], SIMULATION).stdout);
}

#[test]
fn gain_reports_the_guesses_of_design() {
    let gain = uwd_with_input(&["gain", "-", "--format", "json"], SIMULATION).json();
    assert_eq!(gain["guesses"], answer("", SIMULATION)["guesses"]);
    assert_eq!(gain["guesses"][0]["flag"], "--symbols s");
    assert_eq!(uwd_with_input(&["gain", "-", "--strict"], SIMULATION).code, 2);
}
