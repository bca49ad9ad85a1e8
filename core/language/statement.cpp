#include "core/language/statement.hpp"

#include <utility>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

bool points_up(Relation relation) { return relation == Relation::less || relation == Relation::less_equal; }

bool is_strict(Relation relation) { return relation == Relation::less || relation == Relation::greater; }

void find_function(const Expr& expr, std::optional<PrimeFunction>& found) {
  work::spend(1);
  require(expr.op() != Op::letter, "the claim holds a letter that has no value");
  if (expr.op() == Op::prime || expr.op() == Op::error) {
    require(expr[0].op() == Op::x, "only claims on pi, theta or psi at x itself can be decided");
    require(!found || *found == expr.function(), "only claims on one of pi, theta and psi can be decided");
    found = expr.function();
  }
  for (const Expr& operand : expr.operands()) find_function(operand, found);
}

}  // namespace

Statement::Statement(std::vector<Expr> terms, std::vector<Relation> relations) {
  if (relations.empty() || terms.size() != relations.size() + 1) {
    throw InputError("a claim needs one of <=, <, >= and > between two expressions");
  }
  for (const Expr& term : terms) check_constants(term);
  std::vector<Link> links;
  std::string text = terms.front().text();
  for (std::size_t i = 0; i < relations.size(); ++i) {
    const bool up = points_up(relations[i]);
    const bool strict = is_strict(relations[i]);
    if (up != points_up(relations.front())) throw InputError("a chain of inequalities must point one way");
    links.push_back({expand_errors(terms[up ? i : i + 1]), expand_errors(terms[up ? i + 1 : i]), strict});
    text += std::string(up ? " <" : " >") + (strict ? " " : "= ") + terms[i + 1].text();
  }
  data_ = std::make_shared<const Data>(
      Data{std::move(terms), std::move(relations), std::move(links), std::move(text)});
}

std::optional<PrimeFunction> Statement::function() const {
  std::optional<PrimeFunction> found;
  for (const Expr& term : terms()) find_function(term, found);
  return found;
}

}  // namespace pntcert
