// Assumptions and steps of the density argument for any zero-free region.
#pragma once

#include <string>
#include <vector>

#include "core/language/evaluate.hpp"
#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {

inline constexpr const char* classical_width = "1/(5.558691*u)";
inline constexpr const char* littlewood_width = "log(u)/(21.233*u)";
inline constexpr const char* korobov_width = "1/(53.989*u^(2/3)*log(u)^(1/3))";
inline constexpr const char* carlson_count = "17*T^(8*(1 - sigma)/3)*log(T)^(5 - 2*sigma) + 2*log(T)^2";

inline Expr formula(const std::string& text) { return parse_formula(text, {"u", "sigma", "T"}); }

inline Assumption region(const std::string& width, const std::string& from = "3",
                         const std::string& to = "inf", const std::string& id = "main") {
  return Assumption({id, "zero-free-region", assumption_kind("zero-free-region").fill({{"width", width}}),
                     "a test", from, to});
}

inline Assumption estimate(const std::string& count = carlson_count, Params values = {}) {
  values.merge(Params{{"count", count}, {"low", "0.9"}, {"high", "1"}, {"Td", "3e12"}});
  return assumption("density-estimate", values);
}

inline std::vector<Assumption> beside(std::vector<Assumption> more, Params values = {}) {
  values.merge(Params{{"H", "3e12"},
                      {"M", "6.431"},
                      {"q1", "0.10076"},
                      {"q2", "0.2446"},
                      {"q3", "8.08344"},
                      {"T0", "1e6"},
                      {"S0", "11.3993199147"}});
  for (const char* kind : {"rh-height", "explicit-formula-chj", "zero-count", "zero-sum"})
    more.push_back(assumption(kind, values));
  return more;
}

inline bool passes(const Trial& trial) { return trial.refusal() == "accepted"; }

// The bound that an Inequality E_psi(x) <= curve gives at log x = L, as a logarithm.
inline double log_curve(const Node& node, double L) {
  return log(evaluate(node.inequality().statement.terms()[1], {exp(Ball::from_double(L))})).approximate();
}

}  // namespace pntcert::testing
