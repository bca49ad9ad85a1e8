(** A polynomial above exp, and the comparison of two functions by their derivatives. *)

From Coq Require Import Reals Psatz Factorial.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex.
Open Scope R_scope.

Lemma slower f g f' g' a b : a <= b -> (forall t, a <= t <= b -> is_derive f t (f' t) /\ is_derive g t (g' t) /\ f' t <= g' t) ->
  f b - f a <= g b - g a.
Proof.
  intros ab h. enough (f b - g b <= f a - g a) by lra. apply (falls (fun t => f t - g t) (fun t => f' t - g' t) a b ab).
  intros t ht. destruct (h t ht) as (df & dg & ?). split; [exact (is_derive_minus _ _ _ _ _ df dg) | lra].
Qed.

(** The sum of z^n/n! from n = k on. The last term takes the factor [top], which is to be at least e^z. *)
Fixpoint exp_series (terms k : nat) (top z : R) : R :=
  match terms with O => z ^ k / INR (fact k) * top | S terms => z ^ k / INR (fact k) + exp_series terms (S k) top z end.

Lemma power_derive n c t : c <> 0 -> is_derive (fun t => t ^ S n / (c * INR (S n))) t (t ^ n / c).
Proof.
  intros hc. assert (INR (S n) <> 0) by now apply not_0_INR. set (m := S n) in *.
  auto_derive; [trivial|]. change (Init.Nat.pred m) with n. now field.
Qed.

Lemma exp_series_derive top z terms : forall k, is_derive (exp_series terms (S k) top) z (exp_series terms k top z).
Proof.
  assert (term : forall k, is_derive (fun z => z ^ S k / INR (fact (S k))) z (z ^ k / INR (fact k))).
  { intros k. rewrite fact_simpl, mult_INR, Rmult_comm. apply power_derive, INR_fact_neq_0. }
  induction terms as [|terms IH]; intros k.
  - exact (is_derive_scal_l _ _ _ top (term k)).
  - exact (is_derive_plus _ _ _ _ _ (term k) (IH (S k))).
Qed.

Lemma exp_series_0 top terms : forall k, exp_series terms (S k) top 0 = 0.
Proof. induction terms as [|terms IH]; intros k; cbn [exp_series pow]; rewrite ?IH; lra. Qed.

Lemma exp_below_series top terms : forall z, 0 <= z -> exp z <= top -> exp z <= exp_series terms 0 top z.
Proof.
  induction terms as [|terms IH]; intros z hz high; [cbn; lra|].
  enough (exp z - exp 0 <= exp_series terms 1 top z - exp_series terms 1 top 0) by (rewrite exp_0, exp_series_0 in *; cbn; lra).
  apply (slower exp _ exp (exp_series terms 0 top) _ _ hz). intros t ht.
  split; [apply is_derive_exp|]. split; [apply exp_series_derive|]. pose proof (exp_mono t z). apply IH; lra.
Qed.
