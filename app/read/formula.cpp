#include "app/read/formula.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/names.hpp"
#include "app/read/spellings.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

std::string in_brackets(const Expr& expr) { return "(" + expr.text() + ")"; }

// "(left)*right", with brackets that the one spelling would leave out.
std::string product_text(const Expr& left, const Expr& right) {
  return in_brackets(left) + (1 * right).text().substr(1);
}

bool is_sum_of_terms(const Expr& expr) { return expr.op() == Op::add || expr.op() == Op::subtract; }

// Nobody writes x^(2/2) or x^(2/4), but x^2/5 may well have been x^(2/5).
bool is_in_lowest_terms(const Expr& top, const Decimal& bottom) {
  if (top.op() != Op::number) return false;
  const std::optional<long> a = top.value().to_long(), b = bottom.rational().to_long();
  return a && b && *b > 1 && std::gcd(*a, *b) == 1;
}

std::string hint_for(const Token& name) {
  if (name.is("B") || name.is("M")) return "; Mertens's constant 0.2614... is mertens_B";
  if (name.is("E")) return "; the constant -1.3325... is mertens_E, and 2.718... is e";
  if (name.is("p")) return " outside a sum; the n-th prime is p_n or prime(n)";
  return "; the variable is x, or n for whole numbers, and another letter needs a definition";
}

}  // namespace

// Bounds the recursion: every cycle of the grammar passes through signed_power or atom.
class FormulaReader::Nested {
 public:
  explicit Nested(int& depth) : depth_(++depth) {
    if (depth_ > 4 * limits::expression_depth) {
      throw LimitError("the expression is past the limit of " + std::to_string(limits::expression_depth) +
                       " nested operations");
    }
  }
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested() { --depth_; }

 private:
  int& depth_;
};

FormulaReader::FormulaReader(const Pasted& pasted, Tokens tokens, Meanings& meanings)
    : pasted_(pasted),
      tokens_(tokens),
      meanings_(meanings),
      end_{.source = (tokens.data() + tokens.size())->source} {}

// Sums, products and powers.

Expr FormulaReader::sum() {
  Expr result = product();
  if (last_->tokens.data() == tokens_.data() && last_->shape == Factor::Shape::group &&
      is_label(last_->tokens) && !peek().is_tight() && (peek().is("+") || peek().is("-"))) {
    fail(tokens_[0], ambiguous(result.text() + " with no brackets", "the claim without the equation number"));
  }
  while (peek().is("+") || peek().is("-")) {
    if (peek().is("-")) require_difference(pasted_, *last_, tokens_.subspan(at_));
    result = advance().is("+") ? result + product() : result - product();
  }
  return result;
}

std::optional<Relation> FormulaReader::relation() {
  doubtful_bar_ = false;
  if (take("<=")) return Relation::less_equal;
  if (take(">=")) return Relation::greater_equal;
  if (take("<")) return Relation::less;
  if (take(">")) return Relation::greater;
  return std::nullopt;
}

Expr FormulaReader::product() {
  multiplicand_ = at_;
  Expr result = signed_power();
  while (true) {
    if (take("*") || take("×")) {
      require_written_product(pasted_, *last_, previous(), peek(), peek(1).is("^"));
      multiplicand_ = at_;
      result = result * signed_power();
    } else if (take("/")) {
      result = quotient(result);
    } else if (factor_follows()) {
      multiplicand_ = at_;
      result = result * adjacent();
    } else {
      return result;
    }
  }
}

// Whether the token just read starts a factor, and so no divisor, exponent or argument without brackets.
bool FormulaReader::is_multiplicand() const {
  return std::ranges::all_of(tokens_.subspan(multiplicand_, at_ - 1 - multiplicand_),
                             [](const Token& token) { return token.is("+") || token.is("-"); });
}

// What a sign of summation, product or integration reaches over. A last factor that lacks the bound letter
// may be meant to stand outside, which matters unless `factors_may_leave`.
Expr FormulaReader::product_under(const Token& sign, bool factors_may_leave) {
  const Token& first = peek();
  const Expr body = product();
  const bool has_several =
      last_->tokens.data() != &first && (body.op() == Op::multiply || body.op() == Op::divide);
  if (factors_may_leave || !has_several || body[1].contains(Op::letter)) return body;
  const auto under = [&](const Expr& part) { return sign.text + "(" + part.text() + ", ...)"; };
  fail(last_->tokens[0], ambiguous(under(body), body.with({Expr::letter(under(body[0])), body[1]}).text()));
}

