(** What both rules use: inequality (1) and Lemmas 1 and 2 of docs/rules/density.md. *)

From Coq Require Import Reals QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis ZeroLists.

Definition weight (L : R) (z : zero) : R := (1 - beta z) * L + ln (gamma z).
Definition total (L : R) : list zero -> R := sum (fun z => exp (- weight L z)).

Lemma pair_le x z : 0 < x -> 0 < gamma z -> Rabs (pair x z) <= 2 * x * exp (- weight (ln x) z).
Proof.
  intros hx hg. unfold pair. set (y := Rpower x (beta z)). set (t := gamma z * ln x).
  assert (hy : 0 < y) by apply exp_pos.
  replace (2 * x * exp (- weight (ln x) z)) with (2 * (y / gamma z)).
  2:{ replace (- weight (ln x) z) with (beta z * ln x - ln x - ln (gamma z)) by (unfold weight; ring).
      rewrite !exp_minus, !exp_ln by assumption. unfold y, Rpower. field. lra. }
  rewrite Rabs_mult, (Rabs_pos_eq 2) by lra. apply Rmult_le_compat_l; [lra|].
  eapply Rle_trans; [eapply Rle_trans; [apply Rmax_l | apply Rmax_Cmod]|]. rewrite Cmod_div by (intros [= _ e]; lra).
  replace (Cmod (y * cos t, y * sin t)) with y.
  - apply Rmult_le_compat_l; [lra|]. apply Rinv_le_contravar; [lra|].
    eapply Rle_trans; [|apply Rmax_Cmod]. eapply Rle_trans; [|apply Rmax_r]. apply Rle_abs.
  - symmetry. apply sqrt_lem_1; simpl; [nra | lra |]. pose proof (sin2_cos2 t) as e. unfold Rsqr in e.
    rewrite <- (Rmult_1_r (y * y)), <- e at 1. ring.
Qed.

(** Inequality (1). *)
Lemma explicit_bound I psi x T : assumptions I psi -> exp 40 <= x -> Rmax 51 (ln x) < T < (sqrt x - 2) / 2 ->
  exists zs, meets I zs /\ (forall z, In z zs -> gamma z <= T) /\ E psi x <= 2 * total (ln x) zs + M I * ln x / T.
Proof.
  intros hyp hx hT. destruct (hyp x T hx hT) as (zs & hz & below & formula).
  exists zs. split; [exact hz|]. split; [exact below|].
  assert (x_pos : 0 < x) by (pose proof (exp_pos 40); lra).
  assert (terms : Rabs (sum (pair x) zs) <= 2 * x * total (ln x) zs).
  { pose proof (meets_in_strip _ _ hz) as strip. clear - strip x_pos. unfold total.
    induction zs as [|z zs IH]; simpl; [rewrite Rabs_R0; lra|].
    eapply Rle_trans; [apply Rabs_triang|]. rewrite Rmult_plus_distr_l.
    apply Rplus_le_compat; [apply pair_le, strip | apply IH]; auto with datatypes. }
  apply Rle_div_l; [lra|]. apply Rabs_le_between in formula, terms. apply Rabs_le_between. lra.
Qed.

Lemma sqrt_exp_ln x : 0 < x -> sqrt x = exp (ln x / 2).
Proof. intros hx. rewrite <- Rpower_sqrt by exact hx. unfold Rpower. f_equal. lra. Qed.

(** Abel summation for one zero. *)
Lemma step_integral u tau : 0 <= u <= tau ->
  is_RInt (fun v => less u v * exp (- v)) 0 tau (exp (- u) - exp (- tau)).
Proof.
  intros hu. replace (exp (- u) - exp (- tau)) with (plus (scal (u - 0) 0) (minus (- exp (- tau)) (- exp (- u))))
    by (unfold minus, plus, opp, scal; simpl; unfold mult; simpl; ring).
  apply (@is_RInt_Chasles R_NormedModule _ 0 u).
  - apply (is_RInt_ext (fun _ => 0)); [|apply @is_RInt_const].
    rewrite Rmin_left, Rmax_right by lra. intros v hv. simpl. by_cases; lra.
  - apply (is_RInt_ext (fun v => exp (- v))).
    + rewrite Rmin_left, Rmax_right by lra. intros v hv. simpl. by_cases; lra.
    + apply (is_RInt_derive (fun v => - exp (- v))); intros v _.
      * auto_derive; [trivial | ring].
      * apply @ex_derive_continuous. now auto_derive.
Qed.

Section Zeros.
Variables (I : inputs) (zs : list zero).
Hypothesis (hI : usable I) (hz : meets I zs).

Lemma kappa_nonneg : 0 <= kappa I.
Proof.
  destruct hI as (? & ? & ? & ? & _). pose proof PI_RGT_0. apply Rplus_le_le_0_compat.
  - left. apply Rinv_0_lt_compat. lra.
  - apply Rdiv_le_0_compat; lra.
