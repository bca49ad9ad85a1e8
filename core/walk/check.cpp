#include "core/walk/check.hpp"

#include <algorithm>
#include <deque>

#include "core/base/errors.hpp"
#include "core/compare/positive.hpp"
#include "core/walk/cuts.hpp"
#include "core/walk/jets.hpp"
#include "core/walk/sweep.hpp"
#include "core/walk/written.hpp"

namespace pntcert {
namespace {

using Finding = std::optional<WalkFailure>;
using Kind = WalkFailure::Kind;

// Work is counted in operations on balls, whatever the sieve remembers, so that a verdict never depends
// on that. A walk may spend a few seconds, twice the time of its sieve, and one operation for each jump that
// a sweep has settled. So sweeps have no limit but that of the sieve.
constexpr std::int64_t basic_budget = 8'000'000;
constexpr std::uint64_t integers_per_allowance = 1024;
// In enclosures: the cost of a comparison with the terms written out, and of one with precise values.
constexpr std::int64_t exact_factor = 20;
constexpr std::int64_t laborious_factor = 200;
constexpr std::int64_t units_per_operation = 16;  // of core/base/work.hpp
// Halving from 10^19 down to 2^-200 takes 264 cuts. This only keeps cuts that gain nothing from filling the
// stack.
constexpr int deepest_cut = 1000;
// An identity takes little work, if it is seen at all.
constexpr long budget_for_a_tie = comparison_budget / 100;
constexpr long order_for_a_tie = 2;  // the least that splits log 6
// Of the terms' arguments, this many may jump at places that cannot be told apart.
constexpr std::size_t most_unordered = 6;

Finding failure(Kind kind, const Interval& x) {
  const bool has_place = x.is_point() && x.from.exact != nullptr;
  return WalkFailure{.kind = kind,
                     .from = x.from.near,
                     .to = x.to.near,
                     .place = has_place ? std::optional(*x.from.exact) : std::nullopt};
}

Place place_of(const Point& end, bool is_right) {
  if (end.exact()) return {*end.exact()};
  constexpr int digits = 50;
  const Precision precision(2 * default_precision);
  return {(is_right ? Decimal::round_up : Decimal::round_down)(end.x(), digits).rational(), &end};
}

// The last whole number that a range may hold, or the first. An end is only enclosed, so this may lie
// outside.
Rational outermost_whole(const Point& end, bool is_right) {
  if (end.exact()) return is_right ? end.exact()->floor() : end.exact()->ceil();
  constexpr long finest = 4096;  // bits, as in the comparison of points
  const Precision precision(floor(end.x()).exact_integer() ? default_precision : finest);
  return is_right ? floor(end.x().upper()).exact_integer().value()
                  : -floor(-end.x().lower()).exact_integer().value();
}

// All links at one point, from the values of the terms there.
Finding check_point(PrimeValues& values, const Statement& statement, const Place& x) {
  Finding outcome;
  for (const Link& link : statement.links()) {
    const Comparison sides = compare_constants(values, link.at(x.expr()));
    if (sides.truth == Truth::fails) return failure(Kind::fails, Interval::at(x));
    if (sides.truth == Truth::unknown && !outcome)
      outcome = failure(sides.is_defined() ? Kind::too_close : Kind::no_value, Interval::at(x));
  }
  return outcome;
}

class Walk {
 public:
  Walk(PrimeValues& values, const Statement& statement, const Range& range, Horizon horizon)
      : values_(values),
        statement_(statement),
        has_horizon_(horizon.has_value()),
        jets_(statement, values, horizon),
        sweep_(jets_, is_whole()) {
    std::vector<WholeParts> spans;
    std::vector<std::uint64_t> lengths;
    for (const Term& term : jets_.terms()) {
      spans.push_back(likely_arguments(term, range, horizon));
      const SieveNeed need = SieveNeed::of(term.function, spans.back().least, spans.back().most);
      lengths.push_back(need.last - need.first);
      // The guess for an inner term is too crude to start from.
      if (term.argument.has_primes()) spans.back().least = spans.back().most;
    }
    const auto longest = static_cast<std::size_t>(std::ranges::max_element(lengths) - lengths.begin());
    for (std::size_t i = 0; i < spans.size(); ++i)
      stairs_.emplace_back(values, jets_.terms()[i].function, spans[i], i == longest);
  }

