#include "app/results/report/room.hpp"

#include <algorithm>
#include <cmath>

#include "core/language/evaluate.hpp"
#include "core/walk/values.hpp"

namespace pntcert::results::report {
namespace {

constexpr double no_value = HUGE_VAL;
constexpr long sampling_bits = 512;

Expr sample_point(const Statement& statement, double x) {
  constexpr int digits = 15;
  return Expr::number(Decimal::near(statement.is_on_whole_numbers() ? std::ceil(x) : x, digits));
}

// Minus infinity where there is no room, or none is known.
double log_room(const Ball& small, const Ball& large) {
  if (!certainly_gt(large, small)) return -no_value;
  return log((large - small) / max(abs(small), abs(large))).approximate();
}

// Whether no term needs a prime past `reach`.
bool is_within(double reach, const Statement& statement, const Expr& x, PrimeValues& values) {
  // Inner terms come first, so each argument is cheap by the time that it is asked for.
  return std::ranges::all_of(statement.prime_terms(), [&](const Term& term) {
    const double argument = values.rough(substitute(term.argument, Op::x, x)).approximate();
    return argument * (term.function->is_inverse() ? std::log(reach) : 1) <= reach;
  });
}

// The least room as each term from `next` on runs through the sides of its bounds.
double least_room(const Link& link, const std::vector<BoundedTerm>& terms, std::size_t next, const Ball& x) {
  if (next == terms.size()) return log_room(evaluate(link.small, {x}), evaluate(link.large, {x}));
  double least = no_value;
  for (const Expr& side : terms[next].sides) {
    Link replaced = link;
    replaced.small = substitute(link.small, terms[next].term, side);
    replaced.large = substitute(link.large, terms[next].term, side);
    least = std::min(least, least_room(replaced, terms, next + 1, x));
  }
  return least;
}

void sample_bounds(Curves& curves, const Statement& statement, const std::vector<Piece>& pieces) {
  constexpr std::size_t most_terms = 4;
  constexpr int samples = plot_width / 4;
  const Precision precision(sampling_bits);
  for (int i = 0; i <= samples; ++i) {
    const double log_x = curves.from * std::pow(curves.to / curves.from, static_cast<double>(i) / samples);
    const auto piece = std::ranges::partition_point(
        pieces, [&](const Piece& before) { return before.range.to.approximate_log() < log_x; });
    double room = no_value;
    if (piece != pieces.end() && piece->range.from.approximate_log() <= log_x && !piece->terms.empty() &&
        piece->terms.size() <= most_terms) {
      for (const Link& link : statement.links())
        room = std::min(room, least_room(link, piece->terms, 0, exp(Ball::from_double(log_x))));
    }
    curves.bound.push_back({log_x, room});
  }
}

void sample_truth(Curves& curves, const Statement& statement, PrimeSieve& primes) {
  constexpr double reach = 1e7;
  constexpr int samples = plot_width / 2;
  const double end = std::min(curves.to, std::log(reach));
  PrimeValues values(primes);
  for (int i = 0; i <= samples && curves.from < end; ++i) {
    const double log_x = curves.from * std::pow(end / curves.from, (i + 0.5) / (samples + 1));
    const Expr x = sample_point(statement, std::exp(log_x));
    if (!is_within(reach, statement, x, values)) break;
    double room = no_value;
    for (const Link& link : statement.links()) {
      const Link constants = link.at(x);
      room = std::min(room, log_room(values.rough(constants.small), values.rough(constants.large)));
    }
    curves.truth.push_back({log_x, room});
  }
}

}  // namespace

void sample_room(Curves& curves, const Statement& statement, const std::vector<Piece>& pieces,
                 PrimeSieve& primes) {
  sample_bounds(curves, statement, pieces);
  sample_truth(curves, statement, primes);
  for (Series* series : {&curves.bound, &curves.truth}) {
    if (std::ranges::none_of(*series, [](const Sample& point) { return std::isfinite(point.value); }))
      series->clear();
  }
}

Series sample_difference(const Statement& statement, const Link& link, double from, double to,
                         PrimeSieve& primes) {
  constexpr double reach = 1e9;
  PrimeValues values(primes);
  if (!is_within(reach, statement, sample_point(statement, to), values)) return {};
  const bool whole = statement.is_on_whole_numbers();
  const int count = whole ? static_cast<int>(std::floor(to) - std::ceil(from)) : plot_width;
  Series series;
  for (int i = 0; i <= count; ++i) {
    const double at = whole ? std::ceil(from) + i : from + (to - from) * i / count;
    const Link constants = link.at(sample_point(statement, at));
    const Ball value = values.rough(constants.large - constants.small);
    series.push_back({at, value.is_finite() ? value.approximate() : no_value});
  }
  return series;
}

}  // namespace pntcert::results::report
