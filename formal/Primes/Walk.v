(** The rule primes, and the rule anchor from the values of pi and theta.

    The walk takes one window of the sieve after another. A run of stairs is tried at once, with f between its first
    value and a bound on its last. If that fails, the run is cut at its middle jump, and a single stair is halved. A
    stair is checked with both of its ends, so both limits at each jump are. *)

From Coq Require Import Reals ZArith Psatz List Bool Uint63.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Numerics Places Jumps Sieve.
Import ListNotations.
Open Scope R_scope.

Definition gain (f : prime_function) (l : list step) : R := fold_right (fun s g => weight f (to_Z (snd s)) + g) 0 l.

Lemma stairs_gain f c a l : stairs f c a l ->
  (a <= c)%Z /\ at_whole f c = at_whole f a + gain f l /\ Forall (fun s => 1 <= to_Z (snd s) <= c)%Z l /\
  forall m, (a <= m <= c)%Z -> at_whole f a <= at_whole f m <= at_whole f c.
Proof.
  induction 1 as [|a l e _ (le & total & small & between)|a n p l _ hp e _ (le & total & small & between)].
  { split; [lia | split; [cbn; ring | split; [constructor|]]]. intros m hm. replace m with c by lia. lra. }
  2: pose proof (weight_mono f _ _ hp).
  all: split; [lia | split; [unfold gain in *; cbn [fold_right snd]; lra | split; [try constructor; trivial; cbn [snd]; lia|]]].
  all: intros m hm; pose proof (between c ltac:(lia)); destruct (Z.eq_dec m a) as [->|]; [|pose proof (between m ltac:(lia))]; lra.
Qed.

Lemma gain_bound f c (l : list step) : Forall (fun s => 1 <= to_Z (snd s) <= c)%Z l -> gain f l <= INR (length l) * weight f c.
Proof.
  induction 1 as [|s l h]; [cbn; lra|]. apply (weight_mono f) in h. unfold gain in *. cbn [fold_right length]. rewrite S_INR. lra.
Qed.

Lemma stairs_cut f c a l : stairs f c a l -> forall before n p after, l = before ++ (n, p) :: after ->
  stairs f (to_Z n - 1) a before /\ at_whole f (to_Z n) = at_whole f (to_Z n - 1) + weight f (to_Z p) /\ stairs f c (to_Z n) after.
Proof.
  induction 1 as [|a l e _ IH|a m q l hm hq e rest IH]; intros before n p after cut; [now destruct before | |].
  - destruct (IH _ _ _ _ cut) as [? ?]. split; [now apply level | assumption].
  - destruct before; injection cut.
    + intros <- <- <-. rewrite hm, Z.add_simpl_r. auto using top.
    + intros cut' <-. destruct (IH _ _ _ _ cut') as [? ?]. split; [now apply rise | assumption].
Qed.

(** The first function of the primes that occurs. *)
Fixpoint function_in (e : expr) (otherwise : prime_function) : prime_function :=
  match e with
  | EValue f | EError f => f
  | EX | EInt _ | EDec _ | EPi => otherwise
  | ENeg a | EAbs a | ELn a | EExp a | ESqrt a | ELi a | Eli a | EPowN a _ => function_in a otherwise
  | EAdd a b | ESub a b | EMul a b | EDiv a b | EPow a b | EMax a b | EMin a b => function_in a (function_in b otherwise)
  end.
Fixpoint subject (s : statement) (otherwise : prime_function) : prime_function :=
  match s with AtMost a b | Less a b => function_in (a - b) otherwise | Both s t => subject s (subject t otherwise) end.

Definition discrepancy_expr : expr := (EValue PrimePi - ELi EX) * ELn EX / EX - (EValue Theta - EX) / EX.

Module Walker (V : IntervalOps) (P : Enclosure.Precision V).
Module Import Known := Values V P.

(** Logarithms are dear, so the primes are multiplied first. So many fit in a double. *)
Definition primes_per_product := 30%nat.
Fixpoint log_product (l : list step) (room : nat) (X : V.type) : V.type :=
  match l with
  | [] => iln X
  | (_, p) :: l => let X := (X * whole (to_Z p))%box in
                   match room with O => (iln X + log_product l primes_per_product one)%box | S room => log_product l room X end
  end.
