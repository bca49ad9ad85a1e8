#include "core/walk/values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "core/base/work.hpp"
#include "core/compare/implication.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/charges.hpp"
#include "core/walk/sums.hpp"

namespace pntcert {
namespace {

constexpr std::uint64_t past_all = std::numeric_limits<std::uint64_t>::max();
// A value this near a known one is found by adding the jumps between them.
constexpr std::uint64_t nearby = 4096;
// Up to here, the rough value of a sum does without pieces.
constexpr std::uint64_t quickly_summed = std::uint64_t{1} << 24;

Expr number_of(std::uint64_t n) { return Expr::number(Rational(n)); }

// By halves, so that the tree stays shallow.
Expr written_sum(PrimeFunction f, std::span<const Jump> jumps) {
  if (jumps.empty()) return f == PrimeFunction::product ? 1 : 0;
  if (jumps.size() == 1) return written_summand(f, jumps.front());
  const Expr left = written_sum(f, jumps.first(jumps.size() / 2));
  const Expr right = written_sum(f, jumps.subspan(jumps.size() / 2));
  return f == PrimeFunction::product ? left * right : left + right;
}

// f(n) from `level` = f(m), for m <= n.
Expr written_from(PrimeFunction f, const Expr& level, std::uint64_t m, std::uint64_t n) {
  const Expr rest = written_sum(f, jumps_in(f, m + 1, n));
  return f == PrimeFunction::product ? level * rest : level + rest;
}

}  // namespace

std::optional<Expr> exact_level(PrimeFunction f, std::uint64_t m) {
  if (m > (jumps_at_primes(f) ? nearby : nearby * nearby) || (f == PrimeFunction::nth_prime && m == 0))
    return std::nullopt;
  if (f == PrimeFunction::nth_prime) return number_of(nth_prime(m));
  const Expr sum = written_sum(f, jumps_in(f, 2, m));
  return is_whole(f) ? Expr::number(exact_value(sum).value()) : sum;
}

std::optional<Rational> exact_integer(const Ball& value) {
  if (arb_is_int(value.raw()) == 0 || arf_cmpabs_2exp_si(arb_midref(value.raw()), 2048) > 0)
    return std::nullopt;
  Rational integer;
  arb_get_unique_fmpz(&integer.raw()->num, value.raw());
  return integer;
}

std::optional<WholeParts> WholeParts::of(const Ball& t) {
  if (!t.is_finite()) return std::nullopt;
  const auto part = [](const Ball& end) -> std::uint64_t {
    if (certainly_le(end, 0)) return 0;
    return certainly_ge(end, past_all) ? past_all : exact_integer(floor(end)).value().to_uint64().value();
  };
  const std::uint64_t least = part(t.lower());
  return WholeParts{least, part(t.upper()), (t - least).is_zero()};
}

WholeParts WholeParts::of(const Rational& t) {
  const std::uint64_t n = t < 0 ? 0 : t.floor().to_uint64().value_or(past_all);
  return {n, n, t == n};
}

Comparison Comparison::of(Ball small, Ball large, bool strict) {
  const auto shown = [](const Ball& a, const Ball& b, bool strictly) {
    return strictly ? certainly_lt(a, b) : certainly_le(a, b);
  };
  Truth truth = Truth::unknown;
  if (shown(small, large, strict)) truth = Truth::holds;
  if (shown(large, small, !strict)) truth = Truth::fails;
  return {truth, std::move(small), std::move(large)};
}

SieveNeed SieveNeed::of(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  if (f.is_classical()) return {f, first, last};
  if (last > limits::largest_sieve) return {PrimeFunction::pi, 2, last};
  if (f == PrimeFunction::psi_minus_theta) {
    return {PrimeFunction::pi, 2, static_cast<std::uint64_t>(std::sqrt(static_cast<double>(last))) + 2};
  }
  if (f != PrimeFunction::nth_prime) return {PrimeFunction::pi, 2, std::max<std::uint64_t>(last, 2)};
  // Dusart's bounds on the n-th prime. They only say how far to look, and no verdict rests on them.
  const auto near_prime = [](std::uint64_t index, double shift) {
    const double n = std::max(static_cast<double>(index), 3.0);
    const double l = std::log(n);
    const double p = n * (l + std::log(l) - 1 + (std::log(l) - shift) / l);
    return static_cast<std::uint64_t>(std::clamp(p, 2.0, 1.8e19));
  };
  constexpr std::uint64_t least_index = 688'383;
  const std::uint64_t top = last < least_index ? 16 * last + 2 : near_prime(last, 2);
  return {PrimeFunction::pi, first == last ? top : near_prime(first, 2.1), top};
}

void SieveNeed::require_within_limit(const PrimeSieve& primes) const {
  primes.require_within_limit(f, first, last);
}

Ball PrimeValues::from_pieces(PrimeFunction f, std::uint64_t n) {
  Known& known = known_[{f, 0}];
  const auto above = known.upper_bound(n);
  std::uint64_t at = above == known.begin() ? quickly_summed - 1 : std::prev(above)->first;
  Ball value = above == known.begin() ? value_of(f, at, Accuracy::rough) : std::prev(above)->second;
  if (at == n) return value;
  PieceReader reader(primes_, at + 1, n, true);
  for (std::span<const Piece> pieces = reader.next(); !pieces.empty(); pieces = reader.next()) {
    for (const Piece& piece : pieces) {
      if (piece.first != at + 1 || piece.last > n) continue;
      value = after_sum(f, value, sum_over(f, piece));
      at = piece.last;
    }
  }
  known[at] = value;
  return after_sum(f, value, sum_over(f, at + 1, n, 64));
}

Ball PrimeValues::rough(PrimeFunction f, std::uint64_t n) {
  if (f.is_classical()) return primes_.value(f, n);
  const bool by_pieces = n > quickly_summed && (f.is_sum() || f == PrimeFunction::product);
  const Precision precision(by_pieces ? default_precision : 96);
  if (!by_pieces) return precise(f, n);
  SieveNeed::of(f, n, n).require_within_limit(primes_);
  Known& known = known_[{f, -1}];
  return known.contains(n) ? known[n] : known[n] = from_pieces(f, n);
}

Ball PrimeValues::precise(PrimeFunction f, std::uint64_t n) {
  if (n == 0 && f == PrimeFunction::nth_prime) return Ball::unknown();
  if (n < 2 && f != PrimeFunction::nth_prime) return empty_value(f);
  SieveNeed::of(f, n, n).require_within_limit(primes_);
  const long bits = working_precision();
  Known& known = known_[{f, is_whole(f) ? 1 : bits}];
  const auto above = known.upper_bound(n);
  const std::uint64_t below = above == known.begin() ? 1 : std::prev(above)->first;
  const Ball before = above == known.begin() ? empty_value(f) : std::prev(above)->second;
  if (below == n && above != known.begin()) return before;
  if (f == PrimeFunction::nth_prime) return known[n] = primes_.nth_prime(n);
  const auto count_sieve = [&](std::uint64_t integers) {
    effort_ += static_cast<std::int64_t>(integers / work::integers_per_unit);
  };
  if (f == PrimeFunction::psi_minus_theta) {
    const std::uint64_t root = SieveNeed::of(f, n, n).last;
    SieveCharge{"psi - theta " + std::to_string(n), 2 * root, root}.pay();
    count_sieve(root);
    return known[n] = psi_minus_theta(n);
  }
  if (f.is_classical() && n - below > nearby) {
    count_sieve(static_cast<std::uint64_t>(likely_work(f, n, n)));
    return known[n] = primes_.precise_value(f, n);
  }
  SieveCharge{"", 0, n}.pay();
  const Precision precision(is_whole(f) ? 64L * (f.r_numerator + 2) : std::max(bits + 32, default_precision));
  if (above != known.end() && above->first - n < std::min(n - below, n / 16)) {
    count_sieve(above->first - n);
    return known[n] = after_sum(f, above->second, -sum_over(f, n + 1, above->first, bits));
  }
  count_sieve(n - below);
  return known[n] = after_sum(f, before, sum_over(f, below + 1, n, bits));
}

Ball PrimeValues::value_of(PrimeFunction f, std::uint64_t n, Accuracy accuracy) {
  if (accuracy != Accuracy::affordable) return accuracy == Accuracy::rough ? rough(f, n) : precise(f, n);
  if (f.is_classical() || f == PrimeFunction::nth_prime) return precise(f, n);
  if (SieveNeed::of(f, n, n).last > limits::default_sieve) return rough(f, n);
  // A sum to more than the usual precision takes a function value for each prime.
  const std::uint64_t dear = (std::uint64_t{1} << 33) / static_cast<std::uint64_t>(working_precision());
  const bool is_cheap = !jumps_at_primes(f) || n <= dear;
  const Precision precision(is_cheap ? working_precision() : default_precision);
  return precise(f, n);
}

Ball PrimeValues::value_of(const Expr& constant, Accuracy accuracy) {
  if (!constant.has_primes()) {
    Ball value = evaluate(constant);
    if (value.is_finite() || constant.operands().empty()) return value;
  }
  if (constant.op() == Op::error) return value_of(expand_errors(constant), accuracy);
  if (const std::optional<Term> term = Term::of(constant)) {
    const std::optional<WholeParts> n = whole_part(term->argument);
    const PrimeFunction f = term->function;
    if (!n || n->most - n->least > 1 || (f == PrimeFunction::nth_prime && !n->exact)) return Ball::unknown();
    const Ball value = value_of(f, n->least, accuracy);
    return n->least == n->most ? value : hull(value, value_of(f, n->most, accuracy));
  }
  const Ball a = value_of(constant[0], accuracy);
  const Ball b = constant.operands().size() > 1 ? value_of(constant[1], accuracy) : Ball(0);
  Ball value = apply_operation(constant.op(), a, b);
  if (value.is_finite() || (constant.op() != Op::sqrt && constant.op() != Op::power)) return value;
  // Balls may not show that a base is 0, or that an exponent is whole.
  const auto exactly = [&](const Expr& operand, const Ball& ball) {
    const std::optional<Rational> found = ball.is_finite() ? exact(operand) : std::nullopt;
    return found ? Ball(*found) : ball;
  };
  return apply_operation(constant.op(), exactly(constant[0], a), exactly(constant.operands().back(), b));
}

std::optional<WholeParts> PrimeValues::whole_part(const Expr& constant) {
  // Without this memory, nested terms would cost exponential time.
  const std::pair key{constant.has_primes() ? constant.text() : "", working_precision()};
  if (const auto found = whole_parts_.find(key); found != whole_parts_.end()) return found->second;
  std::optional<WholeParts> parts = WholeParts::of(rough(constant));
  const auto is_open = [&] { return !parts || parts->least != parts->most; };
  if (is_open()) {
    const std::optional<Link> written = written_out({constant, 0});
    if (const std::optional<Rational> value = written ? exact_value(written->small) : std::nullopt) {
      parts = WholeParts::of(*value);
    } else if (written && parts && plainly_equal(written->small, number_of(parts->most))) {
      parts = {parts->most, parts->most, true};
    }
  }
  if (is_open()) {
    const Precision precision(std::min(4 * working_precision(), limits::precision));
    parts = WholeParts::of(value_of(constant, Accuracy::affordable));
  }
  if (constant.has_primes()) whole_parts_[key] = parts;
  return parts;
}

// False if the integer part of some argument is not known.
bool PrimeValues::find_levels(const Expr& constant, Levels& levels) {
  if (!constant.has_primes()) return true;
  const std::optional<Term> term = Term::of(constant);
  if (!term) {
    return std::ranges::all_of(constant.operands(),
                               [&](const Expr& part) { return find_levels(part, levels); });
  }
  const std::optional<WholeParts> n = whole_part(term->argument);
  // One integer part stands for all numbers past 2^64.
  if (!n || n->least != n->most || n->most == past_all) return false;
  levels[{term->function, n->least}];
  return term->function != PrimeFunction::nth_prime || (n->exact && n->least > 0);
}

Expr PrimeValues::with_levels(const Expr& constant, const Levels& levels) {
  if (!constant.has_primes() && !constant.contains(Op::abs)) return constant;
  if (const std::optional<Term> term = Term::of(constant)) {
    return levels.at({term->function, whole_part(term->argument).value().least}).value();
  }
  std::vector<Expr> operands;
  for (const Expr& operand : constant.operands()) operands.push_back(with_levels(operand, levels));
  const Ball inside = constant.op() == Op::abs ? evaluate(operands[0]) : Ball::unknown();
  if (certainly_ge(inside, 0)) return operands[0];
  return certainly_le(inside, 0) ? -operands[0] : constant.with(std::move(operands));
}

// Each term becomes a number, or the sum over its jumps since 0, if `from_zero`, or since a nearby term of
// the same function. Failing that it stays a term, at a whole number.
std::optional<Link> PrimeValues::written_out(const Link& constants, bool from_zero) {
  const Link link{expand_errors(constants.small), expand_errors(constants.large), constants.strict};
  Levels levels;
  if (!find_levels(link.small, levels) || !find_levels(link.large, levels)) return std::nullopt;
  const Levels::value_type* previous = nullptr;
  for (Levels::value_type& entry : levels) {
    const auto [f, n] = entry.first;
    std::optional<Expr>& level = entry.second;
    if (is_whole(f)) {
      level = Expr::number(exact_integer(precise(f, n)).value());
    } else if (std::optional<Expr> sum = from_zero ? exact_level(f, n) : std::nullopt) {
      level = std::move(sum);
    } else if (previous != nullptr && previous->first.first == f && n - previous->first.second <= nearby) {
      level = written_from(f, previous->second.value(), previous->first.second, n);
      continue;
    } else {
      level = Expr::prime(f, number_of(n));
    }
    previous = &entry;
  }
  return Link{with_levels(link.small, levels), with_levels(link.large, levels), link.strict};
}

std::optional<Rational> PrimeValues::exact(const Expr& constant) {
  const std::optional<Link> written = written_out({constant, 0});
  return written ? exact_value(written->small) : std::nullopt;
}

Comparison PrimeValues::compare(const Link& constants) {
  return compare_closely(constants,
                         Comparison::of(rough(constants.small), rough(constants.large), constants.strict));
}

Truth PrimeValues::compare_exactly(const Link& constants, bool defined, bool from_zero) {
  const std::optional<Link> link = written_out(constants, from_zero);
  if (!link) return Truth::unknown;
  const std::int64_t units = work::account.units;
  const std::optional<Rational> small = exact_value(link->small);
  const std::optional<Rational> large = exact_value(link->large);
  std::optional<bool> holds;
  if (small && large) {
    holds = link->strict ? *small < *large : *small <= *large;
  } else if (defined && plainly_equal(link->small, link->large)) {
    holds = !link->strict;
  }
  effort_ += units - work::account.units;
  if (!holds) return Truth::unknown;
  return *holds ? Truth::holds : Truth::fails;
}

Comparison PrimeValues::compare_closely(const Link& constants, Comparison so_far) {
  const bool defined = so_far.small.is_finite() && so_far.large.is_finite();
  // Terms that cancel need not be summed from 0.
  for (const bool from_zero : {false, true}) {
    if (so_far.truth == Truth::unknown) so_far.truth = compare_exactly(constants, defined, from_zero);
  }
  if (!defined && so_far.truth != Truth::unknown) {
    return {so_far.truth, Ball(exact(constants.small).value()), Ball(exact(constants.large).value())};
  }
  for (long bits = default_precision; bits <= 4096 && so_far.truth == Truth::unknown;
       bits *= bits < 512 ? 4 : 8) {
    const Precision precision(bits);
    so_far = Comparison::of(value_of(constants.small, Accuracy::affordable),
                            value_of(constants.large, Accuracy::affordable), constants.strict);
    so_far.laborious = true;
  }
  return so_far;
}

}  // namespace pntcert
