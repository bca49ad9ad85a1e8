#include "verify/zeros/landscape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "verify/zeros/shared/least_place.hpp"
#include "verify/zeros/shared/steps.hpp"

namespace pntcert {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();
constexpr double grid_ticks = 1e4;
// A grid has a point on each side wherever W passes its least value by one of these, and then by their
// doubles.
constexpr std::array first_levels{0.4, 1.5, 3.0, 5.0, 8.0, 14.0};
// A span whose weights are this much above the least has one panel, as it holds under 0.02% of the sum.
constexpr double excess_of_one_panel = 9;
constexpr double most_panels_of_span = 60;
// Far above the relative error of a logarithm in doubles.
constexpr double rounding = 1e-12;
// The relative step of a difference quotient, which is about the root of a double's precision.
constexpr double difference_step = 1e-7;
// W has a curvature of at most about L in log u, so this over sqrt(L) finds its least value to 1e-4.
constexpr double place_tolerance = 1e-2;
// A cut need only be right to this share of its distance from the last one.
constexpr double cut_tolerance = 1.0 / 16;
constexpr int most_bisections = 60;
// A count is about u^3 exp(3.3 (1 - sigma) u) in the shipped estimates, with the power of u that moves with
// sigma.
constexpr double count_power = 3, count_rate = 3.3;
// A region is added only if it lifts a floor by this much, where the weights are least.
constexpr double least_gain = 5e-4;

double guess(const ZeroFormula& formula, double u) {
  if (formula.operands.empty()) return formula.op == Op::letter ? u : formula.constant.approximate();
  const double a = guess(formula.operands[0], u);
  const double b = formula.operands.size() > 1 ? guess(formula.operands[1], u) : 0;
  switch (formula.op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return std::pow(a, b);
    case Op::log: return std::log(a);
    case Op::exp: return std::exp(a);
    case Op::sqrt: return std::sqrt(a);
    default: return -a;
  }
}

}  // namespace

double grid_floor(double u) { return std::floor(u * grid_ticks) / grid_ticks; }

double grid_below(double u) { return grid_floor(u * (1 - rounding)); }

std::string grid_text(double u) { return Decimal::near(u, 15).text(); }

RegionModel::RegionModel(const Assumption& region, const Rational& H)
    : assumption(&region), formula(region_of(region).width) {
  const Range heights = region_of(region).heights;
  low = grid_floor(heights.from.approximate_log() * (1 + rounding) + 1.5 / grid_ticks);
  high = grid_below(heights.to.approximate_log());
  if (heights.from <= Point::from_zero(Expr::number(H))) {
    needs_start = low > grid_below(log_of(H));
    low = 0;
  }
}

double RegionModel::width(double u) const {
  const double value = guess(formula, u);
  return std::isfinite(value) ? value : 0;
}

Landscape::Landscape(const std::vector<RegionModel>& regions, double start, double L)
    : regions_(regions), L_(L) {
  std::vector<double> ends{start, endless};
  for (const RegionModel& region : regions)
    ends.insert(ends.end(), {std::max(start, region.low), std::max(start, region.high)});
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  lightest_.weight = endless;
  for (std::size_t i = 1; i < ends.size(); ++i) {
    Piece piece{ends[i - 1], ends[i]};
    // W(u) >= u, so the least lies below its value at the start.
    const double reach = std::min(piece.high, weight_at(piece, piece.low));
    const auto at_log = [&](double log_u) { return weight_at(piece, std::exp(log_u)); };
    const double place =
        std::exp(least_place(at_log, std::log(piece.low), std::log(reach), place_tolerance / std::sqrt(L)));
    piece.place = std::clamp(grid_floor(place), piece.low, piece.high);
    for (const double end : {piece.low, reach}) {
      if (weight_at(piece, end) <= weight_at(piece, piece.place)) piece.place = end;
    }
    piece.weight = weight_at(piece, piece.place);
    if (piece.weight < lightest_.weight) lightest_ = piece;
    pieces_.push_back(piece);
  }
}

double Landscape::weight_at(const Piece& piece, double u) const {
  double width = 0;
  for (const RegionModel& region : regions_) {
    if (region.serves(piece.low, piece.high)) width = std::max(width, region.width(u));
  }
  return u + L_ * width;
}

