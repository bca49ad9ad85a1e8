// The commands that ask for the least bound on E_psi, E_theta or E_pi: on one range, or from many points.
#include <algorithm>

#include "app/cli/destination.hpp"
#include "app/cli/result.hpp"
#include "app/cli/session.hpp"
#include "app/io/csv_line.hpp"
#include "app/read/table.hpp"
#include "app/results/enclosure.hpp"
#include "app/results/latex.hpp"

namespace pntcert::cli {
namespace {

constexpr int default_digits = 6;
constexpr const char* no_bound = "no least bound could be certified";

std::optional<std::string> text_of(const std::optional<Decimal>& bound) {
  return bound ? std::optional(bound->text()) : std::nullopt;
}

Outcome bound(const Arguments& arguments) {
  const PrimeFunction f = function_of(arguments);
  const Range range = range_of(arguments);
  const int digits = digits_of(arguments);
  const Inputs inputs = inputs_of(arguments);
  Session session(arguments);
  CertificateFile file(arguments);

  BestBound best = Engine(session.primes()).best_bound(f, range, digits, inputs);

  if (!best.bound) best.decision = without_value(std::move(best.decision), no_bound);
  const Certificate& certificate = best.decision.certificate;
  const Json json =
      result_json(best.decision, file.write(certificate), Json::object({{"bound", text_of(best.bound)}}));
  const std::string found = best.bound
                                ? claim_lines("", certificate.claim)
                                : "No bound on " + Expr::error(f).text() + " could be certified for x in " +
                                      range.text() + ".\n" + gap_lines(certificate.gaps);
  return {best.bound ? Exit::success : Exit::undecided, json,
          found + trust_lines(best.decision) + file.account()};
}

Json rows_json(const std::vector<Point>& points, const BestTable& best) {
  constexpr int log_digits = 30;
  Json rows = Json::array();
  for (std::size_t i = 0; i < points.size(); ++i) {
    rows.push(Json::object({{"log_x", enclose_log(points[i], log_digits).upper},
                            {"bound", text_of(best.bounds[i])},
                            {"from", points[i].text()}})
                  .rendered());
  }
  return rows;
}

std::string table_in_latex(PrimeFunction f, const std::vector<Point>& points, const BestTable& best) {
  Rows rows;
  for (std::size_t i = 0; i < points.size(); ++i)
    rows.push_back({points[i].text(), text_of(best.bounds[i]).value_or("")});
  const std::vector<AssumptionText>& assumed = best.decision.certificate.assumptions;
  return latex_document(latex_table(f, rows) +
                        latex_assumptions({assumed.begin(), assumed.end()}, {}, best.decision.unrefereed));
}

std::string table_in_cells(PrimeFunction f, const std::vector<Point>& points, const BestTable& best,
                           bool csv) {
  Rows rows{{csv ? "log_x" : "log x", csv ? "eps_" + name_of(f) : Expr::error(f).text() + " <="}};
  for (std::size_t i = 0; i < points.size(); ++i) {
    rows.push_back({log_x_text(points[i]), text_of(best.bounds[i]).value_or(csv ? "" : "none")});
  }
  if (!csv) return joined(in_columns(rows), "") + "\nEach bound holds from its point to infinity.\n";
  std::string text;
  for (const std::vector<std::string>& row : rows) text += csv_line(row);
  return text;
}

Outcome table(const Arguments& arguments) {
  const PrimeFunction f = function_of(arguments);
  const std::vector<Point> points = read_log_points(arguments.text("--at"));
  const int digits = digits_of(arguments);
  const Inputs inputs = inputs_of(arguments);
  Session session(arguments);
  CertificateFile file(arguments);

  BestTable best = Engine(session.primes()).best_table(f, points, digits, inputs);

  const auto missing = static_cast<std::size_t>(std::ranges::count(best.bounds, std::optional<Decimal>()));
  if (missing == points.size()) best.decision = without_value(std::move(best.decision), no_bound);
  Outcome outcome{missing == 0 ? Exit::success : Exit::undecided, Json::object()};
  outcome.json.set("rows", rows_json(points, best));
  outcome.json = result_json(best.decision, file.write(best.decision.certificate), std::move(outcome.json));
  const std::string notes =
      (missing == 0 ? "" : "No bound could be certified at " + counted(missing, "point") + ".\n") +
      gap_lines(best.decision.certificate.gaps) + trust_lines(best.decision) + file.account();
  const std::string& format = arguments.text("--format");
  outcome.text =
      format == "latex" ? table_in_latex(f, points, best) : table_in_cells(f, points, best, format == "csv");
  (format == "text" ? outcome.text : outcome.remarks) += notes;
  return outcome;
}

}  // namespace

Command bound_command() {
  return {.name = "bound",
          .summary = "the least bound on E_psi, E_theta or E_pi that can be certified",
          .description =
              "Finds the least eps for which E_f(x) <= eps can be certified on the range, and rounds it up. "
              "E_psi is |psi(x) - x|/x, E_theta is |theta(x) - x|/x, and E_pi is |pi(x) - Li(x)| log(x)/x.",
          .options = {function_option(), from_option(), to_option(), digits_option(default_digits),
                      certificate_option(), inputs_option(), sieve_limit_option()},
          .examples = {"pntcert bound theta --from 'exp(3000)' --out theta.json"},
          .run = bound};
}

Command table_command() {
  return {.name = "table",
          .summary = "such bounds from many values of log x, as text, CSV or LaTeX",
          .description =
              "For each value b of log x, finds the least eps for which E_f(x) <= eps can be certified for "
              "all x >= exp(b), and rounds it up. The rows come in increasing order, each point once. One "
              "certificate covers them all.",
          .options = {function_option(),
                      {.name = "--at",
                       .value = "LIST|FILE",
                       .help = "the values of log x: a list with commas, or a file of them",
                       .required = true,
                       .takes_path = true},
                      {.name = "--format",
                       .value = "FORM",
                       .help = "the form of the table",
                       .fallback = "text",
                       .choices = {"text", "csv", "latex"}},
                      digits_option(default_digits),
                      certificate_option(),
                      inputs_option(),
                      sieve_limit_option()},
          .examples = {"pntcert table pi --at 44,100,1000,3000,10000",
                       "pntcert table psi --at 100,200,500 --format latex > table.tex"},
          .run = table};
}

}  // namespace pntcert::cli
