#include "verify/cover/nth_prime.hpp"

#include <algorithm>
#include <array>

#include "core/language/parse.hpp"
#include "verify/cover/cover.hpp"

namespace pntcert {
namespace {

constexpr std::array<const char*, NthPrimeBounds::tiers> cipolla{
    "n*(log(n) + log(log(n)) - 1.1) <= prime(n) <= n*(log(n) + log(log(n)) - 0.8)",
    "n*(log(n) + log(log(n)) - 1 + (log(log(n)) - 2.25)/log(n)) <= prime(n) <= "
    "n*(log(n) + log(log(n)) - 1 + (log(log(n)) - 1.8)/log(n))"};
// Below this index the primes themselves cost next to nothing, and the bounds on pi are too weak.
constexpr long first_index = 100'000;

}  // namespace

NthPrimeBounds::NthPrimeBounds(const Sources& sources, std::size_t tier)
    : sources_(sources), statement_(parse_statement(cipolla.at(tier))) {}

const std::vector<const Node*>& NthPrimeBounds::steps() {
  const Point first = Point::at(first_index);
  if (!steps_)
    steps_ = cover(sources_, statement_, false, {first, Point::infinity()}, {.reach = first}).conclusions;
  return *steps_;
}

const Node* NthPrimeBounds::on(const Range& indices) {
  const auto found =
      std::ranges::find_if(steps(), [&](const Node* step) { return step->range.contains(indices); });
  return found != steps().end() ? *found : nullptr;
}

std::optional<Point> NthPrimeBounds::landmark(const Range& indices) {
  for (const Node* step : steps()) {
    for (const Point& end : {step->range.from, step->range.to}) {
      if (indices.from < end && end < indices.to) return end;
    }
  }
  return std::nullopt;
}

}  // namespace pntcert
