// Expressions and statements: their one spelling, their values and their limits.
#include <cmath>

#include "core/language/evaluate.hpp"
#include "tests/core/helpers.hpp"
#include "tests/reference_values.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// The prime-counting functions at a small integer, by trial division.
Ball by_trial_division(const Expr& call) {
  const long x = exact_value(call[0]).value().to_long().value();
  Ball sum;
  for (long p = 2; p <= x; ++p) {
    long divisor = 2;
    while (p % divisor != 0) ++divisor;
    if (divisor < p) continue;
    sum += call.function() == PrimeFunction::pi ? Ball(1) : log(Ball(p));
    for (long power = p * p; call.function() == PrimeFunction::psi && power <= x; power *= p)
      sum += log(Ball(p));
  }
  return sum;
}

// The value in hardware floats, as a second opinion on what each operation means.
long double in_floats(const Expr& expr, long double x) {
  const long double a = expr.operands().empty() ? 0 : in_floats(expr[0], x);
  const long double b = expr.operands().size() < 2 ? 0 : in_floats(expr[1], x);
  switch (expr.op()) {
    case Op::number: return std::stold(expr.name());
    case Op::x: return x;
    case Op::e: return std::exp(1.0L);
    case Op::pi: return std::acos(-1.0L);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return std::pow(a, b);
    case Op::negate: return -a;
    case Op::abs: return std::abs(a);
    case Op::log: return std::log(a);
    case Op::exp: return std::exp(a);
    default: return std::sqrt(a);
  }
}

std::string exact_text(const std::string& text) {
  const std::optional<Rational> value = exact_value(parse_expression(text));
  return value ? value->text() : "none";
}

}  // namespace

TEST_CASE("values agree with mpmath at 90 digits") {
  const ReferenceValues further{
      {"li(0.5)", "-0.3786710430610879767272071846365609805512"},
      {"li(1.4513692)", "-0.00000009364480052217074631381634159701557214009"},
      {"li(exp(88))", "1898689375982569669277495578734877778.843"},
      {"li(exp(95))", "1927073030535967174477557388743916489454.0"},
      {"li(exp(700))", "1.450978736052560852620882522109301068547e301"},
      {"dawson(-3)", "-0.1782710306105582873425994922405126302292"},
      {"dawson(0.001)", "0.0009999993333335999999238095407407376623381"},
      {"dawson(9.5)", "0.05292815270562564644066849075522537579314"},
      {"dawson(141)", "0.003546188480631602923674454976977602487231"},
  };
  ReferenceValues values = reference_values();
  values.insert(values.end(), further.begin(), further.end());
  for (const auto& row : values) {
    CAPTURE(row.first);
    for (const long bits : {default_precision, 256L}) {
      const Precision precision(bits);
      const Ball value = evaluate(parse_expression(row.first), {.prime = by_trial_division});
      CHECK(certainly_lt(abs(value / ball(row.second) - 1), ball(bits == 256 ? "1e-39" : "1e-27")));
    }
  }
}

TEST_CASE("operators bind as in mathematics") {
  const std::vector<std::pair<std::string, std::string>> values{
      {"-2^2", "-4"},     {"2^3^2", "512"},        {"2^-1", "0.5"},    {"2^-1*4", "2"}, {"8/4/2", "1"},
      {"8 - 4 - 2", "2"}, {"2 + 3*4", "14"},       {"3/2", "1.5"},     {"4^1/2", "2"},  {"2*-3", "-6"},
      {"--2", "2"},       {"1e+2 - 2E-1", "99.8"}, {"abs(-3)^2", "9"}, {" ( 1 ) ", "1"}};
  for (const auto& [text, value] : values) CHECK(exact_text(text) == value);
}

