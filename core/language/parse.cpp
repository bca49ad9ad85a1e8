#include "core/language/parse.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/language/integral.hpp"
#include "core/language/operators.hpp"
#include "core/language/progression.hpp"
#include "core/language/summand.hpp"

namespace pntcert {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

class Parser {
 public:
  explicit Parser(std::string_view text, std::vector<std::string_view> letters = {})
      : text_(text), letters_(std::move(letters)) {
    if (text.size() > limits::expression_length) {
      throw LimitError(quoted_text(text) + " is past the limit of " +
                       std::to_string(limits::expression_length) + " characters");
    }
  }

  Expr sum() {
    Expr result = product();
    while (true) {
      if (take("+")) {
        result = result + product();
      } else if (take("-")) {
        result = result - product();
      } else {
        return result;
      }
    }
  }

  std::optional<Relation> relation() {
    if (take("<=")) return Relation::less_equal;
    if (take(">=")) return Relation::greater_equal;
    if (take("<")) return Relation::less;
    if (take(">")) return Relation::greater;
    return std::nullopt;
  }

  void finish() {
    skip_spaces();
    if (at_ < text_.size()) fail("expected an operator");
  }

 private:
  Expr product() {
    Expr result = signed_power();
    while (true) {
      if (take("*")) {
        result = result * signed_power();
      } else if (take("/")) {
        result = result / signed_power();
      } else {
        return result;
      }
    }
  }

  // Every cycle of the grammar passes through here, so the count bounds the recursion.
  Expr signed_power() {
    if (++depth_ > 2 * limits::expression_depth) {
      throw LimitError("the expression is past the limit of " + std::to_string(limits::expression_depth) +
                       " nested operations");
    }
    Expr result = take("-") ? -signed_power() : power();
    --depth_;
    return result;
  }

  Expr power() {
    const Expr base = atom();
    return take("^") ? pow(base, signed_power()) : base;
  }

  Expr bracketed() {
    Expr inner = sum();
    if (!take(")")) fail("expected ')'");
    return inner;
  }

  Expr atom() {
    if (take("(")) return bracketed();
    const std::size_t start = at_;
    if (is_digit(peek())) return number();
    const std::string_view name = word();
    if (name.empty()) fail("expected a number, a name or '('");
    if (take("(")) {
      if (name == "sum" || name == "prod") return over_primes(name == "sum");
      if (name == "integral") return integral();
      const std::vector<Expr> all = arguments();
      if (in_summand_ && name == "Lambda" && all.size() == 1 && all[0].text() == "n")
        return closed(Expr::bound(lambda_letter));
      if (std::optional<Expr> call = Expr::call(name, all)) return closed(*call);
      if (operator_named(name) || name == "diff") fail(quoted_text(name) + " does not take these arguments");
    } else if (name == variable_of_integral_) {
      return Expr::bound(std::string(name));
    } else if (in_summand_ ? name == "p" || name == "n" : std::ranges::count(letters_, name) != 0) {
      return in_summand_ ? Expr::bound(std::string(name)) : Expr::letter(std::string(name));
    } else if (std::optional<Expr> leaf = Expr::named(name)) {
      return *leaf;
    }
    if (in_summand_) unsupported_sum();
    at_ = start;
    fail("unknown name " + quoted_text(name));
  }

  std::vector<Expr> arguments() {
    std::vector<Expr> all{sum()};
    while (take(",")) all.push_back(sum());
    return all;
  }

  // The end of a call or a sum, which may name a progression.
  Expr closed(Expr term) {
    if (take(";")) {
      const Expr modulus = sum();
      if (!take(",")) fail("expected '; q, a'");
      term = in_progression(term, residue_class(modulus, sum()));
    }
    if (!take(")")) fail("expected ')'");
    return term;
  }

