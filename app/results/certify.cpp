// Decides a whole job. Every claim is decided before anything is written, so that one which turns out to be
// bad input leaves the folder as it was.
#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <set>

#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "app/results/destination.hpp"
#include "app/results/job_order.hpp"
#include "app/results/operations.hpp"
#include "app/results/wording.hpp"
#include "verify/engine/minimal.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert::results {
namespace {

// A conclusion, with the row that it is about if it is about one row of a table.
struct Part {
  Conclusion conclusion;
  std::optional<std::size_t> row{};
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

Decided decide(Engine& engine, const ClaimText& claim, const Inputs& inputs, bool minimal) {
  Decided decided{&claim, {}};
  try {
    if (!decided.is_table()) {
      decided.parts.push_back({conclude(
          minimal ? decide_minimally(engine, claim, inputs) : engine.decide(claim, inputs), *inputs)});
      return decided;
    }
    TableDecision table =
        minimal ? decide_table_minimally(engine, claim, inputs) : engine.decide_table(claim, inputs);
    if (table.proved) decided.parts.push_back({conclude(std::move(*table.proved), *inputs)});
    for (auto& [row, decision] : table.others)
      decided.parts.push_back({conclude(std::move(decision), *inputs), row});
    return decided;
  } catch (const InputError& error) {
    throw InputError("claim " + quoted_text(claim.id) + ": " + error.what());
  }
}

void store_in(const std::filesystem::path& folder, Decided& decided) {
  std::vector<const Certificate*> certificates;
  certificates.reserve(decided.parts.size());
  for (const Part& part : decided.parts) certificates.push_back(&part.conclusion.certificate);
  const std::vector<std::filesystem::path> paths = decided.is_table()
                                                       ? store_table(folder, decided.claim->id, certificates)
                                                       : std::vector{store(folder, *certificates.front())};
  for (std::size_t i = 0; i < paths.size(); ++i) decided.parts[i].conclusion.path = paths[i].string();
}

void add_results(const Decided& decided, Json& results) {
  const ClaimText& claim = *decided.claim;
  const Part& first = decided.parts.front();
  Json shared = json_of(first.conclusion);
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
    results.push(own == nullptr ? shared.rendered() : json_of(own->conclusion).rendered());
  }
}

// The lines of the results: cells, which go into columns, and below each line any details.
class Listing {
 public:
  explicit Listing(bool in_full) : in_full_(in_full) {}

