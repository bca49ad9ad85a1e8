// Random claims near the true extremes, against a sieve and a sum in MPFR that share nothing with the walk.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <primesieve.hpp>
#include <random>

#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"
#include "core/walk/jets.hpp"
#include "core/walk/sums.hpp"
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

// The wider families are summed in long double, and their claims keep well clear of its rounding.
using Long = long double;

struct Family {
  const char* term;  // at the argument {}
  bool at_primes;
  bool at_powers;
  Long (*step)(Long before, Long n, Long p);
};

const std::array<Family, 14> families{{
    {"pi({})", true, false, [](Long s, Long, Long) { return s + 1; }},
    {"theta({})", true, false, [](Long s, Long, Long p) { return s + logl(p); }},
    {"psi({})", true, true, [](Long s, Long, Long p) { return s + logl(p); }},
    {"(psi({0}) - theta({0}))", false, true, [](Long s, Long, Long p) { return s + logl(p); }},
    {"sum(1/p, p <= {})", true, false, [](Long s, Long, Long p) { return s + 1 / p; }},
    {"sum(log(p)/p, p <= {})", true, false, [](Long s, Long, Long p) { return s + logl(p) / p; }},
    {"sum(p, p <= {})", true, false, [](Long s, Long, Long p) { return s + p; }},
    {"sum(p^3, p <= {})", true, false, [](Long s, Long, Long p) { return s + p * p * p; }},
    {"sum(sqrt(p)/log(p)^2, p <= {})", true, false,
     [](Long s, Long, Long p) { return s + sqrtl(p) / logl(p) / logl(p); }},
    {"sum(Lambda(n)/n, n <= {})", true, true, [](Long s, Long n, Long p) { return s + logl(p) / n; }},
    {"sum(Lambda(n)/log(n), n <= {})", true, true,
     [](Long s, Long n, Long p) { return s + logl(p) / logl(n); }},
    {"sum(Lambda(n)/(n*log(n)), n <= {})", true, true,
     [](Long s, Long n, Long p) { return s + logl(p) / n / logl(n); }},
    {"sum(Lambda(n)*n*log(n), n <= {})", true, true,
     [](Long s, Long n, Long p) { return s + logl(p) * n * logl(n); }},
    {"prod(1 - 1/p, p <= {})", true, false, [](Long s, Long, Long p) { return s * (1 - 1 / p); }},
}};

PrimeFunction function_of(const Family& family) {
  return Term::of(parse_expression(fmt::format(fmt::runtime(family.term), "x"))).value().function;
}

// The value from each jump on, and from -1.
using Steps = std::vector<std::pair<Long, Long>>;
constexpr std::size_t wide_reach = 450'000;

const Steps& steps_of(const Family& family) {
  static const std::vector<Stair> powers = staircase(PrimeFunction::psi);
  static std::map<const Family*, Steps> known;
  Steps& steps = known[&family];
  if (!steps.empty()) return steps;
  steps.emplace_back(-1, family.step(0, 2, 2) == 0 && family.at_primes ? 1 : 0);
  for (std::size_t i = 0; powers[i].at <= wide_reach; ++i) {
    const auto n = static_cast<long>(powers[i].at);
    long p = 2;
    while (p * p <= n && n % p != 0) ++p;
    if (n % p != 0) p = n;
    if (p == n ? family.at_primes : family.at_powers)
      steps.emplace_back(n, family.step(steps.back().second, n, p));
  }
  return steps;
}

Long value_at(const Steps& steps, Long t) {
  return (std::ranges::upper_bound(steps, std::max<Long>(t, 0), {}, &Steps::value_type::first) - 1)->second;
}

struct Argument {
  const char* text;
  Long (*at)(Long x);
};

const std::array<Argument, 9> arguments{{
    {"x", [](Long x) { return x; }},
    {"2*x", [](Long x) { return 2 * x; }},
    {"x/6", [](Long x) { return x / 6; }},
    {"x/e", [](Long x) { return x / expl(1); }},
    {"x - 2", [](Long x) { return x - 2; }},
    {"x + 90", [](Long x) { return x + 90; }},
    {"x + x/7", [](Long x) { return x + x / 7; }},
    {"sqrt(x)", [](Long x) { return sqrtl(x); }},
    {"x + log(x + 1)^2", [](Long x) { return x + logl(x + 1) * logl(x + 1); }},
}};

