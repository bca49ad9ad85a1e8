#include "core/walk/jets.hpp"

#include <algorithm>
#include <utility>

#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"

namespace pntcert {

// A node on an interval of x. Its values v, and some number m of `middle`, lie in `range`, and
// v - m = sum of s_j d_j, with s_j in slopes[j], or 0 past their end. d_0 is x less its middle, and d_(i + 1)
// the deviation of term i less its middle. A finite range shows that the node is defined.
struct Jets::Jet {
  Ball range = Ball::unknown();
  Ball middle = Ball::unknown();
  std::vector<Ball> slopes{};

  static Jet constant(const Ball& value) { return {value, value}; }
  static Jet range_only(const Ball& range) { return {range, range, {Ball::unknown()}}; }
  Ball slope() const {
    if (!range.is_finite()) return Ball::unknown();
    return slopes.empty() ? Ball(0) : slopes.front();
  }
};

// One evaluation of all nodes.
class Jets::Pass {
 public:
  Pass(const Jets& owner, const Interval& x) : owner_(owner), x_(x) {
    const Ball range = x.is_point() ? x.from.ball() : hull(x.from.ball(), x.to.ball());
    variable_ = x.is_point() ? Jet::constant(range) : Jet{range, range.middle(), {1}};
    distances_.resize(1 + owner.terms_.size());
    distances_.front() = range - range.middle();
    jets_.reserve(owner.nodes_.size());
  }

  template <class TermJet>
  std::vector<LinkMargin> run(const TermJet& term_jet) {
    for (const Node& node : owner_.nodes_) {
      if (node.constant || node.expr.op() == Op::x) {
        jets_.push_back(node.constant ? Jet::constant(*node.constant) : variable_);
      } else {
        jets_.push_back(node.term ? term_jet(node) : operation(node));
      }
      if (node.term && !jets_.back().range.is_finite()) return std::vector<LinkMargin>(owner_.links_.size());
    }
    std::vector<LinkMargin> links;
    for (const auto& [small, large, strict] : owner_.links_) {
      const Jet margin = apply(Op::subtract, jets_[large], jets_[small]);
      const bool whole = owner_.nodes_[small].is_whole && owner_.nodes_[large].is_whole;
      const bool holds = certainly_gt(margin.range, whole && !strict ? -1 : 0) ||
                         (!strict && certainly_le(jets_[small].range, jets_[large].range));
      links.push_back({.defined = margin.range.is_finite(),
                       .holds = holds,
                       .slope = margin.slope(),
                       .small = jets_[small].range,
                       .large = jets_[large].range});
    }
    return links;
  }

  // Appends the term's course to `terms`, unless the result is not finite.
  Jet term(const Node& node, const CourseOf& course_of, std::vector<TermCourse>& terms) {
    if (const Ball& t = jets_[node.a].range; node.bounds && certainly_ge(t, owner_.horizon_.value())) {
      const Ball range = hull(evaluate(node.bounds->lower, {t}), evaluate(node.bounds->upper, {t}));
      if (!range.is_finite()) return {};
      terms.push_back({.arguments = {.least = WholeParts::past_all, .most = WholeParts::past_all},
                       .course = {.range = range, .slope = 0, .offset = range}});
      return with_deviation(Jet::constant(0), *node.term, range, range);
    }
    const std::optional<WholeParts> arguments = arguments_of(node);
    std::optional<Course> found = arguments ? course_of(*node.term, *arguments) : std::nullopt;
    if (!found) return {};
    terms.push_back({*arguments, std::move(*found)});
    const Course& course = terms.back().course;
    if (course.is_constant) return Jet::constant(course.range);
    const Jet line = course.slope.is_zero() ? Jet::constant(0)
                                            : apply(Op::multiply, Jet::constant(course.slope), jets_[node.a]);
    Jet jet = with_deviation(line, *node.term, course.offset, course.range);
    if (!node.partner) return jet;
    const Jet& partner = jets_[*node.partner];
    const Ball difference = apply(Op::subtract, jet, partner).range;
    if (certainly_gt(abs(difference), 0)) return jet;
    const Course& other = terms[owner_.nodes_[*node.partner].term.value()].course;
    const std::optional<Ball> bound = from_gaps(node, course, other, difference);
    return bound ? with_deviation(partner, *node.term, *bound, jet.range) : jet;
  }

