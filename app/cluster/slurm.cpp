#include "app/cluster/slurm.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>
#include <sstream>

#include "app/cluster/sealed.hpp"
#include "app/cluster/shards.hpp"
#include "app/io/descriptor.hpp"
#include "app/io/output.hpp"
#include "app/io/text.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

using Words = std::vector<std::string>;

constexpr const char* lock_file = "slurm/lock";

// What a command of Slurm prints. Its complaints go straight to standard error.
std::string output_of(const Words& command) {
  // These variables would change what squeue lists.
  const std::string line = "unset SQUEUE_ACCOUNT SQUEUE_PARTITION SQUEUE_QOS SQUEUE_LICENSES; command -v " +
                           command.front() + " >/dev/null || exit 127; exec " + shell_line(command);
  std::FILE* pipe = ::popen(line.c_str(), "r");
  if (pipe == nullptr) throw InputError("cannot run " + command.front() + ": " + system_cause());
  std::string output;
  for (int c = std::fgetc(pipe); c != EOF; c = std::fgetc(pipe)) output += static_cast<char>(c);
  const int status = ::pclose(pipe);
  if (status == 0) return output;
  constexpr int not_found = 127;
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    throw InputError(command.front() + " is not on the PATH; without Slurm, see 'pntcert split --help'");
  }
  throw InputError(
      command.front() +
      " failed; this command submits what is left when it is run again. It ran: " + shell_line(command));
}

bool is_number(const std::string& text) {
  return !text.empty() && text.size() < 19 && text.find_first_not_of("0123456789") == std::string::npos;
}

// The jobs of one folder that may yet do their work.
struct Queue {
  std::map<std::size_t, std::string> array_of_shard;
  Words merges;
  // Whether a merge waits for the success of an array in which a task has failed, so that Slurm will cancel
  // it.
  bool merge_is_doomed = false;
};

// `dependency` is as squeue prints it: "afterok:7_*(unfulfilled),afterany:5_*(unfulfilled)".
bool needs_success_of(const std::string& dependency, const std::string& array) {
  constexpr std::array<Replacement, 2> marks{{{"_", ","}, {"(", ","}}};
  return dependency.empty() ||
         (replaced(dependency, marks) + ",").find("afterok:" + array + ",") != std::string::npos;
}

Queue ask_queue(const std::string& name) {
  static const std::set<std::string> failed{"BOOT_FAIL",     "CANCELLED", "DEADLINE",  "FAILED",
                                            "OUT_OF_MEMORY", "NODE_FAIL", "PREEMPTED", "TIMEOUT"};
  std::istringstream lines(output_of({"squeue", "--noheader", "--me", "--all", "--array", "--states=all",
                                      "--name=" + name + "," + name + "-merge", "--format=%j %F %K %T %E"}));
  Queue queue;
  std::set<std::string> failed_arrays;
  Words dependencies;
  for (std::string line; std::getline(lines, line);) {
    std::string job_name;
    std::string id;
    std::string index;
    std::string state;
    std::string dependency;
    std::istringstream(line) >> job_name >> id >> index >> state >> dependency;
    if (job_name.empty()) continue;
    if (!is_number(id)) throw InputError("squeue names a job " + shown(id) + ", which is not a number");
    if (job_name == name && failed.contains(state)) failed_arrays.insert(id);
    if (failed.contains(state) || state == "COMPLETED" || state == "COMPLETING") continue;
    if (job_name == name && is_number(index)) queue.array_of_shard[std::stoull(index)] = id;
    if (job_name != name) queue.merges.push_back(id);
    if (job_name != name && state == "PENDING") dependencies.push_back(dependency);
  }
  for (const std::string& dependency : dependencies) {
    const auto needs = [&](const std::string& array) { return needs_success_of(dependency, array); };
    if (dependency.find("(failed)") != std::string::npos || std::ranges::any_of(failed_arrays, needs))
      queue.merge_is_doomed = true;
  }
  return queue;
}

