(** The rules that compare bounds: compare and compare-terms for a function at x, relax, lemma-10 and rows. *)

From Coq Require Import Reals QArith Psatz List Bool.
From Coquelicot Require Import Rcomplements.
From Pntcert Require Import Analysis Numerics Terms Positive.
Import ListNotations.
Open Scope R_scope.

Fixpoint all_hold (premises : list (range * statement)) : Prop :=
  match premises with [] => True | (r, s) :: rest => holds_on r s /\ all_hold rest end.

Definition compare_check (r : range) (s : statement) (premises : list (range * statement)) : bool :=
  let from := log_of (start r) in let to := match r with Between _ b => Some (log_of b) | From _ => None end in
  (plainly_positive (start r) ||> below 0 (start r)) &&> forallb (fun p => part_of r (fst p)) premises &&>
  (FastProver.follows from to (map snd premises) s ||> SlowProver.follows from to (map snd premises) s).

Theorem compare_rule r s premises : compare_check r s premises = true -> all_hold premises -> holds_on r s.
Proof.
  unfold compare_check. cbv zeta. intros ok known x hx.
  assert (0 < const (start r)).
  { destruct (plainly_positive _) eqn:p; [now apply plainly_positive_sound|].
    destruct (below _ _) eqn:b; [exact (below_sound _ _ b) | discriminate]. }
  destruct (plainly_positive (start r) ||> below 0 (start r)); [|discriminate]. destruct (forallb _ _) eqn:parts; [|discriminate].
  assert (Forall (fun p => holds p x) (map snd premises)) as all.
  { clear ok. induction premises as [|[r' p] rest IH]; constructor; apply andb_prop in parts as [part parts];
      destruct known as [h known]; auto. now apply h, (part_of_sound r). }
  assert (const (start r) <= x) by (destruct r; cbn in *; lra). rewrite <- (exp_ln x) in all |- * by lra. revert all.
  destruct (FastProver.follows _ _ _ _) eqn:fast;
    [apply (FastProver.follows_sound _ _ _ _ _ fast) | apply (SlowProver.follows_sound _ _ _ _ _ ok)];
    clear ok fast; destruct r; trivial; rewrite log_of_eval; apply ln_le; cbn in *; lra.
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
