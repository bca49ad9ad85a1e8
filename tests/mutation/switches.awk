# Rewrites a source file so that its checks go through a mutation::Site, and appends their places to the file
# `sites`. A check is a `require`, or a `throw` of a Refusal or an InputError that the code could run past. With
# `comparisons` set, so is each comparison of balls: a walk has no hypotheses, and errs if it takes one that is
# not shown for true. This relies on the layout of clang-format: the line that governs a statement is the last
# one with two spaces fewer.
function site(place) {
  print place >>sites
  changed = 1
  return "mutation::Site{\"" place "\"}"
}
{
  indent = match($0, /[^ ]/) - 1
  last[indent] = $0
  here = FILENAME ":" FNR
  governor = last[indent - 2]
  avoidable = $0 ~ /^ *if \(/ || governor ~ /^ *if \(/ || governor ~ /^void /
  if (match($0, / require\(/)) {
    $0 = substr($0, 1, RSTART) site(here) "." substr($0, RSTART + 1)
  } else if (avoidable && /throw (Refusal|InputError)\(/) {
    sub(/throw/, site(here) " <<")
  } else if (comparisons && !/^ *\/\//) {
    for (n = 1; match($0, /[ (!]certainly_[lg][te]\(/); n++) {
      $0 = substr($0, 1, RSTART) site(here ":" n) "." substr($0, RSTART + 1)
    }
  }
  text = text $0 "\n"
}
END { printf "%s%s", changed ? "#include \"tests/mutation/site.hpp\"\n#line 1\n" : "", text }
