// The command that audits certificates and shows their proofs on one page. docs/report.md describes it.
#pragma once

#include "app/cli/command.hpp"

namespace pntcert::cli {

Command report_command();

}  // namespace pntcert::cli
