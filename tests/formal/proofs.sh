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

# Appends to the file the text on the standard input, and prints the axioms that Coq then lists.
axioms_after() {
  cat "$1" - >axioms.v && check axioms.v >listed &&
    sed -n '/^Axioms:$/,$p' listed | awk '/^[^ ]/ && !/^Axioms:$/ && !/: accepted$/ { print $1 }' | LC_ALL=C sort -u
}

# The first column of the table of axioms in the manual. A name that ends in .* stands for a whole module.
documented_axioms() {
  sed -n '/^## What Coq takes on trust/,/^## [^W]/p' "$here/../../docs/formal.md" |
    awk -F '|' 'NF > 2 { print $2 }' | grep -oE '[A-Za-z0-9_]+\.[A-Za-z0-9_*]+' | LC_ALL=C sort
}

# Proves a claim, and writes it to NAME.v.
export_proof() {
  local name=$1 claim=$2 inputs=$3
  "$pntcert" prove "$claim" --inputs "$inputs" --out "$name.json" &&
    "$pntcert" export --format coq --inputs "$inputs" "$name.json" >"$name.v"
}

is_a_theorem() {
  (($(grep -c '^Theorem ' "$1") == 1)) && check "$1"
}

# Coq refuses cor26 after this edit, because a check gives false.
fails_when_edited() {
  "$pntcert" export --format coq fks2/cor26.json >cor26.v && sed -E "$1" cor26.v >edited.v && ! cmp -s cor26.v edited.v &&
    ! check edited.v 2>refusal && grep -F 'has type "true = true"' refusal
}

the_proofs_compile() {
  ! grep -rnE '\b(Admitted|admit|Axiom|Conjecture)\b|Unset .*Checking' "$here/../../formal" "$here"/*.v && check
}

each_checker_accepts_right_steps_and_refuses_wrong_ones() {
  check "$here"/*.v
}

three_corollaries_are_theorems_with_the_documented_axioms() {
  "$pntcert" certify fks2 --out fks2 >certified && "$pntcert" export --format coq fks2/cor{14,22,26}.json >three.v &&
    grep -Fx '  Rabs (prime_pi x - Li x) <= 9.2211 * x * sqrt (ln x) * exp (-0.84768363 * sqrt (ln x)).' three.v &&
    axioms_after three.v <<<'Definition all := (cor14, cor22, cor26). Print Assumptions all.' >found &&
    sed -E 's/^(PrimInt63|Uint63|PrimFloat|FloatAxioms|PArray)\..*/\1.*/' found | LC_ALL=C sort -u | diff <(documented_axioms) -
}

an_admitted_lemma_would_be_seen() {
  [[ $(axioms_after /dev/null <<<'Lemma gap : False. Admitted. Definition used := gap. Print Assumptions used.') == gap ]]
}

# At x = 2 the least constant is log(2)/2 = 0.3466.
a_false_constant_fails() {
  fails_when_edited 's/0\.4298/0.346/g'
}

a_missing_cell_fails() {
  fails_when_edited '/join_rule/ { s/\(piece_of compare_terms_1 //; s/\(no_piece _\)\)/(no_piece _)/ }'
}

a_theorem_that_says_more_than_its_steps_fails() {
  sed '/^Theorem/,$ s/0\.4298/0.346/' cor26.v >edited.v && ! cmp -s cor26.v edited.v && ! check edited.v
}

