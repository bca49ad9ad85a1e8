#!/usr/bin/env bash
# Installs the present build into a temporary folder and checks it there.
# usage: staged.sh BUILD_FOLDER CONFIGURED_PREFIX
set -euo pipefail
stage=$(mktemp -d)
# `ninja uninstall` reads this log, so that of a real installation must outlive the test.
log=$1/meson-logs/install-log.txt
clean_up() {
  rm -f "$log"
  if [[ -e $stage/kept-log ]]; then mv "$stage/kept-log" "$log"; fi
  rm -rf "$stage"
}
if [[ -e $log ]]; then mv "$log" "$stage/kept-log"; fi
trap clean_up EXIT

meson install -C "$1" --no-rebuild --quiet --destdir "$stage" >&2
"$(dirname "$0")/installed.sh" "$stage$2"
