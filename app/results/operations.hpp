// Everything that the command and the library do, each in a file of its own. An operation prints nothing. Bad
// input is an InputError, thrown before any file is written. docs/commands.md gives the values that each
// reads and the fields of its JSON.
#pragma once

#include "app/results/conclusion.hpp"
#include "app/results/request.hpp"
#include "app/results/workspace.hpp"

namespace pntcert::results {

struct Result {
  Exit exit = Exit::success;
  Json json{};
  // For a terminal. Text from a file has been through printable().
  std::string text{};
  // What must stay out of CSV, LaTeX and the like, and goes to standard error.
  std::string remarks{};
  // What the two forms above were made from: each claim that was decided, or whose certificate was accepted.
  std::vector<Conclusion> conclusions{};
  // Why a certificate is not valid, or a value has fewer digits than were asked for.
  std::vector<std::string> reasons{};
};

// A result that is only text. Its JSON holds that as the field "text".
inline Result plain_text(const std::string& text) {
  return {Exit::success, Json::object({{"text", text}}), text};
}

struct AuditedFiles;
// The text of an export, which is made only if every certificate is accepted, with the exit of the audit.
Result exported(const AuditedFiles& found, const std::function<std::string()>& text);

using Operation = Result (*)(const Request&, Workspace&);

Result prove(const Request& request, Workspace& workspace);
Result certify(const Request& request, Workspace& workspace);
Result extract_claims(const Request& request, Workspace& workspace);
Result audit_certificates(const Request& request, Workspace& workspace);
Result evaluate_constant(const Request& request, Workspace& workspace);
Result best_bound(const Request& request, Workspace& workspace);
Result best_table(const Request& request, Workspace& workspace);
Result sharpen(const Request& request, Workspace& workspace);
Result convert(const Request& request, Workspace& workspace);
// As LaTeX, BibTeX or CSV.
Result export_certificates(const Request& request, Workspace& workspace);
// The shipped suites and input sets.
Result catalogue();

}  // namespace pntcert::results
