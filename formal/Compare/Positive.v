(** Shows that a sum is positive on a cell of L, which may be unbounded.

    The sum is divided by its largest monomial. The exponent of each monomial that results has a derivative that is
    again a sum, whose sign is sought in the same way. Where it has one, the monomial lies between its values at the
    ends of the cell. This is the argument of Lemma 10 of FKS2. A cell that fails is halved, or sheds [L, 2L]. *)

From Coq Require Import Reals QArith Psatz List Bool.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Analysis Numerics LiSeries Terms Functions Places.
Import ListNotations.
Open Scope R_scope.

Module Prover (V : IntervalOps) (P : Enclosure.Precision V).
Module Import Known := Values V P.

(** Enclosures of the ends of a cell, of L, and of log L. *)
Record cell := { lower : V.type; upper : option V.type; hull : V.type; log_hull : V.type }.
Definition make_cell (A : V.type) (B : option V.type) : cell :=
  let H := match B with Some B => V.join A B | None => V.upper_extent A end in
  {| lower := A; upper := B; hull := H; log_hull := iln H |}.
Definition point (A : V.type) : cell := make_cell A (Some A).

(** Without a right end, b is any number. *)
Definition ends (B : option V.type) (b : R) : Prop := match B with Some B => b ∈ B | None => True end.

Fixpoint ell_box (c : cell) (n : nat) : V.type :=
  match n with O => hull c | 1%nat => log_hull c | S n => iln (ell_box c n) end.

Definition cell_place (c : cell) (X : V.type) : place :=
  Place X (hull c) (fun _ => match upper c with Some B => Li_between (lower c) B | None => V.nai end) (fun _ => V.nai).

Definition rho_box (c : cell) : V.type :=
  if surely_le (whole 32) (hull c) then V.join V.zero two else
  match upper c with
  | Some B => if surely_lt V.zero (lower c) &&> surely_le B (whole 40)
              then V.join (Li_rest_box (lower c)) (Li_rest_box B) / Li_term_box Li_order (hull c) (log_hull c) else V.nai
  | None => V.nai
  end%box.

Definition away (U X : V.type) : V.type := if surely_lt V.zero (V.abs U) then X else V.nai.

Lemma away_in u U x X : u ∈ U -> (u <> 0 -> x ∈ X) -> x ∈ away U X.
Proof.
  intros h k. unfold away. destruct (surely_lt _ _) eqn:pos; [|apply anything].
  assert (0 < Rabs u) by tested. apply k. split_Rabs; lra.
Qed.

Lemma either_way a b x A B : a ∈ A -> b ∈ B -> a <= x <= b \/ b <= x <= a -> x ∈ V.join A B.
Proof. intros ha hb [h|h]; revert h; apply (contains_connected (V.convert (V.join A B))); apply V.join_correct; auto. Qed.

(** The first enclosure serves near 0, and the second elsewhere. *)
Definition exp_ratio_box (U : V.type) : V.type := let E := iexp U in V.meet (V.join one E) (away U ((E - one) / U)).
Definition log_ratio_box (U : V.type) : V.type :=
  if surely_lt V.zero (one + U) then V.meet (V.join one (one / (one + U))) (away U (iln (one + U) / U)) else V.nai.

Lemma exp_ratio_in u U : u ∈ U -> exp_ratio u ∈ exp_ratio_box U.
Proof.
  intros h. apply V.meet_correct.
  - apply (either_way 1 (exp u)); [apply whole_in | enclose |]. pose proof (exp_ratio_spec u) as e.
    pose proof (exp_tangent 0 u). pose proof (exp_ineq1_le u). rewrite exp_0 in *.
    destruct (Rtotal_order u 0) as [|[->|]]; [right; split; nra | | left; split; nra].
    unfold exp_ratio. rewrite exp_0. destruct (Req_EM_T 0 0); lra.
  - apply (away_in u); [assumption|]. intros. unfold exp_ratio, one. destruct (Req_EM_T u 0); [easy | enclose].
Qed.

Lemma log_ratio_in u U : u ∈ U -> log_ratio u ∈ log_ratio_box U.
Proof.
  intros h. unfold log_ratio_box, one. destruct (surely_lt _ _) eqn:pos; [|apply anything]. assert (p : 0 < 1 + u) by tested.
  apply V.meet_correct.
  - apply (either_way 1 (1 / (1 + u))); [enclose .. |]. pose proof (log_ratio_spec u) as e.
    pose proof (ln_tangent _ _ p Rlt_0_1) as high. pose proof (ln_tangent _ _ Rlt_0_1 p) as low. rewrite ln_1 in *.
    destruct (Rtotal_order u 0) as [|[->|]]; [left; split; nra | | right; split; nra].
    unfold log_ratio. destruct (Req_EM_T 0 0); [left|]; lra.
  - apply (away_in u); [assumption|]. intros. unfold log_ratio. destruct (Req_EM_T u 0); [easy | enclose].
