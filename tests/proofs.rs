//! `verify`, `prove`, `check`, `bound` and `equations`, as a user runs them.

mod common;

use common::{snapshot_of, uwd, uwd_with_input};
use serde_json::json;
use std::fs;

const THREES: &str = "proofs/2a-1/3-3-3-even.cert";

#[test]
fn verify_reports() {
    snapshot_of("verify_text", "verify");
    snapshot_of("verify_markdown", "verify --format markdown");
    snapshot_of("verify_json", "verify --format json");
    snapshot_of("verify_a_20", "verify --a 20");
}

#[test]
fn prove_reports() {
    snapshot_of("prove_infeasible", "prove --a 2 --sizes 3,3,3");
    snapshot_of("prove_infeasible_json", "prove --a 3 --sizes 1,3,3,1,3 --format json");
    snapshot_of("prove_built_in", "prove --a 4 --sizes 5x6");
    snapshot_of("prove_feasible", "prove --a 3 --sizes 6,5,5");
}

#[test]
fn equations_reports() {
    snapshot_of("equations_odd", "equations --a odd");
    snapshot_of("equations_latex", "equations --a 6 --format latex");
    let equations = uwd("equations --a 1024 --format json").json();
    assert_eq!(
        equations["orthogonality"],
        uwd("equations --a even --format json").json()["orthogonality"]
    );
    assert_eq!(equations["groups"][0]["monomials"][7], "jF1…F2048");
}

#[test]
fn a_feasible_design_is_saved_and_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("design.json");
    let file = file.to_str().unwrap();
    for (a, sizes) in [
        (2, "3,3,2"),
        (2, "2,4,2"),
        (2, "1,1,8"),
        (2, "5,5"),
        (3, "5,6,5"),
        (3, "17,17"),
        (4, "12,12,12"),
    ] {
        let run = uwd_with_input(
            &["prove", "--a", &a.to_string(), "--sizes", sizes, "--out", file, "--format", "json"],
            "",
        );
        let mut wanted: Vec<usize> = sizes.split(',').map(|size| size.parse().unwrap()).collect();
        let found: Vec<usize> = run.json()["groups"]
            .as_array()
            .unwrap()
            .iter()
            .map(|group| group.as_array().unwrap().len())
            .collect();
        assert_eq!((run.code, &run.json()["verdict"], &found), (0, &json!("feasible"), &wanted));
        assert_eq!(uwd_with_input(&["check", file], "").code, 0);
        let analysis = uwd_with_input(&["design", file, "--format", "json"], "").json();
        wanted.sort();
        assert_eq!(
            (&analysis["group_sizes"], &analysis["unitary_weights"]),
            (&json!(wanted), &json!(true))
        );
    }
    let damaged = uwd_with_input(
        &["check", "-"],
        fs::read_to_string(file).unwrap().replacen("\"-1\"", "\"j\"", 1),
    );
    assert!(damaged.code == 1 && damaged.stdout.contains("not orthogonal"), "{}", damaged.stdout);
}

#[test]
fn check_takes_only_square_designs() {
    let run = uwd_with_input(&["check", "-"], r#"{"groups":[[[[1],[0]]],[[[0],[1]]]]}"#);
    assert!(run.code == 1 && run.stdout.contains("2×1, so not unitary"), "{}", run.stdout);
}

#[test]
fn a_large_a_is_answered_on_monomials() {
    let answer = uwd("prove --a 40 --sizes 3,3,2x77 --format json").json();
    assert_eq!(
        (&answer["verdict"], &answer["confirmed_on"]),
        (&json!("feasible"), &json!("monomials"))
    );
    assert_eq!(uwd("prove --a 40 --sizes 3x3,2x76 --format json").json()["verdict"], "infeasible");
}

#[test]
fn a_saved_certificate_checks_and_a_failed_search_leaves_it_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.cert");
    let prove = |more: &[&str]| {
        uwd_with_input(
            &[
                &[
                    "prove",
                    "--a",
                    "2",
                    "--sizes",
                    "3,3,3",
                    "--format",
                    "json",
                    "--out",
                    file.to_str().unwrap(),
                ],
                more,
            ]
            .concat(),
            "",
        )
    };
    assert_eq!(prove(&[]).code, 0);
    let saved = fs::read_to_string(&file).unwrap();
    assert_eq!(
        uwd_with_input(&["check", "-", "--format", "json"], saved.clone()).json()["verdict"],
        "proved"
    );
    let late = prove(&["--timeout", "0"]);
    assert_eq!(
        (late.code, &late.json()["verdict"], &late.json()["no_refutation"]),
        (3, &json!("undecided"), &json!("the time ran out"))
    );
    assert_eq!(late.json()["progress"], json!({ "closed_cases": 0, "percent": 0 }));
    assert_eq!(fs::read_to_string(&file).unwrap(), saved);
}

