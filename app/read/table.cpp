#include "app/read/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/csv.hpp"
#include "app/read/paste.hpp"
#include "app/read/shipped.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

using Names = std::vector<std::string>;

const Names& log_x_names() {
  static const Names names{"logx", "logx0", "logx1", "fromlogx"};
  return names;
}

const Names& x_names() {
  static const Names names{"x", "x0", "x1"};
  return names;
}

// One spelling for "Log X", "log(x)" and "$\log x$", and for "eps_theta" and "ε_θ".
std::string column_key(std::string_view cell) {
  constexpr auto spellings = std::to_array<Replacement>({
      {"varepsilon", "eps"},
      {"epsilon", "eps"},
      {"ε", "eps"},
      {"ϵ", "eps"},
      {"vartheta", "theta"},
      {"θ", "theta"},
      {"ϑ", "theta"},
      {"ψ", "psi"},
      {"π", "pi"},
      {"ln", "log"},
      {"₀", "0"},
      {"₁", "1"},
      {"\u00A0", ""},
  });
  std::string key = replaced(lower_case(cell.substr(0, 200)), spellings);
  std::erase_if(key,
                [](char c) { return std::string_view(" \n_-.,(){}$\\").find(c) != std::string_view::npos; });
  return key;
}

std::vector<std::size_t> columns_named(const Names& header, const Names& keys) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (std::ranges::find(keys, column_key(header[i])) != keys.end()) found.push_back(i);
  }
  return found;
}

bool names_a_point(const Names& header) {
  return !columns_named(header, log_x_names()).empty() || !columns_named(header, x_names()).empty();
}

// A reader that stands on the header: the first record with a column of points and at least `width` cells.
// What comes before it is a title.
std::optional<CsvReader> find_header(std::string_view text, std::size_t width, bool in_comment = false) {
  constexpr int longest_title = 100;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    CsvReader reader(text, delimiter);
    try {
      for (int i = 0; i < longest_title && reader.next(in_comment); ++i) {
        if (reader.cells().size() < width || !names_a_point(reader.cells())) continue;
        // A title such as "Bounds for large x" splits at spaces too, but no number stands under its x.
        CsvReader below = reader;
        if (delimiter == ' ' && below.next() && below.cells().size() != reader.cells().size()) continue;
        // In a table of one column a comma is a decimal mark.
        if (reader.cells().size() == 1 && delimiter == ',') break;
        return reader;
      }
    } catch (const InputError&) {
      continue;  // the quotes make no sense with this delimiter
    }
  }
  // NumPy and gnuplot users keep the header in a comment.
  return in_comment ? std::nullopt : find_header(text, width, true);
}

Point read_x(std::string_view text, const Marks& marks) {
  const std::optional<Decimal> number = read_number(text, marks);
  return Point(number ? Expr::number(*number) : read_expression(text));
}

// The rows under a header.
class Sheet {
 public:
  Sheet(CsvReader reader, std::string name)
      : reader_(std::move(reader)), header_(reader_.cells()), name_(std::move(name)) {
    const std::optional<std::size_t> log_x = column(log_x_names());
    const std::optional<std::size_t> x = column(x_names());
    if (log_x && x) fail("there is a column for x and one for log x; keep the exact one");
    logarithmic_ = log_x.has_value();
    point_column_ = log_x ? *log_x : x.value();
  }

  std::size_t eps_column(const TableChoice& choice) const {
    const std::string usual = "eps_" + name_of(choice.function);
    const bool named = !choice.column.empty();
    for (const std::string& title :
         named ? Names{choice.column} : Names{usual, usual + "_num", "eps", "bound"}) {
      const std::optional<std::size_t> found = column({column_key(title)});
      if (found && *found != point_column_) return *found;
    }
    fail("there is no column " + (named ? shown(choice.column) : shown(usual) + " or 'eps'") + " among " +
         listed(header_) + (named ? suggestion(choice.column, header_) : ""));
  }

