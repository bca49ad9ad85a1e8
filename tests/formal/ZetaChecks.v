(** Each checker of the rules on the zeros accepts a step that the auditor accepts, and says false when one
    thing in it is wrong. *)

From Coq Require Import Reals QArith List.
From Pntcert Require Import Facts ZetaRules.
Import ListNotations.

Notation accepts check := (check = true).
Notation refuses check := (check = false).
Ltac run := repeat apply conj; match goal with |- _ = ?answer => vm_cast_no_check (eq_refl answer) end.

Definition cell (f : prime_function) (L0 L1 : expr) (y slope : Q) := Segment f (Between (EExp L0) (EExp L1)) (EDec y) slope.
Definition verified : expr := 3000175332800.

Module ThetaSegment.
  Definition psi_cell := cell Psi 64 128 3.650878986e-12 0.009158381719.
  Definition low (slope : Q) := Segment Psi (Between 11 (EPowN 10 19)) (EDec 0.283420664) slope.
  Definition high (from : expr) := Segment Psi (From from) (EDec 1.918760228e-8) 0.
  Definition roots := [low 0.5; high (EPowN 10 19)].
  Definition good := cell Theta 64 128 3.663543449e-12 0.009212489185.

  Goal accepts (theta_segment_check good psi_cell roots) /\
       accepts (theta_segment_check good psi_cell (rev roots)) /\
       accepts (theta_segment_check (cell Theta 64 128 3.6685e-12 0.009) psi_cell []). Proof. run. Qed.

  Goal refuses (theta_segment_check (cell Theta 64 128 3.663543e-12 0.009) psi_cell roots) /\ (* the left end *)
       refuses (theta_segment_check (cell Theta 64 128 3.663543449e-12 0.00921249) psi_cell roots) /\ (* the right end *)
       refuses (theta_segment_check (cell Theta 64 129 1 0) psi_cell roots) /\ (* past the premise *)
       refuses (theta_segment_check (cell PrimePi 64 128 1 0) psi_cell roots) /\
       refuses (theta_segment_check (cell Theta 64 128 1 0) good roots) /\ (* a premise on theta *)
       refuses (theta_segment_check good psi_cell []) /\ (* Chebyshev's bound is weaker *)
       refuses (theta_segment_check good psi_cell [low 0.5]) /\ (* the roots end too soon *)
       refuses (theta_segment_check good psi_cell [low 0.5; high (EPowN 10 19 + 1)]) /\ (* they leave a gap *)
       refuses (theta_segment_check good psi_cell [low 0.49; high (EPowN 10 19)]) /\
       refuses (theta_segment_check (cell Theta 64 128 1 0) psi_cell [low (-1); high (EPowN 10 19)]) /\
       refuses (theta_segment_check (Segment Theta (From (EExp 64)) 1 0.1) (high (EExp 64)) []). Proof. run. Qed.
End ThetaSegment.

Module ChirreHelfgott.
  Definition good := cell Psi 60 63 1.168388815e-11 0.4094730843.

  Goal accepts (chirre_helfgott_check good verified verified) /\
       accepts (chirre_helfgott_rh_check (Segment Psi (From (EExp 200)) (EDec 3.15e-20) 0) (EPowN 10 20)). Proof. run. Qed.

  Goal refuses (chirre_helfgott_check (cell Psi 60 63 1.168388e-11 0.4) verified verified) /\
       refuses (chirre_helfgott_check (cell Psi 60 63 1.168388815e-11 0.409474) verified verified) /\
       refuses (chirre_helfgott_check (cell Theta 60 63 1 0) verified verified) /\
       refuses (chirre_helfgott_check good (verified - 1) verified) /\ (* T > H *)
       refuses (chirre_helfgott_check (cell Psi 60 63 1 0) verified 9999999) /\
       refuses (chirre_helfgott_check (cell Psi 28 63 1 0) verified verified) /\ (* x < T *)
       refuses (chirre_helfgott_rh_check (Segment Psi (From (EPowN 10 9)) 1 0) (EPowN 10 7)). Proof. run. Qed.
End ChirreHelfgott.

Module Smoothing.
  Definition check (s : segment) (T0 c alpha T : expr) :=
    smoothing_check s verified (EDec 0.10076) (EDec 0.2446) (EDec 8.08344) T0 (EDec 11.3993199147) c alpha T.
  Definition tuned (s : segment) := check s 1000000 (EDec 34.957) (EDec 0.097) verified.
  Definition loose := check (cell Psi 64 128 1000 0).

  Goal accepts (tuned (cell Psi 64 128 3.650878986e-12 0.009158381719)) /\
       accepts (tuned (Segment Psi (From (EExp 64)) (EDec 3.650878986e-12) 0)) /\
       accepts (loose 1000000 3 0 5000) /\ accepts (loose 1000000 30 (EDec 0.99) 1000000). Proof. run. Qed.

  Goal refuses (tuned (cell Psi 64 128 3.650878e-12 0)) /\
       refuses (tuned (cell Psi 64 128 3.650878986e-12 0.00915839)) /\
       refuses (tuned (Segment Psi (From (EExp 64)) 1 0.001)) /\
       refuses (tuned (cell Theta 64 128 1 0)) /\
       refuses (tuned (cell Psi 20 128 1000 0)) /\ (* B0 < 1 *)
       refuses (loose 6 30 0 1000000) /\ (* T0 < 2 pi *)
       refuses (loose 1000000 (EDec 2.99) 0 5000) /\
       refuses (loose 1000000 3 (- EDec 0.01) 5000) /\
       refuses (loose 1000000 3 1 5000) /\
       refuses (loose 1000000 3 0 4999) /\
       refuses (loose 1000000 30 0 30000) /\ (* epsilon = 0.001 *)
       refuses (loose 1000000 30 0 (verified + 1)). Proof. run. Qed.
End Smoothing.

Module Density.
  Definition rows := Rows 3000000000000
    [(EDec 0.97, EDec 16.2805, EDec 2.3287); (EDec 0.98, EDec 16.8481, EDec 2.2481); (EDec 0.99, EDec 17.4194, EDec 2.1675)].
  Definition inputs (H : expr) :=
    Inputs H (EDec 0.10076) (EDec 0.2446) (EDec 8.08344) 1000000 (EDec 11.3993199147) (EDec 6.431).
  Definition classical (from : expr) := Region (From from) (1 / (EDec 5.558691 * EX)).
  Definition usual := inputs verified [classical 3] [rows].

  Definition on_cell (s : segment) (I : zero_inputs) := density_cell_check s I 61.5 0.0228558
    [28.7296; 22; 29.6347; 41; 31.8472; 13; 32.8676; 15; 34.4038; 18; 37.5875; 9; 41.8855; 3; 49.3087; 1; 62]%Q
    [28.7296; 4; 29.958; 6; 32.5887; 1; 32.8676; 4; 35.5987; 3; 39.0064; 1; 43.5945; 1; 51.255; 1; 62]%Q.
  Definition good := cell Psi 2575 3180 6.280808206e-14 0.006102018937.

  Goal accepts (on_cell good usual) /\ accepts (on_cell good (inputs verified [classical verified] [rows])). Proof. run. Qed.
  Goal refuses (on_cell (cell Psi 2575 3180 6.28e-14 0) usual) /\
       refuses (on_cell good (inputs verified [classical (verified + 1)] [rows])) /\
       refuses (on_cell (cell Theta 2575 3180 1 0) usual) /\
       refuses (on_cell (Segment Psi (From (EExp 2575)) 1 0) usual) /\
       refuses (on_cell good (inputs 2900000000000 [classical 3] [rows])) /\ (* the grid starts above H *)
       refuses (on_cell good (inputs verified [classical 3] [])). Proof. run. Qed.

  Definition steep := Region (From 3) (1 / (EDec 53.989 * EPow EX (2 / 3) * EPow (ELn EX) (1 / 3))).
  Definition L := ELn EX.
  Definition omega := (EDec 0.1982767669 * EPow L (EDec 0.6) * EPow (ELn L) (- EDec 0.2)
                       * (1 + (1 / 15 * ELn (ELn L) + EDec 0.530297) / ELn L))%E.
  Definition curve (f : prime_function) (A : Q) (B : expr) :=
    AtMost (EError f) (EDec A * EPow L B * EExp (EDec 2.667 * EPowN omega 2 / L - omega)).
  Definition on_tail (st : statement) (A : Q) := density_curve_check (From (EExp 1000000000000)) st
    (inputs verified [steep] [rows]) A 1.8 2.667 (2 # 3) (1 # 3) 0.1982767669 0.530297 0 [28.7296]%Q.

  Goal accepts (on_tail (curve Psi 0.04518 (9 / 5)) 0.04518). Proof. run. Qed.
  Goal refuses (on_tail (curve Psi 0.045 (9 / 5)) 0.045) /\
       refuses (on_tail (curve Psi 0.045 (9 / 5)) 0.04518) /\ (* the statement is not the curve that is checked *)
       refuses (on_tail (curve Psi 0.04518 (8 / 5)) 0.04518) /\
       refuses (on_tail (curve Theta 0.04518 (9 / 5)) 0.04518). Proof. run. Qed.

  (** What the rules take as inputs is, by computation alone, the cited statements in ordinary notation. *)
  Goal forall zeta, inputs_hold zeta (inputs verified [classical 3] [Estimate (EDec 0.9) 1 3 (2 * EPow ET (1 - EX) * EPowN (ELn ET) 2)]) ->
    zero_free_region zeta 3 Rbar.p_infty (fun u => 1 / (5.558691 * u)) /\
    density_estimate zeta 0.9 1 3 (fun sigma T => 2 * Rpower T (1 - sigma) * ln T ^ 2).
  Proof. intros zeta (_ & _ & _ & _ & [region _] & [estimate _]). exact (conj region estimate). Qed.
End Density.
