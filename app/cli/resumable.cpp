#include "app/cli/resumable.hpp"

#include <algorithm>
#include <cstdio>
#include <set>

#include "app/cluster/checkpoint.hpp"
#include "app/cluster/sealed.hpp"
#include "app/cluster/state.hpp"
#include "app/io/text.hpp"
#include "app/results/audited.hpp"

namespace pntcert::cli {
namespace {

namespace fs = std::filesystem;

// A pipe can be read only once, so it goes by its name, as does a file that the command will refuse.
std::string content_or_name(const std::string& path) {
  try {
    std::error_code unknown;
    return fs::is_regular_file(path, unknown) ? checksum(read_bytes(path)) : path;
  } catch (const InputError&) {
    return path;
  }
}

Result run_with_checkpoint(const Command& command, Arguments arguments) {
  const std::optional<std::string> chosen = arguments.optional("--checkpoint");
  if (arguments.has("--no-checkpoint")) {
    if (chosen) throw InputError("--checkpoint does not go with --no-checkpoint");
    return command.run(arguments);
  }
  const auto checkpoint = std::make_shared<Checkpoint>(
      CheckpointOptions{.folder = [&] { return chosen ? fs::path(*chosen) : state_folder() / "checkpoints"; },
                        .job = [&] { return job_name(command, arguments); },
                        .say = say_now,
                        .for_audit = command.name == "audit",
                        .mention_others = chosen.has_value(),
                        .preferred = arguments.store});
  arguments.store = checkpoint;
  Result result = command.run(arguments);
  checkpoint->finish();
  return result;
}

}  // namespace

Command resumable(Command command) {
  command.options.insert(command.options.end(),
                         {{.name = "--checkpoint",
                           .value = "DIR",
                           .help = "save the progress of a long run in DIR, not in ~/.local/state/pntcert",
                           .takes_path = true},
                          {.name = "--no-checkpoint", .help = "neither save progress nor resume"}});
  command.run = [plain = command](const Arguments& arguments) {
    return run_with_checkpoint(plain, arguments);
  };
  return command;
}

std::string job_name(const Command& command, const Arguments& arguments) {
  static const std::set<std::string> beside_the_job{"--out", "--json", "--threads", "--checkpoint",
                                                    "--no-checkpoint"};
  std::map<std::string, std::vector<std::string>> parts;
  for (const Option& option : command.options) {
    if (!arguments.has(option.name) || beside_the_job.contains(option.name)) continue;
    std::vector<std::string> values = arguments.all(option.name);
    if (command.name == "audit" && option.is_positional()) {
      values.clear();
      for (const results::CertificateSource& source : certificate_sources(arguments).list)
        values.push_back(source.name);
    }
    // A shipped name goes before a file of that name.
    for (std::string& value : values) {
      if (option.takes_path && std::ranges::count(option.offers, value) == 0) value = content_or_name(value);
    }
    parts[option.is_positional() ? "" : option.name] = std::move(values);
  }
  // Plans hold this name, so it must not change with the order of the options or with their placeholders.
  std::string description = command.name + "\n";
  for (const auto& [name, values] : parts) {
    for (const std::string& value : values) description += text_line(name, value);
  }
  return checksum(description);
}

void say_now(const std::string& message) {
  static_cast<void>(std::fputs(("pntcert: " + printable(message) + "\n").c_str(), stderr));
}

}  // namespace pntcert::cli
