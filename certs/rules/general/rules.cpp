#include "certs/rules/general/rules.hpp"

namespace pntcert {

std::vector<Rule> general_rules() {
  return {{"assume", rules::assume},
          {"table-row", rules::table_row},
          {"compare", rules::compare},
          {"relax", rules::relax},
          {"witness-bound", rules::witness_bound},
          {.name = "join", .apply = rules::join, .from_zero = true},
          {"rows", rules::rows},
          {"compare-terms", rules::compare_terms},
          {"witness-terms", rules::witness_terms},
          {.name = "near-end", .apply = rules::near_end, .from_zero = true}};
}

}  // namespace pntcert
