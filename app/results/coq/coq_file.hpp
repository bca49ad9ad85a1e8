// The steps `density-cell` and `density-curve` of certificates as one Coq file, with a lemma for each: its
// assumptions imply its bound on its range. Coq recomputes the numbers with the checker of formal/, so a
// reader of the lemmas trusts neither this code nor the auditor. docs/formal.md explains the statements.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "certs/format/certificate.hpp"

namespace pntcert {

class CoqFile {
 public:
  // The certificate is one that the auditor accepted, and `name` labels it. Throws InputError if a step holds
  // a point that Coq's formulas cannot spell.
  void add(std::string_view name, const Certificate& certificate);

  // Steps that say the same and are proved alike share one lemma.
  long lemmas() const;
  std::string text() const;

 private:
  struct Assumed;

  // The name of the item `keyword name body`, which is written out the first time.
  std::string item(std::string_view keyword, const std::string& stem, const std::string& body,
                   std::string_view remark);
  std::string inputs(const Assumed& assumed);

  std::map<std::string, std::string> names_;  // by body
  std::map<std::string, long> counts_;        // by stem
  std::string items_;
};

}  // namespace pntcert
