#include "certs/rules/rule.hpp"

namespace pntcert {

std::vector<Rule> sum_rules() { return {}; }

}  // namespace pntcert
