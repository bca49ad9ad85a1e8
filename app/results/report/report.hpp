// The operations that audit certificates and show their proofs as HTML. docs/report.md describes the page.
#pragma once

#include "app/results/operations.hpp"

namespace pntcert::results::report {

// Writes one page, or the plot of one certificate, to --out.
Result write(const Request& request, Workspace& workspace);
// Its text is HTML to stand inside another page, such as a notebook.
Result display(const Request& request, Workspace& workspace);

}  // namespace pntcert::results::report
