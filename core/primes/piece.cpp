#include "core/primes/piece.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <primesieve/iterator.hpp>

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
      : primes_(first - std::min(first, lead_in), stop_hint(first, last)) {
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
  // From the last prime taken, or from 0 if the lead-in held none, which could only overstate it.
  std::uint64_t upcoming_gap() { return upcoming() - previous_; }

 private:
  // More than any known gap below 2^64.
  static constexpr std::uint64_t lead_in = 2048;

  void fill() {
    if (!buffer_.empty()) return;
    primes_.generate_next_primes();
    buffer_ = {primes_.primes_, primes_.size_};
  }

  primesieve::iterator primes_;
  Primes buffer_;
  std::uint64_t previous_ = 0;
};

// Makes the record of one piece for one class. N(x) * weight - (x - first) is sampled at both ends and at
// every block-th prime. Between two samples N grows by at most `block`, so the value stays within block *
// weight of them.
class Recorder {
 public:
  // The class holds about one prime in `share`.
  Recorder(std::uint64_t first, std::uint64_t last, std::uint64_t share)
      : piece_{.first = first, .last = last}, product_(octave_of(first)) {
    const double log_x = log(Ball(first + piece_.length() / 2)).approximate();
    piece_.weight = std::llround(log_x * Piece::one) * static_cast<std::int64_t>(share);
    // This costs about as much width as the primes' own swings, which are near the root of their number.
    constexpr int longest_block = 8;  // as a power of 2
    block_ = std::uint64_t{1} << std::clamp(octave_of(piece_.length() / share) / 2 - 4, 0, longest_block);
    next_sample_ = block_;
  }

  void add(Primes primes) {
    const std::uint64_t counted = product_.count();
    for (; next_sample_ <= counted + primes.size(); next_sample_ += block_)
      sample(next_sample_, primes[next_sample_ - counted - 1]);
    product_.multiply(primes);
  }

  std::uint64_t widest_step() const { return product_.widest_step(); }

  Piece finished() {
    sample(product_.count(), piece_.last + 1);
    piece_.low -= static_cast<std::int64_t>(block_) * piece_.weight;
    piece_.high += static_cast<std::int64_t>(block_) * piece_.weight;
    piece_.primes = product_.result();
    return piece_;
  }

 private:
  void sample(std::uint64_t count, std::uint64_t x) {
    const std::int64_t value = static_cast<std::int64_t>(count) * piece_.weight -
                               static_cast<std::int64_t>(x - piece_.first) * Piece::one;
    piece_.low = std::min(piece_.low, value);
    piece_.high = std::max(piece_.high, value);
  }

  Piece piece_;
  OctaveProduct product_;
  std::uint64_t block_ = 0;
  std::uint64_t next_sample_ = 0;
};

// Any share is sound. With this one, count * weight stays below 2^56.
std::uint64_t share_of(const Residue& residue) {
  constexpr std::uint64_t largest_share = 1 << 20;
  return std::min<std::uint64_t>(n_euler_phi(residue.modulus), largest_share);
}

// Those of the primes that lie in the class, kept in `room`. A division for each would cost more than the
// sieve. With c = ceil(2^64/q), a number n below 2^32 is a multiple of q just if c n mod 2^64 < c: Lemire,
// Kaser and Kurz, Faster remainder by direct computation (2019).
Primes in_class(Primes primes, const Residue& residue, std::vector<std::uint64_t>& room) {
  if (residue.is_everything()) return primes;
  room.resize(std::max(room.size(), primes.size()));
  const auto [q, a] = residue;
  constexpr std::uint64_t half = std::uint64_t{1} << 31;
  if (q >= half || primes.back() - primes.front() >= half)
    return {room.begin(),
            std::ranges::copy_if(primes, room.begin(), [&](auto p) { return residue.holds(p); }).out};
  const std::uint64_t c = std::numeric_limits<std::uint64_t>::max() / q + 1;
  // n = p - origin is congruent to p - a. The subtractions may wrap, and n comes out right.
  const std::uint64_t origin = primes.front() - (primes.front() % q + q - a) % q;
  std::uint64_t* next = room.data();
  for (const std::uint64_t p : primes) {
    *next = p;
    next += c * (p - origin) < c ? 1 : 0;
  }
  return {room.data(), next};
}

}  // namespace

SieveTask SieveTask::at(std::uint64_t n, std::uint64_t end, const Residue& residue) {
  // A start costs about as much as sieving a few times sqrt(n) integers.
  const int octave = octave_of(n);
  const std::uint64_t length = std::uint64_t{1}
                               << std::min(octave, std::clamp(octave / 2 + 12, 27, longest_task));
  SieveTask task{.first = n & ~(length - 1), .last = n | (length - 1), .residue = residue};
  task.last = std::min(task.last, end | (task.piece_length() - 1));
  return task;
}

std::uint64_t SieveTask::piece_length() const {
  // Near x^(3/4) / 2, so that one weight serves a piece with an error far below sqrt(x).
  const int octave = octave_of(first);
  return std::uint64_t{1} << std::clamp(3 * octave / 4 - 1, std::min(octave, 4), longest_task);
}

Pieces SieveTask::run() const { return sieve_pieces(first, last, piece_length(), residue); }

double likely_seconds(std::uint64_t first, std::uint64_t last) {
  // A core slows down as the sieve's tables outgrow the caches.
  const double middle = static_cast<double>(first) / 2 + static_cast<double>(last) / 2;
  return static_cast<double>(last - first + 1) / 5e9 * std::pow(std::max(1.0, middle / 1e10), 0.12);
}

Product product_of_powers(std::span<const Jump> sorted, const Piece& piece, const Residue& residue) {
  std::vector<std::uint64_t> bases;
  for (auto power = std::ranges::lower_bound(sorted, piece.first, {}, &Jump::at);
       power != sorted.end() && power->at <= piece.last; ++power) {
    if (residue.holds(power->at)) bases.push_back(power->prime);
  }
  return product_of(bases);
}

std::vector<Pieces> sieve_classes(std::uint64_t first, std::uint64_t last, std::uint64_t length,
                                  std::span<const Residue> classes) {
  const std::vector<Jump> powers = higher_powers(first, last);
  std::vector<std::uint64_t> shares(classes.size());
  std::ranges::transform(classes, shares.begin(), share_of);
  PrimeStream stream(first, last);
  std::vector<Pieces> pieces(classes.size());
  std::vector<Recorder> recorders;
  std::vector<std::uint64_t> room;
  for (std::uint64_t start = first; start <= last; start += length) {
    const std::uint64_t end = std::min(last, start + length - 1);
    recorders.clear();
    for (const std::uint64_t share : shares) recorders.emplace_back(start, end, share);
    const std::uint64_t first_gap = stream.upcoming() > start ? stream.upcoming_gap() : 0;
    for (Primes primes = stream.take(end); !primes.empty(); primes = stream.take(end)) {
      for (std::size_t i = 0; i < classes.size(); ++i) recorders[i].add(in_class(primes, classes[i], room));
    }
    for (std::size_t i = 0; i < classes.size(); ++i) {
      Piece& piece = pieces[i].emplace_back(recorders[i].finished());
      piece.powers = product_of_powers(powers, piece, classes[i]);
      if (classes[i].is_everything())
        piece.widest_gap = std::max({first_gap, recorders[i].widest_step(), stream.upcoming_gap()});
    }
  }
  return pieces;
}

Pieces sieve_pieces(std::uint64_t first, std::uint64_t last, std::uint64_t length, const Residue& residue) {
  return std::move(sieve_classes(first, last, length, {&residue, 1}).front());
}

}  // namespace pntcert
