// What the program says about itself, made from the commands' own descriptions.
#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace pntcert::cli {

// An outcome that is only text. Its JSON holds that as the field "text".
Outcome plain_text(const std::string& text);

std::string overview();
std::string help(const Command& command);
// "pntcert prove CLAIM --from X [options]"
std::string usage(const Command& command);
Outcome version();

}  // namespace pntcert::cli
