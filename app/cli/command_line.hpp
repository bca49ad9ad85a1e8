// From the words of a command line to a command and its arguments. A formula may begin with a minus, so
// the only short option is -h, and a word is an option only if it looks like --name or --name=value.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace pntcert::cli {

// Whether the option is among the words, whatever else is wrong with them.
bool mentions(const std::vector<std::string>& words, const std::string& option);

// Takes the command's name out of the words. Null if they name none; InputError for an unknown name.
const Command* take_command(std::vector<std::string>& words);
// Throws InputError for an unknown name.
const Command& command_named(const std::string& name);

// Throws InputError.
Arguments read_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace pntcert::cli
