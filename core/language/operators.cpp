#include "core/language/operators.hpp"

#include <algorithm>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/jump_function.hpp"
#include "core/numbers/dawson.hpp"
#include "core/numbers/li.hpp"
#include "core/numbers/zeta.hpp"

namespace pntcert {
namespace {

using pntcert::zeta;
using Need = Condition::Need;
using Conditions = std::vector<Condition>;
using Exact = std::optional<Rational>;

constexpr long special_cost = 30;

constexpr auto zero = []<class T>(const T&, const T&, const T&) { return T(0); };
constexpr auto one = []<class T>(const T&, const T&, const T&) { return T(1); };
constexpr auto minus_one = []<class T>(const T&, const T&, const T&) { return T(-1); };

// The exact values of a function that has one only.
template <int at, int value>
Exact only_at(const Rational& u, const Rational& /*v*/) {
  return u == at ? Exact(value) : std::nullopt;
}

Exact never_exact(const Rational& /*u*/, const Rational& /*v*/) { return std::nullopt; }

Expr applied(std::string_view name, std::vector<Expr> operands) {
  return Expr::make(operator_named(name).value(), std::move(operands));
}

// The slope of |u|. At the corner the expression is undefined, and the ball holds the difference quotients.
Expr sign(const Expr& u) { return applied("sign", {u}); }
Ball sign(const Ball& u) { return certainly_ge(u, 0) ? 1 : (certainly_le(u, 0) ? -1 : hull(-1, 1)); }

// The slope of a function that is constant between its jumps, where u = w.
Expr level(const Expr& u, const Expr& w) { return 0 * sign(u - w); }
Ball level(const Ball& /*u*/, const Ball& w) { return w.is_exact() ? 0 : Ball::unknown(); }

Expr zeta(const Expr& s, const Expr& k) { return applied("zeta_derivative", {s, k}); }

Conditions zeta_domain(const Expr& u, const Expr& /*v*/) { return {{u - 1, Need::positive}}; }

Conditions li_domain(const Expr& u, const Expr& /*v*/) {
  return {{u, Need::positive}, {u - 1, Need::nonzero}};
}

Rational factorial(long k) { return k == 0 ? 1 : k * factorial(k - 1); }

// li(u) = u (0!/t + 1!/t^2 + ...), with t = log u.
constexpr Expansion li_expansion{
    .form = [](const Expr& u) { return Expansion::Form{.t = log(u), .factor = u}; },
    .coefficient = factorial,
    .first = 1,
    .step = 1,
    .best_length = [](double t) { return t / 2 - 1; },
    .rho = li_remainder};

constexpr Expansion offset_li_expansion = [] {
  Expansion expansion = li_expansion;
  expansion.form = [](const Expr& u) {
    return Expansion::Form{.t = log(u), .factor = u, .offset = -Expr::make(Op::li, {2})};
  };
  return expansion;
}();

// D(u) = 1/(2u) + 1/(4u^3) + 3/(8u^5) + ...
constexpr Expansion dawson_expansion{.form = [](const Expr& u) { return Expansion::Form{.t = u}; },
                                     .coefficient = dawson_coefficient,
                                     .first = 1,
                                     .step = 2,
                                     .best_length = [](double t) { return t * t / 2 - 1; },
                                     .rho = dawson_remainder};

// zeta(u) = 1 + rho/2^u.
constexpr Expansion zeta_expansion{
    .form = [](const Expr& u) { return Expansion::Form{.t = pow(2, u), .offset = 1}; },
    .coefficient = [](long) { return Rational(1); },
    .first = 1,
    .step = 1,
    .best_length = [](double) { return 0.0; },
    .rho = zeta_remainder};

// The rows that have an enumerator, in its order.
std::vector<Operator> enumerated_rows() {
  return {
      {.name = " + ",
       .arity = 2,
       .binding = Binding::sum,
       .keeps_whole = true,
       .value = [](auto& u, auto& v) { return u + v; },
       .exact = [](auto& u, auto& v) { return Exact(u + v); },
       .partials = {one, one},
       .inverse = {[](auto& w, auto& v) { return w - v; }, [](auto& w, auto& u) { return w - u; }}},
      {.name = " - ",
       .arity = 2,
       .binding = Binding::sum,
       .keeps_whole = true,
       .value = [](auto& u, auto& v) { return u - v; },
       .exact = [](auto& u, auto& v) { return Exact(u - v); },
       .partials = {one, minus_one},
       .inverse = {[](auto& w, auto& v) { return w + v; }, [](auto& w, auto& u) { return u - w; }}},
      {.name = "*",
       .arity = 2,
       .binding = Binding::product,
       .keeps_whole = true,
       .value = [](auto& u, auto& v) { return u * v; },
       .exact = [](auto& u, auto& v) { return Exact(u * v); },
       .partials = {[](auto&, auto& v, auto&) { return v; }, [](auto& u, auto&, auto&) { return u; }},
       .inverse = {[](auto& w, auto& v) { return w / v; }, [](auto& w, auto& u) { return w / u; }}},
      {.name = "/",
       .arity = 2,
       .binding = Binding::product,
       .domain =
           [](auto&, auto& v) {
             return Conditions{{v, Need::nonzero}};
           },
       .value = [](auto& u, auto& v) { return u / v; },
       .exact = [](auto& u, auto& v) { return v == 0 ? std::nullopt : Exact(u / v); },
       .partials = {[](auto&, auto& v, auto&) { return 1 / v; },
                    [](auto&, auto& v, auto& w) { return -w / v; }},
       .inverse = {[](auto& w, auto& v) { return w * v; }, [](auto& w, auto& u) { return u / w; }}},
      {.name = "^",
       .arity = 2,
       .binding = Binding::power,
       .value = [](auto& u, auto& v) { return pow(u, v); },
       .exact = exact_power,
       .partials = {[](auto& u, auto& v, auto&) { return v * pow(u, v - 1); },
                    [](auto& u, auto&, auto& w) { return w * log(u); }},
       .inverse = {[](auto& w, auto& v) { return pow(w, 1 / v); },
                   [](auto& w, auto& u) { return log(w) / log(u); }}},
      {.name = "-",
       .binding = Binding::sign,
       .keeps_whole = true,
       .value = [](auto& u, auto&) { return -u; },
       .exact = [](auto& u, auto&) { return Exact(-u); },
       .partials = {minus_one},
       .inverse = {[](auto& w, auto&) { return -w; }}},
      {.name = "abs",
       .latex = {"|", "|"},
       .mathml = {"|", "|"},
       .keeps_whole = true,
       .value = [](auto& u, auto&) { return abs(u); },
       .exact = [](auto& u, auto&) { return Exact(u < 0 ? -u : u); },
       .partials = {[](auto& u, auto&, auto&) { return sign(u); }},
       .branches =
           [](auto& u, auto&) {
             return Branches{.is_larger = true, .of = {u, -u}};
           }},
      {.name = "log",
       .latex = {"\\log"},
       .mathml = {"<mi>log</mi>"},
       .domain =
           [](auto& u, auto&) {
             return Conditions{{u, Need::positive}};
           },
       .value = [](auto& u, auto&) { return log(u); },
       .exact = only_at<1, 0>,
       .partials = {[](auto& u, auto&, auto&) { return 1 / u; }},
       .inverse = {[](auto& w, auto&) { return exp(w); }}},
      {.name = "exp",
       .latex = {"\\exp"},
       .mathml = {"<mi>exp</mi>"},
       .value = [](auto& u, auto&) { return exp(u); },
       .exact = only_at<0, 1>,
       .partials = {[](auto&, auto&, auto& w) { return w; }},
       .inverse = {[](auto& w, auto&) { return log(w); }}},
      {.name = "sqrt",
       .domain =
           [](auto& u, auto&) {
             return Conditions{{u, Need::nonnegative}};
           },
       .value = [](auto& u, auto&) { return sqrt(u); },
       .exact = [](auto& u, auto&) { return exact_power(u, Rational(1, 2)); },
       .partials = {[](auto&, auto&, auto& w) { return 1 / (2 * w); }},
       .inverse = {[](auto& w, auto&) { return pow(w, 2); }}},
      {.name = "li",
       .latex = {"\\mathrm{li}"},
       .mathml = {"<mi>li</mi>"},
       .cost = special_cost,
       .domain = li_domain,
       .value = [](auto& u, auto&) { return (u - 2).is_zero() ? li_of_two() : li_from_log(log(u)); },
       .exact = never_exact,
       .partials = {[](auto& u, auto&, auto&) { return 1 / log(u); }},
       .expansion = &li_expansion},
      {.name = "Li",
       .latex = {"\\mathrm{Li}"},
       .mathml = {"<mi>Li</mi>"},
       .cost = special_cost,
       .domain = li_domain,
       .value = [](auto& u,
                   auto&) { return (u - 2).is_zero() ? Ball(0) : li_from_log(log(u)) - li_of_two(); },
       .exact = only_at<2, 0>,
       .partials = {[](auto& u, auto&, auto&) { return 1 / log(u); }},
       .expansion = &offset_li_expansion},
  };
}

// The rows that are known by their names alone.
std::vector<Operator> named_rows() {
  return {
      {.name = "sign",
       .is_written = false,
       .domain =
           [](auto& u, auto&) {
             return Conditions{{u, Need::nonzero}};
           },
       .value = [](auto& u, auto&) { return certainly_gt(abs(u), 0) ? sign(u) : Ball::unknown(); },
       .exact = [](auto& u, auto&) { return u == 0 ? std::nullopt : Exact(u.sign()); },
       .partials = {[](auto&, auto&, auto& w) { return 0 * w; }}},
      {.name = "dawson",
       .latex = {"D_{+}"},
       .mathml = {"<msub><mi>D</mi><mo>+</mo></msub>"},
       .cost = special_cost,
       .value = [](auto& u, auto&) { return dawson(u); },
       .exact = only_at<0, 0>,
       .partials = {[](auto& u, auto&, auto& w) { return 1 - 2 * u * w; }},
       .expansion = &dawson_expansion},
      {.name = "min",
       .arity = 2,
       .latex = {"\\min"},
       .mathml = {"<mi>min</mi>"},
       .keeps_whole = true,
       .value = [](auto& u, auto& v) { return min(u, v); },
       .exact = [](auto& u, auto& v) { return Exact(std::min(u, v)); },
       .partials = {[](auto& u, auto& v, auto&) { return (1 - sign(u - v)) / 2; },
                    [](auto& u, auto& v, auto&) { return (1 + sign(u - v)) / 2; }},
       .branches =
           [](auto& u, auto& v) {
             return Branches{.is_larger = false, .of = {u, v}};
           }},
      {.name = "max",
       .arity = 2,
       .latex = {"\\max"},
       .mathml = {"<mi>max</mi>"},
       .keeps_whole = true,
       .value = [](auto& u, auto& v) { return max(u, v); },
       .exact = [](auto& u, auto& v) { return Exact(std::max(u, v)); },
       .partials = {[](auto& u, auto& v, auto&) { return (1 + sign(u - v)) / 2; },
                    [](auto& u, auto& v, auto&) { return (1 - sign(u - v)) / 2; }},
       .branches =
           [](auto& u, auto& v) {
             return Branches{.is_larger = true, .of = {u, v}};
           }},
      {.name = "floor",
       .latex = {"\\lfloor ", "\\rfloor "},
       .mathml = {"⌊", "⌋"},
       .keeps_whole = true,
       .value = [](auto& u, auto&) { return floor(u); },
       .exact = [](auto& u, auto&) { return Exact(u.floor()); },
       .partials = {[](auto& u, auto&, auto& w) { return level(u, w); }},
       .sides = [](auto& u) { return Sides{.lower = u - 1, .upper = u, .meets_lower = false}; }},
      {.name = "ceil",
       .latex = {"\\lceil ", "\\rceil "},
       .mathml = {"⌈", "⌉"},
       .keeps_whole = true,
       .value = [](auto& u, auto&) { return -floor(-u); },
       .exact = [](auto& u, auto&) { return Exact(u.ceil()); },
       .partials = {[](auto& u, auto&, auto& w) { return level(u, w); }},
       .sides = [](auto& u) { return Sides{.lower = u, .upper = u + 1, .meets_lower = true}; }},
      {.name = "zeta",
       .latex = {"\\zeta"},
       .mathml = {"<mi>ζ</mi>"},
       .cost = special_cost,
       .domain = zeta_domain,
       .value = [](auto& u, auto&) { return zeta(u); },
       .exact = never_exact,
       .partials = {[](auto& u, auto&, auto&) { return zeta(u, 1); }},
       .expansion = &zeta_expansion},
      {.name = "zeta_derivative",
       .arity = 2,
       .is_written = false,
       .cost = special_cost,
       .domain = zeta_domain,
       .value = [](auto& u, auto& v) { return zeta(u, v); },
       .exact = never_exact,
       .partials = {[](auto& u, auto& v, auto&) { return zeta(u, v + 1); }, zero}},
  };
}

}  // namespace

std::span<const Operator> operators() {
  static const std::vector<Operator> table = [] {
    std::vector<Operator> rows = enumerated_rows();
    for (const Operator& row : named_rows()) rows.push_back(row);
    return rows;
  }();
  return table;
}

const Operator& operator_of(Op op) {
  require(is_operator(op), "an integral is taken only in a claim with no function of the primes",
          Cause::unsupported);
  return operators()[static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::add)];
}

std::optional<Op> operator_named(std::string_view name) {
  const auto row = std::ranges::find(operators(), name, &Operator::name);
  if (row == operators().end()) return std::nullopt;
  return static_cast<Op>(static_cast<long>(Op::add) + (row - operators().begin()));
}

bool has_whole_form(const Expr& expr) {
  if (expr.op() == Op::number) return expr.value().is_integer();
  if (expr.op() == Op::x) return expr.name() == "n";
  if (expr.op() == Op::prime) return expr.function()->is_whole();
  if (is_operator(expr.op()) && operator_of(expr.op()).sides != nullptr) return true;
  const bool keeps_whole = expr.op() == Op::power
                               ? expr[1].op() == Op::number
                               : is_operator(expr.op()) && operator_of(expr.op()).keeps_whole;
  return keeps_whole && std::ranges::all_of(expr.operands(), has_whole_form);
}

}  // namespace pntcert
