// What the proposers of the rules on zeros share, the legacy ones among them.
#pragma once

#include <string>
#include <vector>

#include "certs/rules/zeros/rules.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// Hands out the assumptions of an input set, and lists them in `used`.
Assume noting(const InputSet& inputs, std::vector<const Assumption*>& used);
// Hands out all of a kind.
AssumeAll all_of(const InputSet& inputs);

const Node* add_segment(NodePool& pool, std::string rule, const Range& cell, const EndValues& ends,
                        Params params, std::vector<const Assumption*> used);

// `value`, raised by the share 10^-digits, so that a checker with other rounding errors agrees.
Ball with_slack(const Ball& value, long digits);

double log_of(const Rational& number);
// The logarithm of a high estimate of the bound on E_psi that the inputs give at log x = L without density.
double log_of_rival(const InputSet& inputs, double L);

}  // namespace pntcert
