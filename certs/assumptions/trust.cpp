#include "certs/assumptions/trust.hpp"

#include <algorithm>

namespace pntcert {
namespace {

// Adds each text that the copies of one assumption have in this field, under the first id that has it.
void add_notes(const std::vector<const Assumption*>& copies, std::string Provenance::*field,
               std::vector<Erratum>& notes) {
  std::vector<std::string> texts{""};
  for (const Assumption* copy : copies) {
    const std::string& text = copy->provenance().*field;
    if (std::ranges::count(texts, text) > 0) continue;
    texts.push_back(text);
    const Erratum note{copy->id(), text};
    const auto place = std::ranges::lower_bound(notes, note);
    if (place == notes.end() || *place != note) notes.insert(place, note);
  }
}

}  // namespace

Trust trust_in(std::span<const Assumption> assumptions, std::span<const InputSet> sets) {
  Trust trust;
  for (const Assumption& assumption : assumptions) {
    std::vector<const Assumption*> copies;
    for (const InputSet& set : sets) {
      for (const Assumption& known : set.assumptions) {
        if (known.says_the_same(assumption)) copies.push_back(&known);
      }
    }
    if (copies.empty()) trust.standing = Standing::hypothesis;
    for (const Assumption* copy : copies) trust.standing = std::max(trust.standing, copy->standing());
    add_notes(copies, &Provenance::erratum, trust.errata);
    add_notes(copies, &Provenance::caveat, trust.caveats);
  }
  return trust;
}

}  // namespace pntcert
