(** Brings an expression to a quotient of two sums, in which equal terms have cancelled. What does not fit stays a
    leaf, so this never fails. *)

From Coq Require Import Reals QArith Qreals Psatz List Bool.
From Pntcert Require Import Facts Exact LogIntegral LiSeries Terms Functions.
Import ListNotations.
Open Scope R_scope.

(** The denominator is positive. [None] stands for 1. *)
Definition quotient := (sum * option sum)%type.
Definition scaled (d : option sum) (s : sum) : sum := match d with Some d => mul d s | None => s end.
Definition common (d d' : option sum) : option sum := match d' with Some d' => Some (scaled d d') | None => d end.
Definition qadd (a b : quotient) : quotient := (add (scaled (snd b) (fst a)) (scaled (snd a) (fst b)), common (snd a) (snd b)).
Definition qneg (a : quotient) : quotient := (negate (fst a), snd a).
Definition qmul (a b : quotient) : quotient := (mul (fst a) (fst b), common (snd a) (snd b)).
Fixpoint qpow (a : quotient) (n : nat) : quotient := match n with O => (number 1, None) | S n => qmul a (qpow a n) end.

Definition x_power (a b : Q) : sum := exponential (insert a (Ell 0) (insert b (Ell 1) [])). (* x^a L^b *)
Definition term_of_Li (n : nat) : sum := mul (number (factorial n # 1)) (x_power 1 (- Z.of_nat (S n) # 1)).
Fixpoint lead_of_Li (n : nat) : sum := match n with O => [] | S n => add (lead_of_Li n) (term_of_Li n) end.
Definition sum_of_Li : sum := add (lead_of_Li Li_order) (mul (factor Rho) (term_of_Li Li_order)).

Definition deviation (f : prime_function) : expr := EValue f - match f with PrimePi => ELi EX | _ => EX end.

Section Normal.
(** The first D logarithms are positive on the range, and [positive] tests a sum there. *)
Variables (D : nat) (positive : sum -> bool).

Definition leaf (e : expr) : quotient := (factor (Leaf e), None).

Definition logarithm (a : quotient) : option quotient :=
  match ln_of D positive (fst a), match snd a with Some d => ln_of D positive d | None => Some [] end with
  | Some n, Some d => Some (add n (negate d), None)
  | _, _ => None
  end.

(** 1/d is exp(-log d). *)
Definition qexp (e : expr) (a : quotient) : quotient :=
  match a with
  | (s, None) => (exp_of D positive s, None)
  | (s, Some d) =>
    match ln_of D positive d with Some l => (exp_of D positive (mul s (exp_of D positive (negate l))), None) | None => leaf e end
  end.

Definition qln (e : expr) (a : quotient) : quotient := match logarithm a with Some l => l | None => leaf (ELn e) end.

Definition qinv (e : expr) (a : quotient) : quotient :=
  match fst a with
  | [(q, Power s)] => (scaled (snd a) [(Qinv q, Power (pack (negate (unpack s))))], None)
  | s => if positive s then (scaled (snd a) (number 1), Some s)
         else if positive (negate s) then (scaled (snd a) (number (-1)), Some (negate s))
         else leaf (1 / e)
  end.

(** The r-th power of a positive quotient. *)
Definition qroot (e : expr) (r : Q) (a : quotient) : quotient :=
  match logarithm a with Some l => qexp e (qmul (number r, None) l) | None => leaf e end.

(** A positive constant is a monomial, so that it may stand under a root. *)
Definition settle (e : expr) (a : quotient) : quotient :=
  match a with
  | ([], _) | ([(_, Power _)], None) => a
  | _ => if closed e &&> positive (factor (Leaf e)) then (exponential [(1%Q, Leaf (ELn e))], None) else a
  end.

Definition highest_multiplied_power := 16%nat.

(** A coefficient must fit in a double, so a high power of ten goes into the exponent. *)
Definition short (q : Q) : bool := (Z.log2 (Z.abs (Qnum q)) + Z.log2 (Zpos (Qden q)) <? 200)%Z.
Definition short_rational (e : expr) : option Q :=
  match rational e with Some q => if short q then Some q else None | None => None end.
Definition long_whole (z : Z) : quotient :=
  let digits := ((Z.log2 z * 30103 + 50000) / 100000)%Z in
  if (z =? 10 ^ digits)%Z &&> (0 <=? digits)%Z then qroot (EInt z) (digits # 1) (number 10, None) else (number (z # 1), None).

Fixpoint normal (e : expr) : quotient :=
  match short_rational e with Some q => (number q, None) | None => settle e
  match e with
  | EX => (x_power 1 0, None)
  | EInt z => long_whole z
  | EError f => (mul (factor (Leaf (EAbs (deviation f)))) (x_power (-1) match f with PrimePi => 1 | _ => 0 end), None)
  | ENeg a => qneg (normal a)
  | EAdd a b => qadd (normal a) (normal b)
  | ESub a b => qadd (normal a) (qneg (normal b))
  | EMul a b => qmul (normal a) (normal b)
  | EDiv a b => qmul (normal a) (qinv b (normal b))
  | EExp a => qexp e (normal a)
  | ELn a => qln a (normal a)
  | ESqrt a => qroot e (1 # 2) (normal a)
  | EPow a b => qexp e (qmul (normal b) (qln a (normal a)))
  | EPowN a n => if Nat.leb n highest_multiplied_power then qpow (normal a) n else qroot e (Z.of_nat n # 1) (normal a)
  | ELi EX => (sum_of_Li, None)
  | Eli EX => (add (factor (Leaf (Eli 2))) sum_of_Li, None)
  | _ => leaf e
  end end.

Variable L : R.
Hypothesis (L_pos : 0 < L) (L_deep : deep D L) (positive_sound : forall s, positive s = true -> 0 < total s L).

Definition divisor (d : option sum) : R := match d with Some d => total d L | None => 1 end.
Definition means (a : quotient) (v : R) : Prop := 0 < divisor (snd a) /\ total (fst a) L = v * divisor (snd a).

Lemma scaled_total d s : total (scaled d s) L = divisor d * total s L.
Proof. destruct d; cbn; rewrite ?mul_total; ring. Qed.

Lemma common_divisor d d' : divisor (common d d') = divisor d * divisor d'.
Proof. destruct d'; cbn [common divisor]; rewrite ?scaled_total; ring. Qed.

Lemma plain_means s v : total s L = v <-> means (s, None) v.
Proof. unfold means. cbn. lra. Qed.

Local Ltac by_algebra :=
  unfold means, qadd, qneg, qmul; cbn [fst snd]; intros;
  rewrite ?add_total, ?mul_total, ?negate_total, ?scaled_total, ?common_divisor;
  repeat match goal with H : _ /\ total _ _ = _ |- _ => destruct H as [? ->] end; split; [nra | ring].

Lemma qadd_means a b v w : means a v -> means b w -> means (qadd a b) (v + w). Proof. by_algebra. Qed.
Lemma qneg_means a v : means a v -> means (qneg a) (- v). Proof. by_algebra. Qed.
Lemma qmul_means a b v w : means a v -> means b w -> means (qmul a b) (v * w). Proof. by_algebra. Qed.

Lemma number_means q : means (number q, None) (Q2R q).
Proof. apply plain_means, number_total. Qed.

Lemma qpow_means a v n : means a v -> means (qpow a n) (v ^ n).
Proof. intros h. induction n; cbn [qpow pow]; [rewrite <- Q2R_int; apply number_means | now apply qmul_means]. Qed.

Lemma leaf_means e : means (leaf e) (eval e (exp L)).
Proof. apply plain_means, factor_total. Qed.

Lemma qexp_means e a v : means a v -> eval e (exp L) = exp v -> means (qexp e a) (eval e (exp L)).
Proof.
  destruct a as [s [d|]]; cbn [qexp]; [|intros <-%plain_means ->; now apply plain_means, exp_of_total].
  destruct (ln_of _ _ d) eqn:l; [|intros; apply leaf_means]. apply (ln_of_total _ _ L) in l as [pos l]; trivial.
  intros [_ h] ->. cbn [fst snd divisor] in h. apply plain_means.
  rewrite exp_of_total, mul_total, exp_of_total, negate_total, l, exp_Ropp, exp_ln, h by assumption. f_equal. field. lra.
Qed.

Lemma logarithm_means a v l : means a v -> logarithm a = Some l -> 0 < v /\ means l (ln v).
Proof.
  unfold logarithm. intros [pos h]. destruct (ln_of _ _ (fst a)) as [n|] eqn:above; [|discriminate].
  destruct (match snd a with Some _ => _ | None => _ end) as [d|] eqn:below; [intros <-%some_inj | discriminate].
  apply (ln_of_total _ _ L) in above as [? above]; trivial. assert (0 < v) by nra. split; [assumption|].
  assert (total d L = ln (divisor (snd a))).
  { destruct (snd a); [now apply (ln_of_total _ _ L) in below | injection below as <-; symmetry; apply ln_1]. }
  apply plain_means. rewrite add_total, negate_total, above, h, ln_mult; lra.
Qed.

Lemma qln_means e a : means a (eval e (exp L)) -> means (qln e a) (ln (eval e (exp L))).
Proof.
  intros h. unfold qln. destruct (logarithm a) eqn:l; [now apply (logarithm_means a) | apply (leaf_means (ELn e))].
Qed.

Lemma qroot_means e r a v : means a v -> (0 < v -> eval e (exp L) = Rpower v (Q2R r)) ->
  means (qroot e r a) (eval e (exp L)).
Proof.
  intros h power. unfold qroot. destruct (logarithm a) eqn:l; [|apply leaf_means].
  destruct (logarithm_means _ _ _ h l). eapply qexp_means; [apply qmul_means; eauto using number_means | auto].
Qed.

Lemma qinv_means e a : means a (eval e (exp L)) -> means (qinv e a) (/ eval e (exp L)).
Proof.
  destruct a as [s d]. intros [pos h]. unfold qinv. cbn [fst snd] in *.
  assert (general : means (if positive s then (scaled d (number 1), Some s)
    else if positive (negate s) then (scaled d (number (-1)), Some (negate s)) else leaf (1 / e)) (/ eval e (exp L))).
  { destruct (positive s) eqn:p; [|clear p; destruct (positive (negate s)) eqn:p].
    3: rewrite <- (Rmult_1_l (/ _)); apply (leaf_means (1 / e)).
    all: apply positive_sound in p; split; [exact p|]; cbn [fst snd divisor];
      rewrite scaled_total, number_total, Q2R_int, ?negate_total, h in *; field; nra. }
  destruct s as [|[q []] []]; trivial. clear general. apply plain_means. rewrite scaled_total, inverse_total, unpack_total.
  cbn [total val] in h. rewrite Rplus_0_r in h. rewrite h, Rinv_mult. generalize (/ eval e (exp L)). intros. field. lra.
Qed.

Lemma settle_means e a : means a (eval e (exp L)) -> means (settle e a) (eval e (exp L)).
Proof.
  intros h. unfold settle. set (other := if closed e &&> _ then _ else _).
  assert (means other (eval e (exp L))); [|clearbody other; now destruct a as [[|[? []] []] []]].
  unfold other. destruct (closed e); trivial. destruct (positive _) eqn:p; trivial.
  apply positive_sound in p. rewrite factor_total in p. apply plain_means. rewrite exponential_total. cbn in *.
  now rewrite Q2R_int, Rmult_1_l, Rplus_0_r, exp_ln.
Qed.

Lemma x_power_total a b : total (x_power a b) L = exp (Q2R a * L + Q2R b * ln L).
Proof. unfold x_power. rewrite exponential_total, !insert_total. cbn. now rewrite Rplus_0_r. Qed.

Lemma term_of_Li_total n : total (term_of_Li n) L = Li_term n L.
Proof.
  unfold term_of_Li, Li_term. rewrite mul_total, number_total, x_power_total, !Q2R_int, opp_IZR, <- INR_IZR_INZ.
  do 2 f_equal. ring.
Qed.

Lemma sum_of_Li_total : total sum_of_Li L = Li (exp L).
Proof.
  assert (lead : forall n, total (lead_of_Li n) L = Li_lead n L).
  { induction n; cbn [lead_of_Li Li_lead]; [reflexivity | now rewrite add_total, IHn, term_of_Li_total]. }
  unfold sum_of_Li. rewrite add_total, mul_total, factor_total, lead, term_of_Li_total. cbn [val]. unfold rho, Li_rest.
  field. apply Rgt_not_eq, Li_term_pos.
Qed.

Lemma short_rational_sound x e q : short_rational e = Some q -> eval e x = Q2R q.
Proof. unfold short_rational. intros ok. passed ok. injection ok as <-. now apply rational_sound. Qed.

Lemma long_whole_means z : means (long_whole z) (IZR z).
Proof.
  unfold long_whole. generalize ((Z.log2 z * 30103 + 50000) / 100000)%Z. intros k. cbv zeta.
  destruct ((z =? 10 ^ k)%Z &&> (0 <=? k)%Z) eqn:ok; [|rewrite <- Q2R_int; apply number_means].
  passed ok. apply Z.eqb_eq in E as ->. apply Z.leb_le in ok. apply (qroot_means (EInt _) _ _ _ (number_means _)).
  rewrite !Q2R_int. intros ten. cbn [eval]. now rewrite <- (Z2Nat.id k ok), <- pow_IZR, <- INR_IZR_INZ, Rpower_pow.
Qed.

Theorem normal_means e : means (normal e) (eval e (exp L)).
Proof.
  induction e; cbn [normal];
    (destruct (short_rational _) eqn:r; [rewrite (short_rational_sound _ _ _ r); apply number_means | clear r]);
    apply settle_means; try lazymatch goal with |- means (leaf _) _ => apply leaf_means end.
  - apply plain_means. rewrite x_power_total, !Q2R_int. cbn. f_equal. ring.
  - apply long_whole_means.
  - apply plain_means. rewrite mul_total, factor_total, x_power_total, exp_plus, Q2R_int.
    replace (-1 * L) with (- L) by ring. rewrite exp_Ropp. pose proof (exp_pos L).
    destruct f; cbn [val eval deviation value_of error_of]; unfold E_psi, E_theta, E_pi;
      rewrite Q2R_int, ?Rmult_0_l, ?Rmult_1_l, ?exp_0, ?ln_exp, ?(exp_ln L L_pos); field; lra.
  - now apply qneg_means.
  - now apply qln_means.
  - now apply (qexp_means _ _ _ IHe).
  - apply (qroot_means _ _ _ _ IHe). intros. cbn. rewrite <- Rpower_sqrt by assumption. f_equal. unfold Q2R. cbn. lra.
  - destruct e; [|apply leaf_means ..]. apply plain_means, sum_of_Li_total.
  - destruct e; [|apply leaf_means ..]. apply plain_means. rewrite add_total, factor_total, sum_of_Li_total.
    cbn [val eval]. unfold li. rewrite Li_two. ring.
  - now apply qadd_means.
  - now apply qadd_means, qneg_means.
  - now apply qmul_means.
  - now apply qmul_means, qinv_means.
  - exact (qexp_means (EPow e1 e2) _ _ (qmul_means _ _ _ _ IHe2 (qln_means _ _ IHe1)) eq_refl).
  - destruct (Nat.leb _ _); [now apply qpow_means|]. apply (qroot_means _ _ _ _ IHe). intros.
    now rewrite Q2R_int, <- INR_IZR_INZ, Rpower_pow.
Qed.
End Normal.
