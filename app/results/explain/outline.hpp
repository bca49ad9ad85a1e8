// How the steps of a proof fall into paragraphs. A *cell* is the steps on one range that lead from one to
// another, such as a bound for psi, then for theta, then for pi, and its comparison. A *run* is the cells
// that start alike. It is told once, with a *part* for each kind of step in it.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {

struct Run {
  // For each cell, in the order of x, the step that it has for each part.
  std::vector<std::vector<std::optional<std::size_t>>> cells;

  std::size_t parts() const { return cells.front().size(); }
};

// Steps go by their index. One that the verdict does not need has no place in it.
struct Outline {
  std::vector<CheckedStep> steps;
  std::vector<std::vector<std::size_t>> premises;
  // The steps that give the verdict, in the order of x.
  std::vector<std::size_t> conclusions;
  std::map<std::size_t, Sentence> sentences;
  // A quotation is in none, unless it is a conclusion.
  std::vector<Run> runs;
};

// For a certificate that the auditor accepted.
Outline outline_of(const Certificate& certificate, const Audit& audit);

}  // namespace pntcert::results::explain
