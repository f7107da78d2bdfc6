//! The kernel's rule `blocks`, the reports and the exported proofs, held against the proof in Coq.

use crate::common::{uwd, uwd_with_input};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

const LISTS: usize = 6000;

/// The script has Coq confirm that `Main.v` exports each theorem that it cites, as stated.
#[test]
fn every_theorem_that_a_report_names_is_exported_and_checked() {
    let mut named = BTreeSet::new();
    for (line, key) in [
        ("bound --antennas 2 --groups 1..5", "rests_on"),
        ("bound --antennas 2 --symbols 8", "rests_on"),
        ("prove --antennas 1000 --sizes 9999,9999", "rests_on"),
        ("check blocks:6:5,5,4", "rests_on"),
        ("verify --a 2", "also_in_coq"),
    ] {
        let basis = uwd(&format!("{line} --format json")).json()[key].take();
        let script = fs::read_to_string(basis["command"].as_str().unwrap()).unwrap();
        let main = fs::read_to_string("proofs/coq/Main.v").unwrap();
        for name in basis["theorems"].as_array().unwrap().iter().map(|name| name.as_str().unwrap())
        {
            let is_stated = main.contains(&format!("\nTheorem {name} "));
            assert!(is_stated && script.contains(&format!("'{name} : ")), "{name}");
            named.insert(name.to_owned());
        }
    }
    assert!(named.contains("block_theorem"));
}

/// The sizes that a random split gives, a little changed; now and then the antennas are changed too.
fn near_the_edge() -> impl Strategy<Value = (usize, Vec<usize>)> {
    let shares = prop::collection::vec((0usize..6, 0usize..4, -1isize..=2), 1..=7);
    (shares, 0usize..16).prop_filter_map("no rows, or too many", |(shares, twist)| {
        let (groups, c) = (shares.len(), 1 + shares.len() % 2);
        let rows: usize = shares.iter().map(|(size, units, _)| size + units / 2).sum();
        let count: usize = shares.iter().map(|&(size, units, _)| size.min(1) + units / 2).sum();
        let size = |&(size, units, change): &(usize, usize, isize)| {
            let gain = (c * size * size).saturating_sub(1) + (c - 1) * (units / 2);
            (count + gain).saturating_add_signed(change).max(1)
        };
        let antennas = match twist {
            0 => (rows << ((groups - 1) / 2)) + 1,
            1..=5 => (rows + 1) << ((groups - 1) / 2),
            _ => rows << ((groups - 1) / 2),
        };
        (1..=20).contains(&rows).then(|| (antennas, shares.iter().map(size).collect()))
    })
}

fn fits_in_the_kernel((antennas, sizes): &(usize, Vec<usize>)) -> bool {
    let (groups, sizes) = (sizes.len(), sizes.iter().join(","));
    let claim = format!("claim infeasible antennas {antennas} groups {groups} sizes {sizes}");
    let rejection = uwd::check_certificate(&format!("uwd-certificate 2\n{claim}\nblocks")).err();
    rejection
        .inspect(|found| assert!(found.to_string().contains("a split into blocks gives")))
        .is_some()
}

fn coqc(folder: &Path, file: &str) -> String {
    let mut command = Command::new("coqc");
    let output = command.args(["-w", "-all", "-Q", ".", "Uwd", file]).current_dir(folder).output();
    let output = output.expect("coqc must be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn fits_in_coq(cases: &[(usize, Vec<usize>)]) -> Vec<bool> {
    let folder = tempfile::tempdir().unwrap();
    for file in ["Statement.v", "Shares.v", "Decide.v"] {
        fs::copy(Path::new("proofs/coq").join(file), folder.path().join(file)).unwrap();
        coqc(folder.path(), file);
    }
    let batch = |batch: &[(usize, Vec<usize>)]| {
        let mut calls =
            batch.iter().map(|(n, sizes)| format!("fitsb {n} [:: {}]", sizes.iter().join("; ")));
        format!("Eval vm_compute in [:: {}].\n", calls.join("; "))
    };
    let imports = "From mathcomp Require Import all_ssreflect.\nFrom Uwd Require Import Decide.\n";
    let script = format!("{imports}{}", cases.chunks(200).map(batch).join(""));
    fs::write(folder.path().join("Cases.v"), script).unwrap();
    let printed = coqc(folder.path(), "Cases.v");
    printed.split(|c: char| !c.is_alphabetic()).filter_map(|word| word.parse().ok()).collect()
}

#[test]
#[ignore = "needs coq"]
fn the_kernel_and_coq_agree_near_the_edge() {
    let (strategy, mut runner) = (near_the_edge(), TestRunner::deterministic());
    let drawn = std::iter::repeat_with(|| strategy.new_tree(&mut runner).unwrap().current());
    let different =
        drawn.unique_by(|(n, sizes)| (*n, sizes.iter().copied().sorted().collect_vec()));
    let cases = different.take(LISTS).collect_vec();
    let verdicts = fits_in_coq(&cases);
    for (case, &fits) in cases.iter().zip_eq(&verdicts) {
        assert_eq!(fits_in_the_kernel(case), fits, "{case:?}");
    }
    let kinds = cases.iter().zip(verdicts).counts_by(|(case, fits)| (case.1.len() % 2, fits));
    println!("by the parity of the groups, and whether they fit: {kinds:?}");
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count > LISTS / 8), "{kinds:?}");
}

/// One run of the documented command, since each run builds the whole proof.
#[test]
#[ignore = "needs coq"]
fn coq_accepts_exported_verdicts_and_rejects_them_with_false_sizes() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let verdicts = [
        ("yes.v", "6", "4,4,4", "feasible"),
        ("no.v", "6", "5,5,4", "infeasible"),
        ("large-yes.v", "256", "16385,16385", "feasible"),
        ("large-no.v", "256", "16386,16385", "infeasible"),
        ("many groups.v", "4", "1x100", "infeasible"),
    ];
    for (name, antennas, sizes, _) in verdicts {
        let arguments = ["prove", "--antennas", antennas, "--sizes", sizes, "--out", &path(name)];
        assert_eq!(uwd_with_input(&arguments, "").code, 0);
    }
    let edits = [
        ("false-yes.v", "yes.v", "4; 4; 4", "5; 5; 4"),
        ("false-no.v", "no.v", "5; 5; 4", "4; 4; 4"),
    ];
    for (name, original, sizes, false_sizes) in edits {
        let text = fs::read_to_string(path(original)).unwrap();
        fs::write(path(name), text.replace(sizes, false_sizes)).unwrap();
    }
    let names = verdicts.iter().map(|case| case.0).chain(edits.iter().map(|case| case.0));
    let output = Command::new("proofs/coq/check").args(names.map(path)).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(1), "{text}");
    for (name, _, _, verdict) in verdicts {
        assert!(text.contains(&format!("/{name}: {verdict}, proved with no axiom")), "{text}");
    }
    assert!(text.contains("~ unitary_design C 6 [:: 5; 5; 4]"), "{text}");
    for (name, ..) in edits {
        assert!(text.contains(&format!("Coq rejects {}", path(name))), "{text}");
    }
    assert_eq!(text.matches(r#"Unable to unify "true" with "false""#).count(), 2, "{text}");
}
