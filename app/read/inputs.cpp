#include "app/read/inputs.hpp"

#include <algorithm>
#include <map>

#include "app/read/document.hpp"
#include "app/read/paste.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

using Keys = std::vector<std::string>;

Keys with_common_keys(Keys keys) {
  keys.insert(keys.begin(), {"id", "kind", "citation", "standing", "erratum", "caveat", "read_in"});
  return keys;
}

std::string positive_decimal(const std::string& text, const Scope& scope) {
  const Decimal value = read_decimal(read_number(text) ? text : read_expression(text, scope).text());
  if (value.sign() <= 0) throw InputError(shown(text) + " must be positive");
  return value.text();
}

Rational exact_number(const std::string& text, const Scope& scope) {
  const std::optional<Rational> value = exact_value(read_expression(text, scope));
  if (!value) throw InputError(shown(text) + " is not a decimal or a fraction");
  return *value;
}

Statement curve_statement(const Section& section) {
  const auto number = [&](const std::string& text) { return exact_number(text, section.scope()); };
  const ClassicalCurve curve{section.read("function", prime_function_named), section.read("A", number),
                             section.read("B", number), section.read("C", number), section.read("R", number)};
  if (curve.A <= 0 || curve.R <= 0) section.fail(curve.A <= 0 ? "A" : "R", "A and R must be positive");
  return section.at("", [&] { return curve.statement(); });
}

AssumptionText read_bound(const Section& section, bool curve) {
  Keys keys = curve ? Keys{"function", "A", "B", "C", "R"} : Keys{"statement"};
  keys.insert(keys.end(), {"from", "to", "from_log_x", "to_log_x"});
  section.allow(with_common_keys(keys));
  const Statement statement =
      curve ? curve_statement(section) : section.read("statement", [&](const std::string& text) {
        return read_claim(text, section.scope());
      });
  const Range range = section.range();
  return {"", "bound", statement.text(), "", range.from.text(), range.to.text()};
}

AssumptionText read_table_of_bounds(const Section& section, const AssumptionKind& kind) {
  section.allow(with_common_keys({"function", "table", "column", "rows", "from", "from_log_x"}));
  const PrimeFunction f = section.read("function", prime_function_named);
  return {"", "table", kind.fill({{"function", name_of(f)}}), "", "", "", section.table(f)};
}

// A kind whose numbers fill the holes of its wording, and perhaps rows.
AssumptionText read_worded(const Section& section, const AssumptionKind& kind) {
  Keys keys = with_common_keys(kind.holes());
  if (!kind.columns.empty()) keys.emplace_back("rows");
  if (!kind.variable.empty()) keys.insert(keys.end(), {"from", "to"});
  section.allow(keys);
  const auto positive = [&](const std::string& text) { return positive_decimal(text, section.scope()); };
  std::map<std::string, std::string> values;
  for (const std::string& hole : kind.holes()) {
    values[hole] = hole == kind.formula ? section.text(hole) : section.read(hole, positive);
  }
  const Keys columns(kind.columns.begin(), kind.columns.end());
  Rows rows;
  for (const Section& row : section.sections("rows")) {
    row.allow(columns);
    rows.emplace_back();
    for (const std::string& column : columns) rows.back().push_back(row.read(column, positive));
  }
  std::ranges::stable_sort(rows, {}, [](const Keys& row) { return Decimal::parse(row[0]); });
  AssumptionText text{"", std::string(kind.name), kind.fill(values), "", "", "", rows};
  if (!kind.variable.empty()) {
    if (!section.has("from"))
      section.fail("", "the key 'from' is missing: it is the least " + std::string(kind.variable));
    const Range range = section.range();
    text.from = range.from.text();
    text.to = range.to.text();
  }
  return text;
}

AssumptionText read_by_kind(const Section& section) {
  Keys kinds{"curve"};
  Keys all_keys = with_common_keys({"statement", "function", "A", "B", "C", "table", "column", "rows", "from",
                                    "to", "from_log_x", "to_log_x"});
  for (const AssumptionKind& kind : assumption_kinds()) {
    kinds.emplace_back(kind.name);
    std::ranges::copy(kind.holes(), std::back_inserter(all_keys));
  }
  // The key may be missing because it is mistyped.
  if (!section.has("kind")) section.allow(all_keys);
  const std::string name = lower_case(section.text("kind"));
  if (std::ranges::find(kinds, name) == kinds.end()) {
    const std::string hint = suggestion(name, kinds);
    section.fail("kind",
                 "unknown kind " + shown(name) + (hint.empty() ? "; the kinds are " + listed(kinds) : hint));
  }
  if (name == "bound" || name == "curve") return read_bound(section, name == "curve");
  const AssumptionKind& kind = assumption_kind(name);
  return name == "table" ? read_table_of_bounds(section, kind) : read_worded(section, kind);
}

// Every assumption of every shipped set.
const std::vector<Assumption>& shipped_assumptions() {
  static const std::vector<Assumption> all = [] {
    std::vector<Assumption> found;
    for (const std::string& name : shipped_names(Shelf::inputs)) {
      std::ranges::move(read_inputs(open_source(Shelf::inputs, name)).assumptions, std::back_inserter(found));
    }
    return found;
  }();
  return all;
}

bool is_shipped(const Source& source) {
  return std::ranges::any_of(shipped_files(), [&](const ShippedFile& file) {
    return file.shelf == Shelf::inputs && file.text == source.text;
  });
}

