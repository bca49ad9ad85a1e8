// Definitions: beside a claim, within it, in a job and in an input set.
#include "app/read/scope.hpp"

#include "app/read/job.hpp"
#include "app/read/names.hpp"
#include "app/read/paste.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {

TEST_CASE("all spellings of a name are one name") {
  for (const char* spelling : {"eta_k", "η_k", "\\eta_k", "\\eta_{k}", "$\\eta_{ k }$", "ηₖ"})
    CHECK(key_of(spelling) == "eta_k");
  CHECK(key_of("\\varepsilon_{\\vartheta,\\mathrm{num}}") == key_of("ε_{θ,num}"));
  CHECK(key_of("r") != key_of("R"));
  for (const char* text : {"", "2", "a b", "a_", "\\frac", "a_{b"}) CHECK(!key_of(text));
}

TEST_CASE("a definition is put in as a whole, whatever the order") {
  CHECK(echo("x/R^2 > 1 - R for x >= 2", {"R = S - 1", "S = 5.5"}) ==
        "x/(5.5 - 1)^2 > 1 - (5.5 - 1) on [2, inf]");
  CHECK(echo("pi(x) > g(x - 1)^2 for x >= x_0", {"g(t) = t/log(t)", "x_0 = e^3"}) ==
        "pi(x) > ((x - 1)/log(x - 1))^2 on [e^3, inf]");
  CHECK(echo("f(2, x) < f(x,3) for x > 1", {"f(x, y) = x - y^x"}) == "2 - x^2 < x - 3^x on (1, inf]");
  CHECK(echo("θ(x) < x + Ax/L² for x > 1", {"L = log x", "A = 0.2"}) ==
        "theta(x) < x + 0.2*x/log(x)^2 on (1, inf]");
  CHECK(echo(R"(\pi_1(x) < \eta_k x^k for x > 1)", {"π₁(y) = sum(p, p <= y)", "k = 2", "η_k = 1/2"}) ==
        "sum(p, p <= x) < 1/2*x^2 on (1, inf]");
  // A parameter means nothing in another definition, and an index hides a name.
  check_holds(failure([] { echo("g(x) > 1", {"g(t) = t + h", "h = t"}); }), "unknown name 't'");
  CHECK(read_expression("Σ_{k≤x} Λ(k)/k + k", scope_with({"k = 7"})).text() ==
        "sum(Lambda(n)/n, n <= x) + 7");
  CHECK(read_claim("g(x) > 1", scope_with({"g(t) = A t"}, "A")).text() == "A*x > 1");
}

TEST_CASE("a claim may hold its definitions, and those that it uses are echoed") {
  const Pairs claims{
      {"θ(x) < R x for x ≥ 2 with R = 5.5666305", "theta(x) < 5.5666305*x on [2, inf]"},
      {R"(Let $c_1 = 2$, $c_2 := c_1^2$ and $x > c_2$. Then $\theta(x) < c_1 x$.)",
       "theta(x) < 2*x on (2^2, inf]"},
      {"pi(x) > g(x) for x >= 17, where g(t) = t/log(t)", "pi(x) > x/log(x) on [17, inf]"},
      {R"(E_\theta(x) \le \varepsilon_{\theta}(x) = 2/\log x, x \ge 2)",
       "E_theta(x) <= 2/log(x) on [2, inf]"},
      {R"(For $x>1$, $\sum_{p\le x} 1/p > B$, where $B$ is the Meissel--Mertens constant.)",
       "sum(1/p, p <= x) > mertens_B on (1, inf]"},
      {R"(\theta(p_k)/k = 1 + O^*(9) for k \ge 2)", "abs(theta(prime(n))/n - 1) <= 9 on [2, inf]"},
  };
  for (const auto& [pasted, plain] : claims) CHECK(echo(pasted) == plain);
  const RangedClaim claim =
      read_ranged_claim("g(x) > R with R = 2·10³", {}, scope_with({"g(t) = t/log t + S", "S = .5", "T = 1"}));
  CHECK(claim.definitions == std::vector<std::string>{"g(t) = t/log(t) + 0.5", "S = 0.5", "R = 2*10^3"});
}

