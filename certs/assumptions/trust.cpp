#include "certs/assumptions/trust.hpp"

#include <algorithm>

namespace pntcert {

Trust trust_in(std::span<const Assumption> assumptions, std::span<const InputSet> sets) {
  Trust trust;
  for (const Assumption& assumption : assumptions) {
    bool found = false;
    std::vector<Erratum> errata;
    for (const InputSet& set : sets) {
      for (const Assumption& known : set.assumptions) {
        if (!known.says_the_same(assumption)) continue;
        found = true;
        trust.standing = std::max(trust.standing, known.standing());
        const std::string& text = known.provenance().erratum;
        if (known.has_erratum() && std::ranges::count(errata, text, &Erratum::text) == 0) {
          errata.push_back({known.id(), text});
        }
      }
    }
    if (!found) trust.standing = Standing::hypothesis;
    trust.errata.insert(trust.errata.end(), errata.begin(), errata.end());
  }
  std::ranges::sort(trust.errata);
  trust.errata.erase(std::unique(trust.errata.begin(), trust.errata.end()), trust.errata.end());
  return trust;
}

}  // namespace pntcert
