// The operation `export`, with Coq as a further format.
#pragma once

#include "app/results/operations.hpp"

namespace pntcert::results::coq {

Result export_in_any_format(const Request& request, Workspace& workspace);

}  // namespace pntcert::results::coq
