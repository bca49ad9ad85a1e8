#include <doctest/doctest.h>

#include "app/results/bibliography.hpp"
#include "app/results/version.hpp"
#include "tests/app/read/scratch.hpp"
#include "tests/app/results/calls.hpp"
#include "tests/core/helpers.hpp"

namespace pntcert::testing {
namespace {

using namespace results;

std::string exported_as(const std::string& format, const std::vector<std::string>& certificates) {
  return on_one_line(call(export_certificates, {{"TEXT", certificates}, {"--format", {format}}}).text);
}

}  // namespace

TEST_CASE("each result is a theorem with a label, and each assumption is stated and cited once") {
  const std::vector<std::string> both{sample("lemma-10"), sample("curve")};
  const std::string latex = exported_as("latex", both);
  CHECK(times_in(latex, "\\begin{theorem}") == 2);
  CHECK(times_in(latex, "\\label{asm:fks-psi}") == 1);
  CHECK(times_in(latex, "\\ref{asm:fks-psi}") == 2);
  CHECK(latex.find("\\label{thm:claim}") < latex.find("\\label{thm:converted}"));
  check_holds(latex, "\\cite[Corollary 1.3]{FioriKadiriSwidinsky2023a}");
  check_holds(latex, "pntcert~" PNTCERT_VERSION "~\\cite{pntcert}");
  const std::string bibtex = exported_as("bibtex", both);
  CHECK(times_in(bibtex, "@article{FioriKadiriSwidinsky2023a,") == 1);
  CHECK(times_in(bibtex, "@") == times_in(latex, "\\bibitem"));
  check_holds(exported_as("latex", {sample("lemma-10"), sample("lemma-10")}), "\\label{thm:claim:2}");
}

TEST_CASE("the project's own argument is a citation") {
  const std::string latex = exported_as("latex", {sample("density-cell")});
  check_holds(latex, "argument of \\cite{pntcert}, which is unrefereed");
  CHECK(times_in(latex, "project's own") == 0);
}

TEST_CASE("primes in an interval are said in words, and prime powers are not") {
  const auto latex_of = [](const std::string& claim) {
    return exported_as("latex", {certificate_of(claim, "none")});
  };
  check_holds(latex_of("pi(2*x) > pi(x) for 2 <= x <= 99"), R"(there is a prime $p$ with $x < p \le 2\,x$)");
  check_holds(latex_of("pi(2*x) - pi(x) >= 3 for 9 <= x <= 99"), "there are at least 3 primes $p$");
  check_holds(latex_of("pi(x + 1) > pi(x) for 7 <= x <= 9"), "It is not true for all real");
  CHECK(times_in(latex_of("psi(2*x) > psi(x) for 2 <= x <= 99"), "a prime") == 0);
}

TEST_CASE("a folder is exported in the order of its job") {
  const Scratch scratch;
  std::string job;
  for (const char* id : {"zeta", "alpha", "mu"})
    job += "[[claim]]\nid = \"" + std::string(id) + "\"\nstatement = \"pi(x) < x\"\nfrom = 2\nto = 9\n";
  const std::string path = scratch.save("job.toml", job);
  const std::string folder = path + ".out";
  REQUIRE(call(certify, {{"SUITE|JOB.toml", {path}}, {"--out", {folder}}}).exit == Exit::success);
  const std::string latex = call(export_certificates, {{"PATH", {folder}}}).text;
  CHECK(latex.find("thm:zeta") < latex.find("thm:alpha"));
  CHECK(latex.find("thm:alpha") < latex.find("thm:mu"));
}

TEST_CASE("a citation that names no known work is an entry of its own, with its braces balanced") {
  Bibliography bibliography;
  CHECK(bibliography.cite("A. Author }").starts_with("\\cite{source-"));
  CHECK(times_in(bibliography.bibtex(), "{") == times_in(bibliography.bibtex(), "}"));
  CHECK(bibliography.cite("after Büthe, Math. Comp. 87 (2018), Table 1, row 3") ==
        "after Büthe~\\cite[Table 1]{Buthe2018}, row 3");
}

TEST_CASE("CITATION.cff has the version of the program") {
  check_holds(read_bytes(PNTCERT_SOURCE_DIR "/CITATION.cff"), "\nversion: " PNTCERT_VERSION "\n");
}

}  // namespace pntcert::testing
