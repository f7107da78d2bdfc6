//! `proofs/coq/check` fails on a proof that assumes anything.
//!
//! The script runs beside a miniature development, whose statements are trivial and quick to build.

use std::fs;
use std::path::Path;
use std::process::Command;

const STATEMENT: &str = "
Definition fits (n sizes : nat) := True.
Definition block_statement := 1 + 1 = 2.
Definition most_groups_statement := True.
Definition same_sizes_statement := True.
Definition full_diversity_statement := True.
Definition saving_statement := True.
Definition unitary_design (C n sizes : nat) := n = sizes.
Definition full_rank_statement (g : nat) := True.
";

const DECIDE: &str = "Definition fitsb (n sizes : nat) := true.\n";

const MAIN: &str = "
From mathcomp Require ssrnat.
From Uwd Require Import Statement Decide Step.
Definition block_theorem := step.
Definition most_groups_theorem := I.
Definition fits_test (n sizes : nat) := Bool.ReflectT _ I.
Definition full_rank_theorem (g : nat) (_ : is_true (ssrnat.leq 3 g)) := I.
Definition two_group_theorem := I.
Definition one_group_theorem := I.
Definition same_sizes_theorem := I.
Definition full_diversity_theorem := I.
Definition saving_theorem := I.
";

const PROVED: &str = "Lemma step : 1 + 1 = 2. Proof. reflexivity. Qed.\n";

/// The exit code and output of the script, when `step` is the file that the block theorem rests on.
/// A `claim` is saved in another folder, and given to the script by a relative path.
fn check(name: &str, step: &str, claim: Option<&str>) -> (i32, String) {
    let real = Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs/coq");
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("coq check {name}"));
    fs::create_dir_all(&copy).unwrap();
    for file in ["check", "_CoqProject"] {
        fs::copy(real.join(file), copy.join(file)).unwrap();
    }
    let sources = [("Statement.v", STATEMENT), ("Decide.v", DECIDE), ("Step.v", step)];
    for (file, text) in sources.into_iter().chain([("Main.v", MAIN)]) {
        fs::write(copy.join(file), text).unwrap();
    }
    let elsewhere = tempfile::tempdir().unwrap();
    let mut command = Command::new("bash");
    command.arg(copy.join("check")).current_dir(&elsewhere);
    if let Some(claim) = claim {
        let text = format!("From Uwd Require Import Statement.\n{claim}\n");
        fs::write(elsewhere.path().join("proof.v"), text).unwrap();
        command.arg("proof.v");
    }
    let output = command.output().unwrap();
    assert_eq!(fs::read_dir(&copy).unwrap().count(), 6, "the script left files behind");
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

fn assert_fails(name: &str, step: &str, reason: &str) {
    let (code, text) = check(name, step, None);
    assert_eq!(code, 1, "{text}");
    assert!(text.contains(&format!("check failed: {reason}")), "{text}");
}

#[test]
#[ignore = "needs Coq"]
fn a_whole_proof_passes() {
    let (code, text) = check("whole", PROVED, None);
    assert_eq!(code, 0, "{text}");
    assert_eq!(text.matches(": Closed under the global context").count(), 9, "{text}");
}

#[test]
#[ignore = "needs Coq"]
fn a_theorem_that_rests_on_an_axiom_fails() {
    let reason = "block_theorem rests on assumptions:\nAxioms:\nStep.step :";
    assert_fails("axiom", "Axiom step : 1 + 1 = 2.\n", reason);
}

#[test]
#[ignore = "needs Coq"]
fn an_admitted_lemma_fails_even_if_nothing_uses_it() {
    let step = format!("{PROVED}Lemma spare : False. Admitted.\n");
    let reason = "these are assumed, admitted or unchecked:\n    Uwd.Step.spare";
    assert_fails("admitted", &step, reason);
}

#[test]
#[ignore = "needs Coq"]
fn a_proof_of_another_statement_fails() {
    let reason = "Main.v does not prove a cited theorem as stated";
    assert_fails("another", "Definition step := I.\n", reason);
}

#[test]
#[ignore = "needs Coq"]
fn a_wrong_proof_fails() {
    assert_fails("wrong", &PROVED.replace("= 2", "= 3"), "the proof does not compile");
}

#[test]
#[ignore = "needs Coq"]
fn a_claim_passes_only_if_it_is_a_verdict_and_assumes_nothing() {
    let proved = "Theorem claim : forall C, unitary_design C 1 1. Proof. reflexivity. Qed.";
    let refuted = "Theorem claim : forall C, ~ unitary_design C 1 2. Proof. discriminate. Qed.";
    let admitted = "Theorem claim : forall C, unitary_design C 1 2. Admitted.";
    let redefined = |meaning: &str| {
        format!("Definition unitary_design (C n sizes : nat) := {meaning}. {proved}")
    };
    for (claim, expected, words) in [
        (proved, 0, "proof.v: feasible, proved with no axiom"),
        (refuted, 0, "proof.v: infeasible, proved with no axiom"),
        (admitted, 1, "check failed: proof.v rests on assumptions"),
        (&redefined("7 = 7"), 0, ", unitary_design C 7 7"),
        (&redefined("true = true"), 1, "check failed: proof.v has no claim"),
        ("", 1, "check failed: proof.v has no claim"),
    ] {
        let (code, text) = check("claim", PROVED, Some(claim));
        assert!(code == expected && text.contains(words), "{claim}: {text}");
    }
}

#[test]
fn a_missing_file_is_bad_usage() {
    let output = Command::new("bash").args(["proofs/coq/check", "missing.v"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot read missing.v"));
}
