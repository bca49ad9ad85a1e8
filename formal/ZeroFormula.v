(** The formulas of zero-free regions and density estimates. *)

From Coq Require Import Reals QArith.
Open Scope R_scope.
Coercion Q2R : Q >-> R.

(** [Letter] is u in a region and sigma in an estimate, and [Height] is T. *)

Inductive formula :=
  | Num (q : Q) | Pi | Letter | Height
  | Neg (f : formula) | Log (f : formula) | Exp (f : formula) | Sqrt (f : formula)
  | Add (f g : formula) | Sub (f g : formula) | Mul (f g : formula) | Div (f g : formula)
  | Pow (f g : formula).

Fixpoint value (f : formula) (x T : R) : R :=
  match f with
  | Num q => q | Pi => PI | Letter => x | Height => T
  | Neg f => - value f x T
  | Log f => ln (value f x T)
  | Exp f => exp (value f x T)
  | Sqrt f => sqrt (value f x T)
  | Add f g => value f x T + value g x T
  | Sub f g => value f x T - value g x T
  | Mul f g => value f x T * value g x T
  | Div f g => value f x T / value g x T
  | Pow f g => Rpower (value f x T) (value g x T)
  end.

Fixpoint defined (f : formula) (x T : R) : Prop :=
  match f with
  | Num _ | Pi | Letter | Height => True
  | Neg f | Exp f => defined f x T
  | Log f | Sqrt f => defined f x T /\ 0 < value f x T
  | Add f g | Sub f g | Mul f g => defined f x T /\ defined g x T
  | Div f g => defined f x T /\ defined g x T /\ value g x T <> 0
  | Pow f g => defined f x T /\ defined g x T /\ 0 < value f x T
  end.

Definition constant (f : formula) : R := value f 0 1.
