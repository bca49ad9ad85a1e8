// Covers a range with cells on which the bounds of one input set imply a goal. It leaves the primes to its
// caller, as the cells that remain open. docs/search.md describes the algorithm.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "verify/cover/envelopes.hpp"
#include "verify/cover/goal.hpp"

namespace pntcert {

struct OpenCell {
  Range range;
  // Estimate::log_miss at its two ends, where there are bounds to estimate.
  std::optional<double> left_miss{};
  std::optional<double> right_miss{};
  // Why it is open, if the bounds are not too weak at an end.
  std::string obstacle{};
  // A point where the bounds seem to contradict this link.
  std::optional<std::pair<Point, std::size_t>> false_at{};
  // Whether the primes were tried on it, and came to a limit.
  bool was_walked = false;

  std::optional<double> worst_miss() const { return std::max(left_miss, right_miss); }
  bool is_too_weak() const { return worst_miss() >= 0; }
};

struct Cover {
  std::vector<const Node*> conclusions{};
  std::vector<OpenCell> open{};
  // Either of these ends the search before the range does: a step that refutes the goal, or the point that
  // made it give up early.
  const Node* witness = nullptr;
  std::optional<Point> gave_up_at{};
};

// The work that is left to a cover, in the units of a comparison's budget. It counts what is asked for,
// whether or not another claim has computed that already, so it runs out at the same place on every run. It
// lasts 8 to 15 seconds.
struct Allowance {
  long work = 60'000'000;
};

struct CoverOptions {
  // About how far the primes can be walked.
  Point reach;
  // How closely the edge of a gap past that is sought, relative to log x.
  double resolution = 2e-4;
  bool seek_witness = true;
  // End the search as soon as it is sure to leave a gap that the primes cannot reach.
  bool give_up_early = false;
  // The first point to look at for that.
  std::optional<Point> doubtful{};
  // If given, a witness must be a point that it speaks of.
  const Claim* claim = nullptr;
  // If none is given, the cover has a whole one.
  Allowance* allowance = nullptr;
};

Cover cover(const Sources& sources, const Goal& goal, const Range& range, const CoverOptions& options);
// For any statement, in x or in n. Only the certificate's claim is refuted.
Cover cover(const Sources& sources, const Statement& statement, bool is_claim, const Range& range,
            const CoverOptions& options);

// The longest runs of cells that meet, from cells in order.
std::vector<std::span<const OpenCell>> runs_of(const std::vector<OpenCell>& open);
inline Range range_of(std::span<const OpenCell> run) { return {run.front().range.from, run.back().range.to}; }
// The same for steps.
std::vector<std::vector<const Node*>> runs_of(const std::vector<const Node*>& steps);
inline Range range_of(const std::vector<const Node*>& run) {
  return {run.front()->range.from, run.back()->range.to};
}

}  // namespace pntcert
