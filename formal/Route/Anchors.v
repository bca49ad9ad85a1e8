(** The rules crude-anchor and anchor of docs/rules/paper.md. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Rcomplements.
From Pntcert Require Import Analysis Sums LogIntegral PartialSummation Numerics.
Open Scope R_scope.

Lemma crude_discrepancy x : 2 <= x -> Rabs (discrepancy x) <= 2 * ln x.
Proof.
  intros hx. pose proof (prime_pi_bounds x ltac:(lra)). pose proof (theta_bounds x ltac:(lra)). pose proof (Li_bounds x hx).
  assert (ln2 : 69 / 100 < ln 2) by (apply (below_sound (69 / 100) (ELn 2)); now vm_compute).
  pose proof (ln_tangent 2 x ltac:(lra) ltac:(lra)) as tangent. pose proof (ln_above_half x hx).
  assert (1.69 * x - 2 <= ln x * x) by (assert ((2 - x) / x * x = 2 - x) by (field; lra); nra).
  assert (x <= ln x * (x + 1)) by (destruct (Rle_dec 1 (ln x)); [nra | apply (Rmult_le_reg_r x); nra]).
  replace (discrepancy x) with (((prime_pi x - Li x) * ln x - theta x + x) / x) by (unfold discrepancy; field; lra).
  apply Rabs_le. split; [apply Rle_div_r | apply Rle_div_l]; nra.
Qed.

Definition crude_anchor_check (x D : expr) : bool := in_order 2 x &&> at_most (2 * log_of x) D.

Theorem crude_anchor_rule x D : crude_anchor_check x D = true -> anchor_holds x D.
Proof.
  unfold crude_anchor_check, anchor_holds. intros h. passed h. read_tests. pose proof (crude_discrepancy _ E). lra.
Qed.

(** The rule anchor from two segments, as in Remark 4 of FKS2. *)
Definition anchor_from_segments_check (x D : expr) (s t : segment) : bool :=
  same_function (about s) PrimePi &&> same_function (about t) Theta &&> in_order 2 x &&>
  part_of (Between x x) (over s) &&> part_of (Between x x) (over t) &&>
  at_most (height_at s (log_of x) + height_at t (log_of x)) D.

Theorem anchor_from_segments_rule x D s t : anchor_from_segments_check x D s t = true ->
  segment_holds s -> segment_holds t -> anchor_holds x D.
Proof.
  unfold anchor_from_segments_check, anchor_holds. intros h on_pi on_theta. passed h. read_tests.
  specialize (on_pi (const x) ltac:(apply E2; cbn; lra)). specialize (on_theta (const x) ltac:(apply E3; cbn; lra)).
  rewrite E, error_signed in on_pi by assumption. rewrite E0, error_signed in on_theta by assumption.
  rewrite discrepancy_signed. split_Rabs; lra.
Qed.
