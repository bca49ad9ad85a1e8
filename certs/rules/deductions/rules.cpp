#include "certs/rules/deductions/rules.hpp"

namespace pntcert {

std::vector<Rule> deduction_rules() {
  return {{"interval-from-theta", rules::interval_from_theta},
          {"largest-gap", rules::largest_gap},
          {"wider-interval", rules::wider_interval},
          {"next-prime", rules::next_prime},
          {"at-integers", rules::at_integers},
          {"at-primes", rules::at_primes},
          {"monotone", rules::monotone},
          {"roots-of-psi", rules::roots_of_psi},
          {"contradiction", rules::contradiction}};
}

}  // namespace pntcert