Expr FormulaReader::quotient(const Expr& top) {
  const Expr bottom = signed_power();
  const Token& next = peek();
  const bool scientific =
      bottom.op() == Op::number && next.is("×") && peek(1).value == Decimal(10) && peek(2).is("^");
  if (!scientific && !factor_follows()) return top / bottom;
  if (scientific) advance();
  const Expr factor = scientific ? power() : adjacent();
  fail(next, ambiguous((top / (bottom * factor)).text(), product_text(top / bottom, factor)));
}

// A factor that stands after the last one with no sign between them.
Expr FormulaReader::adjacent() {
  const Factor left = *last_;
  const Token& first = peek();
  if (first.is("|") && doubtful_bar_)
    fail(first, ambiguous("abs(a*abs(b)*c)", "abs(a)*b*abs(c)") + ": these bars pair up in two ways");
  const Expr right = power();
  require_product(pasted_, left, *last_);
  if (index_ && index_->flat) fail(first, ambiguous((left.expr * right).text(), (left.expr / right).text()));
  return right;
}

Expr FormulaReader::signed_power() {
  const Nested nested(depth_);
  if (take("+")) return signed_power();
  return take("-") ? -signed_power() : power();
}

Expr FormulaReader::power() {
  const std::size_t start = at_;
  Factor factor = atom();
  if (take("^")) {
    factor.expr = pow(factor.expr, exponent_of(factor));
    factor.raised = true;
  }
  factor.tokens = tokens_.subspan(start, at_ - start);
  last_ = factor;
  return factor.expr;
}

// Refuses where it is not plain that an exponent without brackets ends here.
Expr FormulaReader::exponent_of(const Factor& base) {
  if (peek().is("{")) return tex_argument();
  const Token& first = peek();
  const Expr exponent = signed_power();
  const Token& next = peek();
  if (last_->shape == Factor::Shape::counting)
    fail(first, ambiguous("^(" + exponent.text() + ")", "^pi*(...)"));
  const bool of_e = base.shape == Factor::Shape::e;
  if (last_->shape == Factor::Shape::group || last_->shape == Factor::Shape::fraction ||
      (exponent.op() == Op::constant && (pasted_.latex || !next.is_tight()))) {
    return exponent;
  }
  const bool fraction =
      peek(1).kind == Token::Kind::number && last_->shape == Factor::Shape::number &&
      (last_->expr.text() == "1" || (!pasted_.latex && is_in_lowest_terms(last_->expr, peek(1).value)));
  const bool decays = of_e && first.is("-");
  if ((fraction || decays) && take("/")) {
    const Expr bottom = signed_power();
    fail(next, ambiguous(pow(base.expr, exponent / bottom).text(),
                         in_brackets(pow(base.expr, exponent)) + "/" + (1 / bottom).text().substr(2)));
  }
  if ((decays && take("×")) || (factor_follows() && (of_e || (next.is_tight() && next.is_leaf())))) {
    const Expr factor = next.is("×") ? signed_power() : adjacent();
    fail(next,
         ambiguous(pow(base.expr, exponent * factor).text(), product_text(pow(base.expr, exponent), factor)));
  }
  return exponent;
}

// Atoms.

