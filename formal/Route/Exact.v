(** What can be told of expressions without an enclosure: equal trees, rational values, signs and logarithms. *)

From Coq Require Import Reals QArith Qreals Qpower Psatz Bool.
From Pntcert Require Import Facts.
Open Scope R_scope.

Notation "a &&> b" := (if a then b else false) (at level 45, right associativity).
Notation "a ||> b" := (if a then true else b) (at level 50, left associativity).

(** Takes apart a hypothesis that a computation succeeded. *)
Ltac passed H :=
  repeat match type of H with
  | match ?a with _ => _ end = _ => let E := fresh "E" in destruct a eqn:E; try discriminate H
  end.

Lemma Qle_real x y : Qle_bool x y = true -> Q2R x <= Q2R y.
Proof. intros h. now apply Qle_Rle, Qle_bool_iff. Qed.
Lemma Qlt_real x y : Qle_bool y x = false -> Q2R x < Q2R y.
Proof. intros h. apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence. Qed.
Lemma Qeq_real x y : Qeq_bool x y = true -> Q2R x = Q2R y.
Proof. intros h. now apply Qeq_eqR, Qeq_bool_iff. Qed.
Lemma Q2R_int z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Definition same_function (f g : prime_function) : bool :=
  match f, g with Psi, Psi | Theta, Theta | PrimePi, PrimePi => true | _, _ => false end.
Lemma same_function_sound f g : same_function f g = true -> f = g.
Proof. now destruct f, g. Qed.

