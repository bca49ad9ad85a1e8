#include "app/cluster/sealed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "app/io/text.hpp"

namespace pntcert {
namespace {

constexpr std::string_view format = "1";

constexpr std::array<std::uint64_t, 256> crc_table = [] {
  constexpr std::uint64_t polynomial = 0xC96C5795D7870F42;
  std::array<std::uint64_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    std::uint64_t crc = byte;
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) != 0 ? polynomial : 0);
    table[byte] = crc;
  }
  return table;
}();

std::string opening(std::string_view kind) { return fmt::format("pntcert {} ", kind); }
std::string seal_of(std::string_view bytes) { return "crc64 " + checksum(bytes) + "\n"; }

// Takes what comes before the separator, and the separator, off `text`.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

}  // namespace

std::string checksum(std::string_view bytes) {
  std::uint64_t crc = ~std::uint64_t{0};
  for (const char byte : bytes) crc = crc_table[(crc ^ static_cast<unsigned char>(byte)) & 0xFF] ^ (crc >> 8);
  return fmt::format("{:016x}", ~crc);
}

std::string sealed(std::string_view kind, std::string_view lines) {
  const std::string bytes = fmt::format("{}{}\n{}", opening(kind), format, lines);
  return bytes + seal_of(bytes);
}

std::string text_line(std::string_view key, std::string_view text) {
  constexpr std::array<Replacement, 2> escapes{{{"%", "%25"}, {"\n", "%0A"}}};
  return fmt::format("{} {}\n", key, replaced(text, escapes));
}

SealedReader::SealedReader(std::string_view kind, std::string_view bytes) {
  if (bytes.empty()) throw InputError("it is empty");
  rest_ = bytes.substr(0, bytes.size() - std::min(bytes.size(), seal_of("").size()));
  const std::string_view seal = bytes.substr(rest_.size());
  if (!seal.starts_with("crc64 ")) throw InputError("it does not end with its checksum");
  if (seal != seal_of(rest_)) throw InputError("its checksum does not match");
  const std::string_view first = take_until(rest_, '\n');
  if (!first.starts_with(opening(kind))) throw InputError(fmt::format("it is not a {}", kind));
  if (const std::string_view found = first.substr(opening(kind).size()); found != format) {
    throw InputError("it has format " + shown(found) + ", which this version does not read");
  }
}

bool SealedReader::next_is(std::string_view key) {
  check(line_.empty());
  std::string_view rest = rest_;
  std::string_view line = take_until(rest, '\n');
  if (take_until(line, ' ') != key) return false;
  rest_ = rest;
  line_ = line;
  ++line_number_;
  return true;
}

void SealedReader::expect(std::string_view key) {
  if (!next_is(key))
    throw InputError(fmt::format("its line {} does not start with '{}'", line_number_ + 1, key));
}

void SealedReader::expect_end() const {
  check(line_.empty());
  if (!rest_.empty()) throw InputError(fmt::format("its line {} is out of place", line_number_ + 1));
}

std::string SealedReader::text() {
  constexpr std::array<Replacement, 2> escapes{{{"%25", "%"}, {"%0A", "\n"}}};
  return replaced(take_until(line_, '\n'), escapes);
}

std::string_view SealedReader::word() { return take_until(line_, ' '); }

void SealedReader::check(bool sound) const {
  if (!sound) throw InputError(fmt::format("its line {} is malformed", line_number_));
}

}  // namespace pntcert
