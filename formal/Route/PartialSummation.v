(** The passage from theta to pi. x/log x times the discrepancy has no jump, and changes by the integral of
    (theta(t) - t)/(t log(t)^2). So it stays below any function that grows faster than that. *)

From Coq Require Import Reals ZArith Znumtheory Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Facts Analysis Sums LogIntegral.
Open Scope R_scope.

Local Definition smooth_part (count weight t : R) := count - weight / ln t - Li t + t / ln t.
Local Definition remainder t := smooth_part (prime_pi t) (theta t) t.

Local Lemma remainder_discrepancy x : 2 <= x -> Rabs (remainder x) = Rabs (discrepancy x) * (x / ln x).
Proof.
  intros hx. pose proof (ln_above_half x hx). rewrite <- (Rabs_pos_eq (x / ln x)), <- Rabs_mult by (apply Rdiv_le_0_compat; lra).
  f_equal. unfold remainder, smooth_part, discrepancy. field. lra.
Qed.

Local Lemma remainder_piece n t : 2 <= t -> INR n <= t <= INR n + 1 ->
  remainder t = smooth_part (prime_pi (INR n)) (theta (INR n)) t.
Proof.
  intros two [low [high|e]]; unfold remainder, prime_pi, theta; [now rewrite !(sum_primes_floor n t)|].
  pose proof (ln_above_half t two). rewrite <- S_INR in e. subst t. rewrite !sum_primes_next. unfold smooth_part.
  destruct (prime_dec _); field; lra.
Qed.

