// The command on a whole job. Every claim is decided before anything is written, so that one which turns
// out to be bad input leaves the folder as it was.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "app/cli/destination.hpp"
#include "app/cli/result.hpp"
#include "app/cli/session.hpp"
#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "core/base/errors.hpp"

namespace pntcert::cli {
namespace {

// A decision, with the row that it is about if it is about one row of a table.
struct Part {
  Decision decision;
  std::optional<std::size_t> row{};
  std::optional<std::string> path{};
};

// A claim of the job. A table has a part for its proved rows, if there are any, and then one for each other.
struct Decided {
  const ClaimText* claim = nullptr;
  std::vector<Part> parts;

  bool is_table() const { return !claim->rows.empty(); }
  // How many results a part stands for.
  std::size_t weight(const Part& part) const {
    return is_table() && !part.row ? claim->rows.size() - (parts.size() - 1) : 1;
  }
};

Decided decide(Engine& engine, const ClaimText& claim, const Inputs& inputs) {
  Decided decided{&claim, {}};
  try {
    if (!decided.is_table()) {
      decided.parts.push_back({engine.decide(claim, inputs)});
      return decided;
    }
    TableDecision table = engine.decide_table(claim, inputs);
    if (table.proved) decided.parts.push_back({std::move(*table.proved)});
    for (auto& [row, decision] : table.others) decided.parts.push_back({std::move(decision), row});
    return decided;
  } catch (const InputError& error) {
    throw InputError("claim " + quoted_text(claim.id) + ": " + error.what());
  }
}

void store_in(const std::filesystem::path& folder, Decided& decided) {
  std::vector<const Certificate*> certificates;
  certificates.reserve(decided.parts.size());
  for (const Part& part : decided.parts) certificates.push_back(&part.decision.certificate);
  const std::vector<std::filesystem::path> paths = decided.is_table()
                                                       ? store_table(folder, decided.claim->id, certificates)
                                                       : std::vector{store(folder, *certificates.front())};
  for (std::size_t i = 0; i < paths.size(); ++i) decided.parts[i].path = paths[i].string();
}

void add_results(const Decided& decided, Json& results) {
  const ClaimText& claim = *decided.claim;
  const Part& first = decided.parts.front();
  Json shared = result_json(first.decision, first.path);
  if (!decided.is_table()) {
    results.push(std::move(shared));
    return;
  }
  std::vector<const Part*> own_part(claim.rows.size());
  for (const Part& part : decided.parts) {
    if (part.row) own_part.at(*part.row) = &part;
  }
  shared.set("margin", {});
  for (std::size_t row = 0; row < claim.rows.size(); ++row) {
    shared.set("id", fmt::format("{}-row{}", claim.id, row + 1));
    shared.set("statement", row_statement(claim, claim.rows[row]));
    shared.set("from", claim.rows[row][0]);
    const Part* own = own_part[row];
    results.push(own == nullptr ? shared.rendered() : result_json(own->decision, own->path).rendered());
  }
}

// The lines of the results: cells, which go into columns, and below each line any details.
class Listing {
 public:
  explicit Listing(bool in_full) : in_full_(in_full) {}

  void add(const Decided& decided) {
    if (decided.is_table()) add_table(decided);
    for (const Part& part : decided.parts) {
      if (!decided.is_table() || part.row) add_claim(part.decision);
    }
  }

  std::string text() const {
    const std::vector<std::string> lines = in_columns(cells_);
    std::string text;
    for (std::size_t i = 0; i < lines.size(); ++i) text.append(lines[i]).append(details_[i]);
    return text;
  }

 private:
  static std::string verdict_cell(const Decision& decision) {
    return painted_verdict(decision.verdict()) + (decision.unrefereed ? "*" : "");
  }

  void add_claim(const Decision& decision) {
    const ClaimText& claim = decision.certificate.claim;
    const bool proved = decision.verdict() == Verdict::proved;
    cells_.push_back({printable(claim.id), verdict_cell(decision), range_text(claim),
                      proved ? margin_text(decision.margin) : ""});
    details_.push_back((in_full_ ? "  " + printable(claim.statement) + "\n" : "") +
                       witness_lines(claim, decision.counterexample) +
                       (in_full_ ? gap_lines : gaps_in_brief)(decision.certificate.gaps));
  }

