#include "app/results/coq/export.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command export_command() {
  std::vector<Option> options = audit_options();
  options.insert(options.begin() + 1, {.name = "--format",
                                       .value = "FORM",
                                       .help = "the form",
                                       .fallback = "latex",
                                       .choices = {"latex", "bibtex", "csv", "coq"}});
  return {.name = "export",
          .summary = "audit certificates and print their results as LaTeX, BibTeX, CSV or Coq",
          .description =
              "Audits the certificates and prints each result as a theorem, with its assumptions. The LaTeX "
              "compiles on its own; a paper that inputs it needs the form bibtex too. The form coq states "
              "each claim as a theorem for Coq to check, or says which steps keep it from that. The exit is "
              "that of audit, and nothing is exported if a certificate is rejected or unreadable.",
          .options = options,
          .examples = {"pntcert export certificates/cor22.json > cor22.tex"},
          .run = running(results::coq::export_in_any_format)};
}

}  // namespace pntcert::cli
