// Input sets, as in docs/files.md, in their plain spelling: UTF-8, the plain language, and CSV with commas.
// Anything else is an error, so that nothing is taken for given that the file does not say.
#include "inputs.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "outcome.hpp"
#include "shipped_files.hpp"
#include "toml.hpp"

namespace recheck {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

std::string trimmed(std::string text) {
  text.erase(text.find_last_not_of(" \r\"") + 1);
  return text.erase(0, text.find_first_not_of(" \""));
}

// A shipped name wins over a file.
std::string load(const std::string& name, const std::string& extension, const fs::path& folder) {
  const auto shipped = shipped_files.find(name + extension);
  const std::string text = shipped != shipped_files.end() ? shipped->second : read_file(folder / name);
  return text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text;
}

std::string point_with_log(const std::string& log_x) {
  if (log_x == "inf") return log_x;
  if (log_x.starts_with("log(") && log_x.find(')') + 1 == log_x.size())
    return log_x.substr(4, log_x.size() - 5);
  return "exp(" + log_x + ")";
}

// A TOML table whose keys are each taken once.
class Keys {
 public:
  explicit Keys(const Toml& table) {
    require(table.kind == Toml::Kind::table, "a TOML table");
    for (const Toml& item : table.items) left_.emplace(item.key, &item);
  }

  std::optional<std::string> optional(const std::string& key) {
    const auto entry = left_.extract(lowered(key));
    if (entry.empty()) return {};
    require(entry.mapped()->kind == Toml::Kind::text, "a string or a number");
    return entry.mapped()->text;
  }

  std::string needed(const std::string& key) {
    const auto value = optional(key);
    if (!value) reject("the key '" + key + "' is missing");
    return *value;
  }

  std::optional<std::string> point(const std::string& key, const std::string& log_key) {
    if (left_.contains(key) || !left_.contains(log_key)) return optional(key);
    return point_with_log(needed(log_key));
  }

  std::vector<Toml> list(const std::string& key) {
    if (!left_.contains(key) || left_.at(key)->kind != Toml::Kind::list) return {};
    return left_.extract(key).mapped()->items;
  }

  void finish() const {
    if (!left_.empty()) reject("the key '" + left_.begin()->first + "' is unknown or out of place");
  }

 private:
  std::map<std::string, const Toml*> left_;
};

void add_csv(const std::string& text, const std::string& function, const std::optional<std::string>& column,
             Cells& rows) {
  Cells lines;
  for (const std::string& line : split(text, '\n')) {
    if (trimmed(line).empty() || line.starts_with('#')) continue;
    lines.push_back(split(line + ',', ','));
    for (std::string& cell : lines.back()) cell = trimmed(lines.size() == 1 ? lowered(cell) : cell);
    require(lines.back().size() == lines[0].size(), "as many cells in each row of a table as in its header");
  }
  require(!lines.empty(), "a table with a header");
  const auto find = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      const auto at = std::ranges::find(lines[0], name);
      if (at != lines[0].end()) return static_cast<std::size_t>(at - lines[0].begin());
    }
    reject("a table has no column '" + names[0] + "' in its first line");
  };
  const std::size_t x = find({"log_x", "x"});
  const std::size_t eps = column ? find({lowered(*column)})
                                 : find({"eps_" + function, "eps_" + function + "_num", "eps", "bound"});
  for (std::size_t i = 1; i < lines.size(); ++i) {
    rows.push_back({lines[0][x] == "x" ? lines[i][x] : point_with_log(lines[i][x]), lines[i][eps]});
  }
}

Cells table_of(Keys& keys, const std::string& function, const fs::path& folder) {
  Cells cells;
  const auto column = keys.optional("column");
  for (const Toml& item : keys.list("table")) {
    Keys part(item);
    const auto own_column = part.optional("column");
    add_csv(load(part.needed("file"), ".csv", folder), function, own_column ? own_column : column, cells);
    part.finish();
  }
  if (const auto file = keys.optional("table")) add_csv(load(*file, ".csv", folder), function, column, cells);
  for (const Toml& item : keys.list("rows")) {
    Keys row(item);
    cells.push_back({row.point("x", "log_x").value_or(""), row.needed("eps")});
    row.finish();
  }
  const Point start(keys.point("from", "from_log_x").value_or("2"));
  std::vector<std::pair<Point, std::vector<std::string>>> kept;
  for (const auto& row : cells) {
    if (const Point from(row[0]); start <= from) kept.emplace_back(from, row);
  }
  std::ranges::stable_sort(kept, [](const auto& a, const auto& b) { return a.first < b.first; });
  Cells rows;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const auto& [from, row] = kept[i];
    if (i == 0 || !same(from, kept[i - 1].first) || Decimal(row[1]) != Decimal(rows.back()[1]))
      rows.push_back(row);
  }
  return rows;
}

