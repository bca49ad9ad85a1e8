#include "certs/rules/paper/rules.hpp"

namespace pntcert {

std::vector<Rule> paper_rules() {
  return {{.name = "crude-anchor", .apply = paper::crude_anchor},
          {.name = "anchor", .apply = paper::anchor, .needs = paper::needs_of_anchor},
          {.name = "carry-anchor", .apply = paper::carry_anchor},
          {.name = "lemma-19", .apply = paper::lemma_19},
          {.name = "theta-segment", .apply = paper::theta_segment},
          {.name = "theta-to-pi", .apply = paper::theta_to_pi},
          {.name = "theorem-6", .apply = paper::theorem_6},
          {.name = "proposition-13-chebyshev", .apply = paper::proposition_13_chebyshev},
          {.name = "theorem-3", .apply = paper::theorem_3},
          {.name = "remark-16", .apply = paper::remark_16},
          {.name = "lemma-10", .apply = paper::lemma_10}};
}

}  // namespace pntcert
