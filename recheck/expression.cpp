#include "expression.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "outcome.hpp"

namespace recheck {
namespace {

constexpr std::size_t exact_bits = 40'000;
constexpr int max_depth = 200;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_error_term(const std::string& op) { return op == "E_psi" || op == "E_theta" || op == "E_pi"; }

std::size_t bits(const Rational& q) {
  return mpz_sizeinbase(q.get_num_mpz_t(), 2) + mpz_sizeinbase(q.get_den_mpz_t(), 2);
}

Interval apply(const std::string& op, const Interval& a, const Interval& b) {
  if (op == "+") return a + b;
  if (op == "-") return a - b;
  if (op == "*") return a * b;
  if (op == "/") return a / b;
  if (op == "^") return pow(a, b);
  if (op == "neg") return -a;
  if (op == "abs") return abs(a);
  if (op == "exp") return exp(a);
  if (op == "log") return log(a);
  if (op == "sqrt") return sqrt(a);
  if (op == "li") return li(a);
  if (op == "Li") return Li(a);
  if (op == "dawson") return dawson(a);
  return {};
}

std::optional<Rational> apply_exactly(const std::string& op, const Rational& a, const Rational& b) {
  if (op == "+") return a + b;
  if (op == "-") return a - b;
  if (op == "*") return a * b;
  if (op == "/" && b != 0) return a / b;
  if (op == "^") return exact_power(a, b);
  if (op == "neg") return -a;
  if (op == "abs") return abs(a);
  if (op == "sqrt") return exact_power(a, Rational(1, 2));
  if (op == "Li" && a == 2) return 0;
  return {};
}

// The limit on length also bounds the recursion.
class Parser {
 public:
  explicit Parser(const std::string& text) : text_(text) {
    limit(text.size() <= 4000, "4,000 characters in an expression");
  }

  bool take_adjacent(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }

  bool take(const char* token) {
    skip_spaces();
    return take_adjacent(token[0]);
  }

  void expect(bool found, const char* what) const {
    if (!found) reject(std::string("expected ") + what + " at character " + std::to_string(at_ + 1));
  }

  void finish() {
    skip_spaces();
    expect(at_ == text_.size(), "the end of the expression");
  }

  std::vector<std::string> letters;

  Expr sum() { return chain("+", "-", &Parser::product); }

 private:
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }

  void skip_spaces() {
    while (peek() == ' ') ++at_;
  }

  void skip_digits() {
    while (is_digit(peek())) ++at_;
  }

