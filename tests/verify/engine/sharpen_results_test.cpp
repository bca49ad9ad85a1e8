#include "verify/engine/sharpen.hpp"

#include <doctest/doctest.h>

#include "tests/verify/deciding.hpp"

namespace pntcert::testing {

// pi(x) <= x/(log x - A) on [10^4, 10^5] needs A >= max(log p - p/pi(p)) = 1.11196252..., at p = 24137
// (PARI/GP).
TEST_CASE("sharpen finds a constant in any place and of either sign") {
  const auto best = [](const Expr& constant, Relation relation) {
    const Expr x = Expr::x();
    const Statement statement(Expr::prime(PrimeFunction::pi), relation, x / (log(x) - constant));
    return sharpen_constant(engine(), statement, range("10^4", "10^5"), 5, zeros());
  };
  const Sharpened plain = best(Expr::letter("A"), Relation::less_equal);
  CHECK(plain.value == "1.112");
  CHECK(plain.next_refuted);
  CHECK(best(-Expr::letter("A"), Relation::less_equal).value == "-1.112");
  CHECK(best(Expr::letter("A") * 1000, Relation::less_equal).value == "0.001112");
}

TEST_CASE("a threshold beyond the sieve is the limit of the inputs") {
  const Sharpened found =
      sharpen_threshold(engine(), parse_statement("abs(psi(x) - x) <= 1e-7*x"), Point::infinity(), zeros());
  REQUIRE(found.value);
  CHECK(log_of(*found.value) == doctest::Approx(std::log(0.94e7 * 0.94e7)).epsilon(1e-7));
  CHECK_FALSE(found.next_refuted);
}

TEST_CASE("sharpen finds Dusart's thresholds") {
  const auto threshold = [](const std::string& statement) {
    const Sharpened found =
        sharpen_threshold(engine(), parse_statement(statement), Point::infinity(), standard());
    CHECK(found.next_refuted);
    return found.value.value_or(found.limit);
  };
  CHECK(threshold("abs(sum(1/p, p <= x) - log(log(x)) - mertens_B) <= 0.2/log(x)^3") == "2278383");
  CHECK(threshold("prime(n) <= n*(log(n) + log(log(n)) - 1 + (log(log(n)) - 2)/log(n))") == "688383");
}

// Rosser and Schoenfeld's 1.42620 is rounded up from the value at x = 361.
TEST_CASE("sharpen finds a constant in a claim on several terms with an open end") {
  const Statement statement(Expr::prime(PrimeFunction::psi_minus_theta), Relation::less,
                            Expr::letter("A") * sqrt(Expr::x()));
  const Sharpened found = sharpen_constant(
      engine(), statement, {Point::parse_from_zero("0"), Point::infinity()}, 5, standard(), {.from = true});
  CHECK(found.value == "1.4262");
  CHECK(found.next_refuted);
}

}  // namespace pntcert::testing
