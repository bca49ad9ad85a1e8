// Balls, fractions and decimals, against MPFR at a far higher precision and against exact arithmetic.
#include <mpfr.h>

#include <atomic>
#include <functional>
#include <limits>

#include "core/numbers/dawson.hpp"
#include "core/numbers/li.hpp"
#include "core/numbers/parallel.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

class Float {
 public:
  explicit Float(const Ball& exact = 0) {
    mpfr_init2(&value_, 1000);
    arf_get_mpfr(&value_, arb_midref(exact.raw()), MPFR_RNDN);
  }
  Float(const Float&) = delete;
  Float& operator=(const Float&) = delete;
  ~Float() { mpfr_clear(&value_); }

  mpfr_ptr get() { return &value_; }
  bool is_number() const { return mpfr_number_p(&value_) != 0; }
  bool lies_in(const Ball& ball) const { return arb_contains_mpfr(ball.raw(), &value_) != 0; }

 private:
  __mpfr_struct value_{};
};

// A ball, and an exact point within it that is often one of its ends.
struct Sample {
  Ball ball;
  Ball point;
};

Sample sample(Draw& draw) {
  const Ball centre = Ball(draw.between(-40, 200)) / draw.one_of<long>({1, 8, 64});
  if (draw.between(0, 3) == 0) return {centre, centre};
  const Ball radius = pow(Ball(2), draw.one_of<long>({-100, -45, -20, -3, 0, 2}));
  Ball wide = centre;
  arb_add_error(wide.raw(), radius.raw());
  return {wide, centre + radius * draw.between(-2, 2) / 2};
}

Ball interval(long from, long to) { return hull(Ball(from), Ball(to)); }

}  // namespace

TEST_CASE("a function of a ball holds MPFR's value at each point, and is finite only where that is") {
  using Reference = std::function<int(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)>;
  const std::vector<std::tuple<std::string, Ball (*)(const Ball&), Reference>> functions{
      {"abs", abs, mpfr_abs},         {"sqrt", sqrt, mpfr_sqrt},        {"exp", exp, mpfr_exp},
      {"expm1", expm1, mpfr_expm1},   {"log", log, mpfr_log},           {"sinh", sinh, mpfr_sinh},
      {"Ei", li_from_log, mpfr_eint}, {"floor", floor, mpfr_rint_floor}};
  Draw draw(1);
  for (const auto& [name, function, reference] : functions) {
    int finite = 0;
    for (int i = 0; i < 400; ++i) {
      const Sample a = sample(draw);
      const Ball result = function(a.ball);
      if (!result.is_finite()) continue;
      ++finite;
      Float value(a.point);
      reference(value.get(), value.get(), MPFR_RNDN);
      const std::string call = name + " at " + a.point.text();
      CAPTURE(call);
      CHECK((value.is_number() && value.lies_in(result)));
      if (a.ball.is_exact()) CHECK(result.accuracy() >= default_precision - 10);
    }
    CHECK(finite > 250);
  }
}

TEST_CASE("an operation on two balls holds MPFR's value at each pair of points") {
  using Reference = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  const std::vector<std::pair<Ball (*)(const Ball&, const Ball&), Reference>> operations{
      {operator+, mpfr_add}, {operator-, mpfr_sub}, {operator*, mpfr_mul},
      {operator/, mpfr_div}, {pow, mpfr_pow},       {min, mpfr_min},
      {max, mpfr_max},       {hull, mpfr_min},      {hull, mpfr_max}};
  Draw draw(2);
  for (const auto& [operation, reference] : operations) {
    int finite = 0;
    for (int i = 0; i < 1500; ++i) {
      const Sample a = sample(draw);
      const Sample b = sample(draw);
      const Ball result = operation(a.ball, b.ball);
      if (!result.is_finite()) continue;
      ++finite;
      Float value(a.point);
      reference(value.get(), value.get(), Float(b.point).get(), MPFR_RNDN);
      CHECK((value.is_number() && value.lies_in(result)));
    }
    CHECK(finite > 1000);
  }
}

TEST_CASE("an undefined value is never finite, and no later operation hides it") {
  const Ball third = Ball(1) / 3;
  for (const Ball& undefined :
       {Ball(1) / 0, Ball(0) / 0, 1 / interval(-1, 1), log(Ball(0)), log(Ball(-1)), sqrt(interval(-1, 4)),
        pow(Ball(0), Ball(0)), pow(Ball(0), -1), pow(interval(-1, 1), Ball(0)), pow(interval(-1, 1), -2),
        pow(Ball(-8), third), pow(Ball(-8), Rational(1, 3)), pow(Ball(-4), Rational(3, 2)),
        pow(Ball(-2), interval(1, 3)), pow(Ball(0), -third), li_from_log(0), li_from_log(interval(-1, 1)),
        Ball::from_double(std::numeric_limits<double>::infinity()), Ball::unknown()}) {
    for (const Ball& later :
         {undefined, -undefined, 0 * undefined, 1 / undefined, abs(undefined), exp(-abs(undefined)),
          pow(undefined, 0), pow(undefined, Ball(0)), pow(Ball(1), undefined), min(undefined, 0),
          max(0, undefined), hull(0, undefined), floor(undefined), dawson(undefined), li_from_log(undefined),
          undefined.lower(), undefined.upper(), undefined.middle()}) {
      CHECK_FALSE(later.is_finite());
    }
    CHECK_FALSE((certainly_le(undefined, undefined) || certainly_lt(0, undefined) ||
                 certainly_le(0, undefined) || certainly_lt(undefined, 0) || certainly_le(undefined, 0)));
  }
}

