#include "certs/assumptions/assumption.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

// The wording cut at its holes: fixed text at the even places, and names of holes at the odd ones.
std::vector<std::string> pieces_of(std::string_view wording) {
  std::vector<std::string> pieces(1);
  for (const char c : wording) {
    if (c == '{' || c == '}') {
      pieces.emplace_back();
    } else {
      pieces.back() += c;
    }
  }
  return pieces;
}

Rational positive_number(std::string_view text) {
  Rational value = Decimal::parse(text).rational();
  if (value <= 0) throw InputError(quoted_text(text) + " must be positive");
  return value;
}

// The formulas of regions and density estimates are elementary, and in their letters alone.
bool is_elementary(const Expr& expr) {
  constexpr std::array allowed{Op::number,   Op::letter,   Op::e,      Op::pi,    Op::add,
                               Op::subtract, Op::multiply, Op::divide, Op::power, Op::negate,
                               Op::log,      Op::exp,      Op::sqrt};
  return std::ranges::count(allowed, expr.op()) != 0 && std::ranges::all_of(expr.operands(), is_elementary);
}

Expr read_formula(std::string_view text, const AssumptionKind& kind) {
  std::string form = "its " + std::string(kind.formula) + " must be made of ";
  for (const std::string_view letter : kind.letters) (form += letter) += ", ";
  form += "numbers, e, pi, + - * / ^, log, exp and sqrt";
  try {
    Expr formula = parse_formula(text, kind.letters);
    if (!is_elementary(formula)) throw InputError(quoted_text(text) + " holds more");
    check_constants(formula);
    return formula;
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(form + ": " + error.what());
  }
}

// A bound in x that holds in every residue class of some moduli.
AssumptionKind for_classes(std::string_view name, std::string_view wording) {
  return {.name = name,
          .wording = wording,
          .variable = "x",
          .formula = "error",
          .letters = {"x"},
          .repeatable = true};
}

}  // namespace

std::string name_of(Standing standing) {
  if (standing == Standing::refereed) return "refereed";
  return standing == Standing::preprint ? "preprint" : "hypothesis";
}

Standing standing_named(std::string_view name) {
  for (const Standing standing : {Standing::refereed, Standing::preprint, Standing::hypothesis}) {
    if (name == name_of(standing)) return standing;
  }
  throw InputError(quoted_text(name) + " is not a standing; those are refereed, preprint and hypothesis");
}

