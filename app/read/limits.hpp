// The limits of what only the readers know. docs/limits.md lists them with those of core/base/limits.hpp.
#pragma once

#include <cstddef>

#include "core/base/limits.hpp"

namespace pntcert::limits {

constexpr std::size_t definitions = 1'000;
// The tokens that are read, and the nodes that are made, in putting the definitions into one claim.
constexpr std::size_t definition_work = 100'000;
// The rows of one table of claims, each of which is decided on its own.
constexpr std::size_t cases = 10'000;
constexpr std::size_t job_claims = 50'000;

}  // namespace pntcert::limits
