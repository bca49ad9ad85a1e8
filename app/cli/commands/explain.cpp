#include "app/results/explain/explain.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command explain_command() {
  std::vector<Option> options = audit_options();
  options.insert(options.begin() + 1, {.name = "--format",
                                       .value = "FORM",
                                       .help = "the form",
                                       .fallback = "text",
                                       .choices = {"text", "latex"}});
  return {.name = "explain",
          .summary = "audit a certificate and print its proof for a reader",
          .description =
              "Audits the certificates and writes each proof out as a paper would: for each range, what is "
              "assumed, what follows by which theorem, and how much room is left. With --json it also lists "
              "the facts of the proof in the plain language. The exit is that of audit, and nothing is "
              "explained if a certificate is rejected or unreadable.",
          .options = options,
          .examples = {"pntcert explain certificates/cor22.json",
                       "pntcert explain certificates/cor22.json --format latex > proof.tex"},
          .run = running(results::explain::write)};
}

}  // namespace pntcert::cli
