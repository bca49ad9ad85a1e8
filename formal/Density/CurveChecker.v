(** density-curve in interval arithmetic. If [check_curve] gives true, the hypotheses of [curve_rule] hold. *)

From Coq Require Import Reals QArith Qreals List Relations Psatz.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Density Analysis Formulas Enclosure Grids Curve.
Import ListNotations.

Definition larger (a b : Q) : Q := if Qle_bool a b then b else a.

Lemma larger_ge (a b : Q) : a <= larger a b /\ b <= larger a b.
Proof. unfold larger. destruct (Qle_bool a b) eqn:e; rationals; lra. Qed.

Fixpoint has_height (f : formula) : bool :=
  match f with
  | Height => true
  | Num _ | Pi | Letter => false
  | Neg f | Log f | Exp f | Sqrt f => has_height f
  | Add f g | Sub f g | Mul f g | Div f g | Pow f g => has_height f || has_height g
  end.

Module CurveChecker (V : IntervalOps) (P : Precision V).
Module Import G := Grids V P.

(** * The growth of a count *)

Section Growth.
Variables (Delta Start : V.type).
Let Sigma := V.join (whole 1 - Delta)%box (whole 1).
Let Tau := V.upper_extent Start.

Definition size (f : formula) : option V.type :=
  let X := box f Sigma Tau in if V.real X then Some X else None.

(** f(1), and the greatest rate at which f rises as sigma falls. *)
Definition exponent (f : formula) : option (Q * V.type) :=
  let* at_1 := exact (Some 1%Q) f in
  let* _ := size f in
  Some (at_1, imax V.zero (- box (derivative f) Sigma Tau)%box).

Fixpoint growth (f : formula) : option (V.type * V.type * Q) :=
  if has_height f then
    match f with
    | Log Height => Some (whole 1, V.zero, 1%Q)
    | Pow Height f => let* (at_1, A) := exponent f in if Qle_bool at_1 0 then Some (whole 1, A, 0%Q) else None
    | Pow (Log Height) g => let* (at_1, A) := exponent g in Some (whole 1, A * (iln Start / Start), at_1)
    | Add f g | Sub f g =>
        let* (C, A, b) := growth f in let* (C', A', b') := growth g in Some (C + C', imax A A', larger b b')
    | Mul f g =>
        let* (C, A, b) := growth f in let* (C', A', b') := growth g in Some (C * C', A + A', (b + b')%Q)
    | Div f g =>
        let* (C, A, b) := growth f in let* X := size (Div (Num 1) g) in Some (C * V.abs X, A, b)
    | _ => None
    end%box
  else let* X := size f in Some (V.abs X, V.zero, 0%Q).

Variables (delta start t tau : R).
Hypothesis (hd : delta ∈ Delta) (hs : start ∈ Start) (ht : 0 <= t <= delta) (htau : 3 <= start <= tau).

Lemma sigma_in x : 1 - t <= x <= 1 -> x ∈ Sigma.
Proof. intros. apply (between_in (1 - delta) 1); [enclose | enclose | lra]. Qed.

Lemma tau_in : ln (exp tau) ∈ Tau.
Proof. rewrite ln_exp. apply (V.upper_extent_correct _ _ start hs). lra. Qed.

Lemma size_sound f X x : size f = Some X -> 1 - t <= x <= 1 -> defined f x (exp tau) /\ value f x (exp tau) ∈ X.
Proof.
  unfold size. intros ok hx. succeeded ok. injection ok as <-. apply sigma_in in hx.
  split; [eapply box_defined | apply box_in]; eauto using tau_in, exp_pos.
Qed.

Lemma exponent_sound f at_1 A : exponent f = Some (at_1, A) ->
  defined f (1 - t) (exp tau) /\ exists a, a ∈ A /\ 0 <= a /\ value f (1 - t) (exp tau) <= at_1 + a * t.
