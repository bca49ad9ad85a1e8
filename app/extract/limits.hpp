// A paper comes from a stranger, and a few lines of macros can expand without end. docs/limits.md lists
// these.
#pragma once

#include <cstddef>

namespace pntcert::limits {

// Of all its files together, and again with its macros expanded.
constexpr std::size_t paper_bytes = std::size_t{8} << 20;
constexpr std::size_t paper_files = 1'000;
// Of files and macros within each other, and of environments.
constexpr std::size_t paper_nesting = 100;
// The bytes that macros make, and that are scanned for the end of a group.
constexpr std::size_t paper_work = 100'000'000;
constexpr std::size_t paper_statements = 10'000;
// Words, signs and formulas.
constexpr std::size_t sentence_length = 1'000;

}  // namespace pntcert::limits
