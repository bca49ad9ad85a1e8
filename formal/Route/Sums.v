(** Sums over the primes are constant between whole numbers. *)

From Coq Require Import Reals ZArith Znumtheory Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Definitions.
Open Scope R_scope.

Lemma floor_exists x : 0 <= x -> exists n, INR n <= x < INR n + 1.
Proof. intros h. destruct (nfloor_ex x h) as [n ?]. now exists n. Qed.

Lemma sum_upto_floor n x f : INR n <= x < INR n + 1 -> sum_upto x f = sum_first n f.
Proof.
  intros h. unfold sum_upto, Int_part. rewrite <- (tech_up x (Z.of_nat n + 1)).
  - f_equal. lia.
  - rewrite plus_IZR, <- INR_IZR_INZ. lra.
  - rewrite plus_IZR, <- INR_IZR_INZ. lra.
Qed.

Lemma sum_primes_floor n x f : INR n <= x < INR n + 1 -> sum_primes x f = sum_primes (INR n) f.
Proof. intros h. unfold sum_primes. now rewrite !(sum_upto_floor n) by lra. Qed.

Lemma sum_primes_0 f : sum_primes (INR 0) f = 0.
Proof. unfold sum_primes. now rewrite (sum_upto_floor 0) by lra. Qed.

Lemma sum_primes_next n f :
  sum_primes (INR (S n)) f = sum_primes (INR n) f + if prime_dec (Z.of_nat (S n)) then f (INR (S n)) else 0.
Proof. unfold sum_primes. now rewrite (sum_upto_floor (S n)), (sum_upto_floor n) by lra. Qed.

Lemma prime_ge_two n : prime (Z.of_nat n) -> 2 <= INR n.
Proof. intros h%prime_ge_2. rewrite INR_IZR_INZ. now apply IZR_le. Qed.

Lemma prime_pi_bounds x : 1 <= x -> 0 <= prime_pi x <= x - 1.
Proof.
  intros hx. destruct (floor_exists x) as [n hn]; [lra|]. unfold prime_pi. rewrite (sum_primes_floor n) by exact hn.
  enough (0 <= sum_primes (INR n) (fun _ => 1) <= Rmax 0 (INR n - 1)) as h by (revert h; apply Rmax_case; lra).
  clear. induction n as [|n IH]; [rewrite sum_primes_0; split; [lra | apply Rmax_l]|].
  rewrite sum_primes_next. destruct (prime_dec _) as [h%prime_ge_two|]; revert IH; rewrite S_INR in *;
    repeat apply Rmax_case_strong; lra.
Qed.

Lemma theta_bounds x : 1 <= x -> 0 <= theta x <= prime_pi x * ln x.
Proof.
  intros hx. destruct (floor_exists x) as [n hn]; [lra|]. unfold theta, prime_pi. rewrite !(sum_primes_floor n x) by exact hn.
  destruct hn as [hn _]. induction n as [|n IH]; [rewrite !sum_primes_0; lra|].
  specialize (IH ltac:(rewrite S_INR in hn; lra)). rewrite !sum_primes_next.
  destruct (prime_dec _) as [h%prime_ge_two|]; [|lra].
  pose proof (ln_le 1 (INR (S n)) ltac:(lra) ltac:(lra)) as low. rewrite ln_1 in low.
  pose proof (ln_le (INR (S n)) x ltac:(lra) hn). lra.
Qed.
