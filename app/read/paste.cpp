#include "app/read/paste.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/number.hpp"
#include "app/read/tokens.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

std::string in_brackets(const Expr& expr) { return "(" + expr.text() + ")"; }

// "(left)*right", with brackets that the one spelling would leave out.
std::string product_text(const Expr& left, const Expr& right) {
  return in_brackets(left) + (1 * right).text().substr(1);
}

// The grammar of core/language/parse.cpp, with products that have no sign and functions that have no
// brackets. Each refusal of an ambiguous form concerns one of these two, so the plain language reads the same
// here.
class Reader {
 public:
  Reader(std::string_view text, std::string_view letter)
      : text_(text), letter_(letter), tokens_(tokenize(text, letter)) {}

  Expr sum() {
    Expr result = product();
    while (peek().is("+") || peek().is("-")) {
      result = advance().is("+") ? result + product() : result - product();
    }
    return result;
  }

  std::optional<Relation> relation() {
    if (take("<=")) return Relation::less_equal;
    if (take(">=")) return Relation::greater_equal;
    if (take("<")) return Relation::less;
    if (take(">")) return Relation::greater;
    return std::nullopt;
  }

  void finish() const {
    if (peek().kind != Token::Kind::end) fail(peek(), "unexpected " + shown(peek().text));
  }

 private:
  // Bounds the recursion: every cycle of the grammar passes through signed_power or call.
  class Nested {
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

  Expr product() {
    Expr result = signed_power();
    while (true) {
      if (take("*") || take("×")) {
        result = result * signed_power();
      } else if (take("/")) {
        result = quotient(result);
      } else if (factor_follows()) {
        result = result * adjacent(result);
      } else {
        return result;
      }
    }
  }

  Expr quotient(const Expr& top) {
    const Expr bottom = signed_power();
    const Token& next = peek();
    const bool scientific =
        bottom.op() == Op::number && next.is("×") && peek(1).value == Decimal(10) && peek(2).is("^");
    if (!scientific && !factor_follows()) return top / bottom;
    if (scientific) advance();
    const Expr factor = scientific ? power() : adjacent(bottom);
    fail(next, ambiguous((top / (bottom * factor)).text(), product_text(top / bottom, factor)));
  }

  bool factor_follows() const {
    const Token& next = peek();
    return next.kind == Token::Kind::number || next.kind == Token::Kind::name || next.is("(") ||
           next.is("[") || next.is("{") || next.is("√") || next.is("frac") || (next.is("|") && !in_bars_);
  }

  // A factor that stands after `left` with no sign between them.
  Expr adjacent(const Expr& left) {
    const Token& first = peek();
    const Expr last = left.op() == Op::multiply ? left[1] : left;
    const Expr factor = power();
    // Copying from a page turns an exponent into a plain digit.
    if (first.kind == Token::Kind::number) {
      fail(first, ambiguous((last * factor).text(), pow(last, factor).text()));
    }
    if (factor.op() == Op::prime && first.is("pi") && factor[0].op() != Op::x && !last.contains(Op::x)) {
      fail(first, ambiguous((last * factor).text(), (last * Expr::make(Op::pi, {}) * factor[0]).text()));
    }
    if (first.is("(") && last.op() == Op::power && last[0].op() == Op::pi) {
      fail(first,
           ambiguous(pow(Expr::prime(PrimeFunction::pi, factor), last[1]).text(), (last * factor).text()));
    }
    return factor;
  }

  Expr signed_power() {
    const Nested nested(depth_);
    if (take("+")) return signed_power();
    return take("-") ? -signed_power() : power();
  }

  Expr power() {
    Expr base = atom();
    if (!take("^")) return base;
    const Expr exponent = signed_power();
    const Token& next = peek();
    const bool closed = previous().is(")") || previous().is("}") || previous().is("]");
    if (!closed && factor_follows() && (base.op() == Op::e || (!next.after_space && is_leaf(next)))) {
      const Expr factor = adjacent(exponent);
      fail(next, ambiguous(pow(base, exponent * factor).text(), product_text(pow(base, exponent), factor)));
    }
    return pow(base, exponent);
  }

  bool is_leaf(const Token& token) const {
    return token.kind == Token::Kind::name &&
           (token.is("x") || token.is("e") || token.is("pi") || token.is(letter_));
  }

  Expr atom() {
    const Token& token = advance();
    if (token.kind == Token::Kind::number) return Expr::number(token.value);
    if (token.is("(") || token.is("{")) return enclosed(token);
    if (token.is("|")) return abs(enclosed(token));
    if (token.is("[")) {
      Expr inner = enclosed(token);
      if (inner.op() == Op::add || inner.op() == Op::subtract) return inner;
      fail(token,
           "these brackets may mean the integer or the fractional part, which the language lacks; "
           "to group, write " +
               in_brackets(inner));
    }
    if (token.is("frac")) {
      const Expr top = braced();
      return top / braced();
    }
    if (token.is("√") && take("[")) {
      const Expr degree = enclosed(previous());
      return pow(braced(), Expr(1) / degree);
    }
    if (is_leaf(token) && !(token.is("pi") && peek().is("("))) {
      if (token.is(letter_)) return Expr::letter(token.text);
      return Expr::make(token.is("x") ? Op::x : (token.is("e") ? Op::e : Op::pi), {});
    }
    if (token.kind == Token::Kind::name || token.is("√")) return call(token);
    fail(token, "expected a number, a name or '('");
  }

