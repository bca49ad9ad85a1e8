// The rules of docs/rules/sums.md: what each concludes, and a refusal for each hypothesis.
#include <doctest/doctest.h>

#include "core/language/evaluate.hpp"
#include "core/sums/summation.hpp"
#include "tests/core/helpers.hpp"
#include "tests/core/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

constexpr const char* pi_remainder = "pi(x) - x^0*log(x)^(-1)*theta(x)";
constexpr const char* mertens_remainder = "sum(1/p, p <= x) - x^(-1)*log(x)^(-1)*theta(x)";

Inequality between(const std::string& lower, const std::string& quantity, const std::string& upper,
                   const std::string& from, const std::string& to) {
  return inequality(lower + " <= " + quantity + " <= " + upper, from, to);
}

// Checks the two sides of the conclusion at x against figures worked by hand.
void check_sides(const Trial& trial, const char* x, const char* lower, const char* upper) {
  const std::vector<Expr> terms = std::get<Inequality>(trial.apply()).statement.terms();
  for (const auto& [side, expected] : {std::pair(terms[0], lower), std::pair(terms[2], upper)}) {
    const Ball value = evaluate(side, {evaluate(parse_expression(x))});
    INFO(terms[0].text(), " and ", terms[2].text(), ": one is ", value.text());
    CHECK(certainly_lt(abs(value - evaluate(parse_expression(expected))), ball("1e-20")));
  }
}

std::string quantity_of(const Trial& trial) {
  return std::get<Inequality>(trial.apply()).statement.terms()[1].text();
}

}  // namespace

TEST_CASE("both-sides") {
  const Trial trial{
      {"both-sides", "100", "200"},
      {inequality("abs(psi(x) - x) <= 9", "2", "200"), inequality("psi(x) < x + 3", "100", "inf")}};
  check_sides(trial, "150", "141", "153");
  CHECK(quantity_of(trial) == "psi(x)");
  CHECK(
      with(trial, 1, inequality("theta(x) < x", "2", "inf")).refuses("premise 2 must bound psi from above"));
  CHECK(with(trial, 1, inequality("psi(x) > 1", "2", "inf")).refuses("premise 2 must bound psi from above"));
  CHECK(with(trial, 0, trial.premises[1]).refuses("premise 1 must bound psi from below"));
  CHECK(on(trial, "99", "200").refuses("premise 2 holds on"));
  CHECK(on(trial, "100", "201").refuses("premise 1 holds on"));
  CHECK(with(trial, 0, inequality("exp(psi(x)) >= 5 - x", "2", "inf")).refuses("under exp"));
  CHECK(with(trial, 0, inequality("psi(n) >= n - 9", "2", "inf")).refuses("whole n"));
  CHECK(with(trial, 0, inequality("psi(2*x) >= x", "2", "inf")).refuses("at x itself"));
}

TEST_CASE("chebyshev") {
  const Trial trial{{"chebyshev", "2", "inf", {{"function", "theta"}}}};
  check_sides(trial, "10", "0", "20*log(2)");
  CHECK(quantity_of(with(trial, "function", "psi")) == "psi(x)");
  CHECK(with(trial, "function", "pi").refuses("psi and theta"));
}

TEST_CASE("prime-powers") {
  const auto psi = [](const std::string& error, const std::string& from, const std::string& to) {
    return between("x - " + error, "psi(x)", "x + 2*" + error, from, to);
  };
  const Trial trial{{"prime-powers", "2^210", "exp(420)"},
                    {psi("1", "2^105", "exp(210)"), psi("10", "2^70", "exp(140)"),
                     psi("100", "2^42", "exp(84)"), psi("1000", "2^30", "exp(60)")}};
  const Precision precision(256);
  check_sides(trial, "2^210", "2^105 + 2^70 + 2^30 - 1011", "2^105 + 2^70 + 2^42 + 222");
  CHECK(quantity_of(trial) == "psi(x) - theta(x)");
  CHECK(with(trial, 0, psi("1", "2^105 + 1", "inf")).refuses("premise 1 holds on"));
  CHECK(with(trial, 1, psi("1", "2", "exp(139.999)")).refuses("premise 2 holds on"));
  CHECK(with(trial, 2, trial.premises[3]).refuses("premise 3 holds on"));
  CHECK(with(trial, 3, trial.premises[2]).refuses("premise 4 holds on"));
  CHECK(with(trial, 0, segment(PrimeFunction::theta, "2", "inf", "1")).refuses("must bound psi"));
  CHECK(on(trial, "2^210", "inf").refuses("premise 1 holds on"));
  CHECK(on(trial, "127", "200").refuses("128 or later"));
}

