// Covers a range with cells on which the bounds of one input set imply a goal. It leaves the primes to its
// caller, as the cells that remain open.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "verify/cover/envelopes.hpp"
#include "verify/cover/goal.hpp"

namespace pntcert {

// Below this the primes cost less than any step bound.
Point end_of_small_range();

struct OpenCell {
  Range range;
  // For a goal on one function: the bounds that hold there.
  std::vector<const Node*> tried{};
  // Whether the bounds are too weak at a point of it. If not, they could not be compared with the goal.
  bool too_weak = false;

  // For any other goal: Estimate::log_miss at its worst, and why the cell is open if that does not tell.
  std::optional<double> log_miss{};
  std::string obstacle{};
  // A point where the bounds seem to contradict this link.
  std::optional<std::pair<Point, std::size_t>> false_at{};
};

struct Cover {
  std::vector<const Node*> conclusions;
  std::vector<OpenCell> open;
  // A step that refutes the goal, at which the walk ended.
  const Node* witness = nullptr;
};

struct CoverOptions {
  // About how far the primes can be walked.
  Point reach;
  // How closely the edge of a gap past that is sought, relative to log x.
  double resolution = 2e-4;
  bool seek_witness = true;
  // End the walk at the first open cell that the primes cannot reach.
  bool give_up_early = false;
  // Stronger inputs will be tried on what stays open, so its edges need not be found.
  bool is_provisional = false;
  // If given, a witness must be a point that it speaks of.
  const Claim* claim = nullptr;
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
