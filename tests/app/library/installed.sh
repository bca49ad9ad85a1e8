#!/usr/bin/env bash
# Checks an installation as a user meets it, from an empty folder, and prints TAP.
# usage: installed.sh PREFIX
set -uo pipefail
prefix=$(realpath "$1")
# shellcheck source=tests/tap.sh
source "$(dirname "$0")/../../tap.sh"
enter_scratch_folder
pntcert=$prefix/bin/pntcert
example=$prefix/share/doc/pntcert/examples/library/prove.cpp
pc_file=$(find "$prefix"/lib* -maxdepth 3 -name pntcert.pc -print -quit)
libdir=${pc_file%/pkgconfig/*}

# No other pkg-config file is in sight, so the library must need no further development package.
flags() {
  PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=${pc_file%/*} pkg-config --define-variable=prefix="$prefix" "$@" pntcert
}

certifies_fks2_and_audits_it() {
  "$pntcert" certify fks2 --out certificates && "$pntcert" audit certificates
}

has_data_that_can_be_copied_and_used() {
  cp -R "$prefix/share/pntcert" data &&
    "$pntcert" prove 'E_psi(x) <= 1e-11' --from 'exp(100)' --inputs data/inputs/published.toml
}

has_the_manual_page() {
  gzip -cdf "$prefix"/share/man/man1/pntcert.1* | grep -i '^\.TH "\?pntcert'
}

has_completions() {
  test -s "$prefix/share/fish/vendor_completions.d/pntcert.fish" &&
    grep '^#compdef' "$prefix"/share/zsh/{site-functions,vendor-completions}/_pntcert -qs &&
    bash -c 'source "$1" && complete -p pntcert' bash "$prefix/share/bash-completion/completions/pntcert"
}

# shellcheck disable=SC2046
builds_the_example_which_proves_its_claim() {
  c++ -std=c++17 -Wall -Wextra -Werror "$example" $(flags --cflags --libs) -o prove &&
    LD_LIBRARY_PATH=$libdir ./prove >proof.txt && grep '^proved: ' proof.txt
}

# shellcheck disable=SC2046
serves_a_c_program_with_its_version() {
  printf '%s\n' '#include <pntcert/pntcert.h>' '#include <stdio.h>' \
    'int main(void) { return puts(pntcert_version()) < 0; }' >version.c &&
    cc -std=c99 -Wall -Wpedantic -Werror version.c $(flags --cflags --libs) -o version &&
    [[ $(LD_LIBRARY_PATH=$libdir ./version) == "$(flags --modversion)" ]]
}

exports_just_the_functions_of_its_header() {
  diff <(nm --dynamic --defined-only "$libdir/libpntcert.so.1" | awk '$2 != "A" { sub(/@.*/, ""); print $3 }' | sort) \
    <(grep '^PNTCERT_API' "$prefix/include/pntcert/pntcert.h" | grep -o 'pntcert_[a-z_]*(' | tr -d '(' | sort)
}

checks=(
  certifies_fks2_and_audits_it
  has_data_that_can_be_copied_and_used
  has_the_manual_page
  has_completions
  builds_the_example_which_proves_its_claim
  serves_a_c_program_with_its_version
  exports_just_the_functions_of_its_header
)
run_checks "${checks[@]}"
