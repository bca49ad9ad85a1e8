// The commands that print numbers: eval, bound, table and sharpen.
#include <doctest/doctest.h>

#include <array>

#include "core/numbers/decimal.hpp"
#include "tests/app/cli/program.hpp"
#include "tests/reference_values.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Decimal decimal(const Document& number) { return Decimal::parse(number.text()); }

Document evaluated(const std::string& expression, const std::string& digits) {
  return Sandbox().run({"eval", expression, "--digits", digits, "--json"}).json();
}

std::string ends(const std::string& expression, const std::string& digits = "20") {
  const Document value = evaluated(expression, digits);
  return value["lower"].text() + " " + value["upper"].text();
}

}  // namespace

TEST_CASE("eval encloses reference values to the last digit") {
  for (const auto& [expression, digits] : reference_values()) {
    const Document found = evaluated(expression, "30");
    const Decimal value = Decimal::parse(digits);
    INFO(found["expression"].text());
    CHECK(decimal(found["lower"]) < value);
    CHECK(value < decimal(found["upper"]));
    const Precision precision(512);
    const Ball width = decimal(found["upper"]).ball() - decimal(found["lower"]).ball();
    CHECK(certainly_lt(width, 2 * Decimal(1).shifted(value.magnitude() - 29).ball()));
  }
}

TEST_CASE("eval gives exact values exactly, and rounds the others outward") {
  CHECK(ends("0.1 + 0.2") == "0.3 0.3");
  CHECK(ends("-2/3", "3") == "-0.667 -0.666");
  CHECK(ends("pi(10^12)") == "37607912018 37607912018");
  CHECK(ends("pi(10^12)", "3") == "37600000000 37700000000");
  CHECK(ends("pi(pi(exp(10)))/10") == "36.4 36.4");  // PARI: primepi(primepi(22026))
  CHECK(ends("pi(6.99) + pi(1) + theta(-3) + psi(1/e)") == "3 3");
  CHECK(ends("pi(7 - exp(-1000))") == "3 3");
  CHECK(ends("exp(-10^12)", "5") == "5.5997e-434294481904 5.5998e-434294481904");  // mpmath
}

TEST_CASE("eval raises the precision past a cancellation, and says where it cannot") {
  CHECK(ends("exp(1000) + pi - exp(1000)", "10") == "3.141592653 3.141592654");
  CHECK(evaluated("sqrt(2)", "2000")["digits"].text() == "2000");

  const Document zero = evaluated("(1 + sqrt(2))^2 - sqrt(8) - 3", "20");
  CHECK(decimal(zero["lower"]).sign() == -1);
  CHECK(decimal(zero["upper"]).sign() == 1);
  CHECK(zero["digits"].text() == "0");
  CHECK(contains(zero["note"].text(), "may be exactly zero"));

  const Document at_jump = evaluated("pi((1 + sqrt(2))^2 - sqrt(8) + 4)", "20");
  CHECK(at_jump["lower"].number() <= 3);
  CHECK(at_jump["upper"].number() >= 4);
  CHECK_FALSE(at_jump["note"].is_null());
}

TEST_CASE("eval gives Dusart's theta(10^10), and says that it cannot give 200 digits") {
  const Document theta = evaluated("theta(10^10)", "200");
  CHECK(decimal(theta["lower"]) > Decimal::parse("9999939830.6577565"));
  CHECK(decimal(theta["upper"]) < Decimal::parse("9999939830.6577575"));
  CHECK(theta["digits"].number() < 200);
  CHECK(contains(theta["note"].text(), "so large a point"));
}

TEST_CASE("bound and table meet a floating-point prototype's estimates, from both sides") {
  const std::array<std::string, 5> points{"44", "100", "1000", "3000", "10000"};
  const std::vector<std::pair<std::string, std::array<double, 5>>> estimates{
      {"psi", {1.71321e-8, 2.00821e-12, 1.59060e-12, 4.6551e-15, 1.2642e-30}},
      {"theta", {1.74113e-8, 2.00821e-12, 1.59060e-12, 4.6551e-15, 1.2642e-30}},
      {"pi", {1.75287e-8, 2.02876e-12, 1.59220e-12, 4.6567e-15, 1.2644e-30}},
  };
  const Sandbox box;
  for (const auto& column : estimates) {
    const std::string& f = column.first;
    const Document table = box.run({"table", f, "--at", "3000,44,10000,100,1000,44", "--inputs", "zeros",
                                    "--out", f + ".json", "--json"})
                               .json();
    REQUIRE(table["rows"].items().size() == points.size());
    CHECK(table["unrefereed"].is_true());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::string from = "exp(" + points[i] + ")";
      INFO(f, " from ", from);
      const Document bound = box.run({"bound", f, "--from", from, "--inputs", "zeros", "--out",
                                      f + points[i] + ".json", "--json"})
                                 .json();
      const auto near_one = doctest::Approx(1).scale(0).epsilon(i < 3 ? 0.001 : 0.01);
      CHECK(table["rows"][i]["log_x"].text() == points[i]);
      CHECK(table["rows"][i]["bound"].number() / column.second[i] == near_one);
      CHECK(bound["bound"].number() / column.second[i] == near_one);
    }
  }
  CHECK(box.run({"audit", "."}).exit == 0);
}