void write_scripts(const fs::path& folder, const fs::path& program) {
  const std::string opening = R"(#!/bin/sh
# Written by 'pntcert slurm', and again each time that it runs.
threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
)";
  const auto call = [&](const char* command) {
    return shell_line({program.string(), command, folder.string()}) + R"( --threads "$threads")";
  };
  write_whole(folder / "slurm/shard.sh", opening + "exec " + call("shard") + " \"$SLURM_ARRAY_TASK_ID\"\n");
  write_whole(folder / "slurm/merge.sh",
              opening + fmt::format(R"(result={}
{} >"$result.part"
status=$?
cat "$result.part"
# These three are verdicts.
case $status in 0 | 1 | 3) mv "$result.part" "$result" ;; *) rm -f "$result.part" ;; esac
exit "$status"
)",
                                    shell_line({result_file(folder).string()}), call("merge")));
}

// Slurm reads the whole path as a pattern, unless it holds a backslash. Then all tasks have to share one log.
std::string log_path(const std::string& start, const std::string& pattern) {
  constexpr std::array<Replacement, 1> backslash{{{R"(\)", R"(\\)"}}};
  constexpr std::array<Replacement, 1> percent{{{"%", "%%"}}};
  const bool is_pattern = start.find('\\') == std::string::npos;
  return (is_pattern ? replaced(start, percent) + "-" + pattern : replaced(start, backslash)) + ".log";
}

class Submitter {
 public:
  Submitter(fs::path folder, const Plan& plan, const SlurmOptions& options)
      : folder_(std::move(folder)),
        plan_(plan),
        options_(options),
        name_("pntcert-" + checksum(plan.job + folder_.string())) {}

  Submission run() {
    // The queue comes first: a shard that leaves it in between is then found in the folder.
    const Queue queue = present_queue();
    const Shards shards(folder_, plan_);
    shards.require_no_strays();
    std::set<std::string> running_arrays;
    for (std::size_t number = 1; number <= plan_.shards.size(); ++number) {
      const auto queued = queue.array_of_shard.find(number);
      if (!std::ranges::binary_search(shards.unfinished(), number)) {
        result_.finished.push_back(number);
      } else if (queued == queue.array_of_shard.end()) {
        result_.submitted.push_back(number);
      } else {
        result_.queued.push_back(number);
        running_arrays.insert(queued->second);
      }
    }
    std::error_code unknown;
    if (shards.unfinished().empty() && fs::exists(result_file(folder_), unknown)) return result_;
    if (result_.submitted.empty() && !queue.merges.empty() && !queue.merge_is_doomed) {
      result_.merge_job = queue.merges.front();
      return result_;
    }
    write_scripts(folder_, options_.program);
    if (!options_.dry_run) fs::remove(result_file(folder_), unknown);
    for (const std::string& outdated : queue.merges) change_queue({"scancel", outdated});
    if (!result_.submitted.empty()) submit_array();
    submit_merge(running_arrays);
    return result_;
  }

 private:
  // Only a real submission leaves the lock file, so a dry run on a new folder needs no Slurm.
  Queue present_queue() const {
    std::error_code unknown;
    return options_.dry_run && !fs::exists(folder_ / lock_file, unknown) ? Queue{} : ask_queue(name_);
  }

  void submit_array() {
    const std::string throttle = options_.at_once ? "%" + std::to_string(*options_.at_once) : "";
    result_.array_job = sbatch(
        "shard", "%a-%A", {"--job-name=" + name_, "--array=" + number_list(result_.submitted) + throttle});
  }

  void submit_merge(const std::set<std::string>& running_arrays) {
    std::string waits = result_.array_job ? ",afterok:" + *result_.array_job : "";
    // An earlier array may hold the very tasks that failed, so it is only waited for.
    for (const std::string& array : running_arrays) waits += ",afterany:" + array;
    Words own{"--job-name=" + name_ + "-merge"};
    if (!waits.empty())
      own.insert(own.end(), {"--dependency=" + waits.substr(1), "--kill-on-invalid-dep=yes"});
    result_.merge_job = sbatch("merge", "%j", own);
  }

