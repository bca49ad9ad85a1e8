#include "app/results/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/io/text.hpp"
#include "core/language/parse.hpp"

namespace pntcert::results {
namespace {

constexpr int screen_digits = 6;

// In x where both ends are plain numbers, and otherwise in log x.
std::string gap_range(const Gap& gap, const std::string& variable) {
  constexpr std::size_t longest = 16;
  const Point from = Point::parse_from_zero(gap.from);
  const Point to = Point::parse_from_zero(gap.to);
  const auto is_plain = [](const Point& end) {
    return end.is_infinite() || (end.exact() && end.text().size() <= longest);
  };
  if ((is_plain(from) && is_plain(to)) || from.is_below_two())
    return variable + " from " + gap.from + " to " + gap.to;
  return "log " + variable + " from " + enclose_log(from, screen_digits).lower + " to " +
         enclose_log(to, screen_digits).upper;
}

std::string gap_text(const Gap& gap, const std::string& variable, const std::string& before_factor) {
  if (gap.factor.empty()) return gap_range(gap, variable);
  return gap_range(gap, variable) + ", missed by " +
         (gap.factor == "inf" ? "an unbounded factor" : "a factor " + before_factor + " " + gap.factor);
}

}  // namespace

std::string painted_verdict(Verdict verdict) {
  if (verdict == Verdict::proved) return painted(Colour::green, name_of(verdict));
  return painted(verdict == Verdict::refuted ? Colour::red : Colour::yellow, name_of(verdict));
}

std::string range_text(const ClaimText& claim) {
  return printable((claim.from_open ? "(" : "[") + claim.from + ", " + claim.to +
                   (claim.to == "inf" || claim.to_open ? ")" : "]"));
}

std::string margin_text(const Decision& decision) {
  const std::optional<Margin>& margin = decision.margin;
  const std::optional<std::string> ratio = ratio_of(margin, 2);
  if (!ratio) return "";
  const std::string size = margin->log_ratio < std::log(2.0)
                               ? Decimal::near(100 * std::expm1(margin->log_ratio), 2).text() + "%"
                               : "factor " + *ratio;
  return size + " at log " + variable_of(decision.certificate.claim) + " = " +
         Decimal::near(margin->log_x, 4).text();
}

std::string claim_lines(const std::string& lead, const ClaimText& claim) {
  const std::string indent(screen_width(lead), ' ');
  const std::string statement = lead + printable(claim.statement);
  if (claim.rows.empty()) {
    const auto varies = [](const Expr& term) { return term.contains(Op::x); };
    if (claim.from == claim.to && std::ranges::none_of(parse_statement(claim.statement).terms(), varies))
      return statement + "\n";
    const std::string range =
        (variable_of(claim) == "n" ? "for whole n in " : "for x in ") + range_text(claim) + "\n";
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

std::string definition_lines(const std::string& lead, const std::vector<std::string>& definitions) {
  std::string lines;
  for (const std::string& definition : definitions)
    lines += (lines.empty() ? lead : std::string(lead.size(), ' ')) + printable(definition) + "\n";
  return lines;
}

std::string witness_lines(const ClaimText& claim, const std::optional<Counterexample>& counterexample) {
  if (!counterexample) return "";
  std::string lines = "  false at " + variable_of(claim) + " = " + counterexample->x.text() + "\n";
  if (!claim.rows.empty()) return lines;
  for (const auto& [side, value] : sides_of(claim, *counterexample)) {
    const std::string expression = side.text();
    if (expression == value.text()) continue;
    const std::string enclosure = (value.lower == value.upper ? " = " : " is in ") + value.text();
    const bool fits = 4 + expression.size() + enclosure.size() <= line_width;
    lines += fmt::format("    {}{}{}\n", expression, fits ? "" : "\n     ", enclosure);
  }
  return lines;
}

std::string gap_lines(const Certificate& certificate) {
  const std::string variable = variable_of(certificate.claim);
  std::string lines;
  for (const Gap& gap : certificate.gaps)
    lines += wrapped("  gap: ", printable(gap_text(gap, variable, "of") + ": " + gap.reason));
  return lines;
}

std::string gaps_in_brief(const Certificate& certificate) {
  const std::vector<Gap>& gaps = certificate.gaps;
  if (gaps.empty() || std::ranges::count(gaps, "", &Gap::factor) > 0) return gap_lines(certificate);
  if (gaps.size() == 1)
    return wrapped("  gap: ", gap_text(gaps.front(), variable_of(certificate.claim), "of"));
  const auto size = [](const Gap& gap) {
    return gap.factor == "inf" ? std::pair(true, Decimal()) : std::pair(false, Decimal::parse(gap.factor));
  };
  const Gap span{gaps.front().from, gaps.back().to, "", std::ranges::max(gaps, {}, size).factor};
  return wrapped("  " + counted(gaps.size(), "gap") + " in ",
                 gap_text(span, variable_of(certificate.claim), "up to"));
}

std::string verdict_lines(const Decision& decision) {
  const std::string margin = decision.verdict() == Verdict::proved ? margin_text(decision) : "";
  return "Verdict: " + painted_verdict(decision.verdict()) +
         (margin.empty() ? "" : "; tightest margin " + margin) + "\n" +
         witness_lines(decision.certificate.claim, decision.counterexample) + gap_lines(decision.certificate);
}

std::string errata_lines(const std::vector<Erratum>& errata) {
  std::string lines;
  for (const Erratum& erratum : errata)
    lines += wrapped(painted(Colour::yellow, "Erratum") + " to " + printable(erratum.id) + ": ",
                     printable(erratum.text), 2);
  return lines;
}

std::string caveat_lines(const std::vector<Caveat>& caveats) {
  std::string lines;
  for (const Caveat& caveat : merged(caveats))
    lines += wrapped("Caveat on ", printable(caveat.id + ": " + caveat.text), 2);
  return lines;
}

std::string trust_lines(const Conclusion& conclusion) {
  const Basis& basis = conclusion.basis;
  if (basis.known.empty() && conclusion.verdict() == Verdict::undecided) return "";
  std::string lines = basis.known.empty() ? "Assumed: nothing\n" : "Assumed:\n";
  for (const Assumption& assumption : basis.known) {
    lines += wrapped("  " + label_of(assumption) + ": ", printable(assumption.text().citation), 6);
  }
  lines += wrapped("Standing: ", standing_text(basis)) + errata_lines(basis.trust.errata);
  if (basis.restates) lines += wrapped("Note: ", "the claim " + restatement_note(basis) + ".");
  if (basis.unrefereed) lines += wrapped("Note: ", fmt::format("this {}.", unrefereed_note(basis)));
  return lines + coq_lines("", basis);
}

std::string coq_lines(const std::string& lead, const Basis& basis) {
  const std::string note = coq_note(basis);
  if (!basis.whole_in_coq) return note.empty() ? "" : wrapped(lead, note);
  return wrapped(lead, note.substr(0, note.find(coq_command))) + coq_command_line();
}

std::string coq_command_line() { return std::string(" ") + coq_command + "\n"; }

}  // namespace pntcert::results
