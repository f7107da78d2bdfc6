//! `uwd code`.

mod exports;

use crate::common::{
    Run, both_snapshots_of, command, has, snapshot, snapshot_of, uwd, uwd_with_input,
};
use itertools::Itertools;
use serde_json::{Value, json};

const CIOD: &str = "p = @(x, y) real(x) + 1i*imag(y); A = @(x, y) [x y; -conj(y) conj(x)];
                    X = [A(p(a, c), p(b, d)), zeros(2); zeros(2), A(p(c, a), p(d, b))];";

fn with_input(line: &str, input: &str) -> Run {
    uwd_with_input(&line.split_whitespace().collect_vec(), input)
}

fn low(answer: &Value) -> f64 {
    answer["coding_gain"]["low"].as_f64().unwrap()
}

#[test]
fn the_reports_read_as_they_did() {
    both_snapshots_of("code_lattice", "code --a 3 --lambda 4");
    snapshot_of("code_ceiling", "code --antennas 4 --sizes 4,4");
    snapshot_of("code_ladder", "code --antennas 8 --sizes 50,2 --budget 0.001");
    snapshot_of("code_exact_lattice", "code --antennas 4 --groups 1");
    snapshot("code_own_design", &with_input("code - --budget 0.001", CIOD).stdout);
}

#[test]
fn design_and_gain_read_the_json_back() {
    for (sizes, pam) in [
        ("--antennas 6 --sizes 3,3,3,3", 4),
        ("--antennas 4 --sizes 5,5 --budget 0.002", 2),
        ("--antennas 5 --sizes 17,2 --budget 0.001", 3),
    ] {
        let run = uwd(&format!("code {sizes} --pam {pam} --format json"));
        let gain = with_input(&format!("gain - --pam {pam} --format json"), &run.stdout).json();
        has(&gain, json!({ "coding_gain": run.json()["coding_gain"], "full_diversity": true }));
        let design = with_input("design - --format json", &run.stdout).json();
        has(&design, json!({ "linearly_independent": true, "rate": run.json()["rate"] }));
        assert!(
            design["group_sizes"].as_array().unwrap().len() >= 2 && design["notes"] == json!([])
        );
    }
}

#[test]
fn a_code_that_is_used_with_another_pam_says_so() {
    let code = uwd("code --antennas 2 --sizes 2,2 --pam 4 --format json").stdout;
    for command in ["gain -", "simulate - --snr 0 --codewords 16"] {
        let says_so = |flags| {
            with_input(&format!("{command} {flags}"), &code).stdout.contains("made for 4-PAM")
        };
        assert!(says_so("") && !says_so("--pam 4"), "{command}");
    }
}

#[test]
fn rounding_is_not_taken_for_room_to_improve() {
    let rounded = "[0.71*a 0.70*b; -0.70*conj(b) 0.71*conj(a)]";
    let report =
        with_input("code - --merge --budget 0.001", rounded).stdout.split_whitespace().join(" ");
    assert!(
        report.contains("4 groups of 1") && report.contains("may meet the ceiling"),
        "{report}"
    );
}

#[test]
fn an_ill_conditioned_design_keeps_its_gain() {
    for command in ["gain", "code"] {
        let run = with_input(
            &format!("{command} - --real --format json"),
            "[3001*a 3000*a; 3000*a 2999*a]",
        );
        assert!((low(&run.json()) * 36_000_002.0 / 16.0 - 1.0).abs() < 1e-6, "{}", run.stdout);
    }
}

#[test]
fn the_best_possible_is_claimed_only_at_the_ceiling() {
    for (sizes, meets) in [("3,3", true), ("2,2,2,2", false)] {
        let line = format!("code --antennas 4 --sizes {sizes}");
        assert_eq!(uwd(&line).stdout.split_whitespace().join(" ").contains("best possible"), meets);
        assert_eq!(uwd(&format!("{line} --format json")).json()["meets_ceiling"], meets);
    }
}

#[test]
fn only_lattices_are_said_to_have_a_non_vanishing_determinant() {
    for (sizes, is_algebraic) in [("3,3,3,3", true), ("4,4,4", false)] {
        let line = format!("code --antennas 6 --sizes {sizes} --budget 0.001");
        let report = uwd(&line).stdout.split_whitespace().join(" ");
        assert_eq!(report.contains("does not vanish"), is_algebraic, "{report}");
        let answer = uwd(&format!("{line} --format json")).json();
        assert_eq!(answer["non_vanishing_determinant"], is_algebraic);
    }
}

