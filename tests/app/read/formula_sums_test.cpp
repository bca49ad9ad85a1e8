// The limits of a sum, and residue classes.
#include "app/read/paste.hpp"
#include "core/language/evaluate.hpp"
#include "core/walk/values.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

TEST_CASE("property: a sum between any two limits, open or closed, has the primes that lie between them") {
  PrimeSieve primes;
  PrimeValues values(primes);
  Draw draw(23);
  for (int round = 0; round < 200; ++round) {
    const long low = draw.between(1, 40);
    const long high = draw.between(1, 40);
    const bool low_open = draw.between(0, 1) == 0;
    const bool high_open = draw.between(0, 1) == 0;
    long expected = 0;
    for (const long p : {2, 3, 5, 7, 11, 13, 17, 19}) {
      if ((low_open ? low < 2 * p : low <= 2 * p) && (high_open ? 2 * p < high : 2 * p <= high))
        expected += p;
    }
    const std::string from = std::to_string(low) + "/2";
    const std::string to = std::to_string(high) + "/2";
    const std::string text =
        "\\sum_{" + from + (low_open ? " < p" : " \\le p") + (high_open ? " < " : " \\le ") + to + "} p";
    CAPTURE(text);
    CHECK(values.exact(read_expression(text)) == Rational(expected));
    const Statement some = read_claim(std::string("there is a prime in ") + (low_open ? "(" : "[") + from +
                                      ", " + to + (high_open ? ")" : "]"));
    CHECK((values.exact(some.terms()[0]) > values.exact(some.terms()[1])) == (expected > 0));
  }
}

TEST_CASE("a last factor without the index is refused where it matters whether the sign reaches it") {
  const Pairs faults{
      {R"(\prod_{p\le x}\left(1-\frac1p\right) e^{\gamma})",
       "write prod((1 - 1/p)*e^euler_gamma, ...) or prod(1 - 1/p, ...)*e^euler_gamma"},
      {R"(\prod_{p\le x}\frac{p}{p-1} / e^{\gamma})", "or prod(p/(p - 1), ...)/e^euler_gamma"},
      {"∏_{p≤x}(1 − 1/p) · log x", "or prod(1 - 1/p, ...)*log(x)"},
      {R"(\prod_{k=1}^n p_k/2)", "ambiguous"},
      {R"(x/\sum_{p\le x} p \cdot 2)", "write sum(p*2, ...) or sum(p, ...)*2"},
      {R"(\log \sum_{p\le x} p/2)", "or sum(p, ...)/2"},
      {R"(1/\int_2^x \frac{dt}{t} \cdot 2)", "ambiguous"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { read_expression(fault.first); }), fault.second);
  const Pairs forms{
      {R"(\prod_{p\le x}\frac{p}{2})", "prod(p/2, p <= x)"},
      {R"(\prod_{p\le x} 2(1-1/p))", "prod(2*(1 - 1/p), p <= x)"},
      {R"(\prod_{p\le x}(1-1/p)(1+2/p))", "prod((1 - 1/p)*(1 + 2/p), p <= x)"},
      {R"(\left(\prod_{p\le x}(1-1/p)\right) e^{\gamma})", "prod(1 - 1/p, p <= x)*e^euler_gamma"},
      {R"(-\sum_{p\le x} p/2 + 3 \sum_{p\le x} p/4)", "-sum(p/2, p <= x) + 3*sum(p/4, p <= x)"},
  };
  for (const auto& [pasted, plain] : forms) CHECK(read_expression(pasted).text() == plain);
}

TEST_CASE("a sum over integers is undefined where its lower limit asks for a term before the first") {
  CHECK(read_expression(R"(\sum_{k=n-5}^{n} 1)").text() ==
        "sum(1, n <= max(n - 5 - 1, n)) - sum(1, n <= n - 5 - 1) + 0*log(n - 5)");
}

TEST_CASE("residue classes as papers spell them") {
  const Pairs forms{
      {R"(\pi(x;q,a) - x/\varphi(q))", "pi(x; 10, 3) - x/4"},
      {R"(\vartheta(x;3,1) + ψ(2x; 5, -1) + π²(x; 4, 3))", "theta(x; 3, 1) + psi(2*x; 5, 4) + pi(x; 4, 3)^2"},
      {R"(\sum_{p\le x,\ p\equiv 1 \pmod 4} \frac1p)", "sum(1/p, p <= x; 4, 1)"},
      {R"(\sum_{\substack{n \le x \\ n \equiv a \bmod q}} \Lambda(n))", "psi(x; 10, 3)"},
      {"Σ_{p≤x, p≡3 (mod 4)} 1 + sum(1/p, p ≤ x; q,a)", "pi(x; 4, 3) + sum(1/p, p <= x; 10, 3)"},
  };
  for (const auto& [pasted, plain] : forms)
    CHECK(read_expression(pasted, scope_with({"q = 10", "a = 3"})).text() == plain);
  const Pairs faults{
      {R"(\pi(x;1,4))", "the modulus comes first"},
      {R"(\pi(x;x,1))", "expected a whole number"},
      {R"(\log(x;4,1))", "takes one argument"},
      {R"(\sum_{p\le x, p \ge 3} 1)", "the one further condition"},
      {R"(\sum_{q\le x} 1/q)", "p for a sum over primes"},
      {R"(\sum_{k=0}^n \Lambda(k))", "starts at 1 or later"},
      {R"(\sum_{k\le n} k p_k)", "stands nowhere else"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { read_expression(fault.first); }), fault.second);
}

}  // namespace pntcert::testing
