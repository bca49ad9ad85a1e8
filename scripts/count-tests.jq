# Reads Meson's testlog.json, one object for each test program, and prints the failures and the totals.
# A doctest program counts as its test cases, a TAP script as its lines, and anything else as one test.

def matches(pattern): [(.stdout // "") | split("\n")[] | select(test(pattern))];

def doctest_counts:
  matches("^\\[doctest\\] test cases:") | last // empty
  | capture("(?<passed>\\d+) passed \\| +(?<failed>\\d+) failed \\|( (?<skipped>\\d+) skipped)?")
  | map_values(. // "0" | tonumber);

def tap_counts:
  select(matches("^1\\.\\.\\d+") != [])
  | (matches("^ok\\b.*# SKIP|^1\\.\\.0\\b") | length) as $skipped
  | {
      passed: (matches("^ok\\b(?!.*# SKIP)") | length),
      failed: (matches("^not ok\\b") | length),
      skipped: $skipped
    };

def counts:
  .result as $result
  | doctest_counts // tap_counts // {
      passed: (if $result == "OK" then 1 else 0 end),
      failed: 0,
      skipped: (if $result == "SKIP" then 1 else 0 end)
    }
  # A program that crashes, hangs or runs no case has failed, whatever it printed.
  | if ($result != "OK" and $result != "SKIP") or .passed + .skipped == 0
    then .failed = ([.failed, 1] | max)
    else .
    end;

def total(field): map(field) | add // 0;

[inputs | {name} + counts]
| (.[] | select(.skipped > 0) | "\(.name): \(.skipped) skipped"),
  (.[] | select(.failed > 0) | "\(.name): \(.failed) failed"),
  "\(total(.passed)) passed, \(total(.failed)) failed"
