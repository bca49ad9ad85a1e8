(** The comparison and the rules on the primes accept what is true, and say false when it is just false. The extreme
    values are from mpmath, with a sieve in Python. *)

From Coq Require Import Reals QArith List.
From Pntcert Require Import Numerics Compare Walk.
Import ListNotations.

Open Scope Q_scope.
Notation accepts check := (check = true).
Notation refuses check := (check = false).
Ltac run := cbv zeta; repeat apply conj; match goal with |- _ = ?answer => vm_cast_no_check (eq_refl answer) end.

Notation x := EX. Notation L := (ELn EX).
Notation pi := (EValue PrimePi). Notation theta := (EValue Theta). Notation psi := (EValue Psi).

(** In this file a decimal is an expression. *)
Definition literal (n : Number.number) : option expr :=
  let read i f e := Some (EDec (inject_Z (Z.of_int (Decimal.app_int i f)) * 10 ^ (e - Z.of_nat (Decimal.nb_digits f)))%Q) in
  match n with
  | Number.Decimal (Decimal.Decimal i f) => read i f 0%Z
  | Number.Decimal (Decimal.DecimalExp i f e) => read i f (Z.of_int e)
  | _ => None
  end.
Definition unprinted (e : expr) : option Number.number := None.
Number Notation expr literal unprinted : expr_scope.

Definition logs (L0 L1 : expr) := Between (EExp L0) (EExp L1).
Definition given r premise claim := compare_check r claim [(r, premise)].
Definition plainly r claim := compare_check r claim [].
Definition E_le f (g : expr) := AtMost (EError f) g.
Definition curve (A B C R : expr) := (A * EPow (L / R) B * EExp (- C * ESqrt (L / R)))%E.
Definition flat f r (eps : expr) := segment_statement (Segment f r eps 0).

Example ranges : let claim := E_le Psi 1 in
  accepts (compare_check (logs 10 20) claim [(logs 10 20, claim)]) /\
  refuses (compare_check (logs 9 20) claim [(logs 10 20, claim)]) /\
  refuses (compare_check (logs 10 21) claim [(logs 10 20, claim)]) /\
  refuses (compare_check (From 100) claim [(logs 1 20, claim)]) /\
  refuses (plainly (logs 10 20) claim) /\ refuses (plainly (From 0) (Less 0 x)) /\ refuses (plainly (From 1) (Less 0 L)).
Proof. run. Qed.

Example another_function : refuses (given (From 2) (E_le Psi 1) (E_le Theta 2)) /\
  refuses (given (From 2) (E_le Theta 1) (E_le PrimePi 9)).
Proof. run. Qed.

Example strictness : let r := From 2 in
  accepts (given r (Less theta x) (Less theta x)) /\ accepts (given r (Less theta x) (AtMost theta x)) /\
  refuses (given r (AtMost theta x) (Less theta x)) /\ accepts (given r (AtMost theta x) (Less theta (1.001 * x))) /\
  accepts (plainly r (AtMost x x)) /\ refuses (plainly r (Less x x)).
Proof. run. Qed.

Example sides : let r := Between 1427 1e19 in let Buthe := Both (Less (0.05 * ESqrt x) (x - theta)) (AtMost (x - theta) (1.95 * ESqrt x)) in
  accepts (given r Buthe (AtMost (EAbs (theta - x)) (1.95 * ESqrt x))) /\
  refuses (given r Buthe (Less (EAbs (theta - x)) (1.95 * ESqrt x))) /\
  refuses (given r (Less theta x) (E_le Theta 9)) /\ refuses (given r (Less theta x) (Less (x / 2) theta)) /\
  accepts (given r Buthe (Less (0.05 * ESqrt x) (EAbs (theta - x)))) /\
  refuses (given r Buthe (Less (0.051 * ESqrt x) (EAbs (theta - x)))) /\
  refuses (given r Buthe (Both (Less theta x) (Less (x - ESqrt x) theta))) /\
  refuses (given r Buthe (AtMost (- theta) (- x))).
Proof. run. Qed.

(** 0.94/sqrt(11) = 0.28342066390309... *)
Example relaxing : let r := Between 11 1e19 in let Buthe := [(r, AtMost (EAbs (psi - x)) (0.94 * ESqrt x))] in
  accepts (relax_check (Segment Psi r 0.283420663904 0.5) Buthe) /\
  refuses (relax_check (Segment Psi r 0.283420663903 0.5) Buthe) /\
  refuses (relax_check (Segment Psi r 0.283420664 0.500000001) Buthe) /\ refuses (relax_check (Segment Psi r x 0.5) Buthe).
Proof. run. Qed.

