// How fast the density estimates let N(sigma, T) grow with T at one sigma. docs/rules/slices.md, "The rate of
// a count", has the table that this follows.
#pragma once

#include <optional>
#include <vector>

#include "core/zeros/regions.hpp"

namespace pntcert {

// N(1 - s, exp(t)) <= C exp(theta (t - w)) for all t >= w. Neither is negative.
struct CountRate {
  Ball C, theta;
};

class CountRates {
 public:
  explicit CountRates(const std::vector<EstimateRows>& estimates);

  // One for each estimate that holds at sigma = 1 - s, is defined there, and has a form that the table takes.
  std::vector<CountRate> at(const Rational& s, const Ball& w);

 private:
  // A count, taken apart as far as it holds T.
  struct Form {
    enum class Kind { free, power_of_T, power_of_log, sum, product, other };

    explicit Form(const Expr& count);
    CountRate rate(const Ball& sigma, const Ball& tau) const;

    Kind kind = Kind::other;
    std::optional<ZeroFormula> formula;  // the free part, or the exponent
    std::vector<Form> parts;
  };
  struct Row {
    const DensityEstimate* estimate;
    // These two are made when the row is first used.
    std::optional<Form> form{};
    Ball log_Td{};
  };

  std::vector<Row> rows_;
};

}  // namespace pntcert