  Linearised linearised(const std::vector<TermCourse>& terms) {
    Linearised result{.centres = {variable_.middle}, .arguments = {}, .margins = {}};
    const auto form_of = [](const Jet& jet, bool is_whole) {
      return LinearForm{.middle = jet.middle, .slopes = jet.slopes, .is_whole = is_whole};
    };
    run([&](const Node& node) {
      const Course& course = terms[*node.term].course;
      result.centres.push_back(course.range.middle());
      result.arguments.push_back(form_of(jets_[node.a], owner_.nodes_[node.a].is_whole));
      return course.is_constant ? Jet::constant(course.range)
                                : with_deviation(Jet::constant(0), *node.term, course.range, course.range);
    });
    for (const auto& [small, large, strict] : owner_.links_) {
      const bool whole = owner_.nodes_[small].is_whole && owner_.nodes_[large].is_whole;
      result.margins.push_back(
          {.form = form_of(apply(Op::subtract, jets_.at(large), jets_.at(small)), whole), .strict = strict});
    }
    return result;
  }

 private:
  // The chain rule. `value` holds the operation's own range.
  static std::vector<Ball> slopes_of(Op op, const Jet& a, const Jet& b, const Ball& value) {
    std::vector<Ball> slopes(std::max(a.slopes.size(), b.slopes.size()));
    for (std::size_t i = 0; const Jet* operand : {&a, &b}) {
      const Partial& formula = operator_of(op).partials.at(i++);
      if (operand->slopes.empty()) continue;
      const Ball partial = formula(a.range, b.range, value);
      for (std::size_t j = 0; j < operand->slopes.size(); ++j) {
        if (!operand->slopes[j].is_zero()) slopes[j] += operand->slopes[j] * partial;
      }
    }
    return slopes;
  }

  Jet apply(Op op, const Jet& a, const Jet& b) const {
    const Ball middle = apply_operation(op, a.middle, b.middle);
    // li is dear, and by the mean value theorem once is enough.
    const Ball range = (op == Op::li || op == Op::Li) && certainly_gt(a.range, 1)
                           ? middle + (a.range - a.middle) / log(a.range)
                           : apply_operation(op, a.range, b.range);
    if (!range.is_finite()) return {};
    Jet jet{range, middle, slopes_of(op, a, b, range)};
    // Narrowing |a| gains nothing, and could round its lower end below 0.
    if (op == Op::abs || jet.slopes.empty()) return jet;
    Ball centred = middle;
    for (std::size_t j = 0; j < jet.slopes.size(); ++j) centred += jet.slopes[j] * distances_[j];
    jet.range = intersection(range, centred);
    return jet;
  }

  Jet operation(const Node& node) const {
    const Op op = node.expr.op();
    const Jet& a = jets_[node.a];
    const Jet& b = jets_[node.b];
    Jet jet = apply(op, a, b);
    if (operator_of(op).sides != nullptr && jet.range.is_finite() && !jet.range.is_exact())
      return rounded_by_its_ends(node).value_or(jet);
    if (jet.range.is_finite() || (op != Op::sqrt && op != Op::power)) return jet;
    if (op == Op::power && owner_.nodes_[node.b].is_whole && certainly_lt(a.range, 0)) {
      const Ball size = pow(-a.range, b.range);
      return Jet::range_only(hull(-size, size));
    }
    return stays_nonnegative(node.a) ? Jet::range_only(abs(apply_operation(op, abs(a.range), b.range))) : jet;
  }

  // floor or ceil of a monotone operand lies between its values at the ends, which may be exact where a ball
  // around them holds a jump.
  std::optional<Jet> rounded_by_its_ends(const Node& node) const {
    const Ball slope = jets_[node.a].slope();
    const bool rises = certainly_gt(slope, 0);
    if (node.expr.has_primes() || !(x_.is_point() || rises || certainly_lt(slope, 0))) return std::nullopt;
    const auto at = [](const Expr& expr, const Place& x) {
      const Expr constant = substitute(expr, Op::x, x.expr());
      const std::optional<Rational> exact = exact_value(constant);
      return exact ? Ball(*exact) : evaluate(constant);
    };
    const Ball first = at(node.expr, x_.from);
    Ball last = at(node.expr, x_.to);
    if ((last - first).is_zero()) return Jet::constant(first);
    // It may jump only at an open end. It then gets no slope, since that would promise a limit there.
    const bool jumps_on_arrival = rises != operator_of(node.expr.op()).sides(0).meets_lower;
    if (x_.open && jumps_on_arrival && (at(node.expr[0], x_.to) - last).is_zero()) last += rises ? -1 : 1;
    return Jet::range_only((last - first).is_zero() ? first : hull(first, last));
  }

