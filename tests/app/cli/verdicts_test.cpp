// The verdicts of prove and certify on the paper and on the literature.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "tests/app/cli/program.hpp"

using namespace pntcert::testing;

namespace {

// The results that are not proved, by id.
std::map<std::string, Document> not_proved(const Run& run) {
  std::map<std::string, Document> found;
  for (const Document& result : run.json()["results"].items()) {
    if (result["verdict"].text() != "proved") found.emplace(result["id"].text(), result);
  }
  return found;
}

std::string ids_of(const std::map<std::string, Document>& results) {
  std::string ids;
  for (const auto& result : results) ids += (ids.empty() ? "" : " ") + result.first;
  return ids;
}

}  // namespace

TEST_CASE("prove echoes a pasted claim as it understood it") {
  const Sandbox box;
  const std::string pasted = "|θ(x) − x| ≤ 3.965x/log^2 x";
  const std::string plain = "abs(theta(x) - x) <= 3.965*x/log(x)^2";
  CHECK(
      contains(box.run({"prove", pasted, "--from", "2", "--to", "1e3"}).out, plain + " for x in [2, 1000]"));
  const Document result =
      box.run({"prove", pasted, "--from", "2", "--to", "1e3", "--inputs", "none", "--json"}).result();
  CHECK(result["statement"].text() == plain);
  CHECK(result["verdict"].text() == "proved");
  CHECK(result["certificate"].is_null());
  CHECK(result["witness"].is_null());
  CHECK(result["assumes"].items().empty());
  CHECK(result["gaps"].items().empty());
  CHECK_FALSE(result["unrefereed"].is_true());
}

TEST_CASE("a refutation shows an exact x and both sides as the claim has them") {
  const Sandbox box;
  CHECK(box.run({"prove", "E_pi(x) <= 0.3466", "--from", "2"}).exit == 0);
  const Run run = box.run({"prove", "0.34 >= E_pi(x)", "--from", "2", "--to", "2", "--json"});
  CHECK(run.exit == 1);
  const Document witness = run.result()["witness"];
  CHECK(witness["x"].text() == "2");
  CHECK(witness["left"]["lower"].number() <= 0.34);
  CHECK(witness["left"]["upper"].number() < witness["right"]["lower"].number());
  // E_pi(2) = log(2)/2.
  CHECK(witness["right"]["expression"].text() == "E_pi(x)");
  CHECK(witness["right"]["lower"].text() == "0.3465735902");
  CHECK(witness["right"]["upper"].text() == "0.3465735903");
}

TEST_CASE("a gap is given in log x, rounded outward, with its factor") {
  const Sandbox box;
  const Document gap = box.run({"prove", "E_psi(x) <= 1e-13", "--from", "10^100", "--to", "10^101",
                                "--inputs", "zeros", "--json"})
                           .result()["gaps"][0];
  // 100 log 10 = 230.2585092994045684 and 101 log 10 = 232.5610943923986140.
  CHECK(gap["from_log_x"].text() == "230.258509299404");
  CHECK(gap["to_log_x"].text() == "232.561094392399");
  CHECK(gap["factor"].number() > 15.9);
  CHECK(gap["factor"].number() < 20.1);

  const Run riemann = box.run({"prove", "abs(pi(x) - li(x)) <= sqrt(x)*log(x)/(8*pi)", "--from", "2657",
                               "--inputs", "zeros", "--json"});
  CHECK(riemann.result()["gaps"][0]["from_log_x"].number() == doctest::Approx(60.8).epsilon(0.005));
  CHECK(riemann.result()["gaps"].items().back()["to_log_x"].text() == "inf");
}

TEST_CASE("a claim that needs more primes names the flag") {
  const Run run = Sandbox().run(
      {"prove", "theta(x) < x", "--from", "2", "--to", "10^6", "--inputs", "none", "--sieve-limit", "10^5"});
  CHECK(run.exit == 3);
  CHECK(contains(run.out, "--sieve-limit"));
}

