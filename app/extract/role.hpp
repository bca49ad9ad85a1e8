// What a formula does in its sentence, told by its shape alone, so that one which cannot be read still
// counts.
#pragma once

#include <string>
#include <string_view>

namespace pntcert::extract {

enum class Role {
  mention,     // it has no relation: \pi(x)
  range,       // x \ge 2
  definition,  // R = 5.5666305
  claim,       // an inequality in x or n
  other,       // any other relation: q \ge 3
};

Role role_of(std::string_view formula);
bool has_inequality(std::string_view formula);

}  // namespace pntcert::extract
