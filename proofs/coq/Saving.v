(* The largest saving of sizes that fit. Leave out a group whose blocks have the most rows beyond *)
(* their first: what the other groups get bounds the saving.                                      *)
(*      owned blocks i == the number of blocks that group i owns                                  *)
(*    surplus blocks i == the rows of those blocks, less one for each                             *)
(*  others g blocks top == what the blocks give all of the g groups but top                       *)
From mathcomp Require Import all_ssreflect zify.
From Uwd Require Import Statement Shares Equal.

Implicit Types (blocks : seq (nat * nat)) (sizes : seq nat).

Definition owned blocks i := \sum_(b <- blocks | b.2 == i) 1.
Definition surplus blocks i := \sum_(b <- blocks | b.2 == i) b.1.-1.
Definition others g blocks (top : 'I_g) := \sum_(i < g | i != top) share g blocks i.

Lemma share_le g blocks i (e := surplus blocks i) :
  share g blocks i <= size blocks + odd g * owned blocks i + (1 + odd g) * (e * (e + 2)).
Proof.
rewrite {}/e /owned /surplus; elim: blocks => [|[k owner] blocks]; first by rewrite share_nil.
rewrite share_cons !big_cons /=; move: (share _ _ _) (\sum_(b <- _ | _) 1) => had count.
by move: (\sum_(b <- _ | _) _) => e; case: (owner == i) (odd g) k => [] [] [|k] /=; lia.
Qed.

Lemma surplus_owned blocks i : owned blocks i = 0 -> surplus blocks i = 0.
Proof.
rewrite /owned /surplus; elim: blocks => [|b blocks]; rewrite ?big_nil // !big_cons.
by case: ifP.
Qed.

Lemma saving_le_others sizes blocks top :
  (forall i, i < size sizes -> nth 0 sizes i <= share (size sizes) blocks i) ->
  saving sizes <= others (size sizes) blocks top.
Proof.
move=> served; rewrite /saving leq_subLR sumnE foldrE.
rewrite [leqLHS](big_nth 0) [X in _ <= X + _](big_nth 0) !big_mkord (bigD1 top) //=.
by apply: leq_add; [apply: (leq_bigmax top) | apply: leq_sum => i _; apply: served].
Qed.

Lemma means_le e rest bound :
  e = 0 \/ e + rest <= bound.+1 -> 4 * (e.+1 * rest) <= 4 * (e + rest) + bound ^ 2.
Proof.
case: rest => [|rest] [->|]; rewrite ?muln0 ?mul1n ?leq_addr // addnS ltnS -leq_sqr.
by have [means _] := nat_AGM2 e rest; lia.
Qed.

Section Cut.
Variables (g : nat) (blocks : seq (nat * nat)).
Hypothesis blocks_ok : all (fun b => (0 < b.1) && (b.2 < g)) blocks.
Let rows := \sum_(b <- blocks) b.1.

Let sum_by_owner (F : nat * nat -> nat) :
  \sum_(i < g) \sum_(b <- blocks | b.2 == i) F b = \sum_(b <- blocks) F b.
Proof.
rewrite (exchange_big_dep xpredT) //=; apply: eq_big_seq => b /(allP blocks_ok)/andP[_ lt_owner].
by rewrite (big_pred1 (Ordinal lt_owner)) // => i; rewrite eq_sym.
Qed.

Lemma sum_owned : \sum_(i < g) owned blocks i = size blocks.
Proof. by rewrite sum_by_owner sum1_size. Qed.

Lemma sum_surplus : size blocks + \sum_(i < g) surplus blocks i = rows.
Proof.
rewrite sum_by_owner -sum1_size -big_split; apply: eq_big_seq => b /(allP blocks_ok) /=; lia.
Qed.

Lemma others_le (top : 'I_g) (rest := \sum_(i < g | i != top) surplus blocks i) :
  (forall i : 'I_g, surplus blocks i <= surplus blocks top) ->
  others g blocks top <= (g.-1 + odd g) * size blocks + 3 * (surplus blocks top).+1 * rest.
Proof.
move=> top_max; set e := surplus blocks top.
have each (i : 'I_g) : i != top ->
    share g blocks i <= size blocks + odd g * owned blocks i + 3 * e.+1 * surplus blocks i.
  move=> _; apply: leq_trans (share_le g blocks i) _; rewrite leq_add2l.
  by move: (surplus blocks i) (top_max i); rewrite -/e; case: (odd g) => -[|x] /=; nia.
apply: leq_trans (leq_sum _ each) _; rewrite !big_split -!big_distrr /= leq_add2r mulnDl.
rewrite sum_nat_const cardC1 card_ord leq_add2l leq_mul // -sum_owned [leqRHS](bigD1 top) //.
exact: leq_addl.
Qed.

(* For three groups or more, where g.-1 + odd g is 2t + 1. *)
Lemma many_groups_others : 2 < g ->
  exists top, 4 * others g blocks top <= 4 * (g.-1 + odd g) * rows + 3 * (rows - 2) ^ 2.
Proof.
move=> many; have first_group : 'I_g := Ordinal many.
have [top _ top_max] := @arg_maxnP _ first_group xpredT (fun i => surplus blocks i) isT.
exists top; have := others_le top (fun i => top_max i isT).
have := sum_surplus; have := surplus_owned blocks top; have := sum_owned.
rewrite (bigD1 top) //= [X in _ + X = rows](bigD1 top) //=.
move: (surplus _ _) (\sum_(i < g | _) surplus _ _) => e rest countE owns rowsE.
have /means_le : e = 0 \/ e + rest <= (rows - 2).+1 by lia.
have : 3 * (e + rest) <= (g.-1 + odd g) * (e + rest) by rewrite leq_mul //; lia.
by move: (g.-1 + odd g) (rows - 2) => factor bound; rewrite -rowsE; clear; lia.
Qed.
End Cut.

Lemma most_saving_ge n : n./2 ^ 2 + 1 + odd n <= most_saving n.
Proof. by rewrite /most_saving; do 2![case: eqP => [->|_] //]. Qed.

(* The smaller surplus e has 2e + 2 <= n, unless it is 0, and its group gets at most n + e^2. *)
Lemma two_groups_others blocks : all (fun b => (0 < b.1) && (b.2 < 2)) blocks ->
  exists top, others 2 blocks top <= most_saving (\sum_(b <- blocks) b.1).
Proof.
move=> blocks_ok; have := sum_surplus _ _ blocks_ok; have := sum_owned _ _ blocks_ok.
rewrite !big_ord_recl !big_ord0 /= /bump /= !addn0.
move: (\sum_(b <- blocks) b.1) => n countE rowsE.
suff smaller i j : i + j = 1 -> surplus blocks i <= surplus blocks j ->
    share 2 blocks i <= most_saving n.
  have [le|/ltnW le] := leqP (surplus blocks 0) (surplus blocks 1); [exists ord_max | exists ord0];
  by rewrite /others big_mkcond !big_ord_recl big_ord0 /= !addn0 ?add0n; apply: smaller le.
move=> ij le_ij; apply: leq_trans (share_le 2 blocks i) (leq_trans _ (most_saving_ge n)).
have [le_half le_rows] : surplus blocks i <= n./2.-1 /\ size blocks + 2 * surplus blocks i <= n.
  have := surplus_owned blocks 0; have := surplus_owned blocks 1.
  by case: i j ij le_ij => [|[|i]] [|[|j]] //; lia.
move: le_half le_rows; rewrite -{2}[n]odd_double_half -leq_sqr /=.
by move: (surplus _ _) (odd n : nat) (n./2) => e parity [|half]; clear; lia.
Qed.

Lemma many_groups_most t m saved : 0 < t -> 0 < m ->
  4 * saved <= 4 * (2 * t + 1) * m + 3 * (m - 2) ^ 2 -> saved <= most_saving (2 ^ t * m).
Proof.
case: t => // t _ m_gt0 saved_le.
have [[t0 [m1|m2]]|large] : t = 0 /\ (m = 1 \/ m = 2) \/ (0 < t \/ 2 < m) by lia.
- by rewrite t0 m1 /most_saving /= in saved_le *; lia.
- by rewrite t0 m2 /most_saving /= in saved_le *; lia.
apply: leq_trans (most_saving_ge _); apply: leq_trans (leq_addr _ _).
rewrite (expnS 2) -mulnA mul2n doubleK.
apply: (@leq_trans ((t.+1 * m) ^ 2 + 1)); last by rewrite leq_add2r leq_sqr leq_mul // ltn_expl.
rewrite -(@leq_pmul2l 4) //; apply: leq_trans saved_le _.
have -> : 4 * (2 * t.+1 + 1) * m = 8 * (t.+1 * m) + 4 * m by lia.
case: t large => [|t] large; first by rewrite mul1n -(@subnK 3 m) ?addn3 ?subn2 /=; lia.
have /subnK<- : 2 * m <= t.+2 * m by rewrite leq_mul.
move: (_ - 2 * m) => more; have := leq_pmulr more m_gt0.
by case: m m_gt0 {large} => [|[|m]] // _; rewrite subn2 /=; lia.
Qed.

Theorem saving_le_most n sizes : 0 < n -> fits n sizes -> saving sizes <= most_saving n.
Proof.
move=> n_gt0 [blocks [blocks_ok def_n /saving_le_others saving_le]].
have [many|] := ltnP 2 (size sizes).
  have [top bound] := many_groups_others _ _ blocks_ok many.
  move: n_gt0 (saving_le top) bound; rewrite def_n muln_gt0 => /andP[_ rows_gt0].
  have -> : (size sizes).-1 + odd (size sizes) = 2 * (size sizes).-1./2 + 1 by lia.
  by move=> le bound; apply/(leq_trans le)/many_groups_most => //; lia.
case: sizes blocks_ok def_n saving_le => [|a [|b []]] // blocks_ok -> saving_le _.
  by rewrite /saving /= maxn0 addn0 subnn.
have [top bound] := two_groups_others _ blocks_ok.
by rewrite mul1n; apply: leq_trans (saving_le top) bound.
Qed.

(* Each group owns a block of size n/2, and a row that is left over is a block for both. *)
Lemma fits_halves n (size := n./2 ^ 2 + 1 + odd n) : 1 < n -> fits n [:: size; size].
Proof.
move=> n_gt1; exists ([:: (n./2, 0); (n./2, 1)] ++ nseq (odd n) (1, 0)); split.
- by rewrite /= all_nseq /=; lia.
- by rewrite /= !big_cons sum_nseq /=; lia.
by case=> [|[]] //= _; rewrite !big_cons sum_nseq /size /=; lia.
Qed.

Theorem most_saving_attained n : 1 < n ->
  exists sizes, [/\ all (leq 1) sizes, fits n sizes & saving sizes = most_saving n].
Proof.
move=> n_gt1; rewrite /most_saving; case: eqP => [->|_].
  by exists (nseq 4 1); split=> //; apply: (fits_unit_blocks 4 1 1).
case: eqP => [->|_].
  by exists (nseq 4 2); split=> //; apply: (fits_unit_blocks 4 2 2).
by eexists; split; [| exact: fits_halves |]; rewrite /saving /=; lia.
Qed.
