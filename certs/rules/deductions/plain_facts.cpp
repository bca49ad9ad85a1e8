// What holds between terms by their definitions alone. A comparison takes each of these as a tie.
#include <string>

#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/jump_function.hpp"
#include "core/language/operators.hpp"
#include "core/language/parse.hpp"

namespace pntcert::rules {
namespace {

constexpr long order_of_arguments = 3;

Outcome check_at_most(const Expr& a, const Expr& b, const Range& range) {
  return check_positive(b - a, false, range, order_of_arguments);
}

}  // namespace

Outcome check_monotone(const Statement& statement, const Range& range) {
  const Link& link = statement.links().front();
  if (statement.links().size() != 1 || link.strict || link.small.op() != Op::prime ||
      link.large.op() != Op::prime || link.small.function() != link.large.function())
    return Refusal("the statement must be f(a) <= f(b), for one function f", Cause::unsupported);
  const PrimeFunction f = link.small.function();
  if (f->trend() == Trend::unknown)
    return Refusal("the function is not known to be monotone", Cause::unsupported);
  const Expr& first = (f->trend() == Trend::rising ? link.small : link.large)[0];
  const Expr& last = (f->trend() == Trend::rising ? link.large : link.small)[0];
  if (f->is_inverse() && !(has_whole_form(first) && has_whole_form(last) &&
                           check_positive(first, true, range, order_of_arguments)))
    return Refusal("the index of a prime must be whole and positive", Cause::undefined);
  return check_at_most(first, last, range);
}

Statement RootsOfPsi::statement() const {
  Expr sum = Expr::prime(PrimeFunction::theta, roots.front());
  for (std::size_t k = 1; k < roots.size(); ++k) sum = sum + Expr::prime(PrimeFunction::theta, roots[k]);
  const Expr& g = roots.front();
  const Expr rest = 2 * log(g) * pow(g, Expr(1) / (std::ssize(roots) + 1));
  return {{sum, Expr::prime(PrimeFunction::psi, g), sum + rest},
          {Relation::less_equal, Relation::less_equal}};
}

Outcome RootsOfPsi::check(const Range& range) const {
  return outcome_of([&] {
    check_at_most(1, roots.front(), range).require("the argument must be at least 1");
    for (std::size_t k = 2; k <= roots.size(); ++k) {
      const Expr root = pow(roots.front(), Expr(1) / static_cast<long>(k));
      const std::string hypothesis = "root " + std::to_string(k) + " must be that root of the first";
      check_at_most(root, roots[k - 1], range).require(hypothesis);
      check_at_most(roots[k - 1], root, range).require(hypothesis);
    }
  });
}

Fact monotone(StepInput& step) {
  const Statement statement = step.statement();
  check_monotone(statement, step.range()).require();
  return Inequality{statement, step.range()};
}

Fact roots_of_psi(StepInput& step) {
  RootsOfPsi psi;
  const long count = step.integer("count", 1, most_roots);
  for (long k = 1; k <= count; ++k)
    psi.roots.push_back(parse_expression(step.text("root" + std::to_string(k))));
  const Statement statement = psi.statement();
  psi.check(step.range()).require();
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::rules
