(** Primes in short intervals: Lemma 5 and the two rules of docs/rules/slices.md, in its letters. *)

From Coq Require Import Reals QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Definitions Density Analysis ZeroLists Zeros Slices Chebyshev.

Lemma pair_derive z t : 0 < t -> 0 < gamma z ->
  is_derive (fun t => pair t z) t (2 * Rpower t (beta z) / t * cos (gamma z * ln t)).
Proof. intros ht hg. unfold pair, Rpower. simpl. auto_derive; [repeat split; lra | field; nra]. Qed.

Lemma pair_moves x h z : 0 < x -> 0 < h -> beta z <= 1 -> 0 < gamma z ->
  Rabs (pair (x + h * x) z - pair x z) <= x * (2 + h) * 2 * (exp (- (1 - beta z) * ln x) * damped (ln (2 + h) - ln h) z).
Proof.
  intros hx hh hb hg. set (g t := exp (- (1 - beta z) * ln t)). fold (g x). assert (pos : 0 < g x) by apply exp_pos.
  assert (falls : forall t, x <= t -> g t <= g x) by (intros t ht%ln_le; [apply exp_mono; nra | exact hx]).
  unfold damped. apply Rmax_case.
  - assert (one : forall t, x <= t -> Rabs (pair t z) <= 2 * t * (g x * exp (- ln (gamma z)))).
    { intros t ht. eapply Rle_trans; [apply pair_le; lra|]. apply Rmult_le_compat_l; [lra|].
      unfold weight. rewrite Ropp_plus_distr, exp_plus, Ropp_mult_distr_l. apply Rmult_le_compat_r; [left; apply exp_pos | now apply falls]. }
    pose proof (one x ltac:(lra)) as a%Rabs_le_between. pose proof (one (x + h * x) ltac:(nra)) as b%Rabs_le_between.
    apply Rabs_le_between. lra.
  - edestruct (mean_value (fun t => pair t z) (fun t => 2 * Rpower t (beta z) / t * cos (gamma z * ln t)) x (x + h * x))
      as (t & ht & ->); [nra | intros; apply pair_derive; lra |].
    replace (2 * Rpower t (beta z) / t) with (2 * g t).
    2:{ unfold g. replace (- _ * _) with (beta z * ln t - ln t) by ring. rewrite exp_minus, exp_ln by lra. unfold Rpower. lra. }
    rewrite Ropp_minus_distr, exp_minus, !exp_ln by lra. replace (x * (2 + h) * 2 * _) with (2 * g x * (h * x)) by (field; lra).
    specialize (falls t (proj1 ht)). assert (0 < g t) by apply exp_pos. pose proof (COS_bound (gamma z * ln t)).
    assert (- g x <= g t * cos (gamma z * ln t) <= g x) by nra. assert (0 < h * x) by nra. apply Rabs_le_between. nra.
Qed.

Definition damped_sum (zs : list zero) (L h : R) : R :=
  sum (fun z => exp (- (1 - beta z) * L) * damped (ln (2 + h) - ln h) z) zs.

(** Lemma 5. *)
Lemma theta_rises zeta M x h tau : explicit_formula zeta M -> 0 <= M -> 0 < x -> 40 <= ln x -> 0 < h <= 1 ->
  Rmax 51 (ln x + 1) < exp tau -> tau <= ln x / 2 - 1 ->
  (2 + h) * (2 * damped_sum (up_to zeta (exp tau)) (ln x) h + M * (ln x + 1) * exp (- tau)) + 6 * exp (- ln x / 2) < h ->
  theta x < theta (x + h * x).
