(** Enclosures of formulas, over any implementation of CoqInterval's operations. *)

From Coq Require Import Reals QArith Psatz.
From Interval Require Import Xreal Interval.
From Pntcert Require Import ZeroFormula Analysis Formulas.

Module Type Precision (V : IntervalOps).
  Parameter bits : V.precision.
  (** A quicker test that is tried first. Convexity takes many enclosures, but no precise ones. *)
  Parameter known_convex : formula -> Q -> Q -> bool.
  Parameter known_convex_sound : forall f a b, known_convex f a b = true -> convex_on f a b.
End Precision.

Module Enclosure (V : IntervalOps) (P : Precision V).

Definition inside (x : R) (X : V.type) : Prop := contains (V.convert X) (Xreal x).
Infix "∈" := inside (at level 70).

Definition whole := V.fromZ P.bits.
Definition num (c : Q) := V.div P.bits (whole (Qnum c)) (whole (Zpos (Qden c))).
Definition iexp := V.exp P.bits.
Definition iln := V.ln P.bits.
Definition imax X Y := V.meet (V.join X Y) (V.meet (V.upper_extent X) (V.upper_extent Y)).
Definition imin X Y := V.meet (V.join X Y) (V.meet (V.lower_extent X) (V.lower_extent Y)).
Definition ipow X Y := iexp (V.mul P.bits Y (iln X)).

Declare Scope box_scope.
Delimit Scope box_scope with box.
Bind Scope box_scope with V.type.
Infix "+" := (V.add P.bits) : box_scope.
Infix "-" := (V.sub P.bits) : box_scope.
Infix "*" := (V.mul P.bits) : box_scope.
Infix "/" := (V.div P.bits) : box_scope.
Notation "- X" := (V.neg X) : box_scope.

Definition surely_le (X Y : V.type) := match V.sign_large (Y - X)%box with Xeq | Xgt => true | _ => false end.
Definition surely_lt (X Y : V.type) := match V.sign_strict (Y - X)%box with Xgt => true | _ => false end.

Lemma nan_inside x X : contains (V.convert X) Xnan -> x ∈ X.
Proof. unfold inside. now destruct (V.convert X). Qed.

Section Operations.
Variables (x y : R) (X Y : V.type).
Hypothesis (hx : x ∈ X) (hy : y ∈ Y).

Lemma add_in : x + y ∈ (X + Y)%box. Proof. exact (V.add_correct _ _ _ _ _ hx hy). Qed.
Lemma sub_in : x - y ∈ (X - Y)%box. Proof. exact (V.sub_correct _ _ _ _ _ hx hy). Qed.
Lemma mul_in : x * y ∈ (X * Y)%box. Proof. exact (V.mul_correct _ _ _ _ _ hx hy). Qed.
Lemma neg_in : - x ∈ (- X)%box. Proof. exact (V.neg_correct _ _ hx). Qed.
Lemma abs_in : Rabs x ∈ V.abs X. Proof. exact (V.abs_correct _ _ hx). Qed.
Lemma exp_in : exp x ∈ iexp X. Proof. exact (V.exp_correct _ _ _ hx). Qed.

Lemma div_in : x / y ∈ (X / Y)%box.
Proof.
  generalize (V.div_correct P.bits _ _ _ _ hx hy). simpl. unfold Xdiv'. destruct (is_zero y); auto using nan_inside.
Qed.

Lemma inv_in : / x ∈ V.inv P.bits X.
Proof. generalize (V.inv_correct P.bits _ _ hx). simpl. unfold Xinv'. destruct (is_zero x); auto using nan_inside. Qed.

Lemma ln_in : ln x ∈ iln X.
Proof. generalize (V.ln_correct P.bits _ _ hx). simpl. unfold Xln'. destruct (is_positive x); auto using nan_inside. Qed.

Lemma max_in : Rmax x y ∈ imax X Y.
Proof.
  repeat apply V.meet_correct.
  - apply V.join_correct, Rmax_case; auto.
  - apply (V.upper_extent_correct _ _ x hx), Rmax_l.
  - apply (V.upper_extent_correct _ _ y hy), Rmax_r.
Qed.

Lemma min_in : Rmin x y ∈ imin X Y.
Proof.
  repeat apply V.meet_correct.
  - apply V.join_correct, Rmin_case; auto.
  - apply (V.lower_extent_correct _ _ x hx), Rmin_l.
  - apply (V.lower_extent_correct _ _ y hy), Rmin_r.
Qed.

Lemma between_in t : x <= t <= y -> t ∈ V.join X Y.
Proof. apply (contains_connected (V.convert (V.join X Y))); apply V.join_correct; auto. Qed.
End Operations.

Lemma whole_in z : IZR z ∈ whole z.
Proof. apply V.fromZ_correct. Qed.

Lemma num_in (c : Q) : c ∈ num c.
Proof. apply div_in; apply whole_in. Qed.

Lemma zero_in : 0 ∈ V.zero.
Proof. unfold inside. rewrite V.zero_correct. simpl. lra. Qed.

Lemma pow_in x y X Y : x ∈ X -> y ∈ Y -> Rpower x y ∈ ipow X Y.
Proof. intros. now apply exp_in, mul_in, ln_in. Qed.

Lemma le_sound X Y : surely_le X Y = true -> forall x y, x ∈ X -> y ∈ Y -> x <= y.
Proof.
  unfold surely_le. intros e x y hx hy. pose proof (sub_in _ _ _ _ hy hx) as hd.
  pose proof (V.sign_large_correct (Y - X)%box) as s.
  destruct (V.sign_large _); try discriminate; specialize (s _ hd); [injection s | simpl in s]; lra.
Qed.

Lemma lt_sound X Y : surely_lt X Y = true -> forall x y, x ∈ X -> y ∈ Y -> x < y.
Proof.
  unfold surely_lt. intros e x y hx hy. pose proof (sub_in _ _ _ _ hy hx) as hd.
  pose proof (V.sign_strict_correct (Y - X)%box) as s.
  destruct (V.sign_strict _); try discriminate. specialize (s _ hd). simpl in s. lra.
Qed.

(** Shows x ∈ X where X is built as x is. *)
Ltac enclose :=
  lazymatch goal with
  | |- _ ∈ (_ + _)%box => apply add_in; enclose
  | |- _ ∈ (_ - _)%box => apply sub_in; enclose
  | |- _ ∈ (_ * _)%box => apply mul_in; enclose
  | |- _ ∈ (_ / _)%box => apply div_in; enclose
  | |- _ ∈ (- _)%box => apply neg_in; enclose
  | |- _ ∈ V.inv _ _ => apply inv_in; enclose
  | |- _ ∈ V.abs _ => apply abs_in; enclose
  | |- _ ∈ iexp _ => apply exp_in; enclose
  | |- _ ∈ iln _ => apply ln_in; enclose
  | |- _ ∈ ipow _ _ => apply pow_in; enclose
  | |- _ ∈ imax _ _ => apply max_in; enclose
  | |- _ ∈ imin _ _ => apply min_in; enclose
  | |- _ ∈ whole _ => apply whole_in
  | |- _ ∈ num _ => apply num_in
  | |- _ ∈ V.zero => apply zero_in
  | |- _ ∈ V.pi _ => apply V.pi_correct
  | |- _ => solve [eauto 3 with nocore]
  end.

(** Shows an inequality by the test that was passed for it. *)
Ltac tested :=
  match goal with
  | H : surely_le _ _ = true |- _ <= _ => apply (le_sound _ _ H); enclose
  | H : surely_lt _ _ = true |- _ < _ => apply (lt_sound _ _ H); enclose
  end.

(** [box f X Tau] encloses f for a letter in X and log T in Tau. T itself may overflow, so its powers and
    its logarithm come from Tau. The numbers of f are converted once, before X and Tau are given. *)
Definition log_box (f : formula) (F : V.type -> V.type -> V.type) :=
  match f with Height => fun _ Tau => Tau | _ => fun X Tau => iln (F X Tau) end.

Fixpoint box (f : formula) : V.type -> V.type -> V.type :=
  match f with
  | Num c => let C := num c in fun _ _ => C
  | Pi => let C := V.pi P.bits in fun _ _ => C
  | Letter => fun X _ => X
  | Height => fun _ Tau => iexp Tau
  | Neg f => let F := box f in fun X Tau => - F X Tau
  | Log f => log_box f (box f)
  | Exp f => let F := box f in fun X Tau => iexp (F X Tau)
  | Sqrt f => let F := log_box f (box f) in fun X Tau => iexp (V.inv P.bits (whole 2) * F X Tau)
  | Add f g => let F := box f in let G := box g in fun X Tau => F X Tau + G X Tau
  | Sub f g => let F := box f in let G := box g in fun X Tau => F X Tau - G X Tau
  | Mul f g => let F := box f in let G := box g in fun X Tau => F X Tau * G X Tau
  | Div f g => let F := box f in let G := box g in fun X Tau => F X Tau / G X Tau
  | Pow f g => let F := log_box f (box f) in let G := box g in fun X Tau => iexp (G X Tau * F X Tau)
  end%box.

(** X is the invalid interval, or else [def] holds and X holds x. *)
Definition gives (X : V.type) (def : Prop) (x : R) := contains (V.convert X) Xnan \/ def /\ x ∈ X.

Lemma gives_unary op OP X (d d' : Prop) x y : V.extension (Xbind op) OP -> gives X d x ->
  (d -> op x = Xnan \/ d' /\ op x = Xreal y) -> gives (OP X) d' y.
Proof.
  intros ext [hx|[hd hx]] spec; apply ext in hx; simpl in hx; [now left|].
  destruct (spec hd) as [e|[? e]]; rewrite e in hx; [now left | now right].
Qed.

Lemma gives_binary op OP X Y (d1 d2 d : Prop) x y z : V.extension_2 (Xbind2 op) OP -> gives X d1 x -> gives Y d2 y ->
  (d1 -> d2 -> op x y = Xnan \/ d /\ op x y = Xreal z) -> gives (OP X Y) d z.
Proof.
  intros ext [hx|[h1 hx]] [hy|[h2 hy]] spec; pose proof (ext _ _ _ _ hx hy) as hz; simpl in hz; try now left.
  destruct (spec h1 h2) as [e|[? e]]; rewrite e in hz; [now left | now right].
Qed.

Section Box.
Variables (x T : R) (X Tau : V.type).
Hypothesis (hx : x ∈ X) (pos : 0 < T) (hT : ln T ∈ Tau).

Lemma log_box_gives f F : gives (F X Tau) (defined f x T) (value f x T) ->
  gives (log_box f F X Tau) (defined f x T /\ 0 < value f x T) (ln (value f x T)).
Proof.
  intros g. assert (gives (iln (F X Tau)) (defined f x T /\ 0 < value f x T) (ln (value f x T))).
  { apply (gives_unary _ _ _ _ _ _ _ (V.ln_correct _) g). unfold Xln'. destruct (is_positive_spec (value f x T)); auto. }
  destruct f; auto. right. simpl. auto.
Qed.

Lemma box_gives f : gives (box f X Tau) (defined f x T) (value f x T).
Proof.
  induction f; simpl.
  - right. auto using num_in.
  - right. split; [trivial | enclose].
  - now right.
  - right. split; [trivial|]. rewrite <- (exp_ln T pos). enclose.
  - apply (gives_unary _ _ _ _ _ _ _ V.neg_correct IHf). auto.
  - now apply log_box_gives.
  - apply (gives_unary _ _ _ _ _ _ _ (V.exp_correct _) IHf). auto.
  - apply log_box_gives in IHf. eapply (gives_unary _ _ _ (defined f x T /\ 0 < value f x T) _ _ _ (V.exp_correct _)).
    + eapply (gives_binary _ _ _ _ True _ _ (/ 2) _ _ (V.mul_correct _)); [right; split; [trivial | enclose] | exact IHf | auto].
    + intros [? ?]. right. now rewrite <- Rpower_sqrt.
  - apply (gives_binary _ _ _ _ _ _ _ _ _ _ (V.add_correct _) IHf1 IHf2). auto.
  - apply (gives_binary _ _ _ _ _ _ _ _ _ _ (V.sub_correct _) IHf1 IHf2). auto.
  - apply (gives_binary _ _ _ _ _ _ _ _ _ _ (V.mul_correct _) IHf1 IHf2). auto.
  - apply (gives_binary _ _ _ _ _ _ _ _ _ _ (V.div_correct _) IHf1 IHf2).
    unfold Xdiv'. destruct (is_zero_spec (value f2 x T)); auto.
  - apply log_box_gives in IHf1.
    eapply (gives_unary _ _ _ (defined f1 x T /\ defined f2 x T /\ 0 < value f1 x T) _ _ _ (V.exp_correct _)).
    + apply (gives_binary _ _ _ _ _ _ _ _ _ _ (V.mul_correct _) IHf2 IHf1). right. split; [tauto | reflexivity].
    + auto.
Qed.

Lemma box_in f : value f x T ∈ box f X Tau.
Proof. destruct (box_gives f) as [|[]]; auto using nan_inside. Qed.

Lemma box_defined f : V.real (box f X Tau) = true -> defined f x T.
Proof. rewrite V.real_correct. destruct (box_gives f) as [nan|[]]; auto. now destruct (V.convert _). Qed.
End Box.

Lemma ln_1_in : ln 1 ∈ V.zero.
Proof. rewrite ln_1. apply zero_in. Qed.

Definition log_constant (f : formula) : option V.type :=
  let X := box (logarithm f) V.zero V.zero in if V.real X then Some X else None.

Lemma log_constant_sound f X : log_constant f = Some X -> 0 < constant f /\ ln (constant f) ∈ X.
Proof.
  unfold log_constant, constant. intros e. succeeded e. injection e as <-.
  apply (box_defined 0 1 _ _ zero_in Rlt_0_1 ln_1_in), logarithm_sound in E. destruct E as [? ->].
  split; [assumption | apply (box_in 0 1 _ _ zero_in Rlt_0_1 ln_1_in)].
Qed.

(** * Convexity *)

Fixpoint bisect (test : V.type -> bool) (depth : nat) (a b : Q) : bool :=
  if test (V.join (num a) (num b)) then true else
  match depth with
  | O => false
  | S depth => let c := Qred ((a + b) / 2) in bisect test depth a c &&> bisect test depth c b
  end.

Lemma bisect_sound test depth : forall a b, bisect test depth a b = true ->
  forall u, a <= u <= b -> exists U, u ∈ U /\ test U = true.
Proof.
  induction depth as [|depth IH]; cbn [bisect]; intros a b e u hu; destruct (test _) eqn:whole_passes;
    try discriminate; try (eexists; split; [apply (between_in a b); auto using num_in | eassumption]).
  cbv zeta in e. set (c := Qred _) in e. succeeded e.
  destruct (Rle_dec u c); [apply (IH _ _ E) | apply (IH _ _ e)]; lra.
Qed.

Definition convex (f : formula) (a b : Q) : bool :=
  if P.known_convex f a b then true else
  let F := box f in let F' := box (derivative f) in let F'' := box (derivative (derivative f)) in
  bisect (fun U => surely_le V.zero (F'' U V.zero) &&> V.real (F U V.zero) &&> V.real (F' U V.zero)) 60 a b.

Lemma convex_sound f a b : convex f a b = true -> convex_on f a b.
Proof.
  unfold convex. destruct (P.known_convex f a b) eqn:known; [auto using P.known_convex_sound|].
  intros ok u hu. destruct (bisect_sound _ _ _ _ ok u hu) as (U & iu & e). succeeded e.
  pose proof (box_in u 1 U _ iu Rlt_0_1 ln_1_in). pose proof (box_defined u 1 U _ iu Rlt_0_1 ln_1_in).
  repeat split; auto. tested.
Qed.

End Enclosure.
