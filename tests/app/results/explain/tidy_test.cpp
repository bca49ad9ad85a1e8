#include "app/results/explain/tidy.hpp"

#include <doctest/doctest.h>

#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "tests/core/helpers.hpp"

namespace pntcert::testing {

using results::explain::tidied;

TEST_CASE("what the search leaves in a bound is tidied away") {
  CHECK(tidied(parse_expression("-1*x*log(x)^(-1) + li(x) + -2*x^1 - (0 + 0)")).text() ==
        "-x/log(x) + li(x) - 2*x");
  CHECK(tidied(parse_expression("x^0*log(x)^(-1)")).text() == "1/log(x)");
}

TEST_CASE("tidying keeps the value") {
  Draw draw(21);
  int compared = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Expr expr = draw.tree(4, {"log", "sqrt"});
    const Ball value = evaluate(expr, {Ball(7) / 2});
    if (!value.is_finite()) continue;
    CAPTURE(expr.text());
    CHECK(evaluate(tidied(expr), {Ball(7) / 2}).overlaps(value));
    ++compared;
  }
  CHECK(compared > 1000);
}

}  // namespace pntcert::testing
