// A command describes itself as plain data, from which its parser, its --help, the man page and the shell
// completions are all made. It prints nothing: it returns the result of an operation of app/results, and main
// prints one form of that, so --json is always one document.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "app/results/operations.hpp"

namespace pntcert::cli {

using results::Exit;
using results::Result;

struct Option {
  // "--from", or for a positional argument its placeholder, such as "CLAIM".
  std::string name;
  // The placeholder of an option's value; empty for a flag and for a positional argument.
  std::string value{};
  std::string help{};
  bool required = false;
  bool repeatable = false;
  // For the help: the value that the operation takes when none is given.
  std::string fallback{};
  // If there are any, the only values that it takes.
  std::vector<std::string> choices{};
  // What the shell offers: these words, and file names if it takes a path.
  std::vector<std::string> offers{};
  bool takes_path = false;

  bool is_positional() const { return !name.starts_with("--"); }
  bool is_flag() const { return !is_positional() && value.empty(); }
};

// A command line, read. Options go by Option::name.
struct Arguments : results::Request {
  // The checkpoint or the shards that the run's sieve draws on, if any.
  std::shared_ptr<TaskStore> store{};
};

struct Command {
  std::string name;
  // One line, in lower case and without a full stop.
  std::string summary;
  std::string description{};
  // Every command also gets --json, --threads and --help.
  std::vector<Option> options{};
  // Whole command lines.
  std::vector<std::string> examples{};
  std::function<Result(const Arguments&)> run{};
  // Left out of the help, the man page and the completions.
  bool hidden = false;
};

// In the order of the help, each with its common options. The folder commands/ supplies them.
const std::vector<Command>& commands();

}  // namespace pntcert::cli
