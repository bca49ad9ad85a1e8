(** Enclosures of Li, and of expressions while x runs through a cell. *)

From Coq Require Import Reals QArith Psatz Bool.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Numerics LogIntegral LiTwo LiSeries.
Open Scope R_scope.

Module Values (V : IntervalOps) (P : Enclosure.Precision V).
Module Export Numbers := Constants V P.

Lemma anything x : x ∈ V.nai.
Proof. unfold inside. now rewrite V.nai_correct. Qed.

Definition one := whole 1.
Definition two := whole 2.
Definition ln_two := iln two.
Definition negligible (U : V.type) : bool := negb (surely_lt one (one + U)).
Definition li_less_Li := V.join (num 1.04516377) (num 1.04516379).

Lemma li_less_Li_in x : li x - Li x ∈ li_less_Li.
Proof.
  eapply between_in; [apply num_in | apply num_in |]. pose proof (li_minus_Li x). unfold Q2R in *. cbn in *. lra.
Qed.

(** K is n, U and W are the n-th terms of exp at t and at log 2, and A is the series so far. *)
Fixpoint series (fuel : nat) (T K U W A : V.type) : V.type :=
  match fuel with
  | O => V.nai
  | S fuel =>
    if negligible (U + W) then A + V.join V.zero ((iexp T + two) * (U + W)) * (T - ln_two) else
    let K := K + one in let U := U * T / K in let W := W * ln_two / K in
    series fuel T K U W (A + (U - W) / K)
  end%box.
Definition longest_series := 200%nat.
(** Li(e^t), for t up to about 60. *)
Definition Li_box (T : V.type) : V.type :=
  if surely_lt V.zero T then series longest_series T V.zero one one (iln T - iln ln_two) else V.nai.

Lemma ln_two_in : ln 2 ∈ ln_two.
Proof. apply ln_in, whole_in. Qed.

Lemma series_in t T fuel : 0 < t -> t ∈ T -> forall n K U W A, INR n ∈ K -> exp_term n t ∈ U -> exp_term n (ln 2) ∈ W ->
  Li_sum n t - Li_sum n (ln 2) ∈ A -> Li (exp t) ∈ series fuel T K U W A.
Proof.
  intros pos ht. pose proof ln_two_in. pose proof (whole_in 2 : 2 ∈ two).
  induction fuel; intros n K U W A hk hu hw ha; cbn [series]; [apply anything|]. destruct (negligible _).
  - destruct (Li_series n t pos) as (r & hr & ->). apply add_in; [assumption|]. apply mul_in; [|enclose].
    eapply between_in; [| | exact hr]; enclose.
  - assert (next : INR (S n) ∈ (K + one)%box) by (rewrite S_INR; apply add_in, whole_in; assumption).
    revert next. generalize (K + one)%box. intros K' next. apply (IHfuel (S n)); rewrite ?exp_term_S; try enclose.
    replace (_ - _) with (Li_sum n t - Li_sum n (ln 2) + (exp_term (S n) t - exp_term (S n) (ln 2)) / INR (S n))
      by (cbn [Li_sum]; lra).
    apply add_in; [assumption|]. rewrite !exp_term_S. enclose.
Qed.

Lemma Li_box_in t T : t ∈ T -> Li (exp t) ∈ Li_box T.
Proof.
  intros h. unfold Li_box. destruct (surely_lt _ _) eqn:pos; [|apply anything]. pose proof ln_two_in.
  apply (series_in t T _ ltac:(tested) h 0%nat); cbn; unfold one; enclose.
Qed.

(** Li on a cell, from the logarithms of its ends. *)
Definition Li_between (A B : V.type) : V.type := if surely_lt V.zero A then V.join (Li_box A) (Li_box B) else V.nai.

Lemma Li_between_in a b t A B : a ∈ A -> b ∈ B -> a <= t <= b -> Li (exp t) ∈ Li_between A B.
Proof.
  intros ha hb h. unfold Li_between. destruct (surely_lt _ _) eqn:pos; [|apply anything]. assert (0 < a) by tested.
  apply (between_in _ _ _ _ (Li_box_in _ _ ha) (Li_box_in _ _ hb)).
  pose proof (Li_rest_rises 0 a t). pose proof (Li_rest_rises 0 t b). unfold Li_rest in *. cbn in *. lra.
Qed.

(** What is known of x. Li is computed only if it is asked for. *)
Record place := Place { x_box : V.type; log_x_box : V.type; Li_x_box : unit -> V.type; value_box : prime_function -> V.type }.
Definition at_place (p : place) (x : R) : Prop :=
  x ∈ x_box p /\ ln x ∈ log_x_box p /\ Li x ∈ Li_x_box p tt /\ forall f, value_of f x ∈ value_box p f.

Definition is_x (e : expr) : bool := match e with EX => true | _ => false end.
Definition log_box (a : expr) (A : place -> V.type) : place -> V.type := if is_x a then log_x_box else fun p => iln (A p).
Definition Li_of (a : expr) (A : place -> V.type) : place -> V.type :=
  if is_x a then fun p => Li_x_box p tt else fun p => if surely_lt V.zero (A p) then Li_box (iln (A p)) else V.nai.

