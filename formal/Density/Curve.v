(** The proof of density-curve. *)

From Coq Require Import Reals QArith List Relations Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis ZeroLists Zeros Omega.

Lemma Rpower_pos x y : 0 < Rpower x y.
Proof. apply exp_pos. Qed.

Section Curve.
Variables (I : inputs) (main : region) (k : R) (s : shape) (L0 A B a C b L : R).
Hypothesis (hI : usable I) (checks : curve_checks I main k s L0 A B a C b) (hL : L0 <= L).
Notation w := (omega s L).
Notation w0 := (omega s L0).

Lemma omega_range : 6 <= 2 * ln L <= w /\ omega_low s L0 <= w /\ w / L <= w0 / L0 <= 49 / 100 /\ 0 < w0.
Proof.
  destruct checks as [(? & ? & ? & _) _ (? & ? & _) [large small] _ _ _ _ _].
  destruct (logs L0 L) as (hl & _); [lra|].
  assert (omega_low s L0 * ln L <= w * ln L0) by (apply omega_above; lra).
  assert (w / L <= w0 / L0) by (apply omega_over_L; lra).
  assert (omega_low s L0 <= w0) by (apply (omega_low_le s L0); lra).
  repeat split; try lra; apply (Rmult_le_reg_r (ln L0)); nra.
Qed.

Section WithZeros.
Variable zs : list zero.
Hypothesis (hz : meets I zs) (below : forall z, In z zs -> gamma z < exp w).

Lemma near_in_region z : In z zs -> 1 - beta z < w / L ->
  let u := ln (gamma z) in 3 <= u < w /\ k * Rpower u (- p s) * Rpower (ln u) (- q s) <= 1 - beta z.
Proof.
  intros i near u. destruct omega_range as (_ & _ & small & _).
  destruct checks as [_ (ir & unbounded & shape) _ _ (u0 & uK & start & three & from & cleared) _ _ _ _].
  pose proof (proj2 (meets_in_strip _ _ hz z i)) as pos.
  assert (high : uK <= u).
  { assert (le : u0 <= u) by (apply (near_is_high I zs); auto; lra). clear start three from.
    induction cleared as [x y e| |]; auto. apply Rnot_lt_le. intros lt.
    pose proof (empty_panel I zs hz (w0 / L0) x y z ltac:(lra) e i (conj le lt)). lra. }
  split; [split; [lra|]; rewrite <- (ln_exp w); apply ln_increasing; auto|].
  destruct (shape u ltac:(lra)) as [def <-]. apply (meets_zero_free_region _ _ hz); auto.
  - apply (begun_at I zs hz main uK); auto. lra.
  - unfold reaches. now rewrite unbounded.
Qed.

Lemma none_near z : p s = 0 -> In z zs -> ~ 1 - beta z < w / L.
Proof.
  intros p0 i near. destruct (near_in_region z i near) as [_ region].
  destruct checks as [(? & _) _ (_ & _ & q0 & _) _ _ [[_ dk]|[? _]] _ _ _]; [|lra]. specialize (q0 p0).
  revert near region. unfold omega, omega_low, excess, lambda, alpha, Rpower. rewrite p0, q0.
  destruct (Rlt_dec 0 0); [lra|]. rewrite Ropp_0, !Rmult_0_l, exp_0, Rplus_0_r, Rinv_1, Rmult_1_l, exp_ln by lra.
  replace (d s * L * 1 * 1 / L) with (d s) by (field; lra). lra.
Qed.

Lemma near_is_heavy z : In z zs -> 1 - beta z < w / L -> w <= weight L z.
Proof.
  intros i near. destruct (near_in_region z i near) as [hu region]. unfold weight. set (u := ln (gamma z)) in *.
  destruct (check4 _ _ _ _ _ _ _ _ _ _ checks) as [[p0 _]|(p_pos & r_pos & le & second)]; [now elim (none_near z p0 i)|].
  destruct checks as [(? & ? & ? & _) _ (? & ? & _ & flat) _ _ _ _ _ _].
  unfold Rpower in le, r_pos. rewrite <- exp_minus, ln_exp in le, r_pos. rewrite <- !exp_plus in le.
  assert (k_pos : 0 < k) by (eapply Rlt_le_trans; [apply exp_pos | exact le]). apply le_ln in le.
  assert (logs : ln (w - u) <= ln L + ln k - p s * ln u - q s * ln (ln u)).
  { destruct (Rle_dec 0 (q s)).
    - apply (weight_for_falling_log s L0); auto; lra.
    - eapply (weight_for_rising_log s L0); try exact r_pos; try exact le; auto; lra. }
  apply le_exp_of_ln in logs; [|lra]. unfold Rminus at 2 3 in logs.
  rewrite !Ropp_mult_distr_l, !exp_plus, !exp_ln in logs by lra.
  apply (Rmult_le_compat_l L) in region; unfold Rpower in *; lra.
