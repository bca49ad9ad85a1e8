(** The function omega of density-curve: how it grows, and that no near zero has a smaller weight. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis.

Section Omega.
Variables (s : shape) (L0 L : R).
Hypothesis (hp : 0 <= p s <= 1) (hq : - p s <= q s <= 1) (hd : 0 < d s) (hh : 0 <= h s) (hL : 40 <= L0 <= L).
Notation l0 := (ln L0).
Notation l := (ln L).

Lemma alpha_inverse : alpha s * (1 + p s) = 1.
Proof using hp. unfold alpha. field. lra. Qed.

Lemma alpha_range : 1 / 2 <= alpha s <= 1.
Proof using hp. pose proof alpha_inverse. nra. Qed.

Lemma logs : 3 <= l0 <= l /\ 1 <= ln l0 <= ln l /\ ln l - ln l0 <= (l - l0) / l0.
Proof using hL.
  assert (3 <= l0 <= l) by (split; [apply ln_ge_3 | apply ln_le]; lra).
  pose proof (ln_ge_1 l0). pose proof (ln_le l0 l). pose proof (ln_tangent l l0). lra.
Qed.

Lemma excess_falls : 0 <= excess s L <= excess s L0.
Proof using hp hh hL.
  destruct logs as (hl & hm & _). pose proof alpha_range. unfold excess. destruct (Rlt_dec _ _); [|lra].
  assert (0 <= q s * q s * alpha s) by (apply Rmult_le_pos; nra). set (c := q s * q s * alpha s) in *.
  split; [apply Rdiv_le_0_compat; nra|]. pose proof (ln_over_falls l0 l hl).
  apply (Rmult_le_reg_r (l * l0)); [nra|].
  replace ((c * ln l + h s) / l * (l * l0)) with (c * (ln l * l0) + h s * l0) by (field; lra).
  replace ((c * ln l0 + h s) / l0 * (l * l0)) with (c * (ln l0 * l) + h s * l) by (field; lra).
  apply Rplus_le_compat; apply Rmult_le_compat_l; lra.
Qed.

Lemma omega_low_exp y : omega_low s y = exp (ln (d s) + alpha s * ln y + lambda s * ln (ln y)).
Proof using hd. now rewrite !exp_plus, exp_ln. Qed.

Lemma omega_low_pos y : 0 < omega_low s y.
Proof using hd. rewrite omega_low_exp. apply exp_pos. Qed.

Lemma omega_low_le : omega_low s L <= omega s L.
Proof using hp hh hd hL. pose proof excess_falls. pose proof (omega_low_pos L). unfold omega. nra. Qed.

Lemma omega_above : omega_low s L0 * l <= omega s L * l0.
Proof using All.
  destruct logs as (hl & hm & slow). pose proof alpha_range. pose proof omega_low_le.
  apply Rle_div_r in slow; [|lra].
  enough (omega_low s L0 * exp (ln l) <= omega_low s L * exp (ln l0)) by (rewrite !exp_ln in * by lra; nra).
  rewrite !omega_low_exp, <- !exp_plus. apply exp_mono.
  assert (- alpha s <= lambda s) by (unfold lambda; nra). assert (3 * (ln l - ln l0) <= l - l0) by nra. nra.
Qed.

Lemma omega_below e : alpha s + Rmax 0 (lambda s) / l0 <= e -> omega s L <= omega s L0 * exp (e * (l - l0)).
Proof using hp hh hd hL.
  intros he. destruct logs as (hl & hm & slow). pose proof excess_falls. pose proof (omega_low_pos L).
  enough (omega_low s L <= omega_low s L0 * exp (e * (l - l0))) by (unfold omega; nra).
  rewrite !omega_low_exp, <- exp_plus. apply exp_mono.
  pose proof (Rmax_l 0 (lambda s)). pose proof (Rmax_r 0 (lambda s)).
  assert (lambda s * (ln l - ln l0) <= Rmax 0 (lambda s) * ((l - l0) / l0)) by nra.
  apply (Rmult_le_compat_r (l - l0)) in he; lra.
Qed.

Lemma omega_over_L : omega s L / L <= omega s L0 / L0.
Proof using All.
  destruct logs as (hl & _). pose proof alpha_range. pose proof alpha_inverse. apply Rle_div_l; [lra|].
  eapply Rle_trans; [apply (omega_below 1)|].
  - enough (Rmax 0 (lambda s) / l0 <= 1 - alpha s) by lra. apply Rle_div_l; [lra|].
    assert (lambda s <= 1 - alpha s) by (unfold lambda; nra). apply Rmax_lub; nra.
  - rewrite Rmult_1_l, exp_minus, !exp_ln by lra. lra.
Qed.

Lemma ln_omega : ln (omega s L) = ln (d s) + alpha s * l + lambda s * ln l + ln (1 + excess s L).
Proof using hp hh hd hL.
  pose proof excess_falls. unfold omega. rewrite ln_mult, omega_low_exp, ln_exp; auto using omega_low_pos. lra.
Qed.

Lemma ln_omega_power :
  (1 + p s) * ln (omega s L) = (1 + p s) * ln (d s) + l - q s * ln l + (1 + p s) * ln (1 + excess s L).
Proof using hp hh hd hL. rewrite ln_omega. unfold lambda, alpha. field. lra. Qed.

(** Check 4 in logarithms. Both lemmas conclude log(omega - u) <= log(L eta(u)). *)
Variables (log_k u : R).
Hypothesis (p_pos : 0 < p s) (flat : q s <= 0 -> h s = 0) (hu : 3 <= u < omega s L).
Let log_mu := p s * ln (p s) - (1 + p s) * ln (1 + p s).

Lemma weight_for_falling_log : 0 <= q s ->
  log_mu + (1 + p s) * ln (d s) + q s * ln (alpha s) <= log_k ->
  (0 < q s -> h s + q s * (ln (d s) + excess s L0) <= 0) ->
  ln (omega s L - u) <= l + log_k - p s * ln u - q s * ln (ln u).
Proof using All.
  intros q_pos main second. destruct logs as (hl & hm & _). pose proof alpha_range as ha. pose proof excess_falls as hz.
  pose proof (peak (p s) u (omega s L) p_pos ltac:(lra)) as top. rewrite ln_omega_power in top.
  pose proof (ln_ge_1 u ltac:(lra)). pose proof (ln_le u (omega s L) ltac:(lra) ltac:(lra)) as below.
  rewrite ln_omega in below. set (f := ln (1 + excess s L)) in *.
  assert (hf : f <= excess s L) by (pose proof (ln_tangent (1 + excess s L) 1); rewrite ln_1 in *; unfold f; lra).
  set (y := (ln (d s) + lambda s * ln l + f) / l).
  assert (loglog : ln (ln u) <= ln (alpha s) + ln l + (1 + p s) * y).
  { rewrite <- ln_mult by lra. eapply Rle_trans; [apply (ln_tangent _ (alpha s * l)); nra|].
    apply Rplus_le_compat_l, Rle_div_l; [nra|].
    replace ((1 + p s) * y * (alpha s * l)) with (ln (d s) + lambda s * ln l + f) by (unfold y, alpha; field; lra).
    lra. }
  assert (cancel : f + q s * y <= 0).
  { apply (Rmult_le_reg_r l); [lra|].
    replace ((f + q s * y) * l) with (f * l + q s * (ln (d s) + f) - q s * q s * alpha s * ln l)
      by (unfold y, lambda; field; lra).
    assert (ez : excess s L * l = q s * q s * alpha s * ln l + h s).
    { unfold excess. destruct (Rlt_dec _ _); [field; lra|]. rewrite flat by lra. replace (q s) with 0 by lra. ring. }
    assert (h s + q s * (ln (d s) + excess s L0) <= 0).
    { destruct q_pos as [| e]; [auto|]. rewrite flat, <- e; lra. }
    assert (f * l <= excess s L * l) by (apply Rmult_le_compat_r; lra).
    assert (q s * f <= q s * excess s L0) by (apply Rmult_le_compat_l; lra). lra. }
  apply (Rmult_le_compat_l (q s)) in loglog; [|lra]. apply (Rmult_le_compat_l (1 + p s)) in cancel; [|lra].
  unfold log_mu in main. lra.
Qed.

Lemma weight_for_rising_log r : q s < 0 ->
  r = alpha s + Rmin 0 (lambda s * ln l0 + ln (d s) + log_mu / p s) / l0 -> 0 < r ->
  log_mu + (1 + p s) * ln (d s) + q s * ln r <= log_k ->
  ln (omega s L - u) <= l + log_k - p s * ln u - q s * ln (ln u).
Proof using All.
  intros q_neg er r_pos main. destruct logs as (hl & hm & _). pose proof alpha_range as ha.
  assert (z0 : ln (1 + excess s L) = 0).
  { unfold excess. destruct (Rlt_dec _ _); [lra|]. now rewrite Rplus_0_r, ln_1. }
  pose proof ln_omega_power as power. pose proof ln_omega as e. rewrite z0 in *.
  set (star := ln (omega s L) + log_mu / p s).
  assert (star_large : r * l <= star).
  { set (m := Rmin 0 _) in er. assert (m <= 0) by apply Rmin_l.
    assert (m <= lambda s * ln l0 + ln (d s) + log_mu / p s) by apply Rmin_r.
    assert (m / l0 * l0 = m) by (field; lra). assert (m / l0 <= 0) by (apply Rle_div_l; lra).
    assert (m / l0 * l <= m / l0 * l0) by (apply Rmult_le_compat_neg_l; lra).
    assert (lambda s * ln l0 <= lambda s * ln l) by (apply Rmult_le_compat_l; [apply Rmult_le_pos|]; lra).
    unfold star. rewrite er. lra. }
  assert (0 < r * l) by (apply Rmult_lt_0_compat; lra).
  assert (ln_star : q s * ln star <= q s * (ln r + ln l)).
  { apply Rmult_le_compat_neg_l; [lra|]. rewrite <- ln_mult by lra. now apply ln_le. }
  pose proof (ln_ge_1 u ltac:(lra)). destruct (Rle_dec star (ln u)) as [above|under].
  - pose proof (peak (p s) u (omega s L) p_pos ltac:(lra)) as top. fold log_mu in top.
    assert (q s * ln (ln u) <= q s * ln star) by (apply Rmult_le_compat_neg_l; [|apply ln_le]; lra). lra.
  - assert (ln (omega s L - u) <= ln (omega s L)) by (apply ln_le; lra).
    assert (p s * star = p s * ln (omega s L) + log_mu) by (unfold star; field; lra).
    assert (slow : ln star - ln (ln u) <= star - ln u).
    { pose proof (ln_tangent star (ln u)). enough ((star - ln u) / ln u <= star - ln u) by lra.
      apply Rle_div_l; [lra|]. rewrite <- (Rmult_1_r (star - ln u)) at 1. apply Rmult_le_compat_l; lra. }
    apply (Rmult_le_compat_l (- q s)) in slow; [|lra].
    assert (- q s * (star - ln u) <= p s * (star - ln u)) by (apply Rmult_le_compat_r; lra). lra.
Qed.
End Omega.
