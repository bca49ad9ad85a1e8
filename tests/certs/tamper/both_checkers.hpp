// Puts certificates before the auditor and the second checker, and says when their answers agree.
#pragma once

#include <string>
#include <vector>

#include "certs/format/certificate.hpp"
#include "tests/app/cli/program.hpp"

namespace pntcert::testing {

// The certificates of tests/certs/samples, in the order of their names.
std::vector<Certificate> all_samples();

bool accepts(const Document& result);

// The results of `audit` and of `pntcert-recheck` for one file.
struct Opinions {
  Document first;
  Document second;

  std::string text() const;
  // Fails the test unless they differ only as docs/trust.md says they may.
  void check_agreement() const;
};

std::vector<Opinions> opinions_on(const std::vector<std::string>& files,
                                  const std::vector<std::string>& audit_options = {});

}  // namespace pntcert::testing