Qed.

Lemma near_count : sum (fun z => less (1 - w / L) (beta z) * less (gamma z) (exp w)) zs
                   <= C * Rpower w b * exp (a * w * w / L).
Proof.
  destruct omega_range as (large & above & small & _).
  destruct (signs _ _ _ _ _ _ _ _ _ _ checks) as (? & _ & _ & _ & ? & _).
  destruct (check5 _ _ _ _ _ _ _ _ _ _ checks) as [p0|(e & ie & lo & hi & start & growth)].
  - apply Rle_trans with 0; [|repeat apply Rmult_le_pos; auto; left; apply exp_pos].
    apply sum_nonpos. intros z i. pose proof (none_near z p0 i). by_cases; lra.
  - assert (0 <= w / L) by (apply Rdiv_le_0_compat; lra). destruct (growth (w / L) w) as [def le]; try lra.
    replace (a * w * w / L) with (a * (w / L) * w) by (field; lra). apply exp_mono in above.
    eapply Rle_trans; [apply (meets_density_estimate _ _ hz e); auto; lra | exact le].
Qed.

Lemma total_le : total L zs <= exp (- w) * (C * Rpower w b * exp (a * w * w / L) + reciprocal_sum I w).
Proof.
  destruct omega_range as (large & _). destruct (signs _ _ _ _ _ _ _ _ _ _ checks) as (? & _).
  pose proof near_count. pose proof (reciprocal_sum_le I zs hI hz w ltac:(lra) below). pose proof (exp_pos (- w)).
  eapply Rle_trans.
  - apply (sum_le_linear (exp (- w)) (exp (- w)) (fun z => less (1 - w / L) (beta z) * less (gamma z) (exp w))
                         (fun z => / gamma z)).
    intros z i. pose proof (below z i). by_cases; try lra.
    + assert (exp (- weight L z) <= exp (- w)) by (apply exp_mono, Ropp_le_contravar, near_is_heavy; auto; lra).
      pose proof (Rinv_0_lt_compat _ (proj2 (meets_in_strip _ _ hz z i))). nra.
    + pose proof (far_term I zs hz L (w / L) z ltac:(lra) i ltac:(lra)) as far.
      replace (- (w / L) * L) with (- w) in far by (field; lra). lra.
  - rewrite <- Rmult_plus_distr_l. apply Rmult_le_compat_l; lra.
Qed.
End WithZeros.

