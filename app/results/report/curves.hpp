// The numbers behind a plot. They are estimates in doubles, which inform a reader and prove nothing. However
// many rows, steps or primes there are, a series keeps only a few points for each column of the picture.
#pragma once

#include <optional>
#include <vector>

#include "certs/rules/rule.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::results::report {

// The columns of a plot.
constexpr int plot_width = 720;

// A value that is not finite breaks the line.
struct Sample {
  double at;
  double value;
};
using Series = std::vector<Sample>;

// A term of the claim, and the bounds that a step puts in its place, as functions of x.
struct BoundedTerm {
  Expr term;
  std::vector<Expr> sides;
};

// A range on which one step concludes the claim, and the bound that it does so from.
struct Piece {
  Range range;
  const Fact* bound;                 // null where the primes themselves are asked
  std::vector<BoundedTerm> terms{};  // only for a claim that is not classical
};

struct GapMark {
  double from;
  double to;
  double log_factor;  // not finite if it is not known
};

// Against log x. Values are natural logarithms, of sizes in the units of E_function or of their ratios.
struct Curves {
  // Nothing for a claim that has no relative error. `bound` and `truth` then hold its room: see room.hpp.
  std::optional<PrimeFunction> function{};
  bool in_n = false;
  double from = 0;
  double to = 0;
  bool unbounded = false;  // whether the claim goes on past `to`
                           // Whether the claim limits f(x) from that side.
  bool limits_below = false;
  bool limits_above = false;
  // Whether the claim has no curve somewhere, because it does not allow the main term itself.
  bool excludes_main_term = false;
  // The room that the claim leaves below the main term, and above it where that differs.
  Series claim_below{};
  Series claim_above{};
  Series bound{};
  Series truth{};
  // Of the claim to the bound, and to the true error where no bound stands in for that.
  Series ratio{};
  Series true_ratio{};
  std::vector<GapMark> gaps{};
  std::optional<double> witness{};
};

// Against x: by how much the side that is claimed to be the larger exceeds the other, near a witness.
struct CloseUp {
  Series difference;
  Sample witness;
  bool in_n = false;
};

// Nothing if the range is one point, or there is no curve to draw.
std::optional<Curves> sample_curves(const Claim& claim, const std::vector<Piece>& pieces,
                                    const std::vector<Gap>& gaps,
                                    const std::optional<Counterexample>& witness,
                                    const std::optional<Margin>& margin, PrimeSieve& primes);
// Nothing if the primes near the witness are not cheap to reach.
std::optional<CloseUp> sample_close_up(const Claim& claim, const Counterexample& witness, PrimeSieve& primes);

// Nothing if its ends are not points in order.
std::optional<Range> range_of(const Gap& gap);

}  // namespace pntcert::results::report
