// The progress of a long run: the tasks that it has sieved, kept on the disk until it has finished. Each run
// writes files of its own, and each of them whole, so neither a kill nor a second run can spoil one. Nothing
// here makes a run fail: what goes wrong is said, and the run sieves again.
#pragma once

#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <functional>
#include <mutex>
#include <thread>

#include "app/cluster/sieve_file.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// Tells the user something at once. It is called from any thread, but one at a time.
using Say = std::function<void(const std::string& message)>;

struct CheckpointOptions {
  // These two are asked only once the run has come far, and may throw InputError.
  std::function<std::filesystem::path()> folder;
  std::function<std::string()> job;
  Say say;
  // Whether to take only what bears this user's mark as an auditor, and to put that on what is saved.
  bool for_audit = false;
  // Whether checkpoints of other jobs in the folder are worth a word.
  bool mention_others = false;
  std::chrono::milliseconds first_write{2000};
  // Asked before the checkpoint is.
  std::shared_ptr<TaskStore> preferred{};
};

class Checkpoint : public TaskStore {
 public:
  explicit Checkpoint(CheckpointOptions options) : options_(std::move(options)) {}
  // A run that has saved before, and ends without `finish`, saves the rest.
  ~Checkpoint() override;

  std::optional<Pieces> load(const SieveTask& task) override;
  void save(const SieveTask& task, const Pieces& pieces) override;
  // Removes the job's files. For when its result is safely written.
  void finish();

 private:
  void resume();
  void take(const std::filesystem::path& file);
  std::vector<std::filesystem::path> files(bool of_this_job) const;
  void keep_writing();
  void stop_writing();
  void write();

  CheckpointOptions options_;

  // Set once, by the first task that is worth keeping. Without a job nothing is saved.
  std::once_flag resumed_;
  std::filesystem::path folder_;
  std::string job_;
  std::string obstacle_;
  SievedTasks earlier_;

  std::mutex mutex_;
  std::condition_variable wake_;
  SievedTasks unwritten_;
  bool stopping_ = false;
  std::thread writer_;

  // The writer's own.
  SieveFile present_;
  std::string present_name_;
  bool has_written_ = false;
  bool has_warned_ = false;
};

}  // namespace pntcert
