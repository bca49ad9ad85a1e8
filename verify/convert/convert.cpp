#include "verify/convert/convert.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/legacy/prime_power_bound.hpp"
#include "core/paper/anchor.hpp"
#include "core/paper/asymptotic.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/convert/premises.hpp"
#include "verify/cover/lowest_bounds.hpp"
#include "verify/paper/steps.hpp"
#include "verify/proof/compare_terms.hpp"
#include "verify/proof/prime_powers.hpp"

namespace pntcert {
namespace {

constexpr const char* claim_id = "converted";
constexpr const char* users_citation = "given to pntcert convert";

// Exact, so that a number that is short enough stays as it is.
Decimal shortened(const Decimal& value, int digits) {
  const Decimal same = Decimal::round_up(value.ball().lower(), digits);
  return same >= value ? same : Decimal::round_up(value.ball(), digits);
}

template <class Result, class Convert>
Result converting(PrimeFunction given, const ConvertOptions& options, const Convert& convert) {
  const std::array chain{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi};
  if (std::ranges::find(chain, given) >= std::ranges::find(chain, options.target)) {
    throw InputError("a bound for " + name_of(given) + " cannot be converted to one for " +
                     name_of(options.target) + "; the order is psi, theta, pi");
  }
  try {
    return convert();
  } catch (Unproved& unproved) {
    return {std::move(unproved.decision)};
  } catch (const Refusal& refusal) {
    throw InputError(refusal.what());
  }
}

CurveConversion::Stage stage_of(const Converted& step, std::string theorem, int digits) {
  ClassicalCurve curve = ClassicalCurve::match(step.node->inequality().statement).value();
  curve.A = shortened(Decimal::parse(curve.A.text()), digits).rational();
  // nu falls like 1/sqrt(x0), and so past the range of a Decimal.
  const Ball cost = max(step.cost, pow(Ball(10), -limits::decimal_exponent / 10));
  return {std::move(theorem), Decimal::round_up(cost, digits), curve, step.node->range.from};
}

// Proposition 13 with the paper's own nu, which rests on a cited bound for psi - theta. The rule with
// Chebyshev's bound gives a larger one. Where that shows in the digits of A, the envelopes prove the paper's
// curve instead: its nu has a factor log x0 >= 7 to spare.
Converted theta_curve_as_printed(NodePool& pool, const Node* psi, const Point& x0, int digits) {
  const Converted by_rule = proposition_13_step(pool, psi, x0);
  ClassicalCurve curve = ClassicalCurve::match(psi->inequality().statement).value();
  const Ball nu = nu_asymptotic(curve, prime_power_bound(0, x0), x0);
  const Decimal A = safely_above(Ball(curve.A) * (1 + nu));
  if (shortened(Decimal::parse(by_rule.node->params.at("A")), digits) <= shortened(A, digits))
    return {by_rule.node, nu};
  curve.function = PrimeFunction::theta;
  curve.A = A.rational();
  const Range& range = by_rule.node->range;
  const Node* crude = propose_chebyshev(pool, PrimeFunction::psi);
  const Node* powers = propose_prime_powers(pool, range, [&](const Range&) { return crude; });
  const Node* theta = propose_psi_to_theta(pool, psi, powers, range);
  return {add_terms_step(pool, "compare-terms", range, {{"statement", curve.statement().text()}}, first_order,
                         {{{curve.function, Expr::x()}, theta}}, Inequality{curve.statement(), range}),
          nu};
}

// The anchor's part of mu at log x1, over the 1/log x1 that is paid in any case.
Ball anchor_weight(const ClassicalCurve& curve, const Point& x0, const Ball& discrepancy,
                   const Ball& log_x1) {
  return faded(discrepancy, x0.log_x(), log_x1) / curve(log_x1) * log_x1;
}

// An early point that is late enough for Theorem 3 or Remark 16, and for the anchor to be the smaller cost.
Point default_x1(const ClassicalCurve& curve, const Anchor& anchor) {
  constexpr int most_moves = 50;
  const Ball root =
      1 + Ball(curve.C) / (2 * sqrt(Ball(curve.R))) + sqrt(Ball(std::max<Rational>(0, 1 - curve.B)));
  Point x1 = Point::at_log(Decimal::round_up(root * root, 2));
  if (x1 <= anchor.x) x1 = anchor.x;
  for (int move = 0; move < most_moves; ++move) {
    const Ball weight = anchor_weight(curve, anchor.x, anchor.discrepancy.ball(), x1.log_x());
    if (!certainly_gt(weight, 1)) break;
    x1 = Point::at_log(Decimal::round_up(floor((x1.log_x() + log(weight)).upper()) + 1, 16));
  }
  return x1;
}

const Node* given_curve(ConversionPremises& premises, const Inequality& given, bool prove) {
  if (prove) return premises.proved(given);
  const Assumption& assumed = premises.assume(
      {"given-curve", "bound", given.statement.text(), users_citation, given.range.from.text(), "inf"});
  return premises.pool().add({"assume", given.range, {}, {}, {&assumed}, given});
}

// One Segment for each row, up to the next row, with the least eps so far.
std::vector<const Node*> given_cells(ConversionPremises& premises, const Assumption& table, bool prove) {
  const std::vector<TableRow>& rows = table.table();
  std::vector<const Node*> cells;
  std::size_t least = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].eps <= rows[least].eps) least = i;
    const Range cell{rows[i].from, i + 1 < rows.size() ? rows[i + 1].from : Point::infinity()};
    const Segment flat{table.function(), cell, rows[least].eps, {}};
    const Params row{{"row", std::to_string(least + 1)}};
    cells.push_back(prove ? premises.proved(flat)
                          : premises.pool().add({"table-row", cell, row, {}, {&table}, flat}));
  }
  return cells;
}

