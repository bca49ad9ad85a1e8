#!/usr/bin/env bash
# The Coq proofs, what they rest on, and `pntcert export --format coq`. COMPILED may name a folder that keeps
# the compiled proofs from one run to the next.
# shellcheck disable=SC2317  # run_checks calls the functions by name
set -uo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=tests/tap.sh
source "$here/../tap.sh"
pntcert=$(readlink -f "$1")

if ! command -v coqc >/dev/null; then
  printf '1..1\nok - the Coq proofs # SKIP Coq is not installed\n'
  exit 0
fi
enter_scratch_folder

check() {
  "$here/../../formal/check" "${COMPILED:-compiled}" "$@"
}

# Runs the Coq text on the standard input, and prints the axioms that the named term rests on.
axioms_of() {
  { cat && echo "Print Assumptions $1."; } >axioms.v &&
    check axioms.v | awk '/^[^ ]/ && !/^Axioms:$/ && !/: accepted$/ { print $1 }' | LC_ALL=C sort
}

classical='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
Classical_Prop.classic
FunctionalExtensionality.functional_extensionality_dep'

# Proves the claim from a point on with an input set, and writes its lemmas to NAME.v.
export_proof() {
  local name=$1 claim=$2 from=$3 to=$4 inputs=$5
  "$pntcert" prove "$claim" --from "$from" --to "$to" --inputs "$inputs" --out "$name.json" &&
    "$pntcert" export --format coq --inputs "$inputs" "$name.json" >"$name.v"
}

# Whether the file has as many lemmas of a rule as the certificate has steps of it, and at least one.
has_every() {
  local rule=$1 name=$2 steps
  steps=$(jq --arg rule "density-$rule" '[.steps[] | select(.rule == $rule)] | length' "$name.json") &&
    ((steps > 0 && steps == $(grep -c "^Lemma ${rule}_" "$name.v")))
}

# The headline's definitions and its one named lemma, whose bound is multiplied by a factor.
scaled() {
  local lemma=$1 factor=$2
  awk -v RS= -v ORS='\n\n' -v lemma="$lemma" '$1 != "Lemma" || $2 == lemma' headline.v |
    sed -E -e "s/^    \(constant \(/&$factor*/" -e "s/^(  curve psi \(constant [^ ]* \()/\1$factor*/"
}

fails_when_lowered() {
  scaled "$1" 1 >same.v && scaled "$1" 0.95 >lowered.v && check same.v &&
    ! check lowered.v 2>refusal && grep -F 'has type "true = true"' refusal
}

the_proofs_compile() {
  check
}

the_rules_rest_on_the_axioms_of_the_reals_alone() {
  local found
  found=$(axioms_of both <<<'From Pntcert Require Import Cell Curve.
    Definition both := conj cell_rule_holds curve_rule_holds.') &&
    diff <(echo "$classical") - <<<"$found"
}

the_checker_adds_only_the_axioms_of_machine_numbers() {
  local found
  found=$(axioms_of both <<<'From Pntcert Require Import Certificate.
    Definition both := conj cell_check curve_check.') &&
    grep -vE '^(PrimInt63|Uint63|PrimFloat|FloatAxioms)\.' <<<"$found" | diff <(echo "$classical") -
}

an_admitted_lemma_would_be_seen() {
  [[ $(axioms_of used <<<'Lemma gap : False. Admitted. Definition used := gap.') == gap ]]
}

the_assumptions_can_be_met() {
  ! grep -E 'Admitted|Axiom' "$here/Consistent.v" && check "$here/Consistent.v"
}

the_checkers_on_the_zeros_refuse_wrong_steps() {
  check "$here/ZetaChecks.v"
}

coq_accepts_every_density_step_of_the_headline() {
  export_proof headline 'abs(pi(x) - Li(x)) <= 8.6*x*sqrt(log(x))*exp(-0.84768363*sqrt(log(x)))' 2 inf refereed &&
    has_every cell headline && has_every curve headline && check headline.v
}

a_cell_lowered_by_5_percent_fails() {
  fails_when_lowered cell_1
}

a_curve_lowered_by_5_percent_fails() {
  fails_when_lowered curve_1
}

# Its count is a formula, and its bound is far below the least double.
coq_accepts_a_cell_from_the_preprints_at_log_x_10_to_the_12() {
  export_proof far 'E_psi(x) <= 9*10^(-732893)' 'exp(1e12)' 'exp(1e12)' latest &&
    has_every cell far && grep -F 'count := 46.06*T^' far.v && check far.v
}

coq_accepts_a_Korobov_Vinogradov_curve() {
  export_proof steep 'E_psi(x) <= exp(-0.198*log(x)^(3/5)/log(log(x))^(1/5))' 'exp(1e12)' inf latest &&
    grep -F 'p := (2/3)%Q; q := (1/3)%Q' steep.v && check steep.v
}

# The certificate's name goes into a comment, which this one must not end.
coq_accepts_a_half_plane_whatever_its_name() {
  cat >half.toml <<'TOML'
extends = "refereed"
[[assumption]]
id = "half-plane"
kind = "zero-free-region"
width = "1 - 7/8"
from = 3
citation = "the quasi-Riemann hypothesis"
TOML
  export_proof half 'E_psi(x) <= x^(-1/8)*log(x)^2' 'exp(1000)' inf half.toml &&
    cp half.json 'a *) Fail " (*.json' &&
    "$pntcert" export --format coq --inputs half.toml 'a *) Fail " (*.json' >half.v &&
    grep -F 'p := (0)%Q; q := (0)%Q' half.v && check half.v
}

run_checks the_proofs_compile the_rules_rest_on_the_axioms_of_the_reals_alone \
  the_checker_adds_only_the_axioms_of_machine_numbers an_admitted_lemma_would_be_seen the_assumptions_can_be_met \
  the_checkers_on_the_zeros_refuse_wrong_steps \
  coq_accepts_every_density_step_of_the_headline a_cell_lowered_by_5_percent_fails \
  a_curve_lowered_by_5_percent_fails coq_accepts_a_cell_from_the_preprints_at_log_x_10_to_the_12 \
  coq_accepts_a_Korobov_Vinogradov_curve coq_accepts_a_half_plane_whatever_its_name
