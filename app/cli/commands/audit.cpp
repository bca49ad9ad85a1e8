#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command audit_command() {
  return {.name = "audit",
          .summary = "re-check certificates, and say what each claims and assumes",
          .description =
              "Recomputes every step of each certificate. The exit is 2 if a file cannot be read as a "
              "certificate, else 1 if one is rejected, else 3 if one is valid only under an assumption that "
              "the auditor was not given or falls short of --require, else 0. A valid refutation is valid.",
          .options = audit_options(),
          .examples = {"pntcert audit certificates", "pntcert audit theirs.json --inputs their-inputs.toml"},
          .run = running(results::audit_certificates)};
}

}  // namespace pntcert::cli
