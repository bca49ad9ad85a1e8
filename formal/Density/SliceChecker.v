(** The three rules of docs/rules/slices.md in interval arithmetic. *)

From Coq Require Import Reals QArith Qreals List Psatz.
From Interval Require Import Xreal Interval.
From Pntcert Require Import Definitions Density Analysis ZeroLists Zeros Formulas Enclosure Grids CurveChecker Slices Intervals.
Import ListNotations.

Lemma without_height f x T T' : has_height f = false -> value f x T = value f x T' /\ (defined f x T -> defined f x T').
Proof.
  induction f; simpl; intros free; try discriminate free; try apply Bool.orb_false_elim in free as [free1 free2];
    try destruct (IHf free) as [-> ?]; try destruct (IHf1 free1) as [-> ?], (IHf2 free2) as [-> ?]; tauto.
Qed.

Fixpoint deepest (a : Q) (rest : list Q) : Q := match rest with [] => a | b :: rest => deepest b rest end.

(** What bounds the zeros of less than the first depth in a tail. [index] counts the regions from 0. *)
Record inner_data := Inner { index : nat; growth_C : Q; growth_a : Q; growth_b : Q }.

Module SliceChecker (V : IntervalOps) (P : Precision V).
Module K := CurveChecker V P.
Import K.G.

Definition bounded (y : R) (Y : V.type) : Prop := exists b, b ∈ Y /\ y <= b.

(** * The rate of a count *)

Section Rate.
Variables (Sigma Tau Log_tau : V.type).

Definition free_box (f : formula) : option V.type :=
  if has_height f then None else let X := box f Sigma V.zero in if V.real X then Some X else None.

Fixpoint rate (f : formula) : option (V.type * V.type) :=
  if has_height f then
    match f with
    | Log Height => Some (Tau, whole 1 / Tau)
    | Pow Height g => let* X := free_box g in Some (iexp (X * Tau), imax V.zero X)
    | Pow (Log Height) g => let* X := free_box g in Some (iexp (X * Log_tau), imax V.zero X / Tau)
    | Add f g | Sub f g => let* (C, A) := rate f in let* (C', A') := rate g in Some (C + C', imax A A')
    | Mul f g => let* (C, A) := rate f in let* (C', A') := rate g in Some (C * C', A + A')
    | Div f g => let* (C, A) := rate f in let* X := free_box (Div (Num 1) g) in Some (C * V.abs X, A)
    | _ => None
    end%box
  else let* X := free_box f in Some (V.abs X, V.zero).

Variables (sigma tau : R).
Hypothesis (hs : sigma ∈ Sigma) (ht : tau ∈ Tau) (hl : ln tau ∈ Log_tau) (pos : 0 < tau).

Lemma free_box_sound f X : free_box f = Some X -> exists y, y ∈ X /\ forall T, defined f sigma T /\ value f sigma T = y.
Proof.
  unfold free_box. intros ok. succeeded ok. injection ok as <-. exists (value f sigma 1).
  split; [apply (box_in _ _ _ _ hs Rlt_0_1 ln_1_in)|]. intros T. destruct (without_height f sigma 1 T E) as [-> def].
  split; [apply def, (box_defined _ _ _ _ hs Rlt_0_1 ln_1_in _ E0) | reflexivity].
Qed.

Definition rated (f : formula) (C A : V.type) : Prop :=
  exists c a, c ∈ C /\ a ∈ A /\ 0 <= c /\ 0 <= a /\
  forall t, tau <= t -> defined f sigma (exp t) /\ Rabs (value f sigma (exp t)) <= c * exp (a * (t - tau)).

Lemma rated_free f X : free_box f = Some X -> rated f (V.abs X) V.zero.
Proof.
  intros (y & hy & all)%free_box_sound. exists (Rabs y), 0. do 2 (split; [enclose|]). split; [apply Rabs_pos|]. split; [lra|].
  intros t _. destruct (all (exp t)) as [? ->]. rewrite Rmult_0_l, exp_0. split; [assumption | lra].
Qed.

Lemma rated_exp f C A y a : exp y ∈ C -> a ∈ A -> 0 <= a ->
  (forall t, tau <= t -> defined f sigma (exp t) /\ exists z, value f sigma (exp t) = exp z /\ z <= y + a * (t - tau)) -> rated f C A.
Proof.
  intros hy ha nonneg all. exists (exp y), a. do 4 (split; [auto using Rlt_le, exp_pos|]). intros t (def & z & -> & le)%all.
  split; [exact def|]. rewrite Rabs_pos_eq, <- exp_plus by (left; apply exp_pos). now apply exp_mono.
Qed.

Lemma rated_sum f g C A C' A' : rated f C A -> rated g C' A' ->
  rated (Add f g) (C + C')%box (imax A A') /\ rated (Sub f g) (C + C')%box (imax A A').
Proof.
  intros (c & a & ? & ? & hc & ? & le) (c' & a' & ? & ? & hc' & ? & le'). pose proof (Rmax_l a a'). pose proof (Rmax_r a a').
  split; exists (c + c'), (Rmax a a'); do 2 (split; [enclose|]); do 2 (split; [lra|]); intros t h;
    destruct (le t h) as [? le1], (le' t h) as [? le2]; (split; [now split|]);
    (eapply Rle_trans; [apply Rabs_triang|]); rewrite ?Rabs_Ropp, Rmult_plus_distr_r; fold value;
    apply Rplus_le_compat; (eapply Rle_trans; [eassumption|]); apply Rmult_le_compat_l, exp_mono, Rmult_le_compat_r; lra.
Qed.

Lemma rate_sound f : forall C A, rate f = Some (C, A) -> rated f C A.
Proof.
  induction f; intros C A ok; cbn [rate] in ok;
    (destruct (has_height _); [|succeeded ok; injection ok as <- <-; now apply rated_free]);
    try discriminate ok; succeeded ok; injection ok as <- <-.
  - apply (rated_exp _ _ _ (ln tau) (1 / tau)); [now rewrite exp_ln | enclose | apply Rlt_le, Rdiv_lt_0_compat; lra |].
    intros t h. simpl. split; [auto using exp_pos|]. exists (ln t). rewrite ln_exp, exp_ln by lra.
    pose proof (ln_tangent t tau). split; lra.
  - apply rated_sum; auto.
  - apply rated_sum; auto.
  - destruct (IHf1 _ _ eq_refl) as (c & a & ? & ? & ? & ? & le), (IHf2 _ _ eq_refl) as (c' & a' & ? & ? & ? & ? & le').
    exists (c * c'), (a + a'). do 2 (split; [enclose|]). split; [now apply Rmult_le_pos|]. split; [lra|]. intros u h.
    destruct (le u h), (le' u h). split; [now split|]. simpl. rewrite Rabs_mult, Rmult_plus_distr_r, exp_plus.
    eapply Rle_trans; [apply Rmult_le_compat; eauto using Rabs_pos | lra].
  - destruct (IHf1 _ _ eq_refl) as (c & a & ? & ? & ? & ? & le), (free_box_sound (Div (Num 1) f2) _ ltac:(eassumption)) as (y & ? & all).
    exists (c * Rabs y), a. do 2 (split; [enclose|]). do 2 (split; [auto using Rmult_le_pos, Rabs_pos|]). intros u h.
    destruct (le u h) as [? le1], (all (exp u)) as [def e]. simpl in def, e |- *. split; [tauto|].
    rewrite Q2R_whole in e. unfold Rdiv in *. rewrite Rmult_1_l in e. rewrite Rabs_mult, e.
    apply (Rmult_le_compat_r _ _ _ (Rabs_pos y)) in le1. lra.
  - destruct (free_box_sound f2 _ ltac:(eassumption)) as (y & ? & all). pose proof (Rmax_l 0 y). pose proof (Rmax_r 0 y).
    apply (rated_exp _ _ _ (y * tau) (Rmax 0 y)); [enclose | enclose | assumption |]. intros u h. destruct (all (exp u)) as [def e].
    simpl. split; [auto using exp_pos|]. eexists. split; [reflexivity|]. rewrite ln_exp, e. clear - h H1. nra.
  - destruct (free_box_sound f2 _ ltac:(eassumption)) as (y & ? & all). pose proof (Rmax_l 0 y) as m0. pose proof (Rmax_r 0 y) as m1.
    apply (rated_exp _ _ _ (y * ln tau) (Rmax 0 y / tau)); [enclose | enclose | now apply Rcomplements.Rdiv_le_0_compat |].
    intros u h. destruct (all (exp u)) as [def e]. simpl. rewrite ln_exp. split; [repeat split; auto using exp_pos; lra|].
    eexists. split; [reflexivity|]. rewrite e. pose proof (ln_tangent u tau ltac:(lra) pos) as tangent.
    assert (rises : ln tau <= ln u) by now apply Rcomplements.ln_le. clear - m0 m1 tangent rises. nra.
Qed.
End Rate.

Section Inputs.
Variable I : inputs.

Definition rate_of (s : Q) (W : V.type) (e : estimate) : option (V.type * V.type) :=
  let sigma := (1 - s)%Q in
  if Qle_bool (low e) sigma &&> Qle_bool sigma (high e) &&> negb (Qle_bool (Td e) 0) then
    let Tau := imax W (iln (num (Td e))) in
    if surely_lt V.zero Tau then rate (num sigma) Tau (iln Tau) (count e) else None
  else None.

(** The least that [f] makes of the rate of an estimate. *)
Definition least_by (f : V.type -> V.type -> option V.type) (s : Q) (W : V.type) : option V.type :=
  fold_right (fun e rest => match (let* (C, A) := rate_of s W e in f C A), rest with
                            | Some X, Some Y => Some (imin X Y) | Some X, None => Some X | None, _ => rest end)
    None (concat (densities I)).

Definition has_half_plane (s : Q) : bool :=
  Qle_bool 1 (H I) &&> Qle_bool s (1 # 2) &&>
  existsb (fun r => match to r, exact None (width r) with None, Some k => Qle_bool s k &&> starts_above I r 0 | _, _ => false end)
    (regions I).

(** P times exp(shift), which keeps it within the range of a double. *)
Fixpoint near_box (lowest : Q -> V.type) (L Shift : V.type) (a : Q) (rest : list Q) : option V.type :=
  let layer s W := if Qle_bool s (1 # 2)
                   then least_by (fun C A => if surely_lt A (whole 1) then Some (C / (whole 1 - A))%box else None) s W else None in
  match rest with
  | [] => let W := lowest a in let* N := layer a W in Some (iexp (Shift - num a * L - W) * N)
  | b :: rest =>
      if Qle_bool a b then
        let W := lowest b in let* N := layer b W in let* Rest := near_box lowest L Shift b rest in
        Some ((iexp (Shift - num a * L - W) - iexp (Shift - num b * L - W)) * N + Rest)
      else None
  end%box.

(** The points of a grid after the first, each with the regions' jets there. *)
Definition knots (g : grid) : list (Q * list (serving * jet)) :=
  let cs := servings I (points g) in map (fun v => (v, map (fun c => (c, jet_at c (num v))) cs)) (tl (points g)).

Fixpoint cleared (Delta : V.type) (u : Q) (ks : list (Q * list (serving * jet))) : Q :=
  match ks with
  | (v, jets) :: ks => if existsb (fun '(c, j) => empties Delta u v c j) jets then cleared Delta v ks else u
  | [] => u
  end.

Fixpoint band_box (L Kappa : V.type) (a : Q) (rest : list Q) : option V.type :=
  match rest with
  | [] => Some V.zero
  | b :: rest =>
      let* C := least_by (fun C A => if surely_le (A * Kappa) (num a) then Some C else None) b (Kappa * L) in
      let* Rest := band_box L Kappa b rest in Some (iexp (- num a * L) * C + Rest)
  end%box.

Definition has_growth (s : Q) (Tau : V.type) (d : inner_data) (e : estimate) : bool :=
  Qle_bool (low e) (1 - s) &&> Qle_bool 1 (high e) &&> negb (Qle_bool (Td e) 0) &&> surely_le (iln (num (Td e))) Tau &&>
  match K.growth (num s) Tau (count e) with
  | Some (C, A, b) => surely_le C (num (growth_C d)) &&> surely_le A (num (growth_a d)) &&> Qle_bool b (growth_b d)
  | None => false
  end.

Definition inner_box (s kappa : Q) (Tau : V.type) (d : inner_data) : option V.type :=
  let* r := nth_error (regions I) (index d) in let* (k, p, q) := read_monomial (width r) in
  let Share := (whole 1 - num (growth_a d) * num kappa)%box in
  let F := (Share * (num k * iexp (- num p * iln Tau + - num q * iln (iln Tau)) * Tau / num kappa))%box in
  if match to r with None => true | _ => false end &&> starts_above I r 0 &&> Qle_bool 27 (H I) &&>
     Qle_bool 0 s &&> Qle_bool s (1 # 2) &&> Qle_bool 0 p &&> Qle_bool p 1 &&> Qle_bool (- p) q &&>
     Qle_bool 0 (growth_C d) &&> Qle_bool 0 (growth_a d) &&> surely_lt V.zero Share &&> surely_le (whole 3) Tau &&>
     surely_le (whole 1) ((whole 1 - num p) * iln Tau - num q)%box &&> surely_le (num (growth_b d) * iln Tau)%box F &&>
     existsb (has_growth s Tau d) (concat (densities I))
  then Some (num (growth_C d) / Share * iexp (num (growth_b d) * iln Tau - F))%box else None.

Section Zeros.
Variable zs : list zero.
Hypothesis hz : meets I zs.

Lemma rate_of_sound (s : Q) w W e C A : In e (concat (densities I)) -> w ∈ W -> rate_of s W e = Some (C, A) ->
  exists c a, c ∈ C /\ a ∈ A /\ has_rate zs s w c a.
Proof.
  unfold rate_of. cbv zeta. intros i hw ok. destruct (Qle_bool (low e) _ &&> _) eqn:applies; [|easy]. succeeded applies. succeeded ok.
  rationals. set (tau := Rmax w (ln (Td e))). assert (tau ∈ imax W (iln (num (Td e)))) by (unfold tau; enclose).
  apply (rate_sound _ _ _ (1 - s)%Q tau) in ok; [|enclose | enclose | enclose | tested].
  destruct ok as (c & a & ? & ? & hc & ha & le).
  exists c, a. repeat split; auto. intros t h. assert (w <= tau /\ ln (Td e) <= tau) by (split; [apply Rmax_l | apply Rmax_r]).
  pose proof (Rmax_l t tau) as higher%exp_mono. pose proof (Rmax_r t tau) as late. destruct (le _ late) as [def bound].
  eapply Rle_trans; [|eapply Rle_trans; [apply (meets_density_estimate _ _ hz e (1 - s)%Q (exp (Rmax t tau))); auto|]].
  - apply sum_le. intros z _. rewrite Q2R_minus, Q2R_whole. by_cases; lra.
  - apply le_exp_of_ln; lra.
  - eapply Rle_trans; [apply Rle_abs|]. eapply Rle_trans; [exact bound|].
    apply Rmult_le_compat_l, exp_mono, Rmult_le_compat_l; auto. apply Rmax_case; lra.
Qed.

Lemma least_by_sound f (s : Q) w W (good : R -> Prop) : w ∈ W ->
  (forall c a C A Y, c ∈ C -> a ∈ A -> has_rate zs s w c a -> f C A = Some Y -> exists y, y ∈ Y /\ good y) ->
  forall Y, least_by f s W = Some Y -> exists y, y ∈ Y /\ good y.
Proof.
  intros hw each. unfold least_by. generalize (fun e C A i => rate_of_sound s w W e C A i hw).
  induction (concat (densities I)) as [|e es IH]; simpl; intros all Y ok; [easy|]. specialize (IH ltac:(eauto)).
  destruct (rate_of s W e) as [[C A]|] eqn:rated; [|auto]. destruct (f C A) as [X|] eqn:used; [|auto].
  destruct (all e C A (or_introl eq_refl) rated) as (c & a & hc & ha & hr). destruct (each _ _ _ _ _ hc ha hr used) as (x & ? & ?).
  destruct (fold_right _ _ es); injection ok as <-; [|eauto]. destruct (IH _ eq_refl) as (y & ? & ?).
  exists (Rmin x y). split; [enclose | now apply Rmin_case].
Qed.

Lemma has_half_plane_sound s z : has_half_plane s = true -> In z zs -> s <= 1 - beta z.
Proof.
  unfold has_half_plane. intros ok i. succeeded ok. apply existsb_exists in ok as (r & ir & ok). succeeded ok. rationals.
  apply starts_above_sound in ok. rewrite Q2R_whole in ok. unfold Q2R at 2 in E0. simpl in E0.
  eapply (half_plane I zs hz r); eauto. intros u. now apply (exact_sound None).
Qed.

Lemma near_box_sound lowest l L shift Shift v : 0 <= l -> l ∈ L -> shift ∈ Shift ->
  (forall s : Q, s <= 1 / 2 -> exists w, w ∈ lowest s /\ forall z, In z zs -> 1 - beta z < s -> w <= Rmax (ln (gamma z)) v) ->
  forall rest a Y, near_box lowest L Shift a rest = Some Y -> bounded (near_sum zs l v a (deepest a rest) * exp shift) Y.
Proof.
  intros pos hl hs low.
  assert (layers : forall (s : Q) N, Qle_bool s (1 # 2) = true ->
    least_by (fun C A => if surely_lt A (whole 1) then Some (C / (whole 1 - A))%box else None) s (lowest s) = Some N ->
    exists w n, w ∈ lowest s /\ n ∈ N /\ layer zs v s <= exp (- w) * n).
  { intros s N half%Qle_sound ok. destruct (low s half) as (w & hw & high). exists w.
    apply (least_by_sound _ s w _ (fun n => layer zs v s <= exp (- w) * n) hw) in ok; [destruct ok as (n & ? & ?); eauto|].
    intros c a C A Y hc ha hr slow. succeeded slow. injection slow as <-. exists (c / (1 - a)). split; [enclose|].
    apply (layer_le I); auto. tested. }
  assert (shifted : forall (a : R) w, exp (shift - a * l - w) = exp (- a * l) * exp (- w) * exp shift)
    by (intros; rewrite <- !exp_plus; f_equal; ring).
  pose proof (Rlt_le _ _ (exp_pos shift)) as scale.
  induction rest as [|b rest IH]; cbn [near_box deepest]; cbv zeta; intros a Y ok.
  - destruct (Qle_bool a _) eqn:half; succeeded ok; try discriminate ok. injection ok as <-.
    destruct (layers _ _ half E) as (w & n & ? & ? & le). exists (exp (shift - a * l - w) * n). split; [enclose|]. rewrite shifted.
    apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos (- a * l)))) in le.
    eapply Rle_trans; [apply Rmult_le_compat_r, (Rle_trans _ _ _ (near_sum_last zs l v a) le); exact scale | lra].
  - destruct (Qle_bool b _) eqn:half; succeeded ok; try discriminate ok. injection ok as <-. apply Qle_sound in E.
    destruct (layers _ _ half E0) as (w & n & ? & ? & le), (IH _ _ E1) as (y & ? & others).
    exists ((exp (shift - a * l - w) - exp (shift - b * l - w)) * n + y). split; [enclose|]. rewrite !shifted.
    assert (exp (- b * l) <= exp (- a * l)) by (apply exp_mono, Rmult_le_compat_r; lra).
    apply (Rmult_le_compat_l (exp (- a * l) - exp (- b * l))) in le; [|lra].
    pose proof (near_sum_slice zs l v a b (deepest b rest) pos E) as slice. apply (Rmult_le_compat_r _ _ _ scale) in le, slice. lra.
Qed.

Lemma cleared_sound g (s : Q) z : starts_low I (origin g) = true -> s <= 1 / 2 -> In z zs -> 1 - beta z < s ->
  cleared (num s) (origin g) (knots g) <= ln (gamma z).
Proof.
  intros start%starts_low_sound half i near. apply (near_is_high I zs hz _ z i) in start; [|lra]. revert start. unfold knots.
  generalize (origin g). induction (tl (points g)) as [|v us IH]; cbn [map cleared]; intros u start; [exact start|].
  destruct (existsb _ _) eqn:e; [|exact start]. apply IH. apply existsb_exists in e as (_ & (c & <- & ic%servings_sound)%in_map_iff & e).
  apply (empties_sound I s) in e; auto using num_in. apply Rnot_lt_le. intros lt.
  pose proof (empty_panel I zs hz s u v z half e i (conj start lt)). lra.
Qed.

Lemma band_box_sound l0 L (kappa : Q) l : l0 ∈ L -> 0 <= l0 <= l -> 0 <= kappa -> (forall z, In z zs -> gamma z < exp (kappa * l)) ->
  forall rest a Y, band_box L (num kappa) a rest = Some Y -> bounded (band zs l a (deepest a rest)) Y.
Proof.
  intros hl range hk below. induction rest as [|b rest IH]; cbn [band_box deepest]; intros a Y ok; succeeded ok; injection ok as <-.
  - exists 0. split; [enclose | apply band_empty].
  - destruct (IH _ _ E0) as (y & ? & ?).
    apply (least_by_sound _ b (kappa * l0) _ (fun c => band zs l a (deepest b rest) <= exp (- a * l0) * c + band zs l b (deepest b rest)))
      in E as (c & ? & ?); [exists (exp (- a * l0) * c + y); split; [enclose | lra] | enclose |].
    intros c r C A Y hc ha hr slow. succeeded slow. injection slow as <-. exists c. split; [exact hc|].
    apply (band_slice zs kappa l0 l a b _ c r); auto. tested.
Qed.

Lemma inner_box_sound (s kappa : Q) l0 Tau l d Y : kappa * l0 ∈ Tau -> 0 < l0 <= l -> 0 < kappa ->
  (forall z, In z zs -> gamma z < exp (kappa * l)) -> inner_box s kappa Tau d = Some Y -> bounded (inner zs l s) Y.
Proof.
  unfold inner_box. intros ht range hk below ok. destruct (nth_error _ _) as [r|] eqn:ir; [apply nth_error_In in ir | easy].
  destruct (read_monomial _) as [[[k p] q]|] eqn:shape; [|easy]. cbv zeta in ok. destruct (to r) eqn:unbounded; [easy|].
  destruct (starts_above I r 0) eqn:start; [apply starts_above_sound in start; rewrite Q2R_whole in start | easy].
  destruct (Qle_bool 27 _ &&> _) eqn:tests; [injection ok as <- | easy]. succeeded tests.
  apply existsb_exists in tests as (e & ie & grown). unfold has_growth in grown. succeeded grown. rationals.
  rewrite Q2R_opp in E4. rewrite Q2R_minus, Q2R_whole in E11. unfold Q2R at 2 in E1. simpl in E1.
  destruct (read_monomial_sound 3 1 (Rle_refl _) _ _ _ _ shape) as [k_pos _].
  assert (large : 3 <= kappa * l0) by tested. assert (later : kappa * l0 <= kappa * l) by (apply Rmult_le_compat_l; lra).
  assert (0 < 1 - growth_a d * kappa) by tested. assert (ln (Td e) <= kappa * l0) by tested.
  exists (inner_bound k p q (growth_C d) (growth_a d) (growth_b d) kappa (kappa * l0)). split; [unfold inner_bound, monomial_at; enclose|].
  eapply Rle_trans; [apply (inner_le zs k p q (growth_C d) (growth_a d) (growth_b d) kappa); auto; try lra|].
  - intros z i. split; [auto|]. intros near. pose proof (proj2 (meets_in_strip _ _ hz z i)) as pos.
    assert (high : 3 <= ln (gamma z)).
    { apply (near_is_high I zs hz); auto; [|lra]. replace 3 with (1 + 1 + 1) by ring. rewrite !exp_plus.
      eapply Rle_trans; [|exact E]. clear. pose proof exp_le_3. pose proof (exp_pos 1). assert (exp 1 * exp 1 <= 9) by nra. nra. }
    destruct (read_monomial_sound _ 1 high _ _ _ _ shape) as (_ & def & value_at).
    eapply Rle_trans; [apply (monomial_falls k p q (ln (gamma z))); auto|].
    + split; [exact high|]. rewrite <- (ln_exp (kappa * l)). left. apply ln_increasing; auto.
    + unfold monomial_at. rewrite <- value_at. apply (meets_zero_free_region _ _ hz); auto.
      * apply (begun_at I zs hz r 0); auto; lra.
      * unfold reaches. now rewrite unbounded.
  - intros u hu. destruct (K.growth_sound _ _ s (kappa * l0) u (kappa * l) (num_in s) ht hu ltac:(lra) _ _ _ _ ltac:(eassumption))
      as (def & c & a & ? & ? & ? & le).
    eapply Rle_trans; [apply (meets_density_estimate _ _ hz e); auto; [lra | apply le_exp_of_ln; lra]|].
    eapply Rle_trans; [apply Rle_abs|]. eapply Rle_trans; [exact le|]. apply Rmult_le_compat; auto; [left; apply exp_pos | tested |].
    apply (K.majorant_le s (kappa * l0)); auto; tested.
  - apply inner_bound_falls; auto; try lra; [|unfold monomial_at]; tested.
Qed.
End Zeros.

(** * The rules *)

Definition half : V.type := (whole 1 / whole 2)%box.

Definition check_power (x0 : formula) (A : Q) (depths : grid) : bool :=
  let a := origin depths in let rest := tl (points depths) in let delta := deepest a rest in
  match log_constant x0 with
  | Some L =>
      let Log_H := iln (num (H I)) in
      check_usable I &&> has_half_plane a &&> surely_le (whole 40) L &&> Qle_bool delta (1 # 2) &&>
      surely_le (whole 2) ((num delta - num a) * L)%box &&>
      match near_box (fun _ => Log_H) L (num a * L)%box a rest with
      | Some Near => surely_le (whole 2 * (Near + reciprocal_box I (L / whole 2) * iexp (- (num delta - num a) * L))
                                + num (M I) * L * iexp (whole 1) * iexp (- (half - num a) * L))%box (num A)
      | None => false
      end
  | None => false
  end.

Theorem power_checked psi x0 A depths x : check_power x0 A depths = true -> assumptions I psi -> constant x0 <= x ->
  E psi x <= A * Rpower x (- origin depths).
Proof.
  unfold check_power, half. cbv zeta. intros ok hyp hx. succeeded ok. apply log_constant_sound in E as [pos hl]. set (l := ln _) in hl.
  assert (large : 40 <= l) by tested. apply Qle_sound in E3.
  apply (power_bound I psi l _ (deepest (origin depths) (tl (points depths)))); auto using check_usable_sound; try lra.
  - unfold has_half_plane in E1. succeeded E1. now rationals.
  - split; [assumption | now apply Rcomplements.ln_le].
  - tested.
  - intros zs hz. split; [intros z; now apply has_half_plane_sound|].
    apply (near_box_sound zs hz _ l _ (origin depths * l) _ (ln (H I))) in E5; [|lra | enclose | enclose |].
    + destruct E5 as (n & ? & ?). pose proof (reciprocal_in I (l / 2) (t / whole 2)%box ltac:(enclose)). eapply le_sound in ok; [|enclose ..]. lra.
    + intros s _. exists (ln (H I)). split; [enclose | intros; apply Rmax_r].
Qed.

Definition check_interval (x0 x1 : formula) (log_h log_T : Q) (heights depths : grid) : bool :=
  let a := origin depths in let rest := tl (points depths) in let delta := deepest a rest in let ks := knots heights in
  match log_constant x0, log_constant x1 with
  | Some L0, Some L1 =>
      let Sum := (whole 2 + iexp (num log_h))%box in let Knee := (iln Sum - num log_h)%box in
      check_usable I &&> surely_le (whole 40) L0 &&> Qle_bool log_h 0 &&> Qle_bool 0 a &&> Qle_bool a (1 # 2) &&> Qle_bool 0 delta &&>
      surely_lt (iln (imax (whole 51) (L1 + whole 1))) (num log_T) &&> surely_le (num log_T) (L0 / whole 2 - whole 1)%box &&>
      starts_low I (origin heights) &&> negb (Qle_bool (cleared (num a) (origin heights) ks) log_T) &&>
      match near_box (fun s => imax (num (cleared (num s) (origin heights) ks)) Knee) L0 (- num log_h)%box a rest with
      | Some Near =>
          surely_lt (Sum * (whole 2 * (Near + iexp (- num log_h - num delta * L0) * reciprocal_box I (num log_T + whole 1))
                            + num (M I) * (L1 + whole 1) * iexp (- num log_h - num log_T))
                     + whole 6 * iexp (- num log_h - L0 / whole 2))%box (whole 1)
      | None => false
      end
  | _, _ => false
  end.

Theorem interval_checked zeta x0 x1 log_h log_T heights depths x : check_interval x0 x1 log_h log_T heights depths = true ->
  (forall T, meets I (up_to zeta T)) -> explicit_formula zeta (M I) -> constant x0 <= x <= constant x1 ->
  theta x < theta (x + exp log_h * x).
Proof.
  unfold check_interval. cbv zeta. intros ok met formula hx. succeeded ok. specialize (met (exp log_T)).
  apply log_constant_sound in E as [? hl0], E0 as [? hl1]. set (l0 := ln _) in hl0. set (l1 := ln _) in hl1. rationals.
  assert (40 <= l0) by tested. assert (half : origin depths <= 1 / 2) by exact E5.
  apply (interval_cell I zeta l0 l1 log_h log_T (log_T + 1) (origin depths) (deepest (origin depths) (tl (points depths))));
    auto using check_usable_sound; try lra.
  - split; apply Rcomplements.ln_le; lra.
  - split; tested.
  - intros z i. apply Rnot_lt_le. intros near%(cleared_sound _ met heights _ z E9 half i).
    apply in_up_to in i as (_ & _ & pos & le). apply (Rcomplements.ln_le _ _ pos) in le. rewrite ln_exp in le. lra.
  - apply (near_box_sound _ met _ l0 _ (- log_h) _ (ln (2 + exp log_h) - log_h)) in E11 as (n & ? & le); [|lra | enclose | enclose |].
    + pose proof (reciprocal_in I (log_T + 1) (num log_T + whole 1)%box ltac:(enclose)). eapply lt_sound in ok; [|enclose ..].
      apply (Rmult_le_compat_l (2 + exp log_h)) in le; [|pose proof (exp_pos log_h)]; lra.
    + intros s hs. eexists. split; [enclose|]. intros z i near. now apply Rle_max_compat_r, (cleared_sound _ met).
Qed.

Definition check_tail (x0 : formula) (lambda kappa : Q) (depths : grid) (d : option inner_data) : bool :=
  let a := origin depths in let rest := tl (points depths) in let delta := deepest a rest in
  match log_constant x0 with
  | Some L =>
      let Tau := (num kappa * L)%box in
      check_usable I &&> surely_le (whole 40) L &&> Qle_bool 0 lambda &&> Qle_bool kappa (1 # 2) &&> negb (Qle_bool kappa 0) &&>
      surely_le (whole 2) ((num kappa - num lambda) * L)%box &&> surely_le (whole 2) ((num delta - num lambda) * L)%box &&>
      surely_lt (iln (imax (whole 51) (L + whole 1))) (Tau - whole 1)%box &&>
      match match d with Some d => inner_box a kappa Tau d | None => if has_half_plane a then Some V.zero else None end,
            band_box L (num kappa) a rest with
      | Some First, Some Band =>
          surely_lt (whole 2 * (First + Band)
                     + whole 3 * (whole 2 * reciprocal_box I Tau * iexp (- (num delta - num lambda) * L)
                                  + num (M I) * (L + whole 1) * iexp (whole 1) * iexp (- (num kappa - num lambda) * L))
                     + whole 6 * iexp (- (half - num lambda) * L))%box (whole 1)
      | _, _ => false
      end
  | None => false
  end.

Theorem tail_checked zeta x0 lambda kappa depths d x : check_tail x0 lambda kappa depths d = true ->
  (forall T, meets I (up_to zeta T)) -> explicit_formula zeta (M I) -> constant x0 <= x ->
  theta x < theta (x + Rpower x (1 - lambda)).
Proof.
  unfold check_tail, half. cbv zeta. intros ok met formula hx. succeeded ok. specialize (met (exp (kappa * ln x - 1))).
  apply log_constant_sound in E as [? hl]. set (l0 := ln _) in hl. rationals. assert (40 <= l0) by tested.
  assert (l0 <= ln x) by now apply Rcomplements.ln_le.
  replace (Rpower x _) with (exp (- lambda * ln x) * x)
    by (rewrite <- (exp_ln x) at 2 by lra; rewrite <- exp_plus; unfold Rpower; f_equal; ring).
  assert (below : forall z, In z (up_to zeta (exp (kappa * ln x - 1))) -> gamma z < exp (kappa * ln x)).
  { intros z (_ & _ & _ & le)%in_up_to. eapply Rle_lt_trans; [exact le | apply exp_increasing; lra]. }
  apply (interval_tail I zeta l0 lambda kappa (origin depths) (deepest (origin depths) (tl (points depths))));
    auto using check_usable_sound; try lra; try tested.
  apply (band_box_sound _ met l0 _ _ (ln x)) in E9 as (b & ? & ?); auto; try lra.
  assert (bounded (inner (up_to zeta (exp (kappa * ln x - 1))) (ln x) (origin depths)) t0) as (n & ? & ?).
  { succeeded E8; [eapply (inner_box_sound _ met _ kappa l0); try exact E8; auto; [enclose | lra]|].
    injection E8 as <-. exists 0. split; [enclose|]. apply sum_nonpos. intros z i%(has_half_plane_sound _ met (origin depths)); auto.
    by_cases; lra. }
  pose proof (reciprocal_in I (kappa * l0) (num kappa * t)%box ltac:(enclose)). eapply lt_sound in ok; [|enclose ..]. lra.
Qed.
End Inputs.
End SliceChecker.
