(** How pi, theta and psi change from one whole number to the next. *)

From Coq Require Import Reals ZArith Znumtheory Zpow_facts Psatz ZifyBool.
From Pntcert Require Import Facts Sums.
Open Scope R_scope.

Definition at_whole (f : prime_function) (n : Z) : R := value_of f (IZR n).
(** What f gains at the prime p, and psi at each of its powers. *)
Definition weight (f : prime_function) (p : Z) : R := match f with PrimePi => 1 | _ => ln (IZR p) end.
Definition jumps_at (f : prime_function) (n p : Z) : Prop :=
  prime p /\ match f with Psi => exists k, (0 < k /\ n = p ^ k)%Z | _ => n = p end.

Lemma sum_first_ext n f g : (forall k, (0 < k <= n)%nat -> f k = g k) -> sum_first n f = sum_first n g.
Proof. induction n; intros h; cbn; [trivial|]. rewrite IHn, h; auto; [lia | intros; apply h; lia]. Qed.

(** Two sums that differ in one term. *)
Lemma sum_first_differ n j d f g : (0 < j <= n)%nat -> f j = g j + d -> (forall k, (0 < k)%nat -> k <> j -> f k = g k) ->
  sum_first n f = sum_first n g + d.
Proof.
  intros hj at_j others. induction n; [lia|]. cbn. destruct (Nat.eq_dec (S n) j) as [<-|].
  - rewrite (sum_first_ext n f g), at_j by (intros; apply others; lia). ring.
  - rewrite IHn, others by lia. ring.
Qed.

Lemma sum_first_further n m f : (n <= m)%nat -> (forall k, (n < k)%nat -> f k = 0) -> sum_first m f = sum_first n f.
Proof. intros h z. induction h; [trivial|]. cbn. rewrite IHh, z by lia. ring. Qed.

(** psi(n) as a double sum to any N >= n. *)
Definition power_weight (n p k : nat) : R := if (Z.of_nat p ^ Z.of_nat k <=? Z.of_nat n)%Z then ln (INR p) else 0.
Definition powers_weight (N n p : nat) : R := if prime_dec (Z.of_nat p) then sum_first N (power_weight n p) else 0.

Lemma power_large p k : (2 <= p -> 0 < k -> p <= p ^ k /\ k < p ^ k)%Z.
Proof.
  intros. split; [rewrite <- (Z.pow_1_r p) at 1; apply Z.pow_le_mono_r | apply Z.pow_gt_lin_r]; lia.
Qed.

Lemma psi_as_square N n x : (n <= N)%nat -> INR n <= x < INR n + 1 -> psi x = sum_first N (powers_weight N n).
Proof.
  intros hN hx. unfold psi, sum_primes, powers_weight. rewrite (sum_upto_floor n), (sum_first_further n N); trivial.
  - apply sum_first_ext. intros p _. destruct (prime_dec _) as [h%prime_ge_2|]; [|trivial].
    rewrite (sum_upto_floor n), (sum_first_further n N); trivial; unfold power_weight.
    + apply sum_first_ext. intros k _. rewrite (INR_IZR_INZ p), pow_IZR. rewrite INR_IZR_INZ in hx.
      destruct (Rle_dec _ x), (Z.leb_spec (Z.of_nat p ^ Z.of_nat k) (Z.of_nat n)) as [c%IZR_le|c%Zlt_le_succ%IZR_le];
        rewrite ?succ_IZR in c; lra.
    + intros k hk. pose proof (power_large _ (Z.of_nat k) h). destruct (Z.leb_spec (Z.of_nat p ^ Z.of_nat k) (Z.of_nat n)); [lia | trivial].
  - intros p hp. destruct (prime_dec _) as [h%prime_ge_2|]; [|trivial]. apply (sum_first_further 0); [lia|].
    intros k hk. unfold power_weight. pose proof (power_large _ (Z.of_nat k) h).
    destruct (Z.leb_spec (Z.of_nat p ^ Z.of_nat k) (Z.of_nat n)); [lia | trivial].
Qed.

Lemma value_floor f n x : (0 <= n)%Z -> IZR n <= x < IZR n + 1 -> value_of f x = at_whole f n.
Proof.
  intros h. unfold at_whole. rewrite <- (Z2Nat.id n h), <- INR_IZR_INZ. intros hx.
  destruct f; [|exact (sum_primes_floor _ _ _ hx) ..]. cbn [value_of]. now rewrite !(psi_as_square (Z.to_nat n) (Z.to_nat n)) by (trivial; lra).
Qed.

Lemma at_whole_0 f : at_whole f 0 = 0.
Proof. destruct f; apply sum_primes_0. Qed.

