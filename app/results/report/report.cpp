#include "app/results/report/report.hpp"

#include <algorithm>
#include <filesystem>

#include "app/io/output.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/job_order.hpp"
#include "app/results/report/page.hpp"

namespace pntcert::results::report {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> files_in(const std::string& path) {
  std::error_code error;
  if (!fs::exists(path, error)) throw InputError("cannot read " + path + ": there is no such file or folder");
  if (!fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    const std::string file = entry.path().string();
    if (entry.path().extension() == ".json" || is_record(file)) files.push_back(file);
  }
  if (error) throw InputError("cannot read " + path + ": " + error.message());
  if (files.empty()) throw InputError("there is no certificate (*.json) or *.undecided file in " + path);
  sort_in_job_order(path, files);
  return files;
}

// A slip in --out must not cost a certificate or a job.
void check_destination(const fs::path& out) {
  std::error_code unknown;
  const std::string ending = lower_case(out.extension().string());
  const std::string refusal = "cannot write " + out.string() + ": ";
  if (fs::is_directory(out, unknown)) throw InputError(refusal + "it is a folder");
  if (out.has_parent_path() && !fs::is_directory(out.parent_path(), unknown))
    throw InputError(refusal + "there is no such folder");
  if (ending == ".json" || ending == ".undecided")
    throw InputError(refusal + "that is a name for a certificate");
  if (ending == ".html" || ending == ".htm" || ending == ".svg" || !fs::is_regular_file(out, unknown)) return;
  if (fs::file_size(out, unknown) > 0 && !read_bytes(out).starts_with("<!DOCTYPE html>"))
    throw InputError(refusal + "it is not a report and is left as it is");
}

}  // namespace

Result write(const Request& request, Workspace& workspace) {
  const std::string out = request.text("--out");
  const bool only_plot = lower_case(out).ends_with(".svg");
  const std::vector<std::string> paths = request.all("PATH");
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    for (std::string& file : files_in(path)) files.push_back(std::move(file));
  }
  if (only_plot && files.size() > 1)
    throw InputError("an SVG file holds the plot of one certificate, not of " + std::to_string(files.size()));
  check_destination(out);

  const Auditor auditor(request);
  std::vector<Finding> findings(files.size());
  workspace.for_each(files.size(), "of the certificates", [&](std::size_t i) {
    findings[i] = examine(auditor.check({files[i]}, workspace.primes()), workspace.primes(), i < most_plots);
  });

  Result result;
  Validity worst = Validity::valid;
  Json results = Json::array();
  for (Finding& finding : findings) {
    Audited& audited = finding.audited;
    const std::string status = name_of(finding.status);
    const std::string reason = finding.status > Status::undecided ? audited.reason : "";
    results.push(Json::object({{"file", audited.file}, {"status", status}, {"reason", reason}}).rendered());
    if (!reason.empty())
      result.remarks += printable(joined({"pntcert", audited.file, status, reason}, ": ")) + "\n";
    if (!is_record(audited.file)) worst = std::max(worst, audited.validity);
    // The page is the same wherever the folder lies.
    if (paths.size() == 1) audited.file = fs::path(audited.file).filename().string();
  }
  write_whole(out, only_plot ? lone_plot(findings.front()) : page(findings));

  result.exit = exit_for(worst);
  result.json = Json::object({{"report", out}, {"results", results}});
  (out == "/dev/stdout" ? result.remarks : result.text) +=
      tally(findings) + "\nReport: " + printable(out) + "\n";
  return result;
}

Result display(const Request& request, Workspace& workspace) {
  const Auditor auditor(request);
  const std::vector<CertificateSource> sources = certificate_sources(request, Order::of_job).list;
  std::vector<Finding> findings(sources.size());
  workspace.for_each(sources.size(), "of the certificates", [&](std::size_t i) {
    Audited audited = auditor.check(sources[i], workspace.primes());
    // A text has no name to say that it is a record.
    if (sources[i].text && audited.verdict() == Verdict::undecided) audited.file += ".undecided";
    findings[i] = examine(std::move(audited), workspace.primes(), i < most_plots);
  });
  return plain_text(fragment(findings));
}

}  // namespace pntcert::results::report
