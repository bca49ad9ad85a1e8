#include "app/cluster/sieve_file.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/base/limits.hpp"

namespace pntcert {
namespace {

std::string words_of(const Product& product) {
  return fmt::format("{} {} {}", product.factors, product.mantissa, product.exponent);
}

Product read_product(SealedReader& reader) {
  return {reader.number<std::uint64_t>(), reader.number<std::uint64_t>(), reader.number<std::int64_t>()};
}

void read_task(SealedReader& reader, SievedTasks& tasks) {
  const SieveTask task{reader.number<std::uint64_t>(), reader.number<std::uint64_t>()};
  reader.check(2 <= task.first && task.first <= task.last && task.first <= limits::largest_sieve &&
               SieveTask::at(task.first, task.last) == task);
  const Residue residue = reader.next_is("class") ? read_class(reader) : Residue{};
  Pieces pieces;
  for (std::uint64_t first = task.first; first <= task.last; first += task.piece_length()) {
    reader.expect("piece");
    pieces.push_back({first, first + task.piece_length() - 1, read_product(reader), read_product(reader),
                      reader.number<std::int64_t>(), reader.number<std::int64_t>(),
                      reader.number<std::int64_t>()});
    if (reader.next_is("gap")) pieces.back().widest_gap = reader.number<std::uint64_t>();
  }
  add_task(tasks, std::move(pieces), residue);
}

SieveFile read_sieve_file(std::string_view kind, std::string_view bytes) {
  SealedReader reader(kind, bytes);
  SieveFile file;
  reader.expect("job");
  file.job = reader.text();
  if (reader.next_is("auditor")) file.auditor = reader.text();
  if (kind == "shard") {
    reader.expect("shard");
    file.shard = reader.number<std::size_t>();
    file.shards = reader.number<std::size_t>();
    reader.check(1 <= file.shard && file.shard <= file.shards);
  }
  while (reader.next_is("task")) read_task(reader, file.tasks);
  reader.expect_end();
  return file;
}

}  // namespace

std::string class_line(const Residue& residue) {
  return fmt::format("class {} {}\n", residue.modulus, residue.value);
}

Residue read_class(SealedReader& reader) {
  const Residue residue{.modulus = reader.number<std::uint64_t>(), .value = reader.number<std::uint64_t>()};
  reader.check(residue.value < residue.modulus);
  return residue;
}

void add_task(SievedTasks& tasks, Pieces pieces, const Residue& residue) {
  Pieces& known = tasks[{pieces.front().first, residue}];
  if (known.size() < pieces.size()) known = std::move(pieces);
}

std::optional<Pieces> find_task(const SievedTasks& tasks, const SieveTask& task) {
  const auto found = tasks.find({task.first, task.residue});
  if (found == tasks.end() || found->second.back().last < task.last) return std::nullopt;
  const auto first = found->second.begin();
  return Pieces(first, first + static_cast<std::ptrdiff_t>(task.length() / task.piece_length()));
}

std::string write_sieve_file(const SieveFile& file) {
  std::string lines = text_line("job", file.job);
  if (!file.auditor.empty()) lines += text_line("auditor", file.auditor);
  if (file.shards > 0) lines += fmt::format("shard {} {}\n", file.shard, file.shards);
  for (const auto& [key, pieces] : file.tasks) {
    const auto& [first, residue] = key;
    lines += fmt::format("task {} {}\n", first, pieces.back().last);
    if (!residue.is_everything()) lines += class_line(residue);
    for (const Piece& piece : pieces) {
      lines += fmt::format("piece {} {} {} {} {}\n", words_of(piece.primes), words_of(piece.powers),
                           piece.weight, piece.low, piece.high);
      if (piece.widest_gap != 0) lines += fmt::format("gap {}\n", piece.widest_gap);
    }
  }
  return sealed(file.shards > 0 ? "shard" : "checkpoint", lines);
}

SieveFile read_checkpoint(std::string_view bytes) { return read_sieve_file("checkpoint", bytes); }
SieveFile read_shard(std::string_view bytes) { return read_sieve_file("shard", bytes); }

}  // namespace pntcert