  static Expr checked(Expr e) {
    static const Interval largest = exp(Interval(1'000'000'000'000'001));
    limit(e->depth <= max_depth, "depth 200 in an expression");
    if (!e->constant) return e;
    require(e->value.defined(), "every constant to be defined");
    const Interval size = abs(e->value);
    limit(size < largest && (e->exact || !(size * largest < 1)), "exp(10^15) for a constant or its inverse");
    return e;
  }

  Expr chain(const char* one, const char* other, Expr (Parser::*operand)()) {
    Expr left = (this->*operand)();
    while (const char* op = take(one) ? one : take(other) ? other : nullptr) {
      left = checked(node(op, {left, (this->*operand)()}));
    }
    return left;
  }

  Expr product() { return chain("*", "/", &Parser::signed_power); }

  Expr signed_power() {
    Expr result;
    if (take("-")) {
      result = node("neg", {signed_power()});
    } else {
      result = checked(atom());
      if (take("^")) result = node("^", {result, signed_power()});
    }
    return checked(result);
  }

  Expr bracket() {
    Expr inside = sum();
    expect(take(")"), "')'");
    return inside;
  }

  Expr number() {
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
    return leaf(d);
  }

  Expr atom() {
    static const std::set<std::string> functions{"abs", "exp", "log", "sqrt", "li", "Li", "dawson"};
    if (take("(")) return bracket();
    if (is_digit(peek())) return number();
    std::string name;
    while (is_letter(peek())) name += text_[at_++];
    if (std::ranges::count(letters, name) > 0) return node(name);
    if (name == "x") return node("x");
    if (name == "e") return leaf("e", exp(Interval(1)));
    const bool called = take("(");
    if (name == "pi" && !called) return leaf("pi", Interval::pi());
    expect(called && (functions.contains(name) || is_counting(name) || is_error_term(name)), "an operand");
    return node(name, {bracket()});
  }

  const std::string& text_;
  std::size_t at_ = 0;
};

void find_function(const Expr& e, std::string& found) {
  if (is_counting(e->op) || is_error_term(e->op)) {
    const std::string name = is_counting(e->op) ? e->op : e->op.substr(2);
    require(e->args[0]->op == "x" && (found.empty() || found == name),
            "one of pi, theta and psi, at x alone");
    found = name;
  }
  for (const Expr& arg : e->args) find_function(arg, found);
}

Expr write_out(const Expr& e) {
  if (e->constant || e->args.empty()) return e;
  if (is_error_term(e->op)) {
    const Expr& x = e->args[0];
    const Expr f = node(e->op.substr(2), {x});
    if (e->op != "E_pi") return node("/", {node("abs", {node("-", {f, x})}), x});
    return node("/", {node("abs", {node("-", {f, node("Li", {x})})}), node("/", {x, node("log", {x})})});
  }
  std::vector<Expr> args;
  for (const Expr& arg : e->args) args.push_back(write_out(arg));
  return node(e->op, args);
}

std::optional<int> order(const Point& a, const Point& b) {
  if (a.infinite() || b.infinite()) return int{a.infinite()} - int{b.infinite()};
  if (a.L < b.L) return -1;
  if (a.L > b.L) return 1;
  if (a.x->name == b.x->name) return 0;
  if (a.exact_L && b.exact_L) return cmp(*a.exact_L, *b.exact_L);
  return order(a.x, b.x);
}

}  // namespace

Decimal::Decimal(const std::string& text) {
  std::size_t at = 0;
  const auto take = [&](char c) { return at < text.size() && text[at] == c && ++at != 0; };
  const auto run = [&] {
    const std::size_t start = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    require(at > start, "a decimal number");
    return text.substr(start, at - start);
  };
  sign = take('-') ? -1 : 1;
  digits = run();
  const std::string decimals = take('.') ? run() : "";
  digits += decimals;
  limit(digits.size() <= 1000, "1,000 digits");
  if (take('e') || take('E')) {
    const bool negative = !take('+') && take('-');
    long long size = 0;
    for (const char c : run()) {
      size = 10 * size + (c - '0');
      limit(size <= 1'000'000'000, "10^9 for the exponent of a decimal");
    }
    exponent = static_cast<long>(negative ? -size : size);
  }
  require(at == text.size(), "a decimal number");
  exponent -= std::ssize(decimals);
  for (; digits.ends_with('0'); ++exponent) digits.pop_back();
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) {
    sign = 0;
    exponent = 0;
  }
}

std::string Decimal::text() const {
  return sign == 0 ? "0" : (sign < 0 ? "-" : "") + digits + "e" + std::to_string(exponent);
}

std::optional<Rational> Decimal::exact() const {
  if (sign == 0) return 0;
  if (std::labs(exponent) > 11'000) return {};
  spend(static_cast<std::size_t>(std::labs(exponent)) / 16);
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::labs(exponent)));
  const Rational whole(mpz_class(sign * mpz_class(digits, 10)));
  return exponent < 0 ? Rational(whole / scale) : Rational(whole * scale);
}

Rational Decimal::fraction() const {
  const auto q = exact();
  if (!q) uncovered("an exact number with an exponent past 11,000");
  return *q;
}

Decimal positive_decimal(const std::string& text) {
  Decimal d(text);
  require(d.sign > 0, "a positive decimal");
  return d;
}

bool at_most(const Decimal& a, const Decimal& b) {
  const auto size = [](const Decimal& d) { return d.exponent + std::ssize(d.digits); };
  return size(a) != size(b) ? size(a) < size(b) : a.digits <= b.digits;
}

Rational exact_number(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) return Decimal(text).fraction();
  const Rational divisor = Decimal(text.substr(slash + 1)).fraction();
  require(divisor != 0, "a divisor other than 0");
  return Decimal(text.substr(0, slash)).fraction() / divisor;
}

bool is_short(const Rational& q) {
  spend(1 + bits(q) / 16);
  return bits(q) <= exact_bits;
}

std::optional<Rational> exact_power(const Rational& base, const Rational& exponent) {
  if (base == 0) return exponent > 0 ? std::optional<Rational>(0) : std::nullopt;
  if (base == 1) return 1;
  const mpz_class power = abs(exponent.get_num());
  if (power * bits(base) > 2 * exact_bits || exponent.get_den() > 1000) return {};
  const unsigned long degree = exponent.get_den().get_ui();
  if (base < 0 && degree != 1) return {};
  Rational result = base;
  for (mpz_ptr part : {result.get_num_mpz_t(), result.get_den_mpz_t()}) {
    if (mpz_root(part, part, degree) == 0) return {};
    mpz_pow_ui(part, part, power.get_ui());
  }
  if (!is_short(result)) return {};
  return exponent < 0 ? Rational(1 / result) : result;
}

bool is_counting(const std::string& op) { return op == "psi" || op == "theta" || op == "pi"; }

Expr node(const std::string& op, std::vector<Expr> args) {
  spend(5);
  auto n = std::make_shared<Node>();
  n->op = op;
  n->args = std::move(args);
  n->constant = !n->args.empty() && !is_counting(op) && !is_error_term(op);
  for (const Expr& arg : n->args) {
    n->depth = std::max(n->depth, arg->depth + 1);
    n->constant = n->constant && arg->constant;
  }
  if (!n->constant) return n;
  const Node& a = *n->args.front();
  const Node& b = *n->args.back();
  if (a.exact && b.exact) n->exact = apply_exactly(op, *a.exact, *b.exact);
  if (op == "exp" && a.op == "log" && a.value.defined()) n->exact = a.args[0]->exact;
  if (n->exact && !is_short(*n->exact)) n->exact.reset();
  n->value = n->exact ? Interval(*n->exact) : apply(op, a.value, b.value);
  return n;
}

