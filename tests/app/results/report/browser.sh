#!/usr/bin/env bash
# The report in headless Chromium, as probe.html measures it. CHROMIUM names a browser that is not on the PATH.
# shellcheck disable=SC2317  # run_checks calls the functions by name
set -uo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=tests/tap.sh
source "$here/../../../tap.sh"
# shellcheck source=tests/app/results/report/folders.sh
source "$here/folders.sh"

if ! browser=$(command -v "${CHROMIUM:-chromium}" || command -v chromium-browser); then
  printf '1..1\nok - the report in a browser # SKIP Chromium is not installed\n'
  exit 0
fi
enter_scratch_folder
make_folders || exit 1

"$pntcert" report proved refuted open table --out claims.html >/dev/null 2>&1
"$pntcert" report hostile --out hostile.html >/dev/null 2>&1
# The page's own policy would hide a failure to escape.
sed -i '/Content-Security-Policy/d' claims.html hostile.html
# A page with the faults, to show that the probe sees them.
echo '<!DOCTYPE html><p style="width: 2000px"><math></math><svg class="plot"></svg><img src="x">' \
  '<script>document.title = "ran"</script>' >faulty.html
cp "$here/probe.html" .

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --user-data-dir="$PWD/profile" --allow-file-access-from-files)
if ((EUID == 0)); then flags+=(--no-sandbox); fi
timeout 400 "$browser" "${flags[@]}" --dump-dom "file://$PWD/probe.html#claims,hostile,faulty" >dom 2>log
encoded=$(grep -o '>measured [^<]*' dom) || { cat log >&2 && exit 1; }
encoded=${encoded#>measured }
printf '%b' "${encoded//%/\\x}" >measured.json

# Whether the jq condition holds at both widths for each page whose name matches.
holds() {
  jq --exit-status --arg pages "$1" --arg hostile "$hostile" \
    "map(select(.page | test(\$pages))) | (map(.width) | unique) == [360, 1280] and all($2)" measured.json ||
    { jq --compact-output '.[] | del(.text)' measured.json && return 1; }
}

nothing_overflows_sideways() {
  holds 'claims|hostile' '.overflow == 0 and .cut_labels == 0 and .scrolling_statements == 0'
}
the_mathematics_is_typeset() { holds claims '.maths > 30 and .empty_maths == 0 and .flat_fractions == 0'; }
the_plots_have_size() { holds claims '.plots == 4 and .empty_plots == 0'; }
nothing_is_fetched() { holds 'claims|hostile' '.fetches == 0'; }
hostile_text_stays_text() {
  # shellcheck disable=SC2016  # $hostile is jq's
  holds hostile '.scripts == 0 and (.title | startswith("pntcert")) and (.text | split($hostile) | length > 9)'
}
the_probe_sees_faults() {
  holds faulty '.overflow > 0 and .empty_maths > 0 and .empty_plots > 0 and .fetches > 0 and .scripts > 0
    and .title == "ran"'
}

run_checks \
  nothing_overflows_sideways \
  the_mathematics_is_typeset \
  the_plots_have_size \
  nothing_is_fetched \
  hostile_text_stays_text \
  the_probe_sees_faults
