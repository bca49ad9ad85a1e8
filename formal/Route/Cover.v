(** The rules assume, table-row and join of docs/rules/general.md, and the cover of a claim's range. *)

From Coq Require Import Reals QArith List Psatz.
From Pntcert Require Import Numerics.
Import ListNotations.
Open Scope R_scope.

Theorem assume_rule r whole s : part_of r whole = true -> holds_on whole s -> holds_on r s.
Proof. intros h premise x hx. now apply premise, (part_of_sound _ _ h). Qed.

(** Rows are counted from 0 here. *)
Definition table_row_check (r : range) (b : expr) (rows : list (expr * expr)) (row : nat) : bool :=
  match nth_error rows row with Some (from, eps) => in_order from (start r) &&> at_most eps b | None => false end.

Theorem table_row_rule row f r b rows : table_row_check r b rows row = true ->
  table_holds f rows -> segment_holds (Segment f r b 0).
Proof.
  unfold table_row_check. intros h table x hx. passed h. read_tests. unfold height. cbn [bound slope about over] in *.
  rewrite Q2R_int, Ropp_0, Rmult_0_l, exp_0, Rmult_1_r. eapply Rle_trans; [|exact h].
  eapply table; [apply nth_error_In in E; exact (in_map _ _ _ E) | destruct r; cbn in *; lra].
Qed.

(** The pieces are in order: each starts where those before it have reached, and reaches further. *)
Fixpoint covers (pieces : list range) (r : range) : bool :=
  match pieces with
  | [] => false
  | piece :: rest =>
      part_of r piece ||>
      match piece, r with
      | Between a b, Between from to => in_order a from &&> covers rest (Between b to)
      | Between a b, From from => in_order a from &&> covers rest (From b)
      | From _, _ => false
      end
  end.

(** On an unbounded range the pieces need not hold their right ends. *)
Lemma covers_sound pieces : forall r x, covers pieces r = true -> within r x ->
  exists piece, In piece pieces /\ within piece x /\ (r = From (start r) -> before_end piece x).
Proof.
  induction pieces as [|piece rest IH]; [discriminate|]. cbn [covers]. intros r x h hx. destruct (part_of r piece) eqn:all.
  - exists piece. split; [now left|]. split; [now apply (part_of_sound _ _ all)|]. intros e. rewrite e in all.
    destruct piece; [|exact I]. revert all. with_strategy transparent [part_of] unfold part_of. now destruct (in_order _ _).
  - destruct piece as [a b|]; [|discriminate]. clear all. destruct (Rlt_dec x (const b)).
    + exists (Between a b). split; [now left|]. passed h; read_tests; cbn in *; lra.
    + passed h; (destruct (IH _ x h) as (piece & member & inside & open); [cbn in *; lra|]); exists piece;
        repeat split; auto using in_cons. discriminate.
Qed.

Fixpoint all_of (P : range -> Prop) (pieces : list range) : Prop :=
  match pieces with [] => True | piece :: rest => P piece /\ all_of P rest end.

Lemma all_of_member P pieces piece : all_of P pieces -> In piece pieces -> P piece.
Proof. induction pieces; cbn; intuition congruence. Qed.

Lemma no_piece P : all_of P [].
Proof. exact I. Qed.
Lemma piece_of {s r rest} : holds_on r s -> all_of (fun r => holds_on r s) rest -> all_of (fun r => holds_on r s) (r :: rest).
Proof. now split. Qed.
Lemma stretch_of {f rows r rest} : rows_hold f rows r -> all_of (rows_hold f rows) rest -> all_of (rows_hold f rows) (r :: rest).
Proof. now split. Qed.

Theorem join_rule r s pieces : covers pieces r = true -> all_of (fun r => holds_on r s) pieces -> holds_on r s.
Proof.
  intros h premises x hx. destruct (covers_sound _ _ _ h hx) as (piece & member & inside & _).
  exact (all_of_member _ _ _ premises member x inside).
Qed.

Definition table_check (rows : list (expr * expr)) (pieces : list range) : bool :=
  match rows with
  | [] => true
  | (first, _) :: _ => forallb (fun row => in_order first (fst row)) rows &&> covers pieces (From first)
  end.

Theorem table_rule f rows pieces : table_check rows pieces = true -> all_of (rows_hold f rows) pieces -> table_holds f rows.
Proof.
  intros h premises from eps x ([from' eps'] & [= <- <-] & row)%in_map_iff hx. unfold table_check in h.
  destruct rows as [|[first ?] ?]; [easy|]. passed h.
  pose proof (in_order_sound _ _ (proj1 (forallb_forall _ _) E _ row)).
  destruct (covers_sound _ _ x h) as (piece & member & inside & open); [cbn in *; lra|].
  apply (all_of_member _ _ _ premises member from'); auto.
Qed.
