#include "verify/calculus/decide.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/base/work.hpp"
#include "core/compare/calculus.hpp"
#include "core/compare/terms.hpp"
#include "core/language/derivative.hpp"
#include "core/language/evaluate.hpp"
#include "verify/proof/near_end.hpp"

namespace pntcert {
namespace {

// About six seconds, in the units of core/base/work.hpp.
constexpr std::int64_t calculus_units = 60'000'000;
constexpr int most_cuts = 400;
// No cut lies past this log x, nor nearer than this to the ends of its cell, relative to log x.
constexpr double farthest_cut = 1e14;
constexpr double finest_cut = 1e-12;
// Up to this log x a cut is written as a number.
constexpr double plain_cuts = 20;
// Touching sides are told by a margin that vanishes at this precision. Up to 4 derivatives may vanish.
constexpr long touch_bits = 192;
constexpr long highest_touch = 4;

// The orders to try on a tail, each with a budget that the rule's exceeds. A bounded cell stops at the
// second, where it is taken by series.
struct Trial {
  long order;
  long budget;
};
constexpr std::array<Trial, 3> trials{{{1, 80'000}, {3, 400'000}, {6, 1'500'000}}};

// The decimal with the fewest digits that lies in the middle of the interval, less `margin` of it at each
// end.
Decimal round_between(double low, double high, double margin) {
  const double room = margin * (high - low);
  for (int digits = 1;; ++digits) {
    const Decimal middle = Decimal::near((low + high) / 2, digits);
    const double value = middle.ball().approximate();
    if ((low + room < value && value < high - room) || digits == std::numeric_limits<double>::max_digits10)
      return middle;
  }
}

void find_constants(const Expr& expr, std::vector<Expr>& found) {
  if (expr.contains(Op::x) || expr.contains(Op::bound)) {
    for (const Expr& operand : expr.operands()) find_constants(operand, found);
  } else if (certainly_gt(evaluate(expr), 0)) {
    found.insert(found.end(), {expr, 1 / expr});
  }
}

class CalculusSearch {
 public:
  CalculusSearch(PrimeSieve& primes, const Claim& claim)
      : primes_(primes), claim_(claim), statement_(claim.statement.value()) {
    for (const Link& link : statement_.links()) {
      margins_.push_back(link.large - link.small);
      has_integral_ = has_integral_ || margins_.back().contains(Op::integral);
      find_constants(margins_.back(), constants_);
    }
  }

  std::optional<Certificate> run(const ClaimText& text) {
    open_.push_back(claim_.range);
    try {
      const work::Budget budget(calculus_units, std::numeric_limits<std::int64_t>::max());
      search();
    } catch (const LimitError&) {
      obstacle_ = "the budget of work was used up";
    }
    if (witness_ != nullptr) return assemble(Verdict::refuted, text, {witness_});
    std::ranges::stable_sort(steps_,
                             [](const Node* a, const Node* b) { return a->range.from < b->range.from; });
    if (open_.empty() && stuck_.empty()) return assemble(Verdict::proved, text, steps_);
    if (!has_integral_) return std::nullopt;
    Certificate certificate = assemble(Verdict::undecided, text, steps_);
    stuck_.insert(stuck_.end(), open_.rbegin(), open_.rend());
    for (const Range& cell : stuck_) {
      if (certificate.gaps.empty() || certificate.gaps.back().to != cell.from.text())
        certificate.gaps.push_back({cell.from.text(), "", obstacle_});
      certificate.gaps.back().to = cell.to.text();
    }
    return certificate;
  }

 private:
  void search() {
    if (is_false_at(claim_.range.from) || is_false_at(claim_.range.to)) return;
    for (const bool at_from : {true, false}) shed_end(at_from);
    for (int cuts = 0; !open_.empty() && cuts < most_cuts;) {
      const Range cell = open_.back();
      if (settles(cell)) {
        open_.pop_back();
        continue;
      }
      const std::optional<Point> cut = cut_of(cell);
      if (!cut && !has_integral_) return;
      if (cut && is_false_at(*cut)) return;
      open_.pop_back();
      if (cut) open_.insert(open_.end(), {{*cut, cell.to}, {cell.from, *cut}});
      if (!cut) stuck_.push_back(cell);
      ++cuts;
    }
  }

