// A command describes itself as plain data, from which its parser, its --help, the man page and the shell
// completions are all made. It prints nothing: it returns its outcome in both forms and main prints one, so
// --json is always one document. Bad input is an InputError, thrown before anything is written.
//
// To add a command: define a function that returns it, declare that below, list it in command.cpp and name
// its file in meson.build.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/io/json.hpp"

namespace pntcert {
class TaskStore;
}

namespace pntcert::cli {

enum class Exit {
  success = 0,
  refuted = 1,  // or, of a certificate, rejected
  bad_input = 2,
  undecided = 3,  // or, of a certificate, valid only under an assumption that the auditor was not given
};

struct Option {
  // "--from", or for a positional argument its placeholder, such as "CLAIM".
  std::string name;
  // The placeholder of an option's value; empty for a flag and for a positional argument.
  std::string value{};
  std::string help{};
  bool required = false;
  bool repeatable = false;
  // The value that it has when it is not given.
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
struct Arguments {
  std::map<std::string, std::vector<std::string>> given;
  std::map<std::string, std::string> fallbacks;
  // The checkpoint or the shards that the run's sieve draws on, if any.
  std::shared_ptr<TaskStore> store{};

  // Whether the user gave it.
  bool has(const std::string& name) const { return given.contains(name); }
  // Its value, else its fallback. Throws InputError if it has neither.
  const std::string& text(const std::string& name) const;
  std::optional<std::string> optional(const std::string& name) const;
  std::vector<std::string> all(const std::string& name) const;
  // Throws InputError unless it is an integer from `least` to `most`.
  long integer(const std::string& name, long least, long most) const;
};

struct Outcome {
  Exit exit = Exit::success;
  Json json{};
  // For standard output without --json. Text from a file has been through printable().
  std::string text{};
  // For standard error in both forms: remarks that must stay out of CSV, LaTeX and the like.
  std::string remarks{};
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
  std::function<Outcome(const Arguments&)> run{};
  // Left out of the help, the man page and the completions.
  bool hidden = false;
};

// In the order of the help, each with its common options.
const std::vector<Command>& commands();

Command certify_command();
Command prove_command();
Command audit_command();
Command eval_command();
Command bound_command();
Command table_command();
Command convert_command();
Command sharpen_command();
Command export_command();
Command split_command();
Command shard_command();
Command merge_command();
Command slurm_command();
Command list_command();
Command show_command();
Command man_command();
Command completion_command();

}  // namespace pntcert::cli
