// The best constant. The letter may stand anywhere, so a smooth likeness of the claim tells which way a value
// makes it stronger, and where it has a pole.
#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/engine/sharpen.hpp"
#include "verify/engine/sharpen_limit.hpp"

namespace pntcert {
namespace {

// Where the search starts. The first serves most claims; the others lie beyond the usual poles.
constexpr std::array seeds{"1", "2", "0.5", "-1", "10", "0.1", "-10", "1000", "0.001", "-0.1", "1e6", "1e-6"};
// A term in the letter may be far smaller than the others.
constexpr long likeness_bits = 4096;
// The logarithm of an x at which the main terms of the primes have taken over.
constexpr long typical_log_x = 30;
// The evaluations that may be spent on finding one pole, which takes two for each bit of an index.
constexpr int pole_evaluations = 400;

// The claim with a smooth function in place of each function of the primes, and a ball for its letter.
class Likeness {
 public:
  Likeness(const Statement& statement, const Range& range, const Scale& scale)
      : statement_(statement), range_(range), scale_(scale) {}

  // +1 if a larger value makes the claim stronger, -1 if a smaller one does, and 0 if that is not seen.
  int stronger(const Rational& index) const {
    const Precision precision(likeness_bits);
    const Point typical = Point::at_log(Decimal(typical_log_x));
    const Point& x = range_.contains(typical) ? typical : (range_.to < typical ? range_.to : range_.from);
    for (const long step : {1, -1}) {
      Ball growth;
      for (const Link& link : statement_.links()) {
        for (const auto& [side, sign] : {std::pair(link.small, 1), std::pair(link.large, -1)}) {
          if (side.contains(Op::letter))
            growth += sign * step * (value(side, x, at(index + step)) - value(side, x, at(index)));
        }
      }
      if (certainly_gt(abs(growth), 0)) return certainly_gt(growth, 0) ? 1 : -1;
    }
    return 0;
  }

  Rational before_pole(const Rational& from, const Rational& to) const {
    int evaluations = pole_evaluations;
    return is_finite(at(from)) ? last_finite(from, to, evaluations) : to;
  }

 private:
  Ball at(const Rational& index) const { return Ball(scale_[index].rational()); }

  Ball value(const Expr& side, const Point& x, const Ball& letter) const {
    const Expr mark = Expr::prime(PrimeFunction::pi, Expr::letter(""));
    Bindings bindings{x.x()};
    bindings.prime = [&](const Expr& call) {
      if (same_tree(call, mark)) return letter;
      const PrimeFunction f = call.function();
      // Of the others it matters only which way they go. None is its main term exactly.
      const Ball rising =
          evaluate(f.is_classical() ? main_term(f, call[0]) : call[0], bindings) * Ball(Rational(999, 1000));
      return f->trend() == Trend::falling ? 1 / log(rising) : rising;
    };
    return evaluate(substitute(side, Op::letter, mark), bindings);
  }

  // At the ends of the range, where a pole first enters it.
  bool is_finite(const Ball& letter) const {
    const auto at_end = [&](const Point& x) {
      return x.is_infinite() || std::ranges::all_of(statement_.links(), [&](const Link& link) {
               return std::ranges::all_of(std::array{link.small, link.large}, [&](const Expr& side) {
                 return !side.contains(Op::letter) || value(side, x, letter).is_finite();
               });
             });
    };
    return at_end(range_.from) && at_end(range_.to);
  }

  Rational last_finite(const Rational& from, const Rational& to, int& evaluations) const {
    if (--evaluations < 0 || is_finite(hull(at(from), at(to)))) return to;
    const Rational middle = ((from + to) / 2).floor();
    if (middle == from || middle == to) return from;
    const Rational last = last_finite(from, middle, evaluations);
    return last == middle ? last_finite(middle, to, evaluations) : last;
  }

  const Statement& statement_;
  const Range& range_;
  const Scale& scale_;
};

std::optional<ClaimText> claim_with(const Statement& statement, const Decimal& value, const Range& range,
                                    OpenEnds open) {
  std::vector<Expr> terms;
  for (const Expr& term : statement.terms())
    terms.push_back(substitute(term, Op::letter, Expr::number(value)));
  try {
    ClaimText claim = claim_text({std::move(terms), statement.relations()}, range);
    claim.from_open = open.from;
    claim.to_open = open.to;
    return claim;
  } catch (const InputError&) {
    return std::nullopt;  // a constant part is undefined with this value
  }
}

std::optional<Rational> any_that_works(LimitSearch& search, const Likeness& likeness, const Scale& scale) {
  bool has_strode = false;
  for (const char* seed : seeds) {
    const Rational index = scale.index_of(Decimal::parse(seed));
    if (search.works(index)) return index;
    const int stronger = likeness.stronger(index);
    if (stronger == 0 || std::exchange(has_strode, true)) continue;
    // Once in each direction is enough, since the strides stop at every pole. Weaker values are the likelier.
    for (const int direction : {-stronger, stronger}) {
      if (const std::optional<Rational> found = search.first_change(index, direction, scale.unit()))
        return found;
    }
  }
  return std::nullopt;
}

}  // namespace

Sharpened sharpen_constant(Engine& engine, const Statement& statement, const Range& range, int digits,
                           const Inputs& inputs, OpenEnds open) {
  if (std::ranges::none_of(statement.terms(), [](const Expr& term) { return term.contains(Op::letter); }))
    throw InputError("the claim does not hold the letter whose best value is sought");
  const Scale scale(digits);
  const Likeness likeness(statement, range, scale);
  const Family family{
      .claim = [&](const Decimal& value) { return claim_with(statement, value, range, open); },
      .before_pole = [&](const Rational& from,
                         const Rational& to) { return likeness.before_pole(from, to); }};
  LimitSearch search(engine, inputs, scale, family);
  const std::optional<Rational> good = any_that_works(search, likeness, scale);
  const int stronger = good ? likeness.stronger(*good) : 0;
  for (const int direction : {-1, 1}) {
    if (!good || stronger == -direction) continue;
    if (std::optional<Sharpened> found = search.limit(*good, direction, scale.unit()))
      return std::move(*found);
  }
  std::optional<ClaimText> tried = good ? family.claim(scale[*good]) : std::nullopt;
  for (const char* seed : seeds) tried = tried ? tried : family.claim(Decimal::parse(seed));
  if (!tried) throw InputError("the claim is undefined with every value that was tried");
  return {std::nullopt, engine.decide(*tried, inputs), std::nullopt,
          good ? "the claim holds for every stronger value tried, so there is no best one"
               : "no value could be certified"};
}

}  // namespace pntcert
