(** density-cell in interval arithmetic. If [check_cell] gives true, the hypotheses of [cell_rule] hold. *)

From Coq Require Import Reals QArith List Psatz.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Density Analysis Formulas Enclosure Grids Cell.
Import ListNotations.

Module CellChecker (V : IntervalOps) (P : Precision V).
Module Import G := Grids V P.

Definition level_in (w : option R) (W : option V.type) : Prop :=
  match w, W with Some w, Some W => w ∈ W | None, None => True | _, _ => False end.

Section Inputs.
Variable I : inputs.

(** * Floors *)

Record panel := { start : Q; stop : Q; floor : option V.type }.

(** A point of a grid, with the jet of each region there. Its two panels share them. *)
Record knot := { place : Q; place_box : V.type; jets : list jet }.

Definition knot_at (cs : list serving) (u : Q) : knot :=
  let U := num u in {| place := u; place_box := U; jets := map (fun c => jet_at c U) cs |}.

Fixpoint floor_of (L Delta : V.type) (a b : Q) (A B : V.type) (cs : list serving) (at_a at_b : list jet)
  : option V.type :=
  match cs, at_a, at_b with
  | c :: cs, x :: at_a, y :: at_b =>
      if empties Delta a b c y then None else
      let* M := floor_of L Delta a b A B cs at_a at_b in
      Some (if covers c a b
            then imax M (imax (A + L * width_box x + imin V.zero (whole 1 + L * slope_box x) * (B - A))
                              (B + L * width_box y - imax V.zero (whole 1 + L * slope_box y) * (B - A)))%box
            else M)
  | _, _, _ => Some A
  end.

Definition panels (L Delta : V.type) (us : list Q) : list panel :=
  let cs := servings I us in let knots := map (knot_at cs) us in
  map (fun '(x, y) =>
         {| start := place x; stop := place y;
            floor := floor_of L Delta (place x) (place y) (place_box x) (place_box y) cs (jets x) (jets y) |})
      (combine knots (tl knots)).

Definition floored (L delta : R) (x : panel) : Prop :=
  exists m, level_in m (floor x) /\ under_floor I L delta (start x) (stop x) m.

Lemma panels_sound l L delta Delta us : l ∈ L -> delta ∈ Delta -> Forall (floored l delta) (panels L Delta us).
Proof.
  intros hl hd. apply Forall_forall. intros x i. apply in_map_iff in i as ([ka kb] & <- & i).
  assert (ib : In kb (map (knot_at (servings I us)) us)) by (apply in_combine_r in i; destruct (map _ us); simpl; auto).
  apply in_combine_l, in_map_iff in i as (a & <- & _). apply in_map_iff in ib as (b & <- & _).
  pose proof (num_in a). pose proof (num_in b). unfold floored. simpl.
  generalize (servings_sound I us). induction (servings I us) as [|c cs IH]; simpl; intros all.
  { exists (Some (Q2R a)). split; [assumption | apply floor_height; lra]. }
  destruct (empties _ _ _ _ _) eqn:e.
  { exists None. split; [easy|]. apply floor_empty, (empties_sound I _ Delta _ _ c); auto. }
  destruct IH as (m & hm & under); [auto|]. destruct (floor_of _ _ _ _ _ _ _ _ _) as [M|]; [|now exists m].
  destruct (covers c a b) eqn:within; [|now exists m]. destruct m as [m|]; [simpl in hm | easy].
  destruct (all c) as (r & eta' & s & ? & ?); [auto|]. apply (covers_sound I c a b _ _ within) in s.
  eexists (Some _). split; [simpl; enclose|].
  apply Rmax_case; [exact under|]. apply Rmax_case; [eapply floor_left | eapply floor_right]; eauto using Rle_refl.
Qed.

(** * Estimates *)

Definition estimator := V.type -> V.type -> option V.type.

Definition estimates (f : estimator) : Prop :=
  forall sigma tau Sigma Tau N, sigma ∈ Sigma -> tau ∈ Tau -> f Sigma Tau = Some N ->
  exists n, n ∈ N /\ estimated I sigma tau n.

Definition by_row (e : estimate) : estimator :=
  let Low := num (low e) in let High := num (high e) in let Log_Td := iln (num (Td e)) in
  let F := box (count e) in
  let sane := Qle_bool (low e) (high e) &&> negb (Qle_bool (Td e) 0) in
  fun Sigma Tau => if sane &&> surely_le Low Sigma
                   then let N := F (imin Sigma High) (imax Tau Log_Td) in if V.real N then Some N else None
                   else None.

Definition or_else (f g : estimator) : estimator :=
  fun Sigma Tau => match f Sigma Tau with None => g Sigma Tau | N => N end.

Definition least (f g : estimator) : estimator :=
  fun Sigma Tau => match f Sigma Tau, g Sigma Tau with
                   | Some N, Some N' => Some (imin N N')
                   | Some N, None | None, Some N => Some N
                   | None, None => None
                   end.

