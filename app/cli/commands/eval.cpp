#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command eval_command() {
  return {
      .name = "eval",
      .summary = "enclose a constant expression",
      .description =
          "Encloses the value between two decimals, raising the precision until they agree to the digits "
          "asked for, and says so if that cannot be done. The expression may hold pi(N), theta(N), psi(N), "
          "the E_ functions, prime(N), sums over p <= N and Mertens's product, at any constant N.",
      .options = {{.name = "EXPR", .help = "an expression without a variable", .required = true},
                  let_option(),
                  digits_option(results::defaults::eval_digits),
                  sieve_limit_option()},
      .examples = {"pntcert eval 'Li(10^15) - pi(10^15)' --digits 30",
                   "pntcert eval 'sum(1/p, p <= 10^6) - mertens_B'"},
      .run = running(results::evaluate_constant)};
}

}  // namespace pntcert::cli
