(** Theorem 3 of FKS2, and the rule theorem-3 of docs/rules/paper.md. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex LogIntegral PartialSummation Dawson Numerics ClassicalCurve.
Open Scope R_scope.

Section Tail.
Variables (k : classical) (x0 D : R).
Let A := Q2R (curve_A k).
Let B := Q2R (curve_B k).
Let c := const (rate k).
Let L0 := ln x0.
Hypothesis (A_pos : 0 < A) (two : 2 <= x0) (anchored : Rabs (discrepancy x0) <= D).
Hypothesis (B_large : 3 / 2 <= B) (late_anchor : c / 2 <= sqrt L0).

(** The two terms of mu, the first times A. *)
Definition from_anchor L := D / L0 * exp (L0 - L + ln L - log_shape k L).
Definition from_integral L := 2 * dawson (sqrt L - c / 2) / sqrt L.

Let L0_pos : 0 < L0.
Proof. apply ln_positive. lra. Qed.
Let D_pos : 0 <= D / L0.
Proof. apply Rdiv_le_0_compat; [pose proof (Rabs_pos (discrepancy x0))|]; lra. Qed.
Let later L : L0 <= L -> 0 < sqrt L /\ c / 2 <= sqrt L /\ sqrt L * sqrt L = L.
Proof. intros h. pose proof (sqrt_le_1_alt _ _ h). repeat split; [apply sqrt_lt_R0 | | apply sqrt_sqrt]; lra. Qed.

(** Lemma 12, with the anchor's part. *)
Lemma lemma_12 x : x0 <= x -> (forall t, x0 <= t <= x -> E_theta t <= A * exp (log_shape k (ln t))) ->
  Rabs (discrepancy x) <= (from_anchor (ln x) + A * from_integral (ln x)) * exp (log_shape k (ln x)).
Proof.
  intros hx error. set (eps := fun L => A * exp (log_shape k L)).
  set (d := fun L => D / L0 * (L * exp (L0 - L)) + eps L * from_integral L).
  assert (form : forall L, 0 < L -> (from_anchor L + A * from_integral L) * exp (log_shape k L) = d L).
  { intros L hL. unfold from_anchor, d, eps. rewrite exp_minus, exp_plus, exp_ln by exact hL.
    pose proof (exp_pos (log_shape k L)). field. lra. }
  assert (positive : forall L, L0 <= L -> 0 <= eps L * from_integral L).
  { intros L (? & ? & _)%later. pose proof (exp_pos (log_shape k L)). pose proof (dawson_bounds (sqrt L - c / 2) ltac:(lra)).
    apply Rmult_le_pos; [unfold eps; nra | apply Rdiv_le_0_compat; lra]. }
  rewrite form by (apply ln_positive; lra).
  apply (partial_summation eps d (fun L => (eps L + (B - 3 / 2) * (eps L * from_integral L)) / L - (1 - / L) * d L) x0); auto; fold L0.
  - intros L [hL _]. destruct (later L hL) as (root_pos & _ & square). split.
    + pose proof (log_shape_derive k L ltac:(lra)) as d_shape. pose proof (dawson_derive (sqrt L + - (c / 2))) as d_dawson.
      unfold d, eps, from_integral. auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives.
      fold B c. unfold Rminus. generalize (exp (L0 + - L)) (log_shape k L). intros. set (s := sqrt L) in *. rewrite <- square. field. lra.
    + assert (0 <= (B - 3 / 2) * (eps L * from_integral L) / L); [|lra].
      apply Rdiv_le_0_compat; [apply Rmult_le_pos; auto|]; lra.
  - pose proof (positive L0 ltac:(lra)). unfold d. replace (L0 - L0) with 0 by ring. rewrite exp_0.
    replace (D / L0 * (L0 * 1)) with D by (field; lra). lra.
Qed.

(** Corollary 11. *)
Lemma from_anchor_falls L1 L : L0 <= L1 <= L -> from_anchor L <= from_anchor L1.
Proof.
  intros hL. apply Rmult_le_compat_l, exp_mono; [exact D_pos|].
  apply (falls (fun L => L0 - L + ln L - log_shape k L) (fun L => (1 - B) / L + (c / 2 / sqrt L - 1))); [lra|].
  intros u hu. destruct (later u) as (? & ? & _); [lra|]. pose proof (log_shape_derive k u ltac:(lra)). split.
  - auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. fold B c. field. lra.
  - assert ((1 - B) / u <= 0) by (apply Rle_div_l; lra). assert (c / 2 / sqrt u <= 1) by (apply Rle_div_l; lra). lra.
Qed.

Theorem theorem_3 L1 x top : L0 <= L1 <= ln x -> x0 <= x -> 1 + c / 2 <= sqrt L1 -> dawson (sqrt L1 - c / 2) <= top ->
  (forall t, x0 <= t <= x -> E_theta t <= A * exp (log_shape k (ln t))) ->
  E_pi x <= (A + from_anchor L1 + A * (2 * top / sqrt L1)) * exp (log_shape k (ln x)).
Proof.
  intros hL hx far high error. pose proof (lemma_12 x hx error). pose proof (error x ltac:(lra)).
  pose proof (E_pi_split x ltac:(lra)). pose proof (from_anchor_falls L1 (ln x) hL). pose proof (exp_pos (log_shape k (ln x))).
  assert (from_integral (ln x) <= 2 * top / sqrt L1).
  { destruct (later L1) as (? & _); [lra|]. pose proof (sqrt_le_1_alt L1 (ln x) ltac:(lra)).
    pose proof (dawson_falls (sqrt L1 - c / 2) (sqrt (ln x) - c / 2) ltac:(lra)). pose proof (dawson_bounds (sqrt (ln x) - c / 2) ltac:(lra)).
    apply Rmult_le_compat; try lra; [left; apply Rinv_0_lt_compat | apply Rinv_le_contravar]; lra. }
  assert (A * from_integral (ln x) <= A * (2 * top / sqrt L1)) by nra. nra.
Qed.
End Tail.

Definition theorem_3_check (r : range) (s' : statement) (x0 D : expr) (whole : range) (s : statement) : bool :=
  converts Theta PrimePi s s' (fun k A' =>
    let L0 := log_of x0 in let L1 := log_of (start r) in let A := EDec (curve_A k) in
    in_order 2 x0 &&> in_order x0 (start r) &&> in_order (start whole) x0 &&> part_of r whole &&>
    at_most (3 / 2) (EDec (curve_B k)) &&> at_most (rate k / 2) (ESqrt L0) &&> at_most (1 + rate k / 2) (ESqrt L1) &&>
    at_most (A + D / L0 * EExp (L0 - L1 + ELn L1 - log_shape_at k L1) + A * (2 * dawson_bound (ESqrt L1 - rate k / 2) / ESqrt L1))
      (EDec A')).

Theorem theorem_3_rule r s' x0 D whole s : theorem_3_check r s' x0 D whole s = true ->
  anchor_holds x0 D -> holds_on whole s -> holds_on r s'.
Proof.
  intros (k & A' & h & A_pos & means)%converts_sound anchored premise x hx. cbv zeta in h. passed h.
  pose proof (dawson_bound_sound (ESqrt (log_of (start r)) - rate k / 2)) as top.
  read_tests. rewrite log_shape_eval, log_of_eval in h. assert (const (start r) <= x) by (destruct r; cbn in *; lra).
  apply means; [lra|]. eapply Rle_trans; [|apply Rmult_le_compat_r; [left; apply exp_pos | exact h]].
  apply (theorem_3 k (const x0) (const D)) with (L1 := ln (const (start r))); try assumption; try lra.
  - split; apply ln_le; lra.
  - intros t ht. apply (means t); [lra|]. apply premise. apply E2 in hx. destruct whole; cbn in *; lra.
Qed.
