// What the rules of docs/rules/density.md and slices.md assume of the zeros, in those pages' letters.
#pragma once

#include "step.hpp"

namespace recheck {

using Grid = std::vector<Rational>;
Grid read_grid(const std::string& text);

struct Region {
  bool starts_by(const Rational& u) const {
    const auto exact = log(heights.from.x)->exact;
    return exact ? *exact <= u : heights.from.L <= Interval(u);
  }

  bool lasts_to(const Rational& u) const {
    if (!heights.bounded()) return true;
    const auto exact = log(heights.to.x)->exact;
    return exact ? u <= *exact : Interval(u) <= heights.to.L;
  }

  std::string id;
  Expr width;
  Range heights;
};

struct Estimate {
  Expr count;
  Rational low, high;
  Interval Td;
};

struct Setting {
  explicit Setting(StepView& step);

  // A region is only applied to zeros above H.
  void start_at_H();
  void take_start(StepView& step);

  Interval S(const Interval& tau) const { return S0 + kappa * (tau + square(tau) / 2); }
  Interval N(const Rational& sigma, const Rational& tau);
  // Of each panel: one exact number, or infinity.
  std::vector<Interval> floors(const Grid& grid, const Interval& L, const Interval& delta) const;
  // Of each panel: an exact number such that the panel is empty for every positive delta up to it.
  std::vector<Interval> clearances(const Grid& grid) const;

  Point H;
  Interval M, S0, kappa;
  std::vector<Region> regions;
  std::vector<std::vector<Estimate>> tables;  // a single estimate is a table of one row

 private:
  void require_start(const Grid& grid) const {
    require(Interval(grid[0]) <= H.L, "a grid that starts by log H");
  }

  std::map<Expr, Expr> strict_;
};

}  // namespace recheck
