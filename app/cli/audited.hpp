// Certificates from files, audited and set against the assumptions that the auditor was given. A
// certificate's ids and citations are a stranger's, so a known assumption is handed on in our own words.
#pragma once

#include <string>
#include <vector>

#include "app/cli/session.hpp"
#include "certs/audit/audit.hpp"

namespace pntcert::cli {

// From best to worst. Several files exit as the worst of them does.
enum class Standing {
  valid,
  conditional,  // valid only under an assumption that the auditor was not given
  rejected,
  unreadable,
};

std::string name_of(Standing standing);

struct Audited {
  std::string file;
  Standing standing = Standing::unreadable;
  std::string reason{};  // empty if it is valid
  // Empty if it is unreadable. Its claim is in the one spelling.
  Certificate certificate{};
  Audit audit{};
  // What it assumes: the given assumptions that say the same, and then the others as the file words them.
  std::vector<Assumption> known{};
  std::vector<Assumption> not_given{};

  bool is_accepted() const { return standing <= Standing::conditional; }
};

struct AuditedFiles {
  std::vector<Audited> files;
  // The *.undecided files that lie in the folders, which are not audited.
  std::size_t undecided = 0;

  Exit exit() const;
};

// The options that the two functions below read.
std::vector<Option> audit_options();
// The shipped sets, and then those of --inputs.
std::vector<InputSet> given_sets(const Arguments& arguments);
// The files that audit_paths takes for these paths.
std::vector<std::string> certificate_files(const std::vector<std::string>& paths);
// Audits each PATH, or of a folder its *.json in sorted order, and drops the steps and facts. Throws
// InputError if that makes no file at all.
AuditedFiles audit_paths(const Arguments& arguments);

Audited audit_file(const std::string& file, const std::vector<InputSet>& given, PrimeSieve& primes);

}  // namespace pntcert::cli