# A wrong definition could make a cited bound false, and so a theorem empty. The values at 1000 are mpmath's.
the_cited_bounds_and_known_values_hold_from_the_definitions() {
  local claim i=0
  while read -r claim; do
    "$pntcert" prove "$claim" --inputs none --out "known$((++i)).json" >proved || return 1
  done <<'CLAIMS'
0 < li(x) - pi(x) <= sqrt(x)/log(x)*(1.95 + 3.9/log(x) + 19.5/log(x)^2) for 2 <= x <= 10^5
0.05*sqrt(x) < x - theta(x) <= 1.95*sqrt(x) for 1427 <= x <= 10^5
abs(psi(x) - x) <= 0.94*sqrt(x) for 11 <= x <= 10^5
E_psi(x) <= 121.096*(log(x)/5.5666305)^1.5*exp(-2*sqrt(log(x)/5.5666305)) for 2 <= x <= 10^5
167.9 < pi(x) < 168.1 for 997 <= x <= 1008
956.2452 < theta(x) < 956.2453 for 997 <= x <= 1008
996.6809 < psi(x) < 996.6810 for 997 <= x <= 1008
8.56449 < Li(x) - pi(x) < 8.56450 for 1000 <= x <= 1000
9.609 < li(x) - pi(x) < 9.611 for 1000 <= x <= 1000
CLAIMS
  "$pntcert" export --format coq known*.json >known.v && ! grep '^Hypothesis' known.v &&
    (($(grep -c '^Theorem ' known.v) == i)) && check known.v
}

a_claim_with_an_open_end_is_a_theorem() {
  export_proof open 'theta(x) < 1.001*x for 5 < x <= exp(100)' standard && grep -F 'forall x, 5 < x <= exp 100 ->' open.v &&
    is_a_theorem open.v
}

a_table_is_a_theorem() {
  "$pntcert" table pi --at 50,3000,1e7 --out table.json &&
    "$pntcert" export --format coq table.json >table.v && is_a_theorem table.v
}

# Its count is a formula, and its bound is far below the least double.
a_cell_from_the_preprints_at_log_x_10_to_the_12_is_a_theorem() {
  export_proof far 'E_psi(x) <= 9*10^(-732893) for exp(1e12) <= x <= exp(1e12)' latest &&
    grep -F 'fun sigma T => 46.06 * Rpower T' far.v && is_a_theorem far.v
}

a_Korobov_Vinogradov_curve_is_a_theorem() {
  export_proof steep 'E_psi(x) <= exp(-0.198*log(x)^(3/5)/log(log(x))^(1/5)) for x >= exp(1e12)' latest &&
    grep -F '(2/3)%Q (1/3)%Q' steep.v && is_a_theorem steep.v
}

# The certificate's name goes into a comment, which this one must not end.
a_half_plane_is_a_theorem_whatever_its_name() {
  cat >half.toml <<'TOML'
extends = "refereed"
[[assumption]]
id = "half-plane"
kind = "zero-free-region"
width = "1 - 7/8"
from = 3
citation = "the quasi-Riemann hypothesis"
TOML
  export_proof half 'E_psi(x) <= x^(-1/8)*log(x)^2 for x >= exp(1000)' half.toml &&
    cp half.json 'a *) Fail " (*.json' &&
    "$pntcert" export --format coq --inputs half.toml 'a *) Fail " (*.json' >half.v && is_a_theorem half.v
}

# The exporter and the rules must agree on every rule that has a sample, whether or not it gives a theorem.
coq_accepts_the_export_of_every_sample() {
  "$pntcert" export --format coq "$here"/../certs/samples/format-*/ >samples.v 2>remarks
  grep -q '^Theorem ' samples.v && grep -q 'no theorem' remarks && check samples.v
}

run_checks the_proofs_compile each_checker_accepts_right_steps_and_refuses_wrong_ones \
  three_corollaries_are_theorems_with_the_documented_axioms an_admitted_lemma_would_be_seen a_false_constant_fails \
  a_missing_cell_fails a_theorem_that_says_more_than_its_steps_fails a_claim_with_an_open_end_is_a_theorem \
  a_table_is_a_theorem a_cell_from_the_preprints_at_log_x_10_to_the_12_is_a_theorem \
  a_Korobov_Vinogradov_curve_is_a_theorem a_half_plane_is_a_theorem_whatever_its_name \
  the_cited_bounds_and_known_values_hold_from_the_definitions coq_accepts_the_export_of_every_sample
