(** The functions of which the theorems speak. This file holds no proof. [prime] is that of Coq's standard
    library, and [RInt] is Coquelicot's Riemann integral. *)

From Coq Require Import Reals ZArith Znumtheory List.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** f(1) + ... + f(n), and the sum of f(n) over 1 <= n <= x. [Int_part] is the floor. *)
Fixpoint sum_first (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S m => sum_first m f + f n end.
Definition sum_upto (x : R) (f : nat -> R) : R := sum_first (Z.to_nat (Int_part x)) f.

(** The sum of f(p) over the primes p <= x. *)
Definition sum_primes (x : R) (f : R -> R) : R :=
  sum_upto x (fun n => if prime_dec (Z.of_nat n) then f (INR n) else 0).

Definition prime_pi (x : R) : R := sum_primes x (fun p => 1).
Definition theta (x : R) : R := sum_primes x ln.
(** log p for each prime power p^k <= x. Such a k is at most x. *)
Definition psi (x : R) : R :=
  sum_primes x (fun p => sum_upto x (fun k => if Rle_dec (p ^ k) x then ln p else 0)).

Definition Li (x : R) : R := RInt (fun t => / ln t) 2 x.
(** The first term is the principal value of the integral from 0 to 2, folded about the pole t = 1. *)
Definition li (x : R) : R := RInt (fun u => / ln (1 - u) + / ln (1 + u)) 0 1 + Li x.

Definition E_psi (x : R) : R := Rabs (psi x - x) / x.
Definition E_theta (x : R) : R := Rabs (theta x - x) / x.
Definition E_pi (x : R) : R := Rabs (prime_pi x - Li x) / (x / ln x).

(** Each row (from, eps) says that E(x) <= eps for all x >= from. *)
Definition table_of (E : R -> R) (rows : list (R * R)) : Prop :=
  forall from eps x, In (from, eps) rows -> from <= x -> E x <= eps.
