// What the proposers of this folder share.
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
// The facts of the general density argument, as yet with no region and no estimate.
ZeroFacts bare_facts(const InputSet& inputs, std::vector<const Assumption*>& used);

const Node* add_segment(NodePool& pool, std::string rule, const Range& cell, const EndValues& ends,
                        Params params, std::vector<const Assumption*> used);

double log_of(const Rational& number);
// The logarithm of a high estimate of the bound on E_psi that the inputs give at log x = L without density.
double log_of_rival(const InputSet& inputs, double L);

// For the rules `density`, `density-cell` and `density-curve`.
const Node* propose_classical_cell(NodePool& pool, const InputSet& inputs, const Range& cell);
const Node* propose_general_cell(NodePool& pool, const InputSet& inputs, const Range& cell);
std::vector<const Node*> propose_general_tails(NodePool& pool, const InputSet& inputs, const Point& from);

}  // namespace pntcert
