// Tells a real pole or undefined point from a place where the enclosures are only too wide.
#pragma once

#include <optional>
#include <string>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"
#include "core/walk/values.hpp"

namespace pntcert {

// Which part of the statement is undefined at an end of the short range or between them, if one is seen to
// be.
std::optional<std::string> why_undefined(PrimeValues& values, const Statement& statement, const Range& where);

}  // namespace pntcert
