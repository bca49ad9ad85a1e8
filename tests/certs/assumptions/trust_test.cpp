#include "certs/assumptions/trust.hpp"

#include <doctest/doctest.h>

#include <utility>

namespace pntcert::testing {
namespace {

Assumption bound_named(const std::string& id, const std::string& eps, Provenance provenance = {}) {
  return Assumption({id, "bound", "E_psi(x) <= " + eps, "a test", "2", "inf"}, std::move(provenance));
}

}  // namespace

TEST_CASE("an assumption has the weakest standing, and all the errata and caveats, of its copies") {
  const std::vector<InputSet> sets{
      {"a", "", {bound_named("first", "1", {.standing = Standing::refereed, .caveat = "a gap"})}},
      {"b", "", {bound_named("second", "1.0", {.standing = Standing::preprint, .caveat = "a gap"})}},
      {"c", "", {bound_named("third", "2", {.standing = Standing::refereed, .erratum = "a slip"})}}};
  const auto trust_of = [&](const std::string& eps) {
    return trust_in(std::vector{bound_named("any", eps)}, sets);
  };
  CHECK(trust_of("1").standing == Standing::preprint);
  CHECK(trust_of("1").caveats == std::vector<Caveat>{{"first", "a gap"}});
  CHECK(trust_of("1").meets(Standing::preprint));
  CHECK(trust_of("2").caveats.empty());
  CHECK_FALSE(trust_of("2").meets(Standing::hypothesis));
  CHECK(trust_of("3").standing == Standing::hypothesis);
}

}  // namespace pntcert::testing
