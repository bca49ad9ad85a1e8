(** A segment is linear in log x on a logarithmic scale. So it lies above a function with a convex logarithm
    as soon as it does so at both ends. *)

From Coq Require Import Reals Psatz.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Analysis.

(** In this form it is plain that sums keep the property. *)
Definition log_convex (f : R -> R) (a b : R) : Prop :=
  forall s t, 0 <= t <= 1 -> let g L := f L * exp (s * L) in g ((1 - t) * a + t * b) <= (1 - t) * g a + t * g b.

Lemma log_convex_ext f g a b : (forall L, f L = g L) -> log_convex g a b -> log_convex f a b.
Proof. intros e hg s t ht. simpl. rewrite !e. now apply hg. Qed.

Lemma log_convex_plus f g a b : log_convex f a b -> log_convex g a b -> log_convex (fun L => f L + g L) a b.
Proof. intros hf hg s t ht. specialize (hf s t ht). specialize (hg s t ht). simpl in *. lra. Qed.

Lemma log_convex_scale c f a b : 0 <= c -> log_convex f a b -> log_convex (fun L => c * f L) a b.
Proof. intros hc hf s t ht. specialize (hf s t ht). apply (Rmult_le_compat_l c) in hf; simpl; lra. Qed.

Lemma log_convex_of_convex g a b : (forall t, 0 <= t <= 1 -> g ((1 - t) * a + t * b) <= (1 - t) * g a + t * g b) ->
  log_convex (fun L => exp (g L)) a b.
Proof.
  intros hg s t ht. simpl. rewrite <- !exp_plus. eapply Rle_trans; [|now apply exp_convex].
  apply exp_mono. specialize (hg t ht). lra.
Qed.

Lemma log_convex_const c a b : 0 <= c -> log_convex (fun _ => c) a b.
Proof.
  intros hc. apply (log_convex_ext _ (fun _ => c * exp 0)); [intros; rewrite exp_0; ring|].
  apply log_convex_scale, log_convex_of_convex; intros; lra.
Qed.

Lemma log_convex_inverse c a b : 0 < a + c -> 0 < b + c -> log_convex (fun L => / (L + c)) a b.
Proof.
  intros ha hb s t ht. simpl. set (m := (1 - t) * a + t * b). assert (hm : 0 < m + c) by (unfold m; destruct (Rle_dec a b); nra).
  rewrite <- (exp_ln (m + c)), <- (exp_ln (a + c)), <- (exp_ln (b + c)), <- !exp_Ropp by assumption.
  apply (log_convex_of_convex (fun L => - ln (L + c)) a b); [|exact ht]. clear - ha hb. intros t ht.
  set (m := (1 - t) * a + t * b + c). assert (hm : 0 < m) by (unfold m; destruct (Rle_dec a b); nra).
  pose proof (ln_tangent _ m ha hm). pose proof (ln_tangent _ m hb hm).
  assert ((1 - t) * ((a + c - m) / m) + t * ((b + c - m) / m) = 0) by (unfold m in *; field; lra). nra.
Qed.

(** Proves [log_convex] of a sum of multiples of exponentials of linear functions, up to the multiples' signs. *)
Ltac log_convexity :=
  lazymatch goal with
  | |- log_convex (fun _ => ?c) _ _ => apply log_convex_const
  | |- log_convex (fun L => @?f L + @?g L) _ _ => apply (log_convex_plus f g); log_convexity
  | |- log_convex (fun L => ?c * @?f L) _ _ => apply (log_convex_scale c f); [|log_convexity]
  | |- log_convex (fun L => exp (@?g L)) _ _ => apply (log_convex_of_convex g); intros; lra
  | |- _ => idtac
  end.

Lemma below_line f L0 L1 L bound slope : log_convex f L0 L1 ->
  f L0 <= bound -> f L1 <= bound * exp (- slope * (L1 - L0)) -> L0 <= L <= L1 ->
  f L <= bound * exp (- slope * (L - L0)).
Proof.
  intros hf at0 at1 hL.
  assert (exists t, 0 <= t <= 1 /\ L = (1 - t) * L0 + t * L1) as (t & ht & eL).
  { destruct (Req_dec L0 L1); [exists 0; lra|]. exists ((L - L0) / (L1 - L0)).
    split; [split; [apply Rdiv_le_0_compat | apply Rle_div_l] | field]; lra. }
  assert (scale : forall y, f y <= bound * exp (- slope * (y - L0)) <-> f y * exp (slope * y) <= bound * exp (slope * L0)).
  { intros y. replace (- slope * (y - L0)) with (slope * L0 - slope * y) by ring.
    rewrite exp_minus. unfold Rdiv. rewrite <- Rmult_assoc. symmetry. apply Rle_div_r, exp_pos. }
  specialize (hf slope t ht). simpl in hf. rewrite <- eL in hf. apply scale in at1. apply scale.
  apply (Rmult_le_compat_r (exp (slope * L0))) in at0; [nra | left; apply exp_pos].
Qed.

Lemma falls f f' a b : a <= b -> (forall u, a <= u <= b -> is_derive f u (f' u) /\ f' u <= 0) -> f b <= f a.
Proof.
  intros ab df. destruct (mean_value f f' a b ab) as (c & hc & e); [now apply df|]. destruct (df c hc). nra.
Qed.
