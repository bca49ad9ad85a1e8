// Input comes from strangers, so everything whose cost could outgrow its length has a limit, set well
// above real use. docs/limits.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pntcert::limits {

constexpr std::size_t file_bytes = std::size_t{64} << 20;
constexpr std::size_t file_nesting = 16;
constexpr std::size_t json_values = 4'000'000;
constexpr std::size_t steps = 250'000;
constexpr std::size_t table_rows = 500'000;
constexpr std::size_t rows_per_step = 256;
constexpr std::size_t assumptions = 1'000;

constexpr std::size_t expression_length = 4'000;
constexpr int expression_depth = 200;
constexpr std::size_t digits = 1'000;
constexpr long decimal_exponent = 1'000'000'000;       // of a bound or another parameter of a step
constexpr long literal_exponent = 10'000;              // of a number that is expanded to a fraction
constexpr long exact_bits = 65'536;                    // of a fraction; larger constants stay balls
constexpr long log_magnitude = 1'000'000'000'000'000;  // |log| of any constant, so also of x
constexpr long precision = 65'536;                     // bits

constexpr std::uint64_t default_sieve = 1'000'000'000'000;
constexpr std::uint64_t largest_sieve = 10'000'000'000'000'000'000U;

}  // namespace pntcert::limits
