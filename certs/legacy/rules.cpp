#include "certs/legacy/rules.hpp"

namespace pntcert {

std::vector<Rule> legacy_rules() {
  return {
      {.name = "compare", .apply = legacy::compare},
      {.name = "witness-bound", .apply = legacy::witness_bound},
      {.name = "proposition-13", .apply = legacy::proposition_13},
      {.name = "proposition-17", .apply = legacy::proposition_17},
      {.name = "theta-below-psi", .apply = legacy::theta_below_psi},
      {.name = "smoothing", .apply = legacy::smoothing},
      {.name = "density", .apply = legacy::density, .unrefereed = true},
      {.name = "density-tail", .apply = legacy::density_tail, .unrefereed = true},
  };
}

}  // namespace pntcert
