// Random claims whose truth is known from brute force. Nothing that makes one uses the product's code.
#pragma once

#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

namespace campaign {

using Random = std::mt19937_64;

// A bound that a comparison is handed, which need not be true of the primes.
struct Premise {
  std::string term;
  std::string statement;
};

struct Trial {
  std::string family;
  std::string statement;
  std::string from;
  std::string to;
  // If not, brute force has found a point where it fails.
  bool is_true = false;
  std::vector<Premise> premises{};
};

// The family of the claims whose ends are hard to enclose. Many of those are rightly undecided.
inline const std::string blurred_ends = "blurred ends";

// On a range below 10^6, against a sieve of its own.
Trial claim_on_small_primes(Random& random);
// Far out, against all that random premises allow.
Trial comparison_far_out(Random& random);
// To infinity, and false by a theorem of Littlewood, of Robin, or of Diamond and Pintz.
Trial claim_false_far_out(Random& random);

// The distributions of <random> differ between standard libraries.
inline long double uniform(Random& random, long double low, long double high) {
  return low + (high - low) * std::ldexp(static_cast<long double>(random() >> 11), -53);
}

template <class Item>
const Item& one_of(Random& random, const std::vector<Item>& items) {
  return items[random() % items.size()];
}

// `pattern` with a constant for the letter C that is off from `best` by 10^-1 to 10^-9 of it.
inline std::string with_constant(Random& random, std::string pattern, long double best, bool above) {
  const long double gap = (std::fabs(best) + 1e-4L) * std::pow(10.0L, -uniform(random, 1, 9));
  std::string text(48, ' ');
  text.resize(static_cast<std::size_t>(
      std::snprintf(text.data(), text.size(), "(%.15Le)", above ? best + gap : best - gap)));
  return pattern.replace(pattern.find('C'), 1, text);
}

}  // namespace campaign
