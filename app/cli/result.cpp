#include "app/cli/result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "app/cli/session.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/enclosure.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert::cli {
namespace {

constexpr int json_digits = 15;
constexpr int screen_digits = 6;

struct Side {
  std::string expression;
  Enclosure value;
};

// The two sides of the inequality that fails, in the order in which the claim has them, and with as many
// digits as tell them apart.
std::array<Side, 2> sides_of(const ClaimText& claim, const Counterexample& at) {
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
    return Side{expr.text(), enclose(value, digits, exact_value(expr, {at.x.exact()}))};
  };
  return {side(at.link, small_first ? at.small : at.large),
          side(at.link + 1, small_first ? at.large : at.small)};
}

Json side_json(const Side& side) {
  return Json::object(
      {{"expression", side.expression}, {"lower", side.value.lower}, {"upper", side.value.upper}});
}

Json gap_json(const Gap& gap) {
  return Json::object({{"from_log_x", enclose_log(Point::parse(gap.from), json_digits).lower},
                       {"to_log_x", enclose_log(Point::parse(gap.to), json_digits).upper},
                       {"factor", gap.factor.empty() ? Json() : Json(gap.factor)},
                       {"reason", gap.reason},
                       {"from", gap.from},
                       {"to", gap.to}});
}

// In x where both ends are plain numbers, and otherwise in log x.
std::string gap_range(const Gap& gap) {
  constexpr std::size_t longest = 16;
  const Point from = Point::parse(gap.from);
  const Point to = Point::parse(gap.to);
  const auto is_plain = [](const Point& end) {
    return end.is_infinite() || (end.exact() && end.text().size() <= longest);
  };
  if (is_plain(from) && is_plain(to)) return "x from " + gap.from + " to " + gap.to;
  return "log x from " + enclose_log(from, screen_digits).lower + " to " +
         enclose_log(to, screen_digits).upper;
}

std::string gap_text(const Gap& gap, const std::string& before_factor) {
  if (gap.factor.empty()) return gap_range(gap);
  return gap_range(gap) + ", missed by " +
         (gap.factor == "inf" ? "an unbounded factor" : "a factor " + before_factor + " " + gap.factor);
}

bool is_known(const std::optional<Margin>& margin) {
  return margin && std::isfinite(margin->log_x) && std::isfinite(margin->log_ratio);
}

std::string ratio_of(const Margin& margin, int digits) {
  return enclose(exp(Ball::from_double(margin.log_ratio)), digits).lower;
}

Json margin_json(const std::optional<Margin>& margin) {
  if (!is_known(margin)) return {};
  constexpr int digits = 9;
  return Json::object(
      {{"ratio", ratio_of(*margin, digits)}, {"log_x", Decimal::near(margin->log_x, digits).text()}});
}

}  // namespace

Decision without_value(Decision last_tried, const std::string& reason) {
  if (last_tried.verdict() != Verdict::proved) return last_tried;
  const ClaimText& claim = last_tried.certificate.claim;
  return {{Verdict::undecided, claim, {}, {}, {{claim.from, claim.to, reason}}}};
}

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::proved) return Exit::success;
  return verdict == Verdict::refuted ? Exit::refuted : Exit::undecided;
}