#[test]
fn a_case_out_of_reach_is_undecided() {
    let run = uwd("prove --a 5 --sizes 300,300");
    assert!(
        run.code == 3 && run.stdout.contains("outside what certificates can state"),
        "{}",
        run.stdout
    );
}

#[test]
fn a_certificate_checks_however_it_was_saved() {
    let windows = format!("\u{feff}{}", fs::read_to_string(THREES).unwrap().replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows.into_bytes(), utf16] {
        assert_eq!(uwd_with_input(&["check", "-"], bytes).code, 0);
    }
}

#[test]
fn one_bad_file_rejects_the_run_and_is_named_with_its_line() {
    let run = uwd_with_input(
        &["check", THREES, "-", "--format", "json"],
        fs::read_to_string(THREES).unwrap().replace("sizes 3,3,3", "sizes 3,3,2"),
    );
    let (report, files) = (run.json(), run.json()["files"].clone());
    assert_eq!(
        (run.code, &report["verdict"], &files[0]["verdict"]),
        (1, &json!("rejected"), &json!("proved"))
    );
    assert!(
        files[1]["line"].as_u64() > Some(2)
            && files[1]["cause"].as_str().unwrap().contains("does not apply")
    );
    assert_eq!(uwd_with_input(&["check", "-"], "").code, 1);
    assert_eq!(uwd_with_input(&["check", "-"], [0xff, 0x00, 0x80]).code, 1);
}

/// These files are never regenerated. Between them they use every rule of the format.
#[test]
fn certificates_of_format_version_1_still_check() {
    let files: Vec<String> = fs::read_dir("tests/formats/certificate-1")
        .unwrap()
        .map(|file| file.unwrap().path().display().to_string())
        .collect();
    let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let rules = "cross unitary span independent distinct combine cancel squares factor split pivot pick signature diagonal absurd crowded support over";
    for rule in rules.split(' ') {
        assert!(text.split_whitespace().any(|word| word == rule), "{rule}");
    }
    for file in files {
        assert_eq!(uwd_with_input(&["check", &file], "").code, 0, "{file}");
    }
}

#[test]
fn bounds_have_evidence_on_both_sides() {
    snapshot_of("bound_settled", "bound --a 3 --lambda 5");
    snapshot_of("bound_open_json", "bound --a 2 --lambda 6 --format json");
    assert_eq!(uwd("bound --a 2..3 --lambda 4 --format json").json()["bounds"][1]["upper"], 4);
}

#[test]
fn the_table_in_the_docs_is_current() {
    let command = "bound --a 1..6 --lambda 1..12 --format markdown";
    let page = format!("{}\nThis page is the output of `uwd {command}`.\n", uwd(command).stdout);
    if std::env::var_os("UWD_UPDATE").is_some() {
        fs::write("docs/bounds.md", &page).unwrap();
    }
    assert_eq!(
        fs::read_to_string("docs/bounds.md").unwrap(),
        page,
        "run with UWD_UPDATE=1 to refresh it"
    );
}

#[test]
fn bad_arguments_say_what_is_wrong_and_what_is_allowed() {
    for (line, wrong, allowed) in [
        ("verify --a 0", "single antenna", "from 1 to 1024"),
        ("verify --a 1", "does not hold for a = 1", "from 2 to 1024"),
        ("verify --a 1025", "past the limit", "from 1 to 1024"),
        ("verify --a -1", "'-1'", "from 1 to 1024"),
        ("equations --a 1", "has only one", "from 2 to 1024"),
        ("prove --a 2 --sizes 3,,3", "item 2", "as in 3,3,3,1,1"),
        ("prove --a 2 --sizes 3,3,0", "item 3", "from 1 to 1000000"),
        ("prove --a 2 --sizes -3,3", "item 1", "from 1 to 1000000"),
        ("prove --a 2 --sizes 1x4097", "item 1", "from 1 to 4096 groups"),
        ("prove --a 2 --sizes 3 --timeout -1", "'-1'", "not negative"),
        ("bound --a 4..2 --lambda 1", "'4..2'", "as in 2..6"),
        ("bound --a 1..100 --lambda 1..100", "10000 cells", "limit of 400"),
        ("check no-such-file", "cannot read", "no-such-file"),
    ] {
        let run = uwd(line);
        assert!(
            run.code == 2
                && run.stdout.is_empty()
                && run.stderr.contains(wrong)
                && run.stderr.contains(allowed),
            "{line}: {}",
            run.stderr
        );
    }
}
