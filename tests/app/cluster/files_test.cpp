// Checkpoints, shards and plans as files, and how the work is shared out.
#include <doctest/doctest.h>

#include <thread>

#include "app/cluster/sealed.hpp"
#include "app/cluster/shards.hpp"
#include "app/io/text.hpp"
#include "core/base/limits.hpp"
#include "core/primes/values.hpp"
#include "tests/app/read/scratch.hpp"
#include "tests/support.hpp"

using namespace pntcert;
using namespace pntcert::testing;
using doctest::Contains;

namespace {

namespace fs = std::filesystem;

std::string sample(const std::string& name) {
  return read_bytes(PNTCERT_SOURCE_DIR "/tests/app/cluster/format1/" + name);
}

// The first piece of the task that holds n.
SieveTask short_task(std::uint64_t n) {
  const std::uint64_t first = SieveTask::at(n, n).first;
  return SieveTask::at(first, first);
}

const SieveTask saved_task = short_task(1 << 27);
const std::string sample_job = "0123456789abcdef";

// A checkpoint that writes at once, and notes what it says.
struct Run {
  std::string said;
  Checkpoint checkpoint;

  explicit Run(const fs::path& folder)
      : checkpoint({.folder = [folder] { return folder; },
                    .job = [] { return std::string(sample_job); },
                    .say = [this](const std::string& message) { said += message + "\n"; },
                    .first_write = std::chrono::milliseconds(4)}) {}
};

void await_files(const Scratch& scratch, std::size_t count) {
  const auto written = [&] {
    const std::string names = scratch.listing();
    return names.find(".tmp") == std::string::npos && std::ranges::count(names, ' ') == std::ptrdiff_t(count);
  };
  for (int i = 0; i < 6000 && !written(); ++i) std::this_thread::sleep_for(std::chrono::milliseconds(10));
  REQUIRE(written());
}

}  // namespace

TEST_CASE("the checksum has the check value of CRC-64/XZ") {
  CHECK(checksum("123456789") == "995dc9bbdf1939fa");
}

TEST_CASE("the samples of format 1 are read, are what the sieve gives today, and are written the same") {
  // Release 1.0 did not record them.
  const auto without_gaps = [](Pieces pieces) {
    for (Piece& piece : pieces) piece.widest_gap = 0;
    return pieces;
  };
  const SieveFile checkpoint = read_checkpoint(sample("sample.checkpoint"));
  CHECK(find_task(checkpoint.tasks, saved_task) == without_gaps(saved_task.run()));
  CHECK(write_sieve_file(checkpoint) == sample("sample.checkpoint"));

  const Plan plan = read_plan(sample("split/plan"));
  CHECK(write_plan(plan) == sample("split/plan"));
  REQUIRE(plan.shards.size() == 2);
  const SieveFile shard = read_shard(sample("split/shard-2"));
  CHECK(write_sieve_file(shard) == sample("split/shard-2"));
  for (const SieveTask& task : tasks_in(plan.shards[1]))
    CHECK(find_task(shard.tasks, task) == without_gaps(task.run()));
}

TEST_CASE("every flipped bit and every cut is noticed") {
  const std::string whole = sample("sample.checkpoint");
  for (std::size_t i = 0; i < whole.size(); ++i) {
    CHECK_THROWS_AS(read_checkpoint(whole.substr(0, i)), InputError);
    for (int bit = 0; bit < 8; ++bit) {
      std::string flipped = whole;
      flipped[i] = static_cast<char>(flipped[i] ^ (1 << bit));
      CHECK_THROWS_AS(read_checkpoint(flipped), InputError);
    }
  }
}

