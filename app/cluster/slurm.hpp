// Hands the shards of a plan to Slurm as a job array, and the merge as a job that waits for it. What is still
// to do is read from the folder and from the queue, so there is no record of our own that could be out of
// date.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/cluster/plan.hpp"

namespace pntcert {

struct SlurmOptions {
  // The pntcert that the jobs run.
  std::filesystem::path program;
  std::vector<std::string> sbatch{};
  std::optional<long> at_once{};
  // Writes the scripts, but submits and cancels nothing.
  bool dry_run = false;
};

struct Submission {
  // Numbers of shards.
  std::vector<std::size_t> finished;
  std::vector<std::size_t> queued;
  std::vector<std::size_t> submitted;
  // Slurm's ids. The array is that of `submitted`, and there is no merge job once the job is merged.
  std::optional<std::string> array_job;
  std::optional<std::string> merge_job;
  // What changed the queue, or would have, as lines for a shell.
  std::vector<std::string> commands;
};

// These refuse an option for sbatch, or a variable that stands for one, that would break the chain of jobs.
// All three throw InputError.
void check_sbatch_option(const std::string& option);
void check_sbatch_environment();
Submission submit(const std::filesystem::path& folder, const Plan& plan, const SlurmOptions& options);

// The words as a POSIX shell must be given them.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace pntcert
