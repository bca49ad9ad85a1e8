#include <fmt/format.h>

#include "app/cli/commands/commands.hpp"
#include "app/cli/commands/splitting.hpp"
#include "app/cli/resumable.hpp"
#include "app/cluster/shards.hpp"
#include "app/cluster/slurm.hpp"
#include "app/cluster/state.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"

namespace pntcert::cli {
namespace {

void enter_directory_of(const Plan& plan) {
  std::error_code error;
  std::filesystem::current_path(plan.directory, error);
  if (!error) return;
  throw InputError("cannot enter " + plan.directory.string() + ", where the job was split: " +
                   error.message() + "; splitting it again from another folder keeps the shards");
}

Result merge(const Arguments& arguments) {
  const Plan plan = load_plan(arguments.text("DIR"));
  Inner inner = read_inner(plan.command);
  if (inner.is_audit() && plan.auditor != auditor_mark()) {
    throw InputError(
        "you did not split this audit, and an audit takes no sieve results from anyone else; "
        "split it yourself, into a new folder");
  }
  const auto shards = std::make_shared<Shards>(arguments.text("DIR"), plan);
  shards->require_complete();
  enter_directory_of(plan);
  if (job_name(inner.command, inner.arguments) != plan.job) {
    throw InputError("the files of this job have changed since it was split: pntcert " +
                     shell_line(plan.command));
  }
  inner.arguments.store = shards;
  Result result = inner.command.run(inner.arguments);
  if (inner.arguments.has("--json")) result.text = result.json.document();
  std::string remark = "merged " + counted(plan.shards.size(), "shard") + " of 'pntcert " +
                       inner.command.name + "' in " + printable(plan.directory.string()) + ".";
  if (!inner.is_audit()) remark += " What the shards sieved is taken on trust until the result is audited.";
  if (shards->unplanned() > 0) {
    remark += fmt::format(" The merge sieved {:.3g} integers that the plan did not foresee.",
                          static_cast<double>(shards->unplanned()));
  }
  result.remarks += wrapped("pntcert: ", remark);
  return result;
}

}  // namespace

Command merge_command() {
  return {
      .name = "merge",
      .summary = "join the shards of a job into its result",
      .description =
          "Runs the command of the plan in DIR, in the folder where it was split, with the shards in "
          "place of the sieve. Output, files and exit are those of that command on one machine. A missing, "
          "damaged, repeated or foreign shard is named, with exit 2.",
      .options = {folder_option()},
      .examples = {"pntcert merge work"},
      .run = merge};
}

}  // namespace pntcert::cli
