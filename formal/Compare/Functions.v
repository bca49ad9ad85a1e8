(** The exponential and the logarithm of a sum. What stays bounded as L grows is set apart, by exp(u) = 1 + u v and
    log(1 + u) = u w. The factors v and w are near 1, and are only enclosed. *)

From Coq Require Import Reals QArith Qreals Psatz List Bool.
From Pntcert Require Import Facts Exact Terms Radicals.
Import ListNotations.
Open Scope R_scope.

(** * Orders of growth. They only guide a choice, and so need no proof. *)

Fixpoint exponent (t : term) : term := match t with Times _ t => exponent t | Power s => s | _ => Nought end.
Definition log_size (t : term) : sum := match t with Ell n => [(1%Q, Ell (S n))] | _ => unpack (exponent t) end.
Definition is_Gt (c : comparison) : bool := match c with Gt => true | _ => false end.

Definition leading (trend : sum -> comparison) (s : sum) : Q * term :=
  let exceeds t u := match t, u with
                     | Ell n, Ell m => Nat.ltb n m
                     | _, _ => is_Gt (trend (add (log_size t) (negate (log_size u))))
                     end in
  fold_left (fun best next => if exceeds (snd next) (snd best) then next else best) (tl s) (hd (0%Q, Nought) s).

Fixpoint trend_within (fuel : nat) (s : sum) : comparison :=
  match fuel, s with
  | S fuel, _ :: _ =>
    let (q, t) := leading (trend_within fuel) s in
    if match t with Ell _ => true | _ => is_Gt (trend_within fuel (log_size t)) end then Qcompare q 0 else Eq
  | _, _ => Eq
  end.
(** Whether the sum tends to infinity (Gt), to minus infinity (Lt), or stays bounded. *)
Definition trend : sum -> comparison := trend_within 6.

Section Functions.
(** The first D logarithms are positive on the range, and [positive] tests a sum there. *)
Variables (D : nat) (positive : sum -> bool).

