#include "verify/bounds/left_out.hpp"

#include "core/base/errors.hpp"
#include "core/sums/between.hpp"

namespace pntcert {

std::vector<std::string> left_out_of_bounds(const InputSet& inputs) {
  std::vector<std::string> notes;
  for (const Assumption& assumption : inputs.assumptions) {
    if (assumption.kind() != "bound") continue;
    const Statement& statement = assumption.inequality().statement;
    const std::string name = quoted_text(assumption.id());
    const std::string term = Expr::prime(assumption.function()).text();
    Envelope taken{assumption.function()};
    for (std::size_t i = 0; i < statement.links().size(); ++i) {
      const Link& link = statement.links()[i];
      if (!link.small.has_primes() && !link.large.has_primes()) continue;
      const std::optional<Envelope> sides = Envelope::solve(assumption.function(), link);
      const std::string which = "the search passes over inequality " + std::to_string(i + 1) + " of " + name;
      if (!sides) {
        notes.push_back(which + ": it cannot be solved for " + term);
      } else if ((sides->lower && taken.lower) || (sides->upper && taken.upper)) {
        notes.push_back(which + " in part: an earlier one bounds " + term + " from the same side");
      }
      if (sides && !taken.lower) taken.lower = sides->lower;
      if (sides && !taken.upper) taken.upper = sides->upper;
    }
    if (has_primes_in_exponent(statement)) {
      notes.push_back("the search passes over " + name + " except for claims on " + term +
                      " alone: that stands under exp, so no other bound is derived from it");
    }
  }
  return notes;
}

}  // namespace pntcert
