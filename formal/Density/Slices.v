(** The sum over the zeros by slices, and the rule density-power: docs/rules/slices.md, in its letters. *)

From Coq Require Import Reals QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis ZeroLists Zeros.

(** Lemma 3. [w] picks the zeros that are counted. *)
Lemma by_parts (w v : zero -> R) zs C theta v0 : 0 <= theta < 1 -> 0 <= C -> (forall z, 0 <= w z) ->
  (forall t, v0 <= t -> sum (fun z => w z * less (v z) t) zs <= C * exp (theta * (t - v0))) ->
  sum (fun z => w z * exp (- Rmax (v z) v0)) zs <= exp (- v0) * (C / (1 - theta)).
Proof.
  intros ht hC hw counted. set (u z := Rmax (v z) v0 - v0).
  assert (hu : forall z, 0 <= u z /\ v z <= u z + v0) by (intros z; unfold u, Rmax; destruct (Rle_dec _ _); lra).
  assert (exists top, 0 <= top /\ forall z, In z zs -> u z < top) as (top & pos & below).
  { clear counted. induction zs as [|z zs (top & pos & below)]; [exists 0; split; [lra | easy]|].
    exists (top + u z + 1). destruct (hu z). split; [lra|]. intros y [<-|i%below]; lra. }
  set (n t := sum (fun z => w z * less (u z) t) zs).
  assert (n_le : forall t, 0 <= t -> n t * exp (- t) <= C * exp ((theta - 1) * t)).
  { intros t h. replace ((theta - 1) * t) with (theta * (t + v0 - v0) + - t) by ring. rewrite exp_plus, <- Rmult_assoc.
    apply Rmult_le_compat_r; [left; apply exp_pos|]. eapply Rle_trans; [|apply counted; lra].
    apply sum_le. intros z _. apply Rmult_le_compat_l; [apply hw|]. destruct (hu z). by_cases; lra. }
  assert (abel : is_RInt (fun t => n t * exp (- t)) 0 top (sum (fun z => w z * exp (- u z)) zs - n top * exp (- top))).
  { unfold n. clear - below hu. induction zs as [|z l IH]; simpl.
    - apply (is_RInt_ext (fun _ => 0)); [intros; simpl; ring|].
      replace (0 - 0 * exp (- top)) with ((top - 0) * 0) by ring. apply @is_RInt_const.
    - specialize (IH ltac:(auto with datatypes)). specialize (below z (or_introl eq_refl)). destruct (hu z).
      pose proof (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ (w z) _ (step_integral (u z) top ltac:(lra))) IH) as both.
      replace (less (u z) top) with 1 by (by_cases; lra).
      eapply is_RInt_ext; [|refine (eq_ind _ (is_RInt _ 0 top) both _ _)]; intros; unfold plus, scal; simpl; unfold mult; simpl; lra. }
  pose (F t := - (C / (1 - theta)) * exp ((theta - 1) * t)).
  assert (majorant : is_RInt (fun t => C * exp ((theta - 1) * t)) 0 top (F top - F 0)).
  { apply (is_RInt_derive F); intros t _; [unfold F; auto_derive; [trivial | field; lra] | apply @ex_derive_continuous; now auto_derive]. }
  pose proof (is_RInt_le _ _ _ _ _ _ pos abel majorant (fun t h => n_le t ltac:(lra))) as le.
  unfold F in le. rewrite Rmult_0_r, exp_0 in le. specialize (n_le top pos). pose proof (exp_pos ((theta - 1) * top)).
  assert (C <= C / (1 - theta)) by (apply Rle_div_r; nra).
  eapply Rle_trans; [apply (sum_le_linear (exp (- v0)) 0 (fun z => w z * exp (- u z)) w)|].
  - intros z _. replace (- Rmax (v z) v0) with (- v0 + - u z) by (unfold u; ring). rewrite exp_plus. lra.
  - rewrite Rmult_0_l, Rplus_0_r. apply Rmult_le_compat_l; [left; apply exp_pos | nra].
Qed.

Lemma less_nonneg a b : 0 <= less a b.
Proof. by_cases; lra. Qed.

(** N(1 - s, exp t). *)
Definition boxed (zs : list zero) (s t : R) : R := sum (fun z => less (1 - s) (beta z) * less (gamma z) (exp t)) zs.

