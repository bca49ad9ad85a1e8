#include "core/walk/point_values.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <string>

#include "core/base/work.hpp"
#include "core/primes/charges.hpp"
#include "core/walk/needs.hpp"
#include "core/walk/sums.hpp"

namespace pntcert {
namespace {

// Up to here, the rough value of a sum does without pieces, and has these bits.
constexpr std::uint64_t quickly_summed = std::uint64_t{1} << 24;
constexpr long rough_bits = 96;

bool is_from_pieces(const PrimeFunction& f, std::uint64_t n) {
  return n > quickly_summed && !f.is_classical() && !f->is_inverse() && f->sum().support().primes;
}

std::int64_t units_of_sieving(std::uint64_t integers) {
  return static_cast<std::int64_t>(integers / work::integers_per_unit);
}

}  // namespace

Ball PointValues::at(const PrimeFunction& f, std::uint64_t n, Accuracy accuracy) {
  // The pieces give a count exactly.
  if (accuracy == Accuracy::rough || (is_from_pieces(f, n) && f->sum().whole_power() == 0))
    return rough_value(f, n);
  if (accuracy == Accuracy::precise || f.is_classical() || f->is_inverse()) return precise_value(f, n);
  if (SieveNeed::of(f, n, n).last > limits::default_sieve) return rough_value(f, n);
  // A sum to more than the usual precision takes a function value for each prime.
  constexpr std::uint64_t affordable_bit_integers = std::uint64_t{1} << 33;
  const bool is_cheap = !f->sum().support().primes ||
                        n <= affordable_bit_integers / static_cast<std::uint64_t>(working_precision());
  const Precision precision(is_cheap ? working_precision() : default_precision);
  return precise_value(f, n);
}

Ball PointValues::rough_value(const PrimeFunction& f, std::uint64_t n) {
  if (f.is_classical()) return primes_.value(f, n);
  const Precision precision(is_from_pieces(f, n) ? default_precision : rough_bits);
  if (!is_from_pieces(f, n)) return precise_value(f, n);
  SieveNeed::of(f, n, n).require_within_limit(primes_);
  Known& known = rough_[f];
  if (!known.contains(n)) known.emplace(n, from_pieces(f, n));
  return known.at(n);
}

Ball PointValues::from_pieces(const PrimeFunction& f, std::uint64_t n) {
  const JumpSum& sum = f->sum();
  Known& known = at_piece_ends_[f];
  if (known.empty()) known.emplace(quickly_summed - 1, rough_value(f, quickly_summed - 1));
  auto [reached, value] = std::pair<std::uint64_t, Ball>(*std::prev(known.upper_bound(n)));
  if (reached == n) return value;
  PieceReader reader(primes_, reached + 1, n, true, sum.support().residue);
  for (std::span<const Piece> pieces = reader.next(); !pieces.empty(); pieces = reader.next()) {
    for (const Piece& piece : pieces) {
      if (piece.first != reached + 1 || piece.last > n) continue;
      value = sum.after_sum(value, sum_over(sum, piece));
      reached = piece.last;
    }
  }
  known[reached] = value;
  constexpr long bits_of_the_rest = 64;
  return sum.after_sum(value, sum_over(sum, reached + 1, n, bits_of_the_rest));
}

Ball PointValues::precise_value(const PrimeFunction& f, std::uint64_t n) {
  if (f->is_inverse() && n == 0) return Ball::unknown();
  const JumpSum& sum = f->sum();
  const std::uint64_t last_empty = sum.support().least() - 1;
  if (!f->is_inverse() && n <= last_empty) return sum.empty_value();
  SieveNeed::of(f, n, n).require_within_limit(primes_);
  Known& known = precise_[{f, f->is_whole() ? 0 : working_precision()}];
  if (!f->is_inverse()) known.emplace(last_empty, sum.empty_value());
  if (!known.contains(n))
    known.emplace(n, f->is_inverse() ? Ball(primes_.nth_prime(n)) : from_neighbour(f, n, known));
  return known.at(n);
}

Ball PointValues::from_neighbour(const PrimeFunction& f, std::uint64_t n, const Known& known) {
  const auto above = known.upper_bound(n);
  const auto& [below, before] = *std::prev(above);
  if (f.is_classical() && n - below > nearby_integers) {
    effort_ += units_of_sieving(static_cast<std::uint64_t>(likely_work(f, n, n)));
    return primes_.precise_value(f, n);
  }
  const JumpSum& sum = f->sum();
  const bool sieves = sum.support().primes;
  const std::uint64_t height = SieveNeed::of(f, n, n).last;
  // sum_over charges for the primes that it sieves, but not for the roots of higher powers.
  SieveCharge{
      .item = name_of(f) + " " + std::to_string(n), .cost = sieves ? 0 : 2 * height, .allowance = height}
      .pay();
  const long bits = working_precision();
  const Precision precision(precision_for(sum, bits));
  // Going back loses digits, unless the way is short.
  const bool goes_back = above != known.end() && above->first - n < std::min(n - below, n / 16);
  effort_ += units_of_sieving(std::min(height, goes_back ? above->first - n : n - below));
  if (goes_back) return sum.after_sum(above->second, -sum_over(sum, n + 1, above->first, bits));
  return sum.after_sum(before, sum_over(sum, below + 1, n, bits));
}

}  // namespace pntcert
