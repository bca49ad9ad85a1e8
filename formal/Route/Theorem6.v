(** Lemma 19 and Theorem 6 of FKS2 as printed: the rules lemma-19 and theorem-6 of docs/rules/paper.md. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogIntegral PartialSummation Numerics CellIntegral.
Open Scope R_scope.

Lemma lemma_19 x1 x2 D eps : 2 <= x1 <= x2 -> Rabs (discrepancy x1) <= D -> (forall x, x1 <= x <= x2 -> E_theta x <= eps) ->
  Rabs (discrepancy x2) <= D * (ln x2 / ln x1) * exp (ln x1 - ln x2) + eps * cell_mean (ln x1) (ln x2).
Proof.
  intros hx anchored error. pose proof (ln_above_half x1 ltac:(lra)). eapply Rle_trans.
  - apply (by_primitive (fun _ => eps) (fun L => eps * Li_excess L) (fun L => eps * (exp L / L ^ 2)) x1 x2 D); auto.
    intros L hL. split; [apply is_derive_scal, Li_excess_derive|]; lra.
  - unfold cell_mean. lra.
Qed.

Lemma theorem_6 x1 x D eps f : 2 <= x1 <= x -> 1 < ln x1 -> Rabs (discrepancy x1) <= D -> (forall t, x1 <= t <= x -> E_theta t <= eps) ->
  cell_mean (ln x1) (ln x) <= f -> E_pi x <= eps + D + eps * f.
Proof.
  intros hx above_e anchored error mean. pose proof (lemma_19 x1 x D eps hx anchored error).
  pose proof (E_pi_split x ltac:(lra)). pose proof (error x ltac:(lra)). pose proof (Rabs_pos (discrepancy x1)).
  assert (0 <= E_theta x) by (apply Rdiv_le_0_compat; [apply Rabs_pos | lra]).
  assert (ln x / ln x1 * exp (ln x1 - ln x) <= 1); [|nra].
  pose proof (ln_le x1 x ltac:(lra) ltac:(lra)). pose proof (exp_ineq1_le (ln x - ln x1)).
  rewrite <- Ropp_minus_distr, exp_Ropp. apply Rle_div_l; [apply exp_pos|]. apply Rle_div_l; nra.
Qed.

(** The greatest and the least value of a segment on a range, on which it is flat if that is unbounded. *)
Definition end_values (s : segment) (r : range) : option (expr * expr) :=
  let left := height_at s (log_of (start r)) in
  match r with
  | Between _ b => Some (left, height_at s (log_of b))
  | From _ => if Qeq_bool (slope s) 0 then Some (left, left) else None
  end.

Lemma end_values_sound s r a b x : end_values s r = Some (a, b) -> 0 < const (start r) -> within r x ->
  Rmin (const a) (const b) <= height s (ln x) <= Rmax (const a) (const b).
Proof.
  unfold end_values. intros h pos hx. destruct r as [x1 x2|x1]; passed h; injection h as <- <-;
    rewrite !height_at_eval, !log_of_eval; cbn [start within] in *; unfold height.
  - pose proof (ln_le _ x pos ltac:(lra)). pose proof (ln_le x (const x2) ltac:(lra) ltac:(lra)).
    set (L0 := ln (const (start (over s)))). set (e := fun L => exp (- Q2R (slope s) * (L - L0))).
    change (exp (- Q2R (slope s) * (?L - L0))) with (e L).
    assert (e (ln (const x1)) <= e (ln x) <= e (ln (const x2)) \/ e (ln (const x2)) <= e (ln x) <= e (ln (const x1))) as between.
    { destruct (Rle_dec (Q2R (slope s)) 0); [left | right]; split; apply exp_mono; nra. }
    apply Rmin_case_strong; apply Rmax_case_strong; destruct between, (Rle_dec 0 (const (bound s))); nra.
  - apply Qeq_real in E. rewrite E, Q2R_int, Ropp_0, !Rmult_0_l. split; [apply Rmin_l | apply Rmax_l].
Qed.

Definition largest_on (r : range) (anchor : expr) (s : segment) : option expr :=
  if same_function (about s) Theta &&> in_order 2 (start r) &&> same_point anchor (start r) &&> part_of r (over s)
  then option_map (fun ends => EMax (fst ends) (snd ends)) (end_values s r) else None.

Lemma largest_on_sound r anchor D s eps x : largest_on r anchor s = Some eps -> anchor_holds anchor D -> segment_holds s -> within r x ->
  2 <= const (start r) <= x /\ Rabs (discrepancy (const (start r))) <= const D /\
  forall t, const (start r) <= t <= x -> E_theta t <= const eps.
Proof.
  unfold largest_on, anchor_holds. intros h anchored premise hx. destruct (end_values s r) as [[a b]|] eqn:ends; passed h; try discriminate.
  injection h as <-. passed E. read_tests. rewrite <- E2 at 3. repeat split; auto; [destruct r; cbn in *; lra|].
  intros t ht. assert (inside : within r t) by (destruct r; cbn in *; lra). specialize (premise t (E t inside)). rewrite E0 in premise.
  apply (Rle_trans _ _ _ premise), (end_values_sound s r); auto. lra.
Qed.

Definition lemma_19_check (x1 x2 D2 anchor D : expr) (s : segment) : bool :=
  let L1 := log_of x1 in let L2 := log_of x2 in
  match largest_on (Between x1 x2) anchor s, cell_mean_bound L1 L2 with
  | Some eps, Some f => in_order x1 x2 &&> at_most (D * (L2 / L1) * EExp (L1 - L2) + eps * f) D2
  | _, _ => false
  end.

Theorem lemma_19_rule x1 x2 D2 anchor D s : lemma_19_check x1 x2 D2 anchor D s = true ->
  anchor_holds anchor D -> segment_holds s -> anchor_holds x2 D2.
Proof.
  unfold lemma_19_check. cbv zeta. intros h anchored premise. passed h. pose proof (cell_mean_bound_sound _ _ _ E0) as mean. read_tests.
  destruct (largest_on_sound _ _ D _ _ (const x2) E anchored premise) as (hx & first & error); [cbn; lra|]. cbn [start] in *.
  specialize (mean ltac:(split; [apply ln_positive | apply ln_le]; lra)). pose proof (lemma_19 _ _ _ _ hx first error).
  assert (0 <= E_theta (const x2)) by (apply Rdiv_le_0_compat; [apply Rabs_pos | lra]). pose proof (error (const x2) ltac:(lra)).
  unfold anchor_holds. nra.
Qed.

Definition largest_mean (r : range) : option expr :=
  let L1 := log_of (start r) in let top := (L1 + ELn L1)%E in
  match r with
  | Between _ x2 => if at_most (log_of x2) top then cell_mean_bound L1 (log_of x2) else Some (1 / (top - 1))%E
  | From _ => Some (1 / (top - 1))%E
  end.

Lemma largest_mean_sound r f x : largest_mean r = Some f -> 0 < const (start r) -> 1 < ln (const (start r)) -> within r x ->
  cell_mean (ln (const (start r))) (ln x) <= const f.
Proof.
  unfold largest_mean. cbv zeta. intros h pos above_e hx. assert (ln (const (start r)) <= ln x) by (apply ln_le; destruct r; cbn in *; lra).
  destruct r as [x1 x2|x1]; [destruct (at_most _ _) eqn:short|]; cbn [start within] in *;
    try (injection h as <-; cbn [eval]; rewrite log_of_eval; now apply cell_mean_peak).
  pose proof (cell_mean_bound_sound _ _ _ h) as mean. read_tests. pose proof (ln_le x (const x2) ltac:(lra) ltac:(lra)).
  eapply Rle_trans; [apply cell_mean_rises | apply mean]; lra.
Qed.

Definition theorem_6_check (g : segment) (anchor D : expr) (s : segment) : bool :=
  match largest_on (over g) anchor s, largest_mean (over g), end_values g (over g) with
  | Some eps, Some f, Some (a, b) =>
      same_function (about g) PrimePi &&> below 1 (log_of (start (over g))) &&> at_most (eps + D + eps * f) (EMin a b)
  | _, _, _ => false
  end.

Theorem theorem_6_rule g anchor D s : theorem_6_check g anchor D s = true -> anchor_holds anchor D -> segment_holds s -> segment_holds g.
Proof.
  unfold theorem_6_check. intros h anchored premise x inside. passed h. read_tests.
  destruct (largest_on_sound _ _ D _ _ x E anchored premise inside) as (hx & first & error). rewrite E3.
  destruct (end_values_sound _ _ _ _ x E1 ltac:(lra) inside) as [least _]. eapply Rle_trans, least. eapply Rle_trans, h.
  apply (theorem_6 (const (start (over g)))); auto. apply largest_mean_sound; auto. lra.
Qed.
