(** The rules density-cell and density-curve, from the cited results to a fact about psi. *)

From Coq Require Import Reals QArith Qreals List Psatz.
From Pntcert Require Import Density CellChecker CurveChecker Numerics.
From Pntcert Require Export DensityInputs.

Module FastCell := CellChecker Doubles DoubleBits.
Module FastCurve := CurveChecker Doubles DoubleBits.

(** Convexity takes many enclosures but no precise ones, so doubles are tried for it first. *)
Module ConvexBits <: Enclosure.Precision Long.
  Definition bits := LongBits.bits.
  Definition known_convex := FastCell.G.convex.
  Definition known_convex_sound := FastCell.G.convex_sound.
End ConvexBits.
Module LongCell := CellChecker Long ConvexBits.
Module LongCurve := CurveChecker Long ConvexBits.

Definition density_cell_check (s : segment) (I : zero_inputs) (log_T delta : Q) (left right : list Q) : bool :=
  same_function (about s) Psi &&>
  match over s, inputs_of I with
  | Between a b, Some J =>
      match formula_of false a, formula_of false b, formula_of false (bound s) with
      | Some x0, Some x1, Some y => FastCell.check_cell J x0 x1 y (slope s) log_T delta left right ||>
                                    LongCell.check_cell J x0 x1 y (slope s) log_T delta left right
      | _, _, _ => false
      end
  | _, _ => false
  end.

Theorem density_cell_rule s I log_T delta left right : density_cell_check s I log_T delta left right = true ->
  forall zeta, inputs_hold zeta I -> segment_holds s.
Proof.
  unfold density_cell_check, segment_holds, height. intros ok zeta cited.
  passed ok; apply same_function_sound in E; rewrite E; cbn [within start];
    rewrite <- (constant_of _ _ E2), <- (constant_of _ _ E3), <- (constant_of _ _ E4); apply (inputs_assumptions _ _ _ E1) in cited.
  - exact (FastCell.cell_checked _ _ _ _ _ _ _ _ _ _ E5 cited).
  - exact (LongCell.cell_checked _ _ _ _ _ _ _ _ _ _ ok cited).
Qed.

(** * The statement of a curve *)

Definition omega_expr (p q d h : Q) : expr :=
  let L := ELn EX in let l := ELn L in let plain := (EDec d * EPow L (EDec (/ (1 + p))))%E in
  if Qeq_bool q 0 then plain else
  let low := (plain * EPow l (EDec (- q * / (1 + p))))%E in
  if Qle_bool q 0 then low else low * (1 + (EDec (q * q * / (1 + p)) * ELn l + EDec h) / l).

Definition curve_expr (A B a : Q) (w : expr) : expr :=
  EDec A * EPow (ELn EX) (EDec B) * EExp (EDec a * EPowN w 2 / ELn EX - w).

Lemma omega_expr_eval (p q d h : Q) x : eval (omega_expr p q d h) x = omega (Build_shape p q d h) (ln x).
Proof.
  assert (inverse : Q2R (/ (1 + p)) = / (1 + p)).
  { rewrite <- (Qeq_eqR _ _ (Qmult_1_l _)). fold (1 / (1 + p))%Q. rewrite Q2R_quotient, Q2R_plus, Q2R_int. apply Rmult_1_l. }
  unfold omega_expr, omega, omega_low, excess, lambda, alpha. cbn [Density.p Density.q Density.d Density.h].
  destruct (Qeq_bool q 0) eqn:flat; [apply Qeq_real in flat | destruct (Qle_bool q 0) eqn:rises;
    [apply Qle_real in rises | apply Qlt_real in rises]];
    rewrite Q2R_int in *; destruct (Rlt_dec _ _); try lra; cbn [eval]; rewrite ?Q2R_mult, ?Q2R_opp, inverse; try ring.
  unfold Rpower at 3. rewrite flat, Ropp_0, !Rmult_0_l, exp_0. ring.
Qed.

