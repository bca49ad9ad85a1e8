// The rules of docs/rules/general.md.
#include <algorithm>
#include <tuple>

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

Conclusion compare_terms(StepView& step) {
  const Statement statement = step.stated();
  show_statement(statement, term_premises(step, statement.in_n), step.range);
  return statement;
}

Conclusion witness_bound(StepView& step) {
  return refuted_link(step, one_function_premise(step, step.claimed()));
}

Conclusion witness_terms(StepView& step) {
  return refuted_link(step, term_premises(step, step.claimed().in_n));
}

// The variable becomes the X of the page, which runs to infinity as x nears the end.
Conclusion near_end(StepView& step) {
  const bool right = step.names_right_end();
  const Horizon horizon = step.horizon();
  require(step.bounded() && step.range.from < step.range.to, "a bounded range of more than one point");
  require(!step.claimed().in_n, "a claim in x");
  const auto& [from, to] = step.range;
  const Expr a = (right ? to : from).x, b = (right ? from : to).x;
  if (b->exact == 0) uncovered("a range from 0 whose other end is left out");
  const Expr one = number(1), inverse = (right ? -one : one) / variable();
  const Expr x = a->exact == 0 ? inverse : a * exp(inverse);
  const Range tail{Point(a->exact == 0 ? one / b : one / node(Op::abs, log(b / a))), Point()};
  if (!tail.from.L.defined()) uncovered("so short a range");

  const auto integer_part = [&](const Expr& near, const Expr& far) {
    if (!far->value.bounded() || !(abs(far->value) < 1'000'000'000'000'000)) uncovered("this argument");
    Expr m = number(far->value.floor_of_lower());
    show_positive(near - m, false, tail);
    show_positive(m + one - near, true, tail);
    return m;
  };
  std::vector<Envelope> beyond;
  const std::function<Expr(const Expr&)> frozen = [&](const Expr& part) -> Expr {
    if (part->constant || (part->op != Op::term && part->op != Op::floor)) return {};
    const Expr g = rewrite(part->a, frozen), far = at(g, b), near = at(g, x);
    show_defined_within(near, beyond, tail);
    if (Expr m; part->op == Op::floor)
      return passes([&] { m = integer_part(near, far); }) ? m : node(Op::floor, g);
    if (g->constant ? horizon.hides(part->f, Floats(g->value).lo)
                    : horizon.knows(part->f) && far->value >= horizon.B) {
      show_implied({number(horizon.B.exact_lower()), near}, beyond, tail);
      const auto [lower, upper] = Horizon::sides(part->f, near);
      beyond.push_back({term(part->f, near), {{lower}}, {{upper}}});
      return term(part->f, g);
    }
    require(*integer_part(near, far)->exact >= 0, "arguments of at least 0");
    require(part->f != nth_prime || g->constant, "a prime with a constant index");
    return value_of_term(part->f, far);
  };
  for (const Link& link : step.claimed().links) {
    const Expr margin = at(rewrite(with_differences(link.margin()), frozen), x);
    show_implied({number(0), margin, link.strict}, beyond, tail);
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

// That the argument of a term keeps within the range of its premise.
void show_in_range(const Expr& g, const Range& within, const std::vector<Envelope>& known,
                   const Range& range) {
  const std::vector<Envelope> none, &envelopes = g->has_term ? known : none;
  const Point two(number(2));
  if (!(two <= within.from)) show_implied({two.x, g}, envelopes, range);
  show_implied({within.from.x, g}, envelopes, range);
  if (within.bounded()) show_implied({g, within.to.x}, envelopes, range);
}

Envelope envelope_at(const Fact& fact, const Expr& t, bool in_n) {
  if (t->f != nth_prime) {
    require(t->f == fact.subject()->f, "each term to be of its premise's function");
    return fact.envelope().at(t->a);
  }
  const auto& statement = fact.as<Statement>();
  const Expr own = term(nth_prime, variable());
  require(statement.in_n && statement.terms() == std::vector{own}, "a premise in n on prime(n) alone");
  require(is_whole_by_form(t->a, in_n), "an index that is whole by its form");
  return sides_beside(statement, own).at(t->a);
}

}  // namespace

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

std::vector<Envelope> one_function_premise(StepView& step, const Statement& statement) {
  require(!statement.in_n, "a statement in x");
  if (statement.terms().empty()) return {};
  const Expr f = subject_of(statement);
  require(f->f == pi_count || f->f == theta || f->f == psi, "one of pi, theta and psi");
  const Fact& fact = step.premise();
  require(fact.subject() == f, "a premise about the same function");
  return {fact.envelope()};
}

std::vector<Envelope> term_premises(StepView& step, bool in_n, std::vector<Envelope> known) {
  limit(step.count("order") <= 16, "16 for the order");
  std::multimap<std::ptrdiff_t, std::tuple<std::string, const Fact*, Expr>> bounds;
  for (int i = 1; !step.premises.empty(); ++i) {
    const bool is_tie = step.params.contains("tie" + std::to_string(i));
    const std::string name = (is_tie ? "tie" : "term") + std::to_string(i);
    const Expr spelling = written_out(read_expression(step.param(name), true));
    const Expr t = spelling->op == Op::term ? spelling : with_differences(spelling);
    require(t->op == Op::term, "each term to be of its premise's function");
    if (!is_tie) {
      bounds.emplace(nesting(t), std::tuple(name, &step.any_premise(), t));
      continue;
    }
    const auto& statement = step.premise().as<Statement>();
    const auto varies = [](const Link& link) { return holds(link.margin(), variable()); };
    require(statement.in_n == in_n || std::ranges::none_of(statement.links, varies),
            "a tie in the variable of the statement");
    known.push_back(sides_beside(statement, t));
    known.back().tie = true;
  }
  // A bound counts only once its argument is shown to be in range, so the inner ones come first.
  for (const auto& entry : bounds) {
    const auto& [name, fact, t] = entry.second;
    const Envelope envelope = envelope_at(*fact, t, in_n);
    try {
      show_in_range(t->a, fact->range, known, step.range);
    } catch (const Stop& stop) {
      throw Stop(stop.status, name + " must stay in its premise's range, from 2 on: " + stop.what());
    }
    known.push_back(envelope);
  }
  return known;
}

// Only a premise shows that an n-th prime or a smooth sum is defined.
void show_statement(const Statement& statement, const std::vector<Envelope>& envelopes, const Range& range) {
  for (const Link& link : statement.links) {
    for (const Expr& t : parts_of(link.margin())) {
      if (t->op != Op::term) continue;
      if (t->f != nth_prime && t->f.kind != Counting::Kind::smooth) {
        show_defined_within(t->a, envelopes, range);
      } else {
        require(std::ranges::count(envelopes, t, &Envelope::term) > 0,
                "a premise for each n-th prime and smooth sum");
      }
    }
    show_implied(link, envelopes, range);
  }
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
