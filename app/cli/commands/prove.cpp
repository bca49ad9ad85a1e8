#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command prove_command() {
  return {
      .name = "prove",
      .summary = "decide one claim on a range",
      .description =
          "Decides whether the claim holds for every real x of the range, or every whole n, and echoes it as "
          "it was understood. The verdict is proved (exit 0), refuted with a witness (exit 1), or "
          "undecided with the ranges left open (exit 3).",
      .options =
          claim_options({certificate_option(), inputs_option(), minimal_option(), sieve_limit_option()}),
      .examples = {"pntcert prove 'pi(x) >= x/log(x)' --from 17 --out lower.json",
                   "pntcert prove '|theta(x) - x| <= 2 sqrt(x)' --from 1427 --to 1e8 --inputs none",
                   "pntcert prove 'sum(1/p, p <= x) > log(log(x)) for 1 < x <= 10^6'"},
      .run = running(results::prove)};
}

}  // namespace pntcert::cli