TEST_CASE("the text of any tree reads back as that tree") {
  Draw draw(7);
  for (int i = 0; i < 3000; ++i) {
    const Expr tree = draw.tree(5, Expr::function_names());
    CHECK(shape(parse_expression(tree.text())) == shape(tree));
  }
  Expr deepest = Expr::x();
  for (int i = 1; i < 200; ++i) deepest = -deepest;
  CHECK(shape(parse_expression(deepest.text())) == shape(deepest));
  CHECK_THROWS_AS(-deepest, LimitError);
}

TEST_CASE("the plain reader guesses nothing, and names the column") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"2x", "expected an operator at column 2"},
      {"log x", "unknown name 'log' at column 1"},
      {"1 + ln(x)", "unknown name 'ln' at column 5"},
      {"(x", "expected ')' at column 3"},
      {"x + ", "expected a number, a name or '(' at column 5"},
      {"", "at column 1"},
      {"+x", "at column 1"},
      {".5", "at column 1"},
      {"x(2)", "unknown name 'x'"},
      {"x\t", "at column 2"},
      {"x < 2", "at column 3"},
      {std::string("x\0+1", 4), "at column 2"}};
  for (const auto& fault : faults) check_holds(failure([&] { parse_expression(fault.first); }), fault.second);
}

TEST_CASE("input past a limit is refused") {
  for (const std::string& text :
       {repeated("(", 100'000) + "x" + repeated(")", 100'000),
        repeated("(", 1000) + "x" + repeated(")", 1000), repeated("-", 1000) + "x", "x" + repeated("+x", 300),
        repeated("x^", 300) + "x", "x" + repeated(" ", 4000), std::string("1e999999999999"),
        std::string("1e100001"), std::string("9^9^9^9"), std::string("exp(-exp(40))"),
        std::string("x + exp(9e14)*exp(9e14)"), std::string("E_pi(E_pi(x))")}) {
    CHECK_THROWS_AS(parse_statement("0 < " + text), LimitError);
  }
}

TEST_CASE("a constant part that is undefined is bad input") {
  for (const char* text : {"1/0", "log(0)", "sqrt(-1)", "0^0", "(-8)^(1/3)", "li(1)", "0*log(-1)",
                           "1/(0.1 - 0.1)", "1/(pi - pi)", "x + psi(1/0)"}) {
    check_holds(failure([&] { check_constants(parse_expression(text)); }), "is undefined");
  }
  for (const char* text :
       {"sqrt(0.1 - 0.1)", "(-2)^(0.1*20)", "1/(exp(1e-100) - 1)", "exp(10^8)", "1/(x - x)"}) {
    CHECK_NOTHROW(check_constants(parse_expression(text)));
  }
}

TEST_CASE("an exact value is given only where it is defined and plainly rational") {
  CHECK(exact_text("log(e^22.955)") == "22.955");
  CHECK(exact_text("exp(log(7/2)) + log(e) + log(1) + exp(0) + Li(2) + dawson(0)") == "5.5");
  CHECK(exact_text("sqrt(9/4)*8^(1/3)") == "3");
  for (const char* text :
       {"exp(log(-1))", "e^log(0)", "0*(1/0)", "log(exp(1/0))", "1^log(0)", "0^0", "sqrt(2)", "li(2)",
        "log(2)", "exp(1)", "Li(3)", "dawson(1)", "pi", "x", "pi(10)", "9^9^9", "7^200000*7^200000"}) {
    CHECK(exact_text(text) == "none");
  }
  const ExactBindings at_ten{Rational(10), [](const Expr& /*call*/) { return Rational(8); }};
  CHECK(exact_value(parse_expression("E_psi(x)"), at_ten) == Rational(1, 5));
}

