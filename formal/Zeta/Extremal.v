(** The rule chirre-helfgott of docs/rules/zeros.md. *)

From Coquelicot Require Import Coquelicot.
From Coq Require Import Reals QArith Psatz.
From Pntcert Require Import Analysis LogConvex Cited ZeroLists Numerics Dominates.

Lemma coth_between y : 0 < y -> 1 <= y * (cosh y / sinh y) <= 1 + y * y / 3.
Proof.
  assert (pos : forall t, 0 < t -> 0 < sinh t) by (intros; rewrite <- sinh_0; now apply sinh_lt).
  assert (lower : forall y, 0 <= y -> sinh y <= y * cosh y).
  { intros t ht. pose proof (falls (fun t => sinh t - t * cosh t) (fun t => - (t * sinh t)) 0 t ht) as le.
    cbv beta in le. rewrite sinh_0 in le. enough (sinh t - t * cosh t <= 0 - 0 * cosh 0) by lra. apply le.
    intros u [[hu| <-] _]; (split; [auto_derive; [trivial | ring]|]); [specialize (pos u hu); nra | lra]. }
  intros hy. specialize (pos y hy). unfold Rdiv at 1 2. rewrite <- Rmult_assoc. split.
  - apply Rle_div_r; [lra|]. specialize (lower y). lra.
  - apply Rle_div_l; [lra|].
    pose proof (falls (fun t => t * cosh t - (1 + t * t / 3) * sinh t) (fun t => t / 3 * (sinh t - t * cosh t)) 0 y) as le.
    cbv beta in le. rewrite sinh_0 in le. apply Rminus_le. eapply Rle_trans; [apply le|]; [lra | | lra].
    intros u [hu _]. split; [auto_derive; [trivial | field] | specialize (lower u hu); nra].
Qed.

Definition extremal_constant (T : expr) : expr :=
  EPowN (ELn (T / (2 * EPi))) 2 / (2 * EPi) - ELn (T / (2 * EPi)) / (6 * EPi).
Definition extremal_flat (T : expr) : expr := EPi / T * (EPi / T) / 3 + EPi / (T - 1).

Definition chirre_helfgott_rh_check (s : segment) (T : expr) : bool :=
  same_function (about s) Psi &&> at_most (EPowN 10 7) T &&>
  below (ELn (EMax T (EPowN 10 9))) (log_of (start (over s))) &&>
  at_most 0 (extremal_flat T) &&> at_most 0 (extremal_constant T) &&>
  dominates (fun L => at_most (extremal_flat T + extremal_constant T * EExp (- L / 2))) s.

Lemma extremal_segment s T zeta : chirre_helfgott_rh_check s T = true ->
  chirre_helfgott zeta -> rh_height zeta (const T) -> segment_holds s.
Proof.
  unfold chirre_helfgott_rh_check. intros ok cited rh x hx. passed ok.
  destruct (dominates_sound _ s x ok hx) as (pos & hL & above). clear ok. read_tests. rewrite E.
  eapply Rle_trans; [|apply (above (fun L => const (extremal_flat T) + const (extremal_constant T) * exp (- L / 2)))].
  2:{ now intros L y le%at_most_sound. }
  2:{ intros L1 _. now log_convexity. }
  set (L := serving_place _ _) in *. pose proof (Rmax_l (const T) (10 ^ 9)).
  assert (large : Rmax (const T) (10 ^ 9) < x) by (apply ln_lt_inv; lra).
  apply (cited x _ E0 large), Rabs_le_between in rh. change (_ ^ 2 / _ - _) with (const (extremal_constant T)) in rh.
  assert (root : sqrt x <= exp (- L / 2) * x).
  { rewrite <- Rpower_sqrt by exact pos. rewrite <- (exp_ln x pos) at 2. rewrite <- exp_plus. apply exp_mono. lra. }
  apply (Rmult_le_compat_l _ _ _ E3) in root.
  destruct (coth_between (PI / const T)) as [lo hi]; [apply Rdiv_lt_0_compat; [apply PI_RGT_0 | lra]|].
  apply (Rmult_le_compat_l x) in lo, hi; try lra. pose proof (Rmult_le_pos x _ (Rlt_le _ _ pos) (Rle_0_sqr (PI / const T))).
  apply Rle_div_l; [exact pos|]. apply Rabs_le_between. unfold Rsqr in *. cbn [extremal_flat eval]. lra.
Qed.

Theorem chirre_helfgott_rh_rule s T : chirre_helfgott_rh_check s T = true ->
  forall zeta, chirre_helfgott zeta -> riemann_hypothesis zeta -> segment_holds s.
Proof. intros ok zeta cited rh. apply (extremal_segment s T zeta ok cited). now intros z (i & -> & _)%in_up_to. Qed.

Definition chirre_helfgott_check (s : segment) (H T : expr) : bool := at_most T H &&> chirre_helfgott_rh_check s T.

Theorem chirre_helfgott_rule s H T : chirre_helfgott_check s H T = true ->
  forall zeta, chirre_helfgott zeta -> rh_height zeta (const H) -> segment_holds s.
Proof.
  unfold chirre_helfgott_check. intros ok zeta cited rh. passed ok.
  apply (extremal_segment s T zeta ok cited), (rh_lower _ _ _ rh), at_most_sound, E.
Qed.
