(** Classical curves: the inequalities E_f(x) <= A (L/R)^B exp(M sqrt(L/R)), with L = log x. *)

From Coq Require Import Reals QArith Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import LogIntegral Numerics.
Open Scope R_scope.

Record classical := Classical { curve_f : prime_function; curve_A : Q; curve_B : Q; curve_M : Q; curve_R : Q }.

(** c = -M/sqrt(R), and the logarithm of the curve over A. *)
Definition rate (k : classical) : expr := - EDec (curve_M k) / ESqrt (EDec (curve_R k)).
Definition log_shape (k : classical) (L : R) : R :=
  Q2R (curve_B k) * (ln L - ln (Q2R (curve_R k))) - const (rate k) * sqrt L.
Definition log_shape_at (k : classical) (L : expr) : expr :=
  EDec (curve_B k) * (ELn L - ELn (EDec (curve_R k))) - rate k * ESqrt L.
Lemma log_shape_eval k L : const (log_shape_at k L) = log_shape k (const L).
Proof. reflexivity. Qed.

Lemma log_shape_derive k L : 0 < L -> is_derive (log_shape k) L (Q2R (curve_B k) / L - const (rate k) / (2 * sqrt L)).
Proof.
  intros h. pose proof (sqrt_lt_R0 L h). unfold log_shape. generalize (const (rate k)). intros c.
  auto_derive; [tauto | field; lra].
Qed.

Definition read_power (e : expr) : option (expr * Q) :=
  match e with
  | EPowN base n => Some (base, Z.of_nat n # 1)
  | EPow base B => option_map (pair base) (rational B)
  | _ => None
  end.

Lemma read_power_sound e base B x : read_power e = Some (base, B) -> 0 < eval base x ->
  eval e x = exp (Q2R B * ln (eval base x)).
Proof.
  unfold read_power, option_map. intros h pos. destruct e; try discriminate; passed h; injection h as <- <-; cbn [eval].
  - now rewrite (rational_sound x _ _ E).
  - now rewrite Q2R_int, <- INR_IZR_INZ, <- Rpower_pow.
Qed.

Definition read_curve (s : statement) : option classical :=
  match s with
  | AtMost (EError f) (EMul (EMul A power) (EExp (EMul M (ESqrt (EDiv (ELn EX) R))))) =>
      match rational A, read_power power, rational M, rational R with
      | Some a, Some (base, b), Some m, Some r =>
          if same_expr base (ELn EX / R) &&> negb (Qle_bool a 0) &&> negb (Qle_bool r 0) then Some (Classical f a b m r) else None
      | _, _, _, _ => None
      end
  | _ => None
  end.

Lemma read_curve_sound s k : read_curve s = Some k -> 0 < Q2R (curve_A k) /\
  forall x, 1 < x -> holds s x <-> error_of (curve_f k) x <= Q2R (curve_A k) * exp (log_shape k (ln x)).
Proof.
  unfold read_curve. intros h. passed h. subst. injection h as <-.
  match goal with H : _ &&> _ = true |- _ => passed H end.
  repeat match goal with H : negb _ = true |- _ => apply Bool.negb_true_iff, Qlt_real in H; rewrite Q2R_int in H end.
  split; [assumption|]. intros x hx%ln_positive. cbn [holds eval curve_f].
  match goal with |- _ <= ?a <-> _ <= ?b => enough (a = b) as -> by reflexivity end.
  match goal with H : same_expr _ _ = true |- _ => apply (same_expr_sound x) in H; cbn [eval] in H; rename H into base end.
  repeat match goal with H : rational _ = Some _ |- _ => apply (rational_sound x) in H; rewrite H in * end.
  erewrite read_power_sound; [|eassumption | rewrite base; now apply Rdiv_lt_0_compat].
  rewrite base, ln_div, sqrt_div_alt, Rmult_assoc, <- exp_plus by assumption. unfold log_shape. cbn. do 2 f_equal. lra.
Qed.

(** The two differ at most in f and A. *)
Definition same_shape (k k' : classical) : bool :=
  Qeq_bool (curve_B k) (curve_B k') &&> Qeq_bool (curve_M k) (curve_M k') &&> Qeq_bool (curve_R k) (curve_R k').

Lemma same_shape_sound k k' L : same_shape k k' = true -> log_shape k' L = log_shape k L.
Proof.
  unfold same_shape. intros h. passed h. apply Qeq_real in E, E0, h. unfold log_shape. cbn. now rewrite E, E0, h.
Qed.

(** The frame of a rule that takes a curve for f to the same curve for f' with another A. *)
Definition converts (f f' : prime_function) (s s' : statement) (check : classical -> Q -> bool) : bool :=
  match read_curve s, read_curve s' with
  | Some k, Some k' =>
      same_function (curve_f k) f &&> same_function (curve_f k') f' &&> same_shape k k' &&> check k (curve_A k')
  | _, _ => false
  end.

Lemma converts_sound f f' s s' check : converts f f' s s' check = true ->
  exists k A', check k A' = true /\ 0 < Q2R (curve_A k) /\ forall x, 1 < x ->
  (holds s x -> error_of f x <= Q2R (curve_A k) * exp (log_shape k (ln x))) /\
  (error_of f' x <= Q2R A' * exp (log_shape k (ln x)) -> holds s' x).
Proof.
  unfold converts. intros h. destruct (read_curve s) as [k|] eqn:read; [|discriminate].
  destruct (read_curve s') as [k'|] eqn:read'; [|discriminate]. passed h. apply same_function_sound in E, E0. subst.
  apply read_curve_sound in read as [pos means], read' as [_ means']. exists k, (curve_A k'). repeat split; auto.
  - now apply means.
  - rewrite <- (same_shape_sound _ _ _ E1). now apply means'.
Qed.

Global Opaque rate log_shape_at.