const std::vector<AssumptionKind>& assumption_kinds() {
  static const std::vector<AssumptionKind> kinds{
      {.name = "bound", .wording = "", .variable = "x", .repeatable = true},
      {.name = "table",
       .wording = "E_{function}(x) <= eps for all x >= from, in each row (from, eps)",
       .columns = {"from", "eps"},
       .repeatable = true},
      {"costa-pereira", "psi(x) - theta(x) <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5)) for x > 0"},
      {"psi-minus-theta",
       "psi(x) - theta(x) <= a*x^(1/2) + a*max(f(e^b), f(2^(floor(b/log(2)) + 1)))*x^(1/3) for b >= 7 and "
       "x >= e^b, where a = 1 + {epsilon} and f(x) is the sum of x^(1/k - 1/3) over 3 <= k <= log(x)/log(2)"},
      {"rh-height", "every zero beta + i*gamma of zeta with 0 < gamma <= {H} has beta = 1/2"},
      {"zero-free", "every zero beta + i*gamma of zeta with gamma >= 3 has beta < 1 - 1/({R}*log(gamma))"},
      {"zero-count",
       "abs(N(t) - t/(2*pi)*log(t/(2*pi*e))) <= {q1}*log(t) + {q2}*log(log(t)) + {q3} for t >= e"},
      {"zero-sum", "the sum of 1/gamma over the zeros of zeta with 0 < gamma < {T0} is below {S0}"},
      {"zero-density",
       "N(s, T) <= c1*T^(8*(1 - s)/3)*log(T)^(5 - 2*s) + c2*log(T)^2 for T >= {Td} and s from sigma to the "
       "next row's (the last to 1), in each row (sigma, c1, c2)",
       {"sigma", "c1", "c2"}},
      {"explicit-formula",
       "E_psi(x) <= 2*log(x)^2/T + the sum of abs(x^(rho - 1)/rho) over the zeros rho of zeta with "
       "abs(gamma) < T, for log(x) > 50 and 3*log(x) < T < sqrt(x)/3"},
      {"buthe-smoothing",
       "E_psi(x) <= e^(eps*alpha)*(E1 + E2 + E3) for x >= e^(eps*alpha)*x0, where 0 < eps < 0.001, c >= 3, "
       "x0 >= 100, 0 <= alpha < 1, B0 > 1 and every zero of zeta with 0 < gamma <= c/eps has beta = 1/2, "
       "with B0, E1, E2 and E3 as in Theorem 1 of Buthe, Math. Comp. 85 (2016)"},
      {"buthe-smoothing-corrected",
       "E_psi(x) <= e^(eps*alpha)*(E1 + E2 + E3) for x >= e^(eps*alpha)*x0, where 0 < eps < 0.001, c >= 3, "
       "c/eps >= 5000, x0 >= 100, 0 <= alpha < 1, 1 < B0 < e^eps*x0 and every zero of zeta with "
       "0 < gamma <= c/eps has beta = 1/2, with B0, E1, E2 and E3 as in Theorem 1 of Buthe, Math. Comp. 85 "
       "(2016), corrected by Theorem 7 of Bhattacharjee, MSc thesis, Lethbridge (2024)"},
      {"chirre-helfgott",
       "abs(psi(x) - x*(pi/T)*coth(pi/T)) <= pi*x/(T - 1) + C*sqrt(x) and abs(sum(Lambda(n)/n, n <= x) - "
       "log(x) + euler_gamma) <= pi/(T - 1) + C/sqrt(x) for T >= 10^7 and x > max(T, 10^9), where every zero "
       "of zeta with 0 < gamma <= T has beta = 1/2 and C = log(T/(2*pi))^2/(2*pi) - log(T/(2*pi))/(6*pi)"},
      {"riemann-hypothesis", "every zero beta + i*gamma of zeta with gamma > 0 has beta = 1/2"},
      {"explicit-formula-chj",
       "abs(psi(x) - x + the sum of x^rho/rho over the zeros rho of zeta with abs(gamma) <= T) <= "
       "{M}*x*log(x)/T for log(x) >= 40 and max(51, log(x)) < T < (sqrt(x) - 2)/2"},
      {.name = "zero-free-region",
       .wording = "1 - beta >= {width}, where u = log(gamma), at the zeros beta + i*gamma of zeta",
       .variable = "gamma",
       .formula = "width",
       .letters = {"u"},
       .repeatable = true},
      {.name = "density-estimate",
       .wording = "N(sigma, T) <= {count} for {low} <= sigma <= {high} and T >= {Td}",
       .formula = "count",
       .letters = {"sigma", "T"},
       .repeatable = true},
      {"prime-gap", "the gap after a prime below {X} is at most {G}"},
      for_classes("progression-psi",
                  "abs(psi(x; q, a) - x/phi(q)) < {error} for {low} <= q <= {high} and gcd(a, q) = 1"),
      for_classes("progression-theta",
                  "abs(theta(x; q, a) - x/phi(q)) < {error} for {low} <= q <= {high} and gcd(a, q) = 1"),
      for_classes("progression-theta-at-most",
                  "abs(theta(x; q, a) - x/phi(q)) <= {error} for {low} <= q <= {high} and gcd(a, q) = 1"),
      for_classes("progression-pi",
                  "abs(pi(x; q, a) - Li(x)/phi(q)) < {error} for {low} <= q <= {high} and gcd(a, q) = 1"),
  };
  return kinds;
}

const AssumptionKind& assumption_kind(std::string_view name) {
  for (const AssumptionKind& kind : assumption_kinds()) {
    if (kind.name == name) return kind;
  }
  throw InputError("unknown kind of assumption " + quoted_text(name));
}

std::vector<std::string> AssumptionKind::holes() const {
  const std::vector<std::string> pieces = pieces_of(wording);
  std::vector<std::string> names;
  for (std::size_t i = 1; i < pieces.size(); i += 2) names.push_back(pieces[i]);
  return names;
}

std::string AssumptionKind::fill(const std::map<std::string, std::string>& values) const {
  const std::vector<std::string> pieces = pieces_of(wording);
  std::string statement;
  for (std::size_t i = 0; i < pieces.size(); ++i) statement += i % 2 == 0 ? pieces[i] : values.at(pieces[i]);
  return statement;
}

std::vector<TableRow> parse_table(const std::vector<std::vector<std::string>>& rows) {
  if (rows.empty()) throw InputError("a table needs at least one row");
  std::vector<TableRow> table;
  table.reserve(rows.size());
  for (const std::vector<std::string>& cells : rows) {
    const std::string place = "row " + std::to_string(table.size() + 1);
    if (cells.size() != 2) throw InputError(place + " is not a pair (from, eps)");
    TableRow row{Point(parse_expression(cells[0])), Decimal::parse(cells[1])};
    if (row.eps.sign() <= 0) throw InputError(place + " has an eps that is not positive");
    if (!table.empty() && !(table.back().from < row.from)) {
      throw InputError(place + " does not start after the row before it");
    }
    table.push_back(std::move(row));
  }
  return table;
}

