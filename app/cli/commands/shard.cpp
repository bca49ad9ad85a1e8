#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/splitting.hpp"
#include "app/cli/resumable.hpp"
#include "app/cluster/shards.hpp"
#include "app/io/terminal.hpp"
#include "app/results/cluster.hpp"

namespace pntcert::cli {
namespace {

Result shard(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("DIR");
  const Plan plan = load_plan(folder);
  const auto number =
      static_cast<std::size_t>(arguments.integer("I", 1, static_cast<long>(plan.shards.size())));
  ProgressBar bar;
  const bool sieved =
      run_shard(folder, plan, number, say_now, [&](double fraction) { bar.show("of the shard", fraction); });
  return results::shard_result(plan, folder, number, sieved);
}

}  // namespace

Command shard_command() {
  return {.name = "shard",
          .summary = "run one shard of a job that is split",
          .description =
              "Sieves shard number I of the plan in DIR and writes DIR/shard-I. A shard that was stopped "
              "carries on, and one that is done is left as it is.",
          .options = {folder_option(),
                      {.name = "I", .help = "the number of the shard, from 1", .required = true}},
          .examples = {"pntcert shard work 3"},
          .run = shard};
}

}  // namespace pntcert::cli
