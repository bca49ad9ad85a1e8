// What the program says about itself, made from the commands' own descriptions.
#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace pntcert::cli {

std::string man_page();
std::string overview();
std::string help(const Command& command);
// "pntcert prove CLAIM --from X [options]"
std::string usage(const Command& command);
Result version();

}  // namespace pntcert::cli
