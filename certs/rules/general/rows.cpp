#include <algorithm>

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/base/limits.hpp"

namespace pntcert::rules {

// A row that cannot be ordered against an end of the range counts as started, which asks for more.
std::span<const TableRow> rows_in_force(const std::vector<TableRow>& table, const Range& range) {
  auto first =
      std::ranges::partition_point(table, [&](const TableRow& row) { return !(range.from < row.from); });
  if (first != table.begin()) --first;
  const auto started = [&](const TableRow& row) { return !(range.to <= row.from); };
  return {first, std::partition_point(first, table.end(), started)};
}

bool respects_rows(const Segment& segment, const std::vector<TableRow>& table, const Range& range) {
  const std::span<const TableRow> in_force = rows_in_force(table, range);
  for (std::size_t i = 0; i < in_force.size(); ++i) {
    const TableRow& row = in_force[i];
    const Range part{i == 0 ? range.from : row.from,
                     i + 1 == in_force.size() ? range.to : in_force[i + 1].from};
    // A falling segment is at most its `bound`, and that comparison is exact.
    if (segment.slope.sign() >= 0 && segment.bound <= row.eps) continue;
    if (!certainly_le(segment.largest(part), row.eps.ball())) return false;
  }
  return true;
}

Fact rows(StepInput& step) {
  const Claim& claim = step.claim();
  require(!claim.table.empty(), "the claim is not a table");
  if (rows_in_force(claim.table, step.range()).size() > limits::rows_per_step) {
    throw LimitError("the step is past the limit of " + std::to_string(limits::rows_per_step) + " rows");
  }
  const Segment& segment = step.segment(0, claim.function, step.range());
  require(respects_rows(segment, claim.table, step.range()), "the segment exceeds a row of the table");
  return RowsHold{step.range()};
}

}  // namespace pntcert::rules
