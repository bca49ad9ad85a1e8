// Sets a formula of a sentence on one line, so that it can break as text does. It follows the spelling and
// never rearranges it. Beyond the plain language it knows =, ~ (about), square brackets, primes as in U',
// Greek names, subscripts as in x0 and eps_psi, and a lone sign as a script, as in D_+ and f^-.
#pragma once

#include <string>
#include <string_view>

namespace pntcert::results {

// For math mode.
std::string latex_formula(std::string_view formula);
std::string html_formula(std::string_view formula);

}  // namespace pntcert::results
