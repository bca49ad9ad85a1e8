#include "verify/cover/envelopes.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// An argument must stay strictly within the range of its premise. This is the room, in its logarithm.
double padding(double log_x) { return std::max(1e-9, 1e-13 * log_x); }

bool has_term(const std::vector<Term>& terms, PrimeFunction f, const Expr& argument) {
  return std::ranges::any_of(
      terms, [&](const Term& term) { return term.function == f && same_tree(term.argument, argument); });
}

// Whether adding the same to psi and theta at this argument seems to leave each link as it is.
bool psi_cancels(const Statement& statement, const Expr& argument) {
  const Precision precision(2 * default_precision);
  const auto margin = [&](const Link& link, long shift) {
    const auto value = [&](const Expr& call) {
      const bool is_psi = call.function() == PrimeFunction::psi;
      const bool moves = (is_psi || call.function() == PrimeFunction::theta) && same_tree(call[0], argument);
      return Ball(1'000'003 + (is_psi ? 1'009 : 0) + (moves ? shift : 0));
    };
    return evaluate(link.large - link.small, {1'000'000, value});
  };
  return std::ranges::all_of(statement.links(),
                             [&](const Link& link) { return margin(link, 0).overlaps(margin(link, 5'003)); });
}

std::optional<Range> image_of(const Expr& argument, const Range& cell) {
  if (argument.op() == Op::x) return cell;
  if (!argument.contains(Op::x)) {
    if (!certainly_ge(evaluate(argument), 2)) return std::nullopt;
    return Range{Point(argument), Point(argument)};
  }
  const double first = log_of_argument(argument, cell.from.approximate_log());
  const double last = cell.to.is_infinite() ? first : log_of_argument(argument, cell.to.approximate_log());
  const auto [low, high] = std::minmax(first, last);
  if (!(low > 0.7 && high < limits::log_magnitude / 2.0)) return std::nullopt;
  const auto padded = [](double log_x, int direction) {
    const int digits = static_cast<int>(std::log10(log_x / padding(log_x))) + 3;
    return point_near(log_x + direction * padding(log_x), digits);
  };
  return Range{padded(low, -1), cell.to.is_infinite() ? cell.to : padded(high, 1)};
}

}  // namespace

double log_of_argument(const Expr& argument, double log_x) {
  const Ball value = log(evaluate(argument, {exp(Ball::from_double(log_x))}));
  return value.is_finite() ? value.approximate() : -HUGE_VAL;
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

TermEnvelopes::TermEnvelopes(const Sources& sources, const std::vector<Term>& terms,
                             const Statement& statement, bool difference_alone)
    : sources_(sources) {
  for (Term term : terms) {
    require(!term.argument.has_primes(),
            "no bound takes a term inside another, as in " + quoted_text(term.text()));
    const bool is_tied = term.argument.contains(Op::x) &&
                         has_term(terms, PrimeFunction::psi, term.argument) &&
                         has_term(terms, PrimeFunction::theta, term.argument);
    if (is_tied && term.function == PrimeFunction::theta) term.function = PrimeFunction::psi_minus_theta;
    if (is_tied && term.function == PrimeFunction::psi && difference_alone &&
        psi_cancels(statement, term.argument)) {
      omits_psi_ = true;
      continue;
    }
    const Node* value = nullptr;
    if (!term.argument.contains(Op::x) && certainly_ge(evaluate(term.argument), 2))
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

std::vector<Premises> TermEnvelopes::on(const Range& cell) const {
  const std::vector<std::optional<Range>> ranges = images(cell);
  std::vector<std::vector<const Node*>> choices;
  std::size_t most = 1;
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    const std::optional<Range>& range = ranges[i];
    if (!range) return {};
    choices.push_back(sources_.known_bounds.envelopes(terms_[i].function, *range, Effort::sharp));
    if (choices.back().empty()) return {};
    most = std::max(most, choices.back().size());
  }
  // The tails of all functions come in the same order, so like goes with like.
  std::vector<Premises> alternatives(most, values_);
  for (std::size_t k = 0; k < most; ++k) {
    for (std::size_t i = 0; i < terms_.size(); ++i)
      alternatives[k].push_back({terms_[i], choices[i][std::min(k, choices[i].size() - 1)]});
  }
  return alternatives;
}

std::optional<Point> TermEnvelopes::landmark(const Range& cell) const {
  for (const Term& term : terms_) {
    const std::optional<Range> image = image_of(term.argument, cell);
    const std::optional<Point> mark =
        image ? sources_.known_bounds.landmark(term.function, *image) : std::nullopt;
    if (!mark) continue;
    const bool is_alone = std::ranges::count(terms_, term.function, &Term::function) == 1;
    if (term.argument.op() == Op::x && is_alone) return mark;
    if (std::optional<Point> cut = cut_where(term.argument, *mark, cell)) return cut;
  }
  return std::nullopt;
}

}  // namespace pntcert
