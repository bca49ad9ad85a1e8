# The vocabulary of edits.txt.
import "slices" as $slices;

def step($id): .steps[] | select(.id == $id);
def only(ids): .steps |= map(select(.id | IN(ids)));
def tail: only(90, 91, 92, 93, 94);
def reword($id; $old; $new): (.assumptions[] | select(.id == $id) | .statement) |= (split($old) | join($new));

def alone($rule; $statement; $from; $to):
  {format: 1, verdict: "proved", claim: {$statement, $from, $to}, assumptions: [], steps: [{id: 1, $rule, $from, $to}]};
def assuming($statement; $from; $to):
  .assumptions += [{id: "given", kind: "bound", $statement, $from, $to, citation: ""}]
  | .steps = [{id: 100, rule: "assume", $from, $to, assumes: ["given"]}] + .steps;
def implies($premise; $claim; $from; $to):
  alone("compare"; $claim; $from; $to) | step(1).uses = [100] | assuming($premise; $from; $to);

def curve($f; $A; $B; $C): "E_\($f)(x) <= \($A)*(log(x)/5)^(\($B))*exp(\($C | -.)*sqrt(log(x)/5))";
def to_theta($B; $C; $from):
  only(92) | step(92) += {$from, uses: [100]} | assuming(curve("psi"; 1; $B; $C); "2"; "inf");
def to_pi($B; $C; $x0; $x1):
  only(90, 93) | step(90) += {from: $x0, to: $x0} | step(93) += {from: $x1, uses: [90, 100]}
  | assuming(curve("theta"; 1; $B; $C); "2"; "inf");

def joined:
  alone("primes"; "pi(x) < x"; "2"; "10") | .claim.to = "20"
  | .steps += [{id: 2, rule: "primes", from: "10", to: "20"}, {id: 3, rule: "join", from: "2", to: "20", uses: [1, 2]}];
def from_table:
  .assumptions = [{id: "t", kind: "table", citation: "", rows: .claim.rows,
                           statement: "E_psi(x) <= eps for all x >= from, in each row (from, eps)"}]
  | .claim.rows |= .[:1]
  | .steps = [{id: 1, rule: "table-row", from: "exp(4)", to: "inf", params: {row: "1"}, assumes: ["t"]},
              {id: 2, rule: "rows", from: "exp(4)", to: "inf", uses: [1]}];
def refutation:
  alone("witness"; "pi(x) <= x/log(x)"; "7"; "7") | .verdict = "refuted" | .claim.from = "2"
  | .witness = {x: "7", smaller: ["4", "4"], larger: ["3.59", "3.6"]};

# Short proofs. Their steps are numbered from 1, and a premise that is assumed from 101.
def s($rule; $from; $to; $params; $uses): {$rule, $from, $to, $params, $uses};
def proof($statement; $from; $to; steps):
  {format: 1, verdict: "proved", claim: {$statement, $from, $to}, assumptions: [],
   steps: ([steps] | to_entries | map(.value + {id: (.key + 1)}))};
def lemmas(steps): proof("x > 1"; "2"; "3"; steps, s("compare"; "2"; "3"; {}; []));
def given($statement; $from; $to):
  (101 + (.assumptions | length)) as $id
  | .assumptions += [{id: "\($id)", kind: "bound", $statement, $from, $to, citation: ""}]
  | .steps = [{$id, rule: "assume", $from, $to, assumes: ["\($id)"]}] + .steps;
def given($statement): given($statement; "2"; "inf");
def claim($old; $new): .claim.statement |= (split($old) | join($new));
def leave_out($closed; $open): .format = 2 | .claim[$open] = .claim[$closed] | del(.claim[$closed]);
def scale($id; $name; $factor): step($id).params[$name] |= (tonumber * $factor | tostring);

def doubling:
  proof("theta(2*x) - theta(x) > 0.69*x"; "10"; "inf";
        s("compare-terms"; "10"; "inf"; {order: "4", term1: "theta(2*x)", term2: "theta(x)"}; [101, 101]))
  | given("0.9*x <= theta(x) <= 1.1*x");
def ramanujan($from):
  proof("pi(x)^2 < e*x/log(x)*pi(x/e)"; $from; "inf";
        s("compare-terms"; $from; "inf"; {order: "8", term1: "pi(x)", term2: "pi(x/e)"}; [101, 101]))
  | given("abs(pi(x) - li(x)) <= 0.2*x/log(x)^5");
def banded($statement):
  proof($statement; "10"; "100"; s("compare-terms"; "10"; "100"; {order: "2", term1: "psi(x)"}; [101]))
  | given("E_psi(x) <= 0.1");
def far_witness($rule; $params):
  proof("0 < psi(x) < 0.8*x"; "2"; "inf"; s($rule; "exp(100)"; "exp(100)"; $params + {link: "2"}; [101]))
  | .verdict = "refuted" | given("E_psi(x) <= 0.1");
