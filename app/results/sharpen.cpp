// Finds the best constant or the least threshold of a claim, or of each row of a table of claims.
#include "verify/engine/sharpen.hpp"

#include <utility>

#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "app/read/cases.hpp"
#include "app/read/names.hpp"
#include "app/results/destination.hpp"
#include "app/results/operations.hpp"
#include "app/results/sharpen_table.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results {
namespace {

void check_sharpen_options(const Request& request) {
  const bool threshold = request.has("--threshold");
  if (threshold == request.has("--constant")) {
    throw InputError("sharpen needs exactly one of --constant A and --threshold");
  }
  for (const std::string option : {"--from", "--above", "--digits"}) {
    if (threshold && request.has(option)) {
      throw InputError(option +
                       " does not go with --threshold, which finds the integer where the range starts");
    }
  }
}

std::string sharpness_lines(const Sharpened& found) {
  if (!found.next_refuted) {
    if (found.limit.empty()) return "";
    return wrapped(
        "Not shown to be sharp: ", "this is only the limit of the inputs; " + printable(found.limit), 2);
  }
  const Decision& next = *found.next_refuted;
  return "Sharp: the next better value is refuted.\n" + claim_lines("  ", next.certificate.claim) +
         witness_lines(next.certificate.claim, next.counterexample);
}

Json sharpened_json(const Sharpened& found, const Conclusion& conclusion, bool sharp,
                    const InputSet& inputs) {
  Json json =
      json_of(conclusion, Json::object({{"value", found.value},
                                        {"sharp", Json::boolean(sharp)},
                                        {"limit", sharp || found.limit.empty() ? Json() : Json(found.limit)},
                                        {"next_refuted", {}}}));
  if (!found.next_refuted) return json;
  const Decision& next = *found.next_refuted;
  json.set("next_refuted", json_of(conclude(next, inputs)));
  json.set("witness", witness_json(next.certificate.claim, next.counterexample));
  return json;
}

// One claim, from the question to the answer.
class Question {
 public:
  Question(RangedClaim claim, std::optional<std::string> letter)
      : claim_(std::move(claim)), letter_(std::move(letter)) {
    if (letter_ && !claim_.ends.start)
      throw InputError("--constant needs --from or --above, or a range in the claim");
    if (!letter_ && claim_.ends.start)
      throw InputError("the claim says where its range starts, which is what --threshold is to find");
    if (!letter_) claim_.ends.set_start({Point::parse_from_zero(least_start())});
    claim_.range();
  }

  void answer(Engine& engine, int digits, const Inputs& inputs) {
    const Range range = claim_.range();
    const OpenEnds open{claim_.ends.start->open, claim_.ends.end && claim_.ends.end->open};
    found = letter_ ? sharpen_constant(engine, claim_.statement, range, digits, inputs, open)
                    : sharpen_threshold(engine, claim_.statement, range.to, inputs, open);
    conclusion = conclude(found.value ? found.decision : without_value(found.decision, found.limit), *inputs);
    conclusion.definitions = claim_.definitions;
  }

  bool is_sharp() const { return is_least() || found.next_refuted; }

  std::string text() const {
    const std::string head =
        "Claim:   " + claim_.statement.text() + "\n" + definition_lines("With:    ", claim_.definitions);
    if (!found.value)
      return head + "No value could be certified.\n" +
             claim_lines("Tried:   ", conclusion.certificate.claim) + verdict_lines(conclusion);
    const std::string sought =
        letter_ ? *letter_ + " = " : (claim_.statement.is_on_whole_numbers() ? "n >= " : "x >= ");
    return head + "Best:    " + painted(Colour::bold, sought + *found.value) + "\n" +
           claim_lines("Proved:  ", conclusion.certificate.claim) +
           (is_least() ? "Sharp: no threshold is sought below " + least_start() + ".\n"
                       : sharpness_lines(found));
  }

  Sharpened found{};
  Conclusion conclusion{};

 private:
  std::string least_start() const { return claim_.statement.is_on_whole_numbers() ? "1" : "2"; }
  bool is_least() const { return !letter_ && found.value == least_start(); }

