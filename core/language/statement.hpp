// An inequality in x, or a chain of them such as a < b <= c. It says nothing of a range.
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
};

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

  // The prime-counting function that it is about, or nothing if it holds none. Refuses a statement that
  // holds two, or one at an argument other than x, or a letter.
  std::optional<PrimeFunction> function() const;

 private:
  struct Data {
    std::vector<Expr> terms;
    std::vector<Relation> relations;
    std::vector<Link> links;
    std::string text;
  };

  std::shared_ptr<const Data> data_;
};

}  // namespace pntcert