Lemma power_weight_next n p k : (Z.of_nat (S n) <> Z.of_nat p ^ Z.of_nat k)%Z -> power_weight (S n) p k = power_weight n p k.
Proof. unfold power_weight. intros h. now replace (_ <=? Z.of_nat (S n))%Z with (Z.of_nat p ^ Z.of_nat k <=? Z.of_nat n)%Z by lia. Qed.

Lemma powers_weight_next N n p : ~ jumps_at Psi (Z.of_nat (S n)) (Z.of_nat p) -> powers_weight N (S n) p = powers_weight N n p.
Proof.
  intros h. unfold powers_weight. destruct (prime_dec _); [|trivial]. apply sum_first_ext. intros k hk.
  apply power_weight_next. contradict h. split; [assumption|]. exists (Z.of_nat k). lia.
Qed.

Lemma prime_of_power p q k j : prime p -> prime q -> (0 < k -> 0 < j -> p ^ k = q ^ j -> p = q)%Z.
Proof.
  intros hp hq hk hj e. apply (prime_power_prime p q j); trivial; [lia|]. rewrite <- e. now apply Zpower_divide.
Qed.

Lemma next_whole f n : at_whole f (Z.of_nat n + 1) = value_of f (INR (S n)) /\ at_whole f (Z.of_nat n) = value_of f (INR n).
Proof. unfold at_whole. now rewrite plus_IZR, S_INR, INR_IZR_INZ. Qed.

Lemma no_jump f n : (0 <= n)%Z -> (forall p, ~ jumps_at f (n + 1) p) -> at_whole f (n + 1) = at_whole f n.
Proof.
  intros h. rewrite <- (Z2Nat.id n h). generalize (Z.to_nat n). clear. intros n none. destruct (next_whole f n) as [-> ->].
  replace (Z.of_nat n + 1)%Z with (Z.of_nat (S n)) in none by lia. destruct f; cbn [value_of].
  - rewrite (psi_as_square (S n) (S n) (INR (S n))), (psi_as_square (S n) n (INR n)) by (lia || lra).
    apply sum_first_ext. intros. apply powers_weight_next, none.
  - unfold theta. rewrite sum_primes_next. destruct (prime_dec _) as [p|]; [now destruct (none _ (conj p eq_refl)) | ring].
  - unfold prime_pi. rewrite sum_primes_next. destruct (prime_dec _) as [p|]; [now destruct (none _ (conj p eq_refl)) | ring].
Qed.

Lemma jump f n p : (0 <= n)%Z -> jumps_at f (n + 1) p -> at_whole f (n + 1) = at_whole f n + weight f p.
Proof.
  intros h. rewrite <- (Z2Nat.id n h). generalize (Z.to_nat n). clear. intros n [hp e]. destruct (next_whole f n) as [-> ->].
  replace (Z.of_nat n + 1)%Z with (Z.of_nat (S n)) in e by lia. destruct f; cbn [value_of weight].
  2-3: subst p; unfold theta, prime_pi; rewrite sum_primes_next, <- ?INR_IZR_INZ; now destruct (prime_dec _).
  destruct e as (k & hk & e). pose proof (prime_ge_2 p hp) as two. pose proof (power_large p k two hk).
  rewrite (psi_as_square (S n) (S n) (INR (S n))), (psi_as_square (S n) n (INR n)) by (lia || lra).
  apply (sum_first_differ _ (Z.to_nat p)); [lia | |].
  - unfold powers_weight. destruct (prime_dec _) as [_|no]; [|now rewrite Z2Nat.id in no by lia].
    apply (sum_first_differ _ (Z.to_nat k)); [lia | |].
    + unfold power_weight. rewrite INR_IZR_INZ, !Z2Nat.id, <- e, Z.leb_refl by lia.
      replace (_ <=? _)%Z with false by lia. ring.
    + intros j hj other. apply power_weight_next. rewrite e, Z2Nat.id by lia. intros same%Z.pow_inj_r; lia.
  - intros q _ other. apply powers_weight_next. intros (hq & j & hj & same). rewrite e in same.
    apply prime_of_power in same; trivial. lia.
Qed.

Lemma jumps_at_bounds f n p : jumps_at f n p -> (2 <= p <= n)%Z.
Proof.
  intros [h%prime_ge_2 e]. destruct f; try lia. destruct e as (k & hk & ->). pose proof (power_large p k). lia.
Qed.

Lemma weight_mono f p q : (1 <= p <= q)%Z -> 0 <= weight f p <= weight f q.
Proof.
  intros [a%IZR_le b%IZR_le]. assert (ln 1 <= ln (IZR p) <= ln (IZR q)) as h by (split; apply Rcomplements.ln_le; lra).
  rewrite ln_1 in h. destruct f; cbn; lra.
Qed.
