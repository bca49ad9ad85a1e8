#include "app/results/coq/export.hpp"

#include "app/results/audited.hpp"
#include "app/results/coq/coq_file.hpp"

namespace pntcert::results::coq {

Result export_in_any_format(const Request& request, Workspace& workspace) {
  if (request.choice("--format", {"latex", "csv", "coq"}) != "coq")
    return export_certificates(request, workspace);
  const AuditedFiles found = audit_all(request, workspace, /*keep_steps=*/true);
  std::string remark;
  Result result = exported(found, [&] {
    CoqFile file;
    for (const Audited& audited : found.files) file.add(audited.file, audited.certificate);
    if (file.lemmas() == 0)
      remark = "pntcert: no step is density-cell or density-curve, so there is no lemma\n";
    return file.text();
  });
  result.remarks += remark;
  return result;
}

}  // namespace pntcert::results::coq
