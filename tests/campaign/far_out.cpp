// Claims past the reach of any sieve. A comparison is judged in MPFR, at sampled points and with each term at
// the edges and the middle of its premise, so a constant below the worst of these is certainly too small.
#include <mpfr.h>

#include <algorithm>
#include <functional>

#include "tests/campaign/trial.hpp"

namespace campaign {
namespace {

class Wide {
 public:
  Wide(long double value = 0) {
    mpfr_init2(&value_, 256);
    mpfr_set_ld(&value_, value, MPFR_RNDN);
  }
  Wide(const Wide& other) : Wide() { mpfr_set(&value_, &other.value_, MPFR_RNDN); }
  Wide& operator=(const Wide&) = delete;
  ~Wide() { mpfr_clear(&value_); }

  long double rounded() const { return mpfr_get_ld(&value_, MPFR_RNDN); }
  template <class Operation, class... Operands>
  static Wide of(Operation operation, const Operands&... operands) {
    Wide result;
    operation(&result.value_, &operands.value_..., MPFR_RNDN);
    return result;
  }

 private:
  __mpfr_struct value_{};
};

Wide operator+(const Wide& a, const Wide& b) { return Wide::of(mpfr_add, a, b); }
Wide operator-(const Wide& a, const Wide& b) { return Wide::of(mpfr_sub, a, b); }
Wide operator*(const Wide& a, const Wide& b) { return Wide::of(mpfr_mul, a, b); }
Wide operator/(const Wide& a, const Wide& b) { return Wide::of(mpfr_div, a, b); }
Wide power(const Wide& a, const Wide& b) { return Wide::of(mpfr_pow, a, b); }
Wide ln(const Wide& a) { return Wide::of(mpfr_log, a); }
Wide exponential(const Wide& a) { return Wide::of(mpfr_exp, a); }
Wide root(const Wide& a) { return Wide::of(mpfr_sqrt, a); }
Wide log_integral(const Wide& a) { return Wide::of(mpfr_eint, ln(a)); }

// The values of the terms at x and at the other argument.
struct Values {
  Wide x, L, first, second;
};

struct Shape {
  std::string function;
  std::string pattern;
  std::function<Wide(const Values&)> least_constant;
  std::string other{};
  std::function<Wide(const Wide&)> other_argument = [](const Wide& x) { return x; };
};

const std::vector<Shape>& shapes() {
  using V = const Values&;
  static const std::vector<Shape> all{
      {"psi", "psi(x) <= x + C*x*exp(-sqrt(log(x))/8)",
       [](V v) { return (v.first / v.x - 1) * exponential(root(v.L) / 8); }},
      {"theta", "(theta(x) - x)^2 <= C*x^2/log(x)^4",
       [](V v) { return power(v.first / v.x - 1, 2) * power(v.L, 4); }},
      {"theta", "log(x) - log(theta(x)) <= C/log(x)^2", [](V v) { return (v.L - ln(v.first)) * v.L * v.L; }},
      {"pi", "pi(x) <= x/(log(x) - 1 - C/log(x))", [](V v) { return (v.L - 1 - v.x / v.first) * v.L; }},
      {"pi", "pi(x) <= x/log(x)*(1 + 1/log(x) + C/log(x)^2)",
       [](V v) { return (v.first * v.L / v.x - 1 - 1 / v.L) * v.L * v.L; }},
      {"pi", "x >= pi(x)*(log(pi(x)) + log(log(pi(x))) - C)",
       [](V v) { return ln(v.first) + ln(ln(v.first)) - v.x / v.first; }},
      {"pi", "pi(2*x) - 2*pi(x) <= C*x/log(x)^2",
       [](V v) { return (v.second - 2 * v.first) * v.L * v.L / v.x; }, "2*x",
       [](const Wide& x) { return 2 * x; }},
      {"pi", "pi(x)^2 - e*x/log(x)*pi(x/e) <= C*x^2/log(x)^6",
       [](V v) {
         return (v.first * v.first - exponential(1) * v.x / v.L * v.second) * power(v.L, 6) / (v.x * v.x);
       },
       "x/e", [](const Wide& x) { return x / exponential(1); }},
      {"pi", "pi(x) - pi(x + x/log(x)) <= C*x/log(x)^2",
       [](V v) { return (v.first - v.second) * v.L * v.L / v.x; }, "x + x/log(x)",
       [](const Wide& x) { return x + x / ln(x); }},
      {"psi", "psi(sqrt(x))^2/psi(x) <= 1 + C/log(x)",
       [](V v) { return (v.second * v.second / v.first - 1) * v.L; }, "sqrt(x)", root},
      {"theta", "(log(x) - 50)*(theta(x) - 3*theta(x/3)) <= C*x",
       [](V v) { return (v.L - 50) * (v.first - 3 * v.second) / v.x; }, "x/3",
       [](const Wide& x) { return x / 3; }},
  };
  return all;
}

}  // namespace

Trial comparison_far_out(Random& random) {
  const Shape& shape = one_of(random, shapes());
  const bool is_pi = shape.function == "pi";
  const long from = std::lround(std::exp(uniform(random, 3, 7)));
  const long to = from + std::lround(static_cast<long double>(from) * uniform(random, 0, 2));
  const auto k = static_cast<long>(random() % 4 + (is_pi ? 4 : 2));
  const auto below = static_cast<long>(random() % 9 + 1);
  const auto above = static_cast<long>(random() % 9 + 1);
  const auto allowed = [&](const Wide& t) {
    const Wide main = is_pi ? log_integral(t) : t;
    const Wide unit = t / power(ln(t), k);
    return std::vector<Wide>{main - below * unit, main, main + above * unit};
  };
  long double best = -HUGE_VALL;
  for (long i = 0; i <= 8; ++i) {
    const Wide L = from + Wide(to - from) * i / 8;
    const Wide x = exponential(L);
    const std::vector<Wide> seconds = allowed(shape.other_argument(x));
    for (const Wide& first : allowed(x)) {
      for (const Wide& second : seconds)
        best = std::max(best, shape.least_constant({x, L, first, second}).rounded());
    }
  }
  const std::string unit = "*x/log(x)^" + std::to_string(k);
  const std::string bound = "-" + std::to_string(below) + unit + " <= " + shape.function + "(x) - " +
                            (is_pi ? "li(x)" : "x") + " <= " + std::to_string(above) + unit;
  std::vector<Premise> premises{{shape.function + "(x)", bound}};
  if (!shape.other.empty()) premises.push_back({shape.function + "(" + shape.other + ")", bound});
  const bool is_true = random() % 2 == 0;
  const bool endless = !is_true && random() % 3 == 0;
  return {"comparisons",
          with_constant(random, shape.pattern, best, is_true),
          "exp(" + std::to_string(from) + ")",
          endless ? "inf" : "exp(" + std::to_string(to) + ")",
          is_true,
          premises};
}

Trial claim_false_far_out(Random& random) {
  static const std::vector<std::string> patterns{
      "pi(x) < li(x) + C*sqrt(x)/log(x)", "theta(x) < x + C*sqrt(x)", "abs(psi(x) - x) <= C*sqrt(x)",
      "sum(1/p, p <= x) > log(log(x)) + mertens_B - C/(sqrt(x)*log(x))",
      "prod(1 - 1/p, p <= x)*exp(euler_gamma)*log(x) < 1 + C/(sqrt(x)*log(x))"};
  const std::string from = "exp(" + std::to_string(50 << random() % 12) + ")";
  const std::string& pattern = one_of(random, patterns);
  return {"false far out", with_constant(random, pattern, std::exp(uniform(random, 0, 30)), true), from,
          "inf"};
}

}  // namespace campaign
