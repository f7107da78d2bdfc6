//! A verdict as a file for Coq, which proves it afresh and takes nothing from the kernel.

use crate::answers::computation::Computation;
use crate::answers::coq::CHECK;
use itertools::Itertools;

const SIZES_ON_A_LINE: usize = 8;

/// The numbers appear in the theorem alone, so that no comment can disagree with what is proved.
pub fn coq_claim(computation: &Computation) -> String {
    let Computation { antennas, sizes, fits } = computation;
    let (verdict, negation, meaning) = match fits {
        true => ("feasible", "", "Some"),
        false => ("infeasible", "~ ", "No"),
    };
    let mut lines = sizes.chunks(SIZES_ON_A_LINE).map(|line| line.iter().join("; "));
    let sizes = lines.join(";\n    ");
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "\
(* Written by uwd {version}. The proof that it builds on is the folder proofs/coq
   in the source of uwd, which `cargo install` does not install. With Coq 8.16
   and MathComp 1.15, run this in that source:

     {CHECK} PATH/TO/THIS/FILE.v

   Statement.v there defines the terms. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Uwd Require Import Statement Main.

(* {meaning} unitary design on this many antennas has groups of these sizes. *)
Theorem claim : forall C : numClosedFieldType,
  {negation}unitary_design C {antennas} [:: {sizes}].
Proof. apply: {verdict}_by_test. vm_compute. reflexivity. Qed.
"
    )
}
