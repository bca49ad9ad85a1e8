#include "app/results/explain/facts.hpp"

#include <map>
#include <span>
#include <utility>

#include "certs/rules/general/rules.hpp"

namespace pntcert::results::explain {
namespace {

std::string error_at_most(PrimeFunction f, const Expr& bound) {
  return Expr::error(f).text() + " <= " + bound.text();
}

std::string statement_of(const Segment& segment) {
  const Expr bound = Expr::scaled_number(segment.bound);
  if (segment.slope.sign() == 0) return error_at_most(segment.function, bound);
  const Expr decay = pow(Expr::x() / segment.range.from.expr(), Expr::scaled_number(-segment.slope));
  return error_at_most(segment.function, bound * decay);
}

std::vector<StatedFact> rows_on(const Range& range, const Claim& claim) {
  const std::span<const TableRow> rows = rules::rows_in_force(claim.table, range);
  std::vector<StatedFact> parts;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    parts.push_back(
        {error_at_most(claim.function, Expr::scaled_number(rows[i].eps)),
         {i == 0 ? range.from : rows[i].from, i + 1 == rows.size() ? range.to : rows[i + 1].from}});
  }
  return parts;
}

// The link that fails, turned round, with its sides as the claim spells them.
std::string negation_of(const Statement& statement, std::size_t link) {
  const std::map<Relation, const char*> opposite{{Relation::less, " >= "},
                                                 {Relation::less_equal, " > "},
                                                 {Relation::greater, " <= "},
                                                 {Relation::greater_equal, " < "}};
  return statement.terms().at(link).text() + opposite.at(statement.relations().at(link)) +
         statement.terms().at(link + 1).text();
}

}  // namespace

std::vector<StatedFact> stated(const Fact& fact, const Claim& claim) {
  if (const auto* inequality = std::get_if<Inequality>(&fact))
    return {{inequality->statement.text(), inequality->range}};
  if (const auto* segment = std::get_if<Segment>(&fact)) return {{statement_of(*segment), segment->range}};
  if (const auto* anchor = std::get_if<Anchor>(&fact)) {
    return {{"abs((pi(x) - Li(x))*log(x)/x - (theta(x) - x)/x) <= " +
                 Expr::scaled_number(anchor->discrepancy).text(),
             {anchor->x, anchor->x}}};
  }
  if (const auto* rows = std::get_if<RowsHold>(&fact)) return rows_on(rows->range, claim);
  if (const auto* inside = std::get_if<HoldsInside>(&fact))
    return {{claim.statement.value().text(), inside->range, true}};
  const auto& failure = std::get<Counterexample>(fact);
  return {{negation_of(claim.statement.value(), failure.link), {failure.x, failure.x}}};
}

bool is_of_claim(const Fact& fact, const Claim& claim) {
  if (std::holds_alternative<RowsHold>(fact) || std::holds_alternative<HoldsInside>(fact)) return true;
  const auto* inequality = std::get_if<Inequality>(&fact);
  return inequality != nullptr && claim.statement && inequality->statement.text() == claim.statement->text();
}

std::vector<CheckedStep> checked_steps(const Certificate& certificate, const Audit& audit) {
  std::vector<CheckedStep> steps;
  std::map<long, const Fact*> fact_by_id;
  for (const Step& step : certificate.steps) {
    std::vector<const Fact*> premises;
    premises.reserve(step.uses.size());
    for (const long id : step.uses) premises.push_back(fact_by_id.at(id));
    const std::size_t i = steps.size();
    steps.push_back({step, audit.claim.value(), pntcert::range_of(step), audit.facts.at(i),
                     audit.values.at(i), std::move(premises)});
    fact_by_id[step.id] = &audit.facts[i];
  }
  return steps;
}

}  // namespace pntcert::results::explain
