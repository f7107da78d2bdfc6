(* Full diversity. Its weights are invertible. Conversely a unitary design gains it when weight k *)
(* of each group is scaled by M^k, since the top term of a difference then outweighs the others.  *)
(*   overlap v A B == twice the real inner product of the rows v A^H and v B^H                    *)
(*      spread M W == the design W, with weight k of each group scaled by M^k                     *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From Uwd Require Import Statement Adjoint Weights Designs.
Import Order.Theory GRing.Theory Num.Theory.

Set Implicit Arguments.
Unset Strict Implicit.

Lemma digits_lt_power M d (digit : nat -> nat) :
  (forall k, digit k < M) -> \sum_(k < d) M ^ k * digit k < M ^ d.
Proof.
move=> small; elim: d => [|d IH]; rewrite ?big_ord0 // big_ord_recr expnS /=.
by rewrite [_ * digit d]mulnC (leq_trans _ (leq_mul (small d) (leqnn _))) // mulSn ltn_add2r.
Qed.

Local Open Scope ring_scope.

Section Diversity.
Variables (C : numClosedFieldType) (n : nat).
Implicit Types (A B : 'M[C]_n) (W : nat -> nat -> 'M[C]_n).

Lemma top_digit_eq0 M d (z : nat -> int) (r : nat -> C) :
  (forall k, absz (z k) < M)%N -> 0 < r d -> (forall k, (k < d)%N -> `|r k| <= r d) ->
  \sum_(k < d.+1) r k *+ M ^ k *~ z k = 0 -> z d = 0.
Proof.
move=> small r_gt0 r_le; rewrite big_ord_recr /= => /eqP; rewrite addr_eq0 => /eqP sumE.
have termE k : `|r k *+ M ^ k *~ z k| = `|r k| *+ (M ^ k * absz (z k)).
  by case: (z k) => m; rewrite ?NegzE ?mulrNz ?normrN -pmulrn !normrMn -mulrnA.
have : r d *+ (M ^ d * absz (z d)) <= r d *+ (\sum_(k < d) M ^ k * absz (z k)).
  rewrite -{1}(gtr0_norm r_gt0) -termE -normrN -sumE -sumrMnr.
  apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => k _.
  by rewrite termE ler_muln2r r_le ?orbT.
rewrite ler_pmuln2l // => /leq_ltn_trans/(_ (digits_lt_power d small)).
by case: (z d) => [[|m]|m] //=; lia.
Qed.

Section Overlap.
Variable v : 'rV[C]_n.

Definition overlap A B := \tr (v *m (A^H *m B + B^H *m A) *m v^H).

Lemma overlapC A B : overlap A B = overlap B A.
Proof. by rewrite /overlap addrC. Qed.

Lemma overlapE A B : overlap A B = dot (v *m A^H) (v *m B^H) + dot (v *m B^H) (v *m A^H).
Proof. by rewrite /overlap /dot mulmxDr mulmxDl mxtraceD !adjmxM !adjmxK !mulmxA. Qed.

Lemma overlap_is_additive A : additive (overlap A).
Proof.
move=> B D; rewrite /overlap adjmxB (mulmxBr A^H) (mulmxBl B^H) addrACA -opprD.
by rewrite mulmxBr mulmxBl raddfB.
Qed.
Canonical overlap_additive A := Additive (overlap_is_additive A).

Lemma overlap_orthogonal A B : orthogonal A B -> overlap A B = 0.
Proof. by rewrite /overlap => ->; rewrite mulmx0 mul0mx mxtrace0. Qed.

Lemma overlap_unitary A : unitary A -> overlap A A = dot v v *+ 2.
Proof. by rewrite /overlap => ->; rewrite mulmxDr mulmx1 mulmxDl mxtraceD. Qed.

Lemma overlap_le A B : unitary A -> unitary B -> overlap A B <= dot v v *+ 2.
Proof.
move=> /overlap_unitary AA /overlap_unitary BB.
have : 0 <= overlap (A - B) (A - B) by rewrite overlapE addr_ge0 ?dot_ge0.
rewrite raddfB /= !(overlapC (A - B)) !raddfB /= AA BB (overlapC B) opprK addrC.
by rewrite [- _ + _]addrC -mulr2n pmulrn_lge0 // subr_ge0.
Qed.

Lemma overlap_norm_le A B : unitary A -> unitary B -> `|overlap A B| <= dot v v *+ 2.
Proof.
move=> unitaryA unitaryB; have upper := overlap_le unitaryA unitaryB.
rewrite real_ler_norml; last by rewrite (ler_real upper) rpredMn // ger0_real ?dot_ge0.
by rewrite upper andbT ler_oppl -raddfN; apply/overlap_le/unitaryN.
Qed.

Lemma digits_eq0 M d (z : nat -> int) (w : nat -> 'M[C]_n) :
  v != 0 -> (forall k, absz (z k) < M)%N -> (forall k, (k < d)%N -> unitary (w k)) ->
  (forall l, (l < d)%N -> \sum_(k < d) overlap (w l) (w k) *+ M ^ k *~ z k = 0) ->
  forall k, (k < d)%N -> z k = 0.
Proof.
move=> v_neq0 small; elim: d => // d IH w_unitary sums0.
have top_unitary := w_unitary d (ltnSn d).
have top0 : z d = 0.
  apply: (top_digit_eq0 (r := fun k => overlap (w d) (w k)) small _ _ (sums0 d _)) => //.
    by rewrite overlap_unitary // pmulrn_lgt0 // dot_gt0.
  by move=> k /ltnW/w_unitary; rewrite overlap_unitary //; apply: overlap_norm_le.
move=> k; rewrite ltnS leq_eqVlt => /predU1P[-> //|]; apply: IH => l /ltnW; first exact: w_unitary.
by move/sums0; rewrite big_ord_recr /= top0 addr0.
Qed.
End Overlap.

Variables (sizes : seq nat) (M : nat).
Hypothesis M_gt1 : (1 < M)%N.

Definition spread W i k := W i k *+ M ^ k.

Lemma spread_orthogonal W : orthogonal_groups C n sizes W -> orthogonal_groups C n sizes (spread W).
Proof.
move=> W_orthogonal i j k l ij ik jl; rewrite /spread -!scaler_nat.
apply/orthogonalZ/orthogonalC/orthogonalZ/orthogonalC; rewrite ?realn //.
exact: W_orthogonal.
Qed.

Lemma spread_independent W : independent C n sizes W -> independent C n sizes (spread W).
Proof.
move=> W_free x x_real sum0 i k ik.
have /eqP : x i k *+ M ^ k = 0.
  apply: (W_free (fun i k => x i k *+ M ^ k)) ik => [j l|]; first exact: rpredMn.
  by rewrite -[RHS]sum0; do 2!apply: eq_bigr => ? _; rewrite -scalerMnl scalerMnr.
by rewrite mulrn_eq0 expn_eq0 (gtn_eqF (ltnW M_gt1)) => /eqP.
Qed.

Lemma spread_full_diversity W : unitary_weights C n sizes W -> orthogonal_groups C n sizes W ->
  full_diversity C n sizes (spread W) M.
Proof.
move=> W_unitary W_orthogonal z small [i [k [ik z_neq0]]]; set D := \sum_(j < _) _.
rewrite -unitmx_adj -row_free_unit; apply: inj_row_free => v vD0; apply: contraNeq z_neq0 => v_neq0.
apply/eqP/(digits_eq0 v_neq0 (small i) (W_unitary i) _ ik) => l il.
have : overlap v (W i l) D = 0 by rewrite overlapE vD0 dot0l dot0r addr0.
rewrite raddf_sum (bigD1 (Ordinal (weight_group_lt ik))) //= [X in _ + X]big1 ?addr0 => [|j ji].
  by move=> sum0; rewrite -[RHS]sum0 raddf_sum; apply: eq_bigr => m _; rewrite raddfMz raddfMn.
rewrite raddf_sum big1 // => m _; rewrite raddfMz raddfMn /= overlapC overlap_orthogonal.
  by rewrite mul0rn mul0rz.
exact: W_orthogonal ji (ltn_ord m) il.
Qed.

(* Two codewords can differ by a single step in a single symbol. *)
Lemma full_diversity_unit W i k :
  full_diversity C n sizes W M -> is_weight sizes i k -> W i k \in unitmx.
Proof.
move=> diverse ik; pose z j l : int := (j == i) && (l == k).
have <- : \sum_(j < size sizes) \sum_(l < nth 0%N sizes j) W j l *~ z j l = W i k.
  rewrite (bigD1 (Ordinal (weight_group_lt ik))) //= (bigD1 (Ordinal ik)) //= /z !eqxx.
  rewrite !big1 ?addr0 // => j; rewrite -val_eqE => /negPf/= -> //.
  by rewrite big1.
apply: diverse => [j l|]; last by exists i, k; rewrite /z !eqxx.
exact: leq_ltn_trans (leq_b1 _) M_gt1.
Qed.

Lemma full_diversity_full_rank W :
  all (leq 1) sizes -> full_diversity C n sizes W M -> full_rank_groups C n sizes W.
Proof.
move=> /(all_nthP 0%N) positive diverse i /positive first_weight.
have [x x_real sumE] := weight_in_group W first_weight.
by exists x; rewrite // -sumE; apply: full_diversity_unit.
Qed.
End Diversity.