def sliver:
  proof("pi(x) < 1.3*x/log(x)"; "1"; "10"; s("near-end"; "1"; "1.5"; {"end": "from"}; []), s("primes"; "1.5"; "10"; {}; []))
  | leave_out("from"; "above");

def flat($f; $bound; $premise): s("relax"; "100"; "inf"; {function: $f, $bound}; [$premise]);
def passage($rule; $to; $params):
  lemmas(s("anchor"; "100"; "100"; {discrepancy: "0.0253"}; []), flat("theta"; "0.2"; 101), s($rule; "100"; $to; $params; [1, 2]))
  | given("E_theta(x) <= 0.2");
def from_psi($rule; $params): lemmas(flat("psi"; "0.1"; 101), s($rule; "10000"; "inf"; $params; [1])) | given("E_psi(x) <= 0.1");
def remark($B; $C; $x0; $x1; $A):
  lemmas(s("crude-anchor"; $x0; $x0; {discrepancy: "200"}; []), s("remark-16"; $x1; "inf"; {$A}; [1, 101]))
  | given(curve("theta"; 1; $B; $C));

def chebyshev_curve($B; $C; $from; $A):
  lemmas(s("proposition-13-chebyshev"; $from; "inf"; {$A}; [101])) | given(curve("psi"; 1; $B; $C));
def ratio($premise; $claim; $from; $to): proof($claim; $from; $to; s("lemma-10"; $from; $to; {}; [101])) | given($premise);
def ratio($first; $second; $to): ratio("E_psi(x) <= " + $first; "E_psi(x) <= " + $second; "exp(100)"; $to);

def on_primes($statement; $from; $to): alone("primes"; $statement; $from; $to);
def calculus($statement; $from; $to; $advice): proof($statement; $from; $to; s("calculus"; $from; $to; {order: "4"} + $advice; []));
def calculus($statement; $from; $to): calculus($statement; $from; $to; {});
def constants($statement): calculus($statement; "2"; "2");
def from_end($side; $k): {"end": $side, derivatives: "\($k)"};
def false_at($statement; $x): proof($statement; "0"; "inf"; s("witness-calculus"; $x; $x; {link: "1"}; [])) | .verdict = "refuted";
def near($statement; $from; $to; $params):
  proof($statement; $from; $to; s("near-end"; $from; $to; {"end": "from"} + $params; []), s("primes"; $to; $to; $params; []))
  | leave_out("from"; "above");
def monotone($statement): proof($statement; "10"; "inf"; s("monotone"; "10"; "inf"; {}; []));
def tied($claim; $premise; $tie):
  proof($claim; "10"; "100"; s("primes"; "10"; "100"; {statement: $premise}; []),
        s("compare-terms"; "10"; "100"; {order: "2", tie1: $tie}; [1]));
def nested($claim):
  proof($claim; "10"; "100"; s("primes"; "2"; "100"; {statement: "n < prime(n) < 6*n"}; []),
        s("compare-terms"; "10"; "100"; {order: "2", term1: "theta(prime(n))", term2: "prime(n)"}; [101, 1]))
  | given("theta(x) <= 2*x"; "2"; "1000");
def roots:
  proof("theta(x) + theta(sqrt(x)) <= psi(x) <= theta(x) + theta(sqrt(x)) + 2*log(x)*x^(1/3)"; "2"; "inf";
        s("roots-of-psi"; "2"; "inf"; {count: "2", root1: "x", root2: "sqrt(x)"}; []));

def in_class($term):
  lemmas(s("progression"; "2"; "1e13"; {$term}; []) + {assumes: ["root"]})
  | .assumptions = [{id: "root", kind: "progression-theta-at-most", citation: "", from: "2", to: "4e13",
                     statement: "abs(theta(x; q, a) - x/phi(q)) <= 2.072*sqrt(x) for 3 <= q <= 6 and gcd(a, q) = 1"}];
def class_claim($statement):
  in_class("theta(x; 5, 2)") | .claim = {$statement, from: "2", to: "1e13"} | only(1);
def part($term; $premise): lemmas(s("part-of-sum"; "2"; "inf"; {$term}; [101])) | given($premise);
def class_powers($claim; $theta):
  proof($claim; "2"; "inf"; s("psi-in-class"; "2"; "inf"; {term: "psi(x; 4, 1)"}; [101, 102]))
  | given($theta) | given("psi(x) - theta(x) <= 2*sqrt(x)") | .steps += [s("compare-terms"; "2"; "inf"; {order: "1", term1: "psi(x; 4, 1)"}; [1]) + {id: 2}];

def powers:
  proof("0.89*x - 3*sqrt(x) <= theta(x) <= 1.1*x"; "2^7"; "inf";
        s("prime-powers"; "2^7"; "inf"; {}; [101, 101, 101, 101]), s("psi-to-theta"; "2^7"; "inf"; {}; [101, 1]),
        s("compare"; "2^7"; "inf"; {}; [2]))
  | given("E_psi(x) <= 0.1");