Proof.
  intros formula hM hx hL hh lo hi small. set (y := x + h * x). assert (hy : x <= y <= 2 * x) by (unfold y; nra).
  assert (one : 1 <= x) by (rewrite <- exp_0; apply exp_le_of_ln; lra).
  assert (error : forall t, x <= t <= 2 * x ->
    Rabs (psi t - t + sum (pair t) (up_to zeta (exp tau))) <= t * (M * (ln x + 1) * exp (- tau))).
  { intros t ht. assert (ln x <= ln t <= ln x + 1).
    { split; [apply ln_le; lra|]. eapply Rle_trans; [apply (ln_tangent t x); lra|]. apply Rplus_le_compat_l, Rle_div_l; lra. }
    eapply Rle_trans; [apply formula; [apply exp_le_of_ln; lra | split]|].
    - eapply Rle_lt_trans; [|exact lo]. apply Rle_max_compat_l. lra.
    - rewrite sqrt_exp_ln by lra. eapply Rle_lt_trans; [|apply below_root; lra]. apply exp_mono. lra.
    - unfold Rdiv. rewrite <- exp_Ropp, <- Rmult_assoc. apply Rmult_le_compat_r; [left; apply exp_pos|]. assert (0 <= M * t) by nra. nra. }
  assert (moved : sum (pair y) (up_to zeta (exp tau)) - sum (pair x) (up_to zeta (exp tau))
                  <= x * (2 + h) * 2 * damped_sum (up_to zeta (exp tau)) (ln x) h).
  { enough (sum (pair y) (up_to zeta (exp tau)) <= 1 * sum (pair x) (up_to zeta (exp tau))
            + x * (2 + h) * 2 * damped_sum (up_to zeta (exp tau)) (ln x) h) by lra.
    apply sum_le_linear. intros z (i & -> & _)%in_up_to. destruct (in_strip zeta i) as [hb hg].
    pose proof (pair_moves x h _ hx (proj1 hh) hb hg) as le%Rabs_le_between. unfold y. lra. }
  assert (powers : psi y - theta y <= x * (6 * exp (- ln x / 2))).
  { replace (x * _) with (6 * sqrt x)
      by (rewrite sqrt_exp_ln by lra; replace (ln x / 2) with (ln x + - ln x / 2) by lra; rewrite exp_plus, exp_ln by lra; ring).
    assert (root : forall a, a <= 1 / 2 -> 0 < Rpower y a <= 1415 / 1000 * sqrt x).
    { intros a ha. split; [apply exp_pos|]. apply Rle_trans with (Rpower y (/ 2)); [apply Rle_Rpower; lra|].
      pose proof (sqrt_pos x). pose proof (sqrt_sqrt x). rewrite Rpower_sqrt, <- (sqrt_square (_ * sqrt x)) by lra.
      apply sqrt_le_1_alt. lra. }
    assert (ln 4 <= 14 / 10).
    { rewrite <- (ln_exp (14 / 10)). apply ln_le; [lra|]. pose proof (exp_ge_taylor (14 / 10) 5 ltac:(lra)). simpl in *. lra. }
    pose proof (root (1 / 2) ltac:(lra)). pose proof (root (1 / 3) ltac:(lra)). pose proof (root (1 / 5) ltac:(lra)).
    eapply Rle_trans; [apply psi_theta_chebyshev; lra|]. eapply Rle_trans; [apply Rmult_le_compat_r; [lra | eassumption] | lra]. }
  pose proof (error x ltac:(lra)) as at_x%Rabs_le_between. pose proof (error y hy) as at_y%Rabs_le_between.
  pose proof (costa_pereira x one). apply (Rmult_lt_compat_l x) in small; [|exact hx]. unfold y in *. lra.
Qed.

(** The rule density-interval. *)
Lemma interval_cell I zeta L0 L1 log_h tau top a delta x : let zs := up_to zeta (exp tau) in let h := exp log_h in
  usable I -> meets I zs -> explicit_formula zeta (M I) -> 0 < x -> 40 <= L0 -> L0 <= ln x <= L1 -> log_h <= 0 -> 0 <= a ->
  0 <= delta -> ln (Rmax 51 (L1 + 1)) < tau <= L0 / 2 - 1 -> tau < top -> (forall z, In z zs -> a <= 1 - beta z) ->
  (2 + h) * (2 * (near_sum zs L0 (ln (2 + h) - log_h) a delta * exp (- log_h) + exp (- log_h - delta * L0) * reciprocal_sum I top)
             + M I * (L1 + 1) * exp (- log_h - tau)) + 6 * exp (- log_h - L0 / 2) < 1 ->
  theta x < theta (x + h * x).