Qed.

Lemma S0_nonneg : 0 <= S0 I.
Proof.
  eapply Rle_trans; [|apply (meets_zero_sum _ _ hz)]. apply sum_nonneg. intros z i.
  apply Rdiv_le_0_compat; [by_cases; lra | now apply (meets_in_strip _ _ hz)].
Qed.

Lemma count_le t : T0 I <= t -> sum (fun z => less (gamma z) t) zs <= kappa I * t * ln t.
Proof.
  destruct hI as (hT & h1 & h2 & h3 & _). intros ht. pose proof exp_le_3. pose proof (exp_ineq1_le 1).
  pose proof PI2_1. pose proof (ln_ge_1 t ltac:(lra)) as l1.
  eapply Rle_trans; [apply (meets_zero_count _ _ hz); lra|].
  assert (main : t / (2 * PI) * ln (t / (2 * PI * exp 1)) <= t / (2 * PI) * ln t).
  { assert (1 < 2 * PI * exp 1) by nra. apply Rmult_le_compat_l; [apply Rdiv_le_0_compat; lra|].
    apply ln_le; [apply Rdiv_lt_0_compat; lra | apply Rle_div_l; nra]. }
  assert (ln (ln t) <= ln t) by (pose proof (ln_tangent (ln t) 1); rewrite ln_1 in *; lra).
  assert (1 <= t / T0 I) by (apply Rle_div_r; lra).
  assert (0 <= (q1 I + q2 I + q3 I) * ln t) by nra.
  replace (kappa I * t * ln t) with (t / (2 * PI) * ln t + (q1 I + q2 I + q3 I) * ln t * (t / T0 I))
    by (unfold kappa; field; lra).
  nra.
Qed.

(** Lemma 1. *)
Lemma reciprocal_sum_le tau : 0 <= tau -> (forall z, In z zs -> gamma z < exp tau) ->
  sum (fun z => / gamma z) zs <= reciprocal_sum I tau.
Proof.
  intros htau below. pose proof kappa_nonneg as hk. pose proof (proj1 hI) as hT.
  set (late z := 1 - less (gamma z) (T0 I)).
  set (n v := sum (fun z => late z * less (ln (gamma z)) v) zs).
  assert (pos : forall z, In z zs -> 0 < gamma z) by apply hz.
  assert (n_le : forall v, 0 <= v -> n v * exp (- v) <= kappa I * v).
  { intros v hv. pose proof (exp_pos v). rewrite exp_Ropp. apply Rle_div_l; [lra|].
    assert (small : forall z, In z zs -> ln (gamma z) < v -> gamma z < exp v).
    { intros z i lt. rewrite <- (exp_ln (gamma z)) by auto. now apply exp_increasing. }
    destruct (Rle_dec (T0 I) (exp v)) as [le|gt].
    - apply count_le in le. rewrite ln_exp in le. apply Rle_trans with (sum (fun z => less (gamma z) (exp v)) zs); [|lra].
      apply sum_le. intros z i. specialize (small z i). unfold late. by_cases; lra.
    - apply Rle_trans with 0; [|apply Rmult_le_pos; nra].
      apply sum_nonpos. intros z i. specialize (small z i). unfold late. by_cases; lra. }
  assert (abel : is_RInt (fun v => n v * exp (- v)) 0 tau (sum (fun z => late z / gamma z) zs - n tau * exp (- tau))).
  { unfold n. clear - below pos hT. induction zs as [|z l IH]; simpl.
    - apply (is_RInt_ext (fun _ => 0)); [intros; simpl; ring|].
      replace (0 - 0 * exp (- tau)) with ((tau - 0) * 0) by ring. apply @is_RInt_const.
    - specialize (IH ltac:(auto with datatypes) ltac:(auto with datatypes)).
      specialize (pos z (or_introl eq_refl)). specialize (below z (or_introl eq_refl)).
      unfold late at 1 3 5, less at 1 4 5. destruct (Rlt_dec (gamma z) (T0 I)).
      + eapply is_RInt_ext; [|refine (eq_ind _ (is_RInt _ 0 tau) IH _ _)]; intros; simpl; lra.
      + apply ln_increasing in below; [|exact pos]. rewrite ln_exp in below.
        pose proof (ln_ge_1 (gamma z) ltac:(lra)).
        pose proof (is_RInt_plus _ _ _ _ _ _ (step_integral (ln (gamma z)) tau ltac:(lra)) IH) as both.
        eapply is_RInt_ext; [|refine (eq_ind _ (is_RInt _ 0 tau) both _ _)]; intros; unfold plus; simpl; [lra|].
        rewrite (exp_Ropp (ln _)), exp_ln by exact pos.
        replace (less (ln (gamma z)) tau) with 1 by (by_cases; lra). lra. }
  assert (line : is_RInt (fun v => kappa I * v) 0 tau (minus (kappa I * tau * tau / 2) (kappa I * 0 * 0 / 2))).
  { apply (is_RInt_derive (fun v => kappa I * v * v / 2)); intros v _.
    - auto_derive; [trivial | field].
    - apply @ex_derive_continuous. now auto_derive. }
  pose proof (is_RInt_le _ _ _ _ _ _ htau abel line (fun v hv => n_le v ltac:(lra))) as le.
  unfold minus, plus, opp in le; simpl in le. pose proof (n_le tau htau). pose proof (meets_zero_sum _ _ hz).
  eapply Rle_trans.
  - apply (sum_le_linear 1 1 (fun z => less (gamma z) (T0 I) / gamma z) (fun z => late z / gamma z)).
    intros. unfold late. lra.
  - unfold reciprocal_sum. lra.
