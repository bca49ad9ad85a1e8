#include "core/primes/check.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "core/base/work.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/margin.hpp"
#include "core/primes/values.hpp"

namespace pntcert {
namespace {

using Outcome = std::optional<WalkFailure>;
using Kind = WalkFailure::Kind;

// Work is counted in operations on balls, whatever the sieve remembers, so that a verdict never depends
// on that. A walk may spend a few seconds, and twice the time of its sieve.
constexpr std::int64_t basic_budget = 8'000'000;
constexpr std::uint64_t integers_per_operation = 2048;
constexpr std::int64_t laborious_factor = 200;

// A piece this short is taken jump by jump.
constexpr std::uint64_t longest_listed = 4096;
// An interval is not halved once its length is below x / 2^100.
constexpr long finest_interval = 100;

// x runs over [from, to], or [from, to) if it is open, and f is constant there.
struct Gap {
  Rational from;
  Rational to;
  bool open;
  Level level;
};

// Fractions of modest length around an end of the range.
Bracket short_bracket(const Point& end, std::uint64_t limit) {
  constexpr long most_bits = 512;
  const Bracket exact = bracket(end, limit);
  if (exact.below.bits() <= most_bits) return exact;
  const Rational scale = exact_power(10, 50).value();
  return {(exact.below * scale).floor() / scale, (exact.above * scale).ceil() / scale};
}

class Check {
 public:
  Check(PrimeSieve& primes, const Statement& statement, const Range& range)
      : primes_(primes),
        links_(statement.links()),
        range_(range),
        function_(statement.function()),
        to_(short_bracket(range.to, primes.sieve_limit()).above),
        from_(short_bracket(range.from, primes.sieve_limit()).below),
        first_(from_.floor().to_uint64().value()),
        last_(to_.floor().to_uint64().value()),
        in_value_(links_),
        in_deviation_(function_ ? in_deviation(*function_, links_) : links_) {}

  Outcome run() {
    if (!function_) return check_gap({from_, to_, false, {}});
    f_ = *function_;
    const std::uint64_t start = walk_start(f_, first_);
    Ball value = primes_.value(f_, start - 1);
    Outcome failure;
    primes_.walk(f_, first_, last_, [&](std::span<const Piece> pieces) {
      work::allow_sieve(pieces.back().last - start);
      budget_ +=
          static_cast<std::int64_t>(2 * (pieces.back().last - pieces.front().first) / integers_per_operation);
      if (pieces.back().last >= first_) failure = check_pieces(pieces, value);
      value += growth(f_, pieces);
      return !failure;
    });
    return failure;
  }

 private:
  // Settles items [begin, end) together if `settled` can, else by halves, and a single one by `refine`.
  template <class Settled, class Refine>
  static Outcome by_halves(std::size_t begin, std::size_t end, const Settled& settled, const Refine& refine) {
    if (begin == end || settled(begin, end)) return std::nullopt;
    if (end - begin == 1) return refine(begin);
    const std::size_t half = begin + (end - begin) / 2;
    const Outcome failure = by_halves(begin, half, settled, refine);
    return failure ? failure : by_halves(half, end, settled, refine);
  }

  bool all_hold(const Margins& margins, const Rational& from, const Rational& to, const Ball& y) {
    budget_ -= margins.cost();
    return std::ranges::all_of(margins.over(Ball(from), Ball(to), y), &LinkMargin::holds);
  }

  Rational clipped(std::uint64_t x) const { return std::clamp(Rational(x), from_, to_); }

  // `value` is f just before the pieces.
  Outcome check_pieces(std::span<const Piece> pieces, Ball value) {
    const auto begin = std::ranges::lower_bound(pieces, first_, {}, &Piece::last);
    const auto end = std::ranges::upper_bound(pieces, last_, {}, &Piece::first);
    value += growth(f_, {pieces.begin(), begin});
    pieces = {begin, end};
    std::vector<Ball> before{value};
    for (std::size_t i = 0; i + 1 < pieces.size(); ++i)
      before.push_back(before[i] + growth(f_, pieces.subspan(i, 1)));
    const std::vector<Ball> deviation = deviations(f_, pieces, before);
    const auto settled = [&](std::size_t i, std::size_t j) {
      Ball all = deviation[i];
      for (std::size_t k = i + 1; k < j; ++k) all = hull(all, deviation[k]);
      return all_hold(in_deviation_, clipped(pieces[i].first), clipped(pieces[j - 1].last + 1), all);
    };
    return by_halves(0, pieces.size(), settled, [&](std::size_t i) { return refine(pieces[i], before[i]); });
  }

  Outcome refine(const Piece& piece, const Ball& before) {
    if (budget_ < 0) return WalkFailure{Kind::too_long, clipped(piece.first), clipped(piece.last + 1)};
    constexpr std::uint64_t bookkeeping = 500;
    const auto start = static_cast<std::uint64_t>(16 * std::sqrt(static_cast<double>(piece.last)));
    budget_ -= static_cast<std::int64_t>(bookkeeping + (start + piece.length()) / integers_per_operation);
    work::spend_on_sieve(start + piece.length());
    if (piece.length() > longest_listed) return check_pieces(*primes_.parts(piece), before);
    const std::vector<Gap> gaps = gaps_of(piece, before);
    const auto settled = [&](std::size_t i, std::size_t j) {
      // f increases, so its values on the first and last gap enclose the others.
      return j - i > 1 && all_hold(in_value_, gaps[i].from, gaps[j - 1].to,
                                   hull(gaps[i].level.value, gaps[j - 1].level.value));
    };
    return by_halves(0, gaps.size(), settled, [&](std::size_t i) { return check_gap(gaps[i]); });
  }

