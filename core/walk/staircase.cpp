#include "core/walk/staircase.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/work.hpp"
#include "core/walk/sums.hpp"

namespace pntcert {
namespace {

// Of a sieve, in the time of one operation on balls.
constexpr std::uint64_t integers_per_operation = 2048;
constexpr std::size_t bands_kept_behind = 512;
// An interval of at most this many arguments gets stairs. A longer one takes a band whole unless that is 4
// times as long.
constexpr std::uint64_t longest_on_stairs = 16;
constexpr std::uint64_t coarsest_band = 4;

}  // namespace

Staircase::Staircase(PointValues& values, const PrimeFunction& f, const WholeParts& span,
                     bool reports_progress)
    : values_(values),
      f_(f),
      span_(span),
      source_(PieceSource::of(values.sieve(), f->sum().support(), reports_progress)),
      shape_(BandShape::of(f)) {}

template <class Bands>
void Staircase::append(Bands& bands, const Piece& piece, Ball& sum) const {
  const Ball before = std::exchange(sum, f_->sum().after_sum(sum, sum_over(f_->sum(), piece)));
  if (std::optional<Band> band = shape_->band_of(piece, before, sum)) bands.push_back(std::move(*band));
}

void Staircase::start_at(std::uint64_t least) {
  first_argument_ = std::max<std::uint64_t>(least, 2);
  start_ = next_ = shape_->first_integer(values_.sieve(), least);
  source_->restart();
  bands_.clear();
  sum_.reset();
  sharpened_at_ = 0;
}

bool Staircase::extend_to(std::uint64_t most) {
  while (bands_.empty() || bands_.back().last < most) {
    SieveNeed need = SieveNeed::of(f_, first_argument_, std::max({most, span_.most, first_argument_}));
    need.first = std::min(need.first, start_);
    if (f_->sum().support().primes) need.last = std::max(need.last, next_);
    const std::span<const Piece> pieces = source_->from(next_, need);
    if (pieces.empty()) return false;
    if (!sum_) {
      next_ = pieces.front().first;
      sum_ = values_.at(shape_->summed(), next_ - 1, Accuracy::rough);
      // The integers before the start count as passed, unless the value there was cheap.
      if (shape_->summed() != PrimeFunction::pi && f_->sum().support().primes)
        passed_ = std::max(passed_, std::min(next_, values_.sieve().sieve_limit()));
      std::optional<Band> lowest = shape_->lowest_stair();
      if (lowest && lowest->last + 1 == next_) bands_.push_back(std::move(*lowest));
    }
    for (const Piece& piece : pieces) {
      if (piece.first != next_) continue;
      append(bands_, piece, *sum_);
      next_ = piece.last + 1;
      passed_ += source_->work_of(piece);
    }
  }
  return true;
}

void Staircase::split(Band& band) {
  const std::uint64_t integers = source_->work_of_parts(band.piece.value());
  constexpr std::uint64_t operations_for_the_bands = 500;
  effort_ += static_cast<std::int64_t>(operations_for_the_bands + integers / integers_per_operation);
  work::spend_on_sieve(integers);
  const Pieces parts = source_->parts_of(band.piece.value());
  if (parts.empty()) band.parts = shape_->stairs_of(band);
  Ball sum = band.start.value;
  for (const Piece& part : parts) append(band.parts, part, sum);
}

template <class Bands>
void Staircase::gather(Bands& bands, std::uint64_t least, std::uint64_t most,
                       std::vector<const Band*>& found) {
  const std::uint64_t length = most - least + 1;
  auto band = std::ranges::lower_bound(bands, least, {}, &Band::last);
  // The walk seldom comes back, so the parts of the bands just behind it are given up, but for the last.
  constexpr std::ptrdiff_t cleared = 64;
  for (auto behind = band - std::min(band - bands.begin(), cleared); band - behind > 1; ++behind)
    behind->parts = std::vector<Band>();
  for (; band != bands.end() && band->first <= most; ++band) {
    if (!band->piece || (length > longest_on_stairs && band->last - band->first < coarsest_band * length)) {
      found.push_back(&*band);
      continue;
    }
    if (band->parts.empty()) split(*band);
    gather(band->parts, least, most, found);
  }
}

Course Staircase::joined(const std::vector<const Band*>& bands, bool may_slope) const {
  const Band& front = *bands.front();
  const Band& back = *bands.back();
  const bool all_stairs =
      std::ranges::none_of(bands, [](const Band* band) { return band->piece.has_value(); });
  Course course{.range = bands.size() == 1 ? front.range : hull(front.range, back.range),
                .slope = may_slope ? ((front.slope + back.slope) / 2).middle() : 0,
                .offset = 0,
                .first = front.first,
                .last = back.last,
                .widest_gap = front.widest_gap,
                .start = front.start,
                .is_constant = all_stairs && bands.size() == 1};
  if (all_stairs && bands.size() > 1) course.jump = bands[bands.size() / 2]->first;
  const bool is_monotone = f_->trend() != Trend::unknown;
  for (const Band* band : bands) {
    if (!is_monotone) course.range = hull(course.range, band->range);
    const bool known = course.widest_gap != 0 && band->widest_gap != 0;
    course.widest_gap = known ? std::max(course.widest_gap, band->widest_gap) : 0;
  }
  course.offset = course.slope.is_zero() ? course.range : front.left - course.slope * front.first;
  if (course.slope.is_zero()) return course;
  for (const Band* band : bands) {
    const Ball tilt = (band->slope - course.slope) * hull(0, band->last - band->first + 1);
    course.offset = hull(course.offset, band->left - course.slope * band->first + tilt);
  }
  return course;
}

std::optional<Course> Staircase::over(std::uint64_t least, std::uint64_t most) {
  constexpr std::uint64_t always_taken = 64;
  if (most > limits::largest_sieve || most - least > source_->longest_span(std::max(least, always_taken)) ||
      (f_->is_inverse() && least == 0))
    return std::nullopt;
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
  // The integer part 0 stands for all negative t as well, where no line would hold.
  return joined(found, least > 0);
}

bool Staircase::sharpen(std::uint64_t n) {
  const auto band = std::ranges::lower_bound(bands_, n, {}, &Band::last);
  if (band == bands_.end() || !band->piece || band->first <= sharpened_at_) return false;
  const Ball before = band->start.value;
  if (before.is_exact()) return false;
  const Ball step = abs(f_->sum().step(before.middle(), band->last));
  constexpr int least_steps_per_error = 256;
  if (certainly_lt(least_steps_per_error * (before.upper() - before.lower()), step)) return false;
  sharpened_at_ = band->first;
  {
    // One word resolves a step of 2^-48 of the sum, and is much cheaper than two.
    const bool is_coarse = certainly_lt(abs(before), step * (std::uint64_t{1} << 48));
    const Precision precision(is_coarse ? 64 : default_precision);
    sum_ = values_.at(f_, band->first - 1, Accuracy::precise);
  }
  Pieces pieces;
  for (auto later = band; later != bands_.end(); ++later) pieces.push_back(later->piece.value());
  bands_.erase(band, bands_.end());
  for (const Piece& piece : pieces) append(bands_, piece, *sum_);
  return true;
}

}  // namespace pntcert
