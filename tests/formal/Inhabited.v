(** A theorem about every [zeta : zeros] would be empty if no sequence met its hypotheses. Here one meets, with
    the shipped constants, those five of the six statements that do not speak of psi. Its zeros lie on the
    critical line, at the heights 2 pi y where y (log y - 1) is 5, 6, 7 and so on. *)

From Coq Require Import Reals Ranalysis5 QArith List Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis LogConvex Sums ExpSeries Numerics Cited.
Import ListNotations.
Open Scope R_scope.

Ltac numerically a b := apply (below_sound a b); now vm_compute.

Definition main_term y := y * (ln y - 1).

Lemma main_term_tangent y z : 0 < y -> 0 < z -> main_term y + ln y * (z - y) <= main_term z.
Proof.
  intros hy hz. pose proof (ln_tangent y z hy hz) as h. apply (Rmult_le_compat_l z) in h; [|lra].
  assert (z * ((y - z) / z) = y - z) by (field; lra). unfold main_term. lra.
Qed.

Lemma main_term_low y : 0 < y <= 5 -> main_term y < 4.
Proof.
  intros hy. assert (ln 5 < 7 / 4) by numerically (ELn 5) (7 / 4)%E. pose proof (ln_le y 5 ltac:(lra) ltac:(lra)). unfold main_term. nra.
Qed.

Lemma place k : { y | 5 <= y /\ main_term y = 4 + INR k }.
Proof.
  pose proof (pos_INR k). destruct (IVT_interv (fun y => main_term y - (4 + INR k)) 5 (40 + INR k)) as (y & ? & ?).
  - intros y hy. apply continuity_pt_filterlim, (ex_derive_continuous (fun y => main_term y - (4 + INR k))).
    unfold main_term. auto_derive. lra.
  - lra.
  - pose proof (main_term_low 5). lra.
  - pose proof (ln_ge_3 (40 + INR k) ltac:(lra)). unfold main_term. nra.
  - exists y. lra.
Qed.

Definition y k := proj1_sig (place k).

Lemma y_spec k : 5 <= y k /\ main_term (y k) = 4 + INR k.
Proof. exact (proj2_sig (place k)). Qed.

Lemma y_before k z : 0 < z -> y k <= z <-> 4 + INR k <= main_term z.
Proof.
  intros hz. destruct (y_spec k) as [low e]. pose proof (pos_INR k). split; intros h.
  - pose proof (main_term_tangent (y k) z ltac:(lra) hz). pose proof (ln_ge_1 (y k) ltac:(lra)). nra.
  - destruct (Rle_dec z 5); [pose proof (main_term_low z); lra|].
    pose proof (main_term_tangent z (y k) hz ltac:(lra)). pose proof (ln_ge_1 z ltac:(lra)). nra.
Qed.

Definition excess T := if Rlt_dec 0 T then Rmax 0 (main_term (T / (2 * PI)) - 4) else 0.

Lemma floor_of_excess T : { n | INR n <= excess T < INR n + 1 }.
Proof. apply nfloor_ex. unfold excess. destruct (Rlt_dec 0 T); [apply Rmax_l | lra]. Qed.

Definition sample : zeros.
Proof.
  pose proof PI_RGT_0. refine {| rho n := {| beta := 1 / 2; gamma := 2 * PI * y (S n) |}; zeros_to T := proj1_sig (floor_of_excess T) |};
    cbn [beta gamma]; intros n; pose proof (y_spec (S n)) as [low _]; [|split; nra].
  intros T. destruct (floor_of_excess T) as [m hm]. cbn. transitivity (INR n + 1 <= excess T).
  - split; intros h; [apply le_INR in h; rewrite S_INR in h | apply INR_lt]; lra.
  - pose proof (pos_INR n). unfold excess. destruct (Rlt_dec 0 T); [|split; intros; nra].
    rewrite (Rmult_comm (2 * PI)), (Rle_div_r _ T), y_before, S_INR by (try apply Rdiv_lt_0_compat; lra). apply Rmax_case_strong; lra.
Defined.

Theorem on_the_line : rh_height sample 3000175332800.
Proof. now intros z (n & <- & _)%in_map_iff. Qed.

Theorem in_the_region : zero_free_region sample 3 p_infty (fun u => 1 / (5.558691 * u)).
Proof. intros n z high%ln_ge_1 _. change (beta z) with (1 / 2). apply Rle_div_l; lra. Qed.