TEST_CASE("inequalities from the literature and their near misses get their verdicts") {
  // The proved ones are those of the suite `literature`, which gives their sources.
  const std::vector<std::array<std::string, 4>> claims{
      {"pi(x) >= x/log(x)", "17", "inf", "proved"},
      {"pi(x) <= 1.25506*x/log(x)", "2", "inf", "proved"},
      {"psi(x) <= 1.03883*x", "2", "inf", "proved"},
      {"pi(x) >= x/log(x)*(1 + 1/log(x))", "599", "inf", "proved"},
      {"pi(x) <= x/log(x)*(1 + 1.2762/log(x))", "2", "inf", "proved"},
      {"pi(x) >= x/log(x)*(1 + 1/log(x) + 2/log(x)^2)", "88789", "inf", "proved"},
      {"pi(x) <= x/log(x)*(1 + 1/log(x) + 2.53816/log(x)^2)", "2", "inf", "proved"},
      {"pi(x) >= x/(log(x) - 1)", "5393", "inf", "proved"},
      {"pi(x) >= x/(log(x) - 1 - 1/log(x))", "468049", "inf", "proved"},
      {"pi(x) <= x/(log(x) - 1 - 1.2311/log(x))", "5.6", "inf", "proved"},
      {"abs(theta(x) - x) <= 0.001*x/log(x)", "908994923", "inf", "proved"},
      {"abs(theta(x) - x) <= 3.965*x/log(x)^2", "2", "inf", "proved"},
      {"abs(theta(x) - x) <= 0.2*x/log(x)^2", "3594641", "inf", "proved"},
      {"abs(theta(x) - x) <= 0.01*x/log(x)^2", "7713133853", "inf", "proved"},
      {"abs(theta(x) - x) <= 0.5*x/log(x)^3", "767135587", "inf", "proved"},
      {"abs(theta(x) - x) <= 151.3*x/log(x)^4", "2", "inf", "proved"},
      {"abs(pi(x) - li(x)) <= sqrt(x)*log(x)/(8*pi)", "2657", "exp(60)", "proved"},
      {"abs(pi(x) - li(x)) <= 9.59*x*log(x)^0.515*exp(-0.8274*sqrt(log(x)))", "2", "inf", "proved"},
      {"abs(pi(x) - li(x)) <= 235*x*log(x)^0.52*exp(-0.8*sqrt(log(x)))", "exp(2000)", "inf", "proved"},
      {"E_psi(x) <= 9.22022*log(x)^(3/2)*exp(-0.8476836*sqrt(log(x)))", "2", "inf", "proved"},
      {"x - theta(x) <= 1.95*sqrt(x)", "1423", "10^19", "refuted"},
      {"E_psi(x) <= 2*log(x)^(3/2)*exp(-0.8476836*sqrt(log(x)))", "2", "exp(2100)", "refuted"},
      {"abs(theta(x) - x) <= 0.2*x/log(x)^2", "3594640", "inf", "refuted"},
      {"pi(x) <= 1.255*x/log(x)", "2", "inf", "refuted"},
      {"E_pi(x) <= 0.000120*(log(x)/5.5666305)^0.25*exp(-sqrt(log(x)/5.5666305))", "22.955", "inf",
       "refuted"},
      {"E_pi(x) <= 0.34", "2", "inf", "refuted"},
      {"pi(x) >= x/(log(x) - 1.08366)", "exp(100)", "inf", "refuted"},
      {"pi(x) < li(x)", "2", "inf", "undecided"},
      {"abs(pi(x) - li(x)) <= sqrt(x)*log(x)/(8*pi)", "2657", "inf", "undecided"},
      {"abs(pi(x) - li(x)) <= 0.028*x*log(x)^0.801*exp(-0.1853*log(x)^(3/5)/log(log(x))^(1/5))", "71", "inf",
       "proved"},
      {"abs(pi(x) - li(x)) <= 0.028*x*log(x)^0.801*exp(-0.1853*log(x)^(3/5)/log(log(x))^(1/5))", "23", "inf",
       "refuted"},
      {"E_pi(x) <= 0.3466", "2", "inf", "proved"},
  };
  // As one job, so that they share their sieving.
  std::string job;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const auto& [statement, from, to, verdict] = claims[i];
    job += "[[claim]]\nid = \"c" + std::to_string(i) + "\"\nstatement = \"" + statement + "\"\nfrom = \"" +
           from + "\"\nto = \"" + to + "\"\n";
  }
  const Sandbox box;
  box.write("job.toml", job);
  const Run run = box.run({"certify", "job.toml", "--out", "out", "--json"});
  CHECK(run.exit == 1);
  const Document results = run.json()["results"];
  for (std::size_t i = 0; i < claims.size(); ++i) {
    INFO(claims[i][0], " from ", claims[i][1]);
    const std::string& verdict = claims[i][3];
    CHECK(results[i]["verdict"].text() == verdict);
    CHECK(results[i]["witness"].is_null() == (verdict != "refuted"));
    CHECK(results[i]["certificate"].is_null() == (verdict == "undecided"));
    CHECK(results[i]["gaps"].items().empty() == (verdict != "undecided"));
  }
  CHECK(box.run({"audit", "out"}).exit == 0);
}