Expr leaf(const std::string& name, const Interval& value, const std::optional<Rational>& exact) {
  return std::make_shared<Node>(Node{"const", {}, name, 1, true, value, exact});
}

Expr leaf(const Rational& q) { return leaf(q.get_str(), Interval(q), q); }
Expr leaf(const Decimal& d) { return leaf(d.text(), d.value(), d.exact()); }

std::string spelling(const Expr& e) {
  if (e->op == "const") return e->name;
  std::string text = e->op + "(";
  for (const Expr& arg : e->args) text += spelling(arg) + ",";
  spend(1 + text.size() / 256);
  return text + ")";
}

Interval evaluate(const Expr& e, const Interval& x, const Interval& f) {
  if (e->constant) return e->value;
  if (e->op == "x") return x;
  if (is_counting(e->op)) return f;
  return apply(e->op, evaluate(e->args[0], x, f),
               e->args.size() > 1 ? evaluate(e->args[1], x, f) : Interval());
}

bool seems_undefined(const Expr& e, const Interval& x, const Interval& f) {
  mpfr_clear_flags();
  return x < 1'000'000'000'000'000 && !evaluate(e, x, f).defined() && !mpfr_underflow_p() &&
         !mpfr_overflow_p();
}

Expr substitute(const Expr& e, const Expr& x, const Expr& f) {
  if (e->constant) return e;
  if (e->op == "x") return x;
  if (is_counting(e->op)) return f;
  std::vector<Expr> args;
  for (const Expr& arg : e->args) args.push_back(substitute(arg, x, f));
  return node(e->op, args);
}

std::optional<int> order(const Expr& a, const Expr& b) {
  if (a->exact && b->exact) return cmp(*a->exact, *b->exact);
  if (a->value < b->value) return -1;
  if (a->value > b->value) return 1;
  return {};
}

Statement::Statement(const std::string& text) {
  Parser parser(text);
  Expr left = parser.sum();
  key = spelling(left);
  for (bool up = false; (up = parser.take("<")) || parser.take(">");) {
    const bool strict = !parser.take_adjacent('=');
    require(links.empty() || up == rising, "a chain that points one way");
    rising = up;
    const Expr right = parser.sum();
    links.push_back(up ? Link{left, right, strict} : Link{right, left, strict});
    key += std::string(up ? " <" : " >") + (strict ? " " : "= ") + spelling(right);
    left = right;
  }
  parser.expect(!links.empty(), "an inequality");
  parser.finish();
}

std::string Statement::function() const {
  std::string found;
  for (const Link& link : links) {
    find_function(link.small, found);
    find_function(link.large, found);
  }
  return found;
}

std::vector<Link> Statement::written_out() const {
  function();
  std::vector<Link> result;
  for (const Link& link : links)
    result.push_back({write_out(link.small), write_out(link.large), link.strict});
  return result;
}

Expr read_formula(const std::string& text, const std::vector<std::string>& letters) {
  Parser parser(text);
  parser.letters = letters;
  const Expr e = parser.sum();
  parser.finish();
  return e;
}

Point::Point(const std::string& text) {
  if (text == "inf") return;
  Parser parser(text);
  const Expr e = parser.sum();
  parser.finish();
  require(e->constant && (e->exact ? *e->exact >= 2 : e->value >= 2),
          "a point to be a constant of at least 2");
  x = leaf(spelling(e), e->value, e->exact);
  if (e->name == "e") exact_L = 1;
  if (e->op == "exp" || (e->op == "^" && e->args[0]->name == "e")) exact_L = e->args.back()->exact;
  L = exact_L ? Interval(*exact_L) : log(e->value);
}

Point Point::root() const {
  Point result;
  if (infinite()) return result;
  const Expr e = node("sqrt", {x});
  result.x = leaf(spelling(e), e->value, e->exact);
  result.L = L / 2;
  if (exact_L) result.exact_L = *exact_L / 2;
  return result;
}

bool operator<=(const Point& a, const Point& b) { return order(a, b).value_or(1) <= 0; }
bool operator<(const Point& a, const Point& b) { return order(a, b).value_or(1) < 0; }

Range read_range(const std::string& from, const std::string& to) {
  Range range{Point(from), Point(to)};
  require(!range.from.infinite() && range.from <= range.to, "a finite `from` that is at most `to`");
  return range;
}

bool cover(std::vector<const Range*> parts, const Range& whole) {
  spend(10 * parts.size());
  // The order only helps to find a cover. The comparisons below are what shows it.
  std::stable_sort(parts.begin(), parts.end(), [](const Range* a, const Range* b) {
    return mpfr_less_p(a->from.L.lo, b->from.L.lo) != 0;
  });
  const Point* reached = &whole.from;
  for (const Range* part : parts) {
    if (!(part->from <= *reached && *reached <= part->to)) continue;
    reached = &part->to;
    if (whole.to <= *reached) return true;
  }
  return false;
}

}  // namespace recheck
