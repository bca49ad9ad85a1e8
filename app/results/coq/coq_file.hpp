// One Coq file as it grows: the cited results, a lemma for each step, and the theorems. What several
// certificates have in common is written, and so checked, once.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "certs/assumptions/assumption.hpp"

namespace pntcert::results::coq {

// A hypothesis or a lemma, with the numbers of the hypotheses that it rests on.
struct Proved {
  std::string name;
  std::set<std::size_t> hypotheses{};
};

// A proof term in the making. It keeps track of what its parts rest on.
class ProofTerm {
 public:
  const std::string& use(const Proved& part);
  const std::set<std::size_t>& hypotheses() const { return hypotheses_; }

 private:
  std::set<std::size_t> hypotheses_;
};

class CoqFile {
 public:
  // It keeps the labels with which it is first met.
  Proved hypothesis(const Assumption& assumption, const std::string& id, const std::string& citation);
  // The name of `Definition stem_N : type := body`.
  std::string definition(const std::string& stem, std::string_view type, const std::string& body);
  // Two lemmas of one stem that state the same from the same hypotheses are one.
  Proved lemma(const std::string& stem, const std::string& statement, const std::string& tactic,
               const ProofTerm& parts);

  // `Theorem id : hypotheses -> statement`. If `within` is not empty the statement is about x on a range, hx,
  // and `within` makes of hx what the lemma asks for.
  void theorem(std::string_view id, std::string_view remark, const std::vector<Proved>& hypotheses,
               const std::string& statement, const Proved& lemma, const std::string& within);
  // A comment at the end.
  void remark(std::string_view text);

  std::string text() const;

 private:
  struct Cited {
    std::string name;
    bool about_zeros;

    std::string proposition() const { return "cited_" + name + (about_zeros ? " zeta" : ""); }
  };
  struct Theorem {
    std::string name, comment, rest;
  };

  std::string fresh(const std::string& stem);
  std::string arguments(const std::set<std::size_t>& hypotheses) const;

  std::vector<Cited> cited_;
  std::map<std::string, Proved> known_;  // by what it says
  std::map<std::string, long> counts_;   // by stem
  std::vector<Theorem> theorems_;
  std::string citations_, steps_, remarks_;
};

}  // namespace pntcert::results::coq
