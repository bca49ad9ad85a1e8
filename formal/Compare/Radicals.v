(** One spelling for the square roots of rationals in a term, so that 2 sqrt(L/R) cancels against sqrt(4 L)/sqrt(R). *)

From Coq Require Import Reals QArith Qreals Psatz List.
From Coquelicot Require Rcomplements.
From Pntcert Require Import Facts Exact Terms.
Import ListNotations.
Open Scope R_scope.

Definition log_number (q : Q) : term := Leaf (ELn (EDec q)).

(** Splits an exponent into half the logarithm of a rational, and the rest. *)
Fixpoint radicand (s : sum) : Q * sum :=
  match s with
  | [] => (1%Q, [])
  | (q, t) :: rest =>
    let (r, rest) := radicand rest in
    match t with
    | Leaf (ELn (EDec k)) =>
      if Qle_bool k 0 then (r, (q, t) :: rest) else
      if Qeq_bool q (1 # 2) then ((r * k)%Q, rest) else if Qeq_bool q (-1 # 2) then ((r / k)%Q, rest) else (r, (q, t) :: rest)
    | _ => (r, (q, t) :: rest)
    end
  end.

(** A number whose square divides n. Any result is sound. *)
Fixpoint strip (fuel : nat) (p n root : Z) : Z * Z :=
  match fuel with
  | S fuel => if (n mod (p * p) =? 0)%Z then strip fuel p (n / (p * p))%Z (root * p)%Z else (n, root)
  | O => (n, root)
  end.
Definition square_part (n : Z) : positive :=
  let (rest, root) := fold_left (fun '(n, root) p => strip 100 p n root) [2; 3; 5; 7; 11; 13; 17; 19; 23; 29; 31; 37]%Z (n, 1%Z) in
  Z.to_pos (if (Z.sqrt rest ^ 2 =? rest)%Z then root * Z.sqrt rest else root).

Definition one_radical (entry : Q * term) : Q * term :=
  match entry with
  | (q, Power s) =>
    let (r, rest) := radicand (unpack s) in let r := Qred r in
    let c := Zpos (square_part (Qnum r * Zpos (Qden r))) # Qden r in let k := Qred (r / (c * c)) in
    ((q * c)%Q, Power (pack (if Qeq_bool k 1 then rest else insert (1 # 2) (log_number k) rest)))
  | _ => entry
  end.

Lemma radicand_total L s : 0 < Q2R (fst (radicand s)) /\ total s L = ln (Q2R (fst (radicand s))) / 2 + total (snd (radicand s)) L.
Proof.
  induction s as [|[q t] s [pos IH]]; [cbn; rewrite Q2R_int, ln_1; lra|]. cbn [radicand total].
  destruct (radicand s) as [r rest]. cbn [fst snd] in *.
  repeat match goal with |- context [match ?a with _ => _ end] => destruct a eqn:?; cbn [fst snd total]; try lra end.
  all: match goal with H : Qle_bool _ _ = false |- _ => apply Qlt_real in H; rewrite Q2R_int in H end.
  all: match goal with H : Qeq_bool _ _ = true |- _ => rewrite (Qeq_real _ _ H) end; cbn [val eval].
  - rewrite Q2R_mult, ln_mult by assumption. replace (Q2R (1 # 2)) with (/ 2) by (unfold Q2R; cbn; lra). nra.
  - rewrite Q2R_quotient, Rcomplements.ln_div by assumption. replace (Q2R (-1 # 2)) with (- / 2) by (unfold Q2R; cbn; lra).
    split; [now apply Rdiv_lt_0_compat | lra].
Qed.

Lemma one_radical_total L s : total (map one_radical s) L = total s L.
Proof.
  induction s as [|[q t] s IH]; [trivial|]. cbn [map total]. rewrite IH. destruct t; trivial. cbn [one_radical].
  destruct (radicand_total L (unpack t)) as [pos e]. destruct (radicand _) as [r rest]. cbn [fst snd] in *.
  set (c := _ # _). assert (hc : 0 < Q2R c) by (rewrite <- (Q2R_int 0); now apply Qlt_Rlt). clearbody c.
  set (k := Qred _).
  assert (hk : ln (Q2R k) = ln (Q2R r) - 2 * ln (Q2R c)).
  { unfold k. rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_quotient, (Qeq_eqR _ _ (Qred_correct _)), Q2R_mult.
    rewrite Rcomplements.ln_div, ln_mult; nra. }
  clearbody k. f_equal. cbn [val]. rewrite unpack_total in e. rewrite pack_val, Q2R_mult, Rmult_assoc, e. f_equal.
  rewrite <- (exp_ln _ hc), <- exp_plus. f_equal. destruct (Qeq_bool k 1) eqn:one.
  - rewrite (Qeq_real _ _ one), Q2R_int, ln_1 in hk. lra.
  - rewrite insert_total. cbn [log_number val eval]. replace (Q2R (1 # 2)) with (/ 2) by (unfold Q2R; cbn; lra). lra.
Qed.
