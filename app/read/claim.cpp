#include "app/read/claim.hpp"

#include <algorithm>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/condition.hpp"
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

// A claim on constants alone needs no range, and a certificate has one.
RangedClaim with_any_point(RangedClaim claim) {
  const bool varies =
      std::ranges::any_of(claim.statement.terms(), [](const Expr& term) { return term.contains(Op::x); });
  if (!varies && !claim.ends.start && !claim.ends.end)
    claim.ends = {RangeEnd{Point::at(2)}, RangeEnd{Point::at(2)}};
  return claim;
}

// What only looks like a definition, as k=1 under a sum does, must not take the name from the language.
Pasted tokenize_sentence(std::string_view text, const Scope& scope) {
  Pasted pasted = tokenize(text, scope, names_defined_in(text));
  if (pasted.names.empty()) return pasted;
  std::vector<std::string> names;
  for (const Meanings::Stated& stated : definitions_in(pasted)) {
    names.push_back(stated.head.name);
    names.insert(names.end(), stated.head.parameters.begin(), stated.head.parameters.end());
  }
  return tokenize(text, scope, names);
}

// A certificate holds the plain spelling, which may be longer than what was pasted.
Statement in_plain_spelling(const Statement& statement, std::string_view letter) {
  if (letter.empty()) return parse_statement(statement.text());
  if (std::ranges::none_of(statement.terms(), [](const Expr& term) { return term.contains(Op::letter); }))
    throw InputError("the claim does not hold the letter " + shown(letter));
  for (const Expr& term : statement.terms()) parse_expression(substitute(term, Op::letter, 1).text());
  return statement;
}

}  // namespace

void RangeEnds::set_start(const RangeEnd& given) { set_once(start, given, "start"); }

void RangeEnds::set_end(const RangeEnd& given) {
  set_once(end, {given.point, given.open && !given.point.is_infinite(), given.origin}, "end");
}

const std::vector<std::string>& RangeEnds::keys() {
  static const std::vector<std::string> all{"from", "from_log_x", "above", "above_log_x",
                                            "to",   "to_log_x",   "below", "below_log_x"};
  return all;
}

void RangeEnds::set_by_key(const std::string& key, const std::string& text, const Scope& scope) {
  const bool logarithmic = key.ends_with("_log_x") && text != "inf";
  const std::optional<Decimal> log_x = logarithmic ? read_number(text) : std::nullopt;
  const RangeEnd given{logarithmic ? Point::from_zero(with_logarithm(log_x ? Expr::number(*log_x)
                                                                           : read_expression(text, scope)))
                                   : read_end(text, scope),
                       key.starts_with("above") || key.starts_with("below"), "the key " + shown(key)};
  key.starts_with("from") || key.starts_with("above") ? set_start(given) : set_end(given);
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

RangedClaim read_ranged_claim(std::string_view text, const RangeEnds& beside, const Scope& scope) {
  const bool has_unknown = !scope.unknown().empty();
  if (const std::optional<Statement> plain = has_unknown ? std::nullopt : plain_statement(text))
    return with_any_point({*plain, beside});
  const Pasted pasted = tokenize_sentence(text, scope);
  const Sentence sentence = split_sentence(pasted);
  Meanings meanings{&pasted, sentence.definitions};
  for (const Meanings::Stated& stated : meanings.stated) {
    scope.require_open(stated.head.name, "the claim");
    if (meanings.stated_as(stated.head.name) != &stated)
      throw InputError("the claim defines " + shown(stated.head.name) + " twice");
  }
  FormulaReader reader(pasted, sentence.formula, meanings);
  std::optional<Statement> statement;
  if (!has_unknown && !sentence.conditions.empty()) statement = plain_statement(source_of(sentence.formula));
  std::string variable = statement && statement->is_on_whole_numbers() ? "n" : "x";
  if (!statement) {
    const Statement read = read_inequality(reader);
    reader.finish();
    statement = in_plain_spelling(read, scope.unknown());
    variable = reader.variable();
  }
  RangedClaim claim{*statement, beside};
  for (const Tokens condition : sentence.conditions)
    read_condition(pasted, condition, meanings, variable, claim.ends);
  // An equation that nothing uses may be a condition, and is not to be dropped.
  for (const Meanings::Stated& stated : meanings.stated) {
    if (std::ranges::count(meanings.used, stated.head.name) == 0)
      pasted.fail(stated.body[0].source, "the claim makes no use of " + shown(stated.head.name));
  }
  claim.definitions = reader.definitions_used();
  return with_any_point(std::move(claim));
}

}  // namespace pntcert