  Finding check(const Interval& x, int depth = 0) {
    if (is_spent() || depth > deepest_cut) return failure(Kind::too_long, x);
    effort_ += jets_.cost();
    const Jets::Enclosure all = jets_.over(x, [&](std::size_t term, const WholeParts& arguments) {
      return stairs_[term].over(arguments.least, arguments.most);
    });
    if (std::ranges::all_of(all.links, &LinkMargin::holds)) return std::nullopt;
    const bool enclosed = all.terms.size() == stairs_.size();
    if (enclosed &&
        std::ranges::all_of(all.terms, [](const TermCourse& t) { return t.course.is_constant; })) {
      Levels levels;
      for (const auto& [arguments, course] : all.terms) levels.push_back({arguments.least, course.range});
      if (rough_truth(x.from, levels) == Truth::fails) return failure(Kind::fails, Interval::at(x.from));
      return sharpen(levels) ? check(x, depth) : check_level(x, levels, all.links);
    }
    if (x.is_point()) return check_alone(x.from);
    if (const std::optional<std::uint64_t> jumps = sweep_.settle(x, all)) {
      effort_ -= static_cast<std::int64_t>(*jumps);
      return std::nullopt;
    }
    std::optional<Rational> cut = enclosed && !is_whole() ? cut_at_a_jump(x, all.terms) : std::nullopt;
    if (!cut) cut = round_cut(x, is_whole());
    if (!cut) return enclosed ? check_shortest(x, all.terms, depth) : failure(Kind::no_value, x);
    const auto [left, right] = divided(x, *cut);
    const Finding outcome = check(left, depth + 1);
    return outcome ? outcome : check(right, depth + 1);
  }

 private:
  bool is_whole() const { return statement_.is_on_whole_numbers(); }

  bool is_spent() const {
    std::int64_t effort = effort_;
    std::uint64_t passed = 0;
    for (const Staircase& stair : stairs_) {
      effort += stair.effort();
      passed += stair.passed() / integers_per_allowance;
    }
    return effort > basic_budget + static_cast<std::int64_t>(passed);
  }

  std::pair<Interval, Interval> divided(const Interval& x, const Rational& cut) const {
    return {is_whole() ? Interval{x.from, {cut - 1}} : Interval{x.from, {cut}, true}, {{cut}, x.to, x.open}};
  }

  std::optional<Rational> cut_at_a_jump(const Interval& x, const std::vector<TermCourse>& terms) {
    const auto is_listed = [](const TermCourse& term) { return term.course.is_constant || term.course.jump; };
    if (!std::ranges::all_of(terms, is_listed)) return std::nullopt;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (!terms[i].course.jump) continue;
      effort_ += jets_.cost();
      if (auto cut = cut_at_jump(x, jets_.terms()[i].argument, *terms[i].course.jump)) return cut;
    }
    return std::nullopt;
  }

  bool sharpen(const Levels& levels) {
    bool changed = false;
    for (std::size_t i = 0; i < levels.size(); ++i) changed = stairs_[i].sharpen(levels[i].n) || changed;
    return changed;
  }

  // In balls alone. It fails if any link does, and is unknown if two sides may be equal.
  Truth rough_truth(const Place& x, const Levels& levels) {
    effort_ += jets_.cost();
    const std::vector<LinkMargin> sides = jets_.over(Interval::at(x), levels);
    Truth all = Truth::holds;
    for (std::size_t i = 0; i < sides.size() && all != Truth::fails; ++i) {
      const Truth truth = Comparison::of(sides[i].small, sides[i].large, statement_.links()[i].strict).truth;
      if (truth == Truth::fails) all = truth;
      if (truth != Truth::fails && !certainly_lt(sides[i].small, sides[i].large)) all = Truth::unknown;
    }
    return all;
  }

  // Sides that are equal all along a stair are left to the prover. It takes ranges from 2, so x is scaled.
  bool holds_by_form(const Interval& x, const Levels& levels, const std::vector<LinkMargin>& margins) {
    if (!certainly_gt(x.from.ball(), 0) || !certainly_lt(x.from.ball(), x.to.ball())) return false;
    effort_ += jets_.cost() * laborious_factor;
    const Rational scale = x.from.ball().lower().exact_middle() / 2;
    const Range scaled{Point::at(2), Point::at(x.to.ball().upper().exact_middle() / scale)};
    for (std::size_t i = 0; i < margins.size(); ++i) {
      if (margins[i].holds) continue;
      const std::optional<Link> link =
          written_out(values_, jets_.link_at(i, Expr::number(scale) * Expr::x(), levels));
      if (!link || link->small.has_primes() || link->large.has_primes() ||
          !check_positive(link->large - link->small, link->strict, scaled, order_for_a_tie, budget_for_a_tie))
        return false;
    }
    return true;
  }

