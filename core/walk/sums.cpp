#include "core/walk/sums.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <primesieve/iterator.hpp>
#include <vector>

#include "core/base/work.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/charges.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

__extension__ using Moment = __int128;

// A moment of order j over a block of radius 2^h is at most 2^(h (j + 1)) in size.
constexpr int moment_bits = 126;
// On a shorter block, one summand for each prime is cheaper.
constexpr int least_radius_bits = 7;
// A block's radius is at most 2^-6 of its start, so each term of the series gains 6 bits.
constexpr int bits_per_term = 6;
// Below this a piece is sieved again, as its record would lose too much. These bits are then worth having.
constexpr std::uint64_t least_summed_by_parts = std::uint64_t{1} << 26;
constexpr long bits_of_a_piece = 48;

Ball ball_of(Moment moment) {
  Ball high = static_cast<std::int64_t>(moment >> 64);
  arb_mul_2exp_si(high.raw(), high.raw(), 64);
  return high + static_cast<std::uint64_t>(moment);
}

// The integers of [first, last].
struct Block {
  std::uint64_t first;
  std::uint64_t last;

  std::uint64_t centre() const { return first + (last - first) / 2; }
};

// By Taylor's theorem at the centre c, from the sums of (n - c)^j over the jumps n of the block.
Ball sum_from_moments(const JumpSum& f, const Block& block, const std::vector<Ball>& moments) {
  const long terms = std::ssize(moments);
  const std::vector<Ball> coefficients = f.taylor(block.centre(), terms);
  Ball sum = 0;
  for (std::size_t j = 0; j < moments.size(); ++j) sum += coefficients[j] * moments[j];
  if (f.is_whole()) return sum;
  const Ball remainder = f.taylor(hull(block.first, block.last), terms + 1).back() *
                         pow(Ball(block.last - block.centre()), terms);
  return sum + moments.front() * hull(-remainder, remainder);
}

// There is no series across a corner or a pole of the summand, so a block that holds one is halved.
template <class Sum>
Ball or_by_halves(const Ball& from_moments, const Block& block, const Sum& sum) {
  if (from_moments.is_finite()) return from_moments;
  const Ball left = sum(block.first, block.centre());
  return left.is_finite() ? left + sum(block.centre() + 1, block.last) : left;
}

long terms_for(const JumpSum& f, long bits, int gain) {
  const std::optional<long> power = f.whole_power();
  return power ? *power + 1 : (bits - 1) / gain + 1;
}

// A block of 2^(radius_bits + 1) integers, on which this many terms of w's series give the wanted accuracy.
struct BlockSize {
  int radius_bits;
  long terms;
};

std::optional<BlockSize> block_size_from(const JumpSum& f, std::uint64_t first, long bits) {
  const int octave = static_cast<int>(std::bit_width(first)) - 1;
  for (int h = octave - bits_per_term; h >= least_radius_bits; --h) {
    const long terms = terms_for(f, bits, octave - h);
    if (terms * h <= moment_bits) return BlockSize{.radius_bits = h, .terms = terms};
  }
  return std::nullopt;
}

Ball sum_over_primes(const JumpSum& f, std::uint64_t first, std::uint64_t last, long bits) {
  const Residue residue = f.support().residue;
  primesieve::iterator primes(first, last);
  const auto part = [&](std::uint64_t from, std::uint64_t to) { return sum_over_primes(f, from, to, bits); };
  Ball sum = 0;
  for (std::uint64_t p = primes.next_prime(); p <= last && sum.is_finite();) {
    const std::optional<BlockSize> size =
        last - p < (2U << least_radius_bits) ? std::nullopt : block_size_from(f, p, bits);
    const std::uint64_t reach = size ? (std::uint64_t{2} << size->radius_bits) - 1 : p >> bits_per_term;
    const Block block{.first = p, .last = std::min(last, p + reach)};
    const auto terms = static_cast<std::size_t>(size ? size->terms : 0);
    std::array<Moment, moment_bits / least_radius_bits> moments{};
    for (const std::uint64_t centre = block.centre(); p <= block.last; p = primes.next_prime()) {
      if (!residue.holds(p)) continue;
      if (!size) sum += f.weight(p);
      const auto distance = static_cast<std::int64_t>(p - centre);
      Moment power = 1;
      for (std::size_t j = 0; j < terms; ++j, power *= distance) moments[j] += power;
    }
    std::vector<Ball> balls(terms);
    std::transform(moments.begin(), moments.begin() + std::ssize(balls), balls.begin(), ball_of);
    if (size) sum += or_by_halves(sum_from_moments(f, block, balls), block, part);
  }
  return sum;
}

