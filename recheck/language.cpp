#include "language.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "outcome.hpp"

namespace recheck {
namespace {

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

// Digits from the series over the zeta function that docs/rules/second-checker.md gives.
Interval with_next_digits(const std::string& digits) {
  return Interval(digits) + hull(-1, 1) * Interval("1e-60");
}

Expr constant_named(const std::string& name) {
  static const std::map<std::string, Expr> constants{
      {"e", named("e", exp(Interval(1)))},
      {"pi", named("pi", Interval::pi())},
      {"euler_gamma", named("euler_gamma", Interval::euler_gamma())},
      {"mertens_B",
       named("mertens_B",
             with_next_digits("0.261497212847642783755426838608695859051566648261199206192064"))},
      {"mertens_E",
       named("mertens_E",
             with_next_digits("-1.332582275733220881765828776071027748838459489042422661787131"))},
  };
  return constants.contains(name) ? constants.at(name) : nullptr;
}

// index^r log(index)^k Lambda(n)^lambda
struct Summand {
  Summand times(const Summand& s, const Rational& power) const {
    return {r + s.r * power, k + s.k * power, lambda + s.lambda * power};
  }

  Rational r = 0, k = 0, lambda = 0;
};

std::optional<Summand> summand_of(const Expr& e, const Expr& index) {
  if (e == number(1)) return Summand();
  if (e == index) return Summand{1, 0, 0};
  if (e == log(index)) return Summand{0, 1, 0};
  if (e == letter("Lambda")) return Summand{0, 0, 1};
  const auto first = e->a ? summand_of(e->a, index) : std::nullopt;
  if (!first) return {};
  if (e->op == Op::sqrt) return Summand().times(*first, Rational(1, 2));
  if (e->op == Op::pow && e->b->exact && abs(*e->b->exact) <= 1000 && e->b->exact->get_den() <= 1'000'000)
    return Summand().times(*first, *e->b->exact);
  const auto second = e->op == Op::mul || e->op == Op::div ? summand_of(e->b, index) : std::nullopt;
  if (!second) return {};
  return first->times(*second, e->op == Op::mul ? 1 : -1);
}

bool has_once_as_factor(const Expr& e, const Expr& factor) {
  if (e->op == Op::neg) return has_once_as_factor(e->a, factor);
  if (e->op != Op::mul && e->op != Op::div) return e == factor;
  if (!holds(e->b, factor)) return has_once_as_factor(e->a, factor);
  return e->op == Op::mul && !holds(e->a, factor) && has_once_as_factor(e->b, factor);
}

Counting function_with(const Expr& summand, bool over_primes, bool multiplies) {
  const Expr index = letter(over_primes ? "p" : "n"), lambda = letter("Lambda");
  require(!holds(summand, letter(over_primes ? "n" : "p")), "a summand in its own index");
  if (multiplies && over_primes && summand == number(1) - number(1) / index) return mertens_product;
  if (const auto s = multiplies ? std::nullopt : summand_of(summand, index)) {
    const auto& [r, k, power] = *s;
    const bool small = is_whole(k) && abs(k) <= 16 && abs(r) <= 16 && r.get_den() <= 1000;
    if (small && (over_primes ? power == 0 : power == 1 && k >= -1))
      return {over_primes ? Counting::Kind::primes : Counting::Kind::lambda, r, k.get_num().get_si()};
  }
  require(!holds(summand, lambda) || (!over_primes && !multiplies && has_once_as_factor(summand, lambda)),
          "Lambda(n) once as a factor of a summand over n, and in no other");
  return {Counting::Kind::smooth, 0, 0, 1, 0, summand, over_primes, multiplies};
}

void require_smooth(const Expr& e) {
  for (const Expr& part : parts_of(e)) {
    const Op op = part->op;
    require(!part->has_term && op != Op::floor && op != Op::ceil && op != Op::diff && op != Op::integral,
            "a summand or integrand that is smooth");
  }
}

// The limit on length also bounds the recursion.
class Parser {
 public:
  explicit Parser(const std::string& text) : text_(text) {
    limit(text.size() <= 4000, "4,000 characters in an expression");
  }

  Expr whole_expression() {
    const Expr e = sum();
    finish();
    return e;
  }

  Statement whole_statement() {
    Statement statement;
    Expr left = sum();
    for (bool up = false; (up = take("<")) || take(">");) {
      const bool strict = peek() != '=';
      if (!strict) ++at_;
      require(statement.links.empty() || up == statement.rising, "a chain that points one way");
      statement.rising = up;
      const Expr right = sum();
      statement.links.push_back(up ? Link{left, right, strict} : Link{right, left, strict});
      left = right;
    }
    expect(!statement.links.empty(), "an inequality");
    finish();
    statement.in_n = variable_name == "n";
    return statement;
  }

  std::string variable_name;         // once it has occurred
  std::vector<std::string> letters;  // of a formula, or inside a summand

 private:
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }

  void skip_spaces() {
    while (peek() == ' ') ++at_;
  }

  void skip_digits() {
    while (is_digit(peek())) ++at_;
  }

