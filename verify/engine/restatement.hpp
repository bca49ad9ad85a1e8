// A claim that is one of its own assumptions is proved, but tells a reader nothing new.
#pragma once

#include <optional>
#include <string>

#include "certs/audit/audit.hpp"

namespace pntcert {

// The id of an assumption of a proof that the claim only restates: it is that bound or one side of it, or a
// row of that table, on some part of its range.
std::optional<std::string> restated_assumption(const Audit& audited);

}  // namespace pntcert