  RangedClaim claim_;
  std::optional<std::string> letter_;
};

std::vector<Case> cases_of(const Request& request) {
  std::vector<Case> rows;
  if (request.has("--table"))
    rows = cases_in_csv(open_source(Shelf::tables, request.text("--table")), request.text("CLAIM"));
  for (const std::string& text : request.all("--row"))
    rows.push_back(case_in_text(text, "--row " + shown(text)));
  return rows;
}

// Takes out of the row what is to be found, and gives the name of its column.
std::string cleared(Case& row, const std::optional<std::string>& letter) {
  std::string column = letter.value_or("from");
  std::erase_if(row.cells, [&](const Case::Cell& cell) {
    const std::string end = range_key_of(cell.column);
    const bool is_sought = letter ? end.empty() && key_of(cell.column) == key_of(*letter)
                                  : end.starts_with("from") || end.starts_with("above");
    if (is_sought && (letter || end == "from")) column = cell.column;
    return is_sought || cell.column == "sharp";
  });
  return column;
}

Result sharpen_table(const Request& request, Workspace& workspace) {
  const std::optional<std::string> letter = request.optional("--constant");
  const std::string format = request.choice("--format", {"text", "csv", "latex"});
  std::vector<Case> rows = cases_of(request);
  std::vector<Question> questions;
  std::string column;
  for (Case& row : rows) {
    column = cleared(row, letter);
    RangedClaim claim =
        read_case(request.text("CLAIM"), row, ends_of(request), scope_of(request, letter.value_or("")));
    at_line(row.place, 0, [&] { questions.emplace_back(std::move(claim), letter); });
  }
  const int digits = digits_of(request, defaults::sharpen_digits);
  const Inputs inputs = inputs_of(request);
  const std::optional<std::filesystem::path> folder = request.optional("--out");
  const auto id_of = [](std::size_t row) {
    return std::string(lone_claim_id) + "-row" + std::to_string(row + 1);
  };
  if (folder) require_writable(*folder);
  for (std::size_t i = 0; folder && i < rows.size(); ++i) {
    for (const char* ending : {".json", ".undecided"}) require_replaceable(*folder / (id_of(i) + ending));
  }

  workspace.for_each(rows.size(), "of the rows", [&](std::size_t i) {
    at_line(rows[i].place, 0, [&] { questions[i].answer(workspace.engine(), digits, inputs); });
  });

  if (folder) prepare_folder(*folder);
  Result result{Exit::success, Json::object()};
  Json results = Json::array();
  FilledTable table{request.text("CLAIM")};
  Conclusion all{};
  std::string notes;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Question& question = questions[i];
    question.conclusion.certificate.claim.id = id_of(i);
    if (folder) question.conclusion.path = store(*folder, question.conclusion.certificate).string();
    table.rows.emplace_back();
    for (const Case::Cell& cell : rows[i].cells) table.set(cell.column, cell.text);
    table.set(column, question.found.value.value_or(""));
    table.set("sharp", question.is_sharp() ? "yes" : "no");
    notes += claim_lines(
        "Row " + std::to_string(i + 1) + (question.found.value ? " proved: " : " has no value; tried: "),
        question.conclusion.certificate.claim);
    if (!question.found.value) result.exit = Exit::undecided;
    if (question.found.value) all.basis.include(question.conclusion.basis);
    results.push(sharpened_json(question.found, question.conclusion, question.is_sharp(), *inputs));
    result.conclusions.push_back(question.conclusion);
  }
  result.json.set("results", std::move(results));
  result.text = format == "text" ? table.as_text() + "\n"
                                 : (format == "csv" ? table.as_csv() : table.as_latex(all.basis));
  all.certificate.verdict = Verdict::proved;
  (format == "text" ? result.text : result.remarks) +=
      notes + trust_lines(all) + (folder ? "Certificates: " + printable(folder->string()) + "\n" : "");
  return result;
}

}  // namespace

Result sharpen(const Request& request, Workspace& workspace) {
  check_sharpen_options(request);
  if (request.has("--table") || request.has("--row")) return sharpen_table(request, workspace);
  if (request.has("--format")) throw InputError("--format needs --table or --row");
  const std::optional<std::string> letter = request.optional("--constant");
  Question question(ranged_claim_of(request, letter.value_or("")), letter);
  const int digits = digits_of(request, defaults::sharpen_digits);
  const Inputs inputs = workspace.examined(inputs_of(request));
  CertificateFile file(request);

  question.answer(workspace.engine(), digits, inputs);

  Conclusion& conclusion = question.conclusion;
  file.write(conclusion);
  return {exit_for(conclusion.verdict()),
          sharpened_json(question.found, conclusion, question.is_sharp(), *inputs),
          question.text() + trust_lines(conclusion) + file.account(),
          "",
          {conclusion}};
}

}  // namespace pntcert::results
