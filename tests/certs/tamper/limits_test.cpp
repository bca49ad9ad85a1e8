// Input past the limits of docs/limits.md.
#include <doctest/doctest.h>

#include "certs/audit/audit.hpp"
#include "core/base/work.hpp"
#include "core/primes/sieve.hpp"
#include "tests/app/cli/program.hpp"
#include "tests/app/cli/program_path.hpp"

namespace pntcert::testing {
namespace {

// Under a cap of 1 GB. The cap on CPU time only keeps a fault from hanging the tests.
void expect_refused(const Sandbox& box, std::vector<std::string> words, const std::string& reason = "limit") {
  INFO(words[0], " ", words[1].substr(0, 60));
  words.insert(words.begin(),
               {"sh", "-c", R"(ulimit -v 976562 && ulimit -t 100 && exec "$0" "$@")", PNTCERT_PROGRAM});
  const Run run = box.run_program(words);
  INFO(run.err.substr(0, 400));
  CHECK(run.exit == 2);
  CHECK(contains(run.err, reason));
  CHECK(run.err.size() < 1000);
}

void expect_refused(const Certificate& certificate, const std::string& reason = "limit") {
  const Sandbox box;
  box.write("c.json", write_certificate(certificate));
  expect_refused(box, {"audit", "c.json"}, reason);
}

Certificate with_steps(const std::string& statement, std::vector<Step> steps) {
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i].id = static_cast<long>(i) + 1;
  return {Verdict::proved, {"c", statement, "2", "100"}, {}, std::move(steps), {}};
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

// One word of a command line holds 128 KiB at most, so the 100,000 brackets are left open.
std::vector<std::string> monsters() {
  return {"1e999999999999", "9^9^9^9", std::string(1000, '(') + "2", std::string(100'000, '(') + "2"};
}

}  // namespace

TEST_CASE("a huge or deep expression is refused in each place of a command") {
  const Sandbox box;
  for (const std::string& monster : monsters()) {
    expect_refused(box, {"eval", monster});
    expect_refused(box, {"prove", "psi(x) <= x*" + monster, "--from", "2"});
    expect_refused(box, {"prove", "psi(x) <= 2*x", "--from", monster});
    expect_refused(box, {"prove", "psi(x) <= 2*x", "--from", "2", "--to", monster});
    expect_refused(box, {"prove", "psi(x) <= 2*x", "--from", "2", "--sieve-limit", monster});
  }
  expect_refused(box, {"eval", "theta(10^18)"});
}

TEST_CASE("a huge or deep expression is refused in each place of a job") {
  const Sandbox box;
  const std::string claim = "[[claim]]\nid = 'a'\n";
  for (const std::string& monster : monsters()) {
    box.write("x.csv", "x,eps\n" + monster + ",0.1\n");
    box.write("set.toml",
              "[[assumption]]\nid = 'b'\nkind = 'bound'\ncitation = 'c'\nfrom = 2\n"
              "statement = 'psi(x) <= x*" +
                  monster + "'\n");
    for (const std::string& keys :
         std::vector<std::string>{"statement = 'psi(x) <= x*" + monster + "'\nfrom = 2",
                                  "statement = 'psi(x) <= 2*x'\nfrom = '" + monster + "'",
                                  "statement = 'psi(x) <= 2*x'\nfrom = 2\nto_log_x = '" + monster + "'",
                                  "statement = 'psi(x) <= 2*x'\nfrom = 2\ninputs = 'set.toml'",
                                  "statement = 'E_psi(x) <= eps'\ntable = 'x.csv'"}) {
      box.write("job.toml", claim + keys + "\n");
      expect_refused(box, {"certify", "job.toml", "--out", "out"});
    }
  }
  for (const char* open : {"[", "{a = "}) {
    box.write("job.toml", claim + "rows = " + repeated(open, 100'000));
    expect_refused(box, {"certify", "job.toml", "--out", "out"}, "nested brackets");
  }
}

TEST_CASE("a huge or deep expression is refused in each place of a certificate") {
  const Step step{"primes", "2", "100"};
  for (const std::string& monster : monsters()) {
    const std::string statement = "psi(x) <= x*" + monster;
    expect_refused(with_steps(statement, {step}));
    expect_refused(with_steps("psi(x) <= 2*x", {{"primes", monster, "inf"}}));
    expect_refused(with_steps("psi(x) <= 2*x", {{"primes", "2", "100", {{"statement", statement}}}}));
    const Certificate plain = with_steps("psi(x) <= 2*x", {step});
    Certificate changed = plain;
    changed.claim.to = monster;
    expect_refused(changed);
    changed.claim = {"c", "E_psi(x) <= eps", "2", "inf", {{"2", "1"}, {monster, "1"}}};
    expect_refused(changed);
    changed = plain;
    changed.assumptions = {{"a", "bound", statement, "", "2", "inf"}};
    expect_refused(changed);
  }
  expect_refused(with_steps("x > 1", {{"crude-anchor", "2", "2", {{"discrepancy", "1e999999999999"}}}}));
}

TEST_CASE("JSON that is too deep or too wide is refused") {
  const Sandbox box;
  for (const char* open : {"[", R"({"a":)"}) {
    box.write("c.json", repeated(open, 100'000));
    expect_refused(box, {"audit", "c.json"}, "nested brackets");
  }
  Step step{"primes", "2", "100"};
  for (int i = 0; i <= 100; ++i) step.params["p" + std::to_string(i)] = "";
  expect_refused(with_steps("x > 1", {step}), "100 keys");
  Certificate labelled = with_steps("x > 1", {});
  labelled.claim.source = std::string(16'001, 'a');
  expect_refused(labelled, "16000 bytes in a string");
  box.write("c.json", "[" + repeated(R"({"a":0,"b":0,"c":0,"d":0},)", 625'001));
  expect_refused(box, {"audit", "c.json"}, "2500000 JSON keys");
}

TEST_CASE("a step past the sieve limit is refused before any step is checked") {
  // The first step would sieve for minutes.
  const Step slow{"primes", "2", "10^12"};
  for (const Step& late : {Step{"primes", "2", "10^18"}, Step{"witness", "10^18", "10^18"},
                           Step{"anchor", "10^17", "10^17"}, Step{"anchor", "10^18", "10^18", {}, {}, {1}}}) {
    expect_refused(with_steps("theta(x) <= 2*x", {slow, late}),
                   "step 2 (" + late.rule + "): this needs the work");
  }
  expect_refused(with_steps("pi(x) <= x", {slow, {"witness", "10^18", "10^18"}}), "step 2");
}

TEST_CASE("steps that each sieve anew use up the budget of work") {
  const auto audit_anchors = [](long spacing) {
    std::vector<Step> anchors;
    for (long i = 0; i < 800; ++i) {
      const std::string x = std::to_string(100'000'000 + spacing * i);
      anchors.push_back({"anchor", x, x, {{"discrepancy", "1"}}});
    }
    PrimeSieve primes;
    const work::Budget budget(1'500'000, 10'000'000);
    return audit(with_steps("x > 1", anchors), primes);
  };
  CHECK(audit_anchors(0).steps_hold);
  CHECK_THROWS_WITH_AS(audit_anchors(1), doctest::Contains("limit on work"), LimitError);
}

TEST_CASE("expressions that would fill the memory are refused") {
  const std::string tree = "2" + repeated("+(" + repeated("x+", 40) + "x)", 45) + " < psi(x)";
  Certificate certificate = with_steps("x > 1", {});
  for (int i = 0; i < 1000; ++i)
    certificate.assumptions.push_back({std::to_string(i), "bound", tree, "", "2", "3"});
  expect_refused(certificate, "limit on memory");
}

TEST_CASE("each kind of arithmetic draws on the budget") {
  PrimeSieve primes;
  const auto audit_within = [&](const Step& step) {
    const work::Budget budget(200'000, 1'000'000);
    return audit(with_steps("pi(x) > x", {step}), primes);
  };
  const auto anchor_at = [](const std::string& x) {
    return Step{"crude-anchor", x, x, {{"discrepancy", "99"}}};
  };
  CHECK(audit_within(anchor_at("2 + dawson(53.1)*(7/5)^39/(7/5)^39")).steps_hold);
  CHECK_THROWS_AS(audit_within(anchor_at("2" + repeated(" + dawson(53.1)", 150))), LimitError);
  CHECK_THROWS_AS(audit_within(anchor_at("2" + repeated("*(7/5)^9999/(7/5)^9999", 70))), LimitError);

  CHECK_THROWS_AS(audit_within({"primes", "2", "11.5", {{"statement", "exp(log(x)^27) >= 0.95"}}}),
                  LimitError);
}

}  // namespace pntcert::testing
