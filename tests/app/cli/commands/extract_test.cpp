#include <doctest/doctest.h>

#include "tests/app/cli/program.hpp"

namespace pntcert::testing {

// Rosser and Schoenfeld's bound holds from 17, and fails just below.
TEST_CASE("what extract prints is a job that certify decides") {
  const Sandbox box;
  const Run run = box.run({"extract", PNTCERT_SOURCE_DIR "/examples/paper.tex"});
  CHECK(run.out.ends_with("# 3 claims; 1 statement left out\n"));
  CHECK(contains(run.out, "# Left out, paper.tex:25 (any-q): it has the hypothesis 'q \\ge 3'"));
  CHECK(contains(run.out, "inputs = \"rh\"\nsource = \"paper.tex:16\""));
  box.write("job.toml", run.out);
  std::string verdicts;
  for (const Document& result : box.run({"certify", "job.toml", "--json"}).json()["results"].items())
    verdicts += result["id"].text() + " " + result["verdict"].text() + ", ";
  CHECK(verdicts == "theta proved, schoenfeld proved, lower refuted, ");
}

TEST_CASE("extract makes safe ids, leaves out an undefined claim, and reads only the paper's folder") {
  const Sandbox box;
  box.run_program({"mkdir", "paper"});
  box.write("outside.tex", "For $x > 5$, $x > 4$.");
  box.write(
      "paper/a.tex",
      R"(\input{../outside}\begin{lemma}\label{../"a"} For $x > 1$, $2x > 0$, $2x > c$ and $1/(x - 2) > 0$.\end{lemma})");
  const Run run = box.run({"extract", "paper/a.tex", "--let", "c = 1"});
  CHECK(contains(run.out, "'../outside' is not in the paper's folder"));
  CHECK(contains(run.out, "has a pole near x = 2"));
  box.write("job.toml", run.out);
  CHECK(contains(box.run({"certify", "job.toml"}).out, "label..--a--2"));
  box.write("a.pdf", "%PDF-1.5");
  CHECK(contains(box.run({"extract", "a.pdf"}).err, "give its LaTeX source"));
}

}  // namespace pntcert::testing
