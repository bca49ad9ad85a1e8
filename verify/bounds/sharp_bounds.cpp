#include "verify/bounds/sharp_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/sums/prime_powers.hpp"
#include "verify/paper/steps.hpp"
#include "verify/proof/formula.hpp"
#include "verify/proof/progressions.hpp"
#include "verify/sums/propose.hpp"

namespace pntcert {
namespace {

// A sum starts from the primes at exp(8), or at exp(14) if what it gathers on the way does not fade.
constexpr long early_start = 8;
constexpr long late_start = 14;
// Past this log x, a ladder down from infinity takes whatever tail there is.
constexpr double highest_rung = 0x1p16;

bool is_segment(const Node* node) { return std::holds_alternative<Segment>(node->fact); }

// Whether it is theta or psi in a residue class, from which the other sums in that class come.
bool is_base_in_class(PrimeFunction f) {
  const std::optional<ByParts> parts = f->by_parts();
  return !f->spelling().residue.is_everything() && parts && parts->base == f;
}

bool is_psi_in_class(PrimeFunction f) { return is_base_in_class(f) && f->sum().support().higher_powers; }

// How far a bound on psi or theta lets it stray at x, relative to x.
Ball relative_error(const Node* base, const Point& x) {
  if (is_segment(base)) return base->segment().at(x.log_x());
  const Between known = between_of(base);
  const Expr main = envelope_of(base->fact).function->main_term(Expr::x()).value_or(0);
  const auto size = [&](const Expr& side) { return abs(Formula((side - main) / Expr::x()).at(x.log_x())); };
  return max(size(known.lower), size(known.upper));
}

// Whether psi - theta, about sqrt(x), is lost beside the error that `psi` allows.
bool hides_prime_powers(const Node* psi, const Range& cell) {
  return std::ranges::all_of(std::vector{cell.from, cell.to}, [&](const Point& x) {
    return x.is_infinite() || certainly_gt(relative_error(psi, x) * exp(x.log_x() / 2), 10'000'000);
  });
}

// Whether a remainder of this size at the far end of the rung is lost beside what the base adds at the near
// end.
bool has_faded(const Ball& size, const Summation& sum, const Rung& rung, const Node* base, long factor) {
  const Point& x = rung.near_end();
  const Ball gathered = evaluate(sum.weight(), {x.x()}) * x.x() * relative_error(base, x) / x.log_x();
  return certainly_lt(size * factor, gathered);
}

bool crude_will_do(const Summation& sum, const Rung& rung, const Node* base) {
  return has_faded(evaluate(sum.crude_bound(), {rung.far_end().x()}), sum, rung, base, 100'000);
}

// How much a side of a bound leaves open at log x, up to a term that is the same for all bounds.
class Looseness {
 public:
  Looseness(PrimeFunction f, const Range& cell)
      : function_(f),
        log_x_(cell.to.is_infinite() ? cell.from.log_x() : (cell.from.log_x() + cell.to.log_x()) / 2) {}

  // Whether the side of `a` is noticeably tighter than that of `b`.
  bool is_tighter(Side side, const Node* a, const Node* b) const {
    if (!function_.is_classical()) {
      const Ball excess = Formula(bound(side, b) - bound(side, a)).at(log_x_);
      return certainly_gt(side == Side::upper ? excess : -excess, 0);
    }
    const Ball rival = error(side, b);
    return certainly_lt(error(side, a), rival - abs(rival) / 10'000'000);
  }

 private:
  static Expr bound(Side side, const Node* node) {
    const Envelope known = envelope_of(node->fact);
    return (side == Side::lower ? known.lower : known.upper).value().bound;
  }

  Ball error(Side side, const Node* node) const {
    if (is_segment(node)) return node->segment().at(log_x_);
    const Ball offset =
        Formula((bound(side, node) - main_term(function_)) / error_scale(function_)).at(log_x_);
    return side == Side::upper ? offset : -offset;
  }

  PrimeFunction function_;
  Ball log_x_;
};

bool has_side(const Node* node, Side side) {
  if (is_segment(node)) return true;
  const Envelope known = envelope_of(node->fact);
  return (side == Side::lower ? known.lower : known.upper).has_value();
}

// The rules refuse a function under exp, and nothing else that an assumed bound may be.
bool is_usable(const Node* node) {
  return is_segment(node) || !has_primes_in_exponent(node->inequality().statement);
}

}  // namespace

SharpBounds::SharpBounds(KnownBounds& known)
    : known_(known),
      pool_(known.pool()),
      crude_psi_(propose_chebyshev(pool_, PrimeFunction::psi)),
      crude_theta_(propose_chebyshev(pool_, PrimeFunction::theta)) {}

// Of two bounds that are as good, the earlier candidate wins. Null unless each side has one.
const Node* SharpBounds::tightest(PrimeFunction f, const Nodes& candidates, const Range& cell) {
  const Looseness looseness(f, cell);
  const auto best_on = [&](Side side) {
    const Node* best = nullptr;
    for (const Node* node : candidates) {
      if (node == nullptr || !has_side(node, side) || !is_usable(node)) continue;
      const auto if_tighter = [&] {
        return best == nullptr || looseness.is_tighter(side, node, best) ? node : best;
      };
      if (const Node* winner = if_possible(if_tighter)) best = winner;
    }
    return best;
  };
  const Node* lower = best_on(Side::lower);
  const Node* upper = best_on(Side::upper);
  return lower != nullptr && upper != nullptr ? propose_both_sides(pool_, lower, upper, cell) : nullptr;
}

const Node* SharpBounds::best(PrimeFunction f, const Range& cell) {
  return nodes_(name_of(f) + cell.text(), [&] {
    Nodes candidates = known_.assumed(f, cell);
    const Nodes& direct = known_.direct(f, cell);
    candidates.insert(candidates.end(), direct.begin(), direct.end());
    if (f == PrimeFunction::theta) candidates.push_back(crude_theta_);
    if (is_base_in_class(f)) candidates.push_back(crude_in_class(f));
    candidates.push_back(if_possible([&] { return derived(f, cell); }));
    return tightest(f, candidates, cell);
  });
}

// The bound that comes from the function before f in the chain.
const Node* SharpBounds::derived(PrimeFunction f, const Range& cell) {
  if (f == PrimeFunction::psi) return crude_psi_;
  if (f == PrimeFunction::theta) return theta_from(best(PrimeFunction::psi, cell), cell);
  if (f == PrimeFunction::psi_minus_theta) {
    return propose_prime_powers(pool_, cell,
                                [&](const Range& roots) { return best(PrimeFunction::psi, roots); });
  }
  if (f == PrimeFunction::product) {
    const Node* reciprocals = best(reciprocal_sum(), cell);
    return reciprocals != nullptr ? propose_product(pool_, reciprocals, cell) : nullptr;
  }
  if (is_psi_in_class(f)) {
    return propose_psi_in_class(pool_, f, best(f->derived_from().value(), cell),
                                best(PrimeFunction::psi_minus_theta, cell), cell);
  }
  if (is_base_in_class(f)) return nullptr;
  const Summation sum(f);
  const Node* base = best(sum.base(), cell);
  if (f == PrimeFunction::pi && is_segment(base) && base->range.from == cell.from) {
    const auto by_theorem_6 = [&] { return pi_segment_step(pool_, known_.anchor(cell.from), base); };
    if (const Node* pi = if_possible(by_theorem_6)) return pi;
  }
  return sum_from(sum, base, cell);
}

const Node* SharpBounds::crude_in_class(PrimeFunction f) {
  return nodes_("crude " + name_of(f), [&] {
    return propose_part_of_sum(pool_, f, is_psi_in_class(f) ? crude_psi_ : crude_theta_);
  });
}

// The roots need no more than the assumed bounds: where those end, even Chebyshev's is lost in the error of
// psi.
const Node* SharpBounds::theta_from(const Node* psi, const Range& cell) {
  const bool is_hidden = hides_prime_powers(psi, cell);
  if (is_hidden && is_segment(psi)) return theta_segment_step(pool_, psi, {});
  const Node* powers = propose_prime_powers(pool_, cell, [&](const Range& roots) {
    Nodes candidates = is_hidden ? Nodes{} : known_.assumed(PrimeFunction::psi, roots);
    candidates.push_back(crude_psi_);
    return tightest(PrimeFunction::psi, candidates, roots);
  });
  return propose_psi_to_theta(pool_, psi, powers, cell);
}

// From infinity if the sum allows it and the inputs reach so far, and else from the left.
const Node* SharpBounds::sum_from(const Summation& sum, const Node* base, const Range& cell) {
  const auto by = [&](Direction direction) -> const Node* {
    const Point& end = direction == Direction::forward ? cell.from : cell.to;
    const Node* rest = end.is_infinite() ? nullptr : remainder(sum, direction, end);
    if (rest == nullptr && !end.is_infinite()) return nullptr;
    if (cell.from < cell.to) rest = propose_partial_summation(pool_, sum, direction, base, rest, cell);
    return propose_sum(pool_, sum, base, rest, cell);
  };
  const Node* backward = sum.asymptote() ? if_possible([&] { return by(Direction::backward); }) : nullptr;
  return backward != nullptr ? backward : by(Direction::forward);
}

const Node* SharpBounds::remainder(const Summation& sum, Direction direction, const Point& x) {
  const bool starts_late = sum.r() < 0 && x.approximate_log() >= late_start;
  return remainder(sum, Rung(known_, direction, x, starts_late ? late_start : early_start));
}

// Bounds on the remainder that hold at the near end of the rung, or null.
const Node* SharpBounds::remainder(const Summation& sum, const Rung& rung) {
  return nodes_(name_of(sum.function()) + " remainder " + rung.key(), [&] {
    const Point& x = rung.near_end();
    const Node* carried = if_possible([&]() -> const Node* {
      if (rung.is_empty()) return nullptr;
      const Node* base = best(sum.base(), rung.range());
      const Node* start = remainder_beyond(sum, rung, base);
      if (start == nullptr) return nullptr;
      return propose_partial_summation(pool_, sum, rung.direction(), base, start, rung.range());
    });
    if (carried != nullptr || rung.direction() == Direction::backward) return carried;
    return nodes_(name_of(sum.function()) + " start " + x.text(), [&] {
      const Node* computed = propose_computed_remainder(pool_, sum, x);
      return computed != nullptr ? computed : propose_crude_remainder(pool_, sum, x);
    });
  });
}

// The same at its far end. The ladder ends there if a crude bound or a tail is good enough.
const Node* SharpBounds::remainder_beyond(const Summation& sum, const Rung& rung, const Node* base) {
  const Point& x = rung.far_end();
  if (rung.direction() == Direction::forward) {
    return crude_will_do(sum, rung, base) ? propose_crude_remainder(pool_, sum, x)
                                          : remainder(sum, rung.next());
  }
  const double log_x = x.approximate_log();
  if (log_x < 64) return remainder(sum, rung.next());
  Nodes ends = tails(sum.base(), x, log_x >= 2048);
  std::ranges::stable_sort(ends, [&](const Node* a, const Node* b) {
    return certainly_lt(relative_error(a, x), relative_error(b, x));
  });
  const bool is_last = log_x >= highest_rung;
  for (const Node* tail : ends) {
    const Ball beyond = evaluate(sum.weight(), {x.x()}) * x.x() * relative_error(tail, x) / sqrt(x.log_x());
    if (!is_last && !has_faded(beyond, sum, rung, base, 1)) break;
    const Range rest{x, Point::infinity()};
    const auto from_infinity = [&] {
      return propose_partial_summation(pool_, sum, Direction::backward, tail, nullptr, rest);
    };
    if (const Node* found = if_possible(from_infinity)) return found;
  }
  return is_last ? nullptr : remainder(sum, rung.next());
}

const SharpBounds::Nodes& SharpBounds::tails(PrimeFunction f, const Point& from, bool from_zeros) {
  from_zeros = from_zeros && known_.has_own_argument();
  return tails_(name_of(f) + " " + from.text() + (from_zeros ? " zeros" : ""), [&] {
    const Range cell{from, Point::infinity()};
    Nodes found;
    const auto add = [&](const auto& propose) {
      if (const Node* node = if_possible(propose)) found.push_back(node);
    };
    for (const Node* bound : known_.assumed(f, cell)) {
      const bool is_whole = has_side(bound, Side::lower) && has_side(bound, Side::upper);
      add([&] { return tightest(f, {bound, is_whole ? nullptr : level_tail(f, from)}, cell); });
    }
    if (f == PrimeFunction::psi) {
      std::ranges::copy(known_.curves(f, from, from_zeros), std::back_inserter(found));
    } else if (f == PrimeFunction::theta) {
      for (const Node* psi : tails(PrimeFunction::psi, from, from_zeros))
        add([&] { return theta_from(psi, cell); });
    } else if (f == PrimeFunction::psi_minus_theta) {
      // The square roots decide the shape.
      for (const Node* psi : tails(PrimeFunction::psi, power_of(from, Rational(1, 2)), from_zeros)) {
        const auto at = [&](const Range& roots) {
          return psi->range.contains(roots) ? psi : best(PrimeFunction::psi, roots);
        };
        add([&] { return propose_prime_powers(pool_, cell, at); });
      }
    } else if (f == PrimeFunction::product) {
      for (const Node* sum : tails(reciprocal_sum(), from, from_zeros))
        add([&] { return propose_product(pool_, sum, cell); });
    } else if (is_psi_in_class(f)) {
      for (const Node* theta : tails(f->derived_from().value(), from, from_zeros)) {
        add([&] {
          return propose_psi_in_class(pool_, f, theta, level_tail(PrimeFunction::psi_minus_theta, from),
                                      cell);
        });
      }
    } else if (f->by_parts() && !is_base_in_class(f)) {
      const Summation sum(f);
      for (const Node* base : tails(sum.base(), from, from_zeros)) {
        add([&] {
          return nodes_(name_of(f) + " tail " + from.text() + base->inequality().statement.text(),
                        [&] { return sum_from(sum, base, cell); });
        });
      }
    }
    return found;
  });
}

const Node* SharpBounds::level_tail(PrimeFunction f, const Point& from) {
  const Range cell{from, Point::infinity()};
  return nodes_("level " + name_of(f) + cell.text(), [&] {
    return if_possible([&]() -> const Node* {
      if (f == PrimeFunction::psi || f == PrimeFunction::theta) {
        Nodes candidates = known_.direct(f, cell);
        candidates.push_back(f == PrimeFunction::psi ? crude_psi_ : crude_theta_);
        if (f == PrimeFunction::theta) {
          candidates.push_back(
              if_possible([&] { return theta_from(level_tail(PrimeFunction::psi, from), cell); }));
        }
        return tightest(f, candidates, cell);
      }
      if (f == PrimeFunction::psi_minus_theta) {
        return propose_prime_powers(
            pool_, cell, [&](const Range& roots) { return level_tail(PrimeFunction::psi, roots.from); });
      }
      if (is_base_in_class(f)) return crude_in_class(f);
      if (!f->by_parts()) return nullptr;
      const Summation sum(f);
      const Node* base = level_tail(sum.base(), from);
      if (f == PrimeFunction::pi && is_segment(base)) return known_.pi_segment(cell);
      return sum_from(sum, base, cell);
    });
  });
}

}  // namespace pntcert
