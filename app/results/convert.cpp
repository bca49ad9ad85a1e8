// Converts a user's own curve or table from psi to theta to pi.
#include <algorithm>

#include "app/io/csv_line.hpp"
#include "app/read/paste.hpp"
#include "app/read/table.hpp"
#include "app/results/destination.hpp"
#include "app/results/operations.hpp"
#include "app/results/wording.hpp"
#include "core/language/evaluate.hpp"
#include "verify/convert/convert.hpp"

namespace pntcert::results {
namespace {

void refuse_options(const Request& request, const std::vector<std::string>& names,
                    const std::string& reason) {
  const auto given = std::ranges::find_if(names, [&](const std::string& name) { return request.has(name); });
  if (given != names.end()) throw InputError(*given + " " + reason);
}

Rational rational_of(const Request& request, const std::string& name) {
  if (!request.has(name) && name != "--R") {
    throw InputError(name + " is missing: give a curve with --A, --B, --C and --x0, or else --table");
  }
  try {
    if (const std::optional<Rational> value =
            exact_value(read_expression(request.text(name, defaults::zero_free_constant))))
      return *value;
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  throw InputError(name + " takes a decimal or a fraction, not " + quoted_text(request.text(name)));
}

std::optional<Point> optional_point(const Request& request, const std::string& name) {
  return request.has(name) ? std::optional(point_of(request, name)) : std::nullopt;
}

ConvertOptions options_of(const Request& request) {
  const std::vector<std::string>& kinds = anchor_kind_names();
  const PrimeFunction target = prime_function_named(request.choice("--target", {"pi", "theta"}));
  if (target == PrimeFunction::theta) {
    refuse_options(request, {"--x1", "--anchor", "--anchor-at", "--split"}, "has no use with --target theta");
  }
  return {
      target,
      static_cast<AnchorKind>(std::ranges::find(kinds, request.choice("--anchor", kinds)) - kinds.begin()),
      optional_point(request, "--anchor-at"), request.has("--prove"),
      digits_of(request, defaults::convert_digits)};
}

// What the conversion of a curve and that of a table both need.
struct Conversion {
  explicit Conversion(const Request& request)
      : options(options_of(request)), inputs(inputs_of(request)), file(request) {}

  ConvertOptions options;
  Inputs inputs;
  CertificateFile file;
};

const std::string& kind_of(const ChosenAnchor& anchor) {
  return anchor_kind_names().at(static_cast<std::size_t>(anchor.kind));
}

Json anchor_json(const std::optional<ChosenAnchor>& anchor) {
  if (!anchor) return {};
  return Json::object({{"kind", kind_of(*anchor)},
                       {"x", anchor->fact.x.text()},
                       {"discrepancy", anchor->fact.discrepancy.text()}});
}

std::string anchor_lines(const std::optional<ChosenAnchor>& anchor) {
  if (!anchor) return "";
  return wrapped("Anchor (" + kind_of(*anchor) + "): ",
                 "at x = " + anchor->fact.x.text() + ", discrepancy <= " + anchor->fact.discrepancy.text());
}

// Adds what every conversion reports. `found` is empty unless the conversion is proved.
Result concluded(const Decision& decision, Conversion& run, Json json, const std::string& found) {
  Conclusion conclusion = conclude(decision, *run.inputs);
  run.file.write(conclusion);
  Result result{exit_for(decision.verdict())};
  result.json = json_of(conclusion, std::move(json));
  result.text = decision.verdict() == Verdict::proved
                    ? found
                    : "Nothing is converted, because this is not proved:\n" +
                          claim_lines("", decision.certificate.claim) + verdict_lines(decision);
  result.text += trust_lines(conclusion) + run.file.account();
  result.conclusions.push_back(std::move(conclusion));
  return result;
}

using Stage = CurveConversion::Stage;

Json stage_json(const std::optional<Stage>& stage) {
  if (!stage) return {};
  const ClassicalCurve& curve = stage->curve;
  return Json::object({{"A", curve.A.text()},
                       {"B", curve.B.text()},
                       {"C", curve.C.text()},
                       {"R", curve.R.text()},
                       {"from", stage->from.text()},
                       {"rule", stage->rule}});
}

Json cost_json(const std::optional<Stage>& stage) { return stage ? Json(stage->cost.text()) : Json(); }

std::string curve_lines(const ClassicalCurve& curve, const Point& from) {
  return wrapped("  ", curve.statement().text()) + wrapped("  ", "for x >= " + from.text());
}

std::string stage_lines(const std::optional<Stage>& stage, const std::string& cost) {
  if (!stage) return "";
  const std::string source = stage->rule == "proposition-13" ? "Proposition 13"
                             : stage->rule == "theorem-3"    ? "Theorem 3"
                                                             : "Remark 16";
  return source + ": " + cost + " <= " + stage->cost.text() + ", A_" + name_of(stage->curve.function) +
         " = " + stage->curve.A.text() + "\n" + curve_lines(stage->curve, stage->from);
}

Result from_curve(const Request& request, Engine& engine) {
  refuse_options(request, {"--column", "--split", "--format"}, "goes with --table");
  const ClassicalCurve given{function_of(request), rational_of(request, "--A"), rational_of(request, "--B"),
                             rational_of(request, "--C"), rational_of(request, "--R")};
  if (!request.has("--x0")) throw InputError("--x0 is missing: give the point from which the curve holds");
  const Point x0 = point_of(request, "--x0");
  const std::optional<Point> x1 = optional_point(request, "--x1");
  Conversion run(request);

  const CurveConversion converted = convert_curve(engine, run.inputs, given, x0, x1, run.options);

  return concluded(converted.decision, run,
                   Json::object({{"nu", cost_json(converted.theta)},
                                 {"mu", cost_json(converted.pi)},
                                 {"theta", stage_json(converted.theta)},
                                 {"pi", stage_json(converted.pi)},
                                 {"anchor", anchor_json(converted.anchor)}}),
                   (run.options.prove ? "Proved from the inputs:\n" : "Given:\n") + curve_lines(given, x0) +
                       stage_lines(converted.theta, "nu") + anchor_lines(converted.anchor) +
                       stage_lines(converted.pi, "mu"));
}

// The columns of a converted table, under the names that they have in JSON and CSV.
using Cells = std::vector<std::pair<std::string, std::optional<std::string>>>;

Cells cells_of(const TableConversion::Row& row, PrimeFunction given, PrimeFunction target) {
  const auto text = [](const std::optional<Decimal>& value) {
    return value ? std::optional(value->text()) : std::nullopt;
  };
  Cells cells{{"eps_" + name_of(given), row.given.text()}};
  if (given == PrimeFunction::psi) cells.emplace_back("eps_theta", row.theta.text());
  if (target == PrimeFunction::pi)
    cells.insert(cells.end(), {{"mu", text(row.mu)}, {"eps_pi", text(row.pi)}});
  return cells;
}

std::string loss_lines(const std::optional<TableConversion::Loss>& loss) {
  if (!loss) return "";
  return wrapped("Note: ",
                 "keeping to Theorem 6 as printed loses a factor " + loss->factor.text() +
                     " at log x = " + log_x_text(loss->from) +
                     ". 'pntcert table pi', with this table among its --inputs, takes sloped cells and does "
                     "not; a larger --split also helps.");
}

Result from_table(const Request& request, Engine& engine) {
  constexpr int log_digits = 30;
  constexpr long most_cells = 10'000;
  refuse_options(request, {"--A", "--B", "--C", "--R", "--x1"}, "belongs to a curve, and not with --table");
  const PrimeFunction f = function_of(request);
  const Rows given = read_table(request.text("--table"), {f, request.optional("--column").value_or(""),
                                                          optional_point(request, "--x0")});
  const long split = request.integer("--split", 1, most_cells, "1");
  const bool csv = request.choice("--format", {"text", "csv"}) == "csv";
  Conversion run(request);

  const TableConversion converted = convert_table(engine, run.inputs, f, given, split, run.options);

  Json rows = Json::array();
  Rows lines{{"log_x"}};
  for (const TableConversion::Row& row : converted.rows) {
    Json fields =
        Json::object({{"log_x", enclose_log(row.from, log_digits).upper}, {"from", row.from.text()}});
    lines.push_back({log_x_text(row.from)});
    for (const auto& [name, value] : cells_of(row, f, run.options.target)) {
      fields.set(name, value);
      if (lines.size() == 2) lines.front().push_back(name);
      lines.back().push_back(value.value_or(csv ? "" : "none"));
    }
    rows.push(std::move(fields));
  }
  Json json = Json::object({{"anchor", anchor_json(converted.anchor)}});
  json.set("rows", std::move(rows));
  json.set("loss", !converted.loss ? Json()
                                   : Json::object({{"factor", converted.loss->factor.text()},
                                                   {"from", converted.loss->from.text()}}));
  const std::string table =
      csv ? "" : joined(in_columns(lines), "") + "\nEach bound holds from its point to infinity.\n";
  Result result = concluded(converted.decision, run, std::move(json),
                            table + anchor_lines(converted.anchor) + loss_lines(converted.loss));
  if (csv) {
    result.remarks = std::exchange(result.text, "");
    if (converted.rows.empty()) lines.clear();
    for (const std::vector<std::string>& line : lines) result.text += csv_line(line);
  }
  return result;
}

}  // namespace

Result convert(const Request& request, Workspace& workspace) {
  require_choice("FUNCTION", request.text("FUNCTION"), {"psi", "theta"});
  return (request.has("--table") ? from_table : from_curve)(request, workspace.engine());
}

}  // namespace pntcert::results
