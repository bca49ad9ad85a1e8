// The best constant in a claim, and the least integer from which it holds.
#pragma once

#include <optional>
#include <string>

#include "verify/engine/engine.hpp"

namespace pntcert {

struct Sharpened {
  // Nothing if no value could be certified; `decision` then says why.
  std::optional<std::string> value;
  Decision decision;
  // Present if the value is sharp: the refutation of the claim with the next better value.
  std::optional<Decision> next_refuted{};
  // If it is not sharp: what stops the next better value.
  std::string limit{};
};

// Which ends of the range the claim leaves out.
struct OpenEnds {
  bool from = false;
  bool to = false;
};

// `statement` holds one letter, perhaps several times.
Sharpened sharpen_constant(Engine& engine, const Statement& statement, const Range& range, int digits,
                           const Inputs& inputs, OpenEnds open = {});
// The least whole x, from 2 on, or the least n, from 1 on.
Sharpened sharpen_threshold(Engine& engine, const Statement& statement, const Point& to, const Inputs& inputs,
                            OpenEnds open = {});

}  // namespace pntcert
