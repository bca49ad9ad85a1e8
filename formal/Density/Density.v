(** The rules density-cell and density-curve of docs/rules/density.md, in the letters of that page. This file
    holds no proof. Cell.v and Curve.v prove [cell_rule] and [curve_rule], and DensityInputs.v derives
    [assumptions] from the cited results. *)

From Coq Require Import Reals QArith List Relations.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Export Cited ZeroFormula.

(** * The assumptions *)

(** [to = None] is infinity. *)
Record region := { from : formula; to : option formula; width : formula }.
Record estimate := { low : Q; high : Q; Td : Q; count : formula }.
(** Each member of [densities] is one assumption: a single estimate, or the rows of a table. *)
Record inputs := { H : Q; q1 : Q; q2 : Q; q3 : Q; T0 : Q; S0 : Q; M : Q;
                   regions : list region; densities : list (list estimate) }.

Definition eta (r : region) (u : R) : R := value (width r) u 1.
Definition reaches (r : region) (t : R) : Prop :=
  match to r with Some f => t <= constant f | None => True end.

(** What is assumed of a finite list of zeros. Every count is bounded from above only, so any part of
    the zeros of zeta in the upper half-plane meets what all of them do. *)
Record meets (I : inputs) (zs : list zero) : Prop := {
  meets_in_strip : forall z, In z zs -> beta z <= 1 /\ 0 < gamma z;
  meets_rh_height : forall z, In z zs -> gamma z <= H I -> beta z = 1 / 2;
  meets_zero_count : forall t, exp 1 <= t ->
    sum (fun z => less (gamma z) t) zs
    <= t / (2 * PI) * ln (t / (2 * PI * exp 1)) + q1 I * ln t + q2 I * ln (ln t) + q3 I;
  meets_zero_sum : sum (fun z => less (gamma z) (T0 I) / gamma z) zs <= S0 I;
  meets_zero_free_region : forall r z, In r (regions I) -> In z zs ->
    constant (from r) <= gamma z -> reaches r (gamma z) -> defined (width r) (ln (gamma z)) 1 ->
    eta r (ln (gamma z)) <= 1 - beta z;
  meets_density_estimate : forall e sigma T, In e (concat (densities I)) ->
    low e <= sigma <= high e -> Td e <= T -> defined (count e) sigma T ->
    sum (fun z => less sigma (beta z) * less (gamma z) T) zs <= value (count e) sigma T }.

