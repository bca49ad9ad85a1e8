#include "app/io/output.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <deque>
#include <memory>
#include <optional>
#include <set>

#include "app/io/descriptor.hpp"
#include "app/io/text.hpp"

namespace pntcert {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot(const std::string& verb, const fs::path& path, const std::string& cause) {
  throw InputError("cannot " + verb + " '" + printable(path.string()) + "': " + cause);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

// Makes the renames and removals in a folder last. Not every file system can, so a failure is no error.
void flush_folder(const fs::path& folder) {
  const Descriptor descriptor(folder.empty() ? "." : folder, O_RDONLY | O_DIRECTORY);
  if (descriptor.is_open()) ::fsync(descriptor.number());
}

// Bytes that are safely on the disk beside their target, and take its place in one step. Without `flush`
// the caller sees to the disk.
class StagedFile {
 public:
  StagedFile(fs::path target, std::string_view bytes, bool flush = true) : target_(std::move(target)) {
    static std::atomic<unsigned long> count;
    std::unique_ptr<Descriptor> file;
    do {
      temporary_ = target_.parent_path() /
                   (".pntcert-" + std::to_string(::getpid()) + "-" + std::to_string(count++) + ".tmp");
      file = std::make_unique<Descriptor>(temporary_, O_WRONLY | O_CREAT | O_EXCL);
    } while (!file->is_open() && errno == EEXIST);
    if (!file->is_open()) cannot("write", target_, system_cause());
    struct stat old {};
    if (::stat(target_.c_str(), &old) == 0 && S_ISREG(old.st_mode))
      ::fchmod(file->number(), old.st_mode & 0777U);
    if (!write_all(file->number(), bytes) || (flush && ::fsync(file->number()) != 0)) {
      const std::string cause = system_cause();
      ::unlink(temporary_.c_str());
      cannot("write", target_, cause);
    }
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
  }

  void commit() {
    if (::rename(temporary_.c_str(), target_.c_str()) != 0) cannot("write", target_, system_cause());
    temporary_.clear();
  }

