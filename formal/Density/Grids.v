(** What both checkers compute: the points of a grid, where a region serves, and the sum S. *)

From Coq Require Import Reals QArith Qround List Psatz.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Density Analysis Formulas Enclosure.
Import ListNotations.

(** A grid as a certificate spells it: v0, n1, v1, n2, v2 and so on. Nothing is proved of [points], since
    the checkers test that each panel starts where the last one ended. *)
Definition grid : Set := list Q.

Fixpoint later_points (a : Q) (stretches : list Q) : list Q :=
  match stretches with
  | n :: b :: rest =>
      map (fun i => Qred (a + (b - a) * (Z.of_nat i # 1) / n)) (seq 1 (Z.to_nat (Qfloor n))) ++ later_points b rest
  | _ => []
  end.

Definition origin (g : grid) : Q := hd 0%Q g.
Definition points (g : grid) : list Q := origin g :: later_points (origin g) (tl g).

Module Grids (V : IntervalOps) (P : Precision V).
Include Enclosure V P.

Section Inputs.
Variable I : inputs.

Definition check_usable : bool :=
  Qle_bool 3 (T0 I) &&> Qle_bool 0 (q1 I) &&> Qle_bool 0 (q2 I) &&> Qle_bool 0 (q3 I) &&> Qle_bool 0 (M I).

Lemma check_usable_sound : check_usable = true -> usable I.
Proof. unfold check_usable, usable. intros e. succeeded e. rationals. tauto. Qed.

Definition reciprocal_box (Tau : V.type) : V.type :=
  (num (S0 I) + (V.inv P.bits (whole 2 * V.pi P.bits) + (num (q1 I) + num (q2 I) + num (q3 I)) / num (T0 I))
                * (Tau + Tau * Tau / whole 2))%box.

Lemma reciprocal_in tau Tau : tau ∈ Tau -> reciprocal_sum I tau ∈ reciprocal_box Tau.
Proof. intros. unfold reciprocal_sum, kappa, reciprocal_box. enclose. Qed.

Definition starts_above (r : region) : Q -> bool :=
  if match exact None (from r) with Some c => Qle_bool c (H I) | None => false end then fun _ => true else
  match log_constant (from r) with
  | Some X => if negb (Qle_bool (H I) 0) &&> surely_le X (iln (num (H I))) then fun _ => true else fun a => surely_le X (num a)
  | None => fun _ => false
  end.

Definition ends_below (r : region) (b : Q) : bool :=
  match to r with
  | Some f => match log_constant f with Some X => surely_le (num b) X | None => false end
  | None => true
  end.

Lemma starts_above_sound r a : starts_above r a = true -> begun I r a.
Proof.
  unfold starts_above, begun. intros e. apply Rmax_Rle. destruct (match exact _ _ with Some _ => _ | None => _ end) eqn:low.
  { right. succeeded low. apply (exact_sound None 0 1) in E as [_ E]; [|easy]. unfold constant. rewrite E. now apply Qle_sound. }
  destruct (log_constant _) eqn:start; [|discriminate]. apply log_constant_sound in start as [pos boxed].
  destruct (negb (Qle_bool (H I) 0) &&> _) eqn:below; [right | left; apply le_exp_of_ln; [assumption | tested]].
  succeeded below. rationals. rewrite <- (exp_ln (H I)) by assumption. apply le_exp_of_ln; [assumption | tested].
Qed.

Lemma ends_below_sound r b : ends_below r b = true -> reaches r (exp b).
Proof.
  unfold ends_below, reaches. intros e. succeeded e; [|trivial]. apply log_constant_sound in E0 as [].
  apply exp_le_of_ln; [assumption | tested].
Qed.

(** A region on the stretch of a grid that it serves. *)
Record jet := { width_box : V.type; slope_box : V.type }.
Record serving := { first : Q; final : Q; jet_at : V.type -> jet }.

Definition sound (c : serving) : Prop :=
  exists r eta', serves I r eta' (first c) (final c) /\
  (forall u U, u ∈ U -> eta r u ∈ width_box (jet_at c U)) /\ (forall u U, u ∈ U -> eta' u ∈ slope_box (jet_at c U)).

Definition serve (us : list Q) (r : region) : list serving :=
  let within := filter (starts_above r) (filter (ends_below r) us) in
  let a := hd 0%Q within in
  let b := last within 0%Q in
  let F := box (width r) in
  let F' := box (derivative (width r)) in
  if starts_above r a &&> ends_below r b &&> convex (width r) a b
  then [{| first := a; final := b; jet_at U := {| width_box := F U V.zero; slope_box := F' U V.zero |} |}]
  else [].

Definition servings (us : list Q) : list serving := flat_map (serve us) (regions I).

Lemma servings_sound us c : In c (servings us) -> sound c.
Proof.
  intros i. apply in_flat_map in i as (r & ir & i). unfold serve in i.
  match type of i with In _ (if ?test then _ else _) => destruct test eqn:ok end; [|destruct i].
  succeeded ok. destruct i as [<-|[]].
  pose proof (fun u U hu => box_in u 1 U _ hu Rlt_0_1 ln_1_in) as encloses.
  exists r, (fun u => value (derivative (width r)) u 1). cbn [first final jet_at width_box slope_box].
  split; [|split; intros; now apply encloses].
  split; [exact ir|]. split; [now apply starts_above_sound|]. split; [now apply ends_below_sound|].
  intros u hu. destruct (convex_sound _ _ _ ok u hu) as (? & ? & ?).
  split; [assumption|]. split; [now apply derivative_sound|]. eexists. split; [now apply derivative_sound | assumption].
Qed.

Definition covers (c : serving) (a b : Q) : bool := Qle_bool (first c) a &&> Qle_bool b (final c).

Lemma covers_sound c a b r eta' : covers c a b = true -> serves I r eta' (first c) (final c) -> serves I r eta' a b.
Proof.
  unfold covers. intros e (ir & lo & hi & convex). succeeded e. rationals.
  split; [exact ir|]. split; [eapply Rle_trans; [exact lo | now apply Rle_max_compat_r, exp_mono]|]. split; [|intros; apply convex; lra].
  apply exp_mono in e. unfold reaches in *. destruct (to r); lra.
Qed.

Definition empties (Delta : V.type) (a b : Q) (c : serving) (at_b : jet) : bool :=
  covers c a b &&> surely_le Delta (width_box at_b) &&> surely_le (slope_box at_b) V.zero.

Lemma empties_sound delta Delta a b c : delta ∈ Delta -> sound c ->
  empties Delta a b c (jet_at c (num b)) = true -> empty I delta a b.
Proof.
  intros hd (r & eta' & s & ? & ?) e. unfold empties in e. succeeded e. pose proof (num_in b).
  exists r, eta'. split; [now apply (covers_sound c) | split; tested].
Qed.

Definition starts_low (u0 : Q) : bool := surely_le (iexp (num u0)) (num (H I)).

Lemma starts_low_sound u0 : starts_low u0 = true -> exp u0 <= H I.
Proof. unfold starts_low. intros. tested. Qed.

End Inputs.
End Grids.