  bool take(const std::string& token) {
    skip_spaces();
    if (text_.compare(at_, token.size(), token) != 0) return false;
    at_ += token.size();
    return true;
  }

  void expect(bool found, const char* what) const {
    if (!found) reject(std::string("expected ") + what + " at character " + std::to_string(at_ + 1));
  }

  void finish() {
    skip_spaces();
    expect(at_ == text_.size(), "the end of the expression");
  }

  static Expr checked(Expr e) {
    static const Interval largest = exp(Interval(1'000'000'000'000'001));
    limit(e->depth <= 200, "depth 200 in an expression");
    if (!e->constant) return e;
    require(e->value.defined(), "every constant to be defined");
    const Interval size = abs(e->value);
    limit(size < largest && (e->exact || size <= 0 || !(size * largest < 1)),
          "exp(10^15) for a constant or its inverse");
    return e;
  }

  Expr sum() {
    Expr left = product();
    for (bool plus = false; (plus = take("+")) || take("-");)
      left = checked(node(plus ? Op::add : Op::sub, left, product()));
    return left;
  }

  Expr product() {
    Expr left = signed_power();
    for (bool times = false; (times = take("*")) || take("/");) {
      left = checked(node(times ? Op::mul : Op::div, left, signed_power()));
    }
    return left;
  }

  Expr signed_power() {
    if (take("-")) return checked(-signed_power());
    const Expr base = checked(atom());
    return take("^") ? checked(pow(base, signed_power())) : base;
  }

  Expr bracket() {
    Expr inside = sum();
    expect(take(")"), "')'");
    return inside;
  }

  // The rest of a term after its argument.
  Counting with_class(const Counting& f) {
    if (take(")")) return f;
    expect(take(";"), "')'");
    const auto q = sum()->exact;
    expect(take(","), "','");
    const auto a = bracket()->exact;
    require(q && a && is_whole(*q) && is_whole(*a) && *q >= 1 && *q <= 1'000'000'000'000'000'000,
            "a class of whole numbers, with q from 1 to 10^18");
    require(*a <= *q, "a residue of at most the modulus");
    return f.in_class(q->get_num().get_si(), Rational(*a - *q * floor_of(*a / *q)).get_num().get_si());
  }

  Expr literal() {
    const std::size_t start = at_;
    skip_digits();
    if (peek() == '.' && is_digit(peek(1))) {
      ++at_;
      skip_digits();
    }
    const std::size_t marks = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(marks))) {
      at_ += marks;
      skip_digits();
    }
    const Decimal d(text_.substr(start, at_ - start));
    limit(d.exponent <= 10'000 && d.exponent + std::ssize(d.digits) > -10'000, "10,000 for an exponent");
    return number(d);
  }

  // The greatest whole number below t.
  Expr whole_below(const Expr& t) const {
    if (t->exact) return number(Rational(-floor_of(-*t->exact) - 1));
    return (is_whole_by_form(t, variable_name == "n") ? t : node(Op::ceil, t)) - number(1);
  }

  // Whether `<` is taken, and not `<=`.
  bool strict_limit() {
    if (take("<=")) return false;
    expect(take("<"), "'<' or '<='");
    return true;
  }

  bool take_index(bool& over_primes) { return ((over_primes = take("p")) || take("n")) && take("<"); }

  // The lower limit, or null, and whether it is left out. It may itself start with n.
  std::pair<Expr, bool> lower_limit() {
    const std::size_t start = at_;
    bool over_primes = false;
    const bool is_index = take_index(over_primes);
    take("=");
    const bool absent = is_index && !take_index(over_primes);
    at_ = start;
    if (absent) return {};
    const Expr a = sum();
    return {a, strict_limit()};
  }

  Expr sum_or_product(bool multiplies) {
    expect(letters.empty(), "no sum in this place");
    letters = {"p", "n"};
    const Expr summand = sum();
    letters.clear();
    require_smooth(summand);
    expect(take(","), "','");
    const auto [lower, left_out] = lower_limit();
    const Expr a = !lower || left_out ? lower : whole_below(lower);
    const bool over_primes = take("p");
    expect(over_primes || take("n"), "'p <=' or 'n <='");
    const Expr end = strict_limit() ? whole_below(sum()) : sum();
    const bool of_logs = multiplies && over_primes && summand == letter("p");
    Counting f = with_class(of_logs ? theta : function_with(summand, over_primes, multiplies));
    const auto F = [&](const Expr& t) { return of_logs ? exp(term(f, t)) : term(f, t); };
    const long first = over_primes || holds(summand, letter("Lambda")) ? 2 : 1;
    require(over_primes || !a || !a->exact || *a->exact >= 0, "a sum that starts after n = 0");
    if (!a || (a->exact && *a->exact < first)) return F(end);
    if (f.kind == Counting::Kind::smooth && a->exact && *a->exact <= 100) {
      f.after = floor_of(*a->exact).get_si();
      return F(end);
    }
    Expr between = node(multiplies ? Op::div : Op::sub, F(node(Op::max, a, end)), F(a));
    if (first == 2 || a->exact) return between;
    // It is undefined where it would take n = 0.
    return between + number(0) * node(left_out ? Op::sqrt : Op::log, lower);
  }