Definition count_box (l : list step) : V.type := whole (Z.of_nat (length l)).
Definition gain_box (f : prime_function) (l : list step) : V.type :=
  match f with PrimePi => count_box l | _ => log_product l primes_per_product one end.
Definition weight_box (f : prime_function) (p : Z) : V.type := match f with PrimePi => one | _ => iln (whole p) end.

Lemma weight_in f p : weight f p ∈ weight_box f p.
Proof. destruct f; cbn; unfold one; enclose. Qed.

Lemma count_in l : INR (length l) ∈ count_box l.
Proof. rewrite INR_IZR_INZ. apply whole_in. Qed.

Lemma gain_in f c l : Forall (fun s => 1 <= to_Z (snd s) <= c)%Z l -> gain f l ∈ gain_box f l.
Proof.
  intros h. assert (logs : forall room x X, 0 < x -> x ∈ X -> ln x + gain Theta l ∈ log_product l room X).
  { induction h as [|[n p] l [hp%IZR_le _] _ IH]; intros room x X pos hx; cbn [log_product]; [cbn; rewrite Rplus_0_r; enclose|].
    cbn [snd] in hp. change (gain Theta ((n, p) :: l)) with (ln (IZR (to_Z p)) + gain Theta l).
    rewrite <- Rplus_assoc, <- ln_mult by lra. destruct room; [|apply IH; [nra | enclose]].
    apply add_in; [enclose|]. rewrite <- (Rplus_0_l (gain _ _)), <- ln_1. apply IH, whole_in. lra. }
  specialize (logs primes_per_product 1 one Rlt_0_1 (whole_in 1)). rewrite ln_1, Rplus_0_l in logs.
  destruct f; try exact logs. replace (gain PrimePi l) with (INR (length l)); [apply count_in|].
  clear. induction l; [trivial|]. cbn [length]. rewrite S_INR, IHl. apply Rplus_comm.
Qed.

Section Climb.
(** [test depth a b F] shows [good] on [a, b), where f lies in F, by so many halvings. *)
Variables (f : prime_function) (test : nat -> Z -> Z -> V.type -> bool) (good : R -> Prop).
Hypothesis test_sound : forall depth a b F x, test depth a b F = true -> IZR a <= x < IZR b -> value_of f x ∈ F -> good x.

Definition deepest_halving := 60%nat.

(** F holds f(a), and l lists the jumps in (a, c], where b is c or c + 1. The result holds f(c). *)
Fixpoint climb (fuel : nat) (a b c : Z) (F : V.type) (l : list step) : option V.type :=
  match l, fuel with
  | [], _ => if test deepest_halving a b F then Some F else None
  | _, O => None
  | _, S fuel =>
    if test 0 a b (V.join F (F + count_box l * weight_box f c)%box) then Some (F + gain_box f l)%box else
    let half := Nat.div2 (length l) in
    match skipn half l with
    | (n, p) :: after =>
      let n := to_Z n in
      match climb fuel a n (n - 1) F (firstn half l) with
      | Some G => climb fuel n b c (G + weight_box f (to_Z p))%box after
      | None => None
      end
    | [] => None
    end
  end.

Lemma stairs_between c a l x : stairs f c a l -> (0 <= a)%Z -> IZR a <= x < IZR c + 1 ->
  at_whole f a <= value_of f x <= at_whole f c.
Proof.
  intros (_ & _ & _ & between)%stairs_gain pos hx. destruct (base_Int_part x) as [lo hi].
  assert (a < Int_part x + 1 /\ Int_part x < c + 1)%Z by (split; apply lt_IZR; rewrite plus_IZR; lra).
  rewrite (value_floor f (Int_part x)) by (lia || lra). apply between. lia.
Qed.

Lemma climb_sound fuel : forall a b c F l G, climb fuel a b c F l = Some G -> (0 <= a)%Z -> (b <= c + 1)%Z ->
  stairs f c a l -> at_whole f a ∈ F -> at_whole f c ∈ G /\ forall x, IZR a <= x < IZR b -> good x.
