(** Sums of g(gamma)/gamma: Lemma 1 of docs/rules/zeros.md, and the bound Z for Logan's function. *)

From Coq Require Import Reals List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex Cited ZeroLists Kernel.

Fixpoint harmonic (k : nat) : R := match k with O => 0 | S k => harmonic k + / (INR k + 1) end.
Fixpoint harmonic_squares (k : nat) : R :=
  match k with O => 0 | S k => harmonic_squares k + / ((INR k + 1) * (INR k + 1)) end.

Section Sums.
Variables (q1 q2 q3 T0 S0 : R).

Definition count_error (t : R) : R := q1 * ln t + q2 * ln (ln t) + q3. (* Q on the page *)
Definition sum_constant : R := S0 + (2 * count_error T0 + q1 + q2 / ln T0) / T0. (* kappa *)
Definition level (t : R) : R := ln (t / (2 * PI)).
Definition plain_sum (T : R) : R := sum_constant + (level T * level T - level T0 * level T0) / (4 * PI). (* S *)
Definition saving (T : R) (k : nat) : R := (* D_k *)
  level T / 2 * harmonic k - (harmonic k * harmonic k + harmonic_squares k) / 8
  - INR k * (T0 / T * (T0 / T) * level T0 / 2).

Variable zeta : zeros.
Hypothesis (count : zero_count zeta q1 q2 q3) (low_sum : zero_sum zeta T0 S0) (hq2 : 0 <= q2) (hT0 : 2 * PI <= T0).

Let main t := t / (2 * PI) * ln (t / (2 * PI * exp 1)).
Notation height i := (gamma (rho zeta i)).

Local Lemma large t : T0 <= t -> 6 < t /\ exp 1 <= t /\ 1 <= ln T0 <= ln t /\ 3 < PI.
Proof.
  intros ht. pose proof PI2_3_2. pose proof exp_le_3. repeat split; try apply ln_ge_1; try apply ln_le; lra.
Qed.

Local Lemma main_derive t : T0 <= t -> is_derive main t (level t / (2 * PI)).
Proof.
  intros (? & _ & _ & ?)%large. pose proof (exp_pos 1). unfold main, level.
  auto_derive; [apply Rdiv_lt_0_compat; nra|].
  replace (t * / (2 * PI * exp 1)) with (t / (2 * PI) / exp 1) by (field; lra).
  rewrite (ln_div _ (exp 1)), ln_exp by (try apply Rdiv_lt_0_compat; lra). field. lra.
Qed.

Local Lemma error_derive t : T0 <= t -> is_derive count_error t ((q1 + q2 / ln t) / t).
Proof. intros (? & _ & ? & _)%large. unfold count_error. auto_derive; [repeat split | field]; lra. Qed.

(** The zeros below T0 are the first n, and the count bounds n from below by its limit from the left. *)
Local Lemma low_zeros : exists n, (forall i, (i < n)%nat <-> height i < T0) /\ main T0 - count_error T0 <= INR n.
Proof.
  assert (exists n, forall i, (i < n)%nat <-> height i < T0) as [n spec].
  { assert (high : T0 <= height (zeros_to zeta T0)) by (apply Rlt_le, Rnot_le_lt; rewrite <- counted; lia).
    induction (zeros_to zeta T0) as [|m IH].
    - exists O. intros i. pose proof (by_height zeta 0 i ltac:(lia)). split; [lia | lra].
    - destruct (Rle_dec T0 (height m)); [auto|]. exists (S m). intros i. split.
      + intros lt. pose proof (by_height zeta i m ltac:(lia)). lra.
      + intros lt. apply Nat.nle_gt. intros le%(by_height zeta). lra. }
  exists n. split; [exact spec|]. apply Rnot_lt_le. intros lt. destruct (large T0 (Rle_refl _)) as (? & _).
  assert (smooth : continuous (fun t => main t - count_error t) T0).
  { apply @ex_derive_continuous. eexists. apply (is_derive_minus main); [apply main_derive | apply error_derive]; lra. }
  destruct (smooth _ (open_gt _ _ lt)) as [d near]. pose proof (cond_pos d). set (t := Rmax 3 (T0 - d / 2)).
  assert (ht : 3 <= t < T0 /\ T0 - d < t) by (unfold t, Rmax; destruct (Rle_dec _ _); lra).
  assert (above : INR n < main t - count_error t) by (apply near; change (Rabs (t - T0) < d); apply Rabs_def1; lra).
  pose proof exp_le_3. pose proof (count t ltac:(lra)) as close%Rabs_le_between.
  assert (few : (n < zeros_to zeta t)%nat) by (apply INR_lt; unfold main, count_error in above; lra).
  apply counted in few. assert (n < n)%nat by (apply spec; lra). lia.
Qed.

Lemma low_part (g : R -> R) n : (forall i, (i < n)%nat -> height i < T0 /\ g (height i) <= 1) ->
  sum (fun z => g (gamma z) / gamma z) (lowest zeta n) <= S0.
Proof.
  intros low. eapply Rle_trans; [|exact low_sum]. eapply Rle_trans; [|apply (sum_up_to zeta _ T0 n)].
  - apply sum_le. intros z (i & [? ?]%low & ->)%in_lowest.
    apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, in_strip | by_cases; lra].
  - intros i. apply Rdiv_le_0_compat; [by_cases; lra | apply in_strip].
  - intros z ?. by_cases; lra.
