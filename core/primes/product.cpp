#include "core/primes/product.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

namespace pntcert {
namespace {

static_assert(std::numeric_limits<double>::is_iec559);
#ifdef __FAST_MATH__
#error "the rounding bound needs IEEE arithmetic"
#endif

using Factors = std::span<const std::uint64_t>;
using Lanes = OctaveProduct::Lanes;
constexpr std::size_t lane_count = OctaveProduct::lane_count;

// With its leading bit moved to place 52, and this added, p has the bits of the double p / 2^octave in
// [1, 2). That is exact below 2^53, and cut off to 53 bits above.
constexpr std::uint64_t exponent_bits = std::uint64_t{1022} << 52;
constexpr int leading_place = 52;

// A lane gains less than one bit from each factor, and takes at most 2 * 4096 / 16 between rescalings.
constexpr std::size_t rescale_every = 4096;

template <std::size_t width>
struct Vectors;

template <>
struct Vectors<2> {
  using Doubles = double __attribute__((vector_size(16)));
  using Words = std::uint64_t __attribute__((vector_size(16)));
  using Halves = std::uint32_t __attribute__((vector_size(16)));
};

template <>
struct Vectors<4> {
  using Doubles = double __attribute__((vector_size(32)));
  using Words = std::uint64_t __attribute__((vector_size(32)));
  using Halves = std::uint32_t __attribute__((vector_size(32)));
};

// Multiplies the lanes by `count` factors, in whole rows, and returns the widest step up to one of them from
// the factor before it, which must exist. A step fills only the lower half of a word, and halves are quicker
// to compare.
template <std::size_t width, bool is_cut>
[[gnu::always_inline]] inline std::uint32_t multiply_rows(Lanes& lanes, const std::uint64_t* factors,
                                                          std::size_t count, int octave) {
  using Words = typename Vectors<width>::Words;
  using Halves = typename Vectors<width>::Halves;
  using Doubles = typename Vectors<width>::Doubles;
  // std::array would drop the vector attribute.
  Doubles vectors[lane_count / width];  // NOLINT(*-avoid-c-arrays)
  std::memcpy(&vectors, lanes.data(), sizeof vectors);
  Halves widest{};
  for (const std::uint64_t* row = factors; row != factors + count; row += lane_count) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lane_count / width; ++i) {
      Words words;
      Words before;
      std::memcpy(&words, row + i * width, sizeof words);
      std::memcpy(&before, row + i * width - 1, sizeof before);
      const auto steps = reinterpret_cast<Halves>(words - before);
      widest = widest > steps ? widest : steps;
      words = is_cut ? words >> (octave - leading_place) : words << (leading_place - octave);
      vectors[i] *= reinterpret_cast<Doubles>(words + exponent_bits);
    }
  }
  std::memcpy(lanes.data(), &vectors, sizeof vectors);
  std::uint32_t result = 0;
  for (std::size_t half = 0; half < 2 * width; ++half) result = std::max<std::uint32_t>(result, widest[half]);
  return result;
}

#ifdef __x86_64__
[[gnu::target("avx2")]] std::uint32_t multiply_rows_avx2(Lanes& lanes, Factors rows, int octave) {
  return octave > leading_place ? multiply_rows<4, true>(lanes, rows.data(), rows.size(), octave)
                                : multiply_rows<4, false>(lanes, rows.data(), rows.size(), octave);
}
#endif

std::uint32_t multiply_rows([[maybe_unused]] int width, Lanes& lanes, Factors rows, int octave) {
#ifdef __x86_64__
  if (width == 4) return multiply_rows_avx2(lanes, rows, octave);
#endif
  return octave > leading_place ? multiply_rows<2, true>(lanes, rows.data(), rows.size(), octave)
                                : multiply_rows<2, false>(lanes, rows.data(), rows.size(), octave);
}

// Brings `value` to [1, 2) without rounding.
void move_exponent(double& value, std::int64_t& exponent) {
  int moved = 0;
  value = 2 * std::frexp(value, &moved);
  exponent += moved - 1;
}

Product to_product(std::uint64_t factors, double value, std::int64_t exponent) {
  move_exponent(value, exponent);
  return {factors, static_cast<std::uint64_t>(std::ldexp(value, 52)), exponent - 52};
}

}  // namespace

Ball Product::ball() const {
  // exp(t) lies within 1 +- 2|t| for |t| <= 1, which holds for up to 2^51 factors.
  Ball rounding = 1;
  mag_set_ui_2exp_si(arb_radref(rounding.raw()), factors, -50);
  Ball result = mantissa * rounding;
  arb_mul_2exp_si(result.raw(), result.raw(), exponent);
  return result;
}

Product product_of(Factors factors) {
  double value = 1;
  std::int64_t exponent = 0;
  for (const std::uint64_t factor : factors) {
    value *= static_cast<double>(factor);
    move_exponent(value, exponent);
  }
  return to_product(factors.size(), value, exponent);
}

const std::vector<int>& vector_widths() {
  static const std::vector<int> widths = [] {
    std::vector<int> found{1, 2};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) found.push_back(4);
#endif
    return found;
  }();
  return widths;
}

OctaveProduct::OctaveProduct(int octave, int vector_width) : octave_(octave), vector_width_(vector_width) {
  lanes_.fill(1);
}

void OctaveProduct::multiply(Factors factors) {
  while (!factors.empty()) {
    const Factors batch = factors.first(std::min(factors.size(), rescale_every));
    // The head is never empty, so that the rows have a factor before them.
    const std::size_t head = vector_width_ == 1
                                 ? batch.size()
                                 : std::min<std::size_t>(batch.size(), lane_count - count_ % lane_count);
    const Factors rows = batch.subspan(head, (batch.size() - head) / lane_count * lane_count);
    multiply_singly(batch.first(head));
    if (!rows.empty()) {
      widest_step_ =
          std::max<std::uint64_t>(widest_step_, multiply_rows(vector_width_, lanes_, rows, octave_));
      count_ += rows.size();
      last_ = rows.back();
    }
    multiply_singly(batch.subspan(head + rows.size()));
    if (count_ - rescaled_at_ >= rescale_every) rescale();
    factors = factors.subspan(batch.size());
  }
}

void OctaveProduct::multiply_singly(Factors factors) {
  std::uint64_t count = count_;
  std::uint64_t widest = widest_step_;
  std::uint64_t last = count == 0 ? factors.front() : last_;
  for (const std::uint64_t factor : factors) {
    const std::uint64_t moved = (factor << (63 - octave_)) >> (63 - leading_place);
    lanes_[count++ % lane_count] *= std::bit_cast<double>(moved + exponent_bits);
    widest = std::max(widest, factor - std::exchange(last, factor));
  }
  count_ = count;
  widest_step_ = widest;
  last_ = last;
}

void OctaveProduct::rescale() {
  for (double& lane : lanes_) move_exponent(lane, exponent_);
  rescaled_at_ = count_;
}

Product OctaveProduct::result() {
  rescale();
  double value = 1;
  for (const double lane : lanes_) value *= lane;
  return to_product(count_, value, exponent_ + octave_ * static_cast<std::int64_t>(count_));
}

}  // namespace pntcert
