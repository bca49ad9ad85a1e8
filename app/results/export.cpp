// Writes certified results out for a paper or a spreadsheet. It audits them first, and exports nothing unless
// every proof holds.
#include <fmt/format.h>

#include "app/io/csv_line.hpp"
#include "app/results/audited.hpp"
#include "app/results/latex.hpp"
#include "app/results/operations.hpp"

namespace pntcert::results {
namespace {

// What each E_ function and named constant of the statement stands for.
std::string definitions(const Statement& statement) {
  std::string text;
  for (const PrimeFunction& f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}) {
    const Expr error = Expr::error(f);
    if (statement.text().find(error.name()) == std::string::npos) continue;
    text +=
        fmt::format("Here $\\displaystyle {} = {}$.\n", latex_math(error), latex_math(expand_errors(error)));
  }
  for (const auto& [name, meaning] : constant_meanings) {
    if (statement.text().find(name) != std::string::npos)
      text += fmt::format("Here ${}$ is {}.\n", latex_math(Expr::named(name).value()), meaning);
  }
  return text;
}

std::string latex_claim(const Audited& result) {
  const Claim& claim = result.audit.claim.value();
  if (!claim.statement) return latex_table(claim.function, result.certificate.claim.rows);
  const std::string display = "\\[\n" + wrapped("  ", latex_math(*claim.statement)) + "\\]\n";
  const std::string variable = variable_of(result.certificate.claim);
  const std::string range = (variable == "n" ? "integers $" : "real $") + latex_range(claim) + "$";
  if (!result.audit.counterexample) {
    return "For all " + range + ",\n" + display + definitions(*claim.statement);
  }
  return fmt::format("The inequality\n{}does not hold for all {}: it fails at ${} = {}$.\n{}", display, range,
                     variable, latex_math(result.audit.counterexample->x.expr()),
                     definitions(*claim.statement));
}

std::string latex_result(const Audited& result) {
  const ClaimText& claim = result.certificate.claim;
  const std::string source = claim.source.empty() ? "" : " (" + latex_text(claim.source) + ")";
  // The id is not an argument of a sectioning command, which could not take one of any length.
  return wrapped(
             "\\par\\bigskip\\noindent ",
             fmt::format("{{\\bfseries {}}}{}, {}.", latex_text(claim.id.empty() ? lone_claim_id : claim.id),
                         source, name_of(result.certificate.verdict)),
             2) +
         latex_claim(result) + latex_basis(result.basis);
}

std::string csv_result(const Audited& result) {
  const ClaimText& claim = result.certificate.claim;
  std::vector<std::string> assumed;
  assumed.reserve(result.basis.known.size() + result.basis.not_given.size());
  for (const Assumption& assumption : result.basis.known) assumed.push_back(label_of(assumption));
  for (const Assumption& assumption : result.basis.not_given)
    assumed.push_back("not given: " + assumption.in_full());
  std::vector<std::string> errata;
  for (const Erratum& erratum : result.basis.trust.errata) errata.push_back(erratum.id + ": " + erratum.text);
  std::vector<std::string> open;
  if (claim.from_open) open.emplace_back("from");
  if (claim.to_open) open.emplace_back("to");
  const auto line = [&](const std::string& id, const std::string& statement, const std::string& from) {
    return csv_line({id, name_of(result.certificate.verdict), statement, from, claim.to,
                     result.audit.counterexample ? result.audit.counterexample->x.text() : "",
                     joined(assumed, "; "), result.audit.unrefereed ? "yes" : "no", claim.source,
                     name_of(result.basis.trust.standing), joined(errata, "; "), joined(open, " ")});
  };
  if (claim.rows.empty()) return line(claim.id, claim.statement, claim.from);
  std::string lines;
  for (const std::vector<std::string>& row : claim.rows)
    lines += line(claim.id, row_statement(claim, row), row[0]);
  return lines;
}

}  // namespace

Result exported(const AuditedFiles& found, const std::function<std::string()>& text) {
  std::string remarks;
  for (const Audited& result : found.files) {
    if (result.validity == Validity::valid) continue;
    remarks +=
        printable(fmt::format("pntcert: {}: {}: {}", result.file, name_of(result.validity), result.reason)) +
        "\n";
  }
  if (found.exit() == Exit::refuted || found.exit() == Exit::bad_input) {
    return {found.exit(), Json::object({{"error", remarks}}), "", remarks, {}, {remarks}};
  }
  Result result = plain_text(text());
  result.exit = found.exit();
  result.remarks = remarks;
  return result;
}

Result export_certificates(const Request& request, Workspace& workspace) {
  const bool latex = request.choice("--format", {"latex", "csv"}) == "latex";
  const AuditedFiles found = audit_all(request, workspace);
  return exported(found, [&] {
    std::string body;
    for (const Audited& result : found.files) body += latex ? latex_result(result) : csv_result(result);
    return latex ? latex_document(body)
                 : "id,verdict,statement,from,to,witness,assumes,unrefereed,source,standing,errata,open\n" +
                       body;
  });
}

}  // namespace pntcert::results