Assumption::Assumption(AssumptionText text, Provenance provenance)
    : text_(std::move(text)), provenance_(std::move(provenance)) {
  try {
    const AssumptionKind& form = assumption_kind(kind());
    if (form.columns.empty() != text_.rows.empty()) {
      throw InputError(form.columns.empty() ? "its kind takes no rows" : "its kind needs rows");
    }
    if (!form.variable.empty()) {
      range_ = Range::checked(Point::parse(text_.from), Point::parse(text_.to));
      text_.from = range_->from.text();
      text_.to = range_->to.text();
    } else if (!text_.from.empty() || !text_.to.empty()) {
      throw InputError("its kind takes no range");
    }
    if (kind() == "bound") {
      read_bound();
      return;
    }
    read_holes(form);
    if (kind() == "zero-density") read_density_rows();
    if (kind() == "density-estimate" && (value("low") > value("high") || value("high") > 1)) {
      throw InputError("it needs low <= high <= 1");
    }
    if (kind() == "table") table_ = parse_table(text_.rows);
    for (std::size_t i = 0; i < table_.size(); ++i)
      text_.rows[i] = {table_[i].from.text(), table_[i].eps.text()};
  } catch (const LimitError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw InputError("assumption " + quoted_text(id()) + ": " + error.what());
  }
}

void Assumption::read_bound() {
  const Inequality& bound = inequality_.emplace(Inequality{parse_statement(text_.statement), range()});
  function_ = Envelope::of(bound.statement).function;
  text_.statement = bound.statement.text();
}

void Assumption::read_holes(const AssumptionKind& kind) {
  const std::vector<std::string> pieces = pieces_of(kind.wording);
  const std::string mismatch =
      "its statement does not have the wording of its kind: " + std::string(kind.wording);
  std::string_view rest = text_.statement;
  std::map<std::string, std::string> spellings;
  for (std::size_t i = 0; i < pieces.size(); i += 2) {
    if (!rest.starts_with(pieces[i])) throw InputError(mismatch);
    rest.remove_prefix(pieces[i].size());
    if (i + 1 == pieces.size()) break;
    const std::string& hole = pieces[i + 1];
    const std::string_view filling =
        rest.substr(0, hole == kind.formula ? rest.find(pieces[i + 2]) : rest.find_first_of(" *(),"));
    rest.remove_prefix(filling.size());
    if (hole == "function") {
      function_ = prime_function_named(filling);
      spellings[hole] = filling;
    } else if (hole == kind.formula) {
      spellings[hole] = formula_.emplace(read_formula(filling, kind)).text();
    } else {
      values_[hole] = positive_number(filling);
      spellings[hole] = values_[hole].text();
    }
  }
  if (!rest.empty()) throw InputError(mismatch);
  text_.statement = kind.fill(spellings);
}

void Assumption::read_density_rows() {
  for (std::vector<std::string>& cells : text_.rows) {
    if (cells.size() != 3) throw InputError("each row must be (sigma, c1, c2)");
    std::vector<Rational> row;
    for (std::string& cell : cells) cell = row.emplace_back(positive_number(cell)).text();
    if (row[0] < Rational(1, 2) || row[0] >= 1 || (!numbers_.empty() && row[0] <= numbers_.back()[0])) {
      throw InputError("sigma must increase from row to row, within [1/2, 1)");
    }
    numbers_.push_back(std::move(row));
  }
}

const Inequality& Assumption::inequality() const {
  if (!inequality_) throw Refusal("assumption " + quoted_text(id()) + " is not a bound");
  return *inequality_;
}

std::string Assumption::in_full() const {
  std::string full = text_.statement;
  if (range_) full += " for " + std::string(assumption_kind(kind()).variable) + " in " + range_->text();
  for (const std::vector<std::string>& row : text_.rows) {
    full += &row == &text_.rows.front() ? ": (" : ", (";
    for (const std::string& cell : row) full += cell + (&cell == &row.back() ? ")" : ", ");
  }
  return full;
}

bool Assumption::says_the_same(const Assumption& other) const {
  if (kind() != other.kind() || text_.statement != other.text_.statement) return false;
  if (text_.rows != other.text_.rows) return false;
  return !range_ || (range_->from == other.range().from && range_->to == other.range().to);
}

const Assumption* InputSet::find(std::string_view kind) const {
  for (const Assumption& assumption : assumptions) {
    if (assumption.kind() == kind) return &assumption;
  }
  return nullptr;
}

}  // namespace pntcert