  Expr two_arguments(Op op) {
    const Expr first = sum();
    expect(take(","), "','");
    return node(op, first, bracket());
  }

  Expr differential() {
    const Expr f = sum();
    expect(letters.empty() && take(",") && take("x") && take(")"), "', x)'");
    require(!f->has_term, "a derivative of no function of the primes");
    use_variable("x");
    return node(Op::diff, f);
  }

  // The integrand comes before the name of its variable.
  Expr definite_integral() {
    expect(letters.empty(), "no integral in this place");
    const std::size_t start = at_;
    for (int depth = 0; peek() != '\0' && (depth > 0 || peek() != ','); ++at_)
      depth += int{peek() == '('} - int{peek() == ')'};
    expect(take(","), "','");
    const std::string name = word();
    expect(!name.empty() && name != "x" && name != "n" && !constant_named(name), "a variable of its own");
    at_ = start;
    letters = {name};
    const Expr integrand = sum();
    letters.clear();
    require_smooth(integrand);
    expect(take(",") && word() == name && take(","), "the variable of the integral");
    const Expr a = sum();
    expect(take(","), "','");
    const Expr b = take("inf") ? nullptr : sum();
    expect(take(")"), "')'");
    return integral(written_out(substitute(integrand, letter(name), variable())), a, b);
  }

  std::string word() {
    skip_spaces();
    std::string name;
    while (is_letter(peek())) name += text_[at_++];
    return name;
  }

  void use_variable(const std::string& name) {
    require(variable_name.empty() || variable_name == name, "x or n, but not both");
    variable_name = name;
  }

  Expr call(const std::string& name) {
    static const std::map<std::string, Op> functions{
        {"abs", Op::abs},   {"exp", Op::exp},  {"log", Op::log},       {"sqrt", Op::sqrt},
        {"li", Op::li},     {"Li", Op::Li},    {"dawson", Op::dawson}, {"floor", Op::floor},
        {"ceil", Op::ceil}, {"zeta", Op::zeta}};
    if (functions.contains(name)) return node(functions.at(name), bracket());
    if (name == "min" || name == "max") return two_arguments(name == "min" ? Op::min : Op::max);
    if (name == "diff") return differential();
    if (name == "integral") return definite_integral();
    if (name == "sum" || name == "prod") return sum_or_product(name == "prod");
    if (name == "prime") return term(nth_prime, bracket());
    if (name == "Lambda" && std::ranges::count(letters, "n") > 0) {
      expect(take("n") && take(")"), "'Lambda(n)'");
      return letter(name);
    }
    if (!name.starts_with("E_")) {
      const Counting f = function_named(name);
      const Expr argument = sum();
      return term(with_class(f), argument);
    }
    limit(!std::exchange(in_error_, true), "one E_ function within another");
    const Expr inside = bracket();
    in_error_ = false;
    return term(function_named(name.substr(2)), inside, Op::error);
  }

  Expr atom() {
    if (take("(")) return bracket();
    if (is_digit(peek())) return literal();
    const std::string name = word();
    if (std::ranges::count(letters, name) > 0) return letter(name);
    if (letters.empty() && (name == "x" || name == "n")) {
      use_variable(name);
      return variable();
    }
    if (!name.empty() && take("(")) return call(name);
    const Expr constant = constant_named(name);
    expect(constant != nullptr, "an operand");
    return constant;
  }

  const std::string& text_;
  std::size_t at_ = 0;
  bool in_error_ = false;
};

}  // namespace

std::vector<Expr> Statement::terms() const {
  std::vector<Expr> all;
  for (const Link& link : links) {
    for (const Expr& t : terms_of(link.margin())) {
      if (std::ranges::count(all, t) == 0) all.push_back(t);
    }
  }
  return all;
}

Statement read_statement(const std::string& text) { return Parser(text).whole_statement(); }

Expr read_expression(const std::string& text, bool allow_n) {
  Parser parser(text);
  Expr e = parser.whole_expression();
  require(allow_n || parser.variable_name != "n", "an expression in x");
  return e;
}

Expr read_formula(const std::string& text, const std::vector<std::string>& letters) {
  Parser parser(text);
  parser.letters = letters;
  Expr e = parser.whole_expression();
  for (const Expr& part : parts_of(e)) {
    const bool special =
        part->op > Op::neg && part->op != Op::exp && part->op != Op::log && part->op != Op::sqrt;
    const bool plain = part->op != Op::leaf || part->exact || part->name == "e" || part->name == "pi";
    require(!part->has_term && !special && plain, "a formula of + - * / ^, log, exp and sqrt");
  }
  return e;
}

Counting function_named(const std::string& name) {
  if (name != "pi" && name != "theta" && name != "psi")
    reject("expected psi, theta or pi, not '" + name + "'");
  return name == "pi" ? pi_count : name == "theta" ? theta : psi;
}

}  // namespace recheck
