// Tables of bounds and lists of points, in CSV as people save it. docs/files.md gives the forms.
// Everything here throws InputError, with the file, the line and the cause.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/read/number.hpp"
#include "core/language/point.hpp"

namespace pntcert {

// Rows (from, eps) in increasing order, as parse_table and ClaimText::rows take them.
using Rows = std::vector<std::vector<std::string>>;

// What to take from a table.
struct TableChoice {
  PrimeFunction function;
  // By default the column eps_psi, eps_theta or eps_pi, as the function is, or else eps.
  std::string column{};
  // Rows that start before this point are left out.
  std::optional<Point> from{};
};

// A row as it was found, with its place for messages.
struct FoundRow {
  Point from;
  Decimal eps;
  std::size_t line = 0;
};

// The rows in order from `least` on. One that is given twice counts once. `name` is the file's.
Rows arrange_rows(std::vector<FoundRow> rows, const std::string& name, const std::optional<Point>& least);

// A file, or one of the shipped tables "table1" to "table5".
Rows read_table(const std::filesystem::path& path, const TableChoice& choice);
// The same from decoded text, which messages call `name`.
Rows table_from_text(std::string_view text, const std::string& name, const TableChoice& choice);

// Whether the text has the header of such a table.
bool starts_rows_by_x(std::string_view text);

// Values of log x, from a list with commas or from a file: one value a line, or a table with a column
// log_x or x. The points come back in increasing order, each once.
std::vector<Point> read_log_points(const std::string& list_or_path);
// The x that a number or a formula for log x means; "log(10^19)" is exactly 10^19.
Point read_log_point(std::string_view text, const Marks& marks = {});
Expr x_at_log(std::string_view text, const Marks& marks = {});
// log x as a table spells it: "44" or "log(10^19)".
std::string log_x_text(const Point& point);

}  // namespace pntcert
