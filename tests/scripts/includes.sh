#!/usr/bin/env bash
# Checks the direction of the project's includes, and that the check can fail. Prints TAP.
set -uo pipefail
project=$(realpath "$(dirname "$0")/../..")
# shellcheck source=tests/tap.sh
source "$project/tests/tap.sh"
enter_scratch_folder

# Whether a tree whose one file has this one include passes.
passes() {
  local tree
  tree=$(mktemp -d -p "$PWD")
  mkdir -p "$tree"/{core,certs,verify,app,"${1%/*}"} && echo "#include $2" >"$tree/$1" &&
    "$project/scripts/check-includes" "$tree"
}

the_project_has_no_upward_include() {
  "$project/scripts/check-includes"
}

an_include_may_point_down_but_not_up() {
  passes certs/audit/a.cpp '"core/numbers/b.hpp"' && ! passes core/numbers/a.cpp '"certs/audit/b.hpp"' &&
    ! passes verify/bounds/a.cpp '"verify/engine/b.hpp"' && ! passes core/base/a.hpp '<app/io/b.hpp>' &&
    ! passes certs/audit/a.cpp '"recheck/b.hpp"'
}

a_new_folder_needs_a_place() {
  ! passes core/new/a.cpp '<string>'
}

run_checks the_project_has_no_upward_include an_include_may_point_down_but_not_up a_new_folder_needs_a_place
