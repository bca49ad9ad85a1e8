#include "app/read/document.hpp"

#include <algorithm>
#include <set>

#include "app/io/output.hpp"
#include "app/read/paste.hpp"
#include "core/base/limits.hpp"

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
    sections.emplace_back(*source_, item);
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
  if (has(x_key)) return read(x_key, read_point);
  if (!has(log_key)) return std::nullopt;
  return read(log_key, [](const std::string& text) {
    return text == "inf" ? Point::infinity() : read_log_point(text);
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
  for (const std::string key : {"from", "above", "to", "below"}) {
    const std::string log_key = key + "_log_x";
    std::optional<Point> end;
    if (has(key) && !has(log_key)) {
      end = read(key, read_end);
    } else if (has(log_key) && !has(key) && text(log_key) != "inf") {
      end = read(log_key, [](const std::string& text) { return Point::from_zero(x_at_log(text)); });
    } else {
      end = point(key, log_key);
    }
    if (!end) continue;
    const std::string& given = has(key) ? key : log_key;
    const RangeEnd range_end{*end, key == "above" || key == "below", "the key " + shown(given)};
    at(given, [&] { key == "from" || key == "above" ? ends.set_start(range_end) : ends.set_end(range_end); });
  }
  return ends;
}

Rows Section::rows_of_file(std::string_view key, PrimeFunction f, const std::optional<Point>& least) const {
  const TableChoice choice{f, text_or("column", ""), least};
  const Source file =
      read(key, [&](const std::string& name) { return open_source(Shelf::tables, name, source_->folder); });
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
