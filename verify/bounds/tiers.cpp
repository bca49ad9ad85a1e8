// KnownBounds::tiers.
#include <utility>

#include "verify/bounds/known_bounds.hpp"

namespace pntcert {

const std::vector<KnownBounds*>& KnownBounds::tiers() {
  std::call_once(tiers_built_, [&] {
    const auto add = [&](KnownBounds& tier) {
      if (tier.published_) tiers_.push_back(tier.published_.get());
      tiers_.push_back(&tier);
    };
    std::size_t last_size = 0;
    for (const Standing weakest : {Standing::refereed, Standing::preprint, Standing::hypothesis}) {
      InputSet part = inputs();
      std::erase_if(part.assumptions, [&](const Assumption& assumption) {
        return assumption.standing() > weakest || assumption.has_erratum();
      });
      const std::size_t size = part.assumptions.size();
      if (size == inputs().assumptions.size() || size == std::exchange(last_size, size)) continue;
      add(*parts_.emplace_back(std::make_unique<KnownBounds>(std::make_shared<InputSet>(std::move(part)),
                                                             own_argument_, may_sieve_)));
    }
    add(*this);
  });
  return tiers_;
}

}  // namespace pntcert
