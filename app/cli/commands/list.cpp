#include "app/cli/commands/commands.hpp"

namespace pntcert::cli {

Command list_command() {
  return {.name = "list",
          .summary = "name the shipped suites and input sets",
          .description =
              "Names and describes the suites of claims and the input sets that come with the program.",
          .examples = {"pntcert list"},
          .run = [](const Arguments&) { return results::catalogue(); }};
}

}  // namespace pntcert::cli
