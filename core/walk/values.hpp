// The value of any counting function at one point, and of a constant expression that holds such values.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "core/language/statement.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// f(m) as a constant expression without terms, for m up to 4096, or its square for psi - theta.
std::optional<Expr> exact_level(PrimeFunction f, std::uint64_t m);

// The integer that a ball is exactly, if it is one.
std::optional<Rational> exact_integer(const Ball& value);

// The integer parts of a set of numbers, with 0 for those below 0, and 2^64 - 1 for those past it.
struct WholeParts {
  std::uint64_t least;
  std::uint64_t most;
  // Whether the set is shown to be the one whole number `least`.
  bool exact = false;

  // Nothing if the ball is not finite.
  static std::optional<WholeParts> of(const Ball& t);
  static WholeParts of(const Rational& t);
};

enum class Truth { holds, fails, unknown };

// An inequality between two constants.
struct Comparison {
  Truth truth = Truth::unknown;
  Ball small = Ball::unknown();
  Ball large = Ball::unknown();
  // Whether it took precise values.
  bool laborious = false;

  static Comparison of(Ball small, Ball large, bool strict);
};

// What a term asks of the sieve: f, which is pi, theta or psi, at `first`, and the pieces from there to
// `last`. If the two are equal, that is the value alone.
struct SieveNeed {
  PrimeFunction f;
  std::uint64_t first;
  std::uint64_t last;

  // For any function on the arguments [first, last].
  static SieveNeed of(PrimeFunction f, std::uint64_t first, std::uint64_t last);
  // Throws LimitError past the sieve limit.
  void require_within_limit(const PrimeSieve& primes) const;
  bool operator==(const SieveNeed& other) const = default;
};

// It serves one thread, and remembers its sums, so that a point near an earlier one is cheap. Everything
// throws LimitError past the sieve limit. What is undefined gives a ball that is not finite.
class PrimeValues {
 public:
  explicit PrimeValues(PrimeSieve& primes) : primes_(primes) {}

  PrimeSieve& sieve() const { return primes_; }

  // From the pieces of the sieve, so that the work can resume.
  Ball rough(PrimeFunction f, std::uint64_t n);
  Ball rough(const Expr& constant) { return value_of(constant, Accuracy::rough); }
  // To the working precision, as far as PrimeSieve::precise_value gives that for theta and psi. A whole
  // value is exact.
  Ball precise(PrimeFunction f, std::uint64_t n);
  Ball precise(const Expr& constant) { return value_of(constant, Accuracy::precise); }
  // Where it is rational for plain reasons.
  std::optional<Rational> exact(const Expr& constant);
  std::optional<WholeParts> whole_part(const Expr& constant);

  // In rough values, and where they do not decide, as below.
  Comparison compare(const Link& constants);
  // What `so_far` leaves unknown is decided in fractions, or as an equality, or with up to 4096 bits.
  Comparison compare_closely(const Link& constants, Comparison so_far);
  // The work on precise values and exact comparisons so far, in the units of core/base/work.hpp.
  std::int64_t effort() const { return effort_; }

 private:
  // `affordable` is as precise as a few more runs of the sieve can make it.
  enum class Accuracy { rough, affordable, precise };
  using Known = std::map<std::uint64_t, Ball>;
  using Levels = std::map<std::pair<PrimeFunction, std::uint64_t>, std::optional<Expr>>;

  Ball value_of(const Expr& constant, Accuracy accuracy);
  Ball value_of(PrimeFunction f, std::uint64_t n, Accuracy accuracy);
  Ball from_pieces(PrimeFunction f, std::uint64_t n);
  bool find_levels(const Expr& constant, Levels& levels);
  Expr with_levels(const Expr& constant, const Levels& levels);
  std::optional<Link> written_out(const Link& constants, bool from_zero = true);
  Truth compare_exactly(const Link& constants, bool defined, bool from_zero);

  PrimeSieve& primes_;
  std::map<std::pair<PrimeFunction, long>, Known>
      known_;  // by the bits; rough ones by 0 at the end of a piece, else -1
  std::map<std::pair<std::string, long>, std::optional<WholeParts>> whole_parts_;
  std::int64_t effort_ = 0;
};

}  // namespace pntcert
