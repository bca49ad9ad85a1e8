(** Exact algebra on functions of L = log x.

    A [sum] is a list of terms with rational coefficients, kept in order so that equal terms meet and cancel. A term
    of a normal form is a monomial [Power s], which is exp(s) for another sum s, times any number of factors that can
    only be enclosed. So x^a L^b exp(c sqrt L) is exp(a L + b log L + c exp(1/2 log L)). Every operation here is right
    for all terms: the normal form only decides how much cancels. *)

From Coq Require Import Reals QArith Qreals Psatz List Bool.
From Coquelicot Require Import Coquelicot.
From Pntcert Require Import Facts Exact LiSeries.
Import ListNotations.
Open Scope R_scope.

Inductive term :=
  | Nought | Plus (q : Q) (t rest : term)
  | Ell (n : nat) (** L, log L, log log L and so on *)
  | Power (s : term) | Times (factor t : term)
  | Leaf (e : expr) | Rho | ExpRatio (u : term) | LogRatio (u : term).
Definition sum := list (Q * term).

Fixpoint ell (n : nat) (L : R) : R := match n with O => L | S n => ln (ell n L) end.

Definition exp_ratio (u : R) : R := if Req_EM_T u 0 then 1 else (exp u - 1) / u.
Definition log_ratio (u : R) : R := if Req_EM_T u 0 then 1 else ln (1 + u) / u.

Lemma exp_ratio_spec u : exp_ratio u * u = exp u - 1.
Proof. unfold exp_ratio. destruct (Req_EM_T u 0) as [->|]; [rewrite exp_0; ring | now field]. Qed.

Lemma log_ratio_spec u : log_ratio u * u = ln (1 + u).
Proof. unfold log_ratio. destruct (Req_EM_T u 0) as [->|]; [rewrite Rplus_0_r, ln_1; ring | now field]. Qed.

Fixpoint val (t : term) (L : R) : R :=
  match t with
  | Nought => 0 | Plus q t rest => Q2R q * val t L + val rest L
  | Ell n => ell n L
  | Power s => exp (val s L) | Times a t => val a L * val t L
  | Leaf e => eval e (exp L) | Rho => rho L
  | ExpRatio u => exp_ratio (val u L) | LogRatio u => log_ratio (val u L)
  end.
Fixpoint total (s : sum) (L : R) : R :=
  match s with [] => 0 | (q, t) :: rest => Q2R q * val t L + total rest L end.

(** The first D of L, log L, ... are positive. *)
Definition deep (D : nat) (L : R) : Prop := forall n, (n < D)%nat -> 0 < ell n L.

Lemma deep_later D a L : deep D a -> a <= L -> deep D L.
Proof.
  intros h le n hn. enough (ell n a <= ell n L) by (specialize (h n hn); lra).
  induction n; [assumption|]. apply ln_le; [apply h | apply IHn]; lia.
Qed.

(** * The order *)

Fixpoint spelling (e : expr) (rest : list Z) : list Z :=
  match e with
  | EX => 0 :: rest | EPi => 1 :: rest | EInt z => 2 :: z :: rest | EDec q => 3 :: Qnum q :: Zpos (Qden q) :: rest
  | EValue Psi => 4 :: rest | EValue Theta => 5 :: rest | EValue PrimePi => 6 :: rest | EError _ => 7 :: rest
  | ENeg a => 8 :: spelling a rest | EAbs a => 9 :: spelling a rest | ELn a => 10 :: spelling a rest
  | EExp a => 11 :: spelling a rest | ESqrt a => 12 :: spelling a rest
  | ELi a => 13 :: spelling a rest | Eli a => 14 :: spelling a rest
  | EAdd a b => 15 :: spelling a (spelling b rest) | ESub a b => 16 :: spelling a (spelling b rest)
  | EMul a b => 17 :: spelling a (spelling b rest) | EDiv a b => 18 :: spelling a (spelling b rest)
  | EMax a b => 19 :: spelling a (spelling b rest) | EMin a b => 20 :: spelling a (spelling b rest)
  | EPow a b => 21 :: spelling a (spelling b rest) | EPowN a n => 22 :: Z.of_nat n :: spelling a rest
  end%Z.
