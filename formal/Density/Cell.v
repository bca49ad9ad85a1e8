(** The proof of density-cell. *)

From Coq Require Import Reals QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis LogConvex ZeroLists Zeros.

Section OneEnd.
Variables (I : inputs) (zs : list zero) (L delta : R).
Hypothesis (hI : usable I) (hz : meets I zs) (hL : 0 < L) (hd : delta <= 1 / 2).

Lemma estimated_count sigma tau n : estimated I sigma tau n ->
  sum (fun z => less sigma (beta z) * less (gamma z) (exp tau)) zs <= n.
Proof.
  intros (e & i & lo & ordered & def & ->).
  eapply Rle_trans; [|apply (meets_density_estimate _ _ hz); auto using Rmin_glb, Rmin_r, Rmax_r].
  apply sum_le. intros z _. pose proof (Rmin_l sigma (high e)). pose proof (Rmax_l (exp tau) (Td e)).
  by_cases; lra.
Qed.

Lemma lighter_decay w y : lighter w y <-> decay w < exp (- y).
Proof.
  destruct w as [w|]; simpl; split; intros lt; auto using exp_pos.
  - apply exp_increasing. lra.
  - apply exp_lt_inv in lt. lra.
Qed.

(** What is still to be paid for a near zero at the level w. *)
Let rest w z := less (1 - beta z) delta * Rmax 0 (exp (- weight L z) - decay w).

Lemma peeling_sum w a b P : peeling I L delta w a b P ->
  (forall z, In z zs -> 1 - beta z < delta -> lighter w (weight L z) -> a <= ln (gamma z) < b) ->
  sum (rest w) zs <= P.
Proof.
  induction 1 as [w a|w a c b P floor _ IH|w a c b P floor _ IH|w w' a b n P lower est _ IH]; intros inside.
  - apply sum_nonpos. intros z i. specialize (inside z i). rewrite lighter_decay in inside.
    unfold rest, Rmax. by_cases; destruct (Rle_dec _ _); lra.
  - apply IH. intros z i near light. specialize (inside z i near light).
    destruct (Rlt_dec (ln (gamma z)) c); [|lra].
    now elim (floor_weight I zs hz L delta a c w z (Rlt_le _ _ hL) hd floor i).
  - apply IH. intros z i near light. specialize (inside z i near light).
    destruct (Rle_dec c (ln (gamma z))); [|lra].
    now elim (floor_weight I zs hz L delta c b w z (Rlt_le _ _ hL) hd floor i).
  - apply estimated_count in est. eapply Rle_trans.
    + apply (sum_le_linear 1 (exp (- w') - decay w) (rest (Some w'))
               (fun z => less (1 - depth L delta a w) (beta z) * less (gamma z) (exp b))).
      intros z i.
      assert (counted : 1 - beta z < delta -> decay w < exp (- weight L z) ->
                        1 - depth L delta a w < beta z /\ gamma z < exp b).
      { intros near light. apply lighter_decay in light. destruct (inside z i near light) as [lo hi]. split.
        - destruct w as [w|]; simpl in *; [|lra]. enough (1 - beta z < Rmin delta ((w - a) / L)) by lra.
          apply Rmin_glb_lt; [exact near|]. apply Rlt_div_r; unfold weight in light; lra.
        - rewrite <- (exp_ln (gamma z)) by now apply hz. now apply exp_increasing. }
      unfold rest, Rmax. simpl. by_cases; repeat destruct (Rle_dec _ _); lra.
    + assert (sum (rest (Some w')) zs <= P); [|nra].
      apply IH. intros z i near light. apply inside; auto. rewrite lighter_decay in *. simpl in light. lra.
Qed.

Lemma end_bound log_T L1 y : 0 <= log_T -> (forall z, In z zs -> gamma z <= exp log_T) ->
  end_holds I log_T delta L1 L y -> 2 * total L zs + M I * L1 * exp (- log_T) <= y.
Proof.
  intros hT below (u0 & uK & P & start & top & peeled & le).
  assert (under_top : forall z, In z zs -> gamma z < exp uK).
  { intros z i. eapply Rle_lt_trans; [now apply below | now apply exp_increasing]. }
  apply peeling_sum in peeled.
  2:{ intros z i near _. split; [apply (near_is_high I zs); auto; lra|].
      rewrite <- (ln_exp uK). apply ln_increasing; [now apply hz | auto]. }
  pose proof (reciprocal_sum_le I zs hI hz uK ltac:(lra) under_top). pose proof (exp_pos (- delta * L)).
  enough (total L zs <= 1 * sum (rest None) zs + exp (- delta * L) * sum (fun z => / gamma z) zs) by nra.
  apply sum_le_linear. intros z i. unfold rest. simpl. pose proof (exp_pos (- weight L z)).
  rewrite Rmax_right by lra. by_cases.
  - pose proof (Rinv_0_lt_compat _ (proj2 (meets_in_strip _ _ hz z i))). nra.
  - pose proof (far_term I zs hz L delta z ltac:(lra) i). lra.
Qed.
End OneEnd.

Lemma total_log_convex zs a b : log_convex (fun L => total L zs) a b.
Proof. unfold total, weight. induction zs; simpl; log_convexity; [lra | assumption]. Qed.

Lemma cell_rule_holds I : cell_rule I.
Proof.
  intros psi x0 x1 bound slope log_T delta L0 L1 hI pos hL0 [T_large T_small] hd left right hyp x hx.
  assert (hL : L0 <= ln x <= L1) by (split; apply ln_le; lra).
  pose proof (Rmax_l 51 L1). pose proof (Rmax_r 51 L1).
  apply exp_increasing in T_large. rewrite exp_ln in T_large by lra.
  assert (0 <= log_T) by (apply exp_mono_inv; rewrite exp_0; lra).
  destruct (explicit_bound I psi x (exp log_T) hyp) as (zs & hz & below & le).
  - apply exp_le_of_ln; lra.
  - split; [apply Rmax_lub_lt; lra|]. rewrite sqrt_exp_ln by lra.
    assert (big : exp (log_T + (1 / 2 + 1 / 2)) <= exp (ln x / 2)) by (apply exp_mono; lra).
    rewrite !exp_plus in big. pose proof (exp_ineq1_le (1 / 2)).
    assert (9 / 4 <= exp (1 / 2) * exp (1 / 2)) by nra. nra.
  - pose proof (exp_pos (- log_T)). assert (0 <= M I) by apply hI.
    assert (0 <= M I * exp (- log_T)) by nra.
    apply (end_bound I zs) in left, right; auto; try lra.
    eapply Rle_trans; [|apply (below_line (fun L => 2 * total L zs + M I * L1 * exp (- log_T)) L0 L1); auto].
    + unfold Rdiv in le. rewrite <- exp_Ropp in le. nra.
    + log_convexity; [lra | apply total_log_convex | nra].
Qed.
