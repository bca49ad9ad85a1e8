#include "core/primes/piece.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <primesieve/iterator.hpp>

#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

using Primes = std::span<const std::uint64_t>;

int octave_of(std::uint64_t n) { return static_cast<int>(std::bit_width(n)) - 1; }

constexpr int longest_task = 32;  // as a power of 2

// Only the speed depends on this. primesieve gives its array as many bytes, of 30 integers each, as the root
// of the hint. It is 5% faster with 128 KiB than with the less that it would take below 2^34. That only pays
// on a long stretch, and most if the stretch ends just before an array does.
std::uint64_t stop_hint(std::uint64_t first, std::uint64_t last) {
  if (last - first < (1U << 25)) return last;
  const std::uint64_t bytes = (last - first) / 30 + 256;
  const std::uint64_t array = bytes / (bytes / (1 << 17) + 1) + 1;
  return std::max(last, array * array);
}

// The primes from a point on, in the buffers in which primesieve makes them.
class PrimeStream {
 public:
  PrimeStream(std::uint64_t first, std::uint64_t last)
      : primes_(first - std::min(first, margin), stop_hint(first, last)) {
    while (!take(first - 1).empty()) {
    }
  }

  // The next primes, none past `last`. Empty when there are no more of those.
  Primes take(std::uint64_t last) {
    fill();
    const auto end = buffer_.back() <= last ? buffer_.end() : std::ranges::upper_bound(buffer_, last);
    const Primes taken(buffer_.begin(), end);
    buffer_ = buffer_.subspan(taken.size());
    if (!taken.empty()) previous_ = taken.back();
    return taken;
  }

  std::uint64_t upcoming() {
    fill();
    return buffer_.front();
  }
  // From the last prime taken, or from 0 if the margin held none, which could only overstate it.
  std::uint64_t upcoming_gap() { return upcoming() - previous_; }

 private:
  // More than any known gap below 2^64.
  static constexpr std::uint64_t margin = 2048;

  void fill() {
    if (!buffer_.empty()) return;
    primes_.generate_next_primes();
    buffer_ = {primes_.primes_, primes_.size_};
  }

  primesieve::iterator primes_;
  Primes buffer_;
  std::uint64_t previous_ = 0;
};

// N(x) * weight - (x - first) is sampled at both ends and at every block-th prime. Between two samples N
// grows by at most `block`, so the value stays within block * weight of them.
Piece summarise(PrimeStream& stream, std::uint64_t first, std::uint64_t last) {
  Piece piece{first, last};
  piece.weight = std::llround(log(Ball(first + piece.length() / 2)).approximate() * Piece::one);
  const auto sample = [&piece](std::uint64_t count, std::uint64_t x) {
    const std::int64_t value = static_cast<std::int64_t>(count) * piece.weight -
                               static_cast<std::int64_t>(x - piece.first) * Piece::one;
    piece.low = std::min(piece.low, value);
    piece.high = std::max(piece.high, value);
  };
  // This costs about as much width as the primes' own swings, which are near the root of the length.
  const std::uint64_t block = std::uint64_t{1} << std::clamp(octave_of(piece.length()) / 2 - 4, 0, 8);
  OctaveProduct product(octave_of(first));
  std::uint64_t next_sample = block;
  if (stream.upcoming() > first) piece.widest_gap = stream.upcoming_gap();
  for (Primes primes = stream.take(last); !primes.empty(); primes = stream.take(last)) {
    const std::uint64_t counted = product.count();
    for (; next_sample <= counted + primes.size(); next_sample += block) {
      sample(next_sample, primes[next_sample - counted - 1]);
    }
    product.multiply(primes);
  }
  piece.widest_gap = std::max({piece.widest_gap, product.widest_step(), stream.upcoming_gap()});
  sample(product.count(), last + 1);
  piece.low -= static_cast<std::int64_t>(block) * piece.weight;
  piece.high += static_cast<std::int64_t>(block) * piece.weight;
  piece.primes = product.result();
  return piece;
}

}  // namespace

SieveTask SieveTask::at(std::uint64_t n, std::uint64_t end) {
  // A start costs about as much as sieving a few times sqrt(n) integers.
  const int octave = octave_of(n);
  const std::uint64_t length = std::uint64_t{1}
                               << std::min(octave, std::clamp(octave / 2 + 12, 27, longest_task));
  SieveTask task{n & ~(length - 1), n | (length - 1)};
  task.last = std::min(task.last, end | (task.piece_length() - 1));
  return task;
}

std::uint64_t SieveTask::piece_length() const {
  // Near x^(3/4) / 2, so that one weight serves a piece with an error far below sqrt(x).
  const int octave = octave_of(first);
  return std::uint64_t{1} << std::clamp(3 * octave / 4 - 1, std::min(octave, 4), longest_task);
}

Pieces SieveTask::run() const { return sieve_pieces(first, last, piece_length()); }

double likely_seconds(std::uint64_t first, std::uint64_t last) {
  // A core slows down as the sieve's tables outgrow the caches.
  const double middle = static_cast<double>(first) / 2 + static_cast<double>(last) / 2;
  return static_cast<double>(last - first + 1) / 5e9 * std::pow(std::max(1.0, middle / 1e10), 0.12);
}

Pieces sieve_pieces(std::uint64_t first, std::uint64_t last, std::uint64_t length) {
  const std::vector<Jump> powers = higher_powers(first, last);
  auto power = powers.begin();
  PrimeStream stream(first, last);
  Pieces pieces;
  for (std::uint64_t start = first; start <= last; start += length) {
    Piece piece = summarise(stream, start, std::min(last, start + length - 1));
    std::vector<std::uint64_t> bases;
    for (; power != powers.end() && power->at <= piece.last; ++power) bases.push_back(power->prime);
    piece.powers = product_of(bases);
    pieces.push_back(piece);
  }
  return pieces;
}

Ball growth(PrimeFunction f, std::span<const Piece> pieces) {
  if (f == PrimeFunction::pi) {
    std::uint64_t count = 0;
    for (const Piece& piece : pieces) count += piece.primes.factors;
    return count;
  }
  Ball product = 1;
  for (const Piece& piece : pieces) {
    product *= piece.primes.ball();
    if (f == PrimeFunction::psi) product *= piece.powers.ball();
  }
  return log(product);
}

}  // namespace pntcert
