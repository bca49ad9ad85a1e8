#include "certs/rules/rule.hpp"

#include <algorithm>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

std::string premise_name(std::size_t i) { return "premise " + std::to_string(i + 1); }

void require_holds(std::size_t i, const Range& known, const Range& wanted) {
  if (known.contains(wanted)) return;
  throw Refusal(premise_name(i) + " holds on " + known.text() + ", but is needed on " + wanted.text());
}

void require_about(std::size_t i, PrimeFunction known, PrimeFunction wanted) {
  if (known == wanted) return;
  throw Refusal(premise_name(i) + " is about " + name_of(known) + ", but must be about " + name_of(wanted));
}

template <class Kind>
const Kind& of_kind(const Fact& fact, std::size_t i, const char* kind) {
  const Kind* found = std::get_if<Kind>(&fact);
  if (found == nullptr) throw Refusal(premise_name(i) + " must be " + kind);
  return *found;
}

// For whole n, n > a is n >= floor(a) + 1, and n < b is n <= ceil(b) - 1.
void close_whole_ends(Claim& claim) {
  Range& range = claim.range;
  if (claim.from_open && range.from.exact()) {
    range.from = Point::from_zero(Expr::number(range.from.exact()->floor() + 1));
    claim.from_open = false;
  }
  if (claim.to_open && !range.to.is_infinite() && range.to.exact()) {
    range.to = Point::from_zero(Expr::number(range.to.exact()->ceil() - 1));
    claim.to_open = false;
  }
  range = Range::checked(range.from, range.to);
}

}  // namespace

Envelope envelope_of(const Fact& fact) {
  if (const auto* segment = std::get_if<Segment>(&fact)) return Envelope::of(*segment);
  const auto* inequality = std::get_if<Inequality>(&fact);
  if (inequality == nullptr) throw Refusal("the premise must be an inequality or a segment");
  return Envelope::of(inequality->statement);
}

Claim Claim::read(const ClaimText& text) {
  Claim claim{Range::checked(Point::parse_from_zero(text.from), Point::parse_from_zero(text.to))};
  claim.from_open = text.from_open;
  claim.to_open = text.to_open;
  if (text.from_open || text.to_open) {
    if (!text.rows.empty()) throw InputError("a table of claims has no open end");
    if (!(claim.range.from < claim.range.to))
      throw InputError("the range is empty once its open end is left out");
  }
  if (text.rows.empty()) {
    claim.statement = parse_statement(text.statement);
    if (claim.statement->is_on_whole_numbers()) close_whole_ends(claim);
    return claim;
  }
  claim.table = parse_table(text.rows);
  for (std::size_t i = 1; i < claim.table.size(); ++i) {
    claim.table[i].eps = std::min(claim.table[i].eps, claim.table[i - 1].eps);
  }
  if (claim.range.from != claim.table.front().from || !claim.range.to.is_infinite()) {
    throw InputError("a table of claims must run from its first row to inf");
  }
  for (const PrimeFunction& f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}) {
    claim.function = f;
    if (text.statement == Expr::error(f).text() + " <= eps") return claim;
  }
  throw InputError("the statement of a table of claims must be 'E_f(x) <= eps', with psi, theta or pi for f");
}

bool Claim::includes(const Point& x) const {
  if (statement && statement->is_on_whole_numbers() && !(x.exact() && x.exact()->is_integer())) return false;
  return (from_open ? range.from < x : range.from <= x) && (to_open ? x < range.to : x <= range.to);
}

StepInput::StepInput(const Step& step, std::vector<const Fact*> premises,
                     std::vector<const Assumption*> assumptions, const Claim& claim, PrimeSieve& primes)
    : step_(step),
      range_(range_of(step)),
      premises_(std::move(premises)),
      assumptions_(std::move(assumptions)),
      claim_(claim),
      primes_(primes) {
  if (!range_.from.is_below_two()) return;
  const Rule* rule = find_rule(step.rule);
  require(rule != nullptr && rule->from_zero, "the rule needs a range that starts at x of at least 2");
}

const Point& StepInput::point() const {
  require(range_.from == range_.to, "the range must be one point");
  return range_.from;
}

const std::string& StepInput::text(const std::string& param) {
  if (!has(param)) throw Refusal("the parameter " + quoted_text(param) + " is missing");
  params_read_.insert(param);
  return step_.params.at(param);
}

