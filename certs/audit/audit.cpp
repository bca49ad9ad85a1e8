#include "certs/audit/audit.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "core/primes/charges.hpp"
#include "core/walk/needs.hpp"

namespace pntcert {
namespace {

// Runs `check`, and turns its failure into a refusal that names the place. A limit is no verdict on the
// proof, so it stays what it is.
template <class Check>
void at_place(const std::string& place, const Check& check) {
  try {
    check();
  } catch (const LimitError& error) {
    throw LimitError(place + error.what());
  } catch (const InputError& error) {
    throw Refusal(place + error.what());
  } catch (const Refusal& error) {
    throw Refusal(place + error.what());
  }
}

std::string place_of(const Step& step) {
  return "step " + std::to_string(step.id) + " (" + step.rule.substr(0, 40) + "): ";
}

work::Budget budget_for(const Certificate& certificate) {
  constexpr std::int64_t basic_work = 300'000'000;
  constexpr std::int64_t work_per_step = 50'000;
  constexpr std::int64_t work_per_row = 2'000;
  constexpr std::int64_t expression_bytes = std::int64_t{400} << 20;
  std::int64_t rows = std::ssize(certificate.claim.rows);
  for (const AssumptionText& assumption : certificate.assumptions) rows += std::ssize(assumption.rows);
  return {basic_work + work_per_step * std::ssize(certificate.steps) + work_per_row * rows, expression_bytes};
}

// Whether the primes that the step asks for are within the sieve limit. Its rule checks that too, but perhaps
// only after hours of sieving for the steps before it.
void check_reach(const Step& step, const Claim& claim, const PrimeSieve& primes) {
  const Rule* rule = find_rule(step.rule);
  if (rule == nullptr || rule->needs == nullptr) return;
  try {
    for (const SieveNeed& need : rule->needs(step, claim)) need.require_within_limit(primes);
  } catch (const LimitError& error) {
    throw LimitError(place_of(step) + error.what());
  } catch (const std::runtime_error&) {
    // The replay refuses the step in its turn.
  }
}

class Replay {
 public:
  Replay(const Claim& claim, PrimeSieve& primes, Audit& result)
      : claim_(claim), primes_(primes), result_(result) {}

  void assume(const AssumptionText& text) {
    const bool is_new = assumption_by_id_.emplace(text.id, result_.assumptions.size()).second;
    require(is_new, "two assumptions have the id " + quoted_text(text.id));
    result_.assumptions.emplace_back(text);
  }

  void apply(const Step& step) {
    const Rule* rule = find_rule(step.rule);
    if (rule == nullptr) throw Refusal("unknown rule");
    require(!fact_by_id_.contains(step.id), "an earlier step has the same id");
    StepInput input(step, premises_of(step), assumptions_of(step), claim_, primes_);
    Fact fact = rule->apply(input);
    input.require_all_read();
    fact_by_id_[step.id] = result_.facts.size();
    result_.facts.push_back(std::move(fact));
    result_.values.push_back(input.take_recorded());
    result_.unrefereed = result_.unrefereed || rule->unrefereed;
  }

 private:
  std::vector<const Fact*> premises_of(const Step& step) const {
    std::vector<const Fact*> premises;
    for (const long id : step.uses) {
      const auto found = fact_by_id_.find(id);
      if (found == fact_by_id_.end()) {
        throw Refusal("it uses step " + std::to_string(id) + ", which is not among the steps before it");
      }
      premises.push_back(&result_.facts[found->second]);
    }
    return premises;
  }

  std::vector<const Assumption*> assumptions_of(const Step& step) const {
    std::vector<const Assumption*> assumptions;
    for (const std::string& id : step.assumes) {
      const auto found = assumption_by_id_.find(id);
      if (found == assumption_by_id_.end()) {
        throw Refusal("it assumes " + quoted_text(id) + ", which the certificate does not list");
      }
      assumptions.push_back(&result_.assumptions[found->second]);
    }
    return assumptions;
  }

