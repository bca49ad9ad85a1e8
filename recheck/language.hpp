// The plain language of docs/rules/grammar.md.
#pragma once

#include "expression.hpp"

namespace recheck {

// small < large, or small <= large.
struct Link {
  bool operator==(const Link&) const = default;
  Expr margin() const { return written_out(large - small); }
  Link negated() const { return {large, small, !strict}; }

  Expr small, large;
  bool strict = false;
};

struct Statement {
  bool operator==(const Statement&) const = default;
  // Those that stand inside no other, with E_pi, E_theta and E_psi written out.
  std::vector<Expr> terms() const;

  std::vector<Link> links;
  bool rising = true;  // written with < and <=
  bool in_n = false;
};

Statement read_statement(const std::string& text);
// In x, or also in n if that is allowed.
Expr read_expression(const std::string& text, bool allow_n = false);
// The formula of a zero-free region or a density estimate.
Expr read_formula(const std::string& text, const std::vector<std::string>& letters);
// pi, theta or psi.
Counting function_named(const std::string& name);

}  // namespace recheck
