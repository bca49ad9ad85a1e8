#include "certs/audit/audit.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "app/read/job.hpp"
#include "app/results/basis.hpp"
#include "tests/certs/format/small_proof.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// E_pi(2) = log(2)/2 = 0.34657359...
Certificate small_refutation() {
  return {Verdict::refuted,
          {"", "E_pi(x) <= 0.34", "2", "inf"},
          {},
          {{"witness", "2", "2", {}, {}, {}, 1}},
          {},
          WitnessText{"2", {"0.34657", "0.34658"}, {"0.33", "0.35"}}};
}

Audit audited(const Certificate& certificate) {
  PrimeSieve primes;
  return audit(read_certificate(write_certificate(certificate)), primes);
}

bool is_rejected(const Certificate& certificate, const std::string& reason) {
  const Audit result = audited(certificate);
  return !result.accepted && result.rejection.find(reason) != std::string::npos;
}

}  // namespace

TEST_CASE("the auditor names the step and the reason") {
  Certificate proof = small_proof();
  REQUIRE(audited(proof).accepted);
  SUBCASE("a stronger claim") {
    proof.claim.statement = "E_psi(x) <= 0.03";
    CHECK(is_rejected(proof, "step 1 (primes)"));
  }
  SUBCASE("a longer range") {
    proof.claim.to = "inf";
    CHECK(is_rejected(proof, "no step covers the claim on [10^19, inf), after step 3"));
  }
  SUBCASE("a lost premise") {
    proof.steps.erase(proof.steps.begin() + 1);
    CHECK(is_rejected(proof, "step 3 (compare): it uses step 2"));
  }
  SUBCASE("a step that uses itself") {
    proof.steps[2].uses = {3};
    CHECK(is_rejected(proof, "not among the steps before it"));
  }
  SUBCASE("a gap too small for a double") {
    proof.steps[2].from = "exp(8 + 1e-40)";
    CHECK(is_rejected(proof, "no step covers"));
  }
  SUBCASE("a step on another statement") {
    proof.steps[0].params["statement"] = "E_psi(x) <= 0.4";
    CHECK(is_rejected(proof, "no step covers the claim on [100, exp(8)]"));
  }
  SUBCASE("a repeated id") {
    proof.steps[1].id = 1;
    CHECK(is_rejected(proof, "same id"));
  }
  SUBCASE("an unknown rule") {
    proof.steps[0].rule = "obvious";
    CHECK(is_rejected(proof, "unknown rule"));
  }
  SUBCASE("an assumption that is not listed, or listed twice") {
    proof.assumptions.push_back(proof.assumptions.front());
    CHECK(is_rejected(proof, "two assumptions"));
    proof.assumptions.clear();
    CHECK(is_rejected(proof, "does not list"));
  }
  SUBCASE("an assumption in other words") {
    proof.assumptions.push_back({"free", "zero-free", "no zero has beta > 1 - 1/(5*log(gamma))", "a test"});
    CHECK(is_rejected(proof, "wording of its kind"));
  }
  SUBCASE("another verdict") {
    proof.verdict = Verdict::refuted;
    CHECK(is_rejected(proof, "no step gives a point"));
    proof.verdict = Verdict::undecided;
    CHECK(is_rejected(proof, "proves nothing"));
  }
  SUBCASE("gaps or a witness in a proof") {
    proof.gaps = {{"2", "3", "none"}};
    CHECK(is_rejected(proof, "has gaps"));
    proof.witness = small_refutation().witness;
    CHECK(is_rejected(proof, "only a refutation"));
  }
}

TEST_CASE("a refutation needs a point of the claim's range, and shows only what is true") {
  Certificate refutation = small_refutation();
  REQUIRE(audited(refutation).accepted);
  SUBCASE("outside the range") {
    refutation.claim.from = "3";
    CHECK(is_rejected(refutation, "no step gives a point"));
  }
  SUBCASE("another point") {
    refutation.witness->x = "3";
    CHECK(is_rejected(refutation, "not the point"));
  }
  SUBCASE("a false enclosure") {
    refutation.witness->smaller = {"0.35", "0.36"};
    CHECK(is_rejected(refutation, "enclose"));
  }
}