Assumption assumption_of(Keys& keys, const fs::path& folder) {
  Written w{keys.needed("id"), keys.needed("kind"), "", keys.needed("citation"), {}, {}, {}};
  if (w.kind == "curve") {
    const auto number = [&](const char* key) { return exact_number(keys.needed(key)); };
    w.statement =
        curve_statement(keys.needed("function"), number("A"), number("B"), -number("C"), number("R"));
    w.kind = "bound";
  } else if (w.kind == "bound") {
    w.statement = keys.needed("statement");
  } else {
    w.statement = wording(w.kind);
    for (std::size_t open = 0; (open = w.statement.find('{', open)) != std::string::npos;) {
      const std::size_t length = w.statement.find('}', open) - open;
      const std::string value = keys.needed(w.statement.substr(open + 1, length - 1));
      w.statement.replace(open, length + 1, value);
      open += value.size();
      if (w.kind == "table") w.rows = table_of(keys, value, folder);
    }
  }
  if (has_range(w.kind)) {
    w.from = keys.point("from", "from_log_x");
    w.to = keys.point("to", "to_log_x").value_or("inf");
  }
  for (const Toml& item : keys.list("rows")) {
    Keys row(item);
    w.rows.push_back({row.needed("sigma"), row.needed("c1"), row.needed("c2")});
    row.finish();
  }
  return Assumption(w);
}

// A copy of a shipped assumption that states no standing adds none, and an edited copy keeps none.
Given given_of(const Toml& table, const fs::path& folder, const std::vector<Given>& shipped) {
  Keys keys(table);
  Given given{assumption_of(keys, folder), Standing::hypothesis, keys.optional("erratum").value_or(""),
              keys.optional("caveat").value_or(""), keys.optional("read_in").value_or("")};
  const auto stated = keys.optional("standing");
  if (stated) given.standing = standing_named(*stated);
  keys.finish();
  bool copied = false, edited = false;
  for (const Given& other : shipped) {
    copied = copied || other.assumption.same_content(given.assumption);
    edited = edited || (other.assumption.id == given.assumption.id && other.read_in == given.read_in);
  }
  if (copied && !stated) given.standing = Standing::refereed;
  if (edited && !copied) given.standing = Standing::hypothesis;
  return given;
}

std::vector<Given> read_set(const std::string& name, const fs::path& folder,
                            const std::vector<Given>& shipped, int depth) {
  limit(depth < 16, "16 sets that extend one another");
  const Toml file = read_toml(load(name, ".toml", folder));
  const fs::path own_folder = (folder / name).parent_path();
  Keys keys(file);
  require(keys.optional("format").value_or("1") == "1", "format 1");
  keys.optional("name");
  keys.optional("description");

  std::vector<Given> set;
  const auto drop = [&](const std::string& id) {
    return std::erase_if(set, [&](const Given& given) { return given.assumption.id == id; });
  };
  if (const auto base = keys.optional("extends")) set = read_set(*base, own_folder, shipped, depth + 1);
  for (const Toml& id : keys.list("drop")) require(drop(id.text) > 0, "an id of the set to drop");
  std::set<std::string> ids;
  for (const Toml& item : keys.list("assumption")) {
    const Given given = given_of(item, own_folder, shipped);
    require(ids.insert(given.assumption.id).second, "assumptions with different ids");
    limit(ids.size() <= 1000, "1000 assumptions");
    drop(given.assumption.id);
    set.push_back(given);
  }
  keys.finish();
  return set;
}

void add_set(const std::string& name, const std::vector<Given>& shipped, std::vector<Given>& all) {
  work_left = work_per_file;
  try {
    for (const Given& given : read_set(name, "", shipped, 0)) all.push_back(given);
  } catch (const Stop& stop) {
    unreadable(name + ": " + stop.what() + " (this checker reads input sets in plain spelling only)");
  }
}

constexpr std::array standing_names{"refereed", "preprint", "hypothesis"};

}  // namespace

Standing standing_named(const std::string& name) {
  const auto at = std::ranges::find(standing_names, name);
  if (at == standing_names.end())
    unreadable("a standing is refereed, preprint or hypothesis, not '" + name + "'");
  return static_cast<Standing>(at - standing_names.begin());
}

std::string name_of(Standing standing) { return standing_names.at(static_cast<std::size_t>(standing)); }

std::vector<Given> read_inputs(const std::vector<std::string>& names_or_paths) {
  std::vector<Given> shipped;
  for (const auto& file : shipped_files) {
    if (file.first.ends_with(".toml")) add_set(fs::path(file.first).stem(), {}, shipped);
  }
  std::vector<Given> all = shipped;
  for (const std::string& name : names_or_paths) add_set(name, shipped, all);
  return all;
}

}  // namespace recheck
