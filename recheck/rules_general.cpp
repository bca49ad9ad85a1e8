// The rules of docs/rules/general.md.
#include <algorithm>

#include "step.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

Conclusion assume(StepView& step) {
  const Assumption& bound = step.assumed("bound");
  require(bound.range.contains(step.range), "a range within the assumption's");
  return bound.bound;
}

Conclusion table_row(StepView& step) {
  const Assumption& table = step.assumed("table");
  const Rational place = step.count("row");
  require(place <= table.rows.size(), "a row of the table");
  const Row& row = table.rows[place.get_num().get_ui() - 1];
  require(row.from <= step.range.from, "a range that starts at or after the row");
  return Segment{table.function, row.eps, Decimal()};
}

Conclusion compare(StepView& step) {
  const Statement statement = step.stated();
  show_statement(statement, one_function_premise(step, statement), step.range);
  return statement;
}

Conclusion relax(StepView& step) {
  const Segment segment = step.stated_segment(function_named(step.param("function")));
  const Statement statement{{link_of(segment, step.range.from)}};
  show_statement(statement, one_function_premise(step, statement), step.range);
  return segment;
}

void require_no_nth_prime(const Statement& statement) {
  for (const Expr& t : statement.terms()) require(t->f != nth_prime, "a statement without the n-th prime");
}

Conclusion compare_terms(StepView& step) {
  const Statement statement = step.stated();
  require_no_nth_prime(statement);
  show_statement(statement, term_premises(step), step.range);
  return statement;
}

