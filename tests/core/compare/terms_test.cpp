// The comparison of several terms, expansions of higher order, exact ties, and the ends of a range.
#include "core/compare/terms.hpp"

#include <doctest/doctest.h>

#include <random>

#include "core/compare/near_end.hpp"
#include "core/language/evaluate.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// A term, and expressions in x below and above its function. An empty one is missing.
TermBound between(const std::string& term, const std::string& lower, const std::string& upper,
                  const std::string& from = "2", const std::string& to = "inf") {
  const Term read = Term::of(parse_expression(term)).value();
  Envelope envelope{read.function};
  if (!lower.empty()) envelope.lower = Envelope::Side{parse_expression(lower)};
  if (!upper.empty()) envelope.upper = Envelope::Side{parse_expression(upper)};
  return {read, envelope, range(from, to)};
}

TermBound pi_within(const std::string& argument, const std::string& width) {
  return between("pi(" + argument + ")", "Li(x) - " + width, "Li(x) + " + width);
}

std::string outcome(const std::string& statement, const std::string& from, const std::string& to,
                    const std::vector<TermBound>& known = {}, long order = 1) {
  const Outcome found = check_implied(parse_statement(statement), known, range(from, to), order);
  return found ? "shown" : found.reason();
}

bool follows(const std::string& statement, const std::string& from, const std::string& to,
             const std::vector<TermBound>& known = {}, long order = 1) {
  return outcome(statement, from, to, known, order) == "shown";
}

// Below 3, where the functions are known by sight.
bool holds_near(const std::string& statement, const std::string& from, const std::string& to, bool at_from) {
  const LevelAt level = [](PrimeFunction f, std::uint64_t m) {
    REQUIRE(m < 3);
    return m < 2 ? Expr(0) : (f == PrimeFunction::pi ? Expr(1) : log(Expr(2)));
  };
  try {
    require_near_end(parse_statement(statement), {Point::parse_from_zero(from), Point::parse_from_zero(to)},
                     at_from, level);
  } catch (const Refusal&) {
    return false;
  }
  return true;
}

bool equal(const std::string& a, const std::string& b) {
  return plainly_equal(parse_expression(a), parse_expression(b));
}

}  // namespace

TEST_CASE("each term deviates on its own") {
  const std::vector known{between("theta(2*x)", "0.99*x", "1.01*x"), between("theta(x)", "0.99*x", "1.01*x")};
  CHECK(follows("theta(2*x) - theta(x) >= 0.97*x", "10", "inf", known));
  CHECK_FALSE(follows("theta(2*x) - theta(x) >= 0.9701*x", "10", "inf", known));
  CHECK(follows("theta(2*x)*theta(x) >= 1.95*x^2", "10", "inf", known));
  CHECK_FALSE(follows("theta(2*x)/theta(x) >= 1.97", "10", "inf", known));
  CHECK(follows("abs(theta(2*x) - 2*theta(x)) <= 0.04*x", "10", "inf", known));
  CHECK_FALSE(follows("abs(theta(2*x) - 2*theta(x)) <= 0.0399*x", "10", "inf", known));
  CHECK_FALSE(follows("abs(theta(2*x) - 2*theta(x)) >= 0.001*x", "10", "inf", known));
}

TEST_CASE("a term needs the side that matters, and an argument within its premise") {
  CHECK(follows("3 - theta(x)/x >= 1.5", "10", "inf", {between("theta(x)", "", "1.1*x")}));
  CHECK(
      outcome("3 - theta(x)/x >= 1.5", "10", "inf", {between("theta(x)", "0.9*x", "")}).find("lack a side") !=
      std::string::npos);
  CHECK_FALSE(follows("(log(x) - 5)*theta(x) <= 1e9*x", "10", "10^6", {between("theta(x)", "", "1.1*x")}));
  CHECK(follows("theta(x/2) <= x", "201", "1999", {between("theta(x/2)", "", "x", "100", "1000")}));
  CHECK_FALSE(follows("theta(x/2) <= x", "199", "1999", {between("theta(x/2)", "", "x", "100", "1000")}));
  CHECK_FALSE(follows("theta(x/2) <= x", "201", "2001", {between("theta(x/2)", "", "x", "100", "1000")}));
  CHECK_FALSE(follows("theta(x) <= x", "99", "1000", {between("theta(x)", "", "x", "100", "1000")}));
  CHECK_FALSE(follows("theta(99) <= x", "200", "1000", {between("theta(99)", "", "x", "100", "1000")}));
  CHECK_FALSE(follows("theta(2*x) <= 3*x", "10", "inf", {between("theta(x)", "", "x")}));
  TermBound mislabelled = between("theta(x)", "", "x");
  mislabelled.term.function = PrimeFunction::psi;
  CHECK(outcome("psi(x) <= x", "10", "inf", {mislabelled}).find("another function") != std::string::npos);
  CHECK(follows("pi(x) - pi(x) < 1", "10", "inf"));
  CHECK_FALSE(follows("pi(log(x - 50)) - pi(log(x - 50)) < 1", "10", "inf"));
  CHECK_FALSE(follows("prime(x) - prime(x) < 1", "10", "inf"));
}