TEST_CASE("an open end needs no cover and gives no witness, and a closed one does") {
  Certificate proof{
      Verdict::proved,
      {"", "pi(x) < 1.25506*x/log(x)", "1", "100"},
      {},
      {{"near-end", "1", "1.01", {{"end", "from"}}, {}, {}, 1}, {"primes", "1.01", "100", {}, {}, {}, 2}},
      {}};
  CHECK(is_rejected(proof, "no step covers the claim at 1"));
  proof.claim.from_open = true;
  CHECK(audited(proof).accepted);
  CHECK(write_certificate(proof).starts_with("{\n \"format\": 2"));
  Certificate narrower = proof;
  narrower.claim.from = "1.005";
  narrower.claim.from_open = false;
  CHECK(audited(narrower).accepted);
  proof.steps[1].from = "1.02";
  CHECK(is_rejected(proof, "no step covers the claim at 1.01"));

  Certificate refutation = small_refutation();
  refutation.claim.from_open = true;
  CHECK(is_rejected(refutation, "no step gives a point"));
  refutation.claim.to = "2";
  CHECK_THROWS_WITH_AS(audited(refutation), doctest::Contains("empty"), InputError);
}

TEST_CASE("a claim on n is refuted only at a whole number inside its range") {
  const auto refuted_at = [](const std::string& n, bool open) {
    Certificate refutation{Verdict::refuted,
                           {"", "n >= 6", "4", "10"},
                           {},
                           {{"witness-terms", n, n, {{"link", "1"}, {"order", "1"}}, {}, {}, 1}},
                           {}};
    refutation.claim.from_open = open;
    return audited(refutation).accepted;
  };
  CHECK(refuted_at("4", false));
  CHECK(refuted_at("5", true));
  CHECK_FALSE(refuted_at("4", true));
  CHECK_FALSE(refuted_at("5.5", false));
}

TEST_CASE("a theorem takes no range below 2") {
  Certificate proof = small_proof();
  proof.claim.from = proof.steps[2].from = "1";
  CHECK(is_rejected(proof, "at least 2"));
}

TEST_CASE("an assumption is known by its content, and not by its id") {
  const std::vector<InputSet> given{*load_inputs("zeros")};
  Certificate proof = small_proof();
  CHECK(results::basis_of(proof, audited(proof), given).not_given.empty());
  proof.assumptions[0].id = proof.steps[1].assumes[0] = "buthe-psi";
  SUBCASE("number") { proof.assumptions[0].statement = "abs(psi(x) - x) <= 0.93*sqrt(x)"; }
  SUBCASE("range") { proof.assumptions[0].to = "1e20"; }
  CHECK(results::basis_of(proof, audited(proof), given).not_given.size() == 1);
}

// These files are what a release wrote. They are never regenerated.
TEST_CASE("the samples of each format are accepted, and the short ones use every rule") {
  std::vector<InputSet> given;
  for (const std::string& name : shipped_input_sets()) given.push_back(*load_inputs(name));
  std::set<std::string> used;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(PNTCERT_SOURCE_DIR "/tests/certs/samples")) {
    if (entry.is_directory()) continue;
    CAPTURE(entry.path().string());
    std::stringstream text;
    text << std::ifstream(entry.path()).rdbuf();
    const Certificate certificate = read_certificate(text.str());
    const Audit result = audited(certificate);
    CHECK(result.steps_hold);
    CHECK(result.accepted == (entry.path().extension() == ".json"));
    CHECK(results::basis_of(certificate, result, given).not_given.size() ==
          (entry.path().filename().string().starts_with("convert") ? 1 : 0));
    if (entry.file_size() > 10'000) continue;
    for (const Step& step : certificate.steps) used.insert(step.rule);
  }
  for (const Rule& rule : all_rules()) CHECK_MESSAGE(used.contains(std::string(rule.name)), rule.name);
}

}  // namespace pntcert::testing
