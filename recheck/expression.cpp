#include "expression.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "outcome.hpp"
#include "taylor.hpp"

namespace recheck {
namespace {

Interval apply(Op op, const Interval& a, const Interval& b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::sub: return a - b;
    case Op::mul: return a * b;
    case Op::div: return a / b;
    case Op::pow: return pow(a, b);
    case Op::neg: return -a;
    case Op::abs: return abs(a);
    case Op::exp: return exp(a);
    case Op::log: return log(a);
    case Op::sqrt: return sqrt(a);
    case Op::li: return li(a);
    case Op::Li: return Li(a);
    case Op::dawson: return dawson(a);
    case Op::min: return min(a, b);
    case Op::max: return max(a, b);
    case Op::floor: return floor(a);
    case Op::ceil: return -floor(-a);
    case Op::zeta: return 1 + pow(2, -a) * zeta_series(0)(a, 0)[0];
    case Op::zeta_rest: return zeta_series(b.floor_of_lower())(a, 0)[0];
    default: return {};
  }
}

std::optional<Rational> apply_exactly(Op op, const Rational& a, const Rational& b) {
  if (op == Op::add) return a + b;
  if (op == Op::sub) return a - b;
  if (op == Op::mul) return a * b;
  if (op == Op::div && b != 0) return a / b;
  if (op == Op::pow) return exact_power(a, b);
  if (op == Op::neg) return -a;
  if (op == Op::abs) return abs(a);
  if (op == Op::min || op == Op::max) return (a < b) == (op == Op::min) ? a : b;
  if (op == Op::floor) return Rational(floor_of(a));
  if (op == Op::ceil) return Rational(-floor_of(-a));
  if (op == Op::sqrt) return exact_power(a, Rational(1, 2));
  if (op == Op::exp && a == 0) return 1;
  if ((op == Op::Li && a == 2) || (op == Op::log && a == 1)) return 0;
  return {};
}

std::optional<Rational> exact_value(const Node& n) {
  const Node& a = *n.a;
  if (n.op == Op::exp && a.op == Op::log && a.value.defined()) return a.a->exact;
  if (n.op == Op::log && a.name == "e") return 1;
  if (n.op == Op::log && a.op == Op::exp) return a.a->exact;
  if (n.op == Op::log && a.op == Op::pow && a.a->name == "e") return a.b->exact;
  if ((n.op == Op::floor || n.op == Op::ceil) && !a.exact) {
    const Interval whole = apply(n.op, a.value, {});
    if (whole.is_point() && abs(whole) < Interval("1e100")) return whole.exact_lower();
  }
  if ((n.op == Op::min || n.op == Op::max) && (a.value - n.b->value).sign() != 0)
    return (a.value < n.b->value) == (n.op == Op::min) ? a.exact : n.b->exact;
  const auto& second = n.b ? n.b->exact : a.exact;
  return a.exact && second ? apply_exactly(n.op, *a.exact, *second) : std::nullopt;
}

// The one node with these fields. `fill` completes it if it is new.
Expr interned(Op op, const std::string& name, const Expr& a, const Expr& b,
              const std::function<void(Node&)>& fill) {
  using Key = std::tuple<Op, const Node*, const Node*, std::string>;
  // It is never destroyed, as it must outlive every static expression.
  static auto& table = *new std::map<Key, std::weak_ptr<const Node>>;
  spend(5);
  const Key key{op, a.get(), b.get(), name};
  if (const auto found = table.find(key); found != table.end()) return found->second.lock();
  Node n{op, a, b, name, {}, 1, false, false, {}, {}};
  for (const Expr& part : {a, b}) {
    if (part) n.depth = std::max(n.depth, part->depth + 1);
    if (part && part->has_term) n.has_term = true;
  }
  if (n.depth > 2000 || table.size() > 2'000'000) uncovered("expressions this large");
  fill(n);
  const Expr e(new Node(n), [](const Node* old) {
    table.erase({old->op, old->a.get(), old->b.get(), old->name});
    delete old;
  });
  table.emplace(key, e);
  return e;
}

std::string fresh_name() {
  static long long count = 0;
  return "#" + std::to_string(++count);
}

// Null stands for a derivative that is 0 because nothing depends on the letter.
class Differentiator {
 public:
  explicit Differentiator(const Expr& by) : done_{{by, one_}} {}

  Expr of(const Expr& e) {
    if (const auto found = done_.find(e); found != done_.end()) return found->second;
    if (e->constant || !e->a || e->op == Op::term) return {};
    const Expr da = of(e->a), db = e->b ? of(e->b) : nullptr;
    return done_[e] = plus(da ? times(by_first(e), da) : nullptr, db ? times(by_second(e), db) : nullptr);
  }

 private:
  static Expr plus(const Expr& a, const Expr& b) { return a && b ? a + b : a ? a : b; }
  Expr times(const Expr& a, const Expr& b) const { return a == one_ ? b : b == one_ ? a : a * b; }

  // 1 where a minimum or maximum is its first argument, and -1 where it is the second.
  static Expr side(const Expr& e) {
    const Expr lead = e->op == Op::max ? e->a - e->b : e->b - e->a;
    return lead / node(Op::abs, lead);
  }

