// What the tests of the rules share: a way to apply one step to given facts and assumptions.
#pragma once

#include <string>
#include <vector>

#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert::testing {

inline Ball ball(const std::string& decimal) { return Decimal::parse(decimal).ball(); }

inline Range range(const std::string& from, const std::string& to) {
  return Range::checked(Point::parse(from), Point::parse(to));
}

inline Inequality inequality(const std::string& statement, const std::string& from, const std::string& to) {
  return {parse_statement(statement), range(from, to)};
}

inline Segment segment(PrimeFunction f, const std::string& from, const std::string& to,
                       const std::string& bound, const std::string& slope = "0") {
  return {f, range(from, to), Decimal::parse(bound), Decimal::parse(slope)};
}

inline Assumption assumption(const std::string& kind, const std::map<std::string, std::string>& values = {},
                             const std::vector<std::vector<std::string>>& rows = {}) {
  return Assumption({kind, kind, assumption_kind(kind).fill(values), "a test", "", "", rows});
}

// The tasks that a walk over [from, to] asks for, in order.
inline std::vector<SieveTask> tasks_of_walk(std::uint64_t from, std::uint64_t to) {
  std::vector<SieveTask> tasks;
  for (std::uint64_t n = SieveTask::at(from, to).first; n <= to; n = tasks.back().last + 1) {
    tasks.push_back(SieveTask::at(n, to));
  }
  return tasks;
}

struct Trial {
  Step step;
  std::vector<Fact> premises{};
  std::vector<Assumption> assumptions{};
  ClaimText claim{"", "E_psi(x) <= 1", "2", "inf"};

  Fact apply() const {
    std::vector<const Fact*> facts;
    facts.reserve(premises.size());
    for (const Fact& fact : premises) facts.push_back(&fact);
    std::vector<const Assumption*> assumed;
    assumed.reserve(assumptions.size());
    for (const Assumption& one : assumptions) assumed.push_back(&one);
    const Claim read = Claim::read(claim);
    PrimeSieve primes;
    StepInput input(step, facts, assumed, read, primes);
    Fact fact = find_rule(step.rule)->apply(input);
    input.require_all_read();
    return fact;
  }

  // The reason for which the rule refuses, or "accepted".
  std::string refusal() const {
    try {
      apply();
    } catch (const Refusal& error) {
      return error.what();
    }
    return "accepted";
  }

  bool refuses(const std::string& reason) const { return refusal().find(reason) != std::string::npos; }
};

}  // namespace pntcert::testing
