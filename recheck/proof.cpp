// Runs the steps in order, and then asks whether the verdict follows from their facts.
#include <algorithm>

#include "step.hpp"

namespace recheck {
namespace {

const Rule& rule_named(const Step& step) {
  static const Rules known = [] {
    Rules all;
    for (const auto page : {general_rules, prime_rules, paper_rules, zero_rules, density_rules, slice_rules,
                            sum_rules, deduction_rules, progression_rules, calculus_rules}) {
      all.merge(page());
    }
    return all;
  }();
  if (!known.contains(step.rule)) {
    reject("step " + std::to_string(step.id) + ": the rule '" + step.rule + "' is unknown");
  }
  return known.at(step.rule);
}

class Proof {
 public:
  Proof(const Certificate& certificate, const Claim& claim, const std::vector<Assumption>& assumptions)
      : certificate_(certificate), claim_(claim) {
    for (const Assumption& assumption : assumptions) {
      require(assumptions_.emplace(assumption.id, &assumption).second, "assumptions with different ids");
    }
  }

  void add(const Step& step) {
    require(!by_id_.contains(step.id), "an id of its own");
    const Rule& rule = rule_named(step);
    StepView view{claim_, read_range(step.from, step.to, rule.least), step.params, {}, {}};
    for (const long long id : step.uses) {
      require(by_id_.contains(id), "premises that are earlier steps");
      view.premises.push_back(by_id_.at(id));
    }
    for (const std::string& id : step.assumes) {
      require(assumptions_.contains(id), "assumptions that the certificate lists");
      require(std::ranges::count(view.assumptions, assumptions_.at(id)) == 0, "no assumption twice");
      view.assumptions.push_back(assumptions_.at(id));
    }
    const Conclusion conclusion = rule.check(view);
    require(view.params.empty() && view.premises.empty() && view.assumptions.empty(),
            "no parameter, premise or assumption beyond those of the rule");
    by_id_[step.id] = &facts_.emplace_back(Fact{view.range, conclusion});
  }

  void check_proved() const {
    require(!certificate_.witness, "no witness in a proof");
    std::vector<const Range*> closed;
    for (const Fact& fact : facts_) {
      if (states_claim(fact)) closed.push_back(&fact.range);
    }
    const auto is_settled = [&](const Point& x) {
      if ((claim_.from_open && same(x, claim_.range.from)) || (claim_.to_open && same(x, claim_.range.to)))
        return true;
      spend(closed.size());
      return std::ranges::any_of(closed, [&](const Range* part) { return part->contains(x); });
    };
    std::vector<const Range*> parts = closed;
    for (const Fact& fact : facts_) {
      if (!std::holds_alternative<HoldsInside>(fact.says)) continue;
      if (is_settled(fact.range.from) && is_settled(fact.range.to)) parts.push_back(&fact.range);
    }
    require(cover(parts, claim_.range), "steps that cover the claim's range");
  }

  void check_refuted() const {
    const auto found = std::ranges::find_if(facts_, [&](const Fact& fact) {
      return std::holds_alternative<Counterexample>(fact.says) && claim_.speaks_of(fact.range.from);
    });
    require(found != facts_.end(), "a counterexample within the claim's range");
    if (!certificate_.witness) return;
    const auto& counterexample = found->as<Counterexample>();
    require(same(Point(certificate_.witness->x, 0), found->range.from),
            "a witness at the first counterexample");
    require(counterexample.shows != nullptr, "no witness, as the step encloses no sides");
    if (!counterexample.first) uncovered("a witness with sides this close");
    check_enclosure(certificate_.witness->smaller, counterexample.link.small, counterexample);
    check_enclosure(certificate_.witness->larger, counterexample.link.large, counterexample);
  }

 private:
  bool states_claim(const Fact& fact) const {
    if (!claim_.statement) return std::holds_alternative<RowsHold>(fact.says);
    const auto* statement = std::get_if<Statement>(&fact.says);
    return statement != nullptr && *statement == *claim_.statement;
  }

  static void check_enclosure(const std::vector<std::string>& ends, const Expr& side,
                              const Counterexample& at) {
    try {
      at.shows({number(Decimal(ends[0])), side});
      at.shows({side, number(Decimal(ends[1]))});
    } catch (const Stop& stop) {
      throw Stop(stop.status, std::string("needs a witness that encloses the two sides: ") + stop.what());
    }
  }

  const Certificate& certificate_;
  const Claim& claim_;
  std::map<std::string, const Assumption*> assumptions_;
  std::deque<Fact> facts_;
  std::map<long long, const Fact*> by_id_;
};

}  // namespace

void check_proof(const Certificate& certificate, const Claim& claim,
                 const std::vector<Assumption>& assumptions) {
  require(certificate.verdict != "undecided" && !certificate.has_gaps,
          "a claim that is decided, with no gaps");
  // An unknown rule is a fault of the file, whatever comes before it.
  for (const Step& step : certificate.steps) rule_named(step);
  Proof proof(certificate, claim, assumptions);
  for (const Step& step : certificate.steps) {
    work_left += work_per_step;
    try {
      proof.add(step);
    } catch (const Stop& stop) {
      throw Stop(stop.status, "step " + std::to_string(step.id) + " (" + step.rule + "): " + stop.what());
    }
  }
  certificate.verdict == "proved" ? proof.check_proved() : proof.check_refuted();
}

}  // namespace recheck
