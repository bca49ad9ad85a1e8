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

(** What the rule anchor finds for each of pi and theta. *)
Definition error_between (f : prime_function) (x low high : expr) : Prop :=
  const low <= signed_error f (const x) <= const high.

Definition segment_error_check f (x : expr) (s : segment) : bool :=
  same_function (about s) f &&> in_order 2 x &&> part_of (Between x x) (over s).

Theorem segment_error_rule f x s : segment_error_check f x s = true -> segment_holds s ->
  error_between f x (- height_at s (log_of x)) (height_at s (log_of x)).
Proof.
  unfold segment_error_check, error_between. intros h premise. passed h. read_tests. subst f.
  apply Rabs_le_between. rewrite <- error_signed by assumption. apply premise, h. cbn. lra.
Qed.

Definition anchor_errors_check (D pi_low pi_high theta_low theta_high : expr) : bool :=
  at_most (pi_high - theta_low) D &&> at_most (theta_high - pi_low) D.

Theorem anchor_errors_rule x D pi_low pi_high theta_low theta_high :
  anchor_errors_check D pi_low pi_high theta_low theta_high = true ->
  error_between PrimePi x pi_low pi_high -> error_between Theta x theta_low theta_high -> anchor_holds x D.
Proof.
  unfold anchor_errors_check, anchor_holds, error_between. intros h. passed h. read_tests. rewrite discrepancy_signed.
  intros. apply Rabs_le. lra.
Qed.