(** L is a term of its own in an exponent, and exp(log L) outside. *)
Definition as_exponent (t : term) : term :=
  match t with
  | Times a (Power Nought) => a
  | Power (Plus (1 # 1) (Ell (S n)) Nought) => if Nat.ltb n D then Ell n else t
  | _ => t
  end.
Definition as_monomial (t : term) : term :=
  match t with
  | Power _ | Times _ _ => t
  | Ell n => if Nat.ltb n D then Power (Plus 1 (Ell (S n)) Nought) else Times t (Power Nought)
  | _ => Times t (Power Nought)
  end.

Definition is_minor (entry : Q * term) : bool :=
  match trend (log_size (snd entry)), derivative D (snd entry) with Lt, _ | Eq, None => true | _, _ => false end.

(** Far from 0, the two terms of 1 + u v would cancel. *)
Definition exp_minor (u : sum) : sum :=
  match u with
  | [] => number 1
  | _ => if positive (add (number 2) u) then add (number 1) (mul (factor (ExpRatio (pack u))) u) else factor (Power (pack u))
  end.
Definition exp_of (s : sum) : sum :=
  let (minor, major) := partition is_minor s in
  mul (exponential (gather 1 as_exponent (map one_radical major) [])) (exp_minor minor).

(** log(1/R) is spelled -log(R). *)
Definition ln_number (q : Q) : sum :=
  if Qeq_bool q 1 then [] else if Qle_bool 1 q then factor (log_number q) else negate (factor (log_number (1 / q))).

(** The logarithm of a sum that is positive. *)
Definition ln_of (s : sum) : option sum :=
  let (q, t) := leading trend s in let m := unpack (exponent t) in
  let u := add (number (-1)) (mul [(Qinv q, Power (pack (negate m)))] s) in
  if negb (Qle_bool q 0) &&> match u with [] => true | _ => positive s end then
    Some (gather 1 as_monomial m (add (ln_number q) (mul (factor (LogRatio (pack u))) u)))
  else None.

Variable L : R.
Hypothesis (L_deep : deep D L) (positive_sound : forall s, positive s = true -> 0 < total s L).

Lemma exp_ell n : Nat.ltb n D = true -> val (Power (Plus 1 (Ell (S n)) Nought)) L = ell n L.
Proof. intros h%Nat.ltb_lt. cbn. rewrite Q2R_int, Rmult_1_l, Rplus_0_r. now apply exp_ln, L_deep. Qed.

Local Ltac cases := repeat match goal with |- context [match ?a with _ => _ end] => destruct a eqn:?; trivial end.

Lemma as_exponent_val t : val (as_exponent t) L = 1 * val t L.
Proof. rewrite Rmult_1_l. unfold as_exponent. cases; [now rewrite exp_ell | cbn; rewrite exp_0; ring]. Qed.

Lemma as_monomial_val t : val (as_monomial t) L = 1 * val t L.
Proof. rewrite Rmult_1_l. unfold as_monomial. cases; try (now rewrite exp_ell); cbn; rewrite exp_0; ring. Qed.

Lemma exp_minor_total u : total (exp_minor u) L = exp (total u L).
Proof.
  unfold exp_minor. destruct u as [|first rest]; [cbn [total]; now rewrite number_total, Q2R_int, exp_0|].
  generalize (first :: rest). intros u. destruct (positive _);
    rewrite ?add_total, ?mul_total, ?number_total, factor_total, ?Q2R_int; cbn [val]; rewrite pack_val, ?exp_ratio_spec; ring.
Qed.

Lemma exp_of_total s : total (exp_of s) L = exp (total s L).
Proof.
  assert (parts : total s L = total (snd (partition is_minor s)) L + total (fst (partition is_minor s)) L).
  { induction s as [|[q t] s IH]; cbn [partition]; [cbn; ring|]. destruct (partition _ s), (is_minor _); cbn in *; lra. }
  unfold exp_of. destruct (partition _ _) as [minor major]. rewrite parts, exp_plus, mul_total, exp_minor_total, exponential_total.
  rewrite (gather_total _ _ _ _ _ _ as_exponent_val), one_radical_total, Q2R_int. do 2 f_equal. cbn. ring.
Qed.

Lemma inverse_total q m : total [(Qinv q, Power (pack (negate m)))] L = / (Q2R q * exp (total m L)).
Proof.
  cbn [total val]. rewrite pack_val, negate_total, exp_Ropp, Rinv_mult.
  rewrite (Qeq_eqR (/ q) (1 / q)), Q2R_quotient, Q2R_int by (symmetry; apply Qmult_1_l). unfold Rdiv. ring.
Qed.

Lemma ln_number_total q : 0 < Q2R q -> total (ln_number q) L = ln (Q2R q).
Proof.
  intros pos. unfold ln_number. destruct (Qeq_bool q 1) eqn:one; [now rewrite (Qeq_real _ _ one), Q2R_int, ln_1|].
  destruct (Qle_bool 1 q); rewrite ?negate_total, factor_total; [reflexivity|]. cbn [log_number val eval].
  rewrite Q2R_quotient, Q2R_int. unfold Rdiv. rewrite Rmult_1_l, ln_Rinv by assumption. ring.
Qed.

Lemma ln_of_total s l : ln_of s = Some l -> 0 < total s L /\ total l L = ln (total s L).
Proof.
  unfold ln_of. destruct (leading _ _) as [q t]. generalize (unpack (exponent t)). intros m. cbv zeta.
  set (u := add (number (-1)) _). pose proof (exp_pos (total m L)).
  assert (hu : total u L = -1 + / (Q2R q * exp (total m L)) * total s L).
  { unfold u. now rewrite add_total, number_total, Q2R_int, mul_total, inverse_total. }
  clearbody u. destruct (Qle_bool q 0) eqn:hq; [discriminate|]. apply Qlt_real in hq. rewrite Q2R_int in hq. cbn [negb].
  assert (split : total s L = Q2R q * exp (total m L) * (1 + total u L)) by (rewrite hu; field; lra).
  assert (0 < Q2R q * exp (total m L)) by nra.
  destruct (match u with [] => true | _ => _ end) eqn:ok; [intros <-%some_inj | discriminate].
  assert (0 < total s L) by (destruct u; [cbn in split; lra | auto]). split; [assumption|].
  rewrite split, !ln_mult, ln_exp by nra.
  rewrite (gather_total _ _ _ _ _ _ as_monomial_val), add_total, mul_total, factor_total, Q2R_int. cbn [val].
  rewrite pack_val, log_ratio_spec.
  rewrite ln_number_total by assumption. ring.
Qed.
End Functions.
