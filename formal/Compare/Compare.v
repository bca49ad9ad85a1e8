(** The rules that compare bounds: compare and compare-terms for a function at x, relax, lemma-10 and rows. *)

From Coq Require Import Reals QArith Psatz List Bool.
From Coquelicot Require Import Rcomplements.
From Pntcert Require Import Analysis Numerics Terms Eliminate Positive.
Import ListNotations.
Open Scope R_scope.

Fixpoint all_hold (premises : list (range * statement)) : Prop :=
  match premises with [] => True | (r, s) :: rest => holds_on r s /\ all_hold rest end.

Definition log_end (r : range) : option expr := match r with Between _ b => Some (log_of b) | From _ => None end.
Definition is_positive (r : range) (D : nat) (s : sum) : bool :=
  match FastProver.positive_on (log_of (start r)) (log_end r) D s with
  | Some answer => answer
  | None => match SlowProver.positive_on (log_of (start r)) (log_end r) D s with Some answer => answer | None => false end
  end.

Lemma is_positive_sound r D s x : is_positive r D s = true -> 0 < const (start r) -> deep D (const (log_of (start r))) ->
  within r x -> 0 < total s (ln x).
Proof.
  unfold is_positive. intros ok pos deep hx.
  assert (lo : const (log_of (start r)) <= ln x) by (clear ok; rewrite log_of_eval; apply ln_le; destruct r; cbn in *; lra).
  assert (hi : match log_end r with Some b => ln x <= const b | None => True end).
  { clear ok. destruct r; cbn [log_end]; [rewrite log_of_eval; apply ln_le; cbn in *; lra | trivial]. }
  destruct (FastProver.positive_on _ _ _ _) eqn:fast; [subst; exact (FastProver.positive_on_sound _ _ _ _ _ fast deep lo hi)|].
  destruct (SlowProver.positive_on _ _ _ _) eqn:slow; [subst | discriminate].
  exact (SlowProver.positive_on_sound _ _ _ _ _ slow deep lo hi).
Qed.

(** The range starts above 1. *)
Definition compare_check (r : range) (s : statement) (premises : list (range * statement)) : bool :=
  let D := FastProver.depth_at (log_of (start r)) in
  (plainly_positive (start r) ||> below 0 (start r)) &&> Nat.ltb 0 D &&> forallb (fun p => part_of r (fst p)) premises &&>
  implies D (is_positive r D) (map snd premises) s.

