// Where the pieces of a walk come from: from the sieve if the function jumps at primes, and else from their
// two ends alone.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/walk/needs.hpp"

namespace pntcert {

class PieceSource {
 public:
  static std::unique_ptr<PieceSource> of(PrimeSieve& primes, const Support& support, bool reports_progress);
  PieceSource() = default;
  PieceSource(const PieceSource&) = delete;
  PieceSource& operator=(const PieceSource&) = delete;
  virtual ~PieceSource() = default;

  // The next call of `from` may ask for any integer.
  virtual void restart() = 0;
  // Adjoining pieces, of which one holds n. Later calls ask for the integer after the last, up to about the
  // end of the need. Empty if that is past the sieve limit. They stay valid until the next call.
  virtual std::span<const Piece> from(std::uint64_t n, const SieveNeed& need) = 0;
  // Empty if the piece has so few jumps that they may be listed.
  virtual Pieces parts_of(const Piece& piece) = 0;

  // The most integers from n on that one enclosure should take.
  virtual std::uint64_t longest_span(std::uint64_t n) const { return n; }
  // In integers of a sieve: what it takes to make a piece, and to make its parts.
  virtual std::uint64_t work_of(const Piece& piece) const = 0;
  virtual std::uint64_t work_of_parts(const Piece& piece) const = 0;
};

}  // namespace pntcert
