// How the theorems on zeros state a bound for E_psi on a cell: by its values at the two ends.
#pragma once

#include "core/numbers/ball.hpp"

namespace pntcert {

// On the cell, E_psi lies below a function that has a convex logarithm in log x and is at most these at the
// ends. On an unbounded cell they are one number, which bounds E_psi throughout.
struct CellEnds {
  Ball left;
  Ball right;
};

}  // namespace pntcert
