(* The theorems. Statement.v says what they mean, and ./check that they assume nothing.           *)
From mathcomp Require Import all_ssreflect all_algebra.
From Uwd Require Import Statement Decide Sufficiency Necessity Equal.
From Uwd Require Import OneGroup TwoGroups FullRank Diversity Saving.

(* A unitary design exists exactly when its sizes fit into blocks. *)
Theorem block_theorem : block_statement.
Proof.
move=> C n sizes some_group positive; split; last exact: fits_unitary.
by case=> W []; apply: unitary_fits.
Qed.

(* The most groups of 1 to 8 weights on 2^a antennas. *)
Theorem most_groups_theorem : most_groups_statement.
Proof. exact: most_groups_rows block_theorem. Qed.

(* The program fitsb decides whether sizes fit. *)
Theorem fits_test n sizes : reflect (fits n sizes) (fitsb n sizes).
Proof. exact: fitsP. Qed.

(* The bound holds without unitary weights, if each group spans an invertible matrix. *)
Theorem one_group_theorem : full_rank_statement 1.
Proof. exact: one_group_fits. Qed.

Theorem two_group_theorem : full_rank_statement 2.
Proof. exact: two_groups_fit. Qed.

Theorem full_rank_theorem : forall g, 2 < g -> full_rank_statement g.
Proof. exact: full_rank_fits. Qed.

(* So unitary weights cost no rate. *)
Theorem same_sizes_theorem : same_sizes_statement.
Proof.
move=> C n sizes W some_group positive *; apply: fits_unitary.
suff bound : full_rank_statement (size sizes) by apply: (bound C n sizes W).
case: (size sizes) some_group => [|[|[|g]]] // _.
- exact: one_group_theorem.
- exact: two_group_theorem.
exact: full_rank_theorem.
Qed.

(* A full-diversity code exists, for any PAM size, exactly when its sizes fit into blocks. *)
Theorem full_diversity_theorem : full_diversity_statement.
Proof.
move=> C n sizes M M_gt1 some_group positive; rewrite -(block_theorem C) //.
split=> [[W [/(full_diversity_full_rank M_gt1 positive)]]|[W [W_unitary W_orthogonal W_free]]].
  exact: same_sizes_theorem.
exists (spread M W); split.
- exact: spread_full_diversity.
- exact: spread_orthogonal.
exact: spread_independent.
Qed.

(* The most symbols that groups can take out of a joint search. *)
Theorem saving_theorem : saving_statement.
Proof.
move=> n n_gt1; split; last exact: most_saving_attained.
by move=> sizes _; apply/saving_le_most/ltnW.
Qed.

(* The files that `uwd prove` writes apply one of these two, and have Coq compute its premise. *)
Theorem feasible_by_test n sizes : [&& 0 < size sizes, all (leq 1) sizes & fitsb n sizes] = true ->
  forall C, unitary_design C n sizes.
Proof. by case/and3P=> some_group positive /fits_test fit C; apply/block_theorem. Qed.

Theorem infeasible_by_test n sizes :
  [&& 0 < size sizes, all (leq 1) sizes & ~~ fitsb n sizes] = true ->
  forall C, ~ unitary_design C n sizes.
Proof.
by case/and3P=> some_group positive /fits_test unfit C /(block_theorem C _ _ some_group positive).
Qed.