TEST_CASE("powers at the edge of their domain") {
  CHECK(pow(Ball(0), Ball(1) / 3).is_zero());
  CHECK((pow(Ball(-2), Ball(3)) + 8).is_zero());
  CHECK((pow(Ball(-2), Ball(0)) - 1).is_zero());
  CHECK((pow(Ball(4), Rational(-3, 2)) * 8 - 1).is_zero());
  const Ball root = pow(abs(interval(-8, 8)), Ball(1) / 3);
  CHECK((root.is_finite() && root.contains(0) && root.contains(2)));
  CHECK(certainly_ge(abs(interval(-1, 3)), 0));
}

TEST_CASE("a comparison is true only if it holds for all points") {
  CHECK(certainly_lt(interval(1, 2), interval(3, 4)));
  CHECK(certainly_le(2, 2));
  CHECK_FALSE(certainly_lt(2, 2));
  CHECK_FALSE(certainly_le(interval(1, 3), interval(2, 4)));
  CHECK_FALSE(certainly_ge(interval(1, 3), interval(2, 4)));
  CHECK_FALSE(certainly_le(Ball::pi(), Ball::pi()));
  const Ball common = intersection(interval(1, 5), interval(3, 9));
  CHECK((common.contains(3) && common.contains(5) && !common.contains(2) && !common.contains(6)));
  CHECK_FALSE(intersection(interval(1, 2), interval(3, 4)).is_finite());
}

TEST_CASE("the ends of a ball are exact and lie outside it, at any precision") {
  const Ball pi = Ball::pi();
  const Precision low(20);
  CHECK((pi.lower().is_exact() && pi.upper().is_exact()));
  CHECK((certainly_le(pi.lower(), pi) && certainly_le(pi, pi.upper())));
  {
    const Precision high(1000);
    CHECK(Ball::pi().accuracy() > 990);
    CHECK(li_of_two().accuracy() > 980);
  }
  CHECK(working_precision() == 20);
}

TEST_CASE("the Dawson function of a wide ball holds its value at each point") {
  Draw draw(3);
  for (int i = 0; i < 500; ++i) {
    const Sample a = sample(draw);
    const Ball at_point = dawson(a.point);
    CHECK(at_point.accuracy() >= default_precision - 10);
    CHECK(dawson(a.ball).overlaps(at_point));
  }
  // The maximum, 0.54104422463..., lies inside and not at an end.
  CHECK(dawson(hull(ball("0.5"), ball("1.5"))).contains(ball("0.541044224")));
}

TEST_CASE("fractions are exact and read back from their text") {
  CHECK(Rational::parse("0.1") + Rational::parse("0.2") == Rational(3, 10));
  CHECK(Rational::parse("-1.5e3/4") == -375);
  CHECK(Rational(-7, 2).floor() == -4);
  CHECK(Rational(-7, 2).ceil() == -3);
  CHECK(Rational(-3, 8).text() == "-0.375");
  CHECK(Rational(2, 6).text() == "1/3");
  CHECK(Rational::parse("1e19").to_uint64() == 10'000'000'000'000'000'000U);
  CHECK_FALSE((Rational::parse("1e19").to_long() || Rational::parse("2e19").to_uint64() ||
               Rational(-1).to_uint64() || Rational(1, 2).to_long() || Rational(1, 2).to_uint64()));
  CHECK_THROWS_AS(Rational::parse("1/0"), InputError);
  Draw draw(4);
  for (int i = 0; i < 1000; ++i) {
    const Rational top = draw.decimal(-30, 30).rational();
    const Rational q = top / draw.one_of<long>({1, -1, 3, -7, 1024, 3125, 60});
    CHECK(Rational::parse(q.text()) == q);
    CHECK((q.floor() <= q && q < q.floor() + 1 && q.floor().is_integer()));
  }
}

TEST_CASE("an exact power is given only where it is defined, rational and short") {
  CHECK(exact_power(Rational(8, 27), Rational(-2, 3)) == Rational(9, 4));
  CHECK(exact_power(-2, 3) == Rational(-8));
  CHECK(exact_power(0, Rational(1, 2)) == Rational(0));
  CHECK(exact_power(1, Rational::parse("1e100")) == Rational(1));
  const std::vector<std::pair<Rational, Rational>> refused{{2, Rational(1, 2)},
                                                           {Rational(4, 3), Rational(1, 2)},
                                                           {-8, Rational(1, 3)},
                                                           {-4, Rational(1, 2)},
                                                           {0, 0},
                                                           {0, -1},
                                                           {9, 387'420'489},
                                                           {2, Rational::parse("1e30")},
                                                           {2, Rational(1, 1'000'000'000'000)}};
  for (const auto& [base, exponent] : refused) CHECK_FALSE(exact_power(base, exponent).has_value());
}

