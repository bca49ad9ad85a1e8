#include "app/results/basis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/io/text.hpp"
#include "app/results/enclosure.hpp"

namespace pntcert::results {
namespace {

const Assumption* given_form(const Assumption& assumption, const std::vector<InputSet>& given) {
  for (const InputSet& set : given) {
    for (const Assumption& ours : set.assumptions) {
      if (ours.says_the_same(assumption)) return &ours;
    }
  }
  return nullptr;
}

}  // namespace

Basis basis_of(const Decision& decision, const InputSet& inputs) {
  Basis basis{.unrefereed = decision.unrefereed};
  for (const AssumptionText& text : decision.certificate.assumptions) {
    const auto ours = std::ranges::find_if(inputs.assumptions, [&](const Assumption& assumption) {
      const AssumptionText& own = assumption.text();
      return std::tie(own.id, own.statement, own.from, own.to, own.rows) ==
             std::tie(text.id, text.statement, text.from, text.to, text.rows);
    });
    // The bound that `convert` starts from is in no set.
    basis.known.push_back(ours == inputs.assumptions.end() ? Assumption(text) : *ours);
  }
  std::ranges::stable_sort(basis.known, {}, &Assumption::id);
  return basis;
}

Basis basis_of(const Audit& audit, const std::vector<InputSet>& given) {
  Basis basis{.unrefereed = audit.unrefereed};
  for (const Assumption& assumption : audit.assumptions) {
    const Assumption* ours = given_form(assumption, given);
    (ours != nullptr ? basis.known : basis.not_given).push_back(ours != nullptr ? *ours : assumption);
  }
  std::ranges::stable_sort(basis.known, {}, &Assumption::id);
  return basis;
}

void add_basis(Json& object, const Basis& basis) {
  object.set("unrefereed", Json::boolean(basis.unrefereed));
}

std::string label_of(const Assumption& assumption) {
  const std::vector<std::string> holes = assumption_kind(assumption.kind()).holes();
  const bool has_one_constant = holes.size() == 1 && holes.front().size() == 1;
  if (!has_one_constant) return printable(assumption.id());
  const std::string value = short_text(assumption.value(holes.front()));
  return fmt::format("{} ({} = {})", printable(assumption.id()), holes.front(), value);
}

}  // namespace pntcert::results
