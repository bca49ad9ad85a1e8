#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command table_command() {
  return {.name = "table",
          .summary = "such bounds from many values of log x, as text, CSV or LaTeX",
          .description =
              "For each value b of log x, finds the least eps for which E_f(x) <= eps can be certified for "
              "all x >= exp(b), and rounds it up. The rows come in increasing order, each point once. One "
              "certificate covers them all.",
          .options = {function_option(),
                      {.name = "--at",
                       .value = "LIST|FILE",
                       .help = "the values of log x: a list with commas, or a file of them",
                       .required = true,
                       .takes_path = true},
                      {.name = "--format",
                       .value = "FORM",
                       .help = "the form of the table",
                       .fallback = "text",
                       .choices = {"text", "csv", "latex"}},
                      digits_option(results::defaults::bound_digits),
                      certificate_option(),
                      inputs_option(),
                      sieve_limit_option()},
          .examples = {"pntcert table pi --at 44,100,1000,3000,10000",
                       "pntcert table psi --at 100,200,500 --format latex > table.tex"},
          .run = running(results::best_table)};
}

}  // namespace pntcert::cli
