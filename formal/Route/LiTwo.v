(** li(2) = 1.04516..., by which li and Li differ. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Pntcert Require Import Definitions Analysis LogConvex LogIntegral.
Open Scope R_scope.

Local Definition folded u := / ln (1 - u) + / ln (1 + u).

Local Lemma ln_between t : 1 <= t -> 2 * (t - 1) / (t + 1) <= ln t <= (t - / t) / 2.
Proof.
  intros ht. split.
  - enough (2 * (t - 1) / (t + 1) - ln t <= 2 * (1 - 1) / (1 + 1) - ln 1) by (rewrite ln_1 in *; lra).
    apply (falls (fun t => 2 * (t - 1) / (t + 1) - ln t) (fun t => - ((t - 1) ^ 2 / (t * (t + 1) ^ 2)))); [exact ht|].
    intros u hu. split; [auto_derive; [repeat split; lra | field; lra]|].
    enough (0 <= (u - 1) ^ 2 / (u * (u + 1) ^ 2)) by lra. apply Rdiv_le_0_compat; nra.
  - enough (ln t - (t - / t) / 2 <= ln 1 - (1 - / 1) / 2) by (rewrite ln_1 in *; lra).
    apply (falls (fun t => ln t - (t - / t) / 2) (fun t => - ((t - 1) ^ 2 / (2 * t ^ 2)))); [exact ht|].
    intros u hu. split; [auto_derive; [repeat split; lra | field; lra]|].
    enough (0 <= (u - 1) ^ 2 / (2 * u ^ 2)) by lra. apply Rdiv_le_0_compat; nra.
Qed.

Local Lemma inverse_ln_between t : 1 < t -> / (t - 1) + / (t + 1) <= / ln t <= / (t - 1) + / 2.
Proof.
  intros ht. destruct (ln_between t) as [low high]; [lra|]. split.
  - replace (_ + _) with (/ ((t - / t) / 2)) by (field; repeat split; nra). now apply Rinv_le_contravar; [apply ln_positive|].
  - replace (_ + _) with (/ (2 * (t - 1) / (t + 1))) by (field; lra). apply Rinv_le_contravar; [apply Rdiv_lt_0_compat|]; lra.
Qed.

Local Lemma folded_near_one u : 0 < u < 1 -> Rabs (folded u - 1) <= u / 2.
Proof.
  intros hu. unfold folded. pose proof (inverse_ln_between (1 + u) ltac:(lra)) as right.
  assert (big : 1 < / (1 - u)) by (rewrite <- Rinv_1 at 1; apply Rinv_lt_contravar; lra).
  pose proof (inverse_ln_between _ big) as left. rewrite ln_Rinv, Rinv_opp in left by lra.
  replace (/ (/ (1 - u) - 1)) with (/ u - 1) in left by (field; lra).
  replace (/ (/ (1 - u) + 1)) with (1 - / (2 - u)) in left by (field; lra).
  replace (1 + u - 1) with u in right by ring.
  assert (/ (2 - u) <= / 2 + u / 2) by (rewrite <- (Rmult_1_l (/ _)) at 1; apply Rle_div_l; nra).
  assert (/ 2 - u / 2 <= / (1 + u + 1)) by (rewrite <- (Rmult_1_l (/ (1 + u + 1))); apply Rle_div_r; nra).
  apply Rabs_le. lra.
Qed.

(** It extends to a continuous function. *)
Local Definition extended u := if Rle_dec u 0 then 1 else (if Rlt_dec u 1 then / ln (1 - u) else 0) + / ln (1 + u).

Local Lemma extended_inside u : 0 < u < 1 -> extended u = folded u.
Proof. intros h. unfold extended. destruct (Rle_dec u 0), (Rlt_dec u 1); reflexivity || lra. Qed.

Local Lemma continuous_by f x : (forall e, 0 < e -> exists d, 0 < d /\ forall y, - d < y - x < d -> Rabs (f y - f x) < e) ->
  continuous f x.
Proof.
  intros h. apply continuity_pt_filterlim. intros e he. destruct (h e he) as (d & hd & near). exists d. split; [exact hd|].
  intros y [_ hy%Rabs_def2]. apply near. lra.
Qed.

Local Lemma extended_continuous u : 0 <= u <= 1 -> continuous extended u.
Proof.
  intros [[hu| <-] top].
  - apply (continuous_ext_loc _ (fun u => plus (if Rlt_dec u 1 then / ln (1 - u) else 0) (/ ln (1 + u)))).
    { apply (filter_imp (fun y => 0 < y)); [|now apply open_gt]. intros y hy. unfold extended. now destruct (Rle_dec y 0); [lra|]. }
    apply (continuous_plus (fun u => if Rlt_dec u 1 then / ln (1 - u) else 0) (fun u => / ln (1 + u))); [destruct top as [top| ->]|].
    + apply (continuous_ext_loc _ (fun u => / ln (1 - u))).
      { apply (filter_imp (fun y => y < 1)); [|now apply open_lt]. intros y hy. now destruct (Rlt_dec y 1). }
      apply (ex_derive_continuous (fun u => / ln (1 - u))). auto_derive. repeat split; [lra | apply ln_neq_0; lra].
    + apply continuous_by. intros e he. exists (exp (- / e)). split; [apply exp_pos|]. intros y hy.
      destruct (Rlt_dec 1 1); [lra|]. rewrite Rminus_0_r. destruct (Rlt_dec y 1); [|now rewrite Rabs_R0].
      assert (small : ln (1 - y) < - / e) by (rewrite <- (ln_exp (- / e)); apply ln_increasing; lra).
      pose proof (Rinv_0_lt_compat e he). rewrite Rabs_inv, Rabs_left, <- (Rinv_inv e) by lra. apply Rinv_lt_contravar; nra.
    + apply (ex_derive_continuous (fun u => / ln (1 + u))). auto_derive. repeat split; [lra | apply ln_neq_0; lra].
  - apply continuous_by. intros e he. exists (Rmin e 1). split; [apply Rmin_case; lra|]. intros y hy.
    pose proof (Rmin_l e 1). pose proof (Rmin_r e 1).
    replace (extended 0) with 1 by (unfold extended; destruct (Rle_dec 0 0); lra). destruct (Rle_dec y 0) as [left|].
    + unfold extended. destruct (Rle_dec y 0); [|lra]. apply Rabs_def1; lra.
    + rewrite extended_inside by lra. pose proof (folded_near_one y). lra.
Qed.

Local Lemma folded_integrable a b : 0 <= a <= b -> b <= 1 -> ex_RInt folded a b.
Proof.
  intros ha hb. apply (ex_RInt_ext extended); [|apply (ex_RInt_continuous extended)];
    rewrite Rmin_left, Rmax_right by lra; intros u hu; [apply extended_inside | apply extended_continuous]; lra.
Qed.

Local Lemma end_piece a b : 0 <= a <= b -> b <= 1 -> (b - a) * (1 - b / 2) <= RInt folded a b <= (b - a) * (1 + b / 2).
Proof.
  intros ha hb. change ((b - a) * ?c) with (scal (b - a) c). rewrite <- !(@RInt_const R_CompleteNormedModule).
  split; (apply RInt_le; auto using folded_integrable; try lra; [apply ex_RInt_const|]);
    intros u hu; pose proof (folded_near_one u ltac:(lra)) as h; apply Rabs_le_between in h; lra.
Qed.

Lemma li_minus_Li x : 1.04516377 <= li x - Li x <= 1.04516379.
Proof.
  unfold li. fold folded.
  rewrite <- (RInt_Chasles folded 0 (1 / 16384) 1), <- (RInt_Chasles folded (1 / 16384) (268435455 / 268435456) 1)
    by (apply folded_integrable; lra).
  pose proof (end_piece 0 (1 / 16384) ltac:(lra) ltac:(lra)). pose proof (end_piece (268435455 / 268435456) 1 ltac:(lra) ltac:(lra)).
  assert (1.045102736 <= RInt folded (1 / 16384) (268435455 / 268435456) <= 1.045102744)
    by (unfold folded; integral with (i_fuel 2000)).
  unfold plus. simpl. lra.
Qed.