// The range in `count` parts of about equal length in log x. An unbounded one stays whole.
std::vector<Range> parts_of(const Range& range, long count) {
  std::vector<Range> parts;
  Point from = range.from;
  for (long i = 1; i < count && !range.to.is_infinite(); ++i) {
    const Ball log_x = (range.from.log_x() * (count - i) + range.to.log_x() * i) / count;
    const Point to = Point::at_log(Decimal::round_up(log_x, 16));
    if (from < to && to < range.to) parts.push_back({std::exchange(from, to), to});
  }
  parts.push_back({from, range.to});
  return parts;
}

// Theorem 6 on each cell from the anchor on, with Lemma 19 from one to the next. Gives the cells for pi, and
// leaves the largest bound and mu of each row in it.
std::vector<const Node*> pi_cells(NodePool& pool, const Node* anchor, const std::vector<const Node*>& theta,
                                  long split, std::vector<TableConversion::Row>& rows, int digits) {
  std::vector<const Node*> cells;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Range rest{anchor->anchor().x, theta[i]->range.to};
    if (rest.to <= rest.from) continue;
    // Theorem 6 says nothing up to e, and a row that starts before the anchor gets no bound.
    const bool counts = rest.from == rows[i].from && certainly_gt(rest.from.log_x(), 1);
    for (const Range& cell : parts_of(rest, split)) {
      if (counts) {
        const Converted step = theorem_6_step(pool, anchor, theta[i], cell);
        cells.push_back(step.node);
        rows[i].mu = std::max(rows[i].mu.value_or(Decimal()), Decimal::round_up(step.cost, digits));
        rows[i].pi = std::max(rows[i].pi.value_or(Decimal()), shortened(step.node->segment().bound, digits));
      }
      if (!cell.to.is_infinite()) anchor = lemma_19_step(pool, anchor, theta[i], cell);
    }
  }
  require(!cells.empty(), "no row of the table starts at or after the anchor, and above e");
  return cells;
}

// Corollary 8: a bound holds to infinity once it is at least all later ones.
void raise_to_later_rows(std::vector<TableConversion::Row>& rows) {
  for (std::size_t i = rows.size() - 1; i-- > 0;) {
    rows[i].theta = std::max(rows[i].theta, rows[i + 1].theta);
    if (rows[i].pi) rows[i].pi = std::max(rows[i].pi, rows[i + 1].pi);
  }
}

// Theorem 6 as printed takes each bound on theta at its largest, and the running sum carries that into the
// next row. The row with the largest mu shows what that costs.
std::optional<TableConversion::Loss> loss_against_table(const Assumption& given,
                                                        const std::vector<TableConversion::Row>& rows) {
  // Less than this is not worth another command.
  static const Decimal noticeable = Decimal::parse("1.2");
  const TableConversion::Row& row = *std::ranges::max_element(rows, {}, &TableConversion::Row::mu);
  if (!row.pi || !row.mu || !certainly_gt(1 + row.mu->ball(), noticeable.ball())) return std::nullopt;
  KnownBounds known(std::make_shared<const InputSet>(InputSet{"", "", {given}}));
  constexpr int digits = 3;
  const std::optional<Decimal> best =
      lowest_bounds(known, known.pool(), PrimeFunction::pi, {row.from}, Point::infinity(), digits)
          .bounds.front();
  if (!best) return std::nullopt;
  const Decimal factor = Decimal::round_down(row.pi->ball() / best->ball(), digits - 1);
  return factor < noticeable ? std::nullopt : std::optional(TableConversion::Loss{row.from, factor});
}

Certificate table_certificate(NodePool& pool, PrimeFunction f, const std::vector<TableConversion::Row>& rows,
                              const std::vector<const Node*>& cells) {
  ClaimText claim{claim_id, Expr::error(f).text() + " <= eps", cells.front()->range.from.text(), "inf"};
  for (const TableConversion::Row& row : rows) {
    const std::optional<Decimal> eps = f == PrimeFunction::pi ? row.pi : row.theta;
    if (eps) claim.rows.push_back({row.from.text(), eps->text()});
  }
  std::vector<const Node*> conclusions;
  conclusions.reserve(cells.size());
  for (const Node* cell : cells) {
    conclusions.push_back(pool.add({"rows", cell->range, {}, {cell}, {}, RowsHold{cell->range}}));
  }
  return assemble(Verdict::proved, std::move(claim), conclusions);
}

}  // namespace

