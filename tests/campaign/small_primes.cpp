// Claims "side <= C*weight" and their like on short ranges. The best C is the extreme of side/weight, which
// is found just before or just after a point where a term may jump, or at the one turn between two of them.
#include <algorithm>
#include <functional>
#include <optional>

#include "tests/campaign/trial.hpp"

namespace campaign {
namespace {

using Real = long double;
using Function = std::function<Real(Real)>;

constexpr std::size_t table_size = 3'200'000;
constexpr Real euler = 0.57721566490153286060651209L;
constexpr Real mertens_b = 0.26149721284764278375542684L;
constexpr Real mertens_e = -1.33258227573322088176582878L;

struct Sieve {
  std::vector<Real> primes;
  std::vector<std::size_t> base;  // the prime of which n is a power, or 0

  Sieve() : base(table_size) {
    std::vector<bool> composite(table_size);
    for (std::size_t p = 2; p < table_size; ++p) {
      if (composite[p]) continue;
      primes.push_back(static_cast<Real>(p));
      for (std::size_t n = p * p; n < table_size; n += p) composite[n] = true;
      for (std::size_t n = p; n < table_size; n *= p) base[n] = p;
    }
  }
};

const Sieve& sieve() {
  static const Sieve one;
  return one;
}

// The running sum of summand(n, p) over the powers n of primes p, with Kahan's compensation.
class Running {
 public:
  explicit Running(Real (*summand)(Real n, Real p)) : sums_(table_size) {
    Real lost = 0;
    for (std::size_t n = 2; n < table_size; ++n) {
      const std::size_t p = sieve().base[n];
      const Real term = (p == 0 ? 0 : summand(static_cast<Real>(n), static_cast<Real>(p))) - lost;
      sums_[n] = sums_[n - 1] + term;
      lost = (sums_[n] - sums_[n - 1]) - term;
    }
  }
  Real operator()(Real x) const { return sums_.at(static_cast<std::size_t>(x)); }

