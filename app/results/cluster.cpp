#include "app/results/cluster.hpp"

#include <fmt/format.h>
#include <cmath>

#include "app/cluster/shards.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert::results {
namespace {

Result account_of(const Plan& plan) {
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

Json numbers_json(const std::vector<std::size_t>& numbers) {
  Json json = Json::array();
  for (const std::size_t number : numbers) json.push(std::to_string(number));
  return json.rendered();
}

std::string submission_lines(const Submission& found, const std::filesystem::path& folder, bool dry_run) {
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

}  // namespace

Result split_result(const Plan& plan, const std::filesystem::path& folder) {
  Result result = account_of(plan);
  result.text +=
      fmt::format("Shards:  pntcert shard {0} I, for each I from 1 to {1}\nMerge:   pntcert merge {0}\n",
                  printable(shell_line({folder.string()})), plan.shards.size());
  return result;
}

Result shard_result(const Plan& plan, const std::filesystem::path& folder, std::size_t number, bool sieved) {
  const std::string file = shard_file(folder, number).string();
  return {
      Exit::success,
      Json::object({{"shard", std::to_string(number)}, {"file", file}, {"sieved", Json::boolean(sieved)}}),
      fmt::format("Shard {} of {} {}: {}\n", number, plan.shards.size(),
                  sieved ? "is done" : "was done already", printable(file))};
}

Result slurm_result(const Plan& plan, const std::filesystem::path& folder, const Submission& found,
                    bool dry_run) {
  Result result = account_of(plan);
  result.text += submission_lines(found, folder, dry_run);
  result.json.set("done", numbers_json(found.finished));
  result.json.set("queued", numbers_json(found.queued));
  result.json.set("submitted", numbers_json(found.submitted));
  result.json.set("array_job", dry_run ? Json() : Json(found.array_job));
  result.json.set("merge_job", dry_run ? Json() : Json(found.merge_job));
  result.json.set("merged", Json::boolean(!found.merge_job));
  result.json.set("commands", Json::array(found.commands));
  return result;
}

}  // namespace pntcert::results
