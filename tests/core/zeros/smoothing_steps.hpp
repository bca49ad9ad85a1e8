// Inputs and steps of the two smoothings.
#pragma once

#include <string>
#include <vector>

#include "core/legacy/printed_smoothing.hpp"
#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {

inline const Params low_sum{{"T0", "100"}, {"S0", "0.5922435112"}};

inline SmoothingInputs known(const Params& edits = {}) {
  return smoothing_inputs(assume_from(zero_inputs(edits)));
}

inline Rational exact(const std::string& text) { return Rational::parse(text); }

inline Ball corrected_at(const SmoothingInputs& inputs, const Smoothing& parameters,
                         const std::string& log_x) {
  const Point x = log_range(log_x, "inf").from;
  return corrected_terms({inputs, parameters, x}, x).total;
}

inline Ball printed_at(const SmoothingInputs& inputs, const Smoothing& parameters, const std::string& log_x) {
  return printed_terms({inputs, parameters, log_range(log_x, "inf").from}, log_range(log_x, "inf").from)
      .total;
}

inline Trial smoothing_step(Params params = {}, const std::string& from = "exp(65)",
                            const std::string& to = "inf", const Params& edits = {}) {
  params.merge(Params{{"c", "33.24"}, {"alpha", "0.09736"}, {"T", "3e12"}, {"bound", "3.07785e-12"}});
  return trial_of({"smoothing", from, to, params}, zero_inputs(edits),
                  {"zero-free", "zero-density", "explicit-formula"});
}

}  // namespace pntcert::testing
