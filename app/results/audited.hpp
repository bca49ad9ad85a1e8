// Certificates, audited and set against the assumptions that the auditor was given.
#pragma once

#include <string>
#include <vector>

#include "app/results/conclusion.hpp"
#include "app/results/request.hpp"
#include "app/results/workspace.hpp"
#include "certs/audit/audit.hpp"

namespace pntcert::results {

// From best to worst. Several files exit as the worst of them does.
enum class Validity {
  valid,
  conditional,  // valid only under an assumption that the auditor was not given, or that falls short of
                // --require
  rejected,
  unreadable,
};

std::string name_of(Validity validity);
Exit exit_for(Validity validity);

// Its certificate is empty if it is unreadable, and has its claim in the one spelling.
struct Audited : Conclusion {
  std::string file;
  Validity validity = Validity::unreadable;
  std::string reason;  // empty if it is valid
  Audit audit;

  bool is_accepted() const { return validity <= Validity::conditional; }
  // They take most of the memory.
  void drop_steps();
};

// A file, or a text that the library was handed.
struct CertificateSource {
  std::string name;
  std::optional<std::string> text{};

  std::string bytes() const;
};

struct CertificateSources {
  std::vector<CertificateSource> list;
  // The *.undecided files that lie in the folders, which are not audited.
  std::size_t undecided = 0;
};

// Of the files of a folder.
enum class Order { by_name, of_job };

// Each TEXT, and each PATH, or of a folder its *.json. Throws InputError if that makes none.
CertificateSources certificate_sources(const Request& request, Order order = Order::by_name);

class Auditor {
 public:
  // It is given the shipped sets, and then those of the request.
  explicit Auditor(const Request& request);

  Audited check(const CertificateSource& source, PrimeSieve& primes) const;

 private:
  std::vector<InputSet> given_;
  std::optional<Standing> required_;
};

struct AuditedFiles {
  std::vector<Audited> files;  // at least one
  std::size_t undecided = 0;

  Exit exit() const;
};

AuditedFiles audit_all(const Request& request, Workspace& workspace, bool keep_steps = false,
                       Order order = Order::by_name);

}  // namespace pntcert::results
