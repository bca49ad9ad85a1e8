// The envelopes that the search proposes: the rules accept each step, the primes lie inside, and the bounds
// are as sharp as a calculation by hand says.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/language/evaluate.hpp"
#include "core/language/power_sum.hpp"
#include "core/sums/summation.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/proof/formula.hpp"
#include "verify/proof/prime_powers.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Assumption bound(const std::string& statement, const std::string& from, const std::string& to,
                 Provenance provenance = {}) {
  return Assumption({statement, "bound", statement, "a test", from, to}, std::move(provenance));
}

Inputs set_of(std::vector<Assumption> assumptions) {
  return std::make_shared<InputSet>(InputSet{"test", "", std::move(assumptions)});
}

// Buthe's bound, and Schoenfeld's beyond it.
Inputs true_bounds() {
  return set_of({bound("abs(psi(x) - x) <= 0.94*sqrt(x)", "11", "10^19"),
                 bound("abs(psi(x) - x) < sqrt(x)*log(x)^2/(8*pi)", "74", "inf")});
}

PrimeFunction function_named(const std::string& term) {
  return Term::of(parse_expression(term)).value().function;
}

struct Search {
  KnownBounds known;
  std::set<const Node*> replayed{};

  explicit Search(Inputs inputs) : known(std::move(inputs)) {}

  void replay(const Node* node) {
    if (!replayed.insert(node).second) return;
    Trial trial{{node->rule, node->range.from.text(), node->range.to.text(), node->params}};
    for (const Node* used : node->uses) {
      replay(used);
      trial.premises.push_back(used->fact);
    }
    for (const Assumption* assumed : node->assumes) trial.assumptions.push_back(*assumed);
    INFO(node->rule, " on ", node->range.text());
    const Fact fact = trial.apply();
    REQUIRE(fact.index() == node->fact.index());
    if (const auto* shown = std::get_if<Inequality>(&fact))
      CHECK(shown->statement.text() == node->inequality().statement.text());
  }

  // The first sharp envelope, once its steps are accepted.
  Between sharp(PrimeFunction f, const Range& cell) {
    const KnownBounds::Nodes found = known.envelopes(f, cell);
    REQUIRE(!found.empty());
    REQUIRE(found.front()->range.contains(cell));
    replay(found.front());
    return between_of(found.front());
  }

  // (side - main)/scale at log x, for the lower and the upper side.
  std::pair<double, double> errors(const std::string& term, const Range& cell, const std::string& main,
                                   const std::string& scale, const char* log_x) {
    const Between sides = sharp(function_named(term), cell);
    const auto at = [&](const Expr& side) {
      return Formula((side - parse_expression(main)) / parse_expression(scale)).at(ball(log_x)).approximate();
    };
    return {at(sides.lower), at(sides.upper)};
  }
};

// Every counting function by its definition, from a plain sieve.
class BruteForce {
 public:
  static constexpr long last = 3'000'000;

  BruteForce() {
    std::vector<bool> composite(last + 1);
    for (long p = 2; p <= last; ++p) {
      if (composite[p]) continue;
      for (long n = p * p; n <= last; n += p) composite[n] = true;
      for (long n = p; n <= last; n *= p) powers_.emplace_back(n, p);
    }
  }

  double operator()(PrimeFunction f, long x) const {
    const std::optional<ByParts> parts = f->by_parts();
    long double total = 0;
    for (const auto& [n, p] : powers_) {
      if (p > x) break;
      if (n > x) continue;
      if (parts && (n == p || parts->base == PrimeFunction::psi))
        total += std::log(p) * std::pow(n, parts->r.approximate()) * std::pow(std::log(n), parts->m);
      if (f == PrimeFunction::psi_minus_theta && n != p) total += std::log(p);
      if (f == PrimeFunction::product && n == p) total += std::log1p(-1.0 / static_cast<double>(p));
    }
    return static_cast<double>(f == PrimeFunction::product ? std::exp(total) : total);
  }

 private:
  std::vector<std::pair<long, long>> powers_;
};

void check_within(double value, double least, double most) {
  CHECK(least <= value);
  CHECK(value <= most);
}

}  // namespace

