//! `verify`, `prove`, `check`, `bound` and `equations`, as a user runs them.

use crate::common::{both_snapshots_of, has, snapshot, snapshot_of, uwd, uwd_with_input};
use serde_json::{Value, json};
use std::fs;

const THREES: &str = "proofs/2a-1/3-3-3-even.cert";
const BY_BLOCKS: &str = "tests/formats/certificate-2/6-antennas.cert";

#[test]
fn verify_reports() {
    both_snapshots_of("verify_text", "verify");
    snapshot_of("verify_markdown", "verify --format markdown --verbose");
    snapshot_of("verify_json", "verify --format json");
    snapshot_of("verify_a_20", "verify --a 20 --verbose");
}

#[test]
fn prove_reports() {
    both_snapshots_of("prove_infeasible", "prove --a 2 --sizes 3,3,3");
    snapshot_of("prove_infeasible_json", "prove --a 3 --sizes 1,3,3,1,3 --fresh --format json");
    both_snapshots_of("prove_by_blocks", "prove --antennas 6 --sizes 5,5,4");
    snapshot_of("prove_by_blocks_json", "prove --a 2 --sizes 6,6 --format json");
    snapshot_of("prove_not_built", "prove --antennas 1000 --sizes 9999,9999");
    snapshot_of("prove_built_in", "prove --a 4 --sizes 5x6 --verbose");
    both_snapshots_of("prove_feasible", "prove --a 3 --sizes 6,5,5");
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
    for (antennas, sizes) in [
        ("1", "1,1"),
        ("4", "3,3,2"),
        ("4", "2,4,2"),
        ("4", "1,1,8"),
        ("4", "5,5"),
        ("5", "10,5"),
        ("6", "4,4,4"),
        ("8", "5,6,5"),
        ("8", "17,17"),
        ("12", "3,3,3,3,3,3"),
        ("16", "12,12,12"),
    ] {
        let run = uwd_with_input(
            &["prove", "--antennas", antennas, "--sizes", sizes, "--out", file, "--format", "json"],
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
    let late = prove(&["--fresh", "--timeout", "0"]);
    assert_eq!(
        (late.code, &late.json()["verdict"], &late.json()["no_refutation"]),
        (3, &json!("undecided"), &json!("the time ran out"))
    );
    assert_eq!(late.json()["progress"], json!({ "closed_cases": 0, "percent": 0 }));
    assert_eq!(fs::read_to_string(&file).unwrap(), saved);
    assert!(late.stderr.contains("Wrote nothing"), "{}", late.stderr);
}

#[test]
fn a_case_beyond_the_search_is_decided_but_not_checked_afresh() {
    for question in ["--a 5 --sizes 300,300", "--antennas 6 --sizes 5,5,4"] {
        let run = uwd(&format!("prove {question} --fresh --format json"));
        let cause = run.json()["no_refutation"].to_string();
        assert!(run.code == 3 && cause.contains("outside what certificates can state"), "{cause}");
        let run = uwd(&format!("prove {question} --timeout 0 --format json"));
        assert_eq!((run.code, &run.json()["verdict"]), (0, &json!("infeasible")));
    }
    let text = uwd("prove --antennas 6 --sizes 5,5,4 --fresh").stdout;
    assert!(text.contains("undecided by the search") && text.contains("Without --fresh"), "{text}");
}

#[test]
fn each_kind_of_reason_is_given() {
    for (question, reason) in [
        ("--antennas 7 --sizes 1,1,1", "3 groups need a multiple of 2 antennas, and 7 is not one."),
        ("--antennas 3 --sizes 19", "So no group gets more than 18."),
        ("--antennas 5 --sizes 10,6", "still lack 5, 1, which takes 3 + 2 + 1 + 1 + 1 = 8 rows."),
        ("--antennas 1998 --sizes 998003,998002", "the groups still lack at least 996005, 996004"),
        ("--antennas 4 --sizes 3,3,3", "which takes 3 blocks, one for each of these groups."),
        ("--antennas 5 --sizes 10,5", "(3 for group 0; 2 for group 1) give the groups 10,5."),
        ("--antennas 3x2^90 --sizes 4,4,4", "It is enough to cut 3 of the rows."),
        ("--antennas 1000*2^15 --sizes 1001x32", "And so on, down to one block."),
    ] {
        let given = uwd(&format!("prove {question} --format json")).json()["reason"].to_string();
        assert!(given.contains(reason), "{given}");
    }
}

#[test]
fn a_design_too_large_to_build_says_so_and_is_not_saved() {
    let answer = uwd("prove --a 1024 --sizes 1000000x2010 --format json").json();
    assert_eq!((&answer["verdict"], &answer["built"]), (&json!("feasible"), &json!(false)));
    assert_eq!(answer["rests_on"]["theorems"], json!(["block_theorem"]));
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("design.json");
    let arguments = ["prove", "--a", "9", "--sizes", "9999,9999", "--out", file.to_str().unwrap()];
    let run = uwd_with_input(&arguments, "");
    assert!(run.code == 2 && run.stderr.contains("too large to build") && !file.exists());
}

#[test]
fn a_certificate_by_blocks_is_saved_and_says_what_it_rests_on() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.cert").display().to_string();
    let run = uwd_with_input(&["prove", "--antennas", "6", "--sizes", "4,5,5", "--out", &file], "");
    assert_eq!(run.stderr, format!("Wrote the certificate to {file}.\n"));
    let saved = fs::read_to_string(&file).unwrap();
    assert_eq!(saved, fs::read_to_string(BY_BLOCKS).unwrap());
    snapshot("check_by_blocks", &uwd_with_input(&["check", "-"], saved).stdout);
    let cases = uwd_with_input(&["equations", "--cases", &file], "");
    assert!(cases.code == 2 && cases.stderr.contains("no pivot cases"), "{}", cases.stderr);
}

#[test]
fn check_holds_files_to_the_antennas_that_it_is_given() {
    let design = uwd("construct --antennas 6 --lambda 4 --format json").stdout;
    for (arguments, code) in [
        (["-", "--antennas", "6"], 0),
        (["-", "--antennas", "5"], 1),
        ([BY_BLOCKS, "--antennas", "6"], 0),
        ([BY_BLOCKS, "--a", "2"], 1),
        ([THREES, "--antennas", "16"], 0),
        ([THREES, "--antennas", "12"], 1),
        ([THREES, "--a", "3"], 1),
    ] {
        let run =
            uwd_with_input(&[&["check", "--format", "json"], &arguments[..]].concat(), &*design);
        let is_elsewhere = run.json()["files"][0]["cause"].to_string().contains("is not about");
        assert_eq!((run.code, is_elsewhere), (code, code == 1), "{arguments:?}");
    }
}

#[test]
fn check_finds_what_reports_cite_from_any_folder_unless_a_file_has_that_name() {
    let folder = tempfile::tempdir().unwrap();
    let check = |path: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_uwd"));
        let output =
            command.args(["check", path, "--format", "json"]).current_dir(&folder).output();
        serde_json::from_slice::<Value>(&output.unwrap().stdout).unwrap()["files"][0].take()
    };
    for question in ["--a 2 --lambda 3", "--a 2 --lambda 6", "--antennas 3*2^70 --groups 140"] {
        let mut cited =
            uwd(&format!("bound {question} --format json")).json()["certificate"].take();
        let path = cited.as_object_mut().unwrap().remove("path").unwrap();
        let found = check(path.as_str().unwrap());
        assert_eq!((&found["built_in"], &found["certificate"]), (&json!(true), &cited));
    }
    assert_eq!(check("blocks:6:4,4,4")["verdict"], "rejected");
    let impostor = folder.path().join(THREES);
    fs::create_dir_all(impostor.parent().unwrap()).unwrap();
    fs::write(impostor, "uwd-certificate 1").unwrap();
    let found = check(THREES);
    assert_eq!((&found["built_in"], &found["verdict"]), (&json!(false), &json!("rejected")));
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

/// These files are never regenerated either.
#[test]
fn certificates_of_format_version_2_still_check() {
    for (name, statement) in [
        ("4-antennas", "for 4 antennas, no design has 2 groups of sizes 6,6"),
        ("6-antennas", "for 6 antennas, no design has 3 groups of sizes 5,5,4"),
        ("indivisible", "for 3*2^70 antennas, no design has 143 groups of sizes 1×143"),
        ("by-cases", "for even a ≥ 2, no design has 2a+1 groups of sizes 2,2,1,…"),
    ] {
        let report =
            uwd(&format!("check tests/formats/certificate-2/{name}.cert --format json")).json();
        assert_eq!(report["files"][0]["certificate"]["statement"], statement);
        assert_eq!(report["rests_on"].is_null(), name == "by-cases");
    }
}

#[test]
fn bounds_have_evidence_on_both_sides() {
    both_snapshots_of("bound_settled", "bound --a 3 --lambda 5");
    snapshot_of("bound_by_blocks_json", "bound --a 2 --lambda 6 --format json");
    snapshot_of("bound_not_built", "bound --a 1024 --lambda 1000000");
    both_snapshots_of("bound_groups", "bound --antennas 6 --groups 3");
    snapshot_of("bound_groups_table", "bound --antennas 3,6,12 --groups 2..5");
    let four = uwd("bound --antennas 16 --groups 4 --format json").json();
    assert_eq!((&four["lambda"], &four["rate"]), (&json!(8), &json!("1")));
    assert_eq!(four["maximal_sizes"][0], json!([64, 1, 1, 1]));
    assert_eq!(four["maximal_rates"][0], "67/32");
    assert_eq!(uwd("bound --a 1 --lambda 9 --format json").json()["design"], Value::Null);
    assert_eq!(uwd("bound --a 2..3 --lambda 4 --format json").json()["bounds"][1]["upper"], 4);
}

#[test]
fn the_least_depth_says_what_it_rests_on() {
    both_snapshots_of("bound_depth", "bound --antennas 4 --symbols 16");
    snapshot_of("bound_depth_searched", "bound --antennas 6 --symbols 13");
    snapshot_of("bound_depth_json", "bound --antennas 6 --symbols 72 --format json");
    snapshot_of("bound_depth_table", "bound --a 1..3 --symbols 4,6,8");
    let table = uwd("bound --antennas 1 --symbols 1,2 --format json").json();
    for (cell, sizes) in [(0, json!([1])), (1, json!([1, 1]))] {
        has(&table["bounds"][cell], json!({"least_depth": 1, "sizes": sizes, "basis": "search"}));
    }
    assert_eq!(table["rests_on"]["theorems"], json!(["full_diversity_theorem"]));
}

#[test]
fn a_verdict_is_saved_for_coq_unless_coq_would_take_too_long() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof.v").display().to_string();
    let prove = |question: &str| {
        let arguments = question.split(' ').chain(["--out", &file]);
        uwd_with_input(&std::iter::once("prove").chain(arguments).collect::<Vec<_>>(), "")
    };
    let saved = || fs::read_to_string(&file).unwrap();
    assert_eq!(prove("--antennas 512 --sizes 9999,9999").code, 0);
    assert!(saved().contains("\n  unitary_design C 512 [:: 9999; 9999]."), "{}", saved());
    assert!(prove("--antennas 6 --sizes 5,4,5").stderr.contains("proofs/coq/check"));
    let before = saved();
    snapshot("prove_for_coq", &before.replace(env!("CARGO_PKG_VERSION"), "VERSION"));
    for (question, code, reason) in [
        ("--a 40 --sizes 3,3", 2, "Coq counts in unary"),
        ("--antennas 2 --sizes 1000000x100", 2, "Coq counts in unary"),
        ("--antennas 1998 --sizes 998003,998002", 2, "more than about a minute"),
        ("--antennas 6 --sizes 5,5,5 --fresh", 3, "Wrote nothing"),
    ] {
        let run = prove(question);
        assert!(run.code == code && run.stderr.contains(reason), "{question}: {}", run.stderr);
        assert_eq!(saved(), before);
    }
}

