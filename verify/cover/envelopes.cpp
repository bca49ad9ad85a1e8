#include "verify/cover/envelopes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"
#include "verify/cover/nth_prime.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// An argument must stay strictly within the range of its premise. This is the room, in its logarithm.
double padding(double log_x) { return std::max(1e-9, 1e-13 * log_x); }

bool has_term(const std::vector<Term>& terms, PrimeFunction f, const Expr& argument) {
  return std::ranges::any_of(
      terms, [&](const Term& term) { return term.function == f && same_tree(term.argument, argument); });
}

// Whether adding the same to each of `moved` seems to leave each link as it is, with the ties put in.
bool cancels(const Statement& statement, const std::vector<Tie>& ties, const std::vector<Term>& moved) {
  constexpr long probe = 1'000'000;
  constexpr long shift = 5'003;
  const Precision precision(2 * default_precision);
  const auto margin = [&](const Link& link, long by) {
    Bindings bindings{probe};
    bindings.prime = [&](const Expr& call) {
      for (const Tie& tie : ties) {
        const Link& first = tie.statement.links().front();
        if (same_tree(tie.term.expr(), call))
          return evaluate(same_tree(first.small, call) ? first.large : first.small, bindings);
      }
      // Any value will do that differs from term to term.
      const Ball own = evaluate(call[0], bindings) + name_of(call.function()).size();
      return own + (has_term(moved, call.function(), call[0]) ? by : 0);
    };
    return evaluate(link.large - link.small, bindings);
  };
  return std::ranges::all_of(statement.links(), [&](const Link& link) {
    return margin(link, 0).is_finite() && margin(link, 0).overlaps(margin(link, shift));
  });
}

// The least and the greatest logarithm of an argument at x, with each term in it at either of its sides.
std::pair<double, double> logs_of_argument(const Expr& argument, double log_x,
                                           const std::vector<TermBound>& inner) {
  std::pair logs{HUGE_VAL, -HUGE_VAL};
  for (const bool upper : {false, true}) {
    Bindings bindings{exp(Ball::from_double(log_x))};
    bindings.prime = [&](const Expr& call) {
      const auto bound =
          std::ranges::find_if(inner, [&](const TermBound& one) { return same_tree(one.term.expr(), call); });
      if (bound == inner.end()) return Ball::unknown();
      const std::optional<Envelope::Side>& side = upper ? bound->envelope.upper : bound->envelope.lower;
      return side ? evaluate(side->bound, {evaluate(call[0], bindings)}) : Ball::unknown();
    };
    const Ball value = log(evaluate(argument, bindings));
    const double found = value.is_finite() ? value.approximate() : -HUGE_VAL;
    logs = {std::min(logs.first, found), std::max(logs.second, found)};
    if (!argument.has_primes()) break;
  }
  return logs;
}

std::optional<Range> image_of(const Expr& argument, const Range& cell,
                              const std::vector<TermBound>& inner = {}) {
  // A little above log 2, where the bounds start.
  constexpr double least_log = 0.7;
  if (argument.op() == Op::x) return cell;
  if (!argument.contains(Op::x) && !argument.has_primes()) {
    if (!certainly_ge(evaluate(argument), 2)) return std::nullopt;
    return Range{Point(argument), Point(argument)};
  }
  const auto first = logs_of_argument(argument, cell.from.approximate_log(), inner);
  const auto last =
      cell.to.is_infinite() ? first : logs_of_argument(argument, cell.to.approximate_log(), inner);
  const double low = std::min(first.first, last.first);
  const double high = std::max(first.second, last.second);
  if (!(low > least_log && high < limits::log_magnitude)) return std::nullopt;
  const auto padded = [](double log_x, int direction) {
    const int digits = static_cast<int>(std::log10(log_x / padding(log_x))) + 3;
    return point_near(log_x + direction * padding(log_x), digits);
  };
  return Range{padded(low, -1), cell.to.is_infinite() ? cell.to : padded(high, 1)};
}

}  // namespace

double log_of_argument(const Expr& argument, double log_x) {
  return logs_of_argument(argument, log_x, {}).first;
}

std::optional<Point> cut_where(const Expr& argument, const Point& mark, const Range& cell) {
  const double from = cell.from.approximate_log();
  const double to = std::min(cell.to.approximate_log(), limits::log_magnitude / 8.0);
  const double level = mark.approximate_log();
  for (const double target : {level - 8 * padding(level), level + 8 * padding(level)}) {
    double low = from;
    double high = to;
    // A cell that starts or ends at this cut must not be cut there again.
    if (!(log_of_argument(argument, low) < target - padding(level))) continue;
    if (!(log_of_argument(argument, high) > target + padding(level))) continue;
    for (int round = 0; round < 64; ++round) {
      const double middle = std::sqrt(low * high);
      (log_of_argument(argument, middle) < target ? low : high) = middle;
    }
    return point_near(low);
  }
  return std::nullopt;
}