const std::vector<std::string>& anchor_kind_names() {
  static const std::vector<std::string> names{"auto", "root", "computed", "cited", "bounded", "crude"};
  return names;
}

CurveConversion convert_curve(Engine& engine, const Inputs& inputs, const ClassicalCurve& given,
                              const Point& x0, const std::optional<Point>& x1,
                              const ConvertOptions& options) {
  return converting<CurveConversion>(given.function, options, [&] {
    require(given.A > 0 && given.C > 0 && given.R > 0, "A, C and R must be positive");
    require(!x0.is_infinite() && !(x1 && x1->is_infinite()), "x0 and x1 must be finite");
    ConversionPremises premises(engine, inputs);
    CurveConversion result;
    const Node* last = given_curve(premises, {given.statement(), {x0, Point::infinity()}}, options.prove);
    if (given.function == PrimeFunction::psi) {
      const Point earliest = Point::at_log(Decimal(7));
      const Converted step =
          theta_curve_as_printed(premises.pool(), last, x0 < earliest ? earliest : x0, options.digits);
      result.theta = stage_of(step, "proposition-13", options.digits);
      last = step.node;
    }
    if (options.target == PrimeFunction::pi) {
      const Point start = last->range.from;
      const auto is_faded_by_x1 = [&](const Point& x) {
        return x1 && certainly_lt(anchor_weight(given, x, crude_discrepancy(x), x1->log_x()),
                                  pow(Ball(10), -options.digits));
      };
      const auto [kind, anchor] =
          premises.anchor(options, start, x1.value_or(Point::infinity()), is_faded_by_x1);
      const Point from = x1 ? *x1 : default_x1(given, anchor->anchor());
      require(anchor->anchor().x <= from,
              "x1 = " + from.text() + " lies before the anchor at " + anchor->anchor().x.text());
      const Converted step = pi_curve_step(premises.pool(), anchor, last, from);
      result.anchor = {kind, anchor->anchor()};
      result.pi = stage_of(step, step.node->rule, options.digits);
      last = step.node;
    }
    // The last step states A as it is printed, so that the certificate's claim is what the user reads.
    const ClassicalCurve& curve = (result.pi ? result.pi : result.theta).value().curve;
    Node stated = *last;
    if (stated.params.erase("statement") == 0) stated.params = {{"A", curve.A.text()}};
    stated.fact = Inequality{curve.statement(), stated.range};
    const ClaimText claim{claim_id, curve.statement().text(), stated.range.from.text(), "inf"};
    result.decision = engine.self_check(assemble(Verdict::proved, claim, {&stated}));
    return result.decision.verdict() == Verdict::proved ? result : CurveConversion{result.decision};
  });
}

TableConversion convert_table(Engine& engine, const Inputs& inputs, PrimeFunction f,
                              const std::vector<std::vector<std::string>>& rows, long split,
                              const ConvertOptions& options) {
  // A row takes up to two steps, and each of its cells three.
  if (rows.size() * (2 + 3 * static_cast<std::size_t>(split)) > limits::steps) {
    throw LimitError("so many rows and cells are past the limit of " + std::to_string(limits::steps) +
                     " steps");
  }
  return converting<TableConversion>(f, options, [&] {
    ConversionPremises premises(engine, inputs);
    NodePool& pool = premises.pool();
    const std::string statement = assumption_kind("table").fill({{"function", name_of(f)}});
    const Assumption& table =
        premises.assume({"given-table", "table", statement, users_citation, "", "", rows});
    std::vector<const Node*> cells = given_cells(premises, table, options.prove);
    TableConversion result;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (f == PrimeFunction::psi) {
        cells[i] = theta_segment_step(pool, cells[i], engine.known_bounds(inputs).ceiling());
      }
      const Segment& theta = cells[i]->segment();
      const Decimal largest =
          theta.slope.sign() >= 0 ? theta.bound : safely_above(theta.largest(theta.range));
      result.rows.push_back({theta.range.from, table.table()[i].eps, shortened(largest, options.digits)});
    }
    if (options.target == PrimeFunction::pi) {
      const Point start = result.rows.front().from;
      const auto [kind, anchor] = premises.anchor(options, start, start, [](const Point&) { return false; });
      result.anchor = {kind, anchor->anchor()};
      cells = pi_cells(pool, anchor, cells, split, result.rows, options.digits);
    }
    raise_to_later_rows(result.rows);
    result.loss = loss_against_table(table, result.rows);
    result.decision = engine.self_check(table_certificate(pool, options.target, result.rows, cells));
    return result.decision.verdict() == Verdict::proved ? result : TableConversion{result.decision};
  });
}

}  // namespace pntcert