TEST_CASE("the ball, the exact value and hardware floats agree on random trees") {
  Draw draw(8);
  int compared = 0;
  int exact_ones = 0;
  for (int i = 0; i < 3000; ++i) {
    const Expr tree = draw.tree(3, {"abs", "log", "exp", "sqrt"});
    const long x = draw.between(2, 9);
    const std::string place = tree.text() + " at " + std::to_string(x);
    CAPTURE(place);
    const Ball value = evaluate(tree, {x});
    const Ball around = evaluate(tree, {hull(x, x + ball("0.01"))});
    if (around.is_finite()) CHECK((value.is_finite() && around.overlaps(value)));
    if (!value.is_finite()) continue;
    if (const std::optional<Rational> exact = exact_value(tree, {Rational(x)})) {
      ++exact_ones;
      CHECK(arb_contains_fmpq(value.raw(), exact->raw()) != 0);
    }
    const auto floats = static_cast<double>(in_floats(tree, static_cast<long double>(x)));
    if (!certainly_lt(abs(value), 1'000'000) || !std::isfinite(floats)) continue;
    ++compared;
    CHECK(value.approximate() == doctest::Approx(floats).epsilon(1e-7));
  }
  CHECK(compared > 2000);
  CHECK(exact_ones > 500);
}

TEST_CASE("what is not bound has no value") {
  for (const Expr& expr : {Expr::x(), Expr::letter("A"), Expr::prime(PrimeFunction::pi, 10)}) {
    CHECK_FALSE(evaluate(0 * expr).is_finite());
  }
  CHECK(substitute(Expr::letter("A") * Expr::x() + Expr::letter("A"), Op::letter, -2).text() == "-2*x + -2");
}

TEST_CASE("a chain becomes links that read small <= large") {
  const Statement chain = parse_statement("2.0>=E_pi( x )>0");
  CHECK(chain.text() == "2 >= E_pi(x) > 0");
  REQUIRE(chain.links().size() == 2);
  const Link& first = chain.links()[0];
  CHECK(first.small.text() == "abs(pi(x) - Li(x))/(x/log(x))");
  CHECK((first.large.text() == "2" && !first.strict));
  CHECK((chain.links()[1].small.text() == "0" && chain.links()[1].strict));
  CHECK((first.negation().small.text() == "2" && first.negation().strict));
  CHECK(parse_statement("E_theta(x) < 1").links()[0].small.text() == "abs(theta(x) - x)/x");
  check_holds(failure([] { parse_statement("1 < x > 2"); }), "must point one way");
  check_holds(failure([] { parse_statement("x"); }), "needs one of");
}

TEST_CASE("a statement is about one prime-counting function at x") {
  CHECK(parse_statement("E_psi(x) < psi(x)").function() == PrimeFunction::psi);
  CHECK_FALSE(parse_statement("pi < x").function().has_value());
  const auto refusal = [](const Statement& statement) {
    return failure<Refusal>([&] { statement.function(); });
  };
  check_holds(refusal(parse_statement("theta(x) <= psi(x)")), "about one function");
  check_holds(refusal(parse_statement("theta(2*x) <= x")), "at x itself");
  check_holds(refusal({Expr::letter("A"), Relation::less, Expr::x()}), "a letter");
  CHECK_THROWS_AS(prime_function_named("li"), InputError);
}

TEST_CASE("Mertens's constants agree with the published digits, and with themselves at a higher precision") {
  // OEIS A001620, A077761 and A083343.
  const std::map<std::string, std::string> published{
      {"euler_gamma", "0.5772156649015328606065120900824024310422"},
      {"mertens_B", "0.2614972128476427837554268386086958590516"},
      {"mertens_E", "-1.332582275733220881765828776071027748838"}};
  for (const auto& [name, digits] : published) {
    const Ball usual = evaluate(parse_expression(name));
    const Precision precision(600);
    const Ball fine = evaluate(parse_expression(name));
    CHECK(usual.overlaps(fine));
    CHECK(usual.accuracy() > 120);
    CHECK(fine.accuracy() > 590);
    CHECK(certainly_lt(abs(fine - testing::ball(digits)), testing::ball("1e-39")));
  }
}

