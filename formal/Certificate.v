(** What a file from `pntcert export --format coq` needs: formulas in the usual notation, the rows of a
    `zero-density` table, and a tactic for each rule. *)

From Coq Require Export Reals QArith List.
From Interval Require Import Float_full Primitive_ops Specific_bigint Specific_ops.
From Pntcert Require Export Density.
From Pntcert Require Import Enclosure CellChecker CurveChecker.
Export ListNotations.

Declare Scope formula_scope.
Delimit Scope formula_scope with formula.
Bind Scope formula_scope with formula.
Coercion Num : Q >-> formula.
Infix "+" := Add : formula_scope.
Infix "-" := Sub : formula_scope.
Infix "*" := Mul : formula_scope.
Infix "/" := Div : formula_scope.
Infix "^" := Pow : formula_scope.
Notation "- f" := (Neg f) : formula_scope.
Arguments Neg f%formula. Arguments Log f%formula. Arguments Exp f%formula. Arguments Sqrt f%formula.
Arguments Add (f g)%formula. Arguments Sub (f g)%formula. Arguments Mul (f g)%formula.
Arguments Div (f g)%formula. Arguments Pow (f g)%formula. Arguments constant f%formula.
Notation u := Letter (only parsing).
Notation sigma := Letter (only parsing).
Notation T := Height (only parsing).
Notation pi := Pi (only parsing).
Notation e := (Exp (Num 1)) (only parsing).
Notation log := Log (only parsing).
Notation exp := Exp (only parsing).
Notation sqrt := Sqrt (only parsing).
Open Scope Q_scope.

(** Each row (sigma, c1, c2) serves up to the next row's sigma, and the last one up to 1. *)
Fixpoint table (start : Q) (rows : list (Q * Q * Q)) : list estimate :=
  match rows with
  | [] => []
  | (least, c1, c2) :: rest =>
      {| low := least; high := match rest with (next, _, _) :: _ => next | [] => 1 end; Td := start;
         count := (c1 * T^(8 * (1 - sigma) / 3) * log(T)^(5 - 2 * sigma) + c2 * log(T)^2)%formula |}
      :: table start rest
  end.

(** Doubles are fifty times as fast. Long numbers take over where doubles overflow, are too short, or
    must see that two numbers are equal. *)
Module Doubles := FloatIntervalFull PrimitiveFloat.
Module DoubleBits <: Precision Doubles.
  Definition bits := PrimitiveFloat.PtoP 53.
  Definition known_convex (f : formula) (a b : Q) := false.
  Lemma known_convex_sound f a b : known_convex f a b = true -> Formulas.convex_on f a b.
  Proof. discriminate. Qed.
End DoubleBits.
Module FastCell := CellChecker Doubles DoubleBits.
Module FastCurve := CurveChecker Doubles DoubleBits.

Module LongFloat := SpecificFloat BigIntRadix2.
Module Long := FloatIntervalFull LongFloat.
Module LongBits <: Precision Long.
  Definition bits := LongFloat.PtoP 100.
  Definition known_convex := FastCell.G.convex.
  Definition known_convex_sound := FastCell.G.convex_sound.
End LongBits.
Module LongCell := CellChecker Long LongBits.
Module LongCurve := CurveChecker Long LongBits.

Theorem cell_check (log_T delta : Q) (left right : Grids.grid) I psi x0 x1 bound slope :
  (if FastCell.check_cell I x0 x1 bound slope log_T delta left right then true
   else LongCell.check_cell I x0 x1 bound slope log_T delta left right) = true ->
  assumptions I psi -> segment psi (constant x0) (constant x1) (constant bound) slope.
Proof.
  destruct (FastCell.check_cell _ _ _ _ _ _ _ _ _) eqn:fast.
  - intros _. exact (FastCell.cell_checked _ _ _ _ _ _ _ _ _ _ fast).
  - apply LongCell.cell_checked.
Qed.

Theorem curve_check (index : nat) (g : Grids.grid) I psi x0 (A B a p q d h : Q) :
  (if FastCurve.check_curve I x0 A B a p q d h index g then true
   else LongCurve.check_curve I x0 A B a p q d h index g) = true ->
  assumptions I psi -> curve psi (constant x0) A B a (Build_shape p q d h).
Proof.
  destruct (FastCurve.check_curve _ _ _ _ _ _ _ _ _ _ _) eqn:fast.
  - intros _. exact (FastCurve.curve_checked _ _ _ _ _ _ _ _ _ _ _ _ fast).
  - apply LongCurve.curve_checked.
Qed.

(** The computation runs once, at Qed. If it gives false, Qed fails. *)
Tactic Notation "by_cell" uconstr(log_T) uconstr(delta) uconstr(left) uconstr(right) :=
  intros psi; refine (cell_check log_T delta left right _ psi _ _ _ _ _); vm_cast_no_check (eq_refl true).
Tactic Notation "by_curve" uconstr(index) uconstr(g) :=
  intros psi; refine (curve_check index g _ psi _ _ _ _ _ _ _ _ _); vm_cast_no_check (eq_refl true).
