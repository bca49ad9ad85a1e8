// Finds the best constant or the least threshold of a claim.
#include "verify/engine/sharpen.hpp"
#include "app/io/text.hpp"
#include "app/results/destination.hpp"
#include "app/results/operations.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results {
namespace {

void check_sharpen_options(const Request& request) {
  const bool threshold = request.has("--threshold");
  if (threshold == request.has("--constant")) {
    throw InputError("sharpen needs exactly one of --constant A and --threshold");
  }
  for (const std::string option : {"--from", "--above", "--digits"}) {
    if (threshold && request.has(option)) {
      throw InputError(option +
                       " does not go with --threshold, which finds the integer where the range starts");
    }
  }
}

std::string sharpness_lines(const Sharpened& found) {
  if (!found.next_refuted) {
    if (found.limit.empty()) return "";
    return wrapped(
        "Not shown to be sharp: ", "this is only the limit of the inputs; " + printable(found.limit), 2);
  }
  const Decision& next = *found.next_refuted;
  return "Sharp: the next better value is refuted.\n" + claim_lines("  ", next.certificate.claim) +
         witness_lines(next.certificate.claim, next.counterexample);
}

Json sharpened_json(const Sharpened& found, const Conclusion& conclusion, bool sharp,
                    const InputSet& inputs) {
  Json json =
      json_of(conclusion, Json::object({{"value", found.value},
                                        {"sharp", Json::boolean(sharp)},
                                        {"limit", sharp || found.limit.empty() ? Json() : Json(found.limit)},
                                        {"next_refuted", {}}}));
  if (!found.next_refuted) return json;
  const Decision& next = *found.next_refuted;
  json.set("next_refuted", json_of(conclude(next, inputs)));
  json.set("witness", witness_json(next.certificate.claim, next.counterexample));
  return json;
}

}  // namespace

Result sharpen(const Request& request, Workspace& workspace) {
  check_sharpen_options(request);
  const std::optional<std::string> letter = request.optional("--constant");
  RangedClaim claim = ranged_claim_of(request, letter.value_or(""));
  const Statement& statement = claim.statement;
  const std::string variable = statement.is_on_whole_numbers() ? "n" : "x";
  const std::string least_start = statement.is_on_whole_numbers() ? "1" : "2";
  if (letter && !claim.ends.start)
    throw InputError("--constant needs --from or --above, or a range in the claim");
  if (!letter && claim.ends.start)
    throw InputError("the claim says where its range starts, which is what --threshold is to find");
  if (!letter) claim.ends.set_start({Point::parse_from_zero(least_start)});
  const Range range = claim.range();
  const OpenEnds open{claim.ends.start->open, claim.ends.end && claim.ends.end->open};
  const int digits = digits_of(request, defaults::sharpen_digits);
  const Inputs inputs = inputs_of(request);
  CertificateFile file(request);

  Engine& engine = workspace.engine();
  const Sharpened found = letter ? sharpen_constant(engine, statement, range, digits, inputs, open)
                                 : sharpen_threshold(engine, statement, range.to, inputs, open);

  Conclusion conclusion =
      conclude(found.value ? found.decision : without_value(found.decision, found.limit), *inputs);
  file.write(conclusion);
  const bool is_least = !letter && found.value == least_start;
  std::string text = "Claim:   " + statement.text() + "\n";
  if (found.value) {
    text +=
        "Best:    " + painted(Colour::bold, (letter ? *letter + " = " : variable + " >= ") + *found.value) +
        "\n" + claim_lines("Proved:  ", conclusion.certificate.claim) +
        (is_least ? "Sharp: no threshold is sought below " + least_start + ".\n" : sharpness_lines(found));
  } else {
    text += "No value could be certified.\n" + claim_lines("Tried:   ", conclusion.certificate.claim) +
            verdict_lines(conclusion);
  }
  return {exit_for(conclusion.verdict()),
          sharpened_json(found, conclusion, is_least || found.next_refuted, *inputs),
          text + trust_lines(conclusion) + file.account(),
          "",
          {conclusion}};
}

}  // namespace pntcert::results
