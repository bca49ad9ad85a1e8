#include "core/walk/written.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

// What stands for f(n).
using WrittenTerms = std::map<std::pair<PrimeFunction, std::uint64_t>, std::optional<Expr>>;

Expr number_of(std::uint64_t n) { return Expr::number(Rational(n)); }

// By halves, so that the tree stays shallow.
Expr written_sum(const JumpSum& f, std::span<const Jump> jumps) {
  if (jumps.empty()) return f.empty_value();
  if (jumps.size() == 1) return f.written(jumps.front());
  const std::size_t half = jumps.size() / 2;
  return f.joined(written_sum(f, jumps.first(half)), written_sum(f, jumps.subspan(half)));
}

// False if the integer part of some argument is not known.
bool find_written_terms(PrimeValues& values, const Expr& constant, WrittenTerms& terms) {
  if (!constant.has_primes()) return true;
  const std::optional<Term> term = Term::of(constant);
  if (!term) {
    return std::ranges::all_of(constant.operands(),
                               [&](const Expr& part) { return find_written_terms(values, part, terms); });
  }
  const std::optional<WholeParts> n = values.whole_part(term->argument);
  if (!n || n->least != n->most || n->most == WholeParts::past_all) return false;
  terms[{term->function, n->least}];
  return !term->function->is_inverse() || (n->exact && n->least > 0);
}

Expr with_written_terms(PrimeValues& values, const Expr& constant, const WrittenTerms& terms) {
  if (!constant.has_primes() && !constant.contains(Op::abs)) return constant;
  if (const std::optional<Term> term = Term::of(constant))
    return terms.at({term->function, values.whole_part(term->argument).value().least}).value();
  const Expr written =
      constant.with_each([&](const Expr& part) { return with_written_terms(values, part, terms); });
  const Ball inside = constant.op() == Op::abs ? evaluate(written[0]) : Ball::unknown();
  if (certainly_ge(inside, 0)) return written[0];
  return certainly_le(inside, 0) ? -written[0] : written;
}

}  // namespace

std::optional<Expr> exact_level(const PrimeFunction& f, std::uint64_t m) {
  const Support support = f->sum().support();
  const bool is_sparse = !support.primes && !support.integers;
  if (m > nearby_integers * (is_sparse ? nearby_integers : 1)) return std::nullopt;
  if (f->is_inverse()) return m == 0 ? std::nullopt : std::optional(number_of(nth_prime(m)));
  const Expr sum = written_sum(f->sum(), jumps_of(f, 1, m));
  return f->is_whole() ? Expr::number(exact_value(sum).value()) : sum;
}

std::optional<Link> written_out(PrimeValues& values, const Link& constants, bool from_zero) {
  const Link link{expand_errors(constants.small), expand_errors(constants.large), constants.strict};
  WrittenTerms terms;
  if (!find_written_terms(values, link.small, terms) || !find_written_terms(values, link.large, terms))
    return std::nullopt;
  const WrittenTerms::value_type* previous = nullptr;
  for (WrittenTerms::value_type& entry : terms) {
    const auto& [f, n] = entry.first;
    std::optional<Expr>& written = entry.second;
    if (f->is_whole()) {
      written = Expr::number(values.at(f, n, Accuracy::precise).exact_integer().value());
    } else if (std::optional<Expr> sum = from_zero ? exact_level(f, n) : std::nullopt) {
      written = std::move(sum);
    } else if (previous != nullptr && previous->first.first == f &&
               n - previous->first.second <= nearby_integers) {
      const Expr rest = written_sum(f->sum(), jumps_of(f, previous->first.second + 1, n));
      written = f->sum().joined(previous->second.value(), rest);
      continue;
    } else {
      written = Expr::prime(f, number_of(n));
    }
    previous = &entry;
  }
  return Link{with_written_terms(values, link.small, terms), with_written_terms(values, link.large, terms),
              link.strict};
}

}  // namespace pntcert
