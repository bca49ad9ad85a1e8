#!/usr/bin/env bash
# Sees the checks on definitions and on the layout of the tests pass and fail, on small trees. Prints TAP.
set -uo pipefail
project=$(realpath "$(dirname "$0")/../..")
# shellcheck source=tests/tap.sh
source "$project/tests/tap.sh"
enter_scratch_folder

# Arguments: a check, and then the path and the text of each file of the tree.
passes() {
  local tree check=$1
  tree=$(mktemp -d -p "$PWD")
  mkdir -p "$tree"/{,tests/}{core,certs,verify,app}
  shift
  while (($#)); do
    mkdir -p "$tree/${1%/*}" && printf '%b\n' "$2" >"$tree/$1"
    shift 2
  done
  "$project/scripts/$check" "$tree"
}

within() {
  printf 'namespace %s{\\n%s\\n}  // namespace' "${1:+$1 }" "$2"
}

a_type_may_not_be_defined_twice() {
  local type='struct Estimate {};'
  ! passes check-definitions core/a.hpp "$(within p "$type")" verify/b.cpp "$(within p "$type")" &&
    passes check-definitions core/a.hpp "$(within p "$type")" verify/b.cpp "$(within q "$type")" &&
    passes check-definitions core/a.cpp "$(within '' "$type")" verify/b.cpp "$(within '' "$type")"
}

an_inline_function_may_not_be_defined_twice() {
  ! passes check-definitions core/a.hpp 'inline int f() { return 1; }' app/b.hpp 'inline int f() { return 2; }' &&
    passes check-definitions core/a.hpp 'inline int f() { return 1; }' app/b.hpp 'inline int f(int n) { return n; }'
}

code_and_tests_have_the_same_folders() {
  passes check-mirror core/walk/a.cpp '' tests/core/walk/a_test.cpp '' &&
    ! passes check-mirror core/walk/a.cpp '' &&
    ! passes check-mirror core/walk/a.cpp '' tests/core/walk/a_test.cpp '' tests/core/b_test.cpp ''
}

run_checks a_type_may_not_be_defined_twice an_inline_function_may_not_be_defined_twice \
  code_and_tests_have_the_same_folders
