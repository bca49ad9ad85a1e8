#include "certs/rules/general/rules.hpp"

namespace pntcert {

std::vector<Rule> general_rules() {
  return {{"assume", rules::assume},
          {"table-row", rules::table_row},
          {"relax", rules::relax},
          {.name = "join", .apply = rules::join, .from_zero = true},
          {"rows", rules::rows},
          {"compare-terms", rules::compare_terms},
          {"witness-terms", rules::witness_terms},
          {.name = "calculus", .apply = rules::calculus, .from_zero = true},
          {.name = "witness-calculus", .apply = rules::witness_calculus, .from_zero = true},
          {.name = "near-end", .apply = rules::near_end, .from_zero = true}};
}

}  // namespace pntcert
