#include "app/read/document.hpp"

#include <algorithm>
#include <set>

#include "app/io/output.hpp"
#include "app/read/limits.hpp"
#include "app/read/paste.hpp"

namespace pntcert {

const Value* Section::find(std::string_view key) const {
  const std::string lower = lower_case(key);
  for (const Value& item : value_->items) {
    if (!key.empty() && lower_case(item.key) == lower) return &item;
  }
  return nullptr;
}

std::size_t Section::line(std::string_view key) const {
  const Value* value = find(key);
  return value != nullptr ? value->line : value_->line;
}

void Section::fail(std::string_view key, const std::string& cause) const {
  throw InputError(place_text(source_->name, line(key)) + cause);
}

void Section::allow(const std::vector<std::string>& keys) const {
  std::set<std::string> seen;
  for (const Value& item : value_->items) {
    const std::string lower = lower_case(item.key);
    const std::string place = place_text(source_->name, item.line);
    if (std::ranges::none_of(keys, [&](const std::string& key) { return lower_case(key) == lower; })) {
      const std::string hint = suggestion(item.key, keys);
      throw InputError(place + "unknown key " + shown(item.key) +
                       (hint.empty() ? "; the keys here are " + listed(keys) : hint));
    }
    if (!seen.insert(lower).second)
      throw InputError(place + "the key " + shown(lower) + " is given in two spellings");
  }
}

void Section::check_format() const {
  if (const std::string format = text_or("format", "1"); format != "1") {
    fail("format", "format " + shown(format) + " is unknown; this release reads format 1");
  }
}

std::string Section::text(std::string_view key) const {
  const Value* value = find(key);
  if (value == nullptr) fail(key, "the key " + shown(key) + " is missing");
  if (value->kind != Value::Kind::text) fail(key, shown(key) + " must be one text or number");
  return std::string(trimmed(value->text));
}

std::string Section::text_or(std::string_view key, const std::string& fallback) const {
  return has(key) ? text(key) : fallback;
}

std::vector<std::string> Section::texts(std::string_view key) const {
  const Value* value = find(key);
  if (value == nullptr) return {};
  if (value->kind != Value::Kind::list) return {text(key)};
  std::vector<std::string> texts;
  for (const Value& item : value->items) {
    if (item.kind != Value::Kind::text) fail(key, shown(key) + " must be a list of texts");
    texts.push_back(item.text);
  }
  return texts;
}

std::vector<Section> Section::sections(std::string_view key) const {
  const Value* value = find(key);
  if (value == nullptr) return {};
  std::vector<Section> sections;
  for (const Value& item : value->kind == Value::Kind::list ? std::span(value->items) : std::span(value, 1)) {
    if (item.kind != Value::Kind::section)
      fail(key, "each item of " + shown(key) + " must be { key = value, ... }");
    sections.emplace_back(*source_, item, scope_);
  }
  return sections;
}

std::string Section::id() const {
  return read("id", [](const std::string& id) {
    check_id(id);
    return id;
  });
}

std::optional<Point> Section::point(const std::string& x_key, const std::string& log_key) const {
  if (has(x_key) && has(log_key))
    fail(log_key, "give " + shown(x_key) + " or " + shown(log_key) + ", not both");
  if (has(x_key)) return read(x_key, [&](const std::string& text) { return read_point(text, scope()); });
  if (!has(log_key)) return std::nullopt;
  return read(log_key, [&](const std::string& text) {
    if (text == "inf") return Point::infinity();
    return read_number(text) ? read_log_point(text) : Point(with_logarithm(read_expression(text, scope())));
  });
}

Range Section::range() const {
  const std::optional<Point> from = point("from", "from_log_x");
  if (!from) fail("", "the key 'from' or 'from_log_x' is missing");
  const Point to = point("to", "to_log_x").value_or(Point::infinity());
  return at("from", [&] { return Range::checked(*from, to); });
}

RangeEnds Section::ends() const {
  RangeEnds ends;
  for (const std::string& key : RangeEnds::keys()) {
    if (!has(key)) continue;
    if (has(key + "_log_x"))
      fail(key + "_log_x", "give " + shown(key) + " or " + shown(key + "_log_x") + ", not both");
    read(key, [&](const std::string& text) { ends.set_by_key(key, text, scope()); });
  }
  return ends;
}

Section Section::with_definitions(bool as_defaults) const {
  const Value* let = find("let");
  if (let == nullptr) return *this;
  if (let->kind == Value::Kind::list &&
      std::ranges::count(let->items, Value::Kind::text, &Value::kind) < std::ssize(let->items))
    fail("let", "the definitions go under [let], with one pair of brackets");
  Scope scope = *scope_;
  for (const Value& item : let->kind == Value::Kind::text ? std::span(let, 1) : std::span(let->items)) {
    at_line(source_->name, item.line, [&] {
      if (item.kind != Value::Kind::text)
        throw InputError("the definition of " + shown(item.key) + " must be one text or number");
      const std::string origin = source_->name + ":" + std::to_string(item.line);
      Definition definition = let->kind == Value::Kind::section ? read_definition(item.key, item.text, origin)
                                                                : read_definition(item.text, origin);
      definition.is_default = as_defaults;
      scope.define(std::move(definition));
    });
  }
  return {*source_, *value_, std::make_shared<const Scope>(std::move(scope))};
}

std::vector<Case> Section::cases(std::string_view statement) const {
  if (has("table") == has("rows")) fail("rows", "a table needs either the key 'table' or the key 'rows'");
  if (has("table")) return cases_in_csv(table_file("table"), statement);
  std::vector<Case> rows;
  for (const Section& row : sections("rows")) {
    if (rows.size() == limits::cases)
      fail("rows", "the table is past the limit of " + std::to_string(limits::cases) + " claims");
    rows.push_back({source_->name + ":" + std::to_string(row.line())});
    for (const Value& cell : row.value_->items) {
      if (cell.kind != Value::Kind::text) row.fail("", shown(cell.key) + " must be one text or number");
      rows.back().cells.push_back({cell.key, cell.text});
    }
  }
  if (rows.empty()) fail("rows", "the table has no rows");
  return rows;
}

bool Section::starts_rows_by_x() const {
  if (has("table") && find("table")->kind == Value::Kind::text && !has("column")) {
    const Source file = table_file("table");
    return pntcert::starts_rows_by_x(file.text) || file.text.find("from") == std::string::npos;
  }
  return std::ranges::none_of(sections("rows"), [](const Section& row) {
    return std::ranges::any_of(RangeEnds::keys(), [&](const std::string& key) { return row.has(key); });
  });
}

Source Section::table_file(std::string_view key) const {
  return read(key,
              [&](const std::string& name) { return open_source(Shelf::tables, name, source_->folder); });
}

Rows Section::rows_of_file(std::string_view key, PrimeFunction f, const std::optional<Point>& least) const {
  const TableChoice choice{f, text_or("column", ""), least};
  const Source file = table_file(key);
  return table_from_text(file.text, file.name, choice);
}

Rows Section::table(PrimeFunction f) const {
  if (has("table") == has("rows")) fail("rows", "a table needs either the key 'table' or the key 'rows'");
  const std::optional<Point> least = point("from", "from_log_x");
  if (has("table") && find("table")->kind == Value::Kind::text) return rows_of_file("table", f, least);
  if (has("column")) fail("column", "'column' stands beside the name of its file");
  std::vector<FoundRow> rows;
  const auto add = [&](const Point& from, const Decimal& eps, std::size_t line) {
    if (rows.size() == limits::table_rows) {
      fail("", "the table is past the limit of " + std::to_string(limits::table_rows) + " rows");
    }
    rows.push_back({from, eps, line});
  };
  for (const Section& part : sections("table")) {
    part.allow({"file", "column"});
    for (const std::vector<std::string>& row : part.rows_of_file("file", f, std::nullopt)) {
      add(Point::parse(row[0]), Decimal::parse(row[1]), part.line());
    }
  }
  for (const Section& row : sections("rows")) {
    row.allow({"log_x", "x", "eps"});
    const std::optional<Point> from = row.point("x", "log_x");
    if (!from || from->is_infinite()) row.fail("", "a row needs a finite 'log_x' or 'x'");
    add(*from, row.read("eps", [](const std::string& text) { return read_decimal(text); }), row.line());
  }
  return arrange_rows(std::move(rows), source_->name, least);
}

}  // namespace pntcert
