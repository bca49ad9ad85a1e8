#include "step.hpp"

#include <algorithm>

namespace recheck {

Link link_of(const Segment& segment, const Point& from) {
  Link link{term(segment.function, variable(), Op::error), number(segment.bound)};
  if (segment.slope.sign != 0) link.large = link.large * pow(variable() / from.x, -number(segment.slope));
  return link;
}

Interval Fact::value_at(const Point& x) const {
  const auto& segment = as<Segment>();
  if (segment.slope.sign == 0) return segment.bound.value();
  return segment.bound.value() * exp(-segment.slope.value() * (x.L - range.from.L));
}

Expr Fact::subject() const {
  const auto* segment = std::get_if<Segment>(&says);
  return segment != nullptr ? term(segment->function, variable()) : subject_of(as<Statement>());
}

const Envelope& Fact::envelope() const {
  if (solved_once) return *solved_once;
  const auto* segment = std::get_if<Segment>(&says);
  if (segment == nullptr) return solved_once.emplace(solved(as<Statement>(), range));
  const Expr x = variable();
  const bool counts = segment->function == pi_count;
  const Expr main = counts ? node(Op::Li, x) : x;
  const Expr room = link_of(*segment, range.from).large * (counts ? x / log(x) : x);
  return solved_once.emplace(Envelope{subject(), {{main - room}}, {{main + room}}});
}

const Point& StepView::point() const {
  require(range.one_point(), "a range of one point");
  return range.from;
}

std::string StepView::param(const std::string& name) {
  const auto entry = params.extract(name);
  if (entry.empty()) reject("needs the parameter '" + name + "'");
  return entry.mapped();
}

Rational StepView::count(const std::string& name) {
  Rational n = Decimal(param(name)).fraction();
  require(n >= 1 && is_whole(n), "a whole number of at least 1");
  return n;
}

Horizon StepView::horizon() {
  if (!params.contains("horizon")) return {};
  const Rational B = count("horizon");
  require(B >= 1 << 20 && B <= 1'000'000'000'000'000'000, "a horizon from 2^20 to 10^18");
  return {Interval(B)};
}

bool StepView::names_right_end() {
  const std::string end = param("end");
  require(end == "from" || end == "to", "the end to be `from` or `to`");
  return end == "to";
}

const Fact& StepView::any_premise() {
  require(!premises.empty(), "a further premise");
  const Fact* next = premises.front();
  premises.pop_front();
  return *next;
}

const Fact& StepView::premise() {
  const Fact& fact = any_premise();
  require(fact.range.contains(range), "a premise that holds on the whole of the step's range");
  return fact;
}

const Fact& StepView::segment_premise(const Counting& function) {
  const Fact& fact = premise();
  require(fact.as<Segment>().function == function, "a segment for another function");
  return fact;
}

std::vector<const Assumption*> StepView::all_assumed(const std::string& kind) {
  std::vector<const Assumption*> found;
  const auto fits = [&](const Assumption* a) { return a->kind == kind; };
  std::ranges::copy_if(assumptions, std::back_inserter(found), fits);
  std::erase_if(assumptions, fits);
  return found;
}

const Assumption& StepView::assumed(const std::string& kind) {
  const auto found = all_assumed(kind);
  if (found.size() != 1) reject("needs one assumption of the kind '" + kind + "'");
  return *found[0];
}

const Statement& StepView::claimed() const {
  require(claim.statement.has_value(), "a statement, since the claim is a table");
  return *claim.statement;
}

Statement StepView::stated() {
  return params.contains("statement") ? read_statement(param("statement")) : claimed();
}

Segment StepView::stated_segment(const Counting& function) {
  Segment segment{function, positive_decimal(param("bound")), Decimal()};
  if (params.contains("slope")) segment.slope = Decimal(param("slope"));
  require(bounded() || segment.slope.sign == 0, "slope 0 on an unbounded range");
  return segment;
}

bool StepView::dominates(const Segment& segment, const Interval& at_start, const Interval& at_end) const {
  return segment.bound.value() >= at_start && Fact{range, segment}.value_at(range.to) >= at_end;
}

Segment StepView::segment_above(const Counting& function, const std::function<Interval(const Point&)>& f) {
  Segment segment = stated_segment(function);
  require(dominates(segment, f(range.from), bounded() ? f(range.to) : 0),
          "a segment that is at least what the rule computes");
  return segment;
}

}  // namespace recheck