Lemma factor_le : 0 <= S0 I -> 2 * C * Rpower w b + 2 * reciprocal_sum I w + 2 * M I * L <= A * Rpower L B.
Proof.
  intros hS. destruct omega_range as (large & _ & _ & w0_pos). pose proof (kappa_nonneg I hI) as hk.
  destruct checks as [(hL0 & hd & hh & _ & hC & hb) _ (hp & _) _ _ _ _ exponent at_start].
  destruct (logs L0 L) as (hl & _); [lra|]. pose proof (alpha_range s hp) as ha.
  set (e := B / b). assert (eB : B = b * e) by (unfold e; field; lra).
  assert (he : alpha s + Rmax 0 (lambda s) / ln L0 <= e) by (apply Rle_div_r; lra).
  assert (0 <= Rmax 0 (lambda s) / ln L0) by (apply Rdiv_le_0_compat; [apply Rmax_l | lra]).
  assert (e_large : 1 / 2 <= e) by lra. apply (omega_below s L0 L) in he; try lra.
  set (y := ln L - ln L0) in *. assert (hy : 0 <= y) by (unfold y; lra).
  assert (ey : 0 <= e * y) by (apply Rmult_le_pos; lra).
  assert (By : 2 * (e * y) <= B * y) by (rewrite eB, Rmult_assoc; apply Rmult_le_compat_r; lra).
  assert (y <= 2 * (e * y)) by (clear - hy e_large; nra).
  set (t := exp (B * y)).
  assert (one : 1 <= t) by (rewrite <- exp_0; apply exp_mono; lra).
  assert (linear : w <= w0 * t) by (eapply Rle_trans; [exact he | apply Rmult_le_compat_l, exp_mono; lra]).
  assert (square : w * w <= w0 * w0 * t).
  { eapply Rle_trans; [apply Rmult_le_compat; try exact he; lra|].
    replace (w0 * exp (e * y) * (w0 * exp (e * y))) with (w0 * w0 * exp (e * y + e * y)) by (rewrite exp_plus; ring).
    apply Rmult_le_compat_l; [apply Rmult_le_pos | apply exp_mono]; lra. }
  assert (power : Rpower w b <= Rpower w0 b * t).
  { unfold Rpower, t. rewrite <- exp_plus. apply exp_mono. apply ln_le in he; [|lra].
    rewrite ln_mult, ln_exp in he by auto using exp_pos. apply (Rmult_le_compat_l b) in he; [rewrite eB|]; lra. }
  assert (length : L <= L0 * t).
  { rewrite <- (exp_ln L), <- (exp_ln L0) by lra. unfold t. rewrite <- exp_plus. apply exp_mono. unfold y in *. lra. }
  replace (Rpower L B) with (Rpower L0 B * t) by (unfold Rpower, t, y; rewrite <- exp_plus; f_equal; ring).
  apply (Rmult_le_compat_r t) in at_start; [|lra]. apply (Rmult_le_compat_l _ _ _ hS) in one.
  apply (Rmult_le_compat_l _ _ _ hk) in linear, square. apply (Rmult_le_compat_l _ _ _ hC) in power.
  apply (Rmult_le_compat_l (M I)) in length; [|apply hI]. unfold reciprocal_sum in *. lra.
Qed.
End Curve.

Lemma curve_rule_holds I : curve_rule I.
Proof.
  intros psi main k s x0 A B a C b hI pos checks hyp x hx L.
  assert (hL : ln x0 <= L) by now apply ln_le.
  destruct (signs _ _ _ _ _ _ _ _ _ _ checks) as (hL0 & _ & _ & ha & _).
  destruct (omega_range _ _ _ _ _ _ _ _ _ _ L checks hL) as (large & _ & small & _).
  pose proof (factor_le _ _ _ _ _ _ _ _ _ _ L hI checks hL) as factor.
  pose proof (total_le _ _ _ _ _ _ _ _ _ _ L hI checks hL) as total. set (w := omega s L) in *.
  assert (square : 40 * L <= exp w).
  { apply Rle_trans with (exp (ln L + ln L)); [rewrite exp_plus, exp_ln by lra; nra | apply exp_mono; lra]. }
  destruct (explicit_bound I psi x (exp w / 2) hyp) as (zs & hz & below & le).
  - apply exp_le_of_ln; fold L; lra.
  - rewrite sqrt_exp_ln by lra. fold L. split; [apply Rmax_lub_lt; lra|].
    assert (w <= 49 / 100 * L) by (apply Rle_div_l; lra). pose proof (exp_tangent (L / 2) w).
    assert (exp w * (2 / 5) <= exp w * (L / 2 - w)) by (apply Rmult_le_compat_l; lra). lra.
  - fold L in le. specialize (total zs hz ltac:(intros z i; specialize (below z i); lra)).
    pose proof (S0_nonneg I zs hz) as hS. specialize (factor hS).
    replace (M I * L / (exp w / 2)) with (2 * M I * L * exp (- w)) in le by (rewrite exp_Ropp; field; lra).
    unfold Rminus. rewrite exp_plus. set (g := exp (a * w * w / L)) in *.
    assert (hg : 1 <= g).
    { rewrite <- exp_0. apply exp_mono, Rdiv_le_0_compat; [apply Rmult_le_pos; [apply Rmult_le_pos|]|]; lra. }
    assert (rest : 0 <= 2 * reciprocal_sum I w + 2 * M I * L).
    { assert (0 <= M I * L) by (apply Rmult_le_pos; [apply hI | lra]). unfold reciprocal_sum.
      assert (0 <= kappa I * (w + w * w / 2)) by (apply Rmult_le_pos; [now apply kappa_nonneg | clear - large; nra]).
      lra. }
    apply (Rmult_le_compat_r g) in factor; [|lra]. apply (Rmult_le_compat_l _ _ _ rest) in hg.
    pose proof (Rlt_le _ _ (exp_pos (- w))) as decay. apply (Rmult_le_compat_l _ _ _ decay) in factor, hg. lra.
Qed.
