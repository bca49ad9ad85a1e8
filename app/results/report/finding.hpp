// What the report knows of one file: the outcome of its audit, where each of its bounds comes from, and the
// curves of its plot. The outcome is the auditor's alone. The rest is drawn only from steps that the auditor
// accepted, except the gaps, which are the file's word.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/results/audited.hpp"
#include "app/results/explain/explanation.hpp"
#include "app/results/report/curves.hpp"

namespace pntcert::results::report {

// In the order of the summary.
enum class Status { proved, refuted, undecided, conditional, rejected, unreadable };

std::string name_of(Status status);

// The way from the source of a bound to the claim.
struct Route {
  // The first is the source. A bound that is joined from pieces has the source of its last piece.
  std::vector<std::string> rules;
  // The assumption that the source quotes, if it is `assume` or `table-row`.
  std::optional<std::size_t> quoted{};  // an index into Audit::assumptions
  // Whether any step that it depends on is.
  bool unrefereed = false;

  bool operator==(const Route& other) const = default;
};

struct Stretch {
  Range range;
  Route route;
};

struct Finding {
  Audited audited;  // without its steps and facts
  Status status = Status::unreadable;
  std::size_t steps = 0;
  // In order, with neighbours of one route merged. Of a refutation, its one point.
  std::vector<Stretch> cover{};
  std::optional<Curves> curves{};
  std::optional<CloseUp> close_up{};
  // Of an accepted certificate that is shown in full.
  std::optional<explain::Explanation> explanation{};

  bool has_valid_steps() const { return status < Status::rejected; }
};

// Whether the file is named as the record of an undecided claim, which `audit` passes over in a folder.
bool is_record(const std::string& file);

Finding examine(Audited audited, PrimeSieve& primes, bool with_plot);

}  // namespace pntcert::results::report
