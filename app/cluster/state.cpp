#include "app/cluster/state.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <random>

#include "app/io/output.hpp"
#include "app/io/text.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t name_length = 32;

fs::path environment_path(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

fs::path mark_file() { return state_folder() / "auditor"; }

}  // namespace

fs::path state_folder() {
  // A relative path would lead into whatever folder the user is in, which may be a stranger's.
  if (const fs::path state = environment_path("XDG_STATE_HOME"); state.is_absolute())
    return state / "pntcert";
  if (const fs::path home = environment_path("HOME"); home.is_absolute())
    return home / ".local/state/pntcert";
  throw InputError("neither XDG_STATE_HOME nor HOME is an absolute path");
}

std::string random_name() {
  std::random_device random;
  std::string name;
  while (name.size() < name_length) name += fmt::format("{:08x}", random());
  return name;
}

std::optional<std::string> auditor_mark() {
  try {
    const std::string mark(trimmed(read_bytes(mark_file())));
    return mark.size() == name_length ? std::optional(mark) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string make_auditor_mark() {
  if (const std::optional<std::string> mark = auditor_mark()) return *mark;
  prepare_folder(state_folder());
  const std::string mark = random_name();
  const fs::path draft = state_folder() / mark;
  write_whole(draft, mark);
  std::error_code ignored;
  fs::permissions(draft, fs::perms::owner_read | fs::perms::owner_write, ignored);
  // A link never replaces a file, so of two audits that start at once both end up with the same mark.
  fs::create_hard_link(draft, mark_file(), ignored);
  if (!auditor_mark()) fs::rename(draft, mark_file(), ignored);
  fs::remove(draft, ignored);
  if (const std::optional<std::string> kept = auditor_mark()) return *kept;
  throw InputError("cannot write '" + printable(mark_file().string()) + "'");
}

}  // namespace pntcert
