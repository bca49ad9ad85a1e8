(** The rule theta-segment of docs/rules/paper.md, which is Proposition 17 of FKS2. *)

From Coquelicot Require Import Coquelicot.
From Coq Require Import Reals QArith List Psatz.
From Pntcert Require Import Analysis LogConvex Numerics Chebyshev Dominates.
Import ListNotations.

(** * psi(y) <= (1 + eta) y + k sqrt(y) at the roots of x *)

Definition steep (s : segment) : bool := Qle_bool (1 # 2) (slope s).
Definition largest (f : segment -> expr) : list segment -> expr := fold_right (fun s m => EMax (f s) m) 0%E.

Definition root_eta (roots : list segment) : expr :=
  match roots with [] => ELn 4 - 1 | _ => largest (fun s => if steep s then 0 else bound s) roots end%E.
Definition root_k : list segment -> expr :=
  largest (fun s => if steep s then bound s * ESqrt (start (over s)) else 0)%E.

Definition usable_root (s : segment) : bool :=
  same_function (about s) Psi &&> Qle_bool 0 (slope s) &&> plainly_positive (bound s) &&> plainly_positive (start (over s)).

(** How far the roots cover the line without a gap. [None] is infinity. *)
Definition extend (s : segment) (reach : option expr) : option expr :=
  match reach with
  | Some p => if in_order (start (over s)) p
              then match over s with Between _ b => Some (if in_order b p then p else b) | From _ => None end
              else reach
  | None => None
  end.

(** The premises may come in any order, so there is one pass for each. *)
Definition reach (roots : list segment) : option expr :=
  fold_right extend (Some 11%E) (concat (repeat (rev roots) (length roots))).

Definition reaches_root (roots : list segment) (r : range) : bool :=
  match roots, reach roots, r with
  | [], _, _ | _, None, _ => true
  | _, Some p, Between _ b => plainly_positive p &&> (in_order (EPow b (1 / 2)) p ||> in_order b (p * p))
  | _, Some _, From _ => false
  end.

Lemma largest_ge f roots : 0 <= const (largest f roots) /\ forall s, In s roots -> const (f s) <= const (largest f roots).
Proof.
  induction roots as [|s roots [pos le]]; simpl; [split; [lra | easy]|].
  split; [|intros t [<-|i%le]]; unfold Rmax; destruct (Rle_dec _ _); lra.
Qed.

Lemma root_eta_nonneg roots : 0 <= 1 + const (root_eta roots).
Proof.
  unfold root_eta. destruct roots; [|apply Rplus_le_le_0_compat; [lra | apply largest_ge]].
  simpl. assert (0 <= ln 4) by (apply le_ln; rewrite exp_0; lra). lra.
Qed.

Section Roots.
Variable roots : list segment.
Hypothesis (usable : forallb usable_root roots = true) (all : Forall segment_holds roots).
Let good y := psi y <= (1 + const (root_eta roots)) * y + const (root_k roots) * sqrt y.

Lemma good_within s y : In s roots -> within (over s) y -> good y.
Proof.
  intros i hy. rewrite forallb_forall in usable. rewrite Forall_forall in all.
  pose proof (usable s i) as ok. pose proof (all s i y hy) as le. unfold usable_root in ok. passed ok. read_tests.
  apply Qle_real in E0. rewrite Q2R_int in E0. rewrite E in le. unfold height in le. set (a := const (start (over s))) in *.
  assert (a <= y) by (unfold a; destruct (over s); simpl in *; lra). assert (ln a <= ln y) by now apply ln_le.
  apply Rle_div_l, Rabs_le_between in le; [|lra]. unfold good, root_eta, root_k.
  destruct (largest_ge (fun s => if steep s then 0 else bound s)%E roots) as [eta_pos eta_ge].
  destruct (largest_ge (fun s => if steep s then bound s * ESqrt (start (over s)) else 0)%E roots) as [k_pos k_ge].
  specialize (eta_ge s i). specialize (k_ge s i). destruct roots; [easy|]. pose proof (sqrt_pos y).
  set (eta := const (largest _ _)) in eta_pos, eta_ge |- *. set (k := const (largest _ _)) in k_pos, k_ge |- *.
  clearbody eta k. set (fall := exp _) in le.
  destruct (steep s) eqn:half.
  - apply Qle_real in half. unfold Q2R at 1 in half. simpl in half, k_ge. fold a in k_ge.
    assert (fall * y <= sqrt a * sqrt y).
    { rewrite <- !Rpower_sqrt by lra. rewrite <- (exp_ln y) at 1 by lra. unfold fall, Rpower. rewrite <- !exp_plus. apply exp_mono. nra. }
    assert (const (bound s) * (fall * y) <= k * sqrt y) by nra. nra.
  - assert (fall <= 1) by (rewrite <- exp_0; apply exp_mono; nra). assert (const (bound s) * fall <= eta) by nra. nra.
Qed.

Lemma good_to_reach y : roots <> [] -> 0 < y -> match reach roots with Some p => y <= const p | None => True end -> good y.
Proof.
  intros some hy. unfold reach. assert (listed : incl (concat (repeat (rev roots) (length roots))) roots).
  { intros s (l & ->%repeat_spec & i)%in_concat. now apply in_rev. }
  induction (concat _) as [|s rest IH]; simpl.
  - intros small. pose proof (psi_below_x y (conj hy small)). pose proof (sqrt_pos y). unfold good, root_eta, root_k.
    destruct roots as [|s l]; [easy|]. pose proof (fun f => proj1 (largest_ge f (s :: l))) as pos.
    apply Rle_trans with ((1 + 0) * y + 0 * sqrt y); [lra|].
    apply Rplus_le_compat; apply Rmult_le_compat_r; auto using Rplus_le_compat_l, Rlt_le.
  - apply incl_cons_inv in listed as [i listed]. specialize (IH listed). pose proof (good_within s y i) as inside.
    destruct (fold_right extend _ rest) as [p|]; simpl; [|exact IH]. destruct (Rle_dec y (const p)); [auto|].
    destruct (in_order (start _) p) eqn:joins; [|easy]. apply in_order_sound in joins.
    destruct (over s) as [a b|a]; [destruct (in_order b p)|]; simpl in *; intros; apply inside; lra.
Qed.

Lemma good_at_root r x a : reaches_root roots r = true -> within r x -> 1 <= x -> a <= 1 / 2 -> good (Rpower x a).
Proof.
  intros ok hr hx ha. assert (pos : 0 < Rpower x a) by apply exp_pos. pose proof (fun some => good_to_reach _ some pos) as reached.
  unfold reaches_root in ok. destruct roots; [unfold good; simpl; pose proof (psi_le (Rpower x a)); lra|].
  apply reached; [easy|]. destruct (reach _) as [p|]; [|easy]. destruct r as [x0 b|]; [simpl in hr | easy].
  apply Rle_trans with (Rpower (const b) (1 / 2)).
  { eapply Rle_trans; [apply Rle_Rpower; eassumption | apply Rle_Rpower_l; lra]. }
  passed ok; read_tests; [assumption|]. replace (1 / 2) with (/ 2) by lra.
  rewrite Rpower_sqrt, <- (sqrt_square (const p)) by lra. now apply sqrt_le_1_alt.
Qed.
End Roots.

(** * The rule *)

Definition prime_power_share (eta k L : expr) : expr :=
  (1 + eta) * (EExp (- (1 / 2) * L) + EExp (- (2 / 3) * L) + EExp (- (4 / 5) * L))
  + k * (EExp (- (3 / 4) * L) + EExp (- (5 / 6) * L) + EExp (- (9 / 10) * L)).

Definition theta_segment_check (s first : segment) (roots : list segment) : bool :=
  same_function (about s) Theta &&> same_function (about first) Psi &&> plainly_positive (bound first) &&>
  in_order 1 (start (over s)) &&> part_of (over s) (over first) &&>
  match over s with From _ => Qeq_bool (slope first) 0 | _ => true end &&>
  forallb usable_root roots &&> reaches_root roots (over s) &&>
  dominates (fun L => at_most (height_at first L + prime_power_share (root_eta roots) (root_k roots) L)) s.

Theorem theta_segment_rule s first roots : theta_segment_check s first roots = true ->
  segment_holds first -> Forall segment_holds roots -> segment_holds s.
Proof.
  unfold theta_segment_check. intros ok hpsi all x hx.
  destruct (match over s with From _ => _ | _ => _ end) eqn:flat; passed ok; try discriminate ok.
  destruct (dominates_sound _ s x ok hx) as (pos & hL & above). clear ok. read_tests.
  assert (one : 1 <= x) by (destruct (over s); simpl in *; lra).
  pose proof (root_eta_nonneg roots) as eta_pos. assert (k_pos : 0 <= const (root_k roots)) by apply largest_ge.
  pose proof (fun a => good_at_root roots E4 all _ x a E5 hx one) as good. cbv beta in good.
  set (eta := const (root_eta roots)) in *. set (k := const (root_k roots)) in *.
  set (share L := (1 + eta) * (exp (- (1 / 2) * L) + exp (- (2 / 3) * L) + exp (- (4 / 5) * L))
                  + k * (exp (- (3 / 4) * L) + exp (- (5 / 6) * L) + exp (- (9 / 10) * L))).
  eapply Rle_trans; [|apply (above (fun L => height first L + share L))].
  2:{ intros L y le%at_most_sound. cbn [eval] in le. now rewrite height_at_eval in le. }
  2:{ intros L1 _. unfold height, share. log_convexity; lra. }
  set (L := serving_place _ _) in *. specialize (hpsi x (E3 x hx)). rewrite E0 in hpsi. rewrite E.
  assert (same : height first (ln x) = height first L).
  { unfold L. destruct (over s); [reflexivity|]. apply Qeq_real in flat. unfold height. now rewrite flat, Q2R_int, Ropp_0, !Rmult_0_l. }
  assert (term : forall a b d, a <= 1 / 2 -> b = 1 - a -> d = 1 - a / 2 ->
                 psi (Rpower x a) <= ((1 + eta) * exp (- b * L) + k * exp (- d * L)) * x).
  { intros a b d ha -> ->. eapply Rle_trans; [now apply good|]. rewrite <- Rpower_sqrt, Rpower_mult by apply exp_pos.
    rewrite <- (exp_ln x pos) at 3. rewrite (Rmult_plus_distr_r _ _ (exp _)), !Rmult_assoc, <- !exp_plus.
    apply Rplus_le_compat; apply Rmult_le_compat_l, exp_mono; auto; nra. }
  pose proof (costa_pereira x one). apply Rle_div_l, Rabs_le_between in hpsi; [|lra]. rewrite same in hpsi.
  pose proof (term (1 / 2) (1 / 2) (3 / 4) ltac:(lra) ltac:(lra) ltac:(lra)).
  pose proof (term (1 / 3) (2 / 3) (5 / 6) ltac:(lra) ltac:(lra) ltac:(lra)).
  pose proof (term (1 / 5) (4 / 5) (9 / 10) ltac:(lra) ltac:(lra) ltac:(lra)).
  apply Rle_div_l; [lra|]. apply Rabs_le_between. unfold share. lra.
Qed.