  // Whether a link seems false at x. That gives a witness if the claim speaks of x, or of a point beside it.
  bool is_false_at(const Point& x) {
    if (x.is_infinite()) return false;
    for (std::size_t i = 0; i < margins_.size(); ++i) {
      const Ball margin = value_at(margins_[i], x.expr());
      if (!margin.is_finite() || certainly_gt(margin, 0)) continue;
      const auto refutes = [&](const Point& at) {
        if (!claim_.includes(at) ||
            !check_calculus(statement_.links()[i].negation(), {at, at}, {}, terms_budget / 2))
          return false;
        witness_ = pool_.add(
            {"witness-calculus", {at, at}, {{"link", std::to_string(i + 1)}}, {}, {}, Counterexample{at, i}});
        return true;
      };
      if (refutes(x)) return true;
      if (!certainly_lt(margin, 0)) continue;
      if (std::ranges::any_of(beside(x), refutes) || statement_.is_on_whole_numbers()) return true;
    }
    return false;
  }

  std::vector<Point> beside(const Point& x) const {
    std::vector<Point> points;
    for (const int digits : {2, 4, 8, 16}) {
      for (const int direction : {1, -1}) {
        const Ball near = x.x() + direction * max(x.x(), 1) * pow(Ball(10), -digits);
        if (!certainly_gt(near, 0) || x.approximate_log() > limits::digits) continue;
        const Rational value = Decimal::round_up(near, digits + 1).rational();
        points.push_back(
            Point::from_zero(Expr::number(statement_.is_on_whole_numbers() ? value.ceil() : value)));
      }
    }
    return points;
  }

  // Where a side is not smooth at an end, or the sides meet at one that is left out, near-end takes a sliver.
  void shed_end(bool at_from) {
    const Range range = open_.back();
    const Point& end = at_from ? range.from : range.to;
    if (end.is_infinite() || range.from == range.to || statement_.is_on_whole_numbers()) return;
    bool is_regular = true;
    for (std::size_t i = 0; i < margins_.size(); ++i) {
      const bool needs_room = statement_.links()[i].strict;
      const Ball value = value_at(margins_[i], end.expr());
      is_regular = is_regular && value.is_finite() && (!needs_room || certainly_gt(value, 0)) &&
                   value_at(derivative_of(margins_[i]), end.expr()).is_finite();
    }
    const Node* sliver = is_regular ? nullptr : propose_near_end(pool_, primes_, statement_, range, at_from);
    if (sliver == nullptr || (claim_.includes(end) && !passes({end, end}, {}, terms_budget / 2))) return;
    steps_.push_back(sliver);
    open_.back() = at_from ? Range{sliver->range.to, range.to} : Range{range.from, sliver->range.from};
  }

  // How many derivatives it takes to get one of each margin that does not vanish at x.
  long touch_at(const Point& x) const {
    if (x.is_infinite()) return 0;
    const Precision precision(has_integral_ ? default_precision : touch_bits);
    long most = 0;
    for (Expr margin : margins_) {
      long k = 0;
      for (; k <= highest_touch; ++k, margin = derivative_of(margin)) {
        const Ball value = value_at(margin, x.expr());
        if (!value.is_finite() || !value.contains(0)) break;
      }
      most = std::max(most, k > highest_touch ? 1 : k);
    }
    return most;
  }

