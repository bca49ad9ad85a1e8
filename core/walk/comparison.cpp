#include "core/walk/comparison.hpp"

#include <cstdint>
#include <optional>
#include <utility>

#include "core/base/work.hpp"
#include "core/compare/terms.hpp"
#include "core/language/evaluate.hpp"
#include "core/walk/written.hpp"

namespace pntcert {
namespace {

Truth compare_exactly(PrimeValues& values, const Link& constants, bool defined, bool from_zero) {
  const std::optional<Link> link = written_out(values, constants, from_zero);
  if (!link) return Truth::unknown;
  const std::int64_t units = work::account.units;
  const std::optional<Rational> small = exact_value(link->small);
  const std::optional<Rational> large = exact_value(link->large);
  std::optional<bool> holds;
  if (small && large) {
    holds = link->strict ? *small < *large : *small <= *large;
  } else if (defined && plainly_equal(link->small, link->large)) {
    holds = !link->strict;
  }
  values.count_effort(units - work::account.units);
  if (!holds) return Truth::unknown;
  return *holds ? Truth::holds : Truth::fails;
}

}  // namespace

Comparison Comparison::of(Ball small, Ball large, bool strict) {
  const auto shown = [](const Ball& a, const Ball& b, bool strictly) {
    return strictly ? certainly_lt(a, b) : certainly_le(a, b);
  };
  Truth truth = Truth::unknown;
  if (shown(small, large, strict)) truth = Truth::holds;
  if (shown(large, small, !strict)) truth = Truth::fails;
  return {.truth = truth, .small = std::move(small), .large = std::move(large)};
}

Comparison compare_constants(PrimeValues& values, const Link& constants) {
  return compare_closely(
      values, constants,
      Comparison::of(values.rough(constants.small), values.rough(constants.large), constants.strict));
}

Comparison compare_closely(PrimeValues& values, const Link& constants, Comparison so_far) {
  const bool defined = so_far.is_defined();
  // Terms that cancel need not be summed from 0.
  for (const bool from_zero : {false, true}) {
    if (so_far.truth == Truth::unknown) so_far.truth = compare_exactly(values, constants, defined, from_zero);
  }
  if (!defined && so_far.truth != Truth::unknown) {
    return {.truth = so_far.truth,
            .small = Ball(values.exact(constants.small).value()),
            .large = Ball(values.exact(constants.large).value())};
  }
  for (const long bits : {default_precision, 512L, 4096L}) {
    if (so_far.truth != Truth::unknown) break;
    const Precision precision(bits);
    so_far = Comparison::of(values.value_of(constants.small, Accuracy::affordable),
                            values.value_of(constants.large, Accuracy::affordable), constants.strict);
    so_far.laborious = true;
  }
  return so_far;
}

}  // namespace pntcert
