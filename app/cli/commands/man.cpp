#include "app/cli/commands/commands.hpp"
#include "app/cli/manual.hpp"

namespace pntcert::cli {

Command man_command() {
  return {.name = "man",
          .summary = "print the man page",
          .description = "Prints the man page in roff, for installing.",
          .examples = {"pntcert man > pntcert.1"},
          .run = [](const Arguments&) { return results::plain_text(man_page()); },
          .hidden = true};
}

}  // namespace pntcert::cli
