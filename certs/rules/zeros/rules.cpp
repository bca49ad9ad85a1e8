#include "certs/rules/zeros/rules.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/zeros/density_cell.hpp"
#include "core/zeros/density_curve.hpp"
#include "core/zeros/extremal.hpp"

namespace pntcert {
namespace {

AssumeAll all_assumptions_of(StepInput& step) {
  return [&step](std::string_view kind) { return step.assumptions(kind); };
}

std::vector<const Assumption*> of_either_kind(const AssumeAll& all, std::string_view first,
                                              std::string_view second) {
  std::vector<const Assumption*> found = all(first);
  std::ranges::copy(all(second), std::back_inserter(found));
  return found;
}

Fact smoothing_corrected(StepInput& step) {
  step.assumption("buthe-smoothing-corrected");
  const SmoothedPsi psi = smoothed_psi(step);
  const SmoothingTerms left = corrected_terms(psi, step.range().from);
  for (const auto& [name, value] :
       {std::pair("mu", psi.kernel.mass), std::pair("nu", psi.kernel.moment), std::pair("Z", psi.zeros),
        std::pair("E1", left.E1), std::pair("E2", left.E2), std::pair("E3", left.E3)}) {
    step.record(name, value);
  }
  return psi_segment_above(step, {left.total, corrected_terms(psi, last_point(step.range())).total});
}

// The parameter T of Chirre and Helfgott, up to which the zeros must lie on the critical line.
Rational extremal_height(StepInput& step) {
  step.assumption("chirre-helfgott");
  Rational T = step.rational("T");
  if (step.assumptions("riemann-hypothesis").empty()) {
    require(T <= step.assumption("rh-height").value("H"),
            "Chirre and Helfgott need T <= H, the verified height");
  }
  return T;
}

Fact chirre_helfgott(StepInput& step) {
  return psi_segment_above(step, extremal_bound(extremal_height(step), step.range()));
}

Fact chirre_helfgott_sum(StepInput& step) {
  const ExtremalError error = extremal_error(extremal_height(step), step.range().from);
  const Decimal flat = step.decimal("flat"), falling = step.decimal("falling");
  require(certainly_ge(flat.ball(), error.flat) && certainly_ge(falling.ball(), error.falling),
          "the stated bound is below what the theorem gives");
  return lambda_sum_bound(flat, falling, step.range());
}

ZeroFacts facts_of(StepInput& step) {
  ZeroFacts facts = zero_facts(step);
  if (step.has("start")) {
    require(step.text("start") == "H", "the parameter 'start' can only be H");
    for (Region& region : facts.regions) region = above_verified_height(region, facts.H);
  }
  return facts;
}

Fact density_cell(StepInput& step) {
  const ZeroFacts facts = facts_of(step);
  const DensityCell parameters{step.decimal("log_T").rational(), step.decimal("delta").rational(),
                               grid_points(step.text("left")),
                               grid_points(step.text(step.has("right") ? "right" : "left"))};
  return psi_segment_above(step, density_cell_bound(facts, parameters, step.range()));
}

Fact density_curve(StepInput& step) {
  const ZeroFacts facts = facts_of(step);
  const Region main = main_region(step);
  const DensityCurve curve{step.has("start") ? above_verified_height(main, facts.H) : main,
                           grid_points(step.text("grid")),
                           step.decimal("d").rational(),
                           step.has("h") ? step.decimal("h").rational() : 0,
                           step.rational("B"),
                           step.rational("a")};
  const Rational A = step.rational("A");
  const Ball least = density_curve_constant(facts, curve, step.range().from);
  step.record("A_min", least);
  require(certainly_ge(Ball(A), least), "the stated A is below what the theorem gives");
  return Inequality{curve.statement(A), step.range()};
}

}  // namespace

Assume assumptions_of(StepInput& step) {
  return [&step](std::string_view kind) -> const Assumption& { return step.assumption(kind); };
}

Segment psi_segment_above(StepInput& step, const EndValues& ends) {
  Segment stated = step.stated_segment(PrimeFunction::psi);
  step.record("E_left", ends.left);
  step.record("E_right", ends.right);
  require(stated.dominates(ends.left, ends.right), "the stated bound is below what the theorem gives");
  return stated;
}

ZeroCount zero_count(const Assume& assume) {
  const Assumption& count = assume("zero-count");
  const Assumption& sum = assume("zero-sum");
  return {count.value("q1"), count.value("q2"), count.value("q3"), sum.value("T0"), sum.value("S0")};
}

SmoothingInputs smoothing_inputs(const Assume& assume) {
  return {.H = assume("rh-height").value("H"), .count = zero_count(assume)};
}

SmoothedPsi smoothed_psi(StepInput& step) {
  const SmoothingInputs inputs = smoothing_inputs(assumptions_of(step));
  return {inputs, {step.rational("c"), step.rational("alpha"), step.rational("T")}, step.range().from};
}

std::vector<const Assumption*> regions_among(const AssumeAll& all) {
  return of_either_kind(all, "zero-free-region", "zero-free");
}

std::vector<const Assumption*> estimates_among(const AssumeAll& all) {
  return of_either_kind(all, "density-estimate", "zero-density");
}

Region region_of(const Assumption& assumption) {
  if (assumption.kind() != "zero-free") return {assumption.formula(), assumption.range()};
  return {1 / (Expr::number(assumption.value("R")) * Expr::letter("u")), {Point::at(3), Point::infinity()}};
}

EstimateRows estimates_of(const Assumption& assumption) {
  const Rational& Td = assumption.value("Td");
  if (assumption.kind() != "zero-density") {
    return {{assumption.formula(), assumption.value("low"), assumption.value("high"), Td}};
  }
  const Expr sigma = Expr::letter("sigma"), T = Expr::letter("T");
  const Expr first = pow(T, 8 * (1 - sigma) / 3), second = pow(log(T), 5 - 2 * sigma),
             square = pow(log(T), 2);
  EstimateRows rows;
  for (const std::vector<Rational>& row : assumption.numbers()) {
    if (!rows.empty()) rows.back().high = row[0];
    rows.push_back({Expr::number(row[1]) * first * second + Expr::number(row[2]) * square, row[0], 1, Td});
  }
  return rows;
}

ZeroFacts zero_facts(const Assume& assume, const AssumeAll& all) {
  ZeroFacts facts{assume("rh-height").value("H"), assume("explicit-formula-chj").value("M"),
                  zero_count(assume)};
  for (const Assumption* region : regions_among(all)) facts.regions.push_back(region_of(*region));
  for (const Assumption* estimate : estimates_among(all)) facts.estimates.push_back(estimates_of(*estimate));
  return facts;
}

ZeroFacts zero_facts(StepInput& step) { return zero_facts(assumptions_of(step), all_assumptions_of(step)); }

Region main_region(StepInput& step) {
  const std::vector<const Assumption*> regions = regions_among(all_assumptions_of(step));
  const auto main = std::ranges::find(regions, step.text("region"), &Assumption::id);
  require(main != regions.end(), "the main region must be one that the step assumes");
  return region_of(**main);
}

Inequality lambda_sum_bound(const Decimal& flat, const Decimal& falling, const Range& range) {
  const Expr error = parse_expression("abs(sum(Lambda(n)/n, n <= x) - log(x) + euler_gamma)");
  return {{error, Relation::less_equal, Expr::number(flat) + Expr::number(falling) / sqrt(Expr::x())}, range};
}

std::vector<Rule> zero_rules() {
  return {{.name = "smoothing-corrected", .apply = smoothing_corrected},
          {.name = "chirre-helfgott", .apply = chirre_helfgott},
          {.name = "chirre-helfgott-sum", .apply = chirre_helfgott_sum},
          {.name = "density-cell", .apply = density_cell, .unrefereed = true, .in_coq = true},
          {.name = "density-curve", .apply = density_curve, .unrefereed = true, .in_coq = true},
          {.name = "density-power", .apply = rules::density_power, .unrefereed = true, .in_coq = true},
          {.name = "density-interval", .apply = rules::density_interval, .unrefereed = true, .in_coq = true},
          {.name = "density-interval-tail",
           .apply = rules::density_interval_tail,
           .unrefereed = true,
           .in_coq = true}};
}

}  // namespace pntcert