#[test]
fn known_signal_sets_are_found_for_the_users_design() {
    let found = |line: &str, input: &str| {
        let answer = with_input(&format!("code {line} --budget 0.002 --format json"), input).json();
        assert_eq!(answer["non_vanishing_determinant"], false);
        format!("{:.4} {}", low(&answer), answer["sizes"])
    };
    assert_eq!(found("-", CIOD), "1.7889 [2,2,2,2]");
    assert_eq!(found("examples/quasi_orthogonal.py", ""), "1.7889 [2,2,2,2]");
    assert_eq!(found("examples/quasi_orthogonal.py --merge", ""), "2.0000 [4,4]");
    assert_eq!(found("examples/alamouti.m --merge", ""), "2.0000 [1,1,1,1]");
    assert_eq!(found("examples/golden.tex", ""), "0.8944 [8]");
    assert_eq!(found("- --real --merge", "[a 0; 0 b]"), "3.5777 [2]");
}

#[test]
fn a_rounded_design_gets_a_numerical_answer_that_reads_back() {
    let run = with_input(
        "code - --real --budget 0.001 --format json",
        "[a*exp(0.5j) 0; 0 a+b] + [b*exp(0.5j) 0; 0 -2*b]",
    );
    let gain = with_input("gain - --format json", &run.stdout).json();
    assert!(run.stderr.contains("numerical, not proved") && gain["tolerance"] == 1e-9, "{gain}");
    assert!((low(&gain) - 3.5777).abs() < 1e-3 && (low(&gain) - low(&run.json())).abs() < 1e-6);
}

#[test]
fn the_output_depends_on_the_seed_and_not_on_the_threads() {
    let output = |line: &str, threads: &str| {
        command().args(line.split(' ')).env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    };
    let search = "code --antennas 6 --sizes 4,4,4 --budget 0.002 --format json";
    for line in [search, "gain examples/silver.tex --pam 3 --format json"] {
        assert!(output(line, "1") == output(line, "3") && !output(line, "2").is_empty());
    }
    let gain = |line: &str| low(&uwd(line).json());
    assert_ne!(gain(search), gain(&format!("{search} --seed 2")));
}

#[test]
fn what_has_no_code_is_refused_with_the_reason() {
    for (line, input, exit, cause) in [
        ("--antennas 4 --sizes 6,6", "", 2, "no design on 4 antennas has the sizes 6,6"),
        ("--a 9 --lambda 1", "", 2, "limit of 256 antennas"),
        ("--a 100 --lambda 1", "", 2, "limit of 256 antennas"),
        ("--antennas 64 --sizes 2000", "", 2, "real symbols for a finished code"),
        ("--antennas 32 --sizes 257,257 --pam 4", "", 2, "limit of 480 bits"),
        ("--antennas 128 --lambda 1 --format latex", "", 2, "at most 64 antennas"),
        ("--antennas 4", "", 2, "give --lambda, --groups or --sizes"),
        ("--antennas 4 --sizes 2 --out x.mat", "", 2, "no format with that extension"),
        ("--antennas 4 --sizes 2 --budget 0", "", 2, "above 0"),
        ("--antennas 4 --sizes 2 --merge", "", 2, "--merge"),
        ("--antennas 4 --sizes 2 --real", "", 2, "need a FILE"),
        ("- --antennas 4", "", 2, "cannot be used with"),
        ("-", "[a 0; 0 b]", 3, "no invertible member was found in the group of Re(a), Im(a)"),
        ("examples/golden.tex --pam 16", "", 3, "too many differences to search"),
        (
            "- --real --tolerance 0.05 --pam 16 --budget 0.001",
            "[a+b 0; 0 a-b]",
            3,
            "not known well enough",
        ),
        ("-", "[a b c; b c a]", 2, "fewer time slots than antennas"),
        ("- --real", "[a+b 0; 0 a+b]", 2, "not linearly independent"),
        ("examples/alamouti.m --out examples/alamouti.m", "", 2, "write over the design"),
    ] {
        let run = with_input(&format!("code {line}"), input);
        assert!(run.code == exit && run.stderr.contains(cause), "{line}: {}", run.stderr);
    }
}

#[test]
#[ignore = "a long search"]
fn the_search_reaches_the_gains_that_annealing_is_known_to() {
    for (antennas, sizes, known) in [(4, "5,5", 0.39), (6, "4,4,4", 1.24)] {
        let run =
            uwd(&format!("code --antennas {antennas} --sizes {sizes} --budget 4 --format json"));
        assert!(low(&run.json()) >= known, "{sizes}: {}", low(&run.json()));
    }
}

#[test]
#[ignore = "many searches"]
fn every_maximal_list_on_up_to_8_antennas_gets_a_code() {
    let mut count = 0;
    for (antennas, groups) in (1..=8).cartesian_product(1..=8) {
        let bound =
            uwd(&format!("bound --antennas {antennas} --groups {groups} --format json")).json();
        for list in bound["maximal_sizes"].as_array().unwrap() {
            let sizes = list.as_array().unwrap().iter().join(",");
            let run = uwd(&format!(
                "code --antennas {antennas} --sizes {sizes} --budget 0.01 --format json"
            ));
            has(&run.json(), json!({ "full_diversity": true, "sizes": list }));
            assert!(low(&run.json()) > 0.0);
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}
