// The verifier as its callers see it. One engine serves a run, from any thread: its claims share the step
// bounds and the sieved primes that they have in common. Results do not depend on the order of calls.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certs/format/certificate.hpp"
#include "certs/rules/rule.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

class KnownBounds;
struct Node;

// Where its assumptions leave a claim the least room. It is an estimate from samples, and no part of the
// proof.
struct Margin {
  double log_x = 0;
  double log_ratio = 0;  // log(error that the claim allows / error that they allow)
};

// A certificate that is proved or refuted has passed the auditor. An undecided one holds the steps for
// what could be covered, and the gaps.
struct Decision {
  Certificate certificate;
  std::optional<Counterexample> counterexample{};
  std::optional<Margin> margin{};
  bool unrefereed = false;
  // The id of the assumption that the claim only restates, if there is one.
  std::optional<std::string> restates{};

  Verdict verdict() const { return certificate.verdict; }
};

struct TableDecision {
  // The rows that are proved together, as one table; nothing if there are none.
  std::optional<Decision> proved;
  // Each other row, by its index, decided as a claim of its own with the id "<table id>-row<index + 1>".
  std::vector<std::pair<std::size_t, Decision>> others;
};

// The least bound that could be certified, or nothing and the gaps.
struct BestBound {
  std::optional<Decimal> bound;
  Decision decision;
};

struct BestTable {
  std::vector<std::optional<Decimal>> bounds;  // one for each point
  Decision decision;                           // for the points that have one
};

enum class Measure { nothing, margin };

class Engine {
 public:
  explicit Engine(PrimeSieve& primes);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  PrimeSieve& primes() const { return primes_; }
  // The step bounds that follow from an input set.
  KnownBounds& known_bounds(const Inputs& inputs);

  // The claim is in the language of core/language/parse.hpp. Throws InputError, also if the claim is
  // undefined somewhere in its range.
  Decision decide(const ClaimText& claim, const Inputs& inputs);
  // For a claim with rows.
  TableDecision decide_table(const ClaimText& claim, const Inputs& inputs);
  // A proof of all its rows together, or nothing.
  std::optional<Decision> prove_rows(const ClaimText& claim, const Inputs& inputs);
  // The least eps with E_f(x) <= eps on the range, rounded up to `digits`.
  BestBound best_bound(PrimeFunction f, const Range& range, int digits, const Inputs& inputs);
  // The same for all x from each of the points, which must increase.
  BestTable best_table(PrimeFunction f, const std::vector<Point>& points, int digits, const Inputs& inputs);

  // Writes the certificate out, reads it back and audits it. If the auditor refuses, the claim comes back
  // undecided, with the auditor's reason.
  Decision self_check(Certificate certificate, Measure measure = Measure::nothing);

 private:
  struct BoundsBySet;

  PrimeSieve& primes_;
  std::unique_ptr<BoundsBySet> bounds_by_set_;
};

}  // namespace pntcert
