(** Sums over lists of zeros, and the lists that the family gives. *)

From Coq Require Import Reals List Psatz.
From Pntcert Require Import Cited.
Open Scope R_scope.

(** Splits the goal on every comparison that it counts. *)
Ltac by_cases := unfold less; repeat destruct (Rlt_dec _ _).

Lemma sum_le f g zs : (forall z, In z zs -> f z <= g z) -> sum f zs <= sum g zs.
Proof. induction zs; simpl; intros le; [lra|]. apply Rplus_le_compat; auto. Qed.

Lemma sum_linear a b f g zs : sum (fun z => a * f z + b * g z) zs = a * sum f zs + b * sum g zs.
Proof. induction zs; simpl; [|rewrite IHzs]; ring. Qed.

Lemma sum_zero zs : sum (fun _ => 0) zs = 0.
Proof. induction zs; simpl; lra. Qed.

Lemma sum_le_linear a b f g u zs : (forall z, In z zs -> u z <= a * f z + b * g z) ->
  sum u zs <= a * sum f zs + b * sum g zs.
Proof. rewrite <- sum_linear. apply sum_le. Qed.

Lemma sum_nonneg f zs : (forall z, In z zs -> 0 <= f z) -> 0 <= sum f zs.
Proof. intros le. rewrite <- (sum_zero zs). now apply sum_le. Qed.

Lemma sum_nonpos f zs : (forall z, In z zs -> f z <= 0) -> sum f zs <= 0.
Proof. intros le. rewrite <- (sum_zero zs). now apply sum_le. Qed.

Section Family.
Variable zeta : zeros.

Definition lowest (n : nat) : list zero := map (rho zeta) (seq 0 n).

Lemma sum_next f n : sum f (lowest (S n)) = sum f (lowest n) + f (rho zeta n).
Proof.
  unfold lowest. rewrite seq_S, map_app. simpl. induction (map _ _) as [|z l IH]; simpl; [|rewrite IH]; ring.
Qed.

Lemma sum_one n : sum (fun _ => 1) (lowest n) = INR n.
Proof. induction n; [reflexivity | now rewrite sum_next, S_INR, IHn]. Qed.

Lemma in_lowest z n : In z (lowest n) -> exists i, (i < n)%nat /\ z = rho zeta i.
Proof. intros (i & <- & hi%in_seq)%in_map_iff. exists i. split; [lia | reflexivity]. Qed.

Lemma in_up_to z T : In z (up_to zeta T) -> exists i, z = rho zeta i /\ 0 < gamma z <= T.
Proof. intros (i & hi%counted & ->)%in_lowest. exists i. repeat split; [apply in_strip | exact hi]. Qed.

Lemma up_to_in i T : gamma (rho zeta i) <= T -> In (rho zeta i) (up_to zeta T).
Proof. intros hi%counted. apply in_map, in_seq. lia. Qed.

Lemma by_height i j : (i <= j)%nat -> gamma (rho zeta i) <= gamma (rho zeta j).
Proof. intros le. apply counted. pose proof (proj2 (counted zeta j _) (Rle_refl _)). lia. Qed.

Lemma rh_lower H T : rh_height zeta H -> T <= H -> rh_height zeta T.
Proof. intros rh le z (i & -> & hi)%in_up_to. apply rh, up_to_in. lra. Qed.

(** A sum to which no zero above T adds is at most its part up to T. *)
Lemma sum_up_to f T n : (forall i, 0 <= f (rho zeta i)) -> (forall z, T < gamma z -> f z = 0) ->
  sum f (lowest n) <= sum f (up_to zeta T).
Proof.
  intros pos high. change (up_to zeta T) with (lowest (zeros_to zeta T)).
  destruct (Nat.le_ge_cases n (zeros_to zeta T)) as [le|le]; induction le; rewrite ?sum_next; try lra.
  - specialize (pos m). lra.
  - rewrite high; [lra|]. apply Rnot_le_lt. rewrite <- counted. lia.
Qed.
End Family.
