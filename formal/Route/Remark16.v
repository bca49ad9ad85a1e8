(** The rule remark-16 of docs/rules/paper.md: from theta to pi along a curve with a small B. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogIntegral PartialSummation Numerics ClassicalCurve.
Open Scope R_scope.

(** The two forms of m. *)
Definition is_mean (t m : R) : Prop := t <> 0 /\ m = (1 - exp (- t)) / t \/ m = exp (Rabs t).

Section Tail.
Variables (k : classical) (x0 x1 : R).
Let A := Q2R (curve_A k).
Let B := Q2R (curve_B k).
Let c := const (rate k).
Let L0 := ln x0.
Let L1 := ln x1.
Let eps L := A * exp (log_shape k L).
Hypothesis (A_pos : 0 < A) (ends : 2 <= x0 <= x1).

(** The logarithm of the integrand over A. *)
Definition log_integrand L := log_shape k L + L - 2 * ln L.
Let t := log_integrand L1 - log_integrand L0.

Let ordered : 0 < L0 <= L1.
Proof. split; [apply ln_positive | apply ln_le]; lra. Qed.

Let integrand L : 0 < L -> eps L * (exp L / L ^ 2) = A * exp (log_integrand L).
Proof.
  intros h. unfold log_integrand, eps. replace (2 * ln L) with (ln L + ln L) by ring.
  rewrite exp_minus, !exp_plus, exp_ln by exact h. field. lra.
Qed.

Lemma under_chord u : 0 <= c -> B <= 2 + c * sqrt L0 / 4 -> L0 < L1 -> L0 <= u <= L1 ->
  log_integrand u <= log_integrand L1 - t / (L1 - L0) * (L1 - u).
Proof.
  intros c_pos small apart hu. set (slope := fun u => (B - 2) / u - c / (2 * sqrt u) + 1).
  assert (tangent : forall v, L0 <= v <= L1 -> log_integrand u + slope u * (v - u) <= log_integrand v).
  { intros v hv. apply (above_tangent log_integrand slope L0 L1); auto. clear u v hu hv. intros u hu.
    pose proof (sqrt_lt_R0 u ltac:(lra)). pose proof (sqrt_sqrt u ltac:(lra)) as square. split.
    - pose proof (log_shape_derive k u ltac:(lra)). unfold log_integrand, slope.
      auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. fold B c. field. lra.
    - exists ((2 - B + c * sqrt u / 4) / u ^ 2). split.
      + unfold slope. auto_derive; [repeat split; lra|]. set (s := sqrt u) in *. rewrite <- square. field. lra.
      + pose proof (sqrt_le_1_alt L0 u ltac:(lra)). apply Rdiv_le_0_compat; nra. }
  pose proof (tangent L0 ltac:(lra)). pose proof (tangent L1 ltac:(lra)). apply (Rmult_le_reg_r (L1 - L0)); [lra|].
  replace ((_ - t / _ * _) * _) with (log_integrand L1 * (u - L0) + log_integrand L0 * (L1 - u)) by (unfold t; field; lra). nra.
Qed.

Lemma up_to_start D m : 0 <= c -> B <= 2 + c * sqrt L0 / 4 -> is_mean t m -> Rabs (discrepancy x0) <= D ->
  (forall x, x0 <= x <= x1 -> E_theta x <= eps (ln x)) ->
  Rabs (discrepancy x1) <= (D * (L1 / L0) * exp (L0 - L1 - log_shape k L1) + A * (m * (L1 - L0) / L1)) * exp (log_shape k L1).
Proof.
  intros c_pos small mean anchored error. set (top := A * exp (log_integrand L1)). set (tau := t / (L1 - L0)).
  pose proof (exp_pos L1). pose proof (exp_pos (log_shape k L1)).
  replace (_ * exp (log_shape k L1)) with (D * (L1 / L0) * exp (L0 - L1) + L1 / exp L1 * (top * m * (L1 - L0)))
    by (unfold top; rewrite <- integrand, (exp_minus (L0 - L1)) by lra; unfold eps; field; lra).
  assert (enough : forall F F', F L1 - F L0 = top * m * (L1 - L0) ->
    (forall L, L0 <= L <= L1 -> is_derive F L (F' L) /\ A * exp (log_integrand L) <= F' L) ->
    Rabs (discrepancy x1) <= D * (L1 / L0) * exp (L0 - L1) + L1 / exp L1 * (top * m * (L1 - L0))).
  { intros F F' <- h. apply (by_primitive eps F F'); auto. fold L0 L1. intros L hL. rewrite integrand by lra. now apply h. }
  destruct (Req_dec L0 L1) as [same|]; [|assert (apart : L0 < L1) by lra; destruct mean as [[? ->]| ->]].
  - apply (enough (fun L => top * L) (fun _ => top)); [rewrite same; ring|]. intros L hL.
    split; [auto_derive; [trivial | ring] | replace L with L1 by lra; apply Rle_refl].
  - apply (enough (fun L => top * exp (- tau * (L1 - L)) / tau) (fun L => top * exp (- tau * (L1 - L)))).
    + replace (- tau * (L1 - L1)) with 0 by ring. replace (- tau * (L1 - L0)) with (- t) by (unfold tau; field; lra).
      rewrite exp_0. unfold tau. field. lra.
    + intros L hL. split.
      * auto_derive; [trivial|]. unfold Rminus. field. apply Rmult_integral_contrapositive_currified, Rinv_neq_0_compat; lra.
      * unfold top. rewrite Rmult_assoc, <- exp_plus. apply Rmult_le_compat_l, exp_mono; [lra|].
        pose proof (under_chord L c_pos small apart hL). unfold tau. lra.
  - apply (enough (fun L => top * exp (Rabs t) * L) (fun _ => top * exp (Rabs t))); [ring|]. intros L hL.
    split; [auto_derive; [trivial | ring]|]. unfold top. rewrite Rmult_assoc, <- exp_plus.
    apply Rmult_le_compat_l, exp_mono; [lra|]. pose proof (under_chord L c_pos small apart hL) as chord. fold tau in chord.
    assert (t = tau * (L1 - L0)) by (unfold tau; field; lra). destruct (Rle_dec 0 tau); split_Rabs; nra.
Qed.

(** [extra] is A mu. *)
Lemma from_start extra x : c / 4 <= sqrt L1 -> 0 <= extra -> A <= extra * (L1 - c / 2 * sqrt L1 + B - 1) -> x1 <= x ->
  Rabs (discrepancy x1) <= extra * exp (log_shape k L1) -> (forall t, x1 <= t <= x -> E_theta t <= eps (ln t)) ->
  E_pi x <= (A + extra) * exp (log_shape k (ln x)).
Proof.
  intros late extra_pos large hx first error.
  enough (Rabs (discrepancy x) <= extra * exp (log_shape k (ln x)))
    by (pose proof (E_pi_split x ltac:(lra)); pose proof (error x ltac:(lra)); unfold eps in *; lra).
  apply (partial_summation eps (fun L => extra * exp (log_shape k L))
    (fun L => extra * exp (log_shape k L) * (B / L - c / (2 * sqrt L))) x1); auto; [lra|]. fold L1. intros L [hL _].
  pose proof (sqrt_lt_R0 L ltac:(lra)). pose proof (sqrt_sqrt L ltac:(lra)) as square. split.
  - pose proof (log_shape_derive k L ltac:(lra)). auto_derive; [eexists; eassumption|]. known_derivatives. fold B c. ring.
  - replace (_ + _) with (extra * (L - c / 2 * sqrt L + B - 1) * exp (log_shape k L) / L)
      by (generalize (exp (log_shape k L)); intros; set (s := sqrt L) in *; rewrite <- square; field; lra).
    apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; lra|]. apply Rmult_le_compat_r; [left; apply exp_pos|].
    pose proof (sqrt_le_1_alt L1 L hL). pose proof (sqrt_sqrt L1 ltac:(lra)).
    assert (L1 - c / 2 * sqrt L1 <= L - c / 2 * sqrt L) by nra. nra.