Proof.
  unfold exponent. intros ok. succeeded ok. injection ok as <- <-. split; [eapply size_sound; eauto; lra|].
  apply (exact_sound _ 1 (exp tau)) in E as [_ at_1]; [|intros c [= <-]; now rewrite Q2R_whole].
  destruct (mean_value (fun x => value f x (exp tau)) (fun x => value (derivative f) x (exp tau)) (1 - t) 1)
    as (x & hx & e); [lra | intros; eapply derivative_sound, size_sound; eauto |].
  pose proof (box_in _ _ _ _ (sigma_in x hx) (exp_pos tau) tau_in (derivative f)).
  set (y := value (derivative f) x (exp tau)) in *. exists (Rmax 0 (- y)). split; [enclose|]. split; [apply Rmax_l|].
  pose proof (Rmult_le_compat_r t _ _ (proj1 ht) (Rmax_r 0 (- y))). lra.
Qed.

Definition majorant (a b : R) := exp (b * ln tau + a * t * tau).

Lemma majorant_le a b a' b' : a <= a' -> b <= b' -> majorant a b <= majorant a' b'.
Proof.
  intros. pose proof (ln_ge_1 tau ltac:(lra)).
  apply exp_mono, Rplus_le_compat; repeat apply Rmult_le_compat_r; lra.
Qed.

Definition grows (f : formula) (C A : V.type) (b : R) : Prop :=
  defined f (1 - t) (exp tau) /\
  exists c a, c ∈ C /\ a ∈ A /\ 0 <= c /\ Rabs (value f (1 - t) (exp tau)) <= c * majorant a b.

Lemma grows_free f X : size f = Some X -> grows f (V.abs X) V.zero 0%Q.
Proof.
  intros ok. destruct (size_sound f X (1 - t) ok) as [def hx]; [lra|]. split; [exact def|].
  eexists _, 0. repeat split; [enclose | enclose | apply Rabs_pos |].
  unfold majorant. rewrite Q2R_whole, !Rmult_0_l, Rplus_0_l, exp_0. lra.
Qed.

Lemma grows_exp f A a b y : defined f (1 - t) (exp tau) -> a ∈ A -> value f (1 - t) (exp tau) = exp y ->
  y <= b * ln tau + a * t * tau -> grows f (whole 1) A b.
Proof.
  intros def ha e le. split; [exact def|]. exists 1, a. repeat split; [enclose | exact ha | lra |].
  rewrite e, Rabs_pos_eq, Rmult_1_l by (left; apply exp_pos). now apply exp_mono.
Qed.

Lemma grows_sum f g C A b C' A' b' : grows f C A (Q2R b) -> grows g C' A' (Q2R b') ->
  grows (Add f g) (C + C')%box (imax A A') (larger b b') /\ grows (Sub f g) (C + C')%box (imax A A') (larger b b').
