(** The sieve of Eratosthenes on machine integers. It lists the jumps of pi, theta or psi in a window. *)

From Coq Require Import Reals ZArith Znumtheory Zpow_facts Psatz List Bool Uint63 PArray ZifyUint63.
From Pntcert Require Import Facts Exact Jumps.
Import ListNotations.
Open Scope Z_scope.
Local Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

(** A whole number at which the function jumps, and the prime of which it is a power. *)
Definition step := (int * int)%type.

(** [stairs f c a l]: l lists the jumps of f in (a, c], in order. *)
Inductive stairs (f : prime_function) (c : Z) : Z -> list step -> Prop :=
  | top : stairs f c c []
  | level a l : at_whole f (a + 1) = at_whole f a -> stairs f c (a + 1) l -> stairs f c a l
  | rise a n p l : to_Z n = a + 1 -> 1 <= to_Z p <= a + 1 -> at_whole f (a + 1) = (at_whole f a + weight f (to_Z p))%R ->
      stairs f c (a + 1) l -> stairs f c a ((n, p) :: l).

(** * The primes that sieve, by trial division *)

Lemma small_factor n : 1 < n -> prime n \/ exists p, prime p /\ (p | n) /\ p * p <= n.
Proof.
  intros h. assert (pos : 0 <= n) by lia. revert h. pattern n. apply Z_lt_induction; [clear | assumption]. intros n IH h.
  destruct (prime_dec n) as [|no]; [now left | right]. destruct (not_prime_divide n h no) as (a & ha & b & e).
  assert (exists d, 1 < d < n /\ (d | n) /\ d * d <= n) as (d & hd & dn & small).
  { destruct (Z_le_dec a b); [exists a | exists b]; repeat split; try nia; [exists b | exists a]; lia. }
  destruct (IH d) as [|(p & ? & ? & ?)]; try lia; [now exists d | exists p].
  split; [assumption | split; [now apply (Z.divide_trans _ d) | lia]].
Qed.

(** The primes up to n + 1, the largest first. *)
Fixpoint primes_upto (n : nat) : list Z :=
  match n with
  | O => []
  | S m => let smaller := primes_upto m in let d := Z.of_nat n + 1 in let root := Z.sqrt d in
           if existsb (fun p => (p <=? root) &&> (d mod p =? 0)) smaller then smaller else d :: smaller
  end.

Lemma primes_upto_spec n : forall p, In p (primes_upto n) <-> prime p /\ p <= Z.of_nat n + 1.
Proof.
  induction n; intros p; [split; [easy | intros [?%prime_ge_2 ?]; lia]|].
  cbn [primes_upto]. set (d := Z.of_nat (S n) + 1). assert (hd : d = Z.of_nat n + 2) by lia. clearbody d. cbv zeta.
  destruct (existsb _ _) eqn:found.
  - apply existsb_exists in found as (q & [hq%prime_ge_2 ?]%IHn & divides). passed divides. rewrite IHn.
    enough (prime p -> p <> d) by intuition lia. intros hp ->.
    apply Z.eqb_eq, Z.mod_divide, (prime_divisors _ hp) in divides; lia.
  - assert (prime d).
    { destruct (small_factor d) as [|(q & hq & divides & small)]; [lia | assumption |]. pose proof (prime_ge_2 q hq).
      apply not_true_iff_false in found. contradict found. apply existsb_exists. exists q. split; [apply IHn; split; [assumption | nia]|].
      apply Z.sqrt_le_square, Z.leb_le in small as ->; try lia. apply Z.eqb_eq, Z.mod_divide; [lia | assumption]. }
    cbn [In]. rewrite IHn. destruct (Z.eq_dec d p) as [<-|]; intuition lia.
Qed.

(** * A window. Place i of the array stands for the number first + i, and holds 0 or a prime factor of it. *)

(** Everything stays far below 2^63. *)
Definition sieve_limit := 2 ^ 31.
Definition widest_window := 2 ^ 15.

Fixpoint cross (fuel : nat) (size d i : int) (marks : array int) : array int :=
  match fuel with
  | O => marks
  | S fuel => if (i <? size)%uint63 then cross fuel size d (i + d)%uint63 marks.[i <- d] else marks
  end.

Lemma cross_length size d fuel : forall i marks, PArray.length (cross fuel size d i marks) = PArray.length marks.
Proof. induction fuel; intros; cbn; [trivial|]. destruct (i <? size)%uint63; now rewrite ?IHfuel, ?length_set. Qed.

