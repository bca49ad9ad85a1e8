(** The power series of Buthe's kernel and of Logan's function: "The series" of docs/rules/zeros.md. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis Cited.

(** * Series *)

Fixpoint partial (u : nat -> R) (n : nat) : R := match n with O => 0 | S k => partial u k + u k end.
Definition sums_to (u : nat -> R) (l : R) : Prop := is_lim_seq (partial u) l.

Lemma series_sums_to u l : is_series u l -> sums_to u l.
Proof.
  intros hu. apply is_lim_seq_incr_1, (is_lim_seq_ext (sum_n u)); [|exact hu].
  induction n; [rewrite sum_O; simpl; lra | now rewrite sum_Sn, IHn].
Qed.

Lemma sums_to_linear a b u v w l m n : sums_to u l -> sums_to v m -> (forall k, w k = a * u k + b * v k) ->
  n = a * l + b * m -> sums_to w n.
Proof.
  intros hu hv e ->. apply (is_lim_seq_ext (fun k => a * partial u k + b * partial v k)).
  - induction n; simpl; [|rewrite <- IHn, e]; ring.
  - apply is_lim_seq_plus'; apply is_lim_seq_mult'; auto using is_lim_seq_const.
Qed.

Lemma partial_le u l K : sums_to u l -> (forall k, 0 <= u k) -> partial u K <= l.
Proof. intros hu pos. apply is_lim_seq_incr_compare; [exact hu|]. intros n. simpl. specialize (pos n). lra. Qed.

Lemma rest_le u l K : sums_to u l -> (forall k, 0 <= u k) -> (forall k, (K <= k)%nat -> 2 * u (S k) <= u k) ->
  l <= partial u K + 2 * u K.
Proof.
  intros hu pos halves. apply (is_lim_seq_incr_n _ K) in hu.
  refine (is_lim_seq_le _ _ _ _ _ hu (is_lim_seq_const _)). intros n.
  enough (partial u (n + K) + 2 * u (n + K)%nat <= partial u K + 2 * u K) by (specialize (pos (n + K)%nat); lra).
  induction n; simpl; [lra|]. specialize (halves (n + K)%nat ltac:(lia)). lra.
Qed.

Lemma sinh_pos c : 0 < c -> 0 < sinh c.
Proof. intros hc. rewrite <- sinh_0. now apply sinh_lt. Qed.

Lemma power_in_unit y k : 0 <= y <= 1 -> 0 <= y ^ k <= 1.
Proof. intros hy. induction k; simpl; nra. Qed.

Lemma fact_pos k : 0 < INR (fact k).
Proof. apply INR_fact_lt_0. Qed.

Lemma fact_next k : INR (fact (S k)) = (INR k + 1) * INR (fact k).
Proof. now rewrite fact_simpl, mult_INR, S_INR. Qed.

(** * The kernel *)

Definition bessel (k : nat) : R := / INR (fact k) ^ 2.

Lemma bessel_entire x : Rbar_lt (Rabs x) (CV_radius bessel).
Proof.
  rewrite CV_radius_infinite_DAlembert; [easy | intros k; apply Rinv_neq_0_compat, pow_nonzero, INR_fact_neq_0 |].
  assert (inverse : is_lim_seq (fun k => / INR (S k)) 0).
  { apply (is_lim_seq_incr_1 (fun k => / INR k)), (is_lim_seq_inv _ p_infty); [apply is_lim_seq_INR | easy]. }
  rewrite <- (Rmult_0_l 0). eapply is_lim_seq_ext; [|apply (is_lim_seq_mult' _ _ _ _ inverse inverse)].
  intros k. cbv beta. rewrite <- (Rabs_pos_eq (_ * _)) by apply Rle_0_sqr. f_equal. unfold bessel.
  rewrite fact_next, S_INR. pose proof (fact_pos k). pose proof (pos_INR k). field. lra.
Qed.

Section Kernel.
Variables (c alpha : R).
Hypothesis (hc : 0 < c) (ha : 0 <= alpha <= 1).

(** The kernel is the sum of a_k (1 - t^2)^k, and J_k is the integral of that power from alpha to 1. *)
Fixpoint coefficient (k : nat) : R :=
  match k with O => c / (2 * sinh c) | S k => coefficient k * (c * c / 4) / ((INR k + 1) * (INR k + 1)) end.

Fixpoint J (k : nat) : R :=
  match k with
  | O => 1 - alpha
  | S k => (2 * (INR k + 1) * J k - alpha * (1 - alpha * alpha) ^ S k) / (2 * (INR k + 1) + 1)
  end.

Definition mass_term (k : nat) : R := coefficient k * J k.
Definition moment_term (k : nat) : R :=
  coefficient k * ((1 - alpha * alpha) ^ S k / (2 * (INR k + 1)) - alpha * J k).

Lemma coefficient_pos k : 0 < coefficient k.
Proof.
  pose proof (sinh_pos c hc). induction k; simpl; apply Rdiv_lt_0_compat; try pose proof (pos_INR k); try nra.
  apply Rmult_lt_0_compat; nra.
Qed.

Let smooth t := c / (2 * sinh c) * PSeries bessel (c * c / 4 * (1 - t * t)).

Lemma kernel_smooth t : 0 <= t <= 1 -> kernel c t = smooth t.
Proof.
  intros ht. unfold kernel, smooth, I0, PSeries. unfold Rdiv at 1 4. rewrite !Rmult_assoc, (Rmult_comm (Series _)).
  do 2 f_equal. apply Series_ext. intros k. rewrite Rpow_mult_distr, pow2_sqrt by nra. unfold bessel.
  rewrite (Rmult_comm (/ _)). unfold Rdiv at 1. do 2 f_equal. field.
Qed.

Lemma smooth_continuous t : continuous smooth t.
Proof.
  apply @ex_derive_continuous. unfold smooth. auto_derive. apply ex_derive_PSeries, bessel_entire.
Qed.

Lemma smooth_series t : sums_to (fun k => coefficient k * (1 - t * t) ^ k) (smooth t).
Proof.
  pose proof (PSeries_correct _ _ (CV_radius_inside _ _ (bessel_entire (c * c / 4 * (1 - t * t))))) as series.
  apply is_pseries_R, series_sums_to in series.
  apply (sums_to_linear (c / (2 * sinh c)) 0 _ _ _ _ _ _ series series); [|unfold smooth; ring].
  intros k. rewrite Rpow_mult_distr. enough (coefficient k = c / (2 * sinh c) * bessel k * (c * c / 4) ^ k) as -> by ring.
  pose proof (sinh_pos c hc). unfold bessel. induction k; [simpl; field; lra|].
  rewrite fact_next. simpl coefficient. rewrite IHk. pose proof (fact_pos k). pose proof (pos_INR k). simpl. field. lra.
Qed.

Lemma by_antiderivative (F f : R -> R) y : (forall t, is_derive F t (f t)) -> (forall t, ex_derive f t) ->
  y = F 1 - F alpha -> is_RInt f alpha 1 y.
Proof. intros dF df ->. apply (is_RInt_derive F); intros t _; [apply dF | apply @ex_derive_continuous, df]. Qed.

Lemma integral_linear a b (f g h : R -> R) l m n : is_RInt f alpha 1 l -> is_RInt g alpha 1 m ->
  (forall t, h t = a * f t + b * g t) -> n = a * l + b * m -> is_RInt h alpha 1 n.
Proof.
  intros hf hg e ->. apply (is_RInt_ext (fun t => a * f t + b * g t)); [now intros|].
  exact (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ a _ hf) (is_RInt_scal _ _ _ b _ hg)).
Qed.

Lemma power_derive k t : is_derive (fun t => (1 - t * t) ^ S k) t (- 2 * t * (INR k + 1) * (1 - t * t) ^ k).
Proof.
  rewrite <- S_INR. replace (- 2 * t * INR (S k)) with (INR (S k) * (- 2 * t)) by ring.
  apply (is_derive_pow (fun t => 1 - t * t) (S k)). auto_derive; [trivial | ring].
Qed.

Lemma J_integral k : is_RInt (fun t => (1 - t * t) ^ k) alpha 1 (J k).
Proof.
  induction k.
  - apply (by_antiderivative (fun t => t)); [intros; auto_derive; simpl; auto | intros; now auto_derive | reflexivity].
  - pose proof (pos_INR k). set (n := 2 * (INR k + 1)).
    eapply (integral_linear (n / (n + 1)) (/ (n + 1)) _ (fun t => (n + 1) * (1 - t * t) ^ S k - n * (1 - t * t) ^ k) _ _ _ _ IHk).
    + apply (by_antiderivative (fun t => t * (1 - t * t) ^ S k)); [|intros; now auto_derive | reflexivity].
      intros t. evar_last; [apply (Derive.is_derive_mult (fun t => t) _ t 1); [now auto_derive | apply power_derive]|].
      unfold n. simpl. ring.
    + intros t. unfold n. field. lra.
    + unfold n. simpl. field. lra.
Qed.

Lemma moment_integral k :
  is_RInt (fun t => (t - alpha) * (1 - t * t) ^ k) alpha 1 ((1 - alpha * alpha) ^ S k / (2 * (INR k + 1)) - alpha * J k).
Proof.
  pose proof (pos_INR k).
  eapply (integral_linear (- alpha) (- / (2 * (INR k + 1))) _ (fun t => - 2 * t * (INR k + 1) * (1 - t * t) ^ k) _ _ _ _ (J_integral k)).
  - eapply by_antiderivative; [apply power_derive | intros; now auto_derive | reflexivity].
  - intros t. field. lra.
  - simpl. field. lra.
Qed.

Variable K : nat.
Hypothesis hK : c <= INR K.

Lemma smooth_between t : 0 <= t <= 1 -> let head := partial (fun k => coefficient k * (1 - t * t) ^ k) K in
  head <= smooth t <= head + 2 * coefficient K.
Proof.
  intros ht head. assert (hy : 0 <= 1 - t * t <= 1) by nra.
  assert (pos : forall k, 0 <= coefficient k * (1 - t * t) ^ k).
  { intros k. pose proof (coefficient_pos k). pose proof (power_in_unit _ k hy). nra. }
  split; [apply partial_le; [apply smooth_series | exact pos]|].
  eapply Rle_trans; [apply (rest_le _ _ K (smooth_series t) pos)|].
  - intros k hk. apply le_INR in hk. simpl. set (r := c * c / 4 / ((INR k + 1) * (INR k + 1))).
    assert (0 <= r <= 1 / 4) by (split; [apply Rdiv_le_0_compat | apply Rle_div_l]; nra).
    assert (small : 2 * r * (1 - t * t) <= 1) by nra. apply (Rmult_le_compat_r _ _ _ (pos k)) in small.
    unfold r in small. lra.
  - pose proof (coefficient_pos K). pose proof (power_in_unit _ K hy). fold head. nra.
Qed.

Lemma weighted_between (w : R -> R) (m : nat -> R) : (forall t, alpha <= t <= 1 -> 0 <= w t <= 1) ->
  (forall t, continuous w t) -> (forall k, is_RInt (fun t => w t * (1 - t * t) ^ k) alpha 1 (m k)) ->
  let head := partial (fun k => coefficient k * m k) K in
  head <= RInt (fun t => w t * kernel c t) alpha 1 <= head + 2 * coefficient K.
Proof.
  intros hw cw hm head.
  assert (heads : is_RInt (fun t => w t * partial (fun k => coefficient k * (1 - t * t) ^ k) K) alpha 1 head).
  { unfold head. clear - hm. induction K; simpl.
    - apply (integral_linear 0 0 _ _ _ _ _ _ (hm O) (hm O)); intros; ring.
    - apply (integral_linear 1 (coefficient n) _ _ _ _ _ _ IHn (hm n)); intros; ring. }
  rewrite (RInt_ext _ (fun t => w t * smooth t)).
  2:{ rewrite Rmin_left, Rmax_right by lra. intros t ht. now rewrite kernel_smooth by lra. }
  assert (whole : ex_RInt (fun t => w t * smooth t) alpha 1).
  { apply @ex_RInt_continuous. intros t _. apply (continuous_mult w smooth); auto using smooth_continuous. }
  apply @RInt_correct in whole. pose proof (coefficient_pos K). split.
  - apply (is_RInt_le _ _ _ _ _ _ (proj2 ha) heads whole). intros t ht.
    apply Rmult_le_compat_l; [apply hw | apply smooth_between]; lra.
  - apply Rle_trans with (1 * head + 2 * coefficient K * J 0); [|simpl; nra].
    eapply (is_RInt_le _ _ _ _ _ _ (proj2 ha) whole).
    + eapply (integral_linear 1 (2 * coefficient K) _ _ _ _ _ _ heads (J_integral 0)); intros; reflexivity.
    + intros t ht. destruct (smooth_between t ltac:(lra)). specialize (hw t ltac:(lra)). simpl. nra.
Qed.

Lemma mass_between : partial mass_term K <= kernel_mass c alpha <= partial mass_term K + 2 * coefficient K.
Proof.
  unfold kernel_mass. rewrite (RInt_ext _ (fun t => 1 * kernel c t)) by (intros; simpl; ring).
  apply (weighted_between (fun _ => 1) J); [intros; lra | intros; apply continuous_const |].
  intros k. apply (integral_linear 1 0 _ _ _ _ _ _ (J_integral k) (J_integral k)); intros; ring.
Qed.

Lemma moment_between : partial moment_term K <= kernel_moment c alpha <= partial moment_term K + 2 * coefficient K.
Proof.
  apply (weighted_between (fun t => t - alpha)); [intros; lra | | apply moment_integral].
  intros t. apply @ex_derive_continuous. now auto_derive.
Qed.
End Kernel.

(** * Logan's function is the mean of (1 - (t/T)^2)^k under these weights. *)

Fixpoint logan_weight (c : R) (k : nat) : R :=
  match k with
  | O => c / sinh c
  | S k => logan_weight c k * (c * c) / (2 * (INR k + 1) * (2 * (INR k + 1) + 1))
  end.

Lemma logan_weight_pos c k : 0 < c -> 0 < logan_weight c k.
Proof.
  intros hc. pose proof (sinh_pos c hc). induction k; simpl; apply Rdiv_lt_0_compat; try pose proof (pos_INR k); try nra.
  apply Rmult_lt_0_compat; nra.
Qed.

Lemma sinhc_series z : sums_to (fun k => (z * z) ^ k / INR (fact (S (2 * k)))) (sinhc z).
Proof.
  unfold sinhc. destruct (Req_EM_T z 0) as [->|nonzero].
  - apply is_lim_seq_incr_1, (is_lim_seq_ext (fun _ => 1)), is_lim_seq_const.
    induction n; [simpl; field|]. cbn [partial] in *. rewrite <- IHn. simpl pow. lra.
  - assert (exps : forall x, sums_to (fun n => / INR (fact n) * x ^ n) (exp x))
      by (intros x; apply series_sums_to, is_pseries_R, is_exp_Reals).
    eassert (odd : sums_to _ (sinh z / z)).
    { eapply (sums_to_linear (/ (2 * z)) (- / (2 * z)) _ _ _ _ _ _ (exps z) (exps (- z))); [intros; reflexivity|].
      unfold sinh. now field. }
    apply (is_lim_seq_subseq _ _ (fun n => 2 * n)%nat) in odd; [|apply eventually_subseq; lia].
    revert odd. apply is_lim_seq_ext. induction n; [reflexivity|].
    replace (2 * S n)%nat with (S (S (2 * n))) by lia. cbn [partial pow]. rewrite IHn, !pow_sqr, Rmult_opp_opp.
    field. repeat split; auto using INR_fact_neq_0.
Qed.

Lemma logan_series c y : 0 < c -> 0 <= y -> sums_to (fun k => logan_weight c k * y ^ k) (c / sinh c * sinhc (c * sqrt y)).
Proof.
  intros hc hy. pose proof (sinhc_series (c * sqrt y)) as series.
  apply (sums_to_linear (c / sinh c) 0 _ _ _ _ _ _ series series); [|ring]. intros k.
  replace (c * sqrt y * (c * sqrt y)) with (c * c * (sqrt y * sqrt y)) by ring. rewrite sqrt_sqrt, Rpow_mult_distr by exact hy.
  enough (logan_weight c k = c / sinh c * (c * c) ^ k / INR (fact (S (2 * k)))) as -> by lra.
  pose proof (sinh_pos c hc). induction k; [simpl; field; lra|].
  replace (2 * S k)%nat with (S (S (2 * k))) by lia. cbn [logan_weight pow]. rewrite IHk, (fact_next (S (S _))), (fact_next (S _)).
  rewrite !S_INR, mult_INR. pose proof (fact_pos (S (2 * k))). pose proof (pos_INR k). change (INR 2) with 2. field. lra.
Qed.

Lemma logan_le c T t K : 0 < c -> 0 < t <= T ->
  logan c T t <= 1 - partial (fun k => logan_weight c k * (1 - (1 - (t / T) ^ 2) ^ k)) K.
Proof.
  intros hc ht. unfold logan.
  assert (0 <= t / T <= 1) by (split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra).
  assert (hy : 0 <= 1 - (t / T) ^ 2 <= 1) by nra. set (y := 1 - _ ^ 2) in *.
  enough (partial (fun k => logan_weight c k * (1 - y ^ k)) K <= 1 - c / sinh c * sinhc (c * sqrt y)) by lra.
  apply partial_le; [|intros k; pose proof (logan_weight_pos c k hc); pose proof (power_in_unit y k hy); nra].
  apply (sums_to_linear 1 (- 1) _ _ _ _ _ _ (logan_series c 1 hc Rle_0_1) (logan_series c y hc (proj1 hy))).
  - intros k. rewrite pow1. ring.
  - rewrite sqrt_1, Rmult_1_r. unfold sinhc at 2. pose proof (sinh_pos c hc). destruct (Req_EM_T c 0); [lra | field; lra].
Qed.

Lemma logan_weights_le c K : 0 < c -> partial (logan_weight c) K <= 1.
Proof.
  intros hc. apply partial_le; [|intros; now apply Rlt_le, logan_weight_pos].
  pose proof (logan_series c 1 hc Rle_0_1) as series. apply (sums_to_linear 1 0 _ _ _ _ _ _ series series).
  - intros k. rewrite pow1. ring.
  - rewrite sqrt_1, Rmult_1_r. unfold sinhc. pose proof (sinh_pos c hc). destruct (Req_EM_T c 0); [lra | field; lra].
Qed.
