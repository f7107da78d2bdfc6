(* An executable test of [fits]. With the number of blocks fixed, each group gets that number and *)
(* a bonus from the blocks it owns. The bonus is largest when all but one of those have size 1,   *)
(* so the test tries the ways to hand out the blocks and the rows that are left over.             *)
(*          fitsb n sizes == the test; fitsP proves it equivalent to fits n sizes                 *)
(*       bonus g blocks i == what group i gets beyond one weight for each block                   *)
(*           extra blocks == the sum of the blocks' sizes, less one for each block                *)
(*          gain g (b, e) == the bonus from one block of size e + 1 and b - 1 blocks of size 1    *)
(*       menu g need rows == the cheapest pairs (b, e) that gain need, with e <= rows             *)
(*   menu_from g lack e r == its pairs from e on, if one block of size e + 1 leaves that lack     *)
(*              halve t n == n / 2^t, if that is whole                                            *)
(* serve menus count rows == some choice from each menu stays within count blocks and rows rows   *)
From mathcomp Require Import all_ssreflect zify.
From Uwd Require Import Statement Shares.

Implicit Types (blocks : seq (nat * nat)) (choice : nat * nat).

Definition gain g choice :=
  if choice.1 is units.+1 then ((1 + odd g) * choice.2.+1 ^ 2).-1 + odd g * units else 0.

(* Numbers are unary, so squares are slow. Each further row takes its own gain off the lack. *)
Fixpoint menu_from g lack e rows : seq (nat * nat) :=
  if lack is 0 then [:: (1, e)] else
  let larger :=
    if rows is fewer.+1 then menu_from g (lack - (1 + odd g) * e.*2.+3) e.+1 fewer else [::] in
  if odd g then (lack.+1, e) :: larger else larger.

Definition menu g need rows :=
  if need is 0 then [:: (0, 0)] else menu_from g (need - odd g) 0 rows.

Fixpoint halve t n := if t is fewer.+1 then if odd n then None else halve fewer n./2 else Some n.

(* Unlike [has] and [&&], [if] stops early under vm_compute. *)
Fixpoint any {T : Type} (test : pred T) (s : seq T) :=
  if s is x :: rest then if test x then true else any test rest else false.

Fixpoint serve (menus : seq (seq (nat * nat))) (count rows : nat) :=
  if menus is choices :: rest then
    any (fun '(b, e) => if (b <= count) && (e <= rows) then serve rest (count - b) (rows - e)
                        else false) choices
  else true.

Definition fitsb (n : nat) (sizes : seq nat) : bool :=
  let g := size sizes in
  if g is 0 then n == 0 else if halve g.-1./2 n is Some m then
    let menus count := [seq menu g (size - count) (m - count) | size <- sizes] in
    any (fun count => serve (menus count) count (m - count)) (iota 0 m.+1)
  else false.

Lemma anyE T (test : pred T) s : any test s = has test s.
Proof. by elim: s => //= x s ->. Qed.

Lemma halveE t n : halve t n = if 2 ^ t %| n then Some (n %/ 2 ^ t) else None.
Proof.
elim: t n => [|t IH] n /=; first by rewrite dvd1n divn1.
have [odd_n|even_n] := boolP (odd n).
  by case: ifP => // /dvdn_odd/(_ odd_n); rewrite oddX.
by rewrite IH -[n in RHS]odd_double_half (negPf even_n) add0n expnS -mul2n dvdn_pmul2l // divnMl.
Qed.

Section Groups.
Variable g : nat.

Definition bonus blocks i := \sum_(b <- blocks | b.2 == i) ((1 + odd g) * b.1 ^ 2).-1.
Definition extra blocks := \sum_(b <- blocks) b.1.-1.
Let positive blocks := all (fun b => 0 < b.1) blocks.

Lemma share_bonus blocks i : positive blocks -> share g blocks i = size blocks + bonus blocks i.
Proof.
rewrite /bonus; elim: blocks => [|b blocks IH] /=; first by rewrite share_nil big_nil.
by case/andP=> b_gt0 /IH; rewrite share_cons big_cons => ->; case: ifP; nia.
Qed.

Lemma sum_extra blocks : positive blocks -> \sum_(b <- blocks) b.1 = size blocks + extra blocks.
Proof.
rewrite /extra; elim: blocks => [|b blocks IH] /=; first by rewrite !big_nil.
by case/andP=> b_gt0 /IH; rewrite !big_cons => ->; lia.
Qed.

(* Moving rows from a smaller block to a larger one loses nothing. *)
Lemma bonus_le_gain blocks i (own := [seq b <- blocks | b.2 == i]) :
  bonus blocks i <= gain g (size own, extra own).
Proof.
rewrite /bonus -big_filter -/own /extra; elim: own => [|[k owner] own]; rewrite ?big_nil //.
rewrite !big_cons /gain /=; move: (\sum_(b <- own) _) (\sum_(b <- own) _) => had e.
by case: (size own) (odd g) k => [|units] [] [|k] /=; lia.
Qed.

Lemma gain_attained choice i : exists blocks,
  [/\ all (fun b => (0 < b.1) && (b.2 == i)) blocks, size blocks = choice.1,
      extra blocks <= choice.2 & bonus blocks i = gain g choice].
Proof.
rewrite /bonus /extra; case: choice => [[|units] e]; first by exists [::]; rewrite !big_nil.
exists ((e.+1, i) :: nseq units (1, i)).
rewrite [in X in [/\ _, _, _ & X]]big_mkcond !big_cons !sum_nseq /= all_nseq size_nseq /gain /=.
by rewrite eqxx orbT; split=> //; lia.
Qed.

Let lack_next need e : need - gain g (1, e) - (1 + odd g) * e.*2.+3 = need - gain g (1, e.+1).
Proof. by rewrite /gain /=; case: odd; lia. Qed.

Let menuE need rows : 0 < need -> menu g need rows = menu_from g (need - gain g (1, 0)) 0 rows.
Proof. by case: need => // need _; rewrite /menu /gain /=; case: odd. Qed.

Let menu_fromE need e rows (lack := need - gain g (1, e)) :
  menu_from g lack e rows = if lack == 0 then [:: (1, e)] else nseq (odd g) (lack.+1, e) ++
    if rows is fewer.+1 then menu_from g (need - gain g (1, e.+1)) e.+1 fewer else [::].
Proof. by rewrite -lack_next -/lack; case: rows lack => [|rows] [|lack] //=; case: odd. Qed.

Lemma menu_from_sound need e rows choice :
  choice \in menu_from g (need - gain g (1, e)) e rows -> need <= gain g choice.
Proof.
elim/ltn_ind: rows e => rows IH e; rewrite menu_fromE.
case: ifP => [no_lack /[1!inE]/eqP-> //|_]; rewrite mem_cat => /orP[/nseqP[->]|].
  by rewrite /gain /=; case: odd; lia.
by case: rows IH => // rows; apply.
Qed.

Lemma menu_from_complete need first rows b e : first <= e <= first + rows ->
  need <= gain g (b.+1, e) ->
  exists2 choice, choice \in menu_from g (need - gain g (1, first)) first rows
                & (choice.1 <= b.+1) && (choice.2 <= e).
Proof.
move=> + need_le; elim/ltn_ind: rows first => rows IH first range; rewrite menu_fromE.
case: eqP => [_|lacks]; first by exists (1, first); rewrite ?inE //=; lia.
have [def_e|later] := eqVneq e first.
  exists ((need - gain g (1, first)).+1, first); rewrite ?mem_cat ?mem_nseq ?eqxx;
  by move: need_le lacks; rewrite def_e /gain /=; case: odd => //=; lia.
case: rows IH range => [|rows] IH range; first lia.
have [|choice in_menu cheaper] := IH rows (ltnSn _) first.+1; first lia.
by exists choice; rewrite // mem_cat in_menu orbT.
Qed.

Lemma menu_sound need rows choice : choice \in menu g need rows -> need <= gain g choice.
Proof. by have [-> //|/menuE->] := posnP need; apply: menu_from_sound. Qed.

Lemma menu_complete need rows b e : e <= rows -> need <= gain g (b, e) ->
  exists2 choice, choice \in menu g need rows & (choice.1 <= b) && (choice.2 <= e).
Proof.
have [->|/[dup] need_gt0 /menuE->] := posnP need; first by exists (0, 0).
by case: b => [_|b le_rows]; [rewrite leqNgt need_gt0 | apply: menu_from_complete].
Qed.

Variables (need : nat -> nat) (limit : nat).
Let menus groups := [seq menu g (need i) limit | i <- groups].

Lemma serve_sound groups count rows : serve (menus groups) count rows -> exists blocks,
  [/\ all (fun b => (0 < b.1) && (b.2 \in groups)) blocks, size blocks <= count,
      extra blocks <= rows & {in groups, forall i, need i <= bonus blocks i}].
Proof.
elim: groups count rows => [|i groups IH] count rows /=.
  by exists [::]; rewrite /extra big_nil.
rewrite anyE => /hasP[[b e] /menu_sound need_le]; case: andP => // -[le_b le_e].
case/IH=> others [others_ok others_size others_extra others_served].
have [own [own_ok /= own_size own_extra own_bonus]] := gain_attained (b, e) i.
exists (own ++ others); split.
- rewrite all_cat (sub_all _ own_ok) ?(sub_all _ others_ok) // => x /andP[->];
  by rewrite inE => ->; rewrite ?orbT.
- by rewrite size_cat; lia.
- by rewrite /extra big_cat /= -!/(extra _); lia.
move=> j; rewrite inE /bonus big_cat => /predU1P[->|/others_served/leq_trans-> //].
  by rewrite (leq_trans need_le) // -own_bonus leq_addr.
exact: leq_addl.
Qed.

Lemma serve_complete groups count rows blocks :
  uniq groups -> size blocks <= count -> extra blocks <= rows -> rows <= limit ->
  {in groups, forall i, need i <= bonus blocks i} -> serve (menus groups) count rows.
Proof.
elim: groups count rows blocks => [|i groups IH] count rows blocks //=.
case/andP=> i_new distinct le_count le_rows le_limit served.
have := leq_trans (served i (mem_head _ _)) (bonus_le_gain blocks i).
set own := filter _ _; pose others := @filter (nat * nat) (fun b => b.2 != i) blocks.
have sizeE : size blocks = @size (nat * nat) own + size others.
  by rewrite !size_filter count_predC.
have extraE : extra blocks = extra own + extra others.
  by rewrite /extra !big_filter; apply: bigID.
case/(menu_complete _ limit) => [|[b e] in_menu /= cheaper]; first lia.
rewrite anyE; apply/hasP; exists (b, e); rewrite // ifT; last lia.
apply: (IH _ _ others) => // [|||j j_in]; try lia.
rewrite (leq_trans (served j _)) ?inE ?j_in ?orbT // /bonus big_filter_cond.
apply/eq_leq/eq_bigl => x; case: eqP => [->|]; rewrite ?andbF // andbT.
by rewrite (memPn i_new).
Qed.
End Groups.

Lemma fitsP n sizes : reflect (fits n sizes) (fitsb n sizes).
Proof.
rewrite /fitsb /fits halveE; case def_g: (size sizes) => [|g'].
  apply: (iffP eqP) => [->|[[|b blocks] []]]; rewrite /= ?big_nil ?andbF //.
  by exists [::]; rewrite big_nil.
rewrite -def_g; set g := size sizes; set base := 2 ^ _; set m := n %/ base.
have menusE count : [seq menu g (size - count) (m - count) | size <- sizes] =
                    [seq menu g (nth 0 sizes i - count) (m - count) | i <- iota 0 g].
  by rewrite -[in LHS](mkseq_nth 0 sizes) -map_comp.
apply: (iffP idP) => [|[blocks [blocks_ok def_n served]]].
  case: ifP => // base_dvd; rewrite anyE => /hasP[count]; rewrite mem_iota menusE => le_count.
  case/serve_sound=> owned [owned_ok le_size le_extra served].
  have positive : all (fun b => 0 < b.1) owned by apply: sub_all owned_ok => b /andP[].
  exists (owned ++ nseq (m - size owned - extra owned) (1, 0)); split.
  - rewrite all_cat all_nseq /= {2}/g def_g orbT andbT.
    by apply: sub_all owned_ok => b; rewrite mem_iota.
  - rewrite big_cat sum_nseq sum_extra //= -[LHS](divnK base_dvd) mulnC -/m; congr (_ * _).
    by clearbody m; lia.
  move=> i lt_ig; rewrite -/(share g _ i) share_cat share_units share_bonus //.
  by have := served i; rewrite mem_iota => /(_ lt_ig); clearbody m; lia.
have positive : all (fun b => 0 < b.1) blocks by apply: sub_all blocks_ok => b /andP[].
have def_m : m = size blocks + extra blocks by rewrite /m def_n mulKn ?expn_gt0 ?sum_extra.
rewrite def_n dvdn_mulr // anyE; apply/hasP; exists (size blocks).
  by rewrite mem_iota def_m ltnS leq_addr.
rewrite menusE; apply: (serve_complete _ _ _ _ _ _ blocks); rewrite ?iota_uniq ?def_m ?addKn //.
by move=> i; rewrite mem_iota leq_subLR -share_bonus //; apply: served.
Qed.
