// The commands on one claim from the command line: decide it, or find its best constant or threshold.
#include "app/cli/destination.hpp"
#include "app/cli/result.hpp"
#include "app/cli/session.hpp"
#include "app/io/text.hpp"
#include "app/read/paste.hpp"
#include "core/base/errors.hpp"
#include "verify/engine/sharpen.hpp"

namespace pntcert::cli {
namespace {

Option claim_option() {
  return {.name = "CLAIM", .help = "an inequality in x, typed or pasted from a paper", .required = true};
}

Outcome prove(const Arguments& arguments) {
  const Statement statement = read_claim(arguments.text("CLAIM"));
  const Range range = range_of(arguments);
  const Inputs inputs = inputs_of(arguments);
  Session session(arguments);
  CertificateFile file(arguments);

  const ClaimText claim{lone_claim_id, statement.text(), range.from.text(), range.to.text()};
  const Decision decision = Engine(session.primes()).decide(claim, inputs);

  Json results = Json::array();
  results.push(result_json(decision, file.write(decision.certificate)));
  return {exit_for(decision.verdict()), Json::object({{"results", results}}),
          claim_lines("Claim:   ", claim) + verdict_lines(decision) + trust_lines(decision) + file.account()};
}

void check_sharpen_options(const Arguments& arguments) {
  const bool threshold = arguments.has("--threshold");
  if (threshold == arguments.has("--constant")) {
    throw InputError("sharpen needs exactly one of --constant A and --threshold");
  }
  if (!threshold && !arguments.has("--from")) throw InputError("--constant needs --from");
  for (const std::string option : {"--from", "--digits"}) {
    if (threshold && arguments.has(option)) {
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

Json sharpened_json(const Sharpened& found, bool sharp, const std::optional<std::string>& certificate_path) {
  Json json = result_json(found.decision, certificate_path,
                          Json::object({{"value", found.value},
                                        {"sharp", Json::boolean(sharp)},
                                        {"limit", sharp || found.limit.empty() ? Json() : Json(found.limit)},
                                        {"next_refuted", {}}}));
  if (!found.next_refuted) return json;
  const Decision& next = *found.next_refuted;
  json.set("next_refuted", result_json(next, std::nullopt));
  json.set("witness", witness_json(next.certificate.claim, next.counterexample));
  return json;
}

Outcome sharpen(const Arguments& arguments) {
  check_sharpen_options(arguments);
  const std::optional<std::string> letter = arguments.optional("--constant");
  const Statement statement = read_claim(arguments.text("CLAIM"), letter.value_or(""));
  const Range range =
      letter ? range_of(arguments) : Range::checked(Point::at(2), point_of(arguments, "--to"));
  const int digits = digits_of(arguments);
  const Inputs inputs = inputs_of(arguments);
  Session session(arguments);
  CertificateFile file(arguments);

  Engine engine(session.primes());
  Sharpened found = letter ? sharpen_constant(engine, statement, range, digits, inputs)
                           : sharpen_threshold(engine, statement, range.to, inputs);
  if (!found.value) found.decision = without_value(std::move(found.decision), found.limit);
  const Decision& decision = found.decision;
  const bool starts_at_two = !letter && found.value == "2";
  const Json json =
      sharpened_json(found, starts_at_two || found.next_refuted, file.write(decision.certificate));

  std::string text = "Claim:   " + statement.text() + "\n";
  if (found.value) {
    text += "Best:    " + painted(Colour::bold, (letter ? *letter + " = " : "x >= ") + *found.value) + "\n" +
            claim_lines("Proved:  ", decision.certificate.claim) +
            (starts_at_two ? "Sharp: no range starts below 2.\n" : sharpness_lines(found));
  } else {
    text += "No value could be certified.\n" + claim_lines("Tried:   ", decision.certificate.claim) +
            verdict_lines(decision);
  }
  return {exit_for(decision.verdict()), json, text + trust_lines(decision) + file.account()};
}

}  // namespace

Command prove_command() {
  return {
      .name = "prove",
      .summary = "decide one claim on a range",
      .description =
          "Decides whether the claim holds for every real x of the range, ends included, and echoes it as "
          "it was understood. The verdict is proved (exit 0), refuted with a witness (exit 1), or "
          "undecided with the ranges left open (exit 3).",
      .options = {claim_option(), from_option(), to_option(), certificate_option(), inputs_option(),
                  sieve_limit_option()},
      .examples = {"pntcert prove 'pi(x) >= x/log(x)' --from 17 --out lower.json",
                   "pntcert prove '|theta(x) - x| <= 2 sqrt(x)' --from 1427 --to 1e8 --inputs none"},
      .run = prove};
}

Command sharpen_command() {
  Option from = from_option();
  from.required = false;
  from.help += "; needed with --constant";
  return {.name = "sharpen",
          .summary = "find the best constant or the least threshold of a claim",
          .description =
              "Finds the best value of a letter in the claim, or the least integer from which the claim "
              "holds, that can be certified. The value is sharp if a witness refutes the next better one; "
              "otherwise it is only the limit of the inputs.",
          .options = {claim_option(),
                      {.name = "--constant", .value = "A", .help = "find the best value of the letter A"},
                      {.name = "--threshold", .help = "find the least integer from which the claim holds"},
                      from,
                      to_option(),
                      digits_option(5),
                      certificate_option(),
                      inputs_option(),
                      sieve_limit_option()},
          .examples = {"pntcert sharpen 'E_pi(x) <= A' --constant A --from 2",
                       "pntcert sharpen 'pi(x) >= x/(log(x) - 1)' --threshold"},
          .run = sharpen};
}

}  // namespace pntcert::cli
