#!/usr/bin/env bash
# Each line of edits.txt changes a certificate. The second checker must give the exit and the reason there, and
# audit the same exit, unless the second checker says that it does not cover the case. Each program runs once.
# shellcheck source=tests/recheck/common.sh
source "$(dirname "$0")/common.sh"
set -eo pipefail

grep -v -e '^#' -e '^$' "$here/edits.txt" >lines
sed 's/.* :: \(.*\)/(\1),/; $s/,$//' lines |
  cat <(echo "include \"edits\"; def table: \$table[0]; def zeros: \$zeros[0];") - >program.jq
jq -c -L "$here" --slurpfile table "$here/table1-psi.json" --slurpfile zeros "$here/zeros.json" \
  -f program.jq "$here/cor22.json" >all
mkdir edited
split -l 1 -a 4 -d --additional-suffix .json all edited/
"$recheck" --json edited >second || true
"$pntcert" audit --json edited >first 2>errors || true

jq -nr --rawfile lines lines --slurpfile first first --slurpfile second second '
  def exit: {valid: "0", rejected: "1", unreadable: "2", conditional: "3", uncovered: "3"}[.status];
  [($lines | split("\n")[:-1] | map(split(" :: "))), $first[0].results, $second[0].results] | transpose
  | "1..\(length)",
    (.[] | . as [[$exit, $words, $edit], $one, $two]
     | if ($two | exit == $exit and ("\(.status) \(.reason) \(.verdict) \(.assumes)" | contains($words)))
          and ($two.status == "uncovered") == ($words | contains("not cover"))
          and ($two.status == "uncovered" or ($one | exit) == $exit)
       then "ok - \($edit)"
       else "not ok - \($edit)\n# expected \($exit): \($words)\n# recheck: \($two.status): \($two.reason)\n# audit: \($one.status): \($one.reason)"
       end)' | tee report
! grep -q '^not ok' report