Factor FormulaReader::atom() {
  const Nested nested(depth_);
  const Token& token = advance();
  if (token.kind == Token::Kind::number) return {Expr::number(token.value), Factor::Shape::number};
  if (const Expr* value = bound_to(token); value != nullptr && !(token.is("p") && peek().is("_")))
    return {*value, Factor::Shape::variable};
  if (token.kind == Token::Kind::letter) return unbound(token);
  if (token.is("∫")) return {integral(token), Factor::Shape::call};
  if (token.is("d/dx")) return {derivative(token), Factor::Shape::call};
  if (token.is(spellings::differential)) return {differential(), Factor::Shape::call};
  if (token.kind == Token::Kind::name) return unbound(token);
  if (token.is("√")) return call(token);
  if (token.nesting() > 0) return bracketed(token);
  if (token.is("frac")) {
    const Expr top = tex_argument();
    return {top / tex_argument(), Factor::Shape::fraction};
  }
  if (!token.is("|") && !token.is("|(")) unexpected(token, "expected a number, a name or '('");
  const Expr inner = enclosed(token);
  if (token.is("|") && (peek().starts_operand() || (peek().is("-") && peek(1).is_tight())) && !peek().is("|"))
    doubtful_bar_ = true;
  return {abs(inner), Factor::Shape::bars};
}

Factor FormulaReader::bracketed(const Token& opening) {
  const std::size_t start = at_ - 1;
  // {\pi}(x) and {\log} x.
  if (opening.is("{") && peek(1).is("}") && (peek().is_function() || peek().is("pi"))) {
    const Token& name = advance();
    advance();
    return named(name);
  }
  const Expr inner = enclosed(opening);
  if (opening.is("⌊") || opening.is("⌈")) {
    const std::optional<std::string> name = function_with_fence(opening.text);
    if (!name) fail(opening, "the language has no function for these brackets");
    return {Expr::call(*name, inner).value(), Factor::Shape::bars};
  }
  if (opening.is("[") && (!is_sum_of_terms(inner) || is_label(tokens_.subspan(start, at_ - start)))) {
    fail(opening,
         "these brackets may mean the integer or the fractional part, or a "
         "citation; to group, write " +
             in_brackets(inner));
  }
  if (opening.is("{") && !pasted_.latex && inner.op() == Op::x &&
      (start == 0 || !tokens_[start - 1].is_function()))
    fail(opening, "these braces may mean the fractional part");
  if (opening.is("{") && pasted_.latex) require_idle_braces(start, inner);
  return {inner, Factor::Shape::group};
}

// TeX does not print braces, so that 2{x + 1} looks like 2x + 1, x{-1} like x - 1, {2x}^2 like 2x^2 and 2{3x}
// like 23x. The group from `start` on must mean what the page shows.
void FormulaReader::require_idle_braces(std::size_t start, const Expr& inner) const {
  const Token& first = tokens_[start + 1];
  const Token* before = start > 0 ? &tokens_[start - 1] : nullptr;
  const Token& last = tokens_[at_ - 2];
  const bool is_signed = first.is("-") || first.is("+");
  const bool has_terms = is_sum_of_terms(inner) && partner(tokens_, start + 1) != at_ - 2;
  const bool opens = before == nullptr || before->is_relation() || before->is("=") || before->is("+") ||
                     before->is(",") || before->nesting() > 0 || before->is("|(") ||
                     (before->is("|") && in_bars_);
  const bool bound_right = factor_follows() || peek().is("/") || peek().is("*") || peek().is("×");
  const bool is_one_factor = !is_signed && last_->tokens.data() == &first && !last_->raised;
  const bool joins_digits =
      (before != nullptr && before->kind == Token::Kind::number && first.kind == Token::Kind::number);
  if ((has_terms && (!opens || bound_right)) || (is_signed && !opens && before->ends_operand()) ||
      (peek().is("^") && !is_one_factor) || joins_digits ||
      (last.kind == Token::Kind::number && peek().is("{") && peek(1).kind == Token::Kind::number)) {
    fail(tokens_[start], ambiguous(in_brackets(inner), inner.text()) + ": TeX does not print these braces");
  }
}