TEST_CASE("a sum is known by its exponents, and any other form is refused with the list") {
  const std::map<std::string, std::string> spellings{
      {"sum(log(p), p <= 2*x)", "theta(2*x)"},
      {"sum(1, p <= x)", "pi(x)"},
      {"sum(Lambda(n), n <= x)", "psi(x)"},
      {"sum(p^(-1)*log(p), p <= x)", "sum(log(p)/p, p <= x)"},
      {"sum(1/sqrt(p), p <= x)", "sum(1/p^0.5, p <= x)"},
      {"sum(Lambda(n)/n/log(n), n <= x)", "sum(Lambda(n)/(n*log(n)), n <= x)"},
      {"sum(p*p, p<=prime(n+1))", "sum(p^2, p <= prime(n + 1))"},
      {"sum(1, x < p < 2*x)", "pi(max(x, ceil(2*x) - 1)) - pi(x)"},
      {"sum(1/p, n <= p <= 2*n)", "sum(1/p, p <= max(n - 1, 2*n)) - sum(1/p, p <= n - 1)"},
      {"prod(1 - 2/p, 3 <= p < 10)", "prod(1 - 2/p, 2 < p <= 9)"},
      {"prod(1-1/p, p<=x)", "prod(1 - 1/p, p <= x)"}};
  for (const auto& [typed, spelled] : spellings) {
    CHECK(parse_expression(typed).text() == spelled);
    CHECK(parse_expression(spelled).text() == spelled);
  }
  for (const char* text : {"sum(x/p, p <= x)", "sum(n*p, p <= n)", "sum(1/p^2, p > x)",
                           "sum(Lambda(n)^2, n <= x)", "sum(Lambda(n) + 1, n <= x)",
                           "sum(1/Lambda(n), n <= x)", "prod(Lambda(n), n <= x)", "sum(Lambda(n), p <= x)",
                           "sum(floor(p/2), p <= x)", "sum(pi(p), p <= x)", "sum(sum(1, p <= p), p <= x)"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH_AS(parse_expression(text), doctest::Contains("prod(1 - 1/p, p <= x)"), InputError);
  }
}

TEST_CASE("a statement has one variable, and the released rules see none of the wider ones") {
  CHECK_THROWS_WITH_AS(parse_statement("prime(n) <= x"), doctest::Contains("one variable"), InputError);
  CHECK_FALSE(parse_statement("sum(Lambda(n)/n, n <= x) <= x").is_on_whole_numbers());
  CHECK(parse_statement("theta(prime(n)) <= prime(n)").prime_terms().size() == 2);
  CHECK(parse_statement("psi(x) - theta(x) <= x").only_function() == PrimeFunction::psi_minus_theta);
  for (const char* text :
       {"pi(n) <= n", "psi(x) - theta(x) <= x", "sum(p, p <= x) <= x^2", "pi(2*x) <= x", "prime(x) >= 2"}) {
    CHECK_FALSE(parse_statement(text).is_classical());
  }
}

TEST_CASE("a power of a root is exact only over a positive base") {
  CHECK(exact_text("sqrt(2)^2") == "2");
  CHECK(exact_text("(3^(1/3))^6") == "9");
  CHECK(exact_text("sqrt(2)^3") == "none");
  CHECK(exact_text("sqrt(-2)^2") == "none");
  CHECK(exact_text("(2^(1/0))^0") == "none");
}

TEST_CASE("points go down to 0 only where that is asked for") {
  CHECK_THROWS_AS(Point::parse("1.5"), InputError);
  CHECK_THROWS_AS(Point::parse_from_zero("-1e-9"), InputError);
  CHECK(Point::parse_from_zero("0") < Point::parse_from_zero("exp(-1000)"));
  CHECK(Point::parse_from_zero("exp(0)") == Point::parse_from_zero("1"));
  CHECK(Point::parse_from_zero("sqrt(3)").is_below_two());
}

}  // namespace pntcert::testing
