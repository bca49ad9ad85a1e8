// What the tests of the walk, its rules and their proposer share.
#pragma once

#include <doctest/doctest.h>

#include <string>

#include "certs/audit/audit.hpp"
#include "tests/support.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert::testing {

inline Trial walk(const std::string& statement, const std::string& from, const std::string& to) {
  return {.step = {"primes", from, to}, .claim = {"", statement, from, to}};
}

inline bool accepted(const std::string& statement, const std::string& from, const std::string& to) {
  return walk(statement, from, to).refusal() == "accepted";
}

inline bool fails(const std::string& statement, const std::string& from, const std::string& to) {
  return walk(statement, from, to).refuses("fails at");
}

inline Trial witness(const std::string& statement, const std::string& x) {
  return {.step = {"witness", x, x}, .claim = {"", statement, "0", "inf"}};
}

inline Range from_zero(const std::string& from, const std::string& to) {
  return {Point::parse_from_zero(from), Point::parse_from_zero(to)};
}

// What the proposer finds: "holds", the witness, or the kind and reason. A step must pass a fresh audit.
inline std::string decide(const std::string& statement, const std::string& from, const std::string& to) {
  NodePool pool;
  PrimeSieve primes;
  const PrimeOutcome outcome =
      decide_by_primes(pool, primes, parse_statement(statement), from_zero(from, to));
  if (outcome.node == nullptr) {
    CHECK(from_zero(from, to).contains(outcome.where.value()));
    return (outcome.kind == PrimeOutcome::Kind::undefined ? "undefined: " : "unknown: ") + outcome.reason;
  }
  const bool holds = outcome.kind == PrimeOutcome::Kind::holds;
  PrimeSieve fresh;
  const Verdict verdict = holds ? Verdict::proved : Verdict::refuted;
  CHECK(audit(assemble(verdict, {"", statement, from, to}, {outcome.node}), fresh).rejection == "");
  return holds ? "holds" : outcome.node->range.from.text();
}

}  // namespace pntcert::testing
