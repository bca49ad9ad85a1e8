#include "core/legacy/density.hpp"

#include <algorithm>
#include <string>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

// A row of the density estimate, for s = 1 - sigma from `start` to the next strip's.
struct Strip {
  Ball start, c1, c2;

  // The estimate at height exp(tau), with `log_tau` at least log(tau).
  Ball count(const Ball& s, const Ball& tau, const Ball& log_tau) const {
    return (c1 * exp(s * (8 * tau / 3 + 2 * log_tau)) * tau + c2) * tau * tau;
  }
  Ball count(const Ball& s, const Ball& tau) const { return count(s, tau, log(tau)); }
};

// The inputs as balls. The strips start at s = 0, and the last one, which holds s = delta, has no end.
struct Zeros {
  Ball log_H, R, log_Td, delta;
  std::vector<Strip> strips;

  // The largest constants of the strips that may meet [low, high].
  Strip largest(const Ball& low, const Ball& high) const {
    Strip result;
    for (std::size_t i = 0; i < strips.size() && !certainly_gt(strips[i].start, high); ++i) {
      if (i + 1 < strips.size() && certainly_lt(strips[i + 1].start, low)) continue;
      result.c1 = max(result.c1, strips[i].c1);
      result.c2 = max(result.c2, strips[i].c2);
    }
    return result;
  }
};

Zeros checked(const DensityInputs& inputs) {
  if (inputs.rows.size() > most_density_rows) {
    throw LimitError("the zero-density table is past the limit of " + std::to_string(most_density_rows) +
                     " rows");
  }
  require(inputs.H >= 3, "the density argument needs H >= 3");
  require(inputs.Td >= 3, "the density argument needs Td >= 3");
  const Rational delta = inputs.delta();
  Zeros zeros{log(Ball(inputs.H)), Ball(inputs.R), log(Ball(inputs.Td)), Ball(delta), {}};
  Rational start = 0;
  for (auto row = inputs.rows.rbegin(); row != inputs.rows.rend() && start < delta; ++row) {
    zeros.strips.push_back({Ball(start), Ball(row->c1), Ball(row->c2)});
    start = 1 - row->sigma;
  }
  return zeros;
}

struct GridIntegral {
  Ball value;       // at least the integral of exp(-w) n(w) over w <= w_K
  Ball beyond_end;  // exp(-w_K)
};

// n(w) counts the zeros with beta > 1 - delta whose weight (1 - beta) L + log gamma is below w.
GridIntegral integrate(const Zeros& zeros, const Grid& grid, const Ball& L) {
  require(certainly_gt(grid.width, 0), "the grid needs width > 0");
  require(certainly_ge(grid.growth, 1), "the grid needs growth >= 1");
  const Ball v_squared = L / zeros.R;
  // W(u) = u + v^2/u is the least weight that the zero-free region allows at height exp(u).
  Ball u = max(zeros.log_H, sqrt(v_squared));
  Ball W = u + v_squared / u;
  Ball decay = exp(-W);
  Ball h = grid.width;
  Ball sum;
  for (long k = 0; k < grid.panels; ++k) {
    const Ball next_u = u + h, next_W = next_u + v_squared / next_u, next_decay = exp(-next_W);
    const Ball middle = u + h / 2, mirror = v_squared / middle;

    // Both choices bound 1 - beta; this one is the smaller at the middle.
    const bool above_H = certainly_le(mirror, zeros.log_H);
    const Ball s = (above_H ? W - zeros.log_H : u) / L;
    const Ball next_s = (above_H ? next_W - zeros.log_H : next_u) / L;
    const Strip strip = zeros.largest(s, next_s);
    // With the tangent in place of log(tau) the count is convex in u, so below its chord from a to b.
    const Ball tau = max(u, zeros.log_Td), next_tau = max(next_u, zeros.log_Td), log_tau = log(tau);
    const Ball a = strip.count(s, tau, log_tau);
    const Ball b = strip.count(next_s, next_tau, log_tau + next_tau / tau - 1);

    // M is at least the mean of exp(-W) on the panel.
    const Ball y = (1 - mirror / middle) * h / 2;
    const Ball M = exp(min(y * y / 6, y) - middle - mirror);
    sum += a * (decay - M) + b * (M - next_decay);

    u = next_u;
    W = next_W;
    decay = next_decay;
    h *= grid.growth;
  }
  return {sum, decay};
}

void require_explicit_formula(const Ball& least_L, const Ball& largest_L, const Ball& log_T) {
  require(certainly_gt(least_L, 50), "the explicit formula needs log x > 50");
  require(certainly_gt(log_T, log(3 * largest_L)), "the explicit formula needs T > 3 log x");
  require(certainly_lt(log_T, least_L / 2 - log(Ball(3))), "the explicit formula needs T < sqrt(x)/3");
}

}  // namespace

Rational DensityInputs::delta() const { return std::min(Rational(1, 10), 1 - rows.front().sigma); }

Ball density_sum(const DensityInputs& inputs, const Grid& grid, const Ball& log_T, const Ball& L) {
  const Zeros zeros = checked(inputs);
  const GridIntegral light = integrate(zeros, grid, L);
  const Ball heavy = light.beyond_end * zeros.strips.back().count(zeros.delta, max(log_T, zeros.log_Td));
  return exp(-zeros.delta * L) * reciprocal_sum(inputs.count, log_T) + light.value + heavy;
}

EndValues density_bound(const DensityInputs& inputs, const Grid& grid, const Ball& log_T, const Range& cell) {
  const Ball L0 = cell.from.log_x(), L1 = cell.to.log_x();
  require_explicit_formula(L0, L1, log_T);
  const Ball truncation = 2 * L1 * L1 * exp(-log_T);
  const Ball left = 2 * density_sum(inputs, grid, log_T, L0) + truncation;
  return {left, cell.from == cell.to ? left : 2 * density_sum(inputs, grid, log_T, L1) + truncation};
}

Ball density_tail_constant(const DensityInputs& inputs, const Grid& grid, const Point& from) {
  Zeros zeros = checked(inputs);
  const Ball L = from.log_x(), v = sqrt(L / zeros.R), log_T = 3 * v;
  require(certainly_ge(v, 3), "the tail needs sqrt(log(x)/R) >= 3");
  require(certainly_ge(v, zeros.log_Td), "the tail needs sqrt(log(x)/R) >= log(Td)");
  require_explicit_formula(L, L, log_T);
  require(certainly_ge(zeros.delta * zeros.R * v, 1), "the tail needs sqrt(log(x)/R) >= 1/(delta*R)");

  // What the verified height and the single rows save here is lost as x grows.
  const Strip strip = zeros.largest(0, zeros.delta);
  zeros.strips = {strip};
  zeros.log_H = 0;

  const GridIntegral light = integrate(zeros, grid, L);
  const Ball u = v * (3 + sqrt(Ball(5))) / 2;  // W(u) = 3v
  const Ball medium = light.beyond_end * strip.count(u / L, u);
  const Ball heavy = exp(-log_T) * strip.count(zeros.delta, log_T);
  const Ball far = exp(-zeros.delta * L) * (sum_constant(inputs.count) + log_T * log_T / (4 * Ball::pi()));
  const Ball truncation = 2 * L * L * exp(-log_T);
  return (2 * (light.value + medium + heavy + far) + truncation) * exp(2 * v) / pow(v, 3);
}

}  // namespace pntcert