Proof.
  intros zs h hI hz formula hx hL0 hL hh ha hd [lo hi] htop deep small. pose proof (exp_pos log_h) as pos. fold h in pos.
  pose proof (Rmax_l 51 (L1 + 1)). pose proof (ln_ge_1 (Rmax 51 (L1 + 1)) ltac:(lra)). assert (hM : 0 <= M I) by apply hI.
  apply (theta_rises zeta (M I) x h tau); auto; try lra.
  { split; [exact pos | rewrite <- exp_0; now apply exp_mono]. }
  { apply exp_increasing in lo. rewrite exp_ln in lo by lra. eapply Rle_lt_trans; [|exact lo]. apply Rle_max_compat_l. lra. }
  assert (sums : damped_sum zs (ln x) h <= near_sum zs L0 (ln (2 + h) - log_h) a delta + exp (- delta * L0) * reciprocal_sum I top).
  { eapply Rle_trans; [|rewrite <- (Rmult_1_l (near_sum _ _ _ _ _)), <- exp_0; replace 0 with (- a * (L0 - L0)) by ring;
                        apply (whole_sum I zs hI hz); try lra].
    - apply sum_le. intros z i%deep. unfold h at 2. rewrite ln_exp. apply Rmult_le_compat_r; [left; apply exp_pos | apply exp_mono, Rmult_le_compat_neg_l; lra].
    - intros z i. split; [auto|]. apply in_up_to in i as (_ & _ & _ & le). eapply Rle_lt_trans; [exact le | now apply exp_increasing]. }
  assert (M I * (ln x + 1) * exp (- tau) <= M I * (L1 + 1) * exp (- tau)) by (apply Rmult_le_compat_r; [left; apply exp_pos | apply Rmult_le_compat_l; lra]).
  assert (exp (- ln x / 2) <= exp (- (L0 / 2))) by (apply exp_mono; lra).
  unfold Rminus at 2 3 4 in small. rewrite !exp_plus, Ropp_mult_distr_l, (exp_Ropp log_h) in small. fold h zs in small |- *.
  set (bracket := 2 * (near_sum zs L0 (ln (2 + h) - log_h) a delta + exp (- delta * L0) * reciprocal_sum I top) + M I * (L1 + 1) * exp (- tau)).
  apply Rle_lt_trans with ((2 + h) * bracket + 6 * exp (- (L0 / 2))).
  - apply Rplus_le_compat; [apply Rmult_le_compat_l; unfold bracket|]; lra.
  - apply (Rdiv_lt_1 _ h pos). unfold bracket. lra.
Qed.

(** * The rule density-interval-tail *)

(** Over the zeros with a <= 1 - beta < b. *)
Definition band (zs : list zero) (L a b : R) : R :=
  sum (fun z => (1 - less (1 - beta z) a) * less (1 - beta z) b * exp (- (1 - beta z) * L)) zs.
Definition inner (zs : list zero) (L a : R) : R := sum (fun z => less (1 - beta z) a * exp (- (1 - beta z) * L)) zs.

Lemma band_empty zs L a : band zs L a a <= 0.
Proof. apply sum_nonpos. intros z _. by_cases; lra. Qed.

Lemma band_slice zs kappa L0 L a b delta C theta : 0 <= L0 <= L -> 0 <= kappa -> (forall z, In z zs -> gamma z < exp (kappa * L)) ->
  has_rate zs b (kappa * L0) C theta -> theta * kappa <= a -> band zs L a delta <= exp (- a * L0) * C + band zs L b delta.
Proof.
  intros hL hk below (hC & ht & counted) slow. apply Rle_trans with (exp (- a * L) * boxed zs b (kappa * L) + 1 * band zs L b delta).
  - apply sum_le_linear. intros z i%below. pose proof (exp_pos (- (1 - beta z) * L)). pose proof (exp_pos (- a * L)).
    assert (a <= 1 - beta z -> exp (- (1 - beta z) * L) <= exp (- a * L)) by (intros; apply exp_mono; nra). by_cases; lra.
  - specialize (counted (kappa * L) ltac:(nra)). apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos (- a * L)))) in counted.
    assert (le : exp (- a * L) * exp (theta * (kappa * L - kappa * L0)) <= exp (- a * L0)) by (rewrite <- exp_plus; apply exp_mono; nra).
    apply (Rmult_le_compat_l _ _ _ hC) in le. lra.
