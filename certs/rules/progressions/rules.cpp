#include "certs/rules/progressions/rules.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <string_view>
#include <vector>

#include "certs/rules/sums/premises.hpp"
#include "core/base/errors.hpp"
#include "core/language/jump_function.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

// What the wording of each kind of assumption is about.
struct ClassKind {
  std::string_view name;
  std::string_view function;
  Relation relation;
};

constexpr std::array<ClassKind, 4> class_kinds{{{"progression-psi", "psi", Relation::less},
                                                {"progression-theta", "theta", Relation::less},
                                                {"progression-theta-at-most", "theta", Relation::less_equal},
                                                {"progression-pi", "pi", Relation::less}}};

const ClassKind* class_kind(const Assumption& assumption) {
  const auto* found = std::ranges::find(class_kinds, assumption.kind(), &ClassKind::name);
  return found == class_kinds.end() ? nullptr : found;
}

PrimeFunction stated_in_class(StepInput& step) {
  const std::optional<Term> term = Term::of(parse_expression(step.text("term")));
  if (!term || !same_tree(term->argument, Expr::x()) || term->function->spelling().residue.is_everything())
    throw Refusal("`term` must be one function at x, in a residue class");
  return term->function;
}

Fact progression(StepInput& step) {
  std::vector<const Assumption*> families;
  for (const ClassKind& kind : class_kinds)
    std::ranges::copy(step.assumptions(kind.name), std::back_inserter(families));
  require(families.size() == 1, "the step must assume one bound for progressions");
  const std::optional<Inequality> bound = progression_bound(*families.front(), stated_in_class(step));
  if (!bound) throw Refusal("the assumption does not speak of this function, modulus and residue");
  require(bound->range.contains(step.range()), "the assumption does not hold on the whole range");
  return Inequality{bound->statement, step.range()};
}

// The summands of a sum that never falls are at least 0.
Fact part_of_sum(StepInput& step) {
  const PrimeFunction f = stated_in_class(step);
  const PrimeFunction whole = f->in_class({}).value();
  require(whole->trend() == Trend::rising && whole->sum().empty_value() == 0,
          "the function must be a sum of terms that are not negative");
  const Between bounds{0, side_of_premise(step, 0, whole, Side::upper, step.range())};
  return Inequality{bounds.statement(Expr::prime(f)), step.range()};
}

Fact psi_in_class(StepInput& step) {
  const PrimeFunction f = stated_in_class(step);
  const Residue& residue = f->spelling().residue;
  require(f == PrimeFunction::psi->in_class(residue), "`term` must be psi in a class");
  const Between theta =
      sides_of_premise(step, 0, PrimeFunction::theta->in_class(residue).value(), step.range());
  const Expr powers = side_of_premise(step, 1, PrimeFunction::psi_minus_theta, Side::upper, step.range());
  return Inequality{psi_in_class_between(theta, powers).statement(Expr::prime(f)), step.range()};
}

}  // namespace

bool is_for_classes(const Assumption& assumption) { return class_kind(assumption) != nullptr; }

bool covers_class(const Assumption& family, const Residue& residue) {
  return is_for_classes(family) && !residue.is_everything() && family.value("low") <= residue.modulus &&
         residue.modulus <= family.value("high") && std::gcd(residue.modulus, residue.value) == 1;
}

std::optional<Inequality> progression_bound(const Assumption& family, const PrimeFunction& f) {
  const Residue& residue = f->spelling().residue;
  if (!covers_class(family, residue)) return std::nullopt;
  const ClassKind& kind = *class_kind(family);
  if (f != prime_function_named(kind.function)->in_class(residue)) return std::nullopt;
  const Expr error = abs(Expr::prime(f) - f->main_term(Expr::x()).value());
  return Inequality{{error, kind.relation, substitute(family.formula(), Op::letter, Expr::x())},
                    family.range()};
}

Between psi_in_class_between(const Between& theta, const Expr& higher_powers) {
  return {theta.lower, theta.upper + higher_powers};
}

std::vector<Rule> progression_rules() {
  return {{.name = "progression", .apply = progression},
          {.name = "part-of-sum", .apply = part_of_sum},
          {.name = "psi-in-class", .apply = psi_in_class}};
}

}  // namespace pntcert
