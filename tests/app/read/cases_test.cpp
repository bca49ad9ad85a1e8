#include "app/read/cases.hpp"

#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "tests/app/read/echo.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

constexpr const char* dusart = R"(|\vartheta(x) - x| < \eta_k x/\log^k x)";

std::string claims_of(const std::string& keys, const std::string& csv = "",
                      const std::string& statement = dusart) {
  const Scratch folder;
  folder.save("t.csv", csv);
  std::string text;
  for (const JobClaim& one :
       load_job(folder.save("job.toml", "[[claim]]\nid = 'd'\nstatement = '" + statement + "'\n" + keys))
           .claims)
    text += one.claim.id + ": " + echo(one.claim) + "\n";
  return text;
}

}  // namespace

TEST_CASE("each row of a table is a claim, inline or from a file in any of its forms") {
  const std::string expected =
      "d-row1: abs(theta(x) - x) < 3.965*x/log(x)^2 on [2, inf]\n"
      "d-row2: abs(theta(x) - x) < 0.2*x/log(x)^2 on [3594641, 1e10)\n";
  CHECK(claims_of("rows = [{ k = 2, eta_k = 3.965, from = 2 }, { k = 2, 'η_k' = 0.2, from = 3594641, below = "
                  "1e10 }]") == expected);
  for (const std::string csv : {
           "k,eta_k,from,below\n2,3.965,2\n2,0.2,3594641,1e10\n",
           "Dusart's table\n\n$k$,$\\eta_k$,From,Below,note\n2,3.965,2,,a\n# "
           "comment\n2,0.2,\"3,594,641\",1e10,b\n",
           "k;η_k;x;below\r\n2;3,965;2;\r\n2;0,2;3 594 641;1e10\r\n",
           "```csv\nk,eta_k,from,below\n2,3.965,2\n2,0.2,3594641,1e10\n```\n",
           "k\teta_k\tfrom\tbelow\n2\t3.965\t2\n2\t0.2\t3594641\t1e10",
           "k  eta_k  from  below\n2  3.965  2\n2  0.2  3594641  1e10",
           "| k | eta_k | from | below |\n|---|---|---|---|\n| 2 | 3.965 | 2 | |\n| 2 | 0.2 | 3594641 | 1e10 "
           "|\n",
       }) {
    CAPTURE(csv);
    CHECK(claims_of("table = 't.csv'", csv) == expected);
  }
}

TEST_CASE("the range of a row may be in the statement, beside it, or use the row's letters") {
  CHECK(claims_of("table = 't.csv'", "b,c\n20,1/2\n", "θ(x) > c x for x ≥ e^b") ==
        "d-row1: theta(x) > 1/2*x on [e^20, inf]\n");
  CHECK(claims_of("above = 1\nrows = [{ c = 2, b = 3, to = 'exp(b)' }]", "", "θ(x) < c x") ==
        "d-row1: theta(x) < 2*x on (1, exp(3)]\n");
  CHECK(claims_of("rows = [{ eps = 0.5, from = 9, to = 99 }]", "", "E_psi(x) <= eps") ==
        "d-row1: E_psi(x) <= 0.5 on [9, 99]\n");
  CHECK(echo(read_case("x > a", case_in_text("a = 1,5, from = 2", "--row"), {}, {}).text("a")) ==
        "x > 1.5 on [2, inf]");
}

TEST_CASE("a faulty table is refused with its line") {
  const Pairs faults{
      {"k,eta_k,from\n2,,2\n", "t.csv:2: the cell under 'eta_k' is empty"},
      {"k,from\n2,2\n", "t.csv:2: column 22: unknown name '\\eta_k'"},
      {"k,eta_k\n2,1\n", "t.csv:2: the key 'from'"},
      {"k,eta_k,from,too\n2,1,2,9\n", "did you mean 'to'?"},
      {"k,eta_k,from,end\n2,1,2,9\n", "makes no use of 'end'"},
      {"k,eta_k,k,from\n2,1,3,2\n", "defined twice"},
      {"k,eta_k,from,above\n2,1,2,3\n", "given twice"},
      {"k,eta_k,from\n2,1,3,594,641\n", "needs quotes"},
      {"k,eta_k,from\n2,1,\"1,427\"\n", "ambiguous"},
      {"k,eta_k,from\n", "has no rows"},
      {"2,1,2\n", "no header"},
  };
  for (const auto& fault : faults)
    check_holds(failure([&] { claims_of("table = 't.csv'", fault.first); }), fault.second);
  check_holds(failure([] { claims_of("rows = [{ k = 2, eta_k = 1, from = 2, q = 3 }]"); }),
              "makes no use of 'q'");
  check_holds(failure([] { case_in_text("k 2", "--row"); }), "expected values");
  CHECK_THROWS_AS(claims_of("table = 't.csv'", "k,eta_k,from\n" + repeated("2,1,2\n", 10'001)), LimitError);
}

}  // namespace pntcert::testing
