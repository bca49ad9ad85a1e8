#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/splitting.hpp"
#include "app/results/cluster.hpp"

namespace pntcert::cli {
namespace {

Result slurm(const Arguments& arguments) {
  if (arguments.has("COMMAND") != arguments.has("--shards")) {
    throw InputError("--shards and a command after '--' go together; without both, DIR must hold a plan");
  }
  std::error_code no_proc;
  SlurmOptions options{std::filesystem::read_symlink("/proc/self/exe", no_proc), arguments.all("--sbatch")};
  if (no_proc) options.program = "pntcert";
  for (const std::string& option : options.sbatch) check_sbatch_option(option);
  check_sbatch_environment();
  if (arguments.has("--at-once")) options.at_once = arguments.integer("--at-once", 1, most_shards);
  options.dry_run = arguments.has("--dry-run");

  const std::filesystem::path folder = arguments.text("DIR");
  const Plan plan = arguments.has("COMMAND") ? make_plan(arguments) : load_plan(folder);
  return results::slurm_result(plan, folder, submit(folder, plan, options), options.dry_run);
}

}  // namespace

Command slurm_command() {
  std::vector<Option> options = split_options(false);
  options.insert(
      options.end(),
      {{.name = "--sbatch",
        .value = "OPTION",
        .help = "pass an option to sbatch, as in --sbatch=--time=2:00:00; may be repeated",
        .repeatable = true},
       {.name = "--at-once", .value = "N", .help = "run at most N shards at a time"},
       {.name = "--dry-run", .help = "write the plan and the scripts, and only print the submissions"}});
  return {
      .name = "slurm",
      .summary = "submit a job's shards and their merge to Slurm",
      .description =
          "Splits the command as 'pntcert split' does, or takes the plan that is in DIR, and submits the "
          "shards as a job array with a merge that waits for it. Run again, it submits only the shards that "
          "are neither done nor in the queue.",
      .options = options,
      .examples = {"pntcert slurm work --shards 100 --dry-run -- prove 'theta(x) < x' --from 2 --to 1e12 "
                   "--inputs none"},
      .run = slurm};
}

}  // namespace pntcert::cli