  // Balls cannot show this of a node that comes down to 0 at an end.
  bool stays_nonnegative(std::size_t index) const {
    const Node& node = owner_.nodes_[index];
    const Ball slope = jets_[index].slope();
    const bool rising = certainly_ge(slope, 0);
    if (node.expr.has_primes() || !(rising || certainly_le(slope, 0))) return false;
    const std::optional<Rational> least =
        exact_value(substitute(node.expr, Op::x, (rising ? x_.from : x_.to).expr()));
    return least && *least >= 0;
  }

  std::optional<WholeParts> whole_part_at(const Expr& argument, const Place& x) const {
    if (argument.op() == Op::x && x.exact == nullptr) return WholeParts::of(x.near);
    const std::optional<WholeParts> parts = WholeParts::of(evaluate(argument, {x.ball()}));
    if (parts && parts->least == parts->most) return parts;
    return owner_.values_.whole_part(substitute(argument, Op::x, x.expr()));
  }

  // The integer parts of a term's argument on the interval.
  std::optional<WholeParts> arguments_of(const Node& term) const {
    const Node& node = owner_.nodes_[term.a];
    const Jet& jet = jets_[term.a];
    std::optional<WholeParts> parts = WholeParts::of(jet.range);
    const bool rises = certainly_gt(jet.slope(), 0);
    if (parts && !node.has_steps && (x_.is_point() || rises || certainly_lt(jet.slope(), 0))) {
      const std::optional<WholeParts> low = whole_part_at(node.expr, rises ? x_.from : x_.to);
      const std::optional<WholeParts> high =
          x_.is_point() ? low : whole_part_at(node.expr, rises ? x_.to : x_.from);
      if (low && high && low->least <= high->most) {
        const bool stops_short = rises && x_.open && high->exact && high->most > low->least;
        parts = {.least = low->least,
                 .most = high->most - (stops_short ? 1 : 0),
                 .exact = x_.is_point() && low->exact};
      }
    } else if (parts && node.is_whole && parts->least < parts->most &&
               certainly_gt(jet.range, parts->least)) {
      ++parts->least;
    }
    const bool needs_whole = owner_.terms_[*term.term].function->is_inverse();
    return needs_whole && parts && !node.is_whole && !parts->exact ? std::nullopt : parts;
  }

  // base + y, where y in `deviation` is the variable of this term, and the sum is known to lie in `range`.
  Jet with_deviation(Jet base, std::size_t term, const Ball& deviation, const Ball& range) {
    distances_[term + 1] = deviation - deviation.middle();
    base.slopes.resize(term + 2);
    base.slopes.back() = 1;
    base.middle += deviation.middle();
    base.range = hull(intersection(range, base.range + deviation), base.middle);
    return base;
  }

  // f(t + h) - f(t), where the widest gap says more of it than `difference` does.
  std::optional<Ball> from_gaps(const Node& node, const Course& one, const Course& other,
                                const Ball& difference) const {
    const PrimeFunction& f = owner_.terms_[*node.term].function;
    const Ball& distance = jets_[node.b].range;
    const bool adjoin = one.first <= other.last + 1 && other.first <= one.last + 1;
    if (one.widest_gap == 0 || other.widest_gap == 0 || !adjoin || !certainly_gt(abs(distance), 0))
      return std::nullopt;
    const int sign = certainly_gt(distance, 0) ? 1 : -1;
    const Ball h = abs(distance);
    const Ball gap = std::max(one.widest_gap, other.widest_gap);
    const std::uint64_t first = std::min(one.first, other.first);
    // Each gap after the first is at least 2.
    if (f->is_inverse()) return sign * hull(h * (first > 1 ? 2 : 1), h * gap);
    if (f->trend() != Trend::rising) return std::nullopt;
    const Ball t = hull(first, std::max(one.last, other.last));
    const Ball least =
        floor((h.lower() / gap).lower()) * f->sum().step(hull(one.range, other.range), t).lower();
    if (!certainly_gt(least, 0)) return std::nullopt;
    return sign * hull(least, (sign * difference).upper());
  }

