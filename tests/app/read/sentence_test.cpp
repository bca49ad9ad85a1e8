// Claims in the words of a paper.
#include "app/read/paste.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

TEST_CASE("ordinary pasted claims") {
  const Pairs claims{
      {R"(For $x \geq 468{,}000$, we have $\pi(x) < 1.1 x/\log x$.)",
       "pi(x) < 1.1*x/log(x) on [468000, inf]"},
      {"θ(x) < x for 1,427 ≤ x ≤ 3,594,641", "theta(x) < x on [1427, 3594641]"},
      {R"(there is a prime p with n < p < 2n for 2 \le n \le 10^6)", "pi(2*n - 1) > pi(n) on [2, 10^6]"},
      {"the interval [n², (n + 1)²] contains a prime for n ≥ 1", "pi((n + 1)^2) > pi(n^2 - 1) on [1, inf]"},
      {"there is a prime in (x,2x] for x > 10,726,905,041", "pi(2*x) > pi(x) on (10726905041, inf]"},
      {R"(\pi^2(x) < \frac{ex}{\log x}\pi(x/e) for 10^{13} \le x \le 10^{14})",
       "pi(x)^2 < e*x/log(x)*pi(x/e) on [10^13, 10^14]"},
      {R"({\displaystyle \pi (x)>{\frac {x}{\log x}}} for 17 \le x \le 100)",
       "pi(x) > x/log(x) on [17, 100]"},
      {"π(x) > x/log x holds for every x ≥ 17", "pi(x) > x/log(x) on [17, inf]"},
      {R"(Let $x \geqq 17$. Then $\pi(x) > \frac x{\log x}$.)", "pi(x) > x/log(x) on [17, inf]"},
      {R"(\psi(x) = x + O_{\leq}(0.94\sqrt x) for 12 \le x \le 10^6)",
       "abs(psi(x) - x) <= 0.94*sqrt(x) on [12, 10^6]"},
      {R"(\pi(x) &< \frac{x}{\log x - 1.1} && \text{for } x \ge 60184 \\)",
       "pi(x) < x/(log(x) - 1.1) on [60184, inf]"},
      {"PrimePi[x] > Sqrt[x + 1] Log[2] x/Log[x] on [17, 1000)",
       "pi(x) > sqrt(x + 1)*log(2)*x/log(x) on [17, 1000)"},
      {"nth_prime(n) > n*log(n) for n >= 1", "prime(n) > n*log(n) on [1, inf]"},
      {R"(D_{+}(x) < x/\varphi(360) + φ(97) for x > 0)", "dawson(x) < x/96 + 96 on (0, inf]"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(echo(pasted) == plain);
}

TEST_CASE("a range on the prime, or on another increasing function") {
  // 97 is the 25th prime.
  const Pairs ranges{
      {"n ≥ 1 with p_n ≤ 97", "[1, 25]"}, {"n ≥ 1 with p_n < 97", "[1, 24]"},
      {"p_n ≥ 97", "(24, inf]"},          {"p_n > 97", "(25, inf]"},
      {"96.5 ≤ p_n < 97.5", "(24, 25]"},  {"log log n > 1", "(exp(exp(1)), inf]"},
      {"n^{1/3} ≥ 2", "[2^3, inf]"},      {"√(log n) > 2", "(exp(2^2), inf]"},
  };
  for (const auto& [range, plain] : ranges) CHECK(echo("p_n > n for " + range) == "prime(n) > n on " + plain);
  for (const std::string range :
       {"n^{-1} < 1/2", "√n > -1", "2n > 4", "p_{n+1} > 5", "n > log n", "1 < 2", "(log n)^2 > 4"})
    check_holds(failure([&] { echo("p_n > n for " + range); }), "expected a range");
}

TEST_CASE("what is truly ambiguous, or says more than a claim can, is refused") {
  const Pairs faults{
      {R"(\theta(x) < 1{,}001 x \tag{3.15})", "1001 or 1.0010"},
      {"θ(x) < 1,001 x + 0,5 + 0.5", "1001 or 1.0010"},
      {"π²(x + 1) < x", "ambiguous"},
      {"Pi(x) < x", "ambiguous"},
      {"there is a prime in {x, 2x}", "with each end open or closed"},
      {"Assume θ(x) < x. Then ψ(x) < 2x", "expected a range"},
      {"θ(x)/x is decreasing for x > 2", "without jumps"},
      {"x - |x - 5| is strictly increasing for x > 2", "may be constant"},
      {"x - x is strictly increasing for x > 2", "may be constant"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    check_holds(failure([&] { echo(fault.first); }), fault.second);
  }
}

}  // namespace pntcert::testing
