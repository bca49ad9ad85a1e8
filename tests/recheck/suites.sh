#!/usr/bin/env bash
# Both checkers on every certificate of every shipped suite.
# shellcheck disable=SC2317 # run_checks calls the functions by name
# shellcheck source=tests/recheck/common.sh
source "$(dirname "$0")/common.sh"

# Arguments: the folder, a rule that must occur in it, and the arguments of certify.
both_accept() {
  "$pntcert" certify "${@:3}" --out "$1" >/dev/null
  grep -q "\"rule\":\"$2\"" "$1"/*.json && both_give 0 "$(find "$1" -name '*.json' | wc -l) valid" "$1"
}

both_accept_fks2() { both_accept fks2 density-cell fks2; }
both_accept_fks2_under_zeros() { both_accept zeros density-tail fks2 --inputs zeros; }
both_accept_fks2_under_published() { both_accept published table-row fks2 --inputs published; }
both_accept_the_tables() { both_accept tables rows fks2-tables; }
both_accept_the_lemmas() { both_accept lemmas calculus fks2-lemmas; }
both_accept_the_records() { both_accept records density-curve records; }
both_accept_the_literature() { both_accept literature at-primes literature; }

run_checks both_accept_fks2 both_accept_fks2_under_zeros both_accept_fks2_under_published both_accept_the_tables \
  both_accept_the_lemmas both_accept_the_records both_accept_the_literature