Factor FormulaReader::named(const Token& name) {
  if (name.source == "Pi" && is_counting_function())
    fail(name, ambiguous("pi(x)", "sum(Lambda(n)/log(n), n <= x)"));
  if (name.is("pi") && is_counting_function()) return counting_function(name);
  if (name.is("pi") && peek().is("*") && peek().is_tight() && peek(1).is("(") &&
      (peek().source != "*" || peek(3).is(")")))
    fail(name, ambiguous("sum(Lambda(n)/log(n), n <= x)", "pi*x"));
  if (name.is("sum") || name.is("prod")) return {over_primes(name), Factor::Shape::call};
  if (name.is("p") && peek().is("_")) return {nth_prime(name), Factor::Shape::call};
  if (name.is("Lambda")) return {von_mangoldt(name), Factor::Shape::call};
  if (name.is("phi")) return {totient(), Factor::Shape::call};
  if (name.is("integral")) return {integral(name), Factor::Shape::call};
  if (name.is("diff")) return {derivative(name), Factor::Shape::call};
  if (name.is("O")) return {error_term(name), Factor::Shape::call};
  if (name.is_function()) return call(name);
  const std::optional<Expr> leaf = Expr::named(name.is("k") ? "n" : name.text);
  if (!leaf) fail(name, "unknown name " + shown(name.text) + hint_for(name));
  if (leaf->op() == Op::constant) return {*leaf, Factor::Shape::constant};
  if (leaf->op() != Op::x) return {*leaf, leaf->op() == Op::e ? Factor::Shape::e : Factor::Shape::pi};
  if (!variable_.empty() && !name.is(variable_))
    fail(name, "a claim has one variable, but this has " + variable_ + " and " + name.text);
  variable_ = name.text;
  return {*leaf, Factor::Shape::variable};
}

// What follows an opening bracket or bar, up to its partner.
Expr FormulaReader::enclosed(const Token& opening) {
  const bool outer = std::exchange(in_bars_, opening.is("|"));
  Expr inner = sum();
  if (opening.is("{") && take("over")) inner = inner / sum();
  if (opening.is_argument && !is_sum_of_terms(inner) && take(spellings::differential))
    inner = inner * differential();
  in_bars_ = outer;
  if (opening.is("⌊") || opening.is("⌈")) {
    expect(opening.is("⌊") ? "⌋" : "⌉");
  } else if (opening.is("|") || opening.is("|(")) {
    expect(opening.is("|") ? "|" : ")|");
  } else {
    expect(opening.is("(") ? ")" : (opening.is("[") ? "]" : "}"));
  }
  return inner;
}

// A group in braces, or one character.
Expr FormulaReader::tex_argument() {
  if (take("{")) return enclosed(previous());
  const bool digit = peek().kind == Token::Kind::number && peek().source.size() == 1;
  if (peek().is("pi")) return Expr::named(advance().text).value();
  if (!digit && !peek().is_leaf()) fail(peek(), "expected '{'");
  return atom().expr;
}

// Tokens.

bool FormulaReader::factor_follows() const {
  return peek().starts_operand() && !(peek().is("|") && in_bars_);
}

bool FormulaReader::varies(const Expr& expr) const {
  return expr.contains(Op::x) || (!bindings_.empty() && expr.contains(Op::letter));
}

std::size_t FormulaReader::next_outside_brackets(std::string_view spelling) const {
  for (std::size_t i = at_; i < tokens_.size() && tokens_[i].nesting() >= 0; i = after_item(tokens_, i)) {
    if (tokens_[i].is(spelling)) return i;
  }
  return tokens_.size();
}

const Token& FormulaReader::peek(std::size_t skip) const {
  return at_ + skip < tokens_.size() ? tokens_[at_ + skip] : end_;
}

const Token& FormulaReader::advance() { return at_ < tokens_.size() ? tokens_[at_++] : end_; }

bool FormulaReader::take(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  ++at_;
  return true;
}

void FormulaReader::expect(std::string_view spelling) {
  if (!take(spelling))
    unexpected(peek(), "expected '" + std::string(spelling == ")|" ? "\\right|" : spelling) + "'");
}

void FormulaReader::finish() const {
  if (at_ < tokens_.size()) unexpected(peek(), "unexpected " + shown(peek().source));
}

void FormulaReader::unexpected(const Token& token, const std::string& otherwise) const {
  if (token.is("=") || token.is("~") || token.is("≈"))
    fail(token, "unexpected " + shown(token.source) + "; a claim is an inequality, with <=, <, >= or >");
  if (token.is("≪")) fail(token, "a claim needs an explicit constant, with <=");
  fail(token, otherwise);
}

void FormulaReader::fail(const Token& token, const std::string& cause) const {
  pasted_.fail(token.source, cause);
}

}  // namespace pntcert
