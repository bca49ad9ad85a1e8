// The command line itself, the terminal, and what happens to files.
#include <doctest/doctest.h>

#include <algorithm>

#include "tests/app/cli/program.hpp"

using namespace pntcert::testing;

namespace {

using Words = std::vector<std::string>;

const Words command_names{"certify", "prove",   "audit",  "eval", "bound",
                          "table",   "sharpen", "export", "list", "show"};

Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

// Quick claims, one for each verdict.
const Words true_claim{"prove", "theta(x) < x", "--from", "2", "--to", "1000", "--inputs", "none"};
const Words false_claim{"prove", "theta(x) > x", "--from", "2", "--to", "1000", "--inputs", "none"};
const Words open_claim{"prove", "theta(x) < x", "--from", "10^20", "--inputs", "none"};

std::string job_of(const Words& statements, const std::string& to = "1000") {
  std::string job;
  for (std::size_t i = 0; i < statements.size(); ++i) {
    job += "[[claim]]\nid = \"c" + std::to_string(i + 1) + "\"\nstatement = \"" + statements[i] +
           "\"\nfrom = 2\nto = \"" + to + "\"\n";
  }
  return job;
}

}  // namespace

TEST_CASE("each command is in the overview and the man page, and its help shows an example") {
  const Sandbox box;
  const std::string overview = box.run({"--help"}).out;
  const std::string page = box.run({"man"}).out;
  for (const std::string& name : command_names) {
    CAPTURE(name);
    const Run help = box.run({name, "--help"});
    CHECK(help.exit == 0);
    CHECK(contains(help.out.substr(help.out.find("\nExample")), "  pntcert " + name));
    CHECK(contains(help.out, "--json"));
    CHECK(contains(help.out, "--threads N"));
    CHECK(box.run({"help", name}).out == help.out);
    CHECK(contains(overview, "\n  " + name + " "));
    CHECK(contains(page, "\n.SS " + name + "\n"));
  }
}

TEST_CASE("--version names the libraries") {
  const Sandbox box;
  const Document libraries = box.run({"--version", "--json"}).json()["libraries"];
  const std::string text = box.run({"--version"}).out;
  for (const std::string name : {"FLINT", "GMP", "MPFR", "primesieve", "primecount", "oneTBB", "toml++"}) {
    CHECK(libraries[name].number() > 0);
    CHECK(contains(text, name + " " + libraries[name].text()));
  }
}

