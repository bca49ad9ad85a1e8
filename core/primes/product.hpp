// Products of many primes in hardware floats, which is how the walk adds up logarithms at the speed of the
// sieve. docs/rules/values.md proves the rounding bound. Factor i always goes to lane i mod 16, so the bits
// of the result depend neither on the vector width nor on how the factors are handed over.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/numbers/ball.hpp"

namespace pntcert {

// About mantissa * 2^exponent: the logarithm of that is off by at most factors * 2^-51.
struct Product {
  std::uint64_t factors = 0;
  std::uint64_t mantissa = 1;
  std::int64_t exponent = 0;

  // Holds the true product.
  Ball ball() const;
  bool operator==(const Product& other) const = default;
};

// Of factors below 2^53.
Product product_of(std::span<const std::uint64_t> factors);

// The numbers of doubles that this processor can multiply at once, from 1 up.
const std::vector<int>& vector_widths();

// Multiplies integers of one octave, [2^octave, 2^(octave + 1)). The same pass finds the widest step between
// them.
class OctaveProduct {
 public:
  static constexpr std::size_t lane_count = 16;
  using Lanes = std::array<double, lane_count>;

  explicit OctaveProduct(int octave, int vector_width = vector_widths().back());

  void multiply(std::span<const std::uint64_t> factors);
  std::uint64_t count() const { return count_; }
  // Between neighbouring factors, if they increase and span less than 2^32.
  std::uint64_t widest_step() const { return widest_step_; }
  Product result();

 private:
  void multiply_singly(std::span<const std::uint64_t> factors);
  void rescale();

  Lanes lanes_{};
  int octave_;
  int vector_width_;
  std::uint64_t count_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t widest_step_ = 0;
  std::uint64_t rescaled_at_ = 0;
  std::int64_t exponent_ = 0;
};

}  // namespace pntcert
