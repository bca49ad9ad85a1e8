(** The checkers of the rules by slices draw the line where tests/certs/rules/zeros/slices_test.cpp does. *)

From Coq Require Import Reals QArith List.
From Pntcert Require Import Facts ZetaRules.
Import ListNotations.

Notation accepts check := (check = true).
Notation refuses check := (check = false).
Ltac run := repeat apply conj; match goal with |- _ = ?answer => vm_cast_no_check (eq_refl answer) end.

Definition carlson (low : Q) :=
  Estimate (EDec low) 1 3000000000000 (17 * EPow ET (8 * (1 - EX) / 3) * EPow (ELn ET) (5 - 2 * EX) + 2 * EPowN (ELn ET) 2).
Definition inputs (low : Q) (r : region_input) :=
  Inputs 3000000000000 (EDec 0.10076) (EDec 0.2446) (EDec 8.08344) 1000000 (EDec 11.3993199147) (EDec 6.431) [r] [carlson low].
Definition everywhere := Region (From 3).

Definition power (A stated : Q) (r : region_input) (depths : list Q) :=
  density_power_check (From (EExp 200)) (AtMost (EError Psi) (EDec stated * EPow EX (- EDec 0.125))) (inputs 0.5 r) A depths.
Definition fine := [0.125; 10; 0.2]%Q.

Goal accepts (power 0.04367439 0.04367439 (everywhere (1 / 8)) fine). Proof. run. Qed.
Goal refuses (power 0.04367438 0.04367438 (everywhere (1 / 8)) fine) /\
     refuses (power 1 0.04 (everywhere (1 / 8)) fine) /\ (* the statement is not the bound that is checked *)
     refuses (power 1 1 (everywhere (EDec 0.1249)) fine) /\
     refuses (power 1 1 (Region (From 3100000000000) (1 / 8)) fine) /\
     refuses (power 1 1 (Region (Between 3 (EPowN 10 99)) (1 / 8)) fine) /\
     refuses (power 1e9 1e9 (everywhere (1 / 8)) [0.125; 1; 0.1349]%Q) /\
     refuses (power 1e99 1e99 (everywhere (1 / 8)) [0.125; 1; 0.33]%Q). (* a rate above 1 *) Proof. run. Qed.

Definition interval (log_h log_T first : Q) :=
  density_interval_check (EExp 5000) (EExp 5010) (inputs 0.9 (everywhere (1 / (EDec 5.558691 * EX)))) log_h log_T
    [28; 1; 40; 14; 54]%Q [first; 12; 0.0045; 11; 0.01]%Q.

Goal accepts (interval (-41.642907) 53 0.0033). Proof. run. Qed.
Goal refuses (interval (-41.642908) 53 0.0033) /\ refuses (interval 0.01 53 0.0033) /\ refuses (interval (-1) 8.519 0.0033) /\
     refuses (interval (-40) 54 0.0033) /\ refuses (interval (-40) 53 0.00334). (* these two leave a panel that is not empty *)
Proof. run. Qed.

Definition tail (width : expr) (kappa : Q) (d : option SliceChecker.inner_data) :=
  density_interval_tail_check (EExp 20000) (inputs 0.9 (everywhere width)) 0.01 kappa [0.002; 2; 0.0106]%Q d.
Definition littlewood := tail (ELn EX / (EDec 21.233 * EX)).

Goal accepts (littlewood 0.0108 (Some (Inner 0 266.5 2.8 3))) /\ accepts (tail (EDec 0.002) 0.0108 None). Proof. run. Qed.
Goal refuses (littlewood 0.0108 (Some (Inner 0 266.51 2.8 3))) /\
     refuses (littlewood 0.0106 (Some (Inner 0 19.1 2.8 3))) /\
     refuses (littlewood 0.0108 (Some (Inner 0 18.9 2.8 3))) /\ (* these three understate the growth of the count *)
     refuses (littlewood 0.0108 (Some (Inner 0 19.1 2.7 3))) /\
     refuses (littlewood 0.0108 (Some (Inner 0 19.1 2.8 2.9))) /\
     refuses (littlewood 0.0108 None) /\
     refuses (tail (1 / EX) 0.0108 (Some (Inner 0 19.1 2.8 3))). (* a classical region *) Proof. run. Qed.
