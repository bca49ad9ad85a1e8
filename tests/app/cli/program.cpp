#include "tests/app/cli/program.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "tests/app/cli/program_path.hpp"

namespace pntcert::testing {
namespace {

// The end that the test reads, and the end that the program writes.
using Channel = std::array<int, 2>;

Channel open_pipe() {
  Channel ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("no pipe");
  return ends;
}

Channel open_terminal() {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) throw std::runtime_error("no terminal");
  return {master, open(ptsname(master), O_RDWR | O_NOCTTY)};
}

[[noreturn]] void become(std::vector<std::string> command, const Conditions& conditions, int out, int err) {
  constexpr int not_found = 127;
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(conditions.output_file.empty() ? out : open(conditions.output_file.c_str(), O_WRONLY | O_CREAT, 0600),
       STDOUT_FILENO);
  dup2(conditions.terminal ? out : err, STDERR_FILENO);
  unsetenv("NO_COLOR");
  setenv("TERM", "xterm", 1);
  for (const auto& [name, value] : conditions.environment) setenv(name.c_str(), value.c_str(), 1);
  if (conditions.file_size_limit) {
    const rlimit limit{*conditions.file_size_limit, *conditions.file_size_limit};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  execvp(words.front(), words.data());
  _exit(not_found);
}

std::array<std::string, 2> read_to_end(int out, int err) {
  std::array<pollfd, 2> sources{{{out, POLLIN, 0}, {err, POLLIN, 0}}};
  std::array<std::string, 2> texts;
  std::array<char, 65536> buffer{};
  while (sources[0].fd >= 0 || sources[1].fd >= 0) {
    if (poll(sources.data(), sources.size(), -1) < 0) continue;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (sources[i].revents == 0) continue;
      const ssize_t count = ::read(sources[i].fd, buffer.data(), buffer.size());
      if (count > 0) {
        texts[i].append(buffer.data(), static_cast<std::size_t>(count));
      } else {
        close(std::exchange(sources[i].fd, -1));
      }
    }
  }
  return texts;
}

}  // namespace

struct Document::Value {
  std::shared_ptr<const nlohmann::json> whole;
  const nlohmann::json* part;
};

Document::Document(Value value) : value_(std::make_shared<const Value>(std::move(value))) {}

Document Document::parse(const std::string& text) {
  const auto whole = std::make_shared<const nlohmann::json>(nlohmann::json::parse(text));
  return Document({whole, whole.get()});
}

Document Document::operator[](const std::string& key) const {
  return Document({value_->whole, &value_->part->at(key)});
}
Document Document::operator[](std::size_t index) const {
  return Document({value_->whole, &value_->part->at(index)});
}

std::vector<Document> Document::items() const {
  std::vector<Document> all;
  for (const nlohmann::json& item : value_->part->get_ref<const nlohmann::json::array_t&>()) {
    all.push_back(Document({value_->whole, &item}));
  }
  return all;
}

std::vector<std::string> Document::texts() const { return value_->part->get<std::vector<std::string>>(); }
std::string Document::text() const { return value_->part->get<std::string>(); }
double Document::number() const { return std::stod(text()); }
bool Document::is_true() const { return value_->part->get<bool>(); }
bool Document::is_null() const { return value_->part->is_null(); }

Sandbox::Sandbox() : path_(std::filesystem::temp_directory_path() / "pntcert-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("no temporary folder");
}

Sandbox::~Sandbox() {
  std::error_code left_behind;
  std::filesystem::remove_all(path_, left_behind);
}

Run Sandbox::run(std::vector<std::string> arguments, const Conditions& conditions) const {
  arguments.insert(arguments.begin(), PNTCERT_PROGRAM);
  return run_program(std::move(arguments), conditions);
}

Run Sandbox::run_program(std::vector<std::string> command, const Conditions& conditions) const {
  const Channel out = conditions.terminal ? open_terminal() : open_pipe();
  const Channel err = open_pipe();
  const pid_t child = fork();
  if (child < 0) throw std::runtime_error("no process");
  if (child == 0) {
    if (chdir(path_.c_str()) != 0) std::abort();
    become(std::move(command), conditions, out[1], err[1]);
  }
  close(out[1]);
  close(err[1]);
  const std::array<std::string, 2> texts = read_to_end(out[0], err[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), texts[0], texts[1]};
}

std::string Sandbox::read(const std::string& name) const {
  const std::ifstream file(path_ + "/" + name, std::ios::binary);
  if (!file) throw std::runtime_error("there is no " + name);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  const std::filesystem::path file = path_ + "/" + name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
}

std::string Sandbox::listing(const std::string& folder) const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_ + "/" + folder)) {
    names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : " ") + name;
  return text;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t place = text.find(from);
  if (place == std::string::npos) throw std::runtime_error("the text lacks " + from);
  return text.replace(place, from.size(), to);
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

}  // namespace pntcert::testing
