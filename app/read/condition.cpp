#include "app/read/condition.hpp"

#include <algorithm>
#include <optional>

#include "app/read/paste.hpp"
#include "app/read/sentence.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

bool is_positive(const Expr& constant) { return certainly_gt(evaluate(constant, {Ball::unknown()}), 0); }

// The number of primes up to the point, or below it.
Point count_of_primes(const Point& point, bool below) {
  const std::optional<Rational>& exact = point.exact();
  const bool leaves_one_out = below && exact && exact->is_integer() && *exact > 0;
  return end_at(Expr::prime(PrimeFunction::pi, leaves_one_out ? Expr::number(*exact - 1) : point.expr()));
}

// One condition of a sentence.
class ConditionReader {
 public:
  ConditionReader(const Pasted& pasted, Tokens tokens, Meanings& meanings)
      : pasted_(pasted), reader_(pasted, tokens, meanings) {}

  // `variable` is that of the formula, if it has one.
  void read(const std::string& variable, RangeEnds& ends) {
    const Token& first = reader_.peek();
    if (reader_.take("on")) {
      interval({&first, Expr::x()}, ends);
      return reader_.finish();
    }
    const bool real = reader_.take("real");
    const bool whole = reader_.take("whole");
    const Side left = side();
    if (reader_.take("in")) {
      interval(left, ends);
    } else {
      chain(left, ends);
    }
    reader_.finish();
    const std::string& own = reader_.variable();
    if (!variable.empty() && own != variable)
      reader_.fail(first, "this is a range of " + own + ", but the claim is on " + variable);
    if (own == "x" ? whole : real)
      reader_.fail(first, "a claim on x is on real numbers, and one on n on whole numbers");
  }

 private:
  struct Side {
    const Token* first;
    std::optional<Expr> expr;  // nothing for infinity
  };

  Side side() {
    const Token* first = &reader_.peek();
    if (reader_.peek(1).is("inf")) reader_.take("+");
    return {first, reader_.take("inf") ? std::nullopt : std::optional(reader_.sum())};
  }

  void interval(const Side& variable, RangeEnds& ends) {
    if (reader_.peek().source == "\\{")
      reader_.fail(reader_.peek(), "this is a set, and a range is an interval");
    const bool open_start = !reader_.take("[");
    if (open_start) reader_.expect("(");
    const Side start = side();
    reader_.expect(",");
    const Side end = side();
    const bool open_end = !reader_.take("]");
    if (open_end) reader_.expect(")");
    set_end(variable, start, {.is_upper = false, .open = open_start}, ends);
    set_end(variable, end, {.is_upper = true, .open = open_end}, ends);
  }

  void chain(Side left, RangeEnds& ends) {
    const auto varies = [](const Side& side) { return side.expr && side.expr->contains(Op::x); };
    while (const std::optional<Relation> relation = reader_.relation()) {
      const Side right = side();
      if (varies(left) == varies(right)) reader_.fail(*left.first, expected_range);
      const bool open = *relation == Relation::less || *relation == Relation::greater;
      const bool is_upper =
          (*relation == Relation::less || *relation == Relation::less_equal) == varies(left);
      set_end(varies(left) ? left : right, varies(left) ? right : left, {is_upper, open}, ends);
      left = right;
    }
  }

  struct Kind {
    bool is_upper;
    bool open;
  };

  void set_end(const Side& variable, const Side& bound, Kind kind, RangeEnds& ends) const {
    if (kind.is_upper) require_no_lost_exponent(bound);
    const RangeEnd end =
        bound.expr ? end_where(variable, *bound.expr, kind) : RangeEnd{Point::infinity(), false, origin};
    kind.is_upper ? ends.set_end(end) : ends.set_start(end);
  }

  // Undoes each increasing function around the variable.
  RangeEnd end_where(const Side& variable, Expr bound, Kind kind) const {
    if (bound.contains(Op::letter))
      reader_.fail(*variable.first, "the range cannot hold the unknown constant");
    Expr inner = variable.expr.value();
    for (; inner.op() != Op::x; inner = Expr(inner[0])) {
      const bool is_root = inner.op() == Op::sqrt || (inner.op() == Op::power && !inner[1].contains(Op::x) &&
                                                      !inner[1].contains(Op::letter) &&
                                                      inner[0].op() == Op::x && is_positive(inner[1]));
      if (inner.op() == Op::log) {
        bound = with_logarithm(bound);
      } else if (is_root && !bound.has_primes() && is_positive(bound)) {
        bound = pow(bound, inner.op() == Op::sqrt
                               ? 2
                               : (inner[1].op() == Op::divide && inner[1][0].text() == "1" ? inner[1][1]
                                                                                           : 1 / inner[1]));
      } else if (same_tree(inner, Expr::prime(PrimeFunction::nth_prime, Expr::n()))) {
        // p_n <= X just if n <= pi(X), and p_n < X just if n is at most the count below X.
        return {count_of_primes(end_at(bound), kind.open == kind.is_upper), !kind.is_upper, origin};
      } else {
        reader_.fail(*variable.first, expected_range);
      }
    }
    return {end_at(bound), kind.open, origin};
  }

  // With x <= 1019 for x <= 10^19, nearly all of the claim would be lost.
  void require_no_lost_exponent(const Side& side) const {
    if (!side.expr || side.expr->op() != Op::number || side.first->kind != Token::Kind::number) return;
    const bool typed =
        pasted_.latex || std::ranges::all_of(pasted_.text, [](char c) { return (c & 0x80) == 0; });
    if (!typed && side.expr->value() < 11'000) require_no_flat_power(pasted_, *side.first);
    const std::string_view digits = side.first->source;
    if (const std::size_t mark = digits.find_first_of(".,");
        mark < digits.size() && digits.substr(mark) == ".000") {
      const std::string whole(digits.substr(0, mark));
      reader_.fail(*side.first, ambiguous(whole + "000", whole));
    }
  }

  static constexpr const char* origin = "the claim";

  const Pasted& pasted_;
  FormulaReader reader_;
};

}  // namespace

void read_condition(const Pasted& pasted, Tokens condition, Meanings& meanings, const std::string& variable,
                    RangeEnds& ends) {
  ConditionReader(pasted, condition, meanings).read(variable, ends);
}

}  // namespace pntcert
