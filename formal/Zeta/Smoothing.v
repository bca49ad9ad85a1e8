(** From Buthe's theorem to the log-convex function F of smoothing-corrected in docs/rules/zeros.md. *)

From Coquelicot Require Import Coquelicot.
From Coq Require Import Reals QArith Psatz.
From Pntcert Require Import Definitions Analysis LogConvex Cited.

(** Two bounds on exp(s) - 1. The second has no cancellation. *)
Definition exp_less_1 (s : R) : R := Rmin (exp s - 1) (2 * s / (2 - s)).

Lemma exp_less_1_ge s : 0 <= s < 2 -> exp s - 1 <= exp_less_1 s.
Proof.
  intros hs. apply Rmin_glb; [lra|]. apply Rle_div_r; [lra|].
  pose proof (falls (fun t => (2 - t) * exp t - t) (fun t => (1 - t) * exp t - 1) 0 s) as le. cbv beta in le.
  rewrite exp_0 in le. enough ((2 - s) * exp s - s <= (2 - 0) * 1 - 0) by lra. apply le; [lra|].
  intros u _. split; [auto_derive; [trivial | ring]|]. pose proof (exp_tangent 0 u). rewrite exp_0 in *. lra.
Qed.

(** F, as constant + pole/(L + offset) + small exp(-(L - L0)/4) + root exp(-L/2) + inverse exp(-L). *)
Record terms (A : Type) := { constant_term : A; pole_term : A; offset : A; small_term : A; root_term : A; inverse_term : A }.
Arguments constant_term {A}. Arguments pole_term {A}. Arguments offset {A}.
Arguments small_term {A}. Arguments root_term {A}. Arguments inverse_term {A}.

Definition smoothed (f : terms R) (L0 L : R) : R :=
  constant_term f + pole_term f * / (L + offset f) + small_term f * exp ((L0 - L) / 4)
  + root_term f * exp (- L / 2) + inverse_term f * exp (- L).

Lemma smoothed_log_convex f L0 L1 : 0 <= constant_term f -> 0 <= pole_term f -> 0 <= small_term f -> 0 <= root_term f ->
  0 <= inverse_term f -> 0 < L0 + offset f -> L0 <= L1 -> log_convex (smoothed f L0) L0 L1.
Proof. intros. unfold smoothed. log_convexity; auto. apply log_convex_inverse; lra. Qed.

(** The terms of E1 that are not log-convex: p on the page. *)
Definition small_terms (eps l : R) : R :=
  (l + eps) * (2.01 * eps * exp (- l / 2) + ln (ln 2 + 2 * l) * exp (- l) / 2).

Lemma small_terms_fall eps l0 l : 0 <= eps -> 4 <= l0 <= l -> small_terms eps l <= small_terms eps l0 * exp ((l0 - l) / 4).
Proof.
  intros he hl. set (g := exp ((l - l0) / 4)). pose proof (exp_ineq1_le ((l - l0) / 4)) as hg. fold g in hg.
  pose proof ln_lt_2. pose proof (ln_ge_1 (ln 2 + 2 * l0) ltac:(lra)). pose proof (ln_ge_1 (ln 2 + 2 * l) ltac:(lra)).
  assert (logs : ln (ln 2 + 2 * l) <= ln (ln 2 + 2 * l0) * g).
  { eapply Rle_trans; [apply (ln_tangent _ (ln 2 + 2 * l0)); lra|].
    assert ((ln 2 + 2 * l - (ln 2 + 2 * l0)) / (ln 2 + 2 * l0) <= (l - l0) / 4) by (apply Rle_div_l; nra). nra. }
  assert (root : exp (- l / 2) = exp (- l0 / 2) * exp ((l0 - l) / 2)) by (rewrite <- exp_plus; f_equal; lra).
  assert (inverse : g * exp (- l) <= exp (- l0) * exp ((l0 - l) / 2)) by (unfold g; rewrite <- !exp_plus; apply exp_mono; lra).
  replace (exp ((l0 - l) / 4)) with (g * exp ((l0 - l) / 2)) by (unfold g; rewrite <- exp_plus; f_equal; lra).
  unfold small_terms. rewrite <- Rmult_assoc, (Rmult_comm _ g), <- Rmult_assoc, (Rmult_assoc (g * _)).
  pose proof (exp_pos (- l / 2)). pose proof (exp_pos (- l)). apply Rmult_le_compat; [lra | nra | nra |].
  rewrite root. apply (Rmult_le_compat_r (exp (- l))) in logs; [|lra].
  apply (Rmult_le_compat_l (ln (ln 2 + 2 * l0))) in inverse; lra.
Qed.

Section Bound.
(** [zeros_sum] is Z on the page. *)
Variables (c alpha T zeros_sum L0 : R).
Let eps := c / T.
Let shift := eps * alpha.
Let nu := kernel_moment c alpha.

Definition ratio : R := eps * nu / (2 * kernel_mass c alpha).

Definition smoothing_terms : terms R :=
  let b := ln ratio - eps in
  let main := exp (2 * eps) * (2 * eps * nu) in
  let unverified := 0.16 * exp (0.71 * sqrt (c * eps)) / sinh c * (ln (T / PI) * (ln c + 2) + 18.75 * eps * ln T + 1) in
  {| constant_term := exp shift * (main + exp_less_1 shift + unverified);
     pole_term := exp shift * main * (eps - b);
     offset := b - shift;
     small_term := exp shift * exp (2 * eps) * small_terms eps (L0 - shift);
     root_term := exp shift * exp (shift / 2) * (2 * zeros_sum);
     inverse_term := exp shift * exp shift * (3 * unverified + 2 * zeros_sum + 1.92) |}.

Lemma smoothing_bound zeta L x : buthe_smoothing_corrected zeta -> rh_height zeta T ->
  sum (fun z => logan c T (gamma z) / gamma z) (up_to zeta T) <= zeros_sum ->
  3 <= c -> 0 <= alpha < 1 -> 1000 * c < T -> 5000 <= T -> 0 < ratio < 1 ->
  ln 100 <= L0 - shift -> 0 < L0 + offset smoothing_terms -> 0 < x -> L0 <= L <= ln x ->
  E_psi x <= smoothed smoothing_terms L0 L.
Proof.
  intros cited rh zeros_le hc ha hT hT' hr start above_1 hx hL. cbn in above_1.
  assert (he : 0 < eps < 1 / 1000) by (split; [apply Rdiv_lt_0_compat | apply Rlt_div_l]; lra).
  assert (hs : 0 <= shift < 2) by (unfold shift; nra).
  assert (4 <= ln 100).
  { apply le_ln. replace 4 with (1 + 1 + (1 + 1)) by ring. rewrite !exp_plus. pose proof exp_le_3. pose proof (exp_pos 1).
    assert (0 < exp 1 * exp 1 <= 9) by nra. nra. }
  set (l := L - shift). specialize (cited c eps alpha (exp l) x). cbv zeta in cited. fold nu shift in cited.
  replace (c / eps) with T in cited by (unfold eps; field; lra).
  replace (eps * exp (- eps) * exp l * nu / _) with (exp (l + (ln ratio - eps))) in cited
    by (unfold Rminus; rewrite (exp_plus l), (exp_plus (ln _)), exp_ln by lra; unfold ratio; lra).
  assert (ln ratio < 0) by (rewrite <- ln_1; apply ln_increasing; lra).
  rewrite <- !exp_plus, !ln_exp in cited.
  assert (root : / sqrt (exp l) = exp (- l / 2)) by (rewrite <- Rpower_sqrt by apply exp_pos; unfold Rpower; rewrite ln_exp, <- exp_Ropp; f_equal; lra).
  rewrite ln_mult, ln_pow, ln_exp in cited by (try apply pow_lt; try apply exp_pos; lra). change (INR 2) with 2 in cited.
  apply Rle_div_l; [exact hx|]. eapply Rle_trans; [apply cited; auto|]; clear cited.
  - apply le_exp_of_ln; unfold l; lra.
  - rewrite <- exp_0 at 1. split; apply exp_increasing; unfold l; lra.
  - apply exp_le_of_ln; unfold l; lra.
  - rewrite (Rmult_comm (smoothed _ _ _)), Rmult_assoc. apply Rmult_le_compat_l; [lra|].
    pose proof (small_terms_fall eps (L0 - shift) l ltac:(lra) ltac:(unfold l; lra)) as small.
    replace (L0 - shift - l) with (L0 - L) in small by (unfold l; ring). unfold small_terms at 1 in small.
    apply (Rmult_le_compat_l (exp (2 * eps))) in small; [|left; apply exp_pos].
    pose proof (exp_less_1_ge shift hs). pose proof (exp_pos (- l)). pose proof (exp_pos (- l / 2)).
    apply (Rmult_le_compat_l (exp (- l / 2) + exp (- l))) in zeros_le; [|lra].
    set (b := ln ratio - eps) in *.
    assert (pole : (eps + l) * / (l + b) = 1 + (eps - b) * / (L + (b - shift))) by (unfold l; field; lra).
    apply (f_equal (Rmult (exp (2 * eps) * (2 * eps * nu)))) in pole.
    assert (e1 : exp (- l / 2) = exp (shift / 2) * exp (- L / 2)) by (rewrite <- exp_plus; f_equal; unfold l; lra).
    assert (e2 : exp (- l) = exp shift * exp (- L)) by (rewrite <- exp_plus; f_equal; unfold l; lra).
    unfold smoothed, smoothing_terms. cbn [constant_term pole_term offset small_term root_term inverse_term]. fold b.
    rewrite !(Rmult_assoc (exp shift)), <- !Rmult_plus_distr_l. apply Rmult_le_compat_l; [left; apply exp_pos|].
    unfold Rdiv in *. rewrite (Rinv_mult 2), root, <- exp_Ropp. rewrite e1, e2 in *. lra.
Qed.
End Bound.