#[test]
fn the_table_in_the_docs_is_current() {
    let command = "bound --antennas 2..6,8,12,16,24,32,64 --lambda 1..12 --format markdown -v";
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
        ("bound --antennas 1..2^900 --lambda 1", "'1..2^900'", "limit of 400"),
        ("bound --antennas 4096 --groups 2", "on 4096 antennas", "limit of 1000000"),
        ("bound --antennas 6 --groups 0", "'0'", "from 1 to 4096 groups"),
        ("bound --antennas 6 --groups 2 --lambda 2", "--groups", "cannot be used with"),
        ("bound --antennas 6", "required", "--lambda"),
        ("bound --antennas 2 --symbols 9", "not 9", "from 1 to 8"),
        ("bound --antennas 2 --symbols 0", "'0'", "from 1 to 2N²"),
        ("bound --antennas 1025 --symbols 4", "on 1025 antennas", "limit of 1024"),
        ("bound --antennas 2 --symbols 4 --groups 2", "--groups", "cannot be used with"),
        ("prove --antennas 0 --sizes 1", "'0'", "from 1 to 2^1024"),
        ("prove --antennas 3*2^1023 --sizes 1", "past the limit", "from 1 to 2^1024"),
        ("prove --antennas 4 --a 2 --sizes 1", "--antennas", "cannot be used with"),
        ("check blocks:0:1", "blocks:0:1", "from 1 to 2^1024"),
        ("check blocks:6", "blocks:6", "as in blocks:6:5,5,4"),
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

#[test]
fn a_compressed_certificate_is_checked_by_either_path() {
    let cited = "proofs/supports/3-3-even.cert";
    let report = uwd(&format!("check {cited} {cited}.gz --format json")).json();
    let [built_in, stored] = [0, 1].map(|file| &report["files"][file]);
    assert_eq!(report["verdict"], "proved");
    assert!(built_in["built_in"] == true && stored["built_in"] == false);
    assert_eq!(built_in["certificate"], stored["certificate"]);

    let packed = std::fs::read(format!("{cited}.gz")).unwrap();
    let cut_short = uwd_with_input(&["check", "-"], &packed[..packed.len() - 4]);
    assert!(cut_short.code == 2 && cut_short.stderr.contains("cannot unpack"));

    let blanks = std::io::Read::take(std::io::repeat(b' '), 17 << 20);
    let mut huge = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(blanks, flate2::Compression::fast());
    std::io::copy(&mut encoder, &mut huge).unwrap();
    let too_large = uwd_with_input(&["check", "-"], huge);
    assert!(too_large.code == 2 && too_large.stderr.contains("unpacks to more than"));
}
