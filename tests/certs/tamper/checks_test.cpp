// Checks of the trusted code that no proof from the engine comes near, so that only a forger would meet them.
#include <doctest/doctest.h>

#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

using Rows = std::vector<std::vector<std::string>>;

template <class Read>
bool is_refused(const std::string& reason, const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    return std::string(error.what()).find(reason) != std::string::npos;
  }
  return false;
}

}  // namespace

TEST_CASE("an assumption holds nothing that its kind would ignore") {
  const AssumptionText plain = assumption("rh-height", {{"H", "1000"}}).text();
  const auto refuses = [&](const std::string& reason, const auto& edit) {
    AssumptionText text = plain;
    edit(text);
    return is_refused(reason, [&] { Assumption{text}; });
  };
  CHECK(refuses("takes no range", [](AssumptionText& text) { text.to = "100"; }));
  CHECK(refuses("takes no rows", [](AssumptionText& text) { text.rows = Rows{{"2", "1"}}; }));
  CHECK(refuses("wording", [](AssumptionText& text) { text.statement += ", or not"; }));
  CHECK(is_refused("must be positive", [] { assumption("zero-free", {{"R", "-5"}}); }));
}

TEST_CASE("the rows of a table are pairs, positive and in order") {
  const auto refuses = [](const std::string& reason, const Rows& rows) {
    return is_refused(reason, [&] { parse_table(rows); });
  };
  CHECK(refuses("at least one row", {}));
  CHECK(refuses("not a pair", {{"2", "1", "0.5"}}));
  CHECK(refuses("not positive", Rows{{"2", "0"}}));
  CHECK(refuses("does not start after", {{"100", "1"}, {"10^2", "0.5"}}));
}

TEST_CASE("the rows of a density estimate are triples whose sigma rises within [1/2, 1)") {
  const auto refuses = [](const std::string& reason, const Rows& rows) {
    return is_refused(reason, [&] { assumption("zero-density", {{"Td", "100"}}, rows); });
  };
  CHECK(refuses("(sigma, c1, c2)", {{"0.9", "1", "1", "1"}}));
  CHECK(refuses("sigma must increase", {{"0.49", "1", "1"}}));
  CHECK(refuses("sigma must increase", {{"1", "1", "1"}}));
  CHECK(refuses("sigma must increase", {{"0.9", "1", "1"}, {"0.9", "1", "1"}}));
}

TEST_CASE("a table cannot claim less range than its rows do") {
  const Rows rows{{"100", "1"}, {"1000", "0.5"}};
  CHECK(is_refused("first row to inf", [&] { Claim::read({"", "E_psi(x) <= eps", "100", "200", rows}); }));
  CHECK(is_refused("first row to inf", [&] { Claim::read({"", "E_psi(x) <= eps", "1000", "inf", rows}); }));
}

TEST_CASE("a conversion takes no other inequality for a classical curve") {
  const Trial trial{{"proposition-13", "exp(30)", "inf", {{"A", "122"}}},
                    {inequality("E_psi(x) <= 1/log(x)", "2", "inf")},
                    {assumption("psi-minus-theta", {{"epsilon", "1e-8"}})}};
  CHECK(trial.refuses("must be a classical curve"));
}

TEST_CASE("a divisor that is not shown to be positive is not taken to be negative") {
  // Each factor is positive, but balls cannot show that of the cube once it is multiplied out.
  const Trial trial{{"compare", "100", "200", {{"statement", "1/psi(x)/psi(x)/psi(x) < 0"}}},
                    {inequality("abs(psi(x) - x) <= 0.9*x", "100", "200")}};
  CHECK(trial.refusal() != "accepted");
}

}  // namespace pntcert::testing