Lemma cross_spec size d j : to_Z j < to_Z size <= widest_window -> 0 < to_Z d <= sieve_limit ->
  forall fuel i marks, PArray.length marks = size -> to_Z size <= to_Z i + Z.of_nat fuel ->
  let hit := exists k, 0 <= k /\ to_Z j = to_Z i + k * to_Z d in
  hit /\ (cross fuel size d i marks).[j] = d \/ ~ hit /\ (cross fuel size d i marks).[j] = marks.[j].
Proof.
  unfold widest_window, sieve_limit. intros hj hd. induction fuel; intros i marks long enough; cbn [cross]; cbv zeta.
  { right. split; [intros (k & ? & ?); nia | trivial]. }
  destruct (i <? size)%uint63 eqn:inside; [|right; split; [intros (k & ? & ?); nia | trivial]].
  assert (next : to_Z (i + d)%uint63 = to_Z i + to_Z d) by lia.
  destruct (IHfuel (i + d)%uint63 marks.[i <- d]) as [[(k & ? & ?) ->] | [miss ->]]; [now rewrite length_set | lia | |].
  - left. split; [exists (k + 1); lia | trivial].
  - destruct (Z.eq_dec (to_Z i) (to_Z j)) as [<-%to_Z_inj|other].
    + left. split; [exists 0; lia | apply get_set_same; congruence].
    + right. split; [|apply get_set_other; congruence]. intros (k & ? & ?). apply miss. exists (k - 1). nia.
Qed.

(** The place of the first multiple of d in the window, other than d. *)
Definition first_place (first d : int) : int :=
  (if first <=? d then d + d - first else (d - first mod d) mod d)%uint63.

Lemma first_place_spec first d j : 0 < to_Z first <= sieve_limit -> 0 < to_Z d <= sieve_limit -> 0 <= j ->
  (exists k, 0 <= k /\ j = to_Z (first_place first d) + k * to_Z d) <-> (to_Z d | to_Z first + j) /\ to_Z d < to_Z first + j.
Proof.
  unfold sieve_limit, first_place. intros hf hd hj. destruct (first <=? d)%uint63 eqn:low.
  - replace (to_Z (d + d - first)%uint63) with (2 * to_Z d - to_Z first) by lia. split.
    + intros (k & ? & ->). split; [exists (k + 2)|]; nia.
    + intros [[m ?] ?]. exists (m - 2). nia.
  - assert (above : to_Z d < to_Z first) by lia. clear low.
    pose proof (Z.mod_pos_bound (to_Z first) (to_Z d) ltac:(lia)) as small.
    rewrite mod_spec, sub_spec, mod_spec, (Z.mod_small _ wB) by (change wB with (2 ^ 63); lia).
    pose proof (Z.div_mod (to_Z first) (to_Z d) ltac:(lia)) as e1. revert small e1.
    generalize (to_Z first mod to_Z d) (to_Z first / to_Z d). intros r q small e1.
    destruct (Z.eq_dec r 0) as [->|]; [rewrite Z.sub_0_r, Z_mod_same_full | rewrite Z.mod_small by lia];
      revert hf hd above small e1; generalize (to_Z first) (to_Z d); clear first d; intros a d ? ? ? ? ?; split.
    + intros (k & ? & ->). split; [exists (q + k)|]; nia.
    + intros [[m ?] ?]. exists (m - q). nia.
    + intros (k & ? & ->). split; [exists (q + k + 1)|]; nia.
    + intros [[m ?] ?]. exists (m - q - 1). nia.
Qed.

Definition sift (fuel : nat) (first size : int) (primes : list int) : array int :=
  fold_right (fun d => cross fuel size d (first_place first d)) (make size 0%uint63) primes.

Definition proper_factor (d n : Z) : Prop := (d | n) /\ d < n.

Lemma sift_spec fuel first size primes j : 0 < to_Z first <= sieve_limit -> to_Z j < to_Z size <= widest_window ->
  to_Z size <= Z.of_nat fuel -> (forall d, In d primes -> 0 < to_Z d <= sieve_limit) ->
  let mark := (sift fuel first size primes).[j] in let n := to_Z first + to_Z j in
  In mark primes /\ proper_factor (to_Z mark) n \/ mark = 0%uint63 /\ forall d, In d primes -> ~ proper_factor (to_Z d) n.