TEST_CASE("bad input is exit 2, names its cause on both streams, and writes nothing") {
  const Words out{"--out", "result"};
  const std::vector<std::pair<Words, std::string>> cases{
      {{}, "a command is required"},
      {{"proove"}, "did you mean 'prove'?"},
      {{"--verison"}, "did you mean '--version'?"},
      {{"prove", "pi(x) < x", "--form", "2"}, "did you mean '--from'?"},
      {Words{"certify", "fsk2"} + out, "'fks2'"},
      {Words{"prove", "thetta(x) < x", "--from", "2"} + out, "'theta'"},
      {Words{"prove", "pi(x) < x", "--from", "2", "--inputs", "zeroes"} + out, "'zeros'"},
      {Words{"bound", "thta", "--from", "2"} + out, "did you mean 'theta'?"},
      {{"show", "record"}, "'records'"},
      {Words{"prove", "pi(x) < x"} + out, "give --from or --above"},
      {Words{"prove", "--from", "2"} + out, "CLAIM is required"},
      {Words{"prove", "pi(x) < x", "--from"} + out, "--from needs a value"},
      {Words{"prove", "pi(x) < x", "--from", "2", "--from", "3"} + out, "more than once"},
      {Words{"prove", "pi(x)", "<", "x", "--from", "2"} + out, "in quotes"},
      {Words{"prove", "pi(x) < x", "--from", "-1"} + out, "at least 0"},
      {Words{"prove", "pi(x) < x", "--from", "5", "--to", "3"} + out, "empty"},
      {Words{"prove", "pi(x) < x/(log(x) - 1)", "--from", "2"} + out, "pole"},
      {true_claim + out + Words{"--threads", "0"}, "--threads takes an integer"},
      {true_claim + out + Words{"--sieve-limit", "10^20"}, "--sieve-limit"},
      {Words{"sharpen", "pi(x) < x"} + out, "exactly one of"},
      {Words{"sharpen", "pi(x) < A*x", "--constant", "A"} + out, "needs --from"},
      {Words{"sharpen", "pi(x) < x", "--threshold", "--from", "2"} + out, "does not go with"},
      {Words{"sharpen", "pi(x) < x", "--threshold=1"} + out, "takes no value"},
      {Words{"table", "pi", "--at", "100", "--format", "tex"} + out, "text, csv, latex"},
      {{"eval", "1", "--digits", "1.5"}, "--digits takes an integer"},
      {{"eval", "x + 1"}, "x"},
      {{"eval", "log(0)"}, "undefined"},
      {{"eval", "1/(pi(10) - 4)"}, "undefined"},
      {{"eval", "1e999999999999"}, "limit"},
      {{"eval", "9^9^9^9"}, "limit"},
      {{"eval", "9^9^9^pi(23)"}, "limit"},
      {{"eval", std::string(100'000, '(')}, "limit"},
      {{"eval", "theta(10^18)"}, "--sieve-limit"},
      {{"eval", "pi(exp(10^8))"}, "limit"},
      {{"eval", "psi(2000)", "--sieve-limit", "exp(7)"}, "1096"},
      {{"audit", "."}, "no certificate"},
  };
  const Sandbox box;
  for (const auto& [words, cause] : cases) {
    const Run run = box.run(words + Words{"--json"});
    INFO(run.err);
    CHECK(run.exit == 2);
    CHECK(contains(run.err, cause));
    CHECK(contains(run.json()["error"].text(), cause));
    CHECK(box.run(words).out.empty());
    CHECK(box.listing().empty());
  }
}

TEST_CASE("a value may begin with a minus, and an option may stand anywhere") {
  const Sandbox box;
  CHECK(box.run({"eval", "-1"}).out == "-1 = -1\n");
  CHECK(box.run({"--json", "--threads", "1", "eval", "--digits=3", "-2^2"}).json()["upper"].text() == "-4");
  CHECK(box.run({"eval", "--json", "--", "-e"}).json()["lower"].number() == doctest::Approx(-2.718281828));
  CHECK(box.run({"prove", "-x <= -theta(x)", "--from", "2", "--to", "100"}).exit == 0);
}

TEST_CASE("what show prints works as a job and as an input set") {
  const Sandbox box;
  const Document all = box.run({"list", "--json"}).json();
  CHECK(all["suites"].items().size() >= 4);
  CHECK(contains(box.run({"list"}).out, "zeros-bty"));
  box.write("mine.toml", box.run({"show", "standard"}).out);
  const Words bound{"bound", "psi", "--from", "exp(100)"};
  CHECK(box.run(bound + Words{"--inputs", "mine.toml"}).out == box.run(bound).out);
  box.write("job.toml", box.run({"show", "fks2"}).out);
  const Run run = box.run({"certify", "job.toml", "--inputs", "none", "--sieve-limit", "1000", "--json"});
  CHECK(run.json()["results"].items().size() == 23);
}

TEST_CASE("colour appears only on a terminal, and not with NO_COLOR or --json") {
  const Sandbox box;
  CHECK(contains(box.run(true_claim, {.terminal = true}).out, "\x1b[32mproved\x1b[0m"));
  CHECK(contains(box.run(false_claim, {.terminal = true}).out, "\x1b[31mrefuted\x1b[0m"));
  CHECK_FALSE(contains(box.run(true_claim).out, "\x1b"));
  CHECK_FALSE(contains(box.run(true_claim, {{{"NO_COLOR", "1"}}, true}).out, "\x1b[32m"));
  CHECK_FALSE(contains(box.run(true_claim, {{{"TERM", "dumb"}}, true}).out, "\x1b"));
  CHECK_FALSE(contains(box.run(true_claim + Words{"--json"}, {.terminal = true}).out, "\x1b[32m"));
}

TEST_CASE("long work shows a bar on a terminal and wipes it, and shows none elsewhere") {
  const Sandbox box;
  const Words walk{"prove", "theta(x) < x", "--from", "2",         "--to",
                   "6e9",   "--inputs",     "none",   "--threads", "1"};
  const std::string screen = box.run(walk, {.terminal = true}).out;
  CHECK(contains(screen, "% of a walk over the primes\r\x1b[KClaim:"));
  CHECK(box.run(walk).err.empty());
}

TEST_CASE("bash completes commands, options and their values") {
  const Sandbox box;
  box.write("script", box.run({"completion", "bash"}).out);
  const auto offered = [&](const std::string& words) {
    return box
        .run_program({"bash", "-c",
                      "source ./script; COMP_WORDS=(pntcert " + words +
                          "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _pntcert; echo ${COMPREPLY[*]}"})
        .out;
  };
  CHECK(offered("sharp") == "sharpen\n");
  CHECK(offered("prove --fr") == "--from\n");
  CHECK(offered("prove --inputs pub") == "published\n");
  CHECK(offered("certify rec") == "records\n");
  CHECK(offered("table pi --format l") == "latex\n");
  CHECK(offered("audit scr") == "script\n");
}

TEST_CASE("a failed write to standard output is an error") {
  const Run run = Sandbox().run({"eval", "1"}, {.output_file = "/dev/full"});
  CHECK(run.exit == 2);
  CHECK(contains(run.err, "cannot write to standard output"));
}

TEST_CASE("--out FILE never keeps an overturned verdict") {
  const Sandbox box;
  const Words out{"--out", "c.json", "--json"};
  CHECK(box.run(true_claim + out).result()["certificate"].text() == "c.json");
  const Run open = box.run(open_claim + out);
  CHECK(open.exit == 3);
  CHECK(open.result()["certificate"].is_null());
  CHECK(box.listing() == "c.undecided");
  CHECK(box.run(false_claim + out).exit == 1);
  CHECK(box.listing() == "c.json");
  CHECK(Document::parse(box.read("c.json"))["verdict"].text() == "refuted");
}

TEST_CASE("--out never replaces or removes a file that is not a certificate") {
  const Sandbox box;
  box.write("notes.json", "my notes");
  box.write("job.toml", job_of({"theta(x) < x", "pi(x) < x"}));
  box.write("folder/c2.json", "my notes");
  for (const Words& claim : {true_claim, open_claim}) {
    const Run run = box.run(claim + Words{"--out", "notes.json"});
    CHECK(run.exit == 2);
    CHECK(contains(run.err, "not a certificate"));
  }
  CHECK(box.run({"certify", "job.toml", "--out", "folder"}).exit == 2);
  CHECK(box.read("notes.json") == "my notes");
  CHECK(box.read("folder/c2.json") == "my notes");
  CHECK(box.listing("folder") == "c2.json");

  box.write("empty", "");
  CHECK(box.run(true_claim + Words{"--out", "empty"}).exit == 0);
  box.write("cut.json", box.read("empty").substr(0, 100));
  CHECK(box.run(true_claim + Words{"--out", "cut.json"}).exit == 0);
  CHECK(box.read("cut.json") == box.read("empty"));
}

TEST_CASE("a full disk or an unwritable folder leaves earlier certificates intact") {
  const Sandbox box;
  box.write("job.toml", job_of({"theta(x) < x"}));
  REQUIRE(box.run({"certify", "job.toml", "--out", "out"}).exit == 0);
  const std::string before = box.read("out/c1.json");
  box.write("job.toml", job_of({"theta(x) < 2*x"}));
  const Words onto_it{"--out", "out/c1.json"};
  for (const Words& words :
       {Words{"certify", "job.toml", "--out", "out"}, false_claim + onto_it, open_claim + onto_it}) {
    const Run run = box.run(words, {.file_size_limit = 40});
    CHECK(run.exit == 2);
    CHECK(contains(run.err, "cannot write"));
    CHECK(box.listing("out") == "c1.json");
    CHECK(box.read("out/c1.json") == before);
  }
  // Not even root can write below a file.
  CHECK(box.run({"certify", "job.toml", "--out", "job.toml/out"}).exit == 2);
  CHECK(box.run(true_claim + Words{"--out", "missing/c.json"}).exit == 2);
  CHECK(box.run(true_claim + Words{"--out", "out"}).exit == 2);
  CHECK(box.listing() == "job.toml out");
}

TEST_CASE("certify writes nothing if one claim is bad input, and otherwise exits with the worst verdict") {
  const Sandbox box;
  box.write("job.toml", job_of({"theta(x) < x", "pi(x) < x/(x - 100)"}));
  const Run bad = box.run({"certify", "job.toml", "--out", "new/out"});
  CHECK(bad.exit == 2);
  CHECK(contains(bad.err, "c2"));
  CHECK(box.listing() == "job.toml");

  box.write("job.toml", job_of({"ϑ(x) ≤ 2x", "theta(x) < x"}, "inf"));
  const Run open = box.run({"certify", "job.toml", "--out", "new/out"});
  CHECK(open.exit == 3);
  CHECK(contains(open.out, "\n  theta(x) <= 2*x\n"));
  CHECK(box.listing("new/out") == "c1.json c2.undecided");

  box.write("job.toml", job_of({"theta(x) < x", "theta(x) > x"}, "inf"));
  CHECK(box.run({"certify", "job.toml", "--out", "new/out"}).exit == 1);
  CHECK(box.listing("new/out") == "c1.undecided c2.json");
}