TEST_CASE("a table in CSV is only the table, and a job can name it") {
  const Sandbox box;
  box.write("points.txt", "3000\n100\n");
  const Run run = box.run({"table", "theta", "--at", "points.txt", "--format", "csv", "--digits", "2"});
  CHECK(run.out == "log_x,eps_theta\n100,1.1e-12\n3000,4.6e-15\n");
  CHECK(contains(run.err, "unrefereed"));
  box.write("table.csv", run.out);
  box.write("job.toml", "[[claim]]\nid = \"t\"\nstatement = \"E_theta(x) <= eps\"\ntable = \"table.csv\"\n");
  CHECK(box.run({"certify", "job.toml"}).exit == 0);

  const std::string latex =
      box.run({"table", "theta", "--at", "100", "--format", "latex", "--digits", "2"}).out;
  CHECK(contains(latex, R"($100$ & $1.1 \cdot 10^{-12}$ \\)"));
  CHECK(contains(latex, "Platt"));
}

TEST_CASE("where the inputs give no bound, none is printed or certified") {
  const Sandbox box;
  const Run table = box.run({"table", "psi", "--at", "100", "--inputs", "none", "--out", "t.json", "--json"});
  CHECK(table.exit == 3);
  CHECK(table.json()["rows"][0]["bound"].is_null());
  CHECK(box.listing() == "t.undecided");
  // An elementary argument gives no more than Chebyshev's 0.1.
  CHECK(
      box.run({"bound", "psi", "--from", "exp(100)", "--inputs", "none", "--json"}).json()["bound"].number() >
      0.1);
}

TEST_CASE("sharpen tells a sharp constant from the limit of the inputs") {
  const Sandbox box;
  const Document sharp =
      box.run({"sharpen", "E_pi(x) <= A", "--constant", "A", "--from", "2", "--out", "c.json", "--json"})
          .json();
  CHECK(sharp["value"].text() == "0.34658");
  CHECK(sharp["sharp"].is_true());
  CHECK(sharp["next_refuted"]["statement"].text() == "E_pi(x) <= 0.34657");
  CHECK(sharp["witness"]["x"].number() < 2.001);
  CHECK(box.run({"audit", "c.json", "--json"}).result()["claim"]["statement"].text() == "E_pi(x) <= 0.34658");

  const Run limited =
      box.run({"sharpen", "E_psi(x) <= K", "--constant", "K", "--from", "exp(3000)", "--digits", "2"});
  CHECK(limited.exit == 0);
  CHECK(contains(limited.out, "K = 4.6e-15"));
  CHECK(contains(limited.out, "only the limit of the inputs"));
  CHECK(contains(limited.out, "unrefereed, but proved in Coq"));

  const Run none = box.run({"sharpen", "pi(x) < li(x)", "--threshold", "--out", "c.json", "--json"});
  CHECK(none.exit == 3);
  CHECK(none.json()["value"].is_null());
  CHECK(box.listing() == "c.undecided");
}

TEST_CASE("sharpen finds the published least thresholds") {
  // Rosser and Schoenfeld 1962, Dusart 2018 and Schoenfeld 1976.
  const std::vector<std::array<std::string, 3>> thresholds{
      {"pi(x) >= x/log(x)", "inf", "17"},
      {"pi(x) >= x/log(x)*(1 + 1/log(x))", "inf", "599"},
      {"pi(x) >= x/log(x)*(1 + 1/log(x) + 2/log(x)^2)", "inf", "88789"},
      {"pi(x) >= x/(log(x) - 1)", "inf", "5393"},
      {"pi(x) >= x/(log(x) - 1 - 1/log(x))", "inf", "468049"},
      {"abs(theta(x) - x) <= 0.001*x/log(x)", "inf", "908994923"},
      {"abs(theta(x) - x) <= 0.2*x/log(x)^2", "inf", "3594641"},
      {"abs(theta(x) - x) <= 0.01*x/log(x)^2", "inf", "7713133853"},
      {"abs(theta(x) - x) <= 0.5*x/log(x)^3", "inf", "767135587"},
      {"abs(pi(x) - li(x)) <= sqrt(x)*log(x)/(8*pi)", "exp(60)", "2657"},
  };
  const Sandbox box;
  for (const auto& [claim, to, least] : thresholds) {
    const Document found = box.run({"sharpen", claim, "--threshold", "--to", to, "--json"}).json();
    CHECK(found["value"].text() == least);
    CHECK(found["sharp"].is_true());
  }
}
