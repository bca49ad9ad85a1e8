#include "app/read/job.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "app/io/output.hpp"
#include "app/read/document.hpp"
#include "app/read/inputs.hpp"
#include "app/read/limits.hpp"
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
std::optional<PrimeFunction> function_of_table(const std::string& text) {
  std::optional<Statement> statement;
  try {
    statement = read_claim(text, Scope("eps"));
  } catch (const InputError&) {
    return std::nullopt;  // it is read again with the letters of its rows
  }
  const std::vector<Expr>& terms = statement->terms();
  const bool fits = statement->relations() == std::vector{Relation::less_equal} &&
                    terms[0].op() == Op::error && terms[0][0].op() == Op::x && terms[1].op() == Op::letter;
  return fits ? std::optional(terms[0].function()) : std::nullopt;
}

// The rows of such a table share one certificate.
ClaimText read_table_of_bounds(const Section& section, PrimeFunction f) {
  for (const char* key : {"to", "to_log_x", "above", "above_log_x", "below", "below_log_x"}) {
    if (section.has(key))
      section.fail(key,
                   "each row of a table runs to infinity from its own point, so it takes no " + shown(key));
  }
  Rows rows = section.table(f);
  const std::string from = rows.front().front();
  return {section.id(), Expr::error(f).text() + " <= eps", from, "inf", std::move(rows)};
}

JobClaim job_claim(const RangedClaim& claim, const std::string& id) {
  if (!claim.ends.start)
    throw InputError(
        "the key 'from' or 'from_log_x' is missing; 'above', or a range in the statement, does as well");
  return {claim.text(id), nullptr, claim.definitions};
}

std::vector<JobClaim> read_claims(const Section& section) {
  const bool is_table = section.has("table") || section.has("rows");
  const std::string statement = section.text("statement");
  const std::optional<PrimeFunction> f = is_table ? function_of_table(statement) : std::nullopt;
  if (f && section.starts_rows_by_x()) return {{read_table_of_bounds(section, *f), nullptr}};
  if (section.has("column"))
    section.fail("column",
                 "'column' needs a 'table' of bounds, with the statement 'E_psi(x) <= eps' or the same with "
                 "theta or pi");
  const RangeEnds ends = section.ends();
  if (!is_table) {
    const RangedClaim claim =
        section.at("statement", [&] { return read_ranged_claim(statement, ends, section.scope()); });
    const std::string id = section.id();
    return {section.at(section.has("above") ? "above" : "from", [&] { return job_claim(claim, id); })};
  }
  std::vector<JobClaim> claims;
  for (const Case& row : section.cases(statement)) {
    const RangedClaim claim = read_case(statement, row, ends, section.scope());
    const std::string id = section.id() + "-row" + std::to_string(claims.size() + 1);
    claims.push_back(at_line(row.place, 0, [&] { return job_claim(claim, id); }));
  }
  return claims;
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

Job read_job(const Source& source, const Inputs& inputs, const Scope& scope) {
  const Value document = parse_toml(source);
  const Section top = Section(source, document, std::make_shared<const Scope>(scope)).with_definitions(true);
  top.check_format();
  if (top.has("assumption"))
    top.fail("assumption", "assumptions belong in an input file, which a job names with 'inputs'");
  top.allow({"format", "name", "description", "inputs", "let", "claim"});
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
  std::vector<Section> origins;
  for (const Section& section : sections) {
    section.allow({"id", "statement", "from", "to", "from_log_x", "to_log_x", "above", "below", "above_log_x",
                   "below_log_x", "source", "inputs", "let", "table", "column", "rows"});
    for (JobClaim& claim : read_claims(section.with_definitions(false))) {
      claim.claim.source = section.text_or("source", "");
      claim.inputs = inputs_of(section, usual);
      job.claims.push_back(std::move(claim));
      origins.push_back(section);
    }
    if (job.claims.size() > limits::job_claims)
      section.fail("", "the job is past the limit of " + std::to_string(limits::job_claims) + " claims");
  }
  require_distinct_files(origins, job.claims);
  return job;
}

Job load_job(const std::string& name_or_path, const Inputs& inputs, const Scope& scope) {
  return read_job(open_source(Shelf::suites, name_or_path), inputs, scope);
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