Qed.

(** A zero that is not near has at most this term. *)
Lemma far_term L delta z : 0 <= L -> In z zs -> delta <= 1 - beta z ->
  exp (- weight L z) <= exp (- delta * L) * / gamma z.
Proof.
  intros hL i far. rewrite <- (exp_ln (gamma z)), <- exp_Ropp, <- exp_plus by now apply hz.
  apply exp_mono. unfold weight. nra.
Qed.

Lemma near_is_high u0 z : In z zs -> exp u0 <= H I -> 1 - beta z < 1 / 2 -> u0 <= ln (gamma z).
Proof.
  intros i hu near. apply le_ln. destruct (Rle_dec (gamma z) (H I)) as [le|]; [|lra].
  apply (meets_rh_height _ _ hz z i) in le. lra.
Qed.

Lemma begun_at r a z : begun I r a -> In z zs -> 1 - beta z < 1 / 2 -> a <= ln (gamma z) -> constant (from r) <= gamma z.
Proof.
  intros start i near high. eapply Rle_trans; [exact start|]. apply Rmax_lub; [apply exp_le_of_ln; [now apply hz | exact high]|].
  apply Rnot_lt_le. intros low%Rlt_le%(meets_rh_height _ _ hz z i). lra.
Qed.

Lemma served_zero r eta' a b z v : serves I r eta' a b -> In z zs -> 1 - beta z < 1 / 2 -> a <= ln (gamma z) <= b -> a <= v <= b ->
  eta r v + eta' v * (ln (gamma z) - v) <= 1 - beta z.
Proof.
  intros (ir & lo & hi & convex) i near hu hv. pose proof (proj2 (meets_in_strip _ _ hz z i)) as pos.
  eapply Rle_trans; [apply (above_tangent (eta r) eta' a b); auto; intros; now apply convex|].
  apply (meets_zero_free_region _ _ hz); auto.
  - now apply (begun_at r a).
  - unfold reaches in *. destruct (to r); [|trivial]. eapply Rle_trans; [|exact hi]. now apply le_exp_of_ln.
  - now apply convex.
Qed.

(** Lemma 2. *)
Lemma empty_panel delta a b z : delta <= 1 / 2 -> empty I delta a b -> In z zs -> a <= ln (gamma z) < b -> delta <= 1 - beta z.
Proof.
  intros hd (r & eta' & s & wide & falls) i hu. apply Rnot_lt_le. intros near.
  pose proof (served_zero r eta' a b z b s i ltac:(lra) ltac:(lra) ltac:(lra)). nra.
Qed.

Definition lighter (w : option R) (y : R) : Prop := match w with Some w => y < w | None => True end.

Lemma floor_weight L delta a b w z : 0 <= L -> delta <= 1 / 2 -> under_floor I L delta a b w -> In z zs ->
  a <= ln (gamma z) < b -> 1 - beta z < delta -> ~ lighter w (weight L z).
Proof.
  intros hL hd floor i hu near. unfold weight. destruct floor as [w e|w le|w r eta' s le|w r eta' s le]; simpl.
  - pose proof (empty_panel _ _ _ z hd e i hu). lra.
  - pose proof (meets_in_strip _ _ hz z i). nra.
  - pose proof (served_zero r eta' a b z a s i ltac:(lra) ltac:(lra) ltac:(lra)) as t.
    apply (Rmult_le_compat_l L) in t; [|exact hL]. revert le. unfold Rmin. destruct (Rle_dec _ _); nra.
  - pose proof (served_zero r eta' a b z b s i ltac:(lra) ltac:(lra) ltac:(lra)) as t.
    apply (Rmult_le_compat_l L) in t; [|exact hL]. revert le. unfold Rmax. destruct (Rle_dec _ _); nra.
Qed.
End Zeros.
