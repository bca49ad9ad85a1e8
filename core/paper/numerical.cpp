#include "core/paper/numerical.hpp"

#include <optional>
#include <utility>

#include "core/base/errors.hpp"
#include "core/numbers/li.hpp"
#include "core/paper/anchor.hpp"

namespace pntcert {
namespace {

void require_ceiling_covers(const Range& cell, const std::vector<const Segment*>& ceiling) {
  static const Range from_eleven{Point::at(11), Point::infinity()};
  std::vector<Range> pieces;
  pieces.reserve(ceiling.size());
  for (const Segment* segment : ceiling) pieces.push_back(segment->range);
  const std::optional<Range> gap = first_uncovered(from_eleven, std::move(pieces));
  require(!gap || cell.to <= Point(gap->from.expr() * gap->from.expr()),
          "Proposition 17 needs bounds for psi on all of [11, sqrt(x)]");
}

}  // namespace

PsiCeiling PsiCeiling::of(const std::vector<const Segment*>& segments, const Range& cell) {
  // Up to 11, psi(y) < y.
  require_ceiling_covers(cell, segments);
  Ball eta = 0;
  Ball k = 0;
  for (const Segment* segment : segments) {
    require(segment->slope.sign() >= 0, "Proposition 17 needs bounds on [11, sqrt(x)] that do not increase");
    if (segment->slope >= Decimal(5).shifted(-1)) {
      k = max(k, segment->bound.ball() * sqrt(segment->range.from.x()));
    } else {
      eta = max(eta, segment->bound.ball());
    }
  }
  return {eta, k};
}

EndValues theta_from_psi(const Segment& psi, const Range& cell, const PsiCeiling& ceiling) {
  const auto at = [&](const Ball& L) {
    Ball sum = psi.at(L);
    for (const int m : {2, 3, 5}) {
      const Ball root = exp(L / (2 * m));
      sum += ((1 + ceiling.eta) * root + ceiling.k) * root * exp(-L);
    }
    return sum;
  };
  const Ball left = at(cell.from.log_x());
  return {left, cell.to.is_infinite() ? left : at(cell.to.log_x())};
}

Ball scaled_integral(const Range& cell) {
  // Li(x) and x/log x agree in log2(log x) bits, the rounding of log x costs as many again, and the
  // difference between two close points cancels further.
  const Precision precision(working_precision() + 128);
  const auto primitive = [](const Ball& L) { return li_from_log(L) - exp(L) / L; };
  const Ball L2 = cell.to.log_x();
  return (primitive(L2) - primitive(cell.from.log_x())) * L2 / exp(L2);
}

Ball discrepancy_after(const Ball& discrepancy, const Ball& eps, const Range& cell) {
  return faded(discrepancy, cell.from.log_x(), cell.to.log_x()) + eps * scaled_integral(cell);
}

Ball mu_numerical(const Ball& discrepancy, const Ball& eps, const Range& cell) {
  const Ball L1 = cell.from.log_x();
  // The paper asks for x1 >= 14. docs/rules/paper.md shows that f rises up to x1 log x1 whenever x1 > e.
  require(certainly_gt(L1, 1), "Theorem 6 needs x1 > e");
  const Ball turn = L1 + log(L1);
  const bool first_form = !cell.to.is_infinite() && certainly_le(cell.to.log_x(), turn);
  return discrepancy / eps + (first_form ? scaled_integral(cell) : 1 / (turn - 1));
}

}  // namespace pntcert
