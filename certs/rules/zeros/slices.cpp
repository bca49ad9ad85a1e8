// The rules of docs/rules/slices.md.
#include "core/zeros/slices.hpp"

#include "certs/rules/zeros/rules.hpp"
#include "core/base/errors.hpp"
#include "core/zeros/intervals.hpp"

namespace pntcert {
namespace {

Fact holds_a_prime(StepInput& step, const Statement& statement, const Ball& error) {
  step.record("share", error);
  require(certainly_lt(error, 1), "the error must be below the length of the interval");
  return Inequality{statement, step.range()};
}

}  // namespace

Fact rules::density_power(StepInput& step) {
  const std::vector<Rational> depths = grid_points(step.text("depths"));
  const Ball least = power_constant(zero_facts(step), depths, step.range().from);
  const Rational A = step.rational("A");
  step.record("A_min", least);
  require(certainly_ge(Ball(A), least), "the stated A is below what the theorem gives");
  return Inequality{power_statement(A, depths.front()), step.range()};
}

Fact rules::density_interval(StepInput& step) {
  const IntervalCell cell{.log_h = step.decimal("log_h").rational(),
                          .log_T = step.decimal("log_T").rational(),
                          .heights = grid_points(step.text("heights")),
                          .depths = grid_points(step.text("depths"))};
  return holds_a_prime(step, cell.statement(), cell.error(zero_facts(step), step.range()));
}

Fact rules::density_interval_tail(StepInput& step) {
  IntervalTail tail{.lambda = step.rational("lambda"),
                    .kappa = step.rational("kappa"),
                    .depths = grid_points(step.text("depths"))};
  if (step.has("region")) {
    tail.inner = {
        .main = main_region(step), .C = step.rational("C"), .a = step.rational("a"), .b = step.rational("b")};
  }
  return holds_a_prime(step, tail.statement(), tail.error(zero_facts(step), step.range().from));
}

}  // namespace pntcert
