// margin_among_primes: the true error against the one that a statement allows.
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"
#include "verify/engine/tightest_margin.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

// A block of this length times x^(3/4) bends the main term by far less than sqrt(x).
constexpr double block_length = 0.1;
// Below this x that is not yet so, and the room is evaluated wherever it comes this near the least, as a
// logarithm.
constexpr double exact_below = 1e4;
constexpr double near_least = 0.01;

// The logarithm of the factor by which the signed error could grow, or must not shrink.
double signed_margin(const Room& room, double error) {
  const auto side = [](double allowed, double used) {
    return allowed * used > 0 ? std::log(allowed > 0 ? allowed / used : used / allowed) : HUGE_VAL;
  };
  return std::min(side(room.below, -error), side(room.above, error));
}

// How far f(x) may lie below and above its main term at a small x.
class SmallRoom {
 public:
  SmallRoom(const Statement& statement, PrimeFunction f) : function_(f), allowed_(statement) {
    for (const Link& link : statement.links()) {
      std::optional<Envelope> sides = Envelope::solve(f, link);
      if (!sides) continue;
      for (std::optional<Envelope::Side>* side : {&sides->lower, &sides->upper}) {
        if (*side && f == PrimeFunction::pi) (*side)->bound = with_quick_li((*side)->bound);
      }
      sides_.push_back(*sides);
    }
  }

  struct Value {
    double main;
    Room room;
  };

  Value at(double x) const {
    Value value{function_ == PrimeFunction::pi ? std::expint(std::log(x)) - std::expint(std::log(2.0)) : x,
                {HUGE_VAL, HUGE_VAL}};
    if (allowed_.is_of_the_family()) {
      const double room =
          std::exp(allowed_.at(std::log(x)).above) * (function_ == PrimeFunction::pi ? x / std::log(x) : x);
      return {value.main, {room, room}};
    }
    const Precision precision(64);
    const Bindings bindings{Ball::from_double(x), [&](const Expr&) { return Ball::from_double(value.main); }};
    const auto limit = [&](double& room, const std::optional<Envelope::Side>& side, int sign) {
      const Ball bound = side ? evaluate(side->bound, bindings) : Ball::unknown();
      if (bound.is_finite()) room = std::min(room, sign * (bound.approximate() - value.main));
    };
    for (const Envelope& sides : sides_) {
      limit(value.room.below, sides.lower, -1);
      limit(value.room.above, sides.upper, 1);
    }
    return value;
  }

 private:
  // Li(x) is dear in balls, so pi(x) stands for the double that `at` has for it.
  static Expr with_quick_li(const Expr& bound) {
    const Expr Li = Expr::prime(PrimeFunction::pi);
    const Expr li = Li + Expr::number(Decimal::near(std::expint(std::log(2.0)), 16));
    return substitute(substitute(bound, main_term(PrimeFunction::pi), Li), Expr::make(Op::li, {Expr::x()}),
                      li);
  }

  PrimeFunction function_;
  ErrorEstimate allowed_;
  std::vector<Envelope> sides_;
};

}  // namespace

// Both sides of every jump. The room is interpolated within blocks of x, and evaluated where that comes near
// the least.
Margin margin_among_primes(const Statement& statement, PrimeFunction f, double from, double to) {
  const SmallRoom exact(statement, f);
  Margin tightest{0, HUGE_VAL};
  double start = from;
  double end = from;
  SmallRoom::Value left = exact.at(from);
  SmallRoom::Value right = left;
  const auto sample = [&](double x, double value) {
    while (end < x) {
      start = std::exchange(end, std::min(to, end * (1 + block_length / std::sqrt(std::sqrt(end)))));
      left = std::exchange(right, exact.at(end));
    }
    const double t = end > start ? (x - start) / (end - start) : 0;
    const auto between = [&](double a, double b) { return std::isinf(a) ? a : a + t * (b - a); };
    const Room rough{between(left.room.below, right.room.below), between(left.room.above, right.room.above)};
    const double margin = signed_margin(rough, value - between(left.main, right.main));
    if (margin < tightest.log_ratio + (x < exact_below ? near_least : 0)) {
      const SmallRoom::Value here =
          x < exact_below ? exact.at(x) : SmallRoom::Value{between(left.main, right.main), rough};
      const double found = signed_margin(here.room, value - here.main);
      if (found < tightest.log_ratio) tightest = {std::log(x), found};
    }
  };
  double value = 0;
  double previous = from;
  for (const Jump& jump : jumps_of(f, 2, static_cast<std::uint64_t>(to))) {
    const auto x = static_cast<double>(jump.at);
    if (x > from) {
      sample(previous, value);
      sample(x, value);
      previous = x;
    }
    value += f == PrimeFunction::pi ? 1 : std::log(static_cast<double>(jump.prime));
  }
  sample(previous, value);
  sample(to, value);
  return tightest;
}

}  // namespace pntcert
