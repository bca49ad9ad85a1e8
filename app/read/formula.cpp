#include "app/read/formula.hpp"

#include <algorithm>
#include <utility>

#include "app/io/text.hpp"
#include "core/base/limits.hpp"
#include "core/language/summand.hpp"

namespace pntcert {
namespace {

std::string in_brackets(const Expr& expr) { return "(" + expr.text() + ")"; }

// "(left)*right", with brackets that the one spelling would leave out.
std::string product_text(const Expr& left, const Expr& right) {
  return in_brackets(left) + (1 * right).text().substr(1);
}

bool is_sum_of_terms(const Expr& expr) { return expr.op() == Op::add || expr.op() == Op::subtract; }

bool is_leaf(const Token& token) {
  return token.kind == Token::Kind::letter || (token.kind == Token::Kind::name && token.ends_operand());
}

bool has_variable_outside_logs(const Expr& expr) {
  return expr.op() == Op::x ||
         (expr.op() != Op::log && std::ranges::any_of(expr.operands(), has_variable_outside_logs));
}

std::string hint_for(const Token& name) {
  if (name.is("O")) return "; a claim needs an explicit constant, and O*(...) may only end 'a = b + O*(c)'";
  if (name.is("B") || name.is("M")) return "; Mertens's constant 0.2614... is mertens_B";
  if (name.is("E")) return "; the constant -1.3325... is mertens_E, and 2.718... is e";
  if (name.is("p")) return " outside a sum; the n-th prime is p_n or prime(n)";
  return "; the variable is x, or n for whole numbers";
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

// A function with its power, as in log^2, or a root with its degree.
struct FormulaReader::Function {
  std::string name;
  std::optional<Expr> exponent{};
  std::optional<Expr> degree{};

  Expr operator()(const Expr& argument) const {
    const Expr value = degree ? pow(argument, 1 / *degree) : Expr::call(name, argument).value();
    return exponent ? pow(value, *exponent) : value;
  }
};

FormulaReader::FormulaReader(const Pasted& pasted, Tokens tokens)
    : pasted_(pasted), tokens_(tokens), end_{.source = (tokens.data() + tokens.size())->source} {}

// Sums, products and powers.

Expr FormulaReader::sum() {
  Expr result = product();
  if (last_->tokens.data() == tokens_.data() && last_->shape == Factor::Shape::group &&
      is_label(last_->tokens) && !peek().is_tight() && (peek().is("+") || peek().is("-"))) {
    fail(tokens_[0], ambiguous(result.text() + " with no brackets", "the claim without the equation number"));
  }
  while ((peek().is("+") || peek().is("-")) && !peek(1).is("O")) {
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
  Expr result = signed_power();
  while (true) {
    if (take("*") || take("×")) {
      if (previous().is("×") && last_->shape == Factor::Shape::number && !peek(1).is("^"))
        require_no_flat_power(pasted_, peek());
      result = result * signed_power();
    } else if (take("/")) {
      result = quotient(result);
    } else if (factor_follows()) {
      result = result * adjacent();
    } else {
      return result;
    }
  }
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
  const bool of_e = base.shape == Factor::Shape::e;
  if (last_->shape == Factor::Shape::group || last_->shape == Factor::Shape::fraction ||
      (exponent.op() == Op::constant && (pasted_.latex || !next.is_tight()))) {
    return exponent;
  }
  const bool unit = last_->expr.text() == "1" && peek(1).kind == Token::Kind::number;
  const bool decays = of_e && first.is("-");
  if ((unit || decays) && take("/")) {
    const Expr bottom = signed_power();
    fail(next, ambiguous(pow(base.expr, exponent / bottom).text(),
                         in_brackets(pow(base.expr, exponent)) + "/" + (1 / bottom).text().substr(2)));
  }
  if ((decays && take("×")) || (factor_follows() && (of_e || (next.is_tight() && is_leaf(next))))) {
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
  if (token.kind == Token::Kind::letter)
    return {Expr::letter(std::string(pasted_.letter)), Factor::Shape::constant};
  if (token.kind == Token::Kind::name) return named(token);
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
  if (opening.is("[") && (!is_sum_of_terms(inner) || is_label(tokens_.subspan(start, at_ - start)))) {
    fail(opening,
         "these brackets may mean the integer or the fractional part, which the language lacks, or a "
         "citation; to group, write " +
             in_brackets(inner));
  }
  // TeX does not print braces, so that 2{x + 1} looks like 2x + 1.
  if (opening.is("{") && pasted_.latex && is_sum_of_terms(inner) && partner(tokens_, start + 1) != at_ - 2) {
    const bool bound_left = start > 0 && !tokens_[start - 1].is_relation() && !tokens_[start - 1].is("+") &&
                            tokens_[start - 1].nesting() <= 0 && !tokens_[start - 1].is("|(") &&
                            !(tokens_[start - 1].is("|") && in_bars_);
    if (bound_left || factor_follows() || peek().is("^") || peek().is("/") || peek().is("*") ||
        peek().is("×"))
      fail(opening, ambiguous(in_brackets(inner), inner.text()) + ": TeX does not print these braces");
  }
  return {inner, Factor::Shape::group};
}

Factor FormulaReader::named(const Token& name) {
  if (name.is("pi") && is_counting_function()) return counting_function(name);
  if (name.is("sum") || name.is("prod")) return {over_primes(name), Factor::Shape::call};
  if (name.is("p") && peek().is("_")) return {nth_prime(name), Factor::Shape::call};
  if (index_ && name.is(index_->name))
    return {Expr::letter(name.is("p") ? "p" : "n"), Factor::Shape::variable};
  if (name.is("Lambda")) {
    if (!index_) fail(name, "Lambda stands only in a sum, as in sum(Lambda(n)/n, n <= x)");
    if (call(name).expr.text() != "abs(n)") unsupported_sum();
    return {Expr::letter(lambda_letter), Factor::Shape::call};
  }
  if (name.is_function()) return call(name);
  const std::optional<Expr> leaf = Expr::named(name.is("k") ? "n" : name.text);
  if (!leaf && index_) unsupported_sum();
  if (!leaf) fail(name, "unknown name " + shown(name.text) + hint_for(name));
  if (leaf->op() == Op::constant) return {*leaf, Factor::Shape::constant};
  if (leaf->op() != Op::x) return {*leaf, leaf->op() == Op::e ? Factor::Shape::e : Factor::Shape::pi};
  if (index_) unsupported_sum();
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
  in_bars_ = outer;
  if (opening.is("|") || opening.is("|(")) {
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
  if (!digit && !is_leaf(peek())) fail(peek(), "expected '{'");
  return atom().expr;
}

// Functions.

// SymPy writes the brackets of a function, and no others, as {( ... )}.
bool FormulaReader::at_sympy_brackets(std::size_t skip) const {
  return peek(skip).is("{") && peek(skip + 1).is("(") &&
         partner(tokens_, at_ + skip + 1) + 1 == partner(tokens_, at_ + skip);
}

bool FormulaReader::is_counting_function() const {
  if (peek().is("(") || at_sympy_brackets()) return true;
  return peek().is("^") && peek(1).is("{") && at_sympy_brackets(partner(tokens_, at_ + 1) + 1 - at_);
}

// SymPy writes the constant times a sum as "\pi (x + 1)", and people write "\pi(\log x)^2".
Factor FormulaReader::counting_function(const Token& name) {
  const Token& bracket = peek();
  Factor factor = call(name);
  if (!bracket.is("(")) return factor;
  const Expr argument = factor.expr[0];
  if (argument.op() != Op::x &&
      (!bracket.is_tight() || (argument.contains(Op::x) && !has_variable_outside_logs(argument)))) {
    fail(name, ambiguous(factor.expr.text(), (Expr::make(Op::pi, {}) * argument).text()) +
                   (bracket.is_tight() ? "; \\pi{(...)} is always the function" : ""));
  }
  factor.shape = Factor::Shape::counting;
  return factor;
}

FormulaReader::Function FormulaReader::function_named(const Token& name) {
  // Lambda borrows the brackets of abs.
  Function f{name.is("√") ? "sqrt" : (name.is("primepi") ? "pi" : (name.is("Lambda") ? "abs" : name.text))};
  if (name.is("log") && peek().is("_"))
    fail(peek(), "a subscript of log is " + ambiguous("log(log(x))", "log(x)/log(2)"));
  if (name.value.sign() > 0) f.degree = Expr::number(name.value);
  if (f.name != "sqrt" && take("^")) {
    // f^(2) is a derivative or an iterate, and li^-1 the inverse.
    const Token& first = peek();
    const bool marked = first.is("{") && peek(1).is("(") && peek(3).is(")");
    f.exponent = take("-") ? -atom().expr : (peek().is("{") ? tex_argument() : atom().expr);
    if (marked || (f.name != "log" && (f.exponent->op() != Op::number || first.is("(")))) {
      fail(first, "this exponent may mean an iterate, a derivative or an inverse; write a power as " +
                      f(Expr::x()).text());
    }
  }
  // The degree of a root, or the base of a logarithm.
  if (peek().is("[") && peek(2).is("]") && peek(3).starts_operand() && (name.is("√") || !peek(1).is("x"))) {
    advance();
    const Expr index = enclosed(previous());
    if (f.name != "sqrt" || f.degree || !(peek().is("{") || name.source == "\\sqrt")) {
      fail(name, ambiguous((f(index) * Expr::x()).text(),
                           (f.name == "sqrt" ? pow(Expr::x(), 1 / index) : f(Expr::x()) / f(index)).text()));
    }
    f.degree = index;
  }
  return f;
}

Factor FormulaReader::call(const Token& name) {
  const Function f = function_named(name);
  const bool root = f.name == "sqrt";
  if (peek().is("(") || peek().is("[") || at_sympy_brackets() ||
      ((root || f.name == "abs") && peek().is("{"))) {
    const Token& opening = advance();
    return {f(enclosed(opening)), root ? Factor::Shape::root : Factor::Shape::call};
  }
  if (f(1).has_primes() || !peek().starts_operand()) {
    const std::string spelled = name.is("Lambda") ? name.text : f.name;
    fail(peek(), "expected the argument of " + spelled + ", as in " + spelled + "(x)");
  }
  const Token& first = peek();
  const std::size_t start = at_;
  last_ = atom();
  last_->tokens = tokens_.subspan(start, at_ - start);
  const Expr argument = last_->expr;
  require_clear_end(f, first, argument);
  return {f(argument), root ? Factor::Shape::root : Factor::Shape::bare_call};
}

// Refuses where it is not plain that an argument without brackets ends here.
void FormulaReader::require_clear_end(const Function& f, const Token& first, const Expr& argument) {
  const Token& next = peek();
  const bool root = f.name == "sqrt";
  // The two readings of a power after a root have the same value.
  if (!root && take("^")) {
    const Expr exponent = signed_power();
    fail(next, ambiguous(pow(f(argument), exponent).text(), f(pow(argument, exponent)).text()));
  }
  // By custom log x/2 and √x/2 are halves. But copying loses the bar of √(log x/R), and no custom settles
  // exp x/2 or log 3/2.
  const bool root_of_log = root && argument.op() == Op::log;
  const bool runs_on = f.name == "exp" || f.name == "abs" || f.name == "dawson";
  if ((root_of_log || runs_on || (!root && argument.op() == Op::number && !peek(1).is_function())) &&
      take("/")) {
    const Expr bottom = signed_power();
    fail(next, ambiguous(f(argument / bottom).text(), (f(argument) / bottom).text()));
  }
  if (!factor_follows()) return;

  const bool apart = !next.is_tight() || (root && !is_leaf(next));
  const bool clear =
      !runs_on && !(root_of_log && next.is("log")) && (next.is_function() || (varies(argument) && apart));
  const bool indexed =
      f.name == "log" && !f.exponent && first.kind == Token::Kind::number && first.is_tight();
  if (clear && !indexed) return;
  const Factor left = *last_;
  const Expr factor = power();
  if (last_->shape == Factor::Shape::number || is_label(last_->tokens))
    require_product(pasted_, left, *last_);
  if (indexed)
    fail(first, ambiguous(pow(log(factor), argument).text(), (log(factor) / log(argument)).text()));
  fail(next, ambiguous(f(argument * factor).text(), (f(argument) * factor).text()));
}

// The n-th prime, sums and the product.

Expr FormulaReader::nth_prime(const Token& name) {
  advance();
  const bool closed = peek().is("{") || peek().is("(");
  const Expr subscript = take("(") ? enclosed(previous()) : tex_argument();
  const Token& next = peek();
  if (!closed && next.is_tight() &&
      (is_leaf(next) ||
       (!pasted_.latex && (next.is("+") || next.is("-")) && peek(1).kind == Token::Kind::number))) {
    fail(name, ambiguous("p_{" + subscript.text() + " ...}", "p_{" + subscript.text() + "} ..."));
  }
  if (!index_) return Expr::prime(PrimeFunction::nth_prime, subscript);
  if (subscript.text() != "n") unsupported_sum();
  index_->counts_primes = true;
  return Expr::letter("p");
}

// "p <= x", or "k = 1}^n", with the bracket that closes it. With no brackets the limit is the variable alone.
Expr FormulaReader::upper_limit(Index& index, bool in_brackets) {
  const std::string_view closing = previous().is("{") ? "}" : ")";
  const Token& name = advance();
  if (name.kind != Token::Kind::name || name.text.size() != 1 || name.is("x") || name.is("e"))
    unsupported_sum();
  index.name = name.text;
  if (in_brackets && !name.is("p") && peek(1).value == Decimal(1) && take("=")) {
    advance();
    if (!take(closing) || !take("^")) unsupported_sum();
    return tex_argument();
  }
  if (!take("<=")) unsupported_sum();
  const bool outer = std::exchange(in_bars_, false);
  const Expr limit = in_brackets ? sum() : tex_argument();
  in_bars_ = outer;
  if (in_brackets ? !take(closing) : limit.op() != Op::x || (peek().is_tight() && !peek().is("(")))
    unsupported_sum();
  return limit;
}

Expr FormulaReader::over_primes(const Token& sign) {
  if (index_) unsupported_sum();
  Index index;
  std::optional<Expr> limit;
  std::optional<Expr> summand;
  if (take("(")) {
    // The index stands after the summand.
    const Tokens rest = tokens_.subspan(at_);
    const auto comma = std::ranges::find_if(rest, [](const Token& token) { return token.is(","); });
    if (rest.end() - comma < 2) unsupported_sum();
    index_ = Index{comma[1].text};
    const bool outer = std::exchange(in_bars_, false);
    summand = sum();
    in_bars_ = outer;
    index = *std::exchange(index_, std::nullopt);
    if (!take(",")) unsupported_sum();
    limit = upper_limit(index, true);
  } else {
    const bool lowered = take("_");
    index.flat = !(lowered && (take("{") || take("(")));
    limit = upper_limit(index, !index.flat);
    index_ = index;
    summand = product();
    index = *std::exchange(index_, std::nullopt);
  }
  if (index.counts_primes) limit = Expr::prime(PrimeFunction::nth_prime, *limit);
  const std::string over = index.counts_primes || index.name == "p" ? "p" : "n";
  if (sign.is("sum")) return Expr::prime(sum_of(*summand, over), *limit);
  const std::string factor = summand->text();
  if (over == "p" && (factor == "(1 - 1/p)^(-1)" || factor == "1/(1 - 1/p)" || factor == "p/(p - 1)"))
    return 1 / Expr::prime(PrimeFunction::product, *limit);
  if (over == "p" && (factor == "1 - p^(-1)" || factor == "(p - 1)/p"))
    return Expr::prime(PrimeFunction::product, *limit);
  return Expr::prime(product_of(*summand, over), *limit);
}

// Tokens.

bool FormulaReader::factor_follows() const {
  return peek().starts_operand() && !(peek().is("|") && in_bars_);
}

bool FormulaReader::varies(const Expr& expr) const { return expr.contains(index_ ? Op::letter : Op::x); }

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
  if (&token == &peek() && peek(1).is("O")) fail(peek(1), "unknown name 'O'" + hint_for(peek(1)));
  fail(token, otherwise);
}

void FormulaReader::fail(const Token& token, const std::string& cause) const {
  pasted_.fail(token.source, cause);
}

}  // namespace pntcert
