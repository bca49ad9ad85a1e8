// Real certificates, edited, before both checkers.
#include <doctest/doctest.h>

#include <algorithm>

#include "app/io/text.hpp"
#include "certs/rules/rule.hpp"
#include "tests/certs/tamper/both_checkers.hpp"
#include "tests/certs/tamper/mutants.hpp"
#include "tests/certs/tamper/recheck_path.hpp"

namespace pntcert::testing {
namespace {

// Samples, each with a statement that its claim implies, or none.
const std::map<std::string, std::string>& origins() {
  static const std::map<std::string, std::string> all{
      {"primes-and-bound", "E_psi(x) < 0.4"},
      {"smoothing", "E_pi(x) <= 2e-7"},
      {"density", "E_psi(x) <= 1e-19"},
      {"density-tail", "E_psi(x) <= 122*(log(x)/5.5666305)^(3/2)*exp(-2*sqrt(log(x)/5.5666305))"},
      {"witness", ""},
      {"upper", ""},
      {"far-witness", ""},
      {"curve", ""},
      {"convert-small-b", ""},
      {"two-rows", ""},
      {"convert-crude", ""},
  };
  return all;
}

Certificate made(const std::string& origin) {
  return read_certificate(read_bytes(PNTCERT_SOURCE_DIR "/tests/certs/samples/format-1/" + origin + ".json"));
}

bool shows_as_not_given(const Document& result, const std::string& words) {
  return result["status"].text() == "conditional" &&
         std::ranges::any_of(result["assumptions"].items(), [&](const Document& assumption) {
           return !assumption["given"].is_true() && contains(assumption["statement"].text(), words);
         });
}

void judge(const Mutant& mutant, const Opinions& opinions) {
  const Document& first = opinions.first;
  const Document& second = opinions.second;
  const std::string status = first["status"].text();
  const std::string reason = first["reason"].text();
  INFO(mutant.name, opinions.text());
  if (mutant.fate == Fate::valid) {
    CHECK(accepts(first));
    CHECK((accepts(second) || second["status"].text() == "uncovered"));
  } else if (!accepts(first)) {
    const bool unreadable = mutant.fate == Fate::unreadable || contains(reason, "--sieve-limit");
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

std::vector<Opinions> opinions_of(const std::vector<Mutant>& mutants) {
  std::vector<std::string> texts;
  texts.reserve(mutants.size());
  for (const Mutant& mutant : mutants) texts.push_back(mutant.text);
  return opinions_on(texts);
}

void tamper_with(const std::string& origin) {
  std::mt19937 random(5);
  const std::vector<Mutant> mutants = mutants_of(made(origin), origins().at(origin), random);
  const std::vector<Opinions> all = opinions_of(mutants);
  for (std::size_t i = 0; i < mutants.size(); ++i) judge(mutants[i], all[i]);
}

void tamper_with_step(const Certificate& sample, std::size_t index) {
  const Opinions original = opinions_on({write_certificate(sample)}).front();
  CHECK_MESSAGE((accepts(original.first) && accepts(original.second)), original.text());
  std::mt19937 random(5);
  const std::vector<Mutant> mutants = mutants_of_step(sample, index, random);
  const std::vector<Opinions> all = opinions_of(mutants);
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    INFO(mutants[i].name, all[i].text());
    if (mutants[i].fate == Fate::open) {
      all[i].check_agreement();
    } else {
      judge(mutants[i], all[i]);
    }
  }
}

}  // namespace

TEST_CASE("tampering with a proof from the primes and a bound") { tamper_with("primes-and-bound"); }
TEST_CASE("tampering with a proof for pi from the verified zeros") { tamper_with("smoothing"); }
TEST_CASE("tampering with a proof from the density of zeros") { tamper_with("density"); }
TEST_CASE("tampering with a tail") { tamper_with("density-tail"); }
TEST_CASE("tampering with a bound on one side") { tamper_with("upper"); }
TEST_CASE("tampering with a refutation from the primes") { tamper_with("witness"); }
TEST_CASE("tampering with a refutation from a bound") { tamper_with("far-witness"); }
TEST_CASE("tampering with a converted curve") { tamper_with("curve"); }
TEST_CASE("tampering with a converted curve of small B") { tamper_with("convert-small-b"); }
TEST_CASE("tampering with a table") { tamper_with("two-rows"); }
TEST_CASE("tampering with a converted table") { tamper_with("convert-crude"); }

TEST_CASE("tampering with each field of a step of each rule") {
  std::vector<Certificate> samples = all_samples();
  std::ranges::stable_sort(samples, {}, [](const Certificate& sample) { return sample.steps.size(); });
  for (const Rule& rule : all_rules()) {
    INFO("the rule ", rule.name);
    const auto step_in = [&](const Certificate& sample) {
      return std::ranges::find(sample.steps, rule.name, &Step::rule);
    };
    const auto sample = std::ranges::find_if(
        samples, [&](const Certificate& one) { return step_in(one) != one.steps.end(); });
    REQUIRE_MESSAGE(sample != samples.end(), "no sample uses it");
    tamper_with_step(*sample, static_cast<std::size_t>(step_in(*sample) - sample->steps.begin()));
  }
}

TEST_CASE("a broken hypothesis of each rule of release 1.0 is named with its step") {
  struct Break {
    std::string origin, rule, field, value, reason;
  };
  const std::vector<Break> breaks{
      {"primes-and-bound", "primes", "from", "2", "fails at"},
      {"primes-and-bound", "assume", "from", "10", "does not hold on the whole range"},
      {"primes-and-bound", "compare", "from", "10", "is needed on"},
      {"smoothing", "crude-anchor", "to", "inf", "one point"},
      {"smoothing", "relax", "function", "pi", "another function"},
      {"smoothing", "carry-anchor", "from", "2", "left end"},
      {"smoothing", "smoothing", "T", "4e12", "verified height"},
      {"smoothing", "proposition-17", "from", "2", "is needed on"},
      {"smoothing", "theta-to-pi", "from", "exp(50)", "left end"},
      {"density", "density", "log_T", "3000", "T < sqrt(x)/3"},
      {"density-tail", "density-tail", "from", "exp(45)", "the tail needs"},
      {"witness", "witness", "from", "2", "one point"},
      {"far-witness", "witness-bound", "link", "2", "no such link"},
      {"upper", "theta-below-psi", "from", "2", "is needed on"},
      {"curve", "proposition-13", "from", "exp(6)", "log x0 >= 7"},
      {"curve", "join", "from", "exp(29)", "no premise covers"},
      {"curve", "theorem-3", "from", "exp(29)", "at least the anchor's point"},
      {"convert-small-b", "anchor", "to", "101", "one point"},
      {"convert-small-b", "remark-16", "from", "99", "at least the anchor's point"},
      {"two-rows", "table-row", "from", "2", "before the row"},
      {"two-rows", "rows", "from", "2", "is needed on"},
      {"convert-crude", "theorem-6", "to", "exp(31)", "is needed on"},
      {"convert-crude", "lemma-19", "to", "exp(31)", "is needed on"},
  };
  const Sandbox box;
  std::map<std::string, Certificate> originals;
  for (const Break& one : breaks) {
    if (!originals.contains(one.origin)) originals[one.origin] = made(one.origin);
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
  box.write("edited.json", replaced(write_certificate(made("primes-and-bound")), "0.94*", "0.5*"));
  for (const Run& run :
       {box.run({"audit", "edited.json"}), box.run_program({PNTCERT_RECHECK, "edited.json"})}) {
    CHECK(run.exit == 3);
    CHECK(contains(run.out, "abs(psi(x) - x) <= 0.5*sqrt(x)"));
    CHECK(contains(run.out, "[11, 10^19]"));
  }
}

}  // namespace pntcert::testing
