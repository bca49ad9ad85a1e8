// Text on its way in and out: the one place that reads files and undoes their encoding, and the one that
// makes a stranger's text safe to show.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/errors.hpp"

namespace pntcert {

// The bytes of a file or a pipe. Throws InputError, also for a folder, a device, a pipe that nobody writes
// to, and a file past limits::file_bytes.
std::string read_bytes(const std::filesystem::path& path);
// UTF-8 with "\n" for each line end, from UTF-8, UTF-16 or UTF-32. Bytes of a legacy code page pass through,
// since they do no harm in the title of a table. Throws InputError, which starts with `name`.
std::string decode(std::string_view bytes, const std::string& name);
std::string read_text(const std::filesystem::path& path);

// The bytes of the first character of `text` if that is UTF-8, else nothing.
std::string_view first_character(std::string_view text);
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
// `text` with each first string replaced by its second, in one pass. Earlier pairs go first.
using Replacement = std::pair<std::string_view, std::string_view>;
std::string replaced(std::string_view text, std::span<const Replacement> replacements);

// `text` on one line, with an escape in place of each control code, change of direction and broken byte.
std::string printable(std::string_view text);
// The same for a message of several lines, whose line ends it keeps.
std::string printable_lines(std::string_view text);
// In quotes, printable and cut short, for a message.
std::string shown(std::string_view text);
std::string listed(const std::vector<std::string>& words);

// The candidate that `word` is most likely a slip for.
std::optional<std::string> near_match(std::string_view word, const std::vector<std::string>& candidates);
// "; did you mean 'that candidate'?", or nothing, to end a message with.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

// "name:line: ", to start a message with. Line 0 stands for the whole file.
std::string place_text(const std::string& name, std::size_t line);

// Runs `read`, and puts that place before the message of an InputError.
template <class Read>
auto at_line(const std::string& name, std::size_t line, const Read& read) {
  try {
    return read();
  } catch (const LimitError& error) {
    throw LimitError(place_text(name, line) + error.what());
  } catch (const InputError& error) {
    throw InputError(place_text(name, line) + error.what());
  }
}

}  // namespace pntcert
