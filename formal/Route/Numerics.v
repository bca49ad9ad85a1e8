(** Decides inequalities between expressions without x. A rule builds the two sides as expressions, and tests
    them with [at_most] or [below]. In its proof, [read_tests] turns the tests into inequalities on reals. *)

From Coq Require Import Reals QArith Psatz Bool.
From Interval Require Import Xreal Interval Float_full Primitive_ops Specific_bigint Specific_ops.
From Pntcert Require Formulas Enclosure.
From Pntcert Require Export Facts Exact.
Open Scope R_scope.

Module Constants (V : IntervalOps) (P : Enclosure.Precision V).
Module Export Boxes := Enclosure.Enclosure V P.

(** Long numbers are added by lining up their digits, which takes minutes for 1 + exp(-10^8). So a term that
    is negligible beside the other is first widened to the size at which it becomes so. *)
Definition negligible := let tiny := V.power_int P.bits (whole 2) (-300) in V.join (- tiny)%box tiny.
Definition beside (X Y : V.type) : V.type := let B := (X * negligible)%box in if V.subset Y B then B else Y.
Definition sum_of (X Y : V.type) : V.type := (beside Y X + beside X Y)%box.

Lemma sum_of_in x y X Y : x ∈ X -> y ∈ Y -> x + y ∈ sum_of X Y.
Proof.
  intros hx hy. apply add_in; unfold beside; cbv zeta; destruct (V.subset _ _) eqn:part; auto;
    eapply V.subset_correct; eassumption.
Qed.

Fixpoint box_of (e : expr) : V.type :=
  match e with
  | EInt z => whole z
  | EDec q => num q
  | EPi => V.pi P.bits
  | ENeg a => - box_of a
  | EAbs a => V.abs (box_of a)
  | ELn a => iln (box_of a)
  | EExp a => iexp (box_of a)
  | ESqrt a => V.sqrt P.bits (box_of a)
  | EAdd a b => sum_of (box_of a) (box_of b)
  | ESub a b => sum_of (box_of a) (- box_of b)
  | EMul a b => box_of a * box_of b
  | EDiv a b => box_of a / box_of b
  | EPow a b => ipow (box_of a) (box_of b)
  | EPowN a n => V.power_int P.bits (box_of a) (Z.of_nat n)
  | EMax a b => imax (box_of a) (box_of b)
  | EMin a b => imin (box_of a) (box_of b)
  | _ => V.nai
  end%box.

Lemma box_of_in x e : eval e x ∈ box_of e.
Proof.
  induction e; cbn [box_of eval]; try enclose; try (unfold inside; now rewrite V.nai_correct).
  - exact (V.sqrt_correct _ _ _ IHe).
  - now apply sum_of_in.
  - now apply sum_of_in, neg_in.
  - generalize (V.power_int_correct P.bits (Z.of_nat n) _ _ IHe). destruct n; [trivial|].
    cbn. now rewrite SuccNat2Pos.id_succ.
Qed.

(** [Some false] says that more precision would not help. *)
Definition compare (a b : expr) : option bool :=
  match V.sign_strict (box_of (b - a)) with Xgt => Some true | Xlt => Some false | _ => None end.

Lemma compare_sound a b : compare a b = Some true -> const a < const b.
Proof.
  unfold compare. intros h. pose proof (V.sign_strict_correct (box_of (b - a))) as sign. passed h.
  specialize (sign _ (box_of_in 0 _)). cbn in sign. lra.
Qed.
End Constants.

(** Doubles are fifty times as fast. Long numbers take over where doubles overflow or are too short. *)
Module Doubles := FloatIntervalFull PrimitiveFloat.
Module DoubleBits <: Enclosure.Precision Doubles.
  Definition bits := PrimitiveFloat.PtoP 53.
  Definition known_convex (f : ZeroFormula.formula) (a b : Q) := false.
  Lemma known_convex_sound f a b : known_convex f a b = true -> Formulas.convex_on f a b.
  Proof. discriminate. Qed.
End DoubleBits.
Module Fast := Constants Doubles DoubleBits.

