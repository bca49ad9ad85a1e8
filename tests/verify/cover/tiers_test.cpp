#include "verify/cover/tiers.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <deque>

#include "certs/assumptions/trust.hpp"
#include "certs/audit/audit.hpp"
#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("a proof assumes no more than it needs") {
  const auto needs = [](const std::string& statement, const std::string& from, const std::string& to,
                        const std::string& set) {
    const Decision decision = engine().decide({"", statement, from, to}, inputs_named(set));
    REQUIRE(decision.verdict() == Verdict::proved);
    const Trust trust =
        trust_in(audit(decision.certificate, engine().primes()).assumptions, {inputs_named(set).get(), 1});
    return name_of(trust.standing) + (decision.unrefereed ? ", own" : "") +
           (trust.errata.empty() ? "" : ", erratum");
  };
  // Corollaries 14 and 26 of FKS2.
  const std::string curve = "121.0961*(log(x)/5.5666305)^(3/2)*exp(-2*sqrt(log(x)/5.5666305))";
  CHECK(needs("E_theta(x) <= " + curve, "2", "inf", "rh") == "refereed");
  CHECK(needs("E_pi(x) <= 0.4298", "2", "inf", "latest") == "refereed");
  // At log x = 100, Buthe's smoothing gives 2.06e-12, and Chirre and Helfgott give 1.05e-12.
  CHECK(needs("E_psi(x) <= 2.1e-12", "exp(100)", "exp(200)", "rh") == "refereed");
  CHECK(needs("E_psi(x) <= 1.1e-12", "exp(100)", "exp(200)", "rh") == "preprint");
  CHECK(needs("E_psi(x) <= 1.1e-12", "exp(100)", "inf", "rh") == "preprint");
  CHECK(needs("E_psi(x) <= 1e-12", "exp(100)", "inf", "rh") == "hypothesis");
  CHECK(needs("E_psi(x) <= 1e-120", "exp(1e5)", "inf", "rh") == "refereed, own");
}

TEST_CASE("a later tier is taken only if it halves a long walk") {
  const auto chosen = [](const std::vector<long>& open_until) {
    std::deque<KnownBounds> sets;
    std::vector<Tier> tiers;
    while (tiers.size() < open_until.size())
      tiers.push_back({&sets.emplace_back(set_of({})), Route::envelopes});
    const auto cover_with = [&](const Tier& tier, const Range& part, const CoverOptions&) {
      const auto index = std::ranges::find(tiers, tier.bounds, &Tier::bounds) - tiers.begin();
      return Cover{.open = {{.range = {part.from, Point::at(open_until.at(index))}}}};
    };
    const auto cost = [](const Range& part) {
      return part.to <= Point::at(1'000'000'000'000) ? part.to.x().approximate() : HUGE_VAL;
    };
    return cover_by_tiers(tiers, range("100", "inf"), {Point::at(2)}, cover_with, cost)
        .open.at(0)
        .range.to.text();
  };
  CHECK(chosen({900'000'000, 1'000}) == "900000000");
  CHECK(chosen({8'000'000'000, 5'000'000'000, 3'000'000'000, 2'000'000'000}) == "3000000000");
  CHECK(chosen({5'000'000'000'000, 7'000'000'000'000}) == "7e12");
}

}  // namespace pntcert::testing