  // What follows an opening bracket or bar, up to its partner.
  Expr enclosed(const Token& opening) {
    const std::string closing =
        opening.is("(") ? ")" : (opening.is("[") ? "]" : (opening.is("{") ? "}" : "|"));
    const bool outer = std::exchange(in_bars_, opening.is("|"));
    Expr inner = sum();
    in_bars_ = outer;
    if (!take(closing)) fail(peek(), "expected '" + closing + "'");
    return inner;
  }

  Expr braced() {
    if (!take("{")) fail(peek(), "expected '{'");
    return enclosed(previous());
  }

  // A function with its power, as in log^2.
  struct Function {
    std::string name;
    std::optional<Expr> exponent{};

    Expr operator()(const Expr& argument) const {
      const Expr value = Expr::call(name, argument).value();
      return exponent ? pow(value, *exponent) : value;
    }
  };

  Expr call(const Token& name) {
    const Nested nested(depth_);
    Function f{name.is("√") ? "sqrt" : name.text};
    if (name.is("log") && take("^")) f.exponent = take("-") ? -atom() : atom();
    if (take("(") || take("[")) return f(enclosed(previous()));
    if (f.name == "sqrt" && peek().is("{")) return f(braced());
    if (f(1).has_primes() || !(factor_follows() || peek().is("|"))) {
      fail(peek(), "expected the argument of " + f.name + ", as in " + f.name + "(x)");
    }
    const Token& first = peek();
    const Expr argument = atom();
    require_clear_end(f, first, argument);
    return f(argument);
  }

  static bool is_function(const Token& token) {
    return Expr::call(token.text, 1).has_value() && !token.is("pi");
  }

  // By custom log x/2 and √x/2 are halves. But copying loses the bar of √(log x/R), and no custom settles
  // exp x/2 or log 3/2.
  bool may_run_past_slash(const Function& f, const Expr& argument) const {
    if (f.name == "sqrt") return argument.op() == Op::log;
    return f.name == "exp" || (argument.op() == Op::number && !is_function(peek(1)));
  }

  // Refuses where it is not plain that an argument without brackets ends here.
  void require_clear_end(const Function& f, const Token& first, const Expr& argument) {
    const Token& next = peek();
    // The two readings of a power after a root have the same value.
    if (f.name != "sqrt" && take("^")) {
      const Expr exponent = signed_power();
      fail(next, ambiguous(pow(f(argument), exponent).text(), f(pow(argument, exponent)).text()));
    }
    if (may_run_past_slash(f, argument) && take("/")) {
      const Expr bottom = signed_power();
      fail(next, ambiguous(f(argument / bottom).text(), (f(argument) / bottom).text()));
    }
    if (!factor_follows()) return;

    const bool clear = argument.contains(Op::x) ? next.after_space || !is_leaf(next) : is_function(next);
    const bool indexed =
        f.name == "log" && !f.exponent && first.kind == Token::Kind::number && !first.after_space;
    if (clear && !indexed) return;
    const Expr factor = adjacent(argument);
    if (indexed)
      fail(first, ambiguous(pow(log(factor), argument).text(), (log(factor) / log(argument)).text()));
    fail(next, ambiguous(f(argument * factor).text(), (f(argument) * factor).text()));
  }

  const Token& peek(std::size_t skip = 0) const { return tokens_[std::min(at_ + skip, tokens_.size() - 1)]; }
  const Token& previous() const { return tokens_[at_ - 1]; }

  const Token& advance() {
    const Token& token = peek();
    if (token.kind != Token::Kind::end) ++at_;
    return token;
  }

  bool take(std::string_view spelling) {
    if (!peek().is(spelling)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void fail(const Token& token, const std::string& cause) const {
    fail_at(text_, token.offset, cause);
  }

  std::string_view text_;
  std::string_view letter_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  bool in_bars_ = false;  // whether the innermost open bracket is a bar, which the next bar then closes
};

// A certificate holds the plain spelling, which may be longer than what was pasted.
void require_plain_spelling(const Expr& expr) { parse_expression(substitute(expr, Op::letter, 1).text()); }

}  // namespace

Statement read_claim(std::string_view text, std::string_view letter) {
  Reader reader(text, letter);
  std::vector<Expr> terms{reader.sum()};
  std::vector<Relation> relations;
  while (const std::optional<Relation> relation = reader.relation()) {
    relations.push_back(*relation);
    terms.push_back(reader.sum());
  }
  reader.finish();
  const bool has_letter =
      std::ranges::any_of(terms, [](const Expr& term) { return term.contains(Op::letter); });
  if (!letter.empty() && !has_letter) throw InputError("the claim does not hold the letter " + shown(letter));
  if (has_letter) std::ranges::for_each(terms, require_plain_spelling);
  const Statement statement(std::move(terms), std::move(relations));
  return has_letter ? statement : parse_statement(statement.text());
}

Expr read_expression(std::string_view text) {
  Reader reader(text, "");
  Expr result = reader.sum();
  reader.finish();
  require_plain_spelling(result);
  check_constants(result);
  return result;
}

Point read_point(std::string_view text) {
  constexpr auto infinities = std::to_array<std::string_view>({"inf", "infinity", "∞", "\\infty", "oo"});
  const std::string word = lower_case(trimmed(text));
  if (std::ranges::find(infinities, word.substr(word.starts_with('+') ? 1 : 0)) != infinities.end()) {
    return Point::infinity();
  }
  // A number is kept short, but 3*10^12 keeps the spelling that it was given.
  const std::optional<Decimal> number =
      text.find('*') == std::string_view::npos ? read_number(text) : std::nullopt;
  return Point(number ? Expr::number(*number) : read_expression(text));
}

}  // namespace pntcert
