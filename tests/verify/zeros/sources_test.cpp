#include "verify/zeros/sources.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <string>

#include "app/read/inputs.hpp"
#include "tests/core/zeros/general_steps.hpp"
#include "verify/engine/engine.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert::testing {
namespace {

Inputs extended(const std::string& assumptions) {
  return std::make_shared<InputSet>(read_inputs({"own.toml", "extends = 'refereed'\n" + assumptions, {}}));
}

std::string own_region(const std::string& id, const std::string& width, const std::string& from,
                       const std::string& to = "inf") {
  return "[[assumption]]\nid = '" + id + "'\nkind = 'zero-free-region'\ncitation = 'a test'\nwidth = '" +
         width + "'\nfrom = '" + from + "'\nto = '" + to + "'\n";
}

// Better or worse than the shipped ones, on all heights or on a sliver, and perhaps not convex.
std::string random_assumption(std::mt19937& random, const std::string& id) {
  const auto pick = [&](const std::vector<std::string>& among) { return among[random() % among.size()]; };
  if (random() % 3 == 0) {
    return "[[assumption]]\nid = '" + id + "'\nkind = 'density-estimate'\ncitation = 'a test'\ncount = '" +
           text_of(std::exp(uniform(random, 0, 6))) + "*T^(" + pick({"2", "3", "9"}) +
           "*(1 - sigma))*log(T)^" + pick({"0", "2", "3"}) + "'\nlow = " + pick({"0.5", "0.98", "0.999"}) +
           "\nhigh = " + pick({"0.999", "1"}) + "\nTd = " + pick({"3", "3e12", "1e30"}) + "\n";
  }
  const double from = uniform(random, 28.7, 45);
  const std::string R = text_of(uniform(random, 1.5, 7));
  return own_region(id, pick({"1/(" + R + "*u)", "1/(" + R + "*u + 1)", "1/(" + R + "*u) - 3/u^2"}),
                    pick({"3", "3e12", "3000175332800", "3.001e12", "exp(" + text_of(from) + ")"}),
                    pick({"inf", "inf", "exp(" + text_of(from + std::exp(uniform(random, -2, 4))) + ")"}));
}

Decimal best_bound(const Inputs& inputs, const std::string& L) {
  static PrimeSieve primes;
  return Engine(primes).best_bound(PrimeFunction::psi, log_range(L, "inf"), 4, inputs).bound.value();
}

TEST_CASE("a region that starts at the verified height, or just below it, is used in full") {
  const auto from = [](const char* height) { return extended(own_region("mine", "1/(1.7373*u)", height)); };
  const Decimal whole = best_bound(from("3"), "3000");
  // The lightest zeros have u = sqrt(3000/1.7373), and so the weight 83.1.
  CHECK(just_above(whole.ball(), "3.04e-29", "0.02", "0.02"));
  for (const char* height : {"3e12", "3000175332800"}) {
    const Inputs inputs = from(height);
    CHECK(best_bound(inputs, "3000") == whole);
    NodePool pool;
    CHECK(passes(trial_of(*propose_density(pool, *inputs, log_range("3000", "3100")))));
    for (const Node* tail : propose_tails(pool, *inputs, Point::parse("exp(1e5)")))
      CHECK(passes(trial_of(*tail)));
  }
  // One height more, and the zeros in between are as the shipped regions leave them.
  CHECK(certainly_gt(best_bound(from("3000175332801"), "3000").ball(), ball("1e-16")));
}

TEST_CASE("a further region or estimate never raises a cell, loses a tail or raises a bound") {
  std::mt19937 random(19);
  int lowered = 0;
  for (int i = 0; i < 10; ++i) {
    const double L0 = std::round(std::exp(uniform(random, 7.7, 11)));
    const Range cell = log_range(text_of(L0), text_of(std::round(L0 * uniform(random, 1, 1.3))));
    std::string text;
    Inputs before = extended(text);
    for (int added = 0; added < 3; ++added) {
      text += random_assumption(random, "a" + std::to_string(added));
      INFO(text, "on ", cell.text());
      const Inputs after = extended(text);
      NodePool pool;
      const Node *old = propose_density(pool, *before, cell), *now = propose_density(pool, *after, cell);
      REQUIRE((old != nullptr && now != nullptr));
      CHECK(passes(trial_of(*now)));
      for (const Point& end : {cell.from, cell.to})
        CHECK_FALSE(certainly_gt(now->segment().at(end.log_x()), old->segment().at(end.log_x())));
      lowered += now->segment().bound < old->segment().bound ? 1 : 0;
      const std::vector<const Node*> tails = propose_tails(pool, *after, cell.from);
      for (const Node* tail : propose_tails(pool, *before, cell.from))
        CHECK(std::ranges::count(tails, tail->params, &Node::params) == 1);
      CHECK(best_bound(after, text_of(L0)) <= best_bound(before, text_of(L0)));
      before = after;
    }
  }
  CHECK(lowered >= 8);
}

TEST_CASE("a further region or estimate loses no proof, however tight") {
  std::mt19937 random(20);
  PrimeSieve primes;
  Engine engine(primes);
  for (int i = 0; i < 6; ++i) {
    const std::string first = own_region("first", "1/(4*u)", "3"), L = std::to_string(2500 + 1500 * i);
    const ClaimText claim{"", "E_psi(x) <= " + best_bound(extended(first), L).text(), "exp(" + L + ")",
                          "inf"};
    const std::string text = first + random_assumption(random, "second");
    INFO(text, claim.statement);
    CHECK(engine.decide(claim, extended(first)).verdict() == Verdict::proved);
    CHECK(engine.decide(claim, extended(text)).verdict() == Verdict::proved);
  }
}

}  // namespace
}  // namespace pntcert::testing
