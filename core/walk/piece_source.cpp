#include "core/walk/piece_source.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

// A piece with about as many jumps as there are primes among this many integers is cut into its stairs.
constexpr std::uint64_t longest_listed = 4096;

std::uint64_t root_of(const Piece& piece) { return whole_root(piece.last, 2); }

class SievedPieces : public PieceSource {
 public:
  SievedPieces(PrimeSieve& primes, const Residue& residue, bool reports_progress)
      : primes_(primes), residue_(residue), reports_progress_(reports_progress) {}

  void restart() override { reader_.reset(); }
  std::span<const Piece> from(std::uint64_t n, const SieveNeed& need) override {
    const std::span<const Piece> pieces = reader_ ? reader_->next() : std::span<const Piece>();
    if (!pieces.empty() || !need.is_within_limit(primes_)) return pieces;
    return reader_.emplace(primes_, n, need.last, reports_progress_, residue_).next();
  }
  Pieces parts_of(const Piece& piece) override {
    return piece.length() > longest_listed ? *primes_.parts(piece, residue_) : Pieces();
  }

  std::uint64_t longest_span(std::uint64_t n) const override {
    constexpr std::uint64_t most_pieces = 256;
    return std::min(n, most_pieces * SieveTask::at(n, n).piece_length());
  }
  std::uint64_t work_of(const Piece& piece) const override { return piece.length(); }
  std::uint64_t work_of_parts(const Piece& piece) const override {
    constexpr std::uint64_t start_in_roots = 16;
    return start_in_roots * root_of(piece) + piece.length();
  }

 private:
  PrimeSieve& primes_;
  Residue residue_;
  bool reports_progress_;
  std::optional<PieceReader> reader_;
};

// Each is about 1/64 longer than the one before.
class UnsievedPieces : public PieceSource {
 public:
  explicit UnsievedPieces(PrimeSieve& primes) : primes_(primes) {}

  void restart() override {}
  std::span<const Piece> from(std::uint64_t n, const SieveNeed& need) override {
    if (!need.is_within_limit(primes_)) return {};
    constexpr std::uint64_t share = 64;
    latest_ = recorded({{.first = n, .last = n + n / share + share}});
    return latest_;
  }
  Pieces parts_of(const Piece& piece) override {
    if (piece.length() <= longest_listed * spacing(piece)) return {};
    Pieces parts;
    for (std::uint64_t n = piece.first; n <= piece.last; n += piece.part_length())
      parts.push_back({.first = n, .last = std::min(piece.last, n + piece.part_length() - 1)});
    return recorded(std::move(parts));
  }

 private:
  virtual Pieces recorded(Pieces pieces) const = 0;
  // About how much farther apart its jumps are than the primes.
  virtual std::uint64_t spacing(const Piece& piece) const = 0;

  PrimeSieve& primes_;
  Pieces latest_;
};

class HigherPowerPieces : public UnsievedPieces {
 public:
  HigherPowerPieces(PrimeSieve& primes, const Residue& residue) : UnsievedPieces(primes), residue_(residue) {}

  std::uint64_t work_of(const Piece& piece) const override { return 64 * root_of(piece); }
  std::uint64_t work_of_parts(const Piece& piece) const override {
    return 256 * (piece.length() / root_of(piece));
  }

 private:
  Pieces recorded(Pieces pieces) const override {
    const std::vector<Jump> powers = higher_powers(pieces.front().first, pieces.back().last);
    for (Piece& piece : pieces) piece.powers = product_of_powers(powers, piece, residue_);
    return pieces;
  }
  std::uint64_t spacing(const Piece& piece) const override { return root_of(piece); }

  Residue residue_;
};

// Every integer counts as a prime, so N(x) - (x - first) lies in [0, 1]. Their product is not recorded.
class IntegerPieces : public UnsievedPieces {
 public:
  using UnsievedPieces::UnsievedPieces;

  std::uint64_t work_of(const Piece& /*piece*/) const override { return work_of_a_sum; }
  std::uint64_t work_of_parts(const Piece& /*piece*/) const override { return 64 * work_of_a_sum; }

 private:
  static constexpr std::uint64_t work_of_a_sum = 1 << 17;

  Pieces recorded(Pieces pieces) const override {
    for (Piece& piece : pieces) {
      piece.primes.factors = piece.length();
      piece.weight = piece.high = Piece::one;
    }
    return pieces;
  }
  std::uint64_t spacing(const Piece& /*piece*/) const override { return 1; }
};

}  // namespace

std::unique_ptr<PieceSource> PieceSource::of(PrimeSieve& primes, const Support& support,
                                             bool reports_progress) {
  if (support.primes) return std::make_unique<SievedPieces>(primes, support.residue, reports_progress);
  if (support.integers) return std::make_unique<IntegerPieces>(primes);
  return std::make_unique<HigherPowerPieces>(primes, support.residue);
}

}  // namespace pntcert
