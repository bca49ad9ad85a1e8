// Records of a CSV text, one at a time, with the line on which each starts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pntcert {

class CsvReader {
 public:
  // The delimiter ' ' stands for any run of spaces.
  CsvReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  // Moves to the next record that is not blank. A comment, after '#', counts only if asked for. Throws
  // InputError.
  bool next(bool with_comments = false);
  // Trimmed, and without the empty ones at the end.
  const std::vector<std::string>& cells() const { return cells_; }
  std::size_t line() const { return line_; }
  char delimiter() const { return delimiter_; }

 private:
  bool at_comment() const;
  std::string cell();
  std::string quoted_part();
  bool take(char c);

  std::string_view rest_;
  char delimiter_;
  std::vector<std::string> cells_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
};

// The line that Markdown puts under a header, or around a block.
bool is_rule(const std::vector<std::string>& cells);
// Throws InputError.
void require_no_more_cells(const std::vector<std::string>& cells, const std::vector<std::string>& header,
                           char delimiter);

}  // namespace pntcert