  Expr by_first(const Expr& e) const {
    const Expr &a = e->a, &b = e->b;
    switch (e->op) {
      case Op::add:
      case Op::sub: return one_;
      case Op::mul: return b;
      case Op::div: return one_ / b;
      case Op::pow: return b->exact == 1 ? one_ : b * (b->exact == 2 ? a : pow(a, b - one_));
      case Op::neg: return -one_;
      case Op::abs: return a / e;
      case Op::exp: return e;
      case Op::log: return one_ / a;
      case Op::sqrt: return one_ / (number(2) * e);
      case Op::li:
      case Op::Li: return one_ / log(a);
      case Op::dawson: return one_ - number(2) * a * e;
      case Op::min:
      case Op::max: return (one_ + side(e)) / number(2);
      case Op::floor: return number(0) / (a - e);
      case Op::zeta_rest: return -node(Op::zeta_rest, a, number(Rational(*b->exact + 1)));
      case Op::integral: return -at(e->body, a);
      default: uncovered("this derivative");
    }
  }

  Expr by_second(const Expr& e) const {
    switch (e->op) {
      case Op::add: return one_;
      case Op::sub: return -one_;
      case Op::mul: return e->a;
      case Op::div: return -(e / e->b);
      case Op::min:
      case Op::max: return (one_ - side(e)) / number(2);
      case Op::integral: return at(e->body, e->b);
      default: return e * log(e->a);
    }
  }

  Expr one_ = number(1);
  std::map<Expr, Expr> done_;
};

}  // namespace

std::string name_of_tree(const Expr& e) {
  static auto& numbers = *new std::map<Expr, std::size_t>;
  return std::to_string(numbers.emplace(e, numbers.size()).first->second);
}

std::string Counting::name() const {
  std::string text = std::to_string(static_cast<int>(kind)) + "," + r.get_str();
  for (const long field : {k, q, a, long{over_primes}, long{multiplies}, after})
    text += "," + std::to_string(field);
  return summand ? text + "," + name_of_tree(summand) : text;
}

Counting Counting::in_class(long modulus, long residue) const {
  Counting f = *this;
  f.q = modulus;
  f.a = residue;
  return f;
}

bool Counting::has_whole_values() const {
  return kind == Kind::nth || (kind == Kind::primes && k == 0 && r >= 0 && is_whole(r));
}

Expr node(Op op, const Expr& a, const Expr& b) {
  return interned(op, "", a, b, [&](Node& n) {
    n.constant = op != Op::diff && a->constant && (!b || b->constant);
    if (!n.constant) return;
    n.exact = exact_value(n);
    if (n.exact && !is_short(*n.exact)) n.exact.reset();
    n.value = n.exact ? Interval(*n.exact) : apply(op, a->value, b ? b->value : Interval());
  });
}

Expr term(const Counting& f, const Expr& argument, Op op) {
  return interned(op, f.name(), argument, {}, [&](Node& n) {
    n.f = f;
    n.has_term = true;
  });
}

Expr integral_node(const Expr& integrand, const Expr& a, const Expr& b, Interval (*value)(const Expr&)) {
  return interned(Op::integral, "integral " + name_of_tree(integrand), a, b, [&](Node& n) {
    n.body = integrand;
    n.constant = a->constant && (!b || b->constant);
    if (n.constant) n.value = value(std::make_shared<const Node>(n));
    if (n.value.is_zero()) n.exact = 0;
  });
}

Expr number(const Rational& q) {
  return interned(Op::leaf, q.get_str(16) + "h", {}, {}, [&](Node& n) {
    n.constant = true;
    n.exact = q;
    n.value = Interval(q);
  });
}

Expr number(const Decimal& d) {
  if (const auto q = d.exact()) return number(*q);
  return number(Rational(d.sign * mpz_class(d.digits, 10))) * pow(number(10), number(d.exponent));
}

Expr named(const std::string& name, const Interval& value) {
  return interned(Op::leaf, name, {}, {}, [&](Node& n) {
    n.constant = true;
    n.value = value;
  });
}

Expr letter(const std::string& name) {
  return interned(Op::letter, name, {}, {}, [](Node&) {});
}

Expr variable() {
  static const Expr x = letter("x");
  return x;
}

Expr some_number(const Interval& within) { return named(fresh_name(), within); }

Expr unknown() {
  return interned(Op::term, fresh_name(), {}, {}, [](Node& n) { n.has_term = true; });
}

std::vector<Expr> parts_of(const Expr& e, const std::function<bool(const Expr&)>& stop) {
  std::vector<Expr> parts;
  std::set<Expr> seen;
  const std::function<void(const Expr&)> visit = [&](const Expr& part) {
    if (!part || !seen.insert(part).second) return;
    spend(1);
    if (!stop || !stop(part)) {
      visit(part->a);
      visit(part->b);
    }
    parts.push_back(part);
  };
  visit(e);
  return parts;
}

bool holds(const Expr& e, const Expr& part) { return std::ranges::count(parts_of(e), part) > 0; }