TEST_CASE("the primes lie within the envelopes of random functions on random cells") {
  const BruteForce brute_force;
  Draw draw(7);
  std::vector<PrimeFunction> functions{PrimeFunction::psi_minus_theta, PrimeFunction::product,
                                       PrimeFunction::theta, PrimeFunction::pi};
  for (const char* term : {"sum(1/p, p <= x)", "sum(log(p)/p, p <= x)", "sum(Lambda(n)/n, n <= x)",
                           "sum(Lambda(n)/(n*log(n)), n <= x)"}) {
    functions.push_back(function_named(term));
  }
  while (functions.size() < 30) {
    const bool powers = draw.between(0, 1) == 1;
    const Rational r(draw.between(-4, 4), 2);
    functions.push_back(
        power_sum({.over_prime_powers = powers, .r = r, .k = draw.between(powers ? -1 : -2, 3)}));
  }
  Search informed(true_bounds());
  Search ignorant(set_of({}));
  for (const PrimeFunction& f : functions) {
    for (Search* search : {&informed, &informed, &ignorant}) {
      const long from = draw.between(3000, draw.one_of<long>({10'000, BruteForce::last / 2}));
      const long to = draw.one_of<long>({from, 2 * from, BruteForce::last});
      const bool is_unbounded = search == &informed && draw.between(0, 3) == 0;
      const Range cell{Point::at(from), is_unbounded ? Point::infinity() : Point::at(to)};
      INFO(name_of(f), " on ", cell.text());
      const Between sides = search->sharp(f, cell);
      for (const long x : {from, draw.between(from, to), to}) {
        const double lower = evaluate(sides.lower, {x}).approximate();
        const double upper = evaluate(sides.upper, {x}).approximate();
        const double value = brute_force(f, x);
        check_within(value, lower, upper);
        // Bounds that were merely huge would pass the check above.
        if (search == &informed && !is_unbounded && f->by_parts()) CHECK(upper - lower < 0.25 * value);
      }
    }
  }
}

TEST_CASE("the values at 10^6 from PARI/GP lie within narrow envelopes that come from infinity") {
  Search search(true_bounds());
  for (const auto& [term, value, width] :
       {std::tuple("sum(1/p, p <= x)", "2.887328099567672712348", 5e-4),
        std::tuple("sum(log(p)/p, p <= x)", "12.48358539623919462347", 7e-3),
        std::tuple("sum(Lambda(n)/n, n <= x)", "13.23789253099450116681", 6e-3),
        std::tuple("prod(1 - 1/p, p <= x)", "0.04063821017164837663576", 2e-5)}) {
    const PrimeFunction f = function_named(term);
    INFO(name_of(f));
    const Between sides = search.sharp(f, range("10^6", "10^6"));
    const Bindings x{1'000'000};
    check_within(ball(value).approximate(), evaluate(sides.lower, x).approximate(),
                 evaluate(sides.upper, x).approximate());
    CHECK(evaluate(sides.upper - sides.lower, x).approximate() < width);
  }
  CHECK(std::ranges::none_of(search.replayed,
                             [](const Node* node) { return node->rule == "computed-remainder"; }));
}

TEST_CASE("a tight side of psi reaches theta and pi, however loose the other is") {
  Search search(set_of(
      {bound("psi(x) >= x - 0.1*sqrt(x)", "100", "10^30"), bound("psi(x) <= x + 50*sqrt(x)", "2", "10^30")}));
  const Range cell = range("exp(60)", "exp(61)");
  // psi - theta is sqrt(x) (1 + 5e-5), and the loose side lets it be 2e-5 more. The integral adds 2/log x.
  const auto [theta_low, theta_high] = search.errors("theta(x)", cell, "x", "sqrt(x)", "60");
  check_within(theta_low, -1.1002, -1.1);
  check_within(theta_high, 48.999, 49);
  const auto [pi_low, pi_high] = search.errors("pi(x)", cell, "li(x)", "sqrt(x)/log(x)", "60");
  check_within(pi_low, -1.1 * (1 + 2.3 / 60), -1.1 * (1 + 2.0 / 60));
  check_within(pi_high, 49 * (1 + 2.0 / 60), 49 * (1 + 2.3 / 60));
}

TEST_CASE("a tail of each shape reaches theta, pi and the sums") {
  struct Tail {
    std::string shape;
    double rate;  // -d log(shape)/d log x at log x = 10^4
  };
  for (const Tail& tail :
       {Tail{"9*log(x)^1.5*exp(-0.85*sqrt(log(x)))", 0.0041},
        Tail{"exp(-0.3*sqrt(log(x)*log(log(x))))", 0.005047},
        Tail{"0.24*exp(-0.198*(1 + log(log(log(x)))/(15*log(log(x))))*log(x)^(3/5)/log(log(x))^(1/5))",
             0.001869},
        Tail{"log(x)^2/(8*pi*sqrt(x))", 0.4998}, Tail{"1/log(x)^3", 0.0003}}) {
    INFO(tail.shape);
    Search search(set_of({bound("E_psi(x) <= " + tail.shape, "100", "inf")}));
    const Range cell = range("exp(10^4)", "inf");
    const auto check = [&](const char* term, const std::string& main, const std::string& scale, double least,
                           double most) {
      INFO(term);
      const auto [lower, upper] = search.errors(term, cell, main, scale + "*" + tail.shape, "1e4");
      check_within(-lower, least * (1 - 1e-6), most);
      check_within(upper, least * (1 - 1e-6), most);
    };
    const double integral = 1e-4 / (1 - tail.rate);
    check("theta(x)", "x", "x", 1, 1 + 1e-6);
    check("pi(x)", "li(x)", "x/log(x)", 1 + 0.99 * integral, 1 + 1.3 * integral);
    check("sum(p, p <= x)", "li(x^2)", "x^2/log(x)", 1 + 0.99 / (2 - tail.rate), 1 + 1.15 / (2 - tail.rate));
    check("sum(Lambda(n)/n, n <= x)", "log(x) - euler_gamma", "1", 1 + 0.99 / tail.rate, 1 + 1.6 / tail.rate);
    check("sum(1/p, p <= x)", "log(log(x)) + mertens_B", "1/log(x)", 1 + 0.97 / tail.rate,
          1 + 1.6 / tail.rate);
    // Far beyond the start of the tail, pi still loses only about 1/log x.
    check_within(search.errors("pi(x)", cell, "li(x)", "x/log(x)*" + tail.shape, "1e8").second, 1, 1 + 3e-8);
  }
}

TEST_CASE("psi - theta follows the bounds on psi at the roots") {
  Search search(true_bounds());
  const PrimeFunction f = PrimeFunction::psi_minus_theta;
  CHECK(search.known.landmark(f, range("exp(50)", "exp(100)")) == Point::parse("10^38"));
  CHECK(search.known.landmark(f, range("10^38", "10^40")) == std::nullopt);
  const auto [lower, upper] =
      search.errors("psi(x) - theta(x)", range("10^30", "10^38"), "sqrt(x) + x^(1/3)", "x^(1/4)", "80");
  // 0.94 (1 + x^(-1/12)) less x^(1/7 - 1/4), or plus x^(-1/20).
  check_within(lower, -0.9411, -0.9409);
  check_within(upper, 0.9594, 0.9596);
}

TEST_CASE("the tiers go from refereed results to those with an erratum") {
  const auto flat = [](const std::string& eps, Standing standing, const std::string& erratum = "") {
    return bound("E_psi(x) <= " + eps, "100", "inf", {standing, erratum, ""});
  };
  KnownBounds known(set_of({flat("0.01", Standing::refereed, "a slip"), flat("0.02", Standing::hypothesis),
                            flat("0.03", Standing::preprint), flat("0.04", Standing::refereed)}));
  std::string found;
  for (KnownBounds* tier : known.tiers()) {
    found +=
        Decimal::round_down(tier->segment(PrimeFunction::psi, range("100", "200"))->segment().bound.ball(), 1)
            .text() +
        " ";
    CHECK(!tier->has_own_argument());
  }
  CHECK(found == "0.04 0.03 0.02 0.01 ");
  CHECK(known.tiers().back() == &known);

  KnownBounds dense(set_of({flat("0.04", Standing::refereed),
                            assumption("zero-density", {{"Td", "3e12"}}, {{"0.9", "12", "3"}})}));
  std::string tiers;
  for (KnownBounds* tier : dense.tiers())
    tiers += std::to_string(tier->inputs().assumptions.size()) + (tier->has_own_argument() ? "+own " : " ");
  CHECK(tiers == "1 2 2+own ");
  CHECK(KnownBounds(set_of({})).tiers().size() == 1);
}

TEST_CASE("the widest input is cut first, and a table of bounds is bisected") {
  std::vector<Assumption> assumptions{bound("E_psi(x) <= 0.1", "100", "10^19")};
  for (int row = 0; row < 8; ++row) {
    assumptions.push_back(
        bound("E_psi(x) <= 0.01", "2^" + std::to_string(40 + row), "2^" + std::to_string(41 + row)));
  }
  const KnownBounds known(set_of(assumptions));
  CHECK(known.landmark(PrimeFunction::pi, range("1000", "inf")) == Point::parse("10^19"));
  CHECK(known.landmark(PrimeFunction::pi, range("1000", "10^19")) == Point::parse("2^44"));
  CHECK(known.landmark(PrimeFunction::pi, range("1000", "10^19"), KnownBounds::wide_input) == std::nullopt);
}
