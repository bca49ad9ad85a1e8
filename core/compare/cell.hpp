// The values that a Sum takes on an interval of L = log x, which may be unbounded. A monomial that is
// shown to be monotone lies between its values at the ends; this is the argument of FKS2's Lemma 10,
// carried out on any product of powers and exponentials.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/compare/algebra.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert::symbolic {

class Cell {
 public:
  // The ends, and a point, are exact balls. No `to` means infinity.
  Cell(Algebra& algebra, Ball from, std::optional<Ball> to);
  static Cell at(Algebra& algebra, const Ball& log_x);

  Ball enclose(const Sum& sum);
  bool certainly_positive(const Sum& sum);
  // The logarithm of the smooth part of a monomial at the left end.
  Ball log_value(const Monomial& monomial) { return log_value(monomial, from_); }

 private:
  // One value of L, followed by as many of its iterated logarithms as have been needed.
  using Place = std::vector<Ball>;
  // Bounds on a smooth monomial. The upper one may be unknown.
  struct Extent {
    Ball least;
    Ball most;
  };
  // A Sum as smooth monomials, each with an enclosure of what multiplies it.
  using Terms = std::map<Monomial, Ball>;

  Ball log_value(const Monomial& monomial, Place& place);
  Terms terms_of(const Sum& sum);
  Ball cofactor(const Monomial& monomial);
  Ball lower_bound(const Terms& terms);
  const Extent& extent(const Monomial& smooth);
  Extent find_extent(const Monomial& smooth);
  const Ball& atom_value(std::size_t number);
  Ball find_atom_value(const Atom& atom);

  Algebra& algebra_;
  Place from_;
  std::optional<Place> to_;
  bool is_point_ = false;
  int nesting_ = 0;
  std::map<Monomial, Extent> extents_;
  std::map<std::size_t, Ball> atom_values_;
};

}  // namespace pntcert::symbolic
