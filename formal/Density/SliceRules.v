(** The rules density-power, density-interval and density-interval-tail, from the cited results. *)

From Coq Require Import Reals QArith List Psatz.
From Pntcert Require Import Density Grids SliceChecker DensityRules Numerics.
Notation Inner := Inner.

Module FastSlices := SliceChecker Doubles DoubleBits.
Module LongSlices := SliceChecker Long ConvexBits.

Definition density_power_check (r : range) (st : statement) (I : zero_inputs) (A : Q) (depths : list Q) : bool :=
  match st, inputs_of I, formula_of false (start r) with
  | AtMost error y, Some J, Some x0 =>
      same_expr error (EError Psi) &&> alike y (EDec A * EPow EX (- EDec (origin depths))) &&> in_order 2 (start r) &&>
      (FastSlices.check_power J x0 A depths ||> LongSlices.check_power J x0 A depths)
  | _, _, _ => false
  end.

Theorem density_power_rule r st I A depths : density_power_check r st I A depths = true ->
  forall zeta, inputs_hold zeta I -> holds_on r st.
Proof.
  unfold density_power_check. intros ok zeta cited x hx. destruct st as [error y| |]; try discriminate ok.
  destruct (inputs_of I) as [J|] eqn:translated; [|easy]. destruct (formula_of _ _) as [x0|] eqn:first; [|easy].
  apply (inputs_assumptions _ _ _ translated) in cited. apply constant_of in first.
  assert (from_start : constant x0 <= x) by (destruct r; simpl in *; lra).
  destruct (same_expr _ _) eqn:on_psi; [|easy]. destruct (alike _ _) eqn:spelled; [|easy]. destruct (in_order _ _) eqn:large; [|easy].
  assert (pos : 0 < ln x) by (apply in_order_sound in large; rewrite <- ln_1; apply ln_increasing; simpl in large; lra).
  cbn [holds]. rewrite (same_expr_sound x _ _ on_psi), (alike_sound x pos _ _ spelled).
  passed ok; [exact (FastSlices.power_checked _ _ _ _ _ _ E cited from_start) | exact (LongSlices.power_checked _ _ _ _ _ _ ok cited from_start)].
Qed.

Definition theta_rises_on (a b : expr) (log_h : Q) : Prop :=
  forall x, const a <= x <= const b -> theta x < theta (x + exp (Q2R log_h) * x).
Definition theta_rises_from (a : expr) (lambda : Q) : Prop :=
  forall x, const a <= x -> theta x < theta (x + Rpower x (1 - Q2R lambda)).

Definition density_interval_check (a b : expr) (I : zero_inputs) (log_h log_T : Q) (heights depths : list Q) : bool :=
  match inputs_of I, formula_of false a, formula_of false b with
  | Some J, Some x0, Some x1 => FastSlices.check_interval J x0 x1 log_h log_T heights depths ||>
                                LongSlices.check_interval J x0 x1 log_h log_T heights depths
  | _, _, _ => false
  end.

Theorem density_interval_rule a b I log_h log_T heights depths : density_interval_check a b I log_h log_T heights depths = true ->
  forall zeta, inputs_hold zeta I -> theta_rises_on a b log_h.
Proof.
  unfold density_interval_check. intros ok zeta cited x.
  passed ok; rewrite <- (constant_of _ _ E0), <- (constant_of _ _ E1); pose proof (fun T => inputs_met zeta _ _ T E cited) as met.
  - exact (FastSlices.interval_checked _ _ _ _ _ _ _ _ x E2 (fun T => proj1 (met T)) (proj2 (met 0))).
  - exact (LongSlices.interval_checked _ _ _ _ _ _ _ _ x ok (fun T => proj1 (met T)) (proj2 (met 0))).
Qed.

Definition density_interval_tail_check (a : expr) (I : zero_inputs) (lambda kappa : Q) (depths : list Q) (d : option inner_data) : bool :=
  match inputs_of I, formula_of false a with
  | Some J, Some x0 => FastSlices.check_tail J x0 lambda kappa depths d ||> LongSlices.check_tail J x0 lambda kappa depths d
  | _, _ => false
  end.

Theorem density_interval_tail_rule a I lambda kappa depths d : density_interval_tail_check a I lambda kappa depths d = true ->
  forall zeta, inputs_hold zeta I -> theta_rises_from a lambda.
Proof.
  unfold density_interval_tail_check. intros ok zeta cited x.
  passed ok; rewrite <- (constant_of _ _ E0); pose proof (fun T => inputs_met zeta _ _ T E cited) as met.
  - exact (FastSlices.tail_checked _ _ _ _ _ _ _ x E1 (fun T => proj1 (met T)) (proj2 (met 0))).
  - exact (LongSlices.tail_checked _ _ _ _ _ _ _ x ok (fun T => proj1 (met T)) (proj2 (met 0))).
Qed.
