#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command bound_command() {
  return {.name = "bound",
          .summary = "the least bound on E_psi, E_theta or E_pi that can be certified",
          .description =
              "Finds the least eps for which E_f(x) <= eps can be certified on the range, and rounds it up. "
              "E_psi is |psi(x) - x|/x, E_theta is |theta(x) - x|/x, and E_pi is |pi(x) - Li(x)| log(x)/x.",
          .options = {function_option(), from_option(), to_option(),
                      digits_option(results::defaults::bound_digits), certificate_option(), inputs_option(),
                      sieve_limit_option()},
          .examples = {"pntcert bound theta --from 'exp(3000)' --out theta.json"},
          .run = running(results::best_bound)};
}

}  // namespace pntcert::cli
