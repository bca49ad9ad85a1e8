// The shards of a plan, as files of its folder: sieving one, and finding out which are there.
#pragma once

#include <atomic>

#include "app/cluster/checkpoint.hpp"
#include "app/cluster/plan.hpp"

namespace pntcert {

std::filesystem::path shard_file(const std::filesystem::path& folder, std::size_t number);

// Sieves shard `number`, carrying on from its checkpoint, and writes its file. False if that was there
// already. Throws InputError.
bool run_shard(const std::filesystem::path& folder, const Plan& plan, std::size_t number, const Say& say,
               const std::function<void(double fraction)>& progress);

// Every file of the folder whose name starts with "shard", set against the plan. As a store, it serves the
// tasks of the sound ones.
class Shards : public TaskStore {
 public:
  Shards(const std::filesystem::path& folder, const Plan& plan);

  // The shards that have to be run, because they are missing or damaged.
  const std::vector<std::size_t>& unfinished() const { return unfinished_; }
  // These throw InputError, with a line for each fault. A stray is a repeated or foreign file, which no run
  // of a shard puts right.
  void require_no_strays() const;
  void require_complete() const;

  std::optional<Pieces> load(const SieveTask& task) override;
  void save(const SieveTask& /*task*/, const Pieces& /*pieces*/) override {}
  // How many integers it was asked for that no shard holds.
  std::uint64_t unplanned() const { return unplanned_; }

 private:
  void refuse(const std::string& faults) const;

  std::filesystem::path folder_;
  SievedTasks tasks_;
  std::vector<std::size_t> unfinished_;
  std::string gaps_;
  std::string strays_;
  std::atomic<std::uint64_t> unplanned_ = 0;
};

// Increasing numbers as "1-3,7", which is also how Slurm reads them.
std::string number_list(const std::vector<std::size_t>& numbers);

}  // namespace pntcert
