// Where --out sends certificates. A destination is checked when it is made, before the work, and is not
// touched until the work is done. Only certificates are ever replaced or removed, and an overturned verdict
// goes only after the new one is on the disk. Everything here throws InputError.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "app/results/conclusion.hpp"
#include "app/results/request.hpp"

namespace pntcert::results {

// Refuses a path that holds something other than a certificate.
void require_replaceable(const std::filesystem::path& path);
// Refuses a folder in which files cannot be written, and leaves no trace of having tried.
void require_writable(const std::filesystem::path& folder);

// The file of `--out FILE`, if that is given.
class CertificateFile {
 public:
  explicit CertificateFile(const Request& request);

  // Writes the certificate and notes its path. An undecided claim has none: its record goes
  // beside the file, with the ending ".undecided", and an earlier certificate at the file is removed.
  void write(Conclusion& conclusion);
  // What `write` did, in whole lines.
  const std::string& account() const { return account_; }

 private:
  std::optional<std::filesystem::path> path_;
  std::filesystem::path record_;  // empty for a pipe or a device, which has nothing beside it
  std::string account_;
};

}  // namespace pntcert::results
