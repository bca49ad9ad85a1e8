#include "core/walk/needs.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

// Dusart's bounds on the n-th prime, from below with a shift of 2.1 and from above with 2.
std::uint64_t near_prime(std::uint64_t index, double shift) {
  const double n = std::max(static_cast<double>(index), 3.0);
  const double l = std::log(n);
  const double p = n * (l + std::log(l) - 1 + (std::log(l) - shift) / l);
  constexpr double largest_word = 1.8e19;
  return static_cast<std::uint64_t>(std::clamp(p, 2.0, largest_word));
}

SieveNeed need_of_nth_prime(std::uint64_t first, std::uint64_t last) {
  // The upper bound holds from here, and below it p_n < 16 n.
  constexpr std::uint64_t least_index = 688'383;
  const std::uint64_t top = last < least_index ? 16 * last + 2 : near_prime(last, 2);
  return {.f = PrimeFunction::pi, .first = first == last ? top : near_prime(first, 2.1), .last = top};
}

// A guess of an argument at x, in which an inner term is taken for its main term.
Ball likely_value(const Expr& expr, const Ball& x, bool high) {
  const auto inner = [&](const Expr& call) {
    const PrimeFunction f = call.function();
    const Ball t = likely_value(call[0], x, high);
    if (const std::optional<WholeParts> n = f->is_inverse() ? WholeParts::of(t) : std::nullopt) {
      const SieveNeed need = SieveNeed::of(f, n->least / 2 * 2, n->most | 1);
      return Ball(high ? need.last : need.first);
    }
    const std::optional<Expr> main = f->main_term(Expr::x());
    return main ? evaluate(*main, {max(t, 2)}) : Ball(0);
  };
  return evaluate(expr, {x, inner});
}

void find_needs(const Expr& expr, const Range& range, Horizon horizon, std::vector<SieveNeed>& needs) {
  const std::optional<Term> term = Term::of(expr);
  if (!term) {
    for (const Expr& operand : expr.operands()) find_needs(operand, range, horizon, needs);
    return;
  }
  find_needs(term->argument, range, horizon, needs);
  const WholeParts span = likely_arguments(*term, range, horizon);
  const SieveNeed need = SieveNeed::of(term->function, std::max<std::uint64_t>(span.least, 2),
                                       std::max<std::uint64_t>(span.most, 2));
  if (std::ranges::find(needs, need) == needs.end()) needs.push_back(need);
}

bool ends_in_reach(const Range& range) {
  return range.from == range.to || certainly_le(range.to.x(), limits::largest_sieve);
}

}  // namespace

SieveNeed SieveNeed::of(const PrimeFunction& f, std::uint64_t first, std::uint64_t last) {
  if (f.is_classical()) return {.f = f, .first = first, .last = last};
  const auto up_to = [](std::uint64_t end, const Residue& residue = {}) {
    return SieveNeed{
        .f = PrimeFunction::pi, .first = 2, .last = std::max<std::uint64_t>(end, 2), .residue = residue};
  };
  if (last > limits::largest_sieve) return up_to(last);
  if (f->is_inverse()) return need_of_nth_prime(first, last);
  const Support support = f->sum().support();
  if (support.primes) return up_to(last, support.residue);
  return up_to(support.higher_powers ? whole_root(last, 2) + 2 : 0);
}

WholeParts likely_arguments(const Term& term, const Range& range, Horizon horizon) {
  const std::optional<WholeParts> low = WholeParts::of(likely_value(term.argument, range.from.x(), false));
  const std::optional<WholeParts> high = WholeParts::of(likely_value(term.argument, range.to.x(), true));
  const WholeParts a = low.value_or(high.value_or(WholeParts{.least = 0, .most = 0}));
  const WholeParts b = high.value_or(a);
  const std::uint64_t most = std::max(a.most, b.most);
  const bool is_one = !term.argument.contains(Op::x) || range.from == range.to;
  // An interval that holds the horizon is sieved to at most twice that.
  const bool is_bounded = horizon && term.function->elementary_bounds(Expr::x());
  const std::uint64_t cap = is_bounded ? 2 * *horizon : most;
  return {.least = std::min(cap, is_one ? most : std::min(a.least, b.least)), .most = std::min(cap, most)};
}

std::vector<SieveNeed> sieve_needs(const Statement& statement, const Range& range, Horizon horizon) {
  std::vector<SieveNeed> needs;
  for (const Link& link : statement.links()) {
    find_needs(link.small, range, horizon, needs);
    find_needs(link.large, range, horizon, needs);
  }
  return needs;
}

std::shared_ptr<const void> expect_needs(PrimeSieve& primes, const std::vector<SieveNeed>& needs) {
  std::vector<SieveTask> stretches;
  for (const SieveNeed& need : needs) {
    if (need.first < need.last)
      stretches.push_back({.first = need.first, .last = need.last, .residue = need.residue});
  }
  return primes.expect(std::move(stretches));
}

bool can_walk(const PrimeSieve& primes, const Statement& statement, const Range& range, Horizon horizon) {
  return !range.to.is_infinite() && ends_in_reach(range) &&
         std::ranges::all_of(sieve_needs(statement, range, horizon),
                             [&](const SieveNeed& need) { return need.is_within_limit(primes); });
}

void require_walkable(const PrimeSieve& primes, const Statement& statement, const Range& range,
                      Horizon horizon) {
  for (const SieveNeed& need : sieve_needs(statement, range, horizon)) need.require_within_limit(primes);
  if (!ends_in_reach(range)) throw LimitError("a walk cannot go past 10^19, whatever --sieve-limit is");
}

}  // namespace pntcert