TEST_CASE("a root just above or below a power is not exact, and that of the power is") {
  for (long degree = 2; degree <= 40; ++degree) {
    const Rational power = exact_power(3, degree).value();
    CHECK(exact_power(power, Rational(1, degree)) == 3);
    CHECK_FALSE(exact_power(power + 1, Rational(1, degree)));
    CHECK_FALSE(exact_power(power - 1, Rational(1, degree)));
  }
}

TEST_CASE("a decimal has one spelling") {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"0.250", "0.25"},   {"001427", "1427"},    {"1.7060e-3669", "1.706e-3669"},
      {"-0.0", "0"},       {"12E+2", "1200"},     {"0.0001", "0.0001"},
      {"0.00001", "1e-5"}, {"1e9", "1000000000"}, {"10e9", "1e10"},
      {"-125e-1", "-12.5"}};
  for (const auto& [text, spelling] : spellings) CHECK(Decimal::parse(text).text() == spelling);
  for (const char* text :
       {"", "-", ".5", "5.", "1e", "1e+", "+1", "1 ", "1,5", "--1", "0x10", "nan", "1e1.5"}) {
    check_holds(failure([&] { Decimal::parse(text); }), "is not a decimal number");
  }
  CHECK_THROWS_AS(Decimal::parse("1e999999999999"), LimitError);
  CHECK_THROWS_AS(Decimal::parse(std::string(1001, '1')), LimitError);
  CHECK_THROWS_AS(Decimal::parse("1e-100001").rational(), LimitError);
}

TEST_CASE("decimals compare and convert as the fractions that they stand for") {
  Draw draw(5);
  const auto signed_decimal = [&] {
    const Decimal size = draw.between(0, 9) == 0 ? Decimal() : draw.decimal(-3, 0);
    return draw.between(0, 1) == 0 ? size : -size;
  };
  for (int i = 0; i < 2000; ++i) {
    const Decimal a = signed_decimal();
    const Decimal b = signed_decimal();
    CHECK(((a <=> b) == (a.rational() <=> b.rational())));
    CHECK(arb_contains_fmpq(a.ball().raw(), a.rational().raw()) != 0);
    const Decimal moved = a.shifted(draw.between(-20, 20));
    CHECK(Decimal::parse(moved.text()) == moved);
  }
}

TEST_CASE("rounding goes outward, to the nearest decimal of that length") {
  Draw draw(6);
  for (int i = 0; i < 1000; ++i) {
    // The factor keeps the value from being a short decimal itself.
    const Rational size = draw.decimal(-400, 400).rational();
    const Rational q = size * Rational(draw.one_of<long>({-1, 1}), 100'003);
    const int digits = static_cast<int>(draw.between(1, 25));
    const Decimal up = Decimal::round_up(Ball(q), digits);
    const Decimal down = Decimal::round_down(Ball(q), digits);
    CHECK((down.rational() < q && q < up.rational()));
    const long last_place = std::min(up.magnitude(), down.magnitude()) - digits + 1;
    CHECK(up.rational() - down.rational() == exact_power(10, last_place));
  }
  CHECK(Decimal::round_up(ball("0.25"), 2).text() == "0.25");
  CHECK(Decimal::round_up(ball("999.01"), 3).text() == "1000");
  CHECK(Decimal::round_up(0, 3).text() == "0");
  CHECK(Decimal::round_down(interval(-3, 8), 1) <= Decimal(-3));
  CHECK(Decimal::round_up(ball("1.70601e-3669"), 5).text() == "1.7061e-3669");
  CHECK(Decimal::near(0.1, 5).text() == "0.1");
  check_holds(failure<Refusal>([] { Decimal::round_up(Ball::unknown(), 5); }), "not finite");
  for (const char* power : {"1e10", "-1e10"}) {
    check_holds(failure<Refusal>([&] { Decimal::round_up(exp(ball(power)), 5); }), "limit on exponents");
  }
}

TEST_CASE("parallel work runs each task once, at the default precision, and reports its first failure") {
  for (const std::size_t threads : {1U, 0U}) {
    set_thread_count(threads);
    CHECK((thread_count() == 1 || threads == 0));
    const Precision precision(512);
    std::vector<std::atomic<long>> bits(600);
    parallel_for(30, [&](std::size_t i) {
      parallel_for(20, [&](std::size_t j) { bits[20 * i + j] += working_precision(); });
    });
    for (const std::atomic<long>& sum : bits) CHECK(sum == default_precision);
    CHECK(working_precision() == 512);
    const auto fail_from_17 = [](std::size_t i) { require(i < 17, std::to_string(i)); };
    CHECK(failure<Refusal>([&] { parallel_for(1000, fail_from_17); }) == "17");
    parallel_for(0, [](std::size_t /*i*/) { FAIL("there is no task"); });
  }
}

}  // namespace pntcert::testing