Section Majorant.
Variables (x0 x1 : R) (G G' : R -> R).
Hypothesis two : 2 <= x0.
Hypothesis grows : forall t, x0 <= t <= x1 -> is_derive G t (G' t) /\ E_theta t / ln t ^ 2 <= G' t.

Local Lemma one_piece n a b : x0 <= a <= b -> b <= x1 -> INR n <= a -> b <= INR n + 1 ->
  Rabs (remainder b - remainder a) <= G b - G a.
Proof.
  intros [ha [ab| <-]] hb low high; [|apply Rabs_le; lra].
  rewrite !(remainder_piece n) by lra. set (S := smooth_part _ _).
  assert (signed : forall s, s = 1 \/ s = -1 -> s * (S b - S a) <= G b - G a).
  { intros s hs.
    destruct (MVT_cor2 (fun t => G t - s * S t) (fun t => G' t - s * ((theta (INR n) - t) / t / ln t ^ 2)) a b ab) as (c & e & hc).
    - intros t ht. apply is_derive_Reals. destruct (grows t) as [dG _]; [lra|].
      pose proof (Li_derive t ltac:(lra)) as dLi. pose proof (ln_above_half t ltac:(lra)). unfold S, smooth_part.
      auto_derive; [repeat split; try lra; eexists; eassumption|].
      known_derivatives. field. lra.
    - destruct (grows c) as [_ h]; [lra|]. unfold E_theta, theta in h. rewrite (sum_primes_floor n c) in h by lra.
      fold (theta (INR n)) in h. set (u := theta (INR n) - c) in *. pose proof (ln_above_half c ltac:(lra)).
      assert (0 < / c * / ln c ^ 2) by (apply Rmult_lt_0_compat; apply Rinv_0_lt_compat; nra).
      assert (s * u <= Rabs u) by (destruct hs; subst s; split_Rabs; lra).
      assert (0 <= G' c - s * (u / c / ln c ^ 2)) by (unfold Rdiv in *; nra). nra. }
  pose proof (signed 1). pose proof (signed (-1)). apply Rabs_le. lra.
Qed.

Local Lemma all_pieces n : forall x, x0 <= x <= x1 -> x <= INR n -> Rabs (remainder x - remainder x0) <= G x - G x0.
Proof.
  induction n as [|n IH]; intros x hx hn; [simpl in hn; lra|]. rewrite S_INR in hn.
  destruct (Rle_dec x (INR n)); [now apply IH|]. destruct (Rle_dec (INR n) x0); [apply (one_piece n); lra|].
  specialize (IH (INR n) ltac:(lra) ltac:(lra)). pose proof (one_piece n (INR n) x ltac:(lra) ltac:(lra) ltac:(lra) hn) as last.
  apply Rabs_le_between in IH, last. apply Rabs_le. lra.
Qed.
End Majorant.

(** In L = log x: if E_theta <= eps, any d with d' + (1 - 1/L) d >= eps/L that bounds the discrepancy goes on doing so. *)
Theorem partial_summation (eps d d' : R -> R) x0 x1 : 2 <= x0 <= x1 ->
  (forall x, x0 <= x <= x1 -> E_theta x <= eps (ln x)) ->
  (forall L, ln x0 <= L <= ln x1 -> is_derive d L (d' L) /\ eps L / L <= d' L + (1 - / L) * d L) ->
  Rabs (discrepancy x0) <= d (ln x0) -> Rabs (discrepancy x1) <= d (ln x1).
Proof.
  intros hx error super first. destruct (floor_exists x1) as [n hn]; [lra|].
  set (G := fun t => d (ln t) * (t / ln t)).
  assert (change : Rabs (remainder x1 - remainder x0) <= G x1 - G x0).
  { apply (all_pieces x0 x1 G (fun t => (d' (ln t) + (1 - / ln t) * d (ln t)) / ln t)) with (n := S n); rewrite ?S_INR; try lra.
    intros t ht. pose proof (ln_above_half t ltac:(lra)). destruct (super (ln t)) as [dd h]; [split; apply ln_le; lra|]. split.
    - unfold G. auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. field. lra.
    - specialize (error t ht). replace (_ / ln t ^ 2) with (E_theta t / ln t / ln t) by (field; lra).
      assert (0 < / ln t) by (apply Rinv_0_lt_compat; lra). apply Rmult_le_compat_r; [lra|]. unfold Rdiv in *. nra. }
  pose proof (Rabs_triang_inv (remainder x1) (remainder x0)) as triangle. rewrite !remainder_discrepancy in triangle by lra.
  assert (scale : forall x, 2 <= x -> 0 < x / ln x) by (intros x h; pose proof (ln_above_half x h); apply Rdiv_lt_0_compat; lra).
  pose proof (scale x0 ltac:(lra)). apply (Rmult_le_reg_r (x1 / ln x1)); [apply scale; lra|]. unfold G in change. nra.
Qed.

(** The same by a primitive F of a function above eps(L) e^L/L^2. *)
Corollary by_primitive (eps F F' : R -> R) x0 x1 D : 2 <= x0 <= x1 ->
  (forall x, x0 <= x <= x1 -> E_theta x <= eps (ln x)) ->
  (forall L, ln x0 <= L <= ln x1 -> is_derive F L (F' L) /\ eps L * (exp L / L ^ 2) <= F' L) ->
  Rabs (discrepancy x0) <= D ->
  Rabs (discrepancy x1) <= D * (ln x1 / ln x0) * exp (ln x0 - ln x1) + ln x1 / exp (ln x1) * (F (ln x1) - F (ln x0)).
Proof.
  intros hx error primitive first. pose proof (ln_above_half x0 ltac:(lra)). set (L0 := ln x0) in *.
  set (d := fun L => D * (L / L0) * exp (L0 - L) + L / exp L * (F L - F L0)).
  apply (partial_summation eps d (fun L => L / exp L * F' L - (1 - / L) * d L) x0 x1 hx error); fold L0.
  - intros L hL. destruct (primitive L hL) as [dF above]. pose proof (exp_pos L). split.
    + unfold d. auto_derive; [repeat split; try lra; eexists; eassumption|]. known_derivatives. unfold Rminus. field. lra.
    + apply (Rmult_le_compat_l (L / exp L)) in above; [|apply Rdiv_le_0_compat; lra].
      replace (eps L / L) with (L / exp L * (eps L * (exp L / L ^ 2))) by (field; lra). lra.
  - unfold d. replace (L0 - L0) with 0 by ring. replace (L0 / L0) with 1 by (field; lra). rewrite exp_0. lra.
Qed.

(** The signed errors, of which E_f is the absolute value. *)
Definition signed_error (f : prime_function) (x : R) : R :=
  match f with PrimePi => (prime_pi x - Li x) * ln x / x | _ => (value_of f x - x) / x end.

Lemma error_signed f x : 2 <= x -> error_of f x = Rabs (signed_error f x).
Proof.
  intros hx. pose proof (ln_above_half x hx).
  destruct f; cbn [error_of signed_error value_of]; unfold E_psi, E_theta, E_pi; rewrite Rabs_div, ?Rabs_mult, (Rabs_pos_eq x), ?(Rabs_pos_eq (ln x)) by lra;
    try reflexivity. field. lra.
Qed.

Lemma discrepancy_signed x : discrepancy x = signed_error PrimePi x - signed_error Theta x.
Proof. reflexivity. Qed.

Lemma E_pi_split x : 2 <= x -> E_pi x <= E_theta x + Rabs (discrepancy x).
Proof.
  intros hx. change (error_of PrimePi x <= error_of Theta x + Rabs (discrepancy x)).
  rewrite !error_signed, discrepancy_signed by exact hx. split_Rabs; lra.
Qed.