// With the Bernoulli polynomials, the sum of n^(j - 1) over a <= n < b is (B_j(b) - B_j(a))/j.
Ball sum_over_integers(const JumpSum& f, std::uint64_t first, std::uint64_t last, long bits) {
  const auto bernoulli = [](std::uint64_t j, const Ball& at) {
    Ball value;
    arb_bernoulli_poly_ui(value.raw(), j, at.raw(), working_precision());
    return value;
  };
  const auto terms = static_cast<std::uint64_t>(terms_for(f, bits, bits_per_term));
  const auto part = [&](std::uint64_t from, std::uint64_t to) {
    return sum_over_integers(f, from, to, bits);
  };
  Ball sum = 0;
  for (std::uint64_t n = first; n <= last && sum.is_finite(); ++n) {
    const Block block{.first = n, .last = std::min(last, n + (n >> (bits_per_term - 1)))};
    if (block.last - block.first < 4 * terms) {
      sum += f.weight(n);
      continue;
    }
    const Ball from = Ball(block.first) - block.centre();
    const Ball to = Ball(block.last) + 1 - block.centre();
    std::vector<Ball> moments;
    for (std::uint64_t j = 1; j <= terms; ++j) moments.push_back((bernoulli(j, to) - bernoulli(j, from)) / j);
    sum += or_by_halves(sum_from_moments(f, block, moments), block, part);
    n = block.last;
  }
  return f.is_whole() ? floor(sum + Ball(1) / 2) : sum;
}

Ball sum_over_higher_powers(const JumpSum& f, std::uint64_t first, std::uint64_t last) {
  const Support support = f.support();
  Ball sum = 0;
  if (!support.higher_powers) return sum;
  for (const Jump& jump : higher_powers(first, last, support.residue)) sum += f.summand_at(jump);
  return sum;
}

Ball sum_on_this_thread(const JumpSum& f, std::uint64_t first, std::uint64_t last, long bits) {
  const Precision precision(precision_for(f, bits));
  const Support support = f.support();
  if (support.integers) return sum_over_integers(f, first, last, bits);
  if (f.is_logarithm()) return sum_of_logs(first, last, support);
  return sum_over_higher_powers(f, first, last) +
         (support.primes ? sum_over_primes(f, first, last, bits) : 0);
}

// With u = log t, Taylor's theorem for F(u) = w(t) at the centre of the piece. The record gives the sum of
// u - centre, and by partial summation that of its square.
Ball sum_by_parts(const JumpSum& f, const Piece& piece) {
  const Ball a = piece.first;
  const Ball b = piece.last + 1;
  const Ball t = hull(a, b);
  const Ball centre = sqrt(a * b);
  const Ball radius = log(b / a) / 2;
  const Ball count = piece.primes.factors;
  const Ball w = Ball(piece.weight) / Piece::one;
  const Ball swing = Ball(piece.high - piece.low) / Piece::one;
  const Ball first_moment = log(piece.primes.ball()) - count * log(centre);
  const Ball second_moment =
      radius * radius * (2 * radius * t / 3 + w * count - (b - a) + hull(-swing, swing)) / w;
  const std::vector<Ball> here = f.taylor(centre, 2);
  const std::vector<Ball> all = f.taylor(t, 3);
  return count * here[0] + centre * here[1] * first_moment + t * (all[1] / 2 + t * all[2]) * second_moment;
}

}  // namespace

long precision_for(const JumpSum& f, long bits) {
  constexpr long word = 64;
  constexpr long lost_in_adding = 32;
  const std::optional<long> power = f.whole_power();
  return power ? word * (*power + 2) : std::max(bits + lost_in_adding, default_precision);
}

Ball sum_over(const JumpSum& f, std::uint64_t first, std::uint64_t last, long bits) {
  first = std::max(first, f.support().least());
  if (first > last) return 0;
  if (!f.support().primes) return sum_on_this_thread(f, first, last, bits);
  // Each 32 bits cost about one more run of the sieve.
  work::spend_on_sieve((last - first) / 32 * static_cast<std::uint64_t>(std::min(bits, 512L)));
  constexpr std::uint64_t shortest_share = std::uint64_t{1} << 26;
  constexpr std::uint64_t most_shares = 4096;
  const std::uint64_t length = std::max(shortest_share, (last - first) / most_shares);
  std::vector<Ball> sums((last - first) / length + 1);
  const Prepaid prepaid;
  parallel_for(sums.size(), [&](std::size_t i) {
    const std::uint64_t from = first + i * length;
    sums[i] = sum_on_this_thread(f, from, std::min(last, from + length - 1), bits);
  });
  const Precision precision(precision_for(f, bits));
  Ball sum = 0;
  for (const Ball& part : sums) sum += part;
  return sum;
}

Ball sum_over(const JumpSum& f, const Piece& piece) {
  const Support support = f.support();
  if (f.whole_power() == 0) return piece.primes.factors;
  if (f.is_logarithm() && !support.integers)
    return log((support.primes ? piece.primes.ball() : 1) *
               (support.higher_powers ? piece.powers.ball() : 1));
  if (!support.primes || piece.first < least_summed_by_parts)
    return sum_over(f, piece.first, piece.last, bits_of_a_piece);
  return sum_by_parts(f, piece) + sum_over_higher_powers(f, piece.first, piece.last);
}

}  // namespace pntcert
