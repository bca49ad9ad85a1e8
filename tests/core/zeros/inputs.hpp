// The published facts on the zeros of zeta, as an input set that a test can edit, and ways to hand a
// step to its rule.
#pragma once

#include <algorithm>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "certs/rules/zeros/rules.hpp"
#include "tests/support.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert::testing {

using Rows = std::vector<std::vector<std::string>>;

// Fiori, Kadiri and Swidinsky, J. Math. Anal. Appl. 527 (2023), Table 8.
inline Rows published_rows() {
  return {{"0.90", "12.5220", "2.8915"}, {"0.91", "13.0287", "2.8112"}, {"0.92", "13.5468", "2.7309"},
          {"0.93", "14.0757", "2.6506"}, {"0.94", "14.6145", "2.5702"}, {"0.95", "15.1623", "2.4897"},
          {"0.96", "15.7181", "2.4093"}, {"0.97", "16.2805", "2.3287"}, {"0.98", "16.8481", "2.2481"},
          {"0.99", "17.4194", "2.1675"}};
}

// `values` gives the constants that differ from the published ones.
inline InputSet zero_inputs(Params values = {}, const Rows& rows = published_rows()) {
  values.merge(Params{{"H", "3e12"},
                      {"R", "5.5666305"},
                      {"Td", "3e12"},
                      {"q1", "0.1038"},
                      {"q2", "0.2573"},
                      {"q3", "9.3675"},
                      {"T0", "1e6"},
                      {"S0", "11.3993199147"}});
  InputSet inputs{"zeros", "", {assumption("zero-density", values, rows)}};
  for (const char* kind :
       {"rh-height", "zero-free", "zero-count", "zero-sum", "explicit-formula", "buthe-smoothing"}) {
    inputs.assumptions.push_back(assumption(kind, values));
  }
  return inputs;
}

inline Assume assume_from(const InputSet& inputs) {
  return [&inputs](std::string_view kind) -> const Assumption& { return *inputs.find(kind); };
}

// Whether an upper bound lies above `exact`, up to that figure's rounding, and by at most `excess` of it.
inline bool just_above(const Ball& bound, const std::string& exact, const std::string& excess,
                       const std::string& rounding = "1e-15") {
  return certainly_ge(bound, ball(exact) * (1 - ball(rounding))) &&
         certainly_le(bound, ball(exact) * (1 + ball(excess)));
}

// Uniform in [low, high), and the same with every standard library.
inline double uniform(std::mt19937& random, double low, double high) {
  return low + (high - low) * static_cast<double>(random()) / 0x1p32;
}

inline std::string text_of(double value) { return Decimal::near(value, 6).text(); }

inline Range log_range(const std::string& from, const std::string& to) {
  return range("exp(" + from + ")", to == "inf" ? to : "exp(" + to + ")");
}

// A step that assumes all of `inputs` but the kinds in `unused`.
inline Trial trial_of(const Step& step, const InputSet& inputs, const std::set<std::string>& unused) {
  Trial trial{step};
  for (const Assumption& assumption : inputs.assumptions) {
    if (!unused.contains(assumption.kind())) trial.assumptions.push_back(assumption);
  }
  return trial;
}

// Whether the rule refuses the step without each one of its assumptions.
inline bool needs_each_assumption(const Trial& trial) {
  return std::ranges::all_of(trial.assumptions, [&](const Assumption& dropped) {
    Trial without = trial;
    std::erase_if(without.assumptions, [&](const Assumption& one) { return one.kind() == dropped.kind(); });
    return without.refuses("needs an assumption of kind '" + dropped.kind());
  });
}

inline Trial trial_of(const Node& node) {
  Trial trial{{node.rule, node.range.from.text(), node.range.to.text(), node.params}};
  for (const Node* premise : node.uses) trial.premises.push_back(premise->fact);
  for (const Assumption* assumption : node.assumes) trial.assumptions.push_back(*assumption);
  return trial;
}

}  // namespace pntcert::testing
