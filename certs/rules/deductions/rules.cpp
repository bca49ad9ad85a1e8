#include "certs/rules/rule.hpp"

namespace pntcert {

std::vector<Rule> deduction_rules() { return {}; }

}  // namespace pntcert