Theorem compare_rule r s premises : compare_check r s premises = true -> all_hold premises -> holds_on r s.
Proof.
  unfold compare_check. generalize (FastProver.depth_at_deep (log_of (start r))).
  generalize (FastProver.depth_at (log_of (start r))). cbv zeta. intros D at_start ok known x hx.
  destruct (plainly_positive (start r) ||> below 0 (start r)) eqn:sign; [|discriminate].
  assert (pos : 0 < const (start r)) by (passed sign; [now apply plainly_positive_sound | exact (below_sound _ _ sign)]).
  destruct (Nat.ltb_spec 0 D) as [some|]; [|discriminate]. destruct (forallb _ _) eqn:parts; [|discriminate].
  assert (Forall (fun p => holds p x) (map snd premises)) as all.
  { clear ok. induction premises as [|[r' p] rest IH]; constructor; apply andb_prop in parts as [part parts];
      destruct known as [h known]; auto. now apply h, (part_of_sound r). }
  assert (const (start r) <= x) by (clear ok; destruct r; cbn in *; lra).
  assert (at_x : deep D (ln x)) by (apply (deep_later _ _ _ at_start); rewrite log_of_eval; now apply ln_le).
  rewrite <- (exp_ln x) in all |- * by lra.
  exact (implies_sound D _ (ln x) (at_x 0%nat some) at_x (fun p h => is_positive_sound r D p x h pos at_start hx) _ _ ok all).
Qed.

(** * Segments *)

(** A segment whose bound or start holds an x says nothing here. *)
Definition plain_segment (g : segment) : bool := closed (bound g) &&> closed (log_of (start (over g))).
Definition segment_statement (g : segment) : statement :=
  if plain_segment g then AtMost (EError (about g)) (bound g * EExp (- EDec (slope g) * (ELn EX - log_of (start (over g)))))
  else AtMost 0 0.

Lemma segment_statement_holds g x : plain_segment g = true ->
  holds (segment_statement g) x <-> error_of (about g) x <= height g (ln x).
Proof.
  unfold segment_statement. intros ok. rewrite ok. unfold plain_segment in ok. passed ok. cbn [holds eval].
  now rewrite (closed_eval x _ E), (closed_eval x _ ok), log_of_eval.
Qed.

Lemma segment_as_statement g : segment_holds g -> holds_on (over g) (segment_statement g).
Proof.
  intros h x hx. destruct (plain_segment g) eqn:ok; [now apply segment_statement_holds, h|].
  unfold segment_statement. rewrite ok. apply Rle_refl.
Qed.

Definition relax_check (g : segment) (premises : list (range * statement)) : bool :=
  plain_segment g &&> compare_check (over g) (segment_statement g) premises.

Theorem relax_rule g premises : relax_check g premises = true -> all_hold premises -> segment_holds g.
Proof.
  unfold relax_check. intros ok known x hx. passed ok. now apply segment_statement_holds, (compare_rule _ _ _ ok).
Qed.

(** * Tables *)

(** The segment is at most eps at the point a. A falling one may start at eps. *)
Definition under (g : segment) (a eps : expr) : bool :=
  (in_order (bound g) eps &&> Qle_bool 0 (slope g)) ||>
  (plainly_positive eps &&> at_most (log_of (bound g) - EDec (slope g) * (log_of a - log_of (start (over g)))) (log_of eps)).

Definition row_check (r : range) (g : segment) (row : expr * expr) : bool :=
  let (from, eps) := row in
  match r with Between _ b => in_order b from | From _ => false end ||>
  if Qle_bool 0 (slope g) then under g (start r) eps ||> plainly_positive from &&> under g from eps
  else match r with Between _ b => under g b eps | From _ => false end.

Definition rows_check (f : prime_function) (rows : list (expr * expr)) (r : range) (g : segment) : bool :=
  same_function f (about g) &&> part_of r (over g) &&> plainly_positive (start (over g)) &&> plainly_positive (bound g) &&>
  forallb (row_check r g) rows.

Lemma under_sound g a eps L : under g a eps = true -> 0 < const (bound g) -> ln (const (start (over g))) <= L ->
  0 <= Q2R (slope g) * (L - ln (const a)) -> height g L <= const eps.
Proof.
  unfold under, height. intros ok pos first falls. destruct (in_order _ _ &&> _) eqn:at_start.
  - passed at_start. apply in_order_sound in E. apply Qle_real in at_start. rewrite Q2R_int in at_start.
    pose proof (exp_mono (- Q2R (slope g) * (L - ln (const (start (over g))))) 0 ltac:(nra)) as h. rewrite exp_0 in h. nra.
  - clear at_start. passed ok. read_tests. rewrite <- (exp_ln _ E), <- (exp_ln _ pos), <- exp_plus. apply exp_mono. lra.
Qed.

Theorem rows_rule f rows r g : rows_check f rows r g = true -> segment_holds g -> rows_hold f rows r.
Proof.
  unfold rows_check. intros ok h from eps x row after hx before. passed ok. rewrite forallb_forall in ok.
  specialize (ok _ row). apply same_function_sound in E as ->. apply (plainly_positive_sound 0) in E1, E2.
  pose proof (part_of_sound _ _ E0) as part. apply (Rle_trans _ _ _ (h x (part x hx))).
  assert (starts : forall r x, within r x -> const (start r) <= x) by (intros []; cbn; intros; lra).
  pose proof (starts _ _ hx). pose proof (starts _ _ (part x hx)).
  assert (const (start (over g)) <= const (start r)) by (apply starts, part; destruct r; cbn in *; lra).
  assert (first : ln (const (start (over g))) <= ln x) by now apply ln_le.
  unfold row_check in ok. destruct (match r with Between _ b => in_order b from | From _ => false end) eqn:late.
  { destruct r; [|discriminate]. apply in_order_sound in late. cbn in before. lra. }
  destruct (Qle_bool 0 (slope g)) eqn:sign; [apply Qle_real in sign | apply Qlt_real in sign]; rewrite Q2R_int in sign.
  - destruct (under g (start r) eps) eqn:left; [|passed ok; apply (plainly_positive_sound 0) in E];
      (eapply under_sound; [eassumption .. |]); (apply Rmult_le_pos; [|apply -> Rminus_le_0; apply ln_le]); lra.
  - destruct r as [a b|]; [|discriminate]. apply (under_sound _ _ _ _ ok); trivial.
    pose proof (ln_le x (const b) ltac:(lra) (proj2 hx)). nra.
Qed.
