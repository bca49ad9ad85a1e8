(** Symbolic work on formulas: exact values, derivatives, logarithms and monomials. *)

From Coq Require Import Reals QArith Qreals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import ZeroFormula Analysis.

Lemma Qle_sound x y : Qle_bool x y = true -> x <= y.
Proof. intros h. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma Qlt_sound x y : Qle_bool y x = false -> x < y.
Proof. intros h. apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence. Qed.

Lemma Qeq_sound x y : Qeq_bool x y = true -> Q2R x = Q2R y.
Proof. intros h. now apply Qeq_eqR, Qeq_bool_iff. Qed.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Notation "'let*' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).
Notation "a &&> b" := (if a then b else false) (at level 45, right associativity).

(** Takes apart a hypothesis that a computation succeeded. *)
Ltac succeeded H :=
  repeat match type of H with
  | match ?a with _ => _ end = _ => let E := fresh "E" in destruct a eqn:E; try discriminate H
  end.

(** Turns the tests on rationals that were passed into facts on reals. *)
Ltac rationals :=
  repeat match goal with
  | H : negb _ = true |- _ => apply Bool.negb_true_iff in H
  | H : Qle_bool _ _ = true |- _ => apply Qle_sound in H
  | H : Qle_bool _ _ = false |- _ => apply Qlt_sound in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_sound in H
  end;
  repeat match goal with
  | H : context [Q2R (_ # 1)] |- _ => rewrite !Q2R_whole in H
  end.

(** The value of an exact formula, with [letter] for its letter if that is given. *)
Fixpoint exact (letter : option Q) (f : formula) : option Q :=
  match f with
  | Num c => Some c
  | Letter => letter
  | Neg f => let* a := exact letter f in Some (- a)
  | Add f g => let* a := exact letter f in let* b := exact letter g in Some (a + b)
  | Sub f g => let* a := exact letter f in let* b := exact letter g in Some (a - b)
  | Mul f g => let* a := exact letter f in let* b := exact letter g in Some (a * b)
  | Div f g => let* a := exact letter f in let* b := exact letter g in if Qeq_bool b 0 then None else Some (a / b)
  | _ => None
  end%Q.

Lemma exact_sound letter x T : (forall c, letter = Some c -> x = Q2R c) ->
  forall f c, exact letter f = Some c -> defined f x T /\ value f x T = c.
Proof.
  intros hx. induction f; simpl; intros c e; try discriminate; auto; succeeded e; injection e as <-; auto;
    try destruct (IHf _ eq_refl) as [? ->]; try destruct (IHf1 _ eq_refl) as [? ->], (IHf2 _ eq_refl) as [? ->];
    rewrite ?Q2R_opp, ?Q2R_plus, ?Q2R_minus, ?Q2R_mult; auto.
  apply Qeq_bool_neq in E1. rewrite Q2R_div by assumption. repeat split; auto.
  contradict E1. apply eqR_Qeq. now rewrite Q2R_whole.
Qed.

(** The derivative in the letter. Terms that are plainly zero are dropped. *)
Definition is_nought f := match f with Num (Z0 # _) => true | _ => false end.
Definition add f g := if is_nought f then g else if is_nought g then f else Add f g.
Definition neg f := if is_nought f then f else Neg f.
Definition mul f g := if is_nought f then f else Mul f g.
Definition div f g := if is_nought f then f else Div f g.

Fixpoint derivative f :=
  match f with
  | Num _ | Pi | Height => Num 0
  | Letter => Num 1
  | Neg f => neg (derivative f)
  | Log f => div (derivative f) f
  | Exp f => mul (derivative f) (Exp f)
  | Sqrt f => div (derivative f) (Mul (Num 2) (Sqrt f))
  | Add f g => add (derivative f) (derivative g)
  | Sub f g => add (derivative f) (neg (derivative g))
  | Mul f g => add (mul (derivative f) g) (mul (derivative g) f)
  | Div f g => add (div (derivative f) g) (neg (div (mul (derivative g) f) (Mul g g)))
  | Pow f g => mul (add (mul (derivative g) (Log f)) (div (mul (derivative f) g) f)) (Pow f g)
  end.

Lemma nought_value f x T : is_nought f = true -> value f x T = 0.
Proof. destruct f as [[[] ?]| | | | | | | | | | | |]; try discriminate. intros _. apply Rmult_0_l. Qed.

Local Ltac by_nought x T :=
  repeat match goal with |- context [is_nought ?f] =>
    pose proof (nought_value f x T); destruct (is_nought f) end;
  simpl; repeat match goal with H : true = true -> _ |- _ => rewrite H by reflexivity; clear H end; lra.

Lemma add_value f g x T : value (add f g) x T = value f x T + value g x T.
Proof. unfold add. by_nought x T. Qed.
Lemma neg_value f x T : value (neg f) x T = - value f x T.
Proof. unfold neg. by_nought x T. Qed.
Lemma mul_value f g x T : value (mul f g) x T = value f x T * value g x T.
Proof. unfold mul. by_nought x T. Qed.
Lemma div_value f g x T : value (div f g) x T = value f x T / value g x T.
Proof. unfold div. by_nought x T. Qed.

Lemma derivative_sound f x T : defined f x T -> is_derive (fun x => value f x T) x (value (derivative f) x T).
Proof.
  induction f; simpl; intros def;
    repeat first [rewrite add_value | rewrite neg_value | rewrite mul_value | rewrite div_value];
    simpl; rewrite ?Q2R_whole; unfold Rpower.
  1-4: auto_derive; auto; ring.
  1-4: specialize (IHf ltac:(tauto)); set (F := fun x => value f x T) in *; change (value f ?y T) with (F y).
  5-9: specialize (IHf1 ltac:(tauto)); specialize (IHf2 ltac:(tauto));
       set (F := fun x => value f1 x T) in *; set (G := fun x => value f2 x T) in *;
       change (value f1 ?y T) with (F y); change (value f2 ?y T) with (G y).
  all: auto_derive; [repeat split; try tauto; eexists; eassumption|];
       repeat (erewrite is_derive_unique by eassumption); unfold Rdiv; ring.
Qed.

Definition convex_on (f : formula) (a b : Q) : Prop :=
  forall u, a <= u <= b ->
  defined f u 1 /\ defined (derivative f) u 1 /\ 0 <= value (derivative (derivative f)) u 1.

(** A formula for the logarithm that does not pass through a huge value. *)
Fixpoint logarithm f :=
  match f with
  | Exp f => f
  | Mul f g => Add (logarithm f) (logarithm g)
  | Pow f g => Mul g (logarithm f)
  | _ => Log f
  end.

Lemma logarithm_sound f x T : defined (logarithm f) x T ->
  0 < value f x T /\ ln (value f x T) = value (logarithm f) x T.
Proof.
  induction f; try (simpl; tauto); simpl.
  - intros _. split; [apply exp_pos | apply ln_exp].
  - intros [d1 d2]. destruct (IHf1 d1) as [? <-], (IHf2 d2) as [? <-]. split; [nra | now apply ln_mult].
  - intros [_ d1]. destruct (IHf1 d1) as [? <-]. split; [apply exp_pos | apply ln_exp].
Qed.

(** (k, p, q) if the formula is k u^(-p) log(u)^(-q) with k > 0. *)
Fixpoint read_monomial f : option (Q * Q * Q) :=
  match exact None f with
  | Some k => if Qle_bool k 0 then None else Some (k, 0, 0)
  | None =>
    match f with
    | Letter => Some (1, -1, 0)
    | Log Letter => Some (1, 0, -1)
    | Mul f g => let* (k, p, q) := read_monomial f in let* (k', p', q') := read_monomial g in
                 Some (k * k', p + p', q + q')
    | Div f g => let* (k, p, q) := read_monomial f in let* (k', p', q') := read_monomial g in
                 Some (k / k', p - p', q - q')
    | Pow f g => let* (k, p, q) := read_monomial f in let* r := exact None g in
                 if Qeq_bool k 1 then Some (1, r * p, r * q) else None
    | _ => None
    end
  end%Q.

Lemma read_monomial_sound u T : 3 <= u -> forall f (k p q : Q), read_monomial f = Some (k, p, q) ->
  0 < k /\ defined f u T /\ value f u T = k * exp (- p * ln u + - q * ln (ln u)).
Proof.
  intros hu. pose proof (ln_ge_1 u hu) as hl.
  pose proof (exact_sound None u T ltac:(discriminate)) as ex.
  assert (at_exact : forall f c (k p q : Q), exact None f = Some c ->
    (if Qle_bool c 0 then None else Some (c, 0%Q, 0%Q)) = Some (k, p, q) ->
    0 < k /\ defined f u T /\ value f u T = k * exp (- p * ln u + - q * ln (ln u))).
  { intros f c k p q e r. succeeded r. injection r as <- <- <-. rationals. destruct (ex _ _ e) as [? ->].
    rewrite Q2R_whole, Ropp_0, !Rmult_0_l, Rplus_0_l, exp_0. repeat split; auto; lra. }
  induction f; intros k i j r; cbn [read_monomial] in r;
    match type of r with match ?a with _ => _ end = _ => destruct a eqn:e; [now apply (at_exact _ _ _ _ _ e)|] end;
    try discriminate r; clear at_exact e; succeeded r; injection r as <- <- <-; simpl; rewrite ?Q2R_whole.
  - replace (_ * ln u + _) with (ln u) by ring. rewrite exp_ln; repeat split; lra.
  - replace (_ * ln u + _) with (ln (ln u)) by ring. rewrite exp_ln; repeat split; lra.
  - destruct (IHf1 _ _ _ eq_refl) as (? & ? & ->), (IHf2 _ _ _ eq_refl) as (? & ? & ->).
    rewrite Q2R_mult, !Q2R_plus. repeat split; auto; [nra|].
    rewrite !Ropp_plus_distr, !Rmult_plus_distr_r, !exp_plus. ring.
  - destruct (IHf1 _ _ _ eq_refl) as (? & ? & ->), (IHf2 _ _ _ eq_refl) as (pos & ? & ->).
    rewrite Q2R_div, !Q2R_minus by (intros z; apply Qeq_eqR in z; rewrite Q2R_whole in z; lra).
    repeat split; auto using Rdiv_lt_0_compat, Rgt_not_eq, Rmult_gt_0_compat, Rlt_gt, exp_pos.
    assert (quotient : forall a b x y z, 0 < b -> z = x - y -> a * exp x / (b * exp y) = a / b * exp z).
    { intros a b x y z hb ->. rewrite exp_minus. pose proof (exp_pos y). field. lra. }
    apply quotient; [exact pos | ring].
  - destruct (IHf1 _ _ _ eq_refl) as (_ & ? & ->), (ex f2 _ ltac:(eassumption)) as [? ->]. rationals.
    match goal with H : Q2R _ = 1 |- _ => rewrite H end. unfold Rpower. rewrite !Rmult_1_l, ln_exp, !Q2R_mult.
    repeat split; auto using exp_pos; [lra|]. f_equal. ring.
Qed.
