// A result as a paper states it, and the numbers that a paper gives to its assumptions.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/results/basis.hpp"
#include "app/results/prose/prose.hpp"

namespace pntcert::results {

// Words, perhaps a formula to display, and more words. The rows of a table are to follow it.
struct Theorem {
  Prose before;
  std::optional<Statement> display{};
  Prose after{};
};

Theorem theorem_of(const Claim& claim, const std::optional<Counterexample>& counterexample);
// The id and the source of a claim, as far as it has them.
std::string title_of(const ClaimText& claim);
// What E_f and Li are, and each named constant of the claim.
Prose notation_in(const Claim& claim);
Prose notation_in(const std::vector<std::string>& statements);

// The assumptions of several results, each once, numbered from 1 in the order in which they come.
class NumberedAssumptions {
 public:
  struct Entry {
    Assumption assumption;
    bool is_given;
  };

  // The number of each of `assumptions`, all of which the basis has.
  std::vector<std::size_t> add(const Basis& basis, const std::vector<Assumption>& assumptions);

  const std::vector<Entry>& list() const { return list_; }
  // Of all the results together.
  const Basis& basis() const { return basis_; }

 private:
  std::vector<Entry> list_;
  Basis basis_;
};

// "A1, A3 to A7 and A9", from numbers in any order.
std::string in_ranges(std::vector<std::size_t> numbers, const std::function<std::string(std::size_t)>& label);

}  // namespace pntcert::results
