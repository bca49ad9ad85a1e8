(** Facts about real functions that know nothing of zeros. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Lemma exp_mono x y : x <= y -> exp x <= exp y.
Proof. intros [h| ->]; [left; now apply exp_increasing | lra]. Qed.

Lemma exp_mono_inv x y : exp x <= exp y -> x <= y.
Proof. intros h. apply Rnot_lt_le. intros g. apply exp_increasing in g. lra. Qed.

Lemma le_ln x y : exp x <= y -> x <= ln y.
Proof. intros h. rewrite <- (ln_exp x). apply ln_le; [apply exp_pos | exact h]. Qed.

Lemma exp_le_of_ln x y : 0 < y -> x <= ln y -> exp x <= y.
Proof. intros hy h. rewrite <- (exp_ln y hy). now apply exp_mono. Qed.

Lemma le_exp_of_ln x y : 0 < x -> ln x <= y -> x <= exp y.
Proof. intros hx h. rewrite <- (exp_ln x hx). now apply exp_mono. Qed.

Lemma exp_minus x y : exp (x - y) = exp x / exp y.
Proof. unfold Rminus. now rewrite exp_plus, exp_Ropp. Qed.

Lemma ln_ge_1 x : 3 <= x -> 1 <= ln x.
Proof. intros h. apply le_ln. pose proof exp_le_3. lra. Qed.

Lemma ln_ge_3 x : 40 <= x -> 3 <= ln x.
Proof.
  intros h. apply le_ln. replace 3 with (1 + 1 + 1) by ring. rewrite !exp_plus.
  pose proof exp_le_3. pose proof (exp_pos 1). assert (exp 1 * exp 1 <= 9) by nra. nra.
Qed.

Lemma exp_tangent x y : exp y * (1 + (x - y)) <= exp x.
Proof.
  replace (exp x) with (exp y * exp (x - y)) by (rewrite <- exp_plus; f_equal; ring).
  apply Rmult_le_compat_l; [left; apply exp_pos | apply exp_ineq1_le].
Qed.

Lemma ln_tangent x y : 0 < x -> 0 < y -> ln x <= ln y + (x - y) / y.
Proof.
  intros hx hy. pose proof (exp_tangent (ln x) (ln y)) as h. rewrite !exp_ln in h by assumption.
  enough (ln x - ln y <= (x - y) / y) by lra. apply Rle_div_r; lra.
Qed.

Lemma exp_convex t x y : 0 <= t <= 1 -> exp ((1 - t) * x + t * y) <= (1 - t) * exp x + t * exp y.
Proof.
  intros ht. set (m := (1 - t) * x + t * y).
  pose proof (exp_tangent x m). pose proof (exp_tangent y m).
  replace (exp m) with ((1 - t) * (exp m * (1 + (x - m))) + t * (exp m * (1 + (y - m)))) by (unfold m; ring).
  nra.
Qed.

(** log(x)/x falls from 3 on. *)
Lemma ln_over_falls x y : 3 <= x <= y -> ln y * x <= ln x * y.
Proof.
  intros h. pose proof (ln_tangent y x ltac:(lra) ltac:(lra)) as t. pose proof (ln_ge_1 x ltac:(lra)).
  assert ((y - x) / x * x = y - x) by (field; lra). nra.
Qed.

Lemma mean_value f f' a b : a <= b -> (forall u, a <= u <= b -> is_derive f u (f' u)) ->
  exists c, a <= c <= b /\ f b - f a = f' c * (b - a).
Proof.
  intros ab df. destruct (MVT_gen f a b f') as [c hc]; rewrite ?Rmin_left, ?Rmax_right in * by lra.
  - intros u hu. apply df. lra.
  - intros u hu. apply continuity_pt_filterlim, (ex_derive_continuous f). eexists. now apply df.
  - now exists c.
Qed.

Lemma above_tangent f f' a b :
  (forall u, a <= u <= b -> is_derive f u (f' u) /\ exists f'', is_derive f' u f'' /\ 0 <= f'') ->
  forall u v, a <= u <= b -> a <= v <= b -> f v + f' v * (u - v) <= f u.
Proof.
  intros hf.
  assert (rises : forall u v, a <= u -> u <= v <= b -> f' u <= f' v).
  { intros u v hu hv. destruct (mean_value f' (Derive f') u v) as (c & hc & e); [lra | |].
    - intros t ht. destruct (hf t) as (_ & y & dy & _); [lra|]. apply Derive_correct. now exists y.
    - destruct (hf c) as (_ & y & dy & hy); [lra|]. rewrite (is_derive_unique _ _ _ dy) in e. nra. }
  intros u v hu hv. destruct (Rle_dec u v).
  - destruct (mean_value f f' u v) as (c & hc & e); [lra | intros; apply hf; lra |].
    pose proof (rises c v ltac:(lra) ltac:(lra)). nra.
  - destruct (mean_value f f' v u) as (c & hc & e); [lra | intros; apply hf; lra |].
    pose proof (rises v c ltac:(lra) ltac:(lra)). nra.
Qed.

(** The greatest value of u^p (w - u) on [0, w], in logarithms. *)
Lemma peak p u w : 0 < p -> 0 < u < w ->
  p * ln u + ln (w - u) <= p * ln p - (1 + p) * ln (1 + p) + (1 + p) * ln w.
Proof.
  intros hp hu. set (v := w / (1 + p)). assert (hv : 0 < v) by (apply Rdiv_lt_0_compat; lra).
  pose proof (ln_tangent u (p * v) ltac:(lra) ltac:(nra)) as t1.
  pose proof (ln_tangent (w - u) v ltac:(lra) hv) as t2.
  rewrite ln_mult in t1 by lra. assert (ln v = ln w - ln (1 + p)) by (apply ln_div; lra).
  assert (p * ((u - p * v) / (p * v)) + (w - u - v) / v = 0) by (unfold v; field; lra).
  apply (Rmult_le_compat_l p) in t1; [nra | lra].
Qed.