  // Charges for what `compare` costs.
  template <class Compare>
  auto charged(const Compare& compare) {
    const std::int64_t before = values_.effort();
    auto result = compare();
    effort_ += (values_.effort() - before) / units_per_operation;
    return result;
  }

  Finding check_alone(const Place& x) {
    // The values there could be past the horizon.
    if (has_horizon_) return failure(Kind::too_close, Interval::at(x));
    effort_ += jets_.cost() * laborious_factor;
    return charged([&] { return check_point(values_, statement_, x); });
  }

  // The links on an interval, with these constants for the terms.
  Finding check_level(const Interval& x, const Levels& levels, const std::vector<LinkMargin>& margins) {
    bool settled = true;
    for (std::size_t i = 0; i < margins.size(); ++i) {
      if (margins[i].holds) continue;
      const bool rising = x.is_point() || certainly_ge(margins[i].slope, 0);
      if (!rising && !certainly_le(margins[i].slope, 0)) {
        settled = false;
        continue;
      }
      // A monotone margin is least at an end. If it falls strictly toward an open one, its limit may be 0.
      const bool is_limit = !rising && x.open;
      const bool strict = statement_.links()[i].strict && !(is_limit && certainly_lt(margins[i].slope, 0));
      const Place& end = rising ? x.from : x.to;
      const Truth truth = truth_at(end, levels, i, strict);
      if (truth == Truth::holds) continue;
      if (truth == Truth::unknown)
        return failure(margins[i].defined ? Kind::too_close : Kind::no_value, Interval::at(end));
      if (rising || !(x.open || is_whole())) return failure(Kind::fails, Interval::at(end));
      // Halving finds a point before the limit, or the first n.
      settled = false;
    }
    if (settled) return std::nullopt;
    const std::optional<Rational> cut = round_cut(x, is_whole());
    if (!cut)
      return failure(std::ranges::all_of(margins, &LinkMargin::defined) ? Kind::too_close : Kind::no_value,
                     x);
    const Truth inside = is_whole() ? Truth::holds : rough_truth({*cut}, levels);
    if (inside == Truth::fails) return failure(Kind::fails, Interval::at({*cut}));
    if (inside == Truth::unknown && holds_by_form(x, levels, margins)) return std::nullopt;
    const auto [left, right] = divided(x, *cut);
    const Finding outcome = check_level(left, levels);
    return outcome ? outcome : check_level(right, levels);
  }

  Finding check_level(const Interval& x, const Levels& levels) {
    if (is_spent()) return failure(Kind::too_long, x);
    effort_ += jets_.cost();
    return check_level(x, levels, jets_.over(x, levels));
  }

  Truth truth_at(const Place& x, const Levels& levels, std::size_t link, bool strict) {
    effort_ += jets_.cost();
    const LinkMargin sides = jets_.over(Interval::at(x), levels)[link];
    const Comparison rough = Comparison::of(sides.small, sides.large, strict);
    if (rough.truth != Truth::unknown) return rough.truth;
    Link constants = jets_.link_at(link, x.expr(), levels);
    constants.strict = strict;
    const Comparison close = charged([&] { return compare_closely(values_, constants, rough); });
    effort_ += jets_.cost() * (close.laborious ? laborious_factor : exact_factor);
    return close.truth;
  }

  // An interval too short to divide at a fraction. An exact place of a jump is dear, and seldom needed.
  Finding check_shortest(const Interval& x, const std::vector<TermCourse>& terms, int depth) {
    const Finding outcome = check_across_jumps(x, terms);
    for (std::size_t i = 0; outcome && outcome->kind == Kind::too_close && i < terms.size(); ++i) {
      const std::optional<std::uint64_t> jump = terms[i].course.jump;
      const std::optional<Point> place =
          jump ? exact_jump(x, jets_.terms()[i].argument, *jump) : std::nullopt;
      if (!place) continue;
      effort_ += jets_.cost() * laborious_factor;
      const Finding before = check({x.from, {x.from.near, &*place}, true}, depth + 1);
      return before ? before : check({{x.to.near, &*place}, x.to, x.open}, depth + 1);
    }
    return outcome;
  }

