// Removes from a margin, the larger side of an inequality less the smaller, whatever is only known to lie
// between two sides: the terms, and the operators that are one of two branches. What is left goes to the
// prover.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "core/bounds/bounds.hpp"
#include "core/compare/prover.hpp"

namespace pntcert::symbolic {

// lower <= node <= upper. The sides may hold the nodes of later unknowns.
struct Unknown {
  Expr node;
  std::optional<Envelope::Side> lower{};
  std::optional<Envelope::Side> upper{};
};

// The prover, and what is to show the sign of what is left, if not the prover itself.
struct Finish {
  Prover& prover;
  std::function<Outcome(const Expr& margin, bool strict)> check{};
};

// The c, free of terms, for which the form of `expr`, which holds `part`, shows that it is c * part + what
// does not hold `part`.
std::optional<Expr> coefficient(const Expr& part, const Expr& expr);

// Shown if the margin is defined and positive or, if not `strict`, at least 0, whatever values the unknowns
// have. Throws as the prover does.
Outcome check_margin(const Expr& margin, bool strict, std::span<const Unknown> unknowns,
                     const Finish& finish);

}  // namespace pntcert::symbolic
