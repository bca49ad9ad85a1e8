// The command that re-checks certificates, and says what each claims and assumes.
#include <fmt/core.h>

#include <algorithm>

#include "app/cli/audited.hpp"
#include "app/cli/result.hpp"
#include "app/io/text.hpp"

namespace pntcert::cli {
namespace {

Json assumption_json(const Assumption& assumption, bool given) {
  return Json::object({{"id", assumption.id()},
                       {"given", Json::boolean(given)},
                       {"statement", assumption.in_full()},
                       {"citation", assumption.text().citation}});
}

Json claim_json(const ClaimText& claim) {
  Json json = Json::object(
      {{"id", claim.id}, {"statement", claim.statement}, {"from", claim.from}, {"to", claim.to}});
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
  for (const Assumption& assumption : result.known) {
    assumes.push(assumption.id());
    assumptions.push(assumption_json(assumption, true));
  }
  for (const Assumption& assumption : result.not_given) {
    assumes.push("not given: " + assumption.id());
    assumptions.push(assumption_json(assumption, false));
  }
  return Json::object({{"file", result.file},
                       {"valid", Json::boolean(result.standing == Standing::valid)},
                       {"status", name_of(result.standing)},
                       {"reason", result.reason},
                       {"verdict", result.is_accepted() ? Json(name_of(certificate.verdict)) : Json()},
                       {"claim", result.audit.claim ? claim_json(certificate.claim) : Json()},
                       {"assumes", assumes},
                       {"assumptions", assumptions},
                       {"witness", witness_json(certificate.claim, result.audit.counterexample)},
                       {"unrefereed", Json::boolean(result.audit.unrefereed)}});
}

std::string assumption_lines(const Audited& result) {
  std::vector<std::string> labels;
  labels.reserve(result.known.size());
  for (const Assumption& assumption : result.known) labels.push_back(label_of(assumption));
  if (labels.empty() && result.not_given.empty()) labels.emplace_back("nothing");
  std::string lines = labels.empty() ? "" : listed("  assumes: ", labels);
  for (const Assumption& assumption : result.not_given) {
    lines += fmt::format("  {} {}\n    the file calls it {} and cites {}\n",
                         painted(Colour::yellow, "assumes, NOT GIVEN:"), printable(assumption.in_full()),
                         "'" + printable(assumption.id()) + "'",
                         "'" + printable(assumption.text().citation) + "'");
  }
  return lines;
}

std::string audited_lines(const Audited& result) {
  const Certificate& certificate = result.certificate;
  const Colour if_accepted = result.standing == Standing::valid ? Colour::green : Colour::yellow;
  std::string lines = printable(result.file) + ": " +
                      painted(result.is_accepted() ? if_accepted : Colour::red, name_of(result.standing)) +
                      "\n";
  if (!result.reason.empty()) lines += "  reason:  " + printable(result.reason) + "\n";
  if (!result.audit.claim) return lines;
  if (!result.is_accepted()) return lines + claim_lines("  claim:   ", certificate.claim);
  return lines +
         claim_lines(certificate.verdict == Verdict::proved ? "  proves:  " : "  refutes: ",
                     certificate.claim) +
         witness_lines(certificate.claim, result.audit.counterexample) + assumption_lines(result) +
         (result.audit.unrefereed ? fmt::format("  {}\n", unrefereed_note) : "");
}

// Each known assumption of the accepted certificates once, with its statement and source.
std::string legend(const std::vector<Audited>& files) {
  std::vector<const Assumption*> shown;
  std::string lines;
  for (const Audited& result : files) {
    for (const Assumption& assumption : result.known) {
      const auto is_it = [&](const Assumption* other) { return other->says_the_same(assumption); };
      if (!result.is_accepted() || std::ranges::any_of(shown, is_it)) continue;
      shown.push_back(&assumption);
      const AssumptionText& text = assumption.text();
      const std::string statement =
          text.rows.empty() ? assumption.in_full() : text.statement + ": " + counted(text.rows.size(), "row");
      lines +=
          wrapped("  " + label_of(assumption) + ": ", statement + " [" + printable(text.citation) + "]", 6);
    }
  }
  return lines.empty() ? "" : "\nThe assumptions:\n" + lines;
}

std::string summary(const AuditedFiles& found) {
  std::vector<std::string> counts;
  for (const Standing standing :
       {Standing::valid, Standing::conditional, Standing::rejected, Standing::unreadable}) {
    const auto count = std::ranges::count(found.files, standing, &Audited::standing);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, name_of(standing)));
  }
  const std::string line =
      "\n" + counted(found.files.size(), "certificate") + ": " + joined(counts, ", ") + "\n";
  if (found.undecided == 0) return line;
  return line + "Not audited: " + counted(found.undecided, "*.undecided file") +
         ", of claims left undecided\n";
}

Outcome run_audit(const Arguments& arguments) {
  const AuditedFiles found = audit_paths(arguments);
  Outcome outcome{found.exit(), Json::object()};
  Json results = Json::array();
  for (const Audited& result : found.files) {
    results.push(audited_json(result).rendered());
    outcome.text += audited_lines(result);
    if (result.standing != Standing::unreadable) continue;
    outcome.remarks += "pntcert: " + printable(result.file + ": " + result.reason) + "\n";
  }
  outcome.json.set("results", std::move(results));
  outcome.json.set("undecided_files", std::to_string(found.undecided));
  outcome.text += legend(found.files) + summary(found);
  return outcome;
}

}  // namespace

Command audit_command() {
  return {.name = "audit",
          .summary = "re-check certificates, and say what each claims and assumes",
          .description =
              "Recomputes every step of each certificate. The exit is 2 if a file cannot be read as a "
              "certificate, else 1 if one is rejected, else 3 if one is valid only under an assumption that "
              "the auditor was not given, else 0. A valid refutation is valid.",
          .options = audit_options(),
          .examples = {"pntcert audit certificates", "pntcert audit theirs.json --inputs their-inputs.toml"},
          .run = run_audit};
}

}  // namespace pntcert::cli
