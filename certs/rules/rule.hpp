// What a rule is: a function that reads one step, checks every hypothesis of its theorem, and returns the
// fact that the step establishes on its range. It throws Refusal, naming the hypothesis, or InputError.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "certs/assumptions/assumption.hpp"
#include "certs/format/certificate.hpp"
#include "core/bounds/bounds.hpp"

namespace pntcert {

class PrimeSieve;
struct SieveNeed;

// |pi(x) - Li(x) - (theta(x) - x)/log x| <= discrepancy * x/log x at the one point x.
struct Anchor {
  Point x;
  Decimal discrepancy;
};

// Every row of the claim's table holds from range.from up to, but not including, range.to.
struct RowsHold {
  Range range;
};

// The claim's statement is false at x. The balls enclose the two sides of the link that fails.
struct Counterexample {
  Point x;
  std::size_t link = 0;
  Ball small = Ball::unknown();
  Ball large = Ball::unknown();
};

// The claim's statement holds strictly between the two ends.
struct HoldsInside {
  Range range;
};

using Fact = std::variant<Inequality, Segment, Anchor, RowsHold, Counterexample, HoldsInside>;

// Numbers that a rule met on its way, such as nu and mu, by their names in docs/rules. They are for a reader,
// and no step can use them.
using NamedValues = std::map<std::string, Ball>;

// What a Segment or an Inequality says of its function. Refuses any other fact.
Envelope envelope_of(const Fact& fact);

// A claim, read. It is one statement, or else a table of bounds on E_function.
struct Claim {
  Range range;
  std::optional<Statement> statement{};
  PrimeFunction function = PrimeFunction::psi;
  // Each eps is the least of its row and those before, which claims the same.
  std::vector<TableRow> table{};
  bool from_open = false;
  bool to_open = false;

  // Whether the point is shown to be one that the claim speaks of.
  bool includes(const Point& x) const;

  // Throws InputError.
  static Claim read(const ClaimText& text);
};

// All that a rule may see. It notes what the rule reads, so that a step cannot carry a parameter, premise
// or assumption that means nothing.
class StepInput {
 public:
  // Refuses a range that starts below 2, unless the step's rule takes one.
  StepInput(const Step& step, std::vector<const Fact*> premises, std::vector<const Assumption*> assumptions,
            const Claim& claim, PrimeSieve& primes);

  const Range& range() const { return range_; }
  // Refuses a range that is not one point.
  const Point& point() const;
  const Claim& claim() const { return claim_; }
  PrimeSieve& primes() const { return primes_; }

  bool has(const std::string& param) const { return step_.params.contains(param); }
  const std::string& text(const std::string& param);
  Decimal decimal(const std::string& param) { return Decimal::parse(text(param)); }
  Rational rational(const std::string& param) { return Rational::parse(text(param)); }
  // Past `most` is a LimitError.
  long integer(const std::string& param, long least, long most);
  // The parameter `statement`, or without one the claim's.
  Statement statement();
  // The segment that the parameters `bound` and `slope` (0 if absent) state on the step's range.
  Segment stated_segment(PrimeFunction f);

  std::size_t premise_count() const { return premises_.size(); }
  const Fact& premise(std::size_t i);
  // These refuse a premise of another kind, about another function, or that does not hold on all of `where`.
  const Segment& segment(std::size_t i, PrimeFunction f, const Range& where);
  ClassicalCurve curve(std::size_t i, PrimeFunction f, const Range& where);
  Envelope envelope(std::size_t i, const Range& where);
  const Inequality& inequality(std::size_t i);
  const Anchor& anchor(std::size_t i);

  // The step's one assumption of this kind.
  const Assumption& assumption(std::string_view kind);
  // All that it has of this kind, which may be none, in the order of the step.
  std::vector<const Assumption*> assumptions(std::string_view kind);

  void require_all_read() const;

  void record(const std::string& name, Ball value) { recorded_[name] = std::move(value); }
  NamedValues take_recorded() { return std::move(recorded_); }

 private:
  const Step& step_;
  Range range_;
  std::vector<const Fact*> premises_;
  std::vector<const Assumption*> assumptions_;
  const Claim& claim_;
  PrimeSieve& primes_;
  std::set<std::string> params_read_;
  std::set<std::size_t> premises_read_;
  std::set<const Assumption*> assumptions_read_;
  NamedValues recorded_;
};

struct Rule {
  std::string_view name;
  Fact (*apply)(StepInput& step);
  // Whether it rests on this project's own zero-density argument, which has not been refereed.
  bool unrefereed = false;
  // Whether it is valid on ranges that start below 2.
  bool from_zero = false;
  // Whether formal/ proves it.
  bool in_coq = false;
  // Whether only the certificates and input sets of earlier releases need it.
  bool legacy = false;
  // What a step will ask of the sieve, which is all that can make one take long. It is told before any step
  // is checked, and may throw for a step that `apply` would refuse. Null if the rule asks nothing.
  std::vector<SieveNeed> (*needs)(const Step& step, const Claim& claim) = nullptr;
};

// One list for each folder of certs/rules, and one for certs/legacy.
std::vector<Rule> general_rules();
std::vector<Rule> paper_rules();
std::vector<Rule> zero_rules();
std::vector<Rule> prime_rules();
std::vector<Rule> sum_rules();
std::vector<Rule> progression_rules();
std::vector<Rule> deduction_rules();
std::vector<Rule> legacy_rules();

const std::vector<Rule>& all_rules();
// Null for an unknown name.
const Rule* find_rule(std::string_view name);

// The range of a step, which may start at 0. Throws InputError.
Range range_of(const Step& step);

}  // namespace pntcert
