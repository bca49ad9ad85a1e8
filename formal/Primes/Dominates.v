(** The check that a stated segment lies above a log-convex function of L = log x. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex Numerics.

(** [test L y] says that the function is at most y at L. *)
Definition dominates (test : expr -> expr -> bool) (s : segment) : bool :=
  plainly_positive (start (over s)) &&> test (log_of (start (over s))) (bound s) &&>
  match over s with
  | Between _ b => test (log_of b) (height_at s (log_of b))
  | From _ => Qeq_bool (slope s) 0
  end.

(** On an unbounded range the function is known at the left end only, which must then serve for x. *)
Definition serving_place (r : range) (x : R) : R := match r with Between _ _ => ln x | From a => ln (const a) end.

Lemma dominates_sound test s x : dominates test s = true -> within (over s) x ->
  let L0 := ln (const (start (over s))) in let L := serving_place (over s) x in
  0 < x /\ L0 <= L <= ln x /\
  forall g, (forall L y, test L y = true -> g (const L) <= const y) -> (forall L1, L0 <= L1 -> log_convex g L0 L1) ->
  g L <= height s (ln x).
Proof.
  unfold dominates. intros ok hx. destruct (plainly_positive _) eqn:pos; [|easy]. destruct (test _ _) eqn:left; [|easy].
  apply (plainly_positive_sound 0) in pos.
  assert (const (start (over s)) <= x) by (destruct (over s); simpl in *; lra).
  assert (ln (const (start (over s))) <= ln x) by now apply ln_le.
  split; [lra|]. split; [destruct (over s); simpl in *; lra|]. intros g sound convex.
  apply sound in left. rewrite log_of_eval in left. unfold height. destruct (over s) as [a b|a] eqn:r; simpl in *.
  - apply sound in ok. rewrite height_at_eval, log_of_eval in ok. unfold height in ok. rewrite r in ok.
    assert (ln x <= ln (const b)) by (apply ln_le; lra). apply (below_line g _ (ln (const b))); auto. apply convex. lra.
  - apply Qeq_real in ok. rewrite ok, Q2R_int, Ropp_0, Rmult_0_l, exp_0. lra.
Qed.
