(** Each checker of the passage from theta to pi, and of the cover, accepts a step that the auditor accepts, and
    says false when one thing in it is wrong. The values of functions are from mpmath. *)

From Coq Require Import Reals QArith List.
From Pntcert Require Import Numerics Cover Anchors ThetaToPi Dawson Theorem3 Remark16 Proposition13 CellIntegral Theorem6.
Import ListNotations.

Open Scope Q_scope.
Notation accepts check := (check = true).
Notation refuses check := (check = false).
Ltac run := repeat split; vm_compute; reflexivity.

Definition logs (L0 L1 : expr) := Between (EExp L0) (EExp L1).
Definition near (value : Q) (e : expr) := below (EAbs (e / EDec value - 1)) (EDec 1e-13).

Example points : accepts (same_point (EPowN 10 19) (1 * EInt (Z.pow_pos 10 19))) /\
  accepts (same_point (EExp 20000) (EPow (EExp 1) 20000)) /\ refuses (in_order (EExp 100000001) (EExp 100000000)) /\
  refuses (below (EExp 8) (EExp 8)) /\ accepts (below (EExp (-100000000) + 1) (EDec 1.00000000000000000001)) /\
  refuses (at_most 0 (ELn 0)) /\ refuses (at_most EX 1).
Proof. run. Qed.

Example cover : accepts (covers [logs 1 8; logs 7 50; From (EExp 50)] (From 3)) /\
  refuses (covers [logs 1 8; logs 7 50; From (EExp 50)] (From 2)) /\ refuses (covers [logs 1 8; From (EExp 50)] (From 3)) /\
  refuses (covers [logs 1 8; logs 7 50] (From 3)) /\ refuses (covers [logs 1 8] (logs 1 9)) /\ refuses (covers [] (logs 1 1)).
Proof. run. Qed.

Example table_row : let rows := [(EExp 10, EDec 0.01); (EExp 30, EDec 0.001)] in
  accepts (table_row_check (logs 30 40) (EDec 0.001) rows 1) /\ refuses (table_row_check (logs 29 40) (EDec 0.001) rows 1) /\
  refuses (table_row_check (logs 30 40) (EDec 0.001) rows 0) /\ refuses (table_row_check (logs 30 40) (EDec 0.001) rows 2).
Proof. run. Qed.

Example anchors : let s f := Segment f (logs 10 30) (EDec 0.01) 0 in
  accepts (crude_anchor_check (EExp 8) 16) /\ refuses (crude_anchor_check (EExp 8) (EDec 15.99)) /\ refuses (crude_anchor_check 1 16) /\
  accepts (anchor_from_segments_check (EExp 20) (EDec 0.0201) (s PrimePi) (s Theta)) /\
  refuses (anchor_from_segments_check (EExp 20) (EDec 0.0199) (s PrimePi) (s Theta)) /\
  refuses (anchor_from_segments_check (EExp 31) (EDec 0.0201) (s PrimePi) (s Theta)) /\
  refuses (anchor_from_segments_check (EExp 20) (EDec 0.0201) (s PrimePi) (s Psi)).
Proof. run. Qed.

Example sloped_cell : let r := logs 8192 10000 in let D := EDec 3.51436624e-31 in
  let s f := Segment f r (EDec 2.802006262e-27) 0.00433622933 in
  accepts (theta_to_pi_check r (EExp 8192) D (s Theta) (EDec 2.802357702e-27) 0.004336230882) /\
  refuses (theta_to_pi_check r (EExp 8192) D (s Theta) (EDec 2.80235769e-27) 0.00433623) /\
  refuses (theta_to_pi_check r (EExp 8192) D (s Theta) (EDec 2.802357702e-27) 0.0043362309) /\
  refuses (theta_to_pi_check r (EExp 8191) D (s Theta) (EDec 2.802357702e-27) 0.004336230882) /\
  refuses (theta_to_pi_check r (EExp 8192) D (s Psi) (EDec 2.802357702e-27) 0.004336230882) /\
  refuses (theta_to_pi_check (logs 8192 10001) (EExp 8192) D (s Theta) 1 0) /\
  accepts (carry_check r (EExp 8192) D (s Theta) (EDec 1.352674342e-34) (EExp 10000)) /\
  refuses (carry_check r (EExp 8192) D (s Theta) (EDec 1.35267433e-34) (EExp 10000)) /\
  refuses (carry_check r (EExp 8192) D (Segment Theta r 1 1) 1 (EExp 10000)).
