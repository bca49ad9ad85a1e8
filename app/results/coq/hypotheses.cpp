#include "app/results/coq/hypotheses.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <initializer_list>
#include <vector>

#include "app/results/coq/spelling.hpp"
#include "certs/rules/zeros/rules.hpp"

namespace pntcert::results::coq {
namespace {

using Spelling = std::string (*)(const Expr&);

std::string numbers(const Assumption& assumption, std::initializer_list<const char*> holes,
                    Spelling spelling) {
  std::string text;
  for (const char* hole : holes) text += " " + spelling(Expr::number(assumption.value(hole)));
  return text;
}

std::string density_rows(const Assumption& assumption, Spelling spelling) {
  std::vector<std::string> rows;
  for (const std::vector<Rational>& row : assumption.numbers()) {
    rows.push_back(fmt::format("({}, {}, {})", spelling(Expr::number(row[0])), spelling(Expr::number(row[1])),
                               spelling(Expr::number(row[2]))));
  }
  return fmt::format("{}\n  [{}]", numbers(assumption, {"Td"}, spelling), fmt::join(rows, ";\n   "));
}

std::string region_text(const Region& region) {
  const Point& to = region.heights.to;
  return fmt::format(
      "zero_free_region zeta {} {}\n  (fun u => {})", real_argument(region.heights.from.expr()),
      to.is_infinite() ? "p_infty" : "(Finite " + real_argument(to.expr()) + ")", real_text(region.width));
}

}  // namespace

bool is_about_zeros(const Assumption& assumption) {
  return assumption.kind() != "bound" && assumption.kind() != "table";
}

std::string hypothesis_text(const Assumption& assumption) {
  const std::string& kind = assumption.kind();
  const auto with = [&](std::initializer_list<const char*> holes) {
    return numbers(assumption, holes, real_argument);
  };
  if (kind == "bound") return real_text(assumption.inequality().statement, assumption.inequality().range);
  if (kind == "table") return real_table(assumption.function(), assumption.text().rows);
  if (kind == "rh-height") return "rh_height zeta" + with({"H"});
  if (kind == "zero-count") return "zero_count zeta" + with({"q1", "q2", "q3"});
  if (kind == "zero-sum") return "zero_sum zeta" + with({"T0", "S0"});
  if (kind == "explicit-formula-chj") return "explicit_formula zeta" + with({"M"});
  if (kind == "zero-free" || kind == "zero-free-region") return region_text(region_of(assumption));
  if (kind == "zero-density") return "zero_density zeta" + density_rows(assumption, real_argument);
  if (kind == "density-estimate") {
    return fmt::format("density_estimate zeta{}\n  (fun sigma T => {})", with({"low", "high", "Td"}),
                       real_text(assumption.formula()));
  }
  // The other kinds have no numbers.
  return identifier(kind) + " zeta";
}

std::string region_data(const Assumption& assumption) {
  const Region region = region_of(assumption);
  return fmt::format("Region {} {}", data_text(region.heights), data_text(region.width));
}

std::string estimate_data(const Assumption& assumption) {
  if (assumption.kind() == "zero-density") return "Rows" + density_rows(assumption, data_text);
  return fmt::format("Estimate{} {}", numbers(assumption, {"low", "high", "Td"}, data_text),
                     data_text(assumption.formula()));
}

}  // namespace pntcert::results::coq
