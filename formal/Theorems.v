(** The two rules are sound, for all inputs. Statement.v says what that means. *)

From Pntcert Require Import Statement Cell Curve.

Theorem density_cell : forall I : inputs, cell_rule I.
Proof. exact cell_rule_holds. Qed.

Theorem density_curve : forall I : inputs, curve_rule I.
Proof. exact curve_rule_holds. Qed.