(** The explicit formula. For Chebyshev's psi, take for [zs] the zeros of zeta with 0 < gamma <= T. *)
Definition assumptions (I : inputs) (psi : R -> R) : Prop :=
  forall x T, exp 40 <= x -> Rmax 51 (ln x) < T < (sqrt x - 2) / 2 ->
  exists zs, meets I zs /\ (forall z, In z zs -> gamma z <= T) /\
             Rabs (psi x - x + sum (pair x) zs) <= M I * x * ln x / T.

(** * The conclusions *)

Definition E (psi : R -> R) (x : R) : R := Rabs (psi x - x) / x.

Definition segment (psi : R -> R) (x0 x1 bound slope : R) : Prop :=
  forall x, x0 <= x <= x1 -> E psi x <= bound * exp (- slope * (ln x - ln x0)).

Record shape := { p : R; q : R; d : R; h : R }.
Definition alpha (s : shape) : R := / (1 + p s).
Definition lambda (s : shape) : R := - q s * alpha s.
Definition excess (s : shape) (L : R) : R := (* z on the page *)
  if Rlt_dec 0 (q s) then (q s * q s * alpha s * ln (ln L) + h s) / ln L else 0.
Definition omega_low (s : shape) (L : R) : R := d s * Rpower L (alpha s) * Rpower (ln L) (lambda s).
Definition omega (s : shape) (L : R) : R := omega_low s L * (1 + excess s L).

Definition curve (psi : R -> R) (x0 A B a : R) (s : shape) : Prop :=
  forall x, x0 <= x -> let L := ln x in
  E psi x <= A * Rpower L B * exp (a * omega s L * omega s L / L - omega s L).

(** * The rules *)

Section Rules.
Variable I : inputs.

Definition usable : Prop := 3 <= T0 I /\ 0 <= q1 I /\ 0 <= q2 I /\ 0 <= q3 I /\ 0 <= M I.
Definition kappa : R := / (2 * PI) + (q1 I + q2 I + q3 I) / T0 I.
Definition reciprocal_sum (tau : R) : R := S0 I + kappa * (tau + tau * tau / 2). (* S on the page *)

(** The region holds for the zeros with u >= a that are off the critical line. *)
Definition begun (r : region) (a : R) : Prop := constant (from r) <= Rmax (exp a) (H I).

(** The region serves the panel [a, b], where it is convex and has the derivative [eta']. *)
Definition serves (r : region) (eta' : R -> R) (a b : R) : Prop :=
  In r (regions I) /\ begun r a /\ reaches r (exp b) /\
  forall u, a <= u <= b ->
  defined (width r) u 1 /\ is_derive (eta r) u (eta' u) /\ exists eta'', is_derive eta' u eta'' /\ 0 <= eta''.

Definition empty (delta a b : R) : Prop :=
  exists r eta', serves r eta' a b /\ delta <= eta r b /\ eta' b <= 0.

(** A level is a real number, or [None] for infinity. [under_floor L delta a b w] says that w is at
    most the floor of the panel [a, b]. *)
Inductive under_floor (L delta a b : R) : option R -> Prop :=
  | floor_empty w : empty delta a b -> under_floor L delta a b w
  | floor_height w : w <= a -> under_floor L delta a b (Some w)
  | floor_left w r eta' : serves r eta' a b ->
      w <= a + L * eta r a + Rmin 0 (1 + L * eta' a) * (b - a) -> under_floor L delta a b (Some w)
  | floor_right w r eta' : serves r eta' a b ->
      w <= b + L * eta r b - Rmax 0 (1 + L * eta' b) * (b - a) -> under_floor L delta a b (Some w).

(** n is one of the values of which N~(sigma, tau) is the least. *)
Definition estimated (sigma tau n : R) : Prop :=
  exists e, In e (concat (densities I)) /\ low e <= sigma /\ low e <= high e /\
  let sigma := Rmin sigma (high e) in let T := Rmax (exp tau) (Td e) in
  defined (count e) sigma T /\ n = value (count e) sigma T.

Definition decay (w : option R) : R := match w with Some w => exp (- w) | None => 0 end.
Definition depth (L delta a : R) (w : option R) : R :=
  match w with Some w => Rmin delta ((w - a) / L) | None => delta end.

(** [peeling L delta w a b P]: from the level w, with the panels from a to b left, some run of the loop
    adds P. A turn of the loop is a [descend], unless w' = w, and then a [peel_left] or [peel_right]. *)
Inductive peeling (L delta : R) : option R -> R -> R -> R -> Prop :=
  | finish w a : peeling L delta w a a 0
  | peel_left w a c b P : under_floor L delta a c w -> peeling L delta w c b P -> peeling L delta w a b P
  | peel_right w a c b P : under_floor L delta c b w -> peeling L delta w a c P -> peeling L delta w a b P
  | descend w w' a b n P : decay w <= exp (- w') -> estimated (1 - depth L delta a w) b n ->
      peeling L delta (Some w') a b P -> peeling L delta w a b (P + (exp (- w') - decay w) * n).

(** Checks 2 and 3 of density-cell at the end L, where the segment has the value y. *)
Definition end_holds (log_T delta L1 L y : R) : Prop :=
  exists u0 uK P, exp u0 <= H I /\ log_T < uK /\ peeling L delta None u0 uK P /\
  2 * (P + exp (- delta * L) * reciprocal_sum uK) + M I * L1 * exp (- log_T) <= y.

Definition cell_rule : Prop :=
  forall psi x0 x1 bound slope log_T delta, let L0 := ln x0 in let L1 := ln x1 in
  usable -> 0 < x0 -> 40 <= L0 ->
  ln (Rmax 51 L1) < log_T <= L0 / 2 - 1 -> 0 < delta <= 1 / 2 ->
  end_holds log_T delta L1 L0 bound ->
  end_holds log_T delta L1 L1 (bound * exp (- slope * (L1 - L0))) ->
  assumptions I psi -> segment psi x0 x1 bound slope.

(** The checks of density-curve, by their numbers. *)
Section Curve.
Variables (main : region) (k : R) (s : shape) (L0 A B a C b : R).
Let l0 := ln L0.
Let omega0 := omega s L0.
Let delta := omega0 / L0.
Let mu := Rpower (p s) (p s) / Rpower (1 + p s) (1 + p s).
Let r := if Rle_dec 0 (q s) then alpha s
         else alpha s + Rmin 0 (lambda s * ln l0 + ln (d s) + ln mu / p s) / l0.

Record curve_checks : Prop := {
  signs : 40 <= L0 /\ 0 < d s /\ 0 <= h s /\ 0 <= a /\ 0 <= C /\ 2 <= b;
  monomial : In main (regions I) /\ to main = None /\ forall u, 3 <= u ->
    defined (width main) u 1 /\ eta main u = k * Rpower u (- p s) * Rpower (ln u) (- q s);
  check1 : 0 <= p s <= 1 /\ - p s <= q s <= 1 /\ (p s = 0 -> q s = 0) /\ (q s <= 0 -> h s = 0);
  check2 : 2 * l0 <= omega_low s L0 /\ delta <= 49 / 100;
  check3 : exists u0 uK, exp u0 <= H I /\ 3 <= uK /\ begun main uK /\
    clos_refl_trans R (empty delta) u0 uK;
  check4 : p s = 0 /\ d s <= k \/
    0 < p s /\ 0 < r /\ mu * Rpower (d s) (1 + p s) * Rpower r (q s) <= k /\
    (0 < q s -> h s + q s * (ln (d s) + excess s L0) <= 0);
  check5 : p s = 0 \/
    exists e, In e (concat (densities I)) /\ low e <= 1 - delta /\ 1 <= high e /\ Td e <= exp (omega_low s L0) /\
    forall t tau, 0 <= t <= delta -> omega_low s L0 <= tau ->
    defined (count e) (1 - t) (exp tau) /\ value (count e) (1 - t) (exp tau) <= C * Rpower tau b * exp (a * t * tau);
  check6 : b * (alpha s + Rmax 0 (lambda s) / l0) <= B;
  check7 : 2 * C * Rpower omega0 b + 2 * reciprocal_sum omega0 + 2 * M I * L0 <= A * Rpower L0 B }.
End Curve.

Definition curve_rule : Prop :=
  forall psi main k s x0 A B a C b,
  usable -> 0 < x0 -> curve_checks main k s (ln x0) A B a C b ->
  assumptions I psi -> curve psi x0 A B a s.
End Rules.