 private:
  fs::path target_;
  fs::path temporary_;
};

// Standard output or error, if `path` leads to what one of them is open on.
std::FILE* standard_stream(const fs::path& path) {
  struct stat named {};
  if (::stat(path.c_str(), &named) != 0) return nullptr;
  for (std::FILE* stream : {stdout, stderr}) {
    struct stat open {};
    if (::fstat(::fileno(stream), &open) == 0 && open.st_dev == named.st_dev && open.st_ino == named.st_ino)
      return stream;
  }
  return nullptr;
}

// The end of a chain of symbolic links, which need not exist yet.
fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; fs::is_symlink(path, error); ++links) {
    if (links == most_links) cannot("write", path, "its symbolic links form a circle");
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

std::optional<std::string> content_of(const fs::path& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return std::nullopt;
  try {
    return read_bytes(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Certificate> certificate_in(const std::optional<std::string>& content) {
  if (!content) return std::nullopt;
  try {
    return read_certificate(decode(*content, ""));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// Another job may have an ordinary claim with an id such as cor23-row1.
bool holds_a_row(const fs::path& path) {
  const std::optional<Certificate> certificate = certificate_in(content_of(path));
  if (!certificate) return false;
  const ClaimText& claim = certificate->claim;
  return claim.statement.starts_with("E_") && claim.to == "inf" &&
         claim.statement.find('x') == claim.statement.rfind("x) <= ") &&
         claim.statement.find('x') == claim.statement.rfind('x');
}

std::vector<fs::path> files_of_rows(const fs::path& folder, const std::string& id) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    const bool result = path.extension() == ".json" || path.extension() == ".undecided";
    if (result && table_of_row(path.stem().string()) == id && holds_a_row(path)) paths.push_back(path);
  }
  if (error) cannot("list", folder, error.message());
  return paths;
}

// All new files are on the disk before any old one goes, so a full disk loses nothing. All stale files go
// before any new one appears, so a kill leaves no old verdict beside a new one.
std::vector<fs::path> replace_results(const fs::path& folder, const std::string& id,
                                      const std::vector<const Certificate*>& certificates, bool with_rows) {
  std::set<fs::path> stale{folder / (id + ".json"), folder / (id + ".undecided")};
  if (with_rows) {
    for (const fs::path& path : files_of_rows(folder, id)) stale.insert(path);
  }
  std::vector<fs::path> paths;
  std::deque<StagedFile> staged;
  // A flush takes up to milliseconds, so the many rows of a table share one of the whole file system.
  constexpr std::size_t most_flushes = 256;
  const bool flush_each = certificates.size() <= most_flushes;
  for (const Certificate* certificate : certificates) {
    const std::string& own = certificate->claim.id;
    if (own != id && table_of_row(own) != id)
      throw InputError(shown(own) + " is no row of the table " + shown(id));
    stale.insert({folder / (own + ".json"), folder / (own + ".undecided")});
    const fs::path& path = paths.emplace_back(
        folder / (own + (certificate->verdict == Verdict::undecided ? ".undecided" : ".json")));
    std::error_code error;
    if (fs::exists(path, error) && !is_certificate(path)) {
      cannot("write", path, "it is there already and is not a certificate; move it, or take another folder");
    }
    staged.emplace_back(path, write_certificate(*certificate), flush_each);
  }
  if (!flush_each && ::syncfs(Descriptor(folder, O_RDONLY | O_DIRECTORY).number()) != 0)
    cannot("write", folder, system_cause());
  for (const fs::path& path : paths) stale.erase(path);
  bool removed = false;
  for (const fs::path& path : stale) {
    if (!is_certificate(path)) continue;
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) cannot("remove", path, system_cause());
    removed = true;
  }
  if (removed) flush_folder(folder);
  for (StagedFile& file : staged) file.commit();
  flush_folder(folder);
  return paths;
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) cannot("make the folder", folder, error.message());
}

}  // namespace

bool is_certificate(const fs::path& path) {
  const std::optional<std::string> content = content_of(path);
  if (!content) return false;
  const std::string blank = write_certificate({});
  const std::string_view opening = std::string_view(blank).substr(0, blank.find(name_of(Verdict::undecided)));
  return content->starts_with(opening) || opening.starts_with(*content) || certificate_in(content);
}

void write_whole(const fs::path& path, std::string_view bytes) {
  if (std::FILE* stream = standard_stream(path)) {
    if (std::fflush(stream) != 0 || !write_all(::fileno(stream), bytes))
      cannot("write", path, system_cause());
    return;
  }
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status) || !path.has_filename())
    cannot("write", path, "it names a folder, not a file");
  if (fs::is_other(status)) {
    const Descriptor device(path, O_WRONLY | O_NONBLOCK);
    if (!device.is_open()) cannot("write", path, errno == ENXIO ? "nothing reads from it" : system_cause());
    device.wait_from_now_on();
    if (!write_all(device.number(), bytes)) cannot("write", path, system_cause());
    return;
  }
  // A rename would get round the protection of a read-only file.
  if (fs::exists(status) && ::access(path.c_str(), W_OK) != 0) cannot("write", path, system_cause());
  const fs::path target = link_target(path);
  StagedFile(target, bytes).commit();
  flush_folder(target.parent_path());
}

void check_id(const std::string& id) {
  constexpr std::size_t longest = 120;
  const auto is_plain = [](char c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  };
  const auto is_allowed = [&](char c) { return is_plain(c) || c == '-' || c == '_' || c == '.'; };
  if (id.empty() || id.size() > longest || !is_plain(id[0]) || !std::ranges::all_of(id, is_allowed)) {
    throw InputError("the id " + shown(id) +
                     " cannot name a file: it must start with a letter or digit, and hold at most " +
                     std::to_string(longest) + " ASCII letters, digits, '-', '_' and '.'");
  }
}

std::string table_of_row(const std::string& id) {
  const std::size_t digits = id.find_last_not_of("0123456789") + 1;
  const std::string_view before = std::string_view(id).substr(0, digits);
  return digits < id.size() && before.ends_with("-row") ? id.substr(0, digits - 4) : "";
}

void prepare_folder(const fs::path& folder) {
  make_folder(folder);
  if (::access(folder.c_str(), W_OK | X_OK) != 0) cannot("write to the folder", folder, system_cause());
}

fs::path store(const fs::path& folder, const Certificate& certificate) {
  const std::string& id = certificate.claim.id;
  // The id of a row may be longer than one that a job gives.
  check_id(table_of_row(id).empty() ? id : table_of_row(id));
  make_folder(folder);
  // A claim that was a table in an earlier run takes the place of that table's rows too.
  const std::optional<Certificate> old = certificate_in(content_of(folder / (id + ".json")));
  const bool was_table = old && !old->claim.rows.empty() && certificate.claim.rows.empty();
  return replace_results(folder, id, {&certificate}, was_table).front();
}

std::vector<fs::path> store_table(const fs::path& folder, const std::string& id,
                                  const std::vector<const Certificate*>& certificates) {
  check_id(id);
  make_folder(folder);
  return replace_results(folder, id, certificates, true);
}

}  // namespace pntcert