Qed.
End Tail.

Definition mean_of (t : expr) : expr := if below 0 (EAbs t) then (1 - EExp (- t)) / t else EExp (EAbs t).

Lemma mean_of_sound t : is_mean (const t) (const (mean_of t)).
Proof.
  unfold mean_of. destruct (below _ _) eqn:apart; [left | now right]. read_tests. split; [split_Rabs; lra | reflexivity].
Qed.

Definition remark_16_check (r : range) (s' : statement) (x0 D : expr) (whole : range) (s : statement) : bool :=
  converts Theta PrimePi s s' (fun k A' =>
    let L0 := log_of x0 in let L1 := log_of (start r) in let A := EDec (curve_A k) in let B := EDec (curve_B k) in
    let extra := (EDec A' - A)%E in let integrand L := (log_shape_at k L + L - 2 * ELn L)%E in
    in_order 2 x0 &&> in_order x0 (start r) &&> in_order (start whole) x0 &&> part_of r whole &&>
    below 0 (rate k) &&> at_most B (2 + rate k * ESqrt L0 / 4) &&> at_most (rate k / 4) (ESqrt L1) &&>
    at_most 0 extra &&> at_most A (extra * (L1 - rate k / 2 * ESqrt L1 + B - 1)) &&>
    at_most (D * (L1 / L0) * EExp (L0 - L1 - log_shape_at k L1) + A * (mean_of (integrand L1 - integrand L0) * (L1 - L0) / L1)) extra).

Theorem remark_16_rule r s' x0 D whole s : remark_16_check r s' x0 D whole s = true ->
  anchor_holds x0 D -> holds_on whole s -> holds_on r s'.
Proof.
  intros (k & A' & h & A_pos & means)%converts_sound anchored premise x hx. cbv zeta beta in h. passed h.
  match type of h with context [mean_of ?t] => pose proof (mean_of_sound t) as mean; set (m := mean_of t) in *; clearbody m end.
  read_tests. rewrite !log_shape_eval, !log_of_eval in *. assert (const (start r) <= x) by (destruct r; cbn in *; lra).
  assert (error : forall t, const x0 <= t <= x -> E_theta t <= Q2R (curve_A k) * exp (log_shape k (ln t))).
  { intros t ht. apply (means t); [lra|]. apply premise. apply E2 in hx. destruct whole; cbn in *; lra. }
  apply means; [lra|]. replace (Q2R A') with (Q2R (curve_A k) + (Q2R A' - Q2R (curve_A k))) by ring.
  apply (from_start k (const x0) (const (start r))); try assumption; try lra; [|intros; apply error; lra].
  eapply Rle_trans; [|apply Rmult_le_compat_r; [left; apply exp_pos | exact h]].
  apply up_to_start; try assumption; try lra. intros; apply error; lra.
Qed.