(** exp(-L/40) exp(sqrt(L)) is e^10 = 22026.46579480671... at L = 400, inside the cell, and less elsewhere. *)
Example inner_maximum : let line := E_le Psi (EPow x (-1 / 40)) in
  accepts (given (logs 300 600) line (E_le Psi (22026.4658 * EExp (- ESqrt L)))) /\
  refuses (given (logs 300 600) line (E_le Psi (22026.4657 * EExp (- ESqrt L)))) /\
  refuses (given (From 2) line (E_le Psi (22026.4657 * EExp (- ESqrt L)))).
Proof. run. Qed.

(** exp(-10^4) = 1.13548386531...e-4343, and exp(-1000) = 5.0759588975...e-435. *)
Example below_doubles : let r := logs 99000000 100000000 in let claim := E_le Psi (EExp (- ESqrt L)) in
  accepts (given r (E_le Psi (1.135483865 / EPowN 10 4343)) claim) /\
  refuses (given r (E_le Psi (1.135483866 / EPowN 10 4343)) claim) /\
  accepts (given (logs 990000 1000000) (E_le Psi (5.075958897 / EInt (10 ^ 435))) claim) /\
  refuses (given (logs 990000 1000000) (E_le Psi (5.075958898 / EInt (10 ^ 435))) claim).
Proof. run. Qed.

Example lemma_10 : let r := From (EExp 100) in let known := E_le Psi (curve 121.096 1.5 2 5.5666305) in
  accepts (given r known known) /\ accepts (given r known (E_le Psi (curve 121.0961 1.5 2 5.5666305))) /\
  accepts (given r known (E_le Psi (curve 15.14 1.5 1 1.391657625))) /\
  refuses (given r known (E_le Psi (curve 15.13 1.5 1 1.391657625))) /\
  accepts (given r known (E_le Psi (121.096 * EPow L 1.5 / EPow 5.5666305 1.5 * EExp (- ESqrt (4 * L) / ESqrt 5.5666305)))) /\
  refuses (given r known (E_le Psi (curve 121.0959 1.5 2 5.5666305))) /\
  refuses (given r known (E_le Psi (curve 1000 1.4 2 5.5666305))) /\
  refuses (given r known (E_le Psi (curve 1000 2 2.0001 5.5666305))) /\
  refuses (given r (flat Psi r 1e-20) (E_le Psi (1 / ELn L / EPowN L 2))).
Proof. run. Qed.

(** Li(x) = x/L (1 + 1/L + 2/L^2 + ...), and x/(L - 1) = x/L (1 + 1/L + 1/L^2 + ...). *)
Example expansion_of_Li : let r := From (EExp 40) in let known := E_le PrimePi (EPow x (-1 / 3)) in
  accepts (given r known (AtMost (x / (L - 1)) pi)) /\ refuses (given r known (AtMost pi (x / (L - 1)))) /\
  accepts (given r known (AtMost (x / L * (1 + 1 / L + 2 / EPowN L 2)) pi)) /\
  refuses (given r known (AtMost (x / L * (1 + 1 / L + 2.001 / EPowN L 2)) pi)) /\
  accepts (given r known (Less pi (x / (L - 1.03)))) /\ refuses (given r known (Less pi (x / (L - 1.02)))).
Proof. run. Qed.

(** li(e^10) - e^10/9 = 44.8438879...; it rises from there. *)
Example values_of_li :
  accepts (plainly (From (EExp 10)) (Less (x / (L - 1) + 44.84) (Eli x))) /\
  refuses (plainly (From (EExp 10)) (Less (x / (L - 1) + 44.85) (Eli x))) /\
  accepts (plainly (From 2) (Less (ELi x + 1.0451637) (Eli x))) /\
  refuses (plainly (From 2) (Less (ELi x + 1.0451638) (Eli x))).
Proof. run. Qed.

Example poles_and_signs :
  refuses (plainly (From 2) (Less 0 (1 / (L - 1)))) /\ accepts (plainly (From 3) (Less 0 (1 / (L - 1)))) /\
  accepts (plainly (Between 2 2.7) (Less (1 / (L - 1)) 0)) /\ refuses (plainly (From 2) (Less 0 (ELn L))) /\
  refuses (plainly (Between 2 2.7) (AtMost (ESqrt (EPowN (L - 1) 2)) (L - 1))) /\
  refuses (given (From 2) (AtMost pi x) (AtMost ((L - 3) * pi) ((L - 3) * x))).
Proof. run. Qed.

Example functions_of_sums : let r := From 20 in
  accepts (plainly r (Less (ELn (x + 1)) (L + 1 / x * 1.0001))) /\
  refuses (plainly r (Less (ELn (x + 1)) (L + 1 / x * 0.9))) /\
  accepts (plainly r (Less (ESqrt (L + 1)) (ESqrt L + 0.51 / ESqrt L))) /\
  refuses (plainly r (Less (ESqrt (L + 1)) (ESqrt L + 0.4 / ESqrt L))) /\
  accepts (plainly r (Less (EExp (L / (L + 10))) 2.72)) /\ refuses (plainly r (Less (EExp (L / (L + 10))) 2.71)) /\
  accepts (plainly r (Less (1 + 0.99 / L) (EExp (1 / L)))) /\ refuses (plainly r (Less (1 + 1.01 / L) (EExp (1 / L)))).
