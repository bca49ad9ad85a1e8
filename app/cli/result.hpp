// A decision, as JSON and as text. Every command that decides or audits a claim words its parts here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::cli {

// For a search that found no value. A claim that it proved on the way is not what was asked for, and must
// not pass for a result, so it comes back as undecided for `reason`.
Decision without_value(Decision last_tried, const std::string& reason);

Exit exit_for(Verdict verdict);
std::string painted_verdict(Verdict verdict);

// The object R of docs/commands.md, after any fields that `object` has already.
Json result_json(const Decision& decision, const std::optional<std::string>& certificate_path,
                 Json object = Json::object());
// Null if there is no counterexample.
Json witness_json(const ClaimText& claim, const std::optional<Counterexample>& counterexample);

// The statement of one row (from, eps) of a table of claims.
std::string row_statement(const ClaimText& table, const std::vector<std::string>& row);
std::string range_text(const ClaimText& claim);
// "0.42% at log x = 5730", or nothing.
std::string margin_text(const std::optional<Margin>& margin);

// The rest return whole lines.

// The claim as it was understood, and its range.
std::string claim_lines(const std::string& lead, const ClaimText& claim);
std::string witness_lines(const ClaimText& claim, const std::optional<Counterexample>& counterexample);
// Each range, with its factor and its reason.
std::string gap_lines(const std::vector<Gap>& gaps);
// The same on one line, with their span and the worst factor, if each has a factor.
std::string gaps_in_brief(const std::vector<Gap>& gaps);
// The verdict with its margin, witness or gaps.
std::string verdict_lines(const Decision& decision);
// What a decision assumes, with citations, and whether it rests on the unrefereed argument.
std::string trust_lines(const Decision& decision);

// The id, with the constant of a kind that has just one: "zero-free (R = 5.5666305)".
std::string label_of(const Assumption& assumption);

constexpr const char* unrefereed_note =
    "rests on the zero-density argument, which is this project's own and unrefereed";

}  // namespace pntcert::cli