Definition has_rate (zs : list zero) (s w C theta : R) : Prop :=
  0 <= C /\ 0 <= theta /\ forall t, w <= t -> boxed zs s t <= C * exp (theta * (t - w)).

Definition damped (v : R) (z : zero) : R := exp (- Rmax (ln (gamma z)) v).
Definition layer (zs : list zero) (v s : R) : R := sum (fun z => less (1 - beta z) s * damped v z) zs. (* D *)
(** Over the near zeros, as if none lay right of 1 - a. *)
Definition near_sum (zs : list zero) (L v a delta : R) : R :=
  sum (fun z => less (1 - beta z) delta * (exp (- Rmax (1 - beta z) a * L) * damped v z)) zs.

(** What falls at the rate 2/L0 outweighs a factor that grows as L^2. *)
Lemma outweighs c L0 L y0 y : 0 < L0 <= L -> 2 <= c * L0 -> 0 <= y0 -> y <= y0 * (L / L0 * (L / L0)) ->
  y * exp (- c * L) <= y0 * exp (- c * L0).
Proof.
  intros hL hc hy le. assert (1 <= L / L0) by (apply Rle_div_r; lra). set (r := L / L0) in *.
  assert (square : r * r <= exp (c * L - c * L0)).
  { pose proof (exp_ineq1_le (r - 1)). apply Rle_trans with (exp (r - 1 + (r - 1))); [rewrite exp_plus; nra|].
    apply exp_mono. replace L with (r * L0) by (unfold r; field; lra). nra. }
  replace (- c * L0) with (c * L - c * L0 + - c * L) by ring. rewrite exp_plus, <- Rmult_assoc.
  apply Rmult_le_compat_r; [left; apply exp_pos | nra].
Qed.

Lemma below_root L : 40 <= L -> Rmax 51 (L + 1) < exp (L / 2 - 1) < (exp (L / 2) - 2) / 2.
Proof.
  intros hL. assert (large : (L / 4 + 1 / 2) * (L / 4 + 1 / 2) <= exp (L / 2 - 1)).
  { replace (L / 2 - 1) with (L / 4 - 1 / 2 + (L / 4 - 1 / 2)) by lra. rewrite exp_plus. pose proof (exp_ineq1_le (L / 4 - 1 / 2)). nra. }
  split; [apply Rmax_lub_lt; nra|]. replace (L / 2) with (L / 2 - 1 + (1 / 2 + 1 / 2)) at 2 by lra. rewrite !exp_plus.
  pose proof (exp_ineq1_le (1 / 2)). assert (9 / 4 <= exp (1 / 2) * exp (1 / 2)) by nra. assert (100 <= exp (L / 2 - 1)) by nra. nra.
Qed.

Section Zeros.
Variables (I : inputs) (zs : list zero).
Hypothesis (hI : usable I) (hz : meets I zs).

Lemma layer_le v s w C theta : has_rate zs s w C theta -> theta < 1 ->
  (forall z, In z zs -> 1 - beta z < s -> w <= Rmax (ln (gamma z)) v) -> layer zs v s <= exp (- w) * (C / (1 - theta)).
Proof.
  intros (hC & ht & counted) slow high.
  eapply Rle_trans; [|apply (by_parts (fun z => less (1 - beta z) s) (fun z => ln (gamma z)) zs); auto using less_nonneg].
  - apply sum_le. intros z i. cbv beta. by_cases; [|lra]. rewrite !Rmult_1_l. apply exp_mono, Ropp_le_contravar.
    apply Rmax_lub; auto using Rmax_l.
  - intros t h. eapply Rle_trans; [|now apply counted]. apply sum_le. intros z i.
    assert (ln (gamma z) < t -> gamma z < exp t) by (intros lt%exp_increasing; rewrite exp_ln in lt; [exact lt | now apply hz]).
    by_cases; lra.
Qed.

Lemma near_sum_last L v a : near_sum zs L v a a <= exp (- a * L) * layer zs v a.
Proof.
  eapply Rle_trans; [apply (sum_le_linear (exp (- a * L)) 0 (fun z => less (1 - beta z) a * damped v z) (fun _ => 0))|unfold layer; lra].
  intros z _. by_cases; [rewrite Rmax_right|]; lra.
Qed.

