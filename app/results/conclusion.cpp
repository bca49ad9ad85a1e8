#include "app/results/conclusion.hpp"

#include <cmath>

#include "app/results/request.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert::results {
namespace {

constexpr int json_digits = 15;

Json side_json(const WitnessSide& side) {
  return Json::object(
      {{"expression", side.expression.text()}, {"lower", side.value.lower}, {"upper", side.value.upper}});
}

Json gap_json(const Gap& gap) {
  return Json::object({{"from_log_x", enclose_log(Point::parse_from_zero(gap.from), json_digits).lower},
                       {"to_log_x", enclose_log(Point::parse_from_zero(gap.to), json_digits).upper},
                       {"factor", gap.factor.empty() ? Json() : Json(gap.factor)},
                       {"reason", gap.reason},
                       {"from", gap.from},
                       {"to", gap.to}});
}

Json margin_json(const std::optional<Margin>& margin) {
  constexpr int digits = 9;
  const std::optional<std::string> ratio = ratio_of(margin, digits);
  if (!ratio) return {};
  return Json::object({{"ratio", ratio}, {"log_x", Decimal::near(margin->log_x, digits).text()}});
}

}  // namespace

Conclusion conclude(Decision decision, const InputSet& inputs) {
  Basis basis = basis_of(decision, inputs);
  return {std::move(decision), std::move(basis)};
}

Decision without_value(Decision last_tried, const std::string& reason) {
  if (last_tried.verdict() != Verdict::proved) return last_tried;
  const ClaimText& claim = last_tried.certificate.claim;
  return {{Verdict::undecided, claim, {}, {}, {{claim.from, claim.to, reason}}}};
}

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::proved) return Exit::success;
  return verdict == Verdict::refuted ? Exit::refuted : Exit::undecided;
}

std::array<WitnessSide, 2> sides_of(const ClaimText& claim, const Counterexample& at) {
  constexpr int most_digits = 60;
  int digits = 10;
  const auto touch = [&] {
    const Ball spacing = max(abs(at.small), abs(at.large)) * pow(Ball(10), 2 - digits);
    return certainly_gt(at.small, at.large) && !certainly_gt(at.small - at.large, spacing);
  };
  while (digits < most_digits && touch()) digits += 5;
  const Statement statement = parse_statement(claim.statement);
  const Relation relation = statement.relations().at(at.link);
  const bool small_first = relation == Relation::less || relation == Relation::less_equal;
  const auto side = [&](std::size_t term, const Ball& value) {
    const Expr& expr = statement.terms().at(term);
    return WitnessSide{expr, enclose(value, digits, exact_value(expr, {at.x.exact()}))};
  };
  return {side(at.link, small_first ? at.small : at.large),
          side(at.link + 1, small_first ? at.large : at.small)};
}

std::optional<std::string> ratio_of(const std::optional<Margin>& margin, int digits) {
  if (!margin || !std::isfinite(margin->log_x) || !std::isfinite(margin->log_ratio)) return std::nullopt;
  return enclose(exp(Ball::from_double(margin->log_ratio)), digits).lower;
}

Json witness_json(const ClaimText& claim, const std::optional<Counterexample>& counterexample) {
  if (!counterexample) return {};
  Json witness = Json::object({{"x", counterexample->x.text()}});
  if (!claim.rows.empty()) return witness;
  const auto [left, right] = sides_of(claim, *counterexample);
  witness.set("left", side_json(left));
  witness.set("right", side_json(right));
  return witness;
}

void add_open_ends(Json& object, const ClaimText& claim) {
  object.set("from_open", Json::boolean(claim.from_open));
  object.set("to_open", Json::boolean(claim.to_open));
}

Json json_of(const Conclusion& conclusion, Json object) {
  const Certificate& certificate = conclusion.certificate;
  const ClaimText& claim = certificate.claim;
  Json assumes = Json::array();
  for (const AssumptionText& assumption : certificate.assumptions) assumes.push(assumption.id);
  Json gaps = Json::array();
  for (const Gap& gap : certificate.gaps) gaps.push(gap_json(gap));
  object.set("id", claim.id.empty() ? lone_claim_id : claim.id);
  object.set("verdict", name_of(certificate.verdict));
  object.set("statement", claim.statement);
  object.set("definitions", Json::array(conclusion.definitions));
  object.set("from", claim.from);
  object.set("to", claim.to);
  add_open_ends(object, claim);
  object.set("certificate", certificate.verdict == Verdict::undecided ? Json() : Json(conclusion.path));
  object.set("assumes", std::move(assumes));
  object.set("gaps", std::move(gaps));
  object.set("witness", witness_json(claim, conclusion.counterexample));
  object.set("margin", margin_json(conclusion.margin));
  add_basis(object, conclusion.basis);
  return object;
}

std::string variable_of(const ClaimText& claim) {
  return claim.rows.empty() && parse_statement(claim.statement).is_on_whole_numbers() ? "n" : "x";
}

std::string row_statement(const ClaimText& table, const std::vector<std::string>& row) {
  return table.statement.substr(0, table.statement.rfind("eps")) + row.at(1);
}

}  // namespace pntcert::results
