// A conclusion as text for a terminal.
#pragma once

#include "app/io/terminal.hpp"
#include "app/results/conclusion.hpp"

namespace pntcert::results {

std::string painted_verdict(Verdict verdict);
std::string range_text(const ClaimText& claim);
// "0.42% at log x = 5730", or nothing.
std::string margin_text(const Decision& decision);

// The rest return whole lines.

// The claim as it was understood, and its range.
std::string claim_lines(const std::string& lead, const ClaimText& claim);
std::string definition_lines(const std::string& lead, const std::vector<std::string>& definitions);
std::string witness_lines(const ClaimText& claim, const std::optional<Counterexample>& counterexample);
// Each range, with its factor and its reason.
std::string gap_lines(const Certificate& certificate);
// The same on one line, with their span and the worst factor, if each has a factor.
std::string gaps_in_brief(const Certificate& certificate);
// The verdict with its margin, witness or gaps.
std::string verdict_lines(const Decision& decision);
std::string errata_lines(const std::vector<Erratum>& errata);
// Assumptions that share a caveat share its lines.
std::string caveat_lines(const std::vector<Caveat>& caveats);
// What Coq can check, if anything, with the command on a line of its own.
std::string coq_lines(const std::string& lead, const Basis& basis);
std::string coq_command_line();
// What it assumes, with citations, and how well that stands.
std::string trust_lines(const Conclusion& conclusion);

}  // namespace pntcert::results
