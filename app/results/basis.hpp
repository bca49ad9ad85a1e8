// What a verdict rests on. A certificate's ids and citations are a stranger's, so an assumption that an input
// set holds is handed on in that set's words.
#pragma once

#include <string>
#include <vector>

#include "app/io/json.hpp"
#include "certs/assumptions/trust.hpp"
#include "certs/audit/audit.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::results {

struct Basis {
  // In the order of their ids.
  std::vector<Assumption> known{};
  // Those that the auditor was not given, as the file words them.
  std::vector<Assumption> not_given{};
  // From the input sets, never from the certificate.
  Trust trust{};
  // The id of the assumption that says what the claim says, so that the proof adds nothing to it.
  std::optional<std::string> restates{};
  // Whether a step uses this project's own argument.
  bool unrefereed = false;
  // Whether one does so by a rule that formal/ does not prove.
  bool informal = false;
  // Whether `export --format coq` writes the whole proof as a theorem.
  bool whole_in_coq = false;

  // Makes it the basis of both verdicts together. What is not given, what is restated and what Coq can
  // check stay with each.
  void include(const Basis& other);
};

Basis basis_of(const Decision& decision, const InputSet& inputs);
Basis basis_of(const Certificate& certificate, const Audit& audit, const std::vector<InputSet>& given);

// "refereed", or the weaker standing with the assumptions that have it: "preprint (chirre-helfgott)".
std::string standing_text(const Basis& basis);
constexpr const char* rests_on_own_argument =
    "rests on the zero-density argument, which is this project's own and unrefereed";
// Of an unrefereed basis: what the proof does.
std::string unrefereed_note(const Basis& basis);
// How Coq checks an exported proof, in the folder of the source.
constexpr const char* coq_command =
    "pntcert export --format coq FILE > proof.v && formal/check build/formal proof.v";
// Whole sentences on what Coq can check of one proof. Nothing if it has no part in it.
std::string coq_note(const Basis& basis);
// Those that have the same text as one, with all their ids.
std::vector<Caveat> merged(const std::vector<Caveat>& caveats);
// Of a basis that restates: what the claim does.
std::string restatement_note(const Basis& basis);
// Sets the fields that every result has on its basis.
void add_basis(Json& object, const Basis& basis);
// The id, with the constant of a kind that has just one: "zero-free (R = 5.5666305)".
std::string label_of(const Assumption& assumption);

}  // namespace pntcert::results
