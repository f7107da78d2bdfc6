//! What all commands share: the size and colour of reports, `--out`, help and completions.

use crate::common::{command, uwd, uwd_with_input};
use itertools::Itertools;

/// The lines of a small terminal, and the columns.
const SCREEN: (usize, usize) = (30, 80);

fn widest(text: &str) -> usize {
    text.lines().map(|line| line.chars().count()).max().unwrap()
}

fn assert_both_fit(brief: &str, verbose: &str) {
    assert!(brief.lines().count() <= SCREEN.0 && brief.len() < verbose.len(), "{brief}");
    assert!(widest(brief) <= SCREEN.1 && widest(verbose) <= SCREEN.1, "{brief}{verbose}");
}

#[test]
fn a_brief_report_fits_a_screen_and_a_verbose_one_its_width() {
    for line in [
        "verify",
        "prove --antennas 6 --sizes 5,5,4",
        "prove --antennas 1000*2^15 --sizes 1001x32",
        "bound --antennas 12 --lambda 4",
        "bound --antennas 6 --groups 3",
        "bound --a 10..30 --lambda 4",
        "check proofs/2a-1/3-3-3-even.cert blocks:6:5,5,4",
        "design examples/sign_error.txt",
        "gain --rotation printed",
        "code --a 3 --lambda 4",
    ] {
        let [brief, verbose] = ["", "--verbose"].map(|flag| uwd(&format!("{line} {flag}")).stdout);
        assert_both_fit(&brief, &verbose);
    }
}

#[test]
fn the_snapshots_of_the_slow_reports_fit_too() {
    for name in ["audit_overview", "audit_theorem_3", "audit_patterns"] {
        let [brief, verbose] = ["", "_verbose"].map(|ending| {
            let snapshot =
                std::fs::read_to_string(format!("snapshots/{name}{ending}.snap")).unwrap();
            snapshot.splitn(3, "---\n").last().unwrap().to_owned()
        });
        assert_both_fit(&brief, &verbose);
    }
}

#[test]
fn json_is_the_same_with_or_without_verbose() {
    for line in ["prove --a 2 --sizes 3,3,3", "design examples/golden.tex", "explain lemma-4"] {
        let json = |flag: &str| uwd(&format!("{flag} {line} --format json")).json();
        assert_eq!(json(""), json("--verbose"), "{line}");
    }
}

#[test]
fn colour_is_for_text_on_a_terminal_and_gives_way_to_no_color() {
    let output = |variables: &[&str], flags: &str| {
        let mut uwd = command();
        uwd.envs(variables.iter().map(|name| (name, "1")));
        uwd.args(["design", "examples/sign_error.txt"]).args(flags.split_whitespace());
        String::from_utf8(uwd.output().unwrap().stdout).unwrap()
    };
    let (plain, coloured) = (output(&[], ""), output(&["CLICOLOR_FORCE"], ""));
    assert!(coloured.contains("\x1b[33mOne changed entry") && !plain.contains('\x1b'));
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain);
    assert_eq!(output(&["CLICOLOR_FORCE", "NO_COLOR"], ""), plain);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("report.txt");
    for flags in ["--format markdown", "--format json", &format!("--out {}", file.display())] {
        assert!(!output(&["CLICOLOR_FORCE"], flags).contains('\x1b'), "{flags}");
    }
    assert_eq!(std::fs::read_to_string(file).unwrap(), plain);
}

#[test]
fn an_extension_that_names_no_format_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (line, name, is_written) in [
        ("construct --a 2 --lambda 2", "x.mat", false),
        ("prove --a 2 --sizes 2,2", "x.mat", false),
        ("prove --a 2 --sizes 6,6", "x.pdf", false),
        ("design examples/alamouti.m", "x.png", false),
        ("report", "x.pdf", false),
        ("construct --a 2 --lambda 2", "a.TXT", true),
        ("construct --a 2 --lambda 2", "b", true),
        ("construct --a 2 --lambda 2 --format json", "c.dat", true),
        ("prove --a 2 --sizes 2,2", "d.cert", true),
    ] {
        let path = folder.path().join(name);
        let arguments = line.split(' ').chain(["--out", path.to_str().unwrap()]).collect_vec();
        let run = uwd_with_input(&arguments, "");
        let is_refused = run.code == 2 && run.stderr.contains("it writes .");
        assert_eq!((path.exists(), is_refused), (is_written, !is_written), "{line}: {name}");
    }
}

#[test]
fn the_help_lists_every_command_that_can_be_completed() {
    let help = uwd("--help").stdout;
    crate::common::snapshot("help", &help);
    assert!(widest(&help) <= SCREEN.1, "{help}");
    let script = uwd("completions fish").stdout;
    let offers = script.lines().filter(|line| line.contains("needs_command\" -f -a"));
    let names = offers.map(|line| line.split('"').nth(3).unwrap()).collect_vec();
    assert!(names.contains(&"design"), "{script}");
    for name in names.into_iter().filter(|&name| name != "help") {
        assert_eq!(help.matches(&format!("\n  {name} ")).count(), 1, "{name}");
    }
    assert!(uwd("completions bash").stdout.contains("--expect-unitary"));
    assert_eq!(uwd("completions dos").code, 2);
}
