#include "app/results/coq/spelling.hpp"

#include <doctest/doctest.h>

#include <string>

#include "core/base/errors.hpp"
#include "core/language/parse.hpp"

namespace pntcert::testing {
namespace {

std::string in_coq(const std::string& text) { return results::coq::real_text(parse_expression(text)); }

}  // namespace

TEST_CASE("Coq's notation keeps the constants and the tree of an expression") {
  CHECK(in_coq("9.2211*x*sqrt(log(x))*exp(-0.84768363*sqrt(log(x)))") ==
        "9.2211 * x * sqrt (ln x) * exp (-0.84768363 * sqrt (ln x))");
  CHECK(in_coq("x - (x - 1)/(pi*x)") == "x - (x - 1) / (PI * x)");
  CHECK(in_coq("abs(pi(x) - Li(x))") == "Rabs (prime_pi x - Li x)");
  CHECK(in_coq("log(x)^2*x^(-1/2)") == "ln x ^ 2 * Rpower x (-1 / 2)");
  CHECK(in_coq("e^x + e") == "exp x + exp 1");
  CHECK(in_coq("1.706e-3669") == "1.706 / 10 ^ 3669");
  CHECK(in_coq("x/1.706e-3669") == "x / (1.706 / 10 ^ 3669)");
}

TEST_CASE("a sign does not become part of a number that is raised to a power") {
  CHECK(in_coq("-2^2") == "- (2 ^ 2)");
  CHECK(in_coq("(-2)^2") == "(-2) ^ 2");
  CHECK(in_coq("-(x + 1)") == "- (x + 1)");
}

TEST_CASE("what Coq does not define has no spelling there") {
  for (const char* text : {"dawson(x)", "euler_gamma", "pi(2*x)", "li(x^2)", "sum(1/p, p <= x)"})
    CHECK_THROWS_AS(in_coq(text), InputError);
}

TEST_CASE("a label cannot end a Coq comment or open a string in it") {
  CHECK(results::coq::comment("a *) Fail \" (*\n") == "(* a ?) Fail ? (?? *)\n");
}

}  // namespace pntcert::testing