Fixpoint earlier (a b : list Z) : bool :=
  match a, b with
  | x :: a, y :: b => match Z.compare x y with Eq => earlier a b | Lt => true | Gt => false end
  | _, _ => false
  end.
Definition rank (t : term) : nat :=
  match t with
  | Nought => 0 | Plus _ _ _ => 1 | Ell _ => 2 | Power _ => 3 | Times _ _ => 4 | Leaf _ => 5 | Rho => 6
  | ExpRatio _ => 7 | LogRatio _ => 8
  end.

Local Notation "a 'thenby' b" := (match a with Eq => b | Lt => Lt | Gt => Gt end) (at level 60, right associativity).
Fixpoint order (t u : term) : comparison :=
  match t, u with
  | Nought, Nought | Rho, Rho => Eq
  | Plus q a r, Plus q' a' r' => order a a' thenby Qcompare q q' thenby order r r'
  | Ell n, Ell n' => Nat.compare n n'
  | Power s, Power s' | ExpRatio s, ExpRatio s' | LogRatio s, LogRatio s' => order s s'
  | Times a r, Times a' r' => order a a' thenby order r r'
  | Leaf e, Leaf e' => if same_expr e e' then Eq else if earlier (spelling e []) (spelling e' []) then Lt else Gt
  | _, _ => if Nat.ltb (rank t) (rank u) then Lt else Gt
  end.

Lemma order_Eq L t : forall u, order t u = Eq -> val t L = val u L.
Proof.
  induction t; intros [] h; try discriminate h; cbn in h |- *; passed h; trivial.
  - now rewrite (IHt1 _ E), (IHt2 _ h), (Qeq_eqR _ _ (proj2 (Qeq_alt _ _) E0)).
  - now rewrite (Nat.compare_eq _ _ h).
  - now rewrite (IHt _ h).
  - now rewrite (IHt1 _ E), (IHt2 _ h).
  - now apply same_expr_sound.
  - now rewrite (IHt _ h).
  - now rewrite (IHt _ h).
Qed.

(** * Sums and products *)

Definition vanishes (q : Q) : bool := match Qnum q with Z0 => true | _ => false end.
Definition cons_term (q : Q) (t : term) (s : sum) : sum := if vanishes q then s else (Qred q, t) :: s.
Fixpoint insert (q : Q) (t : term) (s : sum) : sum :=
  match s with
  | [] => cons_term q t []
  | (r, u) :: rest =>
    match order t u with Eq => cons_term (q + r) u rest | Lt => cons_term q t s | Gt => (r, u) :: insert q t rest end
  end.
(** c f(s) + r, where f acts on each term. *)
Fixpoint gather (c : Q) (f : term -> term) (s r : sum) : sum :=
  match s with [] => r | (q, t) :: rest => insert (c * q) (f t) (gather c f rest r) end.
Definition add (s r : sum) : sum := gather 1 (fun t => t) s r.
Definition negate (s : sum) : sum := map (fun '(q, t) => (Qopp q, t)) s.

Fixpoint pack (s : sum) : term := match s with [] => Nought | (q, t) :: rest => Plus q t (pack rest) end.
Fixpoint unpack (t : term) : sum :=
  match t with Nought => [] | Plus q t rest => (q, t) :: unpack rest | _ => [(1%Q, t)] end.

Fixpoint attach (a t : term) : term :=
  match t with
  | Times b u => match order a b with Gt => Times b (attach a u) | _ => Times a t end
  | _ => Times a t
  end.
Fixpoint shift (s : sum) (t : term) : term :=
  match t with
  | Times a u => Times a (shift s u)
  | Power r => Power (pack (add s (unpack r)))
  | _ => Times t (Power (pack s))
  end.
Fixpoint times (t u : term) : term :=
  match t with Times a t => attach a (times t u) | Power s => shift (unpack s) u | _ => attach t u end.
Fixpoint mul (s r : sum) : sum :=
  match s with [] => [] | (q, t) :: rest => gather q (times t) r (mul rest r) end.

Definition exponential (s : sum) : sum := [(1%Q, Power (pack s))].
Definition number (q : Q) : sum := cons_term q (Power Nought) [].
Definition factor (t : term) : sum := [(1%Q, Times t (Power Nought))].

Section Values.
Variable L : R.

Lemma cons_term_total q t s : total (cons_term q t s) L = Q2R q * val t L + total s L.
Proof.
  unfold cons_term, vanishes. destruct (Qnum q) eqn:e; cbn [total]; rewrite ?(Qeq_eqR _ _ (Qred_correct q)); trivial.
  unfold Q2R. rewrite e. ring.
Qed.

Lemma insert_total q t s : total (insert q t s) L = Q2R q * val t L + total s L.
Proof.
  induction s as [|[r u] rest IH]; cbn [insert]; [apply cons_term_total|].
  destruct (order t u) eqn:e; rewrite ?cons_term_total; cbn [total]; rewrite ?IH, ?Q2R_plus, ?(order_Eq _ _ _ e); ring.
Qed.

Lemma gather_total w c f s r : (forall t, val (f t) L = w * val t L) ->
  total (gather c f s r) L = Q2R c * w * total s L + total r L.
Proof.
  intros h. induction s as [|[q t] rest IH]; cbn [gather total]; rewrite ?insert_total, ?Q2R_mult, ?h, ?IH; ring.
Qed.

Lemma add_total s r : total (add s r) L = total s L + total r L.
Proof. unfold add. rewrite (gather_total 1), Q2R_int; intros; ring. Qed.

Lemma negate_total s : total (negate s) L = - total s L.
Proof. induction s as [|[q t] rest IH]; unfold negate in *; cbn; rewrite ?IH, ?Q2R_opp; ring. Qed.

Lemma pack_val s : val (pack s) L = total s L.
Proof. induction s as [|[q t] rest IH]; cbn; congruence. Qed.

Lemma unpack_total t : total (unpack t) L = val t L.
Proof. induction t; cbn; rewrite ?IHt2, ?Q2R_int; ring. Qed.

Lemma attach_val a t : val (attach a t) L = val a L * val t L.
Proof. induction t; trivial. cbn [attach]. destruct (order a t1); cbn; rewrite ?IHt2; ring. Qed.

Lemma shift_val s t : val (shift s t) L = exp (total s L) * val t L.
Proof. induction t; cbn [shift val]; rewrite ?IHt2, ?pack_val, ?add_total, ?unpack_total, ?exp_plus; ring. Qed.

Lemma times_val t u : val (times t u) L = val t L * val u L.
Proof. induction t; cbn [times]; rewrite ?attach_val, ?shift_val, ?unpack_total; cbn [val]; rewrite ?IHt2; ring. Qed.

Lemma mul_total s r : total (mul s r) L = total s L * total r L.
Proof.
  induction s as [|[q t] rest IH]; cbn [mul total]; rewrite ?(gather_total _ _ _ _ _ (times_val t)), ?IH; ring.
Qed.

Lemma exponential_total s : total (exponential s) L = exp (total s L).
Proof. cbn. rewrite pack_val, Q2R_int. ring. Qed.

Lemma number_total q : total (number q) L = Q2R q.
Proof. unfold number. rewrite cons_term_total. cbn. rewrite exp_0. ring. Qed.

Lemma factor_total t : total (factor t) L = val t L.
Proof. cbn. rewrite Q2R_int, exp_0. ring. Qed.
End Values.

(** * Derivatives *)

(** Whether each occurrence of x, and each function of the primes, passes its test. *)
Fixpoint built_from (x prime : bool) (e : expr) : bool :=
  match e with
  | EX => x | EValue _ | EError _ => prime
  | EInt _ | EDec _ | EPi => true
  | ENeg a | EAbs a | ELn a | EExp a | ESqrt a | ELi a | Eli a | EPowN a _ => built_from x prime a
  | EAdd a b | ESub a b | EMul a b | EDiv a b | EPow a b | EMax a b | EMin a b =>
    built_from x prime a &&> built_from x prime b
  end.
Definition closed := built_from false false.

Lemma closed_eval x e : closed e = true -> eval e x = const e.
Proof. unfold closed. induction e; cbn; intros h; try discriminate h; passed h; now rewrite ?IHe, ?IHe1, ?IHe2. Qed.

(** The logarithm of the derivative of [Ell n]. *)
Fixpoint ell_slope (n : nat) : sum := match n with O => [] | S m => insert (-1) (Ell n) (ell_slope m) end.

Fixpoint derivative (D : nat) (t : term) : option sum :=
  match t with
  | Nought => Some []
  | Plus q a r =>
    match derivative D a, derivative D r with Some a', Some r' => Some (gather q (fun t => t) a' r') | _, _ => None end
  | Ell n => if Nat.leb n D then Some (exponential (ell_slope n)) else None
  | Power s => match derivative D s with Some s' => Some (mul [(1%Q, t)] s') | None => None end
  | Times a r =>
    match derivative D a, derivative D r with
    | Some a', Some r' => Some (add (mul [(1%Q, r)] a') (mul [(1%Q, a)] r'))
    | _, _ => None
    end
  | Leaf e => if closed e then Some [] else None
  | Rho | ExpRatio _ | LogRatio _ => None
  end.

Lemma ell_derive D L n : deep D L -> (n <= D)%nat -> is_derive (ell n) L (exp (total (ell_slope n) L)).
Proof.
  intros h. induction n; intros hn; [cbn; rewrite exp_0; exact (is_derive_id L)|]. specialize (h n hn).
  eapply derive_eq; [exact (is_derive_comp ln (ell n) L _ _ (is_derive_ln _ h) (IHn ltac:(lia)))|].
  cbn [ell_slope]. rewrite insert_total, Q2R_int. cbn [val ell].
  replace (-1 * ln (ell n L)) with (- ln (ell n L)) by ring. rewrite exp_plus, exp_Ropp, exp_ln by assumption.
  apply Rmult_comm.
Qed.

Lemma some_inj {A} (a b : A) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Lemma derivative_sound D L t : deep D L -> forall s, derivative D t = Some s -> is_derive (val t) L (total s L).
Proof.
  intros h. induction t; cbn [derivative]; intros r ok; try discriminate ok; passed ok; apply some_inj in ok as <-;
    try specialize (IHt _ eq_refl); try specialize (IHt1 _ eq_refl); try specialize (IHt2 _ eq_refl).
  - exact (is_derive_const 0 L).
  - rewrite (gather_total _ 1), Rmult_1_r by (intros; ring).
    exact (is_derive_plus _ _ _ _ _ (is_derive_scal _ _ _ _ IHt1) IHt2).
  - rewrite exponential_total. apply (ell_derive D), Nat.leb_le; assumption.
  - eapply derive_eq; [exact (is_derive_comp exp _ L _ _ (is_derive_exp _) IHt)|].
    rewrite mul_total. cbn. rewrite Q2R_int. unfold scal. cbn. unfold mult. cbn. ring.
  - eapply derive_eq; [exact (Derive.is_derive_mult _ _ _ _ _ IHt1 IHt2)|].
    rewrite add_total, !mul_total. cbn. rewrite Q2R_int. ring.
  - apply (is_derive_ext (fun _ => const e)); [intros; symmetry; now apply closed_eval | exact (is_derive_const _ L)].
Qed.
