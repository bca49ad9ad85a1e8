// Which certificates become one Coq theorem. The exporter and the words of every result ask here, so that
// they agree. docs/formal.md says what is covered.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certs/format/certificate.hpp"
#include "core/language/expr.hpp"

namespace pntcert::results {

struct CoqObstacle {
  // The id of the step, unless it is the claim, the verdict or an assumption that Coq cannot take.
  std::optional<long> step;
  std::string reason;
};

// The certificate is one that the auditor accepted, with its steps. It has no obstacle just if
// `export --format coq` writes its claim as a theorem.
std::vector<CoqObstacle> coq_obstacles(const Certificate& certificate);

// Whether it has only numbers, letters, x, e, pi, + - * / ^, abs, log, exp, sqrt, and at x itself li, Li, pi,
// theta, psi and their E_ functions.
bool has_coq_spelling(const Expr& expr);

// The exponent of a power, if Coq takes it as a natural number. Any other power needs a positive base there.
std::optional<long> natural_exponent(const Expr& exponent);

}  // namespace pntcert::results
