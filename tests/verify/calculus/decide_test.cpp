// Claims with no function of the primes, from end to end. The verdicts are model-labelled, from their sources
// and from mpmath.
#include "verify/calculus/decide.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "app/read/job.hpp"
#include "certs/audit/audit.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/sieve.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// The verdict that the auditor accepts. A start that begins with ">" is left out.
std::string verdict(const std::string& statement, const std::string& from, const std::string& to = "inf") {
  const bool is_open = from.starts_with('>');
  const ClaimText text{"", statement, from.substr(is_open ? 1 : 0), to, {}, "", is_open};
  PrimeSieve primes;
  const std::optional<Certificate> found = decide_by_calculus(primes, Claim::read(text), text);
  if (!found || found->verdict == Verdict::undecided) return "undecided";
  CHECK(std::ranges::count(found->steps, "primes", &Step::rule) == 0);
  const Audit audited = audit(*found, primes);
  return audited.rejection.empty() ? name_of(found->verdict) : audited.rejection;
}

}  // namespace

TEST_CASE("the prover decides what holds no prime, also below 2") {
  CHECK(verdict("x^2 > x", "2", "3") == "proved");
  CHECK(verdict("x^2 > x", ">1", "3") == "proved");
  CHECK(verdict("x^2 > x", "1", "3") == "refuted");
  CHECK(verdict("sqrt(x) >= x", "0", "1") == "proved");
  CHECK(verdict("n^2 < 2^n", "5") == "proved");
  CHECK(verdict("n^2 < 2^n", "3") == "refuted");
  CHECK(verdict("pi(x) < x", "2") == "undecided");
}

TEST_CASE("sides that touch") {
  CHECK(verdict("log(x) <= x - 1", ">0") == "proved");
  CHECK(verdict("log(x) < x - 1", ">0") == "refuted");
  CHECK(verdict("log(x) <= x/e", "1") == "proved");
  CHECK(verdict("log(x) <= 2*sqrt(x)/e", "1") == "proved");
  CHECK(verdict("log(1 + x) >= x - x^2/2", "0") == "proved");
  CHECK(verdict("exp(x) >= 1 + x + x^2/2 + x^3/6", "0", "10") == "proved");
  CHECK(verdict("(1 + 1/x)^x < e", "1") == "proved");
}

TEST_CASE("derivatives and special functions") {
  CHECK(verdict("dawson(x) <= 0.5411", "0") == "proved");
  CHECK(verdict("dawson(x) <= 0.541", "0") == "refuted");
  CHECK(verdict("dawson(x) > 1/(2*x)", "1") == "proved");
  CHECK(verdict("diff(dawson(x), x) < 0", "0.9242") == "proved");
  CHECK(verdict("diff(dawson(x), x) < 0", "0.9241") == "refuted");
  CHECK(verdict("diff(exp(sqrt(log(x)))/log(x), x) < 0", ">exp(4)") == "refuted");
  CHECK(verdict("zeta(x) <= exp(euler_gamma*(x - 1))/(x - 1)", "1.01", "3") == "proved");
  CHECK(verdict("zeta(x) < 1 + 3/2^x", "2") == "proved");
}

TEST_CASE("integrals") {
  const std::string squares = "integral(1/log(t)^2, t, 2, x) <= x/log(x)^2*(1 + 3/log(x))";
  CHECK(verdict(squares, "62518") == "proved");
  CHECK(verdict(squares, "62517") == "refuted");
  CHECK(verdict("integral(1/(sqrt(t)*log(t)^2), t, 2, x) <= 2*x^(1/4)/log(2)^2 + 8*sqrt(x)/log(x)^2", "4") ==
        "proved");
  const auto tail = [](const std::string& c) {
    return "integral(exp(-sqrt(log(t)))/t, t, x, inf) <= " + c + "*(sqrt(log(x)) + 1)*exp(-sqrt(log(x)))";
  };
  CHECK(verdict(tail("2.001"), "2") == "proved");
  CHECK(verdict(tail("2"), "2") == "proved");
  CHECK(verdict(tail("1.999"), "2") == "refuted");
  CHECK(verdict("abs(integral(1/log(t), t, 2, x) - x/log(x)) < 2*x/log(x)^2", "1000") == "proved");
}

TEST_CASE(
    "property: no sample contradicts a proof of a random claim, and one just past its maximum is proved") {
  Draw draw(31);
  int proved = 0;
  for (int round = 0; round < 40; ++round) {
    const Expr f = draw.tree(3, {"log", "exp", "sqrt", "abs", "dawson"}) / (1 + Expr::x());
    Ball largest = -1'000'000;
    for (long i = 1; i <= 64; ++i) largest = max(largest, evaluate(f, {Ball(i) / 16}));
    if (!certainly_lt(abs(largest), 1000)) continue;
    CAPTURE(f.text());
    const auto at_most = [&](const Decimal& bound) {
      return verdict(f.text() + " <= " + bound.text(), "1/16", "4");
    };
    CHECK(at_most(Decimal::round_down(largest - ball("1e-12"), 20)) != "proved");
    proved += at_most(Decimal::round_up(largest + abs(largest) / 10 + ball("0.01"), 3)) == "proved" ? 1 : 0;
  }
  CHECK(proved > 15);
}

TEST_CASE("the lemmas of FKS2 are proved, and its misprints refuted") {
  const Job job = load_job("fks2-lemmas");
  CHECK(job.claims.size() > 30);
  PrimeSieve primes;
  for (const JobClaim& one : job.claims) {
    CAPTURE(one.claim.id);
    const Certificate found = decide_by_calculus(primes, Claim::read(one.claim), one.claim).value();
    CHECK(found.verdict == (one.claim.id.ends_with("printed") ? Verdict::refuted : Verdict::proved));
    CHECK(audit(found, primes).accepted);
  }
}

}  // namespace pntcert::testing
