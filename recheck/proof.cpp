// Runs the steps in order, and then asks whether the verdict follows from their facts.
#include <deque>

#include "general_rules.hpp"
#include "paper_rules.hpp"
#include "zero_rules.hpp"

namespace recheck {
namespace {

using Rule = Conclusion (*)(StepView&);

// Null for a documented rule that this checker leaves out.
Rule rule_named(const Step& step) {
  static const std::map<std::string, Rule> known{
      {"assume", rules::assume},
      {"table-row", rules::table_row},
      {"compare", rules::compare},
      {"relax", rules::relax},
      {"join", rules::join},
      {"rows", rules::rows},
      {"primes", rules::primes},
      {"witness", rules::witness},
      {"crude-anchor", rules::crude_anchor},
      {"proposition-17", rules::proposition_17},
      {"carry-anchor", rules::carry_anchor},
      {"theta-to-pi", rules::theta_to_pi},
      {"proposition-13", rules::proposition_13},
      {"theorem-3", rules::theorem_3},
      {"smoothing", rules::smoothing},
      {"density", rules::density},
      {"density-tail", rules::density_tail},
      {"witness-bound", nullptr},
      {"anchor", nullptr},
      {"lemma-19", nullptr},
      {"theorem-6", nullptr},
      {"theta-below-psi", nullptr},
      {"remark-16", nullptr},
      {"compare-terms", nullptr},
      {"witness-terms", nullptr},
      {"near-end", nullptr},
      {"theta-segment", nullptr},
      {"smoothing-corrected", nullptr},
      {"chirre-helfgott", nullptr},
      {"chirre-helfgott-sum", nullptr},
      {"density-cell", nullptr},
      {"density-curve", nullptr},
      {"both-sides", nullptr},
      {"chebyshev", nullptr},
      {"prime-powers", nullptr},
      {"psi-to-theta", nullptr},
      {"computed-remainder", nullptr},
      {"crude-remainder", nullptr},
      {"partial-summation", nullptr},
      {"sum-from-remainder", nullptr},
      {"mertens-product", nullptr},
      {"interval-from-theta", nullptr},
      {"largest-gap", nullptr},
      {"next-prime", nullptr},
      {"at-integers", nullptr},
      {"at-primes", nullptr},
      {"contradiction", nullptr},
  };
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
    StepView view{claim_, certificate_.claim.statement, read_range(step.from, step.to), step.params, {},
                  {},     texts_.emplace_back()};
    for (auto id = step.uses.rbegin(); id != step.uses.rend(); ++id) {
      require(by_id_.contains(*id), "premises that are earlier steps");
      view.premises.push_back(by_id_.at(*id));
    }
    for (const std::string& id : step.assumes) {
      require(assumptions_.contains(id), "assumptions that the certificate lists");
      view.assumptions.push_back(assumptions_.at(id));
    }
    const Rule rule = rule_named(step);
    if (rule == nullptr) uncovered("this rule");
    const Conclusion conclusion = rule(view);
    require(view.params.empty() && view.premises.empty() && view.assumptions.empty(),
            "no parameter, premise or assumption beyond those of the rule");
    by_id_[step.id] = &facts_.emplace_back(Fact{view.range, conclusion});
  }

  void check_proved() const {
    require(!certificate_.witness, "no witness in a proof");
    std::vector<const Range*> parts;
    for (const Fact& fact : facts_) {
      if (states_claim(fact)) parts.push_back(&fact.range);
    }
    require(cover(parts, claim_.range), "steps that cover the claim's range");
  }

  void check_refuted() const {
    const auto found = std::ranges::find_if(facts_, [&](const Fact& fact) {
      return std::holds_alternative<Counterexample>(fact.says) && claim_.range.contains(fact.range);
    });
    require(found != facts_.end(), "a counterexample within the claim's range");
    if (!certificate_.witness) return;
    const auto& counterexample = found->as<Counterexample>();
    require(same(Point(certificate_.witness->x), found->range.from), "a witness at the first counterexample");
    if (!counterexample.first) uncovered("a witness with sides this close");
    check_enclosure(certificate_.witness->smaller, counterexample.sides.small);
    check_enclosure(certificate_.witness->larger, counterexample.sides.large);
  }

 private:
  bool states_claim(const Fact& fact) const {
    if (!claim_.statement) return std::holds_alternative<RowsHold>(fact.says);
    const auto* inequality = std::get_if<Inequality>(&fact.says);
    return inequality != nullptr && (*inequality->text == certificate_.claim.statement ||
                                     Statement(*inequality->text).key == claim_.statement->key);
  }

  static void check_enclosure(const std::vector<std::string>& ends, const Expr& side) {
    const auto below = order(leaf(Decimal(ends[0])), side), above = order(side, leaf(Decimal(ends[1])));
    require(below.value_or(0) <= 0 && above.value_or(0) <= 0, "a witness that encloses the two sides");
    if (!below || !above) uncovered("a witness with enclosures this tight");
  }

  const Certificate& certificate_;
  const Claim& claim_;
  std::map<std::string, const Assumption*> assumptions_;
  std::deque<std::string> texts_;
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