Definition nothing : estimator := fun _ _ => None.

(** Of each table the last row that applies, and of these the least. *)
Definition best : estimator :=
  fold_right (fun rows => least (fold_right (fun e later => or_else later (by_row e)) nothing rows)) nothing (densities I).

Lemma by_row_sound e : In e (concat (densities I)) -> estimates (by_row e).
Proof.
  intros i sigma tau Sigma Tau N hs ht ok. unfold by_row in ok.
  destruct (Qle_bool (low e) (high e)) eqn:ordered; [|discriminate].
  destruct (negb _) eqn:positive; [|discriminate]. succeeded ok. injection ok as <-. rationals.
  assert (pos : 0 < Rmax (exp tau) (Td e)) by (apply Rmax_case; auto using exp_pos).
  assert (hT : ln (Rmax (exp tau) (Td e)) ∈ imax Tau (iln (num (Td e)))).
  { replace (ln (Rmax (exp tau) (Td e))) with (Rmax tau (ln (Td e))); [enclose|].
    unfold Rmax at 1. destruct (Rle_dec _ _).
    - rewrite Rmax_right; auto using exp_le_of_ln.
    - rewrite Rmax_left, ln_exp; [reflexivity | apply le_exp_of_ln; lra]. }
  assert (hx : Rmin sigma (high e) ∈ imin Sigma (num (high e))) by enclose.
  eexists. split; [apply (box_in _ _ _ _ hx pos hT)|].
  exists e. repeat split; auto; [tested | now apply (box_defined _ _ _ _ hx pos hT)].
Qed.

Lemma best_sound : estimates best.
Proof.
  unfold best. generalize by_row_sound. induction (densities I) as [|rows others IH]; simpl; intros all; [easy|].
  assert (table : estimates (fold_right (fun e later => or_else later (by_row e)) nothing rows)).
  { clear IH. induction rows as [|e rows IH]; simpl; [easy|]. intros sigma tau Sigma Tau N hs ht. unfold or_else at 1.
    destruct (fold_right (fun e later => or_else later (by_row e)) nothing rows Sigma Tau) eqn:later;
      [intros [= <-]; revert later; apply IH | apply all];
      simpl in *; auto. }
  specialize (IH ltac:(auto with datatypes)). intros sigma tau Sigma Tau N hs ht ok. unfold least at 1 in ok.
  specialize (table sigma tau Sigma Tau). specialize (IH sigma tau Sigma Tau). succeeded ok; injection ok as <-; auto.
  destruct (table _ hs ht eq_refl) as (n & ? & ?), (IH _ hs ht eq_refl) as (n' & ? & ?).
  exists (Rmin n n'). split; [enclose | now apply Rmin_case].
Qed.

(** * Peeling. Every term is multiplied by exp(shift), which keeps it within the range of a double. *)

Section Peeling.
Variables (count : estimator) (L Delta Shift : V.type).

(** The new level after a panel with the floor M, and the term that this costs. *)
Definition turn (W M : option V.type) (a b : Q) : option (option V.type * V.type) :=
  match M, W with
  | None, _ => Some (W, V.zero)
  | Some M, None => let* N := count (whole 1 - Delta) (num b) in Some (Some M, iexp (Shift - M) * N)
  | Some M, Some W =>
      if surely_le W M then Some (Some W, V.zero) else
      let W' := imin W M in
      let* N := count (whole 1 - imin Delta ((W - num a) / L)) (num b) in
      Some (Some W', (iexp (Shift - W') - iexp (Shift - W)) * N)
  end%box.

