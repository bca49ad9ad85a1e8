#include "core/walk/sums.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <primesieve/iterator.hpp>

#include "core/base/work.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/charges.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

namespace pntcert {
namespace {

__extension__ using Moment = __int128;

// A moment of order j over a block of radius 2^h is at most 2^(h (j + 1)) in size.
constexpr int moment_bits = 126;
// On a shorter block, one summand for each prime is cheaper.
constexpr int least_radius_bits = 7;
constexpr long spare_sum_bits = 32;
// Below this a piece is sieved again, as its record would lose too much.
constexpr std::uint64_t least_summed_by_parts = std::uint64_t{1} << 26;

// The k of w(t) = t^r log(t)^k.
long log_exponent(PrimeFunction f) { return f.kind == PrimeFunction::Kind::prime_sum ? f.k : f.k + 1; }

long multiplicity(const Jump& jump) {
  long m = 1;
  for (std::uint64_t rest = jump.at; rest != jump.prime; rest /= jump.prime) ++m;
  return m;
}

Ball summand(PrimeFunction f, const Jump& jump) {
  const Ball at_a_prime = weight(f, jump.at);
  return jump.at == jump.prime ? at_a_prime : at_a_prime / multiplicity(jump);
}

struct Series {
  arb_poly_t terms;
  Series() { arb_poly_init(terms); }
  Series(const Series&) = delete;
  Series& operator=(const Series&) = delete;
  ~Series() { arb_poly_clear(terms); }
};

// The first Taylor coefficients of w, at every point of the ball.
std::vector<Ball> taylor(PrimeFunction f, const Ball& at, long count) {
  const long bits = working_precision();
  Series t;
  Series w;
  arb_poly_set_coeff_arb(t.terms, 0, at.raw());
  arb_poly_set_coeff_si(t.terms, 1, 1);
  if (f == PrimeFunction::product) {
    arb_poly_inv_series(w.terms, t.terms, count, bits);
    arb_poly_neg(w.terms, w.terms);
    arb_poly_log1p_series(w.terms, w.terms, count, bits);
  } else {
    arb_poly_pow_arb_series(w.terms, t.terms, Ball(f.r()).raw(), count, bits);
    if (log_exponent(f) != 0) {
      arb_poly_log_series(t.terms, t.terms, count, bits);
      arb_poly_pow_arb_series(t.terms, t.terms, Ball(log_exponent(f)).raw(), count, bits);
      arb_poly_mullow(w.terms, w.terms, t.terms, count, bits);
    }
  }
  std::vector<Ball> coefficients(static_cast<std::size_t>(count));
  for (long j = 0; Ball & c : coefficients) arb_poly_get_coeff_arb(c.raw(), w.terms, j++);
  return coefficients;
}

Ball ball_of(Moment moment) {
  Ball high = static_cast<std::int64_t>(moment >> 64);
  arb_mul_2exp_si(high.raw(), high.raw(), 64);
  return high + static_cast<std::uint64_t>(moment);
}

// A block of 2^(radius_bits + 1) integers, on which this many terms of w's series give the wanted accuracy.
struct Block {
  int radius_bits;
  long terms;
};

std::optional<Block> block_from(PrimeFunction f, std::uint64_t first, long bits) {
  const int octave = static_cast<int>(std::bit_width(first)) - 1;
  for (int h = octave - 6; h >= least_radius_bits; --h) {
    const long terms = is_whole(f) ? f.r_numerator + 1 : (bits - 1) / (octave - h) + 1;
    if (terms * h <= moment_bits) return Block{h, terms};
  }
  return std::nullopt;
}

// By Taylor's theorem at the centre c of each block, from the exact sums of (p - c)^j.
Ball sum_over_primes(PrimeFunction f, std::uint64_t first, std::uint64_t last, long bits) {
  primesieve::iterator primes(first, last);
  Ball sum = 0;
  for (std::uint64_t p = primes.next_prime(); p <= last;) {
    const std::optional<Block> block = last - p < 256 ? std::nullopt : block_from(f, p, bits);
    if (!block) {
      const std::uint64_t end = std::min(last, p + p / 64);
      for (; p <= end; p = primes.next_prime()) sum += weight(f, p);
      continue;
    }
    const std::uint64_t start = p;
    const std::uint64_t end = std::min(last, start + (std::uint64_t{2} << block->radius_bits) - 1);
    const std::uint64_t centre = start + (end - start) / 2;
    const auto terms = static_cast<std::size_t>(block->terms);
    std::array<Moment, moment_bits / least_radius_bits> moments{};
    for (; p <= end; p = primes.next_prime()) {
      const auto distance = static_cast<std::int64_t>(p - centre);
      Moment power = 1;
      for (std::size_t j = 0; j < terms; ++j, power *= distance) moments[j] += power;
    }
    const std::vector<Ball> coefficients = taylor(f, centre, block->terms);
    for (std::size_t j = 0; j < terms; ++j) sum += coefficients[j] * ball_of(moments[j]);
    const Ball remainder =
        taylor(f, hull(start, end), block->terms + 1).back() * pow(Ball(end - centre), block->terms);
    sum += ball_of(moments[0]) * hull(-remainder, remainder);
  }
  return sum;
}

Ball sum_over_higher_powers(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  Ball sum = 0;
  if (!jumps_at_higher_powers(f)) return sum;
  for (const Jump& jump : higher_powers(first, last)) sum += summand(f, jump);
  return sum;
}

// With u = log t, Taylor's theorem for F(u) = w(t) at the centre of the piece. The record gives the sum of
// u - centre, and by partial summation that of its square.
Ball sum_by_parts(PrimeFunction f, const Piece& piece) {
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
  const std::vector<Ball> here = taylor(f, centre, 2);
  const std::vector<Ball> all = taylor(f, t, 3);
  return count * here[0] + centre * here[1] * first_moment + t * (all[1] / 2 + t * all[2]) * second_moment;
}

}  // namespace

bool is_whole(PrimeFunction f) {
  return f == PrimeFunction::nth_prime ||
         (f.kind == PrimeFunction::Kind::prime_sum && f.k == 0 && f.r_numerator >= 0 && f.r_denominator == 1);
}

bool jumps_at_primes(PrimeFunction f) { return f != PrimeFunction::psi_minus_theta; }

bool jumps_at_higher_powers(PrimeFunction f) {
  return f.kind == PrimeFunction::Kind::lambda_sum || f == PrimeFunction::psi_minus_theta;
}

std::vector<Jump> jumps_in(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  first = std::max<std::uint64_t>(first, 2);
  if (first > last) return {};
  if (!jumps_at_primes(f)) return higher_powers(first, last);
  return jumps_of(jumps_at_higher_powers(f) ? PrimeFunction::psi : PrimeFunction::theta, first, last);
}

Ball weight(PrimeFunction f, const Ball& t) {
  if (f == PrimeFunction::product) return log(1 - 1 / t);
  const Ball power = f.r_denominator == 1 ? pow(t, f.r_numerator) : pow(t, f.r());
  return log_exponent(f) == 0 ? power : power * pow(log(t), log_exponent(f));
}

Expr written_summand(PrimeFunction f, const Jump& jump) {
  const Expr t = Expr::number(Rational(jump.at));
  if (f == PrimeFunction::product) return 1 - 1 / t;
  // log(p^m)^k/m = m^(k - 1) log(p)^k.
  const long k = log_exponent(f);
  Expr result = Expr::number(exact_power(multiplicity(jump), k - 1).value());
  if (f.r_numerator != 0) result = result * pow(t, Expr::number(f.r()));
  return k == 0 ? result : result * pow(log(Expr::number(Rational(jump.prime))), k);
}

Ball empty_value(PrimeFunction f) { return f == PrimeFunction::product ? 1 : 0; }

Ball after_sum(PrimeFunction f, const Ball& before, const Ball& sum) {
  return f == PrimeFunction::product ? before * exp(sum) : before + sum;
}

Ball after_jump(PrimeFunction f, const Ball& before, const Jump& jump) {
  return f == PrimeFunction::product ? before - before / jump.at : before + summand(f, jump);
}

Ball sum_over(PrimeFunction f, std::uint64_t first, std::uint64_t last, long bits) {
  first = std::max<std::uint64_t>(first, 2);
  if (first > last) return 0;
  work::spend_on_sieve((last - first) / 32 * static_cast<std::uint64_t>(std::min(bits, 512L)));
  const long precision = is_whole(f) ? 64L * (f.r_numerator + 2) : std::max(bits + spare_sum_bits, 128L);
  const std::uint64_t length = std::max(std::uint64_t{1} << 26, (last - first) >> 12);
  std::vector<Ball> sums((last - first) / length + 1);
  const Prepaid prepaid;
  parallel_for(sums.size(), [&](std::size_t i) {
    const Precision scope(precision);
    const std::uint64_t from = first + i * length;
    const std::uint64_t to = std::min(last, from + length - 1);
    sums[i] = sum_over_higher_powers(f, from, to);
    if (jumps_at_primes(f)) sums[i] += sum_over_primes(f, from, to, bits);
  });
  const Precision scope(precision);
  Ball sum = 0;
  for (const Ball& part : sums) sum += part;
  return sum;
}

Ball sum_over(PrimeFunction f, const Piece& piece) {
  if (f.is_classical()) return growth(f, {&piece, 1});
  if (!jumps_at_primes(f)) {
    std::vector<std::uint64_t> bases;
    for (const Jump& power : higher_powers(piece.first, piece.last)) bases.push_back(power.prime);
    return log(product_of(bases).ball());
  }
  if (piece.first < least_summed_by_parts) return sum_over(f, piece.first, piece.last, 48);
  return sum_by_parts(f, piece) + sum_over_higher_powers(f, piece.first, piece.last);
}

}  // namespace pntcert
