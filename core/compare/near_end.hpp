// A statement just inside one end of a range, where a side may have a pole or may not be smooth. The end is
// sent to infinity by a change of variable, and the comparison of tails does the rest.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

// f(m) as a constant expression. If that is not exact, it holds a letter of its own with a value in [-1, 1].
using LevelAt = std::function<Expr(PrimeFunction f, std::uint64_t m)>;

// Refuses unless the statement is defined and true on the range, less the end named, and no argument of a
// term passes an integer there. A term whose argument is at least the horizon there takes its elementary
// bounds.
void require_near_end(const Statement& statement, const Range& range, bool at_from, const LevelAt& level,
                      std::optional<std::uint64_t> horizon = {});

}  // namespace pntcert