TEST_CASE("a sound checksum does not make a malformed file readable") {
  const std::string piece = "piece 2 1 1 0 1 0 1 0 0\n";
  CHECK(read_checkpoint(sealed("checkpoint", "job j\ntask 2 3\n" + piece)).tasks.size() == 1);
  for (const std::string& lines :
       std::vector<std::string>{"task 2 3\n", "task 0 1\n" + piece, "task 3 3\n" + piece,
                                "task 2 3\n" + piece + piece, "task 2 3 4\n" + piece,
                                "task 2 3\npiece 2 1 1\n", "task 2 99999999999999999999\n", "shard 1 1\n"}) {
    CAPTURE(lines);
    CHECK_THROWS_AS(read_checkpoint(sealed("checkpoint", "job j\n" + lines)), InputError);
  }
  CHECK_THROWS_AS(read_shard(sealed("shard", "job j\nshard 3 2\n")), InputError);
  CHECK_THROWS_WITH(read_shard(sample("sample.checkpoint")), Contains("not a shard"));
  const std::string later = "pntcert shard 2\n";
  CHECK_THROWS_WITH(read_shard(later + "crc64 " + checksum(later) + "\n"), Contains("format '2'"));
  for (const std::string lines :
       {"", "shard 2\n", "shard 1\nsieve 3 7\n", "shard 1\nsieve 2 20\n", "shard 1\nsieve 2 7\nsieve 4 7\n",
        "shard 1\nsieve 2 18446744073709551615\n"}) {
    CAPTURE(lines);
    CHECK_THROWS_AS(read_plan(sealed("plan", "job j\ndirectory /\nword prove\n" + lines)), InputError);
  }
}

TEST_CASE("a plan keeps any words") {
  const Plan plan{"j", "a", "/a b\nc", {"prove", "", " x ", "%0A\n%25", "θ"}, {{{2, 7}, {16, 31}}, {}}};
  CHECK(read_plan(write_plan(plan)) == plan);
}

TEST_CASE("a damaged or foreign checkpoint is said and not used") {
  const std::string whole = sample("sample.checkpoint");
  std::string flipped = whole;
  flipped[flipped.find("piece ") + 7] ^= 1;
  SieveFile foreign = read_checkpoint(whole);
  foreign.job = "another";
  for (const auto& [bytes, words] : Pairs{{whole, "resuming"},
                                          {"", "damaged (it is empty)"},
                                          {whole.substr(0, whole.find("crc64")), "damaged"},
                                          {whole + "task 2", "damaged"},
                                          {flipped, "checksum does not match"},
                                          {write_sieve_file(foreign), "from another job"}}) {
    const Scratch scratch;
    scratch.save(sample_job + "-1.checkpoint", bytes);
    scratch.save("notes", "kept");
    Run run(scratch.path());
    CHECK(run.checkpoint.load(saved_task).has_value() == (bytes == whole));
    CHECK(run.said.c_str() == Contains(words.c_str()));
    run.checkpoint.finish();
    CHECK(scratch.listing() == "notes ");
  }
}

TEST_CASE("two runs at once keep files of their own, and a later run has the work of both") {
  const Scratch scratch;
  const SieveTask far = short_task(1 << 28);
  const SieveTask longer = SieveTask::at(far.first, far.last + 1);
  {
    Run first(scratch.path());
    Run second(scratch.path());
    first.checkpoint.save(saved_task, saved_task.run());
    second.checkpoint.save(far, far.run());
    await_files(scratch, 2);
    first.checkpoint.save(longer, longer.run());
  }
  Run later(scratch.path());
  for (const SieveTask& task : {saved_task, far, longer}) CHECK(later.checkpoint.load(task) == task.run());
  CHECK_FALSE(later.checkpoint.load(SieveTask::at(far.first, longer.last + 1)));
}