TEST_CASE("fks2 is proved with no erratum, on one screen and with the same bytes on any number of threads") {
  const Sandbox box;
  const Run screen = box.run({"certify", "fks2", "--out", "many"});
  CHECK(screen.exit == 0);
  CHECK(contains(screen.out, "23 proved, 0 refuted, 0 undecided\nAssumed: "));
  CHECK(contains(screen.out, "* rests on the zero-density argument"));
  const std::vector<std::string> lines = lines_of(screen.out);
  CHECK(lines.size() <= 35);
  CHECK(std::ranges::all_of(lines, [](const std::string& line) { return line.size() <= 80; }));
  CHECK(std::ranges::count_if(lines, [](const std::string& line) { return contains(line, " at log x = "); }) >
        15);

  std::size_t bytes = 0;
  for (const Document& result :
       box.run({"certify", "fks2", "--out", "one", "--threads", "1", "--json"}).json()["results"].items()) {
    const std::string certificate = box.read(result["certificate"].text());
    const bool same = certificate == box.read("many/" + result["id"].text() + ".json");
    CHECK(same);
    bytes += certificate.size();
    CHECK(result["errata"].items().empty());
  }
  CHECK(bytes < 5'000'000);
  const Run audit = box.run({"audit", "many"});
  CHECK(audit.exit == 0);
  CHECK(contains(audit.out, "23 certificates: 23 valid"));
}

TEST_CASE("the printed tables are too coarse for eight claims of fks2") {
  const Sandbox box;
  const Run run = box.run({"certify", "fks2", "--inputs", "published", "--out", "out", "--json"});
  CHECK(run.exit == 3);
  const std::map<std::string, Document> open = not_proved(run);
  CHECK(ids_of(open) ==
        "cor22 cor23-row8 cor24-row1 cor24-row11 cor24-row2 cor24-row3 cor24-row4 cor24-row5");
  for (const Document& gap : open.at("cor22")["gaps"].items()) {
    CHECK(gap["from_log_x"].number() > 3100);
    CHECK(gap["to_log_x"].number() < 11300);
    CHECK(gap["factor"].number() > 1);
  }
  const Run audit = box.run({"audit", "out"});
  CHECK(audit.exit == 0);
  CHECK(contains(audit.out, "8 *.undecided files"));
  CHECK_FALSE(contains(audit.out, "unrefereed"));
}

TEST_CASE("every printed eps is proved but for the two misprints") {
  const Sandbox box;
  const Run run = box.run({"certify", "fks2-tables", "--inputs", "zeros", "--out", "out", "--json"});
  CHECK(run.exit == 3);
  const std::map<std::string, Document> open = not_proved(run);
  CHECK(ids_of(open) == "table2-theta-row1 table2-theta-row2");
  for (const auto& row : open) {
    double worst = 0;
    for (const Document& gap : row.second["gaps"].items()) worst = std::max(worst, gap["factor"].number());
    CHECK(worst == doctest::Approx(10).epsilon(0.1));
  }
  const std::string screen = box.run({"certify", "fks2-tables", "--inputs", "zeros"}).out;
  CHECK(contains(screen, "2 gaps in log x from 37 to 48."));
  CHECK(contains(screen, "missed by a factor up to 9.9"));
  CHECK(box.run({"audit", "out"}).exit == 0);
}

TEST_CASE("a table has a result for each row, and a line for itself and each row that is not proved") {
  const Sandbox box;
  box.write("t.csv", "log_x,eps\n100,3e-12\n200,1e-13\n300,2e-12\n");
  box.write("job.toml", "[[claim]]\nid = \"t\"\nstatement = \"E_psi(x) <= eps\"\ntable = \"t.csv\"\n");
  const Document rows = box.run({"certify", "job.toml", "--out", "out", "--json"}).json()["results"];
  REQUIRE(rows.items().size() == 3);
  CHECK(rows[1]["verdict"].text() == "undecided");
  CHECK(rows[2]["id"].text() == "t-row3");
  CHECK(rows[2]["statement"].text() == "E_psi(x) <= 2e-12");
  CHECK(rows[2]["from"].text() == "exp(300)");
  CHECK(rows[0]["certificate"].text() == "out/t.json");
  CHECK(rows[2]["certificate"].text() == "out/t.json");
  const std::string screen = box.run({"certify", "job.toml"}).out;
  CHECK(contains(screen, "2 of 3 rows"));
  CHECK(contains(screen, "\nt-row2 "));
  CHECK(contains(screen, "missed by a factor of 1"));
  CHECK_FALSE(contains(screen, "t-row3"));
}

