// What the tests of the search share: one engine, the shipped input sets, and sets of made-up bounds.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "app/read/job.hpp"
#include "tests/support.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::testing {

inline Engine& engine() {
  static PrimeSieve primes;
  static Engine shared(primes);
  return shared;
}

inline const Inputs& inputs_named(const std::string& name) {
  static std::map<std::string, Inputs> loaded;
  Inputs& inputs = loaded[name];
  if (!inputs) inputs = load_inputs(name);
  return inputs;
}

inline const Inputs& standard() { return inputs_named("standard"); }
inline const Inputs& zeros() { return inputs_named("zeros"); }

inline Decision decide(const std::string& statement, const std::string& from, const std::string& to = "inf",
                       const Inputs& inputs = standard()) {
  return engine().decide({"", statement, from, to}, inputs);
}

inline Decision by_zeros(const std::string& statement, const std::string& from,
                         const std::string& to = "inf") {
  return decide(statement, from, to, zeros());
}

inline bool uses(const Decision& decision, const std::string& rule) {
  return std::ranges::count(decision.certificate.steps, rule, &Step::rule) > 0;
}

inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

inline double log_of(const std::string& point) { return Point::parse(point).approximate_log(); }

inline Assumption bound(const std::string& id, const std::string& statement, const std::string& from,
                        const std::string& to = "inf") {
  return Assumption({id, "bound", statement, "a test", from, to});
}

inline Inputs set_of(std::vector<Assumption> assumptions) {
  return std::make_shared<const InputSet>(InputSet{"test", "", std::move(assumptions)});
}

}  // namespace pntcert::testing