Qed.

Fixpoint plain (c : cell) (t : term) : V.type :=
  match t with
  | Nought => V.zero | Plus q t rest => num q * plain c t + plain c rest
  | Ell n => ell_box c n
  | Power Nought => one | Power s => iexp (plain c s) | Times a t => plain c a * plain c t
  | Leaf e => box_at e (cell_place c (if closed e then V.nai else iexp (hull c))) | Rho => rho_box c
  | ExpRatio u => exp_ratio_box (plain c u) | LogRatio u => log_ratio_box (plain c u)
  end%box.

Lemma plain_in A B a b L t : a ∈ A -> ends B b -> a <= L <= b -> val t L ∈ plain (make_cell A B) t.
Proof.
  intros ha hb h. set (c := make_cell A B).
  assert (hl : L ∈ hull c).
  { destruct B; [now apply (between_in a b) | now apply (V.upper_extent_correct _ _ a)]. }
  induction t; cbn [plain val]; try enclose.
  - induction n as [|[]]; [assumption | now apply ln_in ..].
  - destruct t; try enclose. cbn [val]. rewrite exp_0. apply whole_in.
  - apply box_at_in. unfold at_place. rewrite ln_exp. repeat split; [| assumption | | intros; apply anything].
    + cbn [x_box cell_place]. destruct (closed e); [apply anything | enclose].
    + destruct B; [exact (Li_between_in a b L _ _ ha hb h) | apply anything].
  - unfold rho_box. destruct (surely_le _ _) eqn:far.
    + apply (between_in _ _ _ _ zero_in (whole_in 2)), rho_far. tested.
    + destruct B; [|apply anything]. cbn [c make_cell upper lower]. destruct (surely_lt _ _) eqn:pos; [|apply anything].
      destruct (surely_le t _); [|apply anything]. assert (0 < a) by tested. apply div_in; [|now apply Li_term_in].
      apply (between_in _ _ _ _ (Li_rest_in _ _ ha) (Li_rest_in _ _ hb)). split; apply Li_rest_rises; lra.
  - now apply exp_ratio_in.
  - now apply log_ratio_in.
Qed.

(** The exponent of the monomial that is largest at a point. Any choice is sound. *)
Definition largest (at_point : cell) (s : sum) : term :=
  let size '(q, t) := (iln (V.abs (num q)) + plain at_point (exponent t))%box in
  match s with
  | [] => Nought
  | [(_, t)] => exponent t
  | first :: rest =>
    exponent (snd (snd (fold_left (fun best next => let S := size next in if surely_lt (fst best) S then (S, next) else best)
                                  rest (size first, first))))
  end.

(** Long numbers take as long to add as their exponents lie apart, so a term is cut off where it cannot matter. *)
Definition far := whole 500.
Definition exp_or_less (X : V.type) : V.type := if surely_lt (- far) X then iexp X else V.join V.zero (iexp (imax X (- far))).
Definition rough_exp (X : V.type) : V.type :=
  if surely_lt X far then exp_or_less X else V.upper_extent (exp_or_less (imin X far)).

Lemma rough_exp_in x X : x ∈ X -> exp x ∈ rough_exp X.
Proof.
  assert (less : forall x X, x ∈ X -> exp x ∈ exp_or_less X).
  { intros y Y h. unfold exp_or_less, far. destruct (surely_lt _ _); [enclose|].
    apply (between_in 0 (exp (Rmax y (- (500))))); try enclose. split; [left; apply exp_pos | apply exp_mono, Rmax_l]. }
  intros h. unfold rough_exp. destruct (surely_lt _ _); [now apply less|].
  apply (V.upper_extent_correct _ _ (exp (Rmin x 500))); [apply less, min_in, whole_in; assumption | apply exp_mono, Rmin_l].
Qed.

Section Cell.
Variables (D : nat) (c left : cell) (right : option cell).

(** [range] encloses an exponent. *)
Fixpoint term_box (range : term -> V.type) (t : term) : V.type :=
  match t with
  | Plus q t rest => num q * term_box range t + term_box range rest
  | Times a t => term_box range a * term_box range t
  | ExpRatio u => exp_ratio_box (term_box range u) | LogRatio u => log_ratio_box (term_box range u)
  | Power Nought => one | Power s => rough_exp (range s)
  | _ => plain c t
  end%box.

