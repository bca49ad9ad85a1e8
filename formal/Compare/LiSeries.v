(** Li(e^t) as a power series in t, and its expansion in 1/t. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis Definitions LogIntegral.
Open Scope R_scope.

Lemma rises f f' a b : a <= b -> (forall u, a <= u <= b -> is_derive f u (f' u) /\ 0 <= f' u) -> f a <= f b.
Proof.
  intros ab h. destruct (mean_value f f' a b ab) as (c & hc & e); [apply h|]. destruct (h c hc). nra.
Qed.

Lemma derive_eq (f : R -> R) (x a b : R) : is_derive f x a -> a = b -> is_derive f x b.
Proof. now intros h <-. Qed.

Lemma Li_exp_derive t : 0 < t -> is_derive (fun t => Li (exp t)) t (exp t / t).
Proof.
  intros h. assert (1 < exp t) as d%Li_derive by (rewrite <- exp_0; now apply exp_increasing).
  rewrite ln_exp in d. exact (is_derive_comp Li exp t _ _ d (is_derive_exp t)).
Qed.

(** * The power series *)

(** t^n/n!, the sum of t^k/k! over k <= n, and log t plus the sum of t^k/(k k!) over 1 <= k <= n. *)
Fixpoint exp_term (n : nat) (t : R) : R := match n with O => 1 | S m => exp_term m t * t / INR n end.
Fixpoint exp_sum (n : nat) (t : R) : R := match n with O => 1 | S m => exp_sum m t + exp_term n t end.
Fixpoint Li_sum (n : nat) (t : R) : R := match n with O => ln t | S m => Li_sum m t + exp_term n t / INR n end.

Lemma INR_S_pos n : 0 < INR (S n).
Proof. apply lt_0_INR. lia. Qed.

Lemma exp_term_S n t : exp_term (S n) t = exp_term n t * t / INR (S n).
Proof. reflexivity. Qed.

Lemma exp_term_derive n t : is_derive (exp_term (S n)) t (exp_term n t).
Proof.
  induction n; [cbn; auto_derive; [trivial | field]|].
  pose proof (INR_S_pos n). pose proof (S_INR (S n)).
  apply (is_derive_ext (fun t => exp_term (S n) t * t / INR (S (S n)))); [reflexivity|].
  pose proof (exp_term_S n t) as e. remember (exp_term (S n)) as F. remember (INR (S (S n))) as k.
  auto_derive; [eexists; eassumption|]. erewrite is_derive_unique by eassumption. rewrite e, H0. field. lra.
Qed.

Lemma exp_term_mono n s t : 0 <= s <= t -> 0 <= exp_term n s <= exp_term n t.
Proof.
  intros h. induction n; [cbn; lra|]. rewrite !exp_term_S. pose proof (Rinv_0_lt_compat _ (INR_S_pos n)).
  assert (0 <= exp_term n s * s <= exp_term n t * t) by nra. unfold Rdiv. nra.
Qed.

Lemma exp_sum_derive n t : is_derive (exp_sum (S n)) t (exp_sum n t).
Proof.
  induction n; [cbn; auto_derive; [trivial | field]|].
  exact (is_derive_plus _ _ _ _ _ IHn (exp_term_derive (S n) t)).
Qed.

Lemma exp_sum_0 n : exp_sum n 0 = 1.
Proof. induction n; [reflexivity|]. cbn [exp_sum]. rewrite IHn, exp_term_S. lra. Qed.

Lemma exp_remainder n : forall t, 0 <= t -> 0 <= exp t - exp_sum n t <= exp t * t * exp_term n t.
Proof.
  induction n; intros t ht.
  - cbn. pose proof (exp_tangent 0 t). pose proof (exp_ineq1_le t). rewrite exp_0 in *. lra.
  - pose proof (fun u => is_derive_minus _ _ u _ _ (is_derive_exp u) (exp_sum_derive n u)) as d.
    destruct (mean_value (fun u => exp u - exp_sum (S n) u - exp t * t * exp_term (S n) u)
                (fun u => exp u - exp_sum n u - exp t * t * exp_term n u) 0 t ht) as (c & hc & e).
    { intros u _. exact (is_derive_minus _ _ u _ _ (d u) (is_derive_scal _ u _ _ (exp_term_derive n u))). }
    assert (exp 0 - exp_sum (S n) 0 <= exp t - exp_sum (S n) t) as low.
    { apply (rises (fun u => exp u - exp_sum (S n) u) (fun u => exp u - exp_sum n u) 0 t ht).
      intros u hu. split; [apply d | now apply IHn]. }
    rewrite exp_sum_0, exp_0, ?(exp_term_S n 0) in *. split; [lra|].
    pose proof (IHn c ltac:(lra)). pose proof (exp_term_mono n c t hc). pose proof (exp_mono c t ltac:(lra)).
    pose proof (exp_pos c). assert (exp c * c <= exp t * t) by nra.
    assert (exp c - exp_sum n c - exp t * t * exp_term n c <= 0) by nra. nra.
Qed.

Lemma Li_sum_derive n t : 0 < t -> is_derive (Li_sum n) t (exp_sum n t / t).
Proof.
  intros h. induction n; [cbn; auto_derive; [trivial | lra]|]. pose proof (INR_S_pos n).
  apply (is_derive_ext (fun t => Li_sum n t + / INR (S n) * exp_term (S n) t)); [intros; cbn [Li_sum]; lra|].
  eapply derive_eq; [exact (is_derive_plus _ _ _ _ _ IHn (is_derive_scal _ t _ _ (exp_term_derive n t)))|].
  cbn [exp_sum]. rewrite exp_term_S. set (k := INR (S n)) in *. clearbody k. unfold plus. cbn. field. lra.
Qed.

Lemma Li_series n t : 0 < t -> exists r, 0 <= r <= (exp t + 2) * (exp_term n t + exp_term n (ln 2)) /\
  Li (exp t) = Li_sum n t - Li_sum n (ln 2) + r * (t - ln 2).
Proof.
  intros ht. pose proof ln_lt_2 as h2. set (g := fun u => Li (exp u) - Li_sum n u).
  set (g' := fun u => exp u / u - exp_sum n u / u).
  assert (d : forall u, 0 < u -> is_derive g u (g' u)).
  { intros u hu. exact (is_derive_minus _ _ u _ _ (Li_exp_derive u hu) (Li_sum_derive n u hu)). }
  assert (exists c, 0 < c /\ (c <= t \/ c <= ln 2) /\ g t - g (ln 2) = g' c * (t - ln 2)) as (c & hc & side & e).
  { destruct (Rle_dec t (ln 2)); [destruct (mean_value g g' t (ln 2)) as (c & ? & ?) |
      destruct (mean_value g g' (ln 2) t) as (c & ? & ?)]; try lra; try (intros; apply d; lra); exists c; lra. }
  exists (g' c). unfold g in e. rewrite exp_ln, Li_two in e by lra. split; [|lra].
  pose proof (exp_remainder n c ltac:(lra)). pose proof (exp_pos c). pose proof (exp_pos t).
  assert (g' c * c = exp c - exp_sum n c) by (unfold g'; field; lra). split; [nra|].
  apply Rle_trans with (exp c * exp_term n c); [nra|].
  pose proof (exp_term_mono n c c). pose proof (exp_term_mono n t t). pose proof (exp_term_mono n (ln 2) (ln 2)).
  pose proof (exp_term_mono n c t). pose proof (exp_term_mono n c (ln 2)).
  pose proof (exp_mono c t). pose proof (exp_mono c (ln 2)) as two. rewrite exp_ln in two by lra.
  apply Rmult_le_compat; lra.
Qed.

(** * The expansion in 1/t *)

Fixpoint factorial (n : nat) : Z := match n with O => 1 | S m => Z.of_nat n * factorial m end.

(** n! e^t/t^(n + 1), and the sum of the first n such terms. *)
Definition Li_term (n : nat) (t : R) : R := IZR (factorial n) * exp (t - INR (S n) * ln t).
Fixpoint Li_lead (n : nat) (t : R) : R := match n with O => 0 | S m => Li_lead m t + Li_term m t end.
Definition Li_rest (n : nat) (t : R) : R := Li (exp t) - Li_lead n t.

Lemma Li_term_pos n t : 0 < Li_term n t.
Proof. apply Rmult_lt_0_compat; [apply IZR_lt | apply exp_pos]. induction n; cbn [factorial]; nia. Qed.

Lemma Li_term_derive n t : 0 < t -> is_derive (Li_term n) t (Li_term n t * (1 - INR (S n) / t)).
Proof. intros h. unfold Li_term. generalize (INR (S n)). intros k. auto_derive; [trivial | unfold Rminus; field; lra]. Qed.

Lemma Li_rest_derive n t : 0 < t -> is_derive (Li_rest n) t (Li_term n t).
Proof.
  intros h. induction n.
  - apply (is_derive_ext (fun t => Li (exp t))); [intros; unfold Li_rest; cbn; lra|].
    eapply derive_eq; [now apply Li_exp_derive|]. unfold Li_term. cbn. now rewrite !Rmult_1_l, exp_minus, exp_ln.
  - apply (is_derive_ext (fun t => Li_rest n t - Li_term n t)); [intros; unfold Li_rest; cbn; lra|].
    eapply derive_eq; [exact (is_derive_minus _ _ _ _ _ IHn (Li_term_derive n t h))|].
    unfold Li_term. cbn [factorial]. rewrite mult_IZR, <- INR_IZR_INZ, (S_INR (S n)). generalize (INR (S n)). intros k.
    replace (t - (k + 1) * ln t) with (t - k * ln t - ln t) by ring.
    rewrite (exp_minus _ (ln t)), exp_ln by assumption. unfold minus, plus, opp. cbn. field. lra.
Qed.

Lemma Li_rest_rises n a b : 0 < a <= b -> Li_rest n a <= Li_rest n b.
Proof.
  intros h. apply (rises _ (Li_term n)); [lra|]. intros u hu. split; [apply Li_rest_derive; lra | left; apply Li_term_pos].
Qed.

(** Once the rest lies between 0 and twice the next term, it stays there. *)
Lemma Li_rest_stays n a t : 2 * INR (S n) <= a <= t ->
  0 <= Li_rest n a <= 2 * Li_term n a -> 0 <= Li_rest n t <= 2 * Li_term n t.
Proof.
  intros h start. pose proof (INR_S_pos n). pose proof (Li_rest_rises n a t ltac:(lra)).
  enough (2 * Li_term n a - Li_rest n a <= 2 * Li_term n t - Li_rest n t) by lra.
  apply (rises (fun u => 2 * Li_term n u - Li_rest n u) (fun u => 2 * (Li_term n u * (1 - INR (S n) / u)) - Li_term n u));
    [lra|]. intros u hu. assert (pos : 0 < u) by lra. split.
  - exact (is_derive_minus _ _ u _ _ (is_derive_scal _ u _ _ (Li_term_derive n u pos)) (Li_rest_derive n u pos)).
  - assert (INR (S n) / u <= 1 / 2) by (apply Rle_div_l; lra). pose proof (Li_term_pos n u). nra.
Qed.

(** The comparison keeps so many terms. What it leaves is [rho t] times the next one. *)
Definition Li_order := 12%nat.
Definition rho (t : R) : R := Li_rest Li_order t / Li_term Li_order t.
