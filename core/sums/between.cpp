#include "core/sums/between.hpp"

#include <algorithm>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

bool is_under_exp(const Expr& expr) {
  return expr.has_primes() && (expr.op() == Op::exp || std::ranges::any_of(expr.operands(), is_under_exp));
}

}  // namespace

bool has_primes_in_exponent(const Statement& statement) {
  return std::ranges::any_of(statement.terms(), is_under_exp);
}

Statement Between::statement(const Expr& quantity) const {
  return {{lower, quantity, upper}, {Relation::less_equal, Relation::less_equal}};
}

Between Between::of(const Statement& statement, const Expr& quantity) {
  const std::vector<Expr>& terms = statement.terms();
  if (statement.relations() != std::vector(2, Relation::less_equal) || !same_tree(terms[1], quantity) ||
      terms[0].has_primes() || terms[2].has_primes()) {
    throw Refusal("the premise must have the form lower <= " + quantity.text() + " <= upper");
  }
  return {terms[0], terms[2]};
}

}  // namespace pntcert
