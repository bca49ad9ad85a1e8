(** The rules theta-to-pi and carry-anchor of docs/rules/paper.md: Theorem 6 of FKS2 on a cell that may slope. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex LogIntegral PartialSummation Numerics.
Open Scope R_scope.

Section Cell.
Variables (D e0 a x0 : R).
Let L0 := ln x0.
Let k := 1 - a - 1 / L0.
Let r0 := D / e0.
Let limit := 1 / (k * L0).
Definition falling L := e0 * exp (- a * (L - L0)).
Definition ratio L := limit + (r0 - limit) * exp (- k * (L - L0)).
Hypothesis (two : 2 <= x0) (e0_pos : 0 < e0) (k_pos : 0 < k) (anchored : Rabs (discrepancy x0) <= D).

Let L0_pos : 0 < L0.
Proof. apply ln_positive. lra. Qed.
Let limit_pos : 0 < limit.
Proof. apply Rdiv_lt_0_compat; nra. Qed.
Let r0_pos : 0 <= r0.
Proof. apply Rdiv_le_0_compat; [pose proof (Rabs_pos (discrepancy x0))|]; lra. Qed.
Let decay L : L0 <= L -> 0 < exp (- k * (L - L0)) <= 1.
Proof. intros h. split; [apply exp_pos | rewrite <- exp_0; apply exp_mono; nra]. Qed.
Let falling_pos L : 0 < falling L.
Proof. apply Rmult_lt_0_compat; [lra | apply exp_pos]. Qed.
Let at_start : falling L0 = e0 /\ ratio L0 = r0.
Proof. unfold falling, ratio. replace (L0 - L0) with 0 by ring. rewrite !Rmult_0_r, exp_0. split; ring. Qed.

Lemma carried x : x0 <= x -> (forall t, x0 <= t <= x -> E_theta t <= falling (ln t)) ->
  Rabs (discrepancy x) <= falling (ln x) * ratio (ln x).
Proof.
  intros hx error.
  apply (partial_summation falling (fun L => falling L * ratio L) (fun L => falling L * (/ L0 - (k + a) * ratio L)) x0); auto; fold L0.
  - intros L [hL _]. split.
    + unfold falling, ratio. auto_derive; [trivial|]. unfold limit, Rminus. field. lra.
    + assert (0 <= ratio L) by (pose proof (decay L hL); unfold ratio; nra).
      assert (/ L <= / L0) by (apply Rinv_le_contravar; lra). pose proof (falling_pos L).
      assert (0 <= falling L * ((/ L0 - / L) * (1 + ratio L))) by (apply Rmult_le_pos; nra). unfold k. lra.
  - destruct at_start as [-> ->]. unfold r0. now replace (e0 * (D / e0)) with D by (field; lra).
Qed.

Lemma converted x : x0 <= x -> (forall t, x0 <= t <= x -> E_theta t <= falling (ln t)) ->
  E_pi x <= falling (ln x) * (1 + ratio (ln x)).
Proof.
  intros hx error. pose proof (carried x hx error). pose proof (error x ltac:(lra)). pose proof (E_pi_split x ltac:(lra)). lra.
Qed.

Lemma below_flat L : L0 <= L -> a = 0 -> falling L * (1 + ratio L) <= e0 * (1 + Rmax r0 limit).
Proof.
  intros hL flat. replace (falling L) with e0 by (unfold falling; rewrite flat, Ropp_0, Rmult_0_l, exp_0; ring).
  apply Rmult_le_compat_l; [lra|]. pose proof (decay L hL). unfold ratio. apply Rmax_case_strong; nra.
Qed.

Variables (L1 L bound slope : R).
Hypothesis inside : L0 <= L <= L1.

Lemma below_chord : e0 * (1 + Rmax r0 (ratio L1)) <= bound -> falling L1 * (1 + ratio L1) <= bound * exp (- slope * (L1 - L0)) ->
  falling L * (1 + ratio L) <= bound * exp (- slope * (L - L0)).
Proof.
  intros left right. pose proof (Rmax_l r0 (ratio L1)). pose proof (Rmax_r r0 (ratio L1)). destruct (Rle_dec limit r0).
  - apply (below_line (fun L => falling L * (1 + ratio L)) L0 L1); auto; [|destruct at_start as [-> ->]; nra].
    apply (log_convex_ext _ (fun L => e0 * (1 + limit) * exp (- a * (L - L0)) + e0 * (r0 - limit) * exp (- a * (L - L0) + - k * (L - L0)))).
    + intros t. rewrite exp_plus. unfold falling, ratio. ring.
    + log_convexity; nra.
  - assert (exp (- k * (L1 - L0)) <= exp (- k * (L - L0))) by (apply exp_mono; nra).
    assert (ratio L <= ratio L1) by (unfold ratio; nra). assert (0 <= ratio L1) by (pose proof (decay L1 ltac:(lra)); unfold ratio; nra).
    apply Rle_trans with (falling L * (1 + ratio L1)); [pose proof (falling_pos L); nra|].
    apply (below_line (fun L => falling L * (1 + ratio L1)) L0 L1); auto; [|destruct at_start as [-> _]; nra].
    apply (log_convex_ext _ (fun L => e0 * (1 + ratio L1) * exp (- a * (L - L0)))); [intros; unfold falling; ring | log_convexity; nra].
Qed.

Lemma below_tangent : let s := Rmax 0 (k * (limit - r0)) / (1 + r0) in
  e0 * (1 + r0) <= bound -> falling L1 * (1 + r0) * exp (s * (L1 - L0)) <= bound * exp (- slope * (L1 - L0)) ->
  falling L * (1 + ratio L) <= bound * exp (- slope * (L - L0)).
Proof.
  intros s left right. apply Rle_trans with (falling L * (1 + r0) * exp (s * (L - L0))).
  - rewrite Rmult_assoc. apply Rmult_le_compat_l; [left; apply falling_pos|].
    pose proof (exp_ineq1_le (s * (L - L0))). apply Rle_trans with ((1 + r0) * (1 + s * (L - L0))); [|nra].
    replace (_ * (1 + s * _)) with (1 + r0 + Rmax 0 (k * (limit - r0)) * (L - L0)) by (unfold s; field; lra).
    pose proof (exp_ineq1_le (- k * (L - L0))). pose proof (decay L ltac:(lra)). unfold ratio.
    apply Rmax_case_strong; intros; [assert (limit <= r0) by nra | assert (r0 <= limit) by nra]; nra.
  - apply (below_line (fun L => falling L * (1 + r0) * exp (s * (L - L0))) L0 L1); auto.
    + apply (log_convex_ext _ (fun L => e0 * (1 + r0) * exp (- a * (L - L0) + s * (L - L0)))); [|log_convexity; nra].
      intros t. rewrite exp_plus. unfold falling. ring.
    + destruct at_start as [-> _]. replace (s * (L0 - L0)) with 0 by ring. rewrite exp_0. lra.
Qed.
End Cell.

Section Checks.
Variables (r : range) (anchor D : expr) (s : segment).
Let L0 := log_of (start r).
Let e0 := height_at s L0.
Let k := (1 - EDec (slope s) - 1 / L0)%E.
Let r0 := (D / e0)%E.
Let limit := (1 / (k * L0))%E.
Let e1 L1 := (e0 * EExp (- EDec (slope s) * (L1 - L0)))%E.
Let r1 L1 := (limit + (r0 - limit) * EExp (- k * (L1 - L0)))%E.

Definition cell_check : bool :=
  same_function (about s) Theta &&> in_order 2 (start r) &&> same_point anchor (start r) &&> part_of r (over s) &&>
  plainly_positive (bound s) &&> below 0 k.

Definition carry_check (D1 x1 : expr) : bool :=
  cell_check &&> in_order (start r) x1 &&> at_most (e1 (log_of x1) * r1 (log_of x1)) D1.

Definition theta_to_pi_check (b : expr) (m : Q) : bool :=
  cell_check &&>
  match r with
  | From _ => Qeq_bool (slope s) 0 &&> Qeq_bool m 0 &&> at_most (e0 * (1 + EMax r0 limit)) b
  | Between _ x1 =>
      let L1 := log_of x1 in let b1 := (b * EExp (- EDec m * (L1 - L0)))%E in
      (at_most (e0 * (1 + EMax r0 (r1 L1))) b &&> at_most (e1 L1 * (1 + r1 L1)) b1) ||>
      (at_most (e0 * (1 + r0)) b &&> at_most (e1 L1 * (1 + r0) * EExp (EMax 0 (k * (limit - r0)) / (1 + r0) * (L1 - L0))) b1)
  end.

Lemma cell_checked : cell_check = true -> anchor_holds anchor D -> segment_holds s ->
  let x0 := const (start r) in let e0 := height s (ln x0) in
  2 <= x0 /\ 0 < e0 /\ 0 < 1 - Q2R (slope s) - 1 / ln x0 /\ Rabs (discrepancy x0) <= const D /\
  forall x, within r x -> x0 <= x /\ forall t, x0 <= t <= x -> E_theta t <= falling e0 (Q2R (slope s)) x0 (ln t).
Proof.
  unfold cell_check, anchor_holds, k, L0. intros h anchored premise. passed h. read_tests. rewrite E1 in anchored.
  repeat split; auto.
  - apply Rmult_lt_0_compat; [assumption | apply exp_pos].
  - destruct r; cbn in *; lra.
  - intros t ht. replace (falling _ _ _ _) with (height s (ln t)).
    + specialize (premise t). rewrite E in premise. apply premise, E2. destruct r; cbn in *; lra.
    + unfold falling, height. rewrite Rmult_assoc, <- exp_plus. do 2 f_equal. ring.
Qed.
End Checks.

Theorem carry_anchor_rule x0 x1 D1 anchor D s : carry_check (Between x0 x1) anchor D s D1 x1 = true ->
  anchor_holds anchor D -> segment_holds s -> anchor_holds x1 D1.
Proof.
  unfold carry_check. intros h anchored premise. passed h.
  destruct (cell_checked _ _ _ _ E anchored premise) as (? & ? & ? & ? & error). read_tests. cbn [start] in *.
  eapply Rle_trans; [|exact h]. apply carried; auto. apply error. cbn. lra.
Qed.

Theorem theta_to_pi_rule r b m anchor D s : theta_to_pi_check r anchor D s b m = true ->
  anchor_holds anchor D -> segment_holds s -> segment_holds (Segment PrimePi r b m).
Proof.
  unfold theta_to_pi_check. intros h anchored premise x hx. destruct (cell_check r anchor s) eqn:cell; [|discriminate].
  destruct (cell_checked _ _ _ _ cell anchored premise) as (? & ? & ? & ? & error). destruct (error x hx) as [after below_cell].
  eapply Rle_trans; [apply (converted (const D) (height s (ln (const (start r)))) (Q2R (slope s)) (const (start r))); assumption|].
  assert (ln (const (start r)) <= ln x) by (apply ln_le; lra). clear error below_cell cell. unfold height at 3. cbn [bound slope over].
  destruct r as [x0 x1|x0]; cbn [start over within] in *.
  - assert (ln x <= ln (const x1)) by (apply ln_le; lra). cbv zeta in h.
    match type of h with (?chord ||> _) = _ => destruct chord eqn:by_chord end.
    + passed by_chord. read_tests. eapply below_chord with (L1 := ln (const x1)); eauto.
    + clear by_chord. passed h. read_tests. eapply below_tangent with (L1 := ln (const x1)); eauto.
  - passed h. apply Qeq_real in E, E0. rewrite Q2R_int in E, E0. read_tests.
    rewrite E0, Ropp_0, Rmult_0_l, exp_0, Rmult_1_r. eapply Rle_trans; [|exact h]. now apply below_flat.
Qed.
