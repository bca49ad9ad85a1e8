// The command that converts a user's own curve or table from psi to theta to pi.
#include "verify/convert/convert.hpp"

#include <algorithm>

#include "app/cli/destination.hpp"
#include "app/cli/result.hpp"
#include "app/cli/session.hpp"
#include "app/io/csv_line.hpp"
#include "app/read/paste.hpp"
#include "app/read/table.hpp"
#include "app/results/enclosure.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::cli {
namespace {

void refuse_options(const Arguments& arguments, const std::vector<std::string>& names,
                    const std::string& reason) {
  const auto given =
      std::ranges::find_if(names, [&](const std::string& name) { return arguments.has(name); });
  if (given != names.end()) throw InputError(*given + " " + reason);
}

Rational rational_of(const Arguments& arguments, const std::string& name) {
  if (!arguments.has(name) && name != "--R") {
    throw InputError(name + " is missing: give a curve with --A, --B, --C and --x0, or else --table");
  }
  try {
    if (const std::optional<Rational> value = exact_value(read_expression(arguments.text(name))))
      return *value;
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  throw InputError(name + " takes a decimal or a fraction, not " + quoted_text(arguments.text(name)));
}

std::optional<Point> optional_point(const Arguments& arguments, const std::string& name) {
  return arguments.has(name) ? std::optional(point_of(arguments, name)) : std::nullopt;
}

ConvertOptions options_of(const Arguments& arguments) {
  const std::vector<std::string>& kinds = anchor_kind_names();
  const PrimeFunction target = prime_function_named(arguments.text("--target"));
  if (target == PrimeFunction::theta) {
    refuse_options(arguments, {"--x1", "--anchor", "--anchor-at", "--split"},
                   "has no use with --target theta");
  }
  return {target,
          static_cast<AnchorKind>(std::ranges::find(kinds, arguments.text("--anchor")) - kinds.begin()),
          optional_point(arguments, "--anchor-at"), arguments.has("--prove"), digits_of(arguments)};
}

// What the conversion of a curve and that of a table both need.
struct Run {
  explicit Run(const Arguments& arguments)
      : options(options_of(arguments)),
        inputs(inputs_of(arguments)),
        session(arguments),
        file(arguments),
        engine(session.primes()) {}

  ConvertOptions options;
  Inputs inputs;
  Session session;
  CertificateFile file;
  Engine engine;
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
Outcome concluded(const Decision& decision, CertificateFile& file, Json json, const std::string& found) {
  Outcome outcome{exit_for(decision.verdict())};
  outcome.json = result_json(decision, file.write(decision.certificate), std::move(json));
  outcome.text = decision.verdict() == Verdict::proved
                     ? found
                     : "Nothing is converted, because this is not proved:\n" +
                           claim_lines("", decision.certificate.claim) + verdict_lines(decision);
  outcome.text += trust_lines(decision) + file.account();
  return outcome;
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

Outcome from_curve(const Arguments& arguments) {
  refuse_options(arguments, {"--column", "--split", "--format"}, "goes with --table");
  const ClassicalCurve given{function_of(arguments), rational_of(arguments, "--A"),
                             rational_of(arguments, "--B"), rational_of(arguments, "--C"),
                             rational_of(arguments, "--R")};
  if (!arguments.has("--x0")) throw InputError("--x0 is missing: give the point from which the curve holds");
  const Point x0 = point_of(arguments, "--x0");
  const std::optional<Point> x1 = optional_point(arguments, "--x1");
  Run run(arguments);

  const CurveConversion result = convert_curve(run.engine, run.inputs, given, x0, x1, run.options);

  return concluded(result.decision, run.file,
                   Json::object({{"nu", cost_json(result.theta)},
                                 {"mu", cost_json(result.pi)},
                                 {"theta", stage_json(result.theta)},
                                 {"pi", stage_json(result.pi)},
                                 {"anchor", anchor_json(result.anchor)}}),
                   (run.options.prove ? "Proved from the inputs:\n" : "Given:\n") + curve_lines(given, x0) +
                       stage_lines(result.theta, "nu") + anchor_lines(result.anchor) +
                       stage_lines(result.pi, "mu"));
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

Outcome from_table(const Arguments& arguments) {
  constexpr int log_digits = 30;
  constexpr long most_cells = 10'000;
  refuse_options(arguments, {"--A", "--B", "--C", "--R", "--x1"}, "belongs to a curve, and not with --table");
  const PrimeFunction f = function_of(arguments);
  const Rows given = read_table(arguments.text("--table"), {f, arguments.optional("--column").value_or(""),
                                                            optional_point(arguments, "--x0")});
  const long split = arguments.integer("--split", 1, most_cells);
  const bool csv = arguments.text("--format") == "csv";
  Run run(arguments);

  const TableConversion result = convert_table(run.engine, run.inputs, f, given, split, run.options);

  Json rows = Json::array();
  Rows lines{{"log_x"}};
  for (const TableConversion::Row& row : result.rows) {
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
  Json json = Json::object({{"anchor", anchor_json(result.anchor)}});
  json.set("rows", std::move(rows));
  const std::string table =
      csv ? "" : joined(in_columns(lines), "") + "\nEach bound holds from its point to infinity.\n";
  Outcome outcome =
      concluded(result.decision, run.file, std::move(json), table + anchor_lines(result.anchor));
  if (csv) {
    outcome.remarks = std::exchange(outcome.text, "");
    if (result.rows.empty()) lines.clear();
    for (const std::vector<std::string>& line : lines) outcome.text += csv_line(line);
  }
  return outcome;
}

}  // namespace

Command convert_command() {
  return {
      .name = "convert",
      .summary = "turn your own curve or table for psi or theta into one for theta or pi",
      .description =
          "Applies the conversions of Fiori, Kadiri and Swidinsky to the curve E_f(x) <= A (log(x)/R)^B "
          "exp(-C sqrt(log(x)/R)) for x >= x0, or to a table of bounds E_f(x) <= eps. Prints their costs nu "
          "and mu and the new constants, all rounded up. Your bound is an assumption of the result unless "
          "you pass --prove.",
      .options =
          {{.name = "FUNCTION",
            .help = "the function f of your bound",
            .required = true,
            .choices = {"psi", "theta"}},
           {.name = "--A", .value = "NUMBER", .help = "the curve's constant factor"},
           {.name = "--B", .value = "NUMBER", .help = "its power of log(x)/R"},
           {.name = "--C", .value = "NUMBER", .help = "its rate of decay"},
           {.name = "--R", .value = "NUMBER", .help = "its zero-free constant", .fallback = "5.5666305"},
           {.name = "--x0",
            .value = "X",
            .help = "the curve holds from X on; a table's earlier rows are left out"},
           {.name = "--x1",
            .value = "X",
            .help = "the curve for pi is to hold from X on; a later X costs less"},
           {.name = "--table",
            .value = "FILE",
            .help = "a CSV table of bounds, in place of a curve",
            .takes_path = true},
           {.name = "--column", .value = "NAME", .help = "the table's column of eps"},
           {.name = "--split",
            .value = "N",
            .help = "cells for Theorem 6 from one row to the next",
            .fallback = "1"},
           {.name = "--format",
            .value = "FORM",
            .help = "the form of the new table",
            .fallback = "text",
            .choices = {"text", "csv"}},
           {.name = "--target",
            .value = "FUNCTION",
            .help = "the function to convert to",
            .fallback = "pi",
            .choices = {"theta", "pi"}},
           {.name = "--anchor",
            .value = "KIND",
            .help = "how pi and theta are known at the anchor",
            .fallback = "auto",
            .choices = anchor_kind_names()},
           {.name = "--anchor-at",
            .value = "X",
            .help = "the anchor's point (default: where the bound for theta starts)"},
           {.name = "--prove", .help = "first prove your bound from the input set"},
           digits_option(ConvertOptions().digits),
           certificate_option(),
           inputs_option(),
           sieve_limit_option()},
      .examples = {"pntcert convert psi --A 121.096 --B 3/2 --C 2 --x0 'exp(30)' --x1 'exp(20000)'",
                   "pntcert convert theta --A 9 --B 1/4 --C 1 --x0 2 --x1 'exp(100)' --out pi.json"},
      .run = [](const Arguments& arguments) {
        return arguments.has("--table") ? from_table(arguments) : from_curve(arguments);
      }};
}

}  // namespace pntcert::cli
