// The steps of one certificate as lemmas of a Coq file. Each applies the theorem of its rule in formal/,
// which recomputes the numbers, so a reader trusts neither this code nor the auditor.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "app/results/audited.hpp"
#include "app/results/coq/coq_file.hpp"

namespace pntcert::results::coq {

class Steps {
 public:
  // The auditor has accepted the certificate.
  Steps(CoqFile& file, const Audited& audited) : file_(file), audited_(audited) {}

  // Writes the step at this place in the certificate, after its premises, and returns the name of its lemma.
  std::string prove(std::size_t index);
  // Writes the claim as a theorem, once every step is proved.
  void conclude();

 private:
  struct Done {
    const Fact* fact;
    Proved lemma;
  };
  class Application;

  const Proved& hypothesis(const Assumption& assumption);
  std::string statement(const Statement& statement);
  std::string table(const std::vector<std::vector<std::string>>& rows);
  std::string proposition(const Fact& fact);
  // The claim language of formal/ has theta at x alone, so these steps have propositions of their own.
  static std::string interval_proposition(const Step& step, const Range& range);

  CoqFile& file_;
  const Audited& audited_;
  std::map<long, Done> done_;                  // by the id of the step
  std::map<std::string, Proved> cited_;        // by the id of the assumption
  std::map<const void*, std::string> tables_;  // by the address of the rows
};

}  // namespace pntcert::results::coq
