#include "app/results/audited.hpp"

#include <algorithm>
#include <filesystem>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "app/results/job_order.hpp"
#include "core/base/errors.hpp"

namespace pntcert::results {
namespace {

namespace fs = std::filesystem;

void respell(ClaimText& text, const Claim& claim) {
  if (claim.statement) text.statement = claim.statement->text();
  text.from = claim.range.from.text();
  text.to = claim.range.to.text();
  for (std::size_t i = 0; i < claim.table.size(); ++i) {
    text.rows[i] = {claim.table[i].from.text(), claim.table[i].eps.text()};
  }
}

std::string shortfall(const Basis& basis, Standing required) {
  std::vector<std::string> faults;
  if (basis.trust.standing > required) faults.push_back("its standing is " + standing_text(basis));
  for (const Erratum& erratum : basis.trust.errata) faults.push_back(erratum.id + " has an erratum");
  return joined(faults, "; ");
}

void add_folder(const fs::path& folder, Order order, CertificateSources& found) {
  std::error_code error;
  const fs::directory_iterator entries(folder, error);
  if (error) throw InputError("cannot read " + folder.string() + ": " + error.message());
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().extension() == ".json") files.push_back(entry.path().string());
    if (entry.path().extension() == ".undecided") ++found.undecided;
  }
  std::ranges::sort(files);
  if (order == Order::of_job) sort_in_job_order(folder, files);
  for (std::string& file : files) found.list.push_back({std::move(file)});
}

}  // namespace

std::string name_of(Validity validity) {
  switch (validity) {
    case Validity::valid: return "valid";
    case Validity::conditional: return "conditional";
    case Validity::rejected: return "rejected";
    default: return "unreadable";
  }
}

Exit exit_for(Validity validity) {
  switch (validity) {
    case Validity::valid: return Exit::success;
    case Validity::conditional: return Exit::undecided;
    case Validity::rejected: return Exit::refuted;
    default: return Exit::bad_input;
  }
}

Exit AuditedFiles::exit() const {
  return exit_for(std::ranges::max_element(files, {}, &Audited::validity)->validity);
}

std::string CertificateSource::bytes() const { return text ? *text : read_bytes(name); }

CertificateSources certificate_sources(const Request& request, Order order) {
  CertificateSources found;
  for (std::string& text : request.all("TEXT")) found.list.push_back({"certificate", std::move(text)});
  const std::vector<std::string> paths = request.all("PATH");
  for (const std::string& path : paths) {
    std::error_code unknown;
    if (fs::is_directory(path, unknown)) {
      add_folder(path, order, found);
    } else {
      found.list.push_back({path});
    }
  }
  if (!found.list.empty()) return found;
  if (paths.empty()) throw InputError("PATH is required");
  throw InputError("there is no certificate (*.json) in " + joined(paths, ", ") +
                   (found.undecided > 0 ? ", only " + counted(found.undecided, "*.undecided file") : ""));
}

Auditor::Auditor(const Request& request) {
  for (const std::string& name : shipped_input_sets()) given_.push_back(*load_inputs(name));
  for (const std::string& name : request.all("--inputs")) given_.push_back(*load_inputs(name));
  if (request.inputs) given_.push_back(*request.inputs);
  if (request.has("--require"))
    required_ = standing_named(request.choice("--require", {"refereed", "preprint", "hypothesis"}));
}

Audited Auditor::check(const CertificateSource& source, PrimeSieve& primes) const {
  Audited result;
  result.file = source.name;
  try {
    Certificate certificate = read_certificate(source.bytes());
    result.audit = audit(certificate, primes);
    result.certificate = std::move(certificate);
  } catch (const std::runtime_error& error) {
    result.reason = error.what();
    return result;
  }
  respell(result.certificate.claim, result.audit.claim.value());
  result.counterexample = result.audit.counterexample;
  result.unrefereed = result.audit.unrefereed;
  result.basis = basis_of(result.certificate, result.audit, given_);

  if (!result.audit.accepted) {
    result.validity = Validity::rejected;
    result.reason = result.audit.rejection;
  } else if (!result.basis.not_given.empty()) {
    result.validity = Validity::conditional;
    result.reason = "valid only under " + counted(result.basis.not_given.size(), "assumption") +
                    " that the auditor was not given";
  } else if (required_ && !result.basis.trust.meets(*required_)) {
    result.validity = Validity::conditional;
    result.reason =
        "falls short of --require " + name_of(*required_) + ": " + shortfall(result.basis, *required_);
  } else {
    result.validity = Validity::valid;
  }
  return result;
}

void Audited::drop_steps() {
  certificate.steps = std::vector<Step>();
  audit.facts = std::vector<Fact>();
  audit.values = std::vector<NamedValues>();
}

AuditedFiles audit_all(const Request& request, Workspace& workspace, bool keep_steps, Order order) {
  const Auditor auditor(request);
  const CertificateSources sources = certificate_sources(request, order);
  AuditedFiles found{std::vector<Audited>(sources.list.size()), sources.undecided};
  workspace.for_each(found.files.size(), "of the certificates", [&](std::size_t i) {
    found.files[i] = auditor.check(sources.list[i], workspace.primes());
    if (!keep_steps) found.files[i].drop_steps();
  });
  return found;
}

}  // namespace pntcert::results
