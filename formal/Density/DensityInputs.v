(** The assumptions of a density step, as they are spelled, and why they give the [assumptions] of Density.v. *)

From Coq Require Import Reals QArith List Psatz.
From Pntcert Require Import Density ZeroLists Facts Exact.
From Coquelicot Require Import Rbar.
Import ListNotations.

(** * Formulas in two letters *)

(** [EX] is u or sigma. No formula on the zeros speaks of psi, so its constructor is free to stand for T. *)
Notation ET := (EValue Psi).

Fixpoint eval_count (e : expr) (sigma T : R) : R :=
  let at_both e := eval_count e sigma T in
  match e with
  | ET => T
  | ENeg a => - at_both a | ELn a => ln (at_both a) | EExp a => exp (at_both a) | ESqrt a => sqrt (at_both a)
  | EAdd a b => at_both a + at_both b | ESub a b => at_both a - at_both b
  | EMul a b => at_both a * at_both b | EDiv a b => at_both a / at_both b
  | EPow a b => Rpower (at_both a) (at_both b) | EPowN a n => at_both a ^ n
  | _ => eval e sigma
  end.

Local Notation "'let*' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).

(** [Pow] needs a positive base, so a whole power of anything else is multiplied out. *)
Fixpoint product (f : formula) (n : nat) : formula :=
  match n with O => Num 1 | 1%nat => f | S n => Mul f (product f n) end.