(** The numbers of e are converted once, before the place is given. *)
Fixpoint box_at (e : expr) : place -> V.type :=
  let unary op a := let A := box_at a in fun p => op (A p) in
  let binary op a b := let A := box_at a in let B := box_at b in fun p => op (A p) (B p) in
  match e with
  | EX => x_box
  | EInt _ | EDec _ | EPi => let C := box_of e in fun _ => C
  | EValue f => fun p => value_box p f
  | EError PrimePi => fun p => V.abs (value_box p PrimePi - Li_x_box p tt) / (x_box p / log_x_box p)
  | EError f => fun p => V.abs (value_box p f - x_box p) / x_box p
  | ENeg a => unary V.neg a | EAbs a => unary V.abs a | EExp a => unary iexp a | ESqrt a => unary (V.sqrt P.bits) a
  | ELn a => log_box a (box_at a)
  | ELi a => Li_of a (box_at a)
  | Eli a => let A := Li_of a (box_at a) in fun p => li_less_Li + A p
  | EAdd a b => binary (V.add P.bits) a b | ESub a b => binary (V.sub P.bits) a b
  | EMul a b => binary (V.mul P.bits) a b | EDiv a b => binary (V.div P.bits) a b
  | EMax a b => binary imax a b | EMin a b => binary imin a b
  | EPow a b => let A := log_box a (box_at a) in let B := box_at b in fun p => iexp (B p * A p)
  | EPowN a n => unary (fun A => V.power_int P.bits A (Z.of_nat n)) a
  end%box.

Lemma box_at_in p x e : at_place p x -> eval e x ∈ box_at e p.
Proof.
  intros (hx & hl & hli & hf).
  assert (log : forall a A, eval a x ∈ A p -> ln (eval a x) ∈ log_box a A p).
  { intros a A h. unfold log_box. destruct (is_x a) eqn:e'; [now destruct a | enclose]. }
  assert (integral : forall a A, eval a x ∈ A p -> Li (eval a x) ∈ Li_of a A p).
  { intros a A h. unfold Li_of. destruct (is_x a) eqn:e'; [now destruct a|].
    destruct (surely_lt _ _) eqn:pos; [|apply anything].
    rewrite <- (exp_ln (eval a x)) by tested. now apply Li_box_in, ln_in. }
  induction e; cbn [box_at eval box_of]; unfold Rpower; try enclose.
  - pose proof (hf f). destruct f; cbn in *; unfold E_psi, E_theta, E_pi; enclose.
  - exact (V.sqrt_correct _ _ _ IHe).
  - replace (li _) with (li (eval e x) - Li (eval e x) + Li (eval e x)) by ring. apply add_in; auto using li_less_Li_in.
  - generalize (V.power_int_correct P.bits (Z.of_nat n) _ _ IHe). destruct n; [trivial|].
    cbn. now rewrite SuccNat2Pos.id_succ.
Qed.

(** * The rest of the expansion of Li *)

Definition Li_term_box (n : nat) (T log_T : V.type) : V.type := whole (factorial n) * iexp (T - whole (Z.of_nat (S n)) * log_T).
Fixpoint Li_lead_box (n : nat) (T log_T : V.type) : V.type :=
  match n with O => V.zero | S n => Li_lead_box n T log_T + Li_term_box n T log_T end.
Definition Li_rest_box (T : V.type) : V.type := Li_box T - Li_lead_box Li_order T (iln T).

Lemma Li_term_in n t T : t ∈ T -> Li_term n t ∈ Li_term_box n T (iln T).
Proof. intros h. unfold Li_term, Li_term_box. rewrite INR_IZR_INZ. enclose. Qed.

Lemma Li_rest_in t T : t ∈ T -> Li_rest Li_order t ∈ Li_rest_box T.
Proof.
  intros h. apply sub_in; [now apply Li_box_in|].
  induction Li_order; cbn [Li_lead Li_lead_box]; auto using zero_in, add_in, Li_term_in.
Qed.
End Values.

Module FastValues := Values Doubles DoubleBits.
Module SlowValues := Values Long LongBits.

Import FastValues.

Lemma rho_far t : 32 <= t -> 0 <= rho t <= 2.
Proof.
  intros h. pose proof (Li_term_pos Li_order t). enough (0 <= Li_rest Li_order t <= 2 * Li_term Li_order t).
  { unfold rho. split; [apply Rcomplements.Rle_div_r | apply Rcomplements.Rle_div_l]; lra. }
  apply (Li_rest_stays _ 32); [cbn; lra|]. pose proof (whole_in 32) as at_32. split.
  - refine (le_sound _ _ _ _ _ zero_in (Li_rest_in _ _ at_32)). now vm_compute.
  - refine (le_sound _ _ _ _ _ (Li_rest_in _ _ at_32) (mul_in _ _ _ _ (whole_in 2) (Li_term_in _ _ _ at_32))). now vm_compute.
Qed.
