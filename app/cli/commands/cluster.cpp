// The commands that spread a prove, certify or audit over many machines. Shards only sieve. The merge is the
// command itself, run with the shards in place of its own sieve, which is why it writes the same bytes.
#include <fmt/core.h>

#include <cmath>

#include "app/cli/audited.hpp"
#include "app/cli/command_line.hpp"
#include "app/cli/resumable.hpp"
#include "app/cluster/shards.hpp"
#include "app/cluster/slurm.hpp"
#include "app/cluster/state.hpp"
#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "core/numbers/parallel.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert::cli {
namespace {

namespace fs = std::filesystem;

// The command that is split.
struct Inner {
  const Command& command;
  Arguments arguments;

  bool is_audit() const { return command.name == "audit"; }
};

Inner read_inner(const std::vector<std::string>& words) {
  const std::string& name = words.front();
  if (name != "prove" && name != "certify" && name != "audit") {
    throw InputError("the command after '--' is prove, certify or audit, not " + quoted_text(name));
  }
  const Command& command = command_named(name);
  return {command, read_arguments(command, {words.begin() + 1, words.end()})};
}

std::vector<JobClaim> claims_of(const Inner& inner) {
  const Arguments& arguments = inner.arguments;
  if (inner.command.name == "certify") return job_of(arguments).claims;
  const Range range = range_of(arguments);
  return {{{lone_claim_id, read_claim(arguments.text("CLAIM")).text(), range.from.text(), range.to.text()},
           inputs_of(arguments)}};
}

Stretches stretches_of(const Inner& inner) {
  Session session(inner.arguments);
  Stretches all;
  const auto add = [&all](const Stretches& more) { all.insert(all.end(), more.begin(), more.end()); };
  if (inner.is_audit()) {
    given_sets(inner.arguments);  // refuses a bad --inputs before the shards have run
    for (const std::string& file : certificate_files(inner.arguments.all("PATH"))) {
      at_line(file, 0, [&] {
        add(stretches_to_audit(read_certificate(read_bytes(file)), session.primes().sieve_limit()));
      });
    }
    return all;
  }
  Engine engine(session.primes());
  for (const JobClaim& claim : claims_of(inner)) add(stretches_to_decide(engine, claim.claim, claim.inputs));
  return all;
}

Plan make_plan(const Arguments& arguments) {
  const auto count = static_cast<std::size_t>(arguments.integer("--shards", 1, most_shards));
  const std::vector<std::string> words = arguments.all("COMMAND");
  const Inner inner = read_inner(words);
  std::vector<Stretches> shards = shared_out(stretches_of(inner), count);
  Plan plan{job_name(inner.command, inner.arguments), inner.is_audit() ? make_auditor_mark() : "",
            fs::current_path(), words, std::move(shards)};
  store_plan(arguments.text("DIR"), plan);
  return plan;
}

// What the plan comes to, in both forms.
Outcome account_of(const Plan& plan) {
  std::uint64_t integers = 0;
  std::uint64_t reach = 0;
  double seconds = 0;
  double longest = 0;
  Json shards = Json::array();
  for (const Stretches& shard : plan.shards) {
    integers += integers_in(shard);
    if (!shard.empty()) reach = shard.back().last;
    const double own = core_seconds(shard);
    seconds += own;
    longest = std::max(longest, own);
    shards.push(Json::object({{"integers", std::to_string(integers_in(shard))}}).rendered());
  }
  const std::string work =
      integers == 0
          ? "none, since this job needs no sieve"
          : fmt::format("{:.3g} integers, up to {:.3g}; about {} on one core, and {} for the longest shard",
                        static_cast<double>(integers), static_cast<double>(reach), duration_text(seconds),
                        duration_text(longest));
  return {Exit::success,
          Json::object({{"job", plan.job},
                        {"integers", std::to_string(integers)},
                        {"core_seconds", std::to_string(std::llround(seconds))},
                        {"shards", shards}}),
          "Job:     pntcert " + printable(shell_line(plan.command)) + "\n" + wrapped("Work:    ", work)};
}

Outcome split(const Arguments& arguments) {
  const Plan plan = make_plan(arguments);
  Outcome outcome = account_of(plan);
  outcome.text +=
      fmt::format("Shards:  pntcert shard {0} I, for each I from 1 to {1}\nMerge:   pntcert merge {0}\n",
                  printable(shell_line({arguments.text("DIR")})), plan.shards.size());
  return outcome;
}

Outcome shard(const Arguments& arguments) {
  const fs::path folder = arguments.text("DIR");
  const Plan plan = load_plan(folder);
  const auto number =
      static_cast<std::size_t>(arguments.integer("I", 1, static_cast<long>(plan.shards.size())));
  ProgressBar bar;
  const bool sieved =
      run_shard(folder, plan, number, say_now, [&](double fraction) { bar.show("of the shard", fraction); });
  const std::string file = shard_file(folder, number).string();
  return {
      Exit::success,
      Json::object({{"shard", std::to_string(number)}, {"file", file}, {"sieved", Json::boolean(sieved)}}),
      fmt::format("Shard {} of {} {}: {}\n", number, plan.shards.size(),
                  sieved ? "is done" : "was done already", printable(file))};
}

void enter_directory_of(const Plan& plan) {
  std::error_code error;
  fs::current_path(plan.directory, error);
  if (!error) return;
  throw InputError("cannot enter " + plan.directory.string() + ", where the job was split: " +
                   error.message() + "; splitting it again from another folder keeps the shards");
}

Outcome merge(const Arguments& arguments) {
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
  Outcome outcome = inner.command.run(inner.arguments);
  if (inner.arguments.has("--json")) outcome.text = outcome.json.document();
  std::string remark = "merged " + counted(plan.shards.size(), "shard") + " of 'pntcert " +
                       inner.command.name + "' in " + printable(plan.directory.string()) + ".";
  if (!inner.is_audit()) remark += " What the shards sieved is taken on trust until the result is audited.";
  if (shards->unplanned() > 0) {
    remark += fmt::format(" The merge sieved {:.3g} integers that the plan did not foresee.",
                          static_cast<double>(shards->unplanned()));
  }
  outcome.remarks += wrapped("pntcert: ", remark);
  return outcome;
}

Json numbers_json(const std::vector<std::size_t>& numbers) {
  Json json = Json::array();
  for (const std::size_t number : numbers) json.push(std::to_string(number));
  return json.rendered();
}

std::string submission_lines(const Submission& found, const fs::path& folder, bool dry_run) {
  std::vector<std::string> shards;
  if (!found.finished.empty()) shards.push_back(number_list(found.finished) + " done");
  if (!found.queued.empty()) shards.push_back(number_list(found.queued) + " still in the queue");
  if (found.array_job) {
    shards.push_back(number_list(found.submitted) +
                     (dry_run ? " to be submitted" : " submitted as job " + *found.array_job));
  }
  const std::string lines = wrapped("Shards:  ", joined(shards, "; "));
  const std::string result = printable(result_file(folder).string());
  if (!found.merge_job) return lines + "Merge:   done; its output is " + result + "\n";
  if (!dry_run || found.commands.empty()) {
    return lines + fmt::format("Merge:   job {}, {}; its output will be {}\n", *found.merge_job,
                               found.commands.empty() ? "still in the queue" : "submitted", result);
  }
  return lines + "Nothing is submitted. Without --dry-run this would run:\n" +
         printable_lines(joined(found.commands, "\n")) + "\n";
}

Outcome slurm(const Arguments& arguments) {
  if (arguments.has("COMMAND") != arguments.has("--shards")) {
    throw InputError("--shards and a command after '--' go together; without both, DIR must hold a plan");
  }
  std::error_code no_proc;
  SlurmOptions options{fs::read_symlink("/proc/self/exe", no_proc), arguments.all("--sbatch")};
  if (no_proc) options.program = "pntcert";
  for (const std::string& option : options.sbatch) check_sbatch_option(option);
  check_sbatch_environment();
  if (arguments.has("--at-once")) options.at_once = arguments.integer("--at-once", 1, most_shards);
  options.dry_run = arguments.has("--dry-run");

  const fs::path folder = arguments.text("DIR");
  const Plan plan = arguments.has("COMMAND") ? make_plan(arguments) : load_plan(folder);
  const Submission found = submit(folder, plan, options);
  Outcome outcome = account_of(plan);
  outcome.text += submission_lines(found, folder, options.dry_run);
  outcome.json.set("done", numbers_json(found.finished));
  outcome.json.set("queued", numbers_json(found.queued));
  outcome.json.set("submitted", numbers_json(found.submitted));
  outcome.json.set("array_job", options.dry_run ? Json() : Json(found.array_job));
  outcome.json.set("merge_job", options.dry_run ? Json() : Json(found.merge_job));
  outcome.json.set("merged", Json::boolean(!found.merge_job));
  outcome.json.set("commands", Json::array(found.commands));
  return outcome;
}

Option folder_option() {
  return {
      .name = "DIR", .help = "the folder of the job's plan and shards", .required = true, .takes_path = true};
}

std::vector<Option> split_options(bool required) {
  return {folder_option(),
          {.name = "COMMAND",
           .help = "after '--': a prove, certify or audit, with its arguments",
           .required = required,
           .repeatable = true},
          {.name = "--shards", .value = "N", .help = "the number of shards", .required = required}};
}

}  // namespace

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
      .run = split};
}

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
