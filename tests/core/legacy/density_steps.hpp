// Random inputs and grids for the older density argument.
#pragma once

#include <string>
#include <vector>

#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {

// H falls on either side of Td, and the rows are in no order of size.
inline InputSet random_inputs(std::mt19937& random) {
  Rows rows;
  double gap = uniform(random, 0.03, 0.5);
  while (gap > 0.002) {
    rows.push_back({text_of(1 - gap), text_of(uniform(random, 1, 30)), text_of(uniform(random, 1, 300))});
    gap *= uniform(random, 0.2, 0.8);
  }
  return zero_inputs({{"H", text_of(std::exp(uniform(random, 15, 45)))},
                      {"Td", text_of(std::exp(uniform(random, 15, 45)))},
                      {"R", text_of(uniform(random, 2, 9))}},
                     rows);
}

// Mostly far too coarse or too short, as a stranger may choose it.
inline Grid random_grid(std::mt19937& random) {
  return {Ball::from_double(std::exp(uniform(random, -3, 3))), Ball::from_double(uniform(random, 1, 1.2)),
          static_cast<long>(uniform(random, 1, 40))};
}

}  // namespace pntcert::testing
