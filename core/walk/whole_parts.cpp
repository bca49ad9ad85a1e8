#include "core/walk/whole_parts.hpp"

namespace pntcert {

std::optional<WholeParts> WholeParts::of(const Ball& t) {
  if (!t.is_finite()) return std::nullopt;
  const auto part = [](const Ball& end) -> std::uint64_t {
    if (certainly_le(end, 0)) return 0;
    return certainly_ge(end, past_all) ? past_all : floor(end).exact_integer().value().to_uint64().value();
  };
  const std::uint64_t least = part(t.lower());
  return WholeParts{.least = least, .most = part(t.upper()), .exact = (t - least).is_zero()};
}

WholeParts WholeParts::of(const Rational& t) {
  const std::uint64_t n = t < 0 ? 0 : t.floor().to_uint64().value_or(past_all);
  return {.least = n, .most = n, .exact = t == n};
}

}  // namespace pntcert
