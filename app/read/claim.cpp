#include "app/read/claim.hpp"

#include <algorithm>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/formula.hpp"
#include "app/read/inequality.hpp"
#include "app/read/paste.hpp"
#include "app/read/sentence.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

void set_once(std::optional<RangeEnd>& end, const RangeEnd& given, const std::string& which) {
  const auto described = [](const RangeEnd& e) {
    return e.point.text() + (e.open ? ", left out," : "") + " by " + e.origin;
  };
  if (end && (end->point != given.point || end->open != given.open)) {
    throw InputError("the " + which + " of the range is given twice: as " + described(*end) + ", and as " +
                     described(given));
  }
  if (!end) end = given;
}

std::optional<Statement> plain_statement(std::string_view text) {
  try {
    return parse_statement(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// A certificate holds the plain spelling, which may be longer than what was pasted.
Statement in_plain_spelling(const Statement& statement, std::string_view letter) {
  if (letter.empty()) return parse_statement(statement.text());
  if (std::ranges::none_of(statement.terms(), [](const Expr& term) { return term.contains(Op::letter); }))
    throw InputError("the claim does not hold the letter " + shown(letter));
  for (const Expr& term : statement.terms()) parse_expression(substitute(term, Op::letter, 1).text());
  return statement;
}

// One condition of a sentence, whose shape split_sentence has checked.
class ConditionReader {
 public:
  ConditionReader(const Pasted& pasted, Tokens tokens) : pasted_(pasted), reader_(pasted, tokens) {}

  // `variable` is that of the formula, if it has one.
  void read(const std::string& variable, RangeEnds& ends) {
    const Token& first = reader_.peek();
    const bool real = reader_.take("real");
    const bool whole = reader_.take("whole");
    const Side left = side();
    if (reader_.take("in")) {
      interval(ends);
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

  void interval(RangeEnds& ends) {
    if (reader_.peek().source == "\\{")
      reader_.fail(reader_.peek(), "this is a set, and a range is an interval");
    const bool open_start = !reader_.take("[");
    if (open_start) reader_.expect("(");
    const Side start = side();
    reader_.expect(",");
    const Side end = side();
    const bool open_end = !reader_.take("]");
    if (open_end) reader_.expect(")");
    ends.set_start(end_of(start, open_start, false));
    ends.set_end(upper_end_of(end, open_end, false));
  }

  void chain(Side left, RangeEnds& ends) {
    while (const std::optional<Relation> relation = reader_.relation()) {
      const Side right = side();
      const bool variable_first = left.expr && left.expr->contains(Op::x);
      const Expr& variable = variable_first ? *left.expr : right.expr.value();
      const Side& bound = variable_first ? right : left;
      const bool open = *relation == Relation::less || *relation == Relation::greater;
      if ((*relation == Relation::less || *relation == Relation::less_equal) == variable_first) {
        ends.set_end(upper_end_of(bound, open, variable.op() == Op::log));
      } else {
        ends.set_start(end_of(bound, open, variable.op() == Op::log));
      }
      left = right;
    }
  }

  static RangeEnd end_of(const Side& side, bool open, bool logarithmic) {
    if (!side.expr) return {Point::infinity(), false, "the claim"};
    return {end_at(logarithmic ? with_logarithm(*side.expr) : *side.expr), open, "the claim"};
  }

  // With x <= 1019 for x <= 10^19, nearly all of the claim would be lost.
  RangeEnd upper_end_of(const Side& side, bool open, bool logarithmic) const {
    if (!side.expr || side.expr->op() != Op::number) return end_of(side, open, logarithmic);
    const bool typed =
        pasted_.latex || std::ranges::all_of(pasted_.text, [](char c) { return (c & 0x80) == 0; });
    if (!typed && side.expr->value() < 11'000) require_no_flat_power(pasted_, *side.first);
    const std::string_view digits = side.first->source;
    if (const std::size_t mark = digits.find_first_of(".,");
        mark < digits.size() && digits.substr(mark + 1) == "000") {
      const std::string whole(digits.substr(0, mark));
      reader_.fail(*side.first, ambiguous(whole + "000", whole));
    }
    return end_of(side, open, logarithmic);
  }

  const Pasted& pasted_;
  FormulaReader reader_;
};

}  // namespace

void RangeEnds::set_start(const RangeEnd& given) { set_once(start, given, "start"); }

void RangeEnds::set_end(const RangeEnd& given) {
  set_once(end, {given.point, given.open && !given.point.is_infinite(), given.origin}, "end");
}

Range RangedClaim::range() const {
  if (!ends.start) {
    throw InputError(
        "the range has no start: give --from or --above, or end the claim with words such as 'for " +
        std::string(statement.is_on_whole_numbers() ? "n" : "x") + " >= 2'");
  }
  Range closed = Range::checked(ends.start->point, ends.end ? ends.end->point : Point::infinity());
  if ((ends.start->open || (ends.end && ends.end->open)) && !(closed.from < closed.to))
    throw InputError("the range is empty once its open end is left out");
  return closed;
}

ClaimText RangedClaim::text(const std::string& id) const {
  const Range closed = range();
  ClaimText claim{id, statement.text(), closed.from.text(), closed.to.text()};
  claim.from_open = ends.start->open;
  claim.to_open = ends.end && ends.end->open;
  return claim;
}

RangedClaim read_ranged_claim(std::string_view text, const RangeEnds& beside, std::string_view letter) {
  if (const std::optional<Statement> plain = letter.empty() ? plain_statement(text) : std::nullopt)
    return {*plain, beside};
  const Pasted pasted = tokenize(text, letter);
  const Sentence sentence = split_sentence(pasted);
  std::optional<Statement> statement;
  std::string variable;
  if (letter.empty() && !sentence.conditions.empty())
    statement = plain_statement(source_of(sentence.formula));
  if (statement) {
    variable = statement->is_on_whole_numbers() ? "n" : "x";
  } else {
    FormulaReader reader(pasted, sentence.formula);
    const Statement read = read_inequality(reader);
    reader.finish();
    statement = in_plain_spelling(read, letter);
    variable = reader.variable();
  }
  RangedClaim claim{*statement, beside};
  for (const Tokens condition : sentence.conditions)
    ConditionReader(pasted, condition).read(variable, claim.ends);
  return claim;
}

}  // namespace pntcert