(** The same but for the spelling of rational numbers, and of whole powers of log x. *)
Fixpoint alike (e model : expr) : bool :=
  match rational e, rational model with
  | Some a, Some b => Qeq_bool a b
  | _, _ =>
    match e, model with
    | EX, EX => true
    | ELn a, ELn a' | EExp a, EExp a' => alike a a'
    | EAdd a b, EAdd a' b' | ESub a b, ESub a' b' | EMul a b, EMul a' b' | EDiv a b, EDiv a' b' | EPow a b, EPow a' b' =>
        alike a a' &&> alike b b'
    | EPowN a n, EPowN a' n' => alike a a' &&> Nat.eqb n n'
    | EPowN a n, EPow a' b => same_expr a (ELn EX) &&> same_expr a' (ELn EX) &&> same_expr (EDec (Z.of_nat n # 1)) b
    | _, _ => false
    end
  end.

Lemma alike_sound x : 0 < ln x -> forall e model, alike e model = true -> eval e x = eval model x.
Proof.
  intros pos. induction e; intros model ok; cbn [alike] in ok;
    match type of ok with match ?a with _ => _ end = _ => destruct a eqn:left, (rational model) eqn:right end;
    try (rewrite (rational_sound _ _ _ left), (rational_sound _ _ _ right); now apply Qeq_real); clear left right;
    destruct model; try discriminate ok; passed ok; cbn [eval];
    rewrite ?(IHe _ ok), ?(IHe _ E), ?(IHe1 _ E), ?(IHe2 _ ok); try reflexivity; try (apply Nat.eqb_eq in ok; now subst).
  all: rewrite (same_expr_sound x _ _ E), (same_expr_sound x _ _ E0), <- (same_expr_sound x _ _ ok); cbn [eval];
    now rewrite Q2R_int, <- INR_IZR_INZ, Rpower_pow.
Qed.

(** [index] counts the regions from 0 up to the main one. *)
Definition density_curve_check (r : range) (st : statement) (I : zero_inputs) (A B a p q d h : Q) (index : nat) (grid : list Q) : bool :=
  match st, inputs_of I, formula_of false (start r) with
  | AtMost error y, Some J, Some x0 =>
      same_expr error (EError Psi) &&> alike y (curve_expr A B a (omega_expr p q d h)) &&> in_order 2 (start r) &&>
      (FastCurve.check_curve J x0 A B a p q d h index grid ||> LongCurve.check_curve J x0 A B a p q d h index grid)
  | _, _, _ => false
  end.

Theorem density_curve_rule r st I A B a p q d h index grid : density_curve_check r st I A B a p q d h index grid = true ->
  forall zeta, inputs_hold zeta I -> holds_on r st.
Proof.
  unfold density_curve_check. intros ok zeta cited x hx. destruct st as [error y| |]; try discriminate ok.
  destruct (inputs_of I) as [J|] eqn:translated; [|easy]. destruct (formula_of _ _) as [x0|] eqn:first; [|easy].
  apply (inputs_assumptions _ _ _ translated) in cited.
  assert (below_curve : curve psi (constant x0) A B a (Build_shape p q d h)).
  { passed ok; [eapply FastCurve.curve_checked | eapply LongCurve.curve_checked]; eassumption. }
  rewrite (constant_of _ _ first) in below_curve. destruct (same_expr _ _) eqn:E; [|easy].
  destruct (alike _ _) eqn:E0; [|easy]. destruct (in_order _ _) eqn:E1; [clear ok | easy]. apply in_order_sound in E1.
  assert (from_start : const (start r) <= x) by (destruct r; simpl in *; lra).
  assert (pos : 0 < ln x) by (rewrite <- ln_1; apply ln_increasing; simpl in E1; lra).
  cbn [holds]. rewrite (same_expr_sound x _ _ E), (alike_sound x pos _ _ E0). cbn [curve_expr eval pow].
  rewrite omega_expr_eval, Rmult_1_r, <- Rmult_assoc. exact (below_curve x from_start).
Qed.