TEST_CASE("a bound on psi - theta ties the two together") {
  const TermBound difference = between("psi(x) - theta(x)", "0.9*sqrt(x)", "1.5*sqrt(x)");
  CHECK(follows("theta(x) + 0.9*sqrt(x) <= psi(x) <= theta(x) + 1.5*sqrt(x)", "10", "inf", {difference}));
  CHECK_FALSE(follows("theta(x) + 0.91*sqrt(x) <= psi(x)", "10", "inf", {difference}));
  CHECK_FALSE(follows("2*theta(x) <= psi(x)", "10", "inf", {difference}));
  CHECK(follows("(psi(x) - theta(x))^2 <= 2.26*x", "10", "inf", {difference}));
  const TermBound psi = between("psi(x)", "x - sqrt(x)", "x + sqrt(x)");
  CHECK(follows("-2.5*sqrt(x) <= theta(x) - x <= 0.1*sqrt(x)", "10", "inf", {difference, psi}));
  CHECK_FALSE(follows("theta(x) - x <= 0.09*sqrt(x)", "10", "inf", {difference, psi}));
  CHECK_FALSE(follows("theta(x) - x >= -2.49*sqrt(x)", "10", "inf", {difference, psi}));
}

TEST_CASE("main terms cancel to any order") {
  CHECK(follows("log(1 + 1/log(x)) >= 1/log(x) - 1/(2*log(x)^2) + 0.3/log(x)^3", "exp(20)", "inf", {}, 4));
  CHECK_FALSE(
      follows("log(1 + 1/log(x)) >= 1/log(x) - 1/(2*log(x)^2) + 0.334/log(x)^3", "exp(20)", "inf", {}, 4));
  CHECK(follows("pi(x) <= li(2*x)", "100", "inf", {pi_within("x", "x/log(x)^2")}, 3));
  // With Li for pi, the two sides of Ramanujan's inequality differ by about x^2/log(x)^6.
  const std::string ramanujan = "pi(x)^2 < e*x/log(x)*pi(x/e)";
  const auto within = [](const std::string& width) {
    return std::vector{pi_within("x", width), pi_within("x/e", width)};
  };
  CHECK(follows(ramanujan, "exp(100)", "inf", within("0.2*x/log(x)^5"), 6));
  CHECK_FALSE(follows(ramanujan, "exp(100)", "inf", within("0.4*x/log(x)^5"), 6));
  CHECK(follows(ramanujan, "10^18", "exp(100)", within("sqrt(x)*log(x)/25"), 6));
  // Cipolla's expansion of the n-th prime, with n = pi(x).
  const auto cipolla = [](const std::string& c) {
    return "x >= pi(x)*(log(pi(x)) + log(log(pi(x))) - 1 + (log(log(pi(x))) - " + c + ")/log(pi(x)))";
  };
  CHECK(follows(cipolla("2.1"), "exp(40)", "inf", {pi_within("x", "x/log(x)^6")}, 3));
  CHECK_FALSE(follows(cipolla("1.999"), "exp(10^6)", "inf", {pi_within("x", "x/log(x)^6")}, 3));
}