double Landscape::floor_of(const RegionModel& region, double a, double b) const {
  const auto slope = [&](double u, double value) {
    return 1 + L_ * (region.width(u * (1 + difference_step)) - value) / (u * difference_step);
  };
  const double left = region.width(a), right = region.width(b);
  return std::max(a + L_ * left + std::min(0.0, slope(a, left)) * (b - a),
                  b + L_ * right - std::max(0.0, slope(b, right)) * (b - a));
}

// The piece, cut at its lightest zero and where W passes the levels up to `far`.
std::vector<Landscape::Span> Landscape::spans(const Piece& piece, double top, double far) const {
  const double high = std::min(piece.high, top), centre = std::min(piece.place, high);
  const auto excess = [&](double u) { return weight_at(piece, u) - weight(); };
  std::vector<double> cuts{piece.low, centre, high};
  for (const double end : {piece.low, high}) {
    const double at_end = excess(end);
    double inner = centre, level = 0;
    for (std::size_t k = 0; level < far; ++k) {
      level = k < first_levels.size() ? first_levels.at(k) : 2 * level;
      if (level >= at_end) break;
      if (level <= piece.weight - weight()) continue;
      const double last = inner;
      double outer = end;
      for (int i = 0;
           i < most_bisections && std::fabs(outer - inner) > cut_tolerance * std::fabs(inner - last); ++i) {
        const double middle = (inner + outer) / 2;
        (excess(middle) < level ? inner : outer) = middle;
      }
      cuts.push_back(std::clamp(grid_floor(outer), piece.low, high));
    }
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  std::vector<Span> found;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const double a = cuts[i - 1], b = cuts[i], at_a = excess(a), at_b = excess(b),
                 least = std::min(at_a, at_b);
    // How much the logarithm of a count changes across the span.
    const double change =
        a < place()
            ? count_rate * place() * (b - a) / L_
            : count_power * std::log(b / a) +
                  count_rate * (b * (at_b + weight() - place()) - a * (at_a + weight() - place())) / L_;
    const double mass =
        std::exp(-least) * -std::expm1(-std::fabs(at_b - at_a)) * std::pow(std::max(1.0, b / place()), 2);
    found.push_back({a, b, least, least < excess_of_one_panel ? std::sqrt(mass * std::fabs(change) / 2) : 0});
  }
  return found;
}

// Adds the best region for the panel [a, b], unless one that is needed anyway does nearly as well.
void Landscape::choose_region(double a, double b, double far, std::vector<const RegionModel*>& needed) const {
  const RegionModel* best = nullptr;
  double best_excess = a - weight(), known_excess = best_excess;
  for (const RegionModel& region : regions_) {
    if (!region.serves(a, b)) continue;
    const double excess = floor_of(region, a, b) - weight();
    if (std::ranges::count(needed, &region) != 0) known_excess = std::max(known_excess, excess);
    if (excess <= best_excess) continue;
    best = &region;
    best_excess = excess;
  }
  const double spare = least_gain * std::exp(std::min(best_excess, first_levels.back()) / 2);
  if (best != nullptr && known_excess < std::min(best_excess - spare, far)) needed.push_back(best);
}

std::string Landscape::grid(double top, double delta, double loss,
                            std::vector<const RegionModel*>& needed) const {
  // From this excess on, a weight outweighs even the count of all the near zeros.
  const double far = count_power * (delta * top + std::log(top / place())) + first_levels.back();
  std::vector<Span> all;
  for (const Piece& piece : pieces_) {
    if (piece.low < top) std::ranges::copy(spans(piece, top, far), std::back_inserter(all));
  }
  double worth = 0;
  for (const Span& span : all) worth += span.worth;
  std::string text = grid_text(all.front().low);
  for (Span& span : all) {
    span.panels = std::lround(std::clamp(span.worth * worth / loss, 1.0, most_panels_of_span));
    text += " " + std::to_string(span.panels) + " " + grid_text(span.high);
  }
  std::ranges::stable_sort(all, {}, &Span::excess);
  for (const Span& span : all) {
    const double width = (span.high - span.low) / static_cast<double>(span.panels);
    choose_region(span.low, std::min(span.low + width, span.high), far, needed);
    if (span.panels > 1) choose_region(span.high - width, span.high, far, needed);
  }
  return text;
}

}  // namespace pntcert