Counterexample refuted_link(StepView& step, const std::vector<Envelope>& envelopes) {
  const Range point{step.point(), step.point()};
  const Rational place = step.count("link");
  limit(place <= 10'000, "10,000 for a link");
  require(place <= step.claimed().links.size(), "a link of the claim");
  const Link& link = step.claimed().links[place.get_num().get_ui() - 1];
  const auto shows = [=](const Link& other) { show_statement({{other}}, envelopes, point); };
  shows(link.negated());
  return {link, shows};
}

Conclusion witness_bound(StepView& step) {
  return refuted_link(step, one_function_premise(step, step.claimed()));
}

Conclusion witness_terms(StepView& step) {
  require_no_nth_prime(step.claimed());
  return refuted_link(step, term_premises(step));
}

// The variable becomes the X of the page, which runs to infinity as x nears the end.
Conclusion near_end(StepView& step) {
  const std::string end = step.param("end");
  require(end == "from" || end == "to", "the end to be `from` or `to`");
  require(step.bounded() && step.range.from < step.range.to, "a bounded range of more than one point");
  require(!step.claimed().in_n, "a claim in x");
  const auto& [from, to] = step.range;
  const Expr a = (end == "from" ? from : to).x, b = (end == "from" ? to : from).x;
  if (b->exact == 0) uncovered("a range from 0 whose other end is left out");
  const Expr one = number(1), inverse = (end == "from" ? one : -one) / variable();
  const Expr x = a->exact == 0 ? inverse : a * exp(inverse);
  const Range tail{Point(a->exact == 0 ? one / b : one / node(Op::abs, log(b / a))), Point()};
  if (!tail.from.L.defined()) uncovered("so short a range");

  const std::function<Expr(const Expr&)> frozen = [&](const Expr& part) -> Expr {
    if (part->op != Op::term) return {};
    const Expr g = rewrite(part->a, frozen), far = at(g, b), near = at(g, x);
    show_defined(near, tail);
    if (!far->value.bounded() || !(abs(far->value) < 1'000'000'000'000'000)) uncovered("this argument");
    const Expr m = number(far->value.floor_of_lower());
    require(*m->exact >= 0, "arguments of at least 0");
    show_positive(near - m, false, tail);
    show_positive(m + one - near, true, tail);
    require(part->f != nth_prime || g->constant, "a prime with a constant index");
    return value_of_term(part->f, far);
  };
  for (const Link& link : step.claimed().links) {
    const Expr margin = at(rewrite(link.margin(), frozen), x);
    show_defined(margin, tail);
    show_positive(margin, link.strict, tail);
  }
  return HoldsInside{};
}

Conclusion join(StepView& step) {
  require(!step.premises.empty(), "a premise");
  const Statement first = step.premises.front()->as<Statement>();
  std::vector<const Range*> parts;
  while (!step.premises.empty()) {
    const Fact& part = step.any_premise();
    require(part.as<Statement>() == first, "premises with the same statement");
    parts.push_back(&part.range);
  }
  require(cover(parts, step.range), "premises that cover the step's range");
  return first;
}

Conclusion rows(StepView& step) {
  const std::vector<Row>& table = step.claim.rows;
  require(!table.empty(), "the claim to be a table");
  const Fact& fact = step.segment_premise(step.claim.function);
  const auto& segment = fact.as<Segment>();
  const Point &from = step.range.from, &to = step.range.to;
  // A row has the least eps up to it, so of those that start by `from` only the last matters.
  auto row = std::ranges::partition_point(table, [&](const Row& r) { return r.from <= from; });
  if (row != table.begin()) --row;
  for (int seen = 1; row != table.end() && !(to <= row->from); ++row, ++seen) {
    require(seen <= 256, "at most 256 rows in one step");
    if (segment.slope.sign >= 0 && at_most(segment.bound, row->eps)) continue;
    // A row also binds where later ones have started, so a rising segment is largest at `to`.
    const Point& worst = segment.slope.sign < 0 ? to : from <= row->from ? row->from : from;
    require(row->from <= from || from <= row->from, "a row that can be ordered against the range");
    require(fact.value_at(worst) <= row->eps.value(), "a segment that is at most each row's eps");
  }
  return RowsHold{};
}

}  // namespace

std::vector<Envelope> one_function_premise(StepView& step, const Statement& statement) {
  require(!statement.in_n, "a statement in x");
  if (statement.terms().empty()) return {};
  const Expr f = subject_of(statement);
  require(f->f == pi_count || f->f == theta || f->f == psi, "one of pi, theta and psi");
  const Fact& fact = step.premise();
  require(fact.subject() == f, "a premise about the same function");
  return {fact.envelope()};
}

std::vector<Envelope> term_premises(StepView& step) {
  limit(step.count("order") <= 16, "16 for the order");
  std::vector<Envelope> envelopes;
  while (!step.premises.empty()) {
    const Fact& fact = step.any_premise();
    const std::string name = "term" + std::to_string(envelopes.size() + 1);
    const Expr t = with_differences(read_expression(step.param(name), true));
    require(t->op == Op::term && t->f == fact.subject()->f, "each term to be of its premise's function");
    require(!t->a->has_term, "no term inside another");
    show_defined(t->a, step.range);
    const Point two(number(2));
    try {
      if (!(two <= fact.range.from)) show_positive(t->a - two.x, false, step.range);
      show_positive(t->a - fact.range.from.x, false, step.range);
      if (fact.range.bounded()) show_positive(fact.range.to.x - t->a, false, step.range);
    } catch (const Stop& stop) {
      throw Stop(stop.status, name + " must stay in its premise's range, from 2 on: " + stop.what());
    }
    envelopes.push_back(fact.envelope().at(t->a));
  }
  return envelopes;
}

// The argument of an n-th prime is left to the caller.
void show_statement(const Statement& statement, const std::vector<Envelope>& envelopes, const Range& range) {
  for (const Expr& t : statement.terms()) {
    if (t->f == nth_prime) continue;
    require(!t->a->has_term, "no term inside another");
    show_defined(t->a, range);
  }
  for (const Link& link : statement.links) show_implied(link, envelopes, range);
}

Rules general_rules() {
  return {{"assume", {assume}},
          {"table-row", {table_row}},
          {"compare", {compare}},
          {"relax", {relax}},
          {"witness-bound", {witness_bound}},
          {"compare-terms", {compare_terms}},
          {"witness-terms", {witness_terms}},
          {"near-end", {near_end, 0}},
          {"join", {join, 0}},
          {"rows", {rows}}};
}

}  // namespace recheck
