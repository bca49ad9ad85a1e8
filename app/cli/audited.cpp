#include "app/cli/audited.hpp"

#include <algorithm>
#include <filesystem>

#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "core/base/errors.hpp"

namespace pntcert::cli {
namespace {

namespace fs = std::filesystem;

const Assumption* given_form(const Assumption& assumption, const std::vector<InputSet>& given) {
  for (const InputSet& set : given) {
    for (const Assumption& ours : set.assumptions) {
      if (ours.says_the_same(assumption)) return &ours;
    }
  }
  return nullptr;
}

void respell(ClaimText& text, const Claim& claim) {
  if (claim.statement) text.statement = claim.statement->text();
  text.from = claim.range.from.text();
  text.to = claim.range.to.text();
  for (std::size_t i = 0; i < claim.table.size(); ++i) {
    text.rows[i] = {claim.table[i].from.text(), claim.table[i].eps.text()};
  }
}

void add_folder(const fs::path& folder, AuditedFiles& found) {
  std::error_code error;
  const fs::directory_iterator entries(folder, error);
  if (error) throw InputError("cannot read " + folder.string() + ": " + error.message());
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().extension() == ".json") files.push_back(entry.path().string());
    if (entry.path().extension() == ".undecided") ++found.undecided;
  }
  std::ranges::sort(files);
  for (std::string& file : files) found.files.push_back({std::move(file)});
}

AuditedFiles files_at(const std::vector<std::string>& paths) {
  AuditedFiles found;
  for (const std::string& path : paths) {
    std::error_code unknown;
    if (fs::is_directory(path, unknown)) {
      add_folder(path, found);
    } else {
      found.files.push_back({path});
    }
  }
  if (!found.files.empty()) return found;
  throw InputError("there is no certificate (*.json) in " + joined(paths, ", ") +
                   (found.undecided > 0 ? ", only " + counted(found.undecided, "*.undecided file") : ""));
}

}  // namespace

std::string name_of(Standing standing) {
  switch (standing) {
    case Standing::valid: return "valid";
    case Standing::conditional: return "conditional";
    case Standing::rejected: return "rejected";
    default: return "unreadable";
  }
}

Exit AuditedFiles::exit() const {
  Standing worst = Standing::valid;
  for (const Audited& file : files) worst = std::max(worst, file.standing);
  switch (worst) {
    case Standing::valid: return Exit::success;
    case Standing::conditional: return Exit::undecided;
    case Standing::rejected: return Exit::refuted;
    default: return Exit::bad_input;
  }
}

std::vector<Option> audit_options() {
  Option inputs = inputs_option();
  inputs.help = "accept this input set too, beside the shipped ones; may be repeated";
  inputs.fallback = "";
  inputs.repeatable = true;
  return {{.name = "PATH",
           .help = "a certificate, or a folder whose *.json files are certificates",
           .required = true,
           .repeatable = true,
           .takes_path = true},
          inputs,
          sieve_limit_option()};
}

std::vector<InputSet> given_sets(const Arguments& arguments) {
  std::vector<InputSet> given;
  for (const std::string& name : shipped_input_sets()) given.push_back(*load_inputs(name));
  for (const std::string& name : arguments.all("--inputs")) given.push_back(*load_inputs(name));
  return given;
}

Audited audit_file(const std::string& file, const std::vector<InputSet>& given, PrimeSieve& primes) {
  Audited result{file};
  try {
    result.certificate = read_certificate(read_bytes(file));
    result.audit = audit(result.certificate, primes);
  } catch (const std::runtime_error& error) {
    return {file, Standing::unreadable, error.what()};
  }
  respell(result.certificate.claim, result.audit.claim.value());
  for (const Assumption& assumption : result.audit.assumptions) {
    if (const Assumption* ours = given_form(assumption, given)) result.known.push_back(*ours);
  }
  std::ranges::stable_sort(result.known, {}, &Assumption::id);
  for (const Assumption* assumption : result.audit.not_given(given)) result.not_given.push_back(*assumption);

  if (!result.audit.accepted) {
    result.standing = Standing::rejected;
    result.reason = result.audit.rejection;
  } else if (!result.not_given.empty()) {
    result.standing = Standing::conditional;
    result.reason = "valid only under " + counted(result.not_given.size(), "assumption") +
                    " that the auditor was not given";
  } else {
    result.standing = Standing::valid;
  }
  return result;
}

std::vector<std::string> certificate_files(const std::vector<std::string>& paths) {
  std::vector<std::string> names;
  for (const Audited& found : files_at(paths).files) names.push_back(found.file);
  return names;
}

AuditedFiles audit_paths(const Arguments& arguments) {
  const std::vector<InputSet> given = given_sets(arguments);
  Session session(arguments);
  AuditedFiles found = files_at(arguments.all("PATH"));
  session.for_each(found.files.size(), "of the certificates", [&](std::size_t i) {
    Audited result = audit_file(found.files[i].file, given, session.primes());
    result.certificate.steps = std::vector<Step>();
    result.audit.facts = std::vector<Fact>();
    found.files[i] = std::move(result);
  });
  return found;
}

}  // namespace pntcert::cli
