#include "app/results/coq_reach.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <string_view>

#include "certs/assumptions/assumption.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/language/point.hpp"
#include "core/primes/sieve.hpp"
#include "core/walk/check.hpp"

namespace pntcert::results {
namespace {

// Coq writes a natural number in unary, and warns from 5000 on.
constexpr long highest_natural_exponent = 4999;
// The proved sieve takes about a second for each million.
constexpr long longest_sieve = 100'000'000;
// It works with 100 bits, and so needs this much between two sides, and a discrepancy of this size.
constexpr const char* least_room = "1e-15";
// The comparison expands Li to twelve terms.
constexpr long highest_power_of_log = 10;
// Each step on a table reads all its rows.
constexpr std::size_t most_rows = 500;

constexpr const char* early_start = "a range that starts below 2";
constexpr const char* doubtful_power = "a power whose base is not plainly positive";
constexpr const char* unspelled_point = "a point that Coq cannot spell";

// Each has a proof in app/results/coq/steps.cpp.
constexpr std::string_view coq_rules =
    " primes chebyshev assume table-row relax smoothing-corrected chirre-helfgott density-cell "
    "density-curve density-power density-interval density-interval-tail theta-segment crude-anchor anchor "
    "carry-anchor theta-to-pi compare "
    "compare-terms "
    "lemma-10 join rows proposition-13-chebyshev theorem-3 remark-16 lemma-19 theorem-6 ";

// Each has a statement in app/results/coq/hypotheses.cpp.
constexpr std::string_view coq_kinds =
    " bound table rh-height riemann-hypothesis zero-count zero-sum explicit-formula-chj chirre-helfgott "
    "buthe-smoothing-corrected zero-free zero-free-region density-estimate zero-density ";

bool lists(std::string_view names, const std::string& name) {
  return names.find(" " + name + " ") != std::string_view::npos;
}

bool is_classical(const PrimeFunction& f) {
  return f == PrimeFunction::psi || f == PrimeFunction::theta || f == PrimeFunction::pi;
}

bool is_log_x(const Expr& expr) { return expr.op() == Op::log && expr[0].op() == Op::x; }

// For every x >= 2, or for every x >= 3 if `from_three`.
bool is_plainly_positive(const Expr& expr, bool from_three) {
  const auto positive = [&](const Expr& part) { return is_plainly_positive(part, from_three); };
  switch (expr.op()) {
    case Op::number: return expr.text() != "0";
    case Op::x:
    case Op::e:
    case Op::pi:
    case Op::exp: return true;
    case Op::log: return is_log_x(expr) || (from_three && is_log_x(expr[0]));
    case Op::sqrt:
    case Op::power: return positive(expr[0]);
    case Op::add:
    case Op::multiply:
    case Op::divide: return std::ranges::all_of(expr.operands(), positive);
    default: return false;
  }
}

// Coq's real power is exp(b log a), which is not the power at a = 0 or below.
bool means_the_same(const Expr& expr, bool from_three) {
  if (expr.op() == Op::power && !natural_exponent(expr[1]) && !is_plainly_positive(expr[0], from_three))
    return false;
  return std::ranges::all_of(expr.operands(),
                             [&](const Expr& part) { return means_the_same(part, from_three); });
}

// Whether the function of the primes stands only under sums, signs, `abs` and factors that lack it.
bool is_linear(const Expr& expr) {
  if (!expr.has_primes()) return true;
  switch (expr.op()) {
    case Op::prime:
    case Op::error: return true;
    case Op::add:
    case Op::subtract:
    case Op::negate:
    case Op::abs: return std::ranges::all_of(expr.operands(), is_linear);
    case Op::multiply:
      return expr[0].has_primes() ? is_linear(expr[0]) && !expr[1].has_primes() : is_linear(expr[1]);
    case Op::divide: return is_linear(expr[0]) && !expr[1].has_primes();
    default: return false;
  }
}

bool is_rational(const Expr& expr) {
  switch (expr.op()) {
    case Op::number: return true;
    case Op::power: return is_rational(expr[0]) && natural_exponent(expr[1]);
    case Op::negate:
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide: return std::ranges::all_of(expr.operands(), is_rational);
    default: return false;
  }
}

// A product of rational numbers and rational powers of x, log x and log log x.
bool is_monomial(const Expr& expr) {
  switch (expr.op()) {
    case Op::x: return true;
    case Op::log: return is_log_x(expr) || is_log_x(expr[0]);
    case Op::sqrt: return expr.contains(Op::x) && is_monomial(expr[0]);
    case Op::power:
      return is_rational(expr) || (expr[0].contains(Op::x) && is_monomial(expr[0]) && is_rational(expr[1]));
    case Op::negate:
    case Op::multiply:
    case Op::divide: return std::ranges::all_of(expr.operands(), is_monomial);
    default: return is_rational(expr);
  }
}

bool is_sum_of_monomials(const Expr& expr) {
  if (expr.op() != Op::add && expr.op() != Op::subtract) return is_monomial(expr);
  return std::ranges::all_of(expr.operands(), is_sum_of_monomials);
}

// Whether the comparison in formal/Compare can order its terms out to infinity.
bool is_tame(const Expr& expr) {
  if (!expr.contains(Op::x)) return true;
  if (expr.op() == Op::exp) return is_sum_of_monomials(expr[0]);
  if (expr.op() == Op::log || expr.op() == Op::sqrt) return is_monomial(expr);
  if (expr.op() == Op::power && expr[0].op() == Op::e) return is_sum_of_monomials(expr[1]);
  if (expr.op() == Op::power && !natural_exponent(expr[1])) return is_monomial(expr);
  return std::ranges::all_of(expr.operands(), is_tame);
}

// Whether it might follow the expansion of Li further than formal/Compare does.
bool has_high_power(const Expr& expr) {
  if (expr.op() == Op::power && expr[0].contains(Op::x) && expr[0].contains(Op::log)) {
    const Expr& size = expr[1].op() == Op::negate ? expr[1][0] : expr[1];
    if (size.op() == Op::number && size.value() > highest_power_of_log) return true;
  }
  return std::ranges::any_of(expr.operands(), has_high_power);
}

// The auditor can show that two sides are equal, as in theta(x) >= log(2), but the proved sieve cannot.
bool has_room(const Step& step, const ClaimText& claim) {
  const Statement statement =
      parse_statement(step.params.contains("statement") ? step.params.at("statement") : claim.statement);
  const Range range{Point::parse(step.from), Point::parse(step.to)};
  const Expr room = Expr::number(Decimal::parse(least_room));
  PrimeSieve primes;
  try {
    return std::ranges::none_of(statement.links(), [&](const Link& link) {
      return first_walk_failure(primes, {link.small + room, Relation::less, link.large}, range).has_value();
    });
  } catch (const LimitError&) {
    return false;
  }
}

bool is_coq_point(const std::string& text) {
  if (text == "inf") return true;
  const Expr point = parse_expression(text);
  return has_coq_spelling(point) && means_the_same(point, false);
}

std::optional<std::string> table_obstacle(const std::vector<std::vector<std::string>>& rows) {
  if (rows.size() > most_rows) return "a table of more than " + std::to_string(most_rows) + " rows";
  const auto starts_well = [](const std::vector<std::string>& row) { return is_coq_point(row[0]); };
  if (!std::ranges::all_of(rows, starts_well)) return unspelled_point;
  return std::nullopt;
}

// Of a statement that is used from `from` on.
std::optional<std::string> statement_obstacle(const std::string& text, const std::string& from) {
  const Statement statement = parse_statement(text);
  const Point start = Point::parse_from_zero(from);
  if (statement.is_on_whole_numbers()) return "a statement on whole numbers";
  if (start.is_below_two()) return early_start;
  if (!statement.is_classical() || !std::ranges::all_of(statement.terms(), has_coq_spelling))
    return "a statement that is not about one of pi(x), theta(x) and psi(x), in elementary functions and "
           "Li(x)";
  const bool from_three = Point::at(3) <= start;
  for (const Expr& term : statement.terms()) {
    if (!means_the_same(term, from_three)) return doubtful_power;
    if (!is_tame(term))
      return "a logarithm, root or exponential of more than plain powers of x and its logarithms";
    if (has_high_power(term)) return "a power of log(x) above " + std::to_string(highest_power_of_log);
    if (!is_linear(term)) return "a statement that is not linear in the function of the primes";
  }
  return std::nullopt;
}

// A height from 2 on is as x is, and u is its logarithm. Nothing is known of the sign of another letter.
bool formula_means_the_same(const Assumption& assumption) {
  if (assumption.kind() == "zero-free-region") {
    return means_the_same(substitute(assumption.formula(), Expr::letter("u"), log(Expr::x())),
                          Point::at(3) <= assumption.range().from);
  }
  const Expr height = Expr::letter("T");
  const Rational& least = assumption.value("Td");
  return means_the_same(substitute(assumption.formula(), height, least < 2 ? height : Expr::x()), least >= 3);
}

std::optional<std::string> assumption_obstacle(const AssumptionText& assumption) {
  if (!lists(coq_kinds, assumption.kind)) return "an assumption of the kind " + assumption.kind;
  if (!assumption.from.empty() && !(is_coq_point(assumption.from) && is_coq_point(assumption.to)))
    return unspelled_point;
  if (!assumption.rows.empty()) return table_obstacle(assumption.rows);
  if (assumption.kind == "bound") return statement_obstacle(assumption.statement, assumption.from);
  if (assumption.kind == "zero-free-region" || assumption.kind == "density-estimate") {
    const Assumption read(assumption);
    if (!has_coq_spelling(read.formula())) return "a formula that Coq cannot spell";
    if (!formula_means_the_same(read)) return doubtful_power;
  }
  return std::nullopt;
}

std::optional<std::string> claim_obstacle(const Certificate& certificate) {
  const ClaimText& claim = certificate.claim;
  if (certificate.verdict != Verdict::proved) return "a verdict other than proved";
  if (!is_coq_point(claim.from) || !is_coq_point(claim.to)) return unspelled_point;
  return claim.rows.empty() ? statement_obstacle(claim.statement, claim.from) : table_obstacle(claim.rows);
}

class StepReach {
 public:
  std::optional<std::string> obstacle(const Step& step) {
    if (gives_segment(step)) segments_.insert(step.id);
    if (!lists(coq_rules, step.rule)) return "the rule " + step.rule;
    if (!is_known_point(step.from) || !is_known_point(step.to)) return unspelled_point;
    for (const auto& [name, value] : step.params) {
      if (name.starts_with("term") && value != "pi(x)" && value != "theta(x)" && value != "psi(x)")
        return "a bound on " + value;
    }
    if (step.rule == "anchor" && !step.uses.empty() && !has_two_segments(step))
      return "an anchor from other bounds than two segments";
    if (step.rule == "primes" || (step.rule == "anchor" && step.uses.empty())) {
      if (!(Point::parse_from_zero(step.to) <= Point::at(longest_sieve))) return "the primes beyond 10^8";
      if (step.rule == "anchor" && Decimal::parse(step.params.at("discrepancy")) < Decimal::parse(least_room))
        return "an anchor where the discrepancy vanishes";
      if (Point::parse_from_zero(step.from).is_below_two()) return early_start;
    }
    return step.params.contains("statement") ? statement_obstacle(step.params.at("statement"), step.from)
                                             : std::nullopt;
  }