  bool settles(const Range& cell) {
    if (cell.from == cell.to) return passes(cell, {}, terms_budget / 2);
    const bool is_tail = cell.to.is_infinite();
    if (is_tail && cell.from.is_below_two()) return false;
    const long left = touch_at(cell.from);
    const long right = touch_at(cell.to);
    std::vector<Advice> ways;
    if (!(is_tail && has_integral_)) ways.push_back({});
    if (left > 0 || has_integral_) ways.push_back({.derivatives = std::max(left, 1L), .from_left = true});
    if (right > 0 || has_integral_) ways.push_back({.derivatives = std::max(right, 1L), .from_left = false});
    // A derivative spares the values of an integral.
    if (has_integral_) std::ranges::reverse(ways);
    for (Advice advice : ways) {
      for (const auto& [order, budget] : trials) {
        advice.order = order;
        if (order == trials.front().order && !is_tail && (has_integral_ || cell.from.is_below_two()))
          continue;
        if (order == trials.back().order && !is_tail) break;
        if (passes(cell, advice, budget)) return true;
        if (cause_ == Cause::fails_at_point || cause_ == Cause::unsupported) break;
      }
    }
    return false;
  }

  bool passes(const Range& cell, const Advice& advice, long budget) {
    for (const Link& link : statement_.links()) {
      const Outcome outcome = check_calculus(link, cell, advice, budget / std::ssize(margins_));
      if (outcome) continue;
      cause_ = outcome.cause();
      obstacle_ = outcome.reason();
      return false;
    }
    Params params{{"order", std::to_string(advice.order)}};
    if (advice.derivatives > 0) {
      params["derivatives"] = std::to_string(advice.derivatives);
      params["end"] = advice.from_left ? "from" : "to";
    }
    steps_.push_back(pool_.add({"calculus", cell, std::move(params), {}, {}, Inequality{statement_, cell}}));
    return true;
  }

  // A point where the sides touch, or else a round one near the middle.
  std::optional<Point> cut_of(const Range& cell) const {
    const auto is_inside = [&](const Point& x) { return cell.from < x && x < cell.to; };
    const auto exp_of = [](const Decimal& log_x) { return Point::from_zero(exp(Expr::number(log_x))); };
    const double from = cell.from.approximate_log();
    const double to = cell.to.is_infinite() ? 3 * std::max(from, 1.0) : cell.to.approximate_log();
    std::vector<Point> places;
    for (const Expr& constant : constants_) places.push_back(Point::from_zero(constant));
    const bool has_room = from < farthest_cut && to - from > finest_cut * std::max(1.0, std::fabs(to));
    constexpr double middle_half = 0.25;
    for (const double margin : {0.0, middle_half}) {
      if (has_room && std::isfinite(from)) places.push_back(exp_of(round_between(from, to, margin)));
      if (has_room && to < plain_cuts && (margin == 0 || to - from < 1 || !std::isfinite(from)))
        places.push_back(Point::from_zero(Expr::number(round_between(std::exp(from), std::exp(to), margin))));
    }
    for (const Point& x : places) {
      if (is_inside(x) && touch_at(x) > 0) return x;
    }
    if (cell.to.is_infinite() && cell.from < Point::at(2)) return Point::at(2);
    return has_room && !places.empty() && is_inside(places.back()) ? std::optional(places.back())
                                                                   : std::nullopt;
  }

  PrimeSieve& primes_;
  const Claim& claim_;
  const Statement& statement_;
  std::vector<Expr> margins_;
  std::vector<Expr> constants_{1};  // of the claim, where its sides may touch
  bool has_integral_ = false;
  NodePool pool_;
  std::vector<const Node*> steps_;
  const Node* witness_ = nullptr;
  std::vector<Range> open_;   // from right to left
  std::vector<Range> stuck_;  // from left to right
  std::optional<Cause> cause_;
  std::string obstacle_;
};

}  // namespace

std::optional<Certificate> decide_by_calculus(PrimeSieve& primes, const Claim& claim, const ClaimText& text) {
  if (!claim.statement || !claim.statement->prime_terms().empty()) return std::nullopt;
  return CalculusSearch(primes, claim).run(text);
}

}  // namespace pntcert