Proof.
  intros (? & c & a & ? & ? & hc & le) (? & c' & a' & ? & ? & hc' & le'). destruct (larger_ge b b') as [hb hb'].
  pose proof (Rmult_le_compat_l _ _ _ hc (majorant_le _ _ _ _ (Rmax_l a a') hb)).
  pose proof (Rmult_le_compat_l _ _ _ hc' (majorant_le _ _ _ _ (Rmax_r a a') hb')).
  split; (split; [now split|]); exists (c + c'), (Rmax a a'); (repeat split; [enclose | enclose | lra |]);
    (eapply Rle_trans; [apply Rabs_triang|]); rewrite ?Rabs_Ropp; fold value; lra.
Qed.

Lemma growth_sound f : forall C A b, growth f = Some (C, A, b) -> grows f C A b.
Proof.
  pose proof (ln_ge_1 tau ltac:(lra)) as log_tau. pose proof (exp_pos tau) as T_pos.
  induction f; intros C A b ok; cbn [growth] in ok;
    (destruct (has_height _); [|succeeded ok; injection ok as <- <- <-; now apply grows_free]);
    try discriminate ok; succeeded ok; injection ok as <- <- <-.
  - apply (grows_exp _ _ 0 _ (ln tau)); simpl; rewrite ?ln_exp, ?exp_ln, ?Q2R_whole; auto using zero_in; lra.
  - apply grows_sum; auto.
  - apply grows_sum; auto.
  - destruct (IHf1 _ _ _ eq_refl) as (? & c & a & ? & ? & ? & ?), (IHf2 _ _ _ eq_refl) as (? & c' & a' & ? & ? & ? & ?).
    split; [now split|]. exists (c * c'), (a + a'). repeat split; [enclose | enclose | now apply Rmult_le_pos |].
    simpl. rewrite Rabs_mult. eapply Rle_trans; [apply Rmult_le_compat; eauto using Rabs_pos|].
    unfold majorant. rewrite Q2R_plus, !Rmult_plus_distr_r, !exp_plus. lra.
  - destruct (IHf1 _ _ _ eq_refl) as (? & c & a & ? & ? & ? & le).
    destruct (size_sound (Div (Num 1) f2) _ (1 - t) ltac:(eassumption)) as [def inverse]; [lra|]. simpl in def, inverse.
    rewrite Q2R_whole in inverse. unfold Rdiv in inverse. rewrite Rmult_1_l in inverse.
    split; [simpl; tauto|]. eexists (c * Rabs _), a.
    repeat split; [enclose | assumption | auto using Rmult_le_pos, Rabs_pos |].
    simpl. unfold Rdiv. rewrite Rabs_mult.
    apply (Rmult_le_compat_r _ _ _ (Rabs_pos (/ value f2 (1 - t) (exp tau)))) in le. lra.
  - destruct (exponent_sound f2 _ _ ltac:(eassumption)) as (def & a & ha & _ & le). rationals.
    eapply (grows_exp _ _ a); [simpl; tauto | exact ha | reflexivity |]. simpl. rewrite ln_exp, Q2R_whole.
    assert (value f2 (1 - t) (exp tau) * tau <= a * t * tau) by (apply Rmult_le_compat_r; lra). fold value. lra.
  - destruct (exponent_sound f2 _ _ ltac:(eassumption)) as (def & a & ha & a_pos & le).
    eapply (grows_exp _ _ (a * (ln start / start))); [simpl; rewrite ln_exp; repeat split; auto; lra | enclose | reflexivity |].
    simpl. rewrite ln_exp. fold value. apply (Rmult_le_compat_r (ln tau)) in le; [|lra].
    assert (slow : ln tau <= ln start / start * tau).
    { apply (Rmult_le_reg_r start); [lra|]. eapply Rle_trans; [now apply ln_over_falls | right; field; lra]. }
    apply (Rmult_le_compat_l (a * t)) in slow; [lra | apply Rmult_le_pos; lra].
Qed.
End Growth.

(** * The rule *)

Section Inputs.
Variables (I : inputs) (main : region) (g : grid) (k p q d h A B a : Q) (L0 : V.type).

Let s := {| Density.p := p; Density.q := q; Density.d := d; Density.h := h |}.
Definition Alpha := V.inv P.bits (whole 1 + num p)%box.
Definition Lambda := (- num q * Alpha)%box.
Definition Mu := (ipow (num p) (num p) / ipow (whole 1 + num p) (whole 1 + num p))%box.
Definition Excess := if Qle_bool q 0 then V.zero else ((num q * num q * Alpha * iln (iln L0) + num h) / iln L0)%box.
Definition Low := (num d * ipow L0 Alpha * ipow (iln L0) Lambda)%box.
Definition Omega := (Low * (whole 1 + Excess))%box.
Definition Delta := (Omega / L0)%box.
Definition Ratio := if Qle_bool 0 q then Alpha
  else (Alpha + imin V.zero (Lambda * iln (iln L0) + iln (num d) + iln Mu / num p) / iln L0)%box.

Fixpoint all_empty (cs : list serving) (u : Q) (us : list Q) : option Q :=
  match us with
  | [] => Some u
  | v :: us => if existsb (fun c => empties Delta u v c (jet_at c (num v))) cs then all_empty cs v us else None
  end.

Definition test_signs := surely_le (whole 40) L0 &&> negb (Qle_bool d 0) &&> Qle_bool 0 h &&> Qle_bool 0 a.
Definition test1 := Qle_bool 0 p &&> Qle_bool p 1 &&> Qle_bool (- p) q &&> Qle_bool q 1 &&>
  implb (Qle_bool p 0) (Qeq_bool q 0) &&> implb (Qle_bool q 0) (Qeq_bool h 0).
Definition test2 := surely_le (whole 2 * iln L0)%box Low &&> surely_le Delta (whole 49 / whole 100)%box.
Definition test3 :=
  match all_empty (servings I (points g)) (origin g) (tl (points g)) with
  | Some uK => starts_low I (origin g) &&> Qle_bool 3 uK &&> starts_above I main uK
  | None => false
  end.
Definition test4 :=
  if Qle_bool p 0 then Qle_bool d k else
  surely_lt V.zero Ratio &&> surely_le (Mu * ipow (num d) (whole 1 + num p) * ipow Ratio (num q))%box (num k) &&>
  (Qle_bool q 0 || surely_le (num h + num q * (iln (num d) + Excess))%box V.zero).
Definition test6 (b : Q) :=
  if Qle_bool 0 q then Qle_bool b (B * (1 + p))
  else surely_le (num b * (Alpha + imax V.zero Lambda / iln L0))%box (num B).

(** The largest C that passes check 7. *)
Definition room (b : Q) : V.type :=
  ((num A * ipow L0 (num B) - whole 2 * reciprocal_box I Omega - whole 2 * num (M I) * L0)
   / (whole 2 * ipow Omega (num b)))%box.

Definition test_estimate (e : estimate) : bool :=
  surely_le (num (low e)) (whole 1 - Delta)%box &&> Qle_bool 1 (high e) &&>
  negb (Qle_bool (Td e) 0) &&> surely_le (iln (num (Td e))) Low &&>
  match growth Delta Low (count e) with
  | Some (C, A', b') => let b := larger 2 b' in
      surely_le A' (num a) &&> surely_le C (room b) &&> surely_le V.zero (room b) &&> test6 b
  | None => false
  end.

Definition test567 :=
  if Qle_bool p 0 then test6 2 &&> surely_le V.zero (room 2) else existsb test_estimate (concat (densities I)).

Variable l : R.
Hypothesis hl : l ∈ L0.

Lemma alpha_in : alpha s ∈ Alpha. Proof. unfold Alpha, alpha. simpl. enclose. Qed.
Lemma lambda_in : lambda s ∈ Lambda. Proof. pose proof alpha_in. unfold Lambda, lambda. simpl. enclose. Qed.

Lemma excess_in : excess s l ∈ Excess.
Proof.
  pose proof alpha_in. unfold Excess, excess. simpl.
  destruct (Qle_bool q 0) eqn:e, (Rlt_dec _ _); rationals; try lra; enclose.
Qed.

Lemma low_in : omega_low s l ∈ Low.
Proof. pose proof alpha_in. pose proof lambda_in. unfold Low, omega_low. simpl. enclose. Qed.

Lemma omega_in : omega s l ∈ Omega.
Proof. pose proof low_in. pose proof excess_in. unfold Omega, omega. enclose. Qed.

Lemma delta_in : omega s l / l ∈ Delta.
Proof. pose proof omega_in. unfold Delta. enclose. Qed.

Lemma all_empty_sound grid us : forall u uK, all_empty (servings I grid) u us = Some uK ->
  clos_refl_trans R (empty I (omega s l / l)) u uK.
Proof.
  induction us as [|v us IH]; simpl; intros u uK ok; [injection ok as <-; apply rt_refl|]. succeeded ok.
  apply existsb_exists in E as (c & i & e). apply servings_sound in i.
  apply rt_trans with v; auto. eapply rt_step, empties_sound; eauto using delta_in.
Qed.

Lemma test6_sound (b : Q) : 0 <= p -> test6 b = true -> b * (alpha s + Rmax 0 (lambda s) / ln l) <= B.
Proof.
  pose proof alpha_in. pose proof lambda_in. unfold test6. intros hp ok. destruct (Qle_bool 0 q) eqn:e; [|tested].
  rationals. rewrite Q2R_mult, Q2R_plus, Q2R_whole in ok. unfold lambda, alpha. simpl.
  assert (0 < / (1 + p)) by (apply Rinv_0_lt_compat; lra). rewrite Rmax_left by nra.
  apply (Rmult_le_compat_r (/ (1 + p))) in ok; [|lra]. rewrite Rmult_assoc, Rinv_r in ok; lra.
Qed.

Lemma room_sound (b : Q) : exists C, C ∈ room b /\
  2 * C * Rpower (omega s l) b + 2 * reciprocal_sum I (omega s l) + 2 * M I * l <= A * Rpower l B.
Proof.
  pose proof omega_in. pose proof (reciprocal_in I _ _ omega_in). eexists. split; [unfold room; enclose|].
  right. field. apply Rgt_not_eq, exp_pos.
Qed.

Definition tests := test_signs &&> test1 &&> test2 &&> test3 &&> test4 &&> test567.

Lemma tests_sound : In main (regions I) -> to main = None -> read_monomial (width main) = Some (k, p, q) ->
  tests = true -> exists C b, curve_checks I main k s l A B a C b.
Proof.
  intros ir unbounded shape ok. unfold tests in ok.
  destruct test_signs eqn:t0, test1 eqn:t1, test2 eqn:t2, test3 eqn:t3, test4 eqn:t4; try discriminate.
  pose proof alpha_in. pose proof lambda_in. pose proof excess_in. pose proof low_in. pose proof delta_in.
  assert (signs : 40 <= l /\ 0 < d /\ 0 <= h /\ 0 <= a).
  { unfold test_signs in t0. succeeded t0. rationals. repeat split; auto. tested. }
  assert (c1 : 0 <= p <= 1 /\ - p <= q <= 1 /\ (Q2R p = 0 -> Q2R q = 0) /\ (q <= 0 -> Q2R h = 0)).
  { unfold test1 in t1. succeeded t1. destruct (Qle_bool p 0) eqn:?, (Qle_bool q 0) eqn:?; simpl in *; rationals;
      rewrite Q2R_opp in *; lra. }
  assert (c2 : 2 * ln l <= omega_low s l /\ omega s l / l <= 49 / 100) by (unfold test2 in t2; succeeded t2; split; tested).
  assert (exists C b : R, (0 <= C /\ 2 <= b) /\ (Q2R p = 0 \/ exists e, In e (concat (densities I)) /\
      low e <= 1 - omega s l / l /\ 1 <= high e /\ Td e <= exp (omega_low s l) /\
      forall t tau, 0 <= t <= omega s l / l -> omega_low s l <= tau ->
      defined (count e) (1 - t) (exp tau) /\ value (count e) (1 - t) (exp tau) <= C * Rpower tau b * exp (a * t * tau)) /\
    b * (alpha s + Rmax 0 (lambda s) / ln l) <= B /\
    2 * C * Rpower (omega s l) b + 2 * reciprocal_sum I (omega s l) + 2 * M I * l <= A * Rpower l B)
    as (C & b & ? & ? & ? & ?).
  { unfold test567 in ok. destruct (Qle_bool p 0) eqn:flat.
    - succeeded ok. destruct (room_sound 2) as (C & hC & ?). exists C, 2%Q. apply test6_sound in E; [|lra]. rationals.
      repeat split; rewrite ?Q2R_whole; auto; [tested | lra | left; lra].
    - apply existsb_exists in ok as (e & ie & ok). unfold test_estimate in ok.
      destruct (growth _ _ _) as [[[C' A'] b']|] eqn:grown; succeeded ok; try discriminate ok.
      destruct (room_sound (larger 2 b')) as (C & hC & ?), (larger_ge 2 b') as [two hb]. exists C, (larger 2 b').
      apply test6_sound in ok; [|lra]. rationals. repeat split; auto; [tested|]. right. exists e.
      do 4 (split; [auto; try apply le_exp_of_ln; auto; tested|]). intros t tau ht htau.
      pose proof (ln_ge_3 l ltac:(lra)).
      destruct (growth_sound _ _ _ _ t tau delta_in low_in ht ltac:(lra) _ _ _ _ grown) as (def & c & a' & ? & ? & ? & le).
      split; [exact def|]. eapply Rle_trans; [apply Rle_abs|]. eapply Rle_trans; [exact le|].
      unfold Rpower. rewrite Rmult_assoc, <- exp_plus. apply Rmult_le_compat; auto; [left; apply exp_pos | tested |].
      apply (majorant_le (omega s l / l) (omega_low s l)); auto; [lra | tested]. }
  exists C, b. constructor; auto.
  - simpl. tauto.
  - do 2 (split; [assumption|]). intros u hu. destruct (read_monomial_sound u 1 hu _ _ _ _ shape) as (_ & def & e).
    split; [exact def|]. unfold eta, Rpower. rewrite e, exp_plus. simpl. ring.
  - unfold test3 in t3. succeeded t3. apply all_empty_sound in E. rationals.
    eexists _, _. repeat split; [| | |exact E]; auto using starts_low_sound, starts_above_sound.
  - unfold test4 in t4. cbn [Density.p Density.q Density.d Density.h s].
    destruct (Qle_bool p 0) eqn:flat; [left; rationals; lra | right].
    set (r := if Rle_dec 0 q then _ else _).
    assert (Rpower p p / Rpower (1 + p) (1 + p) ∈ Mu) by (unfold Mu; enclose).
    assert (r ∈ Ratio).
    { unfold r, Ratio. clear t4. destruct (Qle_bool 0 q) eqn:?, (Rle_dec _ _); rationals; try lra; enclose. }
    succeeded t4. repeat split; [rationals; lra | tested | tested |].
    intros. apply Bool.orb_prop in t4 as [|]; [rationals; lra | tested].
Qed.
End Inputs.

(** [index] counts the regions from 0 up to the main one. *)
Definition check_curve (I : inputs) (x0 : formula) (A B a p q d h : Q) (index : nat) (g : grid) : bool :=
  match nth_error (regions I) index, log_constant x0 with
  | Some main, Some L0 =>
      match to main, read_monomial (width main) with
      | None, Some (k, p', q') =>
          check_usable I &&> Qeq_bool p' p &&> Qeq_bool q' q &&> tests I main g k p' q' d h A B a L0
      | _, _ => false
      end
  | _, _ => false
  end.

Theorem curve_checked I psi x0 (A B a p q d h : Q) index g : check_curve I x0 A B a p q d h index g = true ->
  assumptions I psi -> curve psi (constant x0) A B a (Build_shape p q d h).
Proof.
  unfold check_curve. intros ok. succeeded ok. apply log_constant_sound in E0 as [pos hl]. apply nth_error_In in E.
  eapply tests_sound in ok as (C & b & checks); eauto. rationals.
  repeat match goal with H : Q2R _ = Q2R _ |- _ => rewrite H in checks; clear H end.
  eapply curve_rule_holds; eauto using check_usable_sound.
Qed.

End CurveChecker.
