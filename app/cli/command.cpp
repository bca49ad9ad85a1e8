#include "app/cli/command.hpp"

#include <charconv>

#include "app/cli/commands/report.hpp"
#include "app/cli/resumable.hpp"
#include "core/base/errors.hpp"

namespace pntcert::cli {

const std::string& Arguments::text(const std::string& name) const {
  if (has(name)) return given.at(name).front();
  const auto fallback = fallbacks.find(name);
  if (fallback == fallbacks.end()) throw InputError(name + " is required");
  return fallback->second;
}

std::optional<std::string> Arguments::optional(const std::string& name) const {
  return has(name) ? std::optional(text(name)) : std::nullopt;
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? given.at(name) : std::vector<std::string>{};
}

long Arguments::integer(const std::string& name, long least, long most) const {
  const std::string& digits = text(name);
  const char* end = digits.data() + digits.size();
  long value = 0;
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(name + " takes an integer from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + quoted_text(digits));
  }
  return value;
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list{
        resumable(certify_command()),
        resumable(prove_command()),
        resumable(audit_command()),
        eval_command(),
        bound_command(),
        table_command(),
        convert_command(),
        resumable(sharpen_command()),
        export_command(),
        report_command(),
        split_command(),
        shard_command(),
        merge_command(),
        slurm_command(),
        list_command(),
        show_command(),
        man_command(),
        completion_command(),
    };
    for (Command& command : list) {
      command.options.insert(
          command.options.end(),
          {{.name = "--json", .help = "print one JSON document on standard output"},
           {.name = "--threads", .value = "N", .help = "use at most N threads (default: all cores)"},
           {.name = "--help", .help = "show this help"}});
    }
    return list;
  }();
  return all;
}

}  // namespace pntcert::cli