  const Jets& owner_;
  const Interval& x_;
  Jet variable_;
  std::vector<Ball> distances_;
  std::vector<Jet> jets_;
};

Jets::Jets(const Statement& statement, PrimeValues& values, Horizon horizon)
    : values_(values), horizon_(horizon), all_terms_(statement.prime_terms()) {
  // Node 0 serves as the second operand of an operation that has one.
  add(0);
  for (const Link& link : statement.links())
    links_.push_back({add(link.small), add(link.large), link.strict});
  // Each term adds a slope to each node.
  cost_ += cost_ * static_cast<long>(terms_.size()) / 4;
}

std::size_t Jets::add(const Expr& expr) {
  std::string text = expr.text();
  if (const auto found = node_by_text_.find(text); found != node_by_text_.end()) return found->second;
  const std::optional<Term> term = Term::of(expr);
  const auto is_its_theta = [&](const Term& other) {
    return other.function == PrimeFunction::theta && same_tree(other.argument, term->argument);
  };
  Node node{expr};
  if (!expr.contains(Op::x) && !(horizon_ && expr.has_primes())) {
    const std::optional<Rational> exact = exact_value(expr);
    node.constant = exact ? Ball(*exact) : values_.rough(expr);
    node.is_whole = node.constant->exact_integer().has_value();
  } else if (expr.op() == Op::x) {
    node.is_whole = expr.name() == "n";
  } else if (!term) {
    node = operation_node(expr);
  } else if (term->function == PrimeFunction::psi && std::ranges::any_of(all_terms_, is_its_theta)) {
    // The two share nearly all of their deviation.
    return add(Expr::prime(PrimeFunction::theta, term->argument) +
               Expr::prime(PrimeFunction::psi_minus_theta, term->argument));
  } else {
    node = term_node(expr, *term);
  }
  ++cost_;
  nodes_.push_back(std::move(node));
  return node_by_text_[std::move(text)] = nodes_.size() - 1;
}

Jets::Node Jets::term_node(const Expr& expr, const Term& term) {
  Node node{.expr = expr, .a = add(term.argument), .is_whole = term.function->is_whole(), .has_steps = true};
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].term && terms_[*nodes_[i].term].function == term.function) node.partner = i;
  }
  if (node.partner) {
    const std::size_t other = nodes_[*node.partner].a;
    nodes_.push_back({Expr::make(Op::subtract, {0, 0}), node.a, other});
    node.b = nodes_.size() - 1;
  }
  if (horizon_) node.bounds = term.function->elementary_bounds(Expr::x());
  constexpr long bookkeeping = 8;
  cost_ += bookkeeping;
  node.term = terms_.size();
  terms_.push_back(term);
  return node;
}

Jets::Node Jets::operation_node(const Expr& expr) {
  const Op op = expr.op();
  Node node{expr, add(expr[0])};
  if (expr.operands().size() > 1) node.b = add(expr[1]);
  const Node& a = nodes_[node.a];
  const Node& b = nodes_[node.b];
  const bool keeps_whole =
      operator_of(op).keeps_whole || (op == Op::power && b.constant && certainly_ge(*b.constant, 0));
  node.is_whole = (keeps_whole && a.is_whole && b.is_whole) || operator_of(op).sides != nullptr;
  node.has_steps = a.has_steps || b.has_steps;
  cost_ += operator_of(op).cost;
  return node;
}

Jets::Enclosure Jets::over(const Interval& x, const CourseOf& course_of) const {
  Enclosure result;
  Pass pass(*this, x);
  result.links = pass.run([&](const Node& node) { return pass.term(node, course_of, result.terms); });
  return result;
}

std::vector<LinkMargin> Jets::over(const Interval& x, const Levels& levels) const {
  return Pass(*this, x).run([&](const Node& node) { return Jet::constant(levels[*node.term].value); });
}

Linearised Jets::linearised(const Interval& x, const std::vector<TermCourse>& terms) const {
  return Pass(*this, x).linearised(terms);
}

Expr Jets::written(std::size_t index, const Expr& x, const Levels& levels) const {
  const Node& node = nodes_[index];
  if (node.constant) return node.expr;
  if (node.expr.op() == Op::x) return x;
  if (node.term) {
    const Level& level = levels[*node.term];
    if (const std::optional<Rational> exact = level.value.exact_integer()) return Expr::number(*exact);
    return Expr::prime(terms_[*node.term].function, Expr::number(Rational(level.n)));
  }
  std::vector<Expr> operands{written(node.a, x, levels)};
  if (node.expr.operands().size() > 1) operands.push_back(written(node.b, x, levels));
  return node.expr.with(std::move(operands));
}

Link Jets::link_at(std::size_t link, const Expr& x, const Levels& levels) const {
  const auto& [small, large, strict] = links_[link];
  return {written(small, x, levels), written(large, x, levels), strict};
}

}  // namespace pntcert
