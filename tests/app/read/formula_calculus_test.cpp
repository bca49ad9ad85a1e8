// Integrals, derivatives and the other functions of calculus.
#include "app/read/paste.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

TEST_CASE("calculus as papers print it") {
  const Pairs forms{
      {R"(\int_2^x \frac{dt}{\log^2 t})", "integral(1/log(t)^2, t, 2, x)"},
      {R"(\int^{x}_{2} \frac{t\,\mathrm{d}t}{\log t} + 1)", "integral(t/log(t), t, 2, x) + 1"},
      {R"(2\int_x^\infty 1/u^2 + e^{-u} \,du \log x)", "2*integral(1/t^2 + e^(-t), t, x, inf)*log(x)"},
      {R"(\int_2^x \frac{1}{\log(x)}{\rm dx})", "integral(1/log(t), t, 2, x)"},
      {"∫_2^x dt/log t", "integral(1/log(t), t, 2, x)"},
      {"integral(√t, t, 1,2) + F(2x)", "integral(sqrt(t), t, 1, 2) + integral(1/log(t), t, 2, 2*x)"},
      {R"(\frac{d}{dx}\left(x\log x\right) - diff(x², x))", "diff(x*log(x), x) - diff(x^2, x)"},
      {R"(\left\lfloor x/2 \right\rfloor ⌈x⌉ + Floor[x])", "floor(x/2)*ceil(x) + floor(x)"},
      {R"(\min\{x, 2, \log x\} + \max\left(1,2\right))", "min(min(x, 2), log(x)) + max(1, 2)"},
      {R"(\zeta(x) - ζ(2))", "zeta(x) - zeta(2)"},
  };
  const Scope scope = scope_with({"F(t) = ∫_2^t dt/log t"});
  for (const auto& [pasted, plain] : forms) CHECK(read_expression(pasted, scope).text() == plain);
  CHECK(echo(R"($\frac{\log x}{x}$ is decreasing for $x \ge 2$)") == "diff(log(x)/x, x) <= 0 on [2, inf]");
  CHECK(echo("x/log x is strictly increasing on [e, ∞)") == "diff(x/log(x), x) >= 0 on [e, inf]");
}

TEST_CASE("calculus that is not plain is refused") {
  const Pairs faults{
      {R"(\int_2^x \frac{1}{\log t})", "has no dt"},
      {R"(\int \frac{dt}{t})", "needs its limits"},
      {R"(\int_2^x \frac{1}{dt})", "a factor of the whole"},
      {R"(\int_2^x (1 + dt))", "a factor of the whole"},
      {R"(\int_2^x \frac{dt}{t} + t)", "unknown name 't'"},
      {R"(\frac{d}{dx} x \log x)", "in brackets"},
      {"G(2x)", "at the variable x alone"},
      {"min(x,1,000)·2", "ambiguous"},
      {"⌊x⌉", "expected '⌋'"},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    check_holds(failure([&] { read_expression(fault.first, scope_with({"G(x) = diff(x², x)"})); }),
                fault.second);
  }
}

}  // namespace pntcert::testing