Qed.

Definition monomial_at (k p q u : R) : R := k * exp (- p * ln u + - q * ln (ln u)).

Lemma monomial_falls k p q u t : 0 < k -> 0 <= p -> - p <= q -> 3 <= u <= t -> monomial_at k p q t <= monomial_at k p q u.
Proof.
  intros hk hp hq hu. pose proof (ln_ge_1 u ltac:(lra)). assert (ln u <= ln t) by (apply ln_le; lra).
  assert (ln (ln u) <= ln (ln t)) by (apply ln_le; lra). pose proof (ln_tangent (ln t) (ln u) ltac:(lra) ltac:(lra)).
  assert ((ln t - ln u) / ln u <= ln t - ln u) by (apply Rle_div_l; nra). apply Rmult_le_compat_l, exp_mono; nra.
Qed.

(** The bound on the zeros right of 1 - s0 at tau = kappa L, and that it falls. *)
Definition inner_bound (k p q C a b kappa tau : R) : R :=
  C / (1 - a * kappa) * exp (b * ln tau - (1 - a * kappa) * (monomial_at k p q tau * tau / kappa)).

Lemma inner_bound_falls k p q C a b kappa t0 t : 0 < k -> p <= 1 -> 0 <= C -> a * kappa < 1 -> 0 < kappa -> 3 <= t0 <= t ->
  1 <= (1 - p) * ln t0 - q -> b * ln t0 <= (1 - a * kappa) * (monomial_at k p q t0 * t0 / kappa) ->
  inner_bound k p q C a b kappa t <= inner_bound k p q C a b kappa t0.
Proof.
  intros hk hp hC ha hkappa ht steep large. pose proof (ln_ge_1 t0 ltac:(lra)). assert (ln t0 <= ln t) by (apply ln_le; lra).
  apply Rmult_le_compat_l, exp_mono; [apply Rdiv_le_0_compat; lra|].
  set (r := ln t / ln t0). assert (1 <= r) by (apply Rle_div_r; lra). assert (e : ln t = r * ln t0) by (unfold r; field; lra).
  assert (grows : monomial_at k p q t0 * t0 * r <= monomial_at k p q t * t).
  { unfold monomial_at. rewrite !Rmult_assoc. apply Rmult_le_compat_l; [lra|].
    rewrite <- (exp_ln t0) at 3 by lra. rewrite <- (exp_ln t) at 3 by lra. rewrite <- (exp_ln r), <- !exp_plus by lra. apply exp_mono.
    rewrite e, ln_mult by lra. assert (0 <= ln r) by (apply le_ln; now rewrite exp_0).
    pose proof (ln_tangent r 1 ltac:(lra) Rlt_0_1) as tangent. rewrite ln_1 in tangent. assert (0 <= (1 - p) * ln t0) by nra. nra. }
  apply (Rmult_le_compat_l ((1 - a * kappa) / kappa)) in grows; [|apply Rdiv_le_0_compat; lra].
  apply (Rmult_le_compat_l (r - 1)) in large; [|lra]. rewrite e. lra.
Qed.

Lemma inner_le zs k p q C a b kappa L s : let tau := kappa * L in
  0 < k -> 0 <= C -> 0 <= a -> a * kappa < 1 -> 0 < kappa -> 0 < L -> 0 <= s ->
  (forall z, In z zs -> gamma z < exp tau /\ (1 - beta z < s -> monomial_at k p q tau <= 1 - beta z)) ->
  (forall t, 0 <= t <= s -> boxed zs t tau <= C * exp (b * ln tau + a * t * tau)) ->
  inner zs L s <= inner_bound k p q C a b kappa tau.
