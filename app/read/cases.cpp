#include "app/read/cases.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "app/io/text.hpp"
#include "app/read/csv.hpp"
#include "app/read/limits.hpp"
#include "app/read/names.hpp"

namespace pntcert {
namespace {

using Cells = std::vector<std::string>;

bool mentions(std::string_view statement, const std::string& column) {
  const std::optional<std::string> key = key_of(column);
  for (std::size_t at = 0; key && at < std::min(statement.size(), 4 * limits::expression_length); ++at) {
    if (std::ranges::count(names_at(statement, at), *key, &SpelledName::key) > 0) return true;
  }
  return false;
}

// A reader that stands on the header: of the first records, the one that names most letters and ends.
CsvReader find_header(const Source& source, std::string_view statement) {
  constexpr int longest_title = 20;
  constexpr std::size_t most_columns = 100;
  std::optional<CsvReader> best;
  std::ptrdiff_t most = 0;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    CsvReader reader(source.text, delimiter);
    try {
      for (int i = 0; i < longest_title && reader.next() && reader.cells().size() <= most_columns; ++i) {
        const auto known = std::ranges::count_if(reader.cells(), [&](const std::string& cell) {
          return !range_key_of(cell).empty() || mentions(statement, cell);
        });
        // Words split at spaces too, so such a header has no other cell.
        if (known <= most || (delimiter == ' ' && known < std::ssize(reader.cells()))) continue;
        most = known;
        best = reader;
      }
    } catch (const InputError&) {
      continue;  // the quotes make no sense with this delimiter
    }
  }
  if (!best)
    throw InputError(place_text(source.name, 0) +
                     "no header names a letter of the statement or an end of its range, as in 'k,eta,from'");
  return *best;
}

// A mistyped end would leave a range that runs to infinity.
void require_no_slip(const Case::Cell& cell, const Case& row) {
  const std::string word = lower_case(cell.column);
  const bool is_synonym =
      std::ranges::count(std::array{"start", "end", "upto", "until", "min", "max", "range"}, word) > 0;
  const std::string hint = word.size() > 2 ? suggestion(word, RangeEnds::keys()) : "";
  if (row.is_from_file && hint.empty() && !is_synonym) return;
  throw InputError("the statement makes no use of " + shown(cell.column) +
                   (hint.empty() ? "; the ends of a range are from, above, to and below" : hint));
}

}  // namespace

std::string range_key_of(std::string_view column) {
  constexpr auto spellings =
      std::to_array<Replacement>({{" ", "_"}, {"(", "_"}, {")", ""}, {"$", ""}, {"\\", ""}});
  if (column == "x" || column == "n") return "from";
  const std::string key = replaced(lower_case(column), spellings);
  if (key == "log_x") return "from_log_x";
  return std::ranges::count(RangeEnds::keys(), key) > 0 ? key : "";
}

std::vector<Case> cases_in_csv(const Source& source, std::string_view statement) {
  CsvReader reader = find_header(source, statement);
  const Cells header = reader.cells();
  std::vector<Case> rows;
  std::vector<MarksSeen> seen(header.size());
  while (at_line(source.name, reader.line() + 1, [&] { return reader.next(); })) {
    const Cells& cells = reader.cells();
    if (cells == header || is_rule(cells)) continue;
    const std::string place = source.name + ":" + std::to_string(reader.line());
    if (rows.size() == limits::cases)
      throw LimitError(place_text(source.name, 0) + "the table is past the limit of " +
                       std::to_string(limits::cases) + " claims");
    at_line(place, 0, [&] { require_no_more_cells(cells, header, reader.delimiter()); });
    Case& row = rows.emplace_back(Case{.place = place, .is_from_file = true});
    for (std::size_t i = 0; i < header.size(); ++i) {
      row.cells.push_back({header[i], i < cells.size() ? cells[i] : ""});
      const std::optional<char> mark = decimal_mark(row.cells[i].text);
      for (std::size_t column = 0; mark && column < header.size(); ++column)
        seen[column].note(*mark, column == i);
    }
  }
  if (rows.empty()) throw InputError(place_text(source.name, 0) + "the table has no rows");
  for (Case& row : rows) {
    for (std::size_t i = 0; i < header.size(); ++i) {
      std::string& text = row.cells[i].text;
      const auto read = [&] { return read_number(text, seen[i].marks(reader.delimiter(), header.size())); };
      // What a number means may depend on the table, and its plain spelling does not.
      const std::optional<Decimal> number = at_line(row.place, 0, read);
      const bool is_plain =
          text.find_first_not_of("0123456789.e-") == std::string::npos && read_number(text) == number;
      if (number && !is_plain) text = number->text();
    }
    std::erase_if(row.cells, [](const Case::Cell& cell) { return cell.column.empty() && cell.text.empty(); });
  }
  return rows;
}

Case case_in_text(std::string_view text, const std::string& place) {
  Case row{place};
  // A comma starts the next cell only before a name and its equals sign.
  for (std::size_t equals = text.find('='); !text.empty(); equals = text.find('=')) {
    const std::size_t next = equals == std::string_view::npos ? equals : text.find('=', equals + 1);
    const std::size_t end = next == std::string_view::npos ? text.size() : text.find_last_of(",;", next);
    if (equals == std::string_view::npos || end == std::string_view::npos || end < equals)
      throw InputError(place_text(place, 0) + "expected values such as 'k = 2, from = 3594641'");
    row.cells.push_back({std::string(trimmed(text.substr(0, equals))),
                         std::string(trimmed(text.substr(equals + 1, end - equals - 1)))});
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return row;
}

RangedClaim read_case(std::string_view statement, const Case& row, RangeEnds beside, Scope scope) {
  return at_line(row.place, 0, [&] {
    std::vector<const Case::Cell*> letters;
    for (const Case::Cell& cell : row.cells) {
      if (!range_key_of(cell.column).empty()) continue;
      const std::optional<std::string> key = key_of(cell.column);
      if (key && cell.text.empty() && mentions(statement, cell.column))
        throw InputError("the cell under " + shown(cell.column) + " is empty");
      if (cell.text.empty()) continue;
      if (key || !row.is_from_file)
        scope.define(read_definition(key.value_or(cell.column), cell.text, "the row"));
      letters.push_back(&cell);
    }
    std::vector<std::string> used;
    for (const Case::Cell& cell : row.cells) {
      const std::string key = range_key_of(cell.column);
      if (key.empty() || cell.text.empty()) continue;
      at_line("under " + shown(cell.column), 0, [&] { beside.set_by_key(key, cell.text, scope); });
      for (const Case::Cell* letter : letters) {
        if (mentions(cell.text, letter->column)) used.push_back(letter->column);
      }
    }
    RangedClaim claim = read_ranged_claim(statement, beside, scope);
    for (const Case::Cell* cell : letters) {
      const std::string key = key_of(cell->column).value_or(cell->column);
      const auto defines_it = [&](const std::string& line) { return line.starts_with(key + " = "); };
      if (std::ranges::none_of(claim.definitions, defines_it) && std::ranges::count(used, cell->column) == 0)
        require_no_slip(*cell, row);
    }
    return claim;
  });
}

}  // namespace pntcert
