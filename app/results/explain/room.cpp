#include "app/results/explain/room.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "app/results/enclosure.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "core/paper/error_bound.hpp"

namespace pntcert::results::explain {
namespace {

std::string percentage(const Ball& share) {
  constexpr int digits = 3;
  return enclose(max(0, 100 * share), digits).lower + "%";
}

Ball value_at(const ScaledShape& g, const Ball& log_x) {
  return evaluate(g.A) * ErrorShape(g.a, g.b, g.c)(log_x);
}

// Where g1/g2 has its one local maximum, as sqrt(log x): the root at which the q of Lemma 10 turns negative.
Ball peak_of_ratio(const ScaledShape& g1, const ScaledShape& g2) {
  const Ball a(g1.a - g2.a), b(g1.b - g2.b), c = g1.c.value() - g2.c.value();
  return a.is_zero() ? -2 * b / c : (c / 2 + sqrt(c * c / 4 + 4 * a * b)) / (2 * a);
}

// A term of a statement, with every bound that the premises give for it.
struct TermSides {
  Expr term;
  std::vector<Expr> sides;
};

std::vector<TermSides> terms_of(const CheckedStep& step) {
  std::vector<TermSides> terms;
  for (std::size_t i = 0; i < step.premises.size(); ++i) {
    const Envelope envelope = envelope_of(*step.premises[i]);
    const std::string named = step.param("term" + std::to_string(i + 1));
    const Expr term = named.empty() ? Expr::prime(envelope.function) : parse_expression(named);
    auto known = std::ranges::find_if(terms, [&](const TermSides& one) { return same_tree(one.term, term); });
    // psi - theta must be replaced before its two parts are.
    if (known == terms.end())
      known = terms.insert(term.op() == Op::subtract ? terms.begin() : terms.end(), {term, {}});
    for (const std::optional<Envelope::Side>& side : {envelope.lower, envelope.upper}) {
      if (side) known->sides.push_back(substitute(side->bound, Op::x, Term::of(term).value().argument));
    }
  }
  return terms;
}

// The links of the statement, with each choice of a bound for each term. None if there are too many.
std::vector<Link> corners_of(const CheckedStep& step) {
  constexpr std::size_t most_corners = 64;
  std::vector<Link> corners = std::get<Inequality>(step.fact).statement.links();
  for (const auto& [term, sides] : terms_of(step)) {
    if (corners.size() * sides.size() > most_corners) return {};
    for (const Link& link : std::exchange(corners, {})) {
      for (const Expr& side : sides)
        corners.push_back({substitute(link.small, term, side), substitute(link.large, term, side)});
    }
  }
  return corners;
}

struct Spare {
  Ball difference, share;
};

// A bound for E_f of 10^-1000 cancels against the main term in as many digits, so the precision must rise.
std::optional<Spare> spare_of(const Link& link, const Point& x) {
  constexpr long most_bits = 8192;
  constexpr long bits_wanted = 24;
  for (long bits = 2 * default_precision; bits <= most_bits; bits *= 2) {
    const Precision precision(bits);
    const Ball small = evaluate(link.small, {x.x()}), large = evaluate(link.large, {x.x()});
    const Ball difference = large - small;
    if (difference.is_finite() && difference.accuracy() >= bits_wanted && !difference.is_zero())
      return Spare{difference, difference / max(abs(small), abs(large))};
    if (!difference.is_finite() && bits > 2 * default_precision) break;
  }
  return std::nullopt;
}

std::optional<Spare> least_spare(const std::vector<Link>& corners, const Point& x) {
  std::optional<Spare> least;
  for (const Link& link : corners) {
    const std::optional<Spare> spare = spare_of(link, x);
    if (!spare || !certainly_gt(spare->difference, 0)) return std::nullopt;
    if (!least || certainly_lt(spare->difference, least->difference)) least = spare;
  }
  return least;
}

}  // namespace

std::optional<std::vector<Quantity>> room_on_range(const CheckedStep& step) {
  if (step.premises.size() != 1) return std::nullopt;
  try {
    const auto* segment = std::get_if<Segment>(step.premises[0]);
    const ScaledShape known =
        (segment != nullptr ? ErrorBound::of(*segment)
                            : ErrorBound::of(std::get<Inequality>(*step.premises[0]).statement))
            .g;
    const ScaledShape allowed = ErrorBound::of(std::get<Inequality>(step.fact).statement).g;
    const auto ratio = [&](const Ball& L) { return value_at(known, L) / value_at(allowed, L); };
    const bool is_bounded = !step.range.to.is_infinite();
    // A ratio that stays below 1 up to infinity is constant or falls in the end.
    const Ball L0 = step.range.from.log_x(), L1 = is_bounded ? step.range.to.log_x() : L0;
    Ball largest = max(ratio(L0), ratio(L1));
    const Ball peak = peak_of_ratio(known, allowed);
    if (certainly_gt(peak, sqrt(L0)) && (!is_bounded || certainly_lt(peak, sqrt(L1))))
      largest = max(largest, ratio(peak * peak));
    return {{{"allowed", rounded_down(value_at(allowed, L0)),
              is_bounded ? rounded_down(value_at(allowed, L1)) : "", ">="},
             {"room", percentage(1 - largest), "", ">="}}};
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::vector<Quantity> room_at_ends(const CheckedStep& step) {
  try {
    const std::vector<Link> corners = corners_of(step);
    const std::optional<Spare> left = least_spare(corners, step.range.from);
    const bool has_right = !step.range.to.is_infinite() && step.range.from != step.range.to;
    const std::optional<Spare> right = has_right ? least_spare(corners, step.range.to) : std::nullopt;
    if (!left || (has_right && !right)) return {};
    return {{"spare", rounded_down(left->difference), right ? rounded_down(right->difference) : "", ">="},
            {"room", percentage(left->share), right ? percentage(right->share) : "", ">="}};
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace pntcert::results::explain
