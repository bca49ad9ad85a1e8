// The forecast of what a job will sieve, set against what it then asks of its store.
#include "app/cluster/stretches.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <mutex>

#include "app/read/job.hpp"
#include "certs/audit/audit.hpp"
#include "core/base/errors.hpp"

using namespace pntcert;

namespace {

class Asked : public TaskStore {
 public:
  std::optional<Pieces> load(const SieveTask& task) override {
    const std::lock_guard lock(mutex_);
    tasks_.push_back(task);
    return std::nullopt;
  }
  void save(const SieveTask& /*task*/, const Pieces& /*pieces*/) override {}

  bool only_within(const Stretches& stretches) const {
    return !tasks_.empty() && std::ranges::all_of(tasks_, [&](const SieveTask& task) {
      return std::ranges::any_of(
          stretches, [&](const Stretch& s) { return s.first <= task.first && task.last <= s.last; });
    });
  }

 private:
  std::mutex mutex_;
  std::vector<SieveTask> tasks_;
};

Certificate with_one_step(const std::string& statement, const Step& step) {
  return {Verdict::proved, {"c", statement, step.from, step.to}, {}, {step}, {}};
}

}  // namespace

TEST_CASE("the forecast holds all that a proof and its audit sieve, and not what lies below or between") {
  struct Case {
    ClaimText claim;
    std::uint64_t untouched;
  };
  for (const auto& [claim, untouched] :
       {Case{{"c", "theta(x) < x", "300000000", "300100000"}, 200'000'000},
        {{"c", "theta(4*x) > 3.9*theta(x)", "70000000", "70100000"}, 200'000'000},
        {{"c", "sum(1/p, p <= x) < 4", "40000000", "40100000"}, 50'000'000},
        {{"c", "prime(n) > n*log(n)", "5000000", "5010000"}, 50'000'000}}) {
    const std::string statement = claim.statement;
    CAPTURE(statement);
    const Inputs none = load_inputs("none");
    const auto asked = std::make_shared<Asked>();
    PrimeSieve primes({.store = asked});
    Engine engine(primes);
    const Stretches forecast = stretches_to_decide(engine, claim, none);
    const Certificate certificate = engine.decide(claim, none).certificate;
    REQUIRE(certificate.verdict == Verdict::proved);
    CHECK(asked->only_within(forecast));
    CHECK(stretches_to_audit(certificate, limits::default_sieve) == forecast);
    for (const Stretch& stretch : forecast)
      CHECK_FALSE((stretch.first <= untouched && untouched <= stretch.last));
  }
}

TEST_CASE("a claim that fails early leaves nothing long for a cluster") {
  PrimeSieve primes;
  Engine engine(primes);
  const ClaimText claim{"c", "theta(x) < 10^6", "2", "10^11"};
  CHECK(integers_in(stretches_to_decide(engine, claim, load_inputs("none"))) < 200'000'000);
}

TEST_CASE("values at a point need no shards, and a walk past the limit is refused before any") {
  const auto forecast = [](const std::string& statement, const Step& step) {
    return stretches_to_audit(with_one_step(statement, step), limits::default_sieve);
  };
  CHECK(forecast("theta(x) > x", {"witness", "10^15", "10^15"}).empty());
  CHECK(forecast("theta(x) > x", {"anchor", "10^15", "10^15"}).empty());
  CHECK(integers_in(forecast("sum(1/p, p <= x) > 9", {"witness", "10^11", "10^11"})) > 99'000'000'000);
  CHECK(integers_in(forecast("theta(x) < x", {"primes", "10^15", "10^15 + 10^11"})) < 110'000'000'000);
  CHECK_THROWS_AS(forecast("theta(x) < x", {"primes", "2", "10^15"}), LimitError);
}
