// Finds the least bound on E_psi, E_theta or E_pi: on one range, or from many points.
#include <algorithm>

#include "app/io/csv_line.hpp"
#include "app/read/table.hpp"
#include "app/results/destination.hpp"
#include "app/results/latex.hpp"
#include "app/results/latex_paper.hpp"
#include "app/results/operations.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results {
namespace {

constexpr const char* no_bound = "no least bound could be certified";

std::optional<std::string> text_of(const std::optional<Decimal>& bound) {
  return bound ? std::optional(bound->text()) : std::nullopt;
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

std::string table_in_latex(PrimeFunction f, const std::vector<Point>& points, const BestTable& best,
                           const Basis& basis) {
  Rows rows;
  for (std::size_t i = 0; i < points.size(); ++i)
    rows.push_back({points[i].text(), text_of(best.bounds[i]).value_or("")});
  LatexPaper paper;
  paper.add_theorem({.id = "", .statement = "", .from = "", .to = ""}, latex_table(f, rows), basis,
                    basis.known);
  return paper.text();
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

}  // namespace

Result best_bound(const Request& request, Workspace& workspace) {
  const PrimeFunction f = function_of(request);
  const Range range = range_of(request);
  const int digits = digits_of(request, defaults::bound_digits);
  const Inputs inputs = workspace.examined(inputs_of(request));
  CertificateFile file(request);

  BestBound best = workspace.engine().best_bound(f, range, digits, inputs);

  if (!best.bound) best.decision = without_value(std::move(best.decision), no_bound);
  Conclusion conclusion = conclude(std::move(best.decision), *inputs);
  file.write(conclusion);
  const Certificate& certificate = conclusion.certificate;
  const std::string found = best.bound
                                ? claim_lines("", certificate.claim)
                                : "No bound on " + Expr::error(f).text() + " could be certified for x in " +
                                      range.text() + ".\n" + gap_lines(certificate);
  return {best.bound ? Exit::success : Exit::undecided,
          json_of(conclusion, Json::object({{"bound", text_of(best.bound)}})),
          found + trust_lines(conclusion) + file.account(),
          "",
          {conclusion}};
}

Result best_table(const Request& request, Workspace& workspace) {
  const PrimeFunction f = function_of(request);
  const std::vector<Point> points = read_log_points(request.text("--at"));
  const int digits = digits_of(request, defaults::bound_digits);
  const std::string format = request.choice("--format", {"text", "csv", "latex"});
  const Inputs inputs = workspace.examined(inputs_of(request));
  CertificateFile file(request);

  BestTable best = workspace.engine().best_table(f, points, digits, inputs);

  const auto missing = static_cast<std::size_t>(std::ranges::count(best.bounds, std::optional<Decimal>()));
  if (missing == points.size()) best.decision = without_value(std::move(best.decision), no_bound);
  Conclusion conclusion = conclude(std::move(best.decision), *inputs);
  file.write(conclusion);
  Result result{missing == 0 ? Exit::success : Exit::undecided, Json::object()};
  result.json.set("rows", rows_json(points, best));
  result.json = json_of(conclusion, std::move(result.json));
  const std::string notes =
      (missing == 0 ? "" : "No bound could be certified at " + counted(missing, "point") + ".\n") +
      gap_lines(conclusion.certificate) + trust_lines(conclusion) + file.account();
  result.text = format == "latex" ? table_in_latex(f, points, best, conclusion.basis)
                                  : table_in_cells(f, points, best, format == "csv");
  (format == "text" ? result.text : result.remarks) += notes;
  result.conclusions.push_back(std::move(conclusion));
  return result;
}

}  // namespace pntcert::results