Proof.
  intros hf hj enough. cbv zeta.
  assert (long : forall primes, PArray.length (sift fuel first size primes) = size).
  { intros l. induction l; unfold sift in *; cbn [fold_right]; [|now rewrite cross_length].
    rewrite length_make. replace (size <=? max_length)%uint63 with true; [trivial|].
    symmetry. apply leb_spec. eapply Z.le_trans; [apply hj | now vm_compute]. }
  induction primes as [|d rest IH]; intros small; [right; split; [apply get_make | easy]|].
  pose proof (small d (or_introl eq_refl)) as hd. pose proof (first_place_spec first d (to_Z j) hf hd ltac:(lia)) as hit.
  change (sift fuel first size (d :: rest)) with (cross fuel size d (first_place first d) (sift fuel first size rest)).
  destruct (cross_spec size d j hj hd fuel (first_place first d) _ (long rest)) as [[h ->] | [h ->]];
    [pose proof (to_Z_bounded (first_place first d)); lia | |]; rewrite hit in h; [left; split; [now left | exact h]|].
  destruct IH as [[]|[]]; [intros; apply small; now right | left; split; [now right | assumption] | right].
  split; [assumption|]. intros d' [<-|]; auto.
Qed.

(** * From the marks to the jumps *)

Fixpoint is_power (fuel : nat) (p n : int) : bool :=
  match fuel with
  | O => false
  | S fuel => (n =? p)%uint63 ||> ((n mod p =? 0)%uint63 &&> is_power fuel p (n / p)%uint63)
  end.

Lemma is_power_spec p fuel : 2 <= to_Z p -> forall n, 0 < to_Z n < 2 ^ Z.of_nat fuel ->
  is_power fuel p n = true <-> exists k, 0 < k /\ to_Z n = to_Z p ^ k.
Proof.
  intros hp. induction fuel; intros n hn; [cbn in hn; lia|]. cbn [is_power]. rewrite Nat2Z.inj_succ, Z.pow_succ_r in hn by lia.
  destruct (n =? p)%uint63 eqn:same; [split; [exists 1; lia | trivial]|]. assert (other : to_Z n <> to_Z p) by lia. clear same.
  assert (peel : forall k, 0 < k -> to_Z p ^ k = to_Z p ^ (k - 1) * to_Z p).
  { intros k hk. rewrite Z.mul_comm, <- Z.pow_succ_r by lia. f_equal. lia. }
  destruct (n mod p =? 0)%uint63 eqn:divides.
  - assert (e : to_Z n = to_Z (n / p)%uint63 * to_Z p) by lia. clear divides. revert e. generalize (n / p)%uint63. intros m e.
    rewrite IHfuel by nia. split; intros (k & hk & power).
    + exists (k + 1). rewrite peel, Z.add_simpl_r, <- power; lia.
    + exists (k - 1). split; [destruct (Z.eq_dec k 1) as [->|]; lia|]. rewrite peel in power by lia.
      apply (Z.mul_reg_r _ _ (to_Z p)); [lia | congruence].
  - split; [discriminate|]. intros (k & hk & power). rewrite peel in power by lia. apply eqb_false_spec in divides.
    contradict divides. apply to_Z_inj. now rewrite mod_spec, power, Z_mod_mult.
Qed.

Definition read (f : prime_function) (n mark : int) (l : list step) : list step :=
  if (mark =? 0)%uint63 then (if (n =? 1)%uint63 then l else (n, n) :: l) else
  match f with Psi => if is_power 33 mark n then (n, mark) :: l else l | _ => l end.

(** What the sieve finds out about n. *)
Definition marked (n mark : Z) : Prop := prime mark /\ proper_factor mark n \/ mark = 0 /\ (n = 1 \/ prime n).

Lemma read_stairs f c a n mark l : 0 <= a <= sieve_limit -> to_Z n = a + 1 -> marked (a + 1) (to_Z mark) ->
  stairs f c (a + 1) l -> stairs f c a (read f n mark l).
Proof.
  unfold sieve_limit. intros ha hn h rest. unfold read.
  assert (up : forall p, jumps_at f (a + 1) (to_Z p) -> stairs f c a ((n, p) :: l)).
  { intros p j. pose proof (jumps_at_bounds _ _ _ j). apply rise; trivial; [lia | apply jump; [lia | assumption]]. }
  assert (flat : (forall p, ~ jumps_at f (a + 1) p) -> stairs f c a l) by (intros; apply level; [apply no_jump; [lia|] |]; assumption).
  destruct h as [(hp & divides & less) | [zero h]].
  - pose proof (prime_ge_2 _ hp) as two. replace (mark =? 0)%uint63 with false by lia. destruct f.
    2-3: apply flat; intros p [h <-]; apply (prime_divisors _ h) in divides; lia.
    pose proof (is_power_spec mark 33 two n ltac:(lia)) as power. rewrite hn in power.
    destruct (is_power 33 mark n); [apply up; split; [assumption | now apply power]|].
    apply flat. intros p (h & k & hk & e). enough (false = true) by discriminate. apply power. exists k.
    rewrite e in divides. apply prime_power_prime in divides as ->; auto; lia.
  - replace (mark =? 0)%uint63 with true by lia. destruct (n =? 1)%uint63 eqn:unit.
    + apply flat. intros p ?%jumps_at_bounds. lia.
    + destruct h as [|h]; [lia|]. apply up. rewrite hn. split; [assumption|]. destruct f; trivial. exists 1. lia.