Proof.
  induction fuel; intros a b c F l G ok pos hb st hf; pose proof (stairs_gain _ _ _ _ st) as (_ & total & small & _);
    pose proof (fun x => stairs_between c a l x st pos) as between; pose proof (IZR_le _ _ hb) as hb'; rewrite plus_IZR in hb';
    (destruct l as [|s l]; cbn [climb] in ok;
     [passed ok; injection ok as <-; cbn in total; rewrite Rplus_0_r in total; rewrite total in *; split; [assumption|];
      intros x hx; apply (test_sound _ _ _ _ _ E hx); specialize (between x); now replace (value_of f x) with (at_whole f a) by lra|]);
    [discriminate|].
  set (all := s :: l) in *. clearbody all. destruct (test _ _ _ _) eqn:once.
  - injection ok as <-. split; [rewrite total; eauto using add_in, gain_in|]. intros x hx. apply (test_sound _ _ _ _ _ once hx).
    apply (between_in _ _ _ _ hf (add_in _ _ _ _ hf (mul_in _ _ _ _ (count_in all) (weight_in f c)))).
    pose proof (gain_bound f c all small). specialize (between x). lra.
  - cbv zeta in ok. pose proof (firstn_skipn (Nat.div2 (length all)) all) as cut.
    destruct (skipn _ _) as [|[n p] after]; [discriminate|]. destruct (climb fuel a _ _ _ _) as [M|] eqn:first; [|discriminate].
    destruct (stairs_cut _ _ _ _ st _ _ _ _ (eq_sym cut)) as (left & e & right).
    apply IHfuel in first as [hm first]; trivial; [|lia].
    apply IHfuel in ok as [? second]; trivial; [|apply to_Z_bounded | rewrite e; auto using add_in, weight_in].
    split; [assumption|]. intros x hx. destruct (Rlt_dec x (IZR (to_Z n))); [apply first | apply second]; lra.
Qed.

(** A window has at most 2^15 jumps. *)
Definition most_cuts := 17%nat.
Fixpoint march (windows : nat) (primes : list int) (a last : Z) (F : V.type) : option V.type :=
  if (last <=? a)%Z then Some F else
  match windows with
  | O => None
  | S windows =>
    let size := Z.min widest_window (last - a) in
    match climb most_cuts a (a + size) (a + size) F (window f primes a size) with
    | Some F => march windows primes (a + size) last F
    | None => None
    end
  end.
Definition walk (last : Z) : option V.type :=
  if (0 <=? last)%Z && (last <? sieve_limit)%Z
  then march (S (Z.to_nat (last / widest_window))) (sieving_primes last) 0 last V.zero else None.

Lemma walk_sound last G : walk last = Some G -> at_whole f last ∈ G /\ forall x, 0 <= x < IZR last -> good x.
Proof.
  unfold walk. destruct (_ && _) eqn:small; [|discriminate]. apply andb_prop in small as [pos%Z.leb_le small%Z.ltb_lt].
  enough (all : forall windows a F, march windows (sieving_primes last) a last F = Some G -> (0 <= a <= last)%Z ->
    at_whole f a ∈ F -> at_whole f last ∈ G /\ forall x, IZR a <= x < IZR last -> good x).
  { intros ok. apply (all _ _ _ ok); [lia | rewrite at_whole_0; apply zero_in]. }
  induction windows; intros a F ok ha hf; cbn [march] in ok;
    (destruct (Z.leb_spec last a); [injection ok as <-; replace last with a by lia; split; [assumption | intros; lra]|]);
    [discriminate|].
  cbv zeta in ok. set (size := Z.min _ _) in ok. assert (0 <= size <= widest_window /\ a + size <= last)%Z by (unfold size, widest_window; lia).
  clearbody size. destruct (climb _ _ _ _ _ _) eqn:first; [|discriminate].
  apply climb_sound in first as [hm first]; trivial; try lia; [|apply window_stairs; lia].
  apply IHwindows in ok as [? second]; trivial; [|lia].
  split; [assumption|]. intros x hx. destruct (Rlt_dec x (IZR (a + size))); [apply first | apply second]; lra.
