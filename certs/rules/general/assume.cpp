#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/base/limits.hpp"

namespace pntcert::rules {

Fact assume(StepInput& step) {
  const Inequality& assumed = step.assumption("bound").inequality();
  require(assumed.range.contains(step.range()), "the assumption does not hold on the whole range");
  return Inequality{assumed.statement, step.range()};
}

Fact table_row(StepInput& step) {
  const Assumption& assumed = step.assumption("table");
  const auto number = static_cast<std::size_t>(step.integer("row", 1, limits::table_rows));
  require(number <= assumed.table().size(), "the table has no such row");
  const TableRow& row = assumed.table().at(number - 1);
  require(row.from <= step.range().from, "the range starts before the row does");
  return Segment{assumed.function(), step.range(), row.eps, {}};
}

}  // namespace pntcert::rules
