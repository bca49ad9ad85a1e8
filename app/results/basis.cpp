#include "app/results/basis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/coq_reach.hpp"
#include "app/results/enclosure.hpp"
#include "verify/engine/restatement.hpp"

namespace pntcert::results {
namespace {

// In the words of the first set that holds it, with the weakest standing, and an erratum and a caveat of any.
std::optional<Assumption> given_form(const Assumption& assumption, const std::vector<InputSet>& given) {
  for (const InputSet& set : given) {
    for (const Assumption& ours : set.assumptions) {
      if (!ours.says_the_same(assumption)) continue;
      const Trust trust = trust_in({&ours, 1}, given);
      Provenance provenance = ours.provenance();
      provenance.standing = trust.standing;
      if (!ours.has_erratum() && !trust.errata.empty()) provenance.erratum = trust.errata.front().text;
      if (provenance.caveat.empty() && !trust.caveats.empty()) provenance.caveat = trust.caveats.front().text;
      return provenance == ours.provenance() ? ours : Assumption(ours.text(), provenance);
    }
  }
  return std::nullopt;
}

bool has_informal_step(const Certificate& certificate) {
  return std::ranges::any_of(certificate.steps, [](const Step& step) {
    const Rule* rule = find_rule(step.rule);
    return rule != nullptr && rule->unrefereed && !rule->in_coq;
  });
}

void include_notes(std::vector<Erratum>& notes, const std::vector<Erratum>& more) {
  for (const Erratum& note : more) {
    if (std::ranges::count(notes, note) == 0) notes.push_back(note);
  }
  std::ranges::sort(notes);
}

Json notes_json(const std::vector<Erratum>& notes, const char* name) {
  Json json = Json::array();
  for (const Erratum& note : notes) json.push(Json::object({{"id", note.id}, {name, note.text}}));
  return json;
}

}  // namespace

void Basis::include(const Basis& other) {
  for (const Assumption& assumption : other.known) {
    const auto is_it = [&](const Assumption& ours) { return ours.says_the_same(assumption); };
    if (std::ranges::none_of(known, is_it))
      known.insert(std::ranges::upper_bound(known, assumption.id(), {}, &Assumption::id), assumption);
  }
  include_notes(trust.errata, other.trust.errata);
  include_notes(trust.caveats, other.trust.caveats);
  trust.standing = std::max(trust.standing, other.trust.standing);
  unrefereed = unrefereed || other.unrefereed;
  informal = informal || other.informal;
}

Basis basis_of(const Decision& decision, const InputSet& inputs) {
  Basis basis{
      .restates = decision.restates,
      .unrefereed = decision.unrefereed,
      .informal = has_informal_step(decision.certificate),
      .whole_in_coq = decision.verdict() == Verdict::proved && coq_obstacles(decision.certificate).empty()};
  for (const AssumptionText& text : decision.certificate.assumptions) {
    const auto ours = std::ranges::find_if(inputs.assumptions, [&](const Assumption& assumption) {
      const AssumptionText& own = assumption.text();
      return std::tie(own.id, own.statement, own.from, own.to, own.rows) ==
             std::tie(text.id, text.statement, text.from, text.to, text.rows);
    });
    // The bound that `convert` starts from is in no set.
    basis.known.push_back(ours == inputs.assumptions.end() ? Assumption(text) : *ours);
  }
  basis.trust = trust_in(basis.known, {&inputs, 1});
  std::ranges::stable_sort(basis.known, {}, &Assumption::id);
  return basis;
}

Basis basis_of(const Certificate& certificate, const Audit& audit, const std::vector<InputSet>& given) {
  Basis basis{.trust = trust_in(audit.assumptions, given),
              .unrefereed = audit.unrefereed,
              .informal = has_informal_step(certificate),
              .whole_in_coq = audit.accepted && coq_obstacles(certificate).empty()};
  const std::optional<std::string> restated = audit.accepted ? restated_assumption(audit) : std::nullopt;
  for (const Assumption& assumption : audit.assumptions) {
    const std::optional<Assumption> ours = given_form(assumption, given);
    (ours ? basis.known : basis.not_given).push_back(ours.value_or(assumption));
    if (restated == assumption.id()) basis.restates = ours ? ours->id() : assumption.id();
  }
  std::ranges::stable_sort(basis.known, {}, &Assumption::id);
  return basis;
}

std::string standing_text(const Basis& basis) {
  const Standing weakest = basis.trust.standing;
  std::vector<std::string> ids;
  for (const Assumption& assumption : basis.known) {
    if (assumption.standing() == weakest) ids.push_back(printable(assumption.id()));
  }
  if (!basis.not_given.empty()) ids.push_back(std::to_string(basis.not_given.size()) + " not given");
  return name_of(weakest) +
         (weakest == Standing::refereed || ids.empty() ? "" : " (" + joined(ids, ", ") + ")");
}

std::string unrefereed_note(const Basis& basis) {
  return std::string(rests_on_own_argument) + (basis.informal ? "" : ", but proved in Coq as a general rule");
}

std::string coq_note(const Basis& basis) {
  if (basis.whole_in_coq)
    return std::string("Coq has not been run, but can check this whole proof: ") + coq_command;
  return basis.unrefereed && !basis.informal ? "Coq cannot check this whole proof." : "";
}

std::vector<Caveat> merged(const std::vector<Caveat>& caveats) {
  std::vector<Caveat> all;
  for (const Caveat& caveat : caveats) {
    const auto same = std::ranges::find(all, caveat.text, &Caveat::text);
    if (same == all.end()) {
      all.push_back(caveat);
    } else {
      same->id += ", " + caveat.id;
    }
  }
  return all;
}

std::string restatement_note(const Basis& basis) {
  return "only restates the assumption " + printable(basis.restates.value());
}

void add_basis(Json& object, const Basis& basis) {
  object.set("standing", name_of(basis.trust.standing));
  object.set("errata", notes_json(basis.trust.errata, "erratum"));
  object.set("caveats", notes_json(basis.trust.caveats, "caveat"));
  object.set("restates", basis.restates);
  object.set("unrefereed", Json::boolean(basis.unrefereed));
  object.set("proved_in_coq", basis.unrefereed ? Json::boolean(!basis.informal) : Json());
  object.set("checkable_in_coq", Json::boolean(basis.whole_in_coq));
}

std::string label_of(const Assumption& assumption) {
  const AssumptionKind& kind = assumption_kind(assumption.kind());
  const std::vector<std::string> holes = kind.holes();
  const bool has_one_constant = holes.size() == 1 && holes.front().size() == 1 && kind.formula.empty();
  if (!has_one_constant) return printable(assumption.id());
  const std::string value = short_text(assumption.value(holes.front()));
  return fmt::format("{} ({} = {})", printable(assumption.id()), holes.front(), value);
}

}  // namespace pntcert::results
