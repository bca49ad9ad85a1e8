// Real certificates, edited, before both checkers.
#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "certs/rules/rule.hpp"
#include "tests/app/cli/program.hpp"
#include "tests/certs/tamper/mutants.hpp"
#include "tests/certs/tamper/recheck_path.hpp"

namespace pntcert::testing {
namespace {

struct Origin {
  std::vector<std::string> command;
  std::string weaker{};
};

const std::map<std::string, Origin>& origins() {
  static const std::string curve = "*(log(x)/5.5666305)^(3/2)*exp(-2*sqrt(log(x)/5.5666305))";
  static const std::map<std::string, Origin> all{
      {"primes", {{"prove", "E_psi(x) <= 0.3", "--from", "100", "--to", "10^19"}, "E_psi(x) < 0.4"}},
      {"smoothing", {{"prove", "E_pi(x) <= 1e-7", "--from", "10^19"}, "E_pi(x) <= 2e-7"}},
      {"density",
       {{"prove", "E_psi(x) <= 1e-20", "--from", "exp(6000)", "--to", "exp(7000)"}, "E_psi(x) <= 1e-19"}},
      {"tail", {{"prove", "E_psi(x) <= 121.096" + curve, "--from", "exp(7800)"}, "E_psi(x) <= 122" + curve}},
      {"witness", {{"prove", "theta(x) >= 0.8*x", "--from", "10", "--to", "1000"}}},
      {"upper", {{"prove", "theta(x) <= (1 + 1.93e-8)*x", "--from", "10^19"}}},
      {"far witness", {{"prove", "theta(x) <= 0.99*x", "--from", "10^18"}}},
      {"curve",
       {{"convert", "theta", "--A", "122", "--B", "3/2", "--C", "2", "--x0", "exp(30)", "--x1", "exp(20000)",
         "--prove", "--inputs", "published"}}},
      {"small B", {{"convert", "theta", "--A", "9", "--B", "-1", "--C", "2", "--x0", "100"}}},
      {"table", {{"table", "psi", "--at", "44,50", "--inputs", "published"}}},
      {"converted table", {{"convert", "theta", "--table", "rows.csv", "--anchor", "crude"}}},
  };
  return all;
}

Certificate made(const Sandbox& box, const std::string& origin) {
  std::vector<std::string> command = origins().at(origin).command;
  command.insert(command.end(), {"--out", "original.json"});
  box.write("rows.csv", "log_x,eps\n10,0.02\n30,1e-5\n");
  const Run run = box.run(command);
  REQUIRE_MESSAGE(run.exit <= 1, run.err);
  return read_certificate(box.read("original.json"));
}

bool accepts(const Document& result) {
  return result["status"].text() == "valid" || result["status"].text() == "conditional";
}

bool shows_as_not_given(const Document& result, const std::string& words) {
  return result["status"].text() == "conditional" &&
         std::ranges::any_of(result["assumptions"].items(), [&](const Document& assumption) {
           return !assumption["given"].is_true() && contains(assumption["statement"].text(), words);
         });
}

void judge(const Mutant& mutant, const Document& first, const Document& second) {
  const std::string status = first["status"].text();
  const std::string reason = first["reason"].text();
  INFO(mutant.name, "\naudit: ", status, ": ", reason, "\nrecheck: ", second["status"].text(), ": ",
       second["reason"].text());
  if (mutant.fate == Fate::valid) {
    CHECK(accepts(first));
    CHECK((accepts(second) || second["status"].text() == "uncovered"));
  } else if (!accepts(first)) {
    const bool unreadable = mutant.fate == Fate::unreadable || contains(reason, "needs the primes beyond");
    CHECK(status == (unreadable ? "unreadable" : "rejected"));
    CHECK(!reason.empty());
    if (mutant.fate != Fate::flagged) CHECK(contains(reason, mutant.words));
    CHECK(!accepts(second));
  } else if (mutant.fate == Fate::flagged) {
    CHECK(shows_as_not_given(first, mutant.words));
    CHECK(second["status"].text() != "valid");
  } else {
    CHECK(mutant.fate == Fate::open);
    CHECK(second["status"].text() == status);
  }
}

void tamper_with(const std::string& origin) {
  const Sandbox box;
  std::mt19937 random(5);
  std::vector<Mutant> mutants = mutants_of(made(box, origin), origins().at(origin).weaker, random);
  // Where the second checker lacks a rule, nothing could vouch for an open mutant.
  if (box.run_program({PNTCERT_RECHECK, "--json", "original.json"}).result()["status"].text() ==
      "uncovered") {
    std::erase_if(mutants, [](const Mutant& mutant) { return mutant.fate == Fate::open; });
  }
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    box.write("mutants/" + std::to_string(10'000 + i) + ".json", mutants[i].text);
  }
  const std::vector<Document> first = box.run({"audit", "--json", "mutants"}).json()["results"].items();
  const std::vector<Document> second =
      box.run_program({PNTCERT_RECHECK, "--json", "mutants"}).json()["results"].items();
  REQUIRE(first.size() == mutants.size());
  REQUIRE(second.size() == mutants.size());
  for (std::size_t i = 0; i < mutants.size(); ++i) judge(mutants[i], first[i], second[i]);
  MESSAGE(origin, ": ", mutants.size(), " mutants, ", std::ranges::count_if(first, accepts), " accepted");
}

}  // namespace

TEST_CASE("tampering with a proof from the primes and a bound") { tamper_with("primes"); }
TEST_CASE("tampering with a proof for pi from the verified zeros") { tamper_with("smoothing"); }
TEST_CASE("tampering with a proof from the density of zeros") { tamper_with("density"); }
TEST_CASE("tampering with a tail") { tamper_with("tail"); }
TEST_CASE("tampering with a bound on one side") { tamper_with("upper"); }
TEST_CASE("tampering with a refutation from the primes") { tamper_with("witness"); }
TEST_CASE("tampering with a refutation from a bound") { tamper_with("far witness"); }
TEST_CASE("tampering with a converted curve") { tamper_with("curve"); }
TEST_CASE("tampering with a converted curve of small B") { tamper_with("small B"); }
TEST_CASE("tampering with a table") { tamper_with("table"); }
TEST_CASE("tampering with a converted table") { tamper_with("converted table"); }

TEST_CASE("the certificates that are tampered with use every rule") {
  const Sandbox box;
  std::set<std::string> used;
  for (const auto& [name, origin] : origins()) {
    for (const Step& step : made(box, name).steps) used.insert(step.rule);
  }
  for (const std::vector<Rule>& rules : {general_rules(), paper_rules(), zero_rules(), prime_rules()}) {
    for (const Rule& rule : rules)
      CHECK_MESSAGE(used.contains(std::string(rule.name)), std::string(rule.name));
  }
}

TEST_CASE("a broken hypothesis of each rule is named with its step") {
  struct Break {
    std::string origin, rule, field, value, reason;
  };
  const std::vector<Break> breaks{
      {"primes", "primes", "from", "2", "fails at"},
      {"primes", "assume", "from", "10", "does not hold on the whole range"},
      {"primes", "compare", "from", "10", "is needed on"},
      {"smoothing", "crude-anchor", "to", "inf", "one point"},
      {"smoothing", "relax", "function", "pi", "another function"},
      {"smoothing", "carry-anchor", "from", "2", "left end"},
      {"smoothing", "smoothing", "T", "4e12", "verified height"},
      {"smoothing", "proposition-17", "from", "2", "is needed on"},
      {"smoothing", "theta-to-pi", "from", "exp(50)", "left end"},
      {"density", "density", "log_T", "3000", "T < sqrt(x)/3"},
      {"tail", "density-tail", "from", "exp(45)", "the tail needs"},
      {"witness", "witness", "from", "2", "one point"},
      {"far witness", "witness-bound", "link", "2", "no such link"},
      {"upper", "theta-below-psi", "from", "2", "is needed on"},
      {"curve", "proposition-13", "from", "exp(6)", "log x0 >= 7"},
      {"curve", "join", "from", "exp(29)", "no premise covers"},
      {"curve", "theorem-3", "from", "exp(29)", "at least the anchor's point"},
      {"small B", "anchor", "to", "101", "one point"},
      {"small B", "remark-16", "from", "99", "at least the anchor's point"},
      {"table", "table-row", "from", "2", "before the row"},
      {"table", "rows", "from", "2", "is needed on"},
      {"converted table", "theorem-6", "to", "exp(31)", "is needed on"},
      {"converted table", "lemma-19", "to", "exp(31)", "is needed on"},
  };
  const Sandbox box;
  std::map<std::string, Certificate> originals;
  for (const Break& one : breaks) {
    if (!originals.contains(one.origin)) originals[one.origin] = made(box, one.origin);
    Certificate certificate = originals[one.origin];
    const auto step = std::ranges::find(certificate.steps, one.rule, &Step::rule);
    REQUIRE_MESSAGE(step != certificate.steps.end(), one.rule);
    (one.field == "from" ? step->from : (one.field == "to" ? step->to : step->params[one.field])) = one.value;
    box.write("broken.json", write_certificate(certificate));
    const Run run = box.run({"audit", "broken.json"});
    INFO(run.out);
    CHECK(run.exit == 1);
    CHECK(contains(run.out, "step " + std::to_string(step->id) + " (" + one.rule + "): "));
    CHECK(contains(run.out, one.reason));
  }
}

TEST_CASE("an assumption that was edited under its old id is printed in full, with exit 3") {
  const Sandbox box;
  box.write("edited.json", replaced(write_certificate(made(box, "primes")), "0.94*", "0.5*"));
  for (const Run& run :
       {box.run({"audit", "edited.json"}), box.run_program({PNTCERT_RECHECK, "edited.json"})}) {
    CHECK(run.exit == 3);
    CHECK(contains(run.out, "abs(psi(x) - x) <= 0.5*sqrt(x)"));
    CHECK(contains(run.out, "[11, 10^19]"));
  }
}

}  // namespace pntcert::testing
