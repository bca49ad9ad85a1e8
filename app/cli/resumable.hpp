// Makes a command save its progress, and carry on from there when it is run again.
#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace pntcert::cli {

// The command with --checkpoint and --no-checkpoint.
Command resumable(Command command);

// Tells one job from another: by the command, its arguments and the content of the files that they name, but
// not by where the result goes or how many threads make it.
std::string job_name(const Command& command, const Arguments& arguments);

// On standard error, without waiting for the end of the run.
void say_now(const std::string& message);

}  // namespace pntcert::cli
