// The rules that conclude an Anchor.
#include <cstdint>
#include <limits>
#include <map>

#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/paper/anchor.hpp"
#include "core/paper/sloped.hpp"
#include "core/primes/values.hpp"
#include "core/walk/needs.hpp"

namespace pntcert::paper {
namespace {

Anchor stated_anchor(StepInput& step, const Point& x, const Ball& least) {
  Anchor stated{x, step.decimal("discrepancy")};
  require(certainly_ge(stated.discrepancy.ball(), least), "the discrepancy is below what the rule gives");
  return stated;
}

// A rational at which pi and theta have the values that they have at x.
Rational counting_point(const Point& x) {
  if (const std::optional<Rational>& exact = x.exact()) return *exact;
  if (!certainly_lt(x.log_x(), 60)) {
    throw LimitError("x = " + quoted_text(x.text()) + " is past the limit for counting primes");
  }
  Rational whole = Decimal::round_down(x.x(), 30).rational().floor();
  require(certainly_lt(x.x(), Ball(whole + 1)), "the anchor's point cannot be told from an integer");
  return whole;
}

}  // namespace

Ball starting_discrepancy(StepInput& step) {
  const Anchor& start = step.anchor(0);
  require(start.x == step.range().from, "the anchor must be at the left end of the range");
  return start.discrepancy.ball();
}

Ball discrepancy_from(const std::vector<const Fact*>& facts, const Point& x, PrimeSieve& primes) {
  std::map<PrimeFunction, SignedError> errors;
  const auto note = [&](PrimeFunction f, const SignedError& error) {
    if (f != PrimeFunction::pi && f != PrimeFunction::theta) {
      throw Refusal("an anchor takes no premise about " + name_of(f));
    }
    require(errors.emplace(f, error).second, "an anchor takes at most one premise about each function");
  };
  for (const Fact* fact : facts) {
    if (const auto* segment = std::get_if<Segment>(fact)) {
      note(segment->function, SignedError::of_segment(*segment, x));
    } else {
      const Envelope envelope = Envelope::of(std::get<Inequality>(*fact).statement);
      note(envelope.function, SignedError::of_envelope(envelope, x));
    }
  }
  for (const PrimeFunction& f : {PrimeFunction::theta, PrimeFunction::pi}) {
    if (errors.contains(f)) continue;
    note(f, SignedError::of_value(f, x, prime_value(primes, f, counting_point(x))));
  }
  return discrepancy(errors.at(PrimeFunction::pi), errors.at(PrimeFunction::theta));
}

Fact crude_anchor(StepInput& step) {
  const Point& x = step.point();
  return stated_anchor(step, x, crude_discrepancy(x));
}

Fact anchor(StepInput& step) {
  const Point& x = step.point();
  std::vector<const Fact*> facts;
  for (std::size_t i = 0; i < step.premise_count(); ++i) {
    step.envelope(i, step.range());  // refuses a premise that is no bound, or does not hold at x
    facts.push_back(&step.premise(i));
  }
  return stated_anchor(step, x, discrepancy_from(facts, x, step.primes()));
}

// Which function a single premise is about is not known yet, so the step counts as asking for the cheaper
// one.
std::vector<SieveNeed> needs_of_anchor(const Step& step, const Claim& /*claim*/) {
  if (step.uses.size() >= 2) return {};
  const Rational whole = counting_point(range_of(step).from).floor();
  const std::uint64_t n = whole.to_uint64().value_or(std::numeric_limits<std::uint64_t>::max());
  return {SieveNeed::of(step.uses.empty() ? PrimeFunction::theta : PrimeFunction::pi, n, n)};
}

Fact carry_anchor(StepInput& step) {
  const Range& cell = step.range();
  const Ball start = starting_discrepancy(step);
  const SlopedCell sloped(step.segment(1, PrimeFunction::theta, cell), cell, start);
  return stated_anchor(step, cell.to, sloped.discrepancy_at_end());
}

Fact lemma_19(StepInput& step) {
  const Range& cell = step.range();
  const Ball start = starting_discrepancy(step);
  const Ball eps = step.segment(1, PrimeFunction::theta, cell).largest(cell);
  return stated_anchor(step, cell.to, discrepancy_after(start, eps, cell));
}

}  // namespace pntcert::paper
