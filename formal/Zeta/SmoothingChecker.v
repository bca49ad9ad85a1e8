(** The rule smoothing-corrected of docs/rules/zeros.md, in interval arithmetic. *)

From Coq Require Import Reals QArith Qround Psatz.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Analysis Cited ZeroLists Kernel ZeroSums Smoothing Numerics Dominates.

Module SmoothingChecker (V : IntervalOps) (P : Enclosure.Precision V).
Module Import C := Constants V P.

Definition one := whole 1.
Definition two := whole 2.
Definition isinh X := ((iexp X - iexp (- X)) / two)%box.
Lemma one_in : 1 ∈ one. Proof. apply whole_in. Qed.
Lemma two_in : 2 ∈ two. Proof. apply whole_in. Qed.
Lemma sinh_in x X : x ∈ X -> sinh x ∈ isinh X. Proof. pose proof two_in. intros. unfold sinh, isinh. enclose. Qed.
Lemma sqrt_in x X : x ∈ X -> sqrt x ∈ V.sqrt P.bits X. Proof. exact (V.sqrt_correct _ X (Xreal x)). Qed.

Section Step.
Variables (q1 q2 q3 T0 S0 c alpha T : R) (Q1 Q2 Q3 Low Low_sum C Alpha Top : V.type).
Hypothesis (hq1 : q1 ∈ Q1) (hq2 : q2 ∈ Q2) (hq3 : q3 ∈ Q3) (hT0 : T0 ∈ Low) (hS0 : S0 ∈ Low_sum)
  (hc : c ∈ C) (ha : alpha ∈ Alpha) (hT : T ∈ Top).

(** * The series *)

Record kernel_sums := { index : V.type; a_k : V.type; J_k : V.type; power : V.type; mass : V.type; moment : V.type }.

Definition kernel_series : nat -> kernel_sums :=
  let Base := (one - Alpha * Alpha)%box in let Quarter := (C * C / whole 4)%box in
  fix series k :=
  match k with
  | O => {| index := V.zero; a_k := C / (two * isinh C); J_k := one - Alpha; power := one; mass := V.zero; moment := V.zero |}
  | S k => let s := series k in let N := index s + one in let Power := Base * power s in
      {| index := N; a_k := a_k s * Quarter / (N * N); J_k := (two * N * J_k s - Alpha * Power) / (two * N + one);
         power := Power; mass := mass s + a_k s * J_k s; moment := moment s + a_k s * (Power / (two * N) - Alpha * J_k s) |}
  end%box.

Lemma kernel_series_in k : let s := kernel_series k in
  INR k ∈ index s /\ coefficient c k ∈ a_k s /\ J alpha k ∈ J_k s /\ (1 - alpha * alpha) ^ k ∈ power s /\
  partial (mass_term c alpha) k ∈ mass s /\ partial (moment_term c alpha) k ∈ moment s.
Proof.
  pose proof one_in. pose proof two_in. pose proof (sinh_in _ _ hc). cbv zeta. induction k as [|k (? & ? & ? & ? & ? & ?)].
  - repeat split; cbn; enclose.
  - rewrite S_INR. cbn [partial coefficient J pow]. unfold mass_term at 2, moment_term at 2. repeat split; cbn; enclose.
Qed.

