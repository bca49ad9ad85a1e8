#!/usr/bin/env bash
# The second checker as a program: its command line, input sets and output.
# shellcheck disable=SC2317 # run_checks calls the functions by name
# shellcheck source=tests/recheck/common.sh
source "$(dirname "$0")/common.sh"

it_does_not_link_flint() {
  ldd "$recheck" >libraries && grep -q mpfr libraries && ! grep -E 'flint|libarb|pntcert' libraries
}

it_includes_nothing_from_the_other_folders() {
  grep -h '#include' "$here"/../../recheck/*pp >includes && ! grep -E '".*/|flint|arb\.h' includes
}

it_knows_every_shipped_input_set() {
  local name
  for name in "$here"/../../data/inputs/*.toml; do
    recheck_gives 0 '1 valid' --inputs "$(basename "$name" .toml)" "$here/table1-psi.json" || return
  done
}

an_assumption_counts_once_it_is_given() {
  cat >mine.toml <<'TOML'
extends = "zeros"
[[assumption]]
id = "better"
kind = "bound"
statement = "abs(psi(x) - x) <= 0.93*sqrt(x)"
from = 11
to = 1.0e19
citation = "a conjecture"
TOML
  sed 's/0\.94/0.93/' "$here/table1-psi.json" >mine.json
  both_give 3 'not given: buthe-psi: abs(psi(x) - x) <= 0.93*sqrt(x) on [11, 10^19]' mine.json &&
    both_give 0 'assumes: better' --inputs published --inputs mine.toml mine.json &&
    sed 's/1.0e19/1.00000000000000000001e19/' mine.toml >longer.toml &&
    both_give 3 conditional --inputs longer.toml mine.json &&
    sed 's/^to/too/' mine.toml >typo.toml && both_give 2 "'too' is unknown" --inputs typo.toml mine.json
}

the_worst_file_sets_the_exit() {
  mkdir mixed && both_give 2 'no certificate' mixed &&
    cp "$here/table1-psi.json" mixed/a.json && echo '{' >mixed/notes.txt && both_give 0 '1 valid' mixed &&
    sed 's/0\.94/0.93/' mixed/a.json >mixed/b.json && both_give 3 '1 conditional' mixed &&
    sed 's/0\.94/0.95/' mixed/a.json >mixed/c.json && both_give 1 '1 rejected' mixed &&
    echo '{' >mixed/d.json && both_give 2 '1 unreadable' mixed && recheck_gives 2 results --json mixed &&
    jq -e '[.results[].status] == ["valid", "conditional", "rejected", "unreadable"]' output
}

usage_is_explained() {
  recheck_gives 0 'pntcert-recheck certificates' --help && recheck_gives 2 'see --help' &&
    recheck_gives 2 'is unknown' --jsno . && recheck_gives 2 '{"error":' --json --inputs absent . &&
    recheck_gives 2 'no such regular file' absent.json
}

no_control_code_is_printed() {
  jq '.assumptions[0] |= (.statement |= sub("0.94"; "0.93") | .citation = "\u001b[2J\u009b\r")' \
    "$here/table1-psi.json" >codes.json &&
    recheck_gives 3 '\x1b[2J\xc2\x9b\x0d' codes.json && recheck_gives 3 conditional --json codes.json &&
    jq -e '.results[0].assumptions[0].citation | test("^[ -~]*$")' output
}

a_file_must_be_strict_json() {
  sed 's/"format": 1,/& "format": 1,/' "$here/table1-psi.json" >twice.json && both_give 2 repeated twice.json &&
    { cat "$here/table1-psi.json" && printf '\0x'; } >zero.json && recheck_gives 2 JSON zero.json &&
    head -c 100000 /dev/zero | tr '\0' '[' >deep.json && both_give 2 '16 levels' deep.json &&
    truncate -s 65M large.json && both_give 2 '64 MiB' large.json
}

standing_and_errata_come_from_the_sets() {
  both_give 0 'caveat on buthe-pi' "$here/cor22.json" &&
    both_give 0 'erratum on buthe-smoothing' "$here/table1-psi.json" &&
    both_give 3 'has an erratum' --require refereed "$here/table1-psi.json" &&
    recheck_gives 0 results --json "$here/table1-psi.json" &&
    jq -e '.results[0] | .standing == "refereed" and [.errata[].id] == ["buthe-smoothing", "zero-count"]' output &&
    jq 'include "edits"; only(2, 8)
      | .assumptions |= map(select(.id | IN("chirre-helfgott", "rh-height")) | .citation = "refereed")' \
      -L "$here" "$here/zeros.json" >relabelled.json &&
    both_give 3 'standing: preprint' --require refereed relabelled.json &&
    both_give 0 '1 valid' --require preprint relabelled.json
}

an_edited_copy_is_a_hypothesis() {
  sed 's/0\.94\*/0.93*/' "$here/../../data/inputs/zeros.toml" >copy.toml &&
    sed 's/0\.94/0.93/' "$here/table1-psi.json" >copy.json &&
    both_give 0 'standing: hypothesis' --inputs copy.toml copy.json
}

damaged_toml_is_refused() {
  local text
  for text in '[' '[[' '[.]' '[[a]' '[[é]]' 'é = 1' 'a = [}' 'a = {b' 'a = "\u12' 'a = 1979-05-27T' 'a = """' '= 1'; do
    printf '%s' "$text" >damaged.toml
    recheck_gives 2 'line 1: expected' --inputs damaged.toml "$here/table1-psi.json" || return
  done
}

# 25 digits take both of its routes, as the quick one would reject a value that it does not enclose.
its_sums_agree_with_eval() {
  local sum
  for sum in 'theta(x)' 'psi(x)' 'sum(1/p, p <= x)' 'sum(Lambda(n)/(sqrt(n)*log(n)), n <= x)' 'prod(1 - 1/p, p <= x)'; do
    "$pntcert" eval "${sum//x)/530000)}" --digits 25 --json >value &&
      jq -L "$here" --arg sum "$sum" \
        'include "edits"; alone("primes"; "\(.lower) <= \($sum) <= \(.upper)"; "530000"; "530000")' value >value.json &&
      recheck_gives 0 '1 valid' value.json || return
  done
}

run_checks it_does_not_link_flint it_includes_nothing_from_the_other_folders it_knows_every_shipped_input_set \
  an_assumption_counts_once_it_is_given standing_and_errata_come_from_the_sets an_edited_copy_is_a_hypothesis \
  damaged_toml_is_refused its_sums_agree_with_eval the_worst_file_sets_the_exit usage_is_explained \
  no_control_code_is_printed a_file_must_be_strict_json
