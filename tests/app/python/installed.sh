#!/usr/bin/env bash
# Installs the Python package with pip from a copy of the checkout, removes the copy, and tests what was installed.
# Prints TAP.
#
# usage: tests/app/python/installed.sh [LIBRARY]
#
# With the path of a built libpntcert nothing is compiled. PYTHON names the interpreter, which must have
# meson-python, pytest, SymPy and mypy.
set -uo pipefail
project=$(realpath "$(dirname "$0")/../../..")
library=${1:+$(realpath "$1")}
# shellcheck source=tests/tap.sh
source "$project/tests/tap.sh"
enter_scratch_folder

pip_builds_a_wheel_that_installs() {
  mkdir checkout wheels &&
    (cd "$project" && cp -R README.md pyproject.toml meson.build meson_options.txt core certs verify app data \
      "$OLDPWD/checkout") &&
    "${PYTHON:-/usr/bin/python3}" -m venv --system-site-packages venv &&
    venv/bin/pip wheel --no-index --no-deps --no-build-isolation --wheel-dir wheels \
      --config-settings=setup-args="-Dbuilt_library=$library" ./checkout &&
    rm -r checkout && venv/bin/pip install --no-index wheels/pntcert-*.whl
}

the_installed_package_passes_its_tests() {
  venv/bin/python -B -m pytest --quiet -p no:cacheprovider "$project/tests/app/python"
}

the_package_is_strictly_typed() {
  venv/bin/python -m mypy --config-file "$project/pyproject.toml" "$project/app/python/pntcert"
}

a_user_sees_its_types() {
  printf 'import pntcert\nupper: float = pntcert.evaluate("pi").upper\n' >user.py
  ! venv/bin/python -m mypy user.py >complaints && grep 'expression has type "Decimal"' complaints
}

run_checks \
  pip_builds_a_wheel_that_installs \
  the_installed_package_passes_its_tests \
  the_package_is_strictly_typed \
  a_user_sees_its_types