Module LongFloat := SpecificFloat BigIntRadix2.
Module Long := FloatIntervalFull LongFloat.
Module LongBits <: Enclosure.Precision Long.
  Definition bits := LongFloat.PtoP 100.
  Definition known_convex := DoubleBits.known_convex.
  Definition known_convex_sound := DoubleBits.known_convex_sound.
End LongBits.
Module Slow := Constants Long LongBits.

Definition below (a b : expr) : bool :=
  match Fast.compare a b with
  | Some answer => answer
  | None => match Slow.compare a b with Some answer => answer | None => false end
  end.

Lemma below_sound a b : below a b = true -> const a < const b.
Proof. unfold below. intros h. passed h; subst; auto using Fast.compare_sound, Slow.compare_sound. Qed.

Definition at_most (a b : expr) : bool :=
  same_expr a b ||>
  match Fast.compare a b with
  | Some answer => answer
  | None => match rational a, rational b with Some p, Some q => Qle_bool p q | _, _ => below a b end
  end.

Lemma at_most_sound a b : at_most a b = true -> const a <= const b.
Proof.
  unfold at_most. intros h. passed h; subst; auto using Req_le, same_expr_sound, Rlt_le, Fast.compare_sound, below_sound.
  erewrite !rational_sound by eassumption. now apply Qle_real.
Qed.

(** The order of two points, or of any numbers that may be huge or tiny. Equal points need not be spelled alike. *)
Definition in_order (a b : expr) : bool :=
  same_expr a b ||>
  match rational a, rational b with
  | Some p, Some q => Qle_bool p q
  | _, _ => if plainly_positive a && plainly_positive b then at_most (log_of a) (log_of b) else at_most a b
  end.

Lemma in_order_sound a b : in_order a b = true -> const a <= const b.
Proof.
  assert (logs : plainly_positive a && plainly_positive b = true -> at_most (log_of a) (log_of b) = true -> const a <= const b).
  { intros [pa pb]%andb_prop h%at_most_sound. rewrite !log_of_eval in h. apply Rnot_lt_le. intros g.
    apply ln_increasing in g; [lra | now apply plainly_positive_sound]. }
  unfold in_order. intros h. passed h; auto using Req_le, same_expr_sound, at_most_sound.
  erewrite !rational_sound by eassumption. now apply Qle_real.
Qed.

Definition same_point (a b : expr) : bool := in_order a b &&> in_order b a.
Lemma same_point_sound a b : same_point a b = true -> const a = const b.
Proof. unfold same_point. intros h. passed h. apply Rle_antisym; now apply in_order_sound. Qed.

Definition part_of (r s : range) : bool :=
  in_order (start s) (start r) &&>
  match r, s with _, From _ => true | Between _ b, Between _ c => in_order b c | From _, Between _ _ => false end.
Lemma part_of_sound r s : part_of r s = true -> forall x, within r x -> within s x.
Proof.
  unfold part_of. intros h x. passed h; apply in_order_sound in E; try apply in_order_sound in h; cbn in *; lra.
Qed.

(** The value of a segment at log x = L, as an expression. *)
Definition height_at (s : segment) (L : expr) : expr :=
  bound s * EExp (- EDec (slope s) * (L - log_of (start (over s)))).
Lemma height_at_eval s L : const (height_at s L) = height s (const L).
Proof. cbn. now rewrite log_of_eval. Qed.

Global Opaque below at_most in_order same_point part_of height_at log_of.

Ltac read_tests :=
  repeat match goal with
  | H : below _ _ = true |- _ => apply below_sound in H
  | H : at_most _ _ = true |- _ => apply at_most_sound in H
  | H : in_order _ _ = true |- _ => apply in_order_sound in H
  | H : same_point _ _ = true |- _ => apply same_point_sound in H
  | H : same_function _ _ = true |- _ => apply same_function_sound in H
  | H : plainly_positive _ = true |- _ => apply (plainly_positive_sound 0) in H
  | H : part_of _ _ = true |- _ => generalize (part_of_sound _ _ H); clear H; intro H
  end;
  cbn [eval] in *; rewrite ?height_at_eval in *; cbn [eval] in *; rewrite ?log_of_eval in *.
