#include "app/cli/commands/commands.hpp"

namespace pntcert::cli {

Command show_command() {
  std::vector<std::string> names = shipped_suites();
  for (const std::string& name : shipped_input_sets()) names.push_back(name);
  return {.name = "show",
          .summary = "print a shipped suite or input set",
          .description =
              "Prints a shipped suite or input set as TOML that works wherever it is saved, as a starting "
              "point for a job or an input set of your own.",
          .options = {{.name = "NAME",
                       .help = "a name that 'pntcert list' gives",
                       .required = true,
                       .offers = names}},
          .examples = {"pntcert show zeros > my-inputs.toml"},
          .run = [](const Arguments& arguments) {
            return results::plain_text(shipped_text(arguments.text("NAME")));
          }};
}

}  // namespace pntcert::cli
