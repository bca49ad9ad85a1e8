#include "app/read/csv.hpp"

#include <algorithm>

#include "app/io/text.hpp"

namespace pntcert {

bool CsvReader::next(bool with_comments) {
  constexpr std::size_t most_cells = 16'384;  // the width of a spreadsheet
  cells_.clear();
  while (cells_.empty() && !rest_.empty()) {
    line_ = next_line_;
    if (at_comment()) rest_.remove_prefix(with_comments ? 1 : std::min(rest_.find('\n'), rest_.size()));
    do {
      if (cells_.size() == most_cells) {
        throw LimitError("the row is past the limit of " + std::to_string(most_cells) + " cells");
      }
      cells_.push_back(cell());
    } while (take(delimiter_));
    take('\n');
    ++next_line_;
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  }
  return !cells_.empty();
}

// A spreadsheet writes #REF! or #### in place of a number, and such a row must not vanish.
bool CsvReader::at_comment() const {
  if (!rest_.starts_with('#')) return false;
  const std::size_t end = std::min(rest_.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?"), rest_.size());
  return end == 1 || delimiter_ == ' ' || !rest_.substr(end).starts_with(delimiter_);
}

std::string CsvReader::cell() {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  std::string text = take('"') ? quoted_part() : "";
  while (!rest_.empty() && rest_[0] != delimiter_ && rest_[0] != '\n') {
    // The commas in LaTeX's 1\,000 and 1{,}5 belong to the number.
    const std::size_t size = rest_.starts_with("\\,") ? 2 : (rest_.starts_with("{,}") ? 3 : 1);
    text += rest_.substr(0, size);
    rest_.remove_prefix(size);
  }
  return std::string(trimmed(text));
}

std::string CsvReader::quoted_part() {
  std::string text;
  while (true) {
    const std::size_t end = rest_.find('"');
    if (end == std::string_view::npos) throw InputError("a quotation mark is never closed");
    text += rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    if (!take('"')) break;
    text += '"';
  }
  next_line_ += static_cast<std::size_t>(std::ranges::count(text, '\n'));
  return text;
}

bool CsvReader::take(char c) {
  if (!rest_.starts_with(c)) return false;
  rest_.remove_prefix(1);
  return true;
}

bool is_rule(const std::vector<std::string>& cells) {
  return std::ranges::all_of(cells, [](const std::string& cell) {
    return cell.find_first_not_of("-:") == std::string::npos || cell.starts_with("```");
  });
}

void require_no_more_cells(const std::vector<std::string>& cells, const std::vector<std::string>& header,
                           char delimiter) {
  if (cells.size() <= header.size()) return;
  throw InputError("the row has " + std::to_string(cells.size()) + " cells and the header " +
                   std::to_string(header.size()) +
                   (delimiter == ',' ? "; a number with a comma in it needs quotes" : ""));
}

}  // namespace pntcert
