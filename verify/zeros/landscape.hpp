// The least weight W(u) = u + L max eta(u) that some zero-free regions allow a zero at height exp(u), in
// doubles, and the grid that suits it. Nothing here is proved: the rule checks the grid that comes out.
#pragma once

#include <string>
#include <vector>

#include "certs/rules/zeros/rules.hpp"

namespace pntcert {

// A region, for u from `low` to `high`. These are short decimals, a little inside its range, but `low` is 0
// if it starts at the verified height H or below.
struct RegionModel {
  const Assumption* assumption;
  ZeroFormula formula;
  double low, high;
  // Whether it starts so near H that it serves the first panel of a grid only with the parameter `start`.
  bool needs_start = false;

  RegionModel(const Assumption& region, const Rational& H);
  bool serves(double a, double b) const { return low <= a && b <= high; }
  // 0 where it is undefined.
  double width(double u) const;
};

// Down to the four decimal places that the points of a grid have.
double grid_floor(double u);
// The same, and surely below a number that u is the double of.
double grid_below(double u);
// The point's spelling in a grid.
std::string grid_text(double u);

class Landscape {
 public:
  // For u >= start, which is a point of a grid.
  Landscape(const std::vector<RegionModel>& regions, double start, double L);

  // The least weight, and its u.
  double weight() const { return lightest_.weight; }
  double place() const { return lightest_.place; }

  // A grid up to `top` that loses about the share `loss` of the sum over the zeros with 1 - beta < delta.
  // Adds the regions that it needs to `needed`.
  std::string grid(double top, double delta, double loss, std::vector<const RegionModel*>& needed) const;

 private:
  // The same regions serve all of a piece, so W is convex on it.
  struct Piece {
    double low, high;
    double place = 0, weight = 0;  // of its lightest zero
  };
  struct Span {
    double low, high;
    double excess;  // of its least weight over the least of all
    double worth;   // with n panels it loses worth^2/n
    long panels = 1;
  };

  double weight_at(const Piece& piece, double u) const;
  double floor_of(const RegionModel& region, double a, double b) const;
  std::vector<Span> spans(const Piece& piece, double top, double far) const;
  void choose_region(double a, double b, double far, std::vector<const RegionModel*>& needed) const;

  const std::vector<RegionModel>& regions_;
  double L_;
  std::vector<Piece> pieces_;
  Piece lightest_{};
};

}  // namespace pntcert
