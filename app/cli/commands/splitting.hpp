// What the commands share that spread a prove, certify or audit over many machines. Shards only sieve. The
// merge is the command itself, run with the shards in place of its own sieve, which is why it writes the same
// bytes.
#pragma once

#include "app/cli/command.hpp"
#include "app/cluster/plan.hpp"

namespace pntcert::cli {

// The command that is split.
struct Inner {
  const Command& command;
  Arguments arguments;

  bool is_audit() const { return command.name == "audit"; }
};

Inner read_inner(const std::vector<std::string>& words);

Option folder_option();
std::vector<Option> split_options(bool required);
// Plans the command that those options name, and writes the plan to its folder.
Plan make_plan(const Arguments& arguments);

}  // namespace pntcert::cli