  const Claim& claim_;
  PrimeSieve& primes_;
  Audit& result_;
  std::map<std::string, std::size_t> assumption_by_id_;
  std::map<long, std::size_t> fact_by_id_;
};

// The range on which a fact says that the claim holds. The ranges of a table's rows lack their right
// ends, which loses nothing: finitely many closed ranges that cover [a, inf) still do so without them.
const Range* range_proved(const Fact& fact, const Claim& claim) {
  if (const auto* rows = std::get_if<RowsHold>(&fact)) return &rows->range;
  const auto* inequality = std::get_if<Inequality>(&fact);
  const bool same =
      inequality != nullptr && claim.statement && inequality->statement.text() == claim.statement->text();
  return same ? &inequality->range : nullptr;
}

void require_cover(const Claim& claim, const Certificate& certificate, const std::vector<Fact>& facts) {
  std::vector<Range> pieces;
  for (const Fact& fact : facts) {
    if (const Range* range = range_proved(fact, claim)) pieces.push_back(*range);
  }
  // A piece that lacks its ends counts as closed, once each end is in a closed piece or outside the claim.
  const std::vector<Range> closed = pieces;
  for (const Fact& fact : facts) {
    const auto* inside = std::get_if<HoldsInside>(&fact);
    if (inside == nullptr) continue;
    for (const Point& end : {inside->range.from, inside->range.to}) {
      const bool left_out = (claim.from_open ? end <= claim.range.from : end < claim.range.from) ||
                            (claim.to_open ? claim.range.to <= end : claim.range.to < end);
      work::spend(std::ssize(closed));
      require(
          left_out || std::ranges::any_of(closed, [&](const Range& piece) { return piece.contains(end); }),
          "no step covers the claim at " + end.text());
    }
    pieces.push_back(inside->range);
  }
  const std::optional<Range> gap = first_uncovered(claim.range, std::move(pieces));
  if (!gap) return;
  std::string after;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    const Range* range = range_proved(facts[i], claim);
    if (range != nullptr && range->to == gap->from)
      after = ", after step " + std::to_string(certificate.steps[i].id);
  }
  throw Refusal("no step covers the claim on " + gap->text() + after);
}

Counterexample required_counterexample(const Claim& claim, const std::vector<Fact>& facts) {
  for (const Fact& fact : facts) {
    const auto* counterexample = std::get_if<Counterexample>(&fact);
    if (counterexample != nullptr && claim.includes(counterexample->x)) return *counterexample;
  }
  throw Refusal("no step gives a point of the claim's range where it fails");
}

bool encloses(const std::vector<std::string>& ends, const Ball& value) {
  return ends.size() == 2 && certainly_le(Decimal::parse(ends[0]).ball(), value) &&
         certainly_le(value, Decimal::parse(ends[1]).ball());
}

void require_agreement(const WitnessText& witness, const Counterexample& found) {
  require(Point::parse_from_zero(witness.x) == found.x,
          "its x is not the point of the step that refutes the claim");
  require(encloses(witness.smaller, found.small) && encloses(witness.larger, found.large),
          "it is not shown to enclose the two sides");
}

}  // namespace

Audit audit(const Certificate& certificate, PrimeSieve& primes) {
  const Precision precision(default_precision);
  const work::Budget budget = budget_for(certificate);
  const SieveBill bill;
  Audit result;
  const Claim& claim = result.claim.emplace(Claim::read(certificate.claim));
  for (const Step& step : certificate.steps) check_reach(step, claim, primes);
  try {
    Replay replay(claim, primes, result);
    for (const AssumptionText& text : certificate.assumptions) at_place("", [&] { replay.assume(text); });
    for (const Step& step : certificate.steps) at_place(place_of(step), [&] { replay.apply(step); });
    result.steps_hold = true;
    require(certificate.verdict != Verdict::undecided,
            "the file records an undecided claim, and proves nothing");
    if (certificate.verdict == Verdict::proved) {
      require_cover(claim, certificate, result.facts);
    } else {
      result.counterexample = required_counterexample(claim, result.facts);
    }
    if (const std::optional<WitnessText>& witness = certificate.witness) {
      if (!result.counterexample) throw Refusal("only a refutation has a witness");
      at_place("the witness: ", [&] { require_agreement(*witness, *result.counterexample); });
    }
    require(certificate.gaps.empty(), "only an undecided claim has gaps");
    result.accepted = true;
  } catch (const Refusal& refusal) {
    result.rejection = refusal.what();
  }
  return result;
}

}  // namespace pntcert
