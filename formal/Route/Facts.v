(** What the steps of a certificate establish, as in docs/rules/format.md.

    The facts are data, so that a rule can compute with them. Their meanings unfold to ordinary real notation:
    [holds_on r s] is convertible with the statement of an exported theorem or hypothesis.

    A rule is one lemma, [NAME_check arguments = true -> premises -> conclusion]. *)

From Coq Require Import Reals QArith List.
From Pntcert Require Export Definitions.
Open Scope R_scope.

Inductive prime_function := Psi | Theta | PrimePi.

Definition value_of (f : prime_function) : R -> R :=
  match f with Psi => psi | Theta => theta | PrimePi => prime_pi end.
Definition error_of (f : prime_function) : R -> R :=
  match f with Psi => E_psi | Theta => E_theta | PrimePi => E_pi end.

(** [EInt] and [EDec] are what Coq makes of the literals 2 and 9.2211. *)
Inductive expr :=
  | EX | EInt (z : Z) | EDec (q : Q) | EPi
  | EValue (f : prime_function) | EError (f : prime_function)
  | ENeg (a : expr) | EAbs (a : expr) | ELn (a : expr) | EExp (a : expr) | ESqrt (a : expr)
  | ELi (a : expr) | Eli (a : expr)
  | EAdd (a b : expr) | ESub (a b : expr) | EMul (a b : expr) | EDiv (a b : expr)
  | EPow (a b : expr) | EPowN (a : expr) (n : nat)
  | EMax (a b : expr) | EMin (a b : expr).

Fixpoint eval (e : expr) (x : R) : R :=
  match e with
  | EX => x | EInt z => IZR z | EDec q => Q2R q | EPi => PI
  | EValue f => value_of f x | EError f => error_of f x
  | ENeg a => - eval a x | EAbs a => Rabs (eval a x)
  | ELn a => ln (eval a x) | EExp a => exp (eval a x) | ESqrt a => sqrt (eval a x)
  | ELi a => Li (eval a x) | Eli a => li (eval a x)
  | EAdd a b => eval a x + eval b x | ESub a b => eval a x - eval b x
  | EMul a b => eval a x * eval b x | EDiv a b => eval a x / eval b x
  | EPow a b => Rpower (eval a x) (eval b x) | EPowN a n => eval a x ^ n
  | EMax a b => Rmax (eval a x) (eval b x) | EMin a b => Rmin (eval a x) (eval b x)
  end.

(** The value of a point, a bound or any other expression without x. *)
Notation const e := (eval e 0).

Declare Scope expr_scope.
Delimit Scope expr_scope with E.
Bind Scope expr_scope with expr.
Definition whole_of (e : expr) : option Z := match e with EInt z => Some z | _ => None end.
Number Notation expr EInt whole_of : expr_scope.
Infix "+" := EAdd : expr_scope.
Infix "-" := ESub : expr_scope.
Infix "*" := EMul : expr_scope.
Infix "/" := EDiv : expr_scope.
Notation "- a" := (ENeg a) : expr_scope.
Arguments ENeg a%E. Arguments EAbs a%E. Arguments ELn a%E. Arguments EExp a%E. Arguments ESqrt a%E.
Arguments ELi a%E. Arguments Eli a%E. Arguments EPowN a%E n%nat. Arguments eval e%E x%R.
Arguments EAdd (a b)%E. Arguments ESub (a b)%E. Arguments EMul (a b)%E. Arguments EDiv (a b)%E.
Arguments EPow (a b)%E. Arguments EMax (a b)%E. Arguments EMin (a b)%E.

(** * Ranges, with their ends *)

Inductive range := Between (a b : expr) | From (a : expr).
Definition start (r : range) : expr := match r with Between a _ | From a => a end.
Definition within (r : range) (x : R) : Prop :=
  match r with Between a b => const a <= x <= const b | From a => const a <= x end.
Definition before_end (r : range) (x : R) : Prop :=
  match r with Between _ b => x < const b | From _ => True end.

(** * Inequalities. A chain a < b <= c is [Both (Less a b) (AtMost b c)]. *)

Inductive statement := AtMost (a b : expr) | Less (a b : expr) | Both (s t : statement).
Fixpoint holds (s : statement) (x : R) : Prop :=
  match s with
  | AtMost a b => eval a x <= eval b x
  | Less a b => eval a x < eval b x
  | Both s t => holds s x /\ holds t x
  end.
Definition holds_on (r : range) (s : statement) : Prop := forall x, within r x -> holds s x.

(** * Segments *)

Record segment := Segment { about : prime_function; over : range; bound : expr; slope : Q }.
(** Its value at log x = L. *)
Definition height (s : segment) (L : R) : R :=
  const (bound s) * exp (- Q2R (slope s) * (L - ln (const (start (over s))))).
Definition segment_holds (s : segment) : Prop :=
  forall x, within (over s) x -> error_of (about s) x <= height s (ln x).

(** * Anchors *)

Definition discrepancy (x : R) : R := (prime_pi x - Li x) * ln x / x - (theta x - x) / x.
Definition anchor_holds (x D : expr) : Prop := Rabs (discrepancy (const x)) <= const D.

(** * Tables *)

Definition table_holds (f : prime_function) (rows : list (expr * expr)) : Prop :=
  table_of (error_of f) (map (fun row => (const (fst row), const (snd row))) rows).
(** The table holds on the range less its right end. *)
Definition rows_hold (f : prime_function) (rows : list (expr * expr)) (r : range) : Prop :=
  forall from eps x, In (from, eps) rows -> const from <= x -> within r x -> before_end r x ->
  error_of f x <= const eps.
