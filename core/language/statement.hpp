// An inequality in x or in n, or a chain of them such as a < b <= c. It says nothing of a range.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/language/expr.hpp"

namespace pntcert {

enum class Relation { less, less_equal, greater, greater_equal };

// One inequality of a chain, turned to read small <= large, with its E_ functions written out.
struct Link {
  Expr small;
  Expr large;
  bool strict = false;

  Link negation() const { return {large, small, !strict}; }
  Link at(const Expr& x) const { return {substitute(small, Op::x, x), substitute(large, Op::x, x), strict}; }
};

// Adds each different node Op::prime, after those in its argument. Refuses a letter.
void find_terms(const Expr& expr, std::vector<Term>& found);

class Statement {
 public:
  // One relation fewer than terms, all pointing one way. Throws InputError, also for a constant part that
  // is undefined or past the limits.
  Statement(std::vector<Expr> terms, std::vector<Relation> relations);
  Statement(const Expr& left, Relation relation, const Expr& right) : Statement({left, right}, {relation}) {}

  const std::vector<Expr>& terms() const { return data_->terms; }
  const std::vector<Relation>& relations() const { return data_->relations; }
  const std::vector<Link>& links() const { return data_->links; }
  // The one spelling. Two statements are the same if and only if their texts are.
  const std::string& text() const { return data_->text; }

  // Whether its variable is n. It then speaks of whole n alone, and a range of it is a range of n.
  bool is_on_whole_numbers() const { return data_->on_whole_numbers; }
  // Each different node Op::prime of its links, after those in its argument. Refuses a letter.
  std::vector<Term> prime_terms() const;
  // The one function that it is about, or nothing if it holds none. That is psi - theta if the two stand only
  // as psi(x) - theta(x). Refuses two functions, an argument other than x, prime(x), the variable n, and a
  // letter.
  std::optional<PrimeFunction> only_function() const;
  // The same, but it also refuses a function other than pi, theta and psi.
  std::optional<PrimeFunction> function() const;
  // Whether `function` has an answer.
  bool is_classical() const;

 private:
  struct Data {
    std::vector<Expr> terms;
    std::vector<Relation> relations;
    std::vector<Link> links;
    std::string text;
    bool on_whole_numbers;
  };

  std::shared_ptr<const Data> data_;
};

}  // namespace pntcert