Proof. run. Qed.

Example dawson_values : accepts (near 0.53807950691276841914 (dawson_bound 1)) /\
  accepts (near 0.05654133823962313062 (dawson_bound (EDec 8.9))) /\ accepts (near 0.055283007527002596901 (dawson_bound (EDec 9.1))) /\
  accepts (near 0.0050002500375093782827 (dawson_bound 100)).
Proof. run. Qed.

Definition curve f (A B C : Q) :=
  AtMost (EError f) (EDec A * EPow (ELn EX / EDec 5.5666305) (EDec B) * EExp (- EDec C * ESqrt (ELn EX / EDec 5.5666305))).

Example proposition_13 : let check r A B := proposition_13_check r (curve Theta A B 2) (From 2) (curve Psi 121.096 B 2) in
  accepts (check (From (EExp 30)) 121.0961 1.5) /\ refuses (check (From (EExp 30)) 121.096 1.5) /\
  accepts (check (From (EExp 30)) 200 0) /\ refuses (check (From (EExp 2)) 200 (-1)) /\
  refuses (proposition_13_check (From (EExp 30)) (curve Theta 200 1.5 2.1) (From 2) (curve Psi 121.096 1.5 2)).
Proof. run. Qed.

Example theorem_3 :
  let check A B whole := theorem_3_check (From (EExp 16384)) (curve PrimePi A B 2) (EExp 16000) 32000 whole (curve Theta 121.0960002 B 2) in
  accepts (check 121.1034163 1.5 (From (EExp 16000))) /\ refuses (check 121.103415 1.5 (From (EExp 16000))) /\
  refuses (check 200 1.4 (From (EExp 16000))) /\ refuses (check 200 1.5 (From (EExp 16001))) /\
  refuses (check 200 1.5 (logs 16000 20000)).
Proof. run. Qed.

Example remark_16 : let check A B := remark_16_check (From (EExp 100)) (curve PrimePi A B 1) 41 (EDec 0.1) (From 2) (curve Theta 9 B 1) in
  accepts (check 9.0995 0.25) /\ refuses (check 9.099 0.25) /\ refuses (check 100 3).
Proof. run. Qed.

Example cell_means : let check value L1 L2 := match cell_mean_bound L1 L2 with Some f => near value f | None => false end in
  accepts (check 0.055943968116841069098 10%E 20%E) /\ accepts (check 0.017252008382723282245 (EDec 45.5) 60%E) /\
  accepts (check 0.0018939530331422464279 60%E 530%E).
Proof. run. Qed.

Example flat_cell : let s := Segment Theta (logs 10 30) (EDec 0.01) 0 in let D := EDec 0.00276855127 in
  accepts (lemma_19_check (EExp 10) (EExp 20) (EDec 0.0005596910653) (EExp 10) D s) /\
  refuses (lemma_19_check (EExp 10) (EExp 20) (EDec 0.000559691065) (EExp 10) D s) /\
  accepts (theorem_6_check (Segment PrimePi (logs 10 20) (EDec 0.01365330462) 0) (EExp 10) D s) /\
  refuses (theorem_6_check (Segment PrimePi (logs 10 20) (EDec 0.0136533046) 0) (EExp 10) D s) /\
  refuses (theorem_6_check (Segment PrimePi (logs 10 20) (EDec 0.01365330462) 0.001) (EExp 10) D s) /\
  refuses (theorem_6_check (Segment PrimePi (logs 10 31) 1 0) (EExp 10) D s).
Proof. run. Qed.
