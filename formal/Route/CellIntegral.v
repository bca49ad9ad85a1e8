(** The function f of lemma-19 and theorem-6 in docs/rules/paper.md: where it rises, and bounds for its values. *)

From Coq Require Import Reals QArith Psatz Factorial.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex LogIntegral ExpSeries Numerics.
Open Scope R_scope.

(** Li(x) - x/log x at log x = L. *)
Definition Li_excess (L : R) : R := Li (exp L) - exp L / L.
Definition cell_mean (L1 L : R) : R := L / exp L * (Li_excess L - Li_excess L1).

Lemma Li_excess_derive L : 0 < L -> is_derive Li_excess L (exp L / L ^ 2).
Proof.
  intros h. assert (1 < exp L) as d%Li_derive by (rewrite <- exp_0; now apply exp_increasing). rewrite ln_exp in d.
  unfold Li_excess. auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. field. lra.
Qed.

Lemma below_primitive U U' a b : 0 < a <= b -> (forall u, a <= u <= b -> is_derive U u (U' u) /\ exp u / u ^ 2 <= U' u) ->
  Li_excess b - Li_excess a <= U b - U a.
Proof.
  intros ab h. apply (slower Li_excess U (fun u => exp u / u ^ 2) U'); [lra|]. intros u hu.
  split; [apply Li_excess_derive; lra | now apply h].
Qed.

Section Peak.
Variable L1 : R.
Hypothesis above_one : 1 < L1.
Let l := ln L1.
Let top := L1 + l.
Let l_pos : 0 < l.
Proof. now apply ln_positive. Qed.

(** It has the sign of the derivative of f. *)
Let rise L := exp L / (L * (L - 1)) - (Li_excess L - Li_excess L1).

Let rise_at_top : 0 <= rise top.
Proof.
  set (b := (L1 + top) / L1 ^ 2). assert (L1 < top) by (unfold top; lra).
  assert (h : Li_excess top - Li_excess L1 <= exp top * (1 + b * (top - top) + b) / top ^ 2 - exp L1 * (1 + b * (top - L1) + b) / top ^ 2).
  { apply (below_primitive (fun u => exp u * (1 + b * (top - u) + b) / top ^ 2) (fun u => exp u * ((1 + b * (top - u)) / top ^ 2))); [lra|].
    intros u hu. split; [auto_derive; [trivial | field; lra]|]. apply Rmult_le_compat_l; [left; apply exp_pos|].
    replace (_ / top ^ 2) with (/ u ^ 2 + (top - u) * (u - L1) * ((L1 + top) * u + L1 * top) / (L1 * top * u) ^ 2) by (unfold b; field; lra).
    enough (0 <= (top - u) * (u - L1) * ((L1 + top) * u + L1 * top) / (L1 * top * u) ^ 2) by lra.
    apply Rdiv_le_0_compat; [apply Rmult_le_pos; nra | apply pow_lt; repeat apply Rmult_lt_0_compat; lra]. }
  replace (exp L1) with (exp top / L1) in h by (unfold top, l; rewrite exp_plus, exp_ln by lra; field; lra).
  set (gap := ((l - 1) ^ 2 / (top - 1) + 3 + l * (l + 1) / L1) / (L1 * top) ^ 2).
  assert (0 <= gap).
  { apply Rdiv_le_0_compat; [|apply pow_lt; nra]. assert (0 <= (l - 1) ^ 2 / (top - 1)) by (apply Rdiv_le_0_compat; [apply pow2_ge_0 | lra]).
    assert (0 <= l * (l + 1) / L1) by (apply Rdiv_le_0_compat; nra). lra. }
  match type of h with _ <= ?y => replace y with (exp top / (top * (top - 1)) - exp top * gap) in h
    by (unfold gap, b; generalize (exp top); intros; unfold top; field; lra) end.
  pose proof (exp_pos top). unfold rise. nra.
Qed.

Lemma cell_mean_rises L L2 : L1 <= L <= L2 -> L2 <= top -> cell_mean L1 L <= cell_mean L1 L2.
Proof.
  intros hL high. enough (0 - 0 <= cell_mean L1 L2 - cell_mean L1 L) by lra.
  apply (slower (fun _ => 0) (cell_mean L1) (fun _ => 0) (fun u => (u - 1) / exp u * rise u)); [lra|]. intros u hu.
  pose proof (exp_pos u). split; [apply (is_derive_const 0)|]. split.
  - pose proof (Li_excess_derive u ltac:(lra)). unfold cell_mean, rise.
    auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. field. lra.
  - apply Rmult_le_pos; [apply Rdiv_le_0_compat; lra|]. apply (Rle_trans _ _ _ rise_at_top).
    apply (falls rise (fun v => - (exp v / (v * (v - 1) ^ 2)))); [lra|]. intros v hv. split.
    + pose proof (Li_excess_derive v ltac:(lra)). unfold rise.
      auto_derive; [repeat split; try nra; eexists; eassumption|]. known_derivatives. field. lra.
    + enough (0 < exp v / (v * (v - 1) ^ 2)) by lra. apply Rdiv_lt_0_compat; [apply exp_pos | apply Rmult_lt_0_compat; nra].
Qed.

Lemma cell_mean_peak L : L1 <= L -> cell_mean L1 L <= 1 / (top - 1).
Proof.
  assert (L1 < top) by (unfold top; lra).
  assert (beyond : forall L, top <= L -> cell_mean L1 L <= 1 / (top - 1)).
  { clear L. intros L hL. pose proof (exp_pos L). pose proof rise_at_top as start. unfold rise in start.
    assert (h : Li_excess L - Li_excess top <= exp L / (L * (top - 1)) - exp top / (top * (top - 1))).
    { apply (below_primitive (fun u => exp u / (u * (top - 1))) (fun u => exp u / u ^ 2 * ((u - 1) / (top - 1)))); [lra|].
      intros u hu. split; [auto_derive; [nra | field; lra]|]. assert (1 <= (u - 1) / (top - 1)) by (apply Rle_div_r; lra).
      assert (0 < exp u / u ^ 2) by (apply Rdiv_lt_0_compat; [apply exp_pos | nra]). nra. }
    replace (1 / (top - 1)) with (L / exp L * (exp L / (L * (top - 1)))) by (field; lra).
    apply Rmult_le_compat_l; [apply Rdiv_le_0_compat|]; lra. }
  intros hL. destruct (Rle_dec top L); [auto|]. apply Rle_trans with (cell_mean L1 top); [apply cell_mean_rises | apply beyond]; lra.
Qed.
End Peak.

(** * The asymptotic series of the integral over e^u/u^2, from its term k on. The last term is doubled. *)

Fixpoint far_series (terms k : nat) (u : expr) : expr :=
  match terms with O => 2 | S terms => 1 + EInt (Z.of_nat k) / u * far_series terms (S k) u end%E.

Local Lemma far_at terms u x : forall k, eval (far_series terms k u) x = eval (far_series terms k EX) (eval u x).
Proof. induction terms as [|terms IH]; intros k; cbn [far_series eval]; now rewrite ?IH. Qed.

Local Lemma far_grows u terms : 0 < u -> forall k, 2 * INR (k + terms) <= u ->
  exists U', is_derive (eval (far_series terms k EX)) u U' /\ 1 <= (1 - INR k / u) * eval (far_series terms k EX) u + U'.
Proof.
  intros hu. induction terms as [|terms IH]; intros k far.
  - exists 0. split; [apply (is_derive_const 2)|]. rewrite Nat.add_0_r in far. cbn.
    enough (INR k / u <= 1 / 2) by lra. apply Rle_div_l; lra.
  - rewrite <- Nat.add_succ_comm in far. destruct (IH _ far) as (U' & d & h). set (U := eval (far_series terms (S k) EX)) in *.
    exists (INR k / u * (U' - U u / u)). split.
    + apply (is_derive_ext (fun u => 1 + INR k / u * U u)); [intros; now rewrite INR_IZR_INZ|].
      auto_derive; [repeat split; [lra | eexists; exact d]|]. known_derivatives. field. lra.
    + cbn [far_series eval]. rewrite <- INR_IZR_INZ. fold U.
      apply (Rmult_le_compat_l (INR k / u)) in h; [|apply Rdiv_le_0_compat; [apply pos_INR | lra]]. rewrite S_INR in h. lra.
Qed.

(** The bounds are on the integral from a to b, times e^(-shift). This one serves from 52 on, within 10^-15. *)
Definition far_part (shift a b : expr) : expr :=
  let U u := (EExp (u - shift) * (far_series 24 2 u / (u * u)))%E in U b - U a.

Lemma far_part_sound shift a b : 52 <= const a <= const b ->
  Li_excess (const b) - Li_excess (const a) <= exp (const shift) * const (far_part shift a b).
Proof.
  intros ab. unfold far_part. cbn [eval]. rewrite (far_at 24 a), (far_at 24 b), !exp_minus.
  pose proof (fun u h => far_grows u 24 h 2) as grows. set (U := eval (far_series 24 2 EX)) in *. clearbody U.
  eapply Rle_trans; [apply (below_primitive (fun u => exp u * (U u / (u * u))) (fun u => exp u / u ^ 2 * ((1 - 2 / u) * U u + Derive U u)))|].
  - lra.
  - intros u hu. destruct (grows u) as (U' & d & h); [lra | simpl; lra |]. split.
    + auto_derive; [repeat split; [eexists; exact d | nra]|]. change (fun x => U x) with U. field. lra.
    + known_derivatives. change (INR 2) with 2 in h. assert (0 < exp u / u ^ 2) by (apply Rdiv_lt_0_compat; [apply exp_pos | nra]). nra.
  - right. pose proof (exp_pos (const shift)). field. lra.
Qed.

(** * Its power series, from the term u^(k+1)/((k + 1) (k + 2)!) on *)

Fixpoint near_series (terms k : nat) (u top : expr) : expr :=
  let n := EInt (Z.of_nat (S k)) in
  match terms with O => top / n | S terms => 1 / n + u / (n + 2) * near_series terms (S k) u top end%E.

Local Fixpoint near_sum (terms k : nat) (top u : R) : R :=
  let term := u ^ S k / (INR (fact (S (S k))) * INR (S k)) in
  match terms with O => term * top | S terms => term + near_sum terms (S k) top u end.

Local Lemma near_sum_derive top u terms : u <> 0 ->
  forall k, is_derive (near_sum terms k top) u (exp_series terms (S (S k)) top u / u ^ 2).
Proof.
  intros hu. pose proof (fun k => power_derive k _ u (INR_fact_neq_0 (S (S k)))) as term.
  induction terms as [|terms IH]; intros k; cbn [exp_series]; pose proof (INR_fact_neq_0 (S (S k))).
  - replace (_ / u ^ 2) with (u ^ k / INR (fact (S (S k))) * top) by (cbn [pow]; now field).
    exact (is_derive_scal_l _ _ _ top (term k)).
  - replace (_ / u ^ 2) with (u ^ k / INR (fact (S (S k))) + exp_series terms (S (S (S k))) top u / u ^ 2) by (cbn [pow]; now field).
    exact (is_derive_plus _ _ _ _ _ (term k) (IH (S k))).
Qed.

Local Lemma near_horner u top terms : forall k,
  near_sum terms k (const top) (const u) = const u ^ S k / INR (fact (S (S k))) * const (near_series terms k u top).
Proof.
  induction terms as [|terms IH]; intros k; cbn [near_sum near_series eval]; rewrite ?IH, ?(fact_simpl (S (S k))), ?mult_INR;
    cbn [pow]; rewrite <- !INR_IZR_INZ, !S_INR; pose proof (pos_INR k); pose proof (INR_fact_neq_0 (S (S k))); field; repeat split; lra.
Qed.

Definition near_part (shift a b : expr) : expr :=
  let U u := (ELn u - 1 / u + u / 2 * near_series 200 0 u (EExp b))%E in EExp (- shift) * (U b - U a).

Lemma near_part_sound shift a b : 0 < const a <= const b ->
  Li_excess (const b) - Li_excess (const a) <= exp (const shift) * const (near_part shift a b).
Proof.
  intros ab. unfold near_part. generalize 200%nat. intros terms. cbn [eval]. set (top := const (EExp b)).
  eapply Rle_trans; [apply (below_primitive (fun u => ln u - 1 / u + near_sum terms 0 top u) (fun u => exp_series (S (S terms)) 0 top u / u ^ 2) _ _ ab)|].
  - intros u hu. split.
    + pose proof (near_sum_derive top u terms ltac:(lra) 0). auto_derive; [repeat split; try lra; eexists; eassumption|].
      known_derivatives. cbn [exp_series]. simpl. field. lra.
    + apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; nra|]. apply exp_below_series; [|apply (exp_mono u (const b))]; lra.
  - right. unfold top. rewrite !near_horner, exp_Ropp. pose proof (exp_pos (const shift)). simpl. field. lra.
Qed.

Definition cell_mean_bound (L1 L2 : expr) : option expr :=
  if at_most 52 L1 then Some (L2 * far_part L2 L1 L2)%E
  else if at_most L2 52 then Some (L2 * near_part L2 L1 L2)%E
  else if at_most L1 52 &&> at_most 52 L2 then Some (L2 * (near_part L2 L1 52 + far_part L2 52 L2))%E
  else None.

Global Opaque far_part near_part.

Theorem cell_mean_bound_sound L1 L2 f : cell_mean_bound L1 L2 = Some f -> 0 < const L1 <= const L2 ->
  cell_mean (const L1) (const L2) <= const f.
Proof.
  unfold cell_mean_bound, cell_mean. intros h order. pose proof (exp_pos (const L2)).
  assert (scaled : forall y, Li_excess (const L2) - Li_excess (const L1) <= exp (const L2) * const y ->
    const L2 / exp (const L2) * (Li_excess (const L2) - Li_excess (const L1)) <= const L2 * const y).
  { intros y hy. unfold Rdiv. rewrite Rmult_assoc. apply Rmult_le_compat_l; [lra|]. rewrite Rmult_comm. apply Rle_div_l; lra. }
  destruct (at_most 52 L1) eqn:far; [|destruct (at_most L2 52); [|destruct (at_most L1 52) eqn:low, (at_most 52 L2) eqn:high; try discriminate]];
    injection h as <-; apply scaled; clear scaled; read_tests.
  - apply far_part_sound. lra.
  - now apply near_part_sound.
  - pose proof (near_part_sound L2 L1 52) as first. pose proof (far_part_sound L2 52 L2) as second. cbn [eval] in first, second. lra.
Qed.

Global Opaque cell_mean_bound.