Theorem counted_well : zero_count sample 0.10076 0.2446 8.08344.
Proof.
  intros T hT. pose proof PI_RGT_0. pose proof (exp_pos 1). pose proof (le_ln _ _ hT).
  assert (0 <= ln (ln T)) by (apply le_ln; now rewrite exp_0). assert (pos : 0 < T / (2 * PI)) by (apply Rdiv_lt_0_compat; lra).
  replace (T / (2 * PI * exp 1)) with (T / (2 * PI) / exp 1) by (field; lra). rewrite ln_div, ln_exp by lra.
  pose proof (main_term_tangent 1 _ Rlt_0_1 pos) as least. cbn [zeros_to sample]. destruct (floor_of_excess T) as [m hm]. cbn [proj1_sig].
  unfold excess, main_term in *. rewrite ln_1 in least. destruct (Rlt_dec 0 T); [|lra]. revert hm.
  apply Rmax_case_strong; intros; apply Rabs_le; lra.
Qed.

Lemma reciprocals T0 n : forall first,
  sum (fun z => less (gamma z) T0 / gamma z) (map (rho sample) (seq first n)) <= (ln (y (first + n)) ^ 2 - ln (y first) ^ 2) / (4 * PI).
Proof.
  pose proof PI_RGT_0. induction n as [|n IH]; intros k; [rewrite Nat.add_0_r; cbn; lra|].
  specialize (IH (S k)). rewrite Nat.add_succ_comm in IH. cbn [seq map sum fold_right]. change (gamma (rho sample k)) with (2 * PI * y (S k)).
  destruct (y_spec k) as [? ek], (y_spec (S k)) as [? eS]. rewrite S_INR in eS. assert (order : y k <= y (S k)) by (apply y_before; lra).
  assert (h : main_term (y (S k)) - main_term (y k) <= y (S k) * ln (y (S k)) ^ 2 / 2 - y (S k) * ln (y k) ^ 2 / 2).
  { apply (slower main_term (fun t => y (S k) * ln t ^ 2 / 2) ln (fun t => y (S k) * ln t / t) _ _ order). intros t ht.
    pose proof (ln_ge_1 t ltac:(lra)). split; [|split; [|apply Rle_div_r; nra]]; unfold main_term; (auto_derive; [|field]); lra. }
  assert (less (2 * PI * y (S k)) T0 / (2 * PI * y (S k)) <= (ln (y (S k)) ^ 2 - ln (y k) ^ 2) / (4 * PI)); [|unfold sum in IH; lra].
  apply Rle_div_l; [nra|]. replace (_ * (2 * PI * _)) with (y (S k) * (ln (y (S k)) ^ 2 - ln (y k) ^ 2) / 2) by (field; lra).
  unfold less. destruct (Rlt_dec _ _); lra.
Qed.

Theorem summed : zero_sum sample 1000000 11.3993199147.
Proof.
  eapply Rle_trans; [apply reciprocals|]. cbn [zeros_to sample Nat.add]. destruct (floor_of_excess _) as [m [hm next]]. cbn [proj1_sig].
  assert (big : 4 < main_term (1000000 / (2 * PI))) by numerically 4%E (1000000 / (2 * EPi) * (ELn (1000000 / (2 * EPi)) - 1))%E.
  assert (total : (ln (1000000 / (2 * PI)) ^ 2 - ln 5 ^ 2) / (4 * PI) < 11.3)
    by numerically ((EPowN (ELn (1000000 / (2 * EPi))) 2 - EPowN (ELn 5) 2) / (4 * EPi))%E (EDec 11.3).
  pose proof PI_RGT_0. unfold excess in hm. destruct (Rlt_dec 0 1000000); [|lra]. rewrite Rmax_right in hm by lra.
  destruct (y_spec 0) as [first _], (y_spec m) as [last _]. pose proof (ln_ge_1 5 ltac:(lra)). pose proof (ln_ge_1 (y m) ltac:(lra)).
  assert (ln (y m) <= ln (1000000 / (2 * PI))) by (apply ln_le, y_before; try apply Rdiv_lt_0_compat; lra).
  apply (ln_le 5) in first; [|lra]. apply -> Rlt_div_l in total; [|lra]. apply Rle_div_l; nra.
Qed.

(** So it meets each row of the shipped table, whose sigma are at least 0.9. *)
Theorem sparse low high Td c1 c2 : 1 / 2 <= low -> 0 <= c1 -> 0 <= c2 ->
  density_estimate sample low high Td (fun sigma T => c1 * Rpower T (8 * (1 - sigma) / 3) * Rpower (ln T) (5 - 2 * sigma) + c2 * ln T ^ 2).
Proof.
  intros half ? ? sigma T [hs _] _. apply Rle_trans with 0.
  - unfold up_to. induction (seq _ _) as [|n rest IH]; [apply Rle_refl|]. cbn [map sum fold_right]. unfold sum in IH.
    change (beta (rho sample n)) with (1 / 2). unfold less at 1. destruct (Rlt_dec sigma (1 / 2)); lra.
  - apply Rplus_le_le_0_compat; repeat (apply pow2_ge_0 || apply Rmult_le_pos); auto; left; apply exp_pos.
Qed.