TermEnvelopes::TermEnvelopes(const Sources& sources, std::vector<Term> terms, const Statement& statement,
                             const PremisePlan& plan)
    : sources_(sources),
      ties_(plan.ties),
      nth_prime_(std::make_shared<NthPrimeBounds>(sources, plan.prime_tier)) {
  for (const Tie& tie : ties_) {
    for (const Expr& side : tie.statement.terms()) find_terms(side, terms);
  }
  for (Term term : terms) {
    if (!ties_.empty() && cancels(statement, ties_, {term})) continue;
    const bool is_pair = ties_.empty() && term.argument.contains(Op::x) &&
                         has_term(terms, PrimeFunction::psi, term.argument) &&
                         has_term(terms, PrimeFunction::theta, term.argument);
    if (is_pair && term.function == PrimeFunction::theta) term.function = PrimeFunction::psi_minus_theta;
    if (is_pair && term.function == PrimeFunction::psi && plan.difference_alone &&
        cancels(statement, {}, {term, {PrimeFunction::theta, term.argument}})) {
      omits_psi_ = true;
      continue;
    }
    const Node* value = nullptr;
    if (!term.argument.contains(Op::x) && !term.function->is_inverse() &&
        certainly_ge(evaluate(term.argument), 2))
      value = propose_value(sources.pool, sources.primes, term.function, Point(term.argument));
    if (value != nullptr) {
      values_.push_back({term, value});
    } else {
      terms_.push_back(term);
    }
  }
}

// Terms of one function whose arguments lie close together share a range, and so an envelope.
std::vector<std::optional<Range>> TermEnvelopes::images(const Range& cell) const {
  std::vector<std::optional<Range>> ranges;
  for (const Term& term : terms_) ranges.push_back(image_of(term.argument, cell));
  const double from = cell.from.approximate_log();
  const double close = std::max(1e-3, (std::min(cell.to.approximate_log(), 2 * from) - from) / 32);
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      std::optional<Range>& a = ranges[i];
      std::optional<Range>& b = ranges[j];
      if (!a || !b || terms_[i].function != terms_[j].function) continue;
      if (std::fabs(a->from.approximate_log() - b->from.approximate_log()) > close) continue;
      a = b = Range{a->from < b->from ? a->from : b->from, a->to < b->to ? b->to : a->to};
    }
  }
  return ranges;
}

std::vector<const Node*> TermEnvelopes::choices_for(const Term& term,
                                                    const std::optional<Range>& image) const {
  if (!image) return {};
  if (!term.function->is_inverse()) return sources_.known_bounds.envelopes(term.function, *image);
  const Node* bound = nth_prime_->on(*image);
  return bound != nullptr ? std::vector{bound} : std::vector<const Node*>{};
}

std::vector<Premises> TermEnvelopes::on(const Range& cell) const {
  Premises common;
  for (const Tie& tie : ties_) {
    common.push_back({.term = tie.term, .node = tie.step(sources_.pool, cell), .is_tie = true});
    if (common.back().node == nullptr) return {};
  }
  common.insert(common.end(), values_.begin(), values_.end());
  const std::vector<std::optional<Range>> ranges = images(cell);
  // The tails of all functions come in the same order, so like goes with like.
  std::vector<Premises> alternatives;
  for (std::size_t k = 0, most = 1; k < most; ++k) {
    Premises premises = common;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      const Expr& argument = terms_[i].argument;
      const std::vector<const Node*> choices = choices_for(
          terms_[i], argument.has_primes() ? image_of(argument, cell, term_bounds(premises)) : ranges[i]);
      if (choices.empty()) return alternatives;
      most = std::max(most, choices.size());
      premises.push_back({terms_[i], choices[std::min(k, choices.size() - 1)]});
    }
    alternatives.push_back(std::move(premises));
  }
  return alternatives;
}

std::optional<Point> TermEnvelopes::landmark(const Range& cell) const {
  for (const Term& term : terms_) {
    // Where the argument holds a term, no cut could be placed closely enough.
    const std::optional<Range> image = image_of(term.argument, cell);
    if (!image) continue;
    const std::optional<Point> mark = term.function->is_inverse()
                                          ? nth_prime_->landmark(*image)
                                          : sources_.known_bounds.landmark(term.function, *image);
    if (!mark) continue;
    const bool is_alone = std::ranges::count(terms_, term.function, &Term::function) == 1;
    if (term.argument.op() == Op::x && is_alone) return mark;
    if (std::optional<Point> cut = cut_where(term.argument, *mark, cell)) return cut;
  }
  return std::nullopt;
}

}  // namespace pntcert
