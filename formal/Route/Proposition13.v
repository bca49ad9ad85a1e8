(** Proposition 13 of FKS2 with Chebyshev's bound: the rule proposition-13-chebyshev of docs/rules/paper.md.
    The spare factor log(x0) in nu is left out, so the check here is the milder one. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex LogIntegral Chebyshev Numerics ClassicalCurve.
Open Scope R_scope.

Lemma E_theta_from_psi x0 x : 1 <= x0 <= x ->
  E_theta x <= E_psi x + ln 4 * (1 + 2 * exp (- ln x0 / 6)) * exp (- ln x / 2).
Proof.
  intros hx. pose proof (psi_theta_chebyshev x ltac:(lra)) as gap. pose proof (ln_positive 4 ltac:(lra)).
  pose proof (ln_le 1 x0 ltac:(lra) ltac:(lra)) as start. rewrite ln_1 in start. pose proof (ln_le x0 x ltac:(lra) ltac:(lra)).
  assert (small : forall p, p <= 1 / 3 -> Rpower x p <= exp (- ln x0 / 6) * Rpower x (1 / 2)).
  { intros p hp. unfold Rpower. rewrite <- exp_plus. apply exp_mono. nra. }
  pose proof (small (1 / 3) ltac:(lra)). pose proof (small (1 / 5) ltac:(lra)).
  replace (exp (- ln x / 2)) with (Rpower x (1 / 2) / x)
    by (rewrite <- (exp_ln x) at 2 by lra; unfold Rpower; rewrite <- exp_minus; f_equal; lra).
  assert (h : Rabs (theta x - x) <= Rabs (psi x - x) + ln 4 * (1 + 2 * exp (- ln x0 / 6)) * Rpower x (1 / 2)) by (split_Rabs; nra).
  apply (Rmult_le_compat_r (/ x)) in h; [unfold E_theta, E_psi; lra | left; apply Rinv_0_lt_compat; lra].
Qed.

(** Lemma 10, cases 1 and 2, for x^(-1/2) over the curve. *)
Definition root_falls (k : classical) (L0 : expr) : bool :=
  let B := EDec (curve_B k) in
  at_most (EDec (curve_M k) * EDec (curve_M k) / EDec (curve_R k)) (8 * B) &&> below 0 (EDec (curve_R k)) ||>
  at_most (rate k / 2) (ESqrt L0) &&> at_most (rate k * ESqrt L0) (L0 + 2 * B).

Lemma root_falls_sound k L0 L : root_falls k L0 = true -> 0 < const L0 <= L ->
  - L / 2 - log_shape k L <= - const L0 / 2 - log_shape k (const L0).
Proof.
  intros h hL. set (c := const (rate k)). set (B := Q2R (curve_B k)).
  apply (falls (fun L => - L / 2 - log_shape k L) (fun L => (c * sqrt L - L - 2 * B) / (2 * L))); [lra|]. intros u hu.
  pose proof (sqrt_lt_R0 u ltac:(lra)). pose proof (sqrt_sqrt u ltac:(lra)) as square. split.
  - pose proof (log_shape_derive k u ltac:(lra)). auto_derive; [eexists; eassumption|]. known_derivatives. fold B c.
    set (s := sqrt u) in *. rewrite <- square. field. lra.
  - apply Rle_div_l; [lra|]. unfold root_falls in h. cbv zeta in h.
    match type of h with (?anywhere ||> _) = _ => destruct anywhere eqn:case1 end.
    + passed case1. read_tests. assert (c * c <= 8 * B); [|pose proof (Rle_0_sqr (sqrt u - c / 2)); unfold Rsqr in *; nra].
      eapply Rle_trans; [right | exact E]. unfold c. with_strategy transparent [rate] unfold rate. cbn [eval].
      rewrite <- (sqrt_sqrt (Q2R (curve_R k))) at 3 by lra. field. now apply Rgt_not_eq, sqrt_lt_R0.
    + clear case1. passed h. read_tests. fold c B in E, h. pose proof (sqrt_le_1_alt (const L0) u ltac:(lra)).
      pose proof (sqrt_sqrt (const L0) ltac:(lra)). nra.
Qed.

Definition proposition_13_check (r : range) (s' : statement) (whole : range) (s : statement) : bool :=
  converts Psi Theta s s' (fun k A' =>
    let L0 := log_of (start r) in
    in_order 2 (start r) &&> part_of r whole &&> root_falls k L0 &&>
    at_most (EDec (curve_A k) + ELn 4 * (1 + 2 * EExp (- L0 / 6)) * EExp (- L0 / 2 - log_shape_at k L0)) (EDec A')).

Theorem proposition_13_rule r s' whole s : proposition_13_check r s' whole s = true -> holds_on whole s -> holds_on r s'.
Proof.
  intros (k & A' & h & A_pos & means)%converts_sound premise x hx. cbv zeta in h. passed h.
  pose proof (root_falls_sound _ _ (ln x) E1) as falls. read_tests. rewrite log_shape_eval, log_of_eval in h.
  assert (const (start r) <= x) by (destruct r; cbn in *; lra). set (x0 := const (start r)) in *.
  specialize (falls ltac:(split; [apply ln_positive | apply ln_le]; lra)). apply exp_mono in falls.
  rewrite (exp_minus (- ln x / 2)) in falls. apply Rle_div_l in falls; [|apply exp_pos].
  destruct (means x) as [given wanted]; [lra|]. specialize (given (premise x (E0 x hx))). apply wanted. cbn [error_of] in *.
  pose proof (E_theta_from_psi x0 x ltac:(lra)). set (a := ln 4 * _) in *.
  assert (0 < a) by (pose proof (ln_positive 4 ltac:(lra)); pose proof (exp_pos (- ln x0 / 6)); unfold a; nra).
  pose proof (exp_pos (log_shape k (ln x))). nra.
Qed.
