# shellcheck shell=bash
# The folders of certificates that the report's tests look at. The program under test is $1.

pntcert=$(readlink -f "$1")
hostile='</title></style></bdi></svg>"><script>document.title="ran"</script><img src=x onerror="alert(1)">&amp;'

# Decides a claim into FILE, or beside it if it stays undecided.
decide() {
  local file=$1 status=0
  shift
  mkdir -p "$(dirname "$file")"
  "$pntcert" prove "$@" --out "$file" >/dev/null || status=$?
  ((status != 2))
}

# Writes FROM to TO through a jq filter, in which $text is the hostile text.
edit() {
  mkdir -p "$(dirname "$2")"
  jq --arg text "$hostile $(printf 'W%.0s' {1..300})" "$3" "$1" >"$2"
}

# shellcheck disable=SC2016  # $text is jq's
make_folders() {
  local cor22='abs(pi(x) - Li(x)) <= 9.2211*x*sqrt(log(x))*exp(-0.84768363*sqrt(log(x)))'
  decide proved/cor22.json "$cor22" --from 2 --inputs zeros &&
    decide small/small.json 'E_psi(x) <= 0.3' --from 100 --to 10^19 --inputs zeros &&
    decide refuted/chebyshev.json 'pi(x) < 1.25*x/log(x)' --from 2 &&
    decide open/open.json "$cor22" --from 'exp(3000)' --to 'exp(3400)' --inputs published &&
    make_table &&
    edit small/small.json rejected/wider.json '.claim.to = "10^20"' &&
    edit small/small.json conditional/stronger.json '.assumptions[0].statement |= sub("0.94"; "0.5")' &&
    edit small/small.json hostile/labels.json '.claim.id = $text | .claim.source = $text' &&
    edit conditional/stronger.json hostile/assumption.json \
      '.assumptions[0] += {id: $text, citation: $text} | (.steps[] | select(.assumes)).assumes = [$text]' &&
    edit small/small.json hostile/rule.json '.steps[0].rule = $text' &&
    edit small/small.json 'hostile/<img src=x>.json' '.claim.statement = $text' &&
    edit open/open.undecided hostile/gaps.undecided \
      '.gaps[0] = {from: $text, to: $text, factor: $text, reason: $text}'
}

# 3000 rows, all of which follow from one step.
make_table() {
  edit small/small.json table/rows.json '
    .claim = {id: "rows", statement: "E_psi(x) <= eps", from: "exp(1)", to: "inf",
              rows: [range(3000) | ["exp(\(. + 1))", "\(4000 - .)e-362"]]}
    | .assumptions = [{id: "one-row", kind: "table", citation: "none", rows: [["2", "1e-359"]],
                       statement: "E_psi(x) <= eps for all x >= from, in each row (from, eps)"}]
    | .steps = [{id: 1, rule: "table-row", from: "2", to: "inf", params: {row: "1"}, assumes: ["one-row"]}]
      + [range(15) | {id: (. + 2), rule: "rows", uses: [1], from: "exp(\(200 * . + 1))",
                      to: (if . == 14 then "inf" else "exp(\(200 * . + 201))" end)}]'
}