TEST_CASE("psi-to-theta keeps the sides apart") {
  const Trial trial{{"psi-to-theta", "100", "inf"},
                    {between("x - 1", "psi(x)", "x + 500", "2", "inf"),
                     between("sqrt(x)", "psi(x) - theta(x)", "2*sqrt(x)", "100", "inf")}};
  check_sides(trial, "400", "359", "880");
  CHECK(quantity_of(trial) == "theta(x)");
  CHECK(with(trial, 0, trial.premises[1]).refuses("premise 1 must bound psi from"));
  CHECK(with(trial, 1, trial.premises[0]).refuses("premise 2 must bound psi - theta from"));
  CHECK(with(trial, 1, inequality("psi(x) - theta(x) < x", "2", "inf")).refuses("from below"));
  CHECK(on(trial, "99", "inf").refuses("premise 2 holds on"));
}

TEST_CASE("theta-segment") {
  // 1e-9 + log 4 (e^-22 + e^(-88/3) + e^-35.2) = 1.386955e-9.
  const Trial trial{{"theta-segment", "exp(44)", "inf", {{"bound", "1.38696e-9"}}},
                    {segment(PrimeFunction::psi, "exp(44)", "inf", "1e-9")}};
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, "bound", "1.38695e-9").refuses("below what the rule gives"));
  CHECK(with(trial, 0, segment(PrimeFunction::theta, "2", "inf", "1e-9")).refuses("must be about psi"));
  Trial capped = with(trial, "bound", "1.28e-9");
  capped.premises.emplace_back(segment(PrimeFunction::psi, "11", "inf", "0.001"));
  CHECK(capped.refusal() == "accepted");
  CHECK(with(capped, 1, segment(PrimeFunction::psi, "11", "1e19", "0.001")).refuses("all of [11, sqrt(x)]"));
}

TEST_CASE("computed-remainder and crude-remainder") {
  // 4 - log(210)/log(10) = 1.67778070526.
  const Trial trial{
      {"computed-remainder", "10", "10", {{"sum", "pi(x)"}, {"lower", "1.67778"}, {"upper", "1.67779"}}}};
  CHECK(quantity_of(trial) == pi_remainder);
  CHECK(with(trial, "lower", "1.677781").refuses("not shown to lie between"));
  CHECK(with(trial, "upper", "1.677780").refuses("not shown to lie between"));
  CHECK(on(trial, "10", "10.5").refuses("one point"));
  CHECK(on(trial, "10^7 + 1", "10^7 + 1").refuses("only up to 10^7"));
  // At the prime 11 both functions have jumped: 5 - log(2310)/log(11) = 1.770083.
  CHECK(on(with(with(trial, "lower", "1.77008"), "upper", "1.77009"), "11", "11").refusal() == "accepted");
  for (const char* other : {"pi(2*x)", "pi(n)", "pi(x) + 1", "x"})
    CHECK(with(trial, "sum", other).refuses("one sum up to x"));
  for (const char* other : {"psi(x) - theta(x)", "prod(1 - 1/p, p <= x)"}) {
    CHECK(with(trial, "sum", other).refuses("needs a sum"));
  }
  const Trial crude{{"crude-remainder", "2", "inf", {{"sum", "sum(p^2*log(p)^3, p <= x)"}}}};
  check_sides(crude, "e", "-18*e^3", "18*e^3");
  check_sides(with(crude, "sum", "sum(1/p, p <= x)"), "e", "-6*e", "6*e");
}