std::vector<Expr> terms_of(const Expr& e) {
  std::vector<Expr> parts =
      parts_of(e, [](const Expr& part) { return !part->has_term || part->op == Op::term; });
  std::erase_if(parts, [](const Expr& part) { return part->op != Op::term; });
  return parts;
}

Expr first_varying(const Expr& e, const std::vector<Op>& ops) {
  const auto fits = [&](const Expr& part) {
    return !part->constant && std::ranges::count(ops, part->op) > 0;
  };
  const auto parts = parts_of(e, [&](const Expr& part) { return part->constant || fits(part); });
  const auto found = std::ranges::find_if(parts, fits);
  return found == parts.end() ? nullptr : *found;
}

bool is_whole_by_form(const Expr& e, bool in_n) {
  if (e->exact) return is_whole(*e->exact);
  switch (e->op) {
    case Op::letter: return in_n;
    case Op::floor:
    case Op::ceil: return true;
    case Op::term: return e->a && e->f.has_whole_values();
    case Op::neg:
    case Op::abs: return is_whole_by_form(e->a, in_n);
    case Op::pow:
      return e->b->exact && is_whole(*e->b->exact) && *e->b->exact >= 0 && is_whole_by_form(e->a, in_n);
    case Op::add:
    case Op::sub:
    case Op::mul:
    case Op::min:
    case Op::max: return is_whole_by_form(e->a, in_n) && is_whole_by_form(e->b, in_n);
    default: return false;
  }
}

Expr rewrite(const Expr& e, const std::function<Expr(const Expr&)>& change) {
  std::map<Expr, Expr> done;
  const std::function<Expr(const Expr&)> visit = [&](const Expr& part) -> Expr {
    if (!part) return {};
    if (const auto found = done.find(part); found != done.end()) return found->second;
    spend(1);
    if (const Expr changed = change(part)) return done[part] = changed;
    const Expr a = visit(part->a), b = visit(part->b);
    if (a == part->a && b == part->b) return done[part] = part;
    if (part->op == Op::diff) uncovered("a derivative in this place");
    if (part->op == Op::integral) return done[part] = integral(part->body, a, b);
    const bool counts = part->op == Op::term || part->op == Op::error;
    return done[part] = counts ? term(part->f, a, part->op) : node(part->op, a, b);
  };
  return visit(e);
}

Expr substitute(const Expr& e, const Expr& old, const Expr& by) {
  return rewrite(e, [&](const Expr& part) { return part == old ? by : part->constant ? part : nullptr; });
}

Expr written_out(const Expr& e) {
  return rewrite(e, [](const Expr& part) -> Expr {
    if (part->constant) return part;
    if (part->op == Op::ceil || part->op == Op::zeta) return unfolded(node(part->op, written_out(part->a)));
    if (part->op == Op::diff) {
      // The second summand is there to be defined.
      const Expr f = written_out(part->a);
      return derivative(f) + number(0) * f;
    }
    if (part->op != Op::error) return {};
    const Expr t = written_out(part->a), f = term(part->f, t);
    if (part->f != pi_count) return node(Op::abs, f - t) / t;
    return node(Op::abs, f - node(Op::Li, t)) / (t / log(t));
  });
}

Expr unfolded(const Expr& e) {
  const Expr &a = e->a, &b = e->b, two = number(2);
  switch (e->op) {
    case Op::Li: return node(Op::li, a) - node(Op::li, two);
    case Op::min: return (a + b - node(Op::abs, a - b)) / two;
    case Op::max: return (a + b + node(Op::abs, a - b)) / two;
    case Op::ceil: return -node(Op::floor, -a);
    case Op::zeta: return number(1) + pow(two, -a) * node(Op::zeta_rest, a, number(0));
    default: uncovered("a floor or an integral in this place");
  }
}

std::pair<Expr, Expr> as_fraction(const Expr& e) {
  const bool field = e->op == Op::add || e->op == Op::sub || e->op == Op::mul || e->op == Op::div;
  if (e->exact || !field) return {e, number(1)};
  const auto [a, b] = as_fraction(e->a);
  const auto [c, d] = as_fraction(e->b);
  if (e->op == Op::div) return {a * d, b * c};
  return {e->op == Op::mul ? a * c : node(e->op, a * d, c * b), b * d};
}

Expr derivative(const Expr& e, const Expr& by) {
  const Expr result = Differentiator(by).of(e);
  return result ? result : number(0);
}

Interval evaluate(const Expr& e, Values& known) {
  if (e->constant) return e->value;
  if (const auto found = known.find(e); found != known.end()) return found->second;
  if (e->op == Op::term)
    return !e->a || evaluate(e->a, known).defined() ? Interval::everything() : Interval();
  if (!e->a) return {};
  const Interval value = apply(e->op, evaluate(e->a, known), e->b ? evaluate(e->b, known) : Interval());
  return known[e] = value;
}

Interval evaluate(const Expr& e, const Interval& x) {
  Values known{{variable(), x}};
  return evaluate(e, known);
}

}  // namespace recheck
