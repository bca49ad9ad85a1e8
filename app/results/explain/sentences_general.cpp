// The sentences for the rules of certs/rules/general.
#include <span>
#include <string>
#include <utility>

#include "app/results/explain/room.hpp"
#include "app/results/explain/sentence.hpp"
#include "certs/rules/general/rules.hpp"

namespace pntcert::results::explain {
namespace {

Sentence tell_assume(const CheckedStep& /*step*/) { return {.text = "@* gives #0.", .is_quotation = true}; }

Sentence tell_table_row(const CheckedStep& /*step*/) { return {"A row of @* gives #0."}; }

Sentence tell_comparison(const CheckedStep& step) {
  if (step.premises.empty()) return {"Interval arithmetic gives #0.", room_at_ends(step)};
  if (std::optional<std::vector<Quantity>> room = room_on_range(step)) {
    return {
        "The bound #1 is small enough to give #0.", std::move(*room), "Comparing two bounds",
        "Both bounds have the form $A*x^(-a)*L^b*exp(c*sqrt(L))$, and so has the one that is known over the "
        "one that is wanted. By Lemma 10 of FKS2 that quotient is largest at an end of the range, or where "
        "$a*L = c*sqrt(L)/2 + b$. The room is 1 less its largest value, and $allowed$ is the bound on the "
        "error that is wanted."};
  }
  return {
      "The bounds of #* give #0.", room_at_ends(step), "Comparing in general",
      "Each function of the primes is replaced by its bounds, equal terms are cancelled, and interval "
      "arithmetic shows that the larger side exceeds the smaller on the whole range. At each end, $spare$ is "
      "their difference with each function at the worse of its bounds, and the room is that as a share of "
      "the "
      "greater side. There may be less room between the ends."};
}

Sentence tell_relax(const CheckedStep& /*step*/) {
  return {"As a bound on the relative error, #1 gives #0."};
}

Sentence tell_witness_of_bounds(const CheckedStep& step) {
  return {step.premises.empty() ? "Interval arithmetic gives #0." : "The bounds of #* give #0."};
}

Sentence tell_calculus(const CheckedStep& step) {
  if (step.param("derivatives").empty()) return {"Interval arithmetic gives #0."};
  return {"The difference of the two sides is at least 0 at the " +
              std::string(step.param("end") == "from" ? "left" : "right") +
              " end, and does not fall on the way from there. That gives #0.",
          step.params({"derivatives"}), "Comparing by derivatives",
          "The difference is first divided by the factor of its integral, if it has one. That it does not "
          "fall is shown "
          "in the same way for its derivative, as many times as $derivatives$ says, and at last by interval "
          "arithmetic. At infinity its limit stands for its value."};
}

Sentence tell_join(const CheckedStep& /*step*/) { return {"Together, #* give #0."}; }

Sentence tell_rows(const CheckedStep& step) {
  Sentence sentence{"The bound #1 is below each row of the claim where that is the last to have started."};
  const std::span<const TableRow> rows = rules::rows_in_force(step.claim.table, step.range);
  if (!rows.empty())
    sentence.quantities = {
        {"allowed", rows.front().eps.text(), rows.size() > 1 ? rows.back().eps.text() : ""}};
  return sentence;
}

Sentence tell_near_end(const CheckedStep& step) {
  const std::string terms =
      step.param("horizon").empty()
          ? "Strictly between the ends no function of the primes jumps. With their values"
          : "Strictly between the ends each function of the primes is constant, or has an argument of at "
            "least " +
                inline_formula(step.param("horizon")) + ". With their values, or Chebyshev's bounds";
  return {terms + ", an expansion at the " + std::string(step.param("end") == "from" ? "left" : "right") +
          " end gives #0 there."};
}

}  // namespace

std::vector<RuleSentence> general_sentences() {
  return {{"assume", tell_assume},
          {"table-row", tell_table_row},
          {"compare", tell_comparison},
          {"compare-terms", tell_comparison},
          {"relax", tell_relax},
          {"witness-bound", tell_witness_of_bounds},
          {"witness-terms", tell_witness_of_bounds},
          {"join", tell_join},
          {"calculus", tell_calculus},
          {"witness-calculus", tell_witness_of_bounds},
          {"rows", tell_rows},
          {"near-end", tell_near_end}};
}

}  // namespace pntcert::results::explain
