#include <utility>

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"

namespace pntcert::rules {

Fact join(StepInput& step) {
  const Statement statement = step.inequality(0).statement;
  std::vector<Range> pieces;
  for (std::size_t i = 0; i < step.premise_count(); ++i) {
    require(step.inequality(i).statement.text() == statement.text(), "the premises do not state the same");
    pieces.push_back(step.inequality(i).range);
  }
  if (const std::optional<Range> gap = first_uncovered(step.range(), std::move(pieces))) {
    throw Refusal("no premise covers " + gap->text());
  }
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::rules