TEST_CASE("constants are equal only for a plain reason") {
  CHECK(equal("log(2) + log(3) + log(5)", "log(30)"));
  CHECK(equal("1 - log(4)/6", "(3 - log(2))/3"));
  CHECK(equal("log(sqrt(8))", "1.5*log(2)"));
  CHECK(equal("exp(2*log(3))", "9"));
  CHECK_FALSE(equal("log(30)", "log(30 + 1e-200)"));
  CHECK_FALSE(equal("mertens_B", "euler_gamma"));
  CHECK_FALSE(equal("0/(log(4) - 2*log(2))", "0"));
  CHECK_FALSE(equal("x", "x"));
  CHECK(equal("psi(113)/113", "(psi(113) + psi(113))/226"));
  CHECK_FALSE(equal("psi(113)", "theta(113)"));
  CHECK_FALSE(equal("pi(1)/pi(1)", "1"));
}

TEST_CASE("near an end a side may have a pole") {
  CHECK(holds_near("theta(x) < 1.01624*x", "0", "0.01", true));
  CHECK_FALSE(holds_near("theta(x) < x - 1e-30", "0", "0.01", true));
  CHECK(holds_near("pi(x) < 1.25506*x/log(x)", "1", "1.01", true));
  CHECK_FALSE(holds_near("pi(x) < 1.25506*x/log(x)", "0.99", "1", false));
  CHECK(holds_near("pi(x) < log(log(x)) + mertens_B + 1/log(x)^2", "1", "1.01", true));
  CHECK_FALSE(holds_near("pi(x) < log(log(x)) + 1000", "1", "1.01", true));
  CHECK(holds_near("pi(x) <= x/(log(x) - 0.9)", "exp(0.9)", "2.47", true));
  CHECK_FALSE(holds_near("pi(x) <= x/(log(x) - 0.9 - 1e-20)", "exp(0.9)", "2.47", true));
  CHECK(holds_near("sqrt(x - 2) < pi(x)", "2", "2.01", true));
  CHECK(holds_near("E_theta(x) < 1 - log(2)/3", "2.99", "3", false));
  CHECK_FALSE(holds_near("E_theta(x) < 1 - log(2)/3 - 1e-20", "2.99", "3", false));
  // A jump inside, and one at the end that is not left out.
  CHECK_FALSE(holds_near("pi(x) >= 1", "1.999", "2.01", true));
  CHECK_FALSE(holds_near("pi(x) < 1", "1.99", "2", true));
  CHECK(holds_near("pi(x) < 1", "1.99", "2", false));
}

TEST_CASE("property: what is shown for several terms holds for random values within their envelopes") {
  std::mt19937 random(4711);
  const std::vector<std::string> shapes{"psi(2*x)*theta(x)/x^2",
                                        "abs(psi(2*x) - 2*theta(x))/x",
                                        "log(psi(2*x)) - log(theta(x))",
                                        "-abs(abs(psi(2*x) - 2*x) - theta(x)/20)/x",
                                        "(log(x) - 6)*(psi(2*x) - theta(x))/x",
                                        "li(psi(2*x))/li(theta(x))"};
  const std::vector known{between("psi(2*x)", "0.95*x", "x + sqrt(x)"),
                          between("theta(x)", "x - 2*sqrt(x)", "1.02*x")};
  int shown = 0;
  for (int round = 0; round < 36; ++round) {
    const Expr shape = parse_expression(shapes[static_cast<std::size_t>(round) % shapes.size()]);
    Ball largest = -1000;
    for (int sample = 0; sample < 80; ++sample) {
      const Ball x = 300 + 100 * (random() % 5);
      const auto value = [&, a = random() % 3, b = random() % 3](const Expr& call) {
        const bool is_psi = call.function() == PrimeFunction::psi;
        const Ball low = is_psi ? ball("1.9") * x : x - 2 * sqrt(x);
        const Ball high = is_psi ? 2 * x + sqrt(2 * x) : ball("1.02") * x;
        return low + (high - low) * (is_psi ? a : b) / 2;
      };
      largest = max(largest, evaluate(shape, {x, value}));
    }
    const long order = 1 + round % 4;
    CAPTURE(shape.text());
    CHECK_FALSE(follows(shape.text() + " <= " + Decimal::round_down(largest - ball("1e-9"), 12).text(), "300",
                        "700", known, order));
    shown +=
        follows(shape.text() + " <= " + Decimal::round_up(largest + 1, 3).text(), "300", "700", known, order)
            ? 1
            : 0;
  }
  CHECK(shown >= 30);
}

}  // namespace pntcert::testing
