// Proofs from which no assumption can be dropped. Each assumption of the set is dropped in turn, for good if
// the verdict stays without it. Others may take its place, so the order decides which of them remain.
#pragma once

#include "verify/engine/engine.hpp"

namespace pntcert {

// As Engine::decide and Engine::decide_table.
Decision decide_minimally(Engine& engine, const ClaimText& claim, const Inputs& inputs);
TableDecision decide_table_minimally(Engine& engine, const ClaimText& claim, const Inputs& inputs);

}  // namespace pntcert
