#!/usr/bin/env bash
# Checks ./run in a copy whose tools are stand-ins, so that nothing is installed or built. Prints TAP.
# shellcheck disable=SC2016
set -uo pipefail
project=$(realpath "$(dirname "$0")/../../..")
# shellcheck source=tests/tap.sh
source "$project/tests/tap.sh"
enter_scratch_folder

stand_in() {
  printf '#!%s\n%s\n' "$BASH" "$2" >"$1" && chmod +x "$1"
}

# A system that is not Debian and has no build tools.
new_system() {
  local tool
  cd "$(mktemp -d -p "$PWD")" && mkdir -p bin build/meson-logs out || exit 1
  cp -R "$project/run" "$project/scripts" .
  for tool in awk bash cat dirname env jq readlink rm; do ln -s "$(command -v "$tool")" bin; done
}

new_built_system() {
  new_system
  stand_in bin/meson '[[ $1 != test ]] || cat log.json >build/meson-logs/testlog.json'
  stand_in bin/ninja :
}

# Arguments: the user's id, FLINT's major version, and a pattern for the packages that are missing.
new_debian_system() {
  new_built_system
  : >build/pntcert
  stand_in bin/id "echo $1"
  stand_in bin/dpkg "(($2 < 3))"
  stand_in bin/dpkg-query "[[ ! \${*: -1} =~ $3 ]] && echo installed"
  stand_in bin/sudo 'echo "<sudo>" && "$@"'
  stand_in bin/apt-get 'echo "<apt-get $1 ${*: -1}>"'
}

# Runs ./run with the further arguments, and compares its exit status with the first.
ends_with() {
  output=$(PATH=$PWD/bin ./run "${@:2}" 2>&1)
  local status=$?
  echo "$output"
  ((status == $1))
}

names_the_packages_on_another_system() {
  new_system
  ends_with 1 && [[ $output == *"dnf install"*flint-devel*pacman*brew* ]]
}

installs_nothing_if_nothing_is_missing() {
  new_debian_system 1000 2 none
  ends_with 0 build && [[ -z $output ]]
}

says_how_long_the_first_build_takes() {
  new_debian_system 1000 2 none
  rm build/pntcert
  ends_with 0 build && [[ $output == *"Building pntcert for the first time"*minutes* ]]
}

announces_and_installs_arb_with_sudo_for_flint_2() {
  new_debian_system 1000 2 arb
  ends_with 0 build && [[ $output == Installing*libflint-arb-dev*"<sudo>"*"<apt-get install libflint-arb-dev>" ]]
}

needs_no_arb_for_flint_3_and_no_sudo_as_root() {
  new_debian_system 0 3 'arb|fmt'
  ends_with 0 build && [[ $output == *"<apt-get install libfmt-dev>" && $output != *arb* && $output != *sudo* ]]
}

says_what_to_install_if_there_is_no_sudo() {
  new_debian_system 1000 3 fmt
  rm bin/sudo
  ends_with 1 build && [[ $output == *"apt-get install libfmt-dev" && $output != *"<apt-get"* ]]
}

# Arguments: the exit status of certify, that of the other commands, and the one expected of ./run.
certifies_with() {
  stand_in build/pntcert "[[ \$1 == certify ]] && exit $1; exit $2"
  ends_with "$3"
}

succeeds_just_if_nothing_is_refuted_and_the_audit_passes() {
  new_built_system
  certifies_with 0 0 0 && certifies_with 3 0 0 &&
    certifies_with 1 0 1 && certifies_with 2 0 1 && certifies_with 0 1 1 && certifies_with 0 3 1
}

logged() {
  jq --null-input --compact-output --arg result "$1" --arg stdout "$2" '{name: "t", $result, $stdout}' >>log.json
}

counts_cases_lines_and_skips() {
  new_built_system
  logged OK '[doctest] test cases: 12 | 12 passed | 0 failed | 1 skipped'
  logged OK $'1..3\nok 1\nok 2 # SKIP no tool\nok 3'
  logged OK 'a plain script'
  logged SKIP ''
  ends_with 0 test && [[ $output == *$'\nt: 1 skipped\nt: 1 skipped\nt: 1 skipped\n15 passed, 0 failed' ]]
}

counts_a_crash_a_hang_and_an_empty_program_as_failures() {
  new_built_system
  logged FAIL '[doctest] test cases: 5 | 3 passed | 2 failed | 0 skipped'
  logged FAIL '[doctest] test cases: 1 | 1 passed | 0 failed | 0 skipped'
  logged TIMEOUT $'1..3\nok 1'
  logged FAIL ''
  logged OK '[doctest] test cases: 0 | 0 passed | 0 failed | 0 skipped'
  ends_with 1 test && [[ $output == *$'\n5 passed, 6 failed' ]]
}

does_not_count_the_log_of_an_earlier_run() {
  new_built_system
  logged OK ''
  ends_with 0 test && stand_in bin/meson : && ends_with 1 test && [[ $output != *passed* ]]
}

checks=(
  names_the_packages_on_another_system
  installs_nothing_if_nothing_is_missing
  says_how_long_the_first_build_takes
  announces_and_installs_arb_with_sudo_for_flint_2
  needs_no_arb_for_flint_3_and_no_sudo_as_root
  says_what_to_install_if_there_is_no_sudo
  succeeds_just_if_nothing_is_refuted_and_the_audit_passes
  counts_cases_lines_and_skips
  counts_a_crash_a_hang_and_an_empty_program_as_failures
  does_not_count_the_log_of_an_earlier_run
)
run_checks "${checks[@]}"
