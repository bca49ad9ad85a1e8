#include "app/cluster/shards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "app/cluster/sealed.hpp"
#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "core/numbers/parallel.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

struct Finding {
  enum class Kind { sound, damaged, stray };
  Kind kind;
  std::string fault{};
  SieveFile content{};
};

bool holds_exactly(const SievedTasks& held, const Stretches& stretches) {
  return std::ranges::equal(held, tasks_in(stretches), [](const auto& entry, const SieveTask& task) {
    return entry.first == std::pair(task.first, task.residue) && entry.second.back().last == task.last;
  });
}

// Empty if the shard belongs to the plan.
std::string why_foreign(const SieveFile& shard, const Plan& plan) {
  if (shard.auditor != plan.auditor) {
    return shard.auditor.empty() ? "it is a prover's, and an audit sieves for itself"
                                 : "it is from another audit";
  }
  if (shard.job != plan.job) return "it is from another job";
  if (shard.shards != plan.shards.size()) return fmt::format("it is from a split into {}", shard.shards);
  return holds_exactly(shard.tasks, plan.shards[shard.shard - 1]) ? ""
                                                                  : "it holds other integers than planned";
}

Finding examine(const fs::path& file, const Plan& plan) {
  const std::string name = printable(file.filename().string());
  SieveFile shard;
  try {
    shard = read_shard(read_bytes(file));
  } catch (const InputError& error) {
    return {Finding::Kind::damaged, name + " is damaged: " + error.what()};
  }
  if (const std::string reason = why_foreign(shard, plan); !reason.empty()) {
    return {Finding::Kind::stray, name + " is foreign: " + reason};
  }
  const fs::path own = shard_file(file.parent_path(), shard.shard);
  if (own.filename() == file.filename()) return {Finding::Kind::sound, "", std::move(shard)};
  std::error_code unknown;
  return {Finding::Kind::stray, fs::exists(own, unknown)
                                    ? fmt::format("shard {} is repeated in {}", shard.shard, name)
                                    : fmt::format("{} holds shard {}, and must be named {}", name,
                                                  shard.shard, own.filename().string())};
}

// The pieces of tasks that differ only in their class.
std::vector<Pieces> recorded(const std::vector<SieveTask>& group, Checkpoint& checkpoint) {
  std::vector<Pieces> pieces;
  std::vector<Residue> classes;
  for (const SieveTask& task : group) {
    classes.push_back(task.residue);
    if (std::optional<Pieces> saved = checkpoint.load(task)) pieces.push_back(std::move(*saved));
  }
  if (pieces.size() == group.size()) return pieces;
  pieces = sieve_classes(group.front().first, group.front().last, group.front().piece_length(), classes);
  for (std::size_t i = 0; i < group.size(); ++i) checkpoint.save(group[i], pieces[i]);
  return pieces;
}

}  // namespace

fs::path shard_file(const fs::path& folder, std::size_t number) {
  return folder / ("shard-" + std::to_string(number));
}

bool run_shard(const fs::path& folder, const Plan& plan, std::size_t number, const Say& say,
               const std::function<void(double)>& progress) {
  const fs::path file = shard_file(folder, number);
  if (std::error_code unknown; fs::exists(file, unknown)) {
    const Finding found = examine(file, plan);
    if (found.kind == Finding::Kind::sound) return false;
    if (found.kind == Finding::Kind::stray)
      throw InputError(found.fault + "; move it out of " + folder.string());
    say(found.fault + "; it is sieved again");
  }
  prepare_folder(folder);
  // An audit's mark enters the name of the job, since the machine of a shard need not have its state folder.
  const std::string job =
      checksum(fmt::format("{} {} {}/{}", plan.job, plan.auditor, number, plan.shards.size()));
  Checkpoint checkpoint({.folder = [&] { return folder / "checkpoints"; },
                         .job = [&] { return std::string(job); },
                         .say = say});
  const std::vector<SieveTask> tasks = tasks_in(plan.shards.at(number - 1));
  SieveFile shard{plan.job, plan.auditor, number, plan.shards.size()};
  std::mutex mutex;
  // One sieve serves a task for all its classes.
  std::vector<std::vector<SieveTask>> groups;
  for (const SieveTask& task : tasks) {
    if (groups.empty() || groups.back().front().first != task.first) groups.emplace_back();
    groups.back().push_back(task);
  }
  parallel_for(groups.size(), [&](std::size_t i) {
    std::vector<Pieces> pieces = recorded(groups[i], checkpoint);
    const std::lock_guard lock(mutex);
    for (std::size_t j = 0; j < pieces.size(); ++j)
      add_task(shard.tasks, std::move(pieces[j]), groups[i][j].residue);
    progress(static_cast<double>(shard.tasks.size()) / static_cast<double>(tasks.size()));
  });
  write_whole(file, write_sieve_file(shard));
  checkpoint.finish();
  return true;
}

Shards::Shards(const fs::path& folder, const Plan& plan) : folder_(folder) {
  std::set<fs::path> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with("shard")) names.insert(entry.path().filename());
  }
  std::vector<std::size_t> missing;
  for (std::size_t number = 1; number <= plan.shards.size(); ++number) {
    const fs::path file = shard_file(folder, number);
    if (names.erase(file.filename()) == 0) {
      missing.push_back(number);
      unfinished_.push_back(number);
      continue;
    }
    Finding found = examine(file, plan);
    tasks_.merge(found.content.tasks);
    if (found.kind == Finding::Kind::sound) continue;
    unfinished_.push_back(number);
    if (found.kind == Finding::Kind::damaged) {
      gaps_ += "\n  " + found.fault;
    } else {
      missing.push_back(number);
      strays_ += "\n  " + found.fault;
    }
  }
  for (const fs::path& name : names) strays_ += "\n  " + examine(folder / name, plan).fault;
  if (missing.empty()) return;
  gaps_ +=
      fmt::format(fmt::runtime(missing.size() == 1 ? "\n  shard {} is missing" : "\n  shards {} are missing"),
                  number_list(missing));
}

void Shards::refuse(const std::string& faults) const {
  if (!faults.empty()) throw InputError("the shards in " + folder_.string() + " cannot be merged:" + faults);
}

void Shards::require_no_strays() const { refuse(strays_); }
void Shards::require_complete() const { refuse(strays_ + gaps_); }

std::optional<Pieces> Shards::load(const SieveTask& task) {
  std::optional<Pieces> pieces = find_task(tasks_, task);
  if (!pieces) unplanned_ += task.length();
  return pieces;
}

std::string number_list(const std::vector<std::size_t>& numbers) {
  std::string list;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const bool follows = i > 0 && numbers[i - 1] + 1 == numbers[i];
    const bool is_followed = i + 1 < numbers.size() && numbers[i] + 1 == numbers[i + 1];
    if (follows && is_followed) continue;
    if (i > 0) list += follows ? "-" : ",";
    list += std::to_string(numbers[i]);
  }
  return list;
}

}  // namespace pntcert
