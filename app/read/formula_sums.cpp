// The n-th prime, sums and the product.
#include <algorithm>
#include <utility>

#include "app/read/formula.hpp"
#include "core/language/summand.hpp"

namespace pntcert {

Expr FormulaReader::nth_prime(const Token& name) {
  advance();
  const bool closed = peek().is("{") || peek().is("(");
  const Expr subscript = take("(") ? enclosed(previous()) : tex_argument();
  const Token& next = peek();
  if (!closed && next.is_tight() &&
      (next.is_leaf() ||
       (!pasted_.latex && (next.is("+") || next.is("-")) && peek(1).kind == Token::Kind::number))) {
    fail(name, ambiguous("p_{" + subscript.text() + " ...}", "p_{" + subscript.text() + "} ..."));
  }
  if (!index_) return Expr::prime(PrimeFunction::nth_prime, subscript);
  if (subscript.text() != "n") unsupported_sum();
  index_->counts_primes = true;
  return Expr::bound("p");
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

}  // namespace pntcert
