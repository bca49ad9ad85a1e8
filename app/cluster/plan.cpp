#include "app/cluster/plan.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "app/cluster/sieve_file.hpp"
#include "app/io/output.hpp"
#include "app/io/text.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

Stretch read_stretch(SealedReader& reader, std::uint64_t after) {
  const auto first = reader.number<std::uint64_t>();
  const auto last = reader.number<std::uint64_t>();
  const std::uint64_t end_of_grid = SieveTask::at(limits::largest_sieve, limits::largest_sieve).last;
  reader.check(after < first && first <= last && last <= end_of_grid &&
               SieveTask::at(first, last).first == first && SieveTask::at(last, last).last == last);
  std::set<Residue> classes;
  while (reader.next_is("class")) classes.insert(read_class(reader));
  if (classes.empty()) classes.emplace();
  return {.first = first, .last = last, .classes = std::move(classes)};
}

}  // namespace

std::string write_plan(const Plan& plan) {
  std::string lines = text_line("job", plan.job);
  if (!plan.auditor.empty()) lines += text_line("auditor", plan.auditor);
  lines += text_line("directory", plan.directory.string());
  for (const std::string& word : plan.command) lines += text_line("word", word);
  for (std::size_t i = 0; i < plan.shards.size(); ++i) {
    lines += fmt::format("shard {}\n", i + 1);
    for (const Stretch& stretch : plan.shards[i]) {
      lines += fmt::format("sieve {} {}\n", stretch.first, stretch.last);
      if (stretch.classes == Stretch().classes) continue;
      for (const Residue& residue : stretch.classes) lines += class_line(residue);
    }
  }
  return sealed("plan", lines);
}

Plan read_plan(std::string_view bytes) {
  SealedReader reader("plan", bytes);
  Plan plan;
  reader.expect("job");
  plan.job = reader.text();
  if (reader.next_is("auditor")) plan.auditor = reader.text();
  reader.expect("directory");
  plan.directory = reader.text();
  while (reader.next_is("word")) plan.command.push_back(reader.text());
  std::uint64_t reached = 1;
  while (reader.next_is("shard")) {
    Stretches& shard = plan.shards.emplace_back();
    reader.check(reader.number<std::size_t>() == plan.shards.size());
    while (reader.next_is("sieve")) reached = shard.emplace_back(read_stretch(reader, reached)).last;
  }
  reader.expect_end();
  if (plan.command.empty() || plan.shards.empty()) throw InputError("it has no command or no shard");
  return plan;
}

Plan load_plan(const fs::path& folder) {
  const fs::path file = folder / "plan";
  std::error_code unknown;
  if (!fs::exists(file, unknown)) {
    throw InputError("there is no plan in " + folder.string() + "; 'pntcert split' writes one");
  }
  const std::string bytes = read_bytes(file);
  try {
    return read_plan(bytes);
  } catch (const InputError& error) {
    throw InputError(file.string() + " cannot be read as a plan: " + error.what() +
                     "; remove it and split the job again");
  }
}

void store_plan(const fs::path& folder, const Plan& plan) {
  std::error_code unknown;
  if (fs::exists(folder / "plan", unknown)) {
    const Plan earlier = load_plan(folder);
    if (earlier == plan) return;
    if (earlier.job != plan.job || earlier.auditor != plan.auditor) {
      throw InputError(folder.string() + " holds the plan of another job; choose another folder");
    }
    if (earlier.shards != plan.shards) {
      throw InputError(
          fmt::format("{} holds this job split in another way, with --shards {}; choose another folder",
                      folder.string(), earlier.shards.size()));
    }
    fs::remove(result_file(folder), unknown);
  }
  prepare_folder(folder);
  write_whole(folder / "plan", write_plan(plan));
}

fs::path result_file(const fs::path& folder) { return folder / "slurm" / "result.txt"; }

}  // namespace pntcert
