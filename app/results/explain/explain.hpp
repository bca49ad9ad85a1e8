// The operation `explain`: audits certificates, and writes out their proofs.
#pragma once

#include "app/results/operations.hpp"

namespace pntcert::results::explain {

Result write(const Request& request, Workspace& workspace);

}  // namespace pntcert::results::explain
