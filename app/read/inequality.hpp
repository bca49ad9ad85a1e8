// The ways in which papers state an inequality: a chain, an estimate with O*, a prime in an interval, or a
// function that rises or falls.
#pragma once

#include "app/read/formula.hpp"

namespace pntcert {

// Throws InputError.
Statement read_inequality(FormulaReader& reader);

}  // namespace pntcert
