#include "app/io/text.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "app/io/descriptor.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

using namespace std::string_view_literals;

std::uint32_t byte_at(std::string_view text, std::size_t i) { return static_cast<unsigned char>(text[i]); }

bool is_scalar(std::uint32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

std::uint32_t code_point(std::string_view character) {
  if (character.size() == 1) return byte_at(character, 0);
  std::uint32_t code = byte_at(character, 0) & (0x7FU >> character.size());
  for (std::size_t i = 1; i < character.size(); ++i) code = code << 6U | (byte_at(character, i) & 0x3FU);
  return code;
}

unsigned utf8_size(std::uint32_t code) {
  return code < 0x80 ? 1 : (code < 0x800 ? 2 : (code < 0x10000 ? 3 : 4));
}

void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned size = utf8_size(code);
  text += static_cast<char>(size == 1 ? code : 0xF00U >> size | code >> 6 * (size - 1));
  for (unsigned i = size - 1; i-- > 0;) text += static_cast<char>(0x80U | (code >> 6 * i & 0x3FU));
}

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;
};

// From the byte-order mark, or from the zero bytes of a first character that is ASCII.
Encoding encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return {4, true};
  if (bytes.substr(2).starts_with("\0\0"sv)) return {4, false};
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return {2, true};
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return {2, false};
  return {};
}

std::optional<std::string> to_utf8(std::string_view bytes, const Encoding& encoding) {
  if (encoding.width == 1) return std::string(bytes);
  if (bytes.size() % encoding.width != 0) return std::nullopt;
  const auto take_unit = [&] {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      unit = unit << 8U | byte_at(bytes, encoding.big_endian ? i : encoding.width - 1 - i);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
  };
  std::string text;
  while (!bytes.empty()) {
    std::uint32_t code = take_unit();
    if (code >= 0xD800 && code < 0xDC00 && !bytes.empty()) {
      const std::uint32_t low = take_unit();
      if (low >= 0xDC00 && low < 0xE000) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (!is_scalar(code)) return std::nullopt;
    append_utf8(text, code);
  }
  return text;
}

// Control codes, line and paragraph separators, marks and overrides of direction, and invisible tags.
bool steers_a_terminal(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x61C ||
         (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2060 && code <= 0x206F) || code == 0xFEFF || (code >= 0xE0000 && code <= 0xE007F);
}

std::string escaped(std::string_view text, bool keep_lines) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    if (character.empty()) {
      safe += fmt::format("\\x{:02x}", byte_at(text, 0));
    } else if (const std::uint32_t code = code_point(character);
               steers_a_terminal(code) && !(keep_lines && code == '\n')) {
      safe += code < 0x80 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    } else {
      safe += character;
    }
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return safe;
}

// The number of insertions, deletions, changes and swaps of neighbours that lead from a to b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& here = cost[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      here = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        here = std::min(here, cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const std::string failure = "cannot read '" + printable(path.string()) + "': ";
  const Descriptor file(path, O_RDONLY | O_NONBLOCK);
  struct stat status {};
  if (!file.is_open() || ::fstat(file.number(), &status) != 0) throw InputError(failure + system_cause());
  if (S_ISDIR(status.st_mode)) throw InputError(failure + "it is a folder");
  const bool pipe = S_ISFIFO(status.st_mode);
  if (!S_ISREG(status.st_mode) && !pipe) throw InputError(failure + "it is neither a file nor a pipe");
  const auto check_size = [&](std::size_t size) {
    if (size <= limits::file_bytes) return;
    throw LimitError(failure + "it is past the limit of " + std::to_string(limits::file_bytes) + " bytes");
  };
  check_size(static_cast<std::size_t>(status.st_size));
  // A pipe that has no writer ends at once; one that has a writer is waited for.
  file.wait_from_now_on();
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const ssize_t count = ::read(file.number(), buffer.data(), buffer.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw InputError(failure + system_cause());
    check_size(bytes.size() + static_cast<std::size_t>(count));
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  if (pipe && bytes.empty()) throw InputError(failure + "nothing is written to this pipe");
  return bytes;
}

std::string decode(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(place_text(name, 0) + "this is a workbook or an archive; save it as CSV or plain text");
  }
  const std::optional<std::string> text = to_utf8(bytes, encoding_of(bytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(place_text(name, 0) + "this is not text in UTF-8, UTF-16 or UTF-32");
  }
  // Files that were joined hold a byte-order mark in the middle too.
  constexpr std::array<Replacement, 4> plain{
      {{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}, {"\uFEFF", ""}}};
  std::string result = replaced(*text, plain);
  if (result.ends_with('\x1A')) result.pop_back();  // the end-of-file mark of DOS
  return result;
}

std::string read_text(const std::filesystem::path& path) { return decode(read_bytes(path), path.string()); }

std::string_view first_character(std::string_view text) {
  if (text.empty() || byte_at(text, 0) < 0x80) return text.substr(0, 1);
  const std::uint32_t lead = byte_at(text, 0);
  const std::size_t size = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (lead < 0xC0 || lead > 0xF4 || text.size() < size) return {};
  for (std::size_t i = 1; i < size; ++i) {
    if ((byte_at(text, i) & 0xC0U) != 0x80) return {};
  }
  const std::uint32_t code = code_point(text.substr(0, size));
  return is_scalar(code) && utf8_size(code) == size ? text.substr(0, size) : std::string_view{};
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" "sv, "\t"sv, "\n"sv, "\u00A0"sv, "\u200B"sv}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string replaced(std::string_view text, std::span<const Replacement> replacements) {
  std::array<bool, 256> starts_one{};
  for (const Replacement& pair : replacements) starts_one[byte_at(pair.first, 0)] = true;
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const auto fits = [&](const Replacement& pair) { return text.starts_with(pair.first); };
    const auto pair =
        starts_one[byte_at(text, 0)] ? std::ranges::find_if(replacements, fits) : replacements.end();
    const bool found = pair != replacements.end();
    result += found ? pair->second : text.substr(0, 1);
    text.remove_prefix(found ? pair->first.size() : 1);
  }
  return result;
}

std::string printable(std::string_view text) { return escaped(text, false); }

std::string printable_lines(std::string_view text) { return escaped(text, true); }

std::optional<std::string> near_match(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest = 100;
  if (word.empty() || word.size() > longest) return std::nullopt;
  const std::string lower = lower_case(word);
  const std::size_t allowed = (word.size() + 1) / 3;
  std::optional<std::string> best;
  std::size_t least = allowed + 2;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > longest) continue;
    const std::string other = lower_case(candidate);
    std::size_t distance = edit_distance(lower, other);
    if (distance > allowed) {
      // A word that is cut short or drawn out comes after every slip of the finger.
      const bool shortened = other.starts_with(lower) || lower.starts_with(other);
      if (!shortened || std::min(lower.size(), other.size()) < 3) continue;
      distance = allowed + 1;
    }
    if (distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  const std::optional<std::string> match = near_match(word, candidates);
  return match ? "; did you mean '" + printable(*match) + "'?" : "";
}

std::string place_text(const std::string& name, std::size_t line) {
  return printable(name) + (line == 0 ? "" : ":" + std::to_string(line)) + ": ";
}

std::string shown(std::string_view text) { return printable(quoted_text(text)); }

std::string listed(const std::vector<std::string>& words) {
  constexpr std::size_t most = 30;
  std::string list;
  for (std::size_t i = 0; i < std::min(words.size(), most); ++i)
    list += (i == 0 ? "" : ", ") + shown(words[i]);
  return words.size() > most ? list + ", ..." : list;
}

}  // namespace pntcert
