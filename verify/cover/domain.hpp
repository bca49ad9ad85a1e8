// A claim with a pole or an undefined point in its range is bad input, and deserves to be told so. The
// rules never prove such a claim; this finds the place, for the message.
#pragma once

#include "certs/rules/rule.hpp"

namespace pntcert {

// Throws InputError if it finds such a point in a part of the statement that holds no prime-counting
// function.
void reject_undefined(const Claim& claim);

}  // namespace pntcert
