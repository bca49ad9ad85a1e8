// Re-checks certificates, and says what each claims and assumes.
#include <fmt/format.h>
#include <algorithm>

#include "app/io/text.hpp"
#include "app/results/audited.hpp"
#include "app/results/operations.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results {
namespace {

Json assumption_json(const Assumption& assumption, bool given) {
  const Provenance& provenance = assumption.provenance();
  const auto if_any = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  return Json::object({{"id", assumption.id()},
                       {"given", Json::boolean(given)},
                       {"statement", assumption.in_full() + plain_definitions(assumption)},
                       {"citation", assumption.text().citation},
                       {"standing", name_of(provenance.standing)},
                       {"erratum", if_any(provenance.erratum)},
                       {"caveat", if_any(provenance.caveat)},
                       {"read_in", if_any(provenance.read_in)}});
}

Json claim_json(const ClaimText& claim) {
  Json json = Json::object(
      {{"id", claim.id}, {"statement", claim.statement}, {"from", claim.from}, {"to", claim.to}});
  add_open_ends(json, claim);
  if (claim.rows.empty()) return json;
  Json rows = Json::array();
  for (const std::vector<std::string>& row : claim.rows) rows.push(Json::array(row).rendered());
  json.set("rows", std::move(rows));
  return json;
}

Json audited_json(const Audited& result) {
  const Certificate& certificate = result.certificate;
  Json assumes = Json::array();
  Json assumptions = Json::array();
  for (const Assumption& assumption : result.basis.known) {
    assumes.push(assumption.id());
    assumptions.push(assumption_json(assumption, true));
  }
  for (const Assumption& assumption : result.basis.not_given) {
    assumes.push("not given: " + assumption.id());
    assumptions.push(assumption_json(assumption, false));
  }
  Json json = Json::object({{"file", result.file},
                            {"valid", Json::boolean(result.validity == Validity::valid)},
                            {"status", name_of(result.validity)},
                            {"reason", result.reason},
                            {"verdict", result.is_accepted() ? Json(name_of(certificate.verdict)) : Json()},
                            {"claim", result.audit.claim ? claim_json(certificate.claim) : Json()},
                            {"assumes", assumes},
                            {"assumptions", assumptions},
                            {"witness", witness_json(certificate.claim, result.audit.counterexample)}});
  add_basis(json, result.basis);
  if (!result.is_accepted()) json.set("standing", {});
  return json;
}

std::string assumption_lines(const Audited& result) {
  std::vector<std::string> labels;
  labels.reserve(result.basis.known.size());
  for (const Assumption& assumption : result.basis.known) labels.push_back(label_of(assumption));
  if (labels.empty() && result.basis.not_given.empty()) labels.emplace_back("nothing");
  std::string lines = labels.empty() ? "" : listed("  assumes: ", labels);
  for (const Assumption& assumption : result.basis.not_given) {
    lines += fmt::format(
        "  {} {}\n    the file calls it {} and cites {}\n", painted(Colour::yellow, "assumes, NOT GIVEN:"),
        printable(assumption.in_full() + plain_definitions(assumption)),
        "'" + printable(assumption.id()) + "'", "'" + printable(assumption.text().citation) + "'");
  }
  const Basis& basis = result.basis;
  lines += wrapped("  standing: ", standing_text(basis));
  std::vector<std::string> corrected;
  for (const Erratum& erratum : basis.trust.errata) corrected.push_back(printable(erratum.id));
  if (!corrected.empty()) lines += listed("  " + painted(Colour::yellow, "errata") + " to: ", corrected);
  return lines + (basis.restates ? wrapped("  ", restatement_note(basis)) : "");
}

std::string audited_lines(const Audited& result) {
  const Certificate& certificate = result.certificate;
  const Colour if_accepted = result.validity == Validity::valid ? Colour::green : Colour::yellow;
  std::string lines = printable(result.file) + ": " +
                      painted(result.is_accepted() ? if_accepted : Colour::red, name_of(result.validity)) +
                      "\n";
  if (!result.reason.empty()) lines += "  reason:  " + printable(result.reason) + "\n";
  if (!result.audit.claim) return lines;
  if (!result.is_accepted()) return lines + claim_lines("  claim:   ", certificate.claim);
  return lines +
         claim_lines(certificate.verdict == Verdict::proved ? "  proves:  " : "  refutes: ",
                     certificate.claim) +
         witness_lines(certificate.claim, result.audit.counterexample) + assumption_lines(result) +
         (result.audit.unrefereed ? wrapped("  ", unrefereed_note(result.basis)) : "") +
         coq_lines("  ", result.basis);
}

// Each known assumption of the accepted certificates once, with its statement and source.
std::string legend(const std::vector<Audited>& files) {
  Basis all;
  for (const Audited& result : files) {
    if (result.is_accepted()) all.include(result.basis);
  }
  std::string lines;
  for (const Assumption& assumption : all.known) {
    const AssumptionText& text = assumption.text();
    const std::string statement =
        text.rows.empty() ? assumption.in_full() : text.statement + ": " + counted(text.rows.size(), "row");
    lines += wrapped("  " + label_of(assumption) + ": ",
                     statement + plain_definitions(assumption) + " [" + printable(text.citation) + "; " +
                         name_of(assumption.standing()) + "]",
                     6);
  }
  return lines.empty() ? ""
                       : "\nThe assumptions:\n" + lines + errata_lines(all.trust.errata) +
                             caveat_lines(all.trust.caveats);
}

std::string summary(const AuditedFiles& found) {
  std::vector<std::string> counts;
  for (const Validity validity :
       {Validity::valid, Validity::conditional, Validity::rejected, Validity::unreadable}) {
    const auto count = std::ranges::count(found.files, validity, &Audited::validity);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, name_of(validity)));
  }
  const std::string line =
      "\n" + counted(found.files.size(), "certificate") + ": " + joined(counts, ", ") + "\n";
  if (found.undecided == 0) return line;
  return line + "Not audited: " + counted(found.undecided, "*.undecided file") +
         ", of claims left undecided\n";
}

}  // namespace

Result audit_certificates(const Request& request, Workspace& workspace) {
  AuditedFiles found = audit_all(request, workspace);
  Result result{found.exit(), Json::object()};
  Json results = Json::array();
  for (const Audited& audited : found.files) {
    results.push(audited_json(audited).rendered());
    result.text += audited_lines(audited);
    if (!audited.reason.empty()) result.reasons.push_back(audited.reason);
    if (audited.validity != Validity::unreadable) continue;
    result.remarks += "pntcert: " + printable(audited.file + ": " + audited.reason) + "\n";
  }
  result.json.set("results", std::move(results));
  result.json.set("undecided_files", std::to_string(found.undecided));
  result.text += legend(found.files) + summary(found);
  for (Audited& audited : found.files) {
    if (audited.is_accepted()) result.conclusions.push_back(std::move(audited));
  }
  return result;
}

}  // namespace pntcert::results