Lemma near_sum_slice L v a b delta : 0 <= L -> a <= b ->
  near_sum zs L v a delta <= (exp (- a * L) - exp (- b * L)) * layer zs v b + 1 * near_sum zs L v b delta.
Proof.
  intros hL ab. apply sum_le_linear. intros z _. assert (0 < damped v z) by apply exp_pos.
  assert (exp (- b * L) <= exp (- a * L)) by (apply exp_mono; nra).
  assert (exp (- Rmax (1 - beta z) a * L) <= exp (- a * L)) by (apply exp_mono; pose proof (Rmax_r (1 - beta z) a); nra).
  unfold less at 2. destruct (Rlt_dec _ b); [rewrite (Rmax_right _ b) by lra | rewrite !Rmax_left by lra]; by_cases; nra.
Qed.

Lemma far_damped L v delta z : 0 <= L -> In z zs -> delta <= 1 - beta z ->
  exp (- (1 - beta z) * L) * damped v z <= exp (- delta * L) * / gamma z.
Proof.
  intros hL i far. eapply Rle_trans; [|now apply (far_term I zs hz)]. unfold damped, weight. rewrite <- exp_plus.
  apply exp_mono. pose proof (Rmax_l (ln (gamma z)) v). lra.
Qed.

(** Lemma 4, with the near zeros taken at L0 <= L. *)
Lemma whole_sum L0 L v a delta tau : 0 <= L0 <= L -> 0 <= tau -> (forall z, In z zs -> a <= 1 - beta z /\ gamma z < exp tau) ->
  sum (fun z => exp (- (1 - beta z) * L) * damped v z) zs
  <= exp (- a * (L - L0)) * near_sum zs L0 v a delta + exp (- delta * L) * reciprocal_sum I tau.
Proof.
  intros hL ht inside. eapply Rle_trans; [apply (sum_le_linear (exp (- a * (L - L0))) (exp (- delta * L)))|].
  2:{ apply Rplus_le_compat; [apply Rle_refl|]. apply Rmult_le_compat_l; [left; apply exp_pos|].
      apply (reciprocal_sum_le I zs hI hz tau ht). now intros z [_ ?]%inside. }
  intros z i. cbv beta. destruct (inside z i) as [deep _]. rewrite Rmax_left by exact deep. by_cases.
  - pose proof (Rmult_lt_0_compat _ _ (exp_pos (- delta * L)) (Rinv_0_lt_compat _ (proj2 (meets_in_strip _ _ hz z i)))).
    assert (exp (- (1 - beta z) * L) <= exp (- a * (L - L0)) * exp (- (1 - beta z) * L0)) by (rewrite <- exp_plus; apply exp_mono; nra).
    assert (0 < damped v z) by apply exp_pos. nra.
  - pose proof (far_damped L v delta z ltac:(lra) i ltac:(lra)). lra.
Qed.

Lemma reciprocal_sum_grows tau r : 0 <= tau -> 1 <= r ->
  0 <= reciprocal_sum I tau /\ reciprocal_sum I (tau * r) <= reciprocal_sum I tau * (r * r).
Proof.
  intros ht hr. pose proof (S0_nonneg I zs hz). pose proof (kappa_nonneg I hI). unfold reciprocal_sum.
  assert (0 <= kappa I * tau) by nra. assert (1 <= r <= r * r) by nra. split; nra.
Qed.

(** A region of constant width from H on. *)
Lemma half_plane r (k : R) s z : In r (regions I) -> to r = None -> begun I r 0 -> 1 <= H I ->
  (forall u, defined (width r) u 1 /\ eta r u = k) -> s <= k -> s <= 1 / 2 -> In z zs -> s <= 1 - beta z.
Proof.
  intros ir unbounded start hH flat sk half i. apply Rnot_lt_le. intros near. destruct (flat (ln (gamma z))) as [def e].
  enough (eta r (ln (gamma z)) <= 1 - beta z) by lra. apply (meets_zero_free_region _ _ hz); auto.
  - apply (begun_at I zs hz r 0); auto; [lra|]. apply (near_is_high I zs); rewrite ?exp_0; auto. lra.
  - unfold reaches. now rewrite unbounded.
Qed.
End Zeros.