  // Every row, with its eps if there is a column for that. Rows before `least` need no eps.
  std::vector<FoundRow> rows(std::optional<std::size_t> eps_column, const std::optional<Point>& least) const {
    const Marks point_marks = marks_in_use(point_column_);
    const Marks eps_marks = eps_column ? marks_in_use(*eps_column) : Marks{};
    std::vector<FoundRow> rows;
    for_each_row([&](const Names& cells, std::size_t line) {
      require_no_more_cells(cells, header_, reader_.delimiter());
      const Point from = read_cell(cells, point_column_, [&](const std::string& cell) {
        return logarithmic_ ? read_log_point(cell, point_marks) : read_x(cell, point_marks);
      });
      if (least && from < *least) return;
      const auto read_eps = [&](const std::string& cell) { return read_decimal(cell, eps_marks); };
      rows.push_back({from, eps_column ? read_cell(cells, *eps_column, read_eps) : Decimal(1), line});
    });
    return rows;
  }

 private:
  std::optional<std::size_t> column(const Names& keys) const {
    const std::vector<std::size_t> found = columns_named(header_, keys);
    if (found.size() > 1) {
      fail("the columns " + shown(header_[found[0]]) + " and " + shown(header_[found[1]]) + " mean the same");
    }
    return found.empty() ? std::nullopt : std::optional(found[0]);
  }

  template <class Visit>
  void for_each_row(const Visit& visit) const {
    CsvReader reader = reader_;
    const auto advance = [&] {
      try {
        return reader.next();
      } catch (const InputError& error) {
        throw InputError(place_text(name_, reader.line()) + error.what());
      }
    };
    for (std::size_t count = 1; advance(); ++count) {
      if (count > limits::table_rows) {
        throw LimitError(place_text(name_, 0) + "the table is past the limit of " +
                         std::to_string(limits::table_rows) + " rows");
      }
      // Tables that were joined repeat their header.
      if (reader.cells() == header_ || is_rule(reader.cells())) continue;
      at_line(name_, reader.line(), [&] { visit(reader.cells(), reader.line()); });
    }
  }

  template <class Read>
  std::invoke_result_t<Read, std::string> read_cell(const Names& cells, std::size_t i,
                                                    const Read& read) const {
    if (i >= cells.size() || cells[i].empty())
      throw InputError("the cell under " + shown(header_[i]) + " is empty");
    if (cells[i].find_first_of("0123456789") == std::string::npos && cells[i] != "e") {
      throw InputError("under " + shown(header_[i]) + ", " + shown(cells[i]) + " is not a number");
    }
    try {
      return read(cells[i]);
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      throw InputError("under " + shown(header_[i]) + ", " + error.what());
    }
  }

  Marks marks_in_use(std::size_t column) const {
    MarksSeen seen;
    for_each_row([&](const Names& cells, std::size_t /*line*/) {
      for (std::size_t i = 0; i < cells.size(); ++i) {
        if (const std::optional<char> mark = decimal_mark(cells[i])) seen.note(*mark, i == column);
      }
    });
    return seen.marks(reader_.delimiter(), header_.size());
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place_text(name_, reader_.line()) + cause);
  }

  CsvReader reader_;
  Names header_;
  std::string name_;
  std::size_t point_column_ = 0;
  bool logarithmic_ = true;
};

std::vector<FoundRow> in_order(std::vector<FoundRow> rows, const std::string& name) {
  const auto before = [](const FoundRow& a, const FoundRow& b) { return a.from < b.from; };
  if (!std::ranges::is_sorted(rows, before)) std::ranges::stable_sort(rows, before);
  std::vector<FoundRow> distinct;
  for (FoundRow& row : rows) {
    if (distinct.empty() || before(distinct.back(), row)) {
      distinct.push_back(std::move(row));
      continue;
    }
    const FoundRow& other = distinct.back();
    if (other.from == row.from && other.eps == row.eps) continue;
    throw InputError(place_text(name, row.line) + "log x = " + log_x_text(row.from) +
                     (other.from == row.from ? " has another eps on" : " cannot be told apart from that of") +
                     " line " + std::to_string(other.line));
  }
  return distinct;
}

