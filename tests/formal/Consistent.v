(** The theorems would be empty if nothing met their assumptions. Here inputs like the shipped ones are met
    by a world with one zero, which is off the critical line. *)

From Coq Require Import Reals QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Density Analysis ZeroLists Zeros.
Import ListNotations.

Definition carlson : formula :=
  Add (Mul (Mul (Num 17) (Pow Height (Div (Mul (Num 8) (Sub (Num 1) Letter)) (Num 3))))
           (Pow (Log Height) (Sub (Num 5) (Mul (Num 2) Letter))))
      (Mul (Num 2) (Pow (Log Height) (Num 2))).

Definition sample : inputs :=
  {| H := 3e12; q1 := 0.1; q2 := 0.2; q3 := 8; T0 := 1e6; S0 := 11; M := 6;
     regions := [{| from := Num 3; to := None; width := Div (Num 1) (Mul (Num 5) Letter) |}];
     densities := [[{| low := 0.8; high := 1; Td := 3e12; count := carlson |}]] |}.

Definition rho : zero := {| beta := 9 / 10; gamma := 10000000000000 |}.

Lemma count_bound t : exp 1 <= t ->
  1 <= t / (2 * PI) * ln (t / (2 * PI * exp 1)) + q1 sample * ln t + q2 sample * ln (ln t) + q3 sample.
Proof.
  intros ht. pose proof PI_RGT_0. pose proof (exp_pos 1). pose proof (le_ln _ _ ht).
  assert (0 <= ln (ln t)) by (apply le_ln; now rewrite exp_0).
  replace (t / (2 * PI * exp 1)) with (t / (2 * PI) / exp 1) by (field; lra).
  assert (hy : 0 < t / (2 * PI)) by (apply Rdiv_lt_0_compat; lra). set (y := t / (2 * PI)) in *.
  rewrite ln_div, ln_exp by lra. pose proof (ln_tangent 1 y Rlt_0_1 hy) as tangent. rewrite ln_1 in tangent.
  apply (Rmult_le_compat_l y) in tangent; [|lra]. assert (y * ((1 - y) / y) = 1 - y) by (field; lra).
  unfold Q2R. simpl. lra.
Qed.

Lemma met zs : zs = [] \/ zs = [rho] -> meets sample zs.
Proof.
  intros few. assert (only : forall z, In z zs -> z = rho) by (destruct few; subst; simpl; intuition).
  assert (one : forall f, f rho <= 1 -> sum f zs <= 1) by (destruct few; subst; simpl; intros; lra).
  constructor.
  - intros z ->%only. simpl. lra.
  - intros z ->%only. unfold Q2R. simpl. lra.
  - intros t ht. eapply Rle_trans; [apply one; by_cases; lra | now apply count_bound].
  - eapply Rle_trans; [apply one; by_cases|]; unfold Q2R; simpl; lra.
  - intros r z [<-|[]] ->%only _ _ _. pose proof (ln_ge_3 10000000000000 ltac:(lra)).
    unfold eta. simpl. unfold Q2R. simpl. apply Rle_div_l; lra.
  - intros e sigma T [<-|[]] _ hT _. eapply Rle_trans; [apply one; by_cases; lra|].
    simpl in *. unfold Q2R, Rpower in *. simpl in *. pose proof (ln_ge_1 (ln T) (ln_ge_3 T ltac:(lra))).
    match goal with |- 1 <= _ * exp ?a * exp ?b + _ * exp ?c =>
      pose proof (Rmult_lt_0_compat _ _ (exp_pos a) (exp_pos b)); pose proof (exp_ineq1_le c) end. lra.
Qed.

Theorem consistent : assumptions sample (fun x => x - pair x rho).
Proof.
  intros x T hx [hT _]. pose proof (exp_pos 40). apply le_ln in hx as hL. pose proof (Rmax_l 51 (ln x)).
  assert (room : 2 * x / T <= M sample * x * ln x / T).
  { apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; lra|]. unfold Q2R. simpl. nra. }
  destruct (Rle_dec (gamma rho) T); [exists [rho] | exists []]; (split; [apply met; auto|]);
    (split; [simpl; intuition (subst; auto)|]); (eapply Rle_trans; [|exact room]); simpl.
  - replace (x - pair x rho - x + (pair x rho + 0)) with 0 by ring. rewrite Rabs_R0. apply Rdiv_le_0_compat; lra.
  - replace (x - pair x rho - x + 0) with (- pair x rho) by ring. rewrite Rabs_Ropp.
    eapply Rle_trans; [apply pair_le; simpl; lra|]. apply Rmult_le_compat_l; [lra|].
    rewrite <- (exp_ln T), <- exp_Ropp by lra. apply exp_mono. unfold weight.
    assert (ln T <= ln (gamma rho)) by (apply ln_le; lra). simpl in *. lra.
Qed.
