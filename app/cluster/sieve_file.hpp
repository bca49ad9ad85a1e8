// Finished tasks of the sieve, in memory and as a file. A checkpoint and a shard are both such files.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "app/cluster/sealed.hpp"
#include "core/primes/piece.hpp"

namespace pntcert {

// The pieces of tasks, by their first integer and their residue class.
using SievedTasks = std::map<std::pair<std::uint64_t, Residue>, Pieces>;

// Of two runs of one task, which differ only in where they stop, this keeps the longer.
void add_task(SievedTasks& tasks, Pieces pieces, const Residue& residue = {});
std::optional<Pieces> find_task(const SievedTasks& tasks, const SieveTask& task);

// The line that names a class, in these files and in a plan, and what follows its first word.
std::string class_line(const Residue& residue);
Residue read_class(SealedReader& reader);

struct SieveFile {
  std::string job{};
  // The mark of the auditor who sieved, or empty if this is a prover's work.
  std::string auditor{};
  // Shard number `shard` of `shards`. Both are 0 in a checkpoint, and only there.
  std::size_t shard = 0;
  std::size_t shards = 0;
  SievedTasks tasks{};
};

std::string write_sieve_file(const SieveFile& file);
// These throw InputError with the cause.
SieveFile read_checkpoint(std::string_view bytes);
SieveFile read_shard(std::string_view bytes);

}  // namespace pntcert
