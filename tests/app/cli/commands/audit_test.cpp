// What a referee sees of a stranger's certificates: audit, and export.
#include <doctest/doctest.h>

#include "tests/app/cli/program.hpp"

using namespace pntcert::testing;

namespace {

// A certificate that rests on the zero-free region, among much else.
const std::string& far_bound() {
  static const std::string certificate = [] {
    const Sandbox box;
    box.run({"prove", "E_psi(x) <= 1e-29", "--from", "exp(10000)", "--inputs", "zeros", "--out", "c.json"});
    return box.read("c.json");
  }();
  return certificate;
}

std::string strengthened() { return replaced(far_bound(), "<= 1e-29", "<= 1e-31"); }

// Leaves theirs.toml, with a zero-free region that nobody has proved, and theirs.json, which rests on it.
void assume_too_much(const Sandbox& box) {
  box.write("theirs.toml", replaced(box.run({"show", "zeros"}).out, "R = 5.5666305", "R = 3"));
  REQUIRE(box.run({"prove", "E_psi(x) <= 1e-35", "--from", "exp(10000)", "--inputs", "theirs.toml", "--out",
                   "theirs.json"})
              .exit == 0);
}

// A certificate whose id and source are meant for a terminal, a spreadsheet and TeX.
std::string with_hostile_text() {
  return replaced(
      far_bound(), R"("id":"claim")",
      R"("id":"=1+1\u001b[2J","source":"\\input{x} 100% $a_b^c$ #& ~ \"\u03b6\", B\u00fcthe}\n\\end{document}")");
}

bool has_pdflatex() { return Sandbox().run_program({"pdflatex", "--version"}).exit == 0; }

}  // namespace

TEST_CASE("audit prints the claim, what it assumes, and that the argument is unrefereed") {
  const Sandbox box;
  box.write("c.json", far_bound());
  const Run run = box.run({"audit", "c.json"});
  CHECK(run.exit == 0);
  CHECK(contains(run.out, "proves:  E_psi(x) <= 1e-29 for x in [exp(10000), inf)"));
  CHECK(contains(run.out, "zero-free (R = 5.5666305)"));
  CHECK(contains(run.out, "Mossinghoff"));
  CHECK(contains(run.out, "own and unrefereed"));
  const Document result = box.run({"audit", "c.json", "--json"}).result();
  CHECK(result["file"].text() == "c.json");
  CHECK(result["valid"].is_true());
  CHECK(result["verdict"].text() == "proved");
  CHECK(result["unrefereed"].is_true());
  CHECK_FALSE(contains(run.out, "Coq"));
  CHECK(contains(run.out, "Erratum to zero-count"));
}

TEST_CASE("a strengthened claim and a lost step are rejected with the step and the reason") {
  const Sandbox box;
  const std::string first_step = lines_of(far_bound().substr(far_bound().find("\"steps\"")))[1];
  for (const std::string& edited : {strengthened(), replaced(far_bound(), first_step, "")}) {
    box.write("c.json", edited);
    const Run run = box.run({"audit", "c.json", "--json"});
    CHECK(run.exit == 1);
    CHECK_FALSE(run.result()["valid"].is_true());
    CHECK(run.result()["verdict"].is_null());
    CHECK(contains(run.result()["reason"].text(), "step "));
    CHECK_FALSE(contains(box.run({"audit", "c.json"}).out, "proves"));
  }
}

TEST_CASE("an assumption that the auditor was not given is printed in full, whatever its id") {
  const Sandbox box;
  assume_too_much(box);
  const Run run = box.run({"audit", "theirs.json"});
  CHECK(run.exit == 3);
  CHECK(contains(
      run.out,
      "NOT GIVEN: every zero beta + i*gamma of zeta with gamma >= 3 has beta < 1 - 1/(3*log(gamma))"));
  const Document result = box.run({"audit", "theirs.json", "--json"}).result();
  CHECK_FALSE(result["valid"].is_true());
  CHECK(result["status"].text() == "conditional");
  CHECK(box.run({"audit", "theirs.json", "--inputs", "none", "--inputs", "theirs.toml"}).exit == 0);
}

TEST_CASE("a known assumption is shown with our citation, and not the stranger's") {
  const Sandbox box;
  box.write("c.json", replaced(far_bound(), "Mossinghoff, Trudgian", "Riemann"));
  for (const std::string command : {"audit", "export"}) {
    const Run run = box.run({command, "c.json", "--json"});
    CHECK(run.exit == 0);
    CHECK(contains(run.out, "Mossinghoff"));
    CHECK_FALSE(contains(run.out, "Riemann"));
  }
}

TEST_CASE("a folder is its *.json in sorted order, and the worst file sets the exit") {
  const Sandbox box;
  assume_too_much(box);
  box.write("d/open.undecided", "");
  const Run empty = box.run({"audit", "d"});
  CHECK(empty.exit == 2);
  CHECK(contains(empty.err, "1 *.undecided file"));
  box.write("d/notes.txt", "");
  box.write("d/d.json", far_bound());
  CHECK(box.run({"audit", "d"}).exit == 0);
  box.write("d/c.json", box.read("theirs.json"));
  CHECK(box.run({"audit", "d"}).exit == 3);
  box.write("d/b.json", strengthened());
  CHECK(box.run({"audit", "d"}).exit == 1);
  box.write("d/a.json", "[]");
  const Run run = box.run({"audit", "d", "missing.json", "--json"});
  CHECK(run.exit == 2);
  CHECK(contains(run.err, "a.json"));
  CHECK(run.json()["undecided_files"].text() == "1");
  std::string seen;
  for (const Document& result : run.json()["results"].items())
    seen += result["file"].text() + " " + result["status"].text() + ", ";
  CHECK(seen ==
        "d/a.json unreadable, d/b.json rejected, d/c.json conditional, d/d.json valid, missing.json "
        "unreadable, ");
}

TEST_CASE("a certificate that needs more primes than --sieve-limit is exit 2") {
  const Sandbox box;
  REQUIRE(
      box.run({"prove", "theta(x) < x", "--from", "2", "--to", "10^6", "--inputs", "none", "--out", "c.json"})
          .exit == 0);
  CHECK(contains(box.run({"audit", "c.json"}).out, "assumes: nothing"));
  const Run run = box.run({"audit", "c.json", "--sieve-limit", "10^5"});
  CHECK(run.exit == 2);
  CHECK(contains(run.err, "--sieve-limit"));
}

TEST_CASE("no text of a certificate, nor its name, puts a control code on the terminal") {
  const Sandbox box;
  assume_too_much(box);
  box.write("d/\x1b[2J.json", with_hostile_text());
  box.write("d/citation.json",
            replaced(box.read("theirs.json"), "Mossinghoff", R"(\u001b[2J\nx.json: valid\u202e)"));
  box.write("d/rule.json", replaced(far_bound(), R"("rule":")", R"("rule":"\u001b[2J)"));
  box.write("d/statement.json", replaced(far_bound(), "<= 1e-29", R"(<= \u001b[2J)"));
  box.write("d/key.json", R"({"format": 1, "\u001b[2J": 1})");
  for (const Run& run :
       {box.run({"audit", "d"}), box.run({"audit", "d", "--json"}), box.run({"export", "d"})}) {
    CHECK(run.exit == 2);
    for (const std::string code : {"\x1b", "\xe2\x80\xae", "\nx.json: valid"})
      CHECK_FALSE(contains(run.out + run.err, code));
  }
}

TEST_CASE("export audits first") {
  const Sandbox box;
  assume_too_much(box);
  box.write("good.json", far_bound());
  box.write("bad.json", strengthened());
  const Run rejected = box.run({"export", "good.json", "bad.json"});
  CHECK(rejected.exit == 1);
  CHECK(rejected.out.empty());
  CHECK(contains(rejected.err, "bad.json"));
  const Run conditional = box.run({"export", "theirs.json"});
  CHECK(conditional.exit == 3);
  CHECK(contains(conditional.out, "Not among the auditor's inputs"));
}

TEST_CASE("a certificate's text stays text in LaTeX and CSV") {
  const Sandbox box;
  box.write("c.json", with_hostile_text());
  const std::string latex = box.run({"export", "c.json"}).out;
  CHECK(contains(latex, "E_{\\psi}(x) \\le 10^{-29}"));
  CHECK(contains(latex, "unrefereed"));
  CHECK(contains(latex, "1/(5.5666305"));
  CHECK(contains(latex, "10^{12}"));
  CHECK(contains(latex, "\\textbackslash{}input\\{x\\}"));
  CHECK(contains(latex, "100\\%"));
  const std::vector<std::string> csv = lines_of(box.run({"export", "c.json", "--format", "csv"}).out);
  REQUIRE(csv.size() == 2);
  CHECK(csv[1].starts_with("'=1+1"));
  CHECK(contains(csv[1], ",proved,E_psi(x) <= 1e-29,exp(10000),inf,"));
  CHECK(contains(csv[1], "\"\"ζ\"\", Büthe"));
}

TEST_CASE("LaTeX keeps the meaning of a formula") {
  const Sandbox box;
  box.run({"prove", "-(x - 1)^2 < pi(x) - (1 - 2*3) <= 2*(3/4)*pi*(x + 1)*log(x)^(3/2) + 1e20^2", "--from",
           "3", "--to", "10^2", "--out", "c.json"});
  std::string latex;
  for (const std::string& line : lines_of(box.run({"export", "c.json"}).out)) {
    latex += line.starts_with("  ") ? line.substr(1) : line;
  }
  CHECK(contains(latex, R"(3 \le x \le 10^{2})"));
  CHECK(contains(
      latex,
      R"(-\left(x - 1\right)^{2} < \pi(x) - \left(1 - 2 \cdot 3\right) \le 2 \cdot \frac{3}{4} \, \pi )"
      R"(\cdot \left(x + 1\right) \, \left(\log x\right)^{3/2} + \left(10^{20}\right)^{2})"));
}

TEST_CASE("the LaTeX compiles, on its own and inside a paper" * doctest::skip(!has_pdflatex())) {
  const Sandbox box;
  std::string points = "log(10^20)";
  for (int log_x = 50; log_x < 130; ++log_x) points += "," + std::to_string(log_x);
  box.write("table.tex",
            box.run({"table", "pi", "--at", points, "--format", "latex", "--out", "table.json"}).out);
  box.write("hostile.json", with_hostile_text());
  box.run({"prove", "abs(pi(x) - li(x)) < dawson(1)*sqrt(x)", "--from", "2", "--to", "10", "--out",
           "false.json"});
  assume_too_much(box);
  box.write("results.tex",
            box.run({"export", "table.json", "hostile.json", "false.json", "theirs.json"}).out);
  box.write("paper.tex",
            "\\documentclass{article}\\begin{document}\\input{table}\\input{results}\\typeout{THE "
            "END}\\end{document}\n");
  for (const std::string name : {"table", "results", "paper"}) {
    const Run run =
        box.run_program({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", name + ".tex"});
    INFO(run.out);
    CHECK(run.exit == 0);
    CHECK(contains(run.out, "Output written on " + name + ".pdf"));
    CHECK(contains(run.out, "THE END") == (name == "paper"));
  }
}