Proof.
  intros tau hk hC ha slow hkappa hL hs inside counted. unfold inner_bound.
  assert (pos : 0 < monomial_at k p q tau) by (apply Rmult_lt_0_compat; auto using exp_pos). set (eta := monomial_at _ _ _ _) in *.
  eapply Rle_trans; [|eapply Rle_trans; [apply (by_parts (fun z => less (1 - beta z) s) (fun z => (1 - beta z) * L) zs
    (C * exp (b * ln tau + a * kappa * (eta * L))) (a * kappa) (eta * L)); auto using less_nonneg|]].
  - apply sum_le. intros z [_ deep]%inside. by_cases; [|lra]. rewrite Rmax_left by nra. rewrite Ropp_mult_distr_l. lra.
  - nra.
  - apply Rmult_le_pos; [exact hC | left; apply exp_pos].
  - intros t ht. assert (0 <= t / L) by (apply Rdiv_le_0_compat; nra). pose proof (Rmin_l (t / L) s). pose proof (Rmin_r (t / L) s).
    eapply Rle_trans; [|eapply Rle_trans; [apply (counted (Rmin (t / L) s)); split; auto using Rmin_glb|]].
    + apply sum_le. intros z [below _]%inside.
      assert (1 - beta z < s -> (1 - beta z) * L < t -> 1 - beta z < Rmin (t / L) s) by (intros; apply Rmin_glb_lt; [apply Rlt_div_r|]; lra).
      by_cases; lra.
    + rewrite (Rmult_assoc C), <- exp_plus. apply Rmult_le_compat_l, exp_mono; [exact hC|].
      assert (Rmin (t / L) s * L <= t) by (apply Rle_div_r; lra). assert (0 <= a * kappa) by nra. unfold tau at 2. nra.
  - replace (b * ln tau - _) with (- (eta * L) + (b * ln tau + a * kappa * (eta * L))) by (unfold tau; field; lra).
    rewrite (exp_plus (- _)). lra.
Qed.

Lemma interval_tail I zeta L0 lambda kappa s delta x : let zs := up_to zeta (exp (kappa * ln x - 1)) in
  usable I -> meets I zs -> explicit_formula zeta (M I) -> 0 < x -> 40 <= L0 <= ln x -> 0 <= lambda -> kappa <= 1 / 2 ->
  2 <= (kappa - lambda) * L0 -> 2 <= (delta - lambda) * L0 -> ln (Rmax 51 (L0 + 1)) < kappa * L0 - 1 ->
  2 * (inner zs (ln x) s + band zs (ln x) s delta)
  + 3 * (2 * reciprocal_sum I (kappa * L0) * exp (- (delta - lambda) * L0) + M I * (L0 + 1) * exp 1 * exp (- (kappa - lambda) * L0))
  + 6 * exp (- (1 / 2 - lambda) * L0) < 1 ->
  theta x < theta (x + exp (- lambda * ln x) * x).