  // The part of the range in [piece.first, piece.last + 1), cut at the jumps.
  std::vector<Gap> gaps_of(const Piece& piece, Ball value) const {
    const std::uint64_t last = std::min(piece.last, last_);
    std::uint64_t n = std::max(piece.first, first_);
    std::vector<Gap> gaps;
    for (const Jump& jump : jumps_of(f_, piece.first, last)) {
      if (jump.at > n) {
        gaps.push_back({clipped(n), jump.at, true, {f_, n, value}});
        n = jump.at;
      }
      value += f_ == PrimeFunction::pi ? Ball(1) : log(Ball(jump.prime));
    }
    gaps.push_back({clipped(n), clipped(last + 1), last < last_, {f_, n, value}});
    return gaps;
  }

  Outcome check_gap(const Gap& gap) {
    if (budget_ < 0) return WalkFailure{Kind::too_long, gap.from, gap.to};
    budget_ -= in_value_.cost();
    const std::vector<LinkMargin> margins = in_value_.over(Ball(gap.from), Ball(gap.to), gap.level.value);
    bool settled = true;
    for (std::size_t i = 0; i < links_.size(); ++i) {
      if (margins[i].holds) continue;
      const bool rising = gap.from == gap.to || certainly_ge(margins[i].slope, 0);
      if (!rising && !certainly_le(margins[i].slope, 0)) {
        settled = false;
        continue;
      }
      const Truth truth = at_worst_end(links_[i], gap, rising, margins[i].slope);
      const Rational& end = rising ? gap.from : gap.to;
      if (truth == Truth::holds) continue;
      if (truth == Truth::unknown)
        return WalkFailure{margins[i].defined ? Kind::too_close : Kind::no_value, end, end};
      if (rising || !gap.open) return WalkFailure{Kind::fails, end, end};
      // It fails in the limit from the left, and halving finds a point.
      settled = false;
    }
    return settled ? std::nullopt : halve(gap, std::ranges::all_of(margins, &LinkMargin::defined));
  }

  // A monotone margin is least at an end. If it falls strictly toward an open one, its limit may be 0.
  Truth at_worst_end(Link link, const Gap& gap, bool rising, const Ball& slope) {
    if (!rising && gap.open && certainly_lt(slope, 0)) link.strict = false;
    // from_ and to_ may lie just outside the range, whose own ends are then the worst.
    Expr x = Expr::number(rising ? gap.from : gap.to);
    if (rising && gap.from == from_) x = range_.from.expr();
    if (!rising && !gap.open && gap.to == to_) x = range_.to.expr();
    const Comparison comparison = compare_at(primes_, link, x, gap.level);
    budget_ -= in_value_.cost() * (comparison.laborious ? laborious_factor : 1);
    if (comparison.laborious && !gap.level.value.is_exact()) {
      budget_ -= static_cast<std::int64_t>(gap.level.n / (2 * integers_per_operation));
    }
    return comparison.truth;
  }

  Outcome halve(const Gap& gap, bool defined) {
    if (certainly_lt(Ball(gap.to - gap.from) * pow(Ball(2), finest_interval), Ball(gap.from))) {
      return WalkFailure{defined ? Kind::too_close : Kind::no_value, gap.from, gap.to};
    }
    // Ties and corners tend to be at integers, so those are the first cuts.
    Rational cut = (gap.from + gap.to) / 2;
    if (cut.floor() > gap.from) cut = cut.floor();
    budget_ -= in_value_.cost();
    for (const Link& link : links_) {
      if (compare_roughly(link, Expr::number(cut), gap.level).truth == Truth::fails) {
        return WalkFailure{Kind::fails, cut, cut};
      }
    }
    const Outcome failure = check_gap({gap.from, cut, false, gap.level});
    return failure ? failure : check_gap({cut, gap.to, gap.open, gap.level});
  }

  PrimeSieve& primes_;
  const std::vector<Link>& links_;
  const Range& range_;
  std::optional<PrimeFunction> function_;
  PrimeFunction f_ = PrimeFunction::pi;
  // Fractions that enclose the range, and their integer parts.
  Rational to_;
  Rational from_;
  std::uint64_t first_;
  std::uint64_t last_;
  Margins in_value_;
  Margins in_deviation_;
  std::int64_t budget_ = basic_budget;
};

}  // namespace

std::optional<WalkFailure> first_walk_failure(PrimeSieve& primes, const Statement& statement,
                                              const Range& range) {
  const Precision precision(default_precision);
  return primes.remembered(statement.text() + " on " + range.text(),
                           [&] { return Check(primes, statement, range).run(); });
}

std::string describe(const WalkFailure& failure) {
  const std::string place = "x = " + Decimal::round_up(Ball(failure.from).middle(), 20).text();
  switch (failure.kind) {
    case Kind::fails: return "the statement fails at " + place;
    case Kind::no_value: return "the statement is not shown to be defined near " + place;
    case Kind::too_close: return "the two sides are too close to tell apart near " + place;
    default: return "the two sides stay close for so long that the budget of work ends near " + place;
  }
}

}  // namespace pntcert