TEST_CASE("the records are proved, each from the input set that it names") {
  const Sandbox box;
  const Run run = box.run({"certify", "records", "--out", "out"});
  CHECK(run.exit == 0);
  for (const std::string standing : {" refereed ", " preprint "}) CHECK(contains(run.out, standing));
  CHECK(box.run({"audit", "out"}).exit == 0);
}

// log(log(x)) has a pole at 1, and p_1 = 2 is not above 2*1.
TEST_CASE("an end is left out by a flag or in the claim, and every form shows that") {
  const Sandbox box;
  const std::string claim = "sum(1/p, p <= x) > log(log(x))";
  CHECK(box.run({"prove", claim, "--from", "1", "--to", "100"}).exit == 2);
  const Run flags = box.run({"prove", claim, "--above", "1", "--below", "100", "--out", "a.json"});
  CHECK(flags.exit == 0);
  CHECK(contains(flags.out, "for x in (1, 100)"));
  const Document inside =
      box.run({"prove", claim + " for 1 < x < 100", "--out", "b.json", "--json"}).result();
  CHECK(inside["from_open"].is_true());
  CHECK(inside["to_open"].is_true());
  CHECK(box.read("a.json") == box.read("b.json"));
  CHECK(box.run({"audit", "a.json", "--json"}).result()["claim"]["from_open"].is_true());
  const std::string latex = box.run({"export", "a.json"}).out;
  CHECK(contains(latex, "$1 < x < 100$"));
  CHECK(contains(latex, R"(\sum_{p \le x} \frac{1}{p})"));
  const std::string page = box.run({"report", "a.json", "--out", "/dev/stdout"}).out;
  for (const char* part : {"<munder><mo>∑</mo>", "&lt;</mo><mi>x</mi>", "true, at samples"})
    CHECK(contains(page, part));

  CHECK(box.run({"prove", claim, "--from", "2", "--above", "3"}).exit == 2);
  CHECK(box.run({"prove", claim + " for x >= 5", "--from", "2"}).exit == 2);
  CHECK(box.run({"sharpen", claim + " for x >= 5", "--threshold"}).exit == 2);
}

// The primes 2, 3, 5, 7, 11: p_n > 2n from n = 5 on.
TEST_CASE("a claim on whole n has its range, witness and threshold in n") {
  const Sandbox box;
  const Run refuted = box.run({"prove", "prime(n) > 2*n", "--from", "4", "--to", "100", "--out", "n.json"});
  CHECK(refuted.exit == 1);
  CHECK(contains(refuted.out, "for whole n in [4, 100]"));
  CHECK(contains(refuted.out, "false at n = 4"));
  CHECK(contains(box.run({"export", "n.json"}).out,
                 R"(for all integers $4 \le n \le 100$: it fails at $n = 4$)"));
  CHECK(contains(box.run({"report", "n.json", "--out", "/dev/stdout"}).out, "Near the witness"));
  CHECK(contains(box.run({"sharpen", "prime(n) > 2*n", "--threshold", "--to", "100"}).out, "n >= 5"));
}

// The values are from PARI/GP.
TEST_CASE("eval takes sums, the product and the n-th prime") {
  const Sandbox box;
  const auto lower = [&](const std::string& constant) {
    return box.run({"eval", constant, "--digits", "12", "--json"}).json()["lower"].text();
  };
  CHECK(lower("sum(1/p, p <= 10^6)") == "2.88732809956");
  CHECK(lower("prod(1 - 1/p, p <= 10^6)") == "0.0406382101716");
  CHECK(lower("sum(p, p <= 10^6)") == "37550402023");
  CHECK(lower("prime(10^6)") == "15485863");
  CHECK(lower("pi(7 - exp(-2000))") == "3");
  CHECK(box.run({"eval", "prime(1/2)"}).exit == 2);
}

TEST_CASE("a claim that only restates an assumption says so") {
  const Sandbox box;
  const Run run = box.run({"prove", "abs(psi(x) - x) <= 0.94*sqrt(x)", "--from", "1e15", "--to", "1e19",
                           "--inputs", "zeros", "--out", "c.json"});
  CHECK(contains(run.out, "only restates the assumption buthe-psi"));
  CHECK(box.run({"audit", "c.json", "--json"}).result()["restates"].text() == "buthe-psi");
  CHECK(box.run({"prove", "abs(psi(x) - x) <= sqrt(x)", "--from", "1e15", "--to", "1e19", "--json"})
            .result()["restates"]
            .is_null());
}

// OpenMP's runtime exits with 1 if it cannot start a thread.
TEST_CASE("a lack of threads never reads as a refutation") {
  CHECK(Sandbox().run({"eval", "pi(10^13)"}, {.environment = {{"OMP_STACKSIZE", "1000000G"}}}).exit != 1);
}
