#include "core/primes/product.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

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
constexpr int spare_bits = 11;

// A lane gains less than one bit from each factor, and takes at most 2 * 4096 / 16 between rescalings.
constexpr std::size_t rescale_every = 4096;

template <class Doubles, class Words>
[[gnu::always_inline]] inline void multiply_rows(Lanes& lanes, Factors rows, int shift) {
  constexpr std::size_t width = sizeof(Doubles) / sizeof(double);
  // std::array would drop the vector attribute.
  Doubles vectors[lane_count / width];  // NOLINT(*-avoid-c-arrays)
  std::memcpy(&vectors, lanes.data(), sizeof vectors);
  for (std::size_t row = 0; row < rows.size(); row += lane_count) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lane_count / width; ++i) {
      Words words;
      std::memcpy(&words, &rows[row + i * width], sizeof words);
      words = ((words << shift) >> spare_bits) + exponent_bits;
      Doubles factors;
      std::memcpy(&factors, &words, sizeof factors);
      vectors[i] *= factors;
    }
  }
  std::memcpy(lanes.data(), &vectors, sizeof vectors);
}

// Each difference fills the lower half of a word, so the halves can be compared apart, which is quicker.
template <class Words, class Halves>
[[gnu::always_inline]] inline std::uint64_t widest_step_in(Factors list) {
  constexpr std::size_t width = sizeof(Words) / sizeof(std::uint64_t);
  const std::size_t size = list.size();
  Halves widest{};
  std::size_t i = 1;
#pragma GCC unroll 4
  for (; i + width <= size; i += width) {
    Words lower;
    Words upper;
    std::memcpy(&lower, &list[i - 1], sizeof lower);
    std::memcpy(&upper, &list[i], sizeof upper);
    upper -= lower;
    Halves steps;
    std::memcpy(&steps, &upper, sizeof steps);
    widest = widest > steps ? widest : steps;
  }
  std::uint64_t result = 0;
  for (std::size_t half = 0; half < 2 * width; ++half) result = std::max<std::uint64_t>(result, widest[half]);
  for (; i < size; ++i) result = std::max(result, list[i] - list[i - 1]);
  return result;
}

using Halves4 = std::uint32_t __attribute__((vector_size(16)));
using Doubles2 = double __attribute__((vector_size(16)));
using Words2 = std::uint64_t __attribute__((vector_size(16)));

#ifdef __x86_64__
using Doubles4 = double __attribute__((vector_size(32)));
using Words4 = std::uint64_t __attribute__((vector_size(32)));
using Halves8 = std::uint32_t __attribute__((vector_size(32)));

[[gnu::target("avx2")]] std::uint64_t widest_step_avx2(Factors list) {
  return widest_step_in<Words4, Halves8>(list);
}

[[gnu::target("avx2")]] void multiply_rows_avx2(Lanes& lanes, Factors rows, int shift) {
  multiply_rows<Doubles4, Words4>(lanes, rows, shift);
}
#endif

void multiply_rows(int width, Lanes& lanes, Factors rows, int shift) {
#ifdef __x86_64__
  if (width == 4) {
    multiply_rows_avx2(lanes, rows, shift);
    return;
  }
#endif
  if (width == 1) {
    multiply_rows<double, std::uint64_t>(lanes, rows, shift);
  } else {
    multiply_rows<Doubles2, Words2>(lanes, rows, shift);
  }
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

std::uint64_t widest_step(Factors list, [[maybe_unused]] int vector_width) {
#ifdef __x86_64__
  if (vector_width == 4) return widest_step_avx2(list);
#endif
  return widest_step_in<Words2, Halves4>(list);
}

OctaveProduct::OctaveProduct(int octave, int vector_width) : octave_(octave), vector_width_(vector_width) {
  lanes_.fill(1);
}

void OctaveProduct::multiply(Factors factors) {
  while (!factors.empty()) {
    const Factors batch = factors.first(std::min(factors.size(), rescale_every));
    const std::size_t head = std::min<std::size_t>(batch.size(), (0 - count_) % lane_count);
    const std::size_t rows = (batch.size() - head) / lane_count * lane_count;
    multiply_singly(batch.first(head));
    multiply_rows(vector_width_, lanes_, batch.subspan(head, rows), 63 - octave_);
    count_ += rows;
    multiply_singly(batch.subspan(head + rows));
    if (count_ - rescaled_at_ >= rescale_every) rescale();
    factors = factors.subspan(batch.size());
  }
}

void OctaveProduct::multiply_singly(Factors factors) {
  std::size_t lane = count_ % lane_count;
  for (const std::uint64_t factor : factors) {
    lanes_[lane++] *= std::bit_cast<double>(((factor << (63 - octave_)) >> spare_bits) + exponent_bits);
  }
  count_ += factors.size();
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
