// How much room a comparison leaves: the larger side of its statement less the smaller, as a share of the
// greater of their sizes, with each function of the primes at the worst of its bounds. It informs a reader,
// and is no part of the proof.
#pragma once

#include <optional>
#include <vector>

#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {

// If the one premise and the statement are both of the family of Lemma 10: what the statement allows for E_f
// at the ends, and the least room on the whole range.
std::optional<std::vector<Quantity>> room_on_range(const CheckedStep& step);

// For any other comparison: the difference of the sides and the room, at the ends. Nothing where they cannot
// be told.
std::vector<Quantity> room_at_ends(const CheckedStep& step);

}  // namespace pntcert::results::explain
