// How far a result can be trusted: a proof is as good as its weakest assumption. Standing and errata are
// looked up in input sets by what an assumption says, so its id and citation in a certificate count for
// nothing.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "certs/assumptions/assumption.hpp"

namespace pntcert {

struct Erratum {
  std::string id;  // of the assumption, in the input set that knows the erratum
  std::string text;

  auto operator<=>(const Erratum& other) const = default;
};

// A reported gap in a proof. It is shown as an erratum is, but no standard that is required looks at it.
using Caveat = Erratum;

struct Trust {
  Standing standing = Standing::refereed;  // the weakest; a proof that assumes nothing is `refereed`
  std::vector<Erratum> errata{};           // in order, each once
  std::vector<Caveat> caveats{};           // the same

  bool meets(Standing required) const { return standing <= required && errata.empty(); }
};

// Each assumption has the weakest standing and all the errata and caveats of those in the sets that say the
// same. One that no set holds is a hypothesis.
Trust trust_in(std::span<const Assumption> assumptions, std::span<const InputSet> sets);

}  // namespace pntcert