  // Returns the id of the job.
  std::string sbatch(const std::string& script, const std::string& log_pattern, const Words& own) {
    Words command{"sbatch", "--parsable", "--output=" + log_path(folder_ / "slurm" / script, log_pattern)};
    command.insert(command.end(), options_.sbatch.begin(), options_.sbatch.end());
    // An option that lacks its value takes the next word, which must not be the job's name.
    command.emplace_back("--open-mode=append");
    command.insert(command.end(), own.begin(), own.end());
    command.push_back((folder_ / "slurm" / (script + ".sh")).string());
    const std::string answer = change_queue(command);
    if (options_.dry_run) return script == "shard" ? "ARRAY" : "MERGE";
    std::string id = answer.substr(0, answer.find_first_of(";\n"));
    if (!is_number(id)) throw InputError("sbatch answered " + shown(answer) + " in place of a job's id");
    return id;
  }

  std::string change_queue(const Words& command) {
    result_.commands.push_back(shell_line(command));
    return options_.dry_run ? "" : output_of(command);
  }

  fs::path folder_;
  const Plan& plan_;
  const SlurmOptions& options_;
  std::string name_;
  Submission result_;
};

}  // namespace

void check_sbatch_option(const std::string& option) {
  if (option.size() < 2 || !option.starts_with('-') || option == "--") {
    throw InputError("--sbatch takes one whole option of sbatch, as in --sbatch=--time=2:00:00, not " +
                     shown(option));
  }
  const std::string name = option.substr(0, option.find('='));
  // Short options may be run together, up to the first that takes a value.
  const std::size_t last_letter = option.find_first_not_of("HhIOQsVvW", 1);
  const std::string letters = option.starts_with("--") ? "" : option.substr(1, last_letter);
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> taken{{{"--array", "a"},
                                                                                {"--dependency", "d"},
                                                                                {"--job-name", "J"},
                                                                                {"--clusters", "M"},
                                                                                {"--quiet", "Q"},
                                                                                {"--wait", "W"},
                                                                                {"--wrap", ""},
                                                                                {"--test-only", ""},
                                                                                {"--uid", ""}}};
  for (const auto& [whole, letter] : taken) {
    // sbatch takes any start of a long option for the whole.
    if (!whole.starts_with(name) && letters.find_first_of(letter) == std::string::npos) continue;
    throw InputError(fmt::format("--sbatch cannot pass {}{}, which would break the chain of jobs", whole,
                                 name == whole ? "" : " (here as " + shown(option) + ")"));
  }
}

void check_sbatch_environment() {
  for (const char* name : {"SBATCH_CLUSTERS", "SLURM_CLUSTERS", "SBATCH_ARRAY_INX", "SBATCH_WAIT"}) {
    if (std::getenv(name) == nullptr) continue;
    throw InputError(std::string(name) + " is set, which would break the chain of jobs; unset it");
  }
}

Submission submit(const fs::path& folder, const Plan& plan, const SlurmOptions& options) {
  prepare_folder(folder / "slurm");
  // Two calls at once would both find a shard absent from the queue. Not every file system has locks.
  const Descriptor lock(folder / lock_file, O_WRONLY | (options.dry_run ? 0 : O_CREAT));
  if (lock.is_open()) ::flock(lock.number(), LOCK_EX);
  return Submitter(fs::canonical(folder), plan, options).run();
}

std::string shell_line(const Words& words) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/%@";
  constexpr std::array<Replacement, 1> quote{{{"'", R"('\'')"}}};
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    const bool is_plain = !word.empty() && word.find_first_not_of(plain) == std::string::npos;
    line += is_plain ? word : "'" + replaced(word, quote) + "'";
  }
  return line;
}

}  // namespace pntcert
