// A trial with one parameter, one premise or its range changed.
#pragma once

#include "tests/support.hpp"

namespace pntcert::testing {

inline Trial with(Trial trial, const std::string& param, const std::string& value) {
  trial.step.params[param] = value;
  return trial;
}

inline Trial with(Trial trial, std::size_t premise, const Fact& fact) {
  trial.premises.at(premise) = fact;
  return trial;
}

inline Trial on(Trial trial, const std::string& from, const std::string& to) {
  trial.step.from = from;
  trial.step.to = to;
  return trial;
}

}  // namespace pntcert::testing
