(** Shows that premises imply a statement, by Fourier-Motzkin elimination. The unknowns are pi(x), theta(x), psi(x) and
    the absolute values around them. The premises and the negation of a link are combined with positive weights until
    no unknown is left, and one of the results is shown to be false. *)

From Coq Require Import Reals QArith Psatz List Bool.
From Pntcert Require Import Facts Exact Terms Normal.
Import ListNotations.
Open Scope R_scope.

(** It says that the sum is positive if [strict], and else that it is not negative. *)
Record fact := Fact { strict : bool; margin : sum }.

(** The next three functions only propose what to try, and so need no proof. *)
Fixpoint without (w t : term) : option term :=
  match t with
  | Times a u => match order w a with Eq => Some u | _ => option_map (Times a) (without w u) end
  | _ => None
  end.
Definition coefficient (w : expr) (s : sum) : sum :=
  fold_right (fun '(q, t) r => match without (Leaf w) t with Some u => insert q u r | None => r end) [] s.

(** Adds each u such that |u| occurs and holds a function of the primes. *)
Definition note (u : expr) (us : list expr) := if existsb (same_expr u) us then us else u :: us.
Fixpoint absolutes (e : expr) (us : list expr) : list expr :=
  match e with
  | EError f => note (deviation f) us
  | EAbs a => if built_from true false a then us else note a (absolutes a us)
  | ENeg a => absolutes a us
  | EAdd a b | ESub a b | EMul a b | EDiv a b => absolutes a (absolutes b us)
  | _ => us
  end.
Fixpoint absolutes_in (s : statement) (us : list expr) : list expr :=
  match s with AtMost a b | Less a b => absolutes (b - a) us | Both s t => absolutes_in s (absolutes_in t us) end.

Fixpoint any {A} (test : A -> bool) (l : list A) : bool := match l with [] => false | a :: l => test a ||> any test l end.

Section Eliminate.
Variables (D : nat) (positive : sum -> bool).

Definition fact_of (is_strict : bool) (e : expr) : fact := Fact is_strict (fst (normal D positive e)).
Fixpoint facts_of (s : statement) : list fact :=
  match s with
  | AtMost a b => [fact_of false (b - a)]
  | Less a b => [fact_of true (b - a)]
  | Both s t => facts_of s ++ facts_of t
  end.

(** The facts in which w has a positive coefficient, or a negative one if [sign] negates, each with its size. *)
Definition side (sign : sum -> sum) (w : expr) (facts : list fact) : list (sum * fact) :=
  flat_map (fun f => match sign (coefficient w (margin f)) with [] => [] | c => if positive c then [(c, f)] else [] end) facts.
Definition combine (up down : sum * fact) : fact :=
  Fact (strict (snd up) || strict (snd down)) (add (mul (fst down) (margin (snd up))) (mul (fst up) (margin (snd down)))).
Definition eliminate (facts : list fact) (w : expr) : list fact :=
  let downs := side negate w facts in
  filter (fun f => match coefficient w (margin f) with [] => true | _ => false end) facts ++
  flat_map (fun up => map (combine up) downs) (side (fun c => c) w facts).

Definition absurd (f : fact) : bool := match margin f with [] => strict f | s => positive (negate s) end.
Definition refute (unknowns : list expr) (facts : list fact) : bool := any absurd (fold_left eliminate unknowns facts).

(** |u| is u or -u. *)
Fixpoint by_cases (unknowns us : list expr) (facts : list fact) : bool :=
  match us with
  | [] => refute unknowns facts
  | u :: us => by_cases unknowns us (fact_of false (u - EAbs u) :: facts) &&>
               by_cases unknowns us (fact_of false (- u - EAbs u) :: facts)
  end.
Definition above_both (u : expr) : list fact := [fact_of false (EAbs u - u); fact_of false (EAbs u + u)].

(** The first try is enough where premise and link bound the same absolute value. *)
Definition contradicts (known : list expr) (premises : list fact) (is_strict : bool) (e : expr) : bool :=
  let us := absolutes e known in
  let unknowns := map EAbs us ++ map EValue [PrimePi; Theta; Psi] in
  let facts := fact_of is_strict e :: premises in
  refute unknowns facts ||>
  match us with [] => false | _ => by_cases unknowns (absolutes e []) (facts ++ flat_map above_both us) end.

Fixpoint each_link (test : bool -> expr -> bool) (s : statement) : bool :=
  match s with
  | AtMost a b => test true (a - b)%E
  | Less a b => test false (a - b)%E
  | Both s t => each_link test s &&> each_link test t
  end.
Definition implies (premises : list statement) (s : statement) : bool :=
  each_link (contradicts (fold_right absolutes_in [] premises) (flat_map facts_of premises)) s.

Variable L : R.
Hypothesis (L_pos : 0 < L) (L_deep : deep D L) (positive_sound : forall s, positive s = true -> 0 < total s L).

Definition signed (is_strict : bool) (v : R) : Prop := if is_strict then 0 < v else 0 <= v.
Definition is_true (f : fact) : Prop := signed (strict f) (total (margin f) L).

Lemma fact_of_true b e : signed b (eval e (exp L)) -> is_true (fact_of b e).
Proof.
  unfold is_true, fact_of. cbn [strict margin].
  destruct (normal_means D positive L L_pos L_deep positive_sound e) as [? ->]. destruct b; cbn [signed]; nra.
Qed.

Lemma facts_of_true s : holds s (exp L) -> Forall is_true (facts_of s).
Proof.
  induction s; cbn [holds facts_of]; intros h; [| |apply Forall_app; tauto];
    (apply Forall_cons; [apply fact_of_true; cbn; lra | apply Forall_nil]).
Qed.

Lemma side_true sign w facts c f : Forall is_true facts -> In (c, f) (side sign w facts) -> 0 < total c L /\ is_true f.
Proof.
  rewrite Forall_forall. intros h (g & hg & i)%in_flat_map. destruct (sign _); [easy|].
  cbv zeta in i. destruct (positive _) eqn:ok; [|easy]. destruct i as [[= <- <-]|[]]. auto.
Qed.

Lemma eliminate_true facts w : Forall is_true facts -> Forall is_true (eliminate facts w).
Proof.
  intros h. apply Forall_forall. intros f [[i _]%filter_In | ([c g] & up & i)%in_flat_map]%in_app_or.
  - revert i. now apply Forall_forall.
  - apply in_map_iff in i as ([c' g'] & <- & down). apply (side_true _ _ _ _ _ h) in up, down.
    unfold is_true, combine in *. cbn [fst snd strict margin]. rewrite add_total, !mul_total.
    destruct (strict g), (strict g'); cbn in *; nra.
Qed.

Lemma refute_sound unknowns : forall facts, refute unknowns facts = true -> ~ Forall is_true facts.
Proof.
  unfold refute. induction unknowns; cbn [fold_left]; intros facts ok h; [|eapply IHunknowns; eauto using eliminate_true].
  induction h as [|f facts t]; [discriminate|]. cbn in ok. destruct (absurd f) eqn:no; auto.
  unfold absurd, is_true in *. destruct (margin f); [rewrite no in t; cbn in t; lra|].
  apply positive_sound in no. rewrite negate_total in no. destruct (strict f); cbn [signed] in t; lra.
Qed.

Lemma by_cases_sound unknowns us : forall facts, by_cases unknowns us facts = true -> ~ Forall is_true facts.
Proof.
  induction us as [|u us IH]; cbn [by_cases]; intros facts ok h; [now apply (refute_sound _ _ ok)|]. passed ok.
  destruct (Rle_dec 0 (eval u (exp L))); [apply (IH _ E) | apply (IH _ ok)];
    (constructor; [apply fact_of_true; cbn; split_Rabs; lra | assumption]).
Qed.

Lemma contradicts_sound known premises b e : contradicts known premises b e = true ->
  Forall is_true premises -> ~ signed b (eval e (exp L)).
Proof.
  unfold contradicts. cbv zeta. intros ok h t%fact_of_true. pose proof (Forall_cons _ t h) as all.
  destruct (refute _ _) eqn:direct; [exact (refute_sound _ _ direct all)|].
  destruct (absolutes e known); [discriminate|]. apply (by_cases_sound _ _ _ ok), Forall_app. split; [assumption|].
  apply Forall_flat_map, Forall_forall. intros u _.
  do 2 (apply Forall_cons; [apply fact_of_true; cbn; split_Rabs; lra|]). apply Forall_nil.
Qed.

Theorem implies_sound premises s : implies premises s = true ->
  Forall (fun p => holds p (exp L)) premises -> holds s (exp L).
Proof.
  unfold implies. intros ok h.
  assert (all : Forall is_true (flat_map facts_of premises)).
  { apply Forall_flat_map. revert h. apply Forall_impl, facts_of_true. }
  induction s; cbn [each_link holds] in *; [| |passed ok; auto];
    apply contradicts_sound in ok; trivial; cbn in ok; lra.
Qed.
End Eliminate.