TEST_CASE("a letter of a definition that is bound otherwise where the definition is used has two readings") {
  const auto refusal = [](const std::string& claim, const std::vector<std::string>& definitions) {
    return failure([&] { echo(claim, definitions); });
  };
  check_holds(
      refusal(R"(f(x^2) > x^2/(1.5 \log x) for 10 \le x \le 100, where f(x) = x/L and L = \log x)", {}),
      "this x may be x^2, as it is where L is used, or x,");
  check_holds(refusal("pi(2*x) > f(2*x)", {"L = log(x)", "f(x) = x/L"}), "this x may be 2*x");
  check_holds(refusal("f(2*x) > 1", {"L = log(x)", "g(t) = t/L", "f(x) = g(x)"}), "this x may be 2*x");
  check_holds(refusal("f(n + 1) > 1", {"L = log(n)", "f(n) = n/L"}), "this n may be n + 1");
  check_holds(refusal("f(5) < x", {"a = 2", "c = a + 1", "f(a) = c*a"}), "this a may be 5");
  check_holds(refusal("Σ_{k≤x} c/k > 1", {"k = 2", "c = k + 1"}), "this k may be k");
  CHECK(echo("f(x) > 1 for x > 2", {"L = log(x)", "f(x) = x/L"}) == "x/log(x) > 1 on (2, inf]");
  CHECK(echo("f(n) > 1 for n > 2", {"L = log(n)", "f(n) = n/L"}) == "n/log(n) > 1 on (2, inf]");
  CHECK(echo("f(2*x) > 1 for x > 2", {"L(x) = log(x)", "f(x) = x/L(x)"}) == "2*x/log(2*x) > 1 on (2, inf]");
  CHECK(echo("f(2*x) > 1 for x > 2", {"L = log(x)", "f(t) = t/L"}) == "2*x/log(x) > 1 on (2, inf]");
}

TEST_CASE("a faulty definition is refused with its cause") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults{
      {{"R"}, "is not a definition"},        {{"R ="}, "is not a definition"},
      {{"2R = 1"}, "is not a definition"},   {{"e = 2"}, "cannot be defined"},
      {{"π = 3"}, "cannot be defined"},      {{"li(t) = t"}, "cannot be defined"},
      {{"p_n = 3"}, "cannot be defined"},    {{"g(t, t) = t"}, "cannot name a parameter"},
      {{"R = 1", "R = 2"}, "defined twice"}, {{"R = S", "S = R + 1"}, "uses itself"},
      {{"R(t) = t"}, "R takes 1 argument"},  {{"R = 1/2x"}, "--let, in R: column 4: ambiguous"},
      {{"R = 1,427"}, "ambiguous"},
  };
  for (const auto& fault : faults)
    check_holds(failure([&] { echo("x > R for x > 9", fault.first); }), fault.second);
  check_holds(failure([] { echo("x > R with R = 1", {"R = 2"}); }),
              "defined twice: by --let and by the claim");
  check_holds(failure([] { echo("x > R with R = 1 and R = 2"); }), "defines 'R' twice");
  check_holds(failure([] { echo("x > 1 if q = 3"); }), "makes no use of 'q'");
  check_holds(failure([] { echo("x > x_0"); }), "unknown name 'x_0'");
  check_holds(failure([] { scope_with({"A = 1"}, "A"); }), "is the unknown constant");
  CHECK_THROWS_AS(echo("x > g(g(g(g(g(g(x))))))", {"g(t) = f(f(f(f(t))))", "f(t) = t*t + t*t"}), LimitError);
}

TEST_CASE("definitions in a job and in an input set") {
  const Scratch folder;
  const std::string job = folder.save("job.toml", R"toml(
[let]
R = 2
r = 3
"g(t)" = "t/log(t)"
x_0 = "exp(r)"
[[claim]]
id = "a"
statement = "pi(x) < R*g(x)"
from = "x_0"
[[claim]]
id = "b"
statement = "pi(x) < R*x + r with r = 5"
let = { R = 4 }
from_log_x = "R"
)toml");
  const Job read = load_job(job);
  CHECK(echo(read.claims[0].claim) == "pi(x) < 2*(x/log(x)) on [exp(3), inf]");
  CHECK(read.claims[0].definitions == std::vector<std::string>{"R = 2", "g(t) = t/log(t)"});
  CHECK(echo(read.claims[1].claim) == "pi(x) < 4*x + 5 on [exp(4), inf]");
  CHECK(load_job(job, nullptr, scope_with({"x_0 = 9"})).claims[0].claim.from == "9");
  check_holds(failure([&] { load_job(folder.save("bad.toml", "[let]\ne = 3\n")); }),
              "bad.toml:2: 'e' has a meaning");
  const Inputs inputs = load_inputs(folder.save("set.toml", R"toml(
let = ["c = 0.2", "X = 10^7"]
[[assumption]]
id = "mine"
kind = "bound"
statement = "|θ(x) − x| ≤ c x/log² x"
from = "X"
citation = "me"
)toml"));
  CHECK(inputs->assumptions[0].text().statement == "abs(theta(x) - x) <= 0.2*x/log(x)^2");
  CHECK(inputs->assumptions[0].text().from == "10^7");
}

}  // namespace pntcert::testing
