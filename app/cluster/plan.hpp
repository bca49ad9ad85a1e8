// A job that is split: the command that its merge runs, and the integers that each shard sieves. It is the
// file "plan" of the job's folder, and all that a shard needs. Everything here throws InputError.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "app/cluster/stretches.hpp"

namespace pntcert {

constexpr long most_shards = 100'000;

struct Plan {
  std::string job;
  // The mark of the auditor who made the plan, or empty if the command is no audit.
  std::string auditor;
  // Where the command runs, and its words from its name on.
  std::filesystem::path directory;
  std::vector<std::string> command;
  // Shard number i is shards[i - 1].
  std::vector<Stretches> shards;

  bool operator==(const Plan& other) const = default;
};

std::string write_plan(const Plan& plan);
Plan read_plan(std::string_view bytes);

Plan load_plan(const std::filesystem::path& folder);
// Replaces an earlier plan only if its shards are the same, so that no finished work becomes foreign.
void store_plan(const std::filesystem::path& folder, const Plan& plan);

// Where a merge under Slurm leaves what it printed. A new plan removes it.
std::filesystem::path result_file(const std::filesystem::path& folder);

}  // namespace pntcert