Qed.

(** Lemma 1, where G is an antiderivative of g(t) log(t/2pi)/t. *)
Lemma weighted_sum (g g' G : R -> R) T : T0 <= T -> 0 <= q1 -> (forall t, 0 < t <= T -> 0 <= g t <= 1) ->
  (forall t, T0 <= t <= T -> is_derive g t (g' t) /\ g' t <= 0 /\ is_derive G t (g t * level t / t)) ->
  sum (fun z => g (gamma z) / gamma z) (up_to zeta T) <= sum_constant + (G T - G T0) / (2 * PI).
Proof.
  intros hT hq1 unit smooth. destruct low_zeros as (n & spec & enough_low). destruct (large T0 (Rle_refl _)) as (? & _ & ? & ?).
  set (q := q1 + q2 / ln T0). set (f z := g (gamma z) / gamma z).
  assert (hq : 0 <= q) by (apply Rplus_le_le_0_compat, Rdiv_le_0_compat; lra).
  (* What the zeros after the first m can still add, from the height t on, up to a constant. *)
  set (room m t := g t / t * (main t + count_error t - m) - G t / (2 * PI) + q / t).
  assert (upper : forall m t, T0 <= t -> (m <= zeros_to zeta t)%nat -> INR m <= main t + count_error t).
  { intros m t (_ & close%count%Rabs_le_between & _)%large le%le_INR. unfold main, count_error. lra. }
  assert (shrinks : forall m a b, T0 <= a -> a <= b <= T -> (forall i, (i < m)%nat -> height i <= a) ->
                    room (INR m) b <= room (INR m) a).
  { intros m a b ha hb below. apply (falls _ (fun t => (g' t / t - g t / (t * t)) * (main t + count_error t - INR m)
                                                      + (g t * (q1 + q2 / ln t) - q) / (t * t))); [lra|].
    intros t ht. destruct (smooth t) as (dg & down & dG); [lra|]. destruct (large t) as (? & _ & ? & _); [lra|].
    pose proof (main_derive t ltac:(lra)). pose proof (error_derive t ltac:(lra)). specialize (unit t ltac:(lra)). split.
    - unfold room. clearbody main. generalize dependent count_error. intros.
      auto_derive; [repeat split; try lra; eexists; eassumption|].
      repeat (erewrite is_derive_unique by eassumption). field. lra.
    - assert (INR m <= main t + count_error t).
      { apply upper; [lra|]. destruct m; [lia|]. apply counted. specialize (below m ltac:(lia)). lra. }
      assert (g' t / t <= 0) by (apply Rle_div_l; lra). assert (0 <= g t / (t * t)) by (apply Rdiv_le_0_compat; nra).
      assert (0 <= q2 / ln t <= q2 / ln T0) by (split; [apply Rdiv_le_0_compat | apply Rmult_le_compat_l, Rinv_le_contravar]; lra).
      assert ((g t * (q1 + q2 / ln t) - q) / (t * t) <= 0) by (apply Rle_div_l; unfold q; nra). nra. }
  assert (walk : forall m, (n <= m)%nat -> forall t, T0 <= t <= T -> (forall i, (i < m)%nat -> height i <= t) ->
                 sum f (lowest zeta m) + room (INR m) t <= S0 + room (INR n) T0).
  { induction 1 as [|m hm IH]; intros t ht below.
    - apply Rplus_le_compat; [apply low_part | apply shrinks; try lra]; intros i hi%spec; [|lra].
      split; [exact hi | apply unit; split; [apply in_strip | lra]].
    - assert (late : T0 <= height m) by (apply Rnot_lt_le; rewrite <- spec; lia). specialize (below m ltac:(lia)).
      specialize (IH (height m) ltac:(lra) ltac:(intros; apply by_height; lia)).
      specialize (shrinks (S m) (height m) t late ltac:(lra) ltac:(intros; apply by_height; lia)).
      rewrite sum_next. eapply Rle_trans; [apply Rplus_le_compat_l, shrinks|]. rewrite S_INR. unfold room, f in *. lra. }
  assert (start : forall t, T0 <= t -> (n <= zeros_to zeta t)%nat).
  { intros t ht. destruct n; [lia|]. apply counted. pose proof (proj1 (spec n) ltac:(lia)). lra. }
  specialize (walk _ (start T hT) T ltac:(lra) ltac:(intros; now apply counted)).
  pose proof (upper _ T hT (le_n _)). pose proof (upper _ T0 (Rle_refl _) (start T0 (Rle_refl _))).
  assert (0 <= g T / T * (main T + count_error T - INR (zeros_to zeta T)))
    by (apply Rmult_le_pos; [apply Rdiv_le_0_compat; [apply unit|]|]; lra).
  assert (0 <= q / T) by (apply Rdiv_le_0_compat; lra).
  assert (g T0 * (main T0 + count_error T0 - INR n) / T0 <= 2 * count_error T0 / T0).
  { specialize (unit T0 ltac:(lra)). apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra | nra]. }
  change (up_to zeta T) with (lowest zeta (zeros_to zeta T)). unfold sum_constant, room, q in *. lra.
Qed.

Section Powers.
Variable T : R.
Hypothesis (hT : T0 <= T) (hq1 : 0 <= q1).
Let y t := 1 - (t / T) ^ 2.

(** Antiderivatives of (1 - y^k)/t, and of that times log(t/2pi). *)
Fixpoint first_integral (k : nat) (t : R) : R :=
  match k with O => 0 | S j => first_integral j t + (1 - y t ^ k) / (2 * (INR j + 1)) end.
Fixpoint second_integral (k : nat) (t : R) : R :=
  match k with O => 0 | S j => second_integral j t + ((1 - y t ^ k) * level t - first_integral k t) / (2 * (INR j + 1)) end.

Local Lemma y_in_unit t : 0 < t <= T -> 0 <= y t <= 1.
Proof. intros ht. assert (0 <= t / T <= 1) by (split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra). unfold y. nra. Qed.

Local Lemma y_derive k t : is_derive (fun t => y t ^ k) t (INR k * (- 2 * t / (T * T)) * y t ^ pred k).
Proof. destruct (large T hT). apply (is_derive_pow y). unfold y. auto_derive; [trivial | field; lra]. Qed.

Local Lemma level_derive t : T0 <= t -> is_derive level t (/ t).
Proof. intros (? & _ & _ & ?)%large. unfold level. auto_derive; [apply Rdiv_lt_0_compat | field]; lra. Qed.

Local Lemma integrals_derive k t : T0 <= t ->
  is_derive (first_integral k) t ((1 - y t ^ k) / t) /\ is_derive (second_integral k) t ((1 - y t ^ k) * level t / t).
Proof.
  intros ht. destruct (large t ht) as [? _], (large T hT) as [? _]. pose proof (level_derive t ht).
  induction k as [|k [d1 d2]]; [split; simpl; auto_derive; trivial; lra|].
  pose proof (y_derive (S k) t) as dy. rewrite S_INR in dy. pose proof (pos_INR k).
  pose (w t := y t ^ S k). change (fun t => y t ^ S k) with w in dy.
  assert (next : is_derive (first_integral (S k)) t ((1 - y t ^ S k) / t)).
  { change (first_integral (S k)) with (fun t => first_integral k t + (1 - w t) / (2 * (INR k + 1))). clearbody w.
    auto_derive; [repeat split; eexists; eassumption|]. repeat (erewrite is_derive_unique by eassumption).
    cbn [pow pred]. generalize (y t ^ k). intros. unfold y. field. lra. }
  split; [exact next|]. pose (v := first_integral (S k)). fold v in next.
  change (second_integral (S k)) with (fun t => second_integral k t + ((1 - w t) * level t - v t) / (2 * (INR k + 1))).
  assert (e : w t = y t * y t ^ k) by reflexivity. clearbody v w.
  auto_derive; [repeat split; eexists; eassumption|]. repeat (erewrite is_derive_unique by eassumption).
  rewrite e. cbn [pow pred]. generalize (y t ^ k). intros. unfold y. field. lra.
Qed.

Local Lemma saving_le k : saving T k <= second_integral k T - second_integral k T0.
Proof.
  destruct (large T0 (Rle_refl _)) as (? & _ & _ & ?). assert (top : y T = 0) by (unfold y; field; lra).
  assert (at_top : first_integral k T = harmonic k / 2 /\
          second_integral k T = level T / 2 * harmonic k - (harmonic k * harmonic k + harmonic_squares k) / 8).
  { induction k as [|k [e1 e2]]; simpl; [lra|]. rewrite e1, e2, top. pose proof (pos_INR k). split; field; lra. }
  assert (0 <= first_integral k T0 /\ second_integral k T0 <= INR k * ((1 - y T0) * level T0 / 2)).
  { clear at_top. pose proof (y_in_unit T0 ltac:(lra)) as hy.
    assert (0 <= level T0) by (apply le_ln; rewrite exp_0; apply Rle_div_r; lra).
    assert (bernoulli : forall j, 1 - y T0 ^ j <= INR j * (1 - y T0)).
    { induction j; [simpl; lra|]. rewrite S_INR. simpl. pose proof (power_in_unit _ j hy). nra. }
    induction k as [|k [le1 le2]]; [simpl; lra|]. pose proof (pos_INR k).
    assert (0 <= first_integral (S k) T0).
    { pose proof (power_in_unit _ (S k) hy). cbn [first_integral]. apply Rplus_le_le_0_compat; [|apply Rdiv_le_0_compat]; lra. }
    split; [assumption|]. specialize (bernoulli (S k)). rewrite S_INR in *. cbn [second_integral].
    rewrite Rmult_plus_distr_r. apply Rplus_le_compat, Rle_div_l; nra. }
  unfold saving, y in *. lra.
Qed.

Lemma power_sum k : sum (fun z => y (gamma z) ^ k / gamma z) (up_to zeta T) <= plain_sum T - saving T k / (2 * PI).
Proof.
  destruct (large T hT) as (? & _ & _ & ?). eapply Rle_trans.
  - eapply (weighted_sum (fun t => y t ^ k) _ (fun t => level t * level t / 2 - second_integral k t) T hT hq1).
    + intros t ht. now apply power_in_unit, y_in_unit.
    + intros t ht. destruct (large t (proj1 ht)) as [? _]. split; [apply y_derive|]. split.
      * pose proof (power_in_unit _ (pred k) (y_in_unit t ltac:(lra))). pose proof (pos_INR k).
        assert (- 2 * t / (T * T) <= 0) by (apply Rle_div_l; nra). cbv beta. apply Rmult_le_0_r; nra.
      * destruct (integrals_derive k t (proj1 ht)) as [_ ?]. pose proof (level_derive t (proj1 ht)).
        auto_derive; [repeat split; eexists; eassumption|]. repeat (erewrite is_derive_unique by eassumption). field. lra.
  - pose proof (saving_le k) as le. apply (Rmult_le_compat_r (/ (2 * PI))) in le; [|apply Rlt_le, Rinv_0_lt_compat; lra].
    unfold plain_sum. replace (4 * PI) with (2 * (2 * PI)) by ring. unfold Rdiv in *. rewrite (Rinv_mult 2 (2 * PI)). lra.
Qed.

Lemma logan_sum c K : 0 < c ->
  sum (fun z => logan c T (gamma z) / gamma z) (up_to zeta T)
  <= plain_sum T - partial (fun k => logan_weight c k * saving T k) K / (2 * PI).
Proof.
  intros hc. set (all := sum (fun z => y (gamma z) ^ 0 / gamma z) (up_to zeta T)).
  assert (all <= plain_sum T) by (pose proof (power_sum 0) as le; fold all in le; unfold saving in le; simpl in le; lra).
  pose proof (logan_weights_le c K hc) as weights.
  apply Rle_trans with (sum (fun z => (1 - partial (fun k => logan_weight c k * (1 - y (gamma z) ^ k)) K) / gamma z) (up_to zeta T)).
  { apply sum_le. intros z (_ & _ & hz)%in_up_to. apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat | now apply logan_le]. }
  apply Rle_trans with (all + partial (logan_weight c) K * (plain_sum T - all)
                        - partial (fun k => logan_weight c k * saving T k) K / (2 * PI)); [clear weights | nra].
  induction K as [|K IH]; cbn [partial].
  - apply Rle_trans with all; [apply sum_le; intros; simpl|]; lra.
  - pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (logan_weight_pos c K hc)) (power_sum K)).
    eapply Rle_trans; [eapply (sum_le_linear 1 (logan_weight c K) (fun z => (1 - partial (fun k => logan_weight c k * (1 - y (gamma z) ^ k)) K) / gamma z)
      (fun z => 1 * (y (gamma z) ^ K / gamma z) + - 1 * (y (gamma z) ^ 0 / gamma z))); intros; simpl; lra|].
    rewrite sum_linear. fold all. lra.
Qed.
End Powers.

Lemma logan_sum_low c T : 0 < c -> T < T0 -> sum (fun z => logan c T (gamma z) / gamma z) (up_to zeta T) <= S0.
Proof.
  intros hc hT. apply (low_part (logan c T)). intros i hi%counted. split; [lra|].
  pose proof (logan_le c T (height i) 0 hc (conj (proj2 (in_strip _ i)) hi)) as le. simpl in le. lra.
Qed.
End Sums.
