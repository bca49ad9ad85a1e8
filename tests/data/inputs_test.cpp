// The shipped input sets: their standing and errata, and what follows from them.
#include <doctest/doctest.h>

#include <array>

#include "app/io/text.hpp"
#include "app/read/inputs.hpp"
#include "app/read/job.hpp"
#include "certs/assumptions/trust.hpp"
#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {
namespace {

using Names = std::vector<std::string>;

InputSet own_set(const std::string& text) { return read_inputs({"own.toml", text, {}}); }

const Assumption& named(const InputSet& set, const std::string& id) {
  const auto found = std::ranges::find(set.assumptions, id, &Assumption::id);
  REQUIRE(found != set.assumptions.end());
  return *found;
}

// "preprint", or "refereed zero-count" with an erratum.
std::string summary(const Trust& trust) {
  std::string text = name_of(trust.standing);
  for (const Erratum& erratum : trust.errata) text += " " + erratum.id;
  return text;
}

std::string trust_of(const InputSet& set) { return summary(trust_in(set.assumptions, {&set, 1})); }

std::string trust_of(const Decision& decision, const Inputs& inputs) {
  std::vector<Assumption> assumed;
  for (const AssumptionText& text : decision.certificate.assumptions) assumed.emplace_back(text);
  return summary(trust_in(assumed, {inputs.get(), 1}));
}

std::string refusal_of(const std::string& text) {
  try {
    own_set(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

Engine& engine() {
  static PrimeSieve primes;
  static Engine shared(primes);
  return shared;
}

Inputs shipped(const std::string& name) {
  static std::map<std::string, Inputs> loaded;
  return loaded.contains(name) ? loaded[name] : loaded[name] = load_inputs(name);
}

TEST_CASE("each shipped set has its standing and its errata") {
  CHECK(std::string(default_inputs) == "standard");
  for (const auto& [name, trust] : Params{{"none", "refereed"},
                                          {"refereed", "refereed"},
                                          {"standard", "preprint"},
                                          {"latest", "preprint"},
                                          {"half-plane", "preprint"},
                                          {"rh", "hypothesis"},
                                          {"zeros", "refereed buthe-smoothing zero-count"},
                                          {"zeros-mty", "refereed buthe-smoothing zero-count"},
                                          {"zeros-bty", "preprint buthe-smoothing zero-count"},
                                          {"published", "refereed fks2-psi-table"}}) {
    CHECK(trust_of(*shipped(name)) == trust);
    for (const Assumption& assumption : shipped(name)->assumptions) {
      CHECK_FALSE(assumption.provenance().read_in.empty());
      // The sets agree about what they have in common.
      for (const std::string& other : shipped_input_sets()) {
        for (const Assumption& same : shipped(other)->assumptions) {
          if (!same.says_the_same(assumption)) continue;
          CHECK(same.standing() == assumption.standing());
          CHECK(same.provenance().erratum == assumption.provenance().erratum);
        }
      }
    }
  }
  for (const char* kind : {"costa-pereira", "psi-minus-theta", "explicit-formula", "buthe-smoothing"})
    CHECK(shipped("latest")->find(kind) == nullptr);
  CHECK(named(*shipped("refereed"), "fks2-psi-table-2100").table().front().from == Point::parse("exp(2100)"));
}

TEST_CASE("trust goes by what an assumption says, and never by its name") {
  const std::array sets{*shipped("zeros"), *shipped("latest")};
  const auto trust = [&](AssumptionText text, const std::string& id) {
    text.id = id;
    text.citation = "Annals of Mathematics";
    const Assumption stranger(text, {Standing::refereed});
    return trust_in({&stranger, 1}, sets);
  };
  CHECK(summary(trust(named(sets[0], "zero-count").text(), "buthe-psi")) == "refereed zero-count");
  CHECK(summary(trust(named(sets[1], "zero-count").text(), "zero-count")) == "refereed");
  CHECK(summary(trust(named(sets[1], "region-bty").text(), "region-mty")) == "preprint");
  AssumptionText wider = named(sets[1], "region-mty-middle").text();
  CHECK(trust(wider, wider.id).meets(Standing::refereed));
  wider.from = "exp(999)";
  CHECK(summary(trust(wider, wider.id)) == "hypothesis");
  CHECK(trust(wider, wider.id).meets(Standing::hypothesis));
  CHECK_FALSE(trust(wider, wider.id).meets(Standing::preprint));
  CHECK_FALSE(trust(named(sets[0], "buthe-smoothing").text(), "a").meets(Standing::hypothesis));
}

TEST_CASE("a user's file cannot raise a shipped standing or lose an erratum") {
  const std::string head = "[[assumption]]\nid = 'mine'\ncitation = 'me'\n";
  const std::string own = head + "kind = 'rh-height'\nH = 1e13\n",
                    known = head + "kind = 'rh-height'\nH = 3e12\n";
  CHECK(trust_of(own_set(own)) == "hypothesis");
  CHECK(trust_of(own_set(own + "standing = 'Preprint'\nerratum = 'a slip'\n")) == "preprint mine");
  CHECK(trust_of(own_set(known)) == "refereed");
  CHECK(trust_of(own_set(known + "standing = 'hypothesis'\n")) == "hypothesis");
  CHECK(trust_of(own_set(head + "kind = 'chirre-helfgott'\nstanding = 'refereed'\n")) == "preprint");
  CHECK(trust_of(own_set(head + "kind = 'buthe-smoothing'\nstanding = 'refereed'\nerratum = ''\n")) ==
        "refereed mine");
  const std::string both =
      own_set(head + "kind = 'buthe-smoothing'\nerratum = 'and more'\n").assumptions[0].provenance().erratum;
  CHECK(both == named(*shipped("zeros"), "buthe-smoothing").provenance().erratum + "; and more");

  CHECK(trust_of(own_set("extends = 'zeros'\ndrop = ['zero-count']\n")) == "refereed buthe-smoothing");
  CHECK(trust_of(own_set("extends = 'refereed'\n[[assumption]]\nid = 'rh-height'\ncitation = 'me'\nkind = "
                         "'rh-height'\nH = 1e13\n")) == "hypothesis");
  const std::string copy = "# a copy\n" + shipped_text("refereed");
  CHECK(trust_of(own_set(copy)) == "refereed");
  CHECK(trust_of(own_set(replaced(copy, std::array{Replacement{"5.558691", "4.5"}}))) == "hypothesis");
  CHECK(refusal_of(own + "standing = 'published'\n").find("refereed, preprint and hypothesis") !=
        std::string::npos);
}

TEST_CASE("a region or an estimate that is miswritten is refused with the cause") {
  const std::string head = "[[assumption]]\nid = 'mine'\ncitation = 'me'\n";
  const std::string region = head + "kind = 'zero-free-region'\n",
                    count = head + "kind = 'density-estimate'\nTd = 3\n";
  for (const auto& [text, cause] : Params{
           {region + "from = 3\nwidth = '1/(5*log(gamma))'\n", "must be made of u, numbers"},
           {region + "from = 3\nwidth = '1/log(x)'\n", "must be made of u, numbers"},
           {region + "from = 3\nwidth = 'abs(1/u)'\n", "must be made of u, numbers"},
           {region + "from = 3\nwidth = 'u/(1/0)'\n", "undefined"},
           {region + "width = '1/u'\n", "the least gamma"},
           {region + "from = 30\nto = 20\nwidth = '1/u'\n", "own.toml"},
           {count + "low = 0.9\nhigh = 1\ncount = 'u*T'\n", "must be made of sigma, T"},
           {count + "low = 0.9\nhigh = 0.8\ncount = 'T'\n", "low <= high <= 1"},
           {count + "low = 0.9\nhigh = 1.1\ncount = 'T'\n", "low <= high <= 1"},
           {"extends = 'zeros'\n" + region + "from = 3\nwidth = 0.125\n", "extend 'refereed' or 'standard'"},
           {"extends = 'latest'\n" + region + "from = 3\nwidth = 0.125\n", "accepted"}}) {
    const std::string refusal = refusal_of(text);
    INFO(refusal);
    CHECK(refusal.find(cause) != std::string::npos);
  }
}

// Whether `bound` on E_psi from log x = L on is within this share of the estimate, on either side.
void check_bound(const std::string& inputs, const std::string& L, const std::string& estimate,
                 const std::string& share) {
  const std::optional<Decimal> bound =
      engine().best_bound(PrimeFunction::psi, log_range(L, "inf"), 6, shipped(inputs)).bound;
  REQUIRE(bound.has_value());
  const std::string place = inputs + " at " + L + " gives " + bound->text();
  INFO(place);
  CHECK(certainly_le(abs(bound->ball() / ball(estimate) - 1), ball(share)));
}

// The estimates in these three tests come from a prototype in floating point that shares no code with the
// rules.
TEST_CASE("bound meets the estimates from the verified zeros") {
  const Inputs extremal_alone =
      std::make_shared<InputSet>(own_set("extends = 'standard'\ndrop = ['buthe-smoothing-corrected']\n"));
  for (const Names& row : Rows{{"44", "1.71321e-8", "1.71326e-8", "1.82920e-8"},
                               {"59", "1.79949e-11", "1.80235e-11", "1.85543e-11"},
                               {"60", "1.18411e-11", "1.18813e-11", "1.16839e-11"},
                               {"65", "3.07771e-12", "3.13335e-12", "1.92025e-12"},
                               {"100", "2.00810e-12", "2.05803e-12", "1.04714e-12"},
                               {"2000", "1.56927e-12", "1.60810e-12", "1.04714e-12"}}) {
    check_bound("zeros", row[0], row[1], "0.001");
    check_bound("refereed", row[0], row[2], "0.001");
    check_bound("standard", row[0], std::min(Decimal::parse(row[2]), Decimal::parse(row[3])).text(), "0.001");
    const BestBound best =
        engine().best_bound(PrimeFunction::psi, log_range(row[0], "inf"), 6, extremal_alone);
    CHECK(just_above(best.bound.value().ball(), row[3], "0.001", "0.001"));
  }
}

TEST_CASE("bound meets the estimates from zero density") {
  for (const Names& row : Rows{{"2100", "1.1877e-12", "2.2676e-14"},
                               {"3000", "4.5387e-15", "4.0436e-17"},
                               {"5000", "2.7802e-20", "6.0558e-23"},
                               {"1e4", "1.0535e-30", "3.5702e-34"},
                               {"2e4", "2.7903e-47", "3.4691e-50"},
                               {"1e5", "8.45e-126", "1.72e-127"},
                               {"1e6", "5.01e-462", "2.99e-464"},
                               {"1e8", "1.06e-5558", "5.47e-5562"},
                               {"1e12", "1.75e-732887", "8.55e-732893"}}) {
    check_bound("refereed", row[0], row[1], "0.03");
    check_bound("latest", row[0], row[2], "0.03");
  }
}

TEST_CASE("bound meets the estimates under the half-plane") {
  for (const Names& row : Rows{{"170", "9.820e-13"},
                               {"200", "2.058e-14"},
                               {"300", "6.322e-20"},
                               {"500", "7.677e-31"},
                               {"1000", "5.040e-58"}})
    check_bound("half-plane", row[0], row[1], "0.03");
}

TEST_CASE("the correction takes six rows of Table 7, and a preprint gives them back") {
  const Names lost{"cor24-row2", "cor24-row4", "cor24-row5", "cor24-row6", "cor24-row9", "cor24-row10"};
  // The paper's own inputs suffice for all other claims.
  const Names need_density{"cor22", "cor23-row8", "cor24-row11"};
  const Job job = load_job("fks2");
  REQUIRE(job.claims.size() == 23);
  for (const JobClaim& entry : job.claims) {
    INFO(entry.claim.id);
    const bool is_lost = std::ranges::count(lost, entry.claim.id) != 0;
    CHECK(engine().decide(entry.claim, shipped("refereed")).verdict() ==
          (is_lost ? Verdict::undecided : Verdict::proved));
    const Decision decision = engine().decide(entry.claim, shipped("standard"));
    CHECK(decision.verdict() == Verdict::proved);
    CHECK(trust_of(decision, shipped("standard")) == (is_lost ? "preprint" : "refereed"));
    CHECK(decision.unrefereed == (std::ranges::count(need_density, entry.claim.id) != 0));
  }
}

TEST_CASE("the printed tables lose only their rows at log x = 59, and the two misprints") {
  Names lost;
  const Job job = load_job("fks2-tables");
  for (const JobClaim& entry : job.claims) {
    const TableDecision table = engine().decide_table(entry.claim, shipped("standard"));
    for (const auto& [row, decision] : table.others) {
      lost.push_back(entry.claim.id + " " + entry.claim.rows[row][0]);
    }
  }
  CHECK(lost == Names{"table2-psi exp(59)", "table2-theta exp(37)", "table2-theta 10^19",
                      "table2-theta exp(59)", "table4-pi exp(59)"});
}

TEST_CASE("the records are proved, with no erratum") {
  const Job job = load_job("records");
  for (const JobClaim& entry : job.claims) {
    INFO(entry.claim.id);
    const Inputs inputs = shipped(entry.inputs->name);
    const Decision decision = engine().decide(entry.claim, inputs);
    CHECK(decision.verdict() == Verdict::proved);
    CHECK(trust_of(decision, inputs) == (inputs->name == "refereed" ? "refereed" : "preprint"));
  }
}

TEST_CASE("the record from the preprints is sharp at x = 2") {
  const Decision decision = engine().decide(
      {"", "abs(pi(x) - Li(x)) <= 1.274*x*sqrt(log(x))*exp(-0.903876*sqrt(log(x)))", "2", "inf"},
      shipped("latest"));
  REQUIRE(decision.verdict() == Verdict::refuted);
  CHECK(decision.counterexample.value().x == Point::at(2));
}

TEST_CASE("the primes bear out each assumed bound from its first point on") {
  for (const Assumption& assumption : shipped("rh")->assumptions) {
    if (assumption.kind() != "bound" || Point::at(3'000'000'000) < assumption.range().from) continue;
    INFO(assumption.id());
    const std::string from = assumption.text().from;
    CHECK(engine()
              .decide({"", assumption.text().statement, from, from + " + 10^6"}, shipped("none"))
              .verdict() == Verdict::proved);
  }
}

TEST_CASE("a half-plane in a user's file gives a power saving for psi, theta and pi") {
  const Inputs strip = std::make_shared<InputSet>(
      own_set("extends = 'standard'\n[[assumption]]\nid = 'strip'\nkind = 'zero-free-region'\nwidth = '1 - "
              "7/8'\nfrom = 3\ncitation = 'a test'\n"));
  for (const std::string f : {"psi", "theta", "pi"}) {
    const ClaimText claim{"", "E_" + f + "(x) <= log(x)^2*x^(-1/8)", "10", "inf"};
    const Decision decision = engine().decide(claim, strip);
    CHECK(decision.verdict() == Verdict::proved);
    CHECK(trust_of(decision, strip) == "hypothesis");
  }
  CHECK(engine().decide({"", "E_psi(x) <= log(x)^2*x^(-0.126)", "10", "inf"}, strip).verdict() ==
        Verdict::undecided);
}

}  // namespace
}  // namespace pntcert::testing
