// Definitions and tables of claims on the command line.
#include <doctest/doctest.h>

#include "tests/app/cli/program.hpp"

namespace pntcert::testing {

TEST_CASE("a result echoes its definitions, and its certificate has them put in") {
  const Sandbox box;
  const Run run = box.run({"prove", "pi(x) < A g(x) with A = 1.26", "--let", "g(t) = t/log t", "--let",
                           "X = 1000", "--from", "2", "--to", "X", "--out", "c.json"});
  CHECK(run.exit == 0);
  CHECK(contains(run.out, "With:    A = 1.26\n         g(t) = t/log(t)\n"));
  CHECK(box.run({"audit", "c.json", "--json"}).result()["claim"]["statement"].text() ==
        "pi(x) < 1.26*(x/log(x))");
  CHECK(box.run({"eval", "R^2", "--let", "R = 1 - 4"}).out == "With R = 1 - 4\n(1 - 4)^2 = 9\n");
  CHECK(box.run({"prove", "c < 1", "--let", "c = log(2)"}).out.starts_with("Claim:   log(2) < 1\n"));
  CHECK(box.run({"prove", "x > R", "--let", "R", "--from", "2"}).exit == 2);
}

// Rosser and Schoenfeld's 1.25506 is attained at 113, and pi(x)/x is 2/3 at 3.
TEST_CASE("sharpen fills in a table, which reads back as one") {
  const Sandbox box;
  const std::string claim = "π(x) ≤ η x/log^k x";
  box.write("in.csv", "k,eta,from,to\n1,9,2,1000\n0,,2,100\n");
  const Run filled = box.run({"sharpen", claim, "--constant", "η", "--table", "in.csv", "--format", "csv",
                              "--digits", "6", "--out", "certs"});
  CHECK(filled.out == "k,from,to,eta,sharp\n1,2,1000,1.25506,yes\n0,2,100,0.666667,yes\n");
  CHECK(box.run({"audit", "certs", "--json"}).json()["results"].items().size() == 2);
  box.write("out.csv", filled.out);
  box.write("job.toml", "[[claim]]\nid = 't'\nstatement = '" + claim + "'\ntable = 'out.csv'\n");
  const Run again = box.run({"certify", "job.toml"});
  CHECK(contains(again.out, "2 proved"));
  CHECK(contains(again.out, "with eta = 1.25506"));

  const Run least = box.run({"sharpen", "π(x) ≥ c x/log x", "--threshold", "--row", "c = 1, to = 1000",
                             "--row", "c = 2, to = 1000", "--format", "latex"});
  CHECK(least.exit == 3);
  CHECK(contains(least.out, "$1$ & $1000$ & $17$ & yes"));
  CHECK(contains(least.out, "$2$ & $1000$ & --- & no"));
  CHECK(box.run({"sharpen", "pi(x) < x", "--threshold", "--format", "csv"}).exit == 2);
}

}  // namespace pntcert::testing
