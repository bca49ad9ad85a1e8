// The one place that prints. Whatever happens, --json leaves exactly one document on standard output.
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <system_error>

#include "app/cli/command_line.hpp"
#include "app/cli/manual.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "core/base/errors.hpp"
#include "core/numbers/parallel.hpp"

namespace pntcert::cli {
namespace {

Result failure(const std::string& message, const std::string& advice = "") {
  return {Exit::bad_input, Json::object({{"error", message}}), "",
          "pntcert: " + printable_lines(message) + "\n" + advice};
}

Result without_command(const std::vector<std::string>& words) {
  if (mentions(words, "--help") || mentions(words, "-h")) return results::plain_text(overview());
  if (mentions(words, "--version")) return version();
  for (const std::string& word : words) {
    if (word == "--json" || word == "--threads" || !word.starts_with('-')) continue;
    throw InputError("unknown option " + quoted_text(word) + suggestion(word, {"--help", "--version"}));
  }
  return failure("a command is required", "\n" + overview());
}

Result dispatch(std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") words.front() = "--help";
  const Command* command = nullptr;
  Arguments arguments;
  try {
    command = take_command(words);
    if (command == nullptr) return without_command(words);
    if (mentions(words, "--help") || mentions(words, "-h")) return results::plain_text(help(*command));
    arguments = read_arguments(*command, words);
  } catch (const InputError& error) {
    if (command == nullptr) return failure(error.what(), "See 'pntcert --help'.\n");
    return failure(error.what(),
                   "Usage: " + usage(*command) + "\nSee 'pntcert " + command->name + " --help'.\n");
  }
  if (arguments.has("--threads")) {
    constexpr long most_threads = 1'000'000;
    set_thread_count(static_cast<std::size_t>(arguments.integer("--threads", 1, most_threads)));
  }
  return command->run(arguments);
}

Result result_of(const std::vector<std::string>& words) {
  try {
    return dispatch(words);
  } catch (const std::runtime_error& error) {
    return failure(error.what());
  } catch (const std::bad_alloc&) {
    return failure("out of memory");
  } catch (const std::exception& error) {
    return failure(std::string("internal error: ") + error.what());
  }
}

bool put(const std::string& text, std::FILE* stream) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

// A library that gives up may call exit(1), as libgomp does when it cannot start a thread, and 1 means
// refuted.
std::atomic<bool> is_working = false;
bool wants_json = false;

void overrule_exit() {
  if (!is_working) return;
  if (wants_json) static_cast<void>(std::fputs("{\"error\": \"a library ended the run\"}\n", stdout));
  static_cast<void>(
      std::fputs("pntcert: a library ended the run, and nothing is decided; if threads or memory are scarce, "
                 "try --threads 1\n",
                 stderr));
  static_cast<void>(std::fflush(stdout));
  std::_Exit(static_cast<int>(Exit::bad_input));
}

Exit run(const std::vector<std::string>& words) {
  wants_json = mentions(words, "--json");
  is_working = std::atexit(overrule_exit) == 0;
  allow_colour();
  const Result result = result_of(words);
  is_working = false;
  const bool written = put(wants_json ? result.json.document() : result.text, stdout);
  const std::string cause = written ? "" : std::generic_category().message(errno);
  put(result.remarks, stderr);
  if (written) return result.exit;
  put("pntcert: cannot write to standard output: " + cause + "\n", stderr);
  return Exit::bad_input;
}

}  // namespace
}  // namespace pntcert::cli

int main(int argc, char** argv) {
  // A write past the limit on file size then fails like one to a full disk, and is cleaned up.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    return static_cast<int>(pntcert::cli::run({argv + 1, argv + argc}));
  } catch (...) {
    static_cast<void>(std::fputs("pntcert: the result could not be printed\n", stderr));
    return static_cast<int>(pntcert::cli::Exit::bad_input);
  }
}