Qed.
End Climb.

(** * A statement on a stair *)

Fixpoint surely (s : statement) : place -> bool :=
  match s with
  | AtMost a b => let A := box_at a in let B := box_at b in fun p => surely_le (A p) (B p)
  | Less a b => let A := box_at a in let B := box_at b in fun p => surely_lt (A p) (B p)
  | Both s t => let first := surely s in let second := surely t in fun p => first p &&> second p
  end.

Lemma surely_sound p x s : at_place p x -> surely s p = true -> holds s x.
Proof.
  intros h. induction s; cbn [surely holds]; intros ok; [| |passed ok; auto].
  - apply (le_sound _ _ ok); now apply box_at_in.
  - apply (lt_sound _ _ ok); now apply box_at_in.
Qed.

Definition stair_place (values : prime_function -> V.type) (A B : V.type) : place :=
  let log_A := iln A in let log_B := iln B in
  if surely_lt V.zero A then Place (V.join A B) (V.join log_A log_B) (fun _ => Li_between log_A log_B) values
  else Place (V.join A B) V.nai (fun _ => V.nai) values.

Lemma at_stair_place values A B a b x : a ∈ A -> b ∈ B -> a <= x <= b -> (forall f, value_of f x ∈ values f) ->
  at_place (stair_place values A B) x.
Proof.
  intros ha hb hx hv. pose proof (between_in _ _ _ _ ha hb x hx). unfold stair_place, at_place. cbv zeta.
  destruct (surely_lt _ _) eqn:pos; cbn; [|auto using anything]. assert (0 < a) by tested.
  assert (ln a <= ln x <= ln b) as logs by (split; apply Rcomplements.ln_le; lra).
  repeat split; trivial; [exact (between_in _ _ _ _ (ln_in _ _ ha) (ln_in _ _ hb) _ logs)|].
  rewrite <- (exp_ln x) by lra. exact (Li_between_in _ _ _ _ _ (ln_in _ _ ha) (ln_in _ _ hb) logs).
Qed.

Fixpoint halving (test : V.type -> V.type -> bool) (depth : nat) (A B : V.type) : bool :=
  test A B ||>
  match depth with
  | O => false
  | S depth => let M := ((A + B) / two)%box in test M M &&> halving test depth A M &&> halving test depth M B
  end.

Lemma halving_sound test x depth : forall A B a b, halving test depth A B = true -> a ∈ A -> b ∈ B -> a <= x <= b ->
  exists A B a b, test A B = true /\ a ∈ A /\ b ∈ B /\ a <= x <= b.
Proof.
  induction depth; intros A B a b ok ha hb hx; cbn [halving] in ok; (destruct (test A B) eqn:once; [now exists A, B, a, b|]);
    [discriminate|].
  cbv zeta in ok. passed ok. assert (hm : (a + b) / 2 ∈ ((A + B) / two)%box) by (unfold two; enclose).
  destruct (Rle_dec x ((a + b) / 2)); [apply (IHdepth _ _ _ _ E0 ha hm) | apply (IHdepth _ _ _ _ ok hm hb)]; lra.
Qed.

(** The stairs that end by [first] lie before the range. *)
Definition holds_between (from to : expr) (first last : Z) (s : statement) : bool :=
  let f := subject s PrimePi in let check := surely s in let From := box_of from in let To := box_of to in
  let test depth a b F :=
    (b <=? Z.max a first)%Z ||>
    halving (fun A B => check (stair_place (fun g => if same_function f g then F else V.nai) A B)) depth
            (imax (whole a) From) (imin (whole b) To) in
  match walk f test last with Some _ => true | None => false end.

Lemma holds_between_sound from to first last s : holds_between from to first last s = true ->
  0 <= IZR first <= const from -> const to < IZR last -> holds_on (Between from to) s.
