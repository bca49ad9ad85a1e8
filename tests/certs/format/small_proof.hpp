// The certificate of docs/certificates.md.
#pragma once

#include "certs/format/certificate.hpp"

namespace pntcert::testing {

inline Certificate small_proof() {
  return {Verdict::proved,
          {"small", "E_psi(x) <= 0.3", "100", "10^19"},
          {{"root", "bound", "abs(psi(x) - x) <= 0.94*sqrt(x)", "a test", "11", "1e19"}},
          {{"primes", "100", "exp(8)", {}, {}, {}, 1},
           {"assume", "11", "10^19", {}, {"root"}, {}, 2},
           {"compare", "exp(8)", "10^19", {}, {}, {2}, 3}},
          {}};
}

}  // namespace pntcert::testing