 private:
  std::vector<Real> sums_;
};

struct Family {
  std::string name;
  std::string side;
  std::string weight;
  Function ratio;
  // The inverses of the arguments other than x.
  std::vector<Function> jumps{};
  bool whole = false;
};

Real li(Real x) { return std::expint(std::log(x)); }

Real nth_prime(Real n) { return sieve().primes.at(static_cast<std::size_t>(n) - 1); }

std::vector<Family> make_families() {
  using std::log, std::sqrt, std::fabs, std::pow;
  static const Running pi([](Real n, Real p) -> Real { return n == p ? 1 : 0; });
  static const Running theta([](Real n, Real p) { return n == p ? log(p) : 0; });
  static const Running psi([](Real /*n*/, Real p) { return log(p); });
  static const Running reciprocals([](Real n, Real p) { return n == p ? 1 / p : 0; });
  static const Running logs([](Real n, Real p) { return n == p ? log(p) / p : 0; });
  static const Running lambdas([](Real n, Real p) { return log(p) / n; });
  static const Running powers([](Real n, Real p) { return log(p) / log(n); });
  static const Running primes([](Real n, Real p) { return n == p ? p : 0; });
  static const Running roots([](Real n, Real p) { return n == p ? 1 / sqrt(p) : 0; });
  static const Running factors([](Real n, Real p) { return n == p ? std::log1p(-1 / p) : 0; });
  static const Running pi_4_1([](Real n, Real p) -> Real { return n == p && std::fmod(n, 4) == 1 ? 1 : 0; });
  static const Running theta_3_1([](Real n, Real p) { return n == p && std::fmod(n, 3) == 1 ? log(p) : 0; });
  static const Running psi_5_4([](Real n, Real p) { return std::fmod(n, 5) == 4 ? log(p) : 0; });
  static const Running reciprocals_4_3(
      [](Real n, Real p) { return n == p && std::fmod(n, 4) == 3 ? 1 / p : 0; });
  const Real e = std::exp(1.0L);
  const auto times = [](Real c) { return Function([c](Real m) { return c * m; }); };
  return {
      {"one term", "theta(x) - x", "sqrt(x)", [](Real x) { return (theta(x) - x) / sqrt(x); }},
      {"one term", "psi(x)", "x", [](Real x) { return psi(x) / x; }},
      {"one term", "pi(x)", "x/log(x)", [](Real x) { return pi(x) * log(x) / x; }},
      {"one term", "li(x) - pi(x)", "sqrt(x)/log(x)",
       [](Real x) { return (li(x) - pi(x)) * log(x) / sqrt(x); }},
      {"one term", "abs(psi(x) - x)", "x/log(x)^2",
       [](Real x) { return fabs(psi(x) - x) * pow(log(x), 2) / x; }},
      {"one term", "log(x) - x/pi(x)", "1", [](Real x) { return log(x) - x / pi(x); }},
      {"several terms", "psi(x) - theta(x)", "sqrt(x)", [](Real x) { return (psi(x) - theta(x)) / sqrt(x); }},
      {"several terms",
       "pi(2*x) - pi(x)",
       "x/log(x)",
       [](Real x) { return (pi(2 * x) - pi(x)) * log(x) / x; },
       {times(0.5L)}},
      {"several terms",
       "psi(x) - psi(x/6)",
       "x",
       [](Real x) { return (psi(x) - psi(x / 6)) / x; },
       {times(6)}},
      {"several terms",
       "theta(3*x/2) - psi(x) + psi(113)",
       "x",
       [](Real x) { return (theta(3 * x / 2) - psi(x) + psi(113)) / x; },
       {times(2.0L / 3)}},
      {"several terms", "psi(x) - theta(x) - theta(sqrt(x))", "x^(1/3)",
       [](Real x) { return (psi(x) - theta(x) - theta(sqrt(x))) / std::cbrt(x); }},
      {"several terms",
       "pi(x)^2",
       "e*x/log(x)*pi(x/e)",
       [e](Real x) { return pow(pi(x), 2) * log(x) / (e * x * pi(x / e)); },
       {times(e)}},
      {"several terms", "pi(x)*log(x) - theta(x)", "x/log(x)",
       [](Real x) { return (pi(x) * log(x) - theta(x)) * log(x) / x; }},
      {"sums", "abs(sum(1/p, p <= x) - log(log(x)) - mertens_B)", "1/log(x)^3",
       [](Real x) { return fabs(reciprocals(x) - log(log(x)) - mertens_b) * pow(log(x), 3); }},
      {"sums", "sum(log(p)/p, p <= x) - log(x) - mertens_E", "1/log(x)",
       [](Real x) { return (logs(x) - log(x) - mertens_e) * log(x); }},
      {"sums", "sum(Lambda(n)/n, n <= x) - log(x) + euler_gamma", "1/sqrt(x)",
       [](Real x) { return (lambdas(x) - log(x) + euler) * sqrt(x); }},
      {"sums", "sum(Lambda(n)/log(n), n <= x) - li(x)", "sqrt(x)/log(x)",
       [](Real x) { return (powers(x) - li(x)) * log(x) / sqrt(x); }},
      {"sums", "sum(p, p <= x)", "x^2/log(x)", [](Real x) { return primes(x) * log(x) / (x * x); }},
      {"sums",
       "sum(1/sqrt(p), p <= 2*x)",
       "sqrt(x)/log(x)",
       [](Real x) { return roots(2 * x) * log(x) / sqrt(x); },
       {times(0.5L)}},
      {"sums", "prod(1 - 1/p, p <= x)*exp(euler_gamma)*log(x) - 1", "1/log(x)^2",
       [](Real x) { return std::expm1(factors(x) + euler + log(log(x))) * pow(log(x), 2); }},
      {"progressions", "pi(x; 4, 3) - pi(x; 4, 1)", "sqrt(x)/log(x)",
       [](Real x) { return (pi(x) - 1 - 2 * pi_4_1(x)) * log(x) / sqrt(x); }},
      {"progressions", "abs(theta(x; 3, 1) - x/2)", "sqrt(x)",
       [](Real x) { return fabs(theta_3_1(x) - x / 2) / sqrt(x); }},
      {"progressions", "4*psi(x; 5, 4) - psi(x)", "sqrt(x)",
       [](Real x) { return (4 * psi_5_4(x) - psi(x)) / sqrt(x); }},
      {"progressions", "sum(1/p, p <= x; 4, 3) - log(log(x))/2", "1",
       [](Real x) { return reciprocals_4_3(x) - log(log(x)) / 2; }},
      {"intervals", "", "", [](Real x) { return (nth_prime(pi(x) + 1) - x) * log(x) / x; }},
      {"whole n", "prime(n)", "n*log(n)", [](Real n) { return nth_prime(n) / (n * log(n)); }, {}, true},
      {"whole n",
       "prime(n + 1) - prime(n)",
       "log(n)^2",
       [](Real n) { return (nth_prime(n + 1) - nth_prime(n)) / pow(log(n), 2); },
       {},
       true},
      {"whole n",
       "theta(prime(n)) - n*log(n)",
       "n",
       [](Real n) { return theta(nth_prime(n)) / n - log(n); },
       {},
       true},
      {"whole n",
       "sum(p, p <= prime(n))",
       "n*prime(n)",
       [](Real n) { return primes(nth_prime(n)) / (n * nth_prime(n)); },
       {},
       true},
  };
}

std::optional<Real> turn_between(const Function& f, Real low, Real high) {
  const Real step = (high - low) * 1e-6L;
  if (step < 1e-10L) return std::nullopt;
  const auto rises = [&](Real x) { return f(x + step) > f(x); };
  high -= 2 * step;
  const bool first = rises(low);
  if (first == rises(high)) return std::nullopt;
  while (high - low > step) (rises((low + high) / 2) == first ? low : high) = (low + high) / 2;
  return low;
}

std::vector<Real> places_to_look(const Family& family, long from, long to) {
  std::vector<Real> places{static_cast<Real>(from), static_cast<Real>(to)};
  if (family.whole) {
    for (long n = from; n <= to; ++n) places.push_back(static_cast<Real>(n));
    return places;
  }
  std::vector<Function> jumps = family.jumps;
  jumps.emplace_back([](Real m) { return m; });
  for (const Function& jump : jumps) {
    for (auto m = static_cast<std::size_t>(places[0] / jump(1)); jump(static_cast<Real>(m)) < places[1] + 1;
         ++m) {
      if (sieve().base[m] == 0) continue;
      for (const Real side : {1 - 1e-17L, 1 + 1e-17L}) {
        const Real x = jump(static_cast<Real>(m)) * side;
        if (places[0] <= x && x <= places[1]) places.push_back(x);
      }
    }
  }
  std::ranges::sort(places);
  for (std::size_t i = places.size() - 1; i > 0; --i) {
    if (const std::optional<Real> turn = turn_between(family.ratio, places[i - 1], places[i]))
      places.push_back(*turn);
  }
  return places;
}

// n, in a form whose enclosure stays wide or holds no exact value.
std::string blurred(Random& random, long n) {
  static const std::vector<std::string> zeros{" - 5*abs(pi - pi)^0.001", " + 5*abs(e - e)^0.001",
                                              " + abs(pi - pi)^0.1", " + sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1"};
  return std::to_string(n) + one_of(random, zeros);
}

}  // namespace

Trial claim_on_small_primes(Random& random) {
  static const std::vector<Family> families = make_families();
  const Family& family = one_of(random, families);
  const long from = std::lround(std::exp(uniform(random, 2.5L, family.whole ? 11 : 13.7L)));
  const bool is_blurred = random() % 8 == 0;
  const bool is_point = is_blurred && random() % 2 == 0;
  const long to = is_point ? from : from + std::lround(std::exp(uniform(random, 0, 9)));
  // An absolute value is least between two jumps, and a longer interval is never worse.
  const bool upper = random() % 2 == 0 || family.side.empty() || family.side.starts_with("abs");
  Real best = family.ratio(static_cast<Real>(from));
  for (const Real x : places_to_look(family, from, to))
    best = upper ? std::max(best, family.ratio(x)) : std::min(best, family.ratio(x));
  const std::string relation = std::string(upper ? " <" : " >") + (random() % 2 == 0 ? "= " : " ");
  const std::string pattern = family.side.empty() ? "pi(x + C*x/log(x)) > pi(x)"
                                                  : family.side + relation + "C*(" + family.weight + ")";
  const bool is_true = random() % 2 == 0;
  const std::string statement = with_constant(random, pattern, best, is_true == upper);
  if (!is_blurred) return {family.name, statement, std::to_string(from), std::to_string(to), is_true};
  const std::string start = blurred(random, from);
  return {blurred_ends, statement, start, is_point ? start : blurred(random, to), is_true};
}

}  // namespace campaign