Qed.

(** Reads the first [count] places from the right. i is [count] as a machine integer. *)
Fixpoint scan (f : prime_function) (first : int) (marks : array int) (count : nat) (i : int) (l : list step) : list step :=
  match count with
  | O => l
  | S count => let i := (i - 1)%uint63 in scan f first marks count i (read f (first + i)%uint63 marks.[i] l)
  end.

(** The jumps in (a, a + size]. *)
Definition window (f : prime_function) (primes : list int) (a size : Z) : list step :=
  let first := of_Z (a + 1) in let count := Z.to_nat size in
  scan f first (sift count first (of_Z size) primes) count (of_Z size) [].
Definition sieving_primes (last : Z) : list int := map of_Z (primes_upto (Z.to_nat (Z.sqrt last))).

Lemma to_of_Z z : 0 <= z <= 2 * sieve_limit -> to_Z (of_Z z) = z.
Proof. unfold sieve_limit. intros. rewrite of_Z_spec. apply Z.mod_small. change wB with (2 ^ 63). lia. Qed.

Theorem window_stairs f last a size : 0 <= a -> 0 <= size <= widest_window -> a + size <= last < sieve_limit ->
  stairs f (a + size) a (window f (sieving_primes last) a size).
Proof.
  intros ha hs hl. unfold window. cbv zeta. pose proof (Z.sqrt_le_lin last ltac:(lia)). pose proof (Z.sqrt_nonneg last).
  assert (first : to_Z (of_Z (a + 1)) = a + 1) by (apply to_of_Z; lia).
  assert (long : to_Z (of_Z size) = size) by (apply to_of_Z; lia).
  revert first long. generalize (of_Z (a + 1)) (of_Z size). intros first width hf hw.
  assert (sieving : forall d, In d (sieving_primes last) -> prime (to_Z d) /\ 0 < to_Z d <= sieve_limit).
  { intros d (p & <- & [hp ?]%primes_upto_spec)%in_map_iff. pose proof (prime_ge_2 p hp). rewrite to_of_Z by lia. split; [assumption | lia]. }
  set (marks := sift _ _ _ _).
  assert (each : forall j, to_Z j < size -> marked (a + 1 + to_Z j) (to_Z marks.[j])).
  { intros j hj. destruct (sift_spec (Z.to_nat size) first width (sieving_primes last) j) as [[i h]|[zero none]];
      [lia | lia | lia | apply sieving | |]; rewrite hf in *; [left; split; [now apply sieving | assumption] | right].
    fold marks in zero. rewrite zero. split; [reflexivity|]. set (n := a + 1 + to_Z j) in *.
    destruct (Z.eq_dec n 1); [now left | right]. destruct (small_factor n) as [|(p & hp & divides & small)]; [lia | assumption |].
    pose proof (prime_ge_2 p hp). assert (p <= Z.sqrt last) by (apply Z.sqrt_le_square; lia).
    destruct (none (of_Z p)); [apply in_map, primes_upto_spec; split; [assumption | lia]|].
    rewrite to_of_Z by lia. split; [assumption | nia]. }
  clearbody marks. clear sieving.
  enough (all : forall count i l, to_Z i = Z.of_nat count -> to_Z i <= size -> stairs f (a + size) (a + to_Z i) l ->
    stairs f (a + size) a (scan f first marks count i l)) by (apply all; [lia .. | rewrite hw; apply top]).
  unfold sieve_limit in *. induction count; intros i l hi small rest; cbn [scan]; [now rewrite hi, Z.add_0_r in rest|].
  assert (previous : to_Z (i - 1)%uint63 = to_Z i - 1) by lia. revert previous. generalize (i - 1)%uint63. intros j hj.
  apply IHcount; [lia .. |]. apply read_stairs; [unfold sieve_limit; lia | lia | |].
  - replace (a + to_Z j + 1) with (a + 1 + to_Z j) by lia. apply each. lia.
  - now replace (a + to_Z j + 1) with (a + to_Z i) by lia.
Qed.
