// Writes certified results out for a paper or a spreadsheet. It audits them first, and exports nothing unless
// every proof holds.
#include <fmt/format.h>

#include "app/io/csv_line.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/audited.hpp"
#include "app/results/latex_paper.hpp"
#include "app/results/operations.hpp"

namespace pntcert::results {
namespace {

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
  const std::string format = request.choice("--format", {"latex", "bibtex", "csv"});
  const AuditedFiles found = audit_all(request, workspace, /*keep_steps=*/false, Order::of_job);
  return exported(found, [&] {
    if (format == "csv") {
      std::string text =
          "id,verdict,statement,from,to,witness,assumes,unrefereed,source,standing,errata,open\n";
      for (const Audited& result : found.files) text += csv_result(result);
      return text;
    }
    LatexPaper paper;
    for (const Audited& result : found.files) paper.add_theorem(result);
    return format == "latex" ? paper.text() : paper.bibtex();
  });
}

}  // namespace pntcert::results