TEST_CASE("a checkpoint that has grown large goes on in a second file") {
  const Scratch scratch;
  Run run(scratch.path());
  const SieveTask first = SieveTask::at(1 << 30, limits::largest_sieve);
  // The store does not look into pieces, so one piece that is repeated makes a file of any size.
  run.checkpoint.save(first, Pieces(10'000, short_task(first.first).run().front()));
  await_files(scratch, 1);
  run.checkpoint.save(saved_task, saved_task.run());
  await_files(scratch, 2);
  run.checkpoint.finish();
  CHECK(scratch.listing().empty());
}

TEST_CASE("shards hold each task of the walks once, and about equal work") {
  const auto stretch = [](std::uint64_t from, std::uint64_t to) {
    return Stretch{SieveTask::at(from, from).first, SieveTask::at(to, to).last};
  };
  constexpr std::uint64_t near = 10'000'000'000'000;
  constexpr std::uint64_t far = 1'000'000'000'000'000;
  std::vector<SieveTask> expected = tasks_of_walk(2, near);
  for (const SieveTask& task : tasks_of_walk(far, far + near)) expected.push_back(task);
  for (const std::size_t count : {1U, 7U, 100U}) {
    const Stretches walks{stretch(far, far + near), stretch(2, near / 3), stretch(near / 5, near),
                          stretch(2, 99)};
    const std::vector<Stretches> shards = shared_out(walks, count);
    REQUIRE(shards.size() == count);
    std::vector<SieveTask> tasks;
    std::vector<double> seconds;
    for (const Stretches& shard : shards) {
      for (const SieveTask& task : tasks_in(shard)) tasks.push_back(task);
      seconds.push_back(core_seconds(shard));
    }
    CHECK(tasks == expected);
    CHECK(std::ranges::max(seconds) < 1.07 * std::ranges::min(seconds));
  }
  CHECK(shared_out({}, 2) == std::vector<Stretches>(2));
  CHECK_THROWS_WITH(shared_out({stretch(2, 3 * far)}, 1), Contains("more shards"));
  CHECK_THROWS_AS(shared_out({stretch(2, limits::largest_sieve)}, 100'000), LimitError);
}

TEST_CASE("a shard that lacks a task of the plan is foreign") {
  const Scratch scratch;
  SieveFile shard = read_shard(sample("split/shard-1"));
  shard.tasks.erase({2, Residue{}});
  scratch.save("shard-1", write_sieve_file(shard));
  CHECK_THROWS_WITH(
      Shards(scratch.path(), read_plan(sample("split/plan"))).require_complete(),
      Contains("shard-1 is foreign: it holds other integers than planned\n  shards 1-2 are missing"));
}

TEST_CASE("numbers are listed as Slurm reads them") {
  CHECK(number_list({1, 2, 3, 5, 7, 8, 10}) == "1-3,5,7-8,10");
  CHECK(number_list({4}) == "4");
}

TEST_CASE("a shard and a checkpoint keep each class apart, and a plan names them") {
  const Scratch scratch;
  const Residue one{4, 1};
  const Residue three{4, 3};
  const SieveTask all = short_task(1 << 27);
  const Plan plan{sample_job,
                  "",
                  "/",
                  {"prove"},
                  shared_out({{all.first, all.last, {one}}, {all.first, all.last, {three}}}, 1)};
  CHECK(read_plan(write_plan(plan)) == plan);
  CHECK(run_shard(
      scratch.path(), plan, 1, [](const std::string&) {}, [](double) {}));
  Shards shards(scratch.path(), plan);
  shards.require_complete();
  for (const Residue& residue : {one, three}) {
    const SieveTask task{all.first, all.last, residue};
    CHECK(shards.load(task) == task.run());
  }
  CHECK_FALSE(shards.load(all));
  CHECK_THROWS_AS(
      read_checkpoint(sealed("checkpoint", text_line("job", sample_job) + "task 2 3\nclass 0 0\n")),
      InputError);

  const Scratch saved;
  const SieveTask task{all.first, all.last, one};
  Run first(saved.path());
  first.checkpoint.save(task, task.run());
  await_files(saved, 1);
  Run second(saved.path());
  CHECK(second.checkpoint.load(task) == task.run());
  CHECK_FALSE(second.checkpoint.load(all));
}