  void add_table(const Decided& decided) {
    const ClaimText& claim = *decided.claim;
    const Part& first = decided.parts.front();
    const std::size_t proved = first.row ? 0 : decided.weight(first);
    cells_.push_back({printable(claim.id), proved > 0 ? verdict_cell(first.decision) : "unproved",
                      fmt::format("{} of {}", proved, counted(claim.rows.size(), "row")),
                      proved > 0 ? margin_text(first.decision.margin) : ""});
    details_.push_back(in_full_ ? claim_lines("  ", claim) : "");
  }

  bool in_full_;
  std::vector<std::vector<std::string>> cells_{{"claim", "verdict", "range", "tightest margin"}};
  std::vector<std::string> details_{""};
};

// What a run comes to.
struct Totals {
  std::array<std::size_t, 3> counts{};
  std::vector<std::string> assumed;
  bool unrefereed = false;

  std::size_t of(Verdict verdict) const { return counts.at(static_cast<std::size_t>(verdict)); }

  void add(const Decided& decided, const InputSet& inputs) {
    for (const Part& part : decided.parts) {
      counts.at(static_cast<std::size_t>(part.decision.verdict())) += decided.weight(part);
      unrefereed = unrefereed || part.decision.unrefereed;
    }
    for (const Assumption& assumption : inputs.assumptions) {
      const auto uses_it = [&](const Part& part) {
        return std::ranges::count(part.decision.certificate.assumptions, assumption.id(),
                                  &AssumptionText::id) > 0;
      };
      const std::string label = label_of(assumption);
      if (std::ranges::any_of(decided.parts, uses_it) && std::ranges::count(assumed, label) == 0) {
        assumed.push_back(label);
      }
    }
  }

  Exit exit() const {
    if (of(Verdict::refuted) > 0) return Exit::refuted;
    return of(Verdict::undecided) > 0 ? Exit::undecided : Exit::success;
  }

  std::string text() const {
    return fmt::format("\n{} proved, {} refuted, {} undecided\n", of(Verdict::proved), of(Verdict::refuted),
                       of(Verdict::undecided)) +
           (assumed.empty() ? "Assumed: nothing\n" : listed("Assumed: ", assumed)) +
           (unrefereed ? wrapped("* ", unrefereed_note) : "");
  }
};

Outcome certify(const Arguments& arguments) {
  const std::string& name = arguments.text("SUITE|JOB.toml");
  const Job job = job_of(arguments);
  Session session(arguments);
  const std::optional<std::filesystem::path> folder = arguments.optional("--out");
  if (folder) {
    require_writable(*folder);
    for (const JobClaim& claim : job.claims) {
      for (const char* ending : {".json", ".undecided"})
        require_replaceable(*folder / (claim.claim.id + ending));
    }
  }

  Engine engine(session.primes());
  std::vector<Decided> all(job.claims.size());
  session.for_each(all.size(), "of the claims", [&](std::size_t i) {
    all[i] = decide(engine, job.claims[i].claim, job.claims[i].inputs);
  });

  if (folder) prepare_folder(*folder);
  Json results = Json::array();
  // A shipped suite needs no echo of its statements, and is kept to one screen.
  Listing listing(std::ranges::count(shipped_suites(), name) == 0);
  Totals totals;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (folder) store_in(*folder, all[i]);
    add_results(all[i], results);
    listing.add(all[i]);
    totals.add(all[i], *job.claims[i].inputs);
  }
  Outcome outcome{totals.exit(), Json::object(), listing.text() + totals.text()};
  outcome.json.set("results", std::move(results));
  if (folder) outcome.text += "Certificates: " + printable(folder->string()) + "\n";
  return outcome;
}

}  // namespace

Command certify_command() {
  Option inputs = inputs_option();
  inputs.help = "the input set, in place of the job's own, for claims that name none";
  return {.name = "certify",
          .summary = "decide every claim of a suite or a job, and write certificates",
          .description =
              "Decides every claim of a shipped suite or of a job file. A proved or refuted claim leaves "
              "ID.json in the folder, and an undecided one ID.undecided. The exit is 1 if any claim is "
              "refuted, else 3 if any is undecided.",
          .options =
              {{.name = "SUITE|JOB.toml",
                .help = "a suite that 'pntcert list' names, or a job of your own",
                .required = true,
                .offers = shipped_suites(),
                .takes_path = true},
               {.name = "--out", .value = "DIR", .help = "write the certificates to DIR", .takes_path = true},
               inputs,
               sieve_limit_option()},
          .examples = {"pntcert certify fks2 --out certificates", "pntcert certify fks2 --inputs published"},
          .run = certify};
}

}  // namespace pntcert::cli
