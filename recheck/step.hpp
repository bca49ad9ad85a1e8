// The facts that steps establish, and what a rule sees of its step. A rule takes each parameter, premise and
// assumption that it needs, and a step with anything left over is rejected.
#pragma once

#include <deque>
#include <variant>

#include "certificate.hpp"
#include "compare.hpp"
#include "outcome.hpp"
#include "values.hpp"

namespace recheck {

struct Segment {
  Counting function;
  Decimal bound, slope;
};

struct Anchor {
  Interval discrepancy;
};

struct RowsHold {};
struct HoldsInside {};

struct Counterexample {
  Link link;                               // of the claim
  std::function<void(const Link&)> shows;  // an inequality between its parts at the point; may be empty
  bool first = true;                       // no doubt remains that this is the link that a witness speaks of
};

using Conclusion = std::variant<Statement, Segment, Anchor, RowsHold, HoldsInside, Counterexample>;

struct Fact {
  template <typename Kind>
  const Kind& as() const {
    require(std::holds_alternative<Kind>(says), "a premise of another kind");
    return std::get<Kind>(says);
  }

  // Of a segment. At infinity it is flat.
  Interval value_at(const Point& x) const;
  // Of a bound: a segment, or an inequality on one function.
  Expr subject() const;
  const Envelope& envelope() const;

  Range range;
  Conclusion says;
  mutable std::optional<Envelope> solved_once = std::nullopt;
};

class StepView {
 public:
  const Claim& claim;
  Range range;
  std::map<std::string, std::string> params;
  std::deque<const Fact*> premises;
  std::vector<const Assumption*> assumptions;

  bool bounded() const { return range.bounded(); }
  // The range must be this one point.
  const Point& point() const;

  std::string param(const std::string& name);
  Interval decimal(const std::string& name) { return Decimal(param(name)).value(); }
  Rational count(const std::string& name);
  Horizon horizon();
  // The parameter `end`.
  bool names_right_end();

  const Fact& any_premise();
  // These two hold on the whole of the step's range.
  const Fact& premise();
  const Fact& segment_premise(const Counting& function);

  const Assumption& assumed(const std::string& kind);
  std::vector<const Assumption*> all_assumed(const std::string& kind);

  const Statement& claimed() const;
  // The parameter `statement`, or else the claim's.
  Statement stated();
  Segment stated_segment(const Counting& function);
  bool dominates(const Segment& segment, const Interval& at_start, const Interval& at_end) const;
  // The stated segment, which must be at least `f` at each finite end of the range.
  Segment segment_above(const Counting& function, const std::function<Interval(const Point&)>& f);
};

struct Rule {
  Conclusion (*check)(StepView&);
  int least = 2;  // where its range may start
};

// One for each page of docs/rules.
using Rules = std::map<std::string, Rule>;
Rules general_rules();
Rules prime_rules();
Rules paper_rules();
Rules zero_rules();
Rules density_rules();
Rules slice_rules();
Rules sum_rules();
Rules deduction_rules();
Rules progression_rules();
Rules calculus_rules();
Conclusion lemma_10(StepView& step);

// What several pages share.
// E_f(x) <= bound*(x/from)^(-slope).
Link link_of(const Segment& segment, const Point& from);
// For `compare`: the premise, if the statement holds a function.
std::vector<Envelope> one_function_premise(StepView& step, const Statement& statement);
// For `compare-terms`: all the premises that are left, each at its term, after those that are known already.
std::vector<Envelope> term_premises(StepView& step, bool in_n, std::vector<Envelope> known = {});
// The link of the claim that the parameter `link` names, which is false at the step's one point.
Counterexample refuted_link(StepView& step, const std::vector<Envelope>& envelopes);
void show_statement(const Statement& statement, const std::vector<Envelope>& envelopes, const Range& range);

}  // namespace recheck
