#include "app/results/coq/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "app/io/text.hpp"
#include "app/results/audited.hpp"
#include "app/results/coq/coq_file.hpp"
#include "app/results/coq/steps.hpp"
#include "app/results/coq_reach.hpp"

namespace pntcert::results::coq {
namespace {

// Each reason once, with the steps that it stops.
std::vector<std::string> grouped(const std::vector<CoqObstacle>& obstacles) {
  std::map<std::string, std::vector<long>> steps;
  for (const CoqObstacle& obstacle : obstacles) {
    std::vector<long>& stopped = steps[obstacle.reason];
    if (obstacle.step) stopped.push_back(*obstacle.step);
  }
  std::vector<std::string> lines;
  lines.reserve(steps.size());
  for (const auto& [reason, ids] : steps) {
    lines.push_back(
        ids.empty() ? reason
                    : fmt::format("{} (step{} {})", reason, ids.size() > 1 ? "s" : "", fmt::join(ids, ", ")));
  }
  return lines;
}

// Returns what the user should be told.
std::string add(CoqFile& file, const Audited& audited) {
  const std::vector<Step>& all = audited.certificate.steps;
  const std::vector<CoqObstacle> obstacles = coq_obstacles(audited.certificate);
  Steps steps(file, audited);
  if (obstacles.empty()) {
    for (std::size_t i = 0; i < all.size(); ++i) steps.prove(i);
    steps.conclude();
    return "";
  }
  std::vector<std::string> proved;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (const Rule* rule = find_rule(all[i].rule); rule->unrefereed && rule->in_coq)
      proved.push_back(fmt::format("  step {} is {}", all[i].id, steps.prove(i)));
  }
  const std::string summary =
      fmt::format("{}: no theorem, and Coq checks {} of its {} steps. It does not cover {}", audited.file,
                  proved.size(), all.size(), fmt::join(grouped(obstacles), "; "));
  file.remark(summary + ".");
  for (const std::string& line : proved) file.remark(line);
  return printable("pntcert: " + summary) + "\n";
}

}  // namespace

Result export_in_any_format(const Request& request, Workspace& workspace) {
  if (request.choice("--format", {"latex", "bibtex", "csv", "coq"}) != "coq")
    return export_certificates(request, workspace);
  const AuditedFiles found = audit_all(request, workspace, /*keep_steps=*/true);
  std::string remarks;
  Result result = exported(found, [&] {
    CoqFile file;
    for (const Audited& audited : found.files) remarks += add(file, audited);
    return file.text();
  });
  result.remarks += remarks;
  return result;
}

}  // namespace pntcert::results::coq
