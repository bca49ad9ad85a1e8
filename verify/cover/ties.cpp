#include "verify/cover/ties.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "certs/rules/deductions/rules.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"

namespace pntcert {
namespace {

// Arguments are compared at this log x, where the slower of two has fallen behind.
constexpr long log_of_probe = 64;
// With theta at this many roots, the rest of psi is lost beside the cube root from about 10^10 on.
constexpr long least_roots = 6;

Ball at_probe(const Expr& argument) { return evaluate(argument, {exp(Ball(log_of_probe))}); }

// The terms with no other inside, whose arguments vary, from the largest argument down.
std::vector<Term> ordered_terms(const Statement& statement) {
  std::vector<Term> terms = statement.prime_terms();
  std::erase_if(terms, [](const Term& term) {
    return !term.argument.contains(Op::x) || !at_probe(term.argument).is_finite();
  });
  const auto size = [](const Term& term) { return at_probe(term.argument).middle(); };
  std::ranges::stable_sort(terms, certainly_gt, size);
  return terms;
}

// Ties each term to the next one down of its function.
std::vector<Tie> monotone_ties(const std::vector<Term>& terms) {
  std::vector<Tie> ties;
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    const auto next = std::ranges::find(term + 1, terms.end(), term->function, &Term::function);
    if (next == terms.end() || term->function->trend() == Trend::unknown) continue;
    const bool rises = term->function->trend() == Trend::rising;
    const Statement order(next->expr(), rises ? Relation::less_equal : Relation::greater_equal, term->expr());
    const auto step = [order](NodePool& pool, const Range& cell) -> const Node* {
      if (!rules::check_monotone(order, cell)) return nullptr;
      return pool.add({"monotone", cell, {{"statement", order.text()}}, {}, {}, Inequality{order, cell}});
    };
    ties.push_back({*term, order, step});
  }
  return ties;
}

Tie tie_of(const rules::RootsOfPsi& psi) {
  const auto step = [psi](NodePool& pool, const Range& cell) -> const Node* {
    if (!psi.check(cell)) return nullptr;
    Params params{{"count", std::to_string(psi.roots.size())}};
    for (std::size_t k = 0; k < psi.roots.size(); ++k)
      params["root" + std::to_string(k + 1)] = psi.roots[k].text();
    return pool.add({"roots-of-psi", cell, std::move(params), {}, {}, Inequality{psi.statement(), cell}});
  };
  return {{PrimeFunction::psi, psi.roots.front()}, psi.statement(), step};
}

// Writes out each psi whose argument is a root of the largest one, if psi or theta stands at a further root.
std::vector<Tie> root_ties(const std::vector<Term>& terms) {
  const auto first = std::ranges::find(terms, PrimeFunction::psi, &Term::function);
  if (first == terms.end()) return {};
  std::map<long, Expr> roots;  // as the statement spells them
  std::vector<long> orders_of_psi;
  for (const Term& term : terms) {
    const Ball order = log(at_probe(first->argument)) / log(at_probe(term.argument));
    if (!certainly_lt(abs(order), rules::most_roots)) continue;
    const long k = std::lround(order.approximate());
    const bool is_psi = term.function == PrimeFunction::psi;
    if (k < 1 || !order.contains(k) || !(is_psi || term.function == PrimeFunction::theta)) continue;
    roots.try_emplace(k, term.argument);
    if (is_psi) orders_of_psi.push_back(k);
  }
  if (roots.size() < 2) return {};
  const long deepest = std::max(least_roots, roots.rbegin()->first + 1);
  std::vector<Tie> ties;
  for (const long order : orders_of_psi) {
    rules::RootsOfPsi psi;
    for (long k = order; k <= deepest; k += order)
      psi.roots.push_back(roots.try_emplace(k, pow(first->argument, Expr(1) / k)).first->second);
    ties.push_back(tie_of(psi));
  }
  return ties;
}

}  // namespace

std::vector<std::vector<Tie>> ties_for(const Statement& statement) {
  const std::vector<Term> terms = ordered_terms(statement);
  std::vector<std::vector<Tie>> sets{root_ties(terms), monotone_ties(terms)};
  std::erase_if(sets, [](const std::vector<Tie>& ties) { return ties.empty(); });
  return sets;
}

}  // namespace pntcert
