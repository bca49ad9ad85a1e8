// The numbers behind the plots of a claim that has no relative error to draw: one with several terms, a sum,
// or n. Its room is by how much its larger side exceeds the smaller, as a share of the greater of their
// sizes.
#pragma once

#include "app/results/report/curves.hpp"

namespace pntcert::results::report {

// Fills in `bound` and `truth` with the logarithm of the room: where the bounds of the pieces put each term
// at its worst, and at the true values as far as they are cheap.
void sample_room(Curves& curves, const Statement& statement, const std::vector<Piece>& pieces,
                 PrimeSieve& primes);
// The larger side of the link less the smaller, against x or n. Empty if the values are not cheap.
Series sample_difference(const Statement& statement, const Link& link, double from, double to,
                         PrimeSieve& primes);

}  // namespace pntcert::results::report
