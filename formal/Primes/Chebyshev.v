(** Elementary bounds on psi: the rules chebyshev and prime-powers of docs/rules/sums.md. *)

From Coq Require Import Reals ZArith Znumtheory Zpow_facts Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Definitions Analysis.

Local Notation "[ test ]" := (if test then 1 else 0).

Local Lemma first_le n f g : (forall k, (1 <= k <= n)%nat -> f k <= g k) -> sum_first n f <= sum_first n g.
Proof. induction n; simpl; intros le; [lra|]. apply Rplus_le_compat; [apply IHn; intros|]; apply le; lia. Qed.

Local Lemma first_ext n f g : (forall k, (1 <= k <= n)%nat -> f k = g k) -> sum_first n f = sum_first n g.
Proof. intros e. apply Rle_antisym; apply first_le; intros; rewrite e; auto using Rle_refl. Qed.

Local Lemma first_plus n f g : sum_first n (fun k => f k + g k) = sum_first n f + sum_first n g.
Proof. induction n; simpl; lra. Qed.

Local Lemma first_times n f c : sum_first n (fun k => f k * c) = sum_first n f * c.
Proof. induction n; simpl; lra. Qed.

Local Lemma first_cut m n f : (m <= n)%nat -> (forall k, (m < k)%nat -> f k = 0) -> sum_first n f = sum_first m f.
Proof. intros le nought. induction le; simpl; [|rewrite IHle, nought by lia]; lra. Qed.

Local Lemma first_count K n f : (K <= n)%nat -> (forall k, (1 <= k)%nat -> f k = [le_dec k K]) -> sum_first n f = INR K.
Proof.
  intros le e. rewrite (first_cut K), (first_ext _ _ (fun _ => 1)); auto.
  - clear. induction K; [reflexivity | rewrite S_INR; simpl; lra].
  - intros k hk. rewrite e by lia. destruct (le_dec k K); [lra | lia].
  - intros k hk. rewrite e by lia. destruct (le_dec k K); [lia | lra].
Qed.

Local Lemma floor_spec x : 0 <= x -> let n := Z.to_nat (Int_part x) in INR n <= x < INR n + 1.
Proof.
  intros hx n. destruct (base_Int_part x). unfold n. rewrite INR_IZR_INZ, Z2Nat.id; [lra|].
  enough (-1 < Int_part x)%Z by lia. apply lt_IZR. lra.
Qed.

Local Lemma floor_le x n : 0 <= x <= INR n -> (Z.to_nat (Int_part x) <= n)%nat.
Proof. intros hx. apply INR_le. destruct (floor_spec x); lra. Qed.

Local Lemma past_floor x k : 0 <= x -> (Z.to_nat (Int_part x) < k)%nat -> x < INR k.
Proof. intros hx lt%le_INR. rewrite S_INR in lt. destruct (floor_spec x); lra. Qed.

Local Lemma prime_large p : prime (Z.of_nat p) -> 2 <= INR p.
Proof. intros hp%prime_ge_2. rewrite INR_IZR_INZ. now apply IZR_le. Qed.

Local Lemma power_large p k : 2 <= p -> INR k + 1 <= p ^ k.
Proof. intros hp. induction k; [simpl; lra|]. rewrite S_INR. simpl. pose proof (pos_INR k). nra. Qed.

(** * Sums of c(p) log p over the primes up to n *)

Definition weighed (n : nat) (c : nat -> R) : R :=
  sum_first n (fun p => if prime_dec (Z.of_nat p) then c p * ln (INR p) else 0).

Lemma weighed_le n c d : (forall p, prime (Z.of_nat p) -> c p <= d p) -> weighed n c <= weighed n d.
Proof.
  intros le. apply first_le. intros p _. destruct (prime_dec _) as [hp|]; [|lra].
  apply Rmult_le_compat_r; auto. apply le_ln. rewrite exp_0. apply prime_large in hp. lra.
Qed.

Lemma weighed_ext n c d : (forall p, prime (Z.of_nat p) -> c p = d p) -> weighed n c = weighed n d.
Proof. intros e. apply Rle_antisym; apply weighed_le; intros; rewrite e; auto using Rle_refl. Qed.

