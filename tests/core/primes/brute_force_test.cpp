// Random claims near the true extremes, against a sieve and a sum in MPFR that share nothing with the walk.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "core/language/evaluate.hpp"
#include "core/primes/margin.hpp"
#include "tests/support.hpp"
#include "verify/primes/propose.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

class Real {
 public:
  explicit Real(double value = 0) {
    mpfr_init2(&value_, 96);
    mpfr_set_d(&value_, value, MPFR_RNDN);
  }
  Real(const Real& other) : Real() { mpfr_set(&value_, &other.value_, MPFR_RNDN); }
  Real& operator=(const Real&) = delete;
  ~Real() { mpfr_clear(&value_); }

  mpfr_ptr get() { return &value_; }
  mpfr_srcptr get() const { return &value_; }

 private:
  __mpfr_struct value_{};
};

constexpr std::size_t reach = 1'500'000;

// f is `value` from `at` to the next stair.
struct Stair {
  double at;
  Real value;
};

std::vector<Stair> staircase(PrimeFunction f) {
  std::vector<std::size_t> base(reach + 1, 0);
  std::vector<bool> composite(reach + 1, false);
  std::vector<Stair> stairs;
  Real sum;
  for (std::size_t n = 2; n <= reach; ++n) {
    if (!composite[n]) {
      for (std::size_t multiple = n * n; multiple <= reach; multiple += n) composite[multiple] = true;
      base[n] = n;
      for (std::size_t power = n * n; f == PrimeFunction::psi && power <= reach; power *= n) base[power] = n;
    }
    if (base[n] == 0) continue;
    Real rise(f == PrimeFunction::pi ? 1 : static_cast<double>(base[n]));
    if (f != PrimeFunction::pi) mpfr_log(rise.get(), rise.get(), MPFR_RNDN);
    mpfr_add(sum.get(), sum.get(), rise.get(), MPFR_RNDN);
    stairs.push_back({static_cast<double>(n), sum});
  }
  return stairs;
}

// (y - x) / x^power, or for pi (y - li(x)) / x^power. For power <= 1/2 it decreases in x on every stair.
double ratio(PrimeFunction f, const Real& y, double x, double power) {
  Real result(x);
  Real scale(x);
  if (f == PrimeFunction::pi) {
    mpfr_log(result.get(), result.get(), MPFR_RNDN);
    mpfr_eint(result.get(), result.get(), MPFR_RNDN);
  }
  mpfr_sub(result.get(), y.get(), result.get(), MPFR_RNDN);
  mpfr_pow(scale.get(), scale.get(), Real(power).get(), MPFR_RNDN);
  mpfr_div(result.get(), result.get(), scale.get(), MPFR_RNDN);
  return mpfr_get_d(result.get(), MPFR_RNDN);
}

struct Extremes {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
};

Extremes extremes(PrimeFunction f, const std::vector<Stair>& stairs, double from, double to, double power) {
  Extremes found;
  for (auto stair = std::ranges::upper_bound(stairs, from, {}, &Stair::at) - 1; stair->at <= to; ++stair) {
    found.most = std::max(found.most, ratio(f, stair->value, std::max(from, stair->at), power));
    found.least = std::min(found.least, ratio(f, stair->value, std::min(to, (stair + 1)->at), power));
  }
  return found;
}

// Ways to write f - main <= c g, f - main >= c g and |f - main| <= c g, in f, main, c and g.
constexpr std::array<std::array<const char*, 4>, 3> arrangements{{
    {"{0} - {1} <= {2}*{3}", "{0} < {1} + {2}*{3}", "{2} >= ({0} - {1})/{3}", "{0}/{1} - 1 <= {2}*{3}/{1}"},
    {"{1} - {0} <= -{2}*{3}", "{0} > {1} + {2}*{3}", "{0}/{3} - {2} >= {1}/{3}",
     "2*{0} - {1} >= {0} + {2}*{3}"},
    {"abs({0} - {1}) <= {2}*{3}", "-{2}*{3} < {0} - {1} < {2}*{3}", "({1} - {0})^2 <= ({2}*{3})^2",
     "abs({0}/{1} - 1)*{1}/{3} < {2}"},
}};

}  // namespace

TEST_CASE("verdicts near the true extremes agree with brute force in MPFR") {
  std::mt19937_64 random(4);
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  PrimeSieve primes;
  NodePool pool;
  for (const PrimeFunction f : {PrimeFunction::pi, PrimeFunction::theta, PrimeFunction::psi}) {
    const std::vector<Stair> stairs = staircase(f);
    for (int trial = 0; trial < 100; ++trial) {
      const double from =
          std::floor(8 * std::pow(650'000, trial % 4 == 0 ? 1 - uniform() / 16 : uniform())) / 4;
      const double to = from + std::floor(4 * std::pow(60'000, uniform())) / 4 - 1;
      const double power = static_cast<double>(random() % 3) / 4;
      const auto [least, most] = extremes(f, stairs, from, to, power);
      const std::size_t side = random() % 3;
      const double extreme = std::array{most, least, std::max(most, -least)}.at(side);
      const double slack = (side == 1 ? -1 : 1) * std::abs(extreme) * std::pow(10, -1 - 11 * uniform());
      const char* arrangement = arrangements.at(side).at(random() % 4);
      for (const bool is_true : {true, false}) {
        const std::string statement = fmt::format(
            fmt::runtime(arrangement), name_of(f) + "(x)", f == PrimeFunction::pi ? "li(x)" : "x",
            fmt::format("({:.17g})", extreme + (is_true ? slack : -slack)), fmt::format("x^{}", power));
        const Range where = range(fmt::format("{}", from), fmt::format("{}", to));
        INFO(statement, " on ", where.text());
        const PrimeOutcome outcome = decide_by_primes(pool, primes, parse_statement(statement), where);
        REQUIRE(outcome.kind == (is_true ? PrimeOutcome::Kind::holds : PrimeOutcome::Kind::fails));
        CHECK(where.contains(outcome.node->range));
      }
    }
  }
}

TEST_CASE("the slope of a margin holds its difference quotients, for every operation") {
  std::mt19937_64 random(5);
  for (const char* text : {"x*theta(x) - x/theta(x)", "1/x + x*x", "-log(x)", "exp(x/9)", "sqrt(x)",
                           "abs(x - 20)", "abs(3 - x)", "x^2.5", "(x - 20)^3", "x^(x/9)", "2^x", "li(x)",
                           "Li(x*x)", "li(1/x)", "dawson(x/9)", "x^theta(x)"}) {
    CAPTURE(text);
    const Expr expr = parse_expression(text);
    const Margins margins({Link{0, expr}});
    for (int trial = 0; trial < 40; ++trial) {
      const Ball from = Ball(trial == 0 ? 1999 : 400 + random() % 3000) / 100;
      const Ball to = from + Ball(2 + random() % 50) / 100;
      const Ball y = Ball(1 + random() % 30) / 8;
      const auto at = [&](const Ball& x) { return evaluate(expr, {x, [&](const Expr&) { return y; }}); };
      const LinkMargin margin = margins.over(from, to, y).at(0);
      REQUIRE(margin.slope.is_finite());
      const Ball step = (to - from) / 8;
      for (int i = 0; i < 8; ++i) {
        const Ball x = from + i * step;
        REQUIRE(margin.slope.overlaps((at(x + step) - at(x)) / step));
        REQUIRE((!margin.holds || certainly_ge(at(x), 0)));
      }
    }
  }
}
