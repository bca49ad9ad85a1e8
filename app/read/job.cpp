#include "app/read/job.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "app/io/output.hpp"
#include "app/read/document.hpp"
#include "app/read/inputs.hpp"
#include "app/read/paste.hpp"

namespace pntcert {
namespace {

// The engine keeps its step bounds for each Inputs object, so a shipped set has just one.
Inputs share(const Source& source) {
  const std::vector<std::string> names = shipped_input_sets();
  if (std::ranges::find(names, source.name) == names.end())
    return std::make_shared<const InputSet>(read_inputs(source));
  static std::mutex mutex;
  static std::map<std::string, Inputs> shipped;
  const std::lock_guard lock(mutex);
  Inputs& inputs = shipped[source.name];
  if (!inputs) inputs = std::make_shared<const InputSet>(read_inputs(source));
  return inputs;
}

// The function of "E_f(x) <= eps".
PrimeFunction function_of_table(const std::string& text) {
  const Statement statement = read_claim(text, text.find("ε") == std::string::npos ? "eps" : "ε");
  const std::vector<Expr>& terms = statement.terms();
  if (statement.relations() != std::vector{Relation::less_equal} || terms[0].op() != Op::error ||
      terms[0][0].op() != Op::x || terms[1].op() != Op::letter) {
    throw InputError("the statement of a table is 'E_psi(x) <= eps', or the same with theta or pi");
  }
  return terms[0].function();
}

ClaimText read_table_of_claims(const Section& section) {
  for (const char* key : {"to", "to_log_x", "above", "above_log_x", "below", "below_log_x"}) {
    if (section.has(key))
      section.fail(key,
                   "each row of a table runs to infinity from its own point, so it takes no " + shown(key));
  }
  const PrimeFunction f = section.read("statement", function_of_table);
  Rows rows = section.table(f);
  const std::string from = rows.front().front();
  return {section.id(), Expr::error(f).text() + " <= eps", from, "inf", std::move(rows)};
}

ClaimText read_one_claim(const Section& section) {
  if (section.has("column")) section.fail("column", "'column' needs a 'table'");
  const RangeEnds ends = section.ends();
  const RangedClaim claim =
      section.read("statement", [&](const std::string& text) { return read_ranged_claim(text, ends); });
  if (!claim.ends.start) {
    section.fail(
        "", "the key 'from' or 'from_log_x' is missing; 'above', or a range in the statement, does as well");
  }
  const std::string id = section.id();
  return section.at(section.has("above") ? "above" : "from", [&] { return claim.text(id); });
}

// Some file systems ignore letter case, and a row of a table may get a file of its own.
void require_distinct_files(const std::vector<Section>& sections, const std::vector<JobClaim>& claims) {
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const auto [first, fresh] = places.emplace(lower_case(claims[i].claim.id), i);
    if (fresh) continue;
    sections[i].fail("id", "the id " + shown(claims[i].claim.id) + " is also on line " +
                               std::to_string(sections[first->second].line("id")));
  }
  for (const auto& [id, i] : places) {
    const auto table = places.find(table_of_row(id));
    if (table == places.end() || claims[table->second].claim.rows.empty()) continue;
    sections[i].fail("id", "the id " + shown(id) + " belongs to a row of the table " + shown(table->first));
  }
}

}  // namespace

Job read_job(const Source& source, const Inputs& inputs) {
  const Value document = parse_toml(source);
  const Section top(source, document);
  top.check_format();
  if (top.has("assumption"))
    top.fail("assumption", "assumptions belong in an input file, which a job names with 'inputs'");
  top.allow({"format", "name", "description", "inputs", "claim"});
  std::map<std::string, Inputs> named;
  const auto inputs_of = [&](const Section& section, const Inputs& fallback) {
    if (!section.has("inputs")) return fallback;
    Inputs& set = named[section.text("inputs")];
    const auto open = [&](const std::string& name) {
      return open_source(Shelf::inputs, name, source.folder);
    };
    if (!set) set = share(section.read("inputs", open));
    return set;
  };
  const Inputs usual = inputs ? inputs : inputs_of(top, nullptr);
  Job job{top.text_or("name", std::filesystem::path(source.name).stem().string()),
          top.text_or("description", ""),
          {}};
  const std::vector<Section> sections = top.sections("claim");
  if (sections.empty()) top.fail("", "the job has no [[claim]]");
  for (const Section& section : sections) {
    section.allow({"id", "statement", "from", "to", "from_log_x", "to_log_x", "above", "below", "above_log_x",
                   "below_log_x", "source", "inputs", "table", "column", "rows"});
    ClaimText claim =
        section.has("table") || section.has("rows") ? read_table_of_claims(section) : read_one_claim(section);
    claim.source = section.text_or("source", "");
    job.claims.push_back({std::move(claim), inputs_of(section, usual)});
  }
  require_distinct_files(sections, job.claims);
  return job;
}

Job load_job(const std::string& name_or_path, const Inputs& inputs) {
  return read_job(open_source(Shelf::suites, name_or_path), inputs);
}

Inputs load_inputs(const std::string& name_or_path) {
  return share(open_source(Shelf::inputs, name_or_path));
}

std::vector<std::string> shipped_suites() { return shipped_names(Shelf::suites); }

std::vector<std::string> shipped_input_sets() { return shipped_names(Shelf::inputs); }

std::string shipped_text(const std::string& name) {
  std::vector<std::string> names;
  for (const ShippedFile& file : shipped_files()) {
    if (file.name == name) return std::string(file.text);
    names.emplace_back(file.name);
  }
  const std::string hint = suggestion(name, names);
  throw InputError("no suite, input set or table is called " + shown(name) +
                   (hint.empty() ? "; those shipped are " + listed(names) : hint));
}

}  // namespace pntcert
