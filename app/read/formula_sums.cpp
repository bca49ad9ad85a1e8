// The n-th prime, sums and products, and the residue classes that they may run over.
#include <algorithm>
#include <utility>

#include "app/read/formula.hpp"
#include "app/read/plain_form.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/progression.hpp"

namespace pntcert {
namespace {

constexpr const char* expected_limits =
    "expected limits such as p <= x, 2 < p <= x, p > x or n = 1 to x, under the sign or after a comma";

bool holds(const Expr& expr, const Expr& letter) {
  return same_tree(expr, letter) ||
         std::ranges::any_of(expr.operands(), [&](const Expr& e) { return holds(e, letter); });
}

// A stand-in for Lambda(n), and for the p_k of a sum over k.
Expr lambda_stand_in() { return Expr::letter("Lambda(n)"); }
Expr prime_stand_in() { return Expr::letter("p_(k)"); }

}  // namespace

// Where an index runs.
struct FormulaReader::Limits {
  struct End {
    Expr at;
    bool open = false;
  };

  const Token* index = nullptr;
  std::optional<End> lower{};
  std::optional<End> upper{};
  std::string residue_class{};  // "; 4, 3"

  std::string text(PlainForm& form, const std::string& over) const {
    if (!upper) return over + (lower->open ? " > " : " >= ") + form.part(lower->at) + residue_class;
    const auto relation = [](const End& end) { return end.open ? " < " : " <= "; };
    return (lower ? form.part(lower->at) + relation(*lower) : "") + over + relation(*upper) +
           form.part(upper->at) + residue_class;
  }
};

Expr FormulaReader::nth_prime(const Token& name) {
  advance();
  const bool closed = peek().is("{") || peek().is("(");
  const Expr subscript = take("(") ? enclosed(previous()) : tex_argument();
  const Token& next = peek();
  if (!closed && next.is_tight() && !pasted_.latex &&
      (next.is_leaf() || ((next.is("+") || next.is("-")) && peek(1).kind == Token::Kind::number))) {
    fail(name, ambiguous("p_{" + subscript.text() + " ...}", "p_{" + subscript.text() + "} ..."));
  }
  if (index_ && same_tree(subscript, index_->dummy)) return prime_stand_in();
  return Expr::prime(PrimeFunction::nth_prime, subscript);
}

Expr FormulaReader::von_mangoldt(const Token& name) {
  if (!index_ || !take("(") || !same_tree(enclosed(previous()), index_->dummy))
    fail(name, "Lambda stands only in a sum, at its index, as in sum(Lambda(n)/n, n <= x)");
  return lambda_stand_in();
}

long FormulaReader::whole_number(const Token& place, const Expr& expr) const {
  const bool is_constant = !expr.contains(Op::x) && !expr.contains(Op::letter) && !expr.has_primes();
  const std::optional<Rational> value = is_constant ? exact_value(expr) : std::nullopt;
  const std::optional<long> whole = value ? value->to_long() : std::nullopt;
  if (!whole) fail(place, "expected a whole number");
  return *whole;
}

std::string FormulaReader::residue_class(const Token& place, const Expr& modulus, const Expr& residue) const {
  const long q = whole_number(place, modulus);
  const long a = whole_number(place, residue);
  return "; " + std::to_string(q) + ", " + std::to_string(a);
}

// Euler's function of a constant, which is a number.
Expr FormulaReader::totient() {
  expect("(");
  return pntcert::totient(enclosed(previous()));
}

// The index among the tokens from here on, which state its limits. It is the first letter that stands alone
// beside a relation, or the middle one of a chain.
const Token& FormulaReader::index_ahead(std::size_t from) const {
  const auto is_index = [&](std::size_t i) {
    return i < tokens_.size() && tokens_[i].is_single_letter() && !tokens_[i].is("x") && !tokens_[i].is("e");
  };
  std::vector<std::size_t> relations;
  for (std::size_t i = from; i < tokens_.size() && tokens_[i].nesting() >= 0 && !tokens_[i].is(",");
       i = after_item(tokens_, i)) {
    if (tokens_[i].is_relation()) relations.push_back(i);
  }
  if (relations.size() == 2 && relations[1] == relations[0] + 2 && is_index(relations[0] + 1))
    return tokens_[relations[0] + 1];
  if (!is_index(from)) fail(peek(from - at_), expected_limits);
  return tokens_[from];
}

// "p <= x", "2 < p <= x", "p > x" or "k = 1", and then a residue class.
FormulaReader::Limits FormulaReader::limits_of_index() {
  Limits limits{&index_ahead(at_)};
  const bool outer = std::exchange(in_bars_, false);
  const auto is_upward = [&] { return peek().is("<") || peek().is("<="); };
  const auto is_open = [](const Token& relation) { return relation.text.size() == 1; };
  if (&peek() != limits.index) {
    const Expr lower = sum();
    if (!is_upward()) fail(peek(), expected_limits);
    limits.lower = {lower, is_open(advance())};
  }
  advance();
  if (!limits.lower && !limits.index->is("p") && take("=")) {
    limits.lower = {sum()};
  } else if (peek().is_relation() && (is_upward() || !limits.lower)) {
    std::optional<Limits::End>& end = is_upward() ? limits.upper : limits.lower;
    const bool open = is_open(advance());
    if (&end == &limits.lower || !take("inf")) end = {sum(), open};
  } else if (!limits.index->is("p") || peek().nesting() >= 0) {
    fail(peek(), expected_limits);
  }
  if (take(",")) limits.residue_class = congruence(*limits.index);
  in_bars_ = outer;
  return limits;
}

// "4, 3", "p ≡ 3 (mod 4)", "p ≡ 3 mod 4" or "p ≡ 3 (4)".
std::string FormulaReader::congruence(const Token& index) {
  const Token& first = peek();
  if (previous().source == ";" && !peek(1).is("≡")) {
    const Expr modulus = sum();
    expect(",");
    return residue_class(first, modulus, sum());
  }
  if (advance().identity() != index.identity() || !take("≡"))
    fail(first, "the one further condition is a residue class, as in p \\equiv 1 \\pmod 4");
  const Expr residue = take("-") ? -atom().expr : atom().expr;
  const bool in_brackets = take("(");
  if (!take("mod") && !in_brackets) fail(peek(), "expected the modulus, as in \\pmod 4");
  const Expr modulus = atom().expr;
  if (in_brackets) expect(")");
  return residue_class(first, modulus, residue);
}

// What stands under and over a sign of summation.
FormulaReader::Limits FormulaReader::limits_on_sign(bool& flat) {
  const bool lowered = take("_");
  flat = !(lowered && (take("{") || take("(")));
  if (flat) {
    // With no brackets, the limit is the variable alone. \sum_p is over all the primes.
    Limits limits{&advance()};
    if (lowered && pasted_.latex && limits.index->is("p")) {
      flat = false;
      return limits;
    }
    const bool open = peek().is("<");
    if (!limits.index->is_single_letter() || limits.index->is("x") || (!take("<=") && !take("<")))
      fail(*limits.index, expected_limits);
    limits.upper = {tex_argument(), open};
    if (limits.upper->at.op() != Op::x || (peek().is_tight() && !peek().is("(")))
      fail(*limits.index, expected_limits);
    return limits;
  }
  const std::string_view closing = previous().is("{") ? "}" : ")";
  const bool counts = peek(1).is("=");
  Limits limits = limits_of_index();
  if (!take(closing) || counts != take("^")) fail(peek(), expected_limits);
  if (const std::optional<Expr> last = counts ? limit_in_script() : std::nullopt) limits.upper = {*last};
  return limits;
}

Expr FormulaReader::over_primes(const Token& sign) {
  if (index_) fail(sign, "a sum or a product holds no other");
  Index index{0};
  const auto body = [&](const Token& name, const auto& read) {
    index.dummy = dummy_for(name.identity());
    index_ = index;
    bindings_.push_back({name.identity(), index.dummy});
    const Expr value = read();
    bindings_.pop_back();
    release(index.dummy);
    index_.reset();
    return value;
  };
  if (!take("(")) {
    const bool factors_may_leave = sign.is("sum") && is_multiplicand();
    const Limits limits = limits_on_sign(index.flat);
    const Expr summand = body(*limits.index, [&] { return product_under(sign, factors_may_leave); });
    return summed(sign, summand, index.dummy, limits);
  }
  // The limits stand after the summand.
  const std::size_t comma = next_outside_brackets(",");
  if (comma == tokens_.size()) fail(sign, expected_limits);
  const bool outer = std::exchange(in_bars_, false);
  const Expr summand = body(index_ahead(comma + 1), [&] { return sum(); });
  in_bars_ = outer;
  expect(",");
  const bool counts = peek(1).is("=");
  const Limits limits = limits_of_index();
  if (counts || !take(")")) fail(peek(), expected_limits);
  return summed(sign, summand, index.dummy, limits);
}

Expr FormulaReader::summed(const Token& sign, const Expr& summand, const Expr& dummy, Limits limits) const {
  const bool counts_primes = holds(summand, prime_stand_in());
  const bool has_lambda = holds(summand, lambda_stand_in());
  const std::string over = counts_primes || limits.index->is("p") ? "p" : "n";
  if (counts_primes && (holds(summand, dummy) || limits.index->is("p") || !limits.residue_class.empty()))
    fail(sign, "in a sum over p_k, the index k stands nowhere else");
  if (has_lambda && over == "p") fail(sign, "Lambda stands in a sum over n, and not over the primes");
  if (limits.index->identity() == "q" && !has_lambda && !counts_primes)
    fail(*limits.index, ambiguous("p for a sum over primes", "n for one over integers"));
  if (over == "n" && summand.contains(Op::x) && variable_ != "x")
    fail(sign, "the summand holds the variable of the claim");
  if (limits.lower && !limits.lower->open && limits.lower->at.text() == "1") limits.lower.reset();
  for (std::optional<Limits::End>* end : {&limits.lower, &limits.upper}) {
    if (*end && counts_primes) (*end)->at = Expr::prime(PrimeFunction::nth_prime, (*end)->at);
  }
  if (!limits.lower && !limits.upper) limits.lower = {0, true};
  PlainForm form;
  form.bind(dummy, over);
  form.bind(prime_stand_in(), "p");
  form.bind(lambda_stand_in(), "Lambda(n)");
  std::string text = form.part(summand);
  // Mertens's product has one spelling, since that is the one that the assumptions speak of.
  const bool is_product = sign.is("prod");
  const bool is_inverse =
      is_product && (text == "(1 - 1/p)^(-1)" || text == "1/(1 - 1/p)" || text == "p/(p - 1)");
  if (is_inverse || (is_product && (text == "1 - p^(-1)" || text == "(p - 1)/p"))) text = "1 - 1/p";
  const Expr whole = plain(sign, form, sign.text + "(" + text + ", " + limits.text(form, over) + ")");
  return is_inverse ? 1 / whole : whole;
}

}  // namespace pntcert