Definition whole_power (f : formula) (n : nat) : formula :=
  match f with Num (Zpos _ # _) => Pow f (Num (Z.of_nat n # 1)) | _ => product f n end.

Fixpoint formula_of (has_T : bool) (e : expr) : option formula :=
  let unary op a := option_map op (formula_of has_T a) in
  let binary op a b := let* f := formula_of has_T a in let* g := formula_of has_T b in Some (op f g) in
  match e with
  | EX => Some Letter | EInt z => Some (Num (z # 1)) | EDec c => Some (Num c) | EPi => Some Pi
  | ET => if has_T then Some Height else None
  | ENeg a => unary Neg a | ELn a => unary Log a | EExp a => unary Exp a | ESqrt a => unary Sqrt a
  | EAdd a b => binary Add a b | ESub a b => binary Sub a b | EMul a b => binary Mul a b | EDiv a b => binary Div a b
  | EPow a b => binary Pow a b | EPowN a n => unary (fun f => whole_power f n) a
  | _ => None
  end.

Lemma whole_power_value f n x T : value (whole_power f n) x T = value f x T ^ n.
Proof.
  assert (value (product f n) x T = value f x T ^ n).
  { induction n as [|[|n] IH]; [apply Q2R_int | simpl; ring | exact (f_equal _ IH)]. }
  destruct f as [[[|a|a] b]| | | | | | | | | | | |]; try assumption. cbn [whole_power value].
  rewrite Q2R_int, <- INR_IZR_INZ. apply Rpower_pow. rewrite <- (Q2R_int 0). now apply Qlt_real.
Qed.

Lemma formula_of_value has_T x T e : forall f, formula_of has_T e = Some f ->
  value f x T = if has_T then eval_count e x T else eval e x.
Proof.
  induction e; cbn [formula_of]; unfold option_map; intros g ok; try discriminate ok; passed ok; injection ok as <-;
    rewrite ?whole_power_value; cbn [value]; rewrite ?Q2R_int, ?(IHe _ eq_refl), ?(IHe1 _ eq_refl), ?(IHe2 _ eq_refl);
    try reflexivity; now destruct has_T.
Qed.

Lemma constant_of e f : formula_of false e = Some f -> constant f = const e.
Proof. apply (formula_of_value false). Qed.

(** * The assumptions *)

Inductive region_input := Region (heights : range) (width : expr).
Inductive density_input := Estimate (low high Td count : expr) | Rows (Td : expr) (rows : list (expr * expr * expr)).
Inductive zero_inputs := Inputs (H q1 q2 q3 T0 S0 M : expr) (regions : list region_input) (densities : list density_input).

Definition region_holds (zeta : zeros) (r : region_input) : Prop :=
  let (heights, width) := r in
  zero_free_region zeta (const (start heights)) (match heights with Between _ b => Finite (const b) | From _ => p_infty end)
    (fun u => eval width u).

Definition density_holds (zeta : zeros) (e : density_input) : Prop :=
  match e with
  | Estimate low high Td count =>
      density_estimate zeta (const low) (const high) (const Td) (fun sigma T => eval_count count sigma T)
  | Rows Td rows => zero_density zeta (const Td) (map (fun '(sigma, c1, c2) => (const sigma, const c1, const c2)) rows)
  end.

Definition each {A} (P : A -> Prop) : list A -> Prop := fold_right (fun a rest => P a /\ rest) True.

Definition inputs_hold (zeta : zeros) (I : zero_inputs) : Prop :=
  let (H, q1, q2, q3, T0, S0, M, regions, densities) := I in
  rh_height zeta (const H) /\ zero_count zeta (const q1) (const q2) (const q3) /\ zero_sum zeta (const T0) (const S0) /\
  explicit_formula zeta (const M) /\ each (region_holds zeta) regions /\ each (density_holds zeta) densities.

(** * Their translation *)

Fixpoint all_of {A B} (f : A -> option B) (l : list A) : option (list B) :=
  match l with [] => Some [] | a :: l => let* b := f a in let* rest := all_of f l in Some (b :: rest) end.

Lemma all_of_in {A B} (f : A -> option B) (P : A -> Prop) l : each P l ->
  forall m b, all_of f l = Some m -> In b m -> exists a, P a /\ f a = Some b.
Proof.
  induction l as [|a l IH]; simpl; intros all m b ok i; passed ok; injection ok as <-; [easy|].
  destruct all, i as [<-|i]; eauto.
Qed.

Definition region_of (r : region_input) : option region :=
  let (heights, width) := r in
  let* from := formula_of false (start heights) in let* width := formula_of false width in
  let* to := match heights with Between _ b => option_map Some (formula_of false b) | From _ => Some None end in
  Some {| from := from; to := to; width := width |}.

Definition row_count (c1 c2 : Q) : expr :=
  EDec c1 * EPow ET (8 * (1 - EX) / 3) * EPow (ELn ET) (5 - 2 * EX) + EDec c2 * EPowN (ELn ET) 2.

Definition estimate_of (low high Td count : expr) : option estimate :=
  let* low := rational low in let* high := rational high in let* Td := rational Td in
  let* count := formula_of true count in Some {| low := low; high := high; Td := Td; count := count |}.

Fixpoint rows_of (Td : expr) (rows : list (expr * expr * expr)) : option (list estimate) :=
  match rows with
  | [] => Some []
  | (low, c1, c2) :: rest =>
      let* c1 := rational c1 in let* c2 := rational c2 in
      let* e := estimate_of low (match rest with (next, _, _) :: _ => next | [] => 1 end) Td (row_count c1 c2) in
      option_map (cons e) (rows_of Td rest)
  end.

Definition estimates_of (e : density_input) : option (list estimate) :=
  match e with
  | Estimate low high Td count => option_map (fun e => [e]) (estimate_of low high Td count)
  | Rows Td rows => rows_of Td rows
  end.

Definition inputs_of (I : zero_inputs) : option inputs :=
  let (H, q1, q2, q3, T0, S0, M, regions, densities) := I in
  let* H := rational H in let* q1 := rational q1 in let* q2 := rational q2 in let* q3 := rational q3 in
  let* T0 := rational T0 in let* S0 := rational S0 in let* M := rational M in
  let* regions := all_of region_of regions in let* densities := all_of estimates_of densities in
  Some {| H := H; q1 := q1; q2 := q2; q3 := q3; T0 := T0; S0 := S0; M := M; regions := regions; densities := densities |}.

Local Ltac read_rationals := repeat match goal with H : rational _ = Some _ |- _ => apply (rational_sound 0) in H; rewrite H in * end.

Section Family.
Variable zeta : zeros.

Definition estimate_holds (e : estimate) : Prop := density_estimate zeta (low e) (high e) (Td e) (value (count e)).

Lemma estimate_of_holds low high Td count e : estimate_of low high Td count = Some e ->
  density_holds zeta (Estimate low high Td count) -> estimate_holds e.
Proof.
  unfold estimate_of. intros ok cited. passed ok. injection ok as <-. simpl in cited. read_rationals.
  intros sigma T. cbn. rewrite (formula_of_value _ _ _ _ _ E2). apply cited.
Qed.

Lemma estimates_of_hold d : forall es e, estimates_of d = Some es -> density_holds zeta d -> In e es -> estimate_holds e.
Proof.
  destruct d as [low high Td count|Td rows]; cbn [estimates_of]; unfold option_map.
  { intros es e ok cited i. passed ok. injection ok as <-. destruct i as [<-|[]]. eapply estimate_of_holds; eassumption. }
  induction rows as [|[[low c1] c2] rest IH]; cbn [rows_of]; unfold option_map; intros es e ok cited i; [now injection ok as <-|].
  passed ok. injection ok as <-. destruct cited as [first others], i as [<-|i]; [|now apply (IH _ e eq_refl)].
  apply (estimate_of_holds _ _ _ _ _ E1). read_rationals. now destruct rest as [|[[next ?] ?] ?].
Qed.

Lemma inputs_met I J T : inputs_of I = Some J -> inputs_hold zeta I -> meets J (up_to zeta T) /\ explicit_formula zeta (M J).
Proof.
  destruct I as [H q1 q2 q3 T0 S0 M rs ds]. cbn [inputs_of]. intros ok (rh & counts & low_sum & formula & in_regions & dense).
  passed ok. injection ok as <-. read_rationals. split; [constructor; cbn | exact formula].
  - intros z (i & -> & _)%in_up_to. apply in_strip.
  - intros z (i & -> & _)%in_up_to low. now apply rh, up_to_in.
  - intros t close%counts%Rcomplements.Rabs_le_between. apply Rle_trans with (INR (zeros_to zeta t)); [|lra].
    rewrite <- (sum_one zeta). eapply Rle_trans; [apply (sum_up_to zeta _ t) | apply sum_le]; intros; by_cases; lra.
  - eapply Rle_trans; [apply sum_up_to | exact low_sum]; intros; [|by_cases; lra].
    apply Rcomplements.Rdiv_le_0_compat; [by_cases; lra | apply in_strip].
  - intros r z ([heights w] & cited & ok)%(all_of_in _ _ _ in_regions _ _ E6) (i & -> & _)%in_up_to.
    unfold region_of, option_map in ok. passed ok. injection ok as <-. unfold eta, reaches. cbn [from to width].
    rewrite (constant_of _ _ E8), (formula_of_value _ _ _ _ _ E9). intros lo hi _. apply cited; [exact lo|].
    passed E10; injection E10 as <-; [|easy]. now erewrite constant_of in hi by eassumption.
  - intros e sigma t (es & (d & cited & ok)%(all_of_in _ _ _ dense _ _ E7) & i)%in_concat hs ht _.
    eapply Rle_trans; [apply (sum_up_to zeta _ t) | now apply (estimates_of_hold d es e)]; intros; by_cases; lra.
Qed.

Theorem inputs_assumptions I J : inputs_of I = Some J -> inputs_hold zeta I -> assumptions J psi.
Proof.
  intros ok cited x T hx hT. destruct (inputs_met I J T ok cited) as [met formula]. exists (up_to zeta T).
  split; [exact met|]. split; [now intros z (_ & _ & ?)%in_up_to | now apply formula].
Qed.
End Family.