// The x of [from, to] at which the increasing argument meets a jump.
void add_jumps(const Steps& steps, const Argument& argument, Long from, Long to, std::vector<Long>& places) {
  for (const auto& [t, value] : steps) {
    if (t > argument.at(to)) break;
    if (t <= argument.at(from)) continue;
    Long low = from;
    Long high = to;
    for (int i = 0; i < 64; ++i) (argument.at((low + high) / 2) < t ? low : high) = (low + high) / 2;
    places.push_back(high);
  }
}

// Claims just inside and just outside the two extremes of `expr`.
void check_extremes(PrimeSieve& primes, const std::string& expr, const Range& where, Long least, Long most,
                    Long slack) {
  NodePool pool;
  for (const bool is_true : {true, false}) {
    const Long room = is_true ? slack : -slack;
    for (const std::string& statement :
         {fmt::format("{} <= {:.20g}", expr, most + room), fmt::format("{:.20g} < {}", least - room, expr)}) {
      INFO(statement, " on ", where.text());
      const PrimeOutcome outcome = decide_by_primes(pool, primes, parse_statement(statement), where);
      INFO(outcome.reason);
      REQUIRE(outcome.kind == (is_true ? PrimeOutcome::Kind::holds : PrimeOutcome::Kind::fails));
      CHECK(where.contains(outcome.node->range));
    }
  }
}

Range range_from_zero(double from, double to) {
  return {Point::parse_from_zero(fmt::format("{}", from)), Point::parse_from_zero(fmt::format("{}", to))};
}

}  // namespace

