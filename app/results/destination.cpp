#include "app/results/destination.hpp"

#include <vector>

#include "app/io/output.hpp"
#include "app/io/text.hpp"
#include "core/base/errors.hpp"

namespace pntcert::results {
namespace {

namespace fs = std::filesystem;

fs::file_status status_of(const fs::path& path) {
  std::error_code unknown;
  return fs::status(path, unknown);
}

// A pipe, a device, or whatever standard output or error is open on.
bool is_stream(const fs::path& path) {
  std::error_code unknown;
  return fs::is_other(status_of(path)) || fs::equivalent(path, "/dev/stdout", unknown) ||
         fs::equivalent(path, "/dev/stderr", unknown);
}

// Whether there was a file to remove.
bool discard(const fs::path& path) {
  std::error_code error;
  const bool removed = fs::is_regular_file(status_of(path)) && fs::remove(path, error);
  if (error) throw InputError("cannot remove the outdated " + path.string() + ": " + error.message());
  return removed;
}

}  // namespace

void require_replaceable(const fs::path& path) {
  const fs::file_status status = status_of(path);
  if (fs::is_directory(status)) throw InputError("cannot write " + path.string() + ": it is a folder");
  if (!fs::is_regular_file(status) || is_certificate(path)) return;
  throw InputError(path.string() +
                   " is not a certificate and is left as it is; move it, or choose another --out");
}

void require_writable(const fs::path& folder) {
  std::vector<fs::path> missing;
  for (fs::path step = folder; step.has_relative_path(); step = step.parent_path()) {
    std::error_code unknown;
    if (!fs::exists(fs::symlink_status(step, unknown))) missing.push_back(step);
  }
  prepare_folder(folder);
  for (const fs::path& made : missing) {
    std::error_code in_use;
    fs::remove(made, in_use);
  }
}

CertificateFile::CertificateFile(const Request& request) : path_(request.optional("--out")) {
  if (!path_ || is_stream(*path_)) return;
  require_replaceable(*path_);
  std::error_code unresolved;
  const fs::path target = fs::weakly_canonical(fs::absolute(*path_), unresolved);
  if (!path_->has_filename() || !fs::is_directory(status_of(target.parent_path()))) {
    throw InputError("cannot write " + path_->string() + ": there is no such folder");
  }
  require_writable(target.parent_path());
  record_ = *path_;
  if (record_.extension() == ".json") record_.replace_extension();
  record_ += ".undecided";
  require_replaceable(record_);
}

void CertificateFile::write(Conclusion& conclusion) {
  const Certificate& certificate = conclusion.certificate;
  if (!path_) return;
  if (certificate.verdict != Verdict::undecided) {
    write_whole(*path_, write_certificate(certificate));
    discard(record_);
    account_ = "Certificate: " + printable(path_->string()) + "\n";
    conclusion.path = path_->string();
    return;
  }
  account_ = "No certificate is written.\n";
  if (record_.empty()) return;
  write_whole(record_, write_certificate(certificate));
  account_ = "No certificate is written; the gaps are recorded in " + printable(record_.string()) + "\n";
  if (discard(*path_)) account_ += "The earlier " + printable(path_->string()) + " is removed.\n";
}

}  // namespace pntcert::results