TEST_CASE("partial-summation, forward") {
  // With theta - x in [-2, 1] sqrt(x), R' - 1/log(x)^2 is in [-2, 1]/(sqrt(x) log(x)^2), and log(x)^2 >= 100.
  const std::string smooth = "li(x) - x/log(x)";
  const auto side = [&](const std::string& rest) { return smooth + " + " + rest; };
  const Trial trial{{"partial-summation",
                     "exp(10)",
                     "inf",
                     {{"sum", "pi(x)"},
                      {"direction", "forward"},
                      {"lower", side("-0.0401*sqrt(x)")},
                      {"upper", side("0.0201*sqrt(x)")}}},
                    {between("x - 2*sqrt(x)", "theta(x)", "x + sqrt(x)", "2", "inf"),
                     between(side("-5"), pi_remainder, side("2"), "exp(9)", "exp(10)")}};
  CHECK(quantity_of(trial) == pi_remainder);
  CHECK(with(trial, "upper", side("0.0199*sqrt(x) + 9")).refuses("outrun"));
  CHECK(with(trial, "lower", side("-0.0399*sqrt(x) - 9")).refuses("outrun"));
  // 0.0201 exp(5) = 2.983, and 0.0401 exp(5) = 5.951.
  CHECK(with(trial, "upper", side("0.0201*sqrt(x) - 1")).refuses("hold at the start"));
  CHECK(with(trial, "lower", side("-0.0401*sqrt(x) + 1")).refuses("hold at the start"));
  CHECK(on(trial, "exp(10.1)", "inf").refuses("remainder is needed on"));
  CHECK(with(trial, 0, between("x - 1", "psi(x)", "x + 1", "2", "inf")).refuses("must bound theta"));
  CHECK(with(trial, 0, between("x - 1", "theta(x)", "x + 1", "2", "1e19")).refuses("is needed on"));
  CHECK(with(trial, 1, between("0", mertens_remainder, "1", "2", "inf")).refuses("must have the form"));
  CHECK(with(trial, 1, between("0", pi_remainder, "psi(x)", "2", "inf")).refuses("must have the form"));
  CHECK(with(trial, 1, inequality("1 >= " + std::string(pi_remainder) + " >= 0", "2", "inf"))
            .refuses("must have the form"));
  CHECK(with(trial, "direction", "up").refuses("forward or backward"));
  CHECK(with(trial, "upper", "x + abs(x)").refuses("not differentiated"));
  CHECK(with(trial, "upper", "x + pi(x)").refuses("in x alone"));
  CHECK_THROWS_AS(with(trial, "upper", "n").apply(), InputError);
  // Each of these rises fast enough wherever it is defined, but leaps down at a pole, or ends.
  CHECK(with(trial, "upper", "x + 1/(exp(11) - x)").refuses("defined"));
  CHECK(with(trial, "upper", "x + 0*log(exp(11) - x)").refuses("defined"));
}

TEST_CASE("partial-summation, with a weight that rises or turns") {
  // g = x, so R' = -psi, and the upper side of R needs the lower side of psi.
  const std::string remainder = "sum(Lambda(n)*n, n <= x) - x^1*log(x)^0*psi(x)";
  const Trial trial{
      {"partial-summation",
       "10",
       "20",
       {{"sum", "sum(n*Lambda(n), n <= x)"},
        {"direction", "forward"},
        {"lower", "-x^2/2 - 3*x"},
        {"upper", "-x^2/2 + x"}}},
      {between("x - 1", "psi(x)", "x + 3", "2", "inf"), between("-51", remainder, "-49", "10", "10")}};
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, "lower", "-x^2/2 - 2.99*x").refuses("outrun"));
  CHECK(with(trial, "upper", "-x^2/2 + 0.99*x").refuses("outrun"));

  // g = log(x)^3/x turns at exp(3).
  const Summation turning(parse_expression("sum(log(p)^4/p, p <= x)").function());
  const auto worst = [&](const char* from, const char* to) {
    return turning.worst_base(Side::upper, Direction::forward, range(from, to));
  };
  CHECK(worst("2", "exp(3)") == Side::lower);
  CHECK(worst("exp(3)", "inf") == Side::upper);
  check_holds(failure<Refusal>([&] { worst("2", "exp(3.001)"); }), "monotone");
  check_holds(failure<Refusal>([&] { worst("exp(2.999)", "inf"); }), "monotone");
}

