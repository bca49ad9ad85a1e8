#include "app/results/explain/facts.hpp"

#include <doctest/doctest.h>

#include <set>

#include "core/language/parse.hpp"
#include "core/primes/sieve.hpp"
#include "tests/app/results/calls.hpp"

namespace pntcert::testing {
namespace {

using namespace results;
using namespace results::explain;

Verdict decided(const std::string& statement, const Range& range, bool is_open, const std::string& inputs) {
  return call(prove, {{"CLAIM", {statement}},
                      {is_open ? "--above" : "--from", {range.from.text()}},
                      {is_open ? "--below" : "--to", {range.to.text()}},
                      {"--inputs", {inputs}}})
      .conclusions.at(0)
      .verdict();
}

}  // namespace

TEST_CASE("the facts of the samples are statements, and the primes alone prove their first stretch afresh") {
  const Point reach = Point::at(20'000);
  PrimeSieve primes;
  std::set<std::string> seen;
  std::set<std::size_t> kinds;
  for (const std::string& path : sample_paths()) {
    const Certificate certificate = read_certificate(read_bytes(path));
    const Audit checked = audit(certificate, primes);
    for (const CheckedStep& step : checked_steps(certificate, checked)) {
      for (const StatedFact& fact : stated(step.fact, step.claim)) {
        INFO(path, ": ", fact.statement, " on ", fact.range.text());
        CHECK_NOTHROW(parse_statement(fact.statement));
        // What is only assumed need not be true.
        if (!(fact.range.from < reach) || path.find("convert") != std::string::npos) continue;
        kinds.insert(step.fact.index());
        if (!seen.insert(fact.statement + fact.range.from.text()).second) continue;
        const Range part{fact.range.from, fact.range.to < reach ? fact.range.to : reach};
        CHECK(decided(fact.statement, part, fact.is_open, "none") == Verdict::proved);
      }
    }
  }
  CHECK(seen.size() > 25);
  CHECK(kinds.size() == std::variant_size_v<Fact>);
}

TEST_CASE("a sloped bound far out is proved afresh as it is stated") {
  const Segment above_buthe{PrimeFunction::psi,
                            {Point::parse("exp(30)"), Point::parse("10^19")},
                            Decimal::parse("2.9e-7"),
                            Decimal::parse("0.5")};
  const StatedFact fact = stated(above_buthe, Claim{above_buthe.range}).at(0);
  CHECK(fact.statement == "E_psi(x) <= 2.9e-7*(x/exp(30))^(-0.5)");
  CHECK(decided(fact.statement, fact.range, false, "refereed") == Verdict::proved);
}

}  // namespace pntcert::testing
