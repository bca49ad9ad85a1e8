(** The cited results on the zeros of zeta, one proposition each. This file holds no proof, and is meant to be
    read beside the sources, which docs/formal.md lists. *)

From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Definitions.
Open Scope R_scope.

(** * The zeros

    Zeta itself is not defined. [rho 0], [rho 1], ... stand for its zeros beta + i gamma with gamma > 0, by height
    and each as often as its multiplicity, and [zeros_to T] is N(T), the number of those with gamma <= T. *)

Record zero := { beta : R; gamma : R }.

Record zeros := {
  rho : nat -> zero;
  zeros_to : R -> nat;
  counted : forall n T, (n < zeros_to T)%nat <-> gamma (rho n) <= T;
  in_strip : forall n, beta (rho n) <= 1 /\ 0 < gamma (rho n) }.

Definition sum (f : zero -> R) (zs : list zero) : R := fold_right (fun z s => f z + s) 0 zs.
Definition less (a b : R) : R := if Rlt_dec a b then 1 else 0.

(** x^rho/rho plus its conjugate. *)
Definition pair (x : R) (z : zero) : R :=
  let x_to_rho : C := (Rpower x (beta z) * cos (gamma z * ln x), Rpower x (beta z) * sin (gamma z * ln x)) in
  2 * Re (Cdiv x_to_rho (beta z, gamma z)).

(** * Buthe's kernel, and Logan's function *)

Definition I0 (z : R) : R := Series (fun k => (z ^ 2 / 4) ^ k / INR (fact k) ^ 2).
Definition kernel (c t : R) : R := c * I0 (c * sqrt (1 - t ^ 2)) / (2 * sinh c).
Definition kernel_mass (c alpha : R) : R := RInt (kernel c) alpha 1. (* mu *)
Definition kernel_moment (c alpha : R) : R := RInt (fun t => (t - alpha) * kernel c t) alpha 1. (* |nu| *)
Definition sinhc (z : R) : R := if Req_EM_T z 0 then 1 else sinh z / z.
Definition logan (c T t : R) : R := c / sinh c * sinhc (c * sqrt (1 - (t / T) ^ 2)).

Section Cited.
Variable zeta : zeros.

Definition up_to (T : R) : list zero := map (rho zeta) (seq 0 (zeros_to zeta T)).

(** * Where the zeros lie *)

Definition rh_height (H : R) : Prop := forall z, In z (up_to H) -> beta z = 1 / 2.

Definition riemann_hypothesis : Prop := forall n, beta (rho zeta n) = 1 / 2.

Definition zero_count (q1 q2 q3 : R) : Prop :=
  forall T, exp 1 <= T ->
  Rabs (INR (zeros_to zeta T) - T / (2 * PI) * ln (T / (2 * PI * exp 1))) <= q1 * ln T + q2 * ln (ln T) + q3.

Definition zero_sum (T0 S0 : R) : Prop := sum (fun z => less (gamma z) T0 / gamma z) (up_to T0) <= S0.

(** [width] is a function of u = log gamma. *)
Definition zero_free_region (from : R) (to : Rbar) (width : R -> R) : Prop :=
  forall n, let z := rho zeta n in from <= gamma z -> Rbar_le (gamma z) to -> width (ln (gamma z)) <= 1 - beta z.

(** N(sigma, T) counts beta > sigma and gamma < T, which is the least that a source can mean by it. *)
Definition density_estimate (low high Td : R) (count : R -> R -> R) : Prop :=
  forall sigma T, low <= sigma <= high -> Td <= T ->
  sum (fun z => less sigma (beta z) * less (gamma z) T) (up_to T) <= count sigma T.

(** Each row (sigma, c1, c2) serves up to the next row's sigma, and the last one up to 1. *)
Fixpoint zero_density (Td : R) (rows : list (R * R * R)) : Prop :=
  match rows with
  | nil => True
  | (low, c1, c2) :: rest =>
      density_estimate low (match rest with (next, _, _) :: _ => next | nil => 1 end) Td
        (fun sigma T => c1 * Rpower T (8 * (1 - sigma) / 3) * Rpower (ln T) (5 - 2 * sigma) + c2 * ln T ^ 2)
      /\ zero_density Td rest
  end.

(** * From the zeros to psi *)

(** Cully-Hugill and Johnston, Theorem 1.2. *)
Definition explicit_formula (M : R) : Prop :=
  forall x T, exp 40 <= x -> Rmax 51 (ln x) < T < (sqrt x - 2) / 2 ->
  Rabs (psi x - x + sum (pair x) (up_to T)) <= M * x * ln x / T.

(** Chirre and Helfgott, Corollary 1.2, as far as it speaks of psi. *)
Definition chirre_helfgott : Prop :=
  forall x T, 10 ^ 7 <= T -> Rmax T (10 ^ 9) < x -> rh_height T ->
  let C := ln (T / (2 * PI)) ^ 2 / (2 * PI) - ln (T / (2 * PI)) / (6 * PI) in
  Rabs (psi x - x * (PI / T) * (cosh (PI / T) / sinh (PI / T))) <= PI * x / (T - 1) + C * sqrt x.

(** Buthe's Theorem 1, as corrected in Bhattacharjee's Theorem 7. *)
Definition buthe_smoothing_corrected : Prop :=
  forall c eps alpha x0 x,
  let T := c / eps in let nu := kernel_moment c alpha in
  let B0 := eps * exp (- eps) * x0 * nu / (2 * kernel_mass c alpha) in
  0 < eps < 1 / 1000 -> 3 <= c -> 5000 <= T -> 100 <= x0 -> 0 <= alpha < 1 -> 1 < B0 < exp eps * x0 ->
  rh_height T -> exp (eps * alpha) * x0 <= x ->
  let E1 := exp (2 * eps) * ln (exp eps * x0)
            * (2 * eps * nu / ln B0 + 2.01 * eps / sqrt x0 + ln (ln (2 * x0 ^ 2)) / (2 * x0))
            + exp (eps * alpha) - 1 in
  let E2 := 0.16 * (1 + 3 / x0) * exp (0.71 * sqrt (c * eps)) / sinh c
            * (ln (T / PI) * (ln c + 2) + 18.75 * eps * ln T + 1) in
  let E3 := 2 * (/ sqrt x0 + / x0) * sum (fun z => logan c T (gamma z) / gamma z) (up_to T) + 1.92 / x0 in
  Rabs (psi x - x) <= x * exp (eps * alpha) * (E1 + E2 + E3).
End Cited.