  // The links must hold on all of the interval, for every choice of a side of the jump for each argument.
  Finding check_across_jumps(const Interval& x, const std::vector<TermCourse>& terms) {
    std::vector<std::string> unordered;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (terms[i].course.is_constant) continue;
      const std::string argument = jets_.terms()[i].argument.text();
      if (std::ranges::find(unordered, argument) == unordered.end()) unordered.push_back(argument);
      if (terms[i].arguments.most - terms[i].arguments.least > 1 || unordered.size() > most_unordered)
        return failure(Kind::too_close, x);
    }
    for (std::size_t sides = 0; sides < std::size_t{1} << unordered.size(); ++sides) {
      Levels levels;
      for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto bit = std::ranges::find(unordered, jets_.terms()[i].argument.text()) - unordered.begin();
        const std::uint64_t n = (sides >> bit & 1U) != 0 ? terms[i].arguments.most : terms[i].arguments.least;
        const std::optional<Course> course = stairs_[i].over(n, n);
        if (!course) return failure(Kind::no_value, x);
        levels.push_back({n, course->range});
      }
      const Finding outcome = check_level(x, levels);
      if (!outcome) continue;
      // These levels may be ones that no x has, so only a point with its own values can be said to fail.
      for (const Place& end : {x.from, x.to}) {
        const Finding there = check_alone(end);
        if (there && there->kind == Kind::fails) return there;
      }
      return failure(outcome->kind == Kind::fails ? Kind::too_close : outcome->kind, x);
    }
    return std::nullopt;
  }

  PrimeValues& values_;
  const Statement& statement_;
  bool has_horizon_;
  Jets jets_;
  Sweep sweep_;
  std::deque<Staircase> stairs_;
  std::int64_t effort_ = 0;
};

}  // namespace

std::optional<WalkFailure> first_walk_failure(PrimeValues& values, const Statement& statement,
                                              const Range& range, Horizon horizon) {
  const Precision precision(default_precision);
  require_walkable(values.sieve(), statement, range, horizon);
  require(certainly_le(range.to.x(), limits::largest_sieve), "the range must end by 10^19");
  const auto expected = expect_needs(values.sieve(), sieve_needs(statement, range, horizon));
  Interval all = Interval::at(place_of(range.from, false));
  if (statement.is_on_whole_numbers()) {
    // Even equal ends may leave several whole numbers to check.
    all = {{outermost_whole(range.from, false)}, {outermost_whole(range.to, true)}};
    if (all.to.near < all.from.near) return std::nullopt;
  } else if (range.from != range.to) {
    all.to = place_of(range.to, true);
  }
  if (all.is_point() && !horizon) return check_point(values, statement, all.from);
  return Walk(values, statement, range, horizon).check(all);
}

std::optional<WalkFailure> first_walk_failure(PrimeSieve& primes, const Statement& statement,
                                              const Range& range, Horizon horizon) {
  const std::string key =
      statement.text() + " on " + range.text() + " " + std::to_string(horizon.value_or(0));
  return primes.remembered(key, [&] {
    PrimeValues values(primes);
    return first_walk_failure(values, statement, range, horizon);
  });
}

std::optional<std::pair<std::size_t, Comparison>> failure_at(PrimeValues& values, const Statement& statement,
                                                             const Point& x) {
  const auto expected = expect_needs(values.sieve(), sieve_needs(statement, {x, x}));
  for (std::size_t i = 0; i < statement.links().size(); ++i) {
    Comparison comparison = compare_constants(values, statement.links()[i].at(x.expr()));
    if (comparison.truth == Truth::fails) return std::pair{i, std::move(comparison)};
  }
  return std::nullopt;
}

std::string describe(const WalkFailure& failure, const Statement& statement) {
  const std::string place = (statement.is_on_whole_numbers() ? "n = " : "x = ") +
                            Decimal::round_up(Ball(failure.from).middle(), 20).text();
  switch (failure.kind) {
    case Kind::fails: return "the statement fails at " + place;
    case Kind::no_value: return "the statement is not shown to be defined near " + place;
    case Kind::too_close: return "the two sides are too close to tell apart near " + place;
    default: return "the two sides stay close for so long that the budget of work ends near " + place;
  }
}

}  // namespace pntcert