Fixpoint same_expr (e e' : expr) : bool :=
  match e, e' with
  | EX, EX | EPi, EPi => true
  | EInt z, EInt z' => Z.eqb z z'
  | EDec q, EDec q' => Qeq_bool q q'
  | EValue f, EValue f' | EError f, EError f' => same_function f f'
  | ENeg a, ENeg a' | EAbs a, EAbs a' | ELn a, ELn a' | EExp a, EExp a' | ESqrt a, ESqrt a'
  | ELi a, ELi a' | Eli a, Eli a' => same_expr a a'
  | EAdd a b, EAdd a' b' | ESub a b, ESub a' b' | EMul a b, EMul a' b' | EDiv a b, EDiv a' b'
  | EPow a b, EPow a' b' | EMax a b, EMax a' b' | EMin a b, EMin a' b' => same_expr a a' &&> same_expr b b'
  | EPowN a n, EPowN a' n' => same_expr a a' &&> Nat.eqb n n'
  | _, _ => false
  end.

Lemma same_expr_sound x e : forall e', same_expr e e' = true -> eval e x = eval e' x.
Proof.
  induction e; intros [] h; try discriminate h; cbn in h |- *; passed h;
    try apply Z.eqb_eq in h; try apply Nat.eqb_eq in h; try apply same_function_sound in h;
    subst; try rewrite (IHe _ h); try rewrite (IHe1 _ E); try rewrite (IHe2 _ h); try rewrite (IHe _ E); auto using Qeq_real.
Qed.

(** The value, if it is rational for plain reasons. A high power would take long to multiply out. *)
Definition highest_exact_power := 400%nat.
Definition both (op : Q -> Q -> Q) (a b : option Q) : option Q :=
  match a, b with Some a, Some b => Some (op a b) | _, _ => None end.
Fixpoint Qpow_nat (q : Q) (n : nat) : Q := match n with O => 1 | S n => q * Qpow_nat q n end.
Fixpoint rational (e : expr) : option Q :=
  match e with
  | EInt z => Some (z # 1)
  | EDec q => Some q
  | ENeg a => option_map Qopp (rational a)
  | EAdd a b => both Qplus (rational a) (rational b)
  | ESub a b => both Qminus (rational a) (rational b)
  | EMul a b => both Qmult (rational a) (rational b)
  | EDiv a b => both Qdiv (rational a) (rational b)
  | EPowN a n => if Nat.leb n highest_exact_power then option_map (fun q => Qpow_nat q n) (rational a) else None
  | _ => None
  end.

(** Both kinds of division give 0 for the divisor 0. *)
Lemma Q2R_quotient a b : Q2R (a / b) = Q2R a / Q2R b.
Proof.
  destruct (Qeq_dec b 0) as [z|]; [|now apply Q2R_div].
  rewrite (Qeq_eqR (a / b) 0) by (rewrite z; apply Qmult_0_r).
  rewrite (Qeq_eqR _ _ z), Q2R_int. unfold Rdiv. rewrite Rinv_0. ring.
Qed.

Lemma rational_sound x e : forall q, rational e = Some q -> eval e x = Q2R q.
Proof.
  induction e; cbn [rational eval]; unfold both, option_map; intros r h; try discriminate h; passed h;
    injection h as <-; rewrite ?(IHe _ eq_refl), ?(IHe1 _ eq_refl), ?(IHe2 _ eq_refl);
    rewrite ?Q2R_int, ?Q2R_opp, ?Q2R_plus, ?Q2R_minus, ?Q2R_quotient, ?Q2R_mult; auto.
  clear. induction n; cbn [Qpow_nat pow]; [now rewrite Q2R_int | now rewrite Q2R_mult, IHn].
Qed.

(** Positive by its form, whatever x is. *)
Fixpoint plainly_positive (e : expr) : bool :=
  match e with
  | EInt z => Z.ltb 0 z
  | EDec q => negb (Qle_bool q 0)
  | EPi | EExp _ | EPow _ _ => true
  | ESqrt a | EPowN a _ => plainly_positive a
  | EAdd a b | EMul a b | EDiv a b => plainly_positive a &&> plainly_positive b
  | _ => false
  end.

Lemma plainly_positive_sound x e : plainly_positive e = true -> 0 < eval e x.
Proof.
  induction e; cbn; intros h; try discriminate h; passed h;
    auto using PI_RGT_0, exp_pos, sqrt_lt_R0, pow_lt, Rplus_lt_0_compat, Rmult_lt_0_compat, Rdiv_lt_0_compat.
  - now apply IZR_lt, Z.ltb_lt.
  - apply negb_true_iff, Qlt_real in h. now rewrite Q2R_int in h.
  - apply PI_RGT_0.
  - apply exp_pos.
Qed.

(** The logarithm, in a form that does not pass through a huge or tiny value. *)
Fixpoint log_of (e : expr) : expr :=
  match e with
  | EExp a => a
  | EPow a b => b * log_of a
  | EPowN a n => if plainly_positive a then EInt (Z.of_nat n) * log_of a else ELn e
  | EMul a b => if plainly_positive e then log_of a + log_of b else ELn e
  | EDiv a b => if plainly_positive e then log_of a - log_of b else ELn e
  | _ => ELn e
  end%E.

Lemma log_of_eval x e : eval (log_of e) x = ln (eval e x).
Proof.
  induction e; try reflexivity; cbn [log_of plainly_positive].
  - symmetry. apply ln_exp.
  - destruct (plainly_positive e1) eqn:p1, (plainly_positive e2) eqn:p2; try reflexivity.
    cbn. now rewrite IHe1, IHe2, ln_mult by now apply plainly_positive_sound.
  - destruct (plainly_positive e1) eqn:p1, (plainly_positive e2) eqn:p2; try reflexivity.
    apply (plainly_positive_sound x) in p1, p2.
    cbn. unfold Rdiv. now rewrite IHe1, IHe2, ln_mult, ln_Rinv by auto using Rinv_0_lt_compat.
  - cbn. unfold Rpower. now rewrite ln_exp, IHe1.
  - destruct (plainly_positive e) eqn:p; [|reflexivity].
    cbn. now rewrite IHe, ln_pow, INR_IZR_INZ by now apply plainly_positive_sound.
Qed.
