#include "app/results/explain/explain.hpp"

#include <string>
#include <utility>

#include "app/results/audited.hpp"
#include "app/results/explain/facts.hpp"
#include "app/results/explain/forms.hpp"

namespace pntcert::results::explain {
namespace {

void add_facts(const Audited& file, Json& facts) {
  for (const CheckedStep& step : checked_steps(file.certificate, file.audit)) {
    for (const StatedFact& fact : stated(step.fact, step.claim)) {
      facts.push(Json::object({{"statement", fact.statement},
                               {"from", fact.range.from.text()},
                               {"to", fact.range.to.text()},
                               {"from_open", Json::boolean(fact.is_open)},
                               {"to_open", Json::boolean(fact.is_open)},
                               {"rule", step.step.rule},
                               {"step", std::to_string(step.step.id)},
                               {"file", file.file}})
                     .rendered());
    }
  }
}

}  // namespace

Result write(const Request& request, Workspace& workspace) {
  const bool in_latex = request.choice("--format", {"text", "latex"}) == "latex";
  const AuditedFiles found = audit_all(request, workspace, /*keep_steps=*/true, Order::of_job);
  Json facts = Json::array();
  Result result = exported(found, [&] {
    for (const Audited& file : found.files) add_facts(file, facts);
    return in_latex ? as_latex(found.files) : as_text(found.files);
  });
  if (!result.text.empty()) result.json.set("facts", std::move(facts));
  return result;
}

}  // namespace pntcert::results::explain