(** The rule density-power, where P bounds the near zeros, times x0^a. *)
Lemma power_bound I psi L0 a delta A x : usable I -> assumptions I psi -> 1 <= H I -> 40 <= L0 <= ln x -> 0 < x ->
  delta <= 1 / 2 -> 2 <= (delta - a) * L0 ->
  (forall zs, meets I zs -> (forall z, In z zs -> a <= 1 - beta z) /\
     2 * (near_sum zs L0 (ln (H I)) a delta * exp (a * L0) + reciprocal_sum I (L0 / 2) * exp (- (delta - a) * L0))
     + M I * L0 * exp 1 * exp (- (1 / 2 - a) * L0) <= A) ->
  E psi x <= A * exp (- a * ln x).
Proof.
  intros hI hyp hH hL pos half steep checked. set (L := ln x) in *. destruct (below_root L ltac:(lra)) as [lo hi].
  destruct (explicit_bound I psi x (exp (L / 2 - 1)) hyp) as (zs & hz & below & le).
  { apply exp_le_of_ln; fold L; lra. }
  { rewrite sqrt_exp_ln by lra. split; [|exact hi]. eapply Rle_lt_trans; [|exact lo]. apply Rle_max_compat_l. fold L. lra. }
  fold L in le. destruct (checked zs hz) as [deep at_start]. clear checked.
  assert (hr : 1 <= L / L0) by (apply Rle_div_r; lra). destruct (reciprocal_sum_grows I zs hI hz (L0 / 2) _ ltac:(lra) hr) as [S_pos S_le].
  replace (L0 / 2 * (L / L0)) with (L / 2) in S_le by (field; lra). assert (hM : 0 <= M I * L0 * exp 1).
  { apply Rmult_le_pos; [apply Rmult_le_pos; [apply hI | lra] | left; apply exp_pos]. }
  pose proof (outweighs _ L0 L _ _ ltac:(lra) steep S_pos S_le) as far.
  pose proof (outweighs (1 / 2 - a) L0 L _ (M I * L0 * exp 1 * (L / L0)) ltac:(lra) ltac:(nra) hM
                ltac:(apply Rmult_le_compat_l; nra)) as cut.
  assert (all : total L zs <= exp (- a * (L - L0)) * near_sum zs L0 (ln (H I)) a delta + exp (- delta * L) * reciprocal_sum I (L / 2)).
  { eapply Rle_trans; [apply (sum_le_linear (exp (- a * (L - L0))) (exp (- delta * L)))|].
    2:{ apply Rplus_le_compat; [apply Rle_refl|]. apply Rmult_le_compat_l; [left; apply exp_pos|].
        apply (reciprocal_sum_le I zs hI hz); [lra|]. intros z i%below. eapply Rle_lt_trans; [exact i | apply exp_increasing; lra]. }
    intros z i. cbv beta. specialize (deep z i). rewrite Rmax_left by exact deep. by_cases.
    - pose proof (Rmult_lt_0_compat _ _ (exp_pos (- delta * L)) (Rinv_0_lt_compat _ (proj2 (meets_in_strip _ _ hz z i)))).
      unfold damped. rewrite Rmax_left by (apply (near_is_high I zs); rewrite ?exp_ln; auto; lra).
      enough (exp (- weight L z) <= exp (- a * (L - L0) + (- (1 - beta z) * L0 + - ln (gamma z)))) by (rewrite !exp_plus in *; lra).
      apply exp_mono. unfold weight. nra.
    - pose proof (far_term I zs hz L delta z ltac:(lra) i ltac:(lra)). lra. }
  replace (exp (- a * (L - L0))) with (exp (a * L0) * exp (- a * L)) in all by (rewrite <- exp_plus; f_equal; ring).
  replace (exp (- delta * L)) with (exp (- (delta - a) * L) * exp (- a * L)) in all by (rewrite <- exp_plus; f_equal; ring).
  replace (M I * L / exp (L / 2 - 1)) with (M I * L0 * (L / L0) * (exp 1 * exp (- (1 / 2 - a) * L) * exp (- a * L))) in le.
  2:{ rewrite <- !exp_plus. replace (1 + _ + _) with (- (L / 2 - 1)) by lra. rewrite exp_Ropp. field. split; [apply Rgt_not_eq, exp_pos | lra]. }
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ (exp_pos (- a * L)))) in far, cut, at_start. lra.
Qed.
