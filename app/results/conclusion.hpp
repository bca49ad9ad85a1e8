// The one description of what became of a claim, whether it was decided here or its certificate was audited.
// Its JSON is made here, its text in wording.hpp, its LaTeX in latex_paper.hpp and its HTML in report/.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "app/io/json.hpp"
#include "app/results/basis.hpp"
#include "app/results/enclosure.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::results {

enum class Exit {
  success = 0,
  refuted = 1,  // or, of a certificate, rejected
  bad_input = 2,
  undecided = 3,  // or, of a certificate, valid only under an assumption that the auditor does not accept
};

Exit exit_for(Verdict verdict);

struct Conclusion : Decision {
  Basis basis{};
  // Where its certificate was written, if anywhere.
  std::optional<std::string> path{};
  // Those that were put into the claim as it was read.
  std::vector<std::string> definitions{};
};

Conclusion conclude(Decision decision, const InputSet& inputs);
// For a search that found no value. A claim that it proved on the way is not what was asked for, and must
// not pass for a result, so it comes back as undecided for `reason`.
Decision without_value(Decision last_tried, const std::string& reason);

// For a reader who sees only the letter of a constant.
constexpr std::array<std::pair<const char*, const char*>, 3> constant_meanings{
    {{"euler_gamma", "Euler's constant"},
     {"mertens_B", "the constant 0.26149... of Mertens's formula for the sum of 1/p"},
     {"mertens_E", "the constant -1.33258... of Mertens's formula for the sum of (log p)/p"}}};

struct WitnessSide {
  Expr expression;
  Enclosure value;
};

// The two sides of the inequality that fails, in the order in which the claim has them, and with as many
// digits as tell them apart.
std::array<WitnessSide, 2> sides_of(const ClaimText& claim, const Counterexample& at);
// "x", or "n" for a claim on whole numbers.
std::string variable_of(const ClaimText& claim);
// The statement of one row (from, eps) of a table of claims.
std::string row_statement(const ClaimText& table, const std::vector<std::string>& row);
// The ratio of the claimed bound to the proved one, or nothing if the margin is not known.
std::optional<std::string> ratio_of(const std::optional<Margin>& margin, int digits);

// The object R of docs/commands.md, after any fields that `object` has already.
Json json_of(const Conclusion& conclusion, Json object = Json::object());
void add_open_ends(Json& object, const ClaimText& claim);
// Null if there is no counterexample.
Json witness_json(const ClaimText& claim, const std::optional<Counterexample>& counterexample);

}  // namespace pntcert::results
