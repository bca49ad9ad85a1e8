// The ways in which papers state an inequality: a chain, an estimate with O*, or a prime in an interval.
#pragma once

#include "app/read/formula.hpp"

namespace pntcert {

// Throws InputError.
Statement read_inequality(FormulaReader& reader);

}  // namespace pntcert