// A user's file may weaken the standing of a shipped assumption and add to its erratum and caveat, but not
// the reverse.
Provenance reconciled(const Assumption& own, bool states_standing) {
  Provenance result = own.provenance();
  const std::vector<Assumption>& shipped = shipped_assumptions();
  const auto same =
      std::ranges::find_if(shipped, [&](const Assumption& one) { return one.says_the_same(own); });
  if (same == shipped.end()) {
    // Someone who changes a number in a copy of a shipped file easily leaves its `standing` in place.
    const bool edited_copy = std::ranges::any_of(shipped, [&](const Assumption& one) {
      return one.id() == own.id() && one.provenance().read_in == result.read_in;
    });
    if (edited_copy) result.standing = Standing::hypothesis;
    result.is_own = true;
    return result;
  }
  const Provenance& known = same->provenance();
  result.standing = states_standing ? std::max(result.standing, known.standing) : known.standing;
  for (const auto note : {&Provenance::erratum, &Provenance::caveat}) {
    if ((result.*note).find(known.*note) != std::string::npos) continue;
    result.*note = known.*note + ((result.*note).empty() ? "" : "; " + result.*note);
  }
  if (result.read_in.empty()) result.read_in = known.read_in;
  return result;
}

Assumption read_assumption(const Section& section) {
  AssumptionText text = read_by_kind(section);
  text.id = section.id();
  text.citation = section.text("citation");
  if (text.citation.empty()) section.fail("citation", "an assumption needs a citation");
  Provenance provenance{.erratum = section.text_or("erratum", ""),
                        .read_in = section.text_or("read_in", ""),
                        .caveat = section.text_or("caveat", "")};
  if (section.has("standing")) {
    provenance.standing =
        section.read("standing", [](const std::string& name) { return standing_named(lower_case(name)); });
  }
  Assumption written = section.at("", [&] { return Assumption(std::move(text), std::move(provenance)); });
  if (is_shipped(section.source())) return written;
  return Assumption(written.text(), reconciled(written, section.has("standing")));
}

auto find_id(std::vector<Assumption>& assumptions, const std::string& id) {
  return std::ranges::find(assumptions, lower_case(id),
                           [](const Assumption& one) { return lower_case(one.id()); });
}

void drop_assumptions(const Section& top, std::vector<Assumption>& assumptions) {
  for (const std::string& id : top.texts("drop")) {
    if (const auto dropped = find_id(assumptions, id); dropped != assumptions.end()) {
      assumptions.erase(dropped);
      continue;
    }
    Keys ids;
    for (const Assumption& one : assumptions) ids.push_back(one.id());
    top.fail("drop", "the set that this one extends has no assumption " + shown(id) + suggestion(id, ids));
  }
}

void add_assumptions(const Section& top, std::vector<Assumption>& assumptions) {
  std::map<std::string, std::size_t> lines;
  for (const Section& section : top.sections("assumption")) {
    Assumption assumption = read_assumption(section);
    if (const auto [first, fresh] = lines.emplace(lower_case(assumption.id()), section.line("id")); !fresh) {
      section.fail("id",
                   "the id " + shown(assumption.id()) + " is also on line " + std::to_string(first->second));
    }
    if (const auto inherited = find_id(assumptions, assumption.id()); inherited != assumptions.end()) {
      *inherited = std::move(assumption);
    } else {
      assumptions.push_back(std::move(assumption));
    }
    if (assumptions.size() > limits::assumptions) {
      section.fail("",
                   "the set is past the limit of " + std::to_string(limits::assumptions) + " assumptions");
    }
  }
  // The rules would take the first and pass over the second in silence.
  std::map<std::string, std::string> first_of_kind;
  for (const Assumption& one : assumptions) {
    const auto [first, fresh] = first_of_kind.emplace(one.kind(), one.id());
    if (fresh || assumption_kind(one.kind()).repeatable) continue;
    throw InputError(place_text(top.source().name,
                                std::max(lines[lower_case(one.id())], lines[lower_case(first->second)])) +
                     shown(first->second) + " and " + shown(one.id()) + " are both of the kind " +
                     shown(one.kind()) +
                     ", of which a set holds one; to replace an assumption, give the new one its id");
  }
}

// The density argument of the first input sets would pass over the newer kinds in silence.
void check_density_kinds(const Section& top, const InputSet& set) {
  if (set.find("explicit-formula") == nullptr || set.find("explicit-formula-chj") != nullptr) return;
  for (const char* kind : {"zero-free-region", "density-estimate"}) {
    if (const Assumption* unused = set.find(kind)) {
      top.fail("assumption", shown(unused->id()) + " is of the kind " + shown(kind) +
                                 ", which serves only beside an 'explicit-formula-chj'; extend 'refereed' or "
                                 "'standard', which have one");
    }
  }
}

InputSet read_extended(const Source& source, std::size_t depth) {
  const Value document = parse_toml(source);
  const Section top = Section(source, document).with_definitions(true);
  top.check_format();
  if (document.items.empty())
    top.fail("", "the file is empty; the set that assumes nothing is called 'none'");
  if (top.has("claim")) top.fail("claim", "this file holds claims, so it is a job and not an input set");
  top.allow({"format", "name", "description", "extends", "drop", "let", "assumption"});
  InputSet set{top.text_or("name", std::filesystem::path(source.name).stem().string()),
               top.text_or("description", ""),
               {}};
  if (top.has("extends")) {
    if (depth == limits::file_nesting)
      top.fail("extends", "the sets extend each other in a circle, or too deeply");
    const Source base = top.read(
        "extends", [&](const std::string& name) { return open_source(Shelf::inputs, name, source.folder); });
    set.assumptions = read_extended(base, depth + 1).assumptions;
  }
  drop_assumptions(top, set.assumptions);
  add_assumptions(top, set.assumptions);
  check_density_kinds(top, set);
  return set;
}

}  // namespace

InputSet read_inputs(const Source& source) { return read_extended(source, 0); }

}  // namespace pntcert
