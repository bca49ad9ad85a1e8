#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/splitting.hpp"
#include "app/results/cluster.hpp"

namespace pntcert::cli {

Command split_command() {
  return {
      .name = "split",
      .summary = "plan a long prove, certify or audit as independent shards",
      .description =
          "Finds the integers that the command will sieve, shares them out among N shards of about equal "
          "work, and writes the plan to DIR. Run each shard with 'pntcert shard', anywhere and in any "
          "order, and then 'pntcert merge'.",
      .options = split_options(true),
      .examples = {"pntcert split work --shards 4 -- prove 'theta(x) < x' --from 2 --to 1e9 --inputs none"},
      .run = [](const Arguments& arguments) {
        return results::split_result(make_plan(arguments), arguments.text("DIR"));
      }};
}

}  // namespace pntcert::cli
