// The value of a constant expression that holds terms.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "core/language/statement.hpp"
#include "core/walk/point_values.hpp"
#include "core/walk/whole_parts.hpp"

namespace pntcert {

// What is undefined gives a ball that is not finite.
class PrimeValues : public PointValues {
 public:
  using PointValues::PointValues;

  Ball rough(const PrimeFunction& f, std::uint64_t n) { return at(f, n, Accuracy::rough); }
  Ball rough(const Expr& constant) { return value_of(constant, Accuracy::rough); }
  Ball precise(const Expr& constant) { return value_of(constant, Accuracy::precise); }
  Ball value_of(const Expr& constant, Accuracy accuracy);
  // Where it is rational for plain reasons.
  std::optional<Rational> exact(const Expr& constant);
  std::optional<WholeParts> whole_part(const Expr& constant);

 private:
  std::map<std::pair<std::string, long>, std::optional<WholeParts>> whole_parts_;  // by the text and the bits
};

}  // namespace pntcert