Lemma weighed_plus n c d : weighed n c + weighed n d = weighed n (fun p => c p + d p).
Proof. unfold weighed. rewrite <- first_plus. apply first_ext. intros p _. destruct (prime_dec _); ring. Qed.

(** The number of powers of p up to x. *)
Definition powers (n : nat) (x : R) (p : nat) : R := sum_first n (fun k => [Rle_dec (INR p ^ k) x]).

Lemma psi_weighed n x : 0 <= x <= INR n -> psi x = weighed n (powers n x).
Proof.
  intros hx. pose proof (floor_le x n hx) as le. pose proof (fun k => past_floor x k (proj1 hx)) as past.
  unfold psi, sum_primes, sum_upto, weighed, powers. symmetry. rewrite (first_cut _ _ _ le).
  - apply first_ext. intros p _. destruct (prime_dec _) as [hp%prime_large|]; [|reflexivity].
    rewrite (first_cut _ _ _ le), <- first_times; [apply first_ext; intros; destruct (Rle_dec _ _); ring|].
    intros k hk%past. pose proof (power_large _ k hp). destruct (Rle_dec _ _); lra.
  - intros p far%past. destruct (prime_dec _) as [hp%prime_large|]; [|reflexivity].
    rewrite (first_cut 0); [apply Rmult_0_l | lia |]. intros k hk. destruct (Rle_dec _ _); [|reflexivity].
    pose proof (Rle_pow (INR p) 1 k ltac:(lra) hk). simpl in *. lra.
Qed.

Lemma theta_weighed n x : 0 <= x <= INR n -> theta x = weighed n (fun p => [Rle_dec (INR p) x]).
Proof.
  intros hx. unfold theta, sum_primes, sum_upto, weighed. symmetry. rewrite (first_cut _ _ _ (floor_le x n hx)).
  - apply first_ext. intros p [_ hp%le_INR]. destruct (floor_spec x (proj1 hx)), (Rle_dec _ _), (prime_dec _); lra.
  - intros p hp%past_floor; [destruct (Rle_dec _ _), (prime_dec _)|]; lra.
Qed.

