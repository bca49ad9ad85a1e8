#include "certs/rules/paper/rules.hpp"

namespace pntcert {

std::vector<Rule> paper_rules() {
  return {
      {"crude-anchor", paper::crude_anchor},   {"anchor", paper::anchor},
      {"carry-anchor", paper::carry_anchor},   {"lemma-19", paper::lemma_19},
      {"theta-segment", paper::theta_segment}, {"proposition-17", paper::proposition_17},
      {"theta-to-pi", paper::theta_to_pi},     {"theta-below-psi", paper::theta_below_psi},
      {"theorem-6", paper::theorem_6},         {"proposition-13", paper::proposition_13},
      {"theorem-3", paper::theorem_3},         {"remark-16", paper::remark_16},
  };
}

}  // namespace pntcert