Proof.
  unfold holds_between. cbv zeta. destruct (walk _ _ _) eqn:ok; [|discriminate]. intros _ lo hi.
  apply (walk_sound _ _ (fun x => const from <= x <= const to -> holds s x)) in ok as [_ all].
  { intros x hx. cbn in hx. apply all; lra. }
  clear ok. intros depth a b F x ok hx hf inside. destruct (Z.leb_spec b (Z.max a first)) as [before%IZR_le|_].
  { exfalso. revert before. apply Z.max_case; lra. }
  apply (halving_sound _ x _ _ _ (Rmax (IZR a) (const from)) (Rmin (IZR b) (const to))) in ok as (A & B & u & v & ok & ? & ? & ?);
    auto using max_in, min_in, whole_in, box_of_in; [|split; [apply Rmax_lub | apply Rmin_glb]; lra].
  revert ok. apply surely_sound, (at_stair_place _ _ _ u v); trivial.
  intros g. destruct (same_function _ g) eqn:same; [now apply same_function_sound in same as <- | apply anything].
Qed.

(** * Values at a point *)

Definition value_box_at (f : prime_function) (n : Z) : V.type :=
  match walk f (fun _ _ _ _ => true) n with Some F => F | None => V.nai end.

Lemma value_in f n x : (0 <= n)%Z -> IZR n <= x < IZR n + 1 -> value_of f x ∈ value_box_at f n.
Proof.
  intros pos hx. unfold value_box_at. destruct (walk _ _ _) eqn:ok; [|apply anything]. rewrite (value_floor f n) by assumption.
  now apply (walk_sound _ _ (fun _ => True)) in ok.
Qed.

Definition small_discrepancy (x D : expr) (n : Z) : bool :=
  let values f := match f with Psi => V.nai | _ => value_box_at f n end in
  surely_le (V.abs (box_at discrepancy_expr (stair_place values (box_of x) (box_of x)))) (box_of D).

Lemma small_discrepancy_sound x D n : small_discrepancy x D n = true -> (0 <= n)%Z -> IZR n <= const x < IZR n + 1 ->
  anchor_holds x D.
Proof.
  intros ok pos hx. apply (le_sound _ _ ok); [|apply box_of_in]. apply abs_in, (box_at_in _ (const x) discrepancy_expr).
  apply (at_stair_place _ _ _ (const x) (const x)); try apply box_of_in; [lra|]. intros []; auto using anything, value_in.
Qed.
End Walker.

Module FastWalker := Walker Doubles DoubleBits.
Module SlowWalker := Walker Long LongBits.

(** The floor of a number below 2^bits, digit by digit. The rules check it. *)
Fixpoint floor_from (bits : nat) (n : Z) (x : expr) : Z :=
  match bits with
  | O => n
  | S bits => let m := (n + 2 ^ Z.of_nat bits)%Z in floor_from bits (if at_most (EInt m) x then m else n) x
  end.
Definition floor_of : expr -> Z := floor_from 31 0.

Definition primes_check (r : range) (s : statement) : bool :=
  match r with
  | Between from to =>
    let first := floor_of from in let last := (floor_of to + 1)%Z in
    (0 <=? first)%Z &&> at_most (EInt first) from &&> below to (EInt last) &&>
    (FastWalker.holds_between from to first last s ||> SlowWalker.holds_between from to first last s)
  | From _ => false
  end.

Theorem primes_rule r s : primes_check r s = true -> holds_on r s.
Proof.
  destruct r as [from to|]; [|discriminate]. unfold primes_check. generalize (floor_of from) (floor_of to + 1)%Z. cbv zeta.
  intros first last ok. passed ok; apply Z.leb_le, IZR_le in E; read_tests;
    eauto using FastWalker.holds_between_sound, SlowWalker.holds_between_sound.
Qed.

Definition anchor_check (x D : expr) : bool :=
  let n := floor_of x in
  (0 <=? n)%Z &&> at_most (EInt n) x &&> below x (EInt n + 1) &&>
  (FastWalker.small_discrepancy x D n ||> SlowWalker.small_discrepancy x D n).

Theorem anchor_rule x D : anchor_check x D = true -> anchor_holds x D.
Proof.
  unfold anchor_check. generalize (floor_of x). cbv zeta. intros n ok. passed ok; apply Z.leb_le in E; read_tests;
    eauto using FastWalker.small_discrepancy_sound, SlowWalker.small_discrepancy_sound.
Qed.