// Values with no header. On a command line commas separate them; in a file, lines do.
std::vector<FoundRow> bare_points(std::string_view text, const std::string& name, bool in_file) {
  constexpr std::array<Replacement, 1> one_separator{{{";", ","}}};
  const bool one_line = trimmed(text).find('\n') == std::string_view::npos;
  const std::string list = one_line ? replaced(text, one_separator) : std::string(text);
  CsvReader reader(list, one_line ? ',' : '\0');
  std::vector<FoundRow> rows;
  while (at_line(name, 0, [&] { return reader.next(); })) {
    for (const std::string& cell : reader.cells()) {
      if (cell.empty()) continue;
      at_line(name, in_file ? reader.line() : 0, [&] {
        if (rows.size() == limits::table_rows) {
          throw LimitError("the list is past the limit of " + std::to_string(limits::table_rows) + " values");
        }
        rows.push_back({read_log_point(cell), Decimal(1), reader.line()});
      });
    }
  }
  return rows;
}

}  // namespace

Rows arrange_rows(std::vector<FoundRow> rows, const std::string& name, const std::optional<Point>& least) {
  Rows arranged;
  for (const FoundRow& row : in_order(std::move(rows), name)) {
    if (row.eps.sign() <= 0) throw InputError(place_text(name, row.line) + "eps must be positive");
    if (!least || !(row.from < *least)) arranged.push_back({row.from.text(), row.eps.text()});
  }
  if (arranged.empty()) {
    throw InputError(place_text(name, 0) + "the table has no rows" +
                     (least ? " from x = " + least->text() + " on" : ""));
  }
  return arranged;
}

Rows read_table(const std::filesystem::path& path, const TableChoice& choice) {
  const Source source = open_source(Shelf::tables, path.string());
  return table_from_text(source.text, source.name, choice);
}

Rows table_from_text(std::string_view text, const std::string& name, const TableChoice& choice) {
  const std::optional<CsvReader> header = find_header(text, 2);
  if (!header) {
    throw InputError(place_text(name, 0) +
                     "no header names a column log_x or x and one for eps, as in 'log_x,eps'");
  }
  const Sheet sheet(*header, name);
  return arrange_rows(sheet.rows(sheet.eps_column(choice), choice.from), name, choice.from);
}

bool starts_rows_by_x(std::string_view text) {
  const std::optional<CsvReader> header = find_header(text, 2);
  return header && columns_named(header->cells(), {"from", "above"}).empty();
}

std::vector<Point> read_log_points(const std::string& list_or_path) {
  std::error_code ignored;
  const Names tables = shipped_names(Shelf::tables);
  const std::string extension = lower_case(std::filesystem::path(list_or_path).extension().string());
  const bool in_file =
      !read_number(list_or_path, {Mark::decimal, Mark::decimal}) &&
      (std::filesystem::exists(list_or_path, ignored) || extension == ".csv" || extension == ".txt" ||
       list_or_path.starts_with('/') || std::ranges::find(tables, list_or_path) != tables.end());
  const Source source =
      in_file ? open_source(Shelf::tables, list_or_path) : Source{"the list of log x", list_or_path, {}};
  const std::optional<CsvReader> header = in_file ? find_header(source.text, 1) : std::nullopt;
  std::vector<FoundRow> rows = header ? Sheet(*header, source.name).rows(std::nullopt, std::nullopt)
                                      : bare_points(source.text, source.name, in_file);
  if (rows.empty()) throw InputError(place_text(source.name, 0) + "there is no value");
  std::vector<Point> points;
  for (const FoundRow& row : in_order(std::move(rows), source.name)) points.push_back(row.from);
  return points;
}

Point read_log_point(std::string_view text, const Marks& marks) { return Point(x_at_log(text, marks)); }

Expr x_at_log(std::string_view text, const Marks& marks) {
  const std::optional<Decimal> number = read_number(text, marks);
  return with_logarithm(number ? Expr::number(*number) : read_expression(text));
}

std::string log_x_text(const Point& point) {
  if (point.is_infinite()) return point.text();
  const Expr& x = point.expr();
  if (x.op() == Op::power && x[0].op() == Op::e) return x[1].text();
  return x.op() == Op::exp ? x[0].text() : log(x).text();
}

}  // namespace pntcert
