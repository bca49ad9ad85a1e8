#include "verify/bounds/left_out.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

TEST_CASE("the user is told which part of a bound is passed over, and why") {
  const auto note = [](const std::string& statement) {
    const std::vector<std::string> notes = left_out_of_bounds(*set_of({bound("mine", statement, "100")}));
    return notes.empty() ? "" : notes.front();
  };
  CHECK(mentions(note("x/2 < theta(x) < x + log(theta(x))"),
                 "inequality 2 of 'mine': it cannot be solved for theta(x)"));
  CHECK(mentions(note("0 < abs(theta(x) - x) < x/2"), "inequality 1 of 'mine'"));
  CHECK(mentions(note("exp(theta(x)) < 3^x"), "under exp"));
  CHECK(note("x/2 < theta(x) < 2*x") == "");
  for (const std::string& name : shipped_input_sets()) CHECK(left_out_of_bounds(*inputs_named(name)).empty());
}

}  // namespace pntcert::testing
