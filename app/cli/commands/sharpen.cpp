#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command sharpen_command() {
  return {
      .name = "sharpen",
      .summary = "find the best constant or the least threshold of a claim",
      .description =
          "Finds the best value of a letter in the claim, or the least integer from which the claim "
          "holds, that can be certified. The value is sharp if a witness refutes the next better one; "
          "otherwise it is only the limit of the inputs. With rows, it fills in a table, and --out names a "
          "folder.",
      .options = claim_options(
          {{.name = "--constant", .value = "A", .help = "find the best value of the letter A"},
           {.name = "--threshold", .help = "find the least integer from which the claim holds"},
           {.name = "--table",
            .value = "FILE",
            .help = "do so for each row of this CSV file, whose columns are letters and ends of the range",
            .takes_path = true},
           {.name = "--row",
            .value = "VALUES",
            .help = "a row such as 'k = 2, from = 3594641'; may be repeated",
            .repeatable = true},
           {.name = "--format",
            .value = "FORM",
            .help = "the form of the table",
            .fallback = "text",
            .choices = {"text", "csv", "latex"}},
           digits_option(results::defaults::sharpen_digits),
           certificate_option(),
           inputs_option(),
           sieve_limit_option()}),
      .examples = {"pntcert sharpen 'E_pi(x) <= A' --constant A --from 2",
                   "pntcert sharpen 'pi(x) >= x/(log(x) - 1)' --threshold",
                   "pntcert sharpen 'E_theta(x) <= A/log(x)^k' --constant A --row k=2,from=1e6"},
      .run = running(results::sharpen)};
}

}  // namespace pntcert::cli
