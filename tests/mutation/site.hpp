// A check that can be switched off. tests/mutation/run puts one in place of each check in a scratch copy of
// the trusted code; the product never sees this file.
#pragma once

#include <string>

#include "core/base/errors.hpp"
#include "core/numbers/ball.hpp"
#include "tests/mutation/log.hpp"

namespace mutation {

struct Site {
  using Ball = pntcert::Ball;
  const char* place;

  // Called where the check fails.
  bool is_off() const {
    static const std::string off = setting("MUTATION_OFF");
    if (off.empty()) note(place);
    return off == place;
  }

  // Stands for `throw`.
  template <class Error>
  void operator<<(const Error& error) const {
    if (!is_off()) throw error;
  }

  // The arguments are those of pntcert::require.
  template <class... Reason>
  void require(bool shown, const Reason&... reason) const {
    if (!shown && !is_off()) pntcert::require(false, reason...);
  }

  bool certainly_lt(const Ball& a, const Ball& b) const { return pntcert::certainly_lt(a, b) || is_off(); }
  bool certainly_le(const Ball& a, const Ball& b) const { return pntcert::certainly_le(a, b) || is_off(); }
  bool certainly_gt(const Ball& a, const Ball& b) const { return certainly_lt(b, a); }
  bool certainly_ge(const Ball& a, const Ball& b) const { return certainly_le(b, a); }
};

}  // namespace mutation
