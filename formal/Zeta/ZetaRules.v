(** The rules that bound psi from the zeros, and the passage from psi to theta. *)

From Pntcert Require Export Cited ThetaSegment Extremal SmoothingChecker DensityRules SliceRules.
