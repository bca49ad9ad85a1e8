// Which integers a job will sieve, found without sieving them, and how they are shared out. This is a
// forecast and no part of any proof: a run sieves for itself whatever it needs beyond it, and finds the
// values at which its stretches start.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "core/primes/piece.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert {

// The integers of [first, last], from the start of a task of the sieve to the end of a piece.
struct Stretch {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  // The residue classes that are recorded of them.
  std::set<Residue> classes{Residue{}};

  bool operator==(const Stretch& other) const = default;
};

using Stretches = std::vector<Stretch>;

std::uint64_t integers_in(const Stretches& stretches);
// Each task once for each class, in order.
std::vector<SieveTask> tasks_in(const Stretches& stretches);
// About how long one core takes for them.
double core_seconds(const Stretches& stretches);

// These throw InputError where the run itself would. Their stretches may overlap.
Stretches stretches_to_decide(Engine& engine, const ClaimText& text, const Inputs& inputs);
Stretches stretches_to_audit(const Certificate& certificate, std::uint64_t sieve_limit);

// The union of the stretches, in `count` parts of about equal work. Some are empty if tasks are too few.
// Throws LimitError if the whole or a part is too large to hold.
std::vector<Stretches> shared_out(Stretches stretches, std::size_t count);

}  // namespace pntcert
