// Decides one claim.
#include "app/results/destination.hpp"
#include "app/results/operations.hpp"
#include "app/results/wider_set.hpp"
#include "app/results/wording.hpp"
#include "verify/engine/minimal.hpp"

namespace pntcert::results {

Result prove(const Request& request, Workspace& workspace) {
  const RangedClaim read = ranged_claim_of(request);
  const ClaimText claim = read.text(lone_claim_id);
  const Inputs inputs = workspace.examined(inputs_of(request));
  CertificateFile file(request);

  Engine& engine = workspace.engine();
  Conclusion conclusion = conclude(
      request.has("--minimal") ? decide_minimally(engine, claim, inputs) : engine.decide(claim, inputs),
      *inputs);

  conclusion.definitions = read.definitions;
  file.write(conclusion);
  Json results = Json::array();
  const std::optional<std::string> wider = wider_set_that_proves(conclusion, *inputs, workspace.primes());
  Json result = json_of(conclusion);
  result.set("provable_with", wider);
  results.push(std::move(result));
  const std::string hint =
      wider ? wrapped("Hint: ", "a wider shipped set would prove it: --inputs " + *wider) : "";
  return {exit_for(conclusion.verdict()),
          Json::object({{"results", results}}),
          claim_lines("Claim:   ", claim) + definition_lines("With:    ", read.definitions) +
              verdict_lines(conclusion) + hint + trust_lines(conclusion) + file.account(),
          "",
          {conclusion}};
}

}  // namespace pntcert::results