Proof. run. Qed.

Example rows : let table : list (expr * expr) := [(EExp 10, EDec 0.01); (EExp 30, EDec 0.001)] in
  let check f r g := rows_check f table r g in
  accepts (check Psi (logs 10 30) (Segment Psi (logs 10 30) 0.01 0)) /\
  refuses (check Psi (logs 10 31) (Segment Psi (logs 10 31) 0.01 0)) /\
  accepts (check Psi (logs 10 40) (Segment Psi (logs 10 40) 0.01 0.116)) /\
  refuses (check Psi (logs 10 40) (Segment Psi (logs 10 40) 0.01 0.115)) /\
  refuses (check Psi (logs 10 30) (Segment Psi (logs 10 30) 0.01 (-0.001))) /\
  refuses (check Theta (logs 10 30) (Segment Psi (logs 10 30) 0.01 0)) /\
  accepts (check Psi (From (EExp 30)) (Segment Psi (From 2) 0.001 0)) /\
  refuses (check Psi (From (EExp 30)) (Segment Psi (From 2) 0.0011 0)) /\
  refuses (check Psi (From (EExp 30)) (Segment Psi (logs 10 40) 0.001 0)).
Proof. run. Qed.

(** * The primes *)

Definition is_near f (at_x value : expr) := primes_check (Between at_x at_x) (Less (EAbs (EValue f - value)) 0.000001).

(** The windows of the sieve end at the multiples of 32768. 65536 is a prime power, and 65537 a prime. *)
Example values : accepts (is_near PrimePi 1 0) /\ accepts (is_near PrimePi 2 1) /\ accepts (is_near PrimePi 32768 3512) /\
  accepts (is_near PrimePi 65536.5 6542) /\ accepts (is_near PrimePi 65537 6543) /\ refuses (is_near PrimePi 65537 6542) /\
  accepts (is_near Psi 65535 65465.7073178) /\ accepts (is_near Psi 65536 65466.400465) /\
  accepts (is_near Theta 100000 99685.3892686) /\ accepts (is_near Psi 100000 100051.5640257).
Proof. run. Qed.

(** psi(x)/x is greatest at 113, where it is 1.0388205776... *)
Example value_at_a_jump :
  accepts (primes_check (Between 2 3000) (Less psi (1.03882058 * x))) /\
  refuses (primes_check (Between 100 130) (Less psi (1.03882057 * x))) /\
  refuses (primes_check (Between 110 113) (Less psi (1.03882057 * x))) /\
  refuses (primes_check (Between 113 114) (Less psi (1.03882057 * x))) /\
  accepts (primes_check (Between 2 112.999) (Less psi (1.03882057 * x))) /\
  accepts (primes_check (Between 113.001 114) (Less psi (1.03882057 * x))).
Proof. run. Qed.

(** It fails just below the prime 5393, and at no whole number near it. *)
Example limit_at_a_jump : let claim := AtMost (x / (L - 1)) pi in
  accepts (primes_check (Between 5393 6000) claim) /\ refuses (primes_check (Between 5392.999 6000) claim).
Proof. run. Qed.

Example inside_a_stair : let claim := Less 0 (EAbs (x - 120.5) - 0.001 + pi - 30) in
  refuses (primes_check (Between 113 126) claim) /\ accepts (primes_check (Between 113 120) claim).
Proof. run. Qed.

(** li(10^5) - pi(10^5) = 37.80900105..., and E_pi(2) = 0.34657359... *)
Example with_Li : let at_end := Between 100000 100000 in
  accepts (primes_check at_end (Less (Eli x - pi) 37.8090012)) /\
  refuses (primes_check at_end (Less (Eli x - pi) 37.809001)) /\
  accepts (primes_check (Between 2 13) (E_le PrimePi 0.3465736)) /\
  refuses (primes_check (Between 2 13) (E_le PrimePi 0.346)).
Proof. run. Qed.

Example beyond_the_rule : refuses (primes_check (From 2) (AtMost pi x)) /\
  refuses (primes_check (Between 2 1e10) (AtMost pi x)) /\
  refuses (primes_check (Between (-1) 5) (Less (-2) x)) /\ refuses (primes_check (Between 2 5) (Less psi theta)) /\
  refuses (primes_check (Between 2 5) (Less 0 (1 / (x - 3.5)))) /\
  refuses (primes_check (Between 2 5) (Both (AtMost pi x) (AtMost x pi))).
Proof. run. Qed.

(** The discrepancy at e^8 is -0.008746542825949... *)
Example anchor : accepts (anchor_check (EExp 8) 0.00874654282595) /\ refuses (anchor_check (EExp 8) 0.00874654282594) /\
  refuses (anchor_check (EExp 30) 1).
Proof. run. Qed.