  // What follows "integral(". The variable is named after the integrand, so it is looked up first.
  Expr integral() {
    const std::size_t start = at_;
    for (int depth = 0; peek() != '\0' && (peek() != ',' || depth != 0); ++at_)
      depth += (peek() == '(' ? 1 : 0) - (peek() == ')' ? 1 : 0);
    const std::string_view variable = take(",") ? word() : "";
    if (variable.empty()) fail("expected integral(f, t, a, b)");
    at_ = start;
    const std::string_view outer = std::exchange(variable_of_integral_, variable);
    const Expr integrand = sum();
    variable_of_integral_ = outer;
    if (!take(",") || word() != variable || !take(",")) fail("expected integral(f, t, a, b)");
    const Expr from = sum();
    if (!take(",")) fail("expected the upper limit");
    const std::optional<Expr> to = take("inf") ? std::nullopt : std::optional(sum());
    if (!take(")")) fail("expected ')'");
    return Integral::make(integrand, std::string(variable), from, to);
  }

  std::string_view word() {
    skip_spaces();
    const std::size_t start = at_;
    while (is_letter(peek())) ++at_;
    return text_.substr(start, at_ - start);
  }

  // What follows "sum(" or "prod(".
  Expr over_primes(bool is_sum) {
    if (std::exchange(in_summand_, true)) unsupported_sum();
    const Expr summand = sum();
    in_summand_ = false;
    if (!take(",")) unsupported_sum();
    const std::size_t start = at_;
    std::string_view index = word();
    std::optional<Limit> lower;
    // The first of three parts is a lower limit, even if it is the variable n.
    if (count_relations() == 2) {
      at_ = start;
      lower = Limit{.at = sum(), .is_open = is_open_limit()};
      index = word();
    }
    if (index != "p" && index != "n") unsupported_sum();
    const bool is_open = is_open_limit();
    const BigOperator big{.is_product = !is_sum,
                          .summand = summand,
                          .index = std::string(index),
                          .lower = lower,
                          .upper = {.at = sum(), .is_open = is_open}};
    return closed(big.written_out());
  }

  bool is_open_limit() {
    if (take("<=")) return false;
    if (!take("<")) unsupported_sum();
    return true;
  }

  // The signs < from here to the end of the brackets that this is in, and in none within them.
  int count_relations() const {
    int count = 0;
    int depth = 0;
    for (std::size_t i = 0; depth >= 0 && peek(i) != '\0'; ++i) {
      depth += (peek(i) == '(' ? 1 : 0) - (peek(i) == ')' ? 1 : 0);
      count += depth == 0 && peek(i) == '<' ? 1 : 0;
    }
    return count;
  }

  Expr number() {
    const std::size_t start = at_;
    skip_digits();
    if (peek() == '.' && is_digit(peek(1))) {
      ++at_;
      skip_digits();
    }
    const std::size_t first_digit = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(first_digit))) {
      at_ += first_digit;
      skip_digits();
    }
    return Expr::number(Decimal::parse(text_.substr(start, at_ - start)));
  }

  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }

  void skip_digits() {
    while (is_digit(peek())) ++at_;
  }

  void skip_spaces() {
    while (peek() == ' ') ++at_;
  }

  bool take(std::string_view token) {
    skip_spaces();
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(cause + " at column " + std::to_string(at_ + 1) + " of " + quoted_text(text_));
  }

  std::string_view text_;
  std::vector<std::string_view> letters_;
  std::size_t at_ = 0;
  int depth_ = 0;
  bool in_summand_ = false;
  std::string_view variable_of_integral_;
};

}  // namespace

Expr parse_expression(std::string_view text) { return parse_formula(text, {}); }

Expr parse_formula(std::string_view text, const std::vector<std::string_view>& letters) {
  Parser parser(text, letters);
  Expr result = parser.sum();
  parser.finish();
  return result;
}

Statement parse_statement(std::string_view text) {
  Parser parser(text);
  std::vector<Expr> terms{parser.sum()};
  std::vector<Relation> relations;
  while (const std::optional<Relation> relation = parser.relation()) {
    relations.push_back(*relation);
    terms.push_back(parser.sum());
  }
  parser.finish();
  return {std::move(terms), std::move(relations)};
}

}  // namespace pntcert