TEST_CASE("partial-summation, backward") {
  // With theta - x in [-2, 1] sqrt(x), R' - A' is in [-2, 1] x^(-3/2) (1/L + 1/L^2), and the bracket is at
  // most 0.11.
  const auto side = [](const std::string& rest) { return "log(log(x)) - 1/log(x) + mertens_B + " + rest; };
  const Trial trial{{"partial-summation",
                     "exp(10)",
                     "inf",
                     {{"sum", "sum(1/p, p <= x)"},
                      {"direction", "backward"},
                      {"lower", side("-0.221/sqrt(x)")},
                      {"upper", side("0.441/sqrt(x)")}}},
                    {between("x - 2*sqrt(x)", "theta(x)", "x + sqrt(x)", "2", "inf")}};
  CHECK(quantity_of(trial) == mertens_remainder);
  CHECK(with(trial, "upper", side("0.439/sqrt(x)")).refuses("outrun"));
  CHECK(with(trial, "lower", side("-0.219/sqrt(x)")).refuses("outrun"));
  CHECK(with(trial, "upper", side("0.441/sqrt(x) - 1e-30")).refuses("enclose the asymptote"));
  CHECK(with(trial, "lower", side("-0.221/sqrt(x) + 1e-30")).refuses("enclose the asymptote"));
  CHECK(with(trial, "sum", "sum(log(p)^2/p, p <= x)").refuses("not known at the start"));
  CHECK(with(trial, "sum", "sum(1/p^2, p <= x)").refuses("not known at the start"));
  CHECK(with(trial, "direction", "forward").refuses("premise 2 is missing"));

  Trial bounded = on(trial, "exp(10)", "exp(12)");
  CHECK(bounded.refuses("premise 2 is missing"));
  bounded.premises.emplace_back(between(side("-0.0005"), mertens_remainder, side("0.001"), "exp(12)", "inf"));
  CHECK(bounded.refusal() == "accepted");
  // 0.441 exp(-6) = 0.001093.
  CHECK(with(bounded, 1, between(side("0"), mertens_remainder, side("0.0011"), "2", "inf"))
            .refuses("at the start"));
  CHECK(with(bounded, 1, between(side("0"), mertens_remainder, side("0"), "2", "exp(11)"))
            .refuses("is needed on"));
}

TEST_CASE("sum-from-remainder and mertens-product") {
  const Trial trial{
      {"sum-from-remainder", "3", "100", {{"sum", "pi(x)"}}},
      {between("x - 2", "theta(x)", "x + 6", "2", "inf"), between("1", pi_remainder, "x", "3", "100")}};
  check_sides(trial, "exp(2)", "exp(2)/2", "1.5*exp(2) + 3");
  CHECK(quantity_of(trial) == "pi(x)");
  CHECK(on(trial, "3", "101").refuses("remainder is needed on"));
  CHECK(with(trial, "sum", "sum(p, p <= x)").refuses("must have the form"));
  CHECK(with(trial, 0, segment(PrimeFunction::psi, "2", "inf", "1")).refuses("must bound theta"));

  const Trial product{{"mertens-product", "2", "inf"},
                      {between("mertens_B", "sum(1/p, p <= x)", "mertens_B + 1", "2", "inf")}};
  check_sides(product, "4", "exp(-euler_gamma - 1)", "exp(1/4 - euler_gamma)");
  CHECK(quantity_of(product) == "prod(1 - 1/p, p <= x)");
  CHECK(with(product, 0, between("0", "sum(log(p)/p, p <= x)", "1", "2", "inf"))
            .refuses("must bound sum(1/p)"));
}
