#include "app/cluster/checkpoint.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "app/cluster/state.hpp"
#include "app/io/output.hpp"
#include "app/io/text.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

// All the tasks below this take a few hundredths of a second, so a run that stays there never looks at the
// disk.
constexpr std::uint64_t first_worth_keeping = std::uint64_t{1} << 27;
constexpr std::chrono::milliseconds longest_pause{20'000};
// A file is rewritten until it has this size, and then the next is begun. That bounds the cost of a write.
constexpr std::size_t full_file = std::size_t{1} << 18;
constexpr const char* ending = ".checkpoint";

bool is_own(const fs::path& file) {
  struct stat status {};
  return ::lstat(file.c_str(), &status) == 0 && status.st_uid == ::geteuid();
}

}  // namespace

Checkpoint::~Checkpoint() {
  stop_writing();
  if (has_written_) write();
}

std::optional<Pieces> Checkpoint::load(const SieveTask& task) {
  if (std::optional<Pieces> pieces = options_.preferred ? options_.preferred->load(task) : std::nullopt) {
    return pieces;
  }
  if (task.first < first_worth_keeping) return std::nullopt;
  std::call_once(resumed_, [this] { resume(); });
  return find_task(earlier_, task);
}

void Checkpoint::save(const SieveTask& task, const Pieces& pieces) {
  if (task.first < first_worth_keeping) return;
  std::call_once(resumed_, [this] { resume(); });
  const std::lock_guard lock(mutex_);
  add_task(unwritten_, pieces, task.residue);
  if (!writer_.joinable() && !stopping_) writer_ = std::thread([this] { keep_writing(); });
}

void Checkpoint::finish() {
  stop_writing();
  has_written_ = false;
  if (job_.empty()) return;
  for (const fs::path& file : files(true)) {
    std::error_code ignored;
    if (is_own(file)) fs::remove(file, ignored);
  }
}

std::vector<fs::path> Checkpoint::files(bool of_this_job) const {
  std::vector<fs::path> found;
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    const fs::path& file = entry->path();
    if (file.extension() == ending && file.filename().string().starts_with(job_ + "-") == of_this_job) {
      found.push_back(file);
    }
  }
  std::ranges::sort(found);
  return found;
}

void Checkpoint::resume() {
  try {
    folder_ = options_.folder();
    job_ = options_.job();
  } catch (const std::runtime_error& error) {
    obstacle_ = error.what();
    return;
  }
  for (const fs::path& file : files(true)) take(file);
  if (earlier_.empty()) {
    if (!options_.mention_others || files(false).empty()) return;
    options_.say(folder_.string() + " holds a checkpoint of another job, which is not used");
    return;
  }
  // A task that is there for several classes counts once.
  std::uint64_t integers = 0;
  for (std::uint64_t counted = 0; const auto& [key, pieces] : earlier_) {
    if (std::exchange(counted, key.first) != key.first) integers += pieces.back().last - key.first + 1;
  }
  options_.say(fmt::format("resuming from the checkpoint in {}, with {:.3g} integers already sieved",
                           folder_.string(), static_cast<double>(integers)));
}

void Checkpoint::take(const fs::path& file) {
  const auto refuse = [&](const std::string& reason) {
    options_.say("the checkpoint " + file.string() + " is not used: " + reason);
  };
  if (!is_own(file)) return refuse("it belongs to another user");
  try {
    SieveFile found = read_checkpoint(read_bytes(file));
    if (found.job != job_) return refuse("it is from another job");
    if (options_.for_audit && found.auditor != auditor_mark()) return refuse("no audit of yours made it");
    for (auto& [key, pieces] : found.tasks) add_task(earlier_, std::move(pieces), key.second);
  } catch (const InputError& error) {
    refuse(std::string("it is damaged (") + error.what() + ")");
  }
}

void Checkpoint::keep_writing() {
  std::chrono::milliseconds pause = options_.first_write;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, pause, [this] { return stopping_; })) {
    lock.unlock();
    write();
    lock.lock();
    pause = std::min(longest_pause, pause + pause / 4);
  }
}

void Checkpoint::stop_writing() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  if (writer_.joinable()) writer_.join();
}

void Checkpoint::write() {
  try {
    {
      const std::lock_guard lock(mutex_);
      if (unwritten_.empty()) return;
      for (auto& [key, pieces] : std::exchange(unwritten_, {}))
        add_task(present_.tasks, std::move(pieces), key.second);
    }
    if (job_.empty()) throw InputError(obstacle_);
    present_.job = job_;
    if (options_.for_audit) present_.auditor = make_auditor_mark();
    if (present_name_.empty()) present_name_ = job_ + "-" + random_name() + ending;
    prepare_folder(folder_);
    const std::string bytes = write_sieve_file(present_);
    write_whole(folder_ / present_name_, bytes);
    has_written_ = true;
    if (bytes.size() < full_file) return;
    present_.tasks.clear();
    present_name_.clear();
  } catch (const std::exception& error) {
    if (!std::exchange(has_warned_, true)) {
      options_.say(std::string("warning: progress is not being saved: ") + error.what());
    }
  }
}

}  // namespace pntcert