(** Encloses a positive multiple of the sum. *)
Definition multiple (range : term -> V.type) (s : sum) : V.type :=
  let down := negate (unpack (largest left s)) in
  fold_right (fun '(q, t) S => num q * term_box range (shift down t) + S)%box V.zero s.

Definition monotone (from to : V.type -> V.type) (t : term) : V.type :=
  match right with Some right => V.meet (from (plain left t)) (to (plain right t)) | None => from (plain left t) end.

Fixpoint range_of (level : nat) (t : term) : V.type :=
  match level with
  | O => plain c t
  | S level =>
    match derivative D t with
    | Some t' => let slope := multiple (range_of level) t' in
                 if surely_le V.zero slope then monotone V.upper_extent V.lower_extent t
                 else if surely_le slope V.zero then monotone V.lower_extent V.upper_extent t
                 else plain c t
    | None => plain c t
    end
  end.
End Cell.

Section Sound.
Variables (D : nat) (A : V.type) (B : option V.type) (a b : R).
Hypothesis (ha : a ∈ A) (hb : ends B b) (a_deep : deep D a).
Let c := make_cell A B.

Lemma multiple_in left range s L : a <= L <= b -> (forall t, val t L ∈ range t) ->
  exists w, 0 < w /\ w * total s L ∈ multiple c left range s.
Proof.
  intros h hr. unfold multiple. generalize (negate (unpack (largest left s))). intros down.
  assert (each : forall t, val t L ∈ term_box c range t).
  { pose proof (fun t => plain_in A B a b L t ha hb h) as p.
    induction t; cbn [term_box]; try exact (p _); cbn [val]; [enclose | | enclose | now apply exp_ratio_in | now apply log_ratio_in].
    destruct t; try apply rough_exp_in, hr. apply (p (Power Nought)). }
  exists (exp (total down L)). split; [apply exp_pos|]. induction s as [|[q t] rest IH]; cbn [fold_right total].
  - rewrite Rmult_0_r. apply zero_in.
  - replace (_ * _) with (Q2R q * val (shift down t) L + exp (total down L) * total rest L) by (rewrite shift_val; ring).
    enclose.
Qed.

Lemma range_of_in level : forall t L, a <= L <= b -> val t L ∈ range_of D c (point A) (option_map point B) level t.
Proof.
  induction level; intros t L h; pose proof (plain_in A B a b L t ha hb h); cbn [range_of]; [assumption|].
  destruct (derivative D t) as [t'|] eqn:d; [|assumption]. cbv zeta. set (slope := multiple _ _ _ _).
  assert (change : forall u v, a <= u -> u <= v <= b -> exists w y, 0 < w /\ w * y ∈ slope /\ val t v - val t u = y * (v - u)).
  { intros u v hu hv. destruct (mean_value (val t) (total t') u v) as (m & hm & e); [lra | |].
    - intros y hy. apply (derivative_sound D); [apply (deep_later D a); [assumption | lra] | assumption].
    - assert (inner : a <= m <= b) by lra.
      destruct (multiple_in (point A) _ t' m inner (fun t => IHlevel t m inner)) as (w & ? & ?). now exists w, (total t' m). }
  destruct (change a L) as (w1 & y1 & ? & i1 & ?), (change L b) as (w2 & y2 & ? & i2 & ?); try lra.
  pose proof (plain_in A (Some A) a a a t ha ha ltac:(lra)) as at_a.
  assert (at_b : forall B', B = Some B' -> val t b ∈ plain (point B') t).
  { intros B' e. pose proof hb as hb'. rewrite e in hb'. apply (plain_in B' (Some B') b b); trivial; lra. }
  unfold monotone. destruct (surely_le V.zero slope) eqn:up; [|destruct (surely_le slope V.zero) eqn:down; [|assumption]].
  - apply (le_sound _ _ up _ _ zero_in) in i1, i2. assert (0 <= y1 /\ 0 <= y2) as [] by (split; nra).
    pose proof (V.upper_extent_correct _ (val t L) _ at_a ltac:(nra)). destruct B; [|assumption].
    apply V.meet_correct; [assumption|]. apply (V.lower_extent_correct _ _ _ (at_b _ eq_refl)). nra.
  - apply (fun i => le_sound _ _ down _ _ i zero_in) in i1. apply (fun i => le_sound _ _ down _ _ i zero_in) in i2.
    assert (y1 <= 0 /\ y2 <= 0) as [] by (split; nra).
    pose proof (V.lower_extent_correct _ (val t L) _ at_a ltac:(nra)). destruct B; [|assumption].
    apply V.meet_correct; [assumption|]. apply (V.upper_extent_correct _ _ _ (at_b _ eq_refl)). nra.
Qed.
End Sound.

Definition sum_box (D level : nat) (s : sum) (A : V.type) (B : option V.type) : V.type :=
  let c := make_cell A B in let left := point A in multiple c left (range_of D c left (option_map point B) level) s.
Definition at_once (D level : nat) (s : sum) (A : V.type) (B : option V.type) : bool := surely_lt V.zero (sum_box D level s A B).

(** Lemma 10 takes one level. A product of powers of L and log L inside an exponential takes two more. *)
Definition levels := 3%nat.

(** [Some false] says that the sum is negative at a point, so that more precision would not help. *)
Fixpoint halving (depth D : nat) (s : sum) (A : V.type) (B : option V.type) : option bool :=
  if at_once D levels s A B then Some true else
  match depth with
  | O => None
  | S depth =>
    let M := match B with Some B => (A + B) / two | None => A + V.abs A end%box in let middle := sum_box D 0 s M (Some M) in
    if surely_lt V.zero middle
    then match halving depth D s A (Some M) with Some true => halving depth D s M B | failure => failure end
    else if surely_lt middle V.zero then Some false else None
  end.

Lemma at_once_sound D level s A B a b L : at_once D level s A B = true ->
  a ∈ A -> ends B b -> deep D a -> a <= L <= b -> 0 < total s L.
Proof.
  intros ok ha hb da h.
  destruct (multiple_in A B a b ha hb (point A) _ s L h (fun t => range_of_in D A B a b ha hb da level t L h)) as (w & ? & i).
  apply (lt_sound _ _ ok _ _ zero_in) in i. nra.
Qed.

Lemma halving_sound D s L depth : forall A B a b, halving depth D s A B = Some true ->
  a ∈ A -> ends B b -> deep D a -> a <= L <= b -> 0 < total s L.
Proof.
  induction depth; intros A B a b ok; cbn [halving] in ok;
    (destruct (at_once D levels s A B) eqn:once; [exact (at_once_sound _ _ _ _ _ _ _ _ once)|]); [discriminate|].
  intros ha hb da h. cbv zeta in ok. set (M := match B with Some _ => _ | None => _ end) in ok.
  assert (exists m, m ∈ M /\ a <= m) as (m & hm & ?).
  { unfold M, two. destruct B; [exists ((a + b) / 2) | exists (a + Rabs a)]; cbn in hb;
      (split; [enclose | pose proof (Rabs_pos a); lra]). }
  clearbody M. destruct (surely_lt V.zero _); [|now destruct (surely_lt _ _)].
  destruct (halving depth D s A (Some M)) as [[]|] eqn:first; try discriminate.
  destruct (Rle_dec L m); [apply (IHdepth _ _ a m first) | apply (IHdepth _ _ m b ok)]; eauto using deep_later; lra.
Qed.

(** How many of L, log L and log log L are positive. *)
Fixpoint depth_of (most : nat) (A : V.type) : nat :=
  match most with O => O | S most => if surely_lt V.zero A then S (depth_of most (iln A)) else O end.

Lemma depth_of_deep most : forall a A, a ∈ A -> deep (depth_of most A) a.
Proof.
  induction most; intros a A h n; cbn [depth_of]; [lia|]. destruct (surely_lt _ _) eqn:pos; [|lia].
  destruct n; [cbn; intros; tested|]. intros hn.
  replace (ell (S n) a) with (ell n (ln a)) by (clear; induction n; cbn in *; congruence).
  apply (IHmost _ _ (ln_in _ _ h)). lia.
Qed.

Definition deepest_halving := 120%nat.

(** L runs from [from] to [to]. *)
Definition positive_on (from : expr) (to : option expr) (D : nat) (s : sum) : option bool :=
  let A := box_of from in let B := option_map box_of to in
  let negative X := surely_lt (sum_box D 0 s X (Some X)) V.zero in
  if negative A ||> match B with Some B => negative B | None => false end then Some false else halving deepest_halving D s A B.

Theorem positive_on_sound from to D s L : positive_on from to D s = Some true -> deep D (const from) ->
  const from <= L -> match to with Some to => L <= const to | None => True end -> 0 < total s L.
Proof.
  unfold positive_on. generalize deepest_halving. intros depth. cbv zeta.
  destruct (if surely_lt _ _ then true else _); [discriminate|]. intros ok da lo hi. pose proof (box_of_in 0 from) as ha. destruct to as [to|].
  - exact (halving_sound _ _ _ _ _ _ _ _ ok ha (box_of_in 0 to) da (conj lo hi)).
  - exact (halving_sound _ _ _ _ _ _ _ L ok ha I da (conj lo (Rle_refl L))).
Qed.

Definition depth_at (from : expr) : nat := depth_of 3 (box_of from).
Lemma depth_at_deep from : deep (depth_at from) (const from).
Proof. apply depth_of_deep, box_of_in. Qed.
End Prover.

Module FastProver := Prover Doubles DoubleBits.
Module SlowProver := Prover Long LongBits.
