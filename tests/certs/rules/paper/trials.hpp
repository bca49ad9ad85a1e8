// Each rule must accept a figure from outside just above its result, refuse one just below, and refuse each
// broken hypothesis.
#pragma once

#include <doctest/doctest.h>

#include <string>

#include "tests/core/paper/reference.hpp"
#include "tests/core/trials.hpp"

namespace pntcert::testing {

inline Anchor anchor(const std::string& x, const std::string& discrepancy) {
  return {point(x), Decimal::parse(discrepancy)};
}

inline Inequality from(const std::string& x0, const ClassicalCurve& curve) {
  return {curve.statement(), range(x0, "inf")};
}

inline void check_threshold(const Trial& trial, const std::string& param, const std::string& too_small) {
  CHECK(trial.refusal() == "accepted");
  CHECK(with(trial, param, too_small).refuses("below what the rule gives"));
}

}  // namespace pntcert::testing
