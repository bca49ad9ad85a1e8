#include "core/language/statement.hpp"

#include <algorithm>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"

namespace pntcert {
namespace {

bool points_up(Relation relation) { return relation == Relation::less || relation == Relation::less_equal; }

bool is_strict(Relation relation) { return relation == Relation::less || relation == Relation::greater; }

void find_function(const Expr& expr, std::optional<PrimeFunction>& found) {
  work::spend(1);
  require(expr.op() != Op::letter, "the claim holds a letter that has no value");
  if (!expr.has_primes() && !expr.contains(Op::letter)) return;
  if (const std::optional<Term> term = Term::of(expr)) {
    require(term->argument.op() == Op::x && !term->function->is_inverse(),
            "the statement must have its function at x itself");
    require(!found || *found == term->function, "the statement must be about one function");
    found = term->function;
    return;
  }
  for (const Expr& operand : expr.operands()) find_function(operand, found);
}

bool has_variable(const Expr& expr, const std::string& name) {
  if (expr.op() == Op::x) return expr.name() == name;
  return expr.contains(Op::x) &&
         std::ranges::any_of(expr.operands(), [&](const Expr& part) { return has_variable(part, name); });
}

}  // namespace

void find_terms(const Expr& expr, std::vector<Term>& found) {
  work::spend(1);
  require(expr.op() != Op::letter, "the claim holds a letter that has no value");
  if (!expr.has_primes() && !expr.contains(Op::letter)) return;
  for (const Expr& operand : expr.operands()) find_terms(operand, found);
  if (expr.op() != Op::prime) return;
  const auto is_this = [&](const Term& term) {
    return term.function == expr.function() && same_tree(term.argument, expr[0]);
  };
  if (std::ranges::none_of(found, is_this)) found.push_back({expr.function(), expr[0]});
}

Statement::Statement(std::vector<Expr> terms, std::vector<Relation> relations) {
  if (relations.empty() || terms.size() != relations.size() + 1) {
    throw InputError("a claim needs one of <=, <, >= and > between two expressions");
  }
  for (const Expr& term : terms) check_constants(term);
  const auto has = [&](const std::string& name) {
    return std::ranges::any_of(terms, [&](const Expr& term) { return has_variable(term, name); });
  };
  const bool whole = has("n");
  if (whole && has("x")) throw InputError("a claim has one variable: real x or whole n, but not both");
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
      Data{std::move(terms), std::move(relations), std::move(links), std::move(text), whole});
}

std::vector<Term> Statement::prime_terms() const {
  std::vector<Term> found;
  for (const Expr& term : terms()) find_terms(expand_errors(term), found);
  return found;
}

std::optional<PrimeFunction> Statement::only_function() const {
  require(!is_on_whole_numbers(), "the statement must be about real x, and not about whole n");
  std::optional<PrimeFunction> found;
  for (const Link& link : links()) {
    find_function(link.small, found);
    find_function(link.large, found);
  }
  return found;
}

std::optional<PrimeFunction> Statement::function() const {
  const std::optional<PrimeFunction> found = only_function();
  require(!found || found->is_classical(), "the statement must be about one of pi, theta and psi");
  return found;
}

bool Statement::is_classical() const {
  try {
    function();
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

}  // namespace pntcert