  void add(const Decided& decided) {
    if (decided.is_table()) add_table(decided);
    for (const Part& part : decided.parts) {
      if (!decided.is_table() || part.row) add_claim(part.conclusion);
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

  static std::string standing_cell(const Conclusion& conclusion) {
    if (conclusion.verdict() == Verdict::undecided) return "";
    const Trust& trust = conclusion.basis.trust;
    return name_of(trust.standing) + (trust.errata.empty() ? "" : "!");
  }

  void add_claim(const Conclusion& decision) {
    const ClaimText& claim = decision.certificate.claim;
    const bool proved = decision.verdict() == Verdict::proved;
    cells_.push_back({printable(claim.id), verdict_cell(decision), standing_cell(decision), range_text(claim),
                      proved ? margin_text(decision) : ""});
    details_.push_back((in_full_ ? "  " + printable(claim.statement) + "\n" +
                                       definition_lines("  with ", decision.definitions)
                                 : "") +
                       witness_lines(claim, decision.counterexample) +
                       (in_full_ ? gap_lines : gaps_in_brief)(decision.certificate) +
                       (decision.basis.restates ? wrapped("  ", restatement_note(decision.basis)) : ""));
  }

  void add_table(const Decided& decided) {
    const ClaimText& claim = *decided.claim;
    const Part& first = decided.parts.front();
    const std::size_t proved = first.row ? 0 : decided.weight(first);
    cells_.push_back({printable(claim.id), proved > 0 ? verdict_cell(first.conclusion) : "unproved",
                      proved > 0 ? standing_cell(first.conclusion) : "",
                      fmt::format("{} of {}", proved, counted(claim.rows.size(), "row")),
                      proved > 0 ? margin_text(first.conclusion) : ""});
    details_.push_back(in_full_ ? claim_lines("  ", claim) : "");
  }

  bool in_full_;
  std::vector<std::vector<std::string>> cells_{{"claim", "verdict", "standing", "range", "tightest margin"}};
  std::vector<std::string> details_{""};
};

// What a run comes to.
struct Totals {
  std::array<std::size_t, 3> counts{};
  // Of all the claims together.
  Basis basis;
  // The ids of the claims whose whole proof Coq can check.
  std::vector<std::string> whole_in_coq;
  std::size_t certificates = 0;

  std::size_t of(Verdict verdict) const { return counts.at(static_cast<std::size_t>(verdict)); }

  void add(const Decided& decided) {
    for (const Part& part : decided.parts) {
      counts.at(static_cast<std::size_t>(part.conclusion.verdict())) += decided.weight(part);
      basis.include(part.conclusion.basis);
      certificates += part.conclusion.verdict() == Verdict::undecided ? 0 : 1;
      if (part.conclusion.basis.whole_in_coq)
        whole_in_coq.push_back(printable(part.conclusion.certificate.claim.id));
    }
  }

  Exit exit() const {
    if (of(Verdict::refuted) > 0) return Exit::refuted;
    return of(Verdict::undecided) > 0 ? Exit::undecided : Exit::success;
  }

  std::string coq_text() const {
    if (whole_in_coq.empty()) return "";
    const std::string which = whole_in_coq.size() == certificates
                                  ? "each whole proof"
                                  : "the whole proof of " + joined(whole_in_coq, ", ");
    return wrapped("", "Coq has not been run, but can check " + which + ":", 2) + coq_command_line();
  }

  std::string text() const {
    std::vector<std::string> assumed(basis.known.size());
    std::ranges::transform(basis.known, assumed.begin(), label_of);
    // Where Coq can check every proof, the line on that says more than the note would.
    const std::string own_argument =
        whole_in_coq.size() == certificates ? rests_on_own_argument : unrefereed_note(basis);
    return fmt::format("\n{} proved, {} refuted, {} undecided\n", of(Verdict::proved), of(Verdict::refuted),
                       of(Verdict::undecided)) +
           (assumed.empty() ? "Assumed: nothing\n" : listed("Assumed: ", assumed)) +
           wrapped("Standing: ", standing_text(basis)) +
           (basis.unrefereed ? wrapped("* ", own_argument) : "") +
           (basis.trust.errata.empty() ? "" : "! rests on an assumption that has an erratum\n") +
           errata_lines(basis.trust.errata) + coq_text();
  }
};

}  // namespace

Result certify(const Request& request, Workspace& workspace) {
  const std::string name = request.text("SUITE|JOB.toml");
  const Job job = job_of(request);
  std::set<Inputs> sets;
  for (const JobClaim& claim : job.claims) {
    if (sets.insert(claim.inputs).second) workspace.examined(claim.inputs);
  }
  const std::optional<std::filesystem::path> folder = request.optional("--out");
  if (folder) {
    require_writable(*folder);
    for (const JobClaim& claim : job.claims) {
      for (const char* ending : {".json", ".undecided"})
        require_replaceable(*folder / (claim.claim.id + ending));
    }
  }

  Engine& engine = workspace.engine();
  std::vector<ClaimText> statements;
  for (const JobClaim& one : job.claims) {
    if (one.claim.rows.empty()) statements.push_back(one.claim);
  }
  const auto classes = expect_classes(engine.primes(), statements);
  std::vector<Decided> all(job.claims.size());
  workspace.for_each(all.size(), "of the claims", [&](std::size_t i) {
    all[i] = decide(engine, job.claims[i].claim, job.claims[i].inputs, request.has("--minimal"));
    for (Part& part : all[i].parts) part.conclusion.definitions = job.claims[i].definitions;
  });

  if (folder) {
    prepare_folder(*folder);
    std::vector<std::string> ids;
    ids.reserve(job.claims.size());
    for (const JobClaim& claim : job.claims) ids.push_back(claim.claim.id);
    record_job_order(*folder, ids);
  }
  Json results = Json::array();
  // A shipped suite needs no echo of its statements, and is kept to one screen.
  Listing listing(std::ranges::count(shipped_suites(), name) == 0);
  Totals totals;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (folder) store_in(*folder, all[i]);
    add_results(all[i], results);
    listing.add(all[i]);
    totals.add(all[i]);
  }
  Result result{totals.exit(), Json::object(), listing.text() + totals.text()};
  result.json.set("results", std::move(results));
  if (folder) result.text += "Certificates: " + printable(folder->string()) + "\n";
  for (Decided& decided : all) {
    for (Part& part : decided.parts) result.conclusions.push_back(std::move(part.conclusion));
  }
  return result;
}

}  // namespace pntcert::results
