// What the commands that compute have in common.
#pragma once

#include "app/cli/command.hpp"

namespace pntcert::cli {

// CLAIM and the ends of its range, and then `more`.
std::vector<Option> claim_options(const std::vector<Option>& more);
Option function_option();
Option from_option();
Option to_option();
Option let_option();
Option inputs_option();
Option minimal_option();
Option sieve_limit_option();
Option certificate_option();
Option digits_option(const char* fallback);
// Those of every command that audits.
std::vector<Option> audit_options();

// Runs the operation in a workspace of its own, with a progress bar.
std::function<Result(const Arguments&)> running(results::Operation operation);

}  // namespace pntcert::cli
