#include "certs/rules/rule.hpp"

#include <doctest/doctest.h>

#include "certs/audit/audit.hpp"
#include "tests/certs/format/small_proof.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {

TEST_CASE("no two rules have one name, and those of certs/legacy are marked") {
  for (const Rule& rule : all_rules()) CHECK(find_rule(rule.name) == &rule);
  CHECK(find_rule("proposition-13")->legacy);
  CHECK_FALSE(find_rule("proposition-13-chebyshev")->legacy);
  CHECK(find_rule("obvious") == nullptr);
}

TEST_CASE("what a step asks of the sieve is refused before any step is checked") {
  PrimeSieve primes;
  for (const Step& dear :
       {Step{"primes", "2", "10^18", {}, {}, {}, 9}, Step{"anchor", "10^18", "10^18", {}, {}, {}, 9},
        Step{"anchor", "10^25", "10^25", {}, {}, {}, 9}}) {
    Certificate proof = small_proof();
    proof.steps.front().rule = "obvious";
    proof.steps.push_back(dear);
    CHECK_THROWS_WITH_AS(audit(proof, primes), doctest::Contains("step 9"), LimitError);
  }
}

}  // namespace pntcert::testing
