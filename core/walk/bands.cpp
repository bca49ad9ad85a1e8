#include "core/walk/bands.hpp"

#include <algorithm>
#include <utility>

#include "core/primes/jumps.hpp"
#include "core/walk/whole_parts.hpp"

namespace pntcert {
namespace {

// With N(t) primes of the piece up to t, the record bounds D(t) = lambda N(t) - (t - first).
Ball lambda_of(const Piece& piece) { return Ball(piece.weight) / Piece::one; }
Ball swing_of(const Piece& piece) { return hull(piece.low, piece.high) / Piece::one; }

Band stair(std::uint64_t first, std::uint64_t last, const Ball& value, Level start,
           std::uint64_t widest_gap) {
  return {.first = first,
          .last = last,
          .range = value,
          .slope = 0,
          .left = value,
          .start = std::move(start),
          .widest_gap = widest_gap};
}

class SumBands : public BandShape {
 public:
  explicit SumBands(PrimeFunction f) : f_(std::move(f)), sum_(f_->sum()) {}

  PrimeFunction summed() const override { return f_; }
  std::uint64_t first_integer(PrimeSieve& /*primes*/, std::uint64_t least) const override {
    return std::max(least, sum_.support().least());
  }
  std::optional<Band> lowest_stair() const override {
    const std::uint64_t last = sum_.support().least() - 1;
    return stair(0, last, sum_.empty_value(), {.n = last, .value = sum_.empty_value()}, 0);
  }

  std::optional<Band> band_of(const Piece& piece, const Ball& before, const Ball& after) const override {
    const bool is_monotone = sum_.trend() != Trend::unknown;
    Band band{.first = piece.first,
              .last = piece.last,
              .range = is_monotone ? hull(before, after) : Ball::unknown(),
              .slope = 0,
              .left = before,
              .start = {.n = piece.first - 1, .value = before},
              .widest_gap = piece.widest_gap,
              .piece = piece};
    if (is_monotone && piece.primes.factors == 0) {
      band.left = band.range;
      return band;
    }
    const Ball t = hull(piece.first, piece.last);
    // The step of a product depends on its value, so that needs a first, crude enclosure.
    if (!is_monotone)
      band.range =
          sum_.after_sum(before, hull(0, piece.primes.factors + piece.powers.factors) * sum_.weight(t));
    const Ball step = sum_.step(band.range, t);
    if (piece.primes.factors > 0) {
      const Ball typical = step.middle();
      band.slope = typical / lambda_of(piece);
      band.left += band.slope * swing_of(piece) + hull(0, piece.primes.factors) * (step - typical);
    }
    if (sum_.support().higher_powers) band.left += hull(0, piece.powers.factors * step / 2);
    // A sweep takes the step at `first` from this range too.
    if (!is_monotone) band.range = hull(before, band.left + band.slope * hull(0, piece.length()));
    return band;
  }

  std::vector<Band> stairs_of(const Band& band) const override {
    std::vector<Band> stairs;
    Level level{.n = band.first, .value = band.start.value};
    const auto add_up_to = [&](std::uint64_t last) {
      stairs.push_back(stair(level.n, last, level.value, level, band.widest_gap));
    };
    for (const Jump& jump : jumps_of(f_, band.first, band.last)) {
      if (jump.at > level.n) add_up_to(jump.at - 1);
      level = {.n = jump.at, .value = sum_.after_jump(level.value, jump)};
    }
    add_up_to(band.last);
    return stairs;
  }

 private:
  PrimeFunction f_;
  const JumpSum& sum_;
};

// The n-th prime p, if it lies in the piece, is first + lambda (n - pi(first - 1)) - D(p).
class InverseBands : public BandShape {
 public:
  PrimeFunction summed() const override { return PrimeFunction::pi; }
  std::uint64_t first_integer(PrimeSieve& primes, std::uint64_t least) const override {
    return primes.nth_prime(std::max<std::uint64_t>(least, 1));
  }
  std::optional<Band> lowest_stair() const override { return std::nullopt; }

  std::optional<Band> band_of(const Piece& piece, const Ball& before, const Ball& /*after*/) const override {
    if (piece.primes.factors == 0) return std::nullopt;
    const std::uint64_t count = before.exact_integer().value().to_uint64().value();
    return Band{.first = count + 1,
                .last = count + piece.primes.factors,
                .range = hull(piece.first, piece.last),
                .slope = lambda_of(piece),
                .left = piece.first + lambda_of(piece) - swing_of(piece),
                .start = {.n = piece.first - 1, .value = before},
                .widest_gap = piece.widest_gap,
                .piece = piece};
  }

  std::vector<Band> stairs_of(const Band& band) const override {
    std::vector<Band> stairs;
    std::uint64_t n = band.first;
    for (const Jump& jump : jumps_of(summed(), band.piece.value().first, band.piece.value().last)) {
      stairs.push_back(stair(n, n, jump.at, {.n = jump.at - 1, .value = n - 1}, band.widest_gap));
      ++n;
    }
    return stairs;
  }
};

}  // namespace

std::unique_ptr<const BandShape> BandShape::of(const PrimeFunction& f) {
  if (f->is_inverse()) return std::make_unique<InverseBands>();
  return std::make_unique<SumBands>(f);
}

}  // namespace pntcert
