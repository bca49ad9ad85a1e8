// The rules that only the certificates and input sets of earlier releases need. A referee of a certificate
// that names none of them can skip this folder and core/legacy.
#pragma once

#include "certs/rules/rule.hpp"

namespace pntcert::legacy {

Fact compare(StepInput& step);
Fact witness_bound(StepInput& step);
Fact proposition_13(StepInput& step);
Fact proposition_17(StepInput& step);
Fact theta_below_psi(StepInput& step);

Fact smoothing(StepInput& step);
Fact density(StepInput& step);
Fact density_tail(StepInput& step);

}  // namespace pntcert::legacy
