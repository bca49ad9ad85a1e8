// Random edits of the samples, which use every rule, before both checkers. PNTCERT_MUTANTS sets their number,
// and PNTCERT_SEED the seed.
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <set>

#include "tests/certs/tamper/both_checkers.hpp"

namespace pntcert::testing {
namespace {

std::size_t setting(const char* name, std::size_t fallback) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoul(text) : fallback;
}

std::vector<Certificate> short_samples() {
  std::vector<Certificate> samples = all_samples();
  std::erase_if(samples, [](const Certificate& sample) { return write_certificate(sample).size() > 10'000; });
  return samples;
}

std::string turned_round(std::string statement) {
  for (char& c : statement) c = c == '<' ? '>' : (c == '>' ? '<' : c);
  return statement;
}

class RandomEdits {
 public:
  explicit RandomEdits(std::size_t seed) : random_(seed), samples_(short_samples()) {
    for (Certificate& sample : samples_) {
      sample.witness.reset();
      is_new(sample);
    }
  }

  // A mutant that has not come before, and whether its claim is known to be false.
  std::pair<Certificate, bool> next() {
    while (true) {
      std::pair<Certificate, bool> mutant = draw();
      if (is_new(mutant.first)) return mutant;
    }
  }

 private:
  bool is_new(const Certificate& certificate) {
    return seen_.insert(std::hash<std::string>()(write_certificate(certificate))).second;
  }

  // A proof, with its claim turned round, proves what is false. So do its steps that repeat the claim.
  std::pair<Certificate, bool> draw() {
    Certificate certificate = pick(samples_);
    const bool is_false =
        certificate.verdict == Verdict::proved && certificate.claim.rows.empty() && random_() % 5 == 0;
    for (std::size_t edits = 1 + random_() % 4 / 3; edits > 0; --edits) edit(certificate, is_false);
    if (!is_false) return {certificate, false};
    certificate.claim.statement = turned_round(certificate.claim.statement);
    for (Step& step : certificate.steps) {
      if (step.params.contains("statement") && random_() % 2 == 0)
        step.params["statement"] = turned_round(step.params["statement"]);
    }
    return {certificate, true};
  }

  template <class Items>
  auto pick(Items& items) -> decltype(*items.begin()) {
    return *std::next(items.begin(), static_cast<long>(random_() % items.size()));
  }

  // Changes a digit, a sign, a relation or a word.
  void edit(std::string& text) {
    static const std::vector<std::pair<std::string, std::string>> swaps{{"psi", "theta"},
                                                                        {"theta", "psi"},
                                                                        {"theta", "pi"},
                                                                        {"pi", "psi"},
                                                                        {" + ", " - "},
                                                                        {" - ", " + "},
                                                                        {"<=", "<"},
                                                                        {"<", ">"},
                                                                        {">", "<"},
                                                                        {"forward", "backward"},
                                                                        {"backward", "forward"},
                                                                        {"from", "to"},
                                                                        {"inf", "exp(10^6)"},
                                                                        {"x", "(2*x)"}};
    const std::size_t start = random_() % (text.size() + 1);
    const auto& [word, other] = pick(swaps);
    if (const std::size_t at = text.find(word, start / 2); at != std::string::npos) {
      text.replace(at, word.size(), other);
      return;
    }
    const std::size_t digit =
        std::min(text.find_first_of("0123456789", start), text.find_last_of("0123456789"));
    if (digit != std::string::npos)
      text[digit] = static_cast<char>('0' + (text[digit] - '0' + (random_() % 2 == 0 ? 1 : 9)) % 10);
  }

  void edit(Certificate& certificate, bool keeps_claim) {
    Step& step = pick(certificate.steps);
    switch (random_() % 12) {
      case 0: step.rule = pick(pick(samples_).steps).rule; break;
      case 1: edit(step.from); break;
      case 2: edit(step.to); break;
      case 3: step.to = pick(certificate.steps).to; break;
      case 4: step.from = pick(certificate.steps).from; break;
      case 5:
        if (!step.uses.empty()) pick(step.uses) = pick(certificate.steps).id;
        break;
      case 6:
        if (!step.uses.empty()) std::swap(step.uses.front(), pick(step.uses));
        if (!step.assumes.empty()) pick(step.assumes) = pick(certificate.assumptions).id;
        break;
      case 7:
        if (!keeps_claim) edit(random_() % 4 == 0 ? certificate.claim.from : certificate.claim.statement);
        break;
      default: edit(step.params.empty() ? step.from : pick(step.params).second);
    }
  }

  std::mt19937_64 random_;
  std::vector<Certificate> samples_;
  std::set<std::size_t> seen_;
};

}  // namespace

TEST_CASE("no random edit proves a false claim, or passes one checker and is rejected by the other") {
  constexpr std::size_t batch = 200;
  RandomEdits edits(setting("PNTCERT_SEED", 1));
  std::map<std::string, long> outcomes;
  for (std::size_t done = 0; done < setting("PNTCERT_MUTANTS", 2 * batch); done += batch) {
    std::vector<std::string> mutants;
    std::vector<bool> is_false;
    for (std::size_t i = 0; i < batch; ++i) {
      const auto [mutant, is_false_claim] = edits.next();
      mutants.push_back(write_certificate(mutant));
      is_false.push_back(is_false_claim);
    }
    const std::vector<Opinions> all = opinions_on(mutants, {"--sieve-limit", "1e8"});
    for (std::size_t i = 0; i < batch; ++i) {
      ++outcomes[all[i].first["status"].text() + " / " + all[i].second["status"].text()];
      INFO(mutants[i], all[i].text());
      if (is_false[i]) CHECK((!accepts(all[i].first) && !accepts(all[i].second)));
      all[i].check_agreement();
    }
  }
  for (const auto& [outcome, count] : outcomes) std::printf("%ld %s\n", count, outcome.c_str());
  CHECK(outcomes["valid / valid"] > 0);
  CHECK(outcomes["rejected / rejected"] > 0);
}

}  // namespace pntcert::testing