Definition higher (M M' : option V.type) : bool :=
  match M, M' with _, None => false | None, _ => true | Some M, Some M' => surely_lt M' M end.

(** [lefts] and [rights] are the panels from the left and from the right. *)
Fixpoint peel (fuel : nat) (lefts rights : list panel) (a b : Q) (W : option V.type) : option V.type :=
  if Qeq_bool a b then Some V.zero else
  match fuel, lefts, rights with
  | S fuel, x :: lefts', y :: rights' =>
      if higher (floor x) (floor y) then
        if Qeq_bool (start x) a then
          let* (W', Term) := turn W (floor x) a b in
          let* Rest := peel fuel lefts' rights (stop x) b W' in Some (Rest + Term)%box
        else None
      else
        if Qeq_bool (stop y) b then
          let* (W', Term) := turn W (floor y) a b in
          let* Rest := peel fuel lefts rights' a (start y) W' in Some (Rest + Term)%box
        else None
  | _, _, _ => None
  end.

Variables (l delta shift : R).
Hypothesis (hc : estimates count) (hl : l ∈ L) (hd : delta ∈ Delta) (hs : shift ∈ Shift).

Lemma under_floor_lower a b m w : w <= m -> under_floor I l delta a b (Some m) -> under_floor I l delta a b (Some w).
Proof.
  intros le under. inversion under; [apply floor_empty | apply floor_height | eapply floor_left | eapply floor_right];
    try eassumption; lra.
Qed.

Lemma turn_sound w W x a b W' Term : level_in w W -> floored l delta x -> turn W (floor x) a b = Some (W', Term) ->
  exists w' y, level_in w' W' /\ y * exp shift ∈ Term /\ under_floor I l delta (start x) (stop x) w' /\
  forall P, peeling I l delta w' a b P -> peeling I l delta w a b (P + y).
Proof.
  intros hw (m & hm & under) ok. unfold turn in ok.
  assert (stay : under_floor I l delta (start x) (stop x) w ->
    exists w' y, level_in w' W /\ y * exp shift ∈ V.zero /\ under_floor I l delta (start x) (stop x) w' /\
    forall P, peeling I l delta w' a b P -> peeling I l delta w a b (P + y)).
  { exists w, 0. rewrite Rmult_0_l. repeat split; auto using zero_in. intros P. now rewrite Rplus_0_r. }
  destruct (floor x) as [M|], m as [m|]; try easy.
  2:{ injection ok as <- <-. apply stay. inversion under. now apply floor_empty. }
  destruct W as [W|], w as [w|]; try easy; simpl in hw, hm; succeeded ok; injection ok as <- <-.
  - apply stay, (under_floor_lower _ _ m); [tested | exact under].
  - apply (hc (1 - depth l delta a (Some w)) b) in E0 as (n & hn & est); [|simpl; enclose ..].
    exists (Some (Rmin w m)), ((exp (- Rmin w m) - decay (Some w)) * n). repeat split.
    + simpl. enclose.
    + replace (_ * exp shift) with ((exp (shift - Rmin w m) - exp (shift - w)) * n); [enclose|].
      unfold Rminus. simpl. rewrite !exp_plus. ring.
    + apply (under_floor_lower _ _ m); auto using Rmin_r.
    + intros P. apply descend; [apply exp_mono, Ropp_le_contravar, Rmin_l | exact est].
  - apply (hc (1 - depth l delta a None) b) in E as (n & hn & est); [|simpl; enclose ..].
    exists (Some m), ((exp (- m) - decay None) * n). repeat split; auto.
    + replace (_ * exp shift) with (exp (shift - m) * n); [enclose|]. unfold Rminus. simpl. rewrite exp_plus. ring.
    + intros P. apply descend; [left; apply exp_pos | exact est].
Qed.

Lemma peel_sound fuel : forall lefts rights a b w W Sum,
  Forall (floored l delta) lefts -> Forall (floored l delta) rights -> level_in w W ->
  peel fuel lefts rights a b W = Some Sum -> exists P, P * exp shift ∈ Sum /\ peeling I l delta w a b P.
Proof.
  induction fuel as [|fuel IH]; cbn [peel]; intros lefts rights a b w W Sum ls rs hw ok;
    (destruct (Qeq_bool a b) eqn:done;
     [injection ok as <-; rationals; exists 0; rewrite done, Rmult_0_l; split; [enclose | apply finish]|]);
    [discriminate|].
  destruct lefts as [|x lefts], rights as [|y rights]; try discriminate.
  destruct (higher _ _), (Qeq_bool (start x) a) eqn:ea, (Qeq_bool (stop y) b) eqn:eb; try discriminate;
    (destruct (turn _ _ _ _) as [[W' Term]|] eqn:turned; [|discriminate]); succeeded ok; injection ok as <-;
    (apply (turn_sound w) in turned as (w' & cost & hw' & ht & under & step); try assumption; try exact (Forall_inv ls); try exact (Forall_inv rs));
    (apply (IH _ _ _ _ w') in E as (P & hP & rest); try assumption; try exact (Forall_inv_tail ls); try exact (Forall_inv_tail rs));
    exists (P + cost); (split; [rewrite Rmult_plus_distr_r; enclose | apply step]); rationals.
  1, 2: rewrite ea in under; eapply peel_left; eassumption.
  1, 2: rewrite eb in under; eapply peel_right; eassumption.
Qed.
End Peeling.

(** * The rule *)

Definition check_end (log_T delta : Q) (L1 L Shift : V.type) (g : grid) : bool :=
  let us := points g in let u0 := origin g in let uK := last us u0 in let Delta := num delta in
  let xs := panels L Delta us in
  starts_low I u0 &&> negb (Qle_bool uK log_T) &&>
  match peel best L Delta Shift (length xs) xs (rev xs) u0 uK None with
  | Some Sum => surely_le (whole 2 * (Sum + iexp (Shift - Delta * L) * reciprocal_box I (num uK))
                           + num (M I) * L1 * iexp (Shift - num log_T))%box (whole 1)
  | None => false
  end.

Lemma check_end_sound log_T delta l1 L1 l L shift Shift g : l1 ∈ L1 -> l ∈ L -> shift ∈ Shift ->
  check_end log_T delta L1 L Shift g = true -> end_holds I log_T delta l1 l (exp (- shift)).
Proof.
  unfold check_end. intros h1 hl hs ok. set (uK := last _ _) in ok. succeeded ok. rationals.
  pose proof (panels_sound l L delta _ (points g) hl (num_in delta)) as all.
  apply (peel_sound _ _ _ _ l delta shift best_sound hl (num_in delta) hs _ _ _ _ _ None) in E1 as (P & hP & peeled);
    [|assumption | now apply Forall_rev | easy].
  exists (origin g), uK, P. repeat split; auto using starts_low_sound.
  pose proof (reciprocal_in I _ _ (num_in uK)). eapply le_sound in ok; [|enclose ..].
  apply (Rmult_le_reg_r (exp shift)); [apply exp_pos|]. rewrite <- exp_plus, Rplus_opp_l, exp_0, <- Ropp_mult_distr_l.
  unfold Rminus in ok. rewrite !exp_plus in ok. lra.
Qed.

Definition check_cell (x0 x1 bound : formula) (slope log_T delta : Q) (left right : grid) : bool :=
  match log_constant x0, log_constant x1, log_constant bound with
  | Some L0, Some L1, Some Log_bound =>
      check_usable I &&> surely_le (whole 40) L0 &&>
      surely_lt (iln (imax (whole 51) L1)) (num log_T) &&> surely_le (num log_T) (L0 / whole 2 - whole 1)%box &&>
      negb (Qle_bool delta 0) &&> Qle_bool delta (1 # 2) &&>
      check_end log_T delta L1 L0 (- Log_bound)%box left &&>
      check_end log_T delta L1 L1 (num slope * (L1 - L0) - Log_bound)%box right
  | _, _, _ => false
  end.

Theorem cell_checked psi x0 x1 bound slope log_T delta left right :
  check_cell x0 x1 bound slope log_T delta left right = true ->
  assumptions I psi -> segment psi (constant x0) (constant x1) (constant bound) slope.
Proof.
  unfold check_cell. intros ok. succeeded ok. rationals.
  apply log_constant_sound in E as [? ?], E0 as [? ?], E1 as [pos ?].
  apply (cell_rule_holds I psi _ _ _ _ log_T delta); auto using check_usable_sound.
  - tested.
  - split; tested.
  - eapply check_end_sound in E8; [|enclose ..]. now rewrite Ropp_involutive, exp_ln in E8.
  - eapply check_end_sound in ok; [|enclose ..].
    rewrite Ropp_minus_distr in ok. unfold Rminus at 1 in ok. now rewrite exp_plus, exp_ln, Ropp_mult_distr_l in ok.
Qed.

End Inputs.
End CellChecker.