std::string painted_verdict(Verdict verdict) {
  if (verdict == Verdict::proved) return painted(Colour::green, name_of(verdict));
  return painted(verdict == Verdict::refuted ? Colour::red : Colour::yellow, name_of(verdict));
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

Json result_json(const Decision& decision, const std::optional<std::string>& certificate_path, Json object) {
  const Certificate& certificate = decision.certificate;
  const ClaimText& claim = certificate.claim;
  Json assumes = Json::array();
  for (const AssumptionText& assumption : certificate.assumptions) assumes.push(assumption.id);
  Json gaps = Json::array();
  for (const Gap& gap : certificate.gaps) gaps.push(gap_json(gap));
  object.set("id", claim.id.empty() ? lone_claim_id : claim.id);
  object.set("verdict", name_of(certificate.verdict));
  object.set("statement", claim.statement);
  object.set("from", claim.from);
  object.set("to", claim.to);
  object.set("certificate", certificate.verdict == Verdict::undecided ? Json() : Json(certificate_path));
  object.set("assumes", std::move(assumes));
  object.set("gaps", std::move(gaps));
  object.set("witness", witness_json(claim, decision.counterexample));
  object.set("margin", margin_json(decision.margin));
  object.set("unrefereed", Json::boolean(decision.unrefereed));
  return object;
}

std::string row_statement(const ClaimText& table, const std::vector<std::string>& row) {
  return table.statement.substr(0, table.statement.rfind("eps")) + row.at(1);
}

std::string range_text(const ClaimText& claim) {
  return printable("[" + claim.from + ", " + claim.to + (claim.to == "inf" ? ")" : "]"));
}

std::string margin_text(const std::optional<Margin>& margin) {
  if (!is_known(margin)) return "";
  const std::string size = margin->log_ratio < std::log(2.0)
                               ? Decimal::near(100 * std::expm1(margin->log_ratio), 2).text() + "%"
                               : "factor " + ratio_of(*margin, 2);
  return size + " at log x = " + Decimal::near(margin->log_x, 4).text();
}

std::string claim_lines(const std::string& lead, const ClaimText& claim) {
  const std::string indent(screen_width(lead), ' ');
  const std::string statement = lead + printable(claim.statement);
  if (claim.rows.empty()) {
    const std::string range = "for x in " + range_text(claim) + "\n";
    const bool fits = screen_width(statement) + range.size() <= line_width;
    return statement + (fits ? " " : "\n" + indent) + range;
  }
  const auto row = [](const std::vector<std::string>& cells) {
    return printable("(" + joined(cells, ", ") + ")");
  };
  return statement + " for all x >= from, in " + counted(claim.rows.size(), "row") + " (from, eps):\n" +
         indent + row(claim.rows.front()) + (claim.rows.size() > 1 ? " to " + row(claim.rows.back()) : "") +
         "\n";
}

std::string witness_lines(const ClaimText& claim, const std::optional<Counterexample>& counterexample) {
  if (!counterexample) return "";
  std::string lines = "  false at x = " + counterexample->x.text() + "\n";
  if (!claim.rows.empty()) return lines;
  for (const auto& [expression, value] : sides_of(claim, *counterexample)) {
    if (expression == value.text()) continue;
    const std::string enclosure = (value.lower == value.upper ? " = " : " is in ") + value.text();
    const bool fits = 4 + expression.size() + enclosure.size() <= line_width;
    lines += fmt::format("    {}{}{}\n", expression, fits ? "" : "\n     ", enclosure);
  }
  return lines;
}

std::string gap_lines(const std::vector<Gap>& gaps) {
  std::string lines;
  for (const Gap& gap : gaps) lines += wrapped("  gap: ", printable(gap_text(gap, "of") + ": " + gap.reason));
  return lines;
}

std::string gaps_in_brief(const std::vector<Gap>& gaps) {
  if (gaps.empty() || std::ranges::count(gaps, "", &Gap::factor) > 0) return gap_lines(gaps);
  if (gaps.size() == 1) return wrapped("  gap: ", gap_text(gaps.front(), "of"));
  const auto size = [](const Gap& gap) {
    return gap.factor == "inf" ? std::pair(true, Decimal()) : std::pair(false, Decimal::parse(gap.factor));
  };
  const Gap span{gaps.front().from, gaps.back().to, "", std::ranges::max(gaps, {}, size).factor};
  return wrapped("  " + counted(gaps.size(), "gap") + " in ", gap_text(span, "up to"));
}

std::string verdict_lines(const Decision& decision) {
  const std::string margin = decision.verdict() == Verdict::proved ? margin_text(decision.margin) : "";
  return "Verdict: " + painted_verdict(decision.verdict()) +
         (margin.empty() ? "" : "; tightest margin " + margin) + "\n" +
         witness_lines(decision.certificate.claim, decision.counterexample) +
         gap_lines(decision.certificate.gaps);
}

std::string trust_lines(const Decision& decision) {
  std::vector<AssumptionText> assumptions = decision.certificate.assumptions;
  std::ranges::sort(assumptions, {}, &AssumptionText::id);
  if (assumptions.empty()) return decision.verdict() == Verdict::undecided ? "" : "Assumed: nothing\n";
  std::string lines = "Assumed:\n";
  for (const AssumptionText& text : assumptions) {
    lines += wrapped("  " + label_of(Assumption(text)) + ": ", printable(text.citation), 6);
  }
  return lines + (decision.unrefereed ? wrapped("Note: ", fmt::format("this {}.", unrefereed_note)) : "");
}

std::string label_of(const Assumption& assumption) {
  const std::vector<std::string> holes = assumption_kind(assumption.kind()).holes();
  const bool has_one_constant = holes.size() == 1 && holes.front().size() == 1;
  if (!has_one_constant) return printable(assumption.id());
  const std::string value = short_text(assumption.value(holes.front()));
  return fmt::format("{} ({} = {})", printable(assumption.id()), holes.front(), value);
}

}  // namespace pntcert::cli
