(** Dawson's function: it falls from 1 on, and two series bound it from above. *)

From Coq Require Import Reals QArith Psatz Factorial.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex LogIntegral ExpSeries Numerics.
Open Scope R_scope.

Definition gauss (y : R) : R := RInt (fun t => exp (t * t)) 0 y.
Definition dawson (y : R) : R := exp (- (y * y)) * gauss y.

Lemma gauss_derive y : is_derive gauss y (exp (y * y)).
Proof.
  assert (smooth : forall t, continuous (fun t => exp (t * t)) t).
  { intros t. apply (ex_derive_continuous (fun t => exp (t * t))). now auto_derive. }
  apply (is_derive_RInt (fun t => exp (t * t)) gauss 0); [|apply smooth]. apply filter_forall. intros b.
  now apply (RInt_correct (fun t => exp (t * t))), (ex_RInt_continuous (fun t => exp (t * t))).
Qed.

Lemma gauss_0 : gauss 0 = 0.
Proof. apply (RInt_point 0 (fun t => exp (t * t))). Qed.

Lemma exp_cancel z : exp (- z) * exp z = 1.
Proof. now rewrite <- exp_plus, Rplus_opp_l, exp_0. Qed.

Lemma dawson_derive y : is_derive dawson y (1 - 2 * y * dawson y).
Proof.
  pose proof (gauss_derive y) as d. unfold dawson. auto_derive; [eexists; exact d|].
  known_derivatives. pose proof (exp_cancel (y * y)). lra.
Qed.

Lemma dawson_bounds y : 0 <= y -> 0 <= dawson y <= y.
Proof.
  intros hy. destruct (mean_value gauss (fun t => exp (t * t)) 0 y hy) as (c & hc & e); [intros; apply gauss_derive|].
  rewrite gauss_0, !Rminus_0_r in e. unfold dawson. rewrite e, <- Rmult_assoc, <- exp_plus.
  pose proof (exp_pos (- (y * y) + c * c)). pose proof (exp_mono (- (y * y) + c * c) 0 ltac:(nra)) as h. rewrite exp_0 in h. nra.
Qed.

Lemma dawson_above y : 1 <= y -> 1 <= 2 * y * dawson y.
Proof.
  intros hy. assert (e : exp 1 < 11 / 4) by (apply (below_sound (EExp 1) (11 / 4)); now vm_compute).
  assert (first : 1 + 1 ^ 3 / 3 + 1 ^ 5 / 20 - (0 + 0 ^ 3 / 3 + 0 ^ 5 / 20) <= gauss 1 - gauss 0).
  { apply (slower (fun t => t + t ^ 3 / 3 + t ^ 5 / 20) gauss (fun t => (1 + t * t / 2) ^ 2) (fun t => exp (t * t))); [lra|].
    intros t ht. split; [auto_derive; [trivial | field]|]. split; [apply gauss_derive|].
    replace (t * t) with (t * t / 2 + t * t / 2) at 2 by field. rewrite exp_plus. pose proof (exp_ineq1_le (t * t / 2)).
    assert (0 <= t * t / 2) by nra. nra. }
  assert (rest : exp (y * y) / (2 * y) - exp (1 * 1) / (2 * 1) <= gauss y - gauss 1).
  { apply (slower (fun t => exp (t * t) / (2 * t)) gauss (fun t => exp (t * t) - exp (t * t) / (2 * t * t)) (fun t => exp (t * t)) _ _ hy).
    intros t ht. split; [auto_derive; [|field]; lra|]. split; [apply gauss_derive|].
    enough (0 < exp (t * t) / (2 * t * t)) by lra. apply Rdiv_lt_0_compat; [apply exp_pos | nra]. }
  rewrite gauss_0 in first. rewrite Rmult_1_l in rest. assert (h : exp (y * y) / (2 * y) <= gauss y) by lra.
  apply Rle_div_l in h; [|lra]. pose proof (exp_cancel (y * y)). pose proof (exp_pos (- (y * y))). unfold dawson. nra.
Qed.

Lemma dawson_falls y z : 1 <= y <= z -> dawson z <= dawson y.
Proof.
  intros h. apply (falls dawson (fun t => 1 - 2 * t * dawson t)); [lra|]. intros t ht.
  split; [apply dawson_derive|]. pose proof (dawson_above t). lra.
Qed.

(** * The asymptotic series, from its term k on, in Horner's form. The last term is doubled. *)

Fixpoint asymptotic (terms k : nat) (y : expr) : expr :=
  match terms with O => 2 | S terms => 1 + EInt (Z.of_nat (2 * k + 1)) / (2 * (y * y)) * asymptotic terms (S k) y end%E.

Local Lemma odd_real k : IZR (Z.of_nat (2 * k + 1)) = 2 * INR k + 1.
Proof. rewrite <- INR_IZR_INZ, plus_INR, mult_INR. reflexivity. Qed.

Local Lemma asymptotic_at terms y x : forall k, eval (asymptotic terms k y) x = eval (asymptotic terms k EX) (eval y x).
Proof. induction terms as [|terms IH]; intros k; cbn [asymptotic eval]; now rewrite ?IH. Qed.

(** With U the series, e^(t^2) U/(2 t^(2k+1)) grows at least as fast as the integral of e^(t^2)/t^(2k). *)
Local Lemma asymptotic_grows t terms : 0 < t -> forall k, 2 * INR (k + terms) + 1 <= t * t ->
  exists U', is_derive (eval (asymptotic terms k EX)) t U' /\
  1 <= (1 - (2 * INR k + 1) / (2 * (t * t))) * eval (asymptotic terms k EX) t + U' / (2 * t).
Proof.
  intros ht. induction terms as [|terms IH]; intros k far.
  - exists 0. split; [apply (is_derive_const 2)|]. rewrite Nat.add_0_r in far. cbn.
    enough ((2 * INR k + 1) / (2 * (t * t)) <= 1 / 2) by lra. apply Rle_div_l; nra.
  - rewrite <- Nat.add_succ_comm in far. destruct (IH _ far) as (U' & d & h). set (U := eval (asymptotic terms (S k) EX)) in *.
    set (c := (2 * INR k + 1) / (2 * (t * t))). exists (c * (U' - 2 * U t / t)). split.
    + apply (is_derive_ext (fun t => 1 + (2 * INR k + 1) / (2 * (t * t)) * U t)); [intros; now rewrite <- odd_real|].
      auto_derive; [repeat split; [nra | eexists; exact d]|]. known_derivatives. unfold c. field. lra.
    + cbn [asymptotic eval]. rewrite odd_real. fold U c. assert (0 <= c) by (pose proof (pos_INR k); apply Rdiv_le_0_compat; nra).
      apply (Rmult_le_compat_l c) in h; [|assumption]. rewrite S_INR in h.
      match goal with h : _ <= ?b |- _ <= ?a => replace a with (1 - c + b) by (unfold c; field; lra) end. lra.
Qed.

Local Lemma asymptotic_pos t terms : forall k, 0 < t -> 0 < eval (asymptotic terms k EX) t.
Proof.
  induction terms as [|terms IH]; intros k ht; cbn [asymptotic eval]; [lra|]. specialize (IH (S k) ht). rewrite odd_real.
  assert (0 <= (2 * INR k + 1) / (2 * (t * t))) by (pose proof (pos_INR k); apply Rdiv_le_0_compat; nra). nra.
Qed.

(** 17 terms serve from y = 6 on. From y = 9 on they are within 10^-17 of the function. *)
Definition far_bound (y : expr) : expr := asymptotic 17 0 y / (2 * y) + 6 * EExp (6 * 6 - y * y).

Lemma far_bound_sound y : 6 <= const y -> dawson (const y) <= const (far_bound y).
Proof.
  unfold far_bound. cbn [eval]. rewrite asymptotic_at. generalize (const y). clear y. intros y hy.
  pose proof (fun t h => asymptotic_grows t 17 h 0) as grows. pose proof (asymptotic_pos 6 17 0 ltac:(lra)) as pos.
  set (U := eval (asymptotic 17 0 EX)) in *. clearbody U.
  assert (h : gauss y - gauss 6 <= exp (y * y) * (U y / (2 * y)) - exp (6 * 6) * (U 6 / (2 * 6))).
  { apply (slower gauss (fun t => exp (t * t) * (U t / (2 * t))) (fun t => exp (t * t))
      (fun t => exp (t * t) * ((1 - (2 * 0 + 1) / (2 * (t * t))) * U t + Derive U t / (2 * t))) _ _ hy).
    intros t ht. split; [apply gauss_derive|]. destruct (grows t) as (U' & d & g); [lra | simpl; nra |]. split.
    - auto_derive; [repeat split; [eexists; exact d | lra]|]. change (fun x => U x) with U. field. lra.
    - known_derivatives. pose proof (exp_pos (t * t)). simpl INR in g. nra. }
  pose proof (dawson_bounds 6 ltac:(lra)) as [_ start]. unfold dawson in *.
  pose proof (exp_cancel (6 * 6)). pose proof (exp_pos (6 * 6)). assert (gauss 6 <= 6 * exp (6 * 6)).
  { apply (Rmult_le_compat_l (exp (6 * 6))) in start; [|lra]. rewrite <- Rmult_assoc, (Rmult_comm (exp (6 * 6))), exp_cancel in start. lra. }
  rewrite exp_minus, exp_Ropp. pose proof (exp_pos (y * y)). apply (Rmult_le_reg_l (exp (y * y))); [assumption|].
  replace (_ * (_ * gauss y)) with (gauss y) by (field; lra).
  replace (_ * (_ + _)) with (exp (y * y) * (U y / (2 * y)) + 6 * exp (6 * 6)) by (field; lra). nra.
Qed.

(** * The power series of the integral, from its term k on. The last term takes the factor [top] >= e^(y^2). *)

Fixpoint power_series (terms k : nat) (y top : expr) : expr :=
  let odd := EInt (Z.of_nat (2 * k + 1)) in
  match terms with O => y / odd * top | S terms => y / odd + y * y / EInt (Z.of_nat (S k)) * power_series terms (S k) y top end%E.

Local Fixpoint gauss_series (terms k : nat) (top y : R) : R :=
  let term := y ^ S (2 * k) / (INR (fact k) * INR (S (2 * k))) in
  match terms with O => term * top | S terms => term + gauss_series terms (S k) top y end.

Local Lemma gauss_series_derive top y terms : forall k, is_derive (gauss_series terms k top) y (exp_series terms k top (y * y)).
Proof.
  pose proof (fun k => power_derive (2 * k) _ y (INR_fact_neq_0 k)) as term.
  induction terms as [|terms IH]; intros k; cbn [exp_series]; rewrite <- pow_sqr.
  - exact (is_derive_scal_l _ _ _ top (term k)).
  - exact (is_derive_plus _ _ _ _ _ (term k) (IH (S k))).
Qed.

Local Lemma gauss_series_0 top terms : forall k, gauss_series terms k top 0 = 0.
Proof. induction terms as [|terms IH]; intros k; cbn [gauss_series pow]; rewrite ?IH; lra. Qed.

Local Lemma horner y top terms : forall k,
  gauss_series terms k (const top) (const y) = (const y * const y) ^ k / INR (fact k) * const (power_series terms k y top).
Proof.
  induction terms as [|terms IH]; intros k; cbn [gauss_series power_series eval]; rewrite ?IH, ?fact_simpl, ?mult_INR;
    cbn [pow]; rewrite pow_sqr, <- !INR_IZR_INZ, Nat.add_1_r; field; auto using INR_fact_neq_0, not_0_INR.
Qed.

(** Up to y = 9 the last of 300 terms is below 10^-40 of the sum. *)
Definition near_bound (y : expr) : expr := EExp (- (y * y)) * power_series 300 0 y (EExp (y * y)).

Lemma near_bound_sound y : 0 <= const y -> dawson (const y) <= const (near_bound y).
Proof.
  intros hy. unfold near_bound. generalize 300%nat. intros terms. apply Rmult_le_compat_l; [left; apply exp_pos|]. fold eval.
  pose proof (horner y (EExp (y * y)) terms 0) as e. cbn [eval pow fact INR] in e. set (top := exp _) in e.
  enough (gauss (const y) - gauss 0 <= gauss_series terms 0 top (const y) - gauss_series terms 0 top 0)
    by (rewrite gauss_0, gauss_series_0 in *; lra).
  apply (slower gauss _ (fun t => exp (t * t)) (fun t => exp_series terms 0 top (t * t)) _ _ hy). intros t ht.
  split; [apply gauss_derive|]. split; [apply gauss_series_derive|]. apply exp_below_series; [|apply exp_mono]; nra.
Qed.

Definition dawson_bound (y : expr) : expr := if below 9 y then far_bound y else near_bound y.

Theorem dawson_bound_sound y : 0 <= const y -> dawson (const y) <= const (dawson_bound y).
Proof.
  intros hy. unfold dawson_bound. destruct (below 9 y) eqn:far; [|now apply near_bound_sound].
  apply below_sound in far. apply far_bound_sound. cbn in far. lra.
Qed.

Global Opaque dawson_bound.
