#include "verify/engine/minimal.hpp"

#include <doctest/doctest.h>

#include <set>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {
namespace {

std::string assumed(const Decision& decision) {
  REQUIRE(decision.verdict() != Verdict::undecided);
  std::set<std::string> ids;
  for (const AssumptionText& assumption : decision.certificate.assumptions) ids.insert(assumption.id);
  std::string text;
  for (const std::string& id : ids) text += id + " ";
  return text;
}

}  // namespace

TEST_CASE("Corollary 22 needs six statements on the zeros") {
  const ClaimText claim{"", "abs(pi(x) - Li(x)) <= 9.2211*x*sqrt(log(x))*exp(-0.84768363*sqrt(log(x)))", "2",
                        "inf"};
  CHECK(assumed(decide_minimally(engine(), claim, standard())) ==
        "explicit-formula-chj region-mty rh-height zero-count zero-density zero-sum ");
}

TEST_CASE("an assumption is dropped for one that serves alone, and the weaker standing goes first") {
  const auto flat = [](const std::string& id, const std::string& to, Standing standing) {
    return Assumption({id, "bound", "E_psi(x) <= 0.01", "a test", "exp(50)", to}, {.standing = standing});
  };
  const Inputs inputs =
      set_of({flat("guess", "inf", Standing::hypothesis), flat("whole", "inf", Standing::preprint),
              flat("part", "exp(100)", Standing::preprint)});
  CHECK(assumed(decide_minimally(engine(), {"", "E_psi(x) <= 0.02", "exp(60)", "inf"}, inputs)) == "whole ");
  CHECK(assumed(decide_minimally(engine(), {"", "psi(x) > 1.02*x", "exp(60)", "inf"}, inputs)) == "whole ");
  const ClaimText table{
      "t", "E_psi(x) <= eps", "exp(60)", "inf", {{"exp(60)", "0.03"}, {"exp(200)", "0.02"}}};
  CHECK(assumed(decide_table_minimally(engine(), table, inputs).proved.value()) == "whole ");
  CHECK(decide_minimally(engine(), {"", "E_psi(x) <= 0.001", "exp(60)", "inf"}, inputs).verdict() ==
        Verdict::undecided);
}

}  // namespace pntcert::testing