 private:
  static bool gives_segment(const Step& step) {
    return step.params.contains("bound") || step.rule == "table-row";
  }

  bool has_two_segments(const Step& step) const {
    return step.uses.size() == 2 &&
           std::ranges::all_of(step.uses, [&](long id) { return segments_.contains(id); });
  }

  bool is_known_point(const std::string& text) {
    if (points_.contains(text)) return true;
    return is_coq_point(text) && points_.insert(text).second;
  }

  std::set<long> segments_;
  std::set<std::string> points_;
};

}  // namespace

bool has_coq_spelling(const Expr& expr) {
  switch (expr.op()) {
    case Op::prime:
    case Op::error: return is_classical(expr.function()) && expr[0].op() == Op::x;
    case Op::li:
    case Op::Li: return expr[0].op() == Op::x;
    case Op::number:
    case Op::x:
    case Op::e:
    case Op::pi:
    case Op::letter:
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::power:
    case Op::negate:
    case Op::abs:
    case Op::log:
    case Op::exp:
    case Op::sqrt: return std::ranges::all_of(expr.operands(), has_coq_spelling);
    default: return false;
  }
}

std::optional<long> natural_exponent(const Expr& exponent) {
  if (exponent.op() != Op::number || !exponent.value().is_integer() ||
      exponent.value() > highest_natural_exponent)
    return std::nullopt;
  return exponent.value().to_long();
}

std::vector<CoqObstacle> coq_obstacles(const Certificate& certificate) {
  std::vector<CoqObstacle> obstacles;
  const auto note = [&](std::optional<long> step, const std::optional<std::string>& reason) {
    if (reason) obstacles.push_back({step, *reason});
  };
  note(std::nullopt, claim_obstacle(certificate));
  for (const AssumptionText& assumption : certificate.assumptions)
    note(std::nullopt, assumption_obstacle(assumption));
  if (certificate.steps.empty()) note(std::nullopt, "a certificate without its steps");
  StepReach reach;
  for (const Step& step : certificate.steps) note(step.id, reach.obstacle(step));
  // This walks the primes again, so it is asked only where it decides the matter.
  for (const Step& step : certificate.steps) {
    if (obstacles.empty() && step.rule == "primes" && !has_room(step, certificate.claim))
      note(step.id, "two sides that meet among the primes");
  }
  return obstacles;
}

}  // namespace pntcert::results