(** * Costa Pereira's inequality *)

Local Lemma last_power p x n : 2 <= p -> 1 <= x -> x < p ^ n -> exists K, (K < n)%nat /\ forall k, p ^ k <= x <-> (k <= K)%nat.
Proof.
  intros hp hx. induction n as [|n IH]; intros lt; [simpl in lt; lra|]. destruct (Rlt_dec x (p ^ n)) as [early|late].
  - destruct (IH early) as (K & ? & ?). exists K. auto.
  - exists n. split; [lia|]. intros k. split; intros le.
    + apply Nat.nlt_ge. intros gt. apply (Rle_pow p) in gt; lra.
    + apply (Rle_pow p) in le; lra.
Qed.

Local Lemma under_root y x m : 0 < y -> 0 < x -> (0 < m)%nat -> y <= Rpower x (1 / INR m) <-> y ^ m <= x.
Proof.
  intros hy hx hm%lt_0_INR. rewrite <- Rpower_pow by exact hy. unfold Rpower.
  assert (e : INR m * (1 / INR m * ln x) = ln x) by (field; lra). split; intros le.
  - apply exp_le_of_ln; [exact hx|]. apply ln_le in le; [|exact hy]. rewrite ln_exp in le. nra.
  - apply le_exp_of_ln; [exact hy|]. apply le_ln in le. nra.
Qed.

Theorem costa_pereira x : 1 <= x ->
  0 <= psi x - theta x <= psi (Rpower x (1 / 2)) + psi (Rpower x (1 / 3)) + psi (Rpower x (1 / 5)).
Proof.
  intros hx. destruct (floor_spec x ltac:(lra)) as [_ hn]. rewrite <- S_INR in hn. set (n := S _) in hn. clearbody n.
  assert (root : forall a, a <= 1 -> 0 <= Rpower x a <= INR n).
  { intros a ha. split; [left; apply exp_pos|]. apply (Rle_Rpower x) in ha; [rewrite Rpower_1 in ha|]; lra. }
  rewrite (theta_weighed n), !(psi_weighed n) by (try apply root; lra).
  assert (each : forall p, prime (Z.of_nat p) -> 0 <= powers n x p - [Rle_dec (INR p) x] <=
    powers n (Rpower x (1 / 2)) p + powers n (Rpower x (1 / 3)) p + powers n (Rpower x (1 / 5)) p).
  { intros p hp%prime_large. destruct (last_power (INR p) x n hp hx) as (K & hK & spec).
    { pose proof (power_large _ n hp). lra. }
    assert (at_root : forall m r, (0 < m)%nat -> r = INR m -> powers n (Rpower x (1 / r)) p = INR (K / m)).
    { intros m r hm ->. pose proof (Nat.div_mod K m ltac:(lia)). pose proof (Nat.mod_upper_bound K m ltac:(lia)).
      apply first_count; [nia|]. intros k _.
      pose proof (under_root (INR p ^ k) x m ltac:(apply pow_lt; lra) ltac:(lra) hm) as e. rewrite <- pow_mult, spec in e.
      destruct (Rle_dec _ _) as [a|a], (le_dec _ _); try reflexivity; rewrite e in a; exfalso; nia. }
    rewrite (at_root 2%nat), (at_root 3%nat), (at_root 5%nat) by (try lia; simpl; ring).
    replace (powers n x p) with (powers n (Rpower x (1 / 1)) p) by (now rewrite Rdiv_1, Rpower_1 by lra).
    rewrite (at_root 1%nat), Nat.div_1_r, <- !plus_INR by auto. specialize (spec 1%nat). rewrite pow_1 in spec.
    destruct (Rle_dec _ _) as [a|a]; rewrite spec in a.
    - change 1 with (INR 1). rewrite <- minus_INR by exact a. split; [apply pos_INR | apply le_INR].
      pose proof (Nat.div_mod K 2). pose proof (Nat.div_mod K 3). pose proof (Nat.div_mod K 5).
      pose proof (Nat.mod_upper_bound K 2). pose proof (Nat.mod_upper_bound K 3). pose proof (Nat.mod_upper_bound K 5). lia.
    - replace K with O by lia. simpl. lra. }
  split; [apply Rge_le, Rge_minus, Rle_ge | apply Rle_minus_l; rewrite !weighed_plus];
    apply weighed_le; intros p hp%each; lra.
Qed.

(** * Legendre's formula *)

Definition over_powers (n : nat) (g : Z -> R) : R :=
  weighed n (fun p => sum_first n (fun k => g (Z.of_nat p ^ Z.of_nat k)%Z)).

Local Lemma over_powers_le n g h : (forall d, (2 <= d)%Z -> g d <= h d) -> over_powers n g <= over_powers n h.
Proof.
  intros le. apply weighed_le. intros p hp%prime_ge_2. apply first_le. intros k hk. apply le.
  pose proof (Z.pow_gt_1 (Z.of_nat p) (Z.of_nat k)). lia.
Qed.

Local Lemma over_powers_ext n g h : (forall d, (2 <= d)%Z -> g d = h d) -> over_powers n g = over_powers n h.
Proof. intros e. apply Rle_antisym; apply over_powers_le; intros; rewrite e; auto using Rle_refl. Qed.

Local Lemma over_powers_plus n g h : over_powers n g + over_powers n h = over_powers n (fun d => g d + h d).
Proof. unfold over_powers. rewrite weighed_plus. apply weighed_ext. intros. now rewrite first_plus. Qed.

Local Lemma over_powers_zero n g : (forall d, (2 <= d)%Z -> g d = 0) -> over_powers n g = 0.
Proof.
  intros e. pose proof (over_powers_plus n g g) as twice.
  rewrite (over_powers_ext n (fun d => g d + g d) g) in twice; [lra | intros; rewrite e; auto; ring].
Qed.

Local Lemma prime_factor m : (1 < m)%Z -> exists q, prime q /\ (q | m)%Z.
Proof.
  induction m as [m IH] using (well_founded_ind (Z.lt_wf 1)). intros hm.
  destruct (prime_dec m) as [|composite]; [exists m; auto using Z.divide_refl|].
  destruct (not_prime_divide m hm composite) as (a & ha & divides), (IH a) as (q & ? & ?); try lia.
  exists q. eauto using Z.divide_trans.
Qed.

Local Lemma one_more_factor n p q m : prime p -> prime q -> (0 < m <= Z.of_nat n)%Z ->
  sum_first n (fun k => [Zdivide_dec (p ^ Z.of_nat k) (q * m)])
  = sum_first n (fun k => [Zdivide_dec (p ^ Z.of_nat k) m]) + [Z.eq_dec p q].
Proof.
  intros hp hq hm. pose proof (prime_ge_2 p hp). destruct (Z.eq_dec p q) as [<-|other].
  - assert (shifted : forall j, sum_first j (fun k => [Zdivide_dec (p ^ Z.of_nat k) (p * m)]) + [Zdivide_dec (p ^ Z.of_nat j) m]
                               = sum_first j (fun k => [Zdivide_dec (p ^ Z.of_nat k) m]) + 1).
    { induction j; cbn [sum_first]; [destruct (Zdivide_dec _ _) as [|[]]; [lra | apply Z.divide_1_l]|].
      enough ([Zdivide_dec (p ^ Z.of_nat (S j)) (p * m)] = [Zdivide_dec (p ^ Z.of_nat j) m]) by lra.
      rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. pose proof (Z.mul_divide_cancel_l (p ^ Z.of_nat j) m p ltac:(lia)).
      do 2 destruct (Zdivide_dec _ _); tauto. }
    rewrite <- shifted. destruct (Zdivide_dec (p ^ Z.of_nat n) m) as [d%Z.divide_pos_le|]; [|lia|lra].
    pose proof (Z.pow_gt_lin_r p (Z.of_nat n)). lia.
  - rewrite Rplus_0_r. apply first_ext. intros k _.
    destruct (Zdivide_dec _ (q * m)) as [d|d], (Zdivide_dec _ m) as [|no]; try reflexivity; exfalso; auto using Z.divide_mul_r.
    apply no, (Gauss _ q _ d), rel_prime_sym, rel_prime_Zpower_r, prime_rel_prime; auto; [lia|].
    intros e%prime_div_prime; auto.
Qed.

Local Lemma log_of_divisors n m : (0 < m <= Z.of_nat n)%Z -> over_powers n (fun d => [Zdivide_dec d m]) = ln (IZR m).
Proof.
  induction m as [m IH] using (well_founded_ind (Z.lt_wf 0)). intros hm. destruct (Z.eq_dec m 1) as [->|].
  { rewrite ln_1. apply over_powers_zero. intros d hd. destruct (Zdivide_dec _ _) as [e%Z.divide_1_r|]; [lia | lra]. }
  destruct (prime_factor m ltac:(lia)) as (q & hq & a & ->). pose proof (prime_ge_2 q hq). assert (0 < a)%Z by nia.
  rewrite mult_IZR, ln_mult, <- IH, Z.mul_comm by (try apply IZR_lt; nia). unfold over_powers.
  erewrite weighed_ext by (intros; apply one_more_factor; auto; nia). rewrite <- weighed_plus. f_equal.
  unfold weighed. destruct (Z.to_nat q) as [|j] eqn:e; [lia|]. assert (q = Z.of_nat (S j)) as -> by lia.
  rewrite (first_cut (S j)); [cbn [sum_first]; rewrite (first_ext _ _ (fun _ => 0)), (first_cut 0); [|lia|easy|] | nia |].
  - rewrite INR_IZR_INZ. destruct (prime_dec _); [|easy]. destruct (Z.eq_dec _ _); [|easy]. cbn [sum_first]. ring.
  - intros k hk. destruct (Z.eq_dec _ _), (prime_dec _); try lia; ring.
  - intros k hk. destruct (Z.eq_dec _ _), (prime_dec _); try lia; ring.
Qed.

Fixpoint factorial (m : nat) : R := match m with O => 1 | S k => factorial k * (INR k + 1) end.

Lemma factorial_pos m : 0 < factorial m.
Proof. induction m; simpl; [|pose proof (pos_INR m)]; nra. Qed.

Lemma legendre n m : (m <= n)%nat -> over_powers n (fun d => IZR (Z.of_nat m / d)) = ln (factorial m).
Proof.
  induction m; intros le; cbn [factorial]; [rewrite ln_1; now apply over_powers_zero|].
  rewrite <- S_INR, ln_mult, <- IHm, INR_IZR_INZ, <- (log_of_divisors n), over_powers_plus
    by (try apply factorial_pos; try apply lt_0_INR; lia).
  apply over_powers_ext. intros d hd. pose proof (Z.mod_divide (Z.of_nat (S m)) d ltac:(lia)) as e.
  destruct (Zdivide_dec _ _) as [a|a]; rewrite <- e in a; clear e; rewrite <- plus_IZR; f_equal; Z.div_mod_to_equations; nia.
Qed.

(** * Chebyshev's bound *)

Lemma psi_halved h j : (j <= h)%nat ->
  exp (psi (INR (h + j))) * (factorial h * factorial j) <= exp (psi (INR h)) * factorial (h + j).
Proof.
  intros le. set (n := (h + j)%nat).
  assert (whole : forall m, (m <= n)%nat -> psi (INR m) = over_powers n (fun d => [Z_le_dec d (Z.of_nat m)])).
  { intros m hm. rewrite (psi_weighed n) by auto using pos_INR, le_INR. apply weighed_ext. intros p _. apply first_ext.
    intros k _. rewrite !INR_IZR_INZ, pow_IZR. destruct (Rle_dec _ _), (Z_le_dec _ _); try reflexivity; exfalso; auto using le_IZR, IZR_le. }
  rewrite <- (exp_ln (factorial h)), <- (exp_ln (factorial j)), <- (exp_ln (factorial n)), <- !exp_plus by apply factorial_pos.
  apply exp_mono. rewrite <- !(legendre n), !whole, !over_powers_plus by lia. apply over_powers_le. intros d hd.
  destruct (Z_le_dec d (Z.of_nat h)), (Z_le_dec d (Z.of_nat n)); rewrite <- !plus_IZR; apply IZR_le; try lia.
  1: Z.div_mod_to_equations; nia.
  all: rewrite (Z.div_small (Z.of_nat h)), (Z.div_small (Z.of_nat j)) by lia; Z.div_mod_to_equations; nia.
Qed.

Local Lemma psi_of_floor x : 0 <= x -> psi x <= psi (INR (Z.to_nat (Int_part x))).
Proof.
  intros hx. destruct (floor_spec x hx) as [lo hi]. set (n := Z.to_nat _) in *. rewrite <- S_INR in hi.
  rewrite !(psi_weighed (S n)) by (pose proof (pos_INR n); lra). apply weighed_le. intros p _. apply first_le. intros k _.
  rewrite <- pow_INR. destruct (Rle_dec _ x), (Rle_dec _ (INR n)) as [|above]; try lra.
  elim above. apply le_INR, Nat.lt_succ_r, INR_lt. lra.
Qed.

Local Lemma psi_at_start n : (n <= 1)%nat -> exp (psi (INR n)) = 1.
Proof.
  intros le%le_INR. rewrite (psi_weighed 1) by auto using pos_INR. unfold weighed. cbn [sum_first].
  destruct (prime_dec _) as [[]%not_prime_1|]. now rewrite Rplus_0_r, exp_0.
Qed.

Theorem psi_le x : 0 <= x -> psi x <= ln 4 * x.
Proof.
  assert (middle : forall j, factorial (j + j) <= 4 ^ j * (factorial j * factorial j) /\
                             factorial (S j + j) <= 4 ^ j * (factorial (S j) * factorial j)).
  { intros j. enough (even : factorial (j + j) <= 4 ^ j * (factorial j * factorial j) / (INR j + INR j + 1) * (INR j + 1)).
    { pose proof (pos_INR j). pose proof (factorial_pos (j + j)). simpl. rewrite plus_INR.
      assert (factorial (j + j) * (INR j + INR j + 1) <= 4 ^ j * (factorial j * factorial j) * (INR j + 1))
        by (apply Rle_div_r; lra).
      split; [apply (Rmult_le_reg_r (INR j + 1)); nra | lra]. }
    induction j; [simpl; lra|]. rewrite Nat.add_succ_r. cbn [Nat.add factorial pow]. rewrite !S_INR, plus_INR.
    pose proof (pos_INR j). pose proof (factorial_pos j). pose proof (pow_lt 4 j ltac:(lra)).
    eapply Rle_trans; [do 2 (apply Rmult_le_compat_r; [lra|]); exact IHj|].
    set (y := 4 ^ j * (factorial j * factorial j) * ((INR j + 1) * (INR j + 1))).
    assert (0 < y / (2 * INR j + 3)) by (apply Rdiv_lt_0_compat; [repeat apply Rmult_lt_0_compat|]; lra).
    apply Rminus_le_0. replace (_ - _) with (2 * (y / (2 * INR j + 3))) by (unfold y; field; lra). lra. }
  assert (whole : forall n, exp (psi (INR n)) <= 4 ^ n).
  { induction n as [n IH] using lt_wf_ind. destruct (le_dec n 1); [rewrite psi_at_start by easy; apply pow_R1_Rle; lra|].
    assert (exists h j, n = (h + j)%nat /\ (h = j \/ h = S j)) as (h & j & -> & near).
    { destruct (Nat.Even_or_Odd n) as [[j ->]|[j ->]]; [exists j, j | exists (S j), j]; lia. }
    apply (Rmult_le_reg_r (factorial h * factorial j)); [apply Rmult_lt_0_compat; apply factorial_pos|].
    eapply Rle_trans; [apply psi_halved; lia|]. rewrite pow_add, Rmult_assoc.
    apply Rmult_le_compat; [left; apply exp_pos | left; apply factorial_pos | apply IH; lia |].
    destruct near as [-> | ->]; apply middle. }
  intros hx. eapply Rle_trans; [now apply psi_of_floor|]. destruct (floor_spec x hx) as [lo _].
  eapply Rle_trans; [apply le_ln, whole|]. rewrite ln_pow by lra.
  assert (0 <= ln 4) by (apply le_ln; rewrite exp_0; lra). nra.
Qed.

Theorem psi_below_x x : 0 < x <= 11 -> psi x < x.
Proof.
  intros hx. eapply Rle_lt_trans; [apply psi_of_floor; lra|]. destruct (floor_spec x) as [lo _]; [lra|].
  assert (small : (Z.to_nat (Int_part x) <= 11)%nat) by (apply floor_le; simpl; lra). set (n := Z.to_nat _) in *.
  apply exp_lt_inv. pose (e m := exp (psi (INR m))). change (e n < exp x). destruct (Nat.eq_dec n 0) as [->|].
  { unfold e. rewrite psi_at_start, <- exp_0 by lia. now apply exp_increasing. }
  apply Rlt_le_trans with ((27 / 10) ^ n).
  - assert (step : forall h j, Nat.leb j h = true -> e (h + j)%nat * (factorial h * factorial j) <= e h * factorial (h + j))
      by (intros h j le%Nat.leb_le; now apply psi_halved).
    assert (first : e 1%nat = 1) by now apply psi_at_start. clearbody e n. clear hx lo.
    generalize (step 1 1 eq_refl)%nat (step 2 1 eq_refl)%nat (step 2 2 eq_refl)%nat (step 3 2 eq_refl)%nat
      (step 3 3 eq_refl)%nat (step 4 3 eq_refl)%nat (step 4 4 eq_refl)%nat (step 5 4 eq_refl)%nat
      (step 5 5 eq_refl)%nat (step 6 5 eq_refl)%nat.
    clear step. simpl. intros. do 12 (destruct n as [|n]; [try lia; simpl; lra|]). lia.
  - apply Rle_trans with (exp 1 ^ n); [apply pow_incr; pose proof (exp_ge_taylor 1 4 Rle_0_1); simpl in *; lra|].
    rewrite <- Rpower_pow by apply exp_pos. apply exp_mono. rewrite ln_exp. lra.
Qed.

Lemma psi_theta_chebyshev x : 1 <= x ->
  0 <= psi x - theta x <= ln 4 * (Rpower x (1 / 2) + Rpower x (1 / 3) + Rpower x (1 / 5)).
Proof.
  intros hx%costa_pereira. pose proof (fun a => psi_le (Rpower x a) (Rlt_le _ _ (exp_pos _))) as le.
  generalize (le (1 / 2)) (le (1 / 3)) (le (1 / 5)). lra.
Qed.
