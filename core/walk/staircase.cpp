#include "core/walk/staircase.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/base/work.hpp"
#include "core/walk/sums.hpp"

namespace pntcert {
namespace {

// A piece this short is cut into its stairs.
constexpr std::uint64_t longest_listed = 4096;
constexpr std::uint64_t integers_per_operation = 2048;
constexpr std::size_t bands_kept_behind = 512;

std::uint64_t root_of(std::uint64_t n) {
  return static_cast<std::uint64_t>(std::sqrt(static_cast<double>(n)));
}

// psi - theta needs no sieve, so its pieces are only their two ends.
Pieces bare_pieces(std::uint64_t first, std::uint64_t last, std::uint64_t length) {
  Pieces pieces;
  for (std::uint64_t n = first; n <= last; n += length) pieces.push_back({n, std::min(last, n + length - 1)});
  return pieces;
}

bool is_too_long(PrimeFunction f, std::uint64_t least, std::uint64_t most) {
  const std::uint64_t t = std::max<std::uint64_t>(least, 64);
  if (most > limits::largest_sieve || most - least > t) return true;
  return jumps_at_primes(f) && most - least > 256 * SieveTask::at(t, t).piece_length();
}

}  // namespace

Staircase::Staircase(PrimeValues& values, PrimeFunction f, const WholeParts& span, bool reports_progress)
    : values_(values), f_(f), span_(span), reports_progress_(reports_progress) {}

// With N(t) primes of the piece up to t, the record bounds D(t) = w N(t) - (t - first).
template <class Bands>
void Staircase::append(Bands& bands, const Piece& piece, Ball& sum) {
  const Ball before = std::exchange(sum, after_sum(summed(), sum, sum_over(summed(), piece)));
  const Ball w = Ball(piece.weight) / Piece::one;
  const Ball swing = hull(piece.low, piece.high) / Piece::one;
  if (is_inverse()) {
    if (piece.primes.factors == 0) return;
    const std::uint64_t count = exact_integer(before).value().to_uint64().value();
    bands.push_back({count + 1, count + piece.primes.factors, piece.first, piece.last, w,
                     piece.first + w - swing, piece.widest_gap, piece});
  } else if (!jumps_at_primes(f_)) {
    bands.push_back({piece.first, piece.last, before, sum, 0, hull(before, sum), 0, piece});
  } else {
    const Ball t = hull(piece.first, piece.last);
    const Ball jump = f_ == PrimeFunction::product ? -hull(before, sum) / t : weight(f_, t);
    const Ball typical = jump.middle();
    Ball left = before + typical * swing / w + hull(0, piece.primes.factors) * (jump - typical);
    if (jumps_at_higher_powers(f_)) left += hull(0, piece.powers.factors * jump / 2);
    bands.push_back({piece.first, piece.last, before, sum, typical / w, left, piece.widest_gap, piece});
  }
}

void Staircase::start_at(std::uint64_t least) {
  least = std::max<std::uint64_t>(least, is_inverse() ? 1 : 2);
  start_ = next_ = is_inverse() ? values_.sieve().nth_prime(least) : least;
  reader_.reset();
  bands_.clear();
  sum_.reset();
  sharpened_at_ = 0;
}

bool Staircase::extend_to(std::uint64_t most) {
  while (bands_.empty() || bands_.back().last < most) {
    const Piece bare{next_, next_ + next_ / 64 + 64};
    std::span<const Piece> pieces(&bare, jumps_at_primes(f_) ? 0 : 1);
    if (reader_) pieces = reader_->next();
    if (pieces.empty()) {
      const std::uint64_t end = std::max(most, span_.most);
      SieveNeed need = SieveNeed::of(f_, is_inverse() ? 1 : start_, end);
      if (is_inverse()) need.first = start_;
      need.last = std::max(need.last, next_);
      if (!values_.sieve().within_limit(need.f, need.first, need.last)) return false;
      reader_.reset();
      reader_ = std::make_unique<PieceReader>(values_.sieve(), next_, need.last, reports_progress_);
      continue;
    }
    if (!sum_) {
      next_ = pieces.front().first;
      sum_ = values_.rough(summed(), next_ - 1);
      if (summed() != PrimeFunction::pi && jumps_at_primes(f_))
        passed_ = std::max(passed_, std::min(next_, values_.sieve().sieve_limit()));
      if (next_ == 2 && !is_inverse()) bands_.push_back({0, 1, *sum_, *sum_, 0, *sum_, 0});
    }
    for (const Piece& piece : pieces) {
      if (piece.first != next_) continue;
      append(bands_, piece, *sum_);
      next_ = piece.last + 1;
      passed_ += jumps_at_primes(f_) ? piece.length() : 64 * root_of(piece.last);
    }
  }
  return true;
}

void Staircase::split(Band& band) {
  const Piece& piece = band.piece.value();
  const bool sieves = jumps_at_primes(f_);
  const std::uint64_t root = root_of(piece.last);
  const std::uint64_t cost = sieves ? 16 * root + piece.length() : 256 * (piece.length() / root);
  constexpr std::uint64_t bookkeeping = 500;
  effort_ += static_cast<std::int64_t>(bookkeeping + cost / integers_per_operation);
  work::spend_on_sieve(cost);
  Ball sum = is_inverse() ? Ball(band.first - 1) : band.before;
  if (piece.length() > longest_listed * (sieves ? 1 : root)) {
    const Pieces parts = sieves ? *values_.sieve().parts(piece)
                                : bare_pieces(piece.first, piece.last, (piece.length() + 63) / 64);
    for (const Piece& part : parts) append(band.parts, part, sum);
    return;
  }
  const auto add_stair = [&](std::uint64_t first, std::uint64_t last, const Ball& level) {
    band.parts.push_back({first, last, level, level, 0, level, band.widest_gap});
  };
  std::uint64_t n = band.first;
  for (const Jump& jump : jumps_in(summed(), piece.first, piece.last)) {
    if (is_inverse()) {
      add_stair(n, n, jump.at);
      ++n;
      continue;
    }
    if (jump.at > n) add_stair(n, jump.at - 1, sum);
    n = jump.at;
    sum = after_jump(f_, sum, jump);
  }
  if (!is_inverse()) add_stair(n, band.last, sum);
}

template <class Bands>
void Staircase::gather(Bands& bands, std::uint64_t least, std::uint64_t most,
                       std::vector<const Band*>& found) {
  const std::uint64_t length = most - least + 1;
  auto band = std::ranges::lower_bound(bands, least, {}, &Band::last);
  // The walk seldom comes back, so what lies behind it is given up.
  for (auto behind = band - std::min<std::ptrdiff_t>(band - bands.begin(), 64); band - behind > 1; ++behind) {
    behind->parts = std::vector<Band>();
  }
  for (; band != bands.end() && band->first <= most; ++band) {
    if (!band->piece || (length > 16 && band->last - band->first < 4 * length)) {
      found.push_back(&*band);
      continue;
    }
    if (band->parts.empty()) split(*band);
    gather(band->parts, least, most, found);
  }
}

std::optional<Course> Staircase::over(std::uint64_t least, std::uint64_t most) {
  if (is_too_long(f_, least, most) || (is_inverse() && least == 0)) return std::nullopt;
  if (next_ == 0) start_at(std::min(least, span_.least));
  for (std::uint64_t earlier = least / 2;; earlier /= 2) {
    if (!extend_to(most)) return std::nullopt;
    if (bands_.front().first <= least) break;
    effort_ += static_cast<std::int64_t>(next_ / integers_per_operation);
    start_at(earlier);
  }
  while (bands_.size() > bands_kept_behind && bands_[bands_kept_behind].last < least) bands_.pop_front();

  std::vector<const Band*> found;
  gather(bands_, least, most, found);
  effort_ += std::ssize(found);
  const Band& front = *found.front();
  const Band& back = *found.back();
  const bool all_stairs =
      std::ranges::none_of(found, [](const Band* band) { return band->piece.has_value(); });
  // Every function is monotone.
  Course course{all_stairs && found.size() == 1 ? front.before : hull(front.before, back.after),
                0,
                0,
                front.first,
                back.last,
                front.widest_gap,
                all_stairs && found.size() == 1};
  if (all_stairs && found.size() > 1) course.jump = found[found.size() / 2]->first;
  for (const Band* band : found) {
    const bool known = course.widest_gap != 0 && band->widest_gap != 0;
    course.widest_gap = known ? std::max(course.widest_gap, band->widest_gap) : 0;
  }
  // Below 2, the integer part 0 stands for all negative t as well.
  if (least >= 2) course.slope = ((front.slope + back.slope) / 2).middle();
  course.offset = course.slope.is_zero() ? course.range : front.left - course.slope * front.first;
  if (course.slope.is_zero()) return course;
  for (const Band* band : found) {
    const Ball tilt = (band->slope - course.slope) * hull(0, band->last - band->first + 1);
    course.offset = hull(course.offset, band->left - course.slope * band->first + tilt);
  }
  return course;
}

bool Staircase::sharpen(std::uint64_t n) {
  if (f_.is_classical() || is_inverse() || !jumps_at_primes(f_)) return false;
  const auto band = std::ranges::lower_bound(bands_, n, {}, &Band::last);
  if (band == bands_.end() || !band->piece || band->first <= sharpened_at_) return false;
  const Ball& before = band->before;
  const Ball jump = after_jump(f_, before.middle(), {band->last, band->last}) - before.middle();
  if (certainly_lt(256 * (before.upper() - before.lower()), abs(jump))) return false;
  sharpened_at_ = band->first;
  {
    const Precision precision(f_.r() < -1 ? default_precision : 64);
    sum_ = values_.precise(f_, band->first - 1);
  }
  Pieces pieces;
  for (auto later = band; later != bands_.end(); ++later) pieces.push_back(later->piece.value());
  bands_.erase(band, bands_.end());
  for (const Piece& piece : pieces) append(bands_, piece, *sum_);
  return true;
}

}  // namespace pntcert
