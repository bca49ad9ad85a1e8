// Bounds on the n-th prime, for an index that no deduction takes, such as 2n. They are the first terms of
// Cipolla's expansion with some room, and are proved from the bounds on pi like any other statement in n.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "verify/cover/envelopes.hpp"

namespace pntcert {

class NthPrimeBounds {
 public:
  static constexpr std::size_t tiers = 2;

  // A higher tier is sharper, and dearer to prove.
  NthPrimeBounds(const Sources& sources, std::size_t tier);

  // A step that holds for all these indices, or null.
  const Node* on(const Range& indices);
  // Where such a step starts or ends among them.
  std::optional<Point> landmark(const Range& indices);

 private:
  const std::vector<const Node*>& steps();

  Sources sources_;
  Statement statement_;
  std::optional<std::vector<const Node*>> steps_;
};

}  // namespace pntcert
