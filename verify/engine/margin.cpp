#include "verify/engine/margin.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "certs/rules/general/rules.hpp"
#include "core/primes/jumps.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

constexpr double farthest_sampled_prime = 4e6;

constexpr double grid_density = 16;  // samples of the claim in a unit of log x
const double li_two = std::expint(std::log(2.0));

// The logarithm of the factor by which the signed error could grow, or must not shrink.
double signed_margin(const Room& room, double error) {
  const auto side = [](double allowed, double used) {
    return allowed * used > 0 ? std::log(allowed > 0 ? allowed / used : used / allowed) : HUGE_VAL;
  };
  return std::min(side(room.below, -error), side(room.above, error));
}

class Sampler {
 public:
  std::optional<Margin> tightest() const { return tightest_; }

  void comparison(const ErrorEstimate& claim, const Fact& premise, const Range& range) {
    const ErrorEstimate known(premise);
    const double from = range.from.approximate_log();
    const double to = range.to.approximate_log();
    // Geometric in log x, which suits both short cells and tails.
    const double ratio = std::min(to / from, 1e3);
    const int samples = ratio > 1.1 ? 16 : 4;
    for (int i = 0; i <= samples; ++i) {
      const double log_x = from * std::pow(ratio, static_cast<double>(i) / samples);
      note(log_x, log_margin(claim.at(log_x), known.at(log_x)));
    }
  }

  void rows(const Claim& claim, const Fact& premise, const Range& range) {
    const ErrorEstimate known(premise);
    for (const TableRow& row : rules::rows_in_force(claim.table, range)) {
      const double log_x = std::max(row.from.approximate_log(), range.from.approximate_log());
      const double allowed = log(row.eps.ball()).approximate();
      note(log_x, log_margin({allowed, allowed}, known.at(log_x)));
    }
  }

  // Both sides of every jump, in doubles, against the claim's room interpolated between a few values.
  void primes(const ErrorEstimate& claim, PrimeFunction f, const Range& range) {
    const double first = range.from.approximate_log();
    const double from = std::exp(first) * (1 + 1e-14);
    const double to = std::exp(range.to.approximate_log()) * (1 + 1e-14);
    std::vector<Room> grid;
    const auto sample = [&](double x, double value) {
      const double log_x = std::log(x);
      const double place = std::max(0.0, log_x - first) * grid_density;
      const auto i = static_cast<std::size_t>(place);
      while (grid.size() < i + 2)
        grid.push_back(claim.signed_at(first + static_cast<double>(grid.size()) / grid_density));
      const double t = place - static_cast<double>(i);
      const Room rough{std::lerp(grid[i].below, grid[i + 1].below, t),
                       std::lerp(grid[i].above, grid[i + 1].above, t)};
      const double error =
          f == PrimeFunction::pi ? (value - std::expint(log_x) + li_two) * log_x / x : value / x - 1;
      if (tightest_ && signed_margin(rough, error) > tightest_->log_ratio + 0.002) return;
      note(log_x, signed_margin(claim.signed_at(log_x), error));
    };
    double value = 0;
    double previous = from;
    for (const Jump& jump : jumps_of(f, 2, static_cast<std::uint64_t>(to))) {
      const auto x = static_cast<double>(jump.at);
      if (x > from) {
        sample(previous, value);
        sample(x, value);
        previous = x;
      }
      value += f == PrimeFunction::pi ? 1 : std::log(static_cast<double>(jump.prime));
    }
    sample(previous, value);
    sample(to, value);
  }

 private:
  void note(double log_x, const std::optional<double>& margin) {
    if (!margin || !std::isfinite(*margin) || (tightest_ && tightest_->log_ratio <= *margin)) return;
    tightest_ = {log_x, std::max(*margin, 0.0)};
  }

  std::optional<Margin> tightest_;
};

}  // namespace

std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited) {
  if (!audited.steps_hold || !audited.claim) return std::nullopt;
  const Claim& claim = *audited.claim;
  const std::optional<ErrorEstimate> estimate =
      claim.statement ? std::optional<ErrorEstimate>(std::in_place, *claim.statement) : std::nullopt;
  if (estimate && !estimate->is_solved()) return std::nullopt;
  std::map<long, std::size_t> index_of;
  for (std::size_t i = 0; i < certificate.steps.size(); ++i) index_of[certificate.steps[i].id] = i;
  const auto premise_of = [&](std::size_t i) { return index_of.at(certificate.steps[i].uses.front()); };

  Sampler sampler;
  for (std::size_t i = 0; i < certificate.steps.size(); ++i) {
    const Step& step = certificate.steps[i];
    if (const auto* rows = std::get_if<RowsHold>(&audited.facts[i])) {
      // A relaxed Segment is cut to fit its row, so the margin lies in what it was relaxed from.
      std::size_t source = premise_of(i);
      if (certificate.steps[source].rule == "relax") source = premise_of(source);
      if (certificate.steps[source].rule != "primes") sampler.rows(claim, audited.facts[source], rows->range);
    }
    const auto* shown = std::get_if<Inequality>(&audited.facts[i]);
    if (shown == nullptr || (claim.statement && shown->statement.text() != claim.statement->text())) continue;
    if (estimate && step.rule == "compare" && !step.uses.empty()) {
      sampler.comparison(*estimate, audited.facts[premise_of(i)], shown->range);
    }
    if (step.rule != "primes") continue;
    if (shown->range.to.approximate_log() > std::log(farthest_sampled_prime)) return std::nullopt;
    if (const std::optional<PrimeFunction> f = shown->statement.function()) {
      sampler.primes(ErrorEstimate(shown->statement), *f, shown->range);
    }
  }
  return sampler.tightest();
}

}  // namespace pntcert