TEST_CASE("verdicts near the true extremes agree with brute force in MPFR") {
  std::mt19937_64 random(4);
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  PrimeSieve primes;
  NodePool pool;
  for (const PrimeFunction& f : {PrimeFunction::pi, PrimeFunction::theta, PrimeFunction::psi}) {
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
    PrimeSieve primes;
    PrimeValues values(primes);
    const Jets margins({0, Relation::less_equal, expr}, values);
    for (int trial = 0; trial < 40; ++trial) {
      const Place left{Rational(trial == 0 ? 1999 : 400 + random() % 3000) / 100};
      const Place right{left.near + Rational(2 + random() % 50) / 100};
      const Ball from = left.ball();
      const Ball to = right.ball();
      const Ball y = Ball(1 + random() % 30) / 8;
      const auto at = [&](const Ball& x) { return evaluate(expr, {x, [&](const Expr&) { return y; }}); };
      const LinkMargin margin = margins.over({left, right}, Levels{{0, y}}).at(0);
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

TEST_CASE("two terms of every family, at any arguments, agree with brute force") {
  std::mt19937_64 random(6);
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  PrimeSieve primes;
  for (std::size_t trial = 0; trial < 10 * families.size(); ++trial) {
    const Family& f = families.at(trial % families.size());
    const Family& g = random() % 2 == 0 ? f : families.at(random() % families.size());
    const Argument& s = arguments.at(random() % arguments.size());
    const Argument& t = arguments.at(random() % arguments.size());
    // No jump is at an end, but for those of the first terms at 0.
    const double from = trial % 5 == 0 ? 0 : std::floor(std::pow(200'000, uniform())) + 0x1p-6;
    const double to = from + std::floor(std::pow(12'000, uniform())) + 0x1p-5;
    const Long first = value_at(steps_of(f), s.at(to));
    const Long second = value_at(steps_of(g), t.at(to));
    const double weight = &f == &g || second == 0 ? 1 : static_cast<float>(first / second);
    const auto terms = [&](Long x) {
      return value_at(steps_of(f), s.at(x)) - weight * value_at(steps_of(g), t.at(x));
    };
    // Less its chord, the sum has its extremes anywhere in the range.
    const double slope = trial % 3 == 0 ? 0 : static_cast<float>((terms(to) - terms(from)) / (to - from));
    std::vector<Long> places{from, to};
    add_jumps(steps_of(f), s, from, to, places);
    add_jumps(steps_of(g), t, from, to, places);
    std::ranges::sort(places);
    Long least = HUGE_VALL;
    Long most = -HUGE_VALL;
    for (std::size_t i = 1; i < places.size(); ++i) {
      if (places[i] - places[i - 1] < 1e-10) continue;
      for (const Long end : {places[i - 1], places[i]}) {
        const Long value = terms((places[i - 1] + places[i]) / 2) - slope * end;
        least = std::min(least, value);
        most = std::max(most, value);
      }
    }
    const std::string expr =
        fmt::format("{} - {:.17g}*{} - ({:.17g})*x", fmt::format(fmt::runtime(f.term), s.text), weight,
                    fmt::format(fmt::runtime(g.term), t.text), slope);
    const Long size = first + weight * second + std::abs(slope) * to + 1e-3;
    check_extremes(primes, expr, range_from_zero(from, to), least, most,
                   size * std::pow(10, -6 - 6 * uniform()));
  }
}

TEST_CASE("claims on whole n agree with brute force") {
  std::mt19937_64 random(7);
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  const auto prime = [](Long n) { return steps_of(families[0]).at(static_cast<std::size_t>(n)).first; };
  std::vector<std::pair<std::string, std::function<Long(Long)>>> shapes{
      {"prime(n)", prime},
      {"prime(n + 1) - prime(n)", [&](Long n) { return prime(n + 1) - prime(n); }},
      {"prime(n) - prime(n + 3)", [&](Long n) { return prime(n) - prime(n + 3); }},
      {"prime(2*n) - 2*prime(n)", [&](Long n) { return prime(2 * n) - 2 * prime(n); }},
      {"sqrt(prime(n + 1)) - sqrt(prime(n))", [&](Long n) { return sqrtl(prime(n + 1)) - sqrtl(prime(n)); }},
      {"prime(n) - n*log(prime(n))", [&](Long n) { return prime(n) - n * logl(prime(n)); }},
      {"prime(pi(n) + 1) - n", [&](Long n) { return prime(value_at(steps_of(families[0]), n) + 1) - n; }},
      {"theta(n/3)", [&](Long n) { return value_at(steps_of(families[1]), n / 3); }}};
  for (const Family& family : families) {
    shapes.emplace_back(fmt::format(fmt::runtime(family.term), "prime(n)"),
                        [&](Long n) { return value_at(steps_of(family), prime(n)); });
  }
  PrimeSieve primes;
  for (std::size_t trial = 0; trial < 3 * shapes.size(); ++trial) {
    const auto& [text, at] = shapes[trial % shapes.size()];
    const double from = std::floor(std::pow(14'000, uniform()));
    const double to = from + std::floor(std::pow(3'000, uniform()));
    const double slope = trial % 3 == 0 ? 0 : static_cast<float>((at(to) - at(from)) / (to - from));
    Long least = HUGE_VALL;
    Long most = -HUGE_VALL;
    for (auto n = static_cast<long>(from); n <= static_cast<long>(to); ++n) {
      least = std::min(least, at(n) - slope * static_cast<Long>(n));
      most = std::max(most, at(n) - slope * static_cast<Long>(n));
    }
    const Long size = std::abs(at(to)) + std::abs(slope) * to + 1;
    check_extremes(primes, fmt::format("{} - ({:.17g})*n", text, slope),
                   range_from_zero(from - 0.5, to + 0.5), least, most,
                   size * std::pow(10, -6 - 6 * uniform()));
  }
}

TEST_CASE("every level lies in the enclosure of every interval around it") {
  std::mt19937_64 random(8);
  PrimeSieve primes;
  PrimeValues values(primes);
  for (const Family& family : families) {
    CAPTURE(family.term);
    Staircase staircase(values, function_of(family), {0, wide_reach}, false);
    for (std::uint64_t least = 0; least < 200'000; least += 1 + random() % (least / 4 + 2)) {
      const std::uint64_t most = least + (random() % (least + 1) >> random() % 10);
      const Course course = staircase.over(least, most).value();
      for (int i = 0; i < 20; ++i) {
        const std::uint64_t n = i == 0 ? most : least + random() % (most - least + 1);
        const Long value = value_at(steps_of(family), n);
        const Ball near = ball(fmt::format("{:.20g}", value)) * (1 + hull(-1, 1) / 100'000'000'000'000);
        REQUIRE(course.range.overlaps(near));
        REQUIRE(course.offset.overlaps(near - course.slope * (n + i % 2)));
      }
    }
  }
}

TEST_CASE("both routes to a sum enclose the sum of one ball for each jump") {
  std::mt19937_64 random(9);
  for (const Family& family : families) {
    const PrimeFunction f = function_of(family);
    for (const int octave : {16, 26, 33}) {
      INFO(family.term, " in octave ", octave);
      const std::uint64_t first = (std::uint64_t{1} << octave) + (random() % 16 << 12);
      const Piece piece = sieve_pieces(first, first + (octave == 16 ? 4095 : 65'535), 65'536).at(0);
      const Precision precision(192);
      Ball value = 1;
      const std::optional<ByParts> parts = f->by_parts();
      for (const Jump& jump : jumps_of(f, piece.first, piece.last)) {
        const Ball n = jump.at;
        const Ball factor = parts ? pow(n, parts->r) * pow(log(n), parts->m) : 1;
        value = f == PrimeFunction::product ? value * (1 - 1 / n) : value + log(Ball(jump.prime)) * factor;
      }
      const Ball sum = f == PrimeFunction::product ? log(value) : value - 1;
      const auto is_close = [&](const Ball& found, long bits) {
        return found.overlaps(sum) && (found.is_zero() || found.accuracy() >= bits);
      };
      CHECK(is_close(sum_over(f->sum(), piece), 20));
      for (const long bits : {16, 64, 128})
        CHECK(is_close(sum_over(f->sum(), piece.first, piece.last, bits), bits - 10));
    }
  }
}

TEST_CASE("a sum from the pieces is sharpened where a single jump matters") {
  constexpr std::uint64_t from = 80'000'000;
  constexpr std::uint64_t to = from + 3'000'000;
  primesieve::iterator iterator;
  Long sum = 0;
  Long least = HUGE_VALL;
  Long most = -HUGE_VALL;
  const auto note = [&](std::uint64_t x) {
    if (x < from) return;
    least = std::min(least, sum - logl(logl(x)));
    most = std::max(most, sum - logl(logl(x)));
  };
  for (std::uint64_t p = iterator.next_prime(), last = 0; last < to; last = p, p = iterator.next_prime()) {
    if (last < from && from < p) note(from);
    note(std::min(p, to));
    sum += 1 / static_cast<Long>(p);
    if (p < to) note(p);
  }
  PrimeSieve primes;
  check_extremes(primes, "sum(1/p, p <= x) - log(log(x))", range_from_zero(from, to), least, most, 1e-13);
}

TEST_CASE("the shortest interval that always holds k primes is found to the last digit") {
  std::mt19937_64 random(10);
  PrimeSieve primes;
  NodePool pool;
  for (std::size_t trial = 0; trial < 12; ++trial) {
    const std::size_t k = 1 + trial % 3;
    const std::uint64_t start = 1000 + (random() % 20'000'000 >> trial % 4 * 3);
    std::vector<std::uint64_t> list;
    primesieve::generate_n_primes(2'500, start, &list);
    const std::size_t count = list.size() - k;
    std::uint64_t widest = 0;
    for (std::size_t i = 0; i < count; ++i) widest = std::max(widest, list[i + k] - list[i]);
    const auto first = static_cast<double>(primesieve::count_primes(0, list[0]));
    const Range of_x = range_from_zero(static_cast<double>(list[0]), static_cast<double>(list[count - 1]));
    const Range of_n = range_from_zero(first, first + static_cast<double>(count - 1));
    for (const bool is_true : {true, false}) {
      const std::string h = fmt::format("({} - {})", widest, is_true ? "0" : "10^-9");
      for (const std::string& text : {fmt::format("pi(x + {}) - pi(x) >= {}", h, k),
                                      fmt::format("theta(x) + {}*log(x) < theta(x + {})", k, h),
                                      fmt::format("prime(n + {}) - prime(n) <= {}", k, h)}) {
        const Statement statement = parse_statement(text);
        const Range& where = statement.is_on_whole_numbers() ? of_n : of_x;
        INFO(text, " on ", where.text());
        CHECK(decide_by_primes(pool, primes, statement, where).kind ==
              (is_true ? PrimeOutcome::Kind::holds : PrimeOutcome::Kind::fails));
      }
    }
  }
}