def sides:
  proof("x/2 <= psi(x) <= 1.387*x"; "2"; "inf"; s("chebyshev"; "2"; "inf"; {function: "psi"}; []),
        s("both-sides"; "2"; "inf"; {}; [101, 1]), s("compare"; "2"; "inf"; {}; [2]))
  | given("psi(x) >= x/2");
def forward:
  proof("0.9*x/log(x) <= pi(x) <= 1.1*li(x) + 10"; "100"; "inf";
        s("computed-remainder"; "100"; "100"; {sum: "pi(x)", lower: "6.81", upper: "6.82"}; []),
        s("partial-summation"; "100"; "inf";
          {sum: "pi(x)", direction: "forward", lower: "6", upper: "1.1*(li(x) - x/log(x))"}; [101, 1]),
        s("sum-from-remainder"; "100"; "inf"; {sum: "pi(x)"}; [101, 2]), s("compare"; "100"; "inf"; {}; [3]))
  | given("E_theta(x) <= 0.1"; "100"; "inf");
def backward:
  "sum(1/p, p <= x)" as $sum | "log(log(x)) - 1/log(x) + mertens_B" as $A
  | proof("abs(prod(1 - 1/p, p <= x)*exp(euler_gamma)*log(x) - 1) <= 0.02"; "exp(10)"; "inf";
          s("partial-summation"; "exp(10)"; "inf";
            {$sum, direction: "backward", lower: "\($A) - 0.111/log(x)", upper: "\($A) + 0.111/log(x)"}; [101]),
          s("sum-from-remainder"; "exp(10)"; "inf"; {$sum}; [101, 1]), s("mertens-product"; "exp(10)"; "inf"; {}; [2]),
          s("compare-terms"; "exp(10)"; "inf"; {order: "2", term1: "prod(1 - 1/p, p <= x)"}; [3]))
  | given("E_theta(x) <= 0.1/log(x)");

def interval($statement; $premise):
  proof($statement; "10"; "100"; s("primes"; "10"; "100"; {statement: $premise}; []), s("interval-from-theta"; "10"; "100"; {}; [1]));
def gap($statement; $to):
  proof($statement; "2.5"; $to; s("largest-gap"; "2.5"; $to; {}; []) + {assumes: ["gap"]})
  | .assumptions = [{id: "gap", kind: "prime-gap", citation: "",
                     statement: "the gap after a prime below 4000000000000000000 is at most 1476"}];
def bertrand:
  proof("prime(pi(x) + 1) <= 2*x"; "2"; "100"; s("primes"; "2"; "100"; {statement: "pi(2*x) > pi(x)"}; []),
        s("next-prime"; "2"; "100"; {order: "1"}; [1]));
def integers: proof("psi(n) < 2*n"; "2"; "9"; s("primes"; "2"; "9"; {statement: "psi(x) < 2*x"}; []), s("at-integers"; "2"; "9"; {}; [1]));
def shifted:
  proof("prime(n + 1) < 5*n"; "5"; "24"; s("primes"; "11"; "100"; {statement: "x < 5*(pi(x) - 1)"}; []),
        s("primes"; "11"; "11"; {statement: "5 <= pi(x) <= 5"}; []), s("primes"; "100"; "100"; {statement: "25 <= pi(x) <= 25"}; []),
        s("at-primes"; "5"; "24"; {}; [1, 2, 3]));
def opposite:
  proof("prime(n) < 3*n"; "1"; "inf"; s("primes"; "12"; "12"; {statement: "prime(n) >= 3*n"}; []), s("contradiction"; "12"; "12"; {}; [1]))
  | .verdict = "refuted";

# One step of slices.json: as a lemma, or as the whole proof of a statement.
def slices: $slices[0];
def slice($id): slices | only($id, 6);
def slice($id; $params): slice($id) | step($id).params += $params;
def slice_proves($id; $statement): slices | only($id) | .claim = {$statement} + (step($id) | {from, to});
def region($id): .assumptions[] | select(.id == $id);
def wider($claim; $from; $to; $premise):
  proof($claim; $from; $to; s("primes"; "144"; "400"; {statement: $premise}; []), s("wider-interval"; $from; $to; {}; [1]));
def wider($claim; $from; $to): wider($claim; $from; $to; "pi(x + sqrt(x)) > pi(x)");
def wider($claim): wider($claim; "12.01"; "19.99");
def high_powers($k):
  slices | only(5) | .steps += [s("wider-interval"; "exp(470)"; "inf"; {}; [5]) + {id: 6}]
  | .claim = {statement: "pi((x + 1)^\($k)) > pi(x^\($k))", from: "exp(470)", to: "inf"};