Proof.
  intros zs hI hz formula hx hL hl hk steep far_steep lo small. set (L := ln x) in *. set (h := exp (- lambda * L)).
  assert (hh : 0 < h <= 1) by (split; [apply exp_pos | rewrite <- exp_0; apply exp_mono; clear - hl hL; nra]).
  assert (hM : 0 <= M I) by apply hI.
  assert (lambda < kappa /\ 2 <= kappa * L0 <= kappa * L /\ kappa * L <= L / 2) as (? & ? & ?)
    by (clear - hL hl hk steep; assert (lambda < kappa) by nra; repeat split; nra).
  assert (hr : 1 <= L / L0) by (apply Rle_div_r; lra). assert (eL : L = L0 * (L / L0)) by (field; lra).
  apply (theta_rises zeta (M I) x h (kappa * L - 1)); auto; fold L; try lra.
  { pose proof (Rmax_l 51 (L0 + 1)). pose proof (Rmax_r 51 (L0 + 1)). apply exp_increasing in lo. rewrite exp_ln in lo by lra.
    eapply Rlt_le_trans; [|apply (exp_tangent _ (kappa * L0 - 1))]. assert (L - L0 <= L0 * (kappa * (L - L0))) by (clear - hL steep hl; assert (2 <= kappa * L0) by nra; nra).
    assert (L0 * (kappa * (L - L0)) <= exp (kappa * L0 - 1) * (kappa * (L - L0))) by (apply Rmult_le_compat_r; lra).
    apply Rmax_lub_lt; lra. }
  fold zs. destruct (reciprocal_sum_grows I zs hI hz (kappa * L0) _ ltac:(lra) hr) as [S_pos S_le]. rewrite Rmult_assoc, <- eL in S_le.
  pose proof (outweighs _ L0 L _ _ ltac:(lra) far_steep S_pos S_le) as far.
  assert (Me : 0 <= M I * exp 1) by (apply Rmult_le_pos; [exact hM | left; apply exp_pos]).
  assert (longer : L + 1 <= (L0 + 1) * (L / L0 * (L / L0))) by (clear - hL hr eL; nra). apply (Rmult_le_compat_l _ _ _ Me) in longer.
  assert (cut_pos : 0 <= M I * exp 1 * (L0 + 1)) by (apply Rmult_le_pos; lra).
  pose proof (outweighs _ L0 L _ (M I * exp 1 * (L + 1)) ltac:(lra) steep cut_pos ltac:(lra)) as cut.
  assert (root : exp (- (1 / 2 - lambda) * L) <= exp (- (1 / 2 - lambda) * L0)) by (apply exp_mono, Rmult_le_compat_neg_l; lra).
  assert (sums : damped_sum zs L h <= h / (2 + h) * (1 * inner zs L s + 1 * band zs L s delta) + exp (- delta * L) * reciprocal_sum I (kappa * L)).
  { unfold inner, band. rewrite <- sum_linear. eapply Rle_trans; [apply (sum_le_linear (h / (2 + h)) (exp (- delta * L)))|].
    2:{ apply Rplus_le_compat; [apply Rle_refl|]. apply Rmult_le_compat_l; [left; apply exp_pos|].
        apply (reciprocal_sum_le I zs hI hz); [lra|]. intros z (_ & _ & _ & le)%in_up_to.
        eapply Rle_lt_trans; [exact le | apply exp_increasing; lra]. }
    intros z i. cbv beta. pose proof (fun far => far_damped I zs hz L (ln (2 + h) - ln h) delta z ltac:(lra) i far).
    pose proof (Rmult_lt_0_compat _ _ (exp_pos (- delta * L)) (Rinv_0_lt_compat _ (proj2 (meets_in_strip _ _ hz z i)))).
    assert (near : damped (ln (2 + h) - ln h) z <= h / (2 + h)).
    { eapply Rle_trans; [apply exp_mono, Ropp_le_contravar, Rmax_r|]. rewrite Ropp_minus_distr, exp_minus, !exp_ln; lra. }
    apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos (- (1 - beta z) * L)))) in near. by_cases; lra. }
  assert (over_h : forall c, exp (- c * L) = exp (- (c - lambda) * L) * h) by (intros; unfold h; rewrite <- exp_plus; f_equal; ring).
  replace (- (kappa * L - 1)) with (1 + - kappa * L) by ring. replace (- L / 2) with (- (1 / 2) * L) by lra.
  rewrite exp_plus, (over_h kappa), (over_h (1 / 2)). rewrite (over_h delta) in sums.
  set (rest := 2 * reciprocal_sum I (kappa * L0) * exp (- (delta - lambda) * L0) + M I * (L0 + 1) * exp 1 * exp (- (kappa - lambda) * L0)) in *.
  assert (0 <= rest).
  { apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra | left; apply exp_pos]). }
  assert (h * rest <= 1 * rest) by (apply Rmult_le_compat_r; lra).
  apply (Rmult_le_compat_r h) in far, cut, root; try lra. set (near := inner zs L s + band zs L s delta) in *.
  apply Rle_lt_trans with ((2 + h) * (2 * (h / (2 + h)) * near + rest * h) + 6 * (exp (- (1 / 2 - lambda) * L0) * h)).
  - apply Rplus_le_compat; [apply Rmult_le_compat_l; unfold rest, near|]; lra.
  - replace (_ + _) with ((2 * near + (2 + h) * rest + 6 * exp (- (1 / 2 - lambda) * L0)) * h) by (field; lra).
    rewrite <- (Rmult_1_l h) at 3. apply Rmult_lt_compat_r; lra.
Qed.
