(** The derivative of Li, and a crude bound. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Definitions Analysis LogConvex.
Open Scope R_scope.

Lemma ln_positive x : 1 < x -> 0 < ln x.
Proof. intros h. rewrite <- ln_1. apply ln_increasing; lra. Qed.

Lemma ln_above_half x : 2 <= x -> / 2 < ln x.
Proof. intros h. pose proof ln_lt_2. pose proof (ln_le 2 x ltac:(lra) h). lra. Qed.

Lemma Li_derive x : 1 < x -> is_derive Li x (/ ln x).
Proof.
  assert (smooth : forall t, 1 < t -> continuous (fun t => / ln t) t).
  { intros t ht. apply (ex_derive_continuous (fun t => / ln t)). pose proof (ln_positive t ht). auto_derive. repeat split; lra. }
  intros hx. apply (is_derive_RInt (fun t => / ln t) Li 2); [|now apply smooth].
  apply (filter_imp (fun y => 1 < y)); [|now apply open_gt]. intros y hy.
  apply (RInt_correct (fun t => / ln t)), (ex_RInt_continuous (fun t => / ln t)).
  intros t [ht _]. apply smooth. revert ht. apply Rmin_case; lra.
Qed.

Lemma Li_two : Li 2 = 0.
Proof. apply (RInt_point 2 (fun t => / ln t)). Qed.

Lemma Li_bounds x : 2 <= x -> 0 <= Li x <= 2 * (x - 2).
Proof.
  intros hx. destruct (mean_value Li (fun t => / ln t) 2 x hx) as (c & hc & e); [intros; apply Li_derive; lra|].
  rewrite Li_two in e. pose proof (ln_above_half c ltac:(lra)).
  assert (0 < / ln c) by (apply Rinv_0_lt_compat; lra). assert (ln c * / ln c = 1) by (field; lra).
  assert (/ ln c <= 2) by nra. nra.
Qed.

(** Puts in the derivatives that [auto_derive] leaves open, from the hypotheses. *)
Ltac known_derivatives := repeat (erewrite is_derive_unique by eassumption).
