// The best constant, by a search through the decimals of a given length. Each trial is an ordinary
// attempt at a claim, so the letter may stand anywhere in it.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/engine/sharpen.hpp"

namespace pntcert {
namespace {

Statement with_value(const Statement& statement, const Decimal& value) {
  std::vector<Expr> terms;
  for (const Expr& term : statement.terms())
    terms.push_back(substitute(term, Op::letter, Expr::number(value)));
  return {std::move(terms), statement.relations()};
}

// The decimals of a given number of digits, numbered in order, with 0 at 0.
class Scale {
 public:
  explicit Scale(int digits) : digits_(digits), unit_(Decimal(1).shifted(digits - 1).rational()) {}

  Rational index_of_one() const { return decades * 9 * unit_ + 1; }
  // From 1 to 2.
  const Rational& unit() const { return unit_; }
  bool contains(const Rational& index) const {
    return index <= 2 * index_of_one() && -index <= 2 * index_of_one();
  }

  Decimal operator[](const Rational& index) const {
    if (index <= 0) return index == 0 ? Decimal() : -(*this)[-index];
    const Rational decade = ((index - 1) / (9 * unit_)).floor();
    const Rational mantissa = unit_ + index - 1 - decade * 9 * unit_;
    return Decimal::parse(mantissa.text()).shifted(decade.to_long().value_or(0) - decades - digits_ + 1);
  }

 private:
  static constexpr long decades = 8000;  // on each side of 1

  int digits_;
  Rational unit_;
};

// +1 if a larger value seems to weaken the claim, and -1 if a smaller one does.
int weakening_direction(const Statement& statement, const Range& range) {
  const Precision precision(4096);
  const Point typical = Point::at_log(Decimal(30));
  const Point& x = range.contains(typical) ? typical : (range.to < typical ? range.to : range.from);
  Bindings bindings{x.x()};
  bindings.prime = [&](const Expr& call) {
    // Of any other function it matters only which way it goes.
    const PrimeFunction f = call.function();
    const Ball rising = evaluate(f.is_classical() ? main_term(f, call[0]) : call[0], bindings);
    return f == PrimeFunction::product ? 1 / log(rising) : rising * Ball(Rational(999, 1000));
  };
  const auto growth = [&](const Expr& side) {
    if (!side.contains(Op::letter)) return Ball(0);
    return evaluate(substitute(side, Op::letter, Expr(1001) / 1000), bindings) -
           evaluate(substitute(side, Op::letter, 1), bindings);
  };
  Ball total;
  for (const Link& link : statement.links()) total += growth(link.large) - growth(link.small);
  return certainly_lt(total, 0) ? -1 : 1;
}

// Two indices, of which one gives a claim that can be proved and one does not.
struct Bracket {
  Rational good;
  Rational bad;
};

class Search {
 public:
  Search(Engine& engine, const Statement& statement, const Range& range, int digits, const Inputs& inputs,
         OpenEnds open)
      : engine_(engine), inputs_(inputs), statement_(statement), range_(range), open_(open), scale_(digits) {}

  Sharpened run() {
    const Rational one = scale_.index_of_one();
    const int weaker = weakening_direction(statement_, range_);
    const bool one_works = works(one);
    std::optional<Bracket> bracket = gallop(one, one_works, one_works ? -weaker : weaker);
    if (!bracket && !one_works) {
      if (const std::optional<Rational> good = any_that_works()) bracket = gallop(*good, true, -weaker);
    }
    if (!bracket) {
      return {std::nullopt, decide(one), std::nullopt,
              one_works ? "the claim holds for every value tried, so there is no best one"
                        : "no value could be certified"};
    }
    auto& [good, bad] = *bracket;
    while (good - bad > 1 || bad - good > 1) {
      const Rational middle = ((good + bad) / 2).floor();
      (works(middle) ? good : bad) = middle;
    }
    return conclude(good, bad);
  }

 private:
  ClaimText claim_with(const Rational& index) const {
    ClaimText claim = claim_text(with_value(statement_, scale_[index]), range_);
    claim.from_open = open_.from;
    claim.to_open = open_.to;
    return claim;
  }

  bool works(const Rational& index) {
    try {
      return can_prove(engine_.known_bounds(inputs_), engine_.primes(), claim_with(index));
    } catch (const InputError&) {
      return false;
    }
  }

  Decision decide(const Rational& index) { return engine_.decide(claim_with(index), inputs_); }

  // Takes ever longer strides from `near` until the outcome changes. Past zero they start again from -1.
  std::optional<Bracket> gallop(Rational near, bool near_works, int direction) {
    Rational stride = scale_.unit();
    while (true) {
      Rational next = near + direction * stride;
      stride = stride * 2;
      if (near > 0 && next <= 0) {
        next = -scale_.index_of_one();
        stride = scale_.unit();
      }
      if (!scale_.contains(next)) return std::nullopt;
      if (works(next) != near_works) return near_works ? Bracket{near, next} : Bracket{next, near};
      near = next;
    }
  }

  // The values that work need not reach from 1 to infinity: a pole may lie between.
  std::optional<Rational> any_that_works() {
    for (long half_decades = -12; half_decades <= 12; ++half_decades) {
      const Rational index = scale_.index_of_one() + (Rational(9 * half_decades, 2) * scale_.unit()).floor();
      for (const long sign : {1, -1}) {
        if (works(sign * index)) return sign * index;
      }
    }
    return std::nullopt;
  }

  Sharpened conclude(const Rational& good, const Rational& bad) {
    Sharpened result{scale_[good].text(), decide(good)};
    if (result.decision.verdict() != Verdict::proved) return {std::nullopt, result.decision};
    const std::string with_next = "with " + scale_[bad].text() + ", ";
    try {
      Decision next = decide(bad);
      if (next.verdict() == Verdict::refuted) {
        result.next_refuted = std::move(next);
      } else if (next.certificate.gaps.empty()) {
        result.limit = with_next + "the search stopped, although a longer one succeeds";
      } else {
        const Gap& gap = next.certificate.gaps.front();
        result.limit = with_next + gap.reason + " (x from " + gap.from + " to " + gap.to + ")";
      }
    } catch (const InputError& error) {
      result.limit = with_next + error.what();
    }
    return result;
  }

  Engine& engine_;
  const Inputs& inputs_;
  const Statement& statement_;
  const Range& range_;
  OpenEnds open_;
  Scale scale_;
};

}  // namespace

Sharpened sharpen_constant(Engine& engine, const Statement& statement, const Range& range, int digits,
                           const Inputs& inputs, OpenEnds open) {
  if (std::ranges::none_of(statement.terms(), [](const Expr& term) { return term.contains(Op::letter); })) {
    throw InputError("the claim does not hold the letter whose best value is sought");
  }
  return Search(engine, statement, range, digits, inputs, open).run();
}

}  // namespace pntcert
