// What every form of a result says of its weakest assumption.
#include <doctest/doctest.h>

#include "tests/app/cli/program.hpp"

namespace pntcert::testing {
namespace {

// One bound on psi, with these further keys.
std::string inputs_with(const std::string& keys) {
  return "format = 1\n[[assumption]]\nid = \"mine\"\nkind = \"bound\"\nstatement = \"E_psi(x) <= 1e-30\"\n"
         "from = 1e30\ncitation = \"A. Author\"\n" +
         keys;
}

const std::vector<std::string> weaker_claim{
    "prove", "E_psi(x) <= 2e-30", "--from", "1e30", "--inputs", "mine.toml", "--out", "c.json", "--json"};

}  // namespace

TEST_CASE("an audit takes the standing from the input set that it is given, and --require holds it to that") {
  const Sandbox box;
  box.write("mine.toml", inputs_with("standing = \"refereed\"\n"));
  CHECK(box.run(weaker_claim).result()["standing"].text() == "refereed");
  CHECK(box.run({"audit", "c.json", "--json"}).result()["standing"].text() == "hypothesis");

  struct Case {
    std::string keys, standing;
    int exit_for_refereed, exit_for_preprint;
  };
  for (const Case& one : {Case{"", "hypothesis", 3, 3}, Case{"standing = \"preprint\"\n", "preprint", 3, 0},
                          Case{"standing = \"refereed\"\n", "refereed", 0, 0},
                          Case{"standing = \"refereed\"\nerratum = \"a slip\"\n", "refereed", 3, 3}}) {
    CAPTURE(one.keys);
    box.write("mine.toml", inputs_with(one.keys));
    const Run plain = box.run({"audit", "c.json", "--inputs", "mine.toml", "--json"});
    CHECK(plain.exit == 0);
    CHECK(plain.result()["standing"].text() == one.standing);
    CHECK(plain.result()["errata"].items().size() == (contains(one.keys, "erratum") ? 1 : 0));
    CHECK(box.run({"audit", "c.json", "--inputs", "mine.toml", "--require", "refereed"}).exit ==
          one.exit_for_refereed);
    CHECK(box.run({"audit", "c.json", "--inputs", "mine.toml", "--require", "preprint"}).exit ==
          one.exit_for_preprint);
  }
  CHECK(box.run({"audit", "c.json", "--require", "referred"}).exit == 2);
}

TEST_CASE("the standing and an erratum show in every form") {
  const Sandbox box;
  box.write("mine.toml", inputs_with("standing = \"preprint\"\nerratum = \"OVERSIGHT\"\n"));
  box.write("job.toml",
            "format = 1\n[[claim]]\nid = \"a\"\nstatement = \"E_psi(x) <= 2e-30\"\nfrom = 1e30\n");
  CHECK(box.run(weaker_claim).result()["errata"][0]["id"].text() == "mine");
  const std::vector<std::vector<std::string>> commands{
      {"prove", "E_psi(x) <= 2e-30", "--from", "1e30"},
      {"certify", "job.toml"},
      {"bound", "psi", "--from", "1e30"},
      {"table", "psi", "--at", "100"},
      {"table", "psi", "--at", "100", "--format", "latex"},
      {"sharpen", "E_psi(x) <= A", "--constant", "A", "--from", "1e30"},
      {"audit", "c.json"},
      {"explain", "c.json"},
      {"explain", "c.json", "--format", "latex"},
      {"export", "c.json"},
      {"export", "c.json", "--format", "csv"},
      {"report", "c.json", "--out", "/dev/stdout"}};
  for (std::vector<std::string> command : commands) {
    command.insert(command.end(), {"--inputs", "mine.toml"});
    const Run run = box.run(command);
    CAPTURE(run.out);
    CAPTURE(run.err);
    CHECK(run.exit == 0);
    CHECK(contains(run.out, "preprint"));
    CHECK(contains(run.out, "OVERSIGHT"));
  }
}

TEST_CASE("a caveat is shown, and changes neither the standing nor the exit") {
  const Sandbox box;
  box.write("mine.toml", inputs_with("standing = \"refereed\"\ncaveat = \"LACUNA\"\n"));
  CHECK(box.run(weaker_claim).result()["caveats"][0]["caveat"].text() == "LACUNA");
  const Run audit = box.run({"audit", "c.json", "--inputs", "mine.toml", "--require", "refereed"});
  CHECK(audit.exit == 0);
  CHECK(contains(audit.out, "Caveat on mine: LACUNA"));
  CHECK(
      contains(box.run({"report", "c.json", "--inputs", "mine.toml", "--out", "/dev/stdout"}).out, "LACUNA"));
  CHECK_FALSE(contains(box.read("c.json"), "LACUNA"));
}

TEST_CASE("a copy of a shipped assumption keeps its caveat") {
  const Sandbox box;
  const std::string bound = "0 < li(x) - pi(x) <= sqrt(x)/log(x)*(1.95 + 3.9/log(x) + 19.5/log(x)^2)";
  box.write("mine.toml",
            "[[assumption]]\nid = \"mine\"\nkind = \"bound\"\nfrom = 2\nto = 1e19\n"
            "citation = \"A. Author\"\nstatement = \"" +
                bound + "\"\n");
  const Run run = box.run({"prove", "pi(x) < li(x)", "--from", "1e15", "--to", "1e19", "--inputs",
                           "mine.toml", "--out", "c.json", "--json"});
  CHECK(contains(run.result()["caveats"][0]["caveat"].text(), "Lemma 3"));
  const Document audited = box.run({"audit", "c.json", "--json"}).result();
  CHECK(audited["caveats"][0]["id"].text() == "buthe-pi");
  CHECK(contains(audited["assumptions"][0]["caveat"].text(), "Lemma 3"));
}

TEST_CASE("every form says whether Coq can check the whole proof, and with what command") {
  const Sandbox box;
  const auto prove = [&](const std::string& claim) { return box.run({"prove", claim, "--out", "c.json"}); };
  const std::vector<std::vector<std::string>> readers{{"audit", "c.json"},
                                                      {"explain", "c.json"},
                                                      {"export", "c.json"},
                                                      {"report", "c.json", "--out", "/dev/stdout"}};
  CHECK(contains(prove("E_psi(x) <= 1e-20 for x >= exp(9000)").out, "formal/check"));
  CHECK(box.run({"audit", "c.json", "--json"}).result()["checkable_in_coq"].is_true());
  for (const std::vector<std::string>& command : readers)
    CHECK(contains(box.run(command).out, "formal/check"));

  CHECK_FALSE(contains(prove("sum(1/p, p <= x) > log(log(x)) for 2 <= x <= 99").out, "Coq"));
  CHECK_FALSE(box.run({"audit", "c.json", "--json"}).result()["checkable_in_coq"].is_true());
  for (const std::vector<std::string>& command : readers) CHECK_FALSE(contains(box.run(command).out, "Coq"));
}

TEST_CASE("the terminal and the report show the same tightest margin") {
  const Sandbox box;
  const std::string out =
      box.run({"prove", "E_theta(x) <= 121.0961*(log(x)/5.5666305)^1.5*exp(-2*sqrt(log(x)/5.5666305))",
               "--from", "2", "--out", "c.json"})
          .out;
  const std::string name = "ightest margin";
  const std::size_t start = out.find(name) + name.size();
  const std::string figure = out.substr(start, out.find(" at log", start) - start);
  CHECK(contains(figure, "%"));
  CHECK(contains(box.run({"report", "c.json", "--out", "/dev/stdout"}).out, name + ":" + figure + " at"));
}

// At log x = 100 the refereed results give 2.06e-12, Chirre and Helfgott 1.05e-12, and the hypothesis far
// less.
TEST_CASE("an undecided claim names the best-standing shipped set that would prove it") {
  const auto wider = [](const std::string& eps, const std::string& inputs) {
    return Sandbox().run({"prove", "E_psi(x) <= " + eps, "--from", "exp(100)", "--inputs", inputs}).out;
  };
  CHECK(contains(wider("1.1e-12", "refereed"), "would prove it: --inputs standard\n"));
  CHECK(contains(wider("1e-15", "standard"), "would prove it: --inputs rh\n"));
  CHECK_FALSE(contains(wider("1e-30", "standard"), "would prove it"));
}

TEST_CASE("a proof from nothing is refereed, and has a list of no errata") {
  const Document result =
      Sandbox()
          .run({"prove", "theta(x) < x", "--from", "2", "--to", "100", "--inputs", "none", "--json"})
          .result();
  CHECK(result["standing"].text() == "refereed");
  CHECK(result["errata"].items().empty());
}

}  // namespace pntcert::testing