Definition level_box X := iln (X / (two * V.pi P.bits))%box.
Record logan_sums := { count : V.type; weight : V.type; h : V.type; h' : V.type; saved : V.type }.

Definition logan_series : nat -> logan_sums :=
  let Square := (C * C)%box in let High := (level_box Top / two)%box in let Eight := whole 8 in
  let Lost := (Low / Top * (Low / Top) * level_box Low / two)%box in
  fix series k :=
  match k with
  | O => {| count := V.zero; weight := C / isinh C; h := V.zero; h' := V.zero; saved := V.zero |}
  | S k => let s := series k in let N := count s + one in
      {| count := N; weight := weight s * Square / (two * N * (two * N + one));
         h := h s + V.inv P.bits N; h' := h' s + V.inv P.bits (N * N);
         saved := saved s + weight s * (High * h s - (h s * h s + h' s) / Eight - count s * Lost) |}
  end%box.

Lemma logan_series_in k : let s := logan_series k in
  INR k ∈ count s /\ logan_weight c k ∈ weight s /\ harmonic k ∈ h s /\ harmonic_squares k ∈ h' s /\
  partial (fun k => logan_weight c k * saving T0 T k) k ∈ saved s.
Proof.
  pose proof one_in. pose proof two_in. pose proof (sinh_in _ _ hc). cbv zeta. induction k as [|k (? & ? & ? & ? & ?)].
  - repeat split; cbn; enclose.
  - rewrite S_INR. cbn [partial]. unfold saving at 2, level. repeat split; cbn; unfold level_box; enclose.
Qed.

(** Z on the page. [high] says whether T >= T0. *)
Definition zeros_box (high : bool) (K : nat) : V.type :=
  let Pi := V.pi P.bits in
  if high
  then Low_sum + (two * (Q1 * iln Low + Q2 * iln (iln Low) + Q3) + Q1 + Q2 / iln Low) / Low
       + (level_box Top * level_box Top - level_box Low * level_box Low) / (whole 4 * Pi)
       - imax V.zero (saved (logan_series K)) / (two * Pi)
  else Low_sum.

Lemma zeros_box_in zeta (high : bool) K : zero_count zeta q1 q2 q3 -> zero_sum zeta T0 S0 ->
  0 <= q1 -> 0 <= q2 -> 2 * PI <= T0 -> 0 < c -> (if high then T0 <= T else T < T0) ->
  exists z, z ∈ zeros_box high K /\ sum (fun z => logan c T (gamma z) / gamma z) (up_to zeta T) <= z.
Proof.
  pose proof two_in. destruct (logan_series_in K) as (_ & _ & _ & _ & ?). intros. destruct high.
  - exists (plain_sum q1 q2 q3 T0 S0 T - Rmax 0 (partial (fun k => logan_weight c k * saving T0 T k) K) / (2 * PI)). split.
    + unfold zeros_box, plain_sum, sum_constant, count_error, level, level_box. enclose.
    + apply Rmax_case; [change 0 with (partial (fun k => logan_weight c k * saving T0 T k) 0)|]; now apply logan_sum.
  - exists S0. split; [exact hS0 | now apply (logan_sum_low T0)].
Qed.

(** * The function F *)

Definition terms_box (Nu Ratio Zeros L0 : V.type) : terms V.type := (
  let Eps := C / Top in let Shift := Eps * Alpha in let Up := iexp Shift in let B := iln Ratio - Eps in
  let Main := iexp (two * Eps) * (two * Eps * Nu) in let First := L0 - Shift in
  let Unverified := num 0.16 * iexp (num 0.71 * V.sqrt P.bits (C * Eps)) / isinh C
                    * (iln (Top / V.pi P.bits) * (iln C + two) + num 18.75 * Eps * iln Top + one) in
  {| constant_term := Up * (Main + imin (Up - one) (two * Shift / (two - Shift)) + Unverified);
     pole_term := Up * Main * (Eps - B);
     offset := B - Shift;
     small_term := Up * iexp (two * Eps) * ((First + Eps) * (num 2.01 * Eps * iexp (- First / two)
                                                             + iln (iln two + two * First) * iexp (- First) / two));
     root_term := Up * iexp (Shift / two) * (two * Zeros);
     inverse_term := Up * Up * (whole 3 * Unverified + two * Zeros + num 1.92) |})%box.

Definition smoothed_box (F : terms V.type) (L0 L : V.type) : V.type :=
  constant_term F + pole_term F * V.inv P.bits (L + offset F) + small_term F * iexp ((L0 - L) / whole 4)
  + root_term F * iexp (- L / two) + inverse_term F * iexp (- L).

Definition check (high : bool) (K : nat) (s : segment) : bool :=
  let Sums := kernel_series K in let Rest := (two * a_k Sums)%box in
  let Mu := V.join (mass Sums) (mass Sums + Rest) in let Nu := V.join (moment Sums) (moment Sums + Rest) in
  let Ratio := (C / Top * Nu / (two * Mu))%box in
  let L0 := box_of (log_of (start (over s))) in
  let F := terms_box Nu Ratio (zeros_box high K) L0 in
  surely_le C (index Sums) &&> surely_lt V.zero Ratio &&> surely_lt Ratio one &&>
  surely_le (iln (whole 100)) (L0 - C / Top * Alpha) &&> surely_lt V.zero (L0 + offset F) &&>
  surely_le V.zero (constant_term F) &&> surely_le V.zero (pole_term F) &&> surely_le V.zero (small_term F) &&>
  surely_le V.zero (root_term F) &&> surely_le V.zero (inverse_term F) &&>
  dominates (fun L y => surely_le (smoothed_box F L0 (box_of L)) (box_of y)) s.

Lemma check_sound zeta (high : bool) K s : check high K s = true -> about s = Psi ->
  buthe_smoothing_corrected zeta -> rh_height zeta T -> zero_count zeta q1 q2 q3 -> zero_sum zeta T0 S0 ->
  0 <= q1 -> 0 <= q2 -> 2 * PI <= T0 -> (if high then T0 <= T else T < T0) ->
  3 <= c -> 0 <= alpha < 1 -> 1000 * c < T -> 5000 <= T -> segment_holds s.
Proof.
  intros ok on_psi cited rh counts low_sum; intros; intros x hx. pose proof one_in. pose proof two_in.
  destruct (zeros_box_in zeta high K) as (z & hz & zeros_le); auto; [lra|].
  destruct (kernel_series_in K) as (? & ? & _ & _ & ? & ?). cbv beta delta [check] in ok. cbv zeta in ok.
  destruct (surely_le C _) eqn:long; [|discriminate]. assert (hK : c <= INR K) by tested.
  set (Mu := V.join (mass _) _) in ok. set (Nu := V.join (moment _) _) in ok. set (Ratio := (_ / (two * Mu))%box) in ok.
  assert (kernel_mass c alpha ∈ Mu) by (eapply between_in; [| |apply (mass_between c alpha ltac:(lra) ltac:(lra) K hK)]; enclose).
  assert (kernel_moment c alpha ∈ Nu) by (eapply between_in; [| |apply (moment_between c alpha ltac:(lra) ltac:(lra) K hK)]; enclose).
  assert (ratio c alpha T ∈ Ratio) by (unfold ratio, Ratio; enclose).
  pose proof (box_of_in 0 (log_of (start (over s)))) as hL0. rewrite log_of_eval in hL0.
  set (F := terms_box _ _ _ _) in ok. set (l0 := ln _) in hL0. set (f := smoothing_terms c alpha T z l0).
  assert (constant_term f ∈ constant_term F /\ pole_term f ∈ pole_term F /\ offset f ∈ offset F /\
          small_term f ∈ small_term F /\ root_term f ∈ root_term F /\ inverse_term f ∈ inverse_term F) as (? & ? & ? & ? & ? & ?).
  { pose proof (sinh_in _ _ hc). assert (sqrt (c * (c / T)) ∈ V.sqrt P.bits (C * (C / Top))) by (apply sqrt_in; enclose).
    unfold f, F, smoothing_terms, terms_box, exp_less_1, small_terms.
    cbn [constant_term pole_term offset small_term root_term inverse_term]. repeat split; enclose. }
  clearbody F Ratio. passed ok. destruct (dominates_sound _ s x ok hx) as (pos & hL & above). rewrite on_psi.
  assert (0 < l0 + offset f) by tested. eapply Rle_trans; [|apply (above (smoothed f l0))].
  - apply (smoothing_bound c alpha T z l0 zeta); auto; [split|]; tested.
  - intros L y le. pose proof (box_of_in 0 L). pose proof (box_of_in 0 y).
    apply (le_sound _ _ le); [unfold smoothed, smoothed_box|]; enclose.
  - intros L1 le. apply smoothed_log_convex; auto; tested.
Qed.
End Step.

Definition check_all (s : segment) (q1 q2 q3 T0 S0 c alpha T : expr) (high : bool) (K : nat) : bool :=
  check (box_of q1) (box_of q2) (box_of q3) (box_of T0) (box_of S0) (box_of c) (box_of alpha) (box_of T) high K s.
End SmoothingChecker.

Module FastSmoothing := SmoothingChecker Doubles DoubleBits.
Module LongSmoothing := SmoothingChecker Long LongBits.

(** The series stop where the auditor's do. Any length from c on is sound. *)
Definition series_length (c : expr) : nat :=
  match rational c with Some c => Z.to_nat (Z.min 1000 (Qceiling c) + 21) | None => 0 end.

Definition smoothing_check (s : segment) (H q1 q2 q3 T0 S0 c alpha T : expr) : bool :=
  let high := at_most T0 T in
  same_function (about s) Psi &&> at_most T H &&> at_most 0 q1 &&> at_most 0 q2 &&> at_most (2 * EPi) T0 &&>
  (high ||> below T T0) &&> at_most 3 c &&> at_most 0 alpha &&> below alpha 1 &&> below (1000 * c) T &&> at_most 5000 T &&>
  (FastSmoothing.check_all s q1 q2 q3 T0 S0 c alpha T high (series_length c) ||>
   LongSmoothing.check_all s q1 q2 q3 T0 S0 c alpha T high (series_length c)).

Theorem smoothing_rule s H q1 q2 q3 T0 S0 c alpha T : smoothing_check s H q1 q2 q3 T0 S0 c alpha T = true ->
  forall zeta, buthe_smoothing_corrected zeta -> rh_height zeta (const H) ->
  zero_count zeta (const q1) (const q2) (const q3) -> zero_sum zeta (const T0) (const S0) -> segment_holds s.
Proof.
  unfold smoothing_check. cbv zeta. intros ok zeta cited rh counts low_sum.
  destruct (at_most T0 T ||> _) eqn:side; [|passed ok].
  assert (if at_most T0 T then const T0 <= const T else const T < const T0).
  { clear ok. destruct (at_most T0 T) eqn:high; now read_tests. }
  clear side. generalize dependent (at_most T0 T). intros high ok ?.
  destruct (FastSmoothing.check_all _ _ _ _ _ _ _ _ _ _ _) eqn:fast; passed ok; read_tests.
  - eapply (FastSmoothing.check_sound (const q1) (const q2) (const q3) (const T0) (const S0) (const c) (const alpha) (const T));
      try exact fast; try apply FastSmoothing.C.box_of_in; eauto using rh_lower.
  - eapply (LongSmoothing.check_sound (const q1) (const q2) (const q3) (const T0) (const S0) (const c) (const alpha) (const T));
      try exact ok; try apply LongSmoothing.C.box_of_in; eauto using rh_lower.
Qed.