long StepInput::integer(const std::string& param, long least, long most) {
  const Decimal value = decimal(param);
  if (value > Decimal(most)) {
    throw LimitError("the parameter " + quoted_text(param) + " is past the limit of " + std::to_string(most));
  }
  const std::optional<long> whole = value.rational().to_long();
  if (!whole || *whole < least) {
    throw Refusal("the parameter " + quoted_text(param) + " must be an integer, at least " +
                  std::to_string(least));
  }
  return *whole;
}

Statement StepInput::statement() {
  if (!has("statement") && claim_.statement) return *claim_.statement;
  return parse_statement(text("statement"));
}

Segment StepInput::stated_segment(PrimeFunction f) {
  Segment stated{f, range_, decimal("bound"), has("slope") ? decimal("slope") : Decimal()};
  require(stated.bound.sign() > 0, "the bound must be positive");
  require(!range_.to.is_infinite() || stated.slope.sign() == 0,
          "a segment on an unbounded range must be flat");
  return stated;
}

const Fact& StepInput::premise(std::size_t i) {
  if (i >= premises_.size()) throw Refusal(premise_name(i) + " is missing");
  premises_read_.insert(i);
  return *premises_[i];
}

const Segment& StepInput::segment(std::size_t i, PrimeFunction f, const Range& where) {
  const auto& found = of_kind<Segment>(premise(i), i, "a segment");
  require_about(i, found.function, f);
  require_holds(i, found.range, where);
  return found;
}

ClassicalCurve StepInput::curve(std::size_t i, PrimeFunction f, const Range& where) {
  const auto& found = of_kind<Inequality>(premise(i), i, "a classical curve");
  const std::optional<ClassicalCurve> curve = ClassicalCurve::match(found.statement);
  if (!curve) throw Refusal(premise_name(i) + " must be a classical curve");
  require_about(i, curve->function, f);
  require_holds(i, found.range, where);
  return *curve;
}

Envelope StepInput::envelope(std::size_t i, const Range& where) {
  Envelope known = envelope_of(premise(i));
  const auto* found = std::get_if<Segment>(&premise(i));
  require_holds(i, found != nullptr ? found->range : inequality(i).range, where);
  return known;
}

const Inequality& StepInput::inequality(std::size_t i) {
  return of_kind<Inequality>(premise(i), i, "an inequality");
}

const Anchor& StepInput::anchor(std::size_t i) { return of_kind<Anchor>(premise(i), i, "an anchor"); }

const Assumption& StepInput::assumption(std::string_view kind) {
  for (const Assumption* assumption : assumptions_) {
    if (assumption->kind() != kind) continue;
    assumptions_read_.insert(assumption);
    return *assumption;
  }
  throw Refusal("the rule needs an assumption of kind " + quoted_text(kind));
}

std::vector<const Assumption*> StepInput::assumptions(std::string_view kind) {
  std::vector<const Assumption*> found;
  for (const Assumption* assumption : assumptions_) {
    if (assumption->kind() == kind) found.push_back(assumption);
  }
  assumptions_read_.insert(found.begin(), found.end());
  return found;
}

void StepInput::require_all_read() const {
  for (const auto& [name, value] : step_.params) {
    if (!params_read_.contains(name)) throw Refusal("the rule takes no parameter " + quoted_text(name));
  }
  require(premises_read_.size() == premises_.size(), "the step uses more steps than its rule takes");
  require(assumptions_read_.size() == assumptions_.size(), "the step assumes more than its rule takes");
}

const std::vector<Rule>& all_rules() {
  static const std::vector<Rule> rules = [] {
    std::vector<Rule> all;
    for (const auto list : {general_rules, paper_rules, zero_rules, prime_rules, sum_rules, progression_rules,
                            deduction_rules}) {
      for (const Rule& rule : list()) all.push_back(rule);
    }
    for (const Rule& rule : legacy_rules()) all.emplace_back(rule).legacy = true;
    return all;
  }();
  return rules;
}

const Rule* find_rule(std::string_view name) {
  const auto found = std::ranges::find(all_rules(), name, &Rule::name);
  return found == all_rules().end() ? nullptr : &*found;
}

Range range_of(const Step& step) {
  return Range::checked(Point::parse_from_zero(step.from), Point::parse_from_zero(step.to));
}

}  // namespace pntcert
