// Bounds on a function over one residue class. docs/rules/progressions.md specifies the rules. From a bound
// on theta or psi in a class, the rules of certs/rules/sums give the other sums in it.
#pragma once

#include <optional>

#include "certs/rules/rule.hpp"
#include "core/language/support.hpp"
#include "core/sums/between.hpp"

namespace pntcert {

// Whether the assumption is a bound for many classes, whether it speaks of this class, and what it says of f,
// if anything.
bool is_for_classes(const Assumption& assumption);
bool covers_class(const Assumption& family, const Residue& residue);
std::optional<Inequality> progression_bound(const Assumption& family, const PrimeFunction& f);

// psi in a class, from theta in it and an upper bound on psi - theta.
Between psi_in_class_between(const Between& theta, const Expr& higher_powers);

}  // namespace pntcert
