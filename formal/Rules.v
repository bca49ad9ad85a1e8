(** All that a file from `pntcert export --format coq` needs. *)

From Coq Require Export Reals QArith List.
From Coq Require Import Psatz.
From Coquelicot Require Export Rbar.
From Pntcert Require Export Numerics Cover Anchors ThetaToPi Proposition13 Theorem3 Remark16 Theorem6 Compare Walk ZetaRules Facts.
From Pntcert Require Import Sums Chebyshev.
Export ListNotations.
Open Scope R_scope.

Definition chebyshev_check (f : prime_function) (r : range) : bool :=
  negb (same_function f PrimePi) &&> in_order 1 (start r).

Theorem chebyshev_rule f r : chebyshev_check f r = true ->
  holds_on r (Both (AtMost 0 (EValue f)) (AtMost (EValue f) (EX * ELn 4))).
Proof.
  unfold chebyshev_check. intros h x hx. passed h. read_tests. assert (one : 1 <= x) by (destruct r; cbn in *; lra).
  pose proof (theta_bounds x one). pose proof (psi_theta_chebyshev x one). pose proof (psi_le x ltac:(lra)).
  destruct f; [| |discriminate]; cbn; lra.
Qed.

Lemma no_bound : all_hold [].
Proof. exact Logic.I. Qed.
Lemma bounded_by {r s rest} : holds_on r s -> all_hold rest -> all_hold ((r, s) :: rest).
Proof. now split. Qed.

(** Proves the check of a rule. The computation runs once, at Qed, which fails if it gives false. *)
Ltac computed := vm_cast_no_check (eq_refl true).

(** Where a fact meets its statement in real notation, the fact is the one to unfold. *)
Strategy expand [holds_on within holds eval value_of error_of table_holds].
